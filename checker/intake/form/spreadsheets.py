"""Submissions in tabular files: flat tables of parts, and workbooks that hold a whole lot."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, islice
from typing import Any

from checker.common.errors import Problem
from checker.intake.form import earlier_notes, misspellings
from checker.intake.form.contents import Contents, contents_of
from checker.intake.form.form_text import LOT_OF_SEVERAL, made_for
from checker.intake.form.leftovers import LOT, Leftovers, use_table_headers
from checker.intake.form.part_sheet import Answer, PartSheet
from checker.intake.form.remarks_sheet import is_list_of_doubts, listed_remarks
from checker.intake.form.rest import remarks_of_sheets
from checker.intake.form.whole_lot import add_evidence
from checker.intake.records import Draft, FileReader
from checker.intake.releases import earlier_release
from checker.intake.remarks import RemarkFields
from checker.intake.values import entries
from checker.intake.values.columns import DPA, Layout, layouts_of
from checker.lots.catalogue import catalogue
from checker.lots.form import Path
from checker.lots.vendor_names import kinds_in
from checker.tables.sheets import Number, Passage, Row, Sheet
from checker.tables.table import HEADER_SEARCH_ROWS, Table, read_sheets

_NUMBERED_LOT = re.compile("(?m)^" + LOT_OF_SEVERAL.format("([0-9]+)", "[0-9]+"))
_TITLE_ROWS = 4


def read_spreadsheet(data: bytes, reading: FileReader) -> None:
    vocabulary = layouts_of(reading.form).any
    as_seen = not earlier_release()
    sheets = read_sheets(data, reading.file, vocabulary, reading.encoding, as_seen=as_seen)
    read_from_sheets(sheets, reading)


def read_from_sheets(sheets: list[Sheet], reading: FileReader) -> None:
    lots, common = _by_lot(sheets)
    shared: list[RemarkFields] = []
    if lots and common:
        group = _SheetGroup(common, reading)
        contents = group.contents
        contents.strays += [(part.sheet, part.rows) for part in contents.part_sheets]
        contents.part_sheets.clear()
        if contents.flat_tables or contents.lists or contents.unit_tables:
            _refuse_for_any_part(contents, reading)
        shared = group.remarks()
    for own in lots or [common]:
        for draft in _SheetGroup(own, reading).drafts():
            if shared:
                draft.values.setdefault("remarks", []).extend(shared)
            reading.add(draft)


def _title(sheet: Sheet) -> str:
    """The first cells of the top rows. A vendor may have put a letterhead above our title."""
    return "\n".join(row.filled[0] for row in sheet.rows[:_TITLE_ROWS])


def _by_lot(sheets: list[Sheet]) -> tuple[list[list[Sheet]], list[Sheet]]:
    """The sheets of each lot of a workbook that `import` made for several, and the others."""
    lots: dict[str, list[Sheet]] = {}
    common: list[Sheet] = []
    for sheet in sheets:
        found = _NUMBERED_LOT.search(_title(sheet))
        (lots.setdefault(found[1], []) if found else common).append(sheet)
    return list(lots.values()), common


class _SheetGroup:
    """The sheets of one lot or of one table of parts, or those that several lots share."""

    def __init__(self, sheets: list[Sheet], reading: FileReader) -> None:
        self._sheets = sheets
        self._reading = reading
        self._left = Leftovers()
        self._titles = list(map(_title, sheets))
        self._listed: list[RemarkFields] = []
        self._lists: set[str] = set()
        for sheet in sheets:
            listed = listed_remarks(sheet, reading.form)
            if listed is not None or is_list_of_doubts(sheet, reading.form, self._left):
                self._listed += listed or ()
                self._lists.add(sheet.name)
        self.contents = contents_of([s for s in sheets if s.name not in self._lists], reading)

    def drafts(self) -> Iterator[Draft]:
        contents, reading = self.contents, self._reading
        if not contents.part_sheets and not contents.flat_tables:
            self._refuse_without_part()
            return
        is_sound = not reading.errors
        drafts: Iterable[Draft] = []
        if contents.part_sheets:
            drafts = [_part_sheet_draft(contents.part_sheets, self._left, reading)]
        drafts = chain(drafts, *[_flat_drafts(table, reading) for table in contents.flat_tables])
        if contents.lists or contents.unit_tables:
            drafts = self._with_evidence(list(islice(drafts, 2)))
        shared, named = self.remarks(), next(filter(None, map(made_for, self._titles)), None)
        for draft in drafts:
            draft.has_errors |= not is_sound
            if shared:
                draft.values["remarks"] = [*draft.values.get("remarks", ()), *shared]
            if self._left.lot_notes:
                entries.add_remark(draft.values["lot"], *self._left.lot_notes)
            if named:
                draft.values["made_for"] = named[0]
            yield draft

    def remarks(self) -> list[RemarkFields]:
        """The remarks that the sheets list, and then all that no reader has used."""
        read = self.contents.sheets_read | self._lists
        return [*self._listed, *remarks_of_sheets(self._sheets, self.contents, read, self._left)]

    def _with_evidence(self, drafts: list[Draft]) -> list[Draft]:
        """The file's one part, with what the other tables hold."""
        if len(drafts) > 1:
            _refuse_for_any_part(self.contents, self._reading)
            return []
        for draft in drafts:
            draft.has_errors |= bool(self._reading.errors)
            add_evidence(draft, self.contents, self._titles, self._left, self._reading)
        return drafts

    def _refuse_without_part(self) -> None:
        message = "has no column or field for the part number. Head one Part number."
        rows = (row for _, rows in self.contents.strays for row in rows[:HEADER_SEARCH_ROWS])
        kinds = (kind for row in rows for cell in row.cells[:4] for kind in kinds_in(cell))
        if self.contents.lists or any(
            "electrical" not in catalogue().kinds[k].traits for k in kinds
        ):
            message += " `bmecheck import` turns a vendor's test summary into a submission."
        first = next((sheet for sheet in self._sheets if sheet.rows), self._sheets[0])
        self._reading.fail(first.problem(message, first.rows[0].line if first.rows else None))


