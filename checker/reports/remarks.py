"""How a lot's remarks, and their acceptance, are told in every format."""

from collections import Counter

from checker.common.formatting import capital, counted, listed
from checker.lots.catalogue import title_of_test
from checker.lots.result import Remark, Result

ADVICE = "Read each. If it changes a figure, correct the figure. If not, accept it"

_HOW = {
    "one by one": "one by one",
    "all at once": "all at once",
    "standing text": "as standing text",
    "waiver": "by a waiver",
}


def awaiting(result: Result) -> str:
    """'3 remarks await reading, 1 of them flagged', or '' if none does."""
    count = len(result.open_remarks)
    if not count:
        return ""
    flagged = sum(bool(remark.flagged) for remark in result.open_remarks)
    if flagged == count:
        return f"{counted(count, 'flagged remark')} await{'s' * (count == 1)} reading"
    among = f", {flagged:,} of them flagged" if flagged else ""
    return f"{counted(count, 'remark')} await{'s' * (count == 1)} reading{among}"


def acceptance(result: Result) -> list[str]:
    """For each person: 'QA accepted 1 remark one by one and 6 remarks all at once.'"""
    counts = Counter((r.accepted_by, r.accepted_as) for r in result.remarks if r.accepted_as)
    ways: dict[str | None, list[str]] = {}
    for (name, how), count in counts.items():
        ways.setdefault(name, []).append(f"{counted(count, 'remark')} {_HOW[how]}")
    return [f"{name} accepted {listed(own)}." for name, own in ways.items()]


def not_read(result: Result) -> list[str]:
    names = dict.fromkeys(remark.not_read for remark in result.remarks if remark.not_read)
    return [f"No value was read from {listed(names)}."] if names else []


def heading_of(remark: Remark) -> str:
    """What a remark is about and where it stands: 'Qualification life, Tests!A12'."""
    test, source = title_of_test(remark.test), remark.source
    if remark.test and remark.test in source:
        return test
    return capital(", ".join(filter(None, (test, source)))) if test else source or "The lot"


def state_of(remark: Remark) -> str:
    """'flagged, because it says 'retest'; accepted by QA'. Empty in a result of release 0.2."""
    flag = f"flagged, because {remark.flagged_for}" if remark.flagged else ""
    accepted = f"accepted by {remark.accepted_by}" if remark.accepted_by else ""
    return "; ".join(filter(None, (flag, accepted)))


def in_words(remark: Remark) -> str:
    return f"{heading_of(remark)}: {remark.text}"
