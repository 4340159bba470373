"""Tables in any tabular file: finding the header, and reading the rows by column.

vocabulary = Vocabulary([Column("time", "number", "h", ("time to failure",)), ...])
for sheet in read_sheets(data, name, vocabulary):
    for table in find_tables(sheet, vocabulary):
        for row in table.rows:
            if not table.is_remark(row):
                values, problems = table.read(row)
"""

import re
from functools import cached_property
from itertools import pairwise, zip_longest

from checker.common.errors import InputError, Problem
from checker.common.formatting import counted, quoted
from checker.common.patterns import compiled_later
from checker.common.records import record
from checker.tables import limits, units, values
from checker.tables.encoding import decode
from checker.tables.formats.delimited import read_delimited
from checker.tables.formats.workbooks import is_workbook, read_workbook
from checker.tables.headers import Column, Vocabulary
from checker.tables.numbers import Convention
from checker.tables.sheets import Row, Sheet, Unreadable
from checker.tables.values import Value

HEADER_SEARCH_ROWS = 100
_NUMERIC = ("number", "integer")
_FIGURE = compiled_later(r"[0-9.,() ]+")
_TOTAL = compiled_later(r"(grand |sub-?)?totals?:?|sum:?|average:?|mean:?", re.IGNORECASE)
_LABEL = compiled_later(
    r"(\w+ ){0,3}\w+:|notes?|remarks?|signature|confidential|end( of .*)?"
    r"|(\w+ed (by|on|at)|generated|exported|printed)\b.*",
    re.IGNORECASE,
)
_MARKED_REMARK = r"#[^A-Z].*|[*©(].*|\W+|[-=_]{3}.*|\w+: .*"
_COUNTING_REMARK = r"(?i:page [0-9].*|[0-9]+ (rows?|records?|parts?|items?)\b.*)"
# Two words, not all in capitals, so that a part number with spaces is still a part.
_SENTENCE = r"(?=.*[a-z])(.*\s)?[^\W\d_]{2,}[,.:]?\s(.*\s)?[^\W\d_]{2,}[,.:]?(\s.*)?"
_PROSE = compiled_later(f"{_MARKED_REMARK}|{_COUNTING_REMARK}|{_SENTENCE}", re.DOTALL)


def read_sheets(
    data: bytes,
    file: str,
    vocabulary: Vocabulary,
    encoding: str | None = None,
    *,
    as_seen: bool = False,
) -> list[Sheet]:
    """The sheets of a workbook or text file that are not empty; an InputError if there are none.

    `as_seen` is for evidence: struck-out cells are doubts, and sheets without rows are kept.
    """
    limits.check_size(data, file)
    if is_workbook(data):
        sheets = read_workbook(data, file)
    else:
        text, notes = decode(data, file, encoding)
        sheets = [read_delimited(text, file, vocabulary.match)]
        sheets[0].notes += notes
    if not any(sheet.rows or (as_seen and (sheet.passages or sheet.comments)) for sheet in sheets):
        raise InputError(Problem("is empty.", file))
    for sheet in sheets:
        if as_seen and sheet.struck:
            sheet.drop_struck_cells()
    return [sheet for sheet in sheets if sheet.rows or as_seen]


@record
class Heading:
    """A header that names a wanted column. `unit` is the symbol that it gives, or ''."""

    index: int
    text: str
    column: Column
    unit: str