def _refuse_for_any_part(contents: Contents, reading: FileReader) -> None:
    tables = [listing.table for listing in contents.lists]
    table = (tables or contents.unit_tables or contents.flat_tables)[0]
    message = "this table could be for any of the parts. Give each lot its own workbook."
    reading.fail(table.sheet.problem(message, table.header.line))


def _flat_drafts(table: Table, reading: FileReader) -> Iterator[Draft]:
    """A draft for each row. The rows are set aside at once, and read as they are asked for."""
    others = table.ignored()
    is_sound = misspellings.check_headers(table, others, reading)
    rows = [row for row in table.rows if table.is_data(row)]
    use_table_headers(table, rows, others)
    for row in rows:
        row.use()
    sheet, layout = table.sheet, layouts_of(reading.form).parts
    comments = {r.line: sheet.comments.pop(r.line) for r in rows if r.line in sheet.comments}

    def drafts() -> Iterator[Draft]:
        for row in rows:
            if misfit := table.misfit(row):
                reading.fail(misfit)
                continue
            found, problems = table.read(row)
            locate = partial(_locate_in_row, table, row, layout)
            draft = _nested(Draft(row.line, {}, locate, problems, not is_sound), found, reading)
            if row.has_unused or row.line in comments:
                _add_rest_of_row(draft, table, row, comments.get(row.line, []))
            yield draft

    return drafts()


def _add_rest_of_row(draft: Draft, table: Table, row: Row, comments: list[Passage]) -> None:
    sheet, left = table.sheet, Leftovers()
    for index, cell in row.unused:
        if " " in cell and earlier_notes.discloses(cell):
            row.use(index)
            place = ", ".join(filter(None, (sheet.place(row.line, index), table.header.at(index))))
            left.say(sheet, row.line, Passage(cell, place[:200]), notes=[LOT])
    for comment in comments:
        left.say(sheet, row.line, comment, notes=[LOT])
    left.under(sheet, [row], table.header.cells)
    draft.values["remarks"] = left.collect(sheet, [row])
    entries.add_remark(draft.values["lot"], *left.lot_notes)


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


def _add_answer(
    answer: Answer, answers: dict[str, Answer], left: Leftovers, reading: FileReader
) -> list[Problem]:
    """A field may be given twice, if it is the same or is remarks."""
    if answer.name in misspellings.CODES and isinstance(answer.cell, Number):
        reading.note(answer.problem(misspellings.stored_as_number(answer.cell)))
    first = answers.setdefault(answer.name, answer)
    if first.value is None:
        answers[answer.name] = answer
    elif answer.value is not None and answer.value != first.value:
        if not layouts_of(reading.form).parts.vocabulary.columns[answer.name].prose:
            where = first.sheet.place(first.line, first.column)
            return [answer.problem(f"is given twice, and differently in {where}.")]
        again = Passage(str(answer.value), answer.sheet.place(answer.line, answer.column))
        left.say(answer.sheet, answer.line, again, notes=[LOT])
    return []


def _doubt_cover(cover: PartSheet, problems: list[Problem], left: Leftovers) -> None:
    """What is amiss on a cover sheet beside the form is for a person to read, and no error."""
    rows = {row.line: row for row in cover.rows}
    for problem in problems:
        row = rows[problem.line or 0]
        text = f"{' '.join(row.filled)}\nThis was not used: {problem.message}"
        left.say(cover.sheet, row.line, Passage(text, cover.sheet.place(row.line), is_doubt=True))


def _part_sheet_draft(parts: list[PartSheet], left: Leftovers, reading: FileReader) -> Draft:
    layout = layouts_of(reading.form).parts
    answers: dict[str, Answer] = {}

    def locate(path: Path, message: str) -> Problem:
        return answers.get(_column_at(path, layout) or "", answers["part_number"]).problem(message)

    draft = Draft(parts[0].rows[0].line, {}, locate)
    has_form = any(part.is_headed for part in parts) and not earlier_release()
    for part in sorted(parts, key=lambda part: has_form and not part.is_headed):
        given, problems = part.read()
        part.leave_the_rest(left)
        for answer in given:
            problems += _add_answer(answer, answers, left, reading)
        if part.is_headed or not has_form:
            draft.has_errors |= not misspellings.check_labels(part, reading)
            draft.problems += problems
        else:
            _doubt_cover(part, problems, left)
    found = {name: answer.value for name, answer in answers.items() if answer.value is not None}
    return _nested(draft, found, reading)
