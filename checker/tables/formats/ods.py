"""OpenDocument spreadsheets. A cell holds both its value and the text that was shown."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain

from checker.common.formatting import quoted
from checker.tables import limits
from checker.tables.formats.number_formats import (
    DURATION,
    stored_number,
    with_remark,
    with_words,
    words_for,
)
from checker.tables.formats.ods_drawings import Drawings
from checker.tables.formats.rich_text import PLAIN_FONT, Font, joined
from checker.tables.formats.zipped_xml import Attributes, Event, Package
from checker.tables.sheets import UNCALCULATED, Book, Date, Unreadable, cell_name, error_cell
from checker.tables.words import words

_SHOWN_NUMBER = re.compile(
    r"(?P<before>[^0-9]*?)(?P<digits>[.,]?[0-9](?:[0-9.,'’\s]*[0-9])?)(?:E(?P<power>[-+]?[0-9]{1,3}))?"
    r"(?P<after>[^0-9]*)"
)
_DURATION = re.compile(r"PT([0-9]+)H([0-9]+)M([0-9.]+)S")
_CONTENTS = {"table:formula", "office:value-type"}
_SPACES = ("s", "tab", "line-break")
_USUAL_TAGS = {"p", "/p", "/table-cell"}
_STRUCK_FONT = Font(is_struck=True)


def read_ods(package: Package, book: Book) -> None:
    hidden_styles = set()
    fonts: dict[str, Font] = {}
    style = ""
    shifts = {0}
    drawings = Drawings(package, book)
    common = package.events("styles.xml") if "styles.xml" in package else ()
    events = chain(common, package.events("content.xml"))
    for tag, attributes, _ in events:
        drawings.note(tag, attributes, events)
        if tag == "style":
            style = attributes.get("style:name", "")
            fonts[style] = fonts.get(attributes.get("style:parent-style-name", style), PLAIN_FONT)
        elif tag == "text-properties":
            fonts[style] = _font(attributes, fonts.get(style, PLAIN_FONT))
        elif tag == "number":
            shifts.add(_shift(attributes))
        elif tag == "/style":
            style = ""
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            hidden_styles.add(style)
        elif tag == "table":
            book.add_sheet(attributes.get("table:name", "Sheet"))
            fonts.pop("", None)
            drawings.add_page(attributes.get("table:style-name", ""))
            reader = _SheetReader(events, book, fonts, shifts, drawings)
            reader.read(attributes.get("table:style-name") in hidden_styles)


class _SheetReader:
    def __init__(
        self,
        events: Iterator[Event],
        book: Book,
        fonts: dict[str, Font],
        shifts: set[int],
        drawings: Drawings,
    ) -> None:
        self._drawings = drawings
        self._struck_columns: set[int] = set()
        self._shifts = shifts
        self._fonts = fonts
        self._events = events
        self._book = book
        self._line = 1
        self._merges: list[tuple[range, range]] = []

    def read(self, hidden: bool) -> None:
        hidden_lines: set[int] = set()
        hidden_columns: set[int] = set()
        column = 0
        for tag, attributes, _ in self._events:
            is_hidden = attributes.get("table:visibility", "visible") != "visible"
            if tag == "/table":
                break
            if tag == "shapes":
                self._shown_text(PLAIN_FONT, None)
            elif tag == "table-column":
                start, column = column, column + _count(attributes, "columns-repeated")
                columns = range(start, min(column, limits.MAX_COLUMNS))
                style = attributes.get("table:default-cell-style-name", "")
                if self._fonts.get(style, PLAIN_FONT).is_struck:
                    self._struck_columns.update(columns)
                if is_hidden:
                    hidden_columns.update(columns)
            elif tag == "table-row":
                lines = range(self._line, self._line + _count(attributes, "rows-repeated"))
                cells = self._read_row()
                for line in lines if cells else ():
                    self._book.add_row(line, cells.copy())
                    if is_hidden:
                        hidden_lines.add(line)
                self._line = lines.stop
        for lines, columns in self._merges:
            self._book.merge(lines, columns)
        self._book.end_sheet(
            hidden=hidden, hidden_lines=hidden_lines, hidden_columns=hidden_columns
        )

    def _read_row(self) -> list[str]:
        cells: list[str] = []
        column = 0
        for tag, attributes, _ in self._events:
            if tag == "/table-row":
                break
            if tag not in ("table-cell", "covered-table-cell"):
                continue
            usual = _STRUCK_FONT if column in self._struck_columns else PLAIN_FONT
            font = self._fonts.get(attributes.get("table:style-name", ""), usual)
            if "table:content-validation-name" in attributes:
                self._drawings.add_prompt(attributes, cell_name(self._line, column))
            shown, is_struck = self._shown_text(font, column)
            is_uncalculated = shown is None and attributes.keys() & _CONTENTS == {"table:formula"}
            cell = UNCALCULATED if is_uncalculated else _cell(attributes, shown or "", self._shifts)
            start, column = column, column + _count(attributes, "columns-repeated")
            if not cell or tag == "covered-table-cell":
                continue
            if attributes.get("office:value-type") in ("date", "time"):
                added = (said for said in self._drawings.words_in_dates if said in (shown or ""))
                cell = with_remark(shown or "", said) if (said := next(added, "")) else cell
            for index in range(start, column):
                self._book.place(cells, index, cell, self._line)
                if is_struck:
                    self._book.add_struck(self._line, index, cell)
            if (height := _count(attributes, "rows-spanned")) > 1:
                self._merges.append((range(self._line, self._line + height), range(start, column)))
        return cells

    def _shown_text(self, font: Font, column: int | None) -> tuple[str | None, bool]:
        """A cell's own paragraphs or None, and whether any of them is struck out.

        Its comment and drawings go to the book. Without a column, so do the sheet's own shapes.
        """
        runs: list[tuple[str, Font]] = []
        aside: list[tuple[str, Font]] = []
        fonts = [font]
        paragraph = 0
        for tag, attributes, text in self._events:
            if paragraph:
                gap = " " if tag in _SPACES else "\n" if tag == "/p" else ""
                (runs if paragraph == 2 else aside).append((text + gap, fonts[-1]))
            if tag not in _USUAL_TAGS:
                cell = "" if column is None else cell_name(self._line, column)
                self._drawings.add(tag, attributes, text, cell)
            if tag[0] != "/":
                fonts.append(self._fonts.get(attributes.get("text:style-name", ""), fonts[-1]))
                paragraph = paragraph or (len(fonts) if tag == "p" else 0)
                continue
            paragraph = 0 if paragraph == len(fonts) else paragraph
            fonts.pop()
            if not fonts:
                break
        if aside and column is not None:
            self._book.add_comment(self._line, column, "".join(text for text, _ in aside))
        elif aside:
            self._book.add_shape("".join(text for text, _ in aside))
        if len(runs) < 2:
            return runs[0][0].strip() if runs else None, font.is_struck
        return joined(runs), any(font.is_struck for text, font in runs if text.strip())


def _count(attributes: Attributes, what: str) -> int:
    return max(1, int(attributes.get(f"table:number-{what}") or 1))


def _cell(attributes: Attributes, shown: str, shifts: set[int]) -> str:
    kind = attributes.get("office:value-type")
    if attributes.get("calcext:value-type") == "error":
        return error_cell(shown)
    if kind in ("float", "currency", "percentage") and attributes.get("office:value"):
        return _number(
            float(attributes["office:value"]), shown, {2} if kind == "percentage" else shifts
        )
    if kind == "date":
        return Date(attributes["office:date-value"].removesuffix("T00:00:00"))
    if kind == "time":
        parts = _DURATION.fullmatch(attributes["office:time-value"])
        if not parts:
            return Date(shown)
        days = float(parts[1]) / 24 + float(parts[2]) / 1440 + float(parts[3]) / 86_400
        return stored_number(days, DURATION)
    if kind == "boolean" and shown.casefold() in words("yes") | words("no"):
        return shown
    if kind == "boolean":
        return "TRUE" if attributes["office:boolean-value"] in ("true", "1") else "FALSE"
    return shown or attributes.get("office:string-value", "").strip()


def _shift(attributes: Attributes) -> int:
    return -Decimal(attributes.get("number:display-factor") or 1).adjusted()


def _font(attributes: Attributes, parent: Font) -> Font:
    place = attributes.get("style:text-position", "0").partition(" ")[0].rstrip("%")
    height = 0 if not place.strip("0.") else -1 if place.startswith(("sub", "-")) else 1
    lines = {attributes.get(f"style:text-line-through-{name}") for name in ("style", "type")}
    return Font(height, parent.is_struck if lines == {None} else bool(lines - {None, "none"}))


def _number(value: float, shown: str, shifts: set[int]) -> str:
    """A stored number with all its digits, in the scale and with the words that were shown.

    `shifts` are the powers of ten by which the file's formats scale numbers.
    """
    stored = stored_number(value)
    if stored == shown or isinstance(stored, Unreadable):
        return stored
    found = _SHOWN_NUMBER.fullmatch(shown[:100])
    if not shown.strip("#"):
        return with_words(_scaled(stored, 2), "", "%") if shifts == {2} else stored
    if not found:
        has_digits = any(char.isdigit() for char in shown)
        return _unclear(stored, shown) if has_digits else words_for(stored, shown)
    before, digits, after = found.group("before", "digits", "after")
    has_minus = re.search(r"[-−–(▲△]\W*$", before) and not before[0].isalpha()
    if (value < 0) != bool(has_minus or after.startswith("-")) and digits.strip("0.,"):
        return _unclear(stored, shown) if value < 0 or before.strip() == "-" else shown
    before, after = re.sub(r"[-−–(▲△]", "", before) if has_minus else before, after.rstrip(")-")
    scaled = {_scaled(stored, shift) if shift else stored for shift in shifts}
    scaled |= {_scaled(stored, 2)} if "%" in after else set()
    fits = [t for t in scaled if _rounds_to(abs(Decimal(t)), digits, int(found["power"] or 0))]
    if len({Decimal(text) for text in fits}) != 1 and not (len(fits) == 2 and "%" in after):
        return _unclear(stored, shown)
    text = max(fits, key=lambda fit: abs(Decimal(fit)))
    is_padded = digits.isdigit() and text.isdigit()
    return with_words(text.zfill(len(digits)) if is_padded else text, before, after)


def _scaled(stored: str, shift: int) -> str:
    return f"{Decimal(stored).scaleb(shift).normalize():f}"


def _rounds_to(size: Decimal, digits: str, power: int) -> bool:
    """Whether `digits` show a number, with either the point or the comma as their decimal mark."""
    for mark in ".,":
        plain = "".join(char for char in digits if char.isdecimal() or char == mark)
        is_grouped_zero = re.match(r"0?[.,]", digits) and mark not in digits
        if not re.search("[.,]", digits.partition(mark)[2]) and not is_grouped_zero:
            shown = Decimal(plain.replace(",", ".")).scaleb(power)
            if 2 * abs(size - shown) <= Decimal(1).scaleb(int(shown.as_tuple().exponent)):
                return True
    return False


def _unclear(stored: str, shown: str) -> Unreadable:
    return Unreadable(shown, f"holds {stored}, but shows {quoted(shown)}. Format it as General.")
