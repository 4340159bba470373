import json
from decimal import Decimal

import pytest

from checker.common.bound import Bound
from checker.intake import records
from tests.sheets import PART, doubts, passages, read, refusal, submissions, workbook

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
    assert doubts(lot) == ["Unit 1: Result: Fail"]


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
        ("Life", [["S/N", "DF (%)", "IR (furlongs)"], [1, 1.6, 3]], "or its unit is not"),
        ("DPA", [["S/N", "Layers", "Side margn (µm)"], [1, 43, 3]], "side_margin_um"),
        ("Life", [["S/N", "DF (%)"], [1, -2]], "cannot be true"),
        ("Life", [["S/N", "PN", *COLUMNS], [1, "B2", *BEFORE]], "not this workbook's part"),
    ],
)
def test_readings_that_cannot_be_read_are_refused(name, rows, cause):
    error = refusal(workbook(Part=PART, Tests=TESTS, **{name: rows}))
    assert error.cell.startswith(f"{name}!")
    assert cause in error.message


@pytest.mark.parametrize(("header", "cell"), [("ΔC (%)", -60), ("R (MΩ)", 0.002)])
def test_readings_that_no_rule_judges_are_a_doubt(header, cell):
    lot = lot_with([["S/N", "DF (%)", header], [1, 1.6, cell]])
    assert doubts(lot) == [f"{header} seems to hold readings, which no rule judges."]
    assert passages(lot)["Group B life!C2"] == f"{header}: {cell}"


def test_an_unused_column_of_many_units_is_one_passage():
    units = ([unit, 40, f"{unit / 10} mΩ", "JD"] for unit in range(1, 501))
    lot = lot_with([["S/N", "IR (GΩ)", "Contact", "By"], *units])
    assert passages(lot) == {
        "Group B life!C2 to D501, in 500 rows": "Contact: 0.1 mΩ to 50.0 mΩ\nBy: JD"
    }


RECORD = [
    ["", "Initial", "", "", "1000 hrs"],
    ["S/N", *["Cap (nF)", "DF (%)", "IR (GΩ)"] * 2, "ΔC (%)"],
]
LIMITS = [["Min", 90, "", 10, "", "", 3, -15], ["Max", 110, 2.5, "", "", 3, "", 15]]
UNITS = [[1, 100, 1.5, 40, 98, 1.6, 30, -2], [2, 104, 1.4, 50, 78, 1.7, 35, -25]]
NOMINAL = [*PART, ["Capacitance", "100 nF"], ["Lot", "L2641"]]


def limits_of(lot):
    names = ("max_dissipation_factor_percent", "min_insulation_resistance_ohm")
    life = lot.inspections[1]
    return (
        (lot.part.tolerance_percent, *(getattr(lot.part, name) for name in names)),
        (life.max_capacitance_change_percent, *(getattr(life, name) for name in names)),
    )


@pytest.mark.parametrize("rows", [[*LIMITS, *UNITS], [*UNITS, *LIMITS]])
def test_min_and_max_rows_give_the_limits_before_and_after(rows):
    lot = lot_with([*RECORD, *rows], part=NOMINAL)
    assert limits_of(lot) == ((10, Decimal("2.5"), 10**10), (15, 3, 3 * 10**9))
    assert lot.remarks == ()


def test_the_stricter_of_two_limits_governs():
    declared = [["Capacitance tolerance", "5 %"], ["Highest dissipation factor allowed", "3.5 %"]]
    lot = lot_with([*RECORD, *LIMITS, *UNITS], part=[*NOMINAL, *declared])
    assert limits_of(lot)[0] == (5, Decimal("2.5"), 10**10)


def test_the_least_and_greatest_readings_are_no_limits():
    extremes = [["Min", 100, 1.4, 40, 78, 1.6, 30, -25], ["Max", 104, 1.5, 50, 98, 1.7, 35, -2]]
    lot = lot_with([*RECORD, *UNITS, *extremes], part=NOMINAL)
    assert limits_of(lot) == ((None,) * 3,) * 2
    assert len(lot.remarks) == 2


def test_a_limit_that_no_field_holds_is_a_doubt_if_a_unit_is_past_it():
    lot = lot_with([*RECORD, ["Lower limit", "", "", "", 80], *UNITS], part=NOMINAL)
    assert doubts(lot) == [
        "The sheet's limit for 1000 hrs Cap (nF) is 80. These units are past it: 2."
    ]


def test_a_change_that_does_not_follow_from_the_readings_is_a_doubt():
    lot = lot_with([*RECORD, UNITS[0], [*UNITS[1][:-1], -2.5]], part=NOMINAL)
    assert doubts(lot) == ["1000 hrs ΔC (%) does not follow from the readings of 2."]


@pytest.mark.parametrize(
    ("title", "named"),
    [
        (["Lot No:", "l2641"], None),
        (["Lot size", 500], None),
        (["Lot No:", "L2307"], "lot L2307"),
        (["Life test of lot 2307B"], "lot 2307B"),
        (["P/N", "EX-0805"], "part EX-0805"),
    ],
)
def test_readings_of_another_lot_or_part_are_a_doubt(title, named):
    lot = lot_with([title, [], *RECORD, *UNITS], part=NOMINAL)
    assert [named in text for text in doubts(lot)] == ([True] if named else [])


@pytest.mark.parametrize(
    ("results", "declared", "counts"),
    [
        (["Accept", "Accept", "Accept"], None, (3, 0)),
        (["Accept", "Reject (crack)", "Fail"], None, (3, 2)),
        (["Accept", "REJECT", "Fail"], [10, 0], (10, 2)),
        (["Accept", "REJECT", "Accept"], [10, 3], (10, 3)),
        (["Accept", "", "Accept"], None, (3, None)),
    ],
)
def test_a_dpas_rejected_sections_are_its_failures(results, declared, counts):
    rows = [[number, 43, "None", result] for number, result in enumerate(results, 1)]
    tests = [TESTS[0], *([["group-a.dpa", *declared]] if declared else [])]
    dpa = [["S/N", "Layers", "Cracks", "Result"], *rows]
    (lot,) = submissions(workbook(Part=PART, Tests=tests, DPA=dpa))
    (entry,) = lot.inspections
    assert entry.test == ("group-a.dpa" if declared else "selection.dpa")
    assert (entry.samples, entry.failures) == counts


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
