"""Marking the cells of a summary that were read in full. The others become remarks."""

import re
from collections.abc import Collection, Sequence
from typing import Any

from checker.intake.documents.counts import is_read_in_full
from checker.intake.documents.entries import PLAIN_CELLS, Entry
from checker.intake.documents.figures import part_of, read_figure_cell
from checker.intake.documents.layout import columns
from checker.intake.documents.layout.columns import COUNTS, FIGURES, PART_FIELDS, Column
from checker.intake.documents.layout.lines import Line
from checker.intake.documents.layout.records import Record, Table
from checker.intake.remarks import is_text
from checker.intake.values.accounting import is_all_read
from checker.intake.values.marks import marks_in, without_marks
from checker.intake.values.wording import one_line, says
from checker.tables.counts import Counts
from checker.tables.values import is_unknown
from checker.tables.words import words

_UNREAD_ROLES = ("", *columns.UNREAD)
_SHARE = re.compile(r"([0-9]{1,3}(?:\.([0-9]{1,6}))?) ?%?")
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


def mark_table(table: Table, entries: Sequence[Entry]) -> None:
    """Mark the headers that named a value, and the captions, if they say nothing more."""
    read = _read_by(entries)
    for column, spots in zip(table.columns, table.header_spots, strict=False):
        # The header of an unread column is shown with each of its cells.
        is_unread = column.role in _UNREAD_ROLES
        is_shown = is_unread and any(_shows_header(r, column) for r in table.records)
        for line, index in spots:
            text = line.at(index)
            is_quoted = is_shown and one_line(text) in one_line(column.header)
            if (is_quoted and not marks_in(text)) or (
                not is_unread and _is_header_read(text, column, read)
            ):
                line.use(index)
    # Above several tests, a figure may be one test's and contradict another's.
    is_of_one = len({entry.values["test"] for entry in entries}) == 1
    _mark_lines(table.titles, read if is_of_one else [{"test": own["test"]} for own in read])


def _shows_header(record: Record, column: Column) -> bool:
    """Whether a row's cell will be a remark under its header, or is a share that was checked."""
    return says("share_failed_heading", columns.bare_words(column.header)) or any(
        index in line.headers and is_text(line.at(index)) and (index, line.at(index)) in line.unused
        for line, index in record.spots[column.index]
    )


def mark_section(lines: Sequence[Line], entries: Sequence[Entry]) -> None:
    """Mark the cells of a test's section that say only what was read."""
    _mark_lines(lines, _read_by(entries, with_counts=True))


def _mark_lines(lines: Sequence[Line], read: list[dict[str, Any]]) -> None:
    # Fail and NG name a column in a header. Anywhere else they are a verdict.
    harmless = (
        columns.header_words() - words("no") - words("counts_failures") - {"scrap", "fallout"}
    )
    for line in lines:
        if not marks_in(line.text) and all(is_all_read(c, read, harmless) for _, c in line.unused):
            line.use()


def _read_by(entries: Sequence[Entry], *, with_counts: bool = False) -> list[dict[str, Any]]:
    """The values of the entries and their parts."""
    left_out = ("quantity", *(() if with_counts else Counts._fields))
    read = [part_of(entry.facts) | entry.values for entry in entries]
    for fields in read:
        for name in left_out:
            fields.pop(name, None)
    return read


def _is_header_read(text: str, column: Column, read: list[dict[str, Any]]) -> bool:
    if marks_in(text):
        return False
    for label in filter(None, (column.lot, column.part)):
        text = text.replace(label.removeprefix("Lot "), " ")
    point = [{"read point": column.read_point[1]}] if column.read_point else []
    is_exact = columns.vocabulary().match(one_line(text))
    return bool(is_exact) or is_all_read(text, read + point, columns.header_words())


def _is_read(cell: str, column: Column, record: Record, entries: Sequence[Entry]) -> bool:
    role = column.role
    if role == "remarks" or (says("blank", cell) and cell.casefold() != "x"):
        return True
    if role in (*COUNTS, "lots"):
        doubted = {doubt.field for entry in entries for doubt in entry.doubts}
        return not doubted & {"samples", "failures", "lots"} and is_read_in_full(
            cell, column, record.table
        )
    if role in PLAIN_CELLS:
        return not is_unknown(cell) and all(role in entry.values for entry in entries)
    if role in FIGURES and _is_figure_read(cell, column, record, entries[0]):
        return True
    if role in _UNREAD_ROLES and column.header:
        return _is_share_failed(cell, column, entries[0])
    return _is_label(one_line(without_marks(cell)), role, entries) or is_all_read(
        cell, _read_by(entries)
    )


def _is_share_failed(cell: str, column: Column, entry: Entry) -> bool:
    """Whether a cell under '% Defective' is what the row's counts give, as far as it is rounded."""
    samples, failures = entry.values.get("samples"), entry.values.get("failures")
    share = _SHARE.fullmatch(cell)
    if not (share and samples and failures is not None):
        return False
    is_headed = says("share_failed_heading", columns.bare_words(column.header))
    return is_headed and abs(100 * failures / samples - float(share[1])) < 0.1 ** len(
        share[2] or ""
    )


def _is_label(text: str, role: str, entries: Sequence[Entry]) -> bool:
    """Whether a cell only numbers its row, or is kept as it stands."""
    if role == "number":
        return bool(_ROW_NUMBER.fullmatch(text))
    if role == "group":
        return says("group_label", text)
    kept = (fields.get(role) for entry in entries for fields in (entry.values, entry.facts))
    return role in ("lot_id", "method", *PART_FIELDS) and text in kept


def _is_figure_read(cell: str, column: Column, record: Record, entry: Entry) -> bool:
    """Whether a cell holds one figure, in any unit, and the entry has it."""
    test = entry.values["test"]
    found = read_figure_cell(cell, column, record, entry.kind, test, part_of(entry.facts))
    is_kept = all(entry.values.get(name) == value for name, value in found.values.items())
    return found.is_whole and is_kept
