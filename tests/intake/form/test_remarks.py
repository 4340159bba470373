"""Nothing that a vendor disclosed is dropped."""

import pytest

from tests.sheets import PART, refusal, submissions, workbook

HEADER = ["Test", "Samples", "Failures"]
LIFE, SHOCK = ["group-b.life", 125, 0], ["group-b.thermal-shock", 125, 0]
SAID = "3 units failed and were replaced"


def remarks_of(finish=None, part=PART, **sheets):
    (lot,) = submissions(workbook(finish, Part=part, **sheets))
    found = {entry.test: entry.remarks for entry in lot.inspections} | {"lot": lot.lot.remarks}
    return {name: text for name, text in found.items() if text}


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
def test_text_beside_a_test_is_its_remark(rows, expected):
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
def test_other_text_is_the_lots(sheets):
    assert remarks_of(**sheets) == {"lot": SAID}


def test_a_sheet_of_notes_is_kept_whole_and_a_cover_is_not():
    found = remarks_of(Notes=[["Shipped in two boxes"]], Cover=[["Test report"], ["Page", 1]])
    assert found == {"lot": "Shipped in two boxes"}


def test_comments_and_text_boxes():
    def finish(part, tests):
        tests.write_comment("C2", SAID)
        part.write_comment("B3", "Was X5R")
        tests.insert_textbox("F9", "Oven tripped")

    found = remarks_of(finish, Tests=[HEADER, LIFE, SHOCK])
    assert found == {"group-b.life": SAID, "lot": "Was X5R\nOven tripped"}


def test_a_flat_tables_remarks_stay_with_their_part():
    first, second = submissions(f"PN,Layers,History\nA1,43,{SAID}\nB1,43,In stock\n")
    assert (first.lot.remarks, second.lot.remarks) == (SAID, None)


@pytest.mark.parametrize("text", ["FAIL", "Lot on hold"])
def test_a_few_words_under_the_last_test_are_no_heading(text):
    rows = [HEADER, ["Environmental"], LIFE, [text], ["Page 1"]]
    assert remarks_of(Tests=rows) == {"lot": text}


@pytest.mark.parametrize("rows", [[LIFE, ["Total", 125, 9]], [[*LIFE, "", "Life rerun", 125, 9]]])
def test_failures_beside_or_below_the_entries_are_refused(rows):
    assert refusal(workbook(Part=PART, Tests=[HEADER, *rows])).cell in ("Tests!C3", "Tests!E2")


def test_a_mark_without_its_footnote_is_refused():
    assert refusal(workbook(Part=PART, Tests=[HEADER, [*LIFE[:2], "0*"]])).cell == "Tests!C2"


@pytest.mark.parametrize(
    "rows",
    [
        [["What", "Units", "Bad"], ["High Temperature Life", 125, 9]],
        [["Burn-in", "Pass"]],
        [["Endurance"], ["0/77"]],
        [["Life test: 9 of 125 at 500 h"]],
        [["Life", "Vibration"], [125, 12], [9, 0]],
        [["S/N", "Time to failure (h)"], [1, 210]],
        [["Life test data"], ["Position", "C0", "C1000"], [1, 150, 60]],
        [["Life test failures", 9]],
        [["DF", "IR"], [1.6, "12 G"]],
    ],
)
def test_a_sheet_of_results_that_cannot_be_read_is_refused(rows):
    error = refusal(workbook(Part=PART, Lab=rows))
    assert error.cell.startswith("Lab!")
    assert "bmecheck import" in error.message


@pytest.mark.parametrize(
    "said", ["During the life test nine capacitors went short.", "Life test is at 2500 h so far"]
)
def test_a_sheet_of_prose_about_a_test_is_kept(said):
    assert remarks_of(Tests=[HEADER, LIFE], Lab=[["Letter"], [said]]) == {"lot": said}


def test_a_list_of_equipment_is_no_evidence():
    equipment = [["Equipment", "Model"], ["IR meter", "4339B"]]
    assert remarks_of(Tests=[HEADER, LIFE], Info=equipment) == {}


def test_a_no_is_kept_unless_it_denies_a_fault():
    rows = [[*HEADER, "Retest", "Completed"], [*LIFE, "No", "No"]]
    assert remarks_of(Tests=rows) == {"group-b.life": "Completed: No"}


def test_the_failures_allowed_are_no_outcome():
    rows = [[*HEADER, "Allowed failures"], [*LIFE, 1]]
    assert remarks_of(Tests=rows) == {"group-b.life": "Allowed failures: 1"}
