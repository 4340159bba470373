"""Names and values as vendors write them mean the same in every kind of file."""

import csv
import io
import json
from decimal import Decimal

import pytest
import yaml

import checker
from checker.common.bound import Bound
from checker.common.fields import Field
from checker.intake.submissions import read_submissions
from checker.lots.catalogue import catalogue
from checker.lots.form import form_with
from tests.sheets import PART, read, refusal, saved_again, submissions, workbook

RATED = [*PART, ["Rated voltage", 25]]
THEIR_PART = {
    "part_number": "A1",
    "chip_size": "0805 (2012M)",
    "capacitance_pf": "68nF ±10%",
    "rated_voltage_v": "DC 50V",
    "max_temperature_c": "-55 to +125°C",
    "capacitance_change_min_percent": "±15%",
    "temperature_coefficient_ppm_per_c": "0±30 ppm/°C",
    "termination": "Cu/Ni/SnPb",
    "lead_percent": "5% min",
}
THEIR_TESTS = [
    {"test": "Group B Operational Life", "failures": "0/77", "hours": "1000 +24/-0 h"}
    | {"temperature_c": "125 ±3°C", "voltage_v": "200% of rated", "accepted": "Conforms"},
    {"test": "Temperature Cycling", "samples": "n=125", "failures": "nil"}
    | {"temperature_c": "-55 to +125°C", "cycles": "≥1000 cycles", "accepted": "NG"},
    {"test": "qualification.biased-humidity", "samples": "1/231", "hours": ">4000 h"}
    | {"humidity_percent": "90 ~ 95% RH", "voltage_v": "rated", "temperature_c": "85-88"},
]
OURS = """
level: 2
part: {part_number: A1, chip_size: "0805", capacitance_pf: 68000, tolerance_percent: 10,
  rated_voltage_v: 50, min_temperature_c: -55, max_temperature_c: 125,
  capacitance_change_min_percent: -15, capacitance_change_max_percent: 15,
  temperature_coefficient_ppm_per_c: 30, termination: tin-lead, termination_barrier: nickel,
  lead_percent: ≥5}
inspections:
  - {test: group-b.life, samples: 77, failures: 0, hours: 1000, temperature_c: 125, voltage_v: 100,
     accepted: yes}
  - {test: qualification.temperature-cycling, samples: 125, failures: 0, low_temperature_c: -55,
     temperature_c: 125, cycles: ≥1000, accepted: no}
  - {test: qualification.biased-humidity, samples: 231, failures: 1, hours: ">4000",
     humidity_percent: 90, voltage_v: 50, temperature_c: 85}
"""


def entries_of(*rows, name="Tests"):
    (lot,) = submissions(workbook(Part=RATED, **{name: rows}))
    return [entry.model_dump(exclude_none=True) for entry in lot.inspections]


