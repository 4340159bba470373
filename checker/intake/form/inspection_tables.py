"""Tables of tests: heading rows, a column for each lot, and the text that stands beside a test."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from checker.common.errors import Problem
from checker.common.formatting import quoted
from checker.engine.judging.waivers import same_name
from checker.intake.form import earlier_notes
from checker.intake.form.form_text import text_of
from checker.intake.form.leftovers import (
    LOT,
    Holder,
    Leftovers,
    is_only_name,
    looks_like_failure,
    use_table_headers,
)
from checker.intake.form.misspellings import check_headers
from checker.intake.records import FileReader
from checker.intake.remarks import is_text, row_text
from checker.intake.values import cells, entries
from checker.intake.values.columns import GUIDES, layouts_of
from checker.intake.values.figure_cells import Several
from checker.intake.values.marks import footnote_mark, split_mark
from checker.lots.catalogue import catalogue
from checker.lots.vendor_names import group_in, kinds_in
from checker.tables import values
from checker.tables.headers import Cell, key
from checker.tables.sheets import Passage, Row, Unreadable
from checker.tables.table import Table
from checker.tables.words import words

_LOT_HEADER = re.compile(
    r"(lot|batch)(?: ?(?:no\.?|id|#))?(?:[ :#-]+|(?=[0-9]))"
    r"([A-Z]|(?:[A-Z]{1,2} )?[\w./-]{0,30}[0-9][\w./-]{0,30})",
    re.IGNORECASE,
)
_OUTCOMES = {"samples", "failures", "accepted", "passed", "inspections.counts"}
_FIGURES = {"hours", "cycles", "temperature_c", "voltage_v", "humidity_percent"}


@dataclass(slots=True)
class Entry:
    """An entry's values, and the row that gave them."""

    values: dict[str, Any]
    row: Row


class Guide(NamedTuple):
    """A test's description, plan or clause."""

    line: int
    passage: Passage
    test: str


@dataclass
class Tests:
    """What a table held. `guides` are remarks, unless the form printed them."""

    entries: list[Entry] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    guides: list[Guide] = field(default_factory=list)
    is_sound: bool = True


def lists_tests(table: Table) -> bool:
    return "test" in table.headings and bool(table.headings.keys() & _OUTCOMES or _lots(table))


def without_clauses(table: Table) -> Table:
    """Earlier forms printed each plan's clause under Source, which is now a field's name."""
    if "Plan" not in table.headings or "Clause" in table.headings:
        return table
    header = ["Clause" if cell == "Source" else cell for cell in table.header.cells]
    table.header.use(*(index for index, cell in enumerate(header) if cell == "Clause"))
    return table.read_with(table.vocabulary, Row(table.header.line, header))


def read_tests(
    table: Table, titles: Sequence[str], part: dict[str, Any], left: Leftovers, reading: FileReader
) -> Tests:
    """`titles` may name the tests' group, the nearest first. `part` has the part's values."""
    return _Reader(table, titles, part, left, reading).read()


def _lots(table: Table) -> dict[int, tuple[str, str]]:
    """The field and the value that each column for one lot or batch stands for."""
    found = {}
    for index, header in enumerate(table.header.cells):
        if not table.vocabulary.match(header) and (named := _LOT_HEADER.fullmatch(header)):
            # 'Lot 2' only numbers a column, so it must not be taken for a lot whose id is 2.
            name = named[2] if len(named[2]) > 2 else str(header)
            found[index] = ("batch" if named[1].casefold() == "batch" else "lot_id", name)
    return found


