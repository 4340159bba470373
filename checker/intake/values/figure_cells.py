"""Which figure of a tolerance, a range or a bound counts for each field. See cells.py."""

import re
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from typing import Any

from checker.common.bound import Bound
from checker.common.fields import Field
from checker.common.formatting import quoted
from checker.intake.releases import earlier_release
from checker.intake.values.header_units import OF_RATING, unit_in
from checker.tables import values
from checker.tables.figures import Spread, TimesRated, read_figure, read_voltage
from checker.tables.headers import Cell
from checker.tables.words import words

ALSO_STATED = "voltage_v.by-rating"
"""Holds the multiple in '50 V (2 x rated)' until it has been compared with the volts."""

# A humidity test may run half of its units at a volt or so, which is a test of its own.
_LOW_VOLTAGE_V = 2


class Several(dict[str, Any]):
    """The values of several fields of one section, from one cell."""


def _figure(unit: str, cell: Cell) -> Decimal | Spread | None:
    text = values.stated(cell.text)
    return read_figure(text, unit, cell.unit, cell.convention) if text else None


def _nominal(figure: Decimal | Spread | None, cell: Cell) -> Decimal | None:
    if not isinstance(figure, Spread):
        return figure
    if figure.nominal is None:
        raise ValueError(f"{quoted(cell.text)} is not one number. Give a single value.")
    return figure.nominal


def set_point(unit: str, cell: Cell) -> Decimal | None:
    return _nominal(_figure(unit, cell), cell)


def milder_end(field: Field, cell: Cell) -> object:
    """A test's set point. A range of temperatures is left for its entry to settle."""
    if field.unit == "h" and earlier_release() != "0.1":
        _refuse_minutes_or_minimum(cell.text)
    cell = cell._replace(unit=cell.unit or unit_in(cell.header, field.unit))
    figure = _figure(field.unit, cell)
    if not isinstance(figure, Spread) or figure.nominal is not None or _is_offset(cell):
        return _nominal(figure, cell)
    return figure if field.unit == "°C" else figure.low


def _refuse_minutes_or_minimum(text: str) -> None:
    """'1000 min' is taken for minutes only if they make half hours, or less than an hour."""
    found = re.fullmatch(r"(?i)([0-9]{2,9}) ?min(\.?)", text.strip())
    if found and (found[2] or (int(found[1]) > 60 and int(found[1]) % 30)):
        raise ValueError(
            f"{quoted(text)} may be minutes or a minimum. Write minutes, or ≥{found[1]} h."
        )


def _is_offset(cell: Cell) -> bool:
    """Whether a range is only a tolerance, such as ±3 or +24/-0, with no set point."""
    return cell.text.lstrip().startswith(("±", "+/-", "+-")) or cell.text.endswith("-0")


def test_voltage(_: Field, cell: Cell) -> object:
    text = values.stated(cell.text)
    if not text:
        return None
    if text.casefold() in words("no_voltage"):
        return Decimal(0)
    if cell.unit in OF_RATING:
        text = f"{text} {cell.unit}" if text[-1].isdigit() else text
        cell = cell._replace(text=text, unit="V")
    if found := re.fullmatch(r"(.+?) ?\((.+)\)", text[:100]):
        with suppress(ValueError):
            both = {type(v): v for v in (_applied(Cell(t, *cell[1:])) for t in found.groups())}
            if both.keys() == {Decimal, TimesRated}:
                return Several({"voltage_v": both[Decimal], ALSO_STATED: both[TimesRated]})
    first, *others = re.split(r"(?i) and | & ", text)
    if len(others) == 1:
        with suppress(ValueError):
            high, low = (_volts(Cell(t, *cell[1:]), min) for t in (first, others[0]))
            if isinstance(high, TimesRated) and isinstance(low, Decimal) and low <= _LOW_VOLTAGE_V:
                return Several(voltage_v=high, remarks=f"Voltage: {text}")
    return _applied(Cell(text, *cell[1:]))


