"""Tables of tests: heading rows, a column for each lot, and the text that stands beside a test."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from checker.common.errors import Problem
from checker.common.formatting import quoted
from checker.engine.judging.waivers import same_name
from checker.intake.form import remarks, stray_rows, unused_cells
from checker.intake.records import FileReader
from checker.intake.values import cells, entries
from checker.intake.values.columns import GUIDES, layouts_of
from checker.intake.values.figure_cells import Several
from checker.lots.catalogue import catalogue
from checker.lots.vendor_names import group_in, kinds_in
from checker.tables import values
from checker.tables.headers import Cell, key
from checker.tables.sheets import Row, Unreadable
from checker.tables.table import Table
from checker.tables.words import words

_LOT_HEADER = re.compile(
    r"(lot|batch)(?: ?(?:no\.?|id|#))?(?:[ :#-]+|(?=[0-9]))"
    r"([A-Z]|(?:[A-Z]{1,2} )?[\w./-]{0,30}[0-9][\w./-]{0,30})",
    re.IGNORECASE,
)
_FOOTER = re.compile(
    r"(?i):$|^(page [0-9]|end\b|confidential|signature|\w+ed (by|on)\b|[-=_]{3}|©)"
)
_OUTCOMES = {"samples", "failures", "accepted", "passed", "inspections.counts"}
_FIGURES = {"hours", "cycles", "temperature_c", "voltage_v", "humidity_percent"}


@dataclass(slots=True)
class Entry:
    """An entry's values, and the row that gave them."""

    values: dict[str, Any]
    row: Row


@dataclass
class Tests:
    """What a table held. `remarks` belong to none of its entries."""

    entries: list[Entry] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    is_sound: bool = True


def lists_tests(table: Table) -> bool:
    return "test" in table.headings and bool(table.headings.keys() & _OUTCOMES or _lots(table))


def without_clauses(table: Table) -> Table:
    """Earlier forms printed each plan's clause under Source, which is now a field's name."""
    if "Plan" not in table.headings or "Clause" in table.headings:
        return table
    header = ["Clause" if cell == "Source" else cell for cell in table.header.cells]
    return Table(table.sheet, Row(table.header.line, header), table.rows, table.vocabulary)


