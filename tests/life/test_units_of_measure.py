"""Logs that give the readings' unit in a column. The currents are made up."""

import math

import pytest

from checker.common.errors import InputError
from checker.life import Condition, analyse_leakage
from checker.life.reading.table import LifeTable
from checker.life.reading.traces import read_traces

# From 1 µA, growing by 70 % an hour.
MICROAMPS = [1.7**hour for hour in range(12)]


def traces(header, row, columns=(), **options):
    lines = [header, *(row(hour, current) for hour, current in enumerate(MICROAMPS))]
    table = LifeTable("\n".join(lines).encode() + b"\n", "log.csv", columns)
    return read_traces(table, Condition(), **options)[0]


def source_meter(hour, current):
    return f"{hour + 1},{current / 1e6:.6e},Amp DC,100.0,Volt DC,04/17/2025,{8 + hour:02}:00:00"


def ranging(hour, current):
    return f"{hour},{current * 1000:.6e},nA" if current < 10 else f"{hour},{current / 1000:.6e},mA"


@pytest.mark.parametrize("columns", [(), {"current_ua": "Reading"}])
def test_a_source_meters_log_is_in_amperes_and_fails(columns):
    (trace,) = traces("Index,Reading,Unit,Value,Unit,Date,Time", source_meter, columns)
    assert trace.current_ua == pytest.approx(MICROAMPS, rel=1e-6)
    assert trace.condition.voltage_v == 100
    assert analyse_leakage(trace.time, trace.current_ua).time == pytest.approx(
        math.log(100) / math.log(1.7), rel=1e-4
    )


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Hours,Reading,Units", ranging),
        ("Hours,Unit,Reading", lambda hour, current: f"{hour},ADC,{current / 1e6:.6e}"),
        ("Leakage,Hours,UoM", lambda hour, current: f"{current / 1e3:.6e},{hour},mA"),
        ("Hours,Unit,Leakage (µA)", lambda hour, current: f"{hour},A,{current:.6e}"),
        (
            "Hours,Reading,Unit,Value,Unit",
            lambda hour, current: f"{hour},{50 / current:.6e},MOhm,50,VDC",
        ),
        (
            "Hours,CH1,Unit,CH2,Unit",
            lambda hour, current: f"{hour},{current / 1e6:.6e},A,{current * 1e3:.6e},nA",
        ),
    ],
)
def test_the_unit_column_holds(header, row):
    found = traces(header, row)
    assert len(found) == 1 + ("CH2" in header)
    for trace in found:
        assert trace.current_ua == pytest.approx(MICROAMPS, rel=1e-5)


def test_a_header_and_a_column_that_disagree_are_refused():
    with pytest.raises(InputError, match="has another unit"):
        traces("Hours,Leakage (µA),Unit", lambda hour, current: f"{hour},{current:.6e},nA")


def test_naming_a_column_does_not_make_amperes_microamperes():
    log = ("Hours,Reading", lambda hour, current: f"{hour},{current / 1e6:.6e}")
    with pytest.raises(InputError, match="in µA all would survive"):
        traces(*log, {"current_ua": "Reading"})
    (trace,) = traces(*log, {"current_ua": "Reading"}, readings_in="A")
    assert trace.current_ua == pytest.approx(MICROAMPS, rel=1e-6)
