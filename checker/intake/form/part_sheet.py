"""A part given down a sheet, one field a row, as in the vendor's workbook."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from checker.common.errors import Problem
from checker.common.formatting import quoted
from checker.intake.form.remarks import is_written_over
from checker.intake.values.columns import GUIDES, Layout
from checker.tables import units, values
from checker.tables.headers import Match, key
from checker.tables.numbers import Convention
from checker.tables.sheets import Row, Sheet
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
        match = layout.vocabulary.match
        named: dict[int, set[str]] = defaultdict(set)
        for row in rows[:HEADER_SEARCH_ROWS]:
            for index, cell in enumerate(row.cells[:_LABEL_COLUMNS]):
                if found := match(cell):
                    named[index].add(found.column.name)
        header, self._headers = _header(rows)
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

    def read(self) -> tuple[list[Answer], list[Problem]]:
        numbers = [row.at(self.values) for row, m in self._fields if m.column.kind != "text"]
        convention = Convention(numbers.copy, point_by_default=self.sheet.delimiter == ",")
        answers, problems = [], []
        for row, match in self._fields:
            column, cell = match.column, row.at(self.values)
            value = None
            try:
                value = column.read(cell, self._unit(row, match), "", convention)
            except ValueError as error:
                problems.append(self.sheet.problem(str(error), row.line, self.values, column.name))
            answers.append(Answer(column.name, cell, value, self.sheet, row.line, self.values))
        return answers, problems

    def remarks(self) -> Iterator[str]:
        """What the vendor wrote beside the values: under Notes, or over the form's own words."""
        for row, _ in self._fields:
            for header, index in self._headers.items():
                cell = row.at(index)
                is_note = header in words("remark_labels") and cell.casefold() not in words(
                    "no_remark"
                )
                if (
                    cell
                    and index not in (self.labels, self.values)
                    and (is_note or is_written_over(cell))
                ):
                    yield f"{row.at(self.labels)}: {cell}"

    def _unit(self, row: Row, match: Match) -> str:
        """The unit in the label or beside the value. Any other cell may be a second value."""
        unit_index = self._headers.get("unit", self.values + 1)
        explaining = {"source", *words("remark_labels"), *map(key, GUIDES)}
        passed = {index for header, index in self._headers.items() if header in explaining}
        unit = match.unit
        for index, cell in enumerate(row.cells):
            is_margin = index < self.labels and index != unit_index
            if is_margin or index in (self.labels, self.values, *passed) or values.is_unknown(cell):
                continue
            beside = units.symbol(cell, match.column.unit) if index == unit_index else None
            if not beside and not (cell.casefold() == "pcs" and match.column.kind == "integer"):
                raise ValueError(
                    f"{quoted(cell)} stands beside the value, and is not its unit. "
                    "Give one value a field, and each part a workbook or a row of its own."
                )
            if beside and unit not in ("", beside):
                raise ValueError(f"the name says {unit}, but the unit beside it is {beside}.")
            unit = beside or unit
        return unit


def _header(rows: list[Row]) -> tuple[Row | None, dict[str, int]]:
    """The row that heads a column Value, if there is one, and its columns by name."""
    for row in rows[:HEADER_SEARCH_ROWS]:
        columns = {key(cell[:20]).removesuffix("s"): index for index, cell in enumerate(row.cells)}
        if "value" in columns and columns.keys() & _LABEL_HEADERS:
            return row, columns
    return None, {}
