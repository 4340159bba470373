"""Evidence in a place that is not read must not go by unnoticed."""

import pytest

import checker
from tests.sheets import doubts, passages
from tests.submissions import entry, lot, saved

PART = "Part number,Dielectric,Voltage\nX1,X7R,25\n"
TESTS = "\nTest,Samples,Failures,{}\nqualification.life,125,0,3\n"


def written(tmp_path, text, name="lot.csv"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path / name


@pytest.mark.parametrize(
    "header", ["NG", "NG after test", "Nonconforming", "Out of spec", "Shorts"]
)
def test_a_count_of_failures_under_another_name(tmp_path, header):
    (record,) = checker.load(written(tmp_path, PART + TESTS.format(header)))
    assert doubts(record.submission) == [f"{header}: 3"]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("DPA Result", "FAIL"),
        ("Result", "FAIL"),
        ("accepted", "no"),
        ("Margins OK", "no"),
        ("failures", "3"),
    ],
)
def test_a_refusal_beside_a_part(tmp_path, header, cell):
    (record,) = checker.load(written(tmp_path, f"Part number,Dielectric,{header}\nX1,X7R,{cell}\n"))
    assert doubts(record.submission) == [f"{header}: {cell}"]


def test_applications_under_short_headers_are_read(tmp_path):
    (record,) = checker.load(written(tmp_path, PART + "\nRef Des,Vdc,Ta\nC1,24,120\n"))
    (application,) = record.submission.applications
    assert (application.dc_voltage_v, application.ambient_temperature_c) == (24, 120)


@pytest.mark.parametrize("placeholder", ["none", "Pending", "to follow", "TBA", "no", False])
def test_a_placeholder_names_no_report(tmp_path, placeholder):
    record = lot()
    entry(record, "in-process.raw-material")["report"] = placeholder
    (loaded,) = checker.load(saved(record, tmp_path / "lot.yaml.txt"))
    blocking = {finding.rule for finding in checker.check(loaded).blocking}
    assert blocking - {"consistency.remarks"} == {"in-process.raw-material.report"}


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("part: {part_number: A}\nconstruction: {layers: TBD}", "a.yaml", "Dielectric layers: TBD"),
        (PART + "\nTest,Samples\ngroup-b.life,not tested\n", "a.csv", "Samples: not tested"),
        (PART + "\nTest,Result\ngroup-b.life,pending\n", "a.csv", "Result: pending"),
        (
            "part: {part_number: A}\ninspections: [{test: group-b.life, accepted: pending}]",
            "a.yaml",
            "Accepted: pending",
        ),
    ],
)
def test_a_word_in_the_place_of_a_value_is_a_remark(tmp_path, text, name, expected):
    (record,) = checker.load(written(tmp_path, text, name))
    assert passages(record.submission) == {f"line {len(text.splitlines())}": expected}


@pytest.mark.parametrize(
    ("rules", "verdict"), [("nepp-bme-2013", "conforming"), ("nepp-bme-2013@2", "incomplete")]
)
def test_a_test_with_only_a_remark_claims_no_run(tmp_path, rules, verdict):
    record = lot()
    record["inspections"].append({"test": "group-a.conditioning-85c", "remarks": "Not required"})
    result = checker.check(checker.load(saved(record, tmp_path / "lot.yaml"))[0], rules=rules)
    assert (result.verdict, len(result.remarks)) == (verdict, 1)


def test_the_fields_with_words_know_their_places(tmp_path):
    tests = "\nTest,Samples,Batch,Remarks\ngroup-b.life,5\ngroup-b.life,5,second try,Late\n"
    (record,) = checker.load(written(tmp_path, f"PN,Layers,Notes\nX1,43,Two boxes\n{tests}"))
    assert record.places["lot.remarks"] == "line 2"
    assert record.places["inspections.1"] == record.places["inspections.1.batch"] == "line 6"
