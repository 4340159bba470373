"""Taking a package's files out of folders, ZIP files and PDFs."""

import io
import zipfile

import pypdf
import pytest

from checker.common.errors import InputError
from checker.lots import attachments
from checker.lots.attachments import read_attachments
from checker.tables import limits
from checker.tables.packages import Package


def zipped(files, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return stream.getvalue()


def pdf(pages=1, attached=None):
    writer = pypdf.PdfWriter()
    for _ in range(pages):
        writer.add_blank_page(100, 100)
    for name, data in (attached or {}).items():
        writer.add_attachment(name, data)
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()


def unpacked(data, **options):
    package = Package(**options)
    package.add_bytes(data, "lot.zip")
    return {file.name: file.fault or file.data for file in package.files if not file.holds_files}


def folder_of(root, files):
    for name, data in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(data)
    return root


FILES = {
    "maker/report.csv": b"1",
    "lab/2026/Report.csv": b"2",
    "lab/dpa.csv": b"3",
    "z/copy of dpa.csv": b"3",
    "__MACOSX/lab/._dpa.csv": b"4",
    "lab/~$dpa.xlsx": b"5",
    "lab/Thumbs.db": b"6",
    ".DS_Store": b"7",
}
KEPT = {"maker/report.csv": b"1", "2026/Report.csv": b"2", "dpa.csv": b"3"}


def test_a_folder_and_its_zip_give_the_same_files_under_the_same_names(tmp_path):
    package = Package()
    package.add_path(folder_of(tmp_path, FILES))
    assert {file.name: file.data for file in package.files} == KEPT == unpacked(zipped(FILES))


def test_archives_within_archives_and_pdfs():
    portfolio = pdf(attached={"a.csv": b"1", "more.zip": zipped({"b.csv": b"2"})})
    assert unpacked(zipped({"all.pdf": portfolio})) == {"a.csv": b"1", "b.csv": b"2"}


def test_a_workbook_is_no_archive():
    workbook = zipped({"_rels/.rels": b"", "xl/workbook.xml": b""})
    assert unpacked(zipped({"a.xlsx": workbook})) == {"a.xlsx": workbook}


def test_a_name_in_a_zip_is_only_a_label(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"../../a.csv": b"1", "/b.csv": b"2", "C:\\data\\c.csv": b"3", "d\x1b[2J.csv": b"4"}
    found = unpacked(zipped(names))
    assert sorted(found.values()) == [b"1", b"2", b"3", b"4"]
    assert not any(mark in name for name in found for mark in ("/", "\\", "..", "\x1b"))
    assert not any(tmp_path.iterdir())


def test_two_entries_of_one_name_stay_apart():
    data = zipped({"a.csv": b"1", "b.csv": b"2"}).replace(b"b.csv", b"a.csv")
    assert unpacked(data) == {"a.csv": b"1", "(2) a.csv": b"2"}


@pytest.mark.parametrize(
    ("name", "written_in", "given"),
    [("Prüfung.csv", "cp437", None), ("試験.csv", "utf-8", None), ("表示.csv", "cp932", "cp932")],
)
def test_names_in_legacy_encodings(name, written_in, given):
    raw = name.encode(written_in)
    data = zipped({"x" * len(raw): b"1"}).replace(b"x" * len(raw), raw)
    assert unpacked(data, encoding=given) == {name: b"1"}


def test_an_entry_that_cannot_be_taken_out_stops_no_other():
    data = bytearray(zipped({"a.csv": b"first", "b.csv": b"second", "c.csv": b"third"}, 0))
    data[data.index(b"PK\x01\x02") + 8] |= 1  # The flag of a password.
    found = unpacked(bytes(data).replace(b"second", b"broken"))
    assert ("password" in found["a.csv"], "damaged" in found["b.csv"]) == (True, True)
    assert found["c.csv"] == b"third"
    assert "cut short" in unpacked(bytes(data[:60]))["lot.zip"]
    assert "unusual" in unpacked(zipped({"a.csv": b"1"}, zipfile.ZIP_BZIP2))["a.csv"]


def test_links_in_a_folder_are_not_followed(tmp_path):
    folder_of(tmp_path, {"private/a.csv": b"1", "lot/b.csv": b"2"})
    (tmp_path / "lot/file").symlink_to(tmp_path / "private/a.csv")
    (tmp_path / "lot/folder").symlink_to(tmp_path / "private")
    package = Package()
    package.add_path(tmp_path / "lot")
    assert [(file.name, file.data, "link" in file.fault) for file in package.files] == [
        ("b.csv", b"2", False),
        ("file", b"", True),
        ("folder", b"", True),
    ]


def test_limits_refuse_before_anything_is_unpacked(monkeypatch, tmp_path):
    many = {f"{number}.csv": b"%d" % number for number in range(201)}
    large, crowded = zipped({"a.csv": bytes(2_000_000)}), zipped(many)
    monkeypatch.setattr(limits, "MAX_PACKAGE_BYTES", 10**6)
    monkeypatch.delattr(zipfile.ZipFile, "open")
    for data, why in ((large, "1 MB when unpacked"), (crowded, "200 files")):
        with pytest.raises(InputError, match=why):
            unpacked(data)
    with pytest.raises(InputError, match="200 files"):
        Package().add_path(folder_of(tmp_path, many))


def test_limits_on_depth_and_pages(monkeypatch):
    nested = zipped({"2.zip": zipped({"3.zip": zipped({"a.csv": b"1"})})})
    assert unpacked(nested) == {"a.csv": b"1"}
    with pytest.raises(InputError, match="3 archives inside one another"):
        unpacked(zipped({"1.zip": nested}))
    monkeypatch.setattr(limits, "MAX_PACKAGE_PAGES", 4)
    with pytest.raises(InputError, match="4 pages"):
        unpacked(zipped({"a.pdf": pdf(2), "b.pdf": pdf(3)}))


def test_a_folder_is_attached_file_by_file(tmp_path):
    assert read_attachments(folder_of(tmp_path, FILES)) == {
        "maker - report.csv": b"1",
        "2026 - Report.csv": b"2",
        "dpa.csv": b"3",
    }


def test_a_zip_is_attached_whole_and_file_by_file_where_there_is_room(tmp_path, monkeypatch):
    files = {"a.csv": b"1", "lot.zip": zipped({"a.csv": b"2", "b.csv": b"3"})}
    paths = [folder_of(tmp_path, files) / name for name in files]
    assert read_attachments(paths) == files | {"lot.zip - a.csv": b"2", "b.csv": b"3"}
    monkeypatch.setattr(attachments, "MOST_FILES", 3)
    assert read_attachments(paths) == files
