"""The last step of reading a lot's sheets: whatever is left in them becomes remarks."""

import re
from collections.abc import Collection, Iterator

from checker.intake.form import earlier_notes, form_text
from checker.intake.form.contents import Contents
from checker.intake.form.leftovers import LOT, Leftovers, is_only_name
from checker.intake.form.units.tables import split_point
from checker.intake.remarks import RemarkFields
from checker.lots.vendor_names import group_in
from checker.tables.sheets import Row, Sheet, TextBox
from checker.tables.words import words

_MOST_CELLS_IN_A_FOOTER = 3


def remarks_of_sheets(
    sheets: list[Sheet], contents: Contents, read: Collection[str], left: Leftovers
) -> list[RemarkFields]:
    """`read` names the sheets in which a reader found its table."""
    for sheet in sheets:
        for passage in sheet.passages:
            left.say(sheet, 0, passage, notes=[LOT] if isinstance(passage, TextBox) else ())
        for line in sorted(sheet.comments):
            left.say_comments(sheet, line, notes=[LOT])
    for sheet, row in _notes(contents):
        left.say_row(sheet, row, form_text.text_of(row), notes=[LOT])
    remarks = []
    for sheet in sheets:
        for row in sheet.rows:
            if not row.used:
                _use_titles(row, is_read=sheet.name in read)
        remarks += left.collect(sheet, sheet.rows, _about(sheet, is_read=sheet.name in read))
    return remarks


def _notes(contents: Contents) -> Iterator[tuple[Sheet, Row]]:
    """The rows outside the tables that release 0.2.0 kept in the lot's remarks."""
    for sheet, rows in contents.strays:
        yield from ((sheet, row) for row in earlier_notes.notes_among(sheet, rows))
        if len(rows) == len(sheet.rows):
            yield from ((sheet, row) for row in earlier_notes.sentences_on_tests(rows))
    applications = (listing.table for listing in contents.lists if listing.section != "inspections")
    for table in (*contents.flat_tables, *applications):
        unread = (row for row in table.rows if not row.used)
        footers = [row for row in unread if row.count <= _MOST_CELLS_IN_A_FOOTER]
        yield from ((table.sheet, row) for row in earlier_notes.notes_among(table.sheet, footers))


def _use_titles(row: Row, *, is_read: bool) -> None:
    """Mark the form's own titles and advice, and a heading that only names a group of tests."""
    column, text = row.unused[0]
    is_lone = is_read and row.count == 1
    is_heading = is_lone and group_in([text]) and is_only_name(text, of_group=True)
    if is_heading or form_text.is_printed(text):
        row.use(column)


def _about(sheet: Sheet, *, is_read: bool) -> list[tuple[str, str | None]]:
    """What is to be said of a sheet as a whole: that it was not read, or what it is called."""
    name = sheet.name
    is_usual = form_text.is_own_name(name) or re.sub(r" ?[0-9]+$", "", name).casefold() in words(
        "new_sheet_names"
    )
    has_text = sheet.rows or sheet.passages
    if not is_read and (has_text or not is_usual):
        return [(f"No value was read from the sheet {name}.", "unread")]
    if not name or is_usual or is_only_name(split_point(name)[1]):
        return []
    return [(f"Sheet name: {name}", None)]
