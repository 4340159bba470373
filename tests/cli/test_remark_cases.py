"""Made-up files that release 0.2.0 got wrong, from the command line to the report's title."""

import json
from pathlib import Path

import pytest
import yaml

from tests.pdf_tools import skip_without_pango

CASES = Path(__file__).parents[1] / "intake/documents/cases"
AEC, EEE = ("--rules", "aec-q200"), ("--rules", "eee-inst-002")

# The file, its terms, words that a remark must show, and whether that remark is flagged.
REMARKS = [
    ("summary-overall-fail.csv", AEC, "Overall result: FAIL", True),
    ("summary-judgement-ng.csv", AEC, "Judgement: NG", True),
    ("page-header.xlsx", (), "life test failed, 3 units shorted", True),
    ("plan-cell-overwritten.xlsx", (), "Only 2000 h run", True),
    ("cover-quarantined.xlsx", (), "Lot is quarantined pending MRB", True),
    ("batch-says-retest.yaml", (), "retest after 3 failures", True),
    ("disposition-column.csv", ("--stage", "selection"), "Disposition: Rejected", True),
    ("german-sheet.xlsx", (), "nicht bestanden", True),
    ("retested-after-recovery.yaml", (), "retested after 24 h recovery", True),
    ("criteria-column.xlsx", AEC, "Cracking is cause for rejection", False),
    ("summary-watermark.pdf", AEC, "SPECIMEN - NOT ACTUAL DATA", False),
    ("sheet-renamed.xlsx", (), "Planned tests", False),
    ("other-conditions.yaml", (), "Actual bias 25 V", False),
    ("summary-rated-and-low-voltage.csv", AEC, "rated and 1.3V", False),
    ("laboratory-footer.yaml", EEE, "shall not be reproduced", False),
    ("summary-with-footer.pdf", AEC, "shall not be reproduced", False),
    ("cover-deviations-none.xlsx", (), "Deviations / waivers None", False),
    ("row-not-required.xlsx", (), "Not required", False),
    ("packing-list.xlsx", (), "Packing list", False),
    ("xrf-sheet.xlsx", EEE, "89.9 10.1", False),
]

# The file, some fields, their values in each entry, and words that a flagged remark must show.
COUNTS = "samples failures"
DOCUMENTS = [
    ("percent-of-rating.csv", "voltage_v", [[25]], ""),
    ("total-cycles.csv", "cycles", [[None]], "7,700"),
    (
        "duration-under-note.csv",
        "hours cycles low_temperature_c temperature_c",
        [[1000, None, None, 125], [None, 100, -55, 125]],
        "",
    ),
    ("failure-criteria.csv", COUNTS, [[77, 0], [77, 0]], ""),
    ("colon-headers.csv", COUNTS, [[77, 0], [77, 1], [77, 0]], ""),
    ("characteristic-life.csv", f"{COUNTS} cycles", [[32, 0, 5000], [32, 26, 4600]], ""),
    ("vertical-header.pdf", COUNTS, [[77, 1], [77, 0], [77, 0]], ""),
    ("second-table.csv", COUNTS, [[77, 0]], "Cracks in two units"),
    ("tape-table.pdf", COUNTS, [[None, None]] * 3, ""),
    (
        "unmarked-footnote.csv",
        "test remarks",
        [
            ["group-a.voltage-conditioning", None],
            ["group-a.insulation-resistance", None],
            ["group-b.life", None],
        ],
        "S/N 7 and 15 failed",
    ),
    ("struck-out.pdf", "hours", [[None]] * 3, "struck out"),
    ("white-text.pdf", COUNTS, [[77, None], [None, 0], [77, 0]], "cannot be seen"),
    ("annotation.pdf", "failures", [[None], [0]], "3/125 failed"),
    ("form-field.pdf", COUNTS, [[125, 3], [125, 0]], ""),
    ("upside-down.pdf", f"{COUNTS} hours", [[125, 0, 2000], [125, 0, 1000]], ""),
    ("portfolio.pdf", f"{COUNTS} hours", [[125, 0, 2000], [125, 0, 1000]], ""),
    ("alternate-styles.xlsx", f"{COUNTS} humidity_percent", [[125, 3, 85]], ""),
]


@pytest.fixture
def checked(bmecheck):
    def check(*arguments):
        (result,) = json.loads(bmecheck("check", *arguments, "--format", "json").out)["results"]
        return result

    return check


