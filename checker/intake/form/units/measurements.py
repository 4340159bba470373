"""Each unit's electrical readings: a row for each reading, or before and after side by side."""

import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from checker.common.errors import Problem
from checker.common.formatting import first_few, listed, quoted
from checker.intake.form.leftovers import Leftovers, is_only_name
from checker.intake.form.misspellings import MOST_GUESSES, misspelt
from checker.intake.form.units.limits import LimitRows, ReadColumn
from checker.intake.form.units.rows import UnitRows
from checker.intake.form.units.tables import QUANTITIES, Quantity, UnitTable, split_point, traits_of
from checker.intake.records import FileReader
from checker.intake.releases import earlier_release
from checker.intake.values import cells, entries
from checker.intake.values.columns import layouts_of
from checker.intake.values.figure_cells import Several
from checker.lots.catalogue import catalogue
from checker.lots.consistency.unit_limits import CHANGE
from checker.lots.vendor_names import group_in, kinds_in, resolve_test
from checker.tables import values
from checker.tables.headers import Column, Match
from checker.tables.sheets import Row
from checker.tables.words import words

Reading = dict[str, Any]
Point = Decimal | None
_Groups = dict[tuple[str, Point], list[tuple[int, str]]]
"""For each test and read point, the columns of its readings and their fields."""

# The change of capacitance in per cent: 'ΔC (%)', '1000 hrs ΔC/C %', 'Cap change (%)'.
_CHANGE_HEADER = re.compile(
    r"(?i)(?:\W*(?:life|test|burn-in|stress) +)?"
    r"(?:%[ (]*)?(?:(?:[Δ∆]|delta |d(?=c/c))\s?(?:c|cap|capacitance)(?:/c0?)?"
    r"|(?:(?:c|cap|capacitance)\.? )?(?:change|drift|shift))[ ,(\[%)\]]*"
)
_ELECTRICAL_UNIT = re.compile(
    r"[(\[ ]([pnuµμ][FA]|[MGT]([\u03a9\u2126]|[oO]hms?))[)\]]?$|[lL]eakage"
)
_FIGURE_STARTS = frozenset("0123456789<>+-")
_CHANGE = Match(Column(CHANGE, "number", "%"), "%")
# In percentage points. The readings are rounded, and the change may have been worked out before.
_CHANGES_AGREE_WITHIN = 1
_ADVICE = "Name the test and its group in a Test column, in a title, or in the sheet's name."


@dataclass
class Readings:
    """A table's measurements and their lines."""

    found: list[Reading] = field(default_factory=list)
    lines: Sequence[int] = ()
    problems: list[Problem] = field(default_factory=list)


def read_measurements(
    table: UnitTable, lot: dict[str, Any], left: Leftovers, reading: FileReader
) -> Readings:
    """`lot` has the lot's values. Its entries tell which test a name means, and get the limits."""
    return _Reader(table, lot, left, reading).read()