@pytest.mark.parametrize("kind", ["yaml", "json", "csv", "xlsx", "xls", "ods"])
def test_a_lot_in_vendors_words_is_the_lot_in_ours(kind, tmp_path):
    document = {"level": "Level 2", "part": THEIR_PART, "inspections": THEIR_TESTS}
    names = list(dict.fromkeys(name for entry in THEIR_TESTS for name in entry))
    part = [["Field", "Value"], ["Level", "Level 2"], *THEIR_PART.items()]
    tests = [names, *([entry.get(name, "") for name in names] for entry in THEIR_TESTS)]
    text = io.StringIO()
    csv.writer(text).writerows([*part, [], *tests])
    texts = {"yaml": yaml.safe_dump(document), "json": json.dumps(document), "csv": text.getvalue()}
    content = texts.get(kind) or workbook(Part=part, Tests=tests)
    if kind in ("xls", "ods"):
        content = saved_again(content, kind, tmp_path)
    (found,) = submissions(content, f"lot.{kind}")
    assert [found] == submissions(OURS, "lot.yaml")
    assert found.part.lead_percent == Bound("≥", 5)
    assert found.inspections[1].cycles == Bound("≥", 1000)


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("Finish", "Ni/Sn", {"termination": "tin", "termination_barrier": "nickel"}),
        ("Finish", "Sn/Ni", {"termination": "tin", "termination_barrier": "nickel"}),
        ("Finish", "Ni/Sn/Pb", {"termination": "tin-lead", "termination_barrier": "nickel"}),
        ("Finish", "Au over Ni", {"termination": "gold", "termination_barrier": "nickel"}),
        ("Finish", "Tin (lead-free)", {"termination": "tin"}),
        ("Finish", "60/40 SnPb", {"termination": "tin-lead"}),
        ("Finish", "SnPb (5% Pb min)", {"termination": "tin-lead", "lead_percent": "≥5"}),
        ("Finish", "SnPb (5% minimum)", {"termination": "tin-lead", "lead_percent": "≥5"}),
        ("Size", "2012 (0805)", {"chip_size": "0805"}),
        ("Voids", "None observed", {"void_percent": 0}),
        ("Lead percent", "Pb 5% min", {"lead_percent": "≥5"}),
        ("Tolerance", "±10% max", {"tolerance_percent": 10}),
        ("Size", "0603M", {"chip_size": "0201"}),
        ("Size", "0603 (0201)", {"chip_size": "0201"}),
        ("Cap", "10pF ±0.5pF", {"capacitance_pf": 10, "tolerance_percent": 5}),
        ("Cap", "1uF +80/-20%", {"capacitance_pf": 10**6}),
        ("Tolerance", "±10%", {"tolerance_percent": 10}),
        ("Min IR", "≥10 GΩ", {"min_insulation_resistance_ohm": 10**10}),
        ("Side margin", "14 to 140 µm", {"side_margin_um": 14}),
        ("Side margin", "30 ±10 µm", {"side_margin_um": "≥20"}),
        ("Voids", "<5%", {"void_percent": "<5"}),
    ],
)
def test_a_parts_values(header, cell, expected):
    (found,) = submissions(f"PN;{header}\nA1;{cell}\n")
    dumped = found.model_dump(exclude_none=True)
    assert dumped["part"] | dumped["construction"] == {"part_number": "A1"} | expected


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(("Finish", cell) for cell in ("Sn/SnPb", "Ni/Sn or SnPb", "Sn/Ag/Cu", "Sn (3% Pb)")),
        *(("Size", cell) for cell in ("0805 (1608M)", "0805/1206")),
        *(("Voltage", cell) for cell in ("25-50", "2 x rated", ">50", "50 ±5")),
        ("Dielectric thickness", "9 to 11 µm"),
        ("Tolerance", "+80/-20%"),
        ("Voids", ">150%"),
        ("Cap;Tolerance", "68nF ±10%;5%"),
        ("Finish;Barrier", "Ni/Sn;Cu"),
    ],
)
def test_what_could_mean_two_things_is_refused(header, cell):
    assert refusal(f"PN;{header}\nA1;{cell}\n").line == 2


@pytest.mark.parametrize(
    ("headers", "cells", "counts"),
    [
        (["Passed/Tested"], ["76/77"], (77, 1)),
        (["Qty tested/failed"], ["77/30"], (77, 30)),
        (["Result"], ["Pass (0/77)"], (77, 0)),
        (["Result"], ["Pass (1/77)"], (77, 1)),
        (["Result"], ["76/77 passed"], (77, 1)),
        (["Pass/Fail"], ["76/1"], (77, 1)),
        (["Qty In", "Qty Rejected", "Qty Out"], [1300, 3, 1297], (1300, 3)),
        (["Qty In", "Qty Out"], [1300, 1297], (1300, 3)),
        (["Tested", "Pass", "Fail"], [77, 77, "None"], (77, 0)),
        (["Samples", "Failures"], [77, "0/77"], (77, 0)),
    ],
)
def test_counts_under_their_headers(headers, cells, counts):
    (entry,) = entries_of(["Test", *headers], ["group-b.life", *cells])
    assert (entry["samples"], entry["failures"]) == counts


