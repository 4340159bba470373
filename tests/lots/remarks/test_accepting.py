"""Remarks from their words to the report's title: gathering, ids, acceptance and waivers."""

import json

import pytest
import yaml

import checker
from checker.common.resources import EXAMPLES
from tests.pdf_tools import skip_without_pango

FOOTER = "This report shall not be reproduced except in full."
FAILED = "3 units failed and were replaced"
LIFE = "qualification.life"
RULE = "consistency.remarks"
WAIVER = {
    "id": "W-1",
    "rule": RULE,
    "part_number": "A08X15425",
    "lot_id": "L2641",
    "reason": "Read",
    "approved_by": "Board",
    "expires": "2099-01-01",
}


@pytest.fixture
def lot(tmp_path):
    """Writes the conforming example with remarks, and with changes to its life test."""

    def write(of_lot=None, listed=(), others=(), **life):
        given = yaml.load((EXAMPLES / "x7r-lot.yaml").read_text("utf-8"), yaml.BaseLoader)
        next(e for e in given["inspections"] if e["test"] == LIFE).update(life)
        given["inspections"] += others
        given["lot"] |= {"remarks": of_lot} if of_lot else {}
        path = tmp_path / "lot.json"
        path.write_text(json.dumps(given | {"remarks": list(listed)}))
        return path

    return write


@pytest.fixture
def granted(tmp_path):
    def write(**lists):
        path = tmp_path / "waivers.yaml"
        path.write_text(json.dumps(lists))
        return path

    return write


def check(path, **terms):
    return checker.check(checker.load(path)[0], **terms)


def statuses(result):
    return [finding.status for finding in result.findings if finding.rule == RULE]


def passages(*texts, found_in="Cover"):
    return [
        {"text": text, "found_in": found_in, "source": f"{found_in}!A{row}"}
        for row, text in enumerate(texts, 1)
    ]


def test_a_lot_without_remarks_is_reviewed(lot):
    result = json.loads(check(lot()).to_json())
    assert result["reviewed"] is True
    assert result["remarks"] == []


def test_a_remark_that_is_not_flagged_only_warns(lot):
    result = check(lot(FOOTER))
    assert (result.verdict, result.reviewed, statuses(result)) == ("conforming", False, ["warning"])
    (remark,) = json.loads(result.to_json())["remarks"]
    assert (remark["text"], remark["flagged"], remark["accepted_by"]) == (FOOTER, False, None)


def test_a_flagged_remark_blocks_until_it_is_accepted_by_its_id(lot):
    path = lot(FOOTER, remarks=FAILED)
    flagged, footer = check(path).remarks
    assert (flagged.test, flagged.flagged, footer.test) == (LIFE, True, "")

    result = check(path, accept="all")
    assert (result.verdict, result.reviewed) == ("incomplete", False)
    assert statuses(result) == ["incomplete", "pass"]

    result = check(path, accept=["all", flagged.id])
    assert (result.verdict, result.reviewed, result.waivers) == ("conforming", True, ())
    assert [remark.accepted_as for remark in result.remarks] == ["one by one", "all at once"]


def test_accepting_lifts_no_other_finding(lot):
    path = lot(remarks=FAILED, hours="2000")
    result = check(path, accept=[check(path).remarks[0].id])
    assert (result.verdict, result.reviewed) == ("nonconforming", True)


def test_changed_words_need_accepting_again(lot):
    id = check(lot(FOOTER)).remarks[0].id
    assert check(lot(FOOTER.replace(" ", "  ")), accept=[id]).reviewed
    for changed in (lambda: lot(f"{FOOTER} Bias was 5 V."), lambda: lot(remarks=FOOTER)):
        with pytest.raises(checker.InputError, match=id):
            check(changed(), accept=[id])


def test_nothing_in_a_vendors_file_accepts_a_remark(lot):
    with pytest.raises(checker.InputError, match="accepted_by"):
        checker.load(lot(listed=[{"text": FAILED, "accepted_by": "Board"}]))


@pytest.mark.parametrize("field", ["batch", "report", "laboratory", "source"])
def test_free_text_fields_are_flagged_and_a_sentence_in_one_is_shown(lot, field):
    (remark,) = check(lot(**{field: "retest after 3 failures"})).remarks
    assert (remark.test, remark.flagged) == (LIFE, True)
    (remark,) = check(lot(**{field: "the bias was only half of this"})).remarks
    assert remark.text.endswith(": the bias was only half of this")
    assert not check(lot(**{field: "NG-2201"})).remarks


