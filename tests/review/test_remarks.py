"""A reviewer reads and accepts each remark before a lot is approved."""

import checker
from tests.review import lots
from tests.review.callers import words_of

FOOTER = "This report shall not be reproduced except in full"
RETESTED = "Parts were retested after <b>24 h</b> of recovery"


def remarked(of_life=RETESTED, *edits):
    return lots.edited(
        ("  date_code:", f"  remarks: {FOOTER}\n  date_code:"),
        ("hours: 4000", f"hours: 4000, remarks: {of_life}"),
        *edits,
    )


def ids(caller, lot):
    return [remark["id"] for remark in caller.read(lot)["remarks"]]


def test_an_approval_through_the_api_accepts_only_what_is_not_flagged(site, key):
    lot = site.vendor.submit(remarked())
    flagged, _ = ids(site.vendor, lot)
    refused = site.reviewer.decide(lot, "approve")
    assert (refused.status_code, site.vendor.read(lot)["verdict"]) == (409, "incomplete")
    assert "1 flagged remark awaits reading" in refused.json()["detail"]
    assert [r["accepted_by"] for r in site.vendor.read(lot)["remarks"]] == [None, None]

    accepted = site.second_reviewer.accept(lot, flagged).json()
    assert (accepted["verdict"], accepted["reviewed"]) == ("conforming", False)
    assert site.reviewer.listed(verdict="conforming") == [lot]

    approved = site.reviewer.decide(lot, "approve").json()
    assert [r["accepted_by"] for r in approved["remarks"]] == ["Board chair", "Parts engineer"]
    assert site.vendor.history(lot) == ["submitted", "remarks-accepted", "approved"]
    found = checker.verify(site.vendor.certificate(lot).content)
    assert (found.title, found.same_findings) == ("Certificate of Conformance, Level 1", True)


def test_accepting_is_refused_for_what_the_reviewer_did_not_see(fast_site):
    site = fast_site
    lot = site.vendor.submit(remarked())
    flagged, _ = ids(site.vendor, lot)
    assert site.reviewer.accept(lot, "r0").status_code == 404
    assert site.reviewer.accept(lot, flagged, revision=2).status_code == 409
    assert site.reviewer.accept(lot, flagged).status_code == 200
    assert site.reviewer.accept(lot, flagged).status_code == 200
    assert site.vendor.history(lot) == ["submitted", "remarks-accepted"]

    site.reviewer.decide(lot, "reject", comment="Late")
    assert site.reviewer.accept(lot, "all").status_code == 409


def test_an_acceptance_carries_over_while_the_words_stay(fast_site):
    site = fast_site
    lot = site.vendor.submit(remarked())
    for id in ids(site.vendor, lot):
        site.reviewer.accept(lot, id)
    site.vendor.attach(lot)
    same = site.vendor.revise(lot, remarked(RETESTED, ("void_percent: 8", "void_percent: 7")))
    assert (same.json()["reviewed"], same.json()["history"][-1]["verdict"]) == (True, "conforming")

    changed = site.vendor.revise(lot, remarked(f"{RETESTED} twice")).json()
    assert [r["accepted_by"] for r in changed["remarks"]] == [None, "Parts engineer"]
    assert changed["verdict"] == "incomplete"


def test_words_that_gain_a_flag_must_be_read_again(fast_site):
    site = fast_site
    declared = (
        "qualification.life, samples: 125, failures: 0",
        "qualification.life, samples: 125, failures: 1",
    )
    lot = site.vendor.submit(remarked("1 unit failed", declared))
    assert site.reviewer.accept(lot, "all").json()["reviewed"]
    assert site.vendor.revise(lot, remarked("1 unit failed")).json()["verdict"] == "incomplete"


def test_the_first_of_two_approvers_accepts_in_their_own_name(open_site):
    site = open_site(approvals=2)
    lot = site.vendor.submit(remarked("Boards of FR-4"))
    site.reviewer.decide(lot, "approve")
    approved = site.second_reviewer.decide(lot, "approve").json()
    assert approved["state"] == "approved"
    assert {remark["accepted_by"] for remark in approved["remarks"]} == {"Parts engineer"}


def test_on_the_page_each_remark_is_accepted_before_the_approval(fast_site):
    site = fast_site
    lot = site.vendor.submit(remarked())
    here, reviewer = f"/submissions/{lot}", site.reviewer.sign_in()
    assert "2 remarks await reading, 1 of them flagged" in reviewer.words(here)
    assert RETESTED in reviewer.words(here)
    assert "/accept" not in site.vendor.sign_in().client.get(here).text

    def post(path, **fields):
        return reviewer.client.post(f"{here}/{path}", data=reviewer.hidden(here) | fields)

    flagged, footer = ids(reviewer, lot)
    post(f"remarks/{flagged}/accept")
    refused = post("decision", decision="approve", confirmed="true")
    assert refused.status_code == 409
    assert "1 remark awaits reading" in words_of(refused)

    assert "Your acceptance is recorded" in words_of(post(f"remarks/{footer}/accept"))
    post("decision", decision="approve", confirmed="true")
    assert reviewer.read(lot)["state"] == "approved"


def test_an_attachment_keeps_the_places_of_remarks(fast_site):
    lot = fast_site.vendor.submit(remarked())
    before = fast_site.vendor.read(lot)["remarks"]
    assert fast_site.vendor.attach(lot).json()["remarks"] == before