@pytest.mark.parametrize(
    ("headers", "cells", "cause"),
    [
        (["Result"], ["76/77"], "does not say which"),
        (["Qty In", "Qty Rejected", "Qty Out"], [1300, 3, 1290], "add up"),
        (["Samples", "Failures"], [125, "0/77"], "disagrees"),
        (["Passed/Tested"], [77], "one figure"),
        (["Samples", "Failures", "Survivors"], [125, 0, 122], "add up"),
        (["Failures", "Duration (h)", "Hours completed"], [0, 1000, 500], "500"),
        (["Samples", "Lot 1"], [77, 3], "samples or failures"),
    ],
)
def test_doubtful_counts_are_refused(headers, cells, cause):
    intake = read(workbook(Part=PART, Tests=[["Test", *headers], ["group-b.life", *cells]]))
    assert not intake.records
    assert cause in intake.errors[0].message


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        (["Failures", "Duration (h)", "Actual hours"], [0, 1000, 500]),
        (["Samples", "1000 h", "2000 h"], [77, "0/77", "1/77"]),
    ],
)
def test_figures_that_may_contradict_the_counts_are_a_doubt(headers, cells):
    intake = read(workbook(Part=PART, Tests=[["Test", *headers], ["group-b.life", *cells]]))
    (remark,) = intake.records[0].submission.remarks
    assert (remark.kind, remark.test) == ("doubt", "group-b.life")
    assert remark.text.endswith(f"{headers[-1]}: {cells[-1]}")


def test_a_column_for_each_lot_gives_an_entry_for_each():
    header = ["No", "AEC-Q200 Test Item", "Lot L2641", "Lot 2", "Lot 3"]
    found = entries_of(header, [7, "Operational Life", "0/77", "1/77", "N/A"])
    life = {"test": "qualification.life", "samples": 77}
    assert found == [
        life | {"failures": 0, "lot_id": "L2641"},
        life | {"failures": 1, "lot_id": "Lot 2"},
    ]


def test_the_group_comes_from_a_column_a_heading_a_title_or_the_sheet():
    header, life, shock = ["Test", "Failures"], ["Life", 0], ["Thermal shock", 0]
    tables = [
        ("Group B", [header, life, shock]),
        ("Qualification", [["Group B results"], header, life, shock]),
        ("Qualification", [header, ["Group B"], life, ["Subgroup 2"], shock]),
        ("Qualification", [["Group", *header], ["B", *life], ["", *shock]]),
    ]
    for name, rows in tables:
        found = [entry["test"] for entry in entries_of(*rows, name=name)]
        assert found == ["group-b.life", "group-b.thermal-shock"]
    stacked = [["Group A"], header, shock, [], ["Group B"], [*header, "Samples"], shock]
    assert [e["test"][:7] for e in entries_of(*stacked)] == ["group-a", "group-b"]


@pytest.mark.parametrize(
    ("name", "said", "unsaid"),
    [
        ("Life", "qualification.life or group-b.life", "other."),
        ("group-b.vibration", "not a test of group-b", "qualification"),
        ("group-b.lif", "Did you mean group-b.life?", "qualification"),
        ("group-a.lif", "not a known test", "group-b"),
        ("Group B shelf life", "not a known test", "qualification"),
        ("Salt spray", "other.NAME", "Did you mean"),
    ],
)
def test_an_unclear_name_is_asked_about_within_its_group(name, said, unsaid):
    lot = {"part": {"part_number": "A1"}, "inspections": [{"test": name, "failures": 0}]}
    message = refusal(json.dumps(lot), "lot.json").message
    assert said in message
    assert unsaid not in message


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("Result", "Fail 3/77", {"accepted": False, "samples": 77, "failures": 3}),
        *(("Voltage", cell, {"voltage_v": 50}) for cell in ("2X", "2 to 4 x rated", "2xVr (50 V)")),
        ("Voltage", "no bias", {"voltage_v": 0}),
        ("Voltage", "2X (50 V)", {"voltage_v": 50}),
        *(
            ("Temperature", cell, {"temperature_c": 125})
            for cell in ("(125 ± 2) °C", "125 oC", "125 \uf0b13\uf0b0C")
        ),
        *(("RH", cell, {"humidity_percent": 85}) for cell in ("RH 85%", "85% relative humidity")),
        ("Result", "Meets requirements", {"accepted": True}),
        ("Result", "Out of spec", {"accepted": False}),
        ("Time", "1000 +48 h", {"hours": 1000}),
        ("RH", "90~95%R.H.", {"humidity_percent": 90}),
        (
            "Method",
            "by similarity",
            {"method": "by similarity", "remarks": "Method: by similarity"},
        ),
    ],
)
def test_a_tests_values(header, cell, expected):
    (entry,) = entries_of(["Test", "Samples", header], ["group-b.life", "", cell])
    assert entry == {"test": "group-b.life"} | expected