def read_tests(
    table: Table, titles: Sequence[str], part: dict[str, Any], reading: FileReader
) -> Tests:
    """`titles` may name the tests' group, the nearest first. `part` has the part's values."""
    return _Reader(table, titles, part, reading).read()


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
        self, table: Table, titles: Sequence[str], part: dict[str, Any], reading: FileReader
    ) -> None:
        self._table = table
        self._rated = part.get("rated_voltage_v")
        self._own_part = part.get("part_number", "")
        self._reading = reading
        self._layout = layouts_of(reading.form).lists["inspections"]
        self._hints = (table.headings["test"][0].text, *titles)
        self._lots = _lots(table)
        self._found = Tests()
        self._heading = self._group = ""
        self._free = {row.line for row in table.rows if self._is_free_text(row)}
        texts = (remarks.text_of(row) for row in table.rows if row.line in self._free)
        self._footnotes: dict[str, list[str]] = {}
        for text in texts:
            if mark := remarks.footnote_mark(text):
                self._footnotes.setdefault(mark, []).append(text)
        self._last_line = max((r.line for r in table.rows if r.line not in self._free), default=0)
        self._ends_sheet = bool(table.rows) and table.rows[-1] is table.sheet.rows[-1]
        self._cited: set[str] = set()
        self._beside: dict[int, str] = {}

    def read(self) -> Tests:
        table, found = self._table, self._found
        others = {i: header for i, header in table.ignored().items() if i not in self._lots}
        data = [row for row in table.rows if row.line not in self._free]
        found.is_sound = unused_cells.check_test_columns(table, others, data, self._reading)
        numbering = set(map(key, words("row_numbers")))
        self._beside = {i: header for i, header in others.items() if key(header) not in numbering}
        loose = []
        for row in table.rows:
            if row.line in self._free:
                loose += self._free_text(row)
            else:
                self._data_row(row)
            self._reading.check_errors(len(found.problems))
        for text in loose:
            if remarks.footnote_mark(text) not in self._cited:
                self._place(text)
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
        if len(filled) == 2 and remarks.footnote_mark(f"{filled[0]} A") and len(filled[0]) < 8:
            return " " in filled[1]
        return table.is_remark(row) and not kinds_in(name)

    def _free_text(self, row: Row) -> list[str]:
        """Takes a heading's group. Gives the text that is a remark."""
        text = remarks.text_of(row)
        self._check_total(row)
        comments = self._table.sheet.comments.get(row.line, [])
        is_heading = bool(group_in([text])) and not remarks.discloses(text)
        if is_heading and not remarks.footnote_mark(text.lstrip("0123456789. ")):
            self._heading, self._group = text, ""
        # A heading has rows under it.
        is_last = self._ends_sheet and row.line > self._last_line and row.count == 1
        is_remark = remarks.is_sentence(text) or (is_last and not _FOOTER.search(text))
        if not is_remark and (is_heading or not self._is_indented(row)):
            if text and not is_heading:
                stray_rows.note_row(self._table.sheet, row, self._reading)
            return comments
        # Text under a test, and clear of the column of names, goes on from that test's row.
        above = self._found.entries[-1] if self._found.entries else None
        if above and self._is_indented(row) and above.row.line == row.line - 1:
            remarks.add_remark(above.values, text)
            return comments
        return [text, *comments]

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

    def _place(self, text: str) -> None:
        """Give a remark to the tests that it names, or else to the lot."""
        kinds, group = kinds_in(text), group_in([text])
        named = [
            entry.values
            for entry in (self._found.entries if kinds else ())
            if (known := catalogue().tests.get(entry.values.get("test", "")))
            and known.kind in kinds
            and group in (None, known.group)
        ]
        for holder in named:
            remarks.add_remark(holder, text)
        if not named:
            self._found.remarks.append(text)

    def _data_row(self, marked: Row) -> None:
        table, form = self._table, self._reading.form
        row, cited = self._without_marks(marked)
        stated, problems = table.read(row)
        self._found.problems += problems
        if self._layout.fields["group"] is cells.GROUP:
            self._group = str(stated.get("group", self._group))
        hints = (entries.group_words(self._group), self._heading, *self._hints)
        shared = {name: stated[name] for name in stated if name not in GUIDES}
        if same_name(str(shared.get("part_number", "")), self._own_part):
            shared.pop("part_number", None)
        texts = [*cited, *self._texts_beside(row), *table.sheet.comments.get(row.line, ())]
        faults: dict[entries.Fault, None] = {}
        for own in self._by_lot(row, shared) or [{}]:
            entry: dict[str, Any] = shared | own
            faults |= dict.fromkeys(entries.settle_test(entry, form, self._rated, hints))
            remarks.add_remark(entry, *texts)
            if not entries.is_blank(entry, form):
                self._found.entries.append(Entry(entry, row))
        self._found.problems += [table.problem(row, name, why) for name, why in faults]

    def _without_marks(self, row: Row) -> tuple[Row, list[str]]:
        """The row without the marks of the table's footnotes, and those footnotes."""
        plain, cited = list(row.cells), []
        for heading in self._table.headings.get("group", ()):
            if row.at(heading.index) == "#MERGED":
                plain[heading.index] = ""
        for index, cell in enumerate(row.cells if self._footnotes else ()):
            rest, mark = remarks.split_mark(cell)
            if mark and mark in self._footnotes:
                plain[index] = rest
                cited += self._footnotes[mark]
                self._cited.add(mark)
        return Row(row.line, plain), cited

    def _texts_beside(self, row: Row) -> Iterator[str]:
        for index, header in self._beside.items():
            cell = row.at(index)
            if cell and cell != "#MERGED" and not remarks.says_nothing(header, cell):
                yield f"{header}: {cell}" if header else cell
        guides = {name: text for name in GUIDES if (text := self._table.text(row, name))}
        # The form prints a description and a plan in each of its rows.
        is_printed = guides.keys() >= {"Description", "Plan"}
        yield from (t for t in guides.values() if not is_printed or remarks.is_written_over(t))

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
                counts = Several(failures=0) if is_none else cells.counts_by_header(cell)
                found.append({"test.lot": Several(counts, **{name: lot})})
            except ValueError as error:
                self._found.problems.append(self._table.sheet.problem(str(error), row.line, index))
        return found
