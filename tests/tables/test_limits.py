"""Each oversized file is read in a process with a cap on its memory and processor time."""

import subprocess
import sys

import pytest

from checker.tables import limits
from tests.sheets import ods, patched, refusal, workbook

CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (700 * 10**6,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
from checker.lots.form import form_with
from checker.intake.submissions import read_paths
intake = read_paths(sys.argv[1:], form_with(()))
print(len(intake.records), *intake.errors[-1:], *intake.notes)
"""
ROWS = [["PN", "Layers"], ["A1", 43]]
CELL = '<table:table-cell table:number-columns-repeated="{}"><text:p>x</text:p></table:table-cell>'
ROW = '<table:table-row table:number-rows-repeated="1000000000">{}</table:table-row>'


def aliases():
    levels = (f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12))
    return "a0: &a0 [x]\n" + "".join(levels)


def sparse(count):
    rows = "".join(
        f'<row r="{n}"><c r="XFD{n}"><v>1</v></c></row>' for n in range(2**20 - count, 2**20)
    )
    return patched(workbook(S=ROWS), b"</sheetData>", f"{rows}</sheetData>".encode())


def in_sheet(xml):
    return patched(workbook(S=ROWS), b"</sheetData>", b"</sheetData>" + xml)


CASES = {
    "size.csv": (lambda: b"x" * (limits.MAX_FILE_BYTES + 1), "more than 50 MB"),
    "rows.csv": (lambda: "PN\n" + "A\n" * limits.MAX_ROWS, "more than 500,000 rows"),
    "line.csv": (lambda: "PN" + "," * 20_000_000, "characters in a row"),
    "deep.yaml": (lambda: "[" * 40 + "]" * 40, "more than 32 deep"),
    "deep.json": (lambda: "[" * 100_000, "more than 32 levels"),
    "aliases.yaml": (aliases, "aliases repeat"),
    "errors.jsonl": (lambda: "?\n" * 1_000_000, "more than 10,000 errors"),
    "unpacked.xlsx": (lambda: in_sheet(b" " * limits.MAX_UNPACKED_BYTES), "300 MB unpacked"),
    "deep.xlsx": (lambda: in_sheet(b"<a>" * 1_000_000), "nested more than"),
    "sparse.xlsx": (lambda: sparse(310), "more than 5,000,000 cells"),
    "rows.ods": (lambda: ods(ROW.format(CELL.format(100))), "more than 5,000,000 cells"),
    "columns.ods": (lambda: ods(ROW.format(CELL.format(10**9))), "more than 16,384 columns"),
}


def read_capped(path, content):
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    run = subprocess.run([sys.executable, "-c", CAPPED, path], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return run.stdout


on_linux = pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")


@on_linux
@pytest.mark.parametrize("name", CASES)
def test_past_a_limit_a_file_is_refused(name, tmp_path):
    make, message = CASES[name]
    printed = read_capped(tmp_path / name, make())
    assert printed.startswith("0 ")
    assert message in printed


@on_linux
def test_one_stray_cell_in_the_far_corner_is_only_a_remark(tmp_path):
    printed = read_capped(tmp_path / "stray.xlsx", sparse(1))
    assert printed.split() == ["1"]


def test_a_workbook_cannot_define_entities():
    data = patched(workbook(S=ROWS), b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet')
    assert "document type" in refusal(data).message


def test_too_many_parts(monkeypatch):
    monkeypatch.setattr(limits, "MAX_RECORDS", 2)
    assert "more than 2 parts" in refusal("PN\nA\nB\nC\n").message
