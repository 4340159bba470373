"""Scans and picture files. OCR is slow, so each test reads a small page and asks much of it."""

import hashlib
import io
import os
import socket
import sys

import pdfplumber
import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter

from checker.api.importing import import_summary
from checker.common.errors import InputError
from checker.intake.documents.layout.lines import read_source
from checker.tables.formats.pdf.document import SCANNED
from checker.tables.formats.pdf.scans import files
from checker.tables.sheets import Unreadable
from tests.drawn import drawn, typed
from tests.summaries import STYLES, as_scan, pdf_of, saved, table_html

HEADER = ["Test", "Conditions", "Samples", "Failures"]
ROWS = [
    ["Life", "1000 h, 100 V", "77", "9"],
    ["Solderability", "5 seconds", "12", "0"],
    ["Thermal Shock", "100 cycles", "30", "6"],
]


def page(style="grid", rows=ROWS, changed=("", "")):
    body = table_html([HEADER], rows).replace(*changed)
    return pdf_of(f"<p>Qualification report</p>{body}", STYLES[style], height=80)


def table_of(source):
    return [line.cells for line in source.lines if line.is_tabular]


def doubts(source):
    return [(passage.place, passage.text) for passage in source.passages if passage.is_doubt]


def with_text(scan, content, *, is_under):
    """A scanned PDF with real text under its picture, or over it."""
    writer = PdfWriter(clone_from=io.BytesIO(scan))
    writer.pages[0].merge_page(PdfReader(io.BytesIO(content)).pages[0], over=not is_under)
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()


@pytest.fixture
def without_ocr(monkeypatch):
    monkeypatch.setitem(sys.modules, "rapidocr", None)


def test_each_page_of_a_tiff_is_read_however_it_lies(monkeypatch, capfd):
    monkeypatch.setattr(socket, "socket", None)
    pages = [
        *as_scan(page("grid"), skew=2, turn=90),
        *as_scan(page("shaded"), dpi=150, skew=-1.5, blur=0.4, turn=180),
    ]
    tiff = saved(pages, "TIFF")
    source = read_source(tiff, "a.tif")
    assert table_of(source) == [HEADER, *ROWS] * 2
    assert (source.recognised, doubts(source)) == ([1, 2], [("pages 1 and 2", SCANNED)])
    assert source.passages[0].sha256 == hashlib.sha256(tiff).hexdigest()
    assert os.environ["ORT_DISABLE_TELEMETRY"] == "1"
    assert capfd.readouterr() == ("", "")


def test_the_picture_counts_and_not_the_text_under_it():
    scan = saved(as_scan(page()), "PDF", resolution=200)
    other = page(rows=[["Life", "1000 h, 100 V", "77", "404"], *ROWS[1:]])
    source = read_source(with_text(scan, other, is_under=True), "a.pdf")
    assert table_of(source) == [HEADER, *ROWS]
    assert doubts(source) == [
        ("page 1", '"404" has text that is covered by something else.'),
        ("page 1", SCANNED),
    ]


def test_struck_and_smudged_figures_of_a_scan_are_doubts():
    pdf = page(changed=("1000 h", "<s>1000 h</s>"))
    (picture,) = as_scan(pdf)
    (word,) = (
        w for w in pdfplumber.open(io.BytesIO(pdf)).pages[0].extract_words() if w["text"] == "30"
    )
    box = [round(word[side] * 200 / 72) for side in ("x0", "top", "x1", "bottom")]
    picture.paste(
        picture.crop(box).resize((4, 3)).resize(picture.crop(box).size).point(lambda v: v - 70), box
    )
    cells = [
        cell for row in table_of(read_source(saved([picture], "PNG"), "a.png")) for cell in row
    ]
    assert [index for index, cell in enumerate(cells) if isinstance(cell, Unreadable)] == [5, 14]


def test_a_watermark_and_a_pale_footer_in_a_scan_are_passages():
    mark = f"q 0.87 0.5 -0.5 0.87 150 300 cm 0.8 g {typed(0, 0, 'NOT ACTUAL DATA', 40)} Q"
    text = typed(50, 700, "Qualification report of a made-up lot")
    footer = f"0.75 g {typed(50, 250, 'Results are provisional')}"
    (picture,) = as_scan(drawn(f"{text}{mark} {footer}", settings="/CropBox[0 220 612 740]"))
    source = read_source(saved([picture], "JPEG"), "a.jpg")
    assert [line.text for line in source.lines] == ["Qualification report of a made-up lot"]
    assert {"NOT ACTUAL DATA", "Results are provisional"} < {p.text for p in source.passages}


def test_a_picture_of_a_table_within_a_published_page(reference_data):
    """It is held against a model-labelled copy of the table."""
    folder = reference_data / "summaries"
    source = read_source((folder / "kemet-bme-life-picture.pdf").read_bytes(), "a.pdf")
    copy = read_source((folder / "kemet-bme-life.csv").read_bytes(), "a.csv")
    expected = [cell for line in copy.lines if len(line.filled) > 1 for cell in line.cells]
    read = [cell for row in table_of(source) for cell in row]
    sure = [pair for pair in zip(read, expected, strict=True) if type(pair[0]) is str]
    assert [pair for pair in sure if "".join(pair[0].split()) != "".join(pair[1].split())] == []
    assert len(sure) > 0.9 * len(expected)
    assert source.recognised == [2]
    assert any(line.text.startswith("Table 2.") for line in source.lines)


@pytest.mark.parametrize("kind", ["PDF", "PNG", "JPEG"])
def test_without_the_extra_a_scan_is_refused_with_its_name(without_ocr, kind):
    with pytest.raises(InputError, match=r"page 1.*bmecheck\[ocr\]"):
        import_summary(saved(as_scan(page(), dpi=72), kind), "a")


def test_without_the_extra_text_over_a_scan_is_no_value(without_ocr):
    scan = saved(as_scan(page(), blur=0), "PDF", resolution=200)
    source = read_source(with_text(scan, page(), is_under=False), "a.pdf")
    assert source.lines == []
    assert "bmecheck[ocr]" in doubts(source)[0][1]
    assert "Life 1000 h, 100 V 77 9" in [passage.text for passage in source.passages]


def test_without_the_extra_the_other_pages_are_read(without_ocr):
    source = read_source(drawn(typed(50, 700, "Lot: L1"), "612 0 0 792 0 0 cm /Grey Do"), "a.pdf")
    assert [line.text for line in source.lines] == ["Lot: L1"]
    assert [(place, "extra ocr" in text) for place, text in doubts(source)] == [("page 2", True)]


def test_a_blank_sheet_in_a_scan_is_only_a_picture():
    source = read_source(saved(as_scan(drawn(""), dpi=72), "PDF"), "a.pdf")
    assert [(passage.text, passage.is_doubt) for passage in source.passages] == [
        ("A picture", False)
    ]


def test_limits_and_damage_of_pictures(without_ocr, monkeypatch):
    dot, large = Image.new("L", (1, 1)), Image.effect_noise((300, 300), 50)
    monkeypatch.setattr(files, "MAX_PIXELS", 100_000)
    for data, message in (
        (saved([dot] * 201, "TIFF"), "more than 200 pages"),
        (saved([dot, large.resize((400, 300))], "TIFF"), "pixels in a picture"),
        (saved([large], "PNG")[:900], "damaged or cut short"),
    ):
        with pytest.raises(InputError, match=message):
            read_source(data, "a")
