"""Whose remark a text is, and which of them the packs of release 0.2.0 go on judging."""

import pytest

from checker.intake.releases import reading_as
from tests.sheets import PART, doubts, passages, refusal, submissions, workbook

HEADER = ["Test", "Samples", "Failures"]
LIFE, SHOCK = ["group-b.life", 125, 0], ["group-b.thermal-shock", 125, 0]
SAID = "3 units failed and were replaced"


def in_fields(lot):
    found = {entry.test: entry.remarks for entry in lot.inspections} | {"lot": lot.lot.remarks}
    return {name: text for name, text in found.items() if text}


def remarks_of(finish=None, part=PART, **sheets):
    """What a released pack sees. It is what the fields hold when the file is read as 0.2.0 did."""
    data = workbook(finish, Part=part, **sheets)
    (lot,) = submissions(data)
    seen = in_fields(lot)
    for remark in lot.remarks:
        for name in (remark.note_on or "").split():
            seen[name] = "\n".join(filter(None, (seen.get(name), remark.text)))
    with reading_as("0.2"):
        (earlier,) = submissions(data)
    assert (in_fields(earlier), earlier.remarks) == (seen, ())
    return seen


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([[*HEADER, "Comments"], [*LIFE, SAID], [*SHOCK, "None"]], SAID),
        ([[*HEADER, "Remarks", "Notes"], [*LIFE, "pending", SAID], SHOCK], f"pending\n{SAID}"),
        ([[*HEADER, "History"], [*LIFE, SAID], SHOCK], f"History: {SAID}"),
        ([[*HEADER, "Replaced"], [*LIFE, 3], SHOCK], "Replaced: 3"),
        ([[*HEADER, "Description"], [*LIFE, SAID], SHOCK], SAID),
        ([[*HEADER, "Description", "Plan"], [*LIFE, "Life", SAID], [*SHOCK, "A", "B"]], SAID),
        ([[*HEADER, "Result"], [*LIFE, "Pending"], [*SHOCK, "N/A"]], "Accepted: Pending"),
        ([HEADER, [*LIFE, "", SAID], SHOCK], SAID),
        ([HEADER, LIFE, ["", SAID], SHOCK], SAID),
        ([HEADER, [*LIFE[:2], "0*"], SHOCK, [], [f"* {SAID}"]], f"* {SAID}"),
        ([HEADER, [LIFE[0], "125¹", 0], SHOCK, [f"1) {SAID}"]], f"1) {SAID}"),
        ([HEADER, [*LIFE[:2], "0 (Note 2)"], SHOCK, ["Note 2:", SAID]], f"Note 2: {SAID}"),
        ([HEADER, LIFE, SHOCK, ["Note: life ran in two ovens"]], "Note: life ran in two ovens"),
        ([HEADER, ["Group B life (retest)", 125, 0], SHOCK], "Group B life (retest)"),
    ],
)
def test_text_beside_a_test_is_a_note_on_it(rows, expected):
    assert remarks_of(Tests=rows) == {"group-b.life": expected}


@pytest.mark.parametrize(
    "sheets",
    [
        {"Tests": [HEADER, LIFE, [], [SAID]]},
        {"Tests": [[SAID], HEADER, LIFE]},
        {"Cover": [["Our report"], [SAID]]},
        {"Uses": [["Ref", "Vdc"], ["C1", 5], [SAID]]},
        {"part": [*PART, [], [SAID]]},
        {"part": [*PART, ["Remarks", SAID]]},
    ],
)
def test_other_text_is_a_note_on_the_lot(sheets):
    assert remarks_of(**sheets) == {"lot": SAID}


def test_a_sheet_of_notes_is_a_note_and_a_cover_is_not():
    found = remarks_of(Notes=[["Shipped in two boxes"]], Cover=[["Test report"], ["Page", 1]])
    assert found == {"lot": "Shipped in two boxes"}


def test_comments_and_text_boxes():
    def finish(part, tests):
        tests.write_comment("C2", SAID)
        part.write_comment("B3", "Was X5R")
        tests.insert_textbox("F9", "Oven tripped")

    found = remarks_of(finish, Tests=[HEADER, LIFE, SHOCK])
    assert found == {"group-b.life": SAID, "lot": "Was X5R\nOven tripped"}


