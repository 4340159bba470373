"""Our own form within a package: YAML, JSON, or a workbook to which a vendor may have added."""

from checker.common.errors import InputError
from checker.intake.documents.layout.lines import Source
from checker.intake.documents.layout.tables import find_tables
from checker.intake.form.spreadsheets import read_from_sheets
from checker.intake.records import FileReader
from checker.intake.submissions import read_submissions
from checker.lots.form import Form
from checker.lots.submission import Submission

_DOCUMENTS = (".yaml", ".yml", ".json", ".jsonl", ".ndjson")


def own_document(data: bytes, name: str, form: Form, encoding: str | None) -> list[Submission]:
    """The lots of a YAML or JSON file, or an InputError if `check` would refuse it."""
    if not name.casefold().endswith(_DOCUMENTS):
        return []
    intake = read_submissions(data, name, form, encoding)
    if intake.errors:
        raise InputError(*intake.errors)
    return [record.submission for record in intake.records]


def own_form(source: Source, form: Form) -> list[Submission]:
    """The lots that the form's sheets hold, or an InputError if `check` would refuse them.

    Those sheets are taken out of `source`, which keeps the ones with the vendor's own tables.
    """
    # Only our form prints the fields' keys.
    if not any("part_number" in line.cells[2:] for line in source.lines if line.sheet):
        return []
    vendors = {
        table.header.sheet
        for table in find_tables(source.lines)[0]
        if not any(cell in form.tests for record in table.records for cell in record.cells)
    }
    reader = FileReader(source.file, form)
    read_from_sheets([sheet for sheet in source.sheets if sheet.name not in vendors], reader)
    if not reader.has_values:
        return []
    if reader.errors:
        raise InputError(*reader.errors)
    source.keep_sheets(vendors)
    return [submission for _, submission in reader.submissions]
