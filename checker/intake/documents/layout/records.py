"""A table's rows as records: which lines are results, headings, or the rest of a wrapped cell."""

import re
from dataclasses import dataclass, field

from checker.intake.documents.layout import columns
from checker.intake.documents.layout.columns import COUNTS, Column
from checker.intake.documents.layout.contents import columns_of
from checker.intake.documents.layout.lines import Line, Spot, is_merged
from checker.intake.values import names
from checker.intake.values.marks import mark_of_note
from checker.intake.values.wording import says
from checker.lots.vendor_names import group_in
from checker.tables.numbers import PLAIN, Convention

_PROSE = ("conditions", "requirement", "method", "remarks", "detail", "")


@dataclass(slots=True, kw_only=True, eq=False)
class Record:
    """One row of a table, with the cells that it takes from the row above."""

    line: Line
    table: "Table"
    cells: list[str]
    spots: list[list[Spot]]
    """Where the text of each cell was printed, unless it was taken from the row above."""
    heading: str = ""
    """The last heading row above it."""
    group_heading: str = ""
    continues: bool = False
    """Whether it has its name from the record before."""
    shares_counts: bool = False

    def text(self, *roles: str) -> str:
        return "\n".join([cell for _, cell in self.under(*roles)])

    def under(self, *roles: str) -> list[tuple[Column, str]]:
        cells = self.cells
        return [
            (c, cells[c.index]) for c in self.table.columns if c.role in roles and cells[c.index]
        ]


@dataclass(slots=True, kw_only=True, eq=False)
class Table:
    header: Line
    columns: list[Column]
    captions: list[str] = field(default_factory=list)
    """The lines above it, the nearest first."""
    records: list[Record] = field(default_factory=list)
    header_spots: list[list[Spot]] = field(default_factory=list)
    """Where each column's header was printed."""
    titles: list[Line] = field(default_factory=list)
    """The lines of its captions and of its heading rows."""
    convention: Convention = PLAIN
    order_of_dates: str = ""
    burn_in: Record | None = None
    """Its first row of voltage conditioning, by which the other steps of screening are placed."""

    def has(self, *roles: str) -> bool:
        return any(column.role in roles for column in self.columns)

    @property
    def caption_test(self) -> str:
        """The caption that names the test of a table without a column for it."""
        headers = [c.header for c in self.columns if c.role in ("", "number", "test", "detail")]
        texts = (*headers[:1], *self.captions, self.header.sheet)
        return next(filter(names.mentions_test, texts), "")


def one_row(line: Line, header: list[str], cells: list[str]) -> Table:
    """A table for a result that was not printed as one."""
    table = Table(header=line, columns=columns_of(header, [cells]))
    table.records.append(Record(line=line, table=table, cells=cells, spots=[[] for _ in cells]))
    return table


def fill(table: Table, body: list[Line], last: Record | None) -> list[int]:
    """Make the table's records, and give the indexes of the lines that they take.

    `last` is the last record of the page before, if the table runs on from it.
    """
    filler = _Filler(table, last, *((last.heading, last.group_heading) if last else ("", "")))
    for line in body:
        if filler.take_row(line):
            continue
        if line.is_tabular and len(line.filled) > 2 and not re.search("[0-9:]", line.text):
            break  # The header of another kind of table, whose columns are not these.
        filler.take_text(line)
    return filler.taken


@dataclass(slots=True)
class _Filler:
    table: Table
    last: Record | None
    heading: str
    group_heading: str
    follows_row: bool = True
    is_within: bool = True
    """Whether nothing but heading rows has come since the last row."""
    taken: list[int] = field(default_factory=list)

    def take_row(self, line: Line) -> bool:
        """Take a line as a record, or as the rest of the one above. False if it is neither."""
        if not line.is_tabular:
            return False
        record = self._record(line)
        above = self.last if self.follows_row or (line.page and line.is_first) else None
        if above and _wraps(record, above):
            _run_on(above, line)
        elif _is_record(record, self._is_adjacent(line)):
            if above and self.table.has("test") and not record.text("test"):
                _continue(record, above)
            _take_blank(record, self.last)
            self.table.records.append(record)
            self.last = record
            if names.kinds_of(record.text("test")) == ("voltage-conditioning",):
                self.table.burn_in = self.table.burn_in or record
        else:
            return False
        self.follows_row = self.is_within = True
        self.taken.append(line.index)
        return True

    def take_text(self, line: Line) -> None:
        """A heading may name the test or the group of the rows under it."""
        self.follows_row = self.is_within = False
        if _is_heading(line):
            self.heading = line.text
            self.table.titles.append(line)
            if group_in([line.text]) or says("lot_acceptance", line.text):
                self.group_heading = line.text
            if line.is_tabular:
                self.is_within, self.last = True, None

    def _record(self, line: Line) -> Record:
        indexes = [column.index for column in self.table.columns]
        record = Record(
            line=line,
            table=self.table,
            cells=[*map(line.at, indexes)],
            spots=[*map(line.spots, indexes)],
            heading=self.heading,
            group_heading=self.group_heading,
        )
        _take_merged(record, self.last)
        return record

    def _is_adjacent(self, line: Line) -> bool:
        follows = self.follows_row or (self.is_within and len(line.filled) > 1)
        return (follows and not line.is_first) or not (self.taken or self.last)


