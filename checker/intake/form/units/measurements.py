"""Each unit's electrical readings: a row for each reading, or before and after side by side."""

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from checker.common.errors import Problem
from checker.common.formatting import listed, quoted
from checker.intake.form import unused_cells
from checker.intake.form.units.rows import UnitRows
from checker.intake.form.units.tables import QUANTITIES, Quantity, UnitTable, split_point
from checker.intake.records import FileReader
from checker.intake.values import cells, entries
from checker.intake.values.columns import layouts_of
from checker.intake.values.figure_cells import Several
from checker.lots.catalogue import catalogue
from checker.lots.vendor_names import group_in, kinds_in, resolve_test
from checker.tables import values
from checker.tables.sheets import Row

Reading = dict[str, Any]
Entries = Sequence[dict[str, Any]]
Point = Decimal | None
_Groups = dict[tuple[str, Point], list[tuple[int, str]]]
"""For each test and read point, the columns of its readings and their fields."""

_ADVICE = "Name the test and its group in a Test column, in a title, or in the sheet's name."


@dataclass
class Readings:
    """A table's measurements and their lines. A remark's test is '' if it is the lot's."""

    found: list[Reading] = field(default_factory=list)
    lines: Sequence[int] = ()
    remarks: list[tuple[str, str]] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def read_measurements(table: UnitTable, inspections: Entries, reading: FileReader) -> Readings:
    """`inspections` are the lot's entries, which tell which test a sheet's name means."""
    return _Reader(table, inspections, reading).read()


class _Reader:
    def __init__(self, table: UnitTable, inspections: Entries, reading: FileReader) -> None:
        self._table = table
        self._inspections = inspections
        self._reading = reading
        columns = {index: quantity.match for index, quantity in table.quantities.items()}
        self._index: dict[str, int] = {}
        for index, header in enumerate(table.header.cells):
            match = layouts_of(reading.form).measurements.vocabulary.match(header)
            if match and match.column.name in {"test", "when", "fault"} - self._index.keys():
                self._index[match.column.name] = index
                columns[index] = match
        self._rows = UnitRows(table, columns, reading)
        self._rows.problems += unused_cells.unread_quantities(table, columns)
        self._groups: dict[tuple[str, str, str], _Groups] = {}

    def read(self) -> Readings:
        rows = self._rows
        found: list[Reading] = []
        points: list[Point] = []
        lines = array("L")
        for row, unit in rows:
            groups = self._groups_of(row)
            for (test, point), columns in groups.items():
                reading: Reading = {"test": test, "unit": unit}
                for index, name in columns:
                    if type(value := rows.value(row, index)) is Several:
                        reading.update(value)
                    elif value is not None:
                        reading[name] = value
                if len(reading) > 2:
                    if point is not None:
                        reading["when"] = "after" if point else "before"
                    found.append(reading)
                    points.append(point)
                    lines.append(row.line)
            rows.keep_words(row, unit, {test for test, _ in groups} or {""})
        tests = {test for groups in self._groups.values() for test, _ in groups} or {""}
        remarks = [*rows.remarks(), *((test, t) for t in rows.texts for test in sorted(tests))]
        if len(set(filter(None, points))) > 1:
            kept = list(_one_after_each(found, points))
            found, lines = [r for _, r in kept], array("L", (lines[at] for at, _ in kept))
        return Readings(found, lines, remarks, rows.problems)

    def _groups_of(self, row: Row) -> _Groups:
        test, when = (row.at(self._index[n]) if n in self._index else "" for n in ("test", "when"))
        context = (test, when, self._rows.heading)
        if context not in self._groups:
            try:
                self._groups[context] = self._grouped(row, *context)
            except ValueError as error:
                self._groups[context] = {}
                self._rows.refuse(str(error), row, self._index.get("test", self._table.serial))
        return self._groups[context]

    def _grouped(self, row: Row, name: str, when: str, heading: str) -> _Groups:
        table = self._table
        titles = [heading, *table.titles, table.sheet.name]
        if "when" in self._index and self._rows.value(row, self._index["when"]):
            titles_point = cells.read_point(when)
        else:
            told = (split_point(title)[0] for title in titles)
            titles_point = next((point for point in told if point is not None), None)
        points = [q.point for q in table.quantities.values()] + [titles_point]
        hours = max((point for point in points if point and point.is_finite()), default=None)
        groups: _Groups = {}
        for index, quantity in table.quantities.items():
            test = self._test(values.stated(name), quantity, titles, hours)
            point = titles_point if quantity.point is None else quantity.point
            columns = groups.setdefault((test, point), [])
            field_name = quantity.match.column.name
            if same := [table.header.at(i) for i, other in columns if other == field_name]:
                both = listed(map(quoted, (*same, table.header.at(index))))
                raise ValueError(f"{both} give the same reading. Head them before and after.")
            columns.append((index, field_name))
        if "fault" in self._index:
            groups[next(reversed(groups))].append((self._index["fault"], "fault"))
        return groups

    def _test(self, name: str, quantity: Quantity, titles: list[str], hours: Point) -> str:
        form = self._reading.form
        if known := entries.known_test(name, form):
            choices: Sequence[str] = (known,)
        elif name:
            named = entries.resolve(name, form, titles)
            if len(named.kinds) != 1 or not (choices := named.choices):
                raise ValueError(entries.why_unclear(name, named, form))
        else:
            choices = self._implied(quantity, [quantity.about, *titles], hours)
        test = self._chosen(choices, hours)
        # Hot readings beside cold ones are a test of their own, with other limits.
        others = [
            q for q in self._table.quantities.values() if q.match.column is quantity.match.column
        ]
        if any(q.point == quantity.point and q.celsius != quantity.celsius for q in others):
            own = self._own_tests(quantity, [test])
            if own and "hot" in catalogue().tests[own[0]].traits:
                return own[0]
        return test

    def _implied(self, quantity: Quantity, texts: list[str], hours: Point) -> Sequence[str]:
        """The tests that a column's header, the titles or the sheet's name could mean."""
        kinds, tests = catalogue().kinds, self._reading.form.tests
        for text in texts:
            if known := entries.known_test(text, self._reading.form):
                return (known,)
            stresses = [kind for kind in kinds_in(text) if "electrical" not in kinds[kind].traits]
            if len(stresses) > 1:
                return ()
            if stresses:
                return resolve_test(stresses[0], (text, *texts), tests).choices
        if hours:
            group = group_in(texts) or ""
            timed = (
                e["test"] for e in self._inspections if e.get("hours") == hours and "test" in e
            )
            return [test for test in dict.fromkeys(timed) if test.startswith(group)]
        is_told = group_in(texts) or any(map(kinds_in, texts))
        return self._own_tests(quantity, texts) if is_told and quantity.point is None else ()

    def _own_tests(self, quantity: Quantity, hints: list[str]) -> tuple[str, ...]:
        """The tests that consist of measuring this quantity."""
        title = self._reading.form.fields["measurements"][quantity.match.column.name].title
        told = (resolve_test(hint) for hint in hints)
        hot = [catalogue().hot_from_c for name in told for kind in name.kinds if _is_hot(kind)]
        celsius = quantity.celsius or next(map(Decimal, hot), None)
        return resolve_test(title, hints, self._reading.form.tests, celsius).choices

    def _chosen(self, choices: Sequence[str], hours: Point) -> str:
        """Of several tests, the one that the lot reports, with these hours or these units."""
        if not choices:
            raise ValueError(f"these readings do not say which test they are of. {_ADVICE}")
        runs = [entry for entry in self._inspections if entry.get("test") in choices]
        runs = [run for run in runs if run.get("hours") == hours] or runs
        tests = list(dict.fromkeys(run["test"] for run in runs)) or choices
        if len(tests) == 1:
            return str(tests[0])
        if not runs:
            raise ValueError(f"these readings could be of {listed(tests, 'or')}. {_ADVICE}")
        # No unit may hide behind the failures that another test declares.
        failures = dict.fromkeys(tests, 0)
        for run in runs:
            failures[run["test"]] += run.get("failures") or 0
        test: str = min(tests, key=failures.__getitem__)
        message = (
            f"these readings could be of {listed(tests, 'or')}, and were held against {test}. "
            f"{_ADVICE}"
        )
        note = self._table.sheet.problem(message, self._table.header.line)
        if note not in self._reading.notes:
            self._reading.note(note)
        return test