def test_a_remark_is_a_tests_only_in_its_row_or_by_its_footnote():
    rows = [[*HEADER, "Oven"], [*LIFE, "No. 2"], [*SHOCK[:2], "0*"], ["* Slow"], ["Life ran late."]]
    (lot,) = submissions(workbook(Part=PART, Tests=rows))
    assert [(remark.source, remark.text, remark.test) for remark in lot.remarks] == [
        ("Tests!D2", "Oven: No. 2", LIFE[0]),
        ("Tests!A4", "* Slow", SHOCK[0]),
        ("Tests!A5", "Life ran late.", None),
    ]


def test_a_flat_tables_cells_stay_with_their_part_and_its_title_goes_to_all():
    first, second = submissions(f"Offer 7\nPN,Layers,History\nA1,43,{SAID}\nB1,tbd,In stock\n")
    assert passages(first) == {"line 3, History": SAID, "line 1": "Offer 7"}
    assert passages(second) == {"line 4": "Layers: tbd\nHistory: In stock", "line 1": "Offer 7"}
    assert [remark.note_on for remark in (*first.remarks, *second.remarks)] == ["lot", *[None] * 3]


@pytest.mark.parametrize("text", ["FAIL", "Lot on hold"])
def test_a_few_words_under_the_last_test_are_no_heading(text):
    rows = [HEADER, ["Environmental"], LIFE, [text], ["Page 1"]]
    assert remarks_of(Tests=rows) == {"lot": text}


def test_a_total_may_not_have_more_failures_than_its_rows():
    assert refusal(workbook(Part=PART, Tests=[HEADER, LIFE, ["Total", 125, 9]])).cell == "Tests!C3"


def test_a_mark_without_its_footnote_is_refused():
    assert refusal(workbook(Part=PART, Tests=[HEADER, [*LIFE[:2], "0*"]])).cell == "Tests!C2"


@pytest.mark.parametrize(
    ("rows", "is_doubt"),
    [
        ([["What", "Units", "Bad"], ["High Temperature Life", 125, 9]], True),
        ([["Prüfung", "Stückzahl", "Ausfälle"], ["Lebensdauer", 125, 3]], True),
        ([["Life test failures", 9]], True),
        ([["Endurance"], ["3/77"]], True),
        ([["Serial", "Outcome"], [1, "NG"]], True),
        ([["Endurance"], ["0/77"]], False),
        ([["What", "Pass", "Fail"], ["Burn-in", 125, 0]], False),
        ([["What", "Failures allowed"], ["Burn-in", 1]], False),
        ([["Shipped", "5/2026"], ["Box", "1/2"]], False),
        ([["S/N", "Time (h)"], [1, 210]], False),
    ],
)
def test_another_sheet_is_a_remark_and_a_doubt_if_it_seems_to_count_failures(rows, is_doubt):
    (lot,) = submissions(workbook(Part=PART, Lab=rows))
    heading, *rest = lot.remarks
    assert (heading.kind, heading.found_in) == ("unread", "Lab")
    assert [remark.text for remark in rest] == [" ".join(map(str, row)) for row in rows]
    assert bool(doubts(lot)) is is_doubt


@pytest.mark.parametrize(
    "said", ["During the life test nine capacitors went short.", "Life test is at 2500 h so far"]
)
def test_a_sheet_of_prose_about_a_test_is_kept(said):
    assert remarks_of(Tests=[HEADER, LIFE], Lab=[["Letter"], [said]]) == {"lot": said}


def test_a_list_of_equipment_is_no_note():
    equipment = [["Equipment", "Model"], ["IR meter", "4339B"]]
    assert remarks_of(Tests=[HEADER, LIFE], Info=equipment) == {}


def test_a_no_is_kept_unless_it_denies_a_fault():
    rows = [[*HEADER, "Retest", "Completed"], [*LIFE, "No", "No"]]
    assert remarks_of(Tests=rows) == {"group-b.life": "Completed: No"}


def test_the_failures_allowed_are_no_outcome():
    rows = [[*HEADER, "Allowed failures"], [*LIFE, 1]]
    assert remarks_of(Tests=rows) == {"group-b.life": "Allowed failures: 1"}
