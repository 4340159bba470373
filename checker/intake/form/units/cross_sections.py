"""A destructive analysis by sample, which gives the lot's construction and the DPA's counts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any

from checker.common.bound import Bound
from checker.common.errors import Problem
from checker.common.formatting import number
from checker.intake.form.leftovers import Leftovers
from checker.intake.form.misspellings import MOST_GUESSES, misspelt
from checker.intake.form.units.rows import UnitRows
from checker.intake.form.units.tables import UnitTable
from checker.intake.records import FileReader
from checker.intake.releases import earlier_release
from checker.intake.remarks import is_bare_figure
from checker.intake.values import cells
from checker.intake.values.columns import layouts_of
from checker.lots.catalogue import catalogue
from checker.lots.vendor_names import resolve_test
from checker.tables.headers import key, synonyms
from checker.tables.sheets import Row
from checker.tables.words import words

_LEAST = ("side_margin_um", "end_margin_um", "cover_thickness_um", "structure_parameter")
_GREATEST = ("void_percent", "layers")
# Under a header that names both verdicts, a letter stands for either.
_EITHER = ("accept/reject", "acc/rej", "a/r", "p/f", "ok/ng")
_LETTERS = {"a": "accept", "r": "reject", "p": "pass", "f": "fail"}
MEANS = ("dielectric_thickness_um", "grain_size_um")
# A declared mean may be rounded, or be that of other samples.
MEANS_AGREE_WITHIN = Decimal("0.1")


@dataclass(frozen=True, slots=True)
class _Figure:
    value: Any
    table: UnitTable
    row: Row
    column: int


class CrossSections:
    """Reads tables of samples. `lot` has the lot's values, whose DPA entry gets the rejects."""

    def __init__(
        self, tables: list[UnitTable], lot: dict[str, Any], left: Leftovers, reading: FileReader
    ) -> None:
        self.problems: list[Problem] = []
        self._lot = lot
        self._left = left
        self._reading = reading
        self._figures: dict[str, list[_Figure]] = {}
        for table in tables:
            self._read(table)

    def fill(self, construction: dict[str, Any]) -> None:
        """Put in the worst margin and void, and the mean thickness and grain."""
        for name, figures in self._figures.items():
            declared = construction.get(name)
            measured = [figure.value for figure in figures]
            if name not in MEANS:
                both = measured if declared is None else [declared, *measured]
                construction[name] = _worst(name, both)
                if declared is not None and construction[name] != declared:
                    message = "a sample is worse than the part's own figure, and governs."
                    self._reading.note(self.problem(name, message))
            elif Bound in map(type, measured):
                self.problems.append(self.problem(name, "a mean needs exact figures, not bounds."))
            else:
                mean = construction[name] = _mean(measured)
                if declared is not None and abs(mean - declared) > declared * MEANS_AGREE_WITHIN:
                    message = (
                        f"the samples' mean, {number(mean)}, is not the part's {number(declared)}."
                    )
                    self.problems.append(self.problem(name, message))

    def gives(self, name: object) -> bool:
        return name in self._figures

    def problem(self, name: str, message: str) -> Problem:
        """A Problem at the field's first figure."""
        first = self._figures[name][0]
        return first.table.sheet.problem(message, first.row.line, first.column, name)

    def _read(self, table: UnitTable) -> None:
        fields = layouts_of(self._reading.form).parts.fields
        rows = UnitRows(table, table.construction, self._lot, self._left)
        self._refuse_misspelt(rows)
        test = self._test_of(table)
        verdicts: dict[str, list[bool | None]] = {}
        for row, unit in rows:
            for index, match in table.construction.items():
                field = fields[match.column.name]
                if (value := rows.value(row, index)) is None:
                    continue
                earlier = self._figures.setdefault(field.name, [])
                if not cells.is_standard(field) and earlier and earlier[0].value != value:
                    message = "differs between samples. Give the figure that counts with the part."
                    rows.refuse(message, row, index, field.name)
                elif field.name in MEANS and value <= 0:
                    rows.refuse(f"{number(value)} cannot be true.", row, index, field.name)
                earlier.append(_Figure(value, table, row, index))
            if not is_bare_figure(unit):
                row.leave(table.serial)
            if not earlier_release():
                verdicts.setdefault(unit, []).extend(_verdicts_in(row, table.header))
            rows.keep_words(row, unit, (test,))
        if any(verdicts.values()):
            self._count(list(verdicts.values()), test, rows)
        rows.finish((test,), table.construction)
        self.problems += rows.problems

    def _refuse_misspelt(self, rows: UnitRows) -> None:
        table, layout = rows.table, layouts_of(self._reading.form).parts
        for index, header in enumerate(table.header.cells[:MOST_GUESSES]):
            is_other = header and index not in table.construction and not earlier_release()
            near = layout.vocabulary.nearest(header) if is_other else None
            if near and layout.fields[near.name].section == "construction":
                rows.refuse(misspelt(header, near.name, "column"), table.header, index)

    def _test_of(self, table: UnitTable) -> str:
        """The DPA that the titles name, or else the only one that the lot reports."""
        usual, tests = catalogue().construction_test, self._reading.form.tests
        named = (resolve_test(title, tests=tests).test for title in table.titles)
        grouped = resolve_test("DPA", (*table.titles, table.sheet.name), tests).test
        reported = {entry.get("test") for entry in self._lot.get("inspections", ())}
        analyses = [test for test in tests if test.endswith("dpa")]
        own = [test for test in analyses if test in reported]
        choices = (*named, grouped, own[0] if len(own) == 1 else None)
        return next((t for t in choices if t in analyses and not earlier_release()), None) or usual

    def _count(self, samples: list[list[bool | None]], test: str, rows: UnitRows) -> None:
        """Make the DPA's entries declare no fewer failures than the samples' verdicts show."""
        rejects = sum(False in verdicts for verdicts in samples)
        is_whole = all(verdicts and None not in verdicts for verdicts in samples)
        if not (runs := rows.runs_of(test)):
            runs = [{"test": test}]
            self._lot.setdefault("inspections", []).extend(runs)
        last = runs[-1]
        last.setdefault("samples", len(samples))
        if is_whole and last["samples"] == len(samples):
            last.setdefault("failures", 0)
        if (undeclared := rejects - sum(run.get("failures", 0) for run in runs)) > 0:
            last["failures"] = last.get("failures", 0) + undeclared
            last["samples"] = max(last["samples"], last["failures"])


