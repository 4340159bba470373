"""Readings of current or resistance: which columns are units, and what their cells mean."""

import math
import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from checker.common.errors import InputError, Problem
from checker.common.formatting import first_few, number, quoted
from checker.life.reading.columns import header_suggests, usual
from checker.life.reading.fates import FAILED, fate_named, plain_words
from checker.life.reading.table import LifeTable, option, short_name
from checker.life.settings import settings
from checker.life.statistics.estimates import Floats
from checker.tables import units
from checker.tables.figures import split_bound
from checker.tables.words import words

_NAME_AND_UNIT = re.compile(r"(.+?) ?[(\[](.+)[)\]]|(.+)[_ /]([pnuμm]?A|[kMGT]?(?:Ω|ohms?))", re.I)
_CHANNEL = re.compile(r"(ch|chan|channel|c|cap|dut|s/?n|unit|pos|ir|i|r)[ _#-]*[0-9]+", re.I)
_SCPI_OVER = re.compile(r"[-+]?9[.,]9[0-9]*[eE]\+?0?37")
_FIGURE = re.compile(r"[-+<>≥≤]? ?[.,]?[0-9]")
_OTHER_QUANTITIES = ("°C", "V", "%", "h")
_ASK = "Put the unit in each header, as in CH1 (nA), or give --readings-in A, nA, Gohm or the like."


@dataclass(frozen=True)
class Readings:
    """One unit's rows, and the value in every row: in µA, or in Ω. Over range is infinite."""

    name: str
    rows: NDArray[np.intp]
    value: Floats
    is_resistance: bool


def reading_unit(text: str) -> str | None:
    """The symbol of a unit of current or of resistance. A bare prefix is neither."""
    return units.symbol(text, "µA") or (
        units.symbol(text, "Ω") if text.lower() not in "kmgt" else None
    )


def is_long(table: LifeTable) -> bool:
    """Whether each row is one reading of one unit."""
    return table.has("current_ua") or table.has("resistance_ohm") or table.repeats_units()


def unit_columns(table: LifeTable) -> tuple[int, int]:
    """How many unknown columns are plainly a unit's readings, and how many more may be."""
    plain = possible = 0
    for index, header in table.unused_columns().items():
        if table.field_at(index) or not _has_figures(table, index) or _is_not_a_unit(header):
            continue
        if _name_and_unit(header)[1] or _CHANNEL.fullmatch(header):
            plain += 1
        elif not any(header_suggests(header, f"like_{x}") for x in ("stress", "count", "status")):
            possible += not header_suggests(header, "harmless")
    return plain, possible


def read_long(table: LifeTable, stated_unit: str, limit_ua: float) -> list[Readings]:
    field = "current_ua" if table.has("current_ua") else "resistance_ohm"
    if not table.has(field):
        raise table.refusal(
            f"has no column of readings. Give {option('current_ua', 'HEADER')}, or "
            f"{option('resistance_ohm', 'HEADER')}. {table.headers_found}"
        )
    heading = table.heading(field)
    # The option --column current_ua=HEADER only names a column, whatever unit its cells are in.
    is_assumed = not (heading.unit or stated_unit) and table.unit_of(heading) == "µA"
    given_in = heading.unit or stated_unit or table.unit_of(heading)
    if not given_in and next(filter(None, table.cells(heading.index)), "")[-1:].isdigit():
        raise table.refusal(f"{quoted(heading.text)} has no unit. {_ASK.replace('each', 'the')}")
    if heading.unit and stated_unit not in ("", heading.unit):
        table.notes.append(Problem(f"the file's own unit, {heading.unit}, was used.", table.file))
    if given_in and _is_resistance(given_in) != (field == "resistance_ohm"):
        raise table.refusal(f"{quoted(heading.text)} cannot be in {given_in}.")
    value = _values(table, heading.index, field, given_in, resistance=field == "resistance_ohm")
    for status in table.headings("status"):
        table.mark_used(status.index)
        failed = np.array([fate_named(cell) == FAILED for cell in table.cells(status.index)])
        value[failed] = 0 if field == "resistance_ohm" else np.inf
    rows: dict[str, list[int]] = defaultdict(list)
    for index, name in enumerate(_unit_names(table)):
        rows[name].append(index)
    readings = [Readings(n, np.array(r), value, field == "resistance_ohm") for n, r in rows.items()]
    if is_assumed and not any(map(_has_unit, table.cells(heading.index)[:3])):
        own = [replace(each, value=value[each.rows]) for each in readings]
        _require_microamperes(table, own, limit_ua)
    return readings


