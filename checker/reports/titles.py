"""A lot report's title, which must never let a screen or a failure pass for a certificate."""

from dataclasses import dataclass
from typing import Literal

from checker.common.formatting import listed
from checker.engine.packs.pack import Pack
from checker.engine.packs.sources import shipped_packs
from checker.lots.packs import DEFAULT_PACK, is_shipped
from checker.lots.result import Result


@dataclass(frozen=True, slots=True)
class Decision:
    """A reviewer's last word on a lot, and that of a second one where two must approve."""

    reviewer: str
    decision: Literal["approve", "reject"]
    comment: str = ""
    second_reviewer: str = ""
    second_comment: str = ""

    @property
    def in_words(self) -> str:
        """'Approved by A and B'."""
        verb = "Approved" if self.decision == "approve" else "Rejected"
        return f"{verb} by {listed(filter(None, (self.reviewer, self.second_reviewer)))}"


def title_of(result: Result, pack: Pack, decision: Decision | None = None) -> str:
    return _kind(result, pack, decision) + terms_in_title(result, pack)


def terms_in_title(result: Result, pack: Pack) -> str:
    """What follows the kind of report. Only the guideline, as shipped, goes without saying."""
    base, shipped = base_of(pack), is_shipped(pack)
    words = "" if result.level is None else f", Level {result.level}"
    if not shipped:
        words += f", under {base} ({'edited' if is_edited(pack) else 'custom'} rules)"
    elif base != DEFAULT_PACK:
        words += f", under {pack.short_title}"
    if pack.certificate.covers:
        words += f" ({pack.certificate.covers})"
    return f"{words}, as tailored by {result.rules.id}" if result.rules.extends else words


def base_of(pack: Pack) -> str:
    """The id of a pack, or of the one that a profile tailors."""
    return str(pack.layers[0][0].member("id"))


def is_edited(pack: Pack) -> bool:
    """Whether a pack, or a profile's base, has a shipped pack's name and other contents."""
    return base_of(pack) in shipped_packs() and not is_shipped(pack)


def stages_left_out(result: Result, pack: Pack) -> list[str]:
    """The stages of a certificate that were not judged, those that a profile adds included."""
    return [stage for stage in pack.certificate.stages if stage not in result.stages]


def is_screen(result: Result, pack: Pack) -> bool:
    """Whether conforming to what was checked falls short of a certificate."""
    certificate = pack.certificate
    return bool(certificate.never or not certificate.stages or stages_left_out(result, pack))


def _kind(result: Result, pack: Pack, decision: Decision | None) -> str:
    if decision and decision.decision != "approve":
        return "Rejection Notice"
    if result.verdict == "nonconforming":
        return "Nonconformance Report"
    if not result.conforms:
        return "Incomplete Submission Report"
    if is_screen(result, pack):
        return "Screening Report"
    if result.open_remarks:
        return "Conformance Report, not reviewed"
    if result.verdict == "conforming_with_waivers":
        return "Certificate of Conformance with Waivers"
    return "Certificate of Conformance"
