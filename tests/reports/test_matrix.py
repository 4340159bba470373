import json

from python_calamine import load_workbook

from tests.sheets import EXAMPLES, parts_of


def records(path, name):
    header, *rows = load_workbook(path).get_sheet_by_name(name).to_python()
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_every_finding_part_and_error_has_a_row(bmecheck, tmp_path):
    (tmp_path / "bad.csv").write_text("PN,layers\nA1,0\n")
    arguments = ("check", EXAMPLES / "published-parts.csv", tmp_path / "bad.csv")
    arguments += ("--stage", "selection", "--format")
    results = json.loads(bmecheck(*arguments, "json").out)["results"]
    path = tmp_path / "matrix.xlsx"
    assert bmecheck(*arguments, "xlsx", "--output", path).code == 2
    assert [(r["Part number"], r["Rule"], r["Status"]) for r in records(path, "Matrix")] == [
        (r["part_number"], f["rule"], f["status"]) for r in results for f in r["findings"]
    ]
    assert [r["Verdict"] for r in records(path, "Parts")] == [r["verdict"] for r in results]
    assert [(r["Line"], r["Field"]) for r in records(path, "Errors")] == [(2, "layers")]
    assert b'<autoFilter ref="A1:' in parts_of(path.read_bytes())["xl/worksheets/sheet1.xml"]


def test_vendor_text_stays_text(bmecheck, tmp_path):
    names = ["=1+1", "{=1+1}", "mailto:a@example.com", "0042", "<r><t>x</t></r>"]
    (tmp_path / "a.json").write_text(json.dumps([{"part": {"part_number": n}} for n in names]))
    path = tmp_path / "matrix.xlsx"
    bmecheck("check", tmp_path / "a.json", "--format", "xlsx", "--output", path)
    assert [r["Part number"].strip() for r in records(path, "Parts")] == names
    for content in parts_of(path.read_bytes()).values():
        assert not any(tag in content for tag in (b"<f>", b"<f ", b"<hyperlink"))


def test_a_full_sheet_goes_on_in_another(bmecheck, tmp_path, monkeypatch):
    monkeypatch.setattr("checker.output.listing.ROWS_A_SHEET", 20)
    path = tmp_path / "matrix.xlsx"
    arguments = ("--stage", "selection", "--format", "xlsx", "--output", path)
    bmecheck("check", EXAMPLES / "published-parts.csv", *arguments)
    assert [len(records(path, name)) for name in ("Parts", "Parts 2")] == [20, 4]
