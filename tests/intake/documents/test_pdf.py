"""Made-up summaries as PDFs."""

# ruff: noqa: E501
import io

import pytest
from pypdf import PdfWriter

from checker.api.importing import import_summary
from checker.common.errors import InputError
from checker.intake.documents.drafts import as_document
from tests import summaries
from tests.drawn import drawn, typed
from tests.summaries import COUNTS, STYLES, WORDINGS, pdf_of, score, table_html

TITLE = "<h1>Qualification report</h1>"
RESULTS = table_html([["Test", "Samples", "Failures"]], [["Life", "77", "1"], ["DPA", "5", "0"]])


def entries(data, name="summary.pdf"):
    drafts = import_summary(data, name).drafts
    return [entry for draft in drafts for entry in as_document(draft.submission)["inspections"]]


def doubts(data, entry):
    remarks = import_summary(data, "summary.pdf").drafts[0].submission.remarks
    return " ".join(r.text for r in remarks if (r.kind, r.test) == ("doubt", entry["test"]))


def counts(data):
    return [
        (e["test"].partition(".")[2], e.get("samples"), e.get("failures")) for e in entries(data)
    ]


@pytest.mark.parametrize(("seed", "style"), list(enumerate([*STYLES, *STYLES])))
def test_ruled_and_unruled_tables(seed, style):
    made = summaries.summary(
        [*WORDINGS][seed % len(WORDINGS)], [*COUNTS][seed * 2 % len(COUNTS)], seed
    )
    right, stated, wrong, _ = score(entries(summaries.as_pdf(made, style, seed)), made.expected)
    assert (right, wrong) == (stated, [])


@pytest.mark.parametrize("form", COUNTS)
def test_the_same_tables_in_workbooks(form):
    made = summaries.summary("automotive", form)
    right, stated, wrong, _ = score(entries(summaries.as_workbook(made), "a.xlsx"), made.expected)
    assert (right, wrong) == (stated, [])


@pytest.mark.parametrize("style", ["grid", "bare"])
def test_conditions_in_numbered_sections(style):
    rows = [["Endurance", "3.2", "0/77"], ["Moisture resistance", "3.1", "1/45"]]
    sections = (
        "<h2>3. Test methods</h2><h3>3.1 Moisture resistance</h3>"
        "<p>The capacitors were heat treated at 150 °C for 1 h and left for 24 ± 2 h at room"
        " temperature. They were then held at 40 ± 2 °C and 90 to 95 % RH for 500 h with 50 V"
        " applied. One unit failed at 500 h.</p><h3>3.2 Endurance</h3>"
        "<p>Temperature: 125 °C<br>Voltage: 100 V<br>Duration: 2000 h<br>Recovery: 24 h</p>"
    )
    table = table_html([["Test", "Section", "Result"]], rows)
    life, damp = entries(pdf_of(f"{TITLE}{table}{sections}", STYLES[style]))
    assert (life["hours"], life["temperature_c"], life["voltage_v"]) == (2000, 125, 100)
    assert damp["test"] == "qualification.biased-humidity"
    assert (damp["hours"], damp["temperature_c"], damp["humidity_percent"]) == (500, 40, 90)
    assert damp["source"].startswith(
        "summary.pdf, page 1: Moisture resistance | 3.1 | Result: 1/45"
    )


@pytest.mark.parametrize("style", ["grid", "bare"])
def test_a_raised_mark_is_a_footnote_and_no_digit(style):
    table = (
        "<table><tr><th>Test<th>Duration<th>Samples<th>Failures"
        "<tr><td>Life<td>1000<sup>1</sup> h<td>77<sup>2</sup><td>0</table>"
        "<p><sup>1</sup> The oven stopped for a day.<br><sup>2</sup> Three units were replaced.</p>"
    )
    (life,) = entries(pdf_of(TITLE + table, STYLES[style]))
    assert (life["hours"], life["samples"]) == (1000, 77)
    assert "oven stopped" in life["remarks"]
    assert "were replaced" in life["remarks"]


def test_sections_numbered_with_dashes():
    table = table_html(
        [["No.", "Test", "Result"]], [["4-1", "Endurance", "0/77"], ["4-2", "DPA", "0/5"]]
    )
    section = (
        "<h3>4-1. Endurance</h3><ul><li>Pre-treatment : 150℃ for 1 h<li>Temperature : 125±3℃</ul>"
    )
    assert entries(pdf_of(TITLE + table + section))[0]["temperature_c"] == 125


def test_conditions_that_are_printed_over_each_other_are_not_read():
    spill = '125°C, 1000 h<div style="margin-top: -5pt">85°C, 85 % RH</div>'
    table = f"<table><tr><th>Test<th>Conditions<th>Result<tr><td>Life<td>{spill}<td>0/77</table>"
    data = pdf_of(TITLE + table, STYLES["grid"])
    (life,) = entries(data)
    assert (life["samples"], life.get("hours")) == (77, None)
    assert "printed over" in doubts(data, life)


