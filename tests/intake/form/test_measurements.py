import json
from decimal import Decimal

import pytest

from checker.common.bound import Bound
from checker.intake import records
from tests.sheets import PART, read, refusal, submissions, workbook

TESTS = [
    ["Test", "Samples", "Failures", "Duration (h)"],
    ["qualification.life", 125, 1, 4000],
    ["group-b.life", 125, 0, 1000],
]
BEFORE, AFTER = [150.2, 1.6, "12 GΩ"], [148, 1.7, ">1T"]
COLUMNS = ["Cap (nF)", "DF (%)", "IR (MOhm)"]
READINGS = [
    ("group-b.life", "7", "before", 150_200, Decimal("1.6"), 12 * 10**9, None),
    ("group-b.life", "7", "after", 148_000, Decimal("1.7"), Bound(">", 10**12), None),
]


def lot_with(rows, name="Group B life", part=PART):
    (lot,) = submissions(workbook(Part=part, Tests=TESTS, **{name: rows}))
    return lot


def readings_of(lot):
    return [tuple(value for _, value in reading) for reading in lot.measurements]


def headed(pattern, *whens):
    return [pattern.format(when, *column.split()) for when in whens for column in COLUMNS]


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        (
            "Data",
            [
                ["Test", "Serial number", "When", *COLUMNS],
                ["group-b.life", 7, "Pre", *BEFORE],
                ["Group B Life", 7, "1000 h", *AFTER],
            ],
        ),
        ("Life", [["S/N", *headed("{1} {0} {2}", "0 h", "1000 h")], [7, *BEFORE, *AFTER]]),
        ("Data", [["S/N", *headed("{1} {2} @ {0}", "0hr", "1,000 hrs")], [7, *BEFORE, *AFTER]]),
        (
            "Data",
            [
                ["Capacitance and IR before and after Group B life"],
                ["Unit", *headed("{} {} {}", "Initial", "Final"), "ΔC (%)", "Result"],
                [7, *BEFORE, *AFTER, -1.5, "Pass"],
                ["Mean", *BEFORE, *AFTER],
            ],
        ),
        (
            "Group B life",
            [
                ["S/N", "Before", "", "", "After"],
                ["", *["Cap @1kHz", "Tan δ", "IR"] * 2],
                ["", *["nF", "%", "MΩ"] * 2],
                [7, *BEFORE, *AFTER],
            ],
        ),
        (
            "Group B life",
            [
                ["Before"],
                ["No.", *COLUMNS],
                [7, *BEFORE],
                [],
                ["After"],
                ["No.", *COLUMNS],
                [7, *AFTER],
            ],
        ),
        (
            "Data",
            [
                *(["Test:", "Group B life"], ["Test voltage", "50 V"], []),
                *(["S/N", *headed("{} {} {}", "Pre", "Post")], [7, *BEFORE, *AFTER]),
            ],
        ),
        ("Group B", [["DUT", *headed("{}-life {} {}", "Pre", "Post")], [7, *BEFORE, *AFTER]]),
    ],
)
def test_long_and_wide_layouts_give_the_same_readings(name, rows):
    lot = lot_with(rows, name)
    assert readings_of(lot) == READINGS
    assert not lot.lot.remarks
    assert not any(entry.remarks for entry in lot.inspections)


def test_tests_and_readings_on_one_sheet_stay_apart():
    tests = [["Group A"], ["Test", "Accepted"], ["Capacitance", "No"]]
    lot = lot_with([*tests, [], ["Group B life"], ["S/N", *COLUMNS], [7, *BEFORE]], "Data")
    assert (lot.inspections[-1].test, lot.inspections[-1].accepted) == (
        "group-a.capacitance",
        False,
    )
    assert [reading.test for reading in lot.measurements] == ["group-b.life"]
    assert not lot.lot.remarks


def test_readings_in_a_document():
    rows = [{"when": "Initial", "insulation_resistance_ohm": ">1T"}, {"capacitance_pf": "OPEN"}]
    given = [{"test": "Group A burn-in", "unit": 1} | row for row in rows]
    (lot,) = submissions(
        json.dumps({"part": {"part_number": "A"}, "measurements": given}), "a.json"
    )
    test = "group-a.voltage-conditioning"
    assert readings_of(lot) == [
        (test, "1", "before", None, None, Bound(">", 10**12), None),
        (test, "1", None, None, None, None, "open"),
    ]


def test_a_short_and_a_failed_unit_are_kept():
    lot = lot_with(
        [["S/N", *COLUMNS, "Result"], [1, 150, 1.6, "SHORT", "Fail"], [2, *BEFORE, "OK"]]
    )
    assert [reading.fault for reading in lot.measurements] == ["short", None]
    assert lot.inspections[1].remarks == "Unit 1: Result: Fail"


