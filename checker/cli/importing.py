"""bmecheck import."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from checker.cli import options
from checker.cli.console import Exit, as_typed, print_error, progress_bar, refuse_overwriting
from checker.common.errors import InputError, Problem
from checker.common.files import write_whole
from checker.common.formatting import counted, listed, printable
from checker.lots.catalogue import catalogue

if TYPE_CHECKING:
    from checker.api.importing import Imported

_WIDEST_NAME = 40


def import_(
    paths: Annotated[
        list[Path],
        typer.Argument(
            metavar="PATH",
            help="A vendor's workbooks, CSV files and PDFs, or folders or ZIP files.",
        ),
    ],
    output: Annotated[Path, options.output_option("The draft: .xlsx, .yaml or .json.", "LOT")],
    onto: Annotated[
        Path | None,
        typer.Option(metavar="LOT", help="Fill the empty fields of a copy of this submission."),
    ] = None,
    group: Annotated[
        str | None,
        typer.Option(metavar="NAME", help=f"The tests' group: {listed(catalogue().groups, 'or')}."),
    ] = None,
    rules: options.Rules = None,
    level: Annotated[
        int | None, options.level_option("The part level to put in the draft.")
    ] = None,
    encoding: options.Encoding = None,
) -> None:
    """Turn a vendor's data package into a draft submission for each lot, for you to confirm.

    Exits with 0 when nothing needs a look, 3 when something does, and 2 when nothing can be read.
    """
    from checker.api.importing import SUFFIXES, holds_typed_evidence, import_paths
    from checker.tables.limits import read_file

    suffix = output.suffix.casefold()
    if suffix not in SUFFIXES:
        raise InputError(Problem("the name must end in .xlsx, .yaml or .json.", str(output)))
    refuse_overwriting(output, [*paths, onto])
    if not onto and output.is_file() and holds_typed_evidence(output, rules):
        message = "holds a lot's evidence. Give it to --onto, and give --output another name."
        raise InputError(Problem(message, str(output)))
    with progress_bar() as progress:
        imported = import_paths(
            paths,
            without=output,
            onto=(read_file(onto), str(onto)) if onto else None,
            group=group,
            encoding=encoding,
            rules=rules,
            level=level,
            progress=progress,
        )
    write_whole(output, imported.as_file(suffix))
    print_error(*(f"Note: {note}" for note in imported.notes))
    _print_files(imported)
    lots = f" of {len(imported.drafts):,} lots" if len(imported.drafts) > 1 else ""
    print(printable(f"Wrote {counted(imported.tests, 'test')}{lots} to {output}."))
    if doubts := imported.doubts_in_words:
        print(f"To look at ({len(doubts):,}):")
        for doubt in doubts:
            print(printable(f"  {doubt}"))
    if not all(draft.submission.part.part_number for draft in imported.drafts):
        print("The files give no part number. Fill it in, or import with --onto.")
    command = ["bmecheck", "check", str(output)]
    command += ["--rules", rules] if rules else []
    command += ["--level", str(level)] if level else []
    print(printable(f"Compare the draft with the files, then run: {as_typed(command)}"))
    raise typer.Exit(Exit.INCOMPLETE if imported.doubts else Exit.OK)


def _print_files(imported: "Imported") -> None:
    rows = [("File", "Gave"), *((printable(name), gave) for name, gave in imported.files)]
    width = min(max(len(name) for name, _ in rows), _WIDEST_NAME)
    for name, gave in rows:
        print(f"{name:{width}}  {printable(gave)}")
    print()
