import hashlib
import json
import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from checker.api import verifying
from checker.api.checking import check, load
from checker.api.rejudging import differences_on_rejudging
from checker.api.signed_pdf import sign_document
from checker.api.verifying import verify
from checker.common.errors import InputError
from checker.common.resources import EXAMPLES, RULES, home
from checker.lots.packs import load_pack
from checker.output.document import Attachment, Document
from checker.reports.embedded import AS_READ, lot_attachments
from checker.reports.verification import as_lines
from checker.signing.identity import load_identity
from tests.pdf_tools import skip_without_pango

ISSUED = Path(__file__).with_name("issued")
PROFILE = EXAMPLES / "long-mission-profile.yaml"


def signed(*attachments):
    skip_without_pango()
    return sign_document(
        Document("report/base.html", "Life Analysis", {}, attachments), load_identity()
    ).pdf


def files_of(record, result, rules=None):
    return {f.name: f.data for f in lot_attachments(record, result, load_pack(rules), None)}


@pytest.mark.parametrize("report", sorted(ISSUED.glob("*.pdf")), ids=lambda path: path.stem)
def test_a_report_of_an_earlier_release_still_verifies(report):
    found = verify(report, trust=[report.with_suffix(".pem")])
    assert (found.state, found.same_findings, found.differences) == ("authentic", True, ())
    assert found.result.verdict == "conforming_with_waivers"
    assert [(s.signer, s.timestamp) for s in found.signatures] == [
        ("Issuer", "trusted"),
        ("Approver", "trusted"),
    ]


def test_verifying_makes_no_identity_and_trusts_no_stranger():
    found = verify(ISSUED / "0.1.0.pdf")
    assert (found.state, found.authentic, home().exists()) == ("untrusted", False, False)


def test_nothing_is_read_from_an_altered_file(monkeypatch):
    monkeypatch.delattr(verifying, "read_contents")
    found = verify((ISSUED / "0.1.0.pdf").read_bytes() + b" ", trust=ISSUED / "0.1.0.pem")
    assert (found.state, found.title, found.result, found.same_findings) == ("altered", *[None] * 3)


def test_a_report_without_a_result_is_held_to_its_source():
    report = signed(Attachment("life.csv", b"time\n1\n", "The data", "Source"))
    found = verify(report, submission=b"time\n1\n")
    assert (found.state, found.title, found.result) == ("authentic", "Life Analysis", None)
    assert (found.submission_matches, found.same_findings) == (True, None)
    assert verify(report, submission=b"time\n2\n").state == "other_submission"


def test_an_annex_is_not_the_submission_and_lost_rules_are_said():
    (record,) = load(EXAMPLES / "x7r-lot.yaml")
    result, submission, *_ = lot_attachments(record, check(record), load_pack(), None)
    report = signed(result, submission, Attachment("life.csv", b"1", "Annex", "Source"))
    found = verify(report, submission=b"1")
    assert (found.state, found.same_findings) == ("other_submission", None)
    assert found.differences == ("the report does not hold its submission and its rules",)


def test_a_result_of_a_later_format_is_not_passed_over():
    with pytest.raises(InputError, match="this release cannot read"):
        verify(signed(Attachment("result.json", b'{"format": 2}', "The result")))


@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*-lot.yaml")), ids=lambda path: path.stem)
@pytest.mark.parametrize("rules", [None, PROFILE], ids=["guideline", "profile"])
def test_a_record_from_a_file_of_many_is_judged_the_same_again(example, rules):
    record = replace(load(example)[0], content=None)
    result = check(record, rules=rules, level=2, readings={"unstated-accept-number": "zero"})
    assert differences_on_rejudging(result, files_of(record, result, rules)) == []


def test_statuses_are_compared_and_wording_is_not():
    (record,) = load(EXAMPLES / "waived-lot.yaml")
    result = check(record)
    files = files_of(record, result)
    reworded = tuple(replace(f, message="As once worded") for f in reversed(result.findings))
    assert differences_on_rejudging(result.model_copy(update={"findings": reworded}), files) == []

    passed = tuple(replace(f, status="pass") if f.status == "fail" else f for f in result.findings)
    false = result.model_copy(update={"findings": passed, "verdict": "conforming"})
    assert differences_on_rejudging(false, files) == [
        "the verdict was conforming, and is now nonconforming",
        "qualification.life.hours was pass, and is now fail",
    ]
    assert differences_on_rejudging(result, files_of(record, result, PROFILE)) == [
        "the embedded rules are not those that the result names"
    ]


def test_attachments_are_held_to_the_hashes_in_the_result():
    (record,) = load(EXAMPLES / "x7r-lot.yaml")
    files = lot_attachments(record, check(record), load_pack(), None)
    stated = json.loads(files[0].data)
    attached = {"name": "dpa.txt", "sha256": hashlib.sha256(b"Sections").hexdigest()}
    stated["results"][0] |= {"attachments": [attached], "level": None}
    files[0] = replace(files[0], data=json.dumps(stated).encode())

    found = verify(signed(*files, Attachment("dpa.txt", b"Sections", "A report")))
    said = "\n".join(as_lines(found, "lot.pdf"))
    assert found.authentic and "dpa.txt" in said and "level None" not in said
    for held, why in [((), "is missing"), ([Attachment("dpa.txt", b"", "")], "is not the file")]:
        found = verify(signed(*files, *held))
        assert (found.state, found.result) == ("altered", None) and why in found.problems[0]


def test_the_pack_is_named_and_an_edited_one_is_marked(tmp_path):
    (record,) = load(EXAMPLES / "x7r-lot.yaml")
    edited = shutil.copytree(RULES / "nepp-bme-2013", tmp_path / "edited")
    head = edited / "pack.yaml"
    head.write_text(re.sub(r"(?m)^version:.*", 'version: "9"', head.read_text()))
    for rules, shipped, words in [
        (None, True, "as shipped"),
        (PROFILE, True, "A PROFILE that tailors nepp-bme-2013"),
        (edited, False, "version 9, NOT A PACK"),
    ]:
        result = check(record, rules=rules)
        found = verify(signed(*lot_attachments(record, result, load_pack(rules), None)))
        said = "\n".join(as_lines(found, "lot.pdf"))
        assert found.pack_shipped is shipped and words in said and result.rules.sha256 in said


def test_it_is_judged_again_from_the_values_as_read_and_no_vendors_file(tmp_path):
    lot = tmp_path / "lot.yaml"
    lot.write_text(
        (EXAMPLES / "x7r-lot.yaml").read_text().replace("d_percent: 8", "d_percent: <60")
    )
    (record,) = load(lot)
    result = check(record)
    assert result.verdict == "incomplete"  # Voids may take 50 %, so "<60" settles nothing.
    files = files_of(record, result) | {"submission.yaml": b"No reader could read this"}
    assert differences_on_rejudging(result, files) == []
    exact = files | {AS_READ: files[AS_READ].replace(b'"<60"', b'"60"')}
    assert "selection.voids was incomplete, and is now fail" in differences_on_rejudging(
        result, exact
    )
    with pytest.raises(InputError, match="is not a stored submission"):
        differences_on_rejudging(result, files | {AS_READ: b"{"})