def read_wide(table: LifeTable, stated_unit: str, limit_ua: float) -> list[Readings]:
    readings: dict[str, Readings] = {}
    assumed = []
    headers = _unit_headers(table)
    for index, header in headers.items():
        name, given_in = _name_and_unit(header)
        if name != header and not given_in:
            raise table.refusal(
                f"{quoted(header)} is not a current or a resistance. If it is not a unit under "
                f"test, give {option('ignore', header)}."
            )
        if name in readings:
            raise table.refusal(f"{quoted(name)} heads two columns.")
        unit = given_in or stated_unit or "µA"
        value = _values(table, index, name, unit, resistance=_is_resistance(unit))
        readings[name] = Readings(name[:100], np.arange(len(value)), value, _is_resistance(unit))
        if not (given_in or stated_unit or any(map(_has_unit, table.cells(index)[:3]))):
            assumed.append(readings[name])
    if not readings:
        raise table.refusal(
            f"needs unit and current_ua columns, or a column for each unit. {table.headers_found}"
        )
    table.raise_problems()
    if assumed:
        _require_microamperes(table, assumed, limit_ua)
    return list(readings.values())


def stated_unit_of(text: str | None) -> str:
    """The symbol of the unit that --readings-in names, or ''."""
    unit = reading_unit(text) if text else ""
    if unit is None:
        raise InputError(
            f"--readings-in takes a unit such as A, nA or Gohm, not {quoted(text or '')}"
        )
    return unit


def _is_resistance(unit: str) -> bool:
    return unit.endswith("Ω")


def _has_unit(cell: str) -> bool:
    return bool(_FIGURE.match(cell)) and cell.endswith("A")


def _name_and_unit(header: str) -> tuple[str, str | None]:
    found = _NAME_AND_UNIT.fullmatch(unicodedata.normalize("NFKC", header))
    # 'Unit A' is a name, but 'CH1 A' is in amperes.
    if not found or (found[4] in ("a", "A") and not found[3][-1].isdigit()):
        return header, None
    return found[1] or found[3], reading_unit(found[2] or found[4])


def _has_figures(table: LifeTable, index: int) -> bool:
    return any(_FIGURE.match(cell) or _mark(cell, False) == math.inf for cell in table.cells(index))


def _is_not_a_unit(header: str) -> bool:
    found = _NAME_AND_UNIT.fullmatch(header)
    if found and found[2] and any(units.symbol(found[2], like) for like in _OTHER_QUANTITIES):
        return True
    name, unit = _name_and_unit(header)
    # 'Sample 3 (µA)' is a unit, though 'Sample' and 'Total (µA)' are not.
    numbered = name[-1:].isdigit() and (unit or name.casefold().startswith("sample"))
    return not numbered and header_suggests(name, "not_a_unit")


def _unit_headers(table: LifeTable) -> dict[int, str]:
    headers = {}
    for index, header in table.unused_columns().items():
        cells = table.cells(index)
        counter = len(cells) > 3 and cells[1:] in (
            [str(n) for n in range(start, start + len(cells) - 1)] for start in (1, 2)
        )
        name, unit = _name_and_unit(header)
        if (counter and not unit and not _CHANNEL.fullmatch(name)) or not _has_figures(
            table, index
        ):
            continue
        if not header:
            raise table.refusal(f"column {index + 1} has readings, but no unit's name above them.")
        near = None if table.field_at(index) or unit else usual().nearest(header)
        if near and near.name in ("temperature_c", "voltage_v") and not table.has(near.name):
            raise table.refusal(
                f"{quoted(header)} is not a known header. Is it {near.name}? If so, give "
                f"{option(near.name, header)}; if not, give {option('ignore', header)}."
            )
        if not (_is_not_a_unit(header) or (table.field_at(index) and len(header) > 1)):
            headers[index] = header
    numbered = [h for h in headers.values() if re.search("[0-9]", _name_and_unit(h)[0])]
    odd = [h for h in headers.values() if h not in numbered and not _name_and_unit(h)[1]]
    if odd and len(numbered) > len(odd):
        raise table.refusal(
            f"is {quoted(odd[0])} a unit under test, like {quoted(numbered[0])}? If so, put its "
            f"unit of current in the header. If not, give {option('FIELD', odd[0])}, where FIELD "
            "is temperature_c, voltage_v or ignore."
        )
    return headers


