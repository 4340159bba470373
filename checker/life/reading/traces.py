"""Leakage against time: a row for each reading (long), or a column for each unit (wide)."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from checker.common.errors import Problem
from checker.common.formatting import number, quoted
from checker.life.cautions import some_of
from checker.life.data import Trace
from checker.life.reading.clock import Clock, read_clock
from checker.life.reading.currents import Readings, is_long, read_long, read_wide, stated_unit_of
from checker.life.reading.labels import temperatures_at
from checker.life.reading.table import LifeTable, short_name
from checker.life.reading.times import kind_of
from checker.life.settings import settings
from checker.life.statistics.estimates import Floats
from checker.life.statistics.set_points import TEMPERATURE, VOLTAGE, Stress
from checker.life.statistics.stress import Condition, condition_of
from checker.tables.words import words

Rows = NDArray[np.intp]
Monitors = dict[Stress, Floats]

_OF_LIVES = ("status", "failure_mode", "time_lower", "mttf")
_FIELDS = {TEMPERATURE: "temperature_c", VOLTAGE: "voltage_v"}


def read_traces(
    table: LifeTable,
    stated: Condition,
    *,
    readings_in: str | None = None,
    limit_ua: float | None = None,
) -> tuple[list[Trace], str]:
    """The traces, and the symbol of their time unit. `stated` fills what the file leaves out."""
    if kind_of(table) != "leakage" and any(map(table.has, _OF_LIVES)) and not is_long(table):
        raise table.refusal("is a table of lives, not of currents. Use bmecheck life fit.")
    limit, unit = limit_ua or settings().leakage.limit_ua, stated_unit_of(readings_in)
    clock, monitors = read_clock(table), _monitors(table)
    lots = np.array(
        table.words("lot", short_name) if table.is_filled("lot") else [""] * len(clock.time)
    )
    readings = read_long(table, unit, limit) if is_long(table) else read_wide(table, unit, limit)
    table.finish()
    traces, silent = [], []
    for each in readings:
        if np.isnan(each.value[each.rows]).all():
            silent.append(quoted(each.name))
        for lot in dict.fromkeys(lots[each.rows].tolist()):
            own = each.rows[lots[each.rows] == lot]
            for rows in _by_test(own, clock, monitors):
                if not np.isnan(each.value[rows]).all():
                    trace = _trace(table, replace(each, rows=rows), clock, monitors, stated, limit)
                    traces.append(replace(trace, lot=lot or None))
    if silent:
        table.notes.append(Problem(f"there are no readings of {some_of(silent)}.", table.file))
    table.raise_problems()
    if not traces:
        raise table.refusal("has no readings of current.")
    table.notes[:] = dict.fromkeys(table.notes)
    return _levelled(traces), clock.unit


def _monitors(table: LifeTable) -> Monitors:
    """Each row's temperature and voltage, from the first column that gives it."""
    monitors = {stress: np.full(len(table.rows), np.nan) for stress in _FIELDS}
    blanks = words("life_no_reading")
    for stress, name in _FIELDS.items():
        for heading in table.headings(name)[:1]:
            if stress is TEMPERATURE:
                monitors[stress] = temperatures_at(table, heading, blanks)
            else:
                given_in = table.unit_of(heading)
                monitors[stress] = np.abs(
                    table.numbers_at(heading.index, name, "V", given_in, blanks)
                )
    return monitors


def _by_test(rows: Rows, clock: Clock, monitors: Monitors) -> list[Rows]:
    """A board's positions are used again, so a name stands for one unit in each test.

    Tests are told apart when time starts again at another stress.
    """
    if clock.kind == "daily" or (np.diff(clock.time[rows]) > 0).all():
        return [rows]
    levels = [np.nan_to_num(s.levelled(values[rows])[0]).tolist() for s, values in monitors.items()]
    tests: dict[tuple[float, ...], list[int]] = defaultdict(list)
    for row, *level in zip(rows.tolist(), *levels, strict=True):
        tests[tuple(level)].append(row)
    times = [np.sort(clock.time[each]) for each in tests.values()]
    together = max(time[0] for time in times) <= min(time[:2][-1] for time in times)
    return [np.array(each) for each in tests.values()] if together else [rows]


def _trace(
    table: LifeTable,
    readings: Readings,
    clock: Clock,
    monitors: Monitors,
    stated: Condition,
    limit_ua: float,
) -> Trace:
    name, time = readings.name, clock.since_start(readings.rows)
    order = time.argsort(kind="stable")
    order = order[~np.isnan(readings.value[readings.rows[order]])]
    rows, time = readings.rows[order], time[order]
    if len(again := rows[1:][np.diff(time) == 0]):
        repeated = np.zeros(len(clock.time), dtype=bool)
        repeated[again] = True
        table.refuse_rows(repeated, "time", f"unit {quoted(name)} has two readings at this time.")
    value = readings.value[rows]
    # A breakdown may pull the supply down, so the stress is judged before it.
    broken = value == 0 if readings.is_resistance else value >= limit_ua
    working = rows[~broken] if not broken.all() else rows
    condition = condition_of(
        *(_set_point(table, name, s, values[working], stated) for s, values in monitors.items())
    )
    if readings.is_resistance:
        if not condition.voltage_v:
            raise table.refusal(
                "holds resistances, which give currents only with their voltage. Add a column "
                "voltage_v, or give --voltage-v."
            )
        value = _currents(value, condition.voltage_v, limit_ua)
    return Trace(name, time, value, condition)


def _currents(ohms: Floats, voltage_v: float, limit_ua: float) -> Floats:
    with np.errstate(divide="ignore"):
        current = 1e6 * voltage_v / ohms
    # A resistance too high to measure is a sound part, not the zero current of an open circuit.
    least = current[current > 0].min(initial=limit_ua / settings().leakage.open_circuit_ratio)
    return np.where(current > 0, current, least)


def _set_point(
    table: LifeTable, unit: str, stress: Stress, readings: Floats, stated: Condition
) -> float:
    """The level that a monitored stress was held at, or NaN if nothing gives it."""
    field, readings = _FIELDS[stress], readings[~np.isnan(readings)]
    given: float | None = getattr(stated, field)
    if not len(readings):
        return np.nan if given is None else given
    middle = float(np.median(readings))
    tolerance = stress.tolerance(middle)
    steady = np.abs(readings - middle) <= 2 * tolerance
    # The first reading may come before the oven is warm, or the supply is on.
    if steady[1:].sum() < settings().leakage.steady_share * (len(steady) - 1):
        raise table.refusal(
            f"the {stress.name} of unit {quoted(unit)} changes during its trace, from "
            f"{number(float(readings.min()))} to {number(float(readings.max()))} {stress.unit}. "
            "A test in steps has no one condition; in separate tests, give units separate names."
        )
    if not steady.all():
        message = f"some readings of {stress.name} stray from the set point, and were passed over."
        table.notes.append(Problem(message, table.file))
    if given is not None:
        if abs(given - middle) > tolerance:
            message = f"is about {number(middle)} in the file, but {number(given)} as an option."
            raise table.refusal(message, field)
        return given
    return stress.roundest(middle, float(readings[steady].min()), float(readings[steady].max()))


def _levelled(traces: list[Trace]) -> list[Trace]:
    """Units whose monitors read a little apart were in one test."""
    levels = [
        stress.levelled(np.array([getattr(t.condition, name) for t in traces], dtype=float))[0]
        for stress, name in _FIELDS.items()
    ]
    return [
        replace(trace, condition=condition_of(*level))
        for trace, *level in zip(traces, *levels, strict=True)
    ]
