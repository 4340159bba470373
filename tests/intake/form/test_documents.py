import json
from decimal import Decimal

import pytest
import yaml

from checker.common.fields import Field
from checker.intake.submissions import read_submissions
from checker.lots.form import form_with
from tests.sheets import LOT, read, refusal, submissions

HEAD = "part:\n  part_number: A1\n"


def test_a_whole_lot_in_yaml_and_json():
    (lot,) = submissions(LOT, "lot.yaml")
    assert (lot.part.chip_size, lot.construction.grain_size_um) == ("0805", Decimal("0.46"))
    assert len(lot.inspections) == LOT.count("test: ")
    as_json = json.dumps(yaml.safe_load(LOT), indent="\t")
    assert submissions(as_json, "lot.json") == submissions(as_json, "upload") == [lot]
    assert submissions(LOT.encode("utf-16"), "upload") == [lot]


def test_text_stays_as_it_was_typed():
    (lot,) = submissions(f"{HEAD}  chip_size: 0402\nlot: {{lot_id: NO, date_code: 0641}}", "a.yml")
    assert (lot.part.chip_size, lot.lot.lot_id, lot.lot.date_code) == ("0402", "NO", "0641")


def test_values_may_carry_units():
    text = f"{HEAD}  capacitance_pf: 4n7\ninspections:\n- {{test: Group B.Life, samples: 125(1)}}"
    (lot,) = submissions(text, "lot.yaml")
    (life,) = lot.inspections
    assert lot.part.capacitance_pf == 4700
    assert (life.test, life.samples, life.failures) == ("group-b.life", 125, 1)


@pytest.mark.parametrize(
    ("rest", "line", "field", "cause"),
    [
        ("  dielectic: X7R", 3, "dielectic", "Did you mean dielectric?"),
        ("  layers: 43", 3, "layers", "It belongs under construction."),
        ("inspection: []", 3, "inspection", "Did you mean inspections?"),
        ("  termination: nickle", 3, "termination", "Did you mean nickel?"),
        ("  part_number: A2", 3, "part_number", "given twice; the first is on line 2"),
        ("  rated_voltage_v: [1]", 3, "rated_voltage_v", "single value"),
        ("  rated_voltage_v: .nan", 3, "rated_voltage_v", "not a number"),
        ("construction:\n  layers: 0", 4, "layers", "at least 1"),
        ("format: 2", 3, "format", "format 1 only"),
        ("lot: L1", 3, "lot", "must hold fields"),
        ("inspections: {test: x}", 3, "inspections", "must be a list"),
        ("inspections:\n- test: group-b.life\n- test: group-b.lif", 5, "test", "group-b.life?"),
        ("inspections:\n- {failures: 1}", 4, "test", "must be given"),
        ("inspections:\n- {test: group-b.life, hours: 4,000}", 4, "000", "quotation marks"),
        ("inspections:\n- {test: other.x, samples: 9(0), failures: 1}", 4, "samples", "disagrees"),
    ],
)
def test_errors_name_their_line_and_field(rest, line, field, cause):
    error = refusal(HEAD + rest, "lot.yaml")
    assert (error.file, error.line, error.field) == ("lot.yaml", line, field)
    assert cause in error.message


def test_all_errors_come_at_once():
    text = "part:\n  part_number: [1]\n  colour: red\n  lead_percent: 101\nlevel: x\n"
    assert [error.line for error in read(text, "lot.yaml").errors] == [2, 3, 4, 5]


def test_a_blank_entry_is_no_entry():
    text = f"{HEAD}inspections:\n- {{test: group-b.life, samples: }}\napplications:\n- reference:"
    (lot,) = submissions(text, "lot.yaml")
    assert lot.inspections == lot.applications == ()


@pytest.mark.parametrize(
    ("text", "name", "lines"),
    [
        (f"{HEAD}---\n{HEAD}  part_number: B\n---\n{HEAD}", "a.yaml", [1, 8]),
        ('[{"part":{"part_number":"A"}},\n{"part":{"part_number":"A"},\n"part":1}]', "a.json", [1]),
        ('{"part":{"part_number":"A"}}\n{"part":\n\n{"part":{"part_number":1}}', "a.jsonl", [1, 4]),
    ],
)
def test_a_bad_record_does_not_stop_the_others(text, name, lines):
    intake = read(text, name)
    assert [record.origin.line for record in intake.records] == lines
    assert [record.content for record in intake.records] == [None] * len(lines)
    assert len(intake.errors) == 1


@pytest.mark.parametrize(
    "text", ['{"part": {"part_number": "A"', '{"level": 1,000}', '{"a": "\\ud800"}', "{'a': 1}"]
)
def test_invalid_json(text):
    error = refusal(f"\n{text}", "lot.json")
    assert error.line == 2
    assert "not valid JSON" in error.message


@pytest.mark.parametrize("text", ["", "[]", "null", "\n\n", "{}", "7"])
@pytest.mark.parametrize("name", ["a.yaml", "a.json", "a.jsonl", "a.csv", "a.xlsx"])
def test_a_file_without_a_record_is_an_error(text, name):
    assert refusal(text, name).file == name


@pytest.mark.parametrize(
    ("text", "name"),
    [(f"{HEAD}  height_um: 1.2 mm", "a.yaml"), ("PN,Body height (mm)\nA1,1.2\n", "a.csv")],
)
def test_a_field_that_a_profile_adds(text, name):
    form = form_with((), (Field("part", "height_um", "number", "Body height", "µm"),))
    (record,) = read_submissions(text.encode(), name, form).records
    assert record.submission.part.height_um == 1200
