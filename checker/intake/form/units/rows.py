"""The rows of a table of units, and what stands in them beside the figures."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from checker.common.errors import Problem
from checker.common.formatting import first_few, listed, quoted
from checker.intake.form import remarks
from checker.intake.form.units.tables import UnitTable, is_statistic
from checker.intake.records import FileReader
from checker.tables import values
from checker.tables.headers import Match
from checker.tables.numbers import Convention
from checker.tables.sheets import Row
from checker.tables.words import words

_MOST_PROBLEMS = 50
_MOST_CACHED = 50_000
_MOST_UNITS_NAMED = 10


class UnitRows:
    """`columns` are those that the caller reads. `texts` gathers the table's notes."""

    def __init__(self, table: UnitTable, columns: Mapping[int, Match], reading: FileReader) -> None:
        self.table = table
        self.problems: list[Problem] = []
        self.texts = [title for title in table.titles if remarks.discloses(title)]
        self.heading = ""
        """The last row of one cell, which may say what the rows below it are."""
        self._columns = columns
        self._reading = reading
        self._known = {table.serial, *columns}
        self._seen: dict[tuple[int, type, str], Any] = {}
        self._said: dict[tuple[str, str], list[str]] = {}
        self._ignored: dict[int, None] = {}
        self._convention = Convention(
            lambda: (row.at(index) for row in table.rows for index in columns),
            point_by_default=table.sheet.delimiter == ",",
        )

    def __iter__(self) -> Iterator[tuple[Row, str]]:
        """Each unit's row and serial number."""
        table = self.table
        width = len(table.header.cells)
        for row in table.rows:
            if len(self.problems) >= _MOST_PROBLEMS:
                self.refuse("has more errors below this row. Mend these first.", row, 0)
                return
            serial = row.at(table.serial)
            if row.count == 1:
                self._lone_text(row)
            elif is_statistic(row, table.serial) or row.cells == table.header.cells:
                self.texts += filter(remarks.discloses, row.filled)
                self.texts += table.sheet.comments.get(row.line, ())
            elif table.sheet.delimiter and any(row.cells[width:]):
                self.refuse("has more cells than the header.", row, width)
            else:
                try:
                    unit = str(values.read(serial, "text") or "")
                except ValueError as error:
                    self.refuse(str(error), row, table.serial)
                    continue
                if unit:
                    yield row, unit
                else:
                    self.refuse("has figures, but no serial number.", row, table.serial)
        if self._ignored:
            headers = listed(quoted(table.header.at(index)) for index in self._ignored)
            self._reading.note(table.sheet.problem(f"ignored: {headers}.", table.header.line))

    def value(self, row: Row, index: int) -> Any:
        """A cell's value. None if it is unknown, or has been refused."""
        text = row.at(index)
        known = (index, type(text), text)
        if text and known not in self._seen:
            match = self._columns[index]
            if len(self._seen) > _MOST_CACHED:
                self._seen.clear()
            try:
                self._seen[known] = match.column.read(text, match.unit, "", self._convention)
            except ValueError as error:
                self.refuse(str(error), row, index, match.column.name)
        return self._seen.get(known)

    def refuse(self, message: str, row: Row, index: int, name: str | None = None) -> None:
        self.problems.append(self.table.sheet.problem(message, row.line, index, name))

    def keep_words(self, row: Row, unit: str, tests: Collection[str]) -> None:
        """Keep what a unit's other cells and comments say, for each of `tests`."""
        said = list(self.table.sheet.comments.get(row.line, ()))
        for index, cell in enumerate(row.cells):
            if not cell or index in self._known:
                continue
            header, word = self.table.header.at(index), cell.casefold()
            if remarks.is_unit_remark(header, word):
                said.append(f"{header}: {cell}" if header else cell)
            elif not any(word in words(name) for name in ("yes", "no", "no_remark")):
                self._ignored[index] = None
        for text in said:
            for test in tests:
                self._said.setdefault((test, text), []).append(unit)

    def remarks(self) -> Iterator[tuple[str, str]]:
        """Each test, with one remark on its units: 'Units 6 and 9: Fail'."""
        for (test, text), serials in self._said.items():
            units = list(dict.fromkeys(serials))
            noun = "Unit" if len(units) == 1 else "Units"
            yield test, f"{noun} {first_few(units, _MOST_UNITS_NAMED)}: {text}"

    def _lone_text(self, row: Row) -> None:
        text = remarks.text_of(row)
        self.texts += self.table.sheet.comments.get(row.line, ())
        if remarks.is_sentence(text):
            self.texts.append(text)
        elif not row.at(self.table.serial) and text[:1].isdigit() and " " not in text:
            self.refuse("has a figure, but no serial number.", row, self.table.serial)
        elif " " in text or text.isalpha():
            self.heading = text
