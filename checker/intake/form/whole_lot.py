"""Adding a workbook's tests, applications and tables of units to its one part."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from checker.common.errors import Problem
from checker.common.formatting import quoted
from checker.engine.judging.waivers import same_name
from checker.intake.form.contents import Contents, Listing
from checker.intake.form.inspection_tables import Entry, Guide, read_tests
from checker.intake.form.leftovers import Leftovers, use_table_headers
from checker.intake.form.misspellings import check_headers
from checker.intake.form.printed_plans import PrintedPlans
from checker.intake.form.units.cross_sections import CrossSections
from checker.intake.form.units.measurements import read_measurements
from checker.intake.form.units.tables import UnitTable
from checker.intake.records import Draft, FileReader
from checker.intake.values import entries
from checker.intake.values.columns import GUIDES, layouts_of
from checker.lots.form import Path
from checker.tables import values
from checker.tables.sheets import Sheet
from checker.tables.table import Table

_Locator = Callable[[int, str, str], Problem]
"""Gives the Problem for an entry's position in its table, a field and a message."""


def add_evidence(
    draft: Draft,
    contents: Contents,
    titles: list[str],
    left: Leftovers,
    reading: FileReader,
) -> None:
    """`titles` are those of the lot's sheets."""
    lot = _Lot(draft, left, reading)
    for listing in contents.lists:
        lot.add_list(listing)
    plans = PrintedPlans(reading.form, titles, draft.values)
    for sheet, (line, passage, test) in lot.guides:
        if not plans.hold(test, passage.text):
            left.say(sheet, line, passage, test)
    lot.add_units(contents.unit_tables)


class _Lot:
    def __init__(self, draft: Draft, left: Leftovers, reading: FileReader) -> None:
        self.guides: list[tuple[Sheet, Guide]] = []
        self._draft = draft
        self._left = left
        self._reading = reading
        self._rated = draft.values["part"].get("rated_voltage_v")
        self._sections: CrossSections | None = None
        self._tables: list[tuple[str, range, _Locator]] = []
        self._locate_in_part, draft.locate = draft.locate, self._locate

    def add_list(self, listing: Listing) -> None:
        table, draft = listing.table, self._draft
        if listing.section == "inspections":
            part = draft.values["part"]
            tests = read_tests(table, listing.titles, part, self._left, self._reading)
            found = tests.entries
            draft.problems += tests.problems
            draft.has_errors |= not tests.is_sound
            self.guides += [(table.sheet, guide) for guide in tests.guides]
        else:
            found = self._applications(table)
        rows = [entry.row for entry in found]
        self._extend(
            listing.section,
            [entry.values for entry in found],
            lambda at, name, message: table.problem(rows[at], name, message),
        )

    def add_units(self, tables: list[UnitTable]) -> None:
        if sectioned := [table for table in tables if table.construction]:
            self._add_cross_sections(sectioned)
        for table in tables:
            if table.quantities:
                self._add_measurements(table)

    def _add_cross_sections(self, tables: list[UnitTable]) -> None:
        self._sections = CrossSections(tables, self._draft.values, self._left, self._reading)
        self._sections.fill(self._draft.values.setdefault("construction", {}))
        self._draft.problems += self._sections.problems

    def _add_measurements(self, table: UnitTable) -> None:
        readings = read_measurements(table, self._draft.values, self._left, self._reading)
        self._draft.problems += readings.problems
        vocabulary = layouts_of(self._reading.form).parts.vocabulary
        for index, header in enumerate(table.header.cells):
            if (match := vocabulary.match(header)) and match.column.name == "part_number":
                for name, row in {row.at(index): row for row in table.rows}.items():
                    self._check_part(name, partial(_in_unit_table, table, row.line, index))
        lines = readings.lines
        columns = {quantity.match.column.name: i for i, quantity in table.quantities.items()}
        self._extend(
            "measurements",
            readings.found,
            lambda at, name, why: _in_unit_table(table, lines[at], columns.get(name, 0), name, why),
        )

    def _applications(self, table: Table) -> list[Entry]:
        layout = layouts_of(self._reading.form).lists["applications"]
        others = table.ignored()
        self._draft.has_errors |= not check_headers(table, others, self._reading)
        rows = [row for row in table.rows if table.is_data(row)]
        found = []
        for row in rows:
            stated, problems = table.read(row)
            entry = {name: value for name, value in stated.items() if name in layout.fields}
            self._check_part(table.text(row, "part_number"), partial(table.problem, row))
            for heading in (one for name in GUIDES for one in table.headings.get(name, ())):
                row.leave(heading.index)
            problems += [table.problem(row, *f) for f in entries.settle_volts(entry, self._rated)]
            self._draft.problems += problems
            self._reading.check_errors(len(self._draft.problems))
            if entry:
                found.append(Entry(entry, row))
        self._left.under(table.sheet, rows, table.header.cells)
        use_table_headers(table, rows, others)
        return found

    def _check_part(self, named: str, problem: Callable[[str, str], Problem]) -> None:
        own = self._draft.values["part"].get("part_number")
        if own and not values.is_unknown(named) and not same_name(named, own):
            message = f"{quoted(named)} is not this workbook's part, {quoted(own)}."
            self._draft.problems.append(problem("part_number", message))
            self._reading.check_errors(len(self._draft.problems))

    def _extend(self, section: str, found: Sequence[dict[str, Any]], locator: _Locator) -> None:
        kept = self._draft.values.setdefault(section, [])
        self._tables.append((section, range(len(kept), len(kept) + len(found)), locator))
        kept += found

    def _locate(self, path: Path, message: str) -> Problem:
        for section, positions, locator in self._tables:
            if len(path) > 1 and path[0] == section and path[1] in positions:
                return locator(int(path[1]) - positions.start, str(path[-1]), message)
        if path[0] == "construction" and self._sections and self._sections.gives(path[-1]):
            return self._sections.problem(str(path[-1]), message)
        return self._locate_in_part(path, message)


def _in_unit_table(table: UnitTable, line: int, column: int, name: str, message: str) -> Problem:
    return table.sheet.problem(message, line, column, name)