@pytest.fixture
def case(bmecheck, tmp_path):
    """A lot's path. A summary is first imported onto the rest of its lot."""

    def path_of(name):
        if not name.startswith("summary"):
            return CASES / "remarks" / name
        onto, draft = CASES / "remarks/onto.yaml", tmp_path / "draft.xlsx"
        bmecheck("import", CASES / "remarks" / name, "--onto", onto, *AEC, "-o", draft)
        return draft

    return path_of


def flagged(result):
    return "\n".join(remark["text"] for remark in result.get("remarks", ()) if remark["flagged"])


def accepting(result):
    return [word for remark in result["remarks"] for word in ("--accept", remark["id"])]


@pytest.mark.parametrize(("name", "terms", "words", "is_flagged"), REMARKS)
def test_words_are_shown_and_must_be_accepted(checked, case, name, terms, words, is_flagged):
    lot = case(name)
    result = checked(lot, *terms)
    assert any(words in remark["text"] for remark in result["remarks"])
    assert words in flagged(result) if is_flagged else not flagged(result)
    assert result["verdict"] == ("incomplete" if is_flagged else "conforming")
    assert not result["reviewed"]
    read = checked(lot, *terms, *accepting(result))
    assert (read["verdict"], read["reviewed"]) == ("conforming", True)


@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("summary-overall-fail.csv", "Incomplete"),
        ("summary-watermark.pdf", "Conformance Report, not reviewed"),
    ],
)
def test_the_title_is_a_certificates_only_once_all_is_accepted(
    bmecheck, checked, case, tmp_path, name, title
):
    skip_without_pango()
    lot = case(name)
    unread = bmecheck("certify", lot, *AEC, "-o", tmp_path / "unread.pdf").out
    assert title in unread
    assert "Certificate" not in unread
    read = bmecheck("certify", lot, *AEC, *accepting(checked(lot, *AEC)), "-o", tmp_path / "a.pdf")
    assert "Certificate of Conformance" in read.out


def test_the_waiver_of_a_footer_covers_no_failures(checked, case):
    lot = case("footer-and-failures.yaml"), "--waivers", case("footer-waiver.yaml")
    assert [remark["accepted_by"] for remark in checked(*lot)["remarks"]] == [None, None]
    result = checked(*lot, "--accept", "all")
    waiting = [remark["text"] for remark in result["remarks"] if not remark["accepted_by"]]
    assert (result["verdict"], waiting) == ("incomplete", ["3 units failed and were replaced"])


@pytest.mark.parametrize(("name", "fields", "values", "words"), DOCUMENTS)
def test_a_document_is_read_as_a_person_sees_it(bmecheck, tmp_path, name, fields, values, words):
    draft = tmp_path / "draft.yaml"
    bmecheck("import", CASES / "documents" / name, "-o", draft)
    lot = yaml.safe_load(draft.read_text("utf-8"))
    assert [
        [entry.get(field) for field in fields.split()] for entry in lot["inspections"]
    ] == values
    if words:
        draft.write_text(yaml.safe_dump(lot | {"part": {"part_number": "EX-1"}}), "utf-8")
        (result,) = json.loads(bmecheck("check", draft, "--format", "json").out)["results"]
        assert words in flagged(result)


@pytest.mark.parametrize(
    ("name", "terms", "message"),
    [
        ("remarks/struck-out-row.xlsx", (), "no entry for this test"),
        ("documents/limit-rows.xlsx", EEE, "4 units are outside a limit"),
        ("documents/dpa-rejects.xlsx", EEE, "2 of this lot's units failed selection.dpa"),
    ],
)
def test_accepting_every_remark_leaves_what_the_figures_say(checked, name, terms, message):
    lot = CASES / name, *terms
    result = checked(*lot, *accepting(checked(*lot)))
    assert result["verdict"] == "incomplete"
    assert any(message in finding["message"] for finding in result["findings"])


def test_readings_of_another_lot_are_the_only_flag_of_an_earlier_draft(checked):
    result = checked(CASES / "documents/readings-of-another-lot.xlsx", *EEE)
    assert flagged(result) == "These units are of lot 2307B0001, but the lot offered is 2611A7731."


def test_a_logs_unit_column_holds(bmecheck):
    assert (
        "1 reached 100 µA"
        in bmecheck("life", "leakage", CASES / "documents/leakage-in-amps.csv").out
    )
