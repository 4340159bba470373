import io
import json
import re

import pytest
import yaml
from python_calamine import load_workbook

from checker.api.checking import check_record, load, terms_for
from checker.engine.packs.sources import shipped_packs
from checker.intake.values.columns import layouts_of
from checker.reports.forms.text_forms import yaml_form
from checker.reports.forms.workbook import draft_workbook, vendor_workbook
from tests.sheets import (
    EXAMPLES,
    FORM,
    LOT,
    PART,
    parts_of,
    read,
    saved_again,
    submissions,
    workbook,
)

LOT_FILE = EXAMPLES / "x7r-lot.yaml"
PROFILE = EXAMPLES / "long-mission-profile.yaml"
GIVEN = yaml.safe_load(LOT)


def cells_of(data):
    """Each sheet's rows, by an independent reader."""
    book = load_workbook(io.BytesIO(data))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def findings(path):
    (record,) = load(path)
    return check_record(record, terms_for()).findings


def test_the_blank_form_has_each_test_with_its_plan_and_no_evidence():
    sheets = cells_of(vendor_workbook(terms_for(level=2)))
    assert [(row[0], row[1]) for row in sheets["Part"][5:] if row[1]] == [("Level", 2)]
    tests = {row[0]: row for row in sheets["Tests"][5:] if row[0]}
    assert tests.keys() == {e["test"] for e in GIVEN["inspections"]} | {"group-a.conditioning-85c"}
    assert "2,000 h" in tests["qualification.life"][2]
    assert not any(cell != "" for row in tests.values() for cell in row[3:-1])
    assert not any(any(row) for row in sheets["Applications"][5:])


def test_codes_are_text_cells_and_words_have_drop_downs():
    data = vendor_workbook(terms_for())
    lines = {row[-1]: line for line, row in enumerate(cells_of(data)["Part"], 1)}
    sheet, styles = (
        parts_of(data)[f"xl/{n}.xml"].decode() for n in ("worksheets/sheet1", "styles")
    )
    formats = re.findall(r'<xf numFmtId="(\d+)"', styles.partition("<cellXfs")[2])
    for name in ("part_number", "chip_size", "lot_id", "date_code"):
        style = re.search(rf'<c r="B{lines[name]}" s="(\d+)"', sheet)[1]
        assert formats[int(style)] == "49"  # Text, in ECMA-376's list of formats.
    assert re.search(rf'sqref="B{lines["termination"]}"><formula1>"[^"]*tin-lead', sheet)


def test_the_form_with_only_a_part_number_is_incomplete(bmecheck, tmp_path):
    paths = [tmp_path / f"lot.{kind}" for kind in ("xlsx", "yaml", "csv")]
    assert [bmecheck("template", "--output", path).code for path in paths] == [0, 0, 0]
    assert [bmecheck("check", path).code for path in paths] == [2, 2, 2]
    sheets = cells_of(paths[0].read_bytes())
    next(row for row in sheets["Part"] if row[0] == "Part number")[1] = "A1"
    paths[0].write_bytes(workbook(**sheets))
    paths[1].write_text(
        paths[1].read_text("utf-8").replace("part_number:", "part_number: A1"), "utf-8"
    )
    paths[2].write_text(paths[2].read_text() + ",A1\n")
    run = bmecheck("check", *paths, "--format", "json")
    results = json.loads(run.out)["results"]
    assert (run.code, run.err, len(results)) == (3, "", 3)
    assert "pass" not in {finding["status"] for r in results for finding in r["findings"]}


def test_the_form_filled_in_by_hand_gives_the_findings_of_the_yaml(tmp_path):
    sheets = cells_of(vendor_workbook(terms_for()))
    part = {"level": 1} | GIVEN["part"] | GIVEN["lot"] | GIVEN["construction"]
    for row in sheets["Part"][5:]:
        row[1] = part.get(row[-1], "")
    vocabulary = layouts_of(FORM).lists["inspections"].vocabulary
    columns = [vocabulary.match(header).column.name for header in sheets["Tests"][4][3:-1]]
    entries = {entry["test"]: entry for entry in GIVEN["inspections"]}
    for row in sheets["Tests"][5:]:
        row[3:-1] = [entries.get(row[0], {}).get(name, "") for name in columns]
    sheets["Applications"].append(list(GIVEN["applications"][0].values()))
    (tmp_path / "lot.xlsx").write_bytes(workbook(**sheets))
    assert findings(tmp_path / "lot.xlsx") == findings(LOT_FILE)


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_the_round_trip_through_libreoffice(kind, tmp_path):
    retest = "  - {test: group-b.life, samples: 9, failures: 1, batch: '007', date: 2025-03-04}\n"
    extra = "  - {test: other.drop, accepted: false, report: '=1+1'}\napplications:"
    (tmp_path / "lot.yaml").write_text(LOT.replace("applications:", retest + extra), "utf-8")
    (original,) = load(tmp_path / "lot.yaml")
    data = vendor_workbook(terms_for(), original.submission)
    (tmp_path / f"lot.{kind}").write_bytes(saved_again(data, kind, tmp_path))
    (again,) = load(tmp_path / f"lot.{kind}")
    assert set(again.submission.inspections) == set(original.submission.inspections)
    assert findings(tmp_path / f"lot.{kind}") == findings(tmp_path / "lot.yaml")