@pytest.mark.parametrize(
    ("field", "text", "flags"),
    [
        ("report", "LT-0042 (simulated)", [False]),
        ("method", "MIL-STD-202 Method 108, unbiased", [False]),
        ("condition", "bias off", [False]),
        ("source", "copied from datasheet", [False]),
        ("laboratory", "none, desk estimate", [False]),
        ("laboratory", "Three Units Shorted", [True]),
        ("laboratory", "Broken Arrow Test Center", []),
        ("report", "NG 2201", []),
        ("report", "life_final_rev_b.pdf", []),
        ("report", "Qualification Report 12, page 4 (life test)", []),
        ("batch", "oven 2, first half", []),
    ],
)
def test_a_name_or_a_reference_is_a_remark_only_if_it_says_more(lot, field, text, flags):
    assert [remark.flagged for remark in check(lot(**{field: text})).remarks] == flags


@pytest.mark.parametrize(
    ("has_file", "typed", "flags"),
    [
        (True, "", [False]),
        (True, " | two were replaced", [True, False]),
        (False, "", [False]),
        (False, " | two were replaced", [True]),
    ],
)
def test_an_imported_row_is_flagged_for_words_and_not_for_its_counts(lot, has_file, typed, flags):
    """Drafts of release 0.2.0 have no remark for their file."""
    file = {"text": "Compare.", "found_in": "a.csv", "kind": "file", "sha256": "0" * 64}
    row = f"a.csv, line 3: Life | Qty In: 125 | Qty Rej: 0 | 2026-07-05{typed}"
    result = check(lot(listed=[file] * has_file, source=row))
    assert [remark.flagged for remark in result.remarks] == flags


@pytest.mark.parametrize(("name", "flagged"), [("Failure modes", False), ("3 units failed", True)])
def test_a_sheets_name_is_flagged_only_for_an_outcome(lot, name, flagged):
    unread = {"text": f"No value was read from {name}.", "found_in": name, "kind": "unread"}
    assert [remark.flagged for remark in check(lot(listed=[unread])).remarks] == [flagged]


def test_a_sheets_text_is_one_remark_but_for_what_is_flagged(lot):
    listed = passages("Packing list", "Overall result: FAIL", "Reel 1 of 2")
    flagged, rest = check(lot(listed=listed)).remarks
    assert (flagged.text, flagged.source) == ("Overall result: FAIL", "Cover!A2")
    assert rest.text == "[A1] Packing list\n[A3] Reel 1 of 2"


def test_many_flagged_passages_are_few_remarks_and_none_is_lost(lot):
    texts = [f"Unit {number} was replaced" for number in range(100, 140)]
    remarks = check(lot(listed=passages(*texts))).remarks
    assert len(remarks) < 10
    assert all(remark.flagged for remark in remarks)
    assert all(text in "\n".join(remark.text for remark in remarks) for text in texts)


def test_a_file_that_gave_nothing_is_one_remark(lot):
    head = {"text": "Nothing was read.", "found_in": "a.pdf", "kind": "unread", "sha256": "ab" * 32}
    listed = [head, *passages("Invoice", "Order on hold", found_in="a.pdf")]
    (remark,) = check(lot(listed=listed)).remarks
    assert (remark.flagged, remark.not_read) == (True, "a.pdf")


def test_an_imported_files_remark_follows_its_hash_and_its_figures(lot):
    def id_of(sha256="ab", gave="lot.quantity", **life):
        file = {"text": "Compare.", "found_in": "a.pdf", "kind": "file", "sha256": sha256 * 32}
        path = lot(listed=[file | {"gave": gave}], source="a.pdf, page 1: Life | 0/125", **life)
        (remark,) = check(path).remarks
        return remark.id

    assert id_of() == id_of(hours="4000.0")
    assert len({id_of(), id_of(sha256="cd"), id_of(hours="4001"), id_of(gave="lot.lot_id")}) == 4


@pytest.mark.parametrize("name", ["lot_id", "date_code", "part_number"])
def test_failures_of_another_lot_or_part_in_the_same_test_are_flagged(lot, name):
    result = check(lot(others=[{"test": LIFE, "samples": 125, "failures": 4, name: "2401"}]))
    (remark,) = result.remarks
    assert (result.verdict, remark.flagged) == ("incomplete", True)
    assert "2401 had 4 failures" in remark.text


def test_a_remark_of_a_stage_that_is_not_checked_blocks_nothing(lot):
    result = check(lot(remarks=FAILED), stages=["selection"])
    assert (result.verdict, result.reviewed) == ("conforming", False)


def test_a_standing_text_matches_a_whole_passage_before_gathering(lot, granted):
    waivers = granted(remarks=[{"text": FOOTER.upper(), "accepted_by": "Board"}])
    result = check(lot(listed=passages("Reel 1", FOOTER, f"{FOOTER} Or so.")), waivers=waivers)
    rest, footer = result.remarks
    assert (footer.text, footer.accepted_by) == (FOOTER, "Board")
    assert (rest.text, rest.accepted_by) == (f"[A1] Reel 1\n[A3] {FOOTER} Or so.", None)


