"""The table of a life-test file, read a column at a time."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Container, Iterable
from dataclasses import replace
from decimal import Decimal
from typing import TypeVar

import numpy as np

from checker.common.errors import InputError, Problem
from checker.common.formatting import first_few, listed, printable, quoted
from checker.life.cautions import some_of
from checker.life.reading.columns import FIELDS, Choices, Headers
from checker.life.reading.finding import headers_found, only_table
from checker.life.reading.measures import apply_measures
from checker.life.statistics.estimates import Flags, Floats
from checker.tables import units, values
from checker.tables.numbers import Convention
from checker.tables.sheets import Number, Row
from checker.tables.table import Heading

Read = TypeVar("Read")


_PLAIN = re.compile(r"[-+]?[0-9]{1,15}(\.[0-9]{1,20})?([eE][-+]?[0-9]{1,3})?")
_MAY_BE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}\.[0-9]{3}")
_WHOLE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},000")
_TRAILING_UNIT = re.compile(r"[0-9.] ?([^\W\d_]+)\.?$")
_QUOTED = re.compile(r"'[^']*'")
_MOST_PROBLEMS = 50
_LONGEST_NAME = 100
_LARGEST = 1e30


class LifeTable:
    """Problems gather while columns are read; `finish` raises them all together."""

    def __init__(
        self, data: bytes, file: str, columns: Choices = (), encoding: str | None = None
    ) -> None:
        self.data = data
        self.file = file
        self._headers = Headers(columns)
        self._table, self.notes = only_table(data, file, self._headers, encoding)
        self._problems: list[Problem] = []
        self.rows: list[Row] = []
        for row in self._table.rows:
            if not _PLAIN.fullmatch(row.cells[0]) and self._table.is_remark(row):
                self.notes.append(self._table.problem(row, None, "is a remark, and was skipped."))
            elif misfit := self._table.misfit(row):
                self._problems.append(misfit)
            else:
                self.rows.append(row)
        self.raise_problems()
        if not self.rows:
            raise self.refusal("has a header, but no rows under it.")
        self._used = apply_measures(self._table, self.rows, self._headers)
        self._convention = Convention(
            lambda: (cell for row in self.rows for cell in row.cells),
            point_by_default=self._table.sheet.delimiter == ",",
        )

    @property
    def headers_found(self) -> str:
        """A sentence for the end of an error."""
        return headers_found(self._table.header)

    def has(self, name: str) -> bool:
        return name in self._table.headings

    def is_chosen(self, name: str) -> bool:
        """Whether the user named this column's header."""
        return name in self._headers.chosen

    def headings(self, name: str) -> list[Heading]:
        return self._table.headings.get(name, [])

    def heading(self, name: str) -> Heading:
        """The one header of a column that must be there."""
        found = self.headings(name)
        if len(found) > 1:
            both = listed(quoted(heading.text) for heading in found)
            advice = f"Keep one, or choose it: {option(name, found[0].text)}."
            raise self.refusal(f"{both} each name this column. {advice}", name)
        if not found:
            advice = f"Rename one, or give {option(name, 'HEADER')}. {self.headers_found}"
            raise self.refusal(f"has no {name} column. {advice}")
        return found[0]

    def field_at(self, index: int) -> str | None:
        fields = self._table.headings.items()
        return next((name for name, found in fields if any(h.index == index for h in found)), None)

    def cells(self, index: int) -> list[str]:
        return [row.at(index) for row in self.rows]

    def mark_used(self, index: int) -> None:
        self._used.add(index)

    def unused_columns(self) -> dict[int, str]:
        """The headers, by index, of the filled columns that have not been read or set aside."""
        header = self._table.header
        return {
            index: header.at(index)
            for index in range(max(len(row.cells) for row in self.rows))
            if index not in self._used
            and not self._headers.is_ignored(header.at(index))
            and not all(values.is_unknown(row.at(index)) for row in self.rows)
        }

    def repeats_units(self) -> bool:
        """Whether some unit is named in several rows."""
        names = list(zip(*(self.cells(h.index) for h in self.headings("unit")), strict=True))
        return len(set(names)) < len(names)

    def unit_of(self, heading: Heading) -> str:
        """The symbol that the header gives, or else that the user gave with it, or ''."""
        unit = heading.unit or self._headers.units.get(heading.column.name, "")
        if unit or heading.column.unit != "h":
            return unit
        return _first_time_unit(re.findall(r"[^\W\d_]{3,}", heading.text))

    def time_unit(self, heading: Heading) -> str:
        """The header's unit, or else the first that a cell has, or ''."""
        written = (_TRAILING_UNIT.search(row.at(heading.index)) for row in self.rows)
        return self.unit_of(heading) or _first_time_unit(found[1] for found in written if found)

    def numbers(self, name: str, unit: str, given_in: str = "", *, needed: bool = True) -> Floats:
        """A column in `unit`, with NaN where it is blank. The header's unit precedes `given_in`."""
        heading = self.heading(name)
        found = self.numbers_at(heading.index, name, unit, self.unit_of(heading) or given_in)
        if needed:
            self.require_filled(heading)
        return found

    def numbers_at(
        self, index: int, name: str, unit: str, given_in: str, blanks: Container[str] = ()
    ) -> Floats:
        """`blanks` are marks, in lower case, that stand for no value."""

        def read(cell: str) -> float | None:
            return None if cell.casefold() in blanks else self.number(cell, unit, given_in)

        return self.floats_at(index, name, read)

    def floats_at(self, index: int, name: str, read: Callable[[str], float | None]) -> Floats:
        """A column as `read` gives it, with NaN for None. `read` may raise ValueError."""
        return np.array(self._each(index, name, read), dtype=np.float64)

    def words(
        self, name: str, meaning: Callable[[str], str] = str, *, needed: bool = True
    ) -> list[str]:
        """A column of text, with '' where it is blank. `meaning` may raise ValueError."""
        return self.words_at(self.heading(name), meaning, needed=needed)

    def words_at(
        self, heading: Heading, meaning: Callable[[str], str], *, needed: bool = True
    ) -> list[str]:
        def read(cell: str) -> str | None:
            text = values.read(cell, "text")
            return None if text is None else meaning(" ".join(str(text).split()))

        found = self._each(heading.index, self.field_at(heading.index) or "", read)
        if needed:
            self.require_filled(heading)
        return [word or "" for word in found]

    def is_filled(self, name: str) -> bool:
        """Whether the column is there, and any row has something in it."""
        cells = (row.at(h.index) for h in self.headings(name) for row in self.rows)
        return not all(map(values.is_unknown, cells))

    def require_filled(self, heading: Heading) -> None:
        blank = np.array([values.is_unknown(cell) for cell in self.cells(heading.index)])
        self.refuse_rows(blank, self.field_at(heading.index), "is not given. Every row needs it.")

    def refuse_rows(self, wrong: Flags, name: str | None, message: str) -> None:
        for index in np.flatnonzero(wrong):
            self._problems.append(self._table.problem(self.rows[index], name, message))

    def refusal(self, message: str, name: str | None = None) -> InputError:
        return InputError(self._table.problem(self._table.header, name, message))

    def raise_problems(self) -> None:
        """Raise what has gathered. A fault that is repeated is reported once, with its lines."""
        alike: dict[tuple[str | None, str], list[Problem]] = defaultdict(list)
        for problem in sorted(self._problems, key=lambda problem: problem.line or 0):
            field = problem.field if problem.field in FIELDS else None
            alike[field, _QUOTED.sub("", problem.message)].append(problem)
        problems = [_once(each) for each in alike.values()]
        if len(problems) > _MOST_PROBLEMS:
            problems[_MOST_PROBLEMS:] = [Problem("has more errors than these.", self.file)]
        if problems:
            raise InputError(*problems)

    def finish(self) -> None:
        """Note the columns that were not read."""
        names = [
            quoted(text) if text else f"number {i + 1}" for i, text in self.unused_columns().items()
        ]
        if names:
            were = f"column {names[0]} was" if len(names) == 1 else f"columns {some_of(names)} were"
            self.notes.append(Problem(f"the {were} ignored.", self.file))
        self.raise_problems()

    def _each(self, index: int, name: str, read: Callable[[str], Read]) -> list[Read | None]:
        self._used.add(index)
        found: list[Read | None] = []
        seen: dict[tuple[type, str], Read] = {}
        for row in self.rows:
            cell = row.at(index)
            try:
                if (key := (type(cell), cell)) not in seen:
                    seen[key] = read(cell)
                found.append(seen[key])
            except ValueError as error:
                self._problems.append(self._table.sheet.problem(str(error), row.line, index, name))
                found.append(None)
        return found

    def number(self, cell: str, unit: str, given_in: str) -> float | None:
        """One cell in `unit`, or None if it is blank. Raises ValueError."""
        # A logger writes many thousands of plain numbers, and they need none of the slow care.
        value: values.Value | float | None
        if unit == given_in and self.is_plain(cell):
            value = float(cell)
        elif unit == given_in and _WHOLE_THOUSANDS.fullmatch(cell) and not self._convention.marks:
            value = float(cell.replace(",", ""))
        else:
            value = values.read(cell, "number", unit, given_in, self._convention)
        if not isinstance(value, Decimal | float):
            return None
        if value and not 1 / _LARGEST < math.fabs(value) < _LARGEST:
            raise ValueError(f"{quoted(cell)} is too large or too small to be a measurement.")
        return float(value)

    def is_plain(self, cell: str) -> bool:
        if not _PLAIN.fullmatch(cell):
            return False
        in_doubt = not isinstance(cell, Number) and _MAY_BE_THOUSANDS.fullmatch(cell)
        return not in_doubt or self._convention.decimal_mark(".") == "."


def option(field: str, header: str) -> str:
    """The --column option as the user would type it."""
    choice = f"{field}={printable(header[:100])}"
    return f"--column {choice}" if re.fullmatch(r"[\w=.]+", choice) else f'--column "{choice}"'


def short_name(text: str) -> str:
    if len(text) > _LONGEST_NAME:
        raise ValueError(f"{quoted(text)} is longer than {_LONGEST_NAME} characters.")
    return text


def _first_time_unit(spellings: Iterable[str]) -> str:
    return next(filter(None, (units.symbol(spelling, "h") for spelling in spellings)), "")


def _once(alike: list[Problem]) -> Problem:
    first = alike[0]
    lines = [str(line) for line in dict.fromkeys(p.line for p in alike) if line != first.line]
    if not lines:
        return first
    others = f"line{'s' * (len(lines) > 1)} {first_few(lines)}"
    return replace(first, message=f"{first.message} The same goes for {others}.")
