"""A record's conditions, from its columns of figures and from the prose about it."""

import re
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any

from checker.common.fields import Field
from checker.common.formatting import number, quoted
from checker.intake.documents.counts import Run
from checker.intake.documents.facts import Facts
from checker.intake.documents.layout.columns import FIGURES, Column, may_hide_unit
from checker.intake.documents.layout.records import Record
from checker.intake.values import conditions
from checker.intake.values.candidates import Conditions
from checker.intake.values.columns import column_of
from checker.intake.values.entries import settle_figures
from checker.intake.values.header_units import unit_in
from checker.intake.values.marks import without_marks
from checker.intake.values.wording import one_line, plain, rules, says
from checker.lots.form import standard_fields
from checker.part_numbers.decode import decode
from checker.tables.sheets import Date, Unreadable

_READ = (*FIGURES, "biased_cycles")
_WORD = re.compile(r"[^\W\d]+")
_FIGURE = re.compile(r"[0-9]+(?:[.,][0-9]+)*")
_READ_POINTS = re.compile(r"\n|; ?|, | ?/ ?")


def part_of(facts: Facts) -> Facts:
    """The facts, with the ratings that the part number gives."""
    return _implied_by(facts.get("part_number", "")) | facts


@lru_cache(maxsize=256)
def _implied_by(part_number: str) -> Facts:
    decoded = decode(part_number)
    implied = {name: getattr(decoded, name) for name in ("rated_voltage_v", "dielectric")}
    return {name: value for name, value in implied.items() if value}


def figures_of(
    record: Record, run: Run, kind: str | None, test: str, facts: Facts, texts: list[str]
) -> Conditions:
    """Each field comes from its column, or else from the nearest text that speaks of it."""
    part = part_of(facts)
    if kind and conditions.takes(kind, "range_in_requirement"):
        texts = [*texts, record.text("requirement")]
    own = Conditions()
    for column, cell in record.under(*FIGURES):
        own.add(read_figure_cell(cell, column, record, kind, test, part))
    prose = [conditions.read(text, kind, part) for text in texts]
    _hold_against(own, prose[0])
    if run.read_point and conditions.takes(kind, name := run.read_point[0]) and run.read_point[1]:
        own.unsettled.pop(name, None)
        own.values[name] = int(run.read_point[1]) if name == "cycles" else run.read_point[1]
    result = Conditions()
    for name in _READ:
        found = next((c for c in (own, *prose) if name in c.values | c.unsettled), None)
        if found and name in found.unsettled:
            result.unsettled[name] = found.unsettled[name]
        elif found:
            result.values[name] = found.values[name]
    _doubt_totals(record, kind, result)
    return result


def read_figure_cell(
    cell: str, column: Column, record: Record, kind: str | None, test: str, part: Facts
) -> Conditions:
    """A cell under the header of a figure, read as `check` reads it unless it is prose."""
    text = cell if isinstance(cell, Unreadable | Date) else without_marks(cell)
    role = _role(text, column, kind)
    if kind in ("capacitance", "dissipation-factor") and text.endswith(("Vrms", "V rms")):
        text = text.removesuffix("rms").strip()  # These are measured with an alternating voltage.
    if role == "hours" and not conditions.takes(kind, role):
        return Conditions()  # It may be a dwell or a soak, which is no duration of the test.
    try:
        return _as_check_reads(_last_read_point(text, role), role, column, record, test, part)
    except ValueError as error:
        found = _as_prose(text, kind, part)
        if role == "low_temperature_c" and found.values.keys() == {"temperature_c"}:
            found.values = {role: found.values["temperature_c"]}
        is_stated = re.search("[0-9#]", text) and not says("no_figure", text)
        if is_stated and not found.values:
            found.unsettled.setdefault(role, str(error))
        return found


def _role(text: str, column: Column, kind: str | None) -> str:
    """A column of durations may hold hours for one test and cycles for the next."""
    if column.role not in ("hours", "cycles"):
        return column.role
    if _WORD.search(text):
        is_time = unit_in(_FIGURE.sub(" ", text), "h") not in ("", "min")  # Or a minimum.
        return "cycles" if "cyc" in plain(text) else "hours" if is_time else column.role
    if "cyc" in plain(column.header) and conditions.takes(kind, "cycles") and kind:
        return "cycles"
    return "hours" if unit_in(column.header, "h") else column.role


def _last_read_point(text: str, role: str) -> str:
    """Of '250, 500, 1000', the last. '500/1000' is left, since it may be a test half done."""
    points = _READ_POINTS.split(text)
    if role not in ("hours", "cycles") or len(points) < (3 if "/" in text else 2):
        return text
    found = [re.fullmatch(r"(?i)([0-9,]{1,6}) ?(h\w*|cyc\w*)?", point) for point in points]
    figures = [int(f"0{one[1].replace(',', '')}") for one in found if one]
    return points[-1] if len(figures) == len(points) and figures == sorted({*figures}) else text


@cache
def field_of(name: str) -> Field:
    return next(field for field in standard_fields() if field.path == f"inspections.{name}")


def _as_check_reads(
    text: str, role: str, column: Column, record: Record, test: str, part: Facts
) -> Conditions:
    reader = column_of(field_of(role))
    unit = unit_in(column.header, reader.unit) if reader.unit else ""
    if not unit and not _WORD.search(text) and may_hide_unit(column.header):
        raise ValueError(f"{quoted(text)} has no unit, and its header gives none that is known.")
    if role == "hours" and not test.startswith("other.") and not test.endswith(".vibration"):
        unit = unit or "h"  # These tests run for hours, never for minutes.
    entry: dict[str, Any] = {"test": test}
    if (value := reader.read(text, unit, column.header, record.table.convention)) is not None:
        entry[role] = value
    unsettled = dict(settle_figures(entry, part.get("rated_voltage_v")))
    values = {name: entry[name] for name in _READ if name in entry and name not in unsettled}
    return Conditions(values, unsettled, bool(values) and not unsettled and "remarks" not in entry)


def _as_prose(text: str, kind: str | None, part: Facts) -> Conditions:
    """What a cell says, if it is more than figures of one quantity: '125 °C, 85 % RH'."""
    if isinstance(text, Unreadable | Date):
        return Conditions()
    found = conditions.read(text, kind, part)
    quantities = {name.removeprefix("low_") for name in found.values}
    is_worded = any(len(word) > 2 and not says("of_a_figure", word) for word in _WORD.findall(text))
    return found if is_worded or len(quantities) > 1 else Conditions()


def _hold_against(own: Conditions, prose: Conditions) -> None:
    """A column and the conditions beside it must agree."""
    for name in own.values.keys() & prose.values.keys():
        if Decimal(one := own.values[name]) != (other := prose.values[name]):
            own.unsettled[name] = f"is both {number(one)} and {number(other)}."


def _doubt_totals(record: Record, kind: str | None, found: Conditions) -> None:
    """A sum over all units is no duration."""
    for name in ("hours", "cycles"):
        if found.values.get(name, 0) > rules()["limits"][f"most_{name}"]:
            found.unsettled[name] = f"{number(found.values.pop(name))} may be a sum over all units."
    totals = [(c.header, cell) for c, cell in record.under("total") if re.search("[1-9]", cell)]
    lengths = [name for name in ("cycles", "hours") if kind and conditions.takes(kind, name)]
    if totals and lengths and not (found.values | found.unsettled).keys() & {*lengths}:
        shown = quoted(one_line(": ".join(totals[0])))
        found.unsettled[lengths[0]] = f"is not stated. {shown} may be a sum over all units."
