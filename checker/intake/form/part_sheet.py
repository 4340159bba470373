"""A part given down a sheet, one field a row, as in the vendor's workbook."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from checker.common.errors import Problem
from checker.common.formatting import quoted
from checker.intake.form import form_text
from checker.intake.form.earlier_notes import is_note_beside_field, notes_among
from checker.intake.form.leftovers import LOT, Leftovers, looks_like_failure
from checker.intake.remarks import is_text
from checker.intake.values.columns import GUIDES, Layout
from checker.tables import units, values
from checker.tables.headers import Match, key
from checker.tables.numbers import Convention
from checker.tables.sheets import Passage, Row, Sheet
from checker.tables.table import HEADER_SEARCH_ROWS
from checker.tables.words import words

_LABEL_COLUMNS = 5
_LABEL_HEADERS = {"field", "parameter", "property", "attribute", "characteristic", "item", "name"}


@dataclass(frozen=True)
class Answer:
    """A field's value, None if it is unknown, and where it stands."""

    name: str
    cell: str
    value: Any
    sheet: Sheet
    line: int
    column: int

    def problem(self, message: str) -> Problem:
        return self.sheet.problem(message, self.line, self.column, self.name)


class PartSheet:
    """`names` holds the fields that the rows name; `others`, the rows that name none."""

    def __init__(self, sheet: Sheet, rows: list[Row], layout: Layout) -> None:
        self.sheet = sheet
        self.rows = rows
        self._layout = layout
        match = layout.vocabulary.match
        named: dict[int, set[str]] = defaultdict(set)
        for row in rows[:HEADER_SEARCH_ROWS]:
            for index, cell in enumerate(row.cells[:_LABEL_COLUMNS]):
                if found := match(cell):
                    named[index].add(found.column.name)
        header, self._headers = _header(rows)
        self._header = header
        # The template repeats each name to the right of its value, so the leftmost wins.
        most = max(map(len, named.values()), default=0)
        leftmost = min((i for i, names in named.items() if 2 * len(names) >= most), default=0)
        self.labels = self._headers.get("field", leftmost)
        self.names = named[self.labels]
        self._fields = [(row, found) for row in rows if (found := match(row.at(self.labels)))]
        self.others = [row for row in rows if row is not header and not match(row.at(self.labels))]
        filled = (i for row, _ in self._fields for i, cell in enumerate(row.cells) if cell)
        nearest = min((i for i in filled if i > self.labels), default=self.labels + 1)
        self.values = self._headers.get("value", nearest)

    @property
    def is_headed(self) -> bool:
        """Whether it has a header such as Field and Value, which a cover sheet has not."""
        return self._header is not None

    def read(self) -> tuple[list[Answer], list[Problem]]:
        numbers = [row.at(self.values) for row, m in self._fields if m.column.kind != "text"]
        convention = Convention(numbers.copy, point_by_default=self.sheet.delimiter == ",")
        answers, problems = [], []
        for row, match in self._fields:
            column, cell = match.column, row.at(self.values)
            value = None
            try:
                value = column.read(cell, self._unit(row, match, convention), "", convention)
            except ValueError as error:
                problems.append(self.sheet.problem(str(error), row.line, self.values, column.name))
            row.use(self.labels)
            if value is not None or values.is_silent(cell):
                row.use(self.values)
            answers.append(Answer(column.name, cell, value, self.sheet, row.line, self.values))
        return answers, problems

    def leave_the_rest(self, left: Leftovers) -> None:
        """Pass over what the form printed, and give any other text beside a value its label."""
        headers = {index: header for header, index in self._headers.items()}
        for row, match in self._fields:
            field = self._layout.fields[match.column.name]
            printed = {"key": field.name, "description": form_text.HINTS.get(field.path)}
            for index, cell in row.unused:
                header, label = headers.get(index, ""), row.at(self.labels)
                row.use(index)
                if cell == printed.get(header) or not is_text(cell):
                    continue
                is_note = header and index != self.values and is_note_beside_field(header, cell)
                is_doubt = not is_note and looks_like_failure(header, cell)
                passage = Passage(f"{label}: {cell}", self.sheet.place(row.line, index), is_doubt)
                left.say(self.sheet, row.line, passage, notes=[LOT] if is_note else ())
        for row in notes_among(self.sheet, self.others):
            left.say_row(self.sheet, row, form_text.text_of(row), notes=[LOT])
        for row in self.others:
            if row.at(self.labels) in form_text.SECTIONS.values():
                row.use(self.labels)
        if self._header:
            known = {*map(key, form_text.PART_HEADERS), *_LABEL_HEADERS, *words("remark_labels")}
            cells = enumerate(self._header.cells)
            self._header.use(*(i for i, cell in cells if key(cell) in known))

    def _unit(self, row: Row, match: Match, convention: Convention) -> str:
        """The unit in the label or beside the value. A second value there is refused."""
        unit_index = self._headers.get("unit", self.values + 1)
        explaining = {"source", *words("remark_labels"), *map(key, GUIDES)}
        passed = {index for header, index in self._headers.items() if header in explaining}
        unit = match.unit
        for index, cell in enumerate(row.cells):
            is_margin = index < self.labels and index != unit_index
            if is_margin or index in (self.labels, self.values, *passed) or values.is_unknown(cell):
                continue
            beside = units.symbol(cell, match.column.unit) if index == unit_index else None
            if beside and unit not in ("", beside):
                raise ValueError(f"the name says {unit}, but the unit beside it is {beside}.")
            if beside or (cell.casefold() == "pcs" and match.column.kind == "integer"):
                unit = beside or unit
                row.use(index)
            elif self._is_misplaced(cell, index == unit_index, match, convention):
                raise ValueError(
                    f"{quoted(cell)} stands beside the value, and is not its unit. "
                    "Give one value a field, and each part a workbook or a row of its own."
                )
        return unit

    def _is_misplaced(self, cell: str, as_unit: bool, match: Match, convention: Convention) -> bool:
        """Whether a cell beside a value is an unknown unit or a second value, and so no remark."""
        column, is_one_word = match.column, " " not in cell
        if as_unit and column.unit and (is_one_word or "unit" in self._headers):
            return True
        if column.kind == "text":
            return is_one_word and any(map(str.isdigit, cell))
        try:
            return column.read(cell, column.unit, "", convention) is not None
        except ValueError:
            return False


def _header(rows: list[Row]) -> tuple[Row | None, dict[str, int]]:
    """The row that heads a column Value, if there is one, and its columns by name."""
    for row in rows[:HEADER_SEARCH_ROWS]:
        columns = {key(cell[:20]).removesuffix("s"): index for index, cell in enumerate(row.cells)}
        if "value" in columns and columns.keys() & _LABEL_HEADERS:
            return row, columns
    return None, {}