@pytest.mark.parametrize(("lot_id", "reviewed"), [("l2641", True), ("L1", False)])
def test_a_standing_text_may_be_for_one_lot(lot, granted, lot_id, reviewed):
    waivers = granted(remarks=[{"text": FOOTER, "accepted_by": "Board", "lot_id": lot_id}])
    assert check(lot(FOOTER), waivers=waivers).reviewed is reviewed


def test_a_standing_text_settles_no_doubt(lot, granted):
    waivers = granted(remarks=[{"text": FOOTER, "accepted_by": "Board"}])
    result = check(lot(listed=[{"text": FOOTER, "kind": "doubt"}]), waivers=waivers)
    assert result.verdict == "incomplete"


def test_a_waiver_covers_a_lots_only_remark(lot, granted):
    result = check(lot(remarks=FAILED), waivers=granted(waivers=[WAIVER]))
    assert (result.verdict, result.reviewed) == ("conforming_with_waivers", True)
    expired = granted(waivers=[WAIVER | {"expires": "2020-01-01"}])
    assert check(lot(remarks=FAILED), waivers=expired).verdict == "incomplete"


def test_a_waiver_covers_neither_of_two_remarks_unless_it_names_the_test(lot, granted):
    path = lot(FOOTER, remarks=FAILED)
    result = check(path, waivers=granted(waivers=[WAIVER]))
    assert (result.verdict, len(result.open_remarks)) == ("incomplete", 2)
    assert "accept them one by one" in result.waivers[0].message

    result = check(path, waivers=granted(waivers=[WAIVER | {"reference": LIFE}]))
    assert result.verdict == "conforming_with_waivers"
    assert [remark.text for remark in result.open_remarks] == [FOOTER]


def test_a_released_pack_judges_only_what_it_saw_before(lot, granted):
    released = {"rules": "nepp-bme-2013@2"}
    result = check(lot(listed=passages("Overall result: FAIL")), **released)
    assert (result.verdict, result.reviewed) == ("conforming", False)
    assert result.remarks[0].flagged

    note = {"text": FAILED, "note_on": LIFE}
    assert check(lot(listed=[note]), **released).verdict == "incomplete"
    # Its word list stops at 'except', and only a waiver lifts that.
    assert check(lot(FOOTER), accept="all", **released).verdict == "incomplete"
    result = check(lot(FOOTER, remarks=FAILED), waivers=granted(waivers=[WAIVER]), **released)
    assert (result.verdict, result.reviewed) == ("conforming_with_waivers", True)


def test_no_profile_gives_a_certificate_with_a_remark_unread(lot, tmp_path):
    profile = tmp_path / "profile.yaml"
    head = {"format": 1, "id": "lax", "version": "1", "title": "Lax", "extend": "nepp-bme-2013"}
    profile.write_text(json.dumps(head | {"drop": [{"id": RULE, "reason": "Why not"}]}))
    result = check(lot(remarks=FAILED), rules=profile)
    assert (result.verdict, result.reviewed) == ("conforming", False)


@pytest.mark.parametrize("format", ["text", "json"])
def test_strict_fails_a_lot_that_is_not_reviewed(bmecheck, lot, format):
    command = ("check", lot(FOOTER), "--format", format)
    assert bmecheck(*command).code == 0
    assert bmecheck(*command, "--strict").code == 3
    assert bmecheck(*command, "--strict", "--accept", "all").code == 0
    assert bmecheck(*command, "--accept", "r0").code == 2
    assert bmecheck("check", lot(FOOTER, hours="10"), "--strict").code == 1


def test_the_headline_counts_what_awaits_reading(bmecheck, lot):
    printed = bmecheck("check", lot(FOOTER, remarks=FAILED)).out
    assert printed.splitlines()[0].endswith("2 remarks await reading, 1 of them flagged")
    assert FOOTER in printed
    assert FAILED in printed


def test_there_is_no_certificate_until_each_remark_is_accepted(lot, granted, tmp_path):
    skip_without_pango()
    path, pdf = lot(FOOTER, passages("Reel 1")), tmp_path / "lot.pdf"
    checker.certify(checker.load(path)[0], pdf)
    assert checker.verify(pdf).title == "Conformance Report, not reviewed, Level 1"

    path = lot(FOOTER, passages("Reel 1"), remarks=FAILED, batch="retest")
    waivers = granted(remarks=[{"text": FOOTER, "accepted_by": "Board"}])
    ids = [remark.id for remark in check(path).remarks if remark.flagged]
    checker.certify(checker.load(path)[0], pdf, accept=["all", *ids], waivers=waivers)
    found = checker.verify(pdf)
    assert (found.title, found.same_findings) == ("Certificate of Conformance, Level 1", True)
    signer = found.signatures[0].signer
    assert [r.accepted_by for r in found.result.remarks] == [signer, signer, signer, "Board"]