class Table:
    """A header and the rows under it. `above` holds the title rows of a sheet's first table."""

    def __init__(self, sheet: Sheet, header: Row, rows: list[Row], vocabulary: Vocabulary) -> None:
        self.sheet = sheet
        self.header = header
        self.vocabulary = vocabulary
        self.rows = rows
        self.above: list[Row] = []
        self.header_rows = [header]
        """The sheet's rows that make up the header: with a row of units, and any repeats."""
        self.headings: dict[str, list[Heading]] = {}
        self._readers: list[tuple[int, str, Heading, dict[str, Value | None]]] = []
        for index, text in enumerate(header.cells):
            if match := vocabulary.match(text):
                heading = Heading(index, text, match.column, match.unit)
                self.headings.setdefault(match.column.name, []).append(heading)
                self._readers.append((index, match.column.name, heading, {}))
        if len(self._readers) * len(rows) > limits.MAX_CELLS:
            raise limits.past_limit(limits.MAX_CELLS, "cells", sheet.file)
        self._wanted = sum(1 << index for index, _, _, _ in self._readers)
        numeric = [index for index, _, h, _ in self._readers if h.column.kind in _NUMERIC]
        self.convention = Convention(
            lambda: (cell for row in rows for index in numeric if (cell := row.at(index))),
            point_by_default=sheet.delimiter == ",",
        )

    def read_with(self, vocabulary: Vocabulary, header: Row | None = None) -> "Table":
        """The same rows under other columns, or under another wording of the header."""
        table = Table(self.sheet, header or self.header, self.rows, vocabulary)
        table.header_rows = self.header_rows
        return table

    def text(self, row: Row, name: str) -> str:
        """The row's first cell that is filled in under the column `name`, or ''."""
        return next(filter(None, (row.at(h.index) for h in self.headings.get(name, ()))), "")

    def problem(self, row: Row, name: str | None, message: str) -> Problem:
        """A Problem at the row's cell under the column `name`."""
        headings = self.headings.get(name or "", [])
        indexes = [h.index for h in headings if row.at(h.index)] or [h.index for h in headings]
        return self.sheet.problem(message, row.line, indexes[0] if indexes else 0, name)

    def read(self, row: Row) -> tuple[dict[str, Value], list[Problem]]:
        """The row's known values by column name, and everything that is wrong with it.

        The cells that give values are marked as used.
        """
        if misfit := self.misfit(row):
            return {}, [misfit]
        found: dict[str, Value] = {}
        problems = []
        cells, row.used = row.cells, self._wanted
        if len(cells) < len(self.header.cells):
            cells = cells + [""] * (len(self.header.cells) - len(cells))
        for index, name, heading, seen in self._readers:
            if not (cell := cells[index]):
                continue
            # A stored number equals the same characters typed as text, but may mean another.
            value = seen.get(cell) if type(cell) is str else None
            if value is not None and name not in found:
                found[name] = value
                continue
            try:
                value = self._value(cell, heading, seen)
                if value is None and not values.is_silent(cell):
                    row.leave(index)
                elif value is not None and found.setdefault(name, value) is not value:
                    if heading.column.prose:
                        found[name] = f"{found[name]}\n{value}"
                    else:
                        self._check_agreement(row, heading, value, found[name])
            except ValueError as error:
                problems.append(self.sheet.problem(str(error), row.line, heading.index, name))
        return found, problems

    def misfit(self, row: Row) -> Problem | None:
        """Why the cells of a text file's row may not be under their own headers, if so."""
        count, width = len(row.cells), len(self.header.cells)
        if not self.sheet.delimiter or count == width:
            return None
        sizes = f"has {counted(count, 'cell')} where the header has {width}"
        if any(row.cells[width:]) or (count > width and self._may_be_split(row)):
            advice = f"Put a value that holds {quoted(self.sheet.delimiter)} in quotation marks."
            return self.problem(row, None, f"{sizes}. {advice}")
        is_cut = self.sheet.ends_mid_line and row is self.sheet.rows[-1] and count < width
        if is_cut and all(len(other.cells) >= width for other in self.rows[:-1]):
            advice = "If the file is whole, end it with a line break."
            return self.problem(row, None, f"{sizes}, so the file looks cut short. {advice}")
        return None

    def is_remark(self, row: Row) -> bool:
        """Whether a row is a total, a signature line or a sentence, rather than data."""
        if _TOTAL.fullmatch(row.cells[0] or row.filled[0]):
            return True
        if row.count > 3:
            return False
        filled = row.filled
        if any(isinstance(cell, Unreadable) for cell in filled):
            return False
        wanted = [(h, cell) for _, _, h, _ in self._readers if (cell := row.at(h.index))]
        if _LABEL.fullmatch(filled[0][:200]):
            return not any(h.column.kind in _NUMERIC and _FIGURE.fullmatch(c) for h, c in wanted)
        if wanted and not any(row.cells[: self._readers[0][0] + 1]):
            return False
        # A sentence in a text file may have been split at its commas.
        is_sentence = len(filled) == 1 or (
            self.sheet.delimiter == "," and len(row.cells) < len(self.header.cells) / 2
        )
        return is_sentence and all(_PROSE.fullmatch(cell[:200]) for cell in filled)

    def is_data(self, row: Row) -> bool:
        """Whether a row is no remark, and has something in a wanted column."""
        for index, _, _, _ in self._readers:
            if row.at(index):
                return not self.is_remark(row)
        return False

    def ignored(self) -> dict[int, str]:
        """The headers, by index, of the columns that hold something and are not wanted."""
        unwanted = set(range(max((len(row.cells) for row in self.rows), default=0)))
        unwanted -= {heading.index for _, _, heading, _ in self._readers}
        used = {
            index
            for row in (self.rows if unwanted else ())
            for index, cell in enumerate(row.cells)
            if cell and index in unwanted
        }
        return {index: self.header.at(index) for index in sorted(used)}

    def _value(self, cell: str, heading: Heading, seen: dict[str, Value | None]) -> Value | None:
        column = heading.column
        given_in = heading.unit or column.assumed
        value: Value | None = column.read(cell, given_in, heading.text, self.convention)
        if type(cell) is str:
            seen[cell] = value
        return value

    def _check_agreement(self, row: Row, heading: Heading, value: Value, earlier: Value) -> None:
        if value == earlier or str(value).casefold() == str(earlier).casefold():
            return
        headings = self.headings[heading.column.name]
        first = next((h for h in headings if not values.is_unknown(row.at(h.index))), headings[0])
        raise ValueError(
            f"{quoted(row.at(heading.index))} under {quoted(heading.text)} disagrees with "
            f"{quoted(row.at(first.index))} under {quoted(first.text)}."
        )

    @cached_property
    def _is_even(self) -> bool:
        width = len(self.header.cells)
        return 2 * sum(len(row.cells) == width for row in self.rows) >= len(self.rows)

    def _may_be_split(self, row: Row) -> bool:
        """Whether an unquoted 9,8 may have pushed an empty last cell off the row."""
        return (
            self.sheet.delimiter == ","
            and self._is_even
            and any(a.isdigit() and b[:1].isdigit() for a, b in pairwise(row.cells))
        )


