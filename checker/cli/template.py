"""bmecheck template."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated

from checker.cli import options
from checker.cli.console import as_typed, print_error
from checker.common.errors import InputError, Problem
from checker.common.files import write_whole


def template(
    output: Annotated[Path, options.output_option("The form to write: .xlsx, .yaml or .csv.")],
    level: Annotated[
        int | None, options.level_option("Part level of the plans. Otherwise the pack's own.")
    ] = None,
    rules: options.Rules = None,
    readings: options.Readings = None,
    encoding: options.Encoding = None,
) -> None:
    """Write a blank form for a vendor to fill in.

    The workbook and the YAML form hold one whole lot. The CSV form is a table of many parts.
    """
    from checker.intake.submissions import holds_nothing
    from checker.lots.judge import Terms
    from checker.lots.packs import form_of
    from checker.reports.forms.text_forms import flat_table, yaml_form
    from checker.reports.forms.workbook import vendor_workbook

    makers: dict[str, Callable[[Terms], bytes]]
    makers = {".xlsx": vendor_workbook, ".yaml": yaml_form, ".yml": yaml_form, ".csv": flat_table}
    make = makers.get(output.suffix.casefold())
    if not make:
        raise InputError(Problem("the name must end in .xlsx, .yaml or .csv.", str(output)))
    terms = options.terms_from(level, None, rules, readings)
    if output.is_file() and not holds_nothing(output, form_of(terms.pack), encoding):
        message = "exists, and is not a blank form. Delete it, or give --output another name."
        raise InputError(Problem(message, str(output)))
    write_whole(output, make(terms))
    command = as_typed(["bmecheck", "check", str(output), *(["--rules", rules] if rules else [])])
    print_error(f"Wrote {output}. When it is filled in, run: {command}")
    if make is flat_table:
        print_error(
            "A CSV table has one part a row, with its construction. It cannot carry other tests "
            "or applications: use .xlsx or .yaml for a whole lot."
        )
