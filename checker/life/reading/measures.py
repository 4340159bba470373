"""Columns that give the unit of the readings beside them, as a source meter writes them.

`Reading, Unit, Value, Unit` over `1.7e-06, Amp DC, 100.0, Volt DC` names no unit under test.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from checker.common.errors import InputError
from checker.common.formatting import quoted
from checker.life.reading.columns import Headers, header_suggests
from checker.tables import units
from checker.tables.headers import key
from checker.tables.sheets import Row
from checker.tables.table import Heading, Table
from checker.tables.words import words

_FIELDS = ("current_ua", "resistance_ohm", "voltage_v")
_DIRECT_CURRENT = re.compile(r"[ _(]*dc\)?$", re.IGNORECASE)
_PLAIN = re.compile(r"[-+]?[0-9.,]+([eE][-+]?[0-9]+)?")


@dataclass(frozen=True)
class _Measure:
    """A column of units. `symbols` has the symbol of each spelling in it."""

    index: int
    field: str
    symbols: dict[str, str]


def apply_measures(table: Table, rows: Sequence[Row], headers: Headers) -> set[int]:
    """Give each such column's unit to its readings, in the table. Returns the columns' indices."""
    measures = list(_measures(table, rows, headers))
    taken = {measure.index for measure in measures}
    if "unit" in table.headings and taken:
        table.headings["unit"] = [h for h in table.headings["unit"] if h.index not in taken]
        if not table.headings["unit"]:
            del table.headings["unit"]
    for measure in measures:
        is_only = sum(other.field == measure.field for other in measures) == 1
        _apply(measure, table, rows, headers, is_only=is_only)
    return taken


def _measures(table: Table, rows: Sequence[Row], headers: Headers) -> Iterator[_Measure]:
    for index, header in enumerate(table.header.cells):
        is_set = headers.is_ignored(header) or key(header) in map(key, headers.chosen.values())
        if is_set or header.casefold() not in words("life_unit_of_measure"):
            continue
        spellings = dict.fromkeys(filter(None, (row.at(index) for row in rows)))
        for field in _FIELDS if spellings else ():
            symbols = {text: _symbol(text, headers.columns[field].unit) for text in spellings}
            # Before the readings, or beside a header with a unit, a lone A may be a part's name.
            is_name = list(spellings) == ["A"] and any(
                heading.unit or heading.index > index
                for name in _FIELDS[:2]
                for heading in table.headings.get(name, ())
            )
            if all(symbols.values()) and not is_name:
                yield _Measure(index, field, symbols)


def _symbol(text: str, like: str) -> str:
    bare = _DIRECT_CURRENT.sub("", text)
    # A bare prefix is more likely a part's name than kilohms.
    return "" if bare.casefold() in "kmgt" else units.symbol(bare, like) or ""


def _apply(
    measure: _Measure, table: Table, rows: Sequence[Row], headers: Headers, *, is_only: bool
) -> None:
    field, symbols = measure.field, measure.symbols
    symbol = next(iter(symbols.values()))
    known = table.headings.get(field, [])
    index = known[0].index if is_only and len(known) == 1 else _beside(measure, table)
    text = table.header.at(index)
    if any(h.index == index and h.unit and {h.unit} != set(symbols.values()) for h in known):
        message = f"{quoted(text)} has another unit than the column that gives its unit, {symbol}."
        raise InputError(table.problem(table.header, field, message))
    if len(set(symbols.values())) > 1:
        for row in rows:
            if _PLAIN.fullmatch(row.at(index)) and row.at(measure.index):
                row.cells[index] += f" {symbols[row.at(measure.index)]}"
    if is_only or any(heading.index == index for heading in known):
        others = [heading for heading in known if heading.index != index]
        table.headings[field] = [*others, Heading(index, text, headers.columns[field], symbol)]
    elif not text.endswith(")"):
        table.header.cells[index] = f"{text} ({symbol})"


def _beside(measure: _Measure, table: Table) -> int:
    """The column whose unit it is: the one before it, or else the one after."""
    others = (found for field, found in table.headings.items() if field != measure.field)
    taken = {heading.index for found in others for heading in found}
    for index in (measure.index - 1, measure.index + 1):
        header = table.header.at(index) if index >= 0 else ""
        if header and index not in taken and not header_suggests(header, "harmless"):
            return index
    message = (
        f"column {measure.index + 1} gives a unit, but it is not clear of what. "
        f"Give --column {measure.field}=HEADER."
    )
    raise InputError(table.problem(table.header, None, message))
