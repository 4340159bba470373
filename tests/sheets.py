"""Files for the intake's tests. All of their data is made up."""

import io
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest
import xlsxwriter

from checker.intake.submissions import read_submissions
from checker.lots.catalogue import catalogue
from checker.lots.form import form_with

EXAMPLES = Path(__file__).parents[1] / "examples"
LOT = (EXAMPLES / "x7r-lot.yaml").read_text(encoding="utf-8")
FORM = form_with(tuple(catalogue().tests))
PART = [["Field", "Value"], ["Part number", "A1"], ["Dielectric", "X7R"]]


def read(content, name="parts.csv"):
    return read_submissions(content.encode() if isinstance(content, str) else content, name, FORM)


def submissions(content, name="parts.csv"):
    intake = read(content, name)
    assert intake.errors == []
    return [record.submission for record in intake.records]


def passages(lot):
    """A submission's remarks as their texts by their places."""
    return {remark.source: remark.text for remark in lot.remarks}


def doubts(lot):
    return [remark.text for remark in lot.remarks if remark.kind == "doubt"]


def refusal(content, name="parts.csv"):
    """The one error of a file that gives no record."""
    intake = read(content, name)
    assert intake.records == []
    (error,) = intake.errors
    return error


def workbook(finish=None, **sheets):
    """XLSX bytes. A cell given as (value, format) gets that number format."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.book = book
            for line, row in enumerate(rows):
                for column, cell in enumerate(row):
                    if isinstance(cell, tuple):
                        sheet.write(line, column, cell[0], book.add_format({"num_format": cell[1]}))
                    else:
                        sheet.write(line, column, cell)
        if finish:
            finish(*book.worksheets())
    return stream.getvalue()


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def patched(data, old, new, part="xl/worksheets/sheet1.xml"):
    parts = parts_of(data)
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new)})


def ods(rows):
    return zipped({"content.xml": f'<d><table:table table:name="S">{rows}</table:table></d>'})


def saved_again(data, kind, folder):
    """An XLSX workbook as LibreOffice saves it in the format `kind`."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice (soffice) is not installed")
    (folder / "book.xlsx").write_bytes(data)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", "out"]
    subprocess.run(
        [*command, "book.xlsx"], cwd=folder, check=True, capture_output=True, timeout=240
    )
    return (folder / "out" / f"book.{kind}").read_bytes()