@pytest.mark.parametrize("clip", ["", "150 678 200 12 re W n"])
def test_text_that_overflows_its_row_gives_its_neighbour_no_wrong_value(clip):
    rows = [("Test", "Conditions", "Result"), ("Life", "", "0/77"), ("THB", "85 C, 500 h", "0/45")]
    content = "".join(
        typed(x, 692 - 12 * index, text)
        for index, row in enumerate(rows)
        for x, text in zip((50, 150, 400), row, strict=True)
    )
    content += f"q {clip} {typed(150, 680, '125 C')} {typed(150, 668, '1000 h')} Q"
    data = drawn(f"{typed(50, 740, 'Qualification')}{content}".encode())
    life, damp = entries(data)
    assert damp.get("hours") == (500 if clip else None)
    assert "cut off" in doubts(data, life) if clip else "printed over" in doubts(data, damp)


def test_a_name_in_the_middle_of_its_read_points():
    table = (
        "<table><tr><th>Test<th>Readout<th>Result"
        '<tr><td rowspan=3 style="vertical-align: middle">Life<td>168 h<td>0/77'
        "<tr><td>500 h<td>0/77<tr><td>1000 h<td>1/77"
        '<tr><td rowspan=3 style="vertical-align: middle">THB<td>168 h<td>0/45'
        "<tr><td>250 h<td>0/45<tr><td>500 h<td>0/45</table>"
    )
    found = entries(pdf_of(TITLE + table, STYLES["bare"]))
    assert [(e["samples"], e["failures"], e["hours"]) for e in found] == [
        (77, 1, 1000),
        (45, 0, 500),
    ]


def test_a_row_that_was_not_run_does_not_swallow_the_next():
    rows = [["Life", "0/77"], ["Adhesion", "not performed"], ["Solderability", "1/12"]]
    table = table_html([["Test", "Result"]], rows)
    assert counts(pdf_of(TITLE + table, STYLES["bare"])) == [
        ("life", 77, 0),
        ("solderability", 12, 1),
    ]


def test_cells_that_span_rows():
    table = (
        "<table><tr><th>Test<th>Conditions<th>Lot<th>Result"
        "<tr><td rowspan=2>Life<td rowspan=2>125°C<br>1000 h<td>A1<td>0/77<tr><td>A2<td>1/77</table>"
    )
    found = entries(pdf_of(TITLE + table, STYLES["grid"]))
    assert [(e["lot_id"], e["failures"], e["hours"]) for e in found] == [
        ("A1", 0, 1000),
        ("A2", 1, 1000),
    ]


def test_a_cell_under_a_broken_rule_stays_in_its_row():
    rows = [("No.", "Test", "Result"), ("1", "DPA", "0/5"), ("2", "Life", "1/77")]
    content = "".join(
        typed(x, 686 - 20 * index, text)
        for index, row in enumerate(rows)
        for x, text in zip((55, 105, 305), row, strict=True)
    )
    across = [(50, 400, 700), (50, 400, 680), (50, 200, 660), (300, 400, 660), (50, 400, 640)]
    down = [*((x, 640, 700) for x in (50, 100, 300, 400)), (200, 660, 680)]
    content += "".join(f" {left} {y} m {right} {y} l S" for left, right, y in across)
    content += "".join(f" {x} {low} m {x} {high} l S" for x, low, high in down)
    data = drawn(f"{typed(50, 740, 'Qualification')}{content}".encode())
    assert counts(data) == [("dpa", 5, 0), ("life", 77, 1)]


def test_a_watermark_and_a_page_frame_change_nothing():
    mark = '<div style="position: fixed; top: 9mm; font-size: 30pt; transform: rotate(-30deg)">COPY 1</div>'
    framed = f'<div style="border: 1pt solid; height: 240mm; padding: 9mm">{TITLE}{RESULTS}</div>'
    assert counts(pdf_of(mark + framed)) == [("life", 77, 1), ("dpa", 5, 0)]


@pytest.mark.parametrize("turn", [b"1 0 0 1 50 700", b"0 1 -1 0 100 50"])
def test_a_typewritten_table_upright_or_on_its_side(turn):
    lines = [
        "GROUP A DATA",
        "TEST                  QTY IN   REJECTS",
        "-------------------   ------   -------",
        "THERMAL SHOCK           1300         0",
        "VOLTAGE CONDITIONING    1300        12",
    ]
    text = b" T* ".join(b"(%s) Tj" % line.encode() for line in lines)
    found = counts(drawn(b"BT /F 10 Tf 12 TL %s Tm %s ET" % (turn, text)))
    assert found == [("thermal-shock", 1300, 0), ("voltage-conditioning", 1300, 12)]


def written(writer):
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()


def test_a_password_is_named_unless_it_only_forbids_editing():
    def locked(password):
        writer = PdfWriter(clone_from=io.BytesIO(pdf_of(TITLE + RESULTS)))
        writer.encrypt(password, "owner", algorithm="AES-128")
        return written(writer)

    assert len(entries(locked(""))) == 2
    with pytest.raises(InputError, match="password"):
        entries(locked("secret"))


def test_limits_and_damage():
    writer = PdfWriter()
    for _ in range(201):
        writer.add_blank_page(100, 100)
    for data, message in (
        (written(writer), "more than 200 pages"),
        (drawn(b"0 0 m 1 1 l S\n" * 200_000), "MB of text and lines on a page"),
        (pdf_of(RESULTS)[:900], "damaged or cut short"),
    ):
        with pytest.raises(InputError, match=message):
            entries(data)