class _Reader:
    def __init__(
        self, table: UnitTable, lot: dict[str, Any], left: Leftovers, reading: FileReader
    ) -> None:
        self._table = table
        self._lot = lot
        self._inspections = lot.get("inspections", ())
        self._reading = reading
        columns = {index: quantity.match for index, quantity in table.quantities.items()}
        self._index: dict[str, int] = {}
        for index, header in enumerate(table.header.cells):
            match = layouts_of(reading.form).measurements.vocabulary.match(header)
            if match and match.column.name in {"test", "when", "fault"} - self._index.keys():
                self._index[match.column.name] = index
                columns[index] = match
        self._changes = [
            index
            for index, header in enumerate(table.header.cells)
            if "%" in header and _CHANGE_HEADER.fullmatch(split_point(header)[1].strip())
        ]
        self._rows = UnitRows(table, columns, lot, left, dict.fromkeys(self._changes, _CHANGE))
        read = {table.serial, *columns, *table.construction}
        self._others = {
            i: h for i, h in enumerate(table.header.cells[:MOST_GUESSES]) if i not in read
        }
        self._refuse_misspelt()
        self._groups: dict[tuple[str, str, str], _Groups] = {}
        self._disagreeing: list[tuple[Row, int]] = []

    def read(self) -> Readings:
        rows = self._rows
        found: list[Reading] = []
        points: list[Point] = []
        lines = array("L")
        for row, unit in rows:
            groups, start = self._groups_of(row), len(found)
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
            self._leave_unread(row, found[start:])
            rows.keep_words(row, unit, {test for test, _ in groups} or {""})
        self._finish()
        if len(set(filter(None, points))) > 1:
            kept = list(one_after_each(found, points))
            found, lines = [r for _, r in kept], array("L", (lines[at] for at, _ in kept))
        return Readings(found, lines, rows.problems)

    def _refuse_misspelt(self) -> None:
        vocabulary = layouts_of(self._reading.form).measurements.vocabulary
        for index, header in self._others.items():
            name = "" if index in self._changes else split_point(header)[1].strip()
            near = vocabulary.nearest(name) if name else None
            is_filled = any(row.at(index) for row in self._table.rows)
            if near and near.name in QUANTITIES and is_filled and not earlier_release():
                self._rows.refuse(misspelt(header, near.name, "column"), self._table.header, index)

    def _leave_unread(self, row: Row, readings: list[Reading]) -> None:
        """Take the mark off cells that say more than was read, and mark a change that is right."""
        if not readings:
            row.leave(self._table.serial)
        at = self._index.get("test")
        if at is not None and not is_only_name(row.at(at), self._reading.form):
            row.leave(at)
        for index in self._changes:
            figures = [r[name] for r in readings if (name := QUANTITIES[0]) in r]
            stated = self._rows.figure(row, index)
            if stated is None or len(figures) < 2 or not figures[0]:
                continue
            changes = (100 * (figure - figures[0]) / figures[0] for figure in figures[1:])
            if any(abs(abs(one) - abs(stated)) <= _CHANGES_AGREE_WITHIN for one in changes):
                row.use(index)
            else:
                self._disagreeing.append((row, index))

    def _finish(self) -> None:
        table, rows = self._table, self._rows
        tests = {test for groups in self._groups.values() for test, _ in groups}
        if rows.summaries and not earlier_release():
            LimitRows(rows, self._read_columns(tests), self._lot).read()
        if self._disagreeing:
            row, index = self._disagreeing[0]
            units = first_few([row.at(table.serial) for row, _ in self._disagreeing], 10)
            text = f"{table.header.at(index)} does not follow from the readings of {units}."
            rows.doubt(text, row, index)
        for index in filter(self._holds_readings, self._others):
            text = f"{table.header.at(index)} seems to hold readings, which no rule judges."
            rows.doubt(text, table.header, index)
        plain = [i for i, q in table.quantities.items() if not q.about or is_only_name(q.about)]
        rows.finish(tests or {""}, {*plain, *self._index.values(), *self._changes})

    def _holds_readings(self, index: int) -> bool:
        """Whether a column that was not read may show a unit to have failed."""
        header = self._others[index]
        said = set(re.findall(r"[^\W\d_]+", header.casefold()))
        is_change = bool(said & words("changes")) or header.startswith(("Δ", "∆"))
        # A change is worked out from the readings before and after, if those are there.
        if is_change and len({point for own in self._groups.values() for _, point in own}) > 1:
            return False
        if not (is_change or kinds_in(header) or _ELECTRICAL_UNIT.search(header)):
            return False
        figures = {
            cell for row in self._rows.units if (cell := row.at(index))[:1] in _FIGURE_STARTS
        }
        # A limit is the same for every unit.
        return len(figures) > (1 if said & words("statistics") else 0)

    def _read_columns(self, tests: set[str]) -> list[ReadColumn]:
        """The columns that are of one test and one read point in all rows."""
        found: dict[int, set[ReadColumn]] = {}
        for groups in self._groups.values():
            for (test, point), columns in groups.items():
                for index, name in columns:
                    found.setdefault(index, set()).add(ReadColumn(index, name, test, point == 0))
        stresses = [test for test in tests if "hot" not in traits_of(test)]
        for index in self._changes:
            found[index] = {ReadColumn(index, CHANGE, test, False) for test in stresses}
        return [next(iter(one)) for one in found.values() if len(one) == 1]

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


def one_after_each(found: list[Reading], points: list[Point]) -> Iterator[tuple[int, Reading]]:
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
