"""Turning any document into a signed PDF, and countersigning one."""

import os
from dataclasses import dataclass
from pathlib import Path

from checker.common.errors import InputError, Problem
from checker.common.files import write_whole
from checker.output import pdf
from checker.output.document import Document
from checker.signing import sign
from checker.signing.identity import Identity, load_identity

Key = str | os.PathLike[str] | None


@dataclass(frozen=True, slots=True)
class SignedPdf:
    """A signed PDF, and what the user should be told about it."""

    pdf: bytes
    notes: tuple[str, ...]


def sign_document(
    document: Document, identity: Identity, timestamp_url: str | None = None
) -> SignedPdf:
    """Lay a document out and certify it."""
    return sign_rendered(pdf.render(document, identity.signatory), identity, timestamp_url)


def sign_rendered(
    rendered: pdf.Rendered, identity: Identity, timestamp_url: str | None
) -> SignedPdf:
    """Certify a document that was laid out for this identity, perhaps by another process."""
    stamp = pdf.stamp(identity.signatory)
    signed = sign.certify(rendered.pdf, rendered.boxes, stamp.pdf, identity, timestamp_url)
    return SignedPdf(signed, rendered.notes + stamp.notes)


def issue(
    document: Document,
    output: Path,
    *,
    key: Key | Identity = None,
    timestamp_url: str | None = None,
) -> tuple[str, ...]:
    """Write a document as a signed PDF, whole or not at all. Returns notes for the user."""
    _require_pdf_name(output)
    pdf.require_pango()
    identity = key if isinstance(key, Identity) else load_identity(key)
    signed = sign_document(document, identity, timestamp_url)
    write_whole(output, signed.pdf)
    return identity.notes_for(timestamp_url) + signed.notes


def countersign(
    report: Path, output: Path, key: Key, timestamp_url: str | None = None
) -> tuple[str, ...]:
    """Write a copy of a report with a second approver's signature. Returns notes for the user."""
    _require_pdf_name(output)
    identity = load_identity(key)
    stamp = pdf.stamp(identity.signatory)
    signed = sign.countersign(report.read_bytes(), str(report), stamp.pdf, identity, timestamp_url)
    write_whole(output, signed)
    return identity.notes_for(timestamp_url) + stamp.notes


def _require_pdf_name(output: Path) -> None:
    """So that a slip cannot replace the evidence or the key."""
    if output.suffix.lower() != ".pdf":
        raise InputError(Problem("a report's file name must end in .pdf", str(output)))
