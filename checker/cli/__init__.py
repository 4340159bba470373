"""The command line: one thin module for each group of commands."""

import atexit
import gc
import os
import sys
from importlib import import_module

import typer

from checker.cli.console import (
    NO_VALUE,
    Exit,
    keep_every_character,
    outlive_a_closed_pipe,
    print_error,
)
from checker.cli.help import without_type_names
from checker.cli.wildcards import with_wildcards
from checker.common.errors import InputError

# At Python's usual 700, the collector keeps walking a batch's records, which hold no garbage.
_OBJECTS_BETWEEN_COLLECTIONS = 200_000
# Command: (module, name of its function or Typer group). Only the one that is run is imported.
_COMMANDS = {
    "check": ("check", "check"),
    "compare": ("compare", "compare"),
    "certify": ("certify", "certify"),
    "countersign": ("signing", "countersign"),
    "verify": ("signing", "verify"),
    "keygen": ("signing", "keygen"),
    "template": ("template", "template"),
    "import": ("importing", "import_"),
    "examples": ("examples", "examples"),
    "rules": ("rules", "app"),
    "life": ("life", "app"),
    "bom": ("parts", "bom"),
    "decode": ("parts", "decode"),
    "serve": ("service", "serve"),
    "users": ("service", "users"),
    "backup": ("service", "backup"),
    "recheck": ("service", "recheck"),
}


def main(arguments: list[str] | None = None) -> None:
    """Run a command and exit with its code."""
    arguments = sys.argv[1:] if arguments is None else arguments
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # A last search for garbage would take a tenth of a short run.
    # Looking for plug-ins reads the list of every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    outlive_a_closed_pipe()
    keep_every_character()
    try:
        command = typer.main.get_command(_application(arguments[0] if arguments else ""))
        with_wildcards(without_type_names(command))(arguments, prog_name="bmecheck")
    except InputError as error:
        print_error(*error.problems)
        sys.exit(Exit.BAD_INPUT)
    except OSError as error:
        print_error(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        sys.exit(Exit.BAD_INPUT)
    except Exception:
        import traceback

        traceback.print_exc()
        print_error("Internal error: this is a fault in bmecheck, not a verdict on your file.")
        sys.exit(Exit.INTERNAL_ERROR)


def _application(command: str) -> typer.Typer:
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback()(_options)
    for name in [command] if command in _COMMANDS else _COMMANDS:
        module, member = _COMMANDS[name]
        found = getattr(import_module(f"checker.cli.{module}"), member)
        if isinstance(found, typer.Typer):
            app.add_typer(found, name=name)
        else:
            app.command(name)(found)
    return app


def _print_version(wanted: bool) -> None:
    if wanted:
        from checker.common.resources import version

        print(f"bmecheck {version()}")
        raise typer.Exit


def _options(
    version: bool = typer.Option(
        False,
        "--version",
        metavar=NO_VALUE,
        help="Print the version.",
        callback=_print_version,
        is_eager=True,
    ),
) -> None:
    """Check BME ceramic capacitors against space standards, and issue signed reports."""
