"""Accepting remarks: a reviewer has read the words, and they change nothing."""

from collections.abc import Sequence
from dataclasses import replace

from checker.lots.remarks.accepting import ALL, Acceptance
from checker.review.case import Case
from checker.review.errors import NotFoundError
from checker.review.model import Seen, User
from checker.review.service import Service
from checker.review.store import changes
from checker.review.workflow import preconditions
from checker.review.workflow.outcome import Outcome


def accept(service: Service, user: User, submission: int, remark: str, seen: Seen) -> Outcome:
    """Accept the remark with this id or, for ALL, every one that is not flagged."""
    preconditions.require_reviewer(user)
    with service.writing() as connection:
        case = service.records.case_within(connection, user, submission)
        preconditions.require_as_seen(case, Seen(seen.revision))
        if remark != ALL and all(each.id != remark for each in case.result.remarks):
            raise NotFoundError("The latest revision has no such remark.")
        after = accepting(case, user, remark)
        if not after.about_to_accept:
            return Outcome(submission, is_repeat=True)
        preconditions.require_open(case)
        preconditions.require_as_seen(case, seen)
        details = details_of(after.about_to_accept)
        changes.add_event(
            connection, submission, "remarks-accepted", user, details, result=after.result
        )
    return Outcome(submission)


def accepting(case: Case, user: User, remark: str) -> Case:
    """The case as it would be if the user accepted this remark, or ALL."""
    waiting = case.result.open_remarks
    if remark == ALL:
        new = [Acceptance(r.id, user.name, "all at once", False) for r in waiting if not r.flagged]
    else:
        chosen = (each for each in waiting if each.id == remark)
        new = [Acceptance(r.id, user.name, "one by one", bool(r.flagged)) for r in chosen]
    return replace(case, about_to_accept=new) if new else case


def details_of(acceptances: Sequence[Acceptance]) -> dict[str, object]:
    """How an event records one user's acceptances. `Case.acceptances` reads it."""
    if not acceptances:
        return {}
    return {
        "accepted": {
            "remarks": [each.id for each in acceptances],
            "flagged": [each.id for each in acceptances if each.covers_flag],
            "as": acceptances[0].accepted_as,
        }
    }
