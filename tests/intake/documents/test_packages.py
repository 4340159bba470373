"""Whole packages, against model-labelled readings of their files. All results are made up."""

# ruff: noqa: E501
import json
import shutil
from pathlib import Path

import pytest

import checker
from checker.api.importing import import_paths, import_summaries
from tests.packages import PACKAGES, run, score

CASES = Path(__file__).parent / "cases"
EXAMPLE = Path(__file__).parents[3] / "examples/package"
TERMS = ("--rules", "eee-inst-002", "--level", "2")
CYCLED = {"low_temperature_c": -55, "temperature_c": 125}


def imported(path):
    return import_paths([CASES / "packages" / path], rules="eee-inst-002", level=2)


def result_of(bmecheck, *arguments):
    return json.loads(bmecheck("check", *arguments, "--format", "json").out)["results"][0]


@pytest.mark.parametrize("make", PACKAGES)
def test_every_stated_value_is_read_and_none_is_wrong(make):
    made = make()
    result = import_summaries([(data, name) for name, data in made.files.items()], rules=made.rules)
    assert score(result.drafts, made.lots)[1:] == ([], [])
    said = "\n".join(map(str, result.doubts))
    assert [word for word in made.doubts if word not in said] == []
    assert bool(said) == bool(made.doubts), said


def family(test, samples, **more):
    own = {"part_number": "C0805C224K5RACAUTO", "report": "QR-24-0331", "lots": 3}
    return run(f"qualification.{test}", 3 * samples, 0, **own, **more)


REPLATED = {
    "part": {"manufacturer": "KEMET", "part_number": "C0805C104K5RACAUTO", "dielectric": "X7R", "chip_size": "0805", "capacitance_pf": 100000, "tolerance_percent": 10, "rated_voltage_v": 50, "min_temperature_c": -55, "max_temperature_c": 125, "electrode": "nickel", "termination_barrier": "nickel", "lead_percent": 8.7, "max_dissipation_factor_percent": 2.5, "min_insulation_resistance_ohm": 10**10},
    "lot": {"lot_id": "2611A7731", "date_code": "2611", "quantity": 536, "purchase_order": "45001877"},
    "construction": {"dielectric_thickness_um": 11.94, "layers": 38, "side_margin_um": 121, "end_margin_um": 124, "cover_thickness_um": 141, "void_percent": 13},
    "inspections": [
        family("temperature-cycling", 77, method="JESD22 Method JA-104", cycles=1000, **CYCLED),
        family("dpa", 10, method="EIA-469"),
        family("biased-humidity", 77, method="MIL-STD-202 Method 103", hours=1000, temperature_c=85, humidity_percent=85, voltage_v=50),
        family("life", 77, method="MIL-STD-202 Method 108", hours=1000, temperature_c=125, voltage_v=50),
        family("board-flex", 30, method="AEC-Q200-005"),
        run("group-a.initial-visual", 595, 3, method="MIL-PRF-55681", date="2026-05-04", report="ETL-26-1188"),
        run("group-a.initial-electrical", 592, 1, date="2026-05-05", report="ETL-26-1188"),
        run("group-a.thermal-shock", 591, 0, method="MIL-STD-202 M107", condition="B", cycles=5, date="2026-05-06", **CYCLED, report="ETL-26-1188"),
        run("group-a.voltage-conditioning", 591, 2, voltage_v=100, temperature_c=125, hours=96, date="2026-05-12", report="ETL-26-1188"),
        run("group-a.dwv", 589, 0, method="MIL-STD-202 M301", voltage_v=125, date="2026-05-13", report="ETL-26-1188"),
        run("group-a.insulation-resistance", 589, 1, method="MIL-STD-202 M302", voltage_v=50, temperature_c=25, min_insulation_resistance_ohm=10**10, date="2026-05-13", report="ETL-26-1188"),
        run("group-a.capacitance", 588, 4, method="MIL-STD-202 M305", voltage_v=1, date="2026-05-14", report="ETL-26-1188"),
        run("group-a.dissipation-factor", 588, 0, method="MIL-STD-202 M305", voltage_v=1, date="2026-05-14", report="ETL-26-1188"),
        run("group-a.visual", 584, 1, method="MIL-PRF-55681", date="2026-05-15", report="ETL-26-1188"),
        run("qualification.voltage-temperature", 6, 0, method="MIL-PRF-55681", date="2026-05-22", **CYCLED, report="ETL-26-1189"),
        run("qualification.soldering-heat", 6, 0, method="MIL-STD-202 Method 210", condition="C", date="2026-05-20", report="ETL-26-1189"),
        run("qualification.moisture", 6, 0, method="MIL-STD-202 Method 106", cycles=20, biased_cycles=10, voltage_v=50, date="2026-06-12", report="ETL-26-1189"),
        run("qualification.low-voltage-humidity", 5, 0, method="MIL-STD-202 Method 103", condition="A", temperature_c=85, humidity_percent=85, voltage_v=1.3, hours=240, date="2026-06-01", report="ETL-26-1189"),
        run("qualification.solderability", 3, 0, method="MIL-STD-202 Method 208", temperature_c=245, date="2026-05-21", report="ETL-26-1189"),
        run("qualification.life", 22, 0, method="MIL-STD-202 Method 108", temperature_c=125, voltage_v=100, hours=1000, date="2026-07-03", max_capacitance_change_percent=15, max_dissipation_factor_percent=3, min_insulation_resistance_ohm=3 * 10**9, report="ETL-26-1189"),
        run("qualification.dpa", 5, 0, method="EIA-469", report="DPA-26-077", date="2026-05-28"),
    ],
}  # fmt: skip


