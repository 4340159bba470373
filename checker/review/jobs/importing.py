"""What a worker makes of a vendor's own summary. Nothing of it is stored."""

from dataclasses import dataclass

from checker.common.errors import InputError, Problem
from checker.lots.packs import form_of
from checker.review.errors import UnusableError
from checker.review.jobs.ordered import blank_for
from checker.review.jobs.reading import shortened
from checker.review.model import Upload
from checker.review.terms import SentTerms


@dataclass(frozen=True, slots=True, kw_only=True)
class ImportedDraft:
    """Our workbook, filled in from a summary, for its sender to confirm."""

    workbook: bytes
    tests: int
    parts: int
    doubts: list[Problem]
    notes: list[Problem]


def import_draft(upload: Upload, group: str | None, sent: SentTerms) -> ImportedDraft:
    """For an order, the draft begins with what the order knows."""
    from checker.api.importing import import_summary

    terms, onto = sent.opened(), None
    if sent.order:
        known = blank_for(sent.order, form_of(terms.pack))
        onto = known.model_dump_json(exclude_none=True).encode(), "order.json"
    try:
        imported = import_summary(upload.content, upload.name, onto=onto, group=group, rules=terms)
        workbook = imported.workbook
    except InputError as error:
        raise UnusableError("No draft was made.", shortened(error.problems)) from None
    return ImportedDraft(
        workbook=workbook,
        tests=imported.tests,
        parts=len(imported.drafts),
        doubts=shortened(imported.doubts),
        notes=shortened(imported.notes),
    )
