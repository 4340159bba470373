"""The Remarks sheet of a draft, which holds `Submission.remarks` exactly as they were."""

from checker.intake.remarks import RemarkFields
from checker.lots.form import Form
from checker.tables.sheets import Row, Sheet

_HEADER_ROWS = 10
_LEAST_HEADERS = 3


def listed_remarks(sheet: Sheet, form: Form) -> list[tuple[Row, RemarkFields]] | None:
    """The remarks that a sheet lists, with their rows. None if it is no Remarks sheet."""
    names = {field.title: name for name, field in form.fields["remarks"].items()}
    for at, header in enumerate(sheet.rows[:_HEADER_ROWS]):
        columns = {names[cell]: index for index, cell in enumerate(header.cells) if cell in names}
        if columns.keys() >= {"text", "found_in"} and len(columns) >= _LEAST_HEADERS:
            header.use(*columns.values())
            rows = [row for row in sheet.rows[at + 1 :] if row.at(columns["text"])]
            for row in rows:
                row.use(*columns.values())
            return [
                (row, {name: str(row.at(i)) for name, i in columns.items() if row.at(i)})
                for row in rows
            ]
    return None
