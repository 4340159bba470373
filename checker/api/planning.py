"""The rulebook, a part's test plan, and a lot's upscreening order."""

from dataclasses import replace
from pathlib import Path

from checker.api.checking import check_record
from checker.common.errors import InputError, Problem
from checker.intake.submissions import Record, read_paths
from checker.lots.judge import Terms
from checker.lots.packs import form_of
from checker.lots.result import Result
from checker.lots.submission import Submission
from checker.lots.upscreening import Order, upscreening_order
from checker.reports.booklets.booklet import Booklet
from checker.reports.booklets.order import order_booklet
from checker.reports.booklets.rulebook import rulebook as rulebook
from checker.reports.booklets.whole_plan import whole_plan as whole_plan


def read_one(path: Path, terms: Terms, encoding: str | None = None) -> tuple[Record, list[Problem]]:
    """The one submission in a file, and what was passed over. Raises InputError otherwise."""
    intake = read_paths([path], form_of(terms.pack), encoding)
    if intake.errors:
        raise InputError(*intake.errors)
    if len(intake.records) != 1:
        count = len(intake.records)
        raise InputError(Problem(f"holds {count} parts; a plan is for one", str(path)))
    return intake.records[0], list(intake.notes)


def missing_tests(record: Record, terms: Terms) -> Order:
    """What a lot still lacks on these terms."""

    def judge(submission: Submission, terms: Terms) -> Result:
        return check_record(replace(record, submission=submission), terms)

    return upscreening_order(record.submission, terms, judge)


def order_for(record: Record, terms: Terms) -> Booklet:
    return order_booklet(missing_tests(record, terms), record.submission, terms)
