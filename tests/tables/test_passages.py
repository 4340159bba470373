"""What a workbook shows outside its cells, as XlsxWriter writes it and LibreOffice saves it."""

import datetime
import hashlib
import io

import pytest
from PIL import Image

from checker.tables.formats.workbooks import read_workbook
from checker.tables.headers import Vocabulary
from checker.tables.table import read_sheets
from tests.sheets import parts_of, patched, saved_again, workbook, zipped


def _picture():
    stream = io.BytesIO()
    Image.new("RGB", (40, 20), "red").save(stream, "png")
    return stream.getvalue()


PICTURE = _picture()


@pytest.fixture(scope="module", params=["written", "xlsx", "xls", "ods"])
def seen(request, tmp_path_factory):
    """The format, and the sheets by name."""

    def finish(data, plain, photo):
        book = data.book
        data.set_header('&L&"Arial,Bold"&12Lot on hold && unreleased&RPage &P of &N')
        data.set_footer("&CResults apply only to the samples")
        data.write_comment("C9", "Oven tripped")
        data.insert_textbox("E2", "Two units\nwere lost")
        data.data_validation("B1", {"validate": "any", "input_message": "Typed from memory"})
        struck = book.add_format({"font_strikeout": 1})
        data.write_row("A3", ["life", 4000], struck)
        data.write("B2", 77, struck)
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=Data!$B$1:$B$2"})
        chart.set_title({"name": "Drift of the rejects"})
        data.insert_chart("E20", chart)
        plain.set_footer("&CPage &P&R&A")
        photo.insert_image("B2", "photo.png", {"image_data": io.BytesIO(PICTURE)})

    dated = (datetime.date(2026, 3, 4), 'yyyy-mm-dd" (planned only)"')
    data = workbook(finish, Data=[["a", 1, dated], ["b"]], Plain=[["x"]], Photo=[])
    if request.param != "written":
        data = saved_again(data, request.param, tmp_path_factory.mktemp("office"))
    sheets = read_sheets(data, "book", Vocabulary([]), as_seen=True)
    return request.param, {sheet.name: sheet for sheet in sheets}


def places_of(sheet):
    comments = (comment for own in sheet.comments.values() for comment in own)
    return {passage.text: passage.place for passage in (*sheet.passages, *comments)}


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("Lot on hold & unreleased", "Data, page header"),
        ("Results apply only to the samples", "Data, page footer"),
        ("Oven tripped", "Data!C9, comment"),
        ("Two units were lost", "Data"),
        ("Typed from memory", "Data, prompt"),
        ("Drift of the rejects", "Data, chart"),
    ],
)
def test_text_outside_the_cells_has_its_place(seen, text, place):
    assert places_of(seen[1]["Data"])[text].startswith(place)


def test_page_numbers_say_nothing(seen):
    assert seen[1]["Plain"].passages == []


def test_a_sheet_with_only_a_picture_is_kept(seen):
    kind, sheets = seen
    (picture,) = sheets["Photo"].passages
    assert "not read" in picture.text
    assert len(picture.sha256) == 64
    assert kind == "xls" or picture.sha256 == hashlib.sha256(PICTURE).hexdigest()


def test_struck_out_cells_are_doubts_and_no_values(seen):
    sheet = seen[1]["Data"]
    assert [row.filled[:2] for row in sheet.rows] == [["a", "1"], ["b"]]
    doubts = [(c.text, c.place) for own in sheet.comments.values() for c in own if c.is_doubt]
    assert doubts == [("Struck out: 77", "Data!B2"), ("Struck out: life | 4000", "Data!A3")]


def test_words_that_a_dates_format_adds_are_kept(seen):
    assert seen[1]["Data"].rows[0].cells[2] == "2026-03-04 (planned only)"


def test_a_chart_sheet_gives_its_title():
    def finish(data):
        chart = data.book.add_chart({"type": "line"})
        chart.add_series({"values": "=Data!$A$1:$A$1"})
        chart.set_title({"name": "Three shorts"})
        data.book.add_chartsheet("Plot").set_chart(chart)

    _, plot = read_workbook(workbook(finish, Data=[[1]]), "book")
    assert (plot.name, [passage.text for passage in plot.passages][1:]) == (
        "Plot",
        ["Three shorts"],
    )


def test_a_threaded_comment_is_read_once():
    data = workbook(lambda sheet: sheet.write_comment("B2", "Is this right?"), Data=[[1]])
    link = b'<Relationship Id="t" Type="x/threadedComment" Target="../threads.xml"/></Rel'
    data = patched(data, b"</Rel", link, "xl/worksheets/_rels/sheet1.xml.rels")
    said = ("Is this right?", "No, it was retested")
    threads = "".join(f'<threadedComment ref="B2"><text>{t}</text></threadedComment>' for t in said)
    (sheet,) = read_workbook(zipped(parts_of(data) | {"xl/threads.xml": f"<a>{threads}</a>"}), "b")
    assert places_of(sheet) == dict.fromkeys(said, "Data!B2, comment")


@pytest.mark.parametrize(("needs", "shown"), [("hs", "85%"), ("x14", "0.85")])
def test_only_one_branch_of_alternate_content_counts(needs, shown):
    data = workbook(Data=[[(0.85, "0%"), (125, "0.0")]])
    styles = parts_of(data)["xl/styles.xml"].partition(b"<cellXfs")[2]
    percent = b"<xf " + styles.split(b"<xf ")[2]
    both = (
        b'<mc:AlternateContent><mc:Choice Requires="%s"><xf numFmtId="0"/></mc:Choice>'
        b"<mc:Fallback>%s</mc:Fallback></mc:AlternateContent>" % (needs.encode(), percent)
    )
    (sheet,) = read_workbook(patched(data, percent, both, "xl/styles.xml"), "book")
    assert sheet.rows[0].cells == [shown, "125"]