def _run_on(above: Record, line: Line) -> None:
    for index, cell in enumerate(line.cells):
        if spots := line.spots(index):
            above.cells[index] = f"{above.cells[index]}\n{cell}".strip()
            above.spots[index] += spots


def _is_heading(line: Line) -> bool:
    is_note = mark_of_note(line.text) or says("notes_heading", line.text)
    is_short = len(line.filled) <= 2 and len(line.text.split()) < 12
    return is_short and not is_note and not line.text.endswith(".")


def _take_merged(record: Record, last: Record | None) -> None:
    for column in record.table.columns:
        if is_merged(record.cells[column.index]):
            record.cells[column.index] = last.cells[column.index] if last else ""
            record.continues |= column.role == "test"
            if last and column.role in ("failures", "result") and not record.continues:
                record.shares_counts = last.shares_counts = True


def _own(record: Record) -> list[Column]:
    line = record.line
    return [c for c in record.table.columns if line.at(c.index) and not is_merged(line.at(c.index))]


def _wraps(record: Record, above: Record) -> bool:
    """Whether a line only carries on the text of the record above."""
    own = _own(record)
    if not own:
        return True
    if len(record.cells) != len(above.cells) or (record.line.is_first and not record.line.page):
        return False
    if mark_of_note(record.line.text) and len(own) == 1 and own[0].index < 2:
        return False
    if all(column.role in _PROSE for column in own):
        return own[0].index > 0
    if any(column.role not in (*_PROSE, "test") for column in own):
        return False
    name, before = record.text("test"), above.text("test")
    is_tail = name[:1].islower() or name[:1] == "(" or not names.kinds_of(before)
    is_tail = is_tail and (not names.is_name(name) or not names.kinds_of(before))
    is_same_test = names.kinds_of(name) in ((), names.kinds_of(f"{before} {name}"))
    return (
        is_tail and is_same_test and names.is_name(f"{before} {name}") and not says("heading", name)
    )


def _is_record(record: Record, is_adjacent: bool) -> bool:
    name, filled = record.text("test"), record.line.filled
    counts = [cell for _, cell in record.under(*COUNTS)]
    label = name or filled[0]
    if says("not_a_test", label) or says("signature", label) or filled[0].endswith(":"):
        return bool(names.is_name(name) and counts)
    if mark_of_note(filled[0]) and len(filled) < 3 and not counts:
        return False
    if says("shipped_label", columns.bare_words(filled[0])) or (name.isdigit() and not counts):
        return False  # A label and its value, under the table.
    if len(filled) == 1 and (counts or not record.continues):
        return is_adjacent and (columns.is_figure(filled[0]) if counts else _is_lone_name(name))
    return _has_result(record, counts, is_adjacent)


def _is_lone_name(name: str) -> bool:
    """Whether a row's only cell names a test that has no results, and is no title."""
    is_title = says("heading", name) or group_in([name]) or re.match("[0-9]", name)
    return names.is_name(name) and not is_title


def _has_result(record: Record, counts: list[str], is_adjacent: bool) -> bool:
    name = record.text("test")
    if any(columns.is_figure(cell) or re.match(r"\W*[0-9]", cell) for cell in counts):
        return True
    if says("heading", name) and not counts and not record.text(*_PROSE):
        return False
    return bool(names.kinds_of(name)) or (is_adjacent and bool(name or counts))


def _continue(record: Record, above: Record) -> None:
    """A row without a name is a further lot, read point or condition of the test above."""
    record.continues = True
    for column in record.table.columns:
        if column.role in ("test", "conditions", "method") and not record.cells[column.index]:
            record.cells[column.index] = above.cells[column.index]


def _take_blank(record: Record, last: Record | None) -> None:
    """A group or a part is often printed on the first of its rows only."""
    is_same_part = not record.text("part_number")
    for column in record.table.columns:
        is_kept = column.role == "group" or (is_same_part and column.role in columns.PART_FIELDS)
        is_ditto = record.cells[column.index] in ('"', "〃", "”", "↑", "ditto", "same as above")
        if last and (is_ditto or (is_kept and not record.cells[column.index])):
            record.cells[column.index] = last.cells[column.index]
