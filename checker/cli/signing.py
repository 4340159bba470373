"""bmecheck keygen, countersign and verify."""

import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from checker.cli.console import Exit, print_error
from checker.cli.options import output_option
from checker.common.formatting import printable

_PASSWORD = "BMECHECK_KEY_PASSWORD"
_KEY_HELP = (
    "A PKCS#12 key, or a pkcs11: URI. Its password is asked for, or is BMECHECK_KEY_PASSWORD."
)


def _unlocked(key: str | None) -> str | None:
    """Ask for the key's password, if it has one and there is a person to ask."""
    if key and _can_ask():
        from checker.signing.identity import needs_password

        if needs_password(key):
            is_token = key.startswith("pkcs11:")
            _keep_password(_ask("The token's PIN" if is_token else printable(f"Password of {key}")))
    return key


def _can_ask() -> bool:
    return bool(sys.stdin) and sys.stdin.isatty() and _PASSWORD not in os.environ


def _ask(prompt: str, *, confirmation_prompt: bool = False) -> str:
    typed = typer.prompt(
        prompt,
        default="",
        show_default=False,
        hide_input=True,
        err=True,
        confirmation_prompt=confirmation_prompt,
    )
    return str(typed)


def _keep_password(password: str) -> None:
    # Where this process and its workers look for it.
    os.environ[_PASSWORD] = password


Key = Annotated[
    str | None,
    typer.Option(
        metavar="FILE.p12",
        callback=_unlocked,
        help=f"{_KEY_HELP} Otherwise your self-signed identity.",
    ),
]
TimestampUrl = Annotated[
    str | None, typer.Option(metavar="URL", help="An RFC 3161 server to timestamp the signature.")
]
Report = Annotated[Path, typer.Argument(metavar="PDF", help="A signed report.")]


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


def keygen(
    name: Annotated[str, typer.Option(metavar="TEXT", help="The person or office that will sign.")],
    output: Annotated[Path, output_option("FILE.pem is written too.", "FILE.p12")],
) -> None:
    """Make a self-signed signing key, and a certificate to give to those who verify.

    Its password is asked for, or is BMECHECK_KEY_PASSWORD.
    """
    from checker.signing.keygen import key_password, write_key

    if _can_ask():
        _keep_password(_ask("A password for the key (Enter for none)", confirmation_prompt=True))
    certificate = write_key(name, output, key_password())
    print(printable(f"Key, to keep private:  {output}"))
    print(printable(f"Certificate, to share: {certificate}"))
    if key_password() is None:
        print_error(f"The key has no password: none was typed, or set in {_PASSWORD}.")


def countersign(
    pdf: Report,
    key: Annotated[str, typer.Option(metavar="FILE.p12", callback=_unlocked, help=_KEY_HELP)],
    output: Annotated[Path, output_option("Where to write the new copy.", "PDF")],
    timestamp_url: TimestampUrl = None,
) -> None:
    """Add a second approver's signature to a report. Verify the report first."""
    from checker.api import signed_pdf

    print_error(*signed_pdf.countersign(pdf, output, key, timestamp_url))
    print(printable(f"Countersigned: {output}"))


def verify(
    pdf: Report,
    trust: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="CERT.pem",
            help="The certificate of a signer, an authority or a timestamp server; may be "
            "repeated. Otherwise only your default identity is trusted.",
        ),
    ] = None,
    crl: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE", help="An authority's list of revoked certificates; may be repeated."
        ),
    ] = None,
    submission: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The file that the report must be about.")
    ] = None,
    format: Annotated[Format, typer.Option(help="How to give the answer.")] = Format.TEXT,
) -> None:
    """Check who signed a report, and that it is unchanged.

    Exits with 0 if it is authentic, whatever its verdict, 1 if not, and 2 for unreadable input.
    """
    from checker.api import verifying
    from checker.reports.verification import as_json, as_lines

    found = verifying.verify(pdf, trust=trust or (), submission=submission, crl=crl or ())
    if format is Format.JSON:
        print(as_json(found))
    else:
        print(*map(printable, as_lines(found, str(pdf))), sep="\n")
    if found.state == "untrusted" and any("that you trust" in each for each in found.problems):
        print_error("To trust a signer, get their certificate from them and give it with --trust.")
    raise typer.Exit(Exit.OK if found.authentic else Exit.REFUSED)
