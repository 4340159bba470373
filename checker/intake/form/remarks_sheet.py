"""The Remarks sheet of a draft, which holds `Submission.remarks` exactly as they were."""

import re

from checker.intake.form.form_text import TO_CONFIRM, TO_CONFIRM_HEADERS
from checker.intake.form.leftovers import Leftovers
from checker.intake.remarks import RemarkFields, is_misplaced
from checker.lots.form import Form
from checker.tables.sheets import Row, Sheet

_HEADER_ROWS = 10


def listed_remarks(sheet: Sheet, form: Form) -> list[RemarkFields] | None:
    """The remarks that a sheet lists. None if it is no Remarks sheet."""
    names = {field.title: name for name, field in form.fields["remarks"].items()}
    for at, header in enumerate(sheet.rows[:_HEADER_ROWS]):
        columns = {names[cell]: index for index, cell in enumerate(header.cells) if cell in names}
        if columns.keys() >= {"text", "source", "found_in"}:
            header.use(*columns.values())
            rows = [row for row in sheet.rows[at + 1 :] if row.at(columns["text"])]
            return [_remark(row, columns) for row in rows]
    return None


def _remark(row: Row, columns: dict[str, int]) -> RemarkFields:
    """Words typed into a column for programs are left over, so that a person sees them."""
    given = {name: str(row.at(index)) for name, index in columns.items()}
    kept = {name: text for name, text in given.items() if text and not is_misplaced(name, text)}
    row.use(*(columns[name] for name in kept))
    return kept


def is_list_of_doubts(sheet: Sheet, form: Form, left: Leftovers) -> bool:
    """Whether this is the sheet To confirm of an earlier release's draft. Its rows are remarks."""
    if not sheet.rows or sheet.rows[0].cells[0] != TO_CONFIRM:
        return False
    for row in sheet.rows:
        named = re.fullmatch(r"(\S+?)(?:, (\w+))?", row.at(1))
        if tuple(row.cells[:3]) == TO_CONFIRM_HEADERS:
            row.use(0, 1, 2)
        elif (
            named and named[1] in form.tests and (named[2] or "test") in form.fields["inspections"]
        ):
            row.use(1)
            left.under(sheet, [row], (), named[1])
    return True