class _Reader:
    def __init__(
        self,
        table: Table,
        titles: Sequence[str],
        part: dict[str, Any],
        left: Leftovers,
        reading: FileReader,
    ) -> None:
        self._table = table
        self._left = left
        self._rated = part.get("rated_voltage_v")
        self._own_part = part.get("part_number", "")
        self._reading = reading
        self._layout = layouts_of(reading.form).lists["inspections"]
        self._hints = (table.headings["test"][0].text, *titles)
        self._lots = _lots(table)
        self._found = Tests()
        self._heading = self._group = ""
        self._free = {row.line for row in table.rows if self._is_free_text(row)}
        self._footnotes: dict[str, list[Row]] = {}
        for row in table.rows:
            if row.line in self._free and (mark := footnote_mark(text_of(row))):
                self._footnotes.setdefault(mark, []).append(row)
        self._last_line = max((r.line for r in table.rows if r.line not in self._free), default=0)
        self._ends_sheet = bool(table.rows) and table.rows[-1] is table.sheet.rows[-1]
        self._cited: set[str] = set()
        self._beside: dict[int, str] = {}
        self._numbering: set[int] = set()

    def read(self) -> Tests:
        table, found = self._table, self._found
        others = {i: header for i, header in table.ignored().items() if i not in self._lots}
        data = [row for row in table.rows if row.line not in self._free]
        found.is_sound = check_headers(table, others, self._reading)
        numbering = set(map(key, words("row_numbers")))
        self._beside = {i: header for i, header in others.items() if key(header) not in numbering}
        self._numbering = others.keys() - self._beside.keys()
        notes = []
        for row in table.rows:
            if row.line not in self._free:
                self._data_row(row)
            elif self._is_loose_note(row):
                notes.append(row)
            self._reading.check_errors(len(found.problems))
        self._say_free_text(notes)
        use_table_headers(table, data, [*others, *self._lots])
        if "condition" in table.headings and not table.headings.keys() & _FIGURES:
            message = (
                "conditions in words are kept as text, and give no hours, temperature or voltage. "
                "`bmecheck import` reads them into the form."
            )
            self._reading.note(table.problem(table.header, "condition", message))
        return found

    def _is_free_text(self, row: Row) -> bool:
        """Whether a row is a heading, a footnote, a total or the like."""
        table, filled = self._table, row.filled
        name = table.text(row, "test")
        if entries.known_test(name, self._reading.form) or isinstance(name, Unreadable):
            return False
        if len(filled) == 1 and not re.fullmatch(r"[a-z-]+\.[a-z0-9-]+", name):
            return not filled[0][:1].isdigit() or " " in filled[0]
        if len(filled) == 2 and footnote_mark(f"{filled[0]} A") and len(filled[0]) < 8:
            return " " in filled[1]
        return table.is_remark(row) and not kinds_in(name)

    def _is_loose_note(self, row: Row) -> bool:
        """Takes a heading's group from a row of free text. True if 0.2.0 went on to place it."""
        text = text_of(row)
        self._check_total(row)
        is_heading = bool(group_in([text])) and not earlier_notes.discloses(text)
        if is_heading and not footnote_mark(text.lstrip("0123456789. ")):
            self._heading, self._group = text, ""
        is_last = self._ends_sheet and row.line > self._last_line and row.count == 1
        is_sentence = earlier_notes.is_sentence(text, ends_sheet=is_last)
        if not is_sentence and (is_heading or not self._is_indented(row)):
            return False
        # Text under a test, and clear of the column of names, went on from that test's row.
        above = self._found.entries[-1] if self._found.entries else None
        if above and self._is_indented(row) and above.row.line == row.line - 1:
            self._left.say_row(self._table.sheet, row, text, notes=[above.values])
            return False
        return True

    def _say_free_text(self, notes: list[Row]) -> None:
        sheet, lines = self._table.sheet, {row.line for row in notes}
        for row in (row for row in self._table.rows if row.line in self._free):
            if row.line in lines and footnote_mark(text := text_of(row)) not in self._cited:
                self._left.say_row(sheet, row, text, notes=self._named_in(text))
            for comment in sheet.comments.pop(row.line, ()):
                self._left.say(sheet, row.line, comment, notes=self._named_in(comment.text))

    def _check_total(self, row: Row) -> None:
        total = self._table.text(row, "failures")
        counts = (entry.values.get("failures") for entry in self._found.entries)
        if total.isdecimal() and len(total) < 10:
            listed = sum(count for count in counts if isinstance(count, int))
            if int(total) > listed:
                message = f"{total} is more than the {listed} of the rows above."
                self._found.problems.append(self._table.problem(row, "failures", message))

    def _is_indented(self, row: Row) -> bool:
        return not any(row.cells[: self._table.headings["test"][0].index + 1])

    def _named_in(self, text: str) -> list[Holder]:
        """The entries of the tests that a note names, or else the lot."""
        kinds, group = kinds_in(text), group_in([text])
        return [
            entry.values
            for entry in (self._found.entries if kinds else ())
            if (known := catalogue().tests.get(entry.values.get("test", "")))
            and known.kind in kinds
            and group in (None, known.group)
        ] or [LOT]

    def _data_row(self, marked: Row) -> None:
        table, form = self._table, self._reading.form
        row, cited = self._without_marks(marked)
        stated, problems = table.read(row)
        self._found.problems += problems
        if self._layout.fields["group"] is cells.GROUP:
            self._group = str(stated.get("group", self._group))
            if not is_only_name(self._group, form):
                self._leave(row, "group")
        hints = (entries.group_words(self._group), self._heading, *self._hints)
        shared = {name: stated[name] for name in stated if name not in GUIDES}
        if same_name(str(shared.get("part_number", "")), self._own_part):
            shared.pop("part_number", None)
        made: list[Holder] = [shared | own for own in self._by_lot(row, shared) or [{}]]
        faults: dict[entries.Fault, None] = {}
        for entry in made:
            faults |= dict.fromkeys(entries.settle_test(entry, form, self._rated, hints))
        self._found.problems += [table.problem(row, name, why) for name, why in faults]
        if all(entries.is_blank(entry, form) for entry in made):
            # A word such as 'pending' has no entry to be the remark of.
            self._leave(row, *(shared.keys() - {"test", "group", "part_number"}))
        self._say_beside(row, cited, made)
        self._found.entries += [Entry(e, row) for e in made if not entries.is_blank(e, form)]
        marked.used = row.used

    def _leave(self, row: Row, *names: str) -> None:
        for name in names:
            for heading in self._table.headings.get(name, ()):
                row.leave(heading.index)

    def _without_marks(self, row: Row) -> tuple[Row, list[Row]]:
        """The row without the marks of the table's footnotes, and those footnotes."""
        plain, cited = list(row.cells), []
        for heading in self._table.headings.get("group", ()):
            if row.at(heading.index) == "#MERGED":
                plain[heading.index] = ""
        for index, cell in enumerate(row.cells if self._footnotes else ()):
            rest, mark = split_mark(cell)
            if mark and mark in self._footnotes:
                plain[index] = rest
                cited += self._footnotes[mark]
                self._cited.add(mark)
        return Row(row.line, plain), cited

    def _say_beside(self, row: Row, cited: list[Row], made: list[Holder]) -> None:
        """Everything in a test's row that is no value, and its footnotes, are that test's."""
        table, sheet, left = self._table, self._table.sheet, self._left
        test = made[0].get("test")
        for footnote in cited:
            left.say_row(sheet, footnote, text_of(footnote), test, made)
        for index in self._numbering:
            if re.fullmatch(r"[0-9.]{1,6}[a-z]?", row.at(index)):
                row.use(index)
        notes = [
            (index, cell)
            for index, header in self._beside.items()
            if is_text(cell := row.at(index)) and earlier_notes.is_note_beside_test(header, cell)
        ]
        if notes:
            row.use(*(index for index, _ in notes))
            is_doubt = any(looks_like_failure(self._beside[index], cell) for index, cell in notes)
            text, place = row_text(notes, table.header.cells), sheet.place(row.line, notes[0][0])
            left.say(sheet, row.line, Passage(text, place, is_doubt), test, made)
        self._say_guides(row, made)
        left.say_comments(sheet, row.line, test, made)
        left.under(sheet, [row], table.header.cells, test)

    def _say_guides(self, row: Row, made: list[Holder]) -> None:
        """The form prints a description and a plan in each of its rows. A vendor's are notes."""
        table, test = self._table, made[0].get("test")
        is_printed = all(table.text(row, name) for name in ("Description", "Plan"))
        for heading in (one for name in GUIDES for one in table.headings.get(name, ())):
            if not is_text(text := row.at(heading.index)):
                continue
            is_note = not is_printed or earlier_notes.is_written_over(text)
            passage = Passage(text, table.sheet.place(row.line, heading.index))
            if is_note:
                self._left.say(table.sheet, row.line, passage, test, made)
            else:
                self._found.guides.append(Guide(row.line, passage, test or ""))

    def _by_lot(self, row: Row, shared: dict[str, Any]) -> list[dict[str, Any]]:
        """What the column of each lot adds to a row."""
        found = []
        for index, (name, lot) in self._lots.items():
            text = row.at(index)
            try:
                if not values.stated(text):
                    continue
                is_none = text.casefold() in ("0", *words("zero")) and "samples" in shared
                cell = Cell(text, convention=self._table.convention)
                if text.isdigit() and not is_none:
                    raise ValueError(
                        f"{quoted(text)} could be samples or failures. Write both: 0/77."
                    )
                row.use(index)
                counts = Several(failures=0) if is_none else cells.counts_by_header(cell)
                found.append({"test.lot": Several(counts, **{name: lot})})
            except ValueError as error:
                self._found.problems.append(self._table.sheet.problem(str(error), row.line, index))
        return found
