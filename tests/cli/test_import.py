"""bmecheck import, from a made-up summary to a verdict."""

import json
import zipfile
from pathlib import Path

import pytest
import yaml

import checker

CASES = Path(__file__).parents[1] / "intake/documents/cases"
EXAMPLE = Path(__file__).parents[2] / "examples/x7r-lot.yaml"
HEADER = "Group B results\nTest,Conditions,Samples,Failures\n"
LIFE = 'Life,"1000 h, 125°C, 2 x rated",125,0\n'


@pytest.fixture
def write(tmp_path):
    def write(name, text, encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding=encoding)
        return tmp_path / name

    return write


@pytest.fixture
def lot(write):
    """The conforming example, without its Group B life test."""
    record = yaml.safe_load(EXAMPLE.read_text(encoding="utf-8"))
    record["inspections"] = [e for e in record["inspections"] if e["test"] != "group-b.life"]
    return write("lot.yaml", yaml.safe_dump(record))


def loaded(path):
    return [record.submission for record in checker.load(path)]


@pytest.mark.parametrize("suffix", ["xlsx", "yaml", "json"])
def test_onto_completes_a_lot_and_keeps_its_evidence(bmecheck, write, lot, tmp_path, suffix):
    before, draft = lot.read_bytes(), tmp_path / f"draft.{suffix}"
    assert bmecheck("check", lot).code == 3
    assert bmecheck("import", write("b.csv", HEADER + LIFE), "--onto", lot, "-o", draft).code == 0
    assert bmecheck("check", draft).code == 0
    assert lot.read_bytes() == before
    (old,), (new,) = loaded(lot), loaded(draft)
    assert (new.part, new.lot, new.construction) == (old.part, old.lot, old.construction)
    (added,) = set(new.inspections) - set(old.inspections)
    assert set(old.inspections) < set(new.inspections)
    assert (added.test, added.hours, added.voltage_v) == ("group-b.life", 1000, 50)


@pytest.mark.parametrize("suffix", ["xlsx", "yaml"])
@pytest.mark.parametrize(
    "summary",
    [
        HEADER + LIFE + "Solderability,,12,some\n",
        HEADER + LIFE + "Whisker growth,,12,?\n",
        HEADER + LIFE + "Terminal strength,,,\n",
        HEADER + LIFE.replace("Life", "Life retest"),
        HEADER + LIFE + "Note: three units failed and were replaced.\n",
        "Part number: OTHER123\n" + HEADER + LIFE,
        "Lot number: X99\n" + HEADER + LIFE,
    ],
)
def test_what_is_unsettled_never_passes(bmecheck, write, lot, tmp_path, summary, suffix):
    draft = tmp_path / f"draft.{suffix}"
    assert bmecheck("import", write("b.csv", summary), "--onto", lot, "-o", draft).code in (0, 3)
    assert bmecheck("check", draft).code in (1, 3)


def test_importing_twice_adds_nothing(bmecheck, write, lot, tmp_path):
    summary, once, twice = write("b.csv", HEADER + LIFE), tmp_path / "1.xlsx", tmp_path / "2.yaml"
    bmecheck("import", summary, "--onto", lot, "-o", once)
    assert "Wrote 0 tests" in bmecheck("import", summary, "--onto", once, "-o", twice).out
    assert loaded(once) == loaded(twice)


def test_evidence_is_never_overwritten(bmecheck, write, lot):
    summary, before = write("b.csv", HEADER + LIFE), lot.read_bytes()
    assert bmecheck("import", summary, "--onto", lot, "-o", lot).code == 2
    assert bmecheck("import", summary, "-o", lot).code == 2
    assert lot.read_bytes() == before
    part = write("part.yaml", "part: {part_number: EX1}\nconstruction: {layers: 43}\n")
    assert bmecheck("import", summary, "-o", part).code == 2


def test_the_workbook_highlights_and_lists_what_needs_a_look(bmecheck, write, tmp_path):
    draft = tmp_path / "draft.xlsx"
    run = bmecheck("import", write("b.csv", HEADER + "Life,=1+1,125,\n"), "-o", draft)
    assert run.code == 3
    assert "b.csv:3: Life (Group B), failures: not stated." in run.out
    assert "no part number" in run.out
    with zipfile.ZipFile(draft) as book:
        assert b'name="Remarks"' in book.read("xl/workbook.xml")
        assert not any(b"<f>" in book.read(name) for name in book.namelist())
    assert "part_number" in bmecheck("check", draft).err


def test_several_files_of_one_part_make_one_lot(bmecheck, write, tmp_path):
    first = write(
        "a.csv", "Part number: EX1\nRated voltage: 25 V\nGroup A\nTest,Result\nDWV,0/1300\n"
    )
    second = write("b.csv", f"Supplier: 見本製作所\n{HEADER}{LIFE}".replace("°", ""), "shift_jis")
    draft = tmp_path / "draft.json"
    assert bmecheck("import", first, second, "--encoding", "shift_jis", "-o", draft).code == 0
    record = json.loads(draft.read_text(encoding="utf-8"))
    assert [entry["test"] for entry in record["inspections"]] == ["group-a.dwv", "group-b.life"]
    assert (record["inspections"][1]["voltage_v"], record["lot"]["supplier"]) == (50, "見本製作所")


def test_no_table_writes_nothing(bmecheck, write, tmp_path):
    run = bmecheck(
        "import", write("a.csv", "Dear customer,\nall is well.\n"), "-o", tmp_path / "a.yaml"
    )
    assert (run.code, "no table of tests" in run.err) == (2, True)
    assert not (tmp_path / "a.yaml").exists()


@pytest.mark.parametrize(
    ("name", "number", "tests", "failures"),
    [
        ("conditions-in-prose", "CBR02C180J5GAC", 8, 0),
        ("group-a", "A08X15425", 9, 11),
        ("lots-in-columns", "GCJ21BR71H683KA01", 30, 0),
        ("tested-failed", "C0805C154K3RALTU", 8, 0),
    ],
)
def test_a_summary_beside_the_part_sheet(bmecheck, tmp_path, name, number, tests, failures):
    draft = tmp_path / "draft.xlsx"
    assert bmecheck("import", CASES / f"summary-{name}.xlsx", "-o", draft).code == 0
    (submission,) = loaded(draft)
    assert submission.part.part_number == number
    assert submission.part.rated_voltage_v
    assert len(submission.inspections) == tests
    assert sum(entry.failures for entry in submission.inspections) == failures
    assert not any(entry.test.startswith("other.") for entry in submission.inspections)
