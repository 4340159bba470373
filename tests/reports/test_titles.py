import pytest

from checker.api.checking import check_record, load, terms_for
from checker.common.resources import EXAMPLES
from checker.reports.titles import Decision, title_of

FIVE = ["selection", "in-process", "qualification", "group-a", "group-b"]
WAIVERS = EXAMPLES / "waivers.yaml"


def title(example, decision=None, **options):
    terms = terms_for(**options)
    return title_of(check_record(load(EXAMPLES / example)[0], terms), terms.pack, decision)


@pytest.mark.parametrize(
    ("example", "options", "expected"),
    [
        ("x7r-lot.yaml", {}, "Certificate of Conformance, Level 1"),
        ("x7r-lot.yaml", {"stages": FIVE, "level": 2}, "Certificate of Conformance, Level 2"),
        ("x7r-lot.yaml", {"stages": [*FIVE[:4], "derating"]}, "Screening Report, Level 1"),
        ("waived-lot.yaml", {}, "Nonconformance Report, Level 1"),
        (
            "waived-lot.yaml",
            {"waivers": WAIVERS},
            "Certificate of Conformance with Waivers, Level 1",
        ),
        ("waived-lot.yaml", {"waivers": WAIVERS, "stages": FIVE[1:]}, "Screening Report, Level 1"),
        ("published-parts.csv", {"stages": ["group-b"]}, "Incomplete Submission Report, Level 1"),
        (
            "x7r-lot.yaml",
            {"rules": EXAMPLES / "long-mission-profile.yaml"},
            "Nonconformance Report, Level 1, as tailored by long-mission",
        ),
    ],
)
def test_the_title_says_what_was_shown(example, options, expected):
    assert title(example, **options) == expected


def test_a_rejection_outranks_the_verdict_and_an_approval_does_not():
    assert title("x7r-lot.yaml", Decision("Reviewer", "reject")) == "Rejection Notice, Level 1"
    approval = Decision("Reviewer", "approve")
    assert title("x7r-lot.yaml", approval, stages=["selection"]) == "Screening Report, Level 1"