def test_volts_by_the_rating_need_the_rating():
    tests = [["Test", "Failures", "Voltage"], ["group-b.life", 0, "2xVr"]]
    assert refusal(workbook(Part=PART, Tests=tests)).cell == "Tests!C2"
    tests[1][2] = "100 V (2xVr)"
    assert "is 50 V" in refusal(workbook(Part=RATED, Tests=tests)).message


def test_a_profiles_own_field_keeps_its_header():
    added = (
        Field("inspections", "test_site", "text", "Laboratory"),
        Field("inspections", "good_units", "integer", "Qty out"),
        Field("part", "tolerance_percent", "text", "Tolerance code"),
    )
    part = [*PART, ["Capacitance", "68nF ±10%"], ["Tolerance code", "K"]]
    data = workbook(
        P=part, T=[["Test", "Samples", "Laboratory", "Qty out"], ["other.x", 9, "L", 5]]
    )
    (record,) = read_submissions(data, "a.xlsx", form_with(tuple(catalogue().tests), added)).records
    (entry,) = record.submission.inspections
    assert (entry.test_site, entry.laboratory, entry.good_units) == ("L", None, Decimal(5))
    assert (entry.failures, record.submission.part.tolerance_percent) == (None, "K")


def test_an_encoding_can_be_named(bmecheck, tmp_path):
    path = tmp_path / "lot.csv"
    path.write_bytes("manufacturer,part_number\n見本製作所,A1\n".encode("shift_jis"))
    assert "--encoding" in bmecheck("check", path).err
    assert "is not an encoding" in bmecheck("check", path, "--encoding", "rot13").err
    assert bmecheck("check", path, "--encoding", "shift_jis").code == 3
    (record,) = checker.load(path, encoding="shift_jis")
    assert record.submission.part.manufacturer == "見本製作所"


@pytest.mark.parametrize("cell", ["1.5 x rated (50V)", "150% of rated (50 V)", "50 V (1.5X)"])
def test_volts_and_a_multiple_must_agree_in_either_order(cell):
    tests = [["Test", "Failures", "Voltage"], ["group-b.life", 0, cell]]
    assert "37.5 V" in refusal(workbook(Part=RATED, Tests=tests)).message


def test_a_lots_column_may_have_a_space_in_its_number():
    (entry,) = entries_of(["Test", "Lot L 2641"], ["group-b.life", "0/77"])
    assert (entry["lot_id"], entry["samples"]) == ("L 2641", 77)


def _entry(**cells):
    text = json.dumps(
        {"part": {"part_number": "A1"}, "inspections": [{"test": "group-b.life"} | cells]}
    )
    return read_submissions(text.encode(), "lot.json", form_with(tuple(catalogue().tests)))


@pytest.mark.parametrize("cell", ["-55 +0/-3 to +125 +3/-0 °C", "-55±3°C to 125±3°C"])
def test_a_cycle_with_a_tolerance_on_each_end(cell):
    (entry,) = _entry(temperature_c=cell).records[0].submission.inspections
    assert (entry.low_temperature_c, entry.temperature_c) == (-55, 125)


@pytest.mark.parametrize(
    ("cell", "hours"),
    [("9600 min", 160), ("90 minutes", 1.5), ("1000 min", None), ("240 min.", None)],
)
def test_min_may_be_minutes_or_a_minimum(cell, hours):
    intake = _entry(hours=cell)
    assert [record.submission.inspections[0].hours for record in intake.records] == [hours] * bool(
        hours
    )
    assert bool(intake.errors) == (hours is None)
