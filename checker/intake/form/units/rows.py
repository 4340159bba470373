"""The rows of a table of units, and what stands in them beside the figures."""

import re
from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal
from typing import Any

from checker.common.errors import Problem
from checker.common.formatting import first_few
from checker.engine.judging.waivers import same_name
from checker.intake.form import earlier_notes
from checker.intake.form.form_text import text_of
from checker.intake.form.leftovers import (
    LOT,
    Holder,
    Leftovers,
    filled_columns,
    is_only_name,
    looks_like_failure,
    use_headers,
)
from checker.intake.form.units.tables import UnitTable, is_statistic, split_point
from checker.intake.remarks import row_text
from checker.lots.consistency.codes import lot_number
from checker.tables import values
from checker.tables.headers import Match
from checker.tables.numbers import Convention
from checker.tables.sheets import Passage, Row

_MOST_PROBLEMS = 50
_MOST_CACHED = 50_000
_MOST_UNITS_NAMED = 10
# 'Lot No: 2611A7731', 'Life test of lot L2641', 'P/N C0805C104K5RAC'.
_NAMED_CODE = re.compile(
    r"(?i)\b(?:(?P<lot>lot)|part|p/n)(?: ?(?:no\.?|number|id|code|#))?[ :#]+"
    r"(?P<code>(?=[\w./-]{0,40}[0-9])\w[\w./-]{1,60}\w)"
)
_CODE_HEADER = re.compile(r"(?i)(lot|part|p/n) ?(no\.?|number|id|_id|_number|code|#)?")