def test_a_profiles_fields_and_tests_are_in_the_forms(bmecheck, tmp_path):
    for kind in ("yaml", "csv"):
        assert (
            bmecheck("template", "--rules", PROFILE, "--output", tmp_path / f"a.{kind}").code == 0
        )
        assert "electrode_continuity_percent" in (tmp_path / f"a.{kind}").read_text("utf-8")
    sheets = cells_of(vendor_workbook(terms_for(rules=PROFILE)))
    assert "qualification.board-flex" in [row[0] for row in sheets["Tests"]]
    for row in sheets["Part"]:
        row[1] = {"Part number": "A1", "Electrode continuity": 90}.get(row[0], row[1])
    (tmp_path / "a.xlsx").write_bytes(workbook(**sheets))
    (record,) = load(tmp_path / "a.xlsx", rules=PROFILE)
    assert record.submission.construction.electrode_continuity_percent == 90


@pytest.mark.parametrize("content", [LOT, "part:\n  dielectric: X7R\n", "my notes"])
def test_only_a_blank_form_is_overwritten(bmecheck, tmp_path, content):
    path = tmp_path / "lot.yaml"
    assert [bmecheck("template", "--output", path).code for _ in range(2)] == [0, 0]
    path.write_text(content, "utf-8")
    assert bmecheck("template", "--output", path).code == 2
    assert path.read_text("utf-8") == content


def test_an_unknown_kind_of_form(bmecheck, tmp_path):
    run = bmecheck("template", "--output", tmp_path / "lot.pdf")
    assert run.code == 2
    assert ".xlsx, .yaml or .csv" in run.err


@pytest.mark.parametrize("pack", shipped_packs())
def test_every_packs_blank_form_claims_nothing(pack):
    terms = terms_for(rules=pack)
    sheets = cells_of(vendor_workbook(terms))
    assert ("Level" in [row[0] for row in sheets["Part"]]) == bool(terms.pack.levels)
    assert (b"level:" in yaml_form(terms)) == bool(terms.pack.levels)
    assert {row[0] for row in sheets["Tests"][5:]} <= {"", *FORM.tests}
    next(row for row in sheets["Part"] if row[0] == "Part number")[1] = "A1"
    intake = read(workbook(**sheets))
    (record,) = intake.records
    stated = record.submission.model_dump(exclude_none=True, exclude={"format", "level"})
    assert {name: given for name, given in stated.items() if given} == {
        "made_for": pack,
        "part": {"part_number": "A1"},
    }
    assert intake.notes == []


FULL = """
part: {part_number: A1, lead_percent: ≥4, min_insulation_resistance_ohm: 6.6 GΩ}
lot: {manufactured_on: 2025-01-27, remarks: "Two boxes\\nOne damaged"}
construction: {void_percent: <1.2340}
inspections:
  - {test: group-b.life, samples: 9, hours: ">4000", lots: 3, remarks: pending, source: "B2: 0/9"}
  - {test: other.life, cycles: ≥20, max_capacitance_change_percent: 10, laboratory: L}
measurements:
  - {test: group-b.life, unit: "007", when: before, insulation_resistance_ohm: ">1T"}
  - {test: other.life, unit: "8", capacitance_pf: 150 nF, fault: short}
"""


def test_bounds_remarks_and_measurements_come_back_from_a_draft_of_several_lots():
    lots = submissions(f"{FULL}---\npart: {{part_number: B2}}\nlevel: 2", "lots.yaml")
    lots = [lot.model_copy(update={"made_for": "nepp-bme-2013"}) for lot in lots]
    lots[0] = lots[0].model_copy(update={"level": 1})
    marks = {("inspections", 0, "failures"): "No count is printed"}
    data = draft_workbook(terms_for(), [(lot, marks) for lot in lots])
    assert submissions(data) == lots


def test_an_earlier_forms_source_column_is_its_clause():
    header = ["Test", "Description", "Plan", "Samples", "Source"]
    rows = [["group-b.life", "Life", "125 samples", 125, "Table 6-2"]]
    rows.append(["group-b.moisture", "Moisture", "12 samples", "", "Table 6-2"])
    (lot,) = submissions(workbook(Part=PART, Tests=[header, *rows]))
    stated = [entry.model_dump(exclude_none=True) for entry in lot.inspections]
    assert stated == [{"test": "group-b.life", "samples": 125}]
