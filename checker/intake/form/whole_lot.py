"""Adding a workbook's tests, applications and tables of units to its one part."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from checker.common.errors import Problem
from checker.common.formatting import quoted
from checker.engine.judging.waivers import same_name
from checker.intake.form import remarks, unused_cells
from checker.intake.form.contents import Contents, Listing
from checker.intake.form.inspection_tables import Entry, read_tests
from checker.intake.form.units.cross_sections import CrossSections
from checker.intake.form.units.measurements import read_measurements
from checker.intake.form.units.tables import UnitTable
from checker.intake.records import Draft, FileReader
from checker.intake.values import entries
from checker.intake.values.columns import layouts_of
from checker.lots.catalogue import catalogue
from checker.lots.form import Path
from checker.tables import values
from checker.tables.table import Table

_Locator = Callable[[int, str, str], Problem]
"""Gives the Problem for an entry's position in its table, a field and a message."""


def add_evidence(draft: Draft, contents: Contents, reading: FileReader) -> None:
    lot = _Lot(draft, reading)
    for listing in contents.lists:
        lot.add_list(listing)
    lot.add_cross_sections([table for table in contents.unit_tables if table.construction])
    for table in contents.unit_tables:
        if table.quantities:
            lot.add_measurements(table)


class _Lot:
    def __init__(self, draft: Draft, reading: FileReader) -> None:
        self._draft = draft
        self._reading = reading
        self._rated = draft.values["part"].get("rated_voltage_v")
        self._sections: CrossSections | None = None
        self._tables: list[tuple[str, range, _Locator]] = []
        self._locate_in_part, draft.locate = draft.locate, self._locate

    def add_list(self, listing: Listing) -> None:
        table, draft = listing.table, self._draft
        if listing.section == "inspections":
            tests = read_tests(table, listing.titles, draft.values["part"], self._reading)
            found = tests.entries
            draft.problems += tests.problems
            draft.has_errors |= not tests.is_sound
            remarks.add_remark(draft.values["lot"], *tests.remarks)
        else:
            found = self._applications(table)
            for row in table.rows if "part_number" in table.headings else ():
                self._check_part(table.text(row, "part_number"), partial(table.problem, row))
        rows = [entry.row for entry in found]
        self._extend(
            listing.section,
            [entry.values for entry in found],
            lambda at, name, message: table.problem(rows[at], name, message),
        )

    def add_cross_sections(self, tables: list[UnitTable]) -> None:
        self._sections = CrossSections(tables, self._reading)
        self._sections.fill(self._draft.values["construction"])
        self._draft.problems += self._sections.problems
        self._remark(catalogue().construction_test, *self._sections.remarks)

    def add_measurements(self, table: UnitTable) -> None:
        inspections = self._draft.values.get("inspections", ())
        readings = read_measurements(table, inspections, self._reading)
        self._draft.problems += readings.problems
        by_test: dict[str, list[str]] = {}
        for test, text in readings.remarks:
            by_test.setdefault(test, []).append(text)
        for test, texts in by_test.items():
            self._remark(test, *texts)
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
        self._draft.has_errors |= not unused_cells.check_columns(table, self._reading)
        found = []
        for row in unused_cells.data_rows(table, self._reading):
            stated, problems = table.read(row)
            entry = {name: value for name, value in stated.items() if name in layout.fields}
            problems += [table.problem(row, *f) for f in entries.settle_volts(entry, self._rated)]
            self._draft.problems += problems
            self._reading.check_errors(len(self._draft.problems))
            if entry:
                found.append(Entry(entry, row))
        return found

    def _check_part(self, named: str, problem: Callable[[str, str], Problem]) -> None:
        own = self._draft.values["part"].get("part_number")
        if own and not values.is_unknown(named) and not same_name(named, own):
            message = f"{quoted(named)} is not this workbook's part, {quoted(own)}."
            self._draft.problems.append(problem("part_number", message))
            self._reading.check_errors(len(self._draft.problems))

    def _remark(self, test: str, *texts: str) -> None:
        """Add to the remarks of a test's last entry, or else of the lot."""
        runs = [e for e in self._draft.values.get("inspections", ()) if e.get("test") == test]
        remarks.add_remark(runs[-1] if runs else self._draft.values["lot"], *texts)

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
