"""Columns and labels that name no field. They are noted; evidence in them is an error."""

import re
from collections.abc import Callable, Collection, Iterator

from checker.common.errors import Problem
from checker.common.formatting import listed, quoted
from checker.intake.form import remarks
from checker.intake.form.part_sheet import PartSheet
from checker.intake.form.stray_rows import (
    BAD_OUTCOME,
    CODES,
    FIGURE,
    MOST_GUESSES,
    NONE_OF_SOME,
    OUTCOME_HEADER,
    check_rows,
    note_row,
)
from checker.intake.form.units.tables import UnitTable
from checker.intake.records import FileReader
from checker.intake.values.columns import GUIDES, layouts_of
from checker.intake.values.entries import IMPORT_ADVICE
from checker.lots.vendor_names import kinds_in
from checker.tables import values
from checker.tables.sheets import Number, Row, cell_name
from checker.tables.table import Table
from checker.tables.words import words

# In a table of parts, only these speak of what the rules judge. Others are just listed as ignored.
_JUDGED_HEADER = re.compile(r"\b(dpa|margins?)(\b|_)|^(accepted|failures|result)$", re.IGNORECASE)
_REFUSAL = re.compile(r"no?|false", re.IGNORECASE)
_ELECTRICAL_UNIT = re.compile(
    r"[(\[ ]([pnuµμ][FA]|[MGT]([\u03a9\u2126]|[oO]hms?))[)\]]?$|[lL]eakage"
)


def check_columns(table: Table, reading: FileReader) -> bool:
    """Report a table's ignored columns. Returns whether its rows can be judged without them."""
    sheet, others = table.sheet, table.ignored()
    errors = _column_errors(table, others, lambda header, i: _refuses_part(table, header, i))
    ignored = [
        _column(header, index)
        for index, header in others.items()
        if index not in errors
        and (header or not sheet.delimiter or index < len(table.header.cells))
    ]
    if ignored:
        noun = "column" if len(ignored) == 1 else "columns"
        reading.note(sheet.problem(f"ignored {noun}: {listed(ignored)}.", table.header.line))
    reading.note(*_stored_codes(table))
    reading.fail(*errors.values())
    return not errors


def check_test_columns(
    table: Table, others: dict[int, str], rows: list[Row], reading: FileReader
) -> bool:
    """Whether the `others` of a table of tests can be taken for remarks."""
    errors = _column_errors(table, others, lambda header, i: _holds_outcomes(rows, header, i))
    reading.note(*_stored_codes(table))
    reading.fail(*errors.values())
    unheaded = [index for index, header in others.items() if not header]
    beside = [
        Row(row.line, [cell if i in unheaded else "" for i, cell in enumerate(row.cells)])
        for row in (rows if len(unheaded) > 1 else ())
        if sum(bool(row.at(index)) for index in unheaded) > 1
    ]
    return not errors and check_rows(table.sheet, beside, reading)


def unread_quantities(table: UnitTable, read: Collection[int]) -> Iterator[Problem]:
    """The columns of a table of units that seem to hold readings, and are not understood."""
    points = {quantity.point for quantity in table.quantities.values()}
    for index, header in enumerate(table.header.cells):
        said = set(re.findall(r"[^\W\d_]+", header.casefold()))
        if index in read or index in table.construction or index == table.serial:
            continue
        # A limit is the same for every unit.
        if said & words("statistics") and len({row.at(index) for row in table.rows} - {""}) < 2:
            continue
        is_change = said & words("changes") or header.startswith(("Δ", "∆"))
        # A change is worked out from the readings before and after, if those are there.
        if is_change and len(points) > 1:
            continue
        figures = (row.at(index)[:1] in "0123456789<>+-" for row in table.rows if row.at(index))
        if (is_change or kinds_in(header) or _ELECTRICAL_UNIT.search(header)) and any(figures):
            message = (
                f"{quoted(header)} seems to hold readings, which would not be judged. The columns "
                "that are read are Capacitance, DF and IR, each with its unit, before or after."
            )
            yield table.sheet.problem(message, table.header.line, index)