def find_tables(sheet: Sheet, vocabulary: Vocabulary) -> list[Table]:
    """The sheet's tables, from the top; none if no row names a wanted column.

    A header that is repeated is left out. A different one after a gap or title starts a table.
    """
    top = sheet.rows[:HEADER_SEARCH_ROWS]
    scores = [_header_score(row, vocabulary) for row in top]
    best = max(scores, default=0)
    if not best:
        return []
    start = next(
        index
        for index, score in enumerate(scores)
        if score == best or is_mostly_headers(top[index], vocabulary)
    )
    groups = [[sheet.rows[start]]]
    repeats: dict[int, list[Row]] = {}
    for previous, row in pairwise(sheet.rows[start:]):
        if row.cells == groups[-1][0].cells:
            repeats.setdefault(len(groups), []).append(row)
            continue
        is_set_apart = row.line > previous.line + 1 or previous.count == 1
        if is_set_apart and is_mostly_headers(row, vocabulary):
            if len(groups) == limits.MAX_SHEETS:
                raise limits.past_limit(limits.MAX_SHEETS, "tables", sheet.file, row.line)
            groups.append([])
        groups[-1].append(row)
    tables = [
        Table(sheet, *_with_units(header, rows, vocabulary), vocabulary) for header, *rows in groups
    ]
    for number, (table, group) in enumerate(zip(tables, groups, strict=True), 1):
        table.header_rows = [*group[: len(group) - len(table.rows)], *repeats.get(number, ())]
    tables[0].above = sheet.rows[:start]
    return tables


def _header_score(row: Row, vocabulary: Vocabulary) -> int:
    return len({match.column.name for cell in row.cells if (match := vocabulary.match(cell))})


def is_mostly_headers(row: Row, vocabulary: Vocabulary) -> bool:
    """More than half, so that a title such as 'Lot | L2641 | Supplier | Example' is not."""
    filled = row.filled
    if not any(map(vocabulary.match, filled[:3])):
        return False
    return _header_score(row, vocabulary) > max(1, len(filled) / 2)


def _with_units(header: Row, rows: list[Row], vocabulary: Vocabulary) -> tuple[Row, list[Row]]:
    """A row of units under the header becomes part of it."""
    if not rows or rows[0].line != header.line + 1:
        return header, rows
    below = [
        "" if isinstance(cell, Unreadable) or values.is_unknown(cell) else cell.strip("()[]")
        for cell in rows[0].cells
    ]
    pairs = list(zip_longest(header.cells, below, fillvalue=""))
    wanted = [(match, unit) for name, unit in pairs if unit and (match := vocabulary.match(name))]
    if not wanted or not all(
        units.symbol(unit, match.column.unit) or (unit == "pcs" and match.column.kind in _NUMERIC)
        for match, unit in wanted
    ):
        return header, rows
    cells = [f"{name} ({unit})" if unit else name for name, unit in pairs[: len(header.cells)]]
    return Row(header.line, cells), rows[1:]
