"""Submissions in tabular files: flat tables of parts, and workbooks that hold a whole lot."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any

from checker.common.errors import Problem
from checker.intake.form import remarks, stray_rows, unused_cells
from checker.intake.form.contents import Contents, contents_of
from checker.intake.form.form_text import LOT_OF_SEVERAL, TO_CONFIRM, made_for
from checker.intake.form.part_sheet import Answer, PartSheet
from checker.intake.form.remarks_sheet import listed_remarks
from checker.intake.form.whole_lot import add_evidence
from checker.intake.records import Draft, FileReader
from checker.intake.values import entries
from checker.intake.values.columns import DPA, Layout, layouts_of
from checker.lots.catalogue import catalogue
from checker.lots.form import Path
from checker.tables.sheets import Number, Row, Sheet
from checker.tables.table import Table, read_sheets

_NUMBERED_LOT = re.compile(LOT_OF_SEVERAL.format("([0-9]+)", "[0-9]+"))


def read_spreadsheet(data: bytes, reading: FileReader) -> None:
    vocabulary = layouts_of(reading.form).any
    read_from_sheets(read_sheets(data, reading.file, vocabulary, reading.encoding), reading)


def read_from_sheets(sheets: list[Sheet], reading: FileReader) -> None:
    for draft in _drafts_of_file(sheets, reading):
        reading.add(draft)


def _drafts_of_file(sheets: list[Sheet], reading: FileReader) -> Iterator[Draft]:
    sheets = [sheet for sheet in sheets if sheet.rows[0].cells[0] != TO_CONFIRM] or sheets
    lots, common = _by_lot(sheets)
    if not lots:
        yield from _with_remarks(sheets, [], reading)
        return
    shared = contents_of(common, reading)
    shared.strays += [(part.sheet, part.rows) for part in shared.part_sheets]
    said = _loose_text(shared, reading)
    if shared.flat_tables or shared.lists or shared.unit_tables:
        _refuse_for_any_part(shared, reading)
    for own in lots:
        yield from _with_remarks(own, said, reading)


def _with_remarks(sheets: list[Sheet], said: list[str], reading: FileReader) -> Iterator[Draft]:
    lists = [listed_remarks(sheet, reading.form) for sheet in sheets]
    others = [sheet for sheet, found in zip(sheets, lists, strict=True) if found is None]
    pack = next(filter(None, (made_for(sheet.rows[0].cells[0]) for sheet in sheets)), None)
    for draft in _read(contents_of(others, reading), sheets[0], said, reading):
        draft.values["remarks"] = [remark for found in lists for _, remark in found or ()]
        draft.values["made_for"] = pack and pack[0]
        yield draft


def _by_lot(sheets: list[Sheet]) -> tuple[list[list[Sheet]], list[Sheet]]:
    """The sheets of each lot of a workbook that `import` made for several, and the others."""
    lots: dict[str, list[Sheet]] = {}
    common: list[Sheet] = []
    for sheet in sheets:
        found = _NUMBERED_LOT.match(sheet.rows[0].cells[0])
        (lots.setdefault(found[1], []) if found else common).append(sheet)
    return list(lots.values()), common


def _read(
    contents: Contents, first: Sheet, said: list[str], reading: FileReader
) -> Iterator[Draft]:
    if not contents.part_sheets and not contents.flat_tables:
        message = "has no column or field for the part number. Head one Part number."
        if contents.lists or any(stray_rows.names_tests(rows) for _, rows in contents.strays):
            message += " `bmecheck import` turns a vendor's test summary into a submission."
        reading.fail(first.problem(message, first.rows[0].line))
        return
    said = [*said, *_loose_text(contents, reading)]
    is_sound = not reading.errors
    drafts = _drafts(contents, reading)
    if contents.lists or contents.unit_tables:
        drafts = _with_evidence(drafts, contents, reading)
    for draft in drafts:
        draft.has_errors |= not is_sound
        if said:
            remarks.add_remark(draft.values["lot"], *said)
        yield draft


def _loose_text(contents: Contents, reading: FileReader) -> list[str]:
    """Check what is outside the tables for evidence. Gives its remarks, which are every lot's."""
    said = list(contents.comments)
    for sheet, rows in contents.strays:
        said += stray_rows.check_strays(sheet, rows, reading)
    applications = (listing.table for listing in contents.lists if listing.section != "inspections")
    for table in (*contents.flat_tables, *applications):
        footers = [row for row in table.rows if row.count < 4 and table.is_remark(row)]
        said += remarks.disclosed_in(table.sheet, footers)
        said += (text for row in footers for text in table.sheet.comments.get(row.line, ()))
    return said