def _unit_names(table: LifeTable) -> list[str]:
    """Several columns may name a unit together, such as its board and channel."""
    columns = [table.words_at(heading, short_name) for heading in table.headings("unit")]
    naming = [column for column in columns if len(set(column)) < len(column)] or columns[:1]
    if not naming or (len(set(naming[0])) == len(naming[0]) > 2):
        return ["1"] * len(table.rows)
    return [" ".join(names) for names in zip(*naming, strict=True)]


def _values(table: LifeTable, index: int, name: str, given_in: str, *, resistance: bool) -> Floats:
    base = "Ω" if resistance else "µA"
    unit = given_in or base

    def read(cell: str) -> float | None:
        if table.is_plain(cell) and not _SCPI_OVER.fullmatch(cell) and given_in:
            return table.number(cell, unit, unit)
        if (mark := _mark(cell, resistance)) is not None:
            return mark
        sign, rest = split_bound(cell) if _FIGURE.match(cell) else (None, cell)
        if sign is None:
            return table.number(cell, unit, given_in)
        # Past the meter's range on the side of a breakdown, or else the range's end will do.
        if (sign in "<≤") == resistance:
            return 0 if resistance else math.inf
        return table.number(rest, unit, given_in)

    size = float(units.convert(Decimal(1), unit, base))
    return np.abs(table.floats_at(index, name, read)) * size


def _mark(cell: str, resistance: bool) -> float | None:
    """The value that a logger's word stands for, which is NaN for no reading; else None."""
    said = {cell.casefold(), plain_words(cell)}
    if _SCPI_OVER.fullmatch(cell) or said & words("life_over_range"):
        return math.inf
    if said & words("life_failed"):
        return 0 if resistance else math.inf
    if said & words("life_under_range"):
        return 0 if resistance else math.nan
    if said & words("life_open_circuit"):
        return math.nan if resistance else 0
    return math.nan if said & words("life_no_reading") else None


def _require_microamperes(table: LifeTable, readings: list[Readings], limit_ua: float) -> None:
    """Bare numbers are taken as µA only if they make sense so."""
    traces = [each.value[np.isfinite(each.value) & (each.value > 0)] for each in readings]
    traces = [trace for trace in traces if len(trace)]
    why = None
    if all(header_suggests(each.name, "like_resistance") for each in readings):
        why = "their headers suggest resistances"
    elif traces:
        usual_value = float(np.median([np.quantile(trace, 0.25) for trace in traces]))
        thirds = [np.array_split(trace, 3) for trace in traces if len(trace) >= 6]
        falling = sum(np.median(last) < 0.9 * np.median(middle) for _, middle, last in thirds)
        if not settings().assumed_units.least_current_ua <= usual_value < limit_ua:
            fate = "survive" if usual_value < limit_ua else "fail at once"
            why = (
                f"they are about {number(float(f'{usual_value:.2g}'))}, and in µA all would {fate}"
            )
        elif 2 * falling > len(traces):
            why = "they fall with time, as resistances do"
    names = first_few(quoted(each.name) for each in readings)
    if why:
        raise table.refusal(
            f"what unit are the readings of {names} in? None is given, and {why}. {_ASK}"
        )
    table.notes.append(
        Problem("currents whose header gives no unit are taken to be in µA.", table.file)
    )
