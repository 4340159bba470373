import datetime
from decimal import Decimal

import pytest
from python_calamine import load_workbook

from checker.tables.formats.workbooks import read_workbook
from checker.tables.sheets import UNCALCULATED, Date, Number, Unreadable
from tests.sheets import ods, patched, read, refusal, saved_again, submissions, workbook, zipped

# What is stored, and what a person sees.
CELLS = [
    ((0.6, "0%"), Number("60%")),
    ((0.075, "0.0%"), Number("7.5%")),
    ((5, '0"%"'), Number("5%")),
    ((420, '0" nm"'), Number("420 nm")),
    ((42, "0000"), Number("0042")),
    ((42, '"L"0000'), Number("L0042")),
    ((1234.567, "#,##0.0"), Number("1234.567")),
    ((-55, "0;[Red]-0"), Number("-55")),
    ((0.5, '"$"0.00'), Number("0.5")),
    ((2200000, "0.00E+00"), Number("2200000")),
    (0.1 + 0.2, Number("0.3")),
    ((7, "[h]:mm:ss"), Number("168 h")),
    ((datetime.date(2025, 3, 4), "d-mmm"), Date("2025-03-04")),
    ((14000, '[>=1000]0.0," mm";0" µm"'), Number("14 mm")),
    ((14, '[>=1000]0.0," mm";0" µm"'), Number("14 µm")),
    ((14, '0.000," mm"'), Number("0.014 mm")),
    ((14000, "#,##0,"), Number("14")),
    ((2500000, '0.0,," MΩ"'), Number("2.5 MΩ")),
    ((900, "0 [$nm]"), Number("900 nm")),
    ((900, '0.0E+00" nm"'), Number("900 nm")),
    ((50, '">"0'), Number(">50")),
    ((0.05, "\\<0%"), Number("<5%")),
    ((0.04, '0%" min"'), Number("4% min")),
    ((-11, '+0" %";-0" %"'), Number("-11 %")),
    ((-55, "0;(0)"), Number("-55")),
    ((0, '_(* #,##0_);_(* (#,##0);_(* "-"_);_(@_)'), Number("0")),
    ((1, '"FAIL";;"PASS"'), "FAIL"),
    ((0, '[=0]"none";0'), "none"),
    (("900", '@" nm"'), "900 nm"),
    (" 0402 & <b> _x0041_ ", "0402 & <b> _x0041_"),
]
RICH = {
    ("1000", "^", "1"): "1000¹",
    ("1000 h", "^", "a"): "1000 h^a",
    ("125 ", "^", "o", "C"): "125 °C",
    ("1.2 x 10", "^", "9"): "1.2 x 10⁹",
    ("~", "1000", "4000"): "10004000",
}
UNCLEAR = [(-55, "0;0"), (1 / 77, "# ??/??")]


@pytest.fixture(scope="module", params=["written", "xlsx", "xls", "ods"])
def sheets(request, tmp_path_factory):
    def finish(cells, traps, hidden, rich, _):
        cells.write_comment("A1", "A comment is not the value")
        book = cells.book
        raised, struck = (book.add_format({k: 1}) for k in ("font_script", "font_strikeout"))
        for line, runs in enumerate(RICH):
            styles = {"^": raised, "~": struck}
            rich.write_rich_string(line, 0, *(styles.get(run, run) for run in runs))
        rich.write("B1", 4000, struck)
        traps.write_formula("A1", "=1/0", None, "#DIV/0!")
        traps.write_formula("B1", "=1+2", None, 3)
        traps.merge_range("A2:A3", "L1")
        traps.set_row(3, options={"hidden": True})
        hidden.hide()

    traps = [[], ["", "a"], ["", "b"], ["unseen"]]
    data = workbook(
        finish,
        Cells=[[c] for c, _ in CELLS],
        Traps=traps,
        Hidden=[["x"]],
        Rich=[],
        Unclear=[[c] for c in UNCLEAR],
    )
    if request.param != "written":
        data = saved_again(data, request.param, tmp_path_factory.mktemp("office"))
    return read_workbook(data, "book")


def test_cells_read_as_a_person_sees_them(sheets):
    found = [(type(row.cells[0]), row.cells[0]) for row in sheets[0].rows]
    assert found == [(type(cell), cell) for _, cell in CELLS]


def test_error_cells_and_merged_cells_are_not_empty(sheets):
    formulas, first, merged, _ = sheets[1].rows
    assert isinstance(formulas.at(0), Unreadable)
    assert "#DIV/0!" in formulas.at(0).why
    assert (formulas.at(1), first.at(0)) == ("3", "L1")
    assert "merged with A2" in merged.at(0).why


def test_raised_marks_stay_apart_from_their_numbers(sheets):
    cells = [row.cells[0] for row in sheets[3].rows]
    assert cells == list(RICH.values())
    assert "struck out" in cells[-1].why


def test_a_number_that_is_shown_as_another_is_refused(sheets):
    assert [type(row.cells[0]) for row in sheets[4].rows] == [Unreadable] * len(UNCLEAR)


def test_comments_and_struck_cells_are_kept(sheets):
    assert [comment.text for comment in sheets[0].comments[1]] == ["A comment is not the value"]
    assert [comment.text for comment in sheets[3].comments[1]] == ["Struck out: 4000"]


def test_hidden_cells_are_read_and_noted(sheets):
    assert sheets[1].rows[-1].cells[0] == "unseen"
    assert [note.cell for sheet in sheets[:3] for note in sheet.notes] == ["Traps!A4", "Hidden"]


