import hashlib
import subprocess
import sys

from checker.intake.submissions import read_paths
from tests.sheets import EXAMPLES, FORM, LOT, read


def test_a_record_knows_its_file():
    (record,) = read(LOT, "lot.yaml").records
    assert record.content == LOT.encode()
    assert record.origin.sha256 == hashlib.sha256(LOT.encode()).hexdigest()
    assert (record.origin.file, record.origin.line) == ("lot.yaml", None)


def test_folders_at_any_depth(tmp_path):
    (tmp_path / "b").mkdir()
    (tmp_path / "b" / "parts.CSV").write_text("PN\nB1\nB2\n")
    (tmp_path / "a.json").write_text('{"part": {"part_number": "A1"}}')
    for name in ("bad.yaml", "report.pdf", "~$lot.xlsx", ".hidden.csv"):
        (tmp_path / name).write_text("?!")
    intake = read_paths([tmp_path, tmp_path / "a.json"], FORM)
    assert [record.submission.part.part_number for record in intake.records] == ["A1", "B1", "B2"]
    assert [error.file for error in intake.errors] == [str(tmp_path / "bad.yaml")]
    assert [note.file for note in intake.notes] == [str(tmp_path / "report.pdf")]


def test_an_empty_folder_and_a_missing_file_are_errors(tmp_path):
    paths = [tmp_path, tmp_path / "none.csv", tmp_path / ("x" * 300)]
    assert [error.file for error in read_paths(paths, FORM).errors] == list(map(str, paths))


def test_text_files_load_no_spreadsheet_library():
    script = (
        "import sys; from checker.lots.form import form_with\n"
        "from checker.intake.submissions import read_paths\n"
        "print(len(read_paths(sys.argv[1:], form_with(())).records))\n"
        "print({'xlrd', 'xlsxwriter', 'numpy', 'checker.tables.formats.xlsx'} & set(sys.modules))"
    )
    files = [EXAMPLES / "x7r-lot.yaml", EXAMPLES / "published-parts.csv"]
    run = subprocess.run([sys.executable, "-c", script, *files], capture_output=True, text=True)
    assert run.stdout.split() == ["24", "set()"]
