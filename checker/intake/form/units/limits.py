"""The limits that a table of readings states in rows such as Min and Max."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from checker.common.formatting import first_few
from checker.intake.form.units.rows import UnitRows
from checker.intake.form.units.tables import QUANTITIES, traits_of
from checker.lots.consistency.unit_limits import CHANGE, Limits
from checker.tables.sheets import Row
from checker.tables.words import words

_CAPACITANCE, _DISSIPATION, _RESISTANCE = QUANTITIES
_FIELDS = {
    (_DISSIPATION, True): f"max_{_DISSIPATION}",
    (_RESISTANCE, False): f"min_{_RESISTANCE}",
    (CHANGE, True): f"max_{CHANGE}",
    (CHANGE, False): f"max_{CHANGE}",
}
"""The field for a quantity's upper limit (True) or lower limit (False)."""
_TOLERANCE = "tolerance_percent"
_MOST_UNITS_NAMED = 10
# A row of statistics under the units may be rounded.
_SAME_WITHIN = Decimal("0.005")


@dataclass(frozen=True, slots=True)
class ReadColumn:
    """A column of one quantity, at one read point of one test."""

    index: int
    quantity: str
    test: str
    is_initial: bool


@dataclass(frozen=True, slots=True)
class _Limit:
    row: Row
    column: ReadColumn
    value: Decimal
    is_upper: bool


class LimitRows:
    """`columns` are those of one test each. `lot` has the lot's values, which get the limits."""

    def __init__(self, rows: UnitRows, columns: Sequence[ReadColumn], lot: dict[str, Any]) -> None:
        self._rows = rows
        self._columns = columns
        self._lot = lot

    def read(self) -> None:
        """Put the limits into fields. One that no field holds is a doubt if a unit is past it."""
        limits = [limit for row in self._rows.summaries for limit in self._limits_in(row)]
        by_field: dict[tuple[str, str], list[tuple[_Limit, Decimal]]] = {}
        for limit in limits:
            if field := self._field_for(limit):
                by_field.setdefault(field[:2], []).append((limit, field[2]))
        kept = [limit for field, own in by_field.items() for limit in self._keep(*field, own)]
        for limit in kept:
            limit.row.use(limit.column.index)
        for limit in limits:
            if limit not in kept:
                self._doubt_units_past(limit)
            elif len(limit.row.unused) == 1 and _is_only_label(limit.row.unused[0][1]):
                limit.row.use()

    def _limits_in(self, row: Row) -> list[_Limit]:
        said = set(_words_of(row.at(self._rows.table.serial) or row.filled[0]))
        is_upper, is_lower = bool(said & words("upper_limit")), bool(said & words("lower_limit"))
        is_named = bool(said & words("limit"))
        if not (is_upper or is_lower or is_named) or (is_upper and is_lower):
            return []
        limits = []
        for column in self._columns:
            value = self._rows.figure(row, column.index)
            # A row that says only Limit gives the one that matters, which capacitance has not.
            is_clear = is_upper or is_lower or column.quantity != _CAPACITANCE
            if value is not None and is_clear:
                side = is_upper if is_upper or is_lower else column.quantity != _RESISTANCE
                limits.append(_Limit(row, column, value, side))
        extremes = 0 if is_named else sum(map(self._is_extreme, limits))
        return [] if 2 * extremes > len(limits) else limits

    def _is_extreme(self, limit: _Limit) -> bool:
        """Whether a figure under Min or Max is just that of the least or the greatest unit."""
        figures = [figure for _, figure in self._figures(limit.column)]
        extreme = (max if limit.is_upper else min)(figures, default=None)
        if extreme is None or limit.row.line < self._rows.units[0].line:
            return extreme == limit.value
        return abs(extreme - limit.value) <= abs(extreme) * _SAME_WITHIN

    def _field_for(self, limit: _Limit) -> tuple[str, str, Decimal] | None:
        """The test ('' for the part), the field and the value that stand for a limit."""
        column, nominal = limit.column, self._lot["part"].get(_CAPACITANCE)
        traits = traits_of(column.test)
        of_part = column.is_initial and "hot" not in traits
        if name := _FIELDS.get((column.quantity, limit.is_upper)):
            is_of_entry = column.quantity == CHANGE or not of_part
            return column.test if is_of_entry else "", name, abs(limit.value)
        as_delivered = of_part or "electrical" in traits
        if column.quantity != _CAPACITANCE or not as_delivered or type(nominal) is not Decimal:
            return None
        share = 100 * (limit.value - nominal) / nominal * (1 if limit.is_upper else -1)
        return ("", _TOLERANCE, share) if 0 < share <= 100 else None

    def _keep(self, test: str, name: str, own: list[tuple[_Limit, Decimal]]) -> list[_Limit]:
        """Fill one field, unless it is stricter already. Gives the limits that it stands for."""
        holders = self._rows.runs_of(test) if test else [self._lot["part"]]
        strictest, loosest = (max, min) if name.startswith("min_") else (min, max)
        # One field serves both sides and every read point, and must fail no unit that passed.
        value = loosest(value for _, value in own)
        if name == _TOLERANCE and len({limit.is_upper for limit, _ in own}) == 1:
            return []
        for holder in holders:
            holder[name] = strictest(Decimal(holder.get(name, value)), value)
        return [limit for limit, stated in own if holders and stated == value]

    def _doubt_units_past(self, limit: _Limit) -> None:
        bounds = Limits(high=limit.value) if limit.is_upper else Limits(low=limit.value)
        past = [unit for unit, figure in self._figures(limit.column) if not bounds.hold(figure)]
        if past:
            table, row, index = self._rows.table, limit.row, limit.column.index
            text = (
                f"The sheet's limit for {table.header.at(index)} is {row.at(index)}. "
                f"These units are past it: {first_few(past, _MOST_UNITS_NAMED)}."
            )
            self._rows.doubt(text, row, index, limit.column.test)

    def _figures(self, column: ReadColumn) -> Iterator[tuple[str, Decimal]]:
        serial = self._rows.table.serial
        for row in self._rows.units:
            if (figure := self._rows.figure(row, column.index)) is not None:
                yield row.at(serial), figure


def _words_of(label: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", label.casefold())


def _is_only_label(label: str) -> bool:
    return set(_words_of(label)) <= words("upper_limit") | words("lower_limit") | words("limit")