@pytest.mark.parametrize("stored", [b"", b"<v></v>", b"<v>0</v>"])
def test_a_formula_that_was_never_calculated_is_named(stored):
    data = workbook(Parts=[["Part No.", "DPA failures"], ["A1", "=1+2"]])
    error = refusal(
        patched(data, b"<v>0</v></c></row></sheetData>", stored + b"</c></row></sheetData>")
    )
    assert (error.cell, error.line, error.field) == ("Parts!B2", 2, "dpa_failures")
    assert "formula with no stored value" in error.message


def test_a_calculated_zero_is_a_value():
    data = workbook(Parts=[["Part No.", "DPA failures"], ["A1", "=1-1"]])
    (found,) = submissions(patched(data, b' fullCalcOnLoad="1"', b"", "xl/workbook.xml"))
    assert found.inspections[0].failures == 0


def test_an_open_document_formula_with_no_value():
    data = ods('<table:table-row><table:table-cell table:formula="of:=1"/></table:table-row>')
    assert read_workbook(data, "book.ods")[0].rows[0].cells[0] is UNCALCULATED


def test_booleans():
    assert read_workbook(workbook(S=[[True, False]]), "book")[0].rows[0].cells == ["TRUE", "FALSE"]


def test_dates_counted_from_1904():
    data = workbook(S=[[(1, "yyyy-mm-dd")]])
    data = patched(data, b"<workbookPr", b'<workbookPr date1904="1"', "xl/workbook.xml")
    assert read_workbook(data, "book")[0].rows[0].cells == ["1904-01-02"]


def test_inline_and_rich_text_without_positions():
    cell = b'<c t="inlineStr"><is><r><t>X7</t></r><r><t>R</t></r><rPh><t>no</t></rPh></is></c>'
    data = patched(workbook(S=[[1]]), b"</row>", cell + b"</row>")
    assert read_workbook(data, "book")[0].rows[0].cells == ["1", "X7R"]


def test_a_percent_format_and_a_size_stored_as_a_number():
    (found,) = submissions(workbook(S=[["PN", "Voids (%)", "Case Size"], ["A1", (0.6, "0%"), 402]]))
    assert (found.construction.void_percent, found.part.chip_size) == (Decimal(60), "0402")


def test_a_code_stored_as_a_number_is_noted():
    for rows, cell in (
        ([["PN", "Lot"], ["A1", 42]], "S!B2"),
        ([["PN", "A1"], ["Lot", 42]], "S!B2"),
    ):
        intake = read(workbook(S=rows))
        assert intake.records[0].submission.lot.lot_id == "42"
        assert [note.cell for note in intake.notes if "zeros" in note.message] == [cell]


def test_a_workbook_that_is_cut_short():
    assert "cut short" in refusal(workbook(S=[["PN"], ["A1"]])[:-200], "parts.xlsx").message


def test_real_workbooks_agree_with_an_independent_reader(reference_data):
    paths = list((reference_data / "boms").glob("*.xlsx"))
    assert paths
    for path in paths:
        theirs = load_workbook(path).get_sheet_by_index(0).to_python(skip_empty_area=False)
        ours = {row.line: row for row in read_workbook(path.read_bytes(), path.name)[0].rows}
        for line, row in enumerate(theirs, 1):
            for column, expected in enumerate(row):
                cell = ours[line].at(column) if line in ours else ""
                if isinstance(expected, float):
                    assert float(cell) == pytest.approx(expected)
                else:
                    assert cell.lower() == str(expected).strip().lower()


def test_a_conditional_number_format_is_refused():
    def finish(sheet):
        style = sheet.book.add_format({"num_format": '0" nm"'})
        sheet.conditional_format("B2", {"type": "no_blanks", "format": style})

    error = refusal(workbook(finish, S=[["PN", "Side margin (µm)"], ["A1", 900]]))
    assert (error.cell, "conditional" in error.message) == ("S!B2", True)


FIRST_CELLS = b'<c r="A2"><v>1</v></c><c r="B2"><v>2</v></c>'


@pytest.mark.parametrize(
    ("old", "new", "part"),
    [
        (b'<c r="A2"', b'<c r="A2" s="" t=""', "worksheets/sheet1"),
        (b'<c r="A2"', b'<c r="" s="99"', "worksheets/sheet1"),
        (b'<row r="2"', b'<row r=""', "worksheets/sheet1"),
        (FIRST_CELLS, b'<c r="B2"><v>2</v></c><c r="a2"><v>1</v></c>', "worksheets/sheet1"),
        (b'<c r="B2">', b'</row><row r="2"><c r="B2">', "worksheets/sheet1"),
        (b"</sheets>", b'<sheet name="Module1" sheetId="9" r:id=""/></sheets>', "workbook"),
        (b'"worksheets/sheet1', b'"worksheets\\sheet1', "_rels/workbook.xml"),
        (b"styles.xml", b"lost.xml", "_rels/workbook.xml"),
    ],
)
def test_what_other_programs_write_amiss_is_opened(old, new, part):
    name = f"xl/{part}.rels" if "_rels" in part else f"xl/{part}.xml"
    (sheet,) = read_workbook(patched(workbook(S=[["a"], [1, 2]]), old, new, name), "book")
    assert [(row.line, row.cells) for row in sheet.rows] == [(1, ["a"]), (2, ["1", "2"])]


def test_a_password_is_named_as_the_cause():
    manifest = "<manifest><file-entry><encryption-data/></file-entry></manifest>"
    data = zipped({"META-INF/manifest.xml": manifest, "encrypted-package": "?"})
    assert "password" in refusal(data, "lot.ods").message