def _verdicts_in(row: Row, header: Row) -> Iterator[bool | None]:
    """Whether each column of results accepts a sample. A None under Cracks is passed over."""
    for index, name in enumerate(header.cells):
        word = row.at(index).casefold()
        if key(name) in _result_headers():
            word = _LETTERS.get(word, word) if "/" in name else word
            # 0 and 1 could count defects.
            if word in words("yes") and not word.isdigit():
                row.use(index)
                yield True
            else:
                # A reject stays to be read, with any reason: 'Reject (crack)'.
                said = re.split(r" ?[(,;:]| - ", word)[0]
                yield False if said in words("no") and not said.isdigit() else None
        elif word in words("zero") and key(name) in words("defects") | words("counts_failures"):
            row.use(index)


@cache
def _result_headers() -> set[str]:
    return set(map(key, (*synonyms("inspections.accepted"), *words("outcomes"), *_EITHER)))


def _worst(name: str, figures: list[Any]) -> Any:
    """Of equal figures a bound is the worse, and one that is open on the bad side is worst."""
    if name not in (*_LEAST, *_GREATEST):
        return False if False in figures else figures[-1]
    is_upper_bad = name in _GREATEST
    pick = max if is_upper_bad else min
    worst = pick(figures)
    if any(isinstance(f, Bound) and f.is_upper is not is_upper_bad for f in figures):
        return Bound("≥" if is_upper_bad else "≤", pick(map(Decimal, figures)))
    return worst


def _mean(figures: list[Decimal]) -> Decimal:
    mean = sum(figures, Decimal(0)) / len(figures)
    return Decimal(f"{Decimal(f'{mean:.6g}').normalize():f}")
