"""Verifying a signed report."""

import hashlib
import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from pydantic import TypeAdapter

from checker.api.rejudging import differences_on_rejudging
from checker.common.errors import InputError, Problem
from checker.lots.packs import is_shipped, load_bundle
from checker.lots.result import Result, ResultFile
from checker.reports.embedded import DECISION, RESULT, RULES, SUBMISSION_STEM
from checker.reports.titles import Decision
from checker.reports.verification import Verification
from checker.signing.certificates import read_certificates
from checker.signing.contents import Contents, read_contents
from checker.signing.keygen import default_key
from checker.signing.revocation import read_lists
from checker.signing.verify import examine

__all__ = ["Verification", "verify"]

File = str | os.PathLike[str]


def verify(
    pdf: File | bytes,
    *,
    trust: Iterable[File] | File = (),
    submission: File | bytes | None = None,
    crl: Iterable[File] | File = (),
) -> Verification:
    """Check a report's signatures, and judge its embedded submission again.

    `trust` names certificate files; with none, only your default identity is trusted. `crl` names
    revocation lists. With a `submission`, the report must have been made from it. Raises
    InputError for a file that cannot be read.
    """
    name = "the file" if isinstance(pdf, bytes) else os.fspath(pdf)
    data = _bytes_of(pdf)
    digest = None if submission is None else _sha256(_bytes_of(submission))
    trusted = [each for path in _certificate_files(trust) for each in read_certificates(path)]
    lists = [each for path in _paths(crl) for each in read_lists(path)]

    examined = examine(data, name, trusted, lists=lists)
    found = signed = Verification(
        state=examined.state,
        problems=examined.problems,
        signatures=examined.signatures,
        unsigned=examined.unsigned,
        archive_timestamps=examined.archive_timestamps,
    )
    if not examined.intact:
        return found
    contents = read_contents(data, name)
    found = _with_contents(found, contents, name)
    if result := found.result:
        if faults := _attachment_faults(result, contents):
            return replace(signed, state="altered", problems=(*faults, *signed.problems))
        found = replace(found, pack_shipped=_is_shipped(result, contents))
        found = _judged_again(found, result, contents)
    if digest is None:
        return found
    if digest in _input_digests(found.result, contents):
        return replace(found, submission_matches=True)
    return replace(
        found,
        state="other_submission" if found.authentic else found.state,
        problems=(*found.problems, "the submission's SHA-256 is not the one that was recorded"),
        submission_matches=False,
    )


def _certificate_files(trust: Iterable[File] | File) -> list[Path]:
    own = default_key().with_suffix(".pem")
    return _paths(trust) or ([own] if own.exists() else [])


def _paths(files: Iterable[File] | File) -> list[Path]:
    return [Path(files)] if isinstance(files, str | os.PathLike) else [Path(f) for f in files]


def _attachment_faults(result: Result, contents: Contents) -> list[str]:
    faults = []
    for stated in result.attachments:
        held = contents.attachments.get(stated.name)
        if held is None:
            faults.append(f"the attachment {stated.name} is missing")
        elif _sha256(held) != stated.sha256:
            faults.append(f"the attachment {stated.name} is not the file that the result names")
    return faults


def _is_shipped(result: Result, contents: Contents) -> bool | None:
    try:
        pack = load_bundle(contents.attachments[RULES])
    except (KeyError, InputError):
        return None
    return is_shipped(pack) if pack.identity.sha256 == result.rules.sha256 else None


def _with_contents(found: Verification, contents: Contents, name: str) -> Verification:
    files = contents.attachments
    result, decision = None, None
    try:
        if RESULT in files:
            (result,) = ResultFile.model_validate_json(files[RESULT]).results
        if DECISION in files:
            decision = TypeAdapter(Decision).validate_json(files[DECISION])
    except ValueError as error:
        unreadable = "holds a result that this release cannot read; is it from a later one?"
        raise InputError(Problem(unreadable, name)) from error
    report_id = contents.subject and contents.subject.removeprefix("Report ")
    return replace(
        found, title=contents.title, report_id=report_id, result=result, decision=decision
    )


def _judged_again(found: Verification, result: Result, contents: Contents) -> Verification:
    try:
        differences = differences_on_rejudging(result, contents.attachments)
    except InputError as error:
        return replace(found, differences=tuple(map(str, error.problems)))
    return replace(found, same_findings=not differences, differences=tuple(differences))


def _input_digests(result: Result | None, contents: Contents) -> set[str]:
    """Of the files that a report was made from. An annex's data is not a lot's submission."""
    names = [n for n in contents.sources if not result or n.partition(".")[0] == SUBMISSION_STEM]
    digests = {_sha256(contents.attachments[name]) for name in names}
    return digests | {result.input.sha256} if result and result.input else digests


def _bytes_of(file: File | bytes) -> bytes:
    return file if isinstance(file, bytes) else Path(file).read_bytes()


def _sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
