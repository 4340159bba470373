"""What `verify` found, and how it is told to a person or a program."""

import json
from dataclasses import asdict, dataclass
from typing import Literal

from checker.common.formatting import counted, listed
from checker.lots.result import Result
from checker.reports import remarks
from checker.reports.text import lot_name
from checker.reports.titles import Decision
from checker.signing.trust import State
from checker.signing.verify import ArchiveTimestamp, Signature

_MEANINGS = {
    "authentic": "signed by those you trust, and unchanged since",
    "altered": "do not rely on anything that it shows",
    "unsigned": "anyone could have written it",
    "untrusted": "unchanged since it was signed, but a signer cannot be trusted",
    "revoked": "unchanged since it was signed, but a certificate has been revoked",
    "expired": "unchanged since it was signed, but a certificate has expired",
    "other_submission": "the report is genuine, but not about the file that you gave",
}
_TIME_SOURCES = {
    "trusted": "by a trusted timestamp",
    "untrusted": "by the signer's clock; its timestamp is from a server that you do not trust",
    "none": "by the signer's clock",
}
_PACK_ORIGINS = {
    True: "as shipped with bmecheck",
    False: "NOT A PACK THAT THIS RELEASE SHIPS: its limits may have been edited",
    None: "of unknown origin",
}
_ROLES = {"issuer": "Issued by", "approver": "Countersigned by"}
_LABEL_WIDTH = len("Countersigned by  ")


@dataclass(frozen=True, slots=True)
class Verification:
    """What a PDF's signatures prove. Nothing is read from an altered or unsigned file."""

    state: State | Literal["other_submission"]
    problems: tuple[str, ...]
    signatures: tuple[Signature, ...]
    unsigned: tuple[str, ...]
    """The signature boxes that are still empty."""
    title: str | None = None
    report_id: str | None = None
    result: Result | None = None
    """The embedded result. A life report has none."""
    decision: Decision | None = None
    submission_matches: bool | None = None
    """None when no submission was given."""
    same_findings: bool | None = None
    """Whether the embedded submission still gives the embedded findings. None if not known."""
    differences: tuple[str, ...] = ()
    """What differs on judging again, or why that could not be done."""
    pack_shipped: bool | None = None
    """Whether the embedded pack, or a profile's base, is one that bmecheck has shipped."""
    archive_timestamps: tuple[ArchiveTimestamp, ...] = ()

    @property
    def authentic(self) -> bool:
        """This says nothing of the lot: a Nonconformance Report can be authentic."""
        return self.state == "authentic"


def as_json(found: Verification) -> str:
    result = found.result and json.loads(found.result.to_json())
    members = {
        "format": 1,
        "authentic": found.authentic,
        "state": found.state,
        "problems": found.problems,
        "title": found.title,
        "report_id": found.report_id,
        "verdict": found.result and found.result.verdict,
        "decision": found.decision and asdict(found.decision),
        "signatures": [asdict(signature) for signature in found.signatures],
        "unsigned": found.unsigned,
        "archive_timestamps": [asdict(stamp) for stamp in found.archive_timestamps],
        "pack_shipped": found.pack_shipped,
        "submission_matches": found.submission_matches,
        "same_findings": found.same_findings,
        "differences": found.differences,
        "result": result,
    }
    return json.dumps(members, indent=2, default=lambda moment: moment.isoformat())


def explained(found: Verification, name: str) -> tuple[str, list[tuple[str, str]]]:
    """The answer, and its grounds with a label each. They hold other people's text as it is."""
    rows = [("Problem", problem) for problem in found.problems]
    rows += _about_report(found)
    if found.state != "altered":
        rows += _about_signatures(found)
    rows += _about_evidence(found)
    return f"{found.state.replace('_', ' ').upper()}  {name}: {_MEANINGS[found.state]}", rows


def as_lines(found: Verification, name: str) -> list[str]:
    headline, rows = explained(found, name)
    return [headline, "", *(f"{label:<{_LABEL_WIDTH}}{text}" for label, text in rows)]


def _about_report(found: Verification) -> list[tuple[str, str]]:
    rows = []
    if found.title:
        rows.append(("Report", f"{found.title} ({found.report_id or 'no id'})"))
    if result := found.result:
        level = "" if result.level is None else f"level {result.level}; "
        scope = f"{level}{listed(result.stages)}; checked on {result.checked_on}"
        pack, origin = result.rules, _PACK_ORIGINS[found.pack_shipped]
        base = f"A PROFILE that tailors {pack.extends}; its base is " if pack.extends else ""
        rows.append(("Part", lot_name(result)))
        rows.append(("Verdict", f"{result.verdict.replace('_', ' ')} ({scope})"))
        if waiting := remarks.awaiting(result):
            rows.append(("Remarks", f"NOT REVIEWED: {waiting}"))
        rows += [("Remarks", accepted) for accepted in remarks.acceptance(result)]
        rows.append(("Rule pack", f"{pack.id} version {pack.version}, {base}{origin}"))
        rows.append(("", f"SHA-256 {pack.sha256}"))
    if decision := found.decision:
        comments = filter(None, (decision.comment, decision.second_comment))
        rows += [("Decision", decision.in_words), *(("", comment) for comment in comments)]
    return rows


def _about_signatures(found: Verification) -> list[tuple[str, str]]:
    rows = []
    for signature in found.signatures:
        kind = "self-signed certificate" if signature.self_signed else "certificate"
        standing = "trusted" if signature.state == "authentic" else signature.state.upper()
        rows.append((_ROLES.get(signature.role, "Signed by"), f"{signature.signer} ({standing})"))
        rows.append(("", f"{kind} {signature.fingerprint}"))
        if moment := signature.signed_at:
            rows.append(("", f"{moment:%Y-%m-%d %H:%M %Z}, {_TIME_SOURCES[signature.timestamp]}"))
        if signature.state == "authentic" and (revocation := _revocation(signature)):
            rows.append(("", revocation))
    rows += [(_ROLES.get(role, "Signed by"), "no one: the box is empty") for role in found.unsigned]
    for stamp in found.archive_timestamps:
        standing = "trusted" if stamp.trusted else "not trusted"
        rows.append(
            ("Archived", f"{stamp.stamped_at:%Y-%m-%d %H:%M %Z}, by {stamp.server} ({standing})")
        )
    return rows


def _revocation(signature: Signature) -> str | None:
    if signature.revoked_at:
        return f"revoked on {signature.revoked_at:%Y-%m-%d}, which is after it signed"
    if signature.revocation_checked:
        return "not revoked, by its issuer's list"
    return None if signature.self_signed else "revocation was not checked"


def _about_evidence(found: Verification) -> list[tuple[str, str]]:
    rows = []
    if found.result and (attached := found.result.attachments):
        rows.append(("Attachments", f"{counted(len(attached), 'file')}, with the recorded hashes"))
        rows += [("", each.name) for each in attached]
    if found.submission_matches:
        rows.append(("Submission", "matches the file that the report was made from"))
    if found.same_findings:
        rows.append(("Judged again", "the same findings, from the embedded submission and rules"))
    elif found.differences:
        lead = "could not be done:" if found.same_findings is None else "THE FINDINGS DIFFER:"
        rows += [("Judged again", lead), *(("", text) for text in found.differences)]
    return rows