def test_a_replated_lot_of_seven_files():
    result = imported("replated")
    stated, missed, wrong = score(result.drafts, [REPLATED])
    assert [value for value in wrong if "'unit'" not in value] == []
    assert len(missed) <= 0.02 * stated, missed
    (draft,) = result.drafts
    readings = {(m.unit, m.when): m for m in draft.submission.measurements}
    assert {m.test for m in readings.values()} == {"qualification.life"}
    assert list(readings) == [(str(n), w) for w in ("before", "after") for n in range(101, 123)]
    # Of the readings at 250 and 1000 h, the worst of each kind.
    after = readings["102", "after"]
    assert (after.capacitance_pf, float(after.dissipation_factor_percent)) == (103190, 1.64)
    assert after.insulation_resistance_ohm == 26_600_000_000
    (finish,) = (doubt.message for doubt in result.doubts if doubt.field == "termination")
    assert all(word in finish for word in ("tin in 1-certificate.pdf", "3-xrf.xlsx", "8.7 %"))


def test_a_replated_lot_asks_for_few_decisions_however_it_is_packed(bmecheck, tmp_path):
    folder = CASES / "packages/replated"
    archive = shutil.make_archive(tmp_path / "lot", "zip", folder.parent, folder.name)
    found = []
    for path, draft in ((folder, tmp_path / "a.xlsx"), (archive, tmp_path / "b.yaml")):
        assert bmecheck("import", path, *TERMS, "-o", draft).code == 3
        found.append({remark["id"] for remark in result_of(bmecheck, draft, *TERMS)["remarks"]})
    assert found[0] == found[1]
    assert 7 <= len(found[0]) <= 15


def test_a_military_lot_in_one_pdf():
    (draft,) = imported("military.pdf").drafts
    part, lot = draft.submission.part, draft.submission.lot
    assert (part.manufacturer, part.part_number) == ("KYOCERA AVX", "M3253504E2Z104KZTB")
    assert (part.termination, part.termination_barrier) == ("tin-lead", "nickel")
    assert str(part.lead_percent) == "≥4"
    assert (lot.lot_id, lot.date_code, lot.quantity) == ("CL26-0518", "2618", 250)
    assert [(e.samples, e.failures) for e in draft.submission.inspections] == [
        *((1420, 0), (1420, 6), (1414, 2), (1412, 0), (1412, 0), (1412, 9), (1403, 0), (1403, 4)),
        *((10, 0), (25, 0), (25, 0), (12, 0), (12, 0), (10, 0), (6, 0)),
    ]


def test_an_earlier_lots_qualification_makes_no_second_draft():
    result = imported("qualified-on-earlier-lot.xlsx")
    (draft,) = result.drafts
    lot = draft.submission.lot
    assert (lot.lot_id, lot.date_code, lot.quantity) == ("2620C0912", "2620", 300)
    whose = [
        (e.test.partition(".")[0], e.lot_id, e.date_code) for e in draft.submission.inspections
    ]
    assert whose == [("group-a", None, None)] * 9 + [("qualification", "2548C0377", "2548")] * 5
    (doubt,) = result.doubts
    assert "2548C0377" in doubt.message


@pytest.mark.parametrize(
    ("name", "words", "is_flagged"),
    [
        ("summary-overall-fail.csv", "Overall result: FAIL", True),
        ("summary-judgement-ng.csv", "Judgement: NG", True),
        ("summary-watermark.pdf", "NOT ACTUAL DATA", None),
        ("summary-with-footer.pdf", "reproduced except in full", False),
        ("summary-rated-and-low-voltage.csv", "1.3V", None),
    ],
)
def test_a_summarys_words_reach_the_result(bmecheck, tmp_path, name, words, is_flagged):
    cases, draft, rules = CASES / "remarks", tmp_path / "draft.xlsx", ("--rules", "aec-q200")
    bmecheck("import", cases / name, "--onto", cases / "onto.yaml", *rules, "-o", draft)
    result = result_of(bmecheck, draft, *rules)
    flags = [remark["flagged"] for remark in result["remarks"] if words in remark["text"]]
    assert flags
    assert is_flagged in (None, any(flags))
    assert not result["reviewed"]
    accepted = [word for remark in result["remarks"] for word in ("--accept", remark["id"])]
    assert result_of(bmecheck, draft, *rules, *accepted)["verdict"] == "conforming"


@pytest.mark.filterwarnings("ignore:.*self-signed")
def test_the_example_goes_from_its_files_to_a_certificate(bmecheck, tmp_path):
    draft, report = tmp_path / "draft.xlsx", tmp_path / "certificate.pdf"
    done = bmecheck("import", EXAMPLE, *TERMS, "-o", draft)
    assert done.code == 0, done.out
    assert f"bmecheck check {draft} {' '.join(TERMS)}" in done.out
    assert bmecheck("check", draft, *TERMS, "--strict").code == 3
    accepting = ("--strict", "--accept", "all", "--attach", EXAMPLE)
    assert bmecheck("certify", draft, *TERMS, *accepting, "-o", report).code == 0
    result = checker.verify(report, submission=draft).result
    assert (result.verdict, result.reviewed) == ("conforming", True)
    assert {file.name for file in result.attachments} == {path.name for path in EXAMPLE.iterdir()}
