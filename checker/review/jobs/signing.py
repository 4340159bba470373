"""What a worker does with the signing key. It is given stored values, and parses no upload."""

from dataclasses import dataclass

from checker.common.errors import InputError
from checker.intake.submissions import Record
from checker.lots.attachments import Attachments
from checker.lots.packs import form_of, load_bundle
from checker.lots.result import Result
from checker.lots.stored import from_stored
from checker.reports.titles import Decision
from checker.review.errors import UnavailableError


@dataclass(frozen=True, slots=True)
class Signing:
    key: str | None = None
    timestamp_url: str | None = None


@dataclass(frozen=True, slots=True)
class Issuer:
    """Who signs the service's reports. `notes` are for whoever starts it."""

    name: str
    fingerprint: str
    certificate: bytes
    notes: tuple[str, ...]


def find_issuer(signing: Signing) -> Issuer:
    """Also proves, before the first decision depends on it, that a report can be made."""
    from asn1crypto import pem

    from checker.output.pdf import require_pango
    from checker.signing.identity import load_identity

    try:
        require_pango()
        identity = load_identity(signing.key)
        with identity.open_signer() as signer:
            assert signer.signing_cert is not None
            certificate = pem.armor("CERTIFICATE", signer.signing_cert.dump())
    except (InputError, OSError) as error:
        raise UnavailableError(f"Reports cannot be signed. {_reason(error)}") from None
    signatory = identity.signatory
    return Issuer(
        signatory.name,
        signatory.fingerprint,
        certificate,
        identity.notes_for(signing.timestamp_url),
    )


def sign_report(
    record: str,
    content: bytes | None,
    attachments: Attachments,
    result: Result,
    bundle: bytes,
    decision: Decision,
    signing: Signing,
    fingerprint: str,
) -> bytes:
    """`fingerprint` is that of the identity that the service started with."""
    from checker.api.certifying import signed_report

    pack = load_bundle(bundle)
    assert result.input is not None
    stored = Record(from_stored(record, form_of(pack)), result.input, content)
    try:
        _require_identity(signing, fingerprint)
        sealed = signed_report(
            stored,
            result,
            pack,
            key=signing.key,
            timestamp_url=signing.timestamp_url,
            decision=decision,
            attachments=attachments,
        )
        _require_identity(signing, fingerprint)  # It may have been replaced meanwhile.
    except (InputError, OSError) as error:
        raise UnavailableError(
            f"The report could not be signed, so the decision was not recorded. {_reason(error)}"
        ) from None
    return sealed.pdf


def _require_identity(signing: Signing, fingerprint: str) -> None:
    from checker.signing.identity import load_identity
    from checker.signing.keygen import default_key

    # By its path, since asking for the default identity would make one if it is gone.
    key = signing.key or default_key()
    if load_identity(key).signatory.fingerprint != fingerprint:
        raise InputError(
            "The signing key is not the one that the service started with. "
            "Put that one back, or restart the service."
        )


def _reason(error: InputError | OSError) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    return str(error)
