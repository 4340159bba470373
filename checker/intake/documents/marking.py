"""Marking the cells of a summary that were read in full. The others become remarks."""

import re
from collections.abc import Collection, Sequence
from typing import Any

from checker.intake.documents.counts import is_read_in_full
from checker.intake.documents.entries import PLAIN_CELLS, Entry
from checker.intake.documents.figures import part_of, read_figure_cell
from checker.intake.documents.layout import columns
from checker.intake.documents.layout.columns import COUNTS, FIGURES, PART_FIELDS, Column
from checker.intake.documents.layout.lines import Line, Spot
from checker.intake.documents.layout.records import Record, Table
from checker.intake.values import accounting, names
from checker.intake.values.marks import marks_in, without_marks
from checker.intake.values.wording import one_line, says

_UNREAD_ROLES = ("", *columns.UNREAD)
_ROW_NUMBER = re.compile(r"[0-9.-]{1,8}[a-z]?\)?")


def mark_record(record: Record, entries: Sequence[Entry], noted: Collection[str]) -> None:
    """Mark what a row's entries hold. `noted` are the marks of the footnotes that they have."""
    tests = [entry.values["test"] for entry in entries]
    for column, spots in zip(record.table.columns, record.spots, strict=True):
        for line, index in spots:
            if record.line.origins is None:  # A turned table's lines are of several tests.
                line.tests = list(dict.fromkeys((*line.tests, *tests)))
            line.headers[index] = one_line(column.header)
            cell = line.at(index)
            if marks_in(cell) <= {*noted} and _is_read(cell, column, record, entries):
                line.use(index)


def mark_header(table: Table, entries: Sequence[Entry]) -> None:
    """Mark the headers that named a value, and say nothing more."""
    for column, spots in zip(table.columns, table.header_spots, strict=False):
        if column.role not in _UNREAD_ROLES:
            _mark_if_read(spots, entries, column)


def mark_text(lines: Sequence[Line], entries: Sequence[Entry]) -> None:
    """Mark the cells of a caption, a heading or a section that say only what was read."""
    spots = [(line, index) for line in lines for index, _ in line.unused]
    _mark_if_read(spots, entries, Column(index=0, header="", role=""))


def _mark_if_read(spots: Sequence[Spot], entries: Sequence[Entry], column: Column) -> None:
    read = _read_by(entries)
    if column.read_point:
        read.append({"read point": column.read_point[1]})
    for line, index in spots:
        text = line.at(index)
        for label in filter(None, (column.lot, column.part)):
            text = text.replace(label.removeprefix("Lot "), " ")
        is_exact = bool(column.role and columns.vocabulary().match(one_line(text)))
        if not marks_in(text) and (
            is_exact or accounting.is_all_read(text, read, columns.header_words())
        ):
            line.use(index)


def _read_by(entries: Sequence[Entry]) -> list[dict[str, Any]]:
    """The values of the entries and their parts. Most rows of a long table repeat them."""
    fields = (part_of(entry.facts) | entry.values | {"source": ""} for entry in entries)
    return list({str(own): own for own in fields}.values())


def _is_read(cell: str, column: Column, record: Record, entries: Sequence[Entry]) -> bool:
    role, text = column.role, one_line(without_marks(cell))
    if role == "remarks" or (says("blank", cell) and text.casefold() != "x"):
        return True
    if role in (*COUNTS, "lots"):
        is_doubted = any({"samples", "failures"} & {d.field for d in e.doubts} for e in entries)
        return not is_doubted and is_read_in_full(cell, column, record.table)
    if role == "number":
        return bool(_ROW_NUMBER.fullmatch(text))
    if role == "group" and says("group_label", text):
        return True
    if role in FIGURES and _is_figure_read(cell, column, record, entries[0]):
        return True
    if role in PLAIN_CELLS:
        return all(role in entry.values for entry in entries)
    if role in ("lot_id", "method", *PART_FIELDS) and any(
        text in (entry.values.get(role), entry.facts.get(role)) for entry in entries
    ):
        return True
    if role == "test" and names.other_id(cell) in (entry.values["test"] for entry in entries):
        return accounting.words_in(cell) <= accounting.words_in(names.other_id(cell))
    is_unread = role in _UNREAD_ROLES and bool(column.header)
    return not is_unread and accounting.is_all_read(cell, _read_by(entries))


def _is_figure_read(cell: str, column: Column, record: Record, entry: Entry) -> bool:
    """Whether a cell holds one figure, in any unit, and the entry has it."""
    test = entry.values["test"]
    found = read_figure_cell(cell, column, record, entry.kind, test, part_of(entry.facts))
    is_kept = all(entry.values.get(name) == value for name, value in found.values.items())
    return found.is_whole and is_kept