def _with_evidence(
    drafts: Iterator[Draft], contents: Contents, reading: FileReader
) -> Iterator[Draft]:
    """The file's one part, with what the other tables hold."""
    found = list(islice(drafts, 2))
    if len(found) > 1:
        _refuse_for_any_part(contents, reading)
    elif found:
        found[0].has_errors |= bool(reading.errors)
        add_evidence(found[0], contents, reading)
        yield found[0]


def _refuse_for_any_part(contents: Contents, reading: FileReader) -> None:
    tables = [listing.table for listing in contents.lists]
    table = (tables or contents.unit_tables or contents.flat_tables)[0]
    message = "this table could be for any of the parts. Give each lot its own workbook."
    reading.fail(table.sheet.problem(message, table.header.line))


def _drafts(contents: Contents, reading: FileReader) -> Iterator[Draft]:
    layout = layouts_of(reading.form).parts
    if contents.part_sheets:
        yield _part_sheet_draft(contents.part_sheets, layout, reading)
    for table in contents.flat_tables:
        is_sound = unused_cells.check_columns(table, reading)
        ignored, comments = table.ignored(), table.sheet.comments
        for row in unused_cells.data_rows(table, reading):
            if misfit := table.misfit(row):
                reading.fail(misfit)
                continue
            found, problems = table.read(row)
            locate = partial(_locate_in_row, table, row, layout)
            draft = _nested(Draft(row.line, {}, locate, problems, not is_sound), found, reading)
            if (ignored or comments) and (said := remarks.beside_part(table.sheet, row, ignored)):
                remarks.add_remark(draft.values["lot"], *said)
            yield draft


def _nested(draft: Draft, found: dict[str, Any], reading: FileReader) -> Draft:
    """The draft with the values of a part's columns put into their sections."""
    places = layouts_of(reading.form).parts.places
    sections: dict[str, dict[str, Any]] = {
        "part": {},
        "lot": {},
        "construction": {},
        "": {},
        DPA: {},
    }
    for name, value in found.items():
        section, own_name = places[name]
        sections[section][own_name] = value
    top, dpa = sections.pop(""), sections.pop(DPA)
    draft.values = top | sections
    for name, message in entries.merge(sections["part"], reading.form.fields["part"]):
        draft.problems.append(draft.locate(("part", name), message))
    if dpa:
        for name, message in entries.merge_counts(dpa):
            draft.problems.append(draft.locate(("inspections", 0, name), message))
        draft.values["inspections"] = [{"test": catalogue().construction_test, **dpa}]
    return draft


def _column_at(path: Path, layout: Layout) -> str | None:
    section = DPA if path[0] == "inspections" else str(path[0]) if len(path) > 1 else ""
    return layout.names.get((section, str(path[-1])))


def _locate_in_row(table: Table, row: Row, layout: Layout, path: Path, message: str) -> Problem:
    return table.problem(row, _column_at(path, layout), message)


def _part_sheet_draft(parts: list[PartSheet], layout: Layout, reading: FileReader) -> Draft:
    answers: dict[str, Answer] = {}

    def locate(path: Path, message: str) -> Problem:
        return answers.get(_column_at(path, layout) or "", answers["part_number"]).problem(message)

    said: list[str] = []
    draft = Draft(parts[0].rows[0].line, {}, locate)
    for part in parts:
        draft.has_errors |= not unused_cells.check_labels(part, reading)
        said += [*part.remarks(), *remarks.disclosed_in(part.sheet, part.others)]
        given, problems = part.read()
        draft.problems += problems
        for answer in given:
            if answer.name in stray_rows.CODES and isinstance(answer.cell, Number):
                reading.note(answer.problem(unused_cells.stored_as_number(answer.cell)))
            first = answers.setdefault(answer.name, answer)
            if first.value is None:
                answers[answer.name] = answer
            elif answer.value is None or answer.value == first.value:
                continue
            elif layout.vocabulary.columns[answer.name].prose:
                said.append(str(answer.value))
            else:
                where = first.problem("").cell or f"line {first.line}"
                draft.problems.append(
                    answer.problem(f"is given twice, and differently in {where}.")
                )
    found = {name: answer.value for name, answer in answers.items() if answer.value is not None}
    remarks.add_remark(_nested(draft, found, reading).values["lot"], *said)
    return draft
