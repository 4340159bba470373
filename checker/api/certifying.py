"""Issuing the signed report of a lot."""

import os
import warnings
from collections.abc import Generator, Iterable, Mapping, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path

from checker.api.checking import accepting, check_record, terms_for
from checker.api.signed_pdf import Key, SignedPdf, issue, sign_document, sign_rendered
from checker.common.errors import InputError
from checker.engine.packs.pack import Pack
from checker.intake.submissions import Record
from checker.lots.attachments import Attachments, hashes_of, read_attachments
from checker.lots.result import LifeFailures, Result
from checker.output.document import Annex
from checker.output.pdf_batch import render_all
from checker.reports.pages.lot import lot_document
from checker.reports.titles import Decision
from checker.signing.identity import Identity, load_identity

__all__ = ["Annex", "Decision", "certify", "life_evidence", "signed_report", "signed_reports"]


def certify(
    record: Record,
    output: str | os.PathLike[str],
    *,
    level: int | None = None,
    stages: Iterable[str] = (),
    rules: str | Path | None = None,
    readings: Mapping[str, str] | None = None,
    waivers: str | Path | None = None,
    key: Key = None,
    timestamp_url: str | None = None,
    life: Iterable[str | Path] = (),
    attach: Iterable[str | Path] = (),
    paper: str | None = None,
    every_finding: bool = False,
    accept: Iterable[str] = (),
) -> Result:
    """Judge one record from `load`, and write its signed report whatever the verdict.

    The options are those of `bmecheck certify`. What it would tell you comes as warnings.
    """
    terms = terms_for(rules=rules, level=level, stages=stages, readings=readings, waivers=waivers)
    identity = load_identity(key) if accept else None
    terms = accepting(terms, accept, [record], identity.signatory.name if identity else None)
    attached = read_attachments(attach)
    annexes, failures = life_evidence(life, [record])
    result = check_record(record, terms, attachments=hashes_of(attached), life_failures=failures)
    document = lot_document(
        record,
        result,
        terms.pack,
        annexes=annexes,
        attached=attached,
        paper=paper,
        every_finding=every_finding,
    )
    for note in issue(document, Path(output), key=identity or key, timestamp_url=timestamp_url):
        warnings.warn(note, stacklevel=2)
    return result


def life_evidence(
    files: Iterable[str | Path], records: Sequence[Record], encoding: str | None = None
) -> tuple[list[Annex], list[LifeFailures]]:
    """An annex for each life-test file, and the failures that they show of the one lot."""
    paths = [Path(files)] if isinstance(files, str | Path) else [Path(file) for file in files]
    if not paths:
        return [], []
    if len(records) != 1:
        raise InputError(f"life data belongs to one lot, and there are {len(records):,}")
    from checker.api.life_annex import attach

    return attach(paths, records[0].submission, encoding)


def signed_report(
    record: Record,
    result: Result,
    pack: Pack,
    *,
    key: Key = None,
    timestamp_url: str | None = None,
    decision: Decision | None = None,
    annexes: Sequence[Annex] = (),
    attachments: Attachments | None = None,
) -> SignedPdf:
    """The signed report of a result that `pack` gave for `record`. It writes no file.

    `attachments` holds the contents of the files that the result lists, by name.
    """
    if set(hashes_of(attachments or {})) != set(result.attachments):
        raise ValueError("the attachments are not those that the result lists")
    if result.rules.sha256 != pack.identity.sha256:
        raise ValueError("the result was given by another rule pack")
    if result.input and result.input.sha256 != record.origin.sha256:
        raise ValueError("the result is that of another submission")
    if decision and decision.decision == "approve" and not result.conforms:
        raise InputError(f"a lot that is {result.verdict} cannot be approved")
    if decision and decision.decision == "approve" and result.open_remarks:
        raise InputError("a lot cannot be approved until each of its remarks is accepted")
    document = lot_document(record, result, pack, decision, annexes, attached=attachments)
    return sign_document(document, load_identity(key), timestamp_url)


def signed_reports(
    lots: Sequence[tuple[Record, Result]],
    pack: Pack,
    identity: Identity,
    timestamp_url: str | None = None,
    annexes: Sequence[Annex] = (),
    *,
    attachments: Attachments | None = None,
    paper: str | None = None,
    every_finding: bool = False,
) -> Generator[SignedPdf, None, None]:
    """The signed report of each lot, in order, laid out on all cores."""
    document = partial(
        lot_document,
        annexes=annexes,
        attached=attachments,
        paper=paper,
        every_finding=every_finding,
    )
    documents = (document(record, result, pack) for record, result in lots)
    with closing(render_all(documents, len(lots), identity.signatory)) as renderings:
        for rendered in renderings:
            yield sign_rendered(rendered, identity, timestamp_url)
