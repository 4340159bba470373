"""The forms of a submission's page that take effect at once."""

from dataclasses import replace
from functools import partial
from typing import Annotated

from fastapi import APIRouter, Form, Response, UploadFile

from checker.review.errors import UnusableError
from checker.review.model import LARGEST_ID, Seen
from checker.review.web.api.bodies import Day
from checker.review.web.context import Replaces, Reviewer, Text, uploaded
from checker.review.web.pages.submission import AsSeen, Here
from checker.review.workflow import (
    accepting,
    attaching,
    commenting,
    holding,
    preconditions,
    submitting,
    waiving,
)
from checker.review.workflow.outcome import Outcome

router = APIRouter(prefix="/submissions/{id}")

Ticked = Annotated[bool, Form()]


@router.post("/revisions")
def revise(here: Here, file: UploadFile, revision: Replaces = None) -> Response:
    change = partial(submitting.revise, here.service, here.user, here.id, uploaded(file), revision)
    return here.after(change, "revise")


@router.post("/attachments")
def attach(here: Here, file: UploadFile) -> Response:
    read, size = partial(uploaded, file), file.size or 0
    change = partial(attaching.attach, here.service, here.user, here.id, read, size)
    return here.after(change, "attach")


@router.post("/removals")
def remove_attachment(here: Here, attachment: Annotated[int, Form(le=LARGEST_ID)]) -> Response:
    change = partial(attaching.remove, here.service, here.user, here.id, attachment)
    return here.after(change, "remove")


@router.post("/comments")
def comment(here: Here, comment: Text = "", private: Ticked = False) -> Response:
    change = partial(commenting.comment, here.service, here.user, here.id, comment, private=private)
    return here.after(change, "note" if private else "comment", remark=comment)


@router.post("/waivers")
def waive(
    here: Here,
    user: Reviewer,
    seen: AsSeen,
    expires: Annotated[Day, Form()],
    finding: Annotated[int | None, Form()] = None,
    earlier: Text = "",
    rule: Text = "",
    whole_rule: Ticked = False,
    reason: Text = "",
) -> Response:
    """A waiver of one finding, of an earlier waiver's findings, or of a rule."""

    def change() -> Outcome:
        asked = waiving.AskedWaiver(rule=rule, reason=reason, expires=expires)
        case = here.service.records.case(user, here.id)
        preconditions.require_as_seen(case, Seen(seen.revision))
        if finding is not None:
            if not 0 <= finding < len(case.unwaived.findings):
                raise UnusableError("Choose a blocking finding.")
            chosen = case.unwaived.findings[finding]
            asked = replace(asked, rule=chosen.rule)
            asked = asked if whole_rule else asked.bound_to(chosen)
        for number in range(1, case.revision.number):
            for was in case.waivers(number):
                if was.id == earlier:
                    asked = replace(asked, reference=was.reference, accepts=was.accepts)
        return waiving.waive(here.service, user, here.id, asked, seen)

    return here.after(change, "waive", finding=finding, reason=reason, expires=expires)


@router.post("/remarks/{remark}/accept")
def accept_remark(here: Here, user: Reviewer, remark: str, revision: Replaces = None) -> Response:
    change = partial(accepting.accept, here.service, user, here.id, remark, Seen(revision))
    return here.after(change, "accept")


@router.post("/withdrawals")
def withdraw_waiver(here: Here, user: Reviewer, waiver: Text) -> Response:
    change = partial(waiving.withdraw_waiver, here.service, user, here.id, waiver)
    return here.after(change, "withdraw-waiver")


@router.post("/hold")
def place_hold(here: Here, user: Reviewer, reason: Text = "") -> Response:
    change = partial(holding.place_hold, here.service, user, here.id, reason)
    return here.after(change, "hold", unsaved=reason)


@router.post("/lift-hold")
def lift_hold(here: Here, user: Reviewer, seen: AsSeen, reason: Text = "") -> Response:
    change = partial(holding.lift_hold, here.service, user, here.id, reason, seen)
    return here.after(change, "lift", unsaved=reason)