class UnitRows:
    """`columns` are those that the caller reads. `lot` has the values of the table's lot.

    `derived` are columns that are worked out from the others. They are not marked as used.
    """

    def __init__(
        self,
        table: UnitTable,
        columns: Mapping[int, Match],
        lot: dict[str, Any],
        left: Leftovers,
        derived: Mapping[int, Match] | None = None,
    ) -> None:
        self.table = table
        self.left = left
        self.problems: list[Problem] = []
        self.heading = ""
        """The last row of one cell, which may say what the rows below it are."""
        self.units: list[Row] = []
        self.summaries: list[Row] = []
        """The rows of limits and of statistics."""
        self._lot = lot
        self._columns = {**columns, **(derived or {})}
        self._read = sum(1 << index for index in {table.serial, *columns})
        self._seen: dict[tuple[int, type, str], Any] = {}
        self._of_units: dict[tuple[str, str], list[tuple[str, Row, int]]] = {}
        self._notes: list[tuple[int, Passage]] = []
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
            if row.count == 1:
                self._lone_text(row)
            elif is_statistic(row, table.serial) or row.cells == table.header.cells:
                self._summary(row)
            elif table.sheet.delimiter and any(row.cells[width:]):
                self.refuse("has more cells than the header.", row, width)
            elif unit := self._serial(row):
                # A table may hold both readings and cross-sections, and is then gone through twice.
                row.used = row.used | self._read if row.used else self._read
                self.units.append(row)
                yield row, unit

    def value(self, row: Row, index: int) -> Any:
        """A cell's value. None if it is unknown, or has been refused."""
        try:
            value = self._value(row.at(index), index)
        except ValueError as error:
            self.refuse(str(error), row, index, self._columns[index].column.name)
            return None
        if value is None and not values.is_silent(row.at(index)):
            row.leave(index)
        return value

    def figure(self, row: Row, index: int) -> Decimal | None:
        """A cell's number, if it is one. Anything else stays for a person to read."""
        try:
            text = row.at(index)
            value = self._value(text[1:] if text.startswith("±") else text, index)
        except ValueError:
            return None
        return value if isinstance(value, Decimal) else None

    def refuse(self, message: str, row: Row, index: int, name: str | None = None) -> None:
        self.problems.append(self.table.sheet.problem(message, row.line, index, name))

    def doubt(self, text: str, row: Row, index: int, test: str | None = None) -> None:
        sheet = self.table.sheet
        self.left.say(sheet, row.line, Passage(text, sheet.place(row.line, index), True), test)

    def runs_of(self, test: str) -> list[Holder]:
        """The lot's own entries for a test, without those of other lots and parts."""
        runs = (entry for entry in self._lot.get("inspections", ()) if entry.get("test") == test)
        return [run for run in runs if "part_number" not in run and self._is_of_lot(run)]

    def _is_of_lot(self, run: Holder) -> bool:
        named, own = run.get("lot_id", ""), self._lot["lot"].get("lot_id", "")
        # Words such as 'same as above' name no other lot.
        return not any(map(str.isdigit, named)) or _is_same_code(named, own)

    def keep_words(self, row: Row, unit: str, tests: Collection[str]) -> None:
        """Gather what a unit's comments and other cells say of it, for each of `tests`."""
        sheet, headers = self.table.sheet, self.table.header.cells
        said = []
        for comment in sheet.comments.pop(row.line, ()):
            if comment.is_doubt:
                self._notes.append((row.line, comment))
            else:
                said.append((comment.text, self.table.serial))
        for index, cell in row.unused if row.has_unused else ():
            is_note = earlier_notes.is_note_beside_unit(
                self.table.header.at(index), cell.casefold()
            )
            if is_note and not self._read >> index & 1:
                said.append((row_text([(index, cell)], headers), index))
                row.use(index)
        for text, index in said:
            for test in tests:
                self._of_units.setdefault((test, text), []).append((unit, row, index))

    def finish(self, tests: Collection[str], understood: Collection[int]) -> None:
        """Hand over what was not read. `understood` are the columns whose headers say no more."""
        table, sheet, headers = self.table, self.table.sheet, self.table.header.cells
        for (test, text), where in self._of_units.items():
            self._say_of_units(test, text, where)
        holders = [self._holder(test) for test in sorted(tests)]
        for title in filter(earlier_notes.discloses, table.titles):
            row = next((row for row in table.above if title in row.cells), table.header)
            place = sheet.place(row.line, row.cells.index(title) if title in row.cells else 0)
            self.left.say(sheet, row.line, Passage(title, place), notes=holders)
            if row.count == 1:
                row.use()
        for line, note in self._notes:
            self.left.say(sheet, line, note, notes=holders)
        self._compare_codes(tests)
        for row in table.above:
            _use_title(row)
        others = (index for index in range(len(headers)) if index not in self._columns)
        shown = {table.serial, *understood, *filled_columns(self.units, others)}
        use_headers(table.header_rows, headers, shown)
        self.left.under(sheet, [*self.units, *self.summaries], headers)

    def _value(self, text: str, index: int) -> Any:
        known = (index, type(text), text)
        if text and known not in self._seen:
            match = self._columns[index]
            if len(self._seen) > _MOST_CACHED:
                self._seen.clear()
            self._seen[known] = match.column.read(text, match.unit, "", self._convention)
        return self._seen.get(known)

    def _serial(self, row: Row) -> str:
        try:
            if unit := values.read(row.at(self.table.serial), "text"):
                return str(unit)
            self.refuse("has figures, but no serial number.", row, self.table.serial)
        except ValueError as error:
            self.refuse(str(error), row, self.table.serial)
        return ""

    def _holder(self, test: str) -> Holder:
        runs = [entry for entry in self._lot.get("inspections", ()) if entry.get("test") == test]
        return runs[-1] if runs else LOT

    def _say_of_units(self, test: str, text: str, where: list[tuple[str, Row, int]]) -> None:
        """One passage for all the units of which the same is said: 'Units 6 and 9: Fail'."""
        units = list(dict.fromkeys(unit for unit, _, _ in where))
        _, row, index = where[0]
        noun = "Unit" if len(units) == 1 else "Units"
        declared = sum(run.get("failures") or 0 for run in self.runs_of(test))
        passage = Passage(
            f"{noun} {first_few(units, _MOST_UNITS_NAMED)}: {text}",
            self.table.sheet.place(row.line, index),
            len(units) > declared
            and looks_like_failure(self.table.header.at(index), row.at(index)),
        )
        self.left.say(self.table.sheet, row.line, passage, test or None, [self._holder(test)])

    def _summary(self, row: Row) -> None:
        is_header = row.cells == self.table.header.cells
        (self.table.header_rows if is_header else self.summaries).append(row)
        for index, cell in enumerate(row.cells):
            if cell and earlier_notes.discloses(cell):
                self._note(row, index, cell)
        self._take_comments(row)

    def _lone_text(self, row: Row) -> None:
        text = text_of(row)
        self._take_comments(row)
        if earlier_notes.is_sentence(text):
            self._note(row, row.cells.index(text), text)
        elif not row.at(self.table.serial) and text[:1].isdigit() and " " not in text:
            self.refuse("has a figure, but no serial number.", row, self.table.serial)
        elif " " in text or text.isalpha():
            self.heading = text
            _use_title(row)

    def _note(self, row: Row, index: int, text: str) -> None:
        self._notes.append((row.line, Passage(text, self.table.sheet.place(row.line, index))))
        row.use(index)

    def _take_comments(self, row: Row) -> None:
        self._notes += [(row.line, one) for one in self.table.sheet.comments.pop(row.line, ())]

    def _compare_codes(self, tests: Collection[str]) -> None:
        """A lot or part that is named above the table, or in a column of it, must be this one."""
        table = self.table
        for row in table.above:
            text = text_of(row)
            found = list(_NAMED_CODE.finditer(text))
            agreed = [self._is_own(one, row, 0, tests) for one in found]
            if found and all(agreed) and not _NAMED_CODE.sub("", text).strip():
                row.use()
        for index, header in enumerate(table.header.cells):
            agreeing: dict[str, bool] = {}
            for row in self.units if _CODE_HEADER.fullmatch(header) else ():
                if (cell := row.at(index)) not in agreeing:
                    named = _NAMED_CODE.fullmatch(f"{header.replace('_', ' ')} {cell}")
                    agreeing[cell] = bool(named and self._is_own(named, row, index, tests))
                if agreeing[cell]:
                    row.use(index)

    def _is_own(self, named: re.Match[str], row: Row, index: int, tests: Collection[str]) -> bool:
        noun, name = ("lot", "lot_id") if named["lot"] else ("part", "part_number")
        own = self._lot[noun].get(name)
        runs = [run for run in self._lot.get("inspections", ()) if run.get("test") in tests]
        if not own or _is_same_code(named["code"], own):
            return bool(own)
        # A code with a space in it is matched only up to that space.
        is_start = " " in own and named.string[named.start("code") :].startswith(own)
        if not is_start and not any(_is_same_code(named["code"], r.get(name, "")) for r in runs):
            text = f"These units are of {noun} {named['code']}, but the {noun} offered is {own}."
            self.doubt(text, row, index)
        return False


def _is_same_code(one: str, other: str) -> bool:
    return same_name(lot_number(one, frozenset()), lot_number(other, frozenset()))


def _use_title(row: Row) -> None:
    """A title that only names the test and the read point has been used to tell those."""
    if row.count == 1 and is_only_name(split_point(row.filled[0])[1]):
        row.use()