def _applied(cell: Cell) -> Decimal | TimesRated:
    """Volts or a multiple. '2X' and '200%' are of the rating, and a range has its milder end."""
    multiple = r"([0-9.]+)(?:(?: ?- ?| to )[0-9.]+(?= ?[x×%].))?( ?[xX×%])(.*)"
    if found := re.fullmatch(multiple, cell.text):
        with suppress(ValueError):
            figure = read_voltage(f"{found[1]}{found[2]}{found[3] or ' rated'}")
            if not isinstance(figure, Spread):
                return figure
    return _volts(cell, min)


def _volts(cell: Cell, pick: Callable[..., Decimal]) -> Decimal | TimesRated:
    figure = read_voltage(cell.text, cell.unit, cell.convention)
    if not isinstance(figure, Spread):
        return figure
    if pick is min and (figure.nominal is not None or figure.low < 0):
        return _nominal(figure, cell) or Decimal(0)
    return pick(figure.high, figure.low, key=abs)


def applied_voltage(_: Field, cell: Cell) -> object:
    """The harsher end, since the part must stand all of it."""
    text = values.stated(cell.text)
    return _volts(Cell(text, *cell[1:]), max) if text else None


def rated_voltage(_: Field, cell: Cell) -> object:
    text = values.stated(cell.text)
    figure = read_voltage(text, cell.unit, cell.convention) if text else None
    if isinstance(figure, tuple):
        raise ValueError(f"{quoted(text)} is not one number. Give the rating in volts.")
    return figure


def highest(field: Field, cell: Cell) -> object:
    figure = _figure(field.unit, cell)
    return figure.high if isinstance(figure, Spread) else figure


def lowest(field: Field, cell: Cell) -> object:
    figure = _figure(field.unit, cell)
    return figure.low if isinstance(figure, Spread) else figure


def worst_measured(field: Field, cell: Cell) -> object:
    """The worse end of a range of margins or voids. A tolerance only bounds it."""
    is_void = field.unit == "%"
    if is_void and _is_none_found(cell.text):
        return Decimal(0)
    figure = _figure(field.unit, cell)
    if not isinstance(figure, Spread):
        return figure
    worst = figure.high if is_void else figure.low
    return (
        worst if figure.nominal is None else Bound("≤" if is_void else "≥", max(worst, Decimal(0)))
    )


def _is_none_found(text: str) -> bool:
    said = set(text.casefold().split()) - words("counted_things")
    return len(said) == 1 and said <= words("zero") - {"no"}


def either_limit(field: Field, cell: Cell) -> object:
    """One of a pair of fields, min and max. A range, or ±15%, gives both."""
    figure = _figure(field.unit, cell)
    if not isinstance(figure, Spread):
        return figure
    if figure.nominal:
        return figure.nominal
    low, high = field.name.replace("max", "min"), field.name.replace("min", "max")
    return Several({low: figure.low, high: figure.high})


def farthest_from_zero(field: Field, cell: Cell) -> object:
    figure = _figure(field.unit, cell)
    return max(figure.high, figure.low, key=abs) if isinstance(figure, Spread) else figure


def plus_or_minus(field: Field, cell: Cell) -> object:
    figure = _figure(field.unit, cell)
    if not isinstance(figure, Spread):
        return figure
    if figure.low != -figure.high:
        raise ValueError(f"{quoted(cell.text)} is not the same both ways. Give one percentage.")
    return figure.high


def capacitance(field: Field, cell: Cell) -> object:
    # Datasheets leave the ± out: 150 nF, 10%.
    if found := re.fullmatch(r"([0-9.]+ ?[^\W0-9]+),? ([0-9.]+ ?%)", cell.text):
        cell = Cell(f"{found[1]} ±{found[2]}", *cell[1:])
    figure = _figure(field.unit, cell)
    nominal = _nominal(figure, cell)
    if not isinstance(figure, Spread) or not nominal or figure.low + figure.high != 2 * nominal:
        return nominal
    tolerance = round((figure.high - nominal) / nominal * 100, 6).normalize()
    return Several({field.name: nominal, "tolerance_percent": Decimal(f"{tolerance:f}")})


def reading(field: Field, cell: Cell) -> object:
    """One unit's reading, or OPEN or SHORT."""
    if not cell.text[:1].isdigit():
        for fault in ("open", "short"):
            if cell.text.strip().casefold() in words(fault):
                return Several(fault=fault)
    return set_point(field.unit, cell)
