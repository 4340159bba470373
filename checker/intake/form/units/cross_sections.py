"""A destructive analysis's figures for each sample, which give the lot's construction."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from checker.common.bound import Bound
from checker.common.errors import Problem
from checker.common.formatting import number
from checker.intake.form.units.rows import UnitRows
from checker.intake.form.units.tables import UnitTable
from checker.intake.records import FileReader
from checker.intake.values import cells
from checker.intake.values.columns import layouts_of
from checker.tables.sheets import Row

_LEAST = ("side_margin_um", "end_margin_um", "cover_thickness_um", "structure_parameter")
_GREATEST = ("void_percent", "layers")
_MEAN = ("dielectric_thickness_um", "grain_size_um")
# A declared mean may be rounded, or be that of other samples.
_MEANS_AGREE_WITHIN = Decimal("0.1")


@dataclass(frozen=True, slots=True)
class _Figure:
    value: Any
    table: UnitTable
    row: Row
    column: int


class CrossSections:
    """Reads tables of samples. `problems` and `remarks` are those of all of them."""

    def __init__(self, tables: list[UnitTable], reading: FileReader) -> None:
        self.problems: list[Problem] = []
        self.remarks: list[str] = []
        self._reading = reading
        self._figures: dict[str, list[_Figure]] = {}
        for table in tables:
            self._read(table)

    def fill(self, construction: dict[str, Any]) -> None:
        """Put in the worst margin and void, and the mean thickness and grain."""
        for name, figures in self._figures.items():
            declared = construction.get(name)
            measured = [figure.value for figure in figures]
            if name not in _MEAN:
                both = measured if declared is None else [declared, *measured]
                construction[name] = _worst(name, both)
                if declared is not None and construction[name] != declared:
                    message = "a sample is worse than the part's own figure, and governs."
                    self._reading.note(self.problem(name, message))
            elif Bound in map(type, measured):
                self.problems.append(self.problem(name, "a mean needs exact figures, not bounds."))
            else:
                mean = construction[name] = _mean(measured)
                if declared is not None and abs(mean - declared) > declared * _MEANS_AGREE_WITHIN:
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
        rows = UnitRows(table, table.construction, self._reading)
        for row, unit in rows:
            for index, match in table.construction.items():
                field = fields[match.column.name]
                if (value := rows.value(row, index)) is None:
                    continue
                earlier = self._figures.setdefault(field.name, [])
                if not cells.is_standard(field) and earlier and earlier[0].value != value:
                    message = "differs between samples. Give the figure that counts with the part."
                    rows.refuse(message, row, index, field.name)
                elif field.name in _MEAN and value <= 0:
                    rows.refuse(f"{number(value)} cannot be true.", row, index, field.name)
                earlier.append(_Figure(value, table, row, index))
            rows.keep_words(row, unit, ("",))
        self.problems += rows.problems
        self.remarks += [*(text for _, text in rows.remarks()), *rows.texts]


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
