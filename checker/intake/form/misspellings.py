"""Faults of the form itself: a header or a label that is nearly a field's, and codes as numbers."""

from collections.abc import Iterator

from checker.common.errors import Problem
from checker.common.formatting import quoted
from checker.intake.form.part_sheet import PartSheet
from checker.intake.records import FileReader
from checker.intake.values.columns import GUIDES, layouts_of
from checker.tables.sheets import Number
from checker.tables.table import Table

CODES = ("part_number", "lot_id", "date_code", "purchase_order")
MOST_GUESSES = 200


def check_headers(table: Table, others: dict[int, str], reading: FileReader) -> bool:
    """Whether none of the `others`, the headers that name no field, looks like one that does."""
    errors = []
    for index, header in list(others.items())[:MOST_GUESSES]:
        near = table.vocabulary.nearest(header) if header else None
        is_free = near and (near.prose or near.name in ("group", "source", *GUIDES))
        if near and not is_free and (near.name not in table.headings or "failures" in near.name):
            message = misspelt(header, near.name, "column")
            errors.append(table.sheet.problem(message, table.header.line, index))
    reading.note(*_stored_codes(table))
    reading.fail(*errors)
    return not errors


def check_labels(part: PartSheet, reading: FileReader) -> bool:
    """As `check_headers`, for the rows of a part sheet that name no field."""
    vocabulary = layouts_of(reading.form).parts.vocabulary
    errors = []
    for row in part.others[:MOST_GUESSES]:
        label = row.at(part.labels)
        if row.at(part.values) and (near := vocabulary.nearest(label)) and not near.prose:
            message = misspelt(label, near.name, "field")
            errors.append(part.sheet.problem(message, row.line, part.labels))
    reading.fail(*errors)
    return not errors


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


def misspelt(header: str, name: str, noun: str) -> str:
    return (
        f"{quoted(header)} is not a known {noun}, or its unit is not. Did you mean {name}? "
        f"If it is something else, give it a name less like that."
    )