def test_of_several_read_points_the_worst_is_after():
    header = ["S/N", *(f"IR {hours} h (GΩ)" for hours in (0, 500, 1000))]
    lot = lot_with([header, [1, 40, 0.001, 38], [2, 40, 39]])
    found = [(m.unit, m.when, m.insulation_resistance_ohm) for m in lot.measurements]
    assert found == [("1", "before", 4e10), ("2", "before", 4e10), ("1", "after", 1e6)]


def test_screening_readings_go_to_their_own_tests():
    lot = lot_with(
        [["S/N", "Cap (nF)", "IR 25°C (GΩ)", "IR 125°C (GΩ)"], [1, 150, 40, 2]], "Group A"
    )
    kinds = ["capacitance", "insulation-resistance", "hot-insulation-resistance"]
    assert [reading.test for reading in lot.measurements] == [f"group-a.{kind}" for kind in kinds]


def test_readings_that_could_be_of_two_tests_are_held_against_the_stricter():
    intake = read(workbook(Part=PART, Tests=TESTS, Life=[["S/N", *COLUMNS], [1, *BEFORE]]))
    assert intake.records[0].submission.measurements[0].test == "group-b.life"
    assert "held against group-b.life" in intake.notes[0].message


@pytest.mark.parametrize(
    ("name", "rows", "cause"),
    [
        ("Data", [["S/N", *COLUMNS], [1, *BEFORE]], "which test"),
        ("Life", [["S/N", "IR"], [1, 42000]], "no unit"),
        ("Life", [["S/N", "IR (MΩ)"], [1, "burnt"]], "not a number"),
        ("Life", [["S/N", *COLUMNS], [1, *BEFORE], ["", *AFTER]], "no serial"),
        ("Life", [["S/N", *COLUMNS, "IR (GΩ)"], [1, *BEFORE, 3]], "same reading"),
        ("Life", [["S/N", "DF (%)", "IR (furlongs)"], [1, 1.6, 3]], "would not be judged"),
        ("Life", [["S/N", "DF (%)", "ΔC (%)"], [1, 1.6, -60]], "would not be judged"),
        ("Life", [["S/N", "DF (%)", "R (MΩ)"], [1, 1.6, 0.002]], "would not be judged"),
        ("Life", [["S/N", "DF (%)"], [1, -2]], "cannot be true"),
        ("Life", [["S/N", "PN", *COLUMNS], [1, "B2", *BEFORE]], "not this workbook's part"),
        ("Life", [["S/N", 1, 2], ["IR (MΩ)", 42000, 0.002]], "looks like evidence"),
    ],
)
def test_readings_that_cannot_be_read_are_refused(name, rows, cause):
    error = refusal(workbook(Part=PART, Tests=TESTS, **{name: rows}))
    assert error.cell.startswith(f"{name}!")
    assert cause in error.message


def test_a_long_list_keeps_its_bounds_and_the_lines_of_its_errors(monkeypatch):
    monkeypatch.setattr(records, "_MEASUREMENTS_AT_ONCE", 2)
    rows = [["S/N", "IR (GΩ)"], *([unit, f">{unit}"] for unit in range(1, 6))]
    found = [reading.insulation_resistance_ohm for reading in lot_with(rows).measurements]
    assert found == [Bound(">", unit * 10**9) for unit in range(1, 6)]
    assert refusal(workbook(Part=PART, Tests=TESTS, Life=[*rows, [6, -1]])).cell == "Life!B7"


MARGINS = ["Side margin left (µm)", "Side margin right (µm)"]
SAMPLES = [
    ["Sample", "Dielectric thickness (µm)", "Grain (nm)", "Voids (%)", *MARGINS],
    [1, 9.6, 400, 3, 140, 120],
    [2, 10.0, 500, "<8", 14, 130],
    ["Average", 9.8, 450, 5, 77, 125],
]


def test_samples_give_the_worst_margin_and_void_and_the_mean_thickness_and_grain():
    lot = lot_with(SAMPLES, "DPA", [*PART, ["Side margin", "140 µm"], ["Layers", 43]])
    assert lot.construction.model_dump(exclude_none=True) == {
        "dielectric_thickness_um": Decimal("9.8"),
        "grain_size_um": Decimal("0.45"),
        "layers": 43,
        "void_percent": "<8",
        "side_margin_um": 14,
    }


def test_samples_that_contradict_the_declared_mean_are_refused():
    error = refusal(workbook(Part=[*PART, ["Dielectric thickness", "98 µm"]], DPA=SAMPLES))
    assert (error.cell, error.field) == ("DPA!B2", "dielectric_thickness_um")