def _is_hot(kind: str) -> bool:
    return "hot" in catalogue().kinds[kind].traits


def _one_after_each(found: list[Reading], points: list[Point]) -> Iterator[tuple[int, Reading]]:
    """Readings and their places, with each unit's worst over several read points as `after`.

    A unit whose readings stop early has none, so that it must be counted as failed.
    """
    before: dict[tuple[str, str], Reading] = {}
    later: dict[tuple[str, str], list[int]] = {}
    last: dict[str, Decimal] = {}
    for at, (reading, point) in enumerate(zip(found, points, strict=True)):
        unit = (reading["test"], reading["unit"])
        if point:
            later.setdefault(unit, []).append(at)
            last[unit[0]] = max(point, last.get(unit[0], point))
        else:
            before[unit] = reading
            yield at, reading
    capacitance, dissipation, resistance = QUANTITIES
    for unit, places in later.items():
        series = [found[at] for at in places]
        worst = {name: value for reading in series for name, value in reading.items()}
        start = before.get(unit, {}).get(capacitance)
        for name in worst.keys() & QUANTITIES:
            figures = [reading[name] for reading in series if name in reading]
            if name == capacitance:
                origin = figures[0] if start is None else start
                worst[name] = max(reversed(figures), key=lambda figure: abs(figure - origin))
            else:
                worst[name] = {dissipation: max, resistance: min}[name](figures)
        is_whole = any(points[at] == last[unit[0]] for at in places)
        if is_whole or "fault" in worst or unit not in before:
            yield places[-1], worst
