"""The collector of unused text, and remarks on their way through a draft workbook."""

from checker.intake.remarks import Collector
from checker.intake.submissions import read_submissions
from checker.lots.judge import Terms
from checker.lots.packs import form_of, load_pack
from checker.reports.forms.text_forms import yaml_form
from checker.reports.forms.workbook import draft_workbook
from checker.tables.sheets import Passage, Row, Sheet

SHEET = Sheet("lot.xlsx", "Data")


def collector(prefix=""):
    return Collector("Data", lambda row, column: SHEET.place(row.line, column), prefix)


def test_unused_cells_of_a_row_are_one_passage_with_their_headers():
    found, row = collector("lot.xlsx, "), Row(7, ["life", "77", "oven 2", "-", "see log"])
    row.use(0, 1)
    for _ in range(2):
        found.add_row(row, ["Test", "Samples", "Where", "Shift"], test="qualification.life")
    assert found.remarks() == [
        {
            "text": "Where: oven 2\nsee log",
            "source": "lot.xlsx, Data!C7",
            "found_in": "Data",
            "test": "qualification.life",
        }
    ]


def test_repeats_are_folded_and_long_runs_of_figures_are_cited_by_their_range():
    found = collector()
    for line in range(2, 1002):
        who = "dropped on the floor" if line in (40, 50) else "JD"
        found.add_row(Row(line, [who, "7" if line in (40, 50) else f"{line}.5"]), ["Who", "ESR"])
    assert [(one["text"], one["source"]) for one in found.remarks()] == [
        ("Who: JD\nESR: 2.5 to 1001.5", "Data!A2 to B1001, in 998 rows"),
        ("Who: dropped on the floor\nESR: 7", "Data!A40 and 1 more"),
    ]


def test_pictures_and_doubts_keep_their_kind():
    found = collector()
    found.add_passages([Passage("A logo", "B2", sha256="ab" * 32), Passage("4000", "C3", True)])
    assert [(one["kind"], one.get("sha256")) for one in found.remarks()] == [
        ("picture", "ab" * 32),
        ("doubt", None),
    ]


def test_a_draft_workbook_gives_back_its_remarks_its_standard_and_a_similar_part():
    terms = Terms(load_pack("aec-q200"))
    form = form_of(terms.pack)
    texts = ["=1+1", "N/A", "0402", "Two\nlines", "Test", "{=SUM(A1)}", "3/77"]
    lots = [
        form.build(
            {
                "made_for": "aec-q200",
                "part": {"part_number": number},
                "inspections": [{"test": "other.bend", "samples": 5, "part_number": "EX-9"}],
                "remarks": [
                    *({"text": text} for text in texts),
                    {
                        "text": f"Compare {number} with this file.",
                        "test": "other.bend",
                        "source": "a.pdf, page 2",
                        "found_in": "a.pdf",
                        "kind": "file",
                        "sha256": "12" * 32,
                        "gave": "part.chip_size measurements",
                        "note_on": "lot",
                    },
                ],
            }
        )
        for number in ("EX-1", "EX-2")
    ]
    for some in (lots[:1], lots):
        data = draft_workbook(terms, [(lot, {}) for lot in some])
        intake = read_submissions(data, "draft.xlsx", form)
        assert [record.submission for record in intake.records] == some


def test_the_yaml_form_says_which_standard_it_was_made_for():
    text = yaml_form(Terms(load_pack("aec-q200"))).replace(
        b"  part_number: ", b"  part_number: X", 1
    )
    (record,) = read_submissions(text, "lot.yaml", form_of(load_pack())).records
    assert record.submission.made_for == "aec-q200"