def data_rows(table: Table, reading: FileReader) -> Iterator[Row]:
    for row in table.rows:
        if not table.is_remark(row):
            yield row
        elif not remarks.discloses(remarks.text_of(row)):
            note_row(table.sheet, row, reading)


def _column_errors(
    table: Table, others: dict[int, str], holds_outcomes: Callable[[str, int], bool]
) -> dict[int, Problem]:
    errors = {}
    for count, (index, header) in enumerate(others.items()):
        near = table.vocabulary.nearest(header) if header and count < MOST_GUESSES else None
        is_free = near and (near.prose or near.name in ("group", "source", *GUIDES))
        if near and not is_free and (near.name not in table.headings or "failures" in near.name):
            message = _misspelt(header, near.name, "column")
        elif holds_outcomes(header, index):
            message = (
                f"{_column(header, index)} seems to hold outcomes, which would not be judged. "
                f"Give them in the form's own columns, and remove this one. {IMPORT_ADVICE}"
            )
        else:
            continue
        errors[index] = table.sheet.problem(message, table.header.line, index)
    return errors


def _holds_outcomes(rows: list[Row], header: str, index: int) -> bool:
    cells = [cell for row in rows if (cell := row.at(index))]
    if any(BAD_OUTCOME.fullmatch(cell) or NONE_OF_SOME.fullmatch(cell) for cell in cells):
        return True
    if "/" not in header and words("allowed").intersection(header.casefold().split()):
        return False
    short = (cell for cell in cells if FIGURE.fullmatch(cell) or cell.casefold() in words("no"))
    is_brief = (len(cell) < 4 and not values.is_unknown(cell) for cell in cells)
    return bool(OUTCOME_HEADER.search(header)) and (any(short) or any(is_brief))


def _refuses_part(table: Table, header: str, index: int) -> bool:
    if not _JUDGED_HEADER.search(header):
        return False
    counts_failures = "fail" in header.casefold()
    return any(
        BAD_OUTCOME.fullmatch(cell)
        or _REFUSAL.fullmatch(cell)
        or (counts_failures and cell.isdecimal() and cell.strip("0"))
        for cell in (row.at(index) for row in table.rows)
    )


def check_labels(part: PartSheet, reading: FileReader) -> bool:
    """Report the rows of a part sheet that name no field, as `check_columns` does columns."""
    vocabulary = layouts_of(reading.form).parts.vocabulary
    rest, errors = [], []
    for count, row in enumerate(part.others):
        label = row.at(part.labels)
        if not row.at(part.values):
            rest.append(row)
        elif count < MOST_GUESSES and (near := vocabulary.nearest(label)) and not near.prose:
            message = _misspelt(label, near.name, "field")
            errors.append(part.sheet.problem(message, row.line, part.labels))
        else:
            rest.append(row)
            if not remarks.discloses(remarks.text_of(row)):
                note_row(part.sheet, row, reading)
    reading.fail(*errors)
    return check_rows(part.sheet, rest, reading) and not errors


def _stored_codes(table: Table) -> Iterator[Problem]:
    for name in CODES:
        for row in table.rows if name in table.headings and not table.sheet.delimiter else ():
            if isinstance(table.text(row, name), Number):
                yield table.problem(row, name, stored_as_number(table.text(row, name)))
                break


def stored_as_number(code: str) -> str:
    return (
        f"{quoted(code)} is stored as a number, which keeps no zeros in front. "
        "If it had any, format the cell as text and type it again."
    )


def _column(header: str, index: int) -> str:
    return quoted(header) if header else f"{cell_name(1, index)[:-1]} (no header)"


def _misspelt(header: str, name: str, noun: str) -> str:
    return (
        f"{quoted(header)} is not a known {noun}, or its unit is not. Did you mean {name}? "
        f"If it is something else, give it a name less like that."
    )
