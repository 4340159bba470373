"""The sheets of our own form, in a workbook to which a vendor has added its summary."""

from typing import NamedTuple

from checker.common.errors import InputError, Problem
from checker.intake.documents.layout.lines import Source
from checker.intake.documents.layout.records import Table
from checker.intake.form.spreadsheets import read_from_sheets
from checker.intake.records import FileReader
from checker.lots.form import Form
from checker.lots.submission import Submission


class OwnForm(NamedTuple):
    submission: Submission
    sheets: set[str]


def own_form(source: Source, tables: list[Table], form: Form) -> OwnForm | None:
    """The lot that the form's sheets hold, or an InputError if `check` would refuse them."""
    # Only our form prints the fields' keys.
    if not any("part_number" in line.cells[2:] for line in source.lines if line.sheet):
        return None
    vendors = {
        table.header.sheet
        for table in tables
        if not any(cell in form.tests for record in table.records for cell in record.cells)
    }
    sheets = [sheet for sheet in source.sheets if sheet.name not in vendors]
    if not vendors:
        message = "is our own form, with no other table of tests. Give it to bmecheck check."
        raise InputError(Problem(message, source.file))
    reader = FileReader(source.file, form)
    read_from_sheets(sheets, reader)
    if not reader.has_values:
        return None
    if reader.errors:
        raise InputError(*reader.errors)
    if len(reader.submissions) != 1:
        raise InputError(Problem("holds several lots, and a summary for any of them.", source.file))
    return OwnForm(reader.submissions[0][1], {sheet.name for sheet in sheets})
