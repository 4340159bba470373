"""Excel's XLSX workbooks (ECMA-376).

They are read here because a value alone misleads: 0.6 may be shown as 60 %, and an empty cell
may be an error or a formula that was never calculated. What other programs write amiss is put up
with, as spreadsheets do, unless a value could be lost by it.
"""

from collections.abc import Iterator
from functools import lru_cache

from checker.tables import limits
from checker.tables.formats import xlsx_parts as parts
from checker.tables.formats.number_formats import GENERAL, stored_number, stored_text
from checker.tables.formats.page_headers import sections_of
from checker.tables.formats.xlsx_drawings import add_drawings
from checker.tables.formats.xlsx_parts import TRUE, position, whole
from checker.tables.formats.zipped_xml import Attributes, Event, Package
from checker.tables.sheets import UNCALCULATED, Book, Date, Unreadable, error_cell

USUAL_WORKBOOK = "xl/workbook.xml"


def read_xlsx(package: Package, book: Book) -> None:
    _Reader(package, book).read()


class _Reader:
    def __init__(self, package: Package, book: Book) -> None:
        self._package = package
        self._book = book
        self._strings: list[str] = []
        self._struck_strings: set[int] = set()
        self._styles = parts.Styles()
        self._from_1904 = False
        self._never_calculated = False

    def read(self) -> None:
        package = self._package
        workbook = parts.links_of(package, "").get("officeDocument", USUAL_WORKBOOK)
        if workbook.endswith(".bin"):
            raise ValueError("it is a binary XLSB workbook")
        links = parts.links_of(package, workbook)
        if (strings := links.get("sharedStrings", "xl/sharedStrings.xml")) in package:
            self._read_strings(strings)
        if (styles := links.get("styles", "xl/styles.xml")) in package:
            self._styles = parts.read_styles(package, styles)
        for attributes in self._list_sheets(workbook):
            link = next((value for key, value in attributes.items() if key.endswith(":id")), "")
            # A macro's module is listed as a sheet, with no part.
            if link:
                self._book.add_sheet(attributes.get("name") or "Sheet")
                self._read_sheet(links[link], attributes.get("state") in ("hidden", "veryHidden"))

    def _list_sheets(self, workbook: str) -> list[Attributes]:
        sheets = []
        for tag, attributes, _ in self._package.events(workbook):
            if tag == "sheet":
                sheets.append(attributes)
                if len(sheets) > limits.MAX_SHEETS:
                    raise limits.past_limit(limits.MAX_SHEETS, "sheets", self._book.file)
            elif tag == "workbookPr" and "date1904" in attributes:
                self._from_1904 = attributes["date1904"] in TRUE
            elif tag == "calcPr":
                self._never_calculated = attributes.get("fullCalcOnLoad") in TRUE
        return sheets

    def _read_strings(self, part: str) -> None:
        events = self._package.events(part)
        for tag, _, _ in events:
            if tag == "si":
                text, is_struck = parts.rich_text(events, "/si")
                if is_struck:
                    self._struck_strings.add(len(self._strings))
                self._strings.append(text)
                if len(self._strings) > limits.MAX_CELLS:
                    raise limits.past_limit(limits.MAX_CELLS, "cells", self._book.file)

    def _read_sheet(self, part: str, hidden: bool) -> None:
        book = self._book
        hidden_lines: set[int] = set()
        hidden_columns: set[int] = set()
        line, ranges = 0, ""
        events = self._package.events(part)
        for tag, attributes, text in events:
            if tag == "row":
                line, cells = self._read_row(events, whole(attributes, "r"), line + 1)
                book.add_row(line, cells)
                if cells and attributes.get("hidden") in TRUE:
                    hidden_lines.add(line)
            elif tag == "/sheetData":
                book.sort_rows()
            elif tag == "col" and attributes.get("hidden") in TRUE:
                columns = range(whole(attributes, "min", 1) - 1, whole(attributes, "max"))
                book.count_cells(len(columns), 1)
                hidden_columns.update(columns)
            elif tag == "mergeCell" and attributes.get("ref"):
                book.merge(*_area(attributes["ref"]))
            elif tag == "conditionalFormatting":
                ranges = attributes.get("sqref", "")
            elif tag == "cfRule":
                self._read_condition(whole(attributes, "dxfId", -1), ranges)
            else:
                self._read_text(tag, attributes, text)
        add_drawings(self._package, part, book)
        book.end_sheet(hidden=hidden, hidden_lines=hidden_lines, hidden_columns=hidden_columns)

    def _read_condition(self, style: int, ranges: str) -> None:
        for area in ranges.split() if style in self._styles.reformatting else ():
            self._book.doubt_numbers(*_area(area))
        if effect := self._styles.effects.get(style):
            text = f"Conditional formatting may {effect}"
            self._book.add_passage(text, "format", ranges[:50], is_doubt=True)

    def _read_text(self, tag: str, attributes: Attributes, text: str) -> None:
        """Page headers and footers, and what is shown when a cell is chosen or pointed at."""
        cell = attributes.get("sqref", attributes.get("ref", ""))[:50]
        if tag.startswith(("/odd", "/even", "/first")):
            for section in sections_of(text):
                self._book.add_passage(section, f"page {tag[-6:].casefold()}")
        elif tag in ("dataValidation", "hyperlink"):
            said = (attributes.get(name, "") for name in ("promptTitle", "prompt", "tooltip"))
            self._book.add_passage(" ".join(said).replace("_x000a_", " "), "prompt", cell)

    def _read_row(
        self, events: Iterator[Event], line: int, following: int
    ) -> tuple[int, list[str]]:
        """A row's line and cells. Without a `line`, its cells' positions tell, or it follows on."""
        cells: list[str] = []
        column = -1
        for tag, attributes, _ in events:
            if tag == "/row":
                break
            if tag == "c":
                if reference := attributes.get("r"):
                    column = _column(reference.rstrip("0123456789"))
                    line = line or position(reference)[0]
                else:
                    column += 1
                if cell := self._read_cell(events, attributes, line or following, column):
                    self._book.place(cells, column, cell, line or following)
        return line or following, cells

    def _read_cell(
        self, events: Iterator[Event], attributes: Attributes, line: int, column: int
    ) -> str:
        kind = attributes.get("t") or "n"
        value = None
        is_formula = is_struck = False
        for tag, _, text in events:
            if tag == "/c":
                break
            if tag == "/v":
                value = text.strip()
            elif tag == "is":
                kind = "inlineStr"
                value, is_struck = parts.rich_text(events, "/is")
            elif tag == "f":
                is_formula = True
        if is_formula:
            # Programs that cannot calculate store nothing, or 0 and a request to recalculate.
            if value is None or (not value and kind != "str"):
                return UNCALCULATED
            if self._never_calculated and value in ("0", ""):
                return UNCALCULATED
        if not value:
            return ""
        style = whole(attributes, "s") if "s" in attributes else 0
        cell = self._typed(value, kind, style)
        if kind == "s" and self._struck_strings:
            is_struck = int(value) in self._struck_strings
        fonts = self._styles.fonts
        if is_struck or (style < len(fonts) and fonts[style].is_struck):
            self._book.add_struck(line, column, cell)
        return cell

    def _typed(self, value: str, kind: str, style: int) -> str:
        formats = self._styles.formats
        shape = formats[style] if style < len(formats) else GENERAL
        if kind == "n":
            try:
                return stored_number(float(value), shape, from_1904=self._from_1904)
            except ValueError:
                return Unreadable(value, "is stored as a number, but is none. Type it again.")
        if kind == "b":
            if shape is not GENERAL and not shape[0].has_digits:
                return stored_number(float(value in TRUE), shape)
            return "TRUE" if value in TRUE else "FALSE"
        if kind == "e":
            return error_cell(value)
        if kind == "d":
            return Date(value)
        text = self._strings[int(value)] if kind == "s" else value
        return text if shape is GENERAL else stored_text(text, shape)


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return position(f"{letters}1")[1]


def _area(reference: str) -> tuple[range, range]:
    """The lines and columns of 'A2:C7', or of whole columns, 'A:C'."""
    first, _, last = reference.partition(":")
    if first.strip("$").isalpha():
        first, last = f"{first}1", f"{last or first}{2**20}"
    (top, left), (bottom, right) = position(first), position(last or first)
    return range(top, bottom + 1), range(left, right + 1)
