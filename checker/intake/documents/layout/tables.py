"""Finding the tables of tests among a summary's lines, and the records in them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, zip_longest

from checker.intake.documents.layout import columns
from checker.intake.documents.layout.columns import COUNTS
from checker.intake.documents.layout.contents import columns_of
from checker.intake.documents.layout.lines import Line, is_merged
from checker.intake.documents.layout.records import Table, fill, one_row
from checker.intake.values import names
from checker.intake.values.wording import says
from checker.lots.vendor_names import group_in
from checker.tables.sheets import Unreadable
from checker.tables.words import words

_MOST_HEADER_ROWS = 3
_CAPTION_LINES = 6
_LONGEST_LABEL = 22
_PAIR = re.compile(r"[0-9]+ ?/ ?[0-9]+")


def find_tables(lines: list[Line]) -> tuple[list[Table], list[Line]]:
    """The tables of tests, and the lines that are in none."""
    tables: list[Table] = []
    used: set[int] = set()
    headers = list(_headers(lines))
    for (start, stop, cells), (end, _, _) in pairwise([*headers, (len(lines), 0, [])]):
        table, body, taken = _laid_out(cells, lines[start:stop], lines[stop:end])
        table.titles = _titles(lines, start, used)
        table.captions = _paragraphs(table.titles)[::-1]
        earlier = tables[-1] if tables and _is_continued(table, tables[-1]) else None
        if earlier:
            table.captions += earlier.captions
        elif table.header.page:
            _raise_centred_names(table, body)
        taken += fill(table, body, earlier.records[-1] if earlier else None)
        if _is_of_tests(table) or (earlier and table.records):
            tables.append(table)
            used.update(taken)
        elif _is_packing(table):
            _keep_under_headers(table)
    return tables, [line for line in lines if line.index not in used]


def _laid_out(
    cells: list[str], printed: list[Line], below: list[Line]
) -> tuple[Table, list[Line], list[int]]:
    """A table without records, its lines with a test in each, and the lines taken so far."""
    header, body = _joined(cells, printed), _body(printed[0], below)
    taken = [line.index for line in printed]
    if _runs_down(cells, body):
        body = [line for line in body if len(line.filled) > 1]
        taken += [line.index for line in body]
        header, body = _transposed(header, body)
    header, body = _unfolded(header, body)
    table = Table(
        header=printed[0],
        columns=columns_of(header.cells, [line.cells for line in body if len(line.filled) > 1]),
        header_spots=[header.spots(index) for index in range(len(header.cells))],
    )
    return table, body, taken


def _titles(lines: list[Line], start: int, used: set[int]) -> list[Line]:
    """The lines just above a header that are in no other table."""
    above = lines[max(0, start - _CAPTION_LINES) : start]
    own = [line for line in above if line.sheet == lines[start].sheet]
    return own[max((i for i, line in enumerate(own, 1) if line.index in used), default=0) :]


def _raise_centred_names(table: Table, body: list[Line]) -> None:
    """Without rules, a name may stand in the middle of its rows. It goes to the first of them."""
    named = [column.index for column in table.columns if column.role == "test"]
    rows = [line for line in body if line.is_tabular and any(map(columns.is_figure, line.filled))]
    if not named or not rows or rows[0].at(named[0]):
        return
    start = 0
    for index, line in enumerate(rows):
        if not line.at(named[0]):
            continue
        first = rows[min(start, index)]
        for column, cell in enumerate(line.cells):
            if not first.at(column) and table.columns[column].role not in COUNTS:
                first.cells[column], line.cells[column] = cell, ""
        start = 2 * index - min(start, index) + 1


def _paragraphs(lines: list[Line]) -> list[str]:
    """Lines as texts. A PDF's wrapped caption is one."""
    texts: list[str] = []
    for line in lines:
        if texts and not line.is_tabular and not line.is_first and ":" not in line.text:
            texts[-1] += f" {line.text}"
        else:
            texts.append(line.text)
    return texts


def _headers(lines: list[Line]) -> Iterator[tuple[int, int, list[str]]]:
    taken = 0
    for index, line in enumerate(lines):
        if index < taken or not line.is_tabular or (len(line.filled) == 1 and line.at(0)):
            continue
        if _is_verdict(line):
            continue
        # The corner of a table whose tests run across it may be empty.
        if not any(map(columns.is_heading, line.filled)) and (line.at(0) or len(line.filled) < 2):
            continue
        header, stop = ["" if is_merged(cell) else cell for cell in line.cells], index + 1
        while stop < min(len(lines), index + _MOST_HEADER_ROWS) and _is_lower(lines[stop], header):
            header, stop = _stacked(header, lines[stop]), stop + 1
        if columns.is_header(header):
            taken = stop
            yield index, stop, header


def _is_verdict(line: Line) -> bool:
    """'Judgement | NG' right above a header is no part of it."""
    label, *rest = line.filled or [""]
    is_outcome = len(rest) == 1 and rest[0].casefold() in words("yes") | words("no")
    return is_outcome and columns.role_of(label) == "result"


def _is_lower(line: Line, upper: list[str]) -> bool:
    """Whether a line is a further row of the header."""
    cells = line.filled
    if not line.is_tabular or line.is_first or not cells:
        return False
    if sum(map(names.is_name, upper)) > 1:  # The tests run across the table.
        if columns.role_of(line.at(0)) in (*COUNTS, "conditions"):
            return False
        if not line.at(0):  # The conditions of each column's test, or its Tested and Failed.
            return not any(columns.is_figure(c) and not columns.is_heading(c) for c in cells)
    first = next((index for index, cell in enumerate(upper) if cell), 0)
    if line.spots(first):
        return _is_whole_lower(line, upper)
    return (first > 0 and columns.is_header(line.cells)) or _are_subheadings(line)


def _is_whole_lower(line: Line, upper: list[str]) -> bool:
    """Whether a full row of headers belongs with the row above, which may be only a title."""
    cells, above = line.filled, [cell for cell in upper if cell]
    if not all(map(columns.is_heading, cells)) or not all(map(columns.can_span, above)):
        return False
    is_spanned = any(line.at(i) and not cell for i, cell in enumerate(upper))
    is_spanned = is_spanned or len(line.cells) > len(upper)
    is_title = len(above) == 1 and columns.role_of(above[0]) in ("test", "report")
    is_wrapped = len(cells) > 2 and all(len(cell.split()) < 3 for cell in (*upper, *cells))
    return len(cells) > 1 and not is_title and (is_spanned or is_wrapped)


def _are_subheadings(line: Line) -> bool:
    """Whether a line holds headers or short labels, such as read points, and no result."""
    cells = line.filled
    if "0" in cells or any(names.is_name(line.at(i)) for i in range(2)):
        return False
    return all(
        columns.is_heading(cell) or (len(cell) < _LONGEST_LABEL and "/" not in cell and cells[1:])
        for cell in cells
    )


def _stacked(upper: list[str], line: Line) -> list[str]:
    """Two rows of a header as one. An upper cell spans the empty ones to its right."""
    header, span = [], ""
    lower = ["" if is_merged(cell) else cell for cell in line.cells]
    pairs = [*zip_longest(upper, lower, fillvalue=""), ("", "")]
    for (top, below), (next_top, next_below) in pairwise(pairs):
        span = top or (span if below else "")
        is_spanning = below and (not top or (next_below and not next_top))
        header.append(columns.under(span, below) if is_spanning else f"{top}\n{below}".strip())
        span = span if below else ""
    return header


def _body(header: Line, lines: list[Line]) -> list[Line]:
    """The lines that may belong to a table: its sheet's, or the PDF's tables of its width."""
    if header.page is None:
        return [line for line in lines if line.sheet == header.sheet]
    return [line for line in lines if not line.is_tabular or len(line.cells) == len(header.cells)]


def _runs_down(header: list[str], body: list[Line]) -> bool:
    """Whether the tests run across the table, and their counts down it."""
    roles = [columns.role_of(line.at(0)) for line in body if len(line.filled) > 1]
    is_named = sum(map(names.is_name, header[1:])) > 1
    return is_named and bool({"samples", "failures", "result"} & set(roles))


def _joined(cells: list[str], lines: list[Line]) -> Line:
    """The rows of a header as one line."""
    origins = [[spot for line in lines for spot in line.spots(i)] for i in range(len(cells))]
    return replace(lines[0], cells=cells, origins=origins)


def _transposed(header: Line, body: list[Line]) -> tuple[Line, list[Line]]:
    rows = [header, *body]
    first, *rest = (
        replace(body[0], cells=[r.at(i) for r in rows], origins=[r.spots(i) for r in rows])
        for i in range(max(len(row.cells) for row in rows))
    )
    first.cells[0] = "Test"
    return first, [line for line in rest if line.filled]


def _unfolded(header: Line, body: list[Line]) -> tuple[Line, list[Line]]:
    """A table that is printed in two halves, side by side, as one."""
    starts = [index for index, cell in enumerate(header.cells) if cell == header.filled[0]]
    if len(starts) != 2 or columns.role_of(header.filled[0]) not in ("test", "number"):
        return header, body
    left, right = header.cells[starts[0] : starts[1]], header.cells[starts[1] :]
    if [*filter(None, left)] != [*filter(None, right)]:
        return header, body

    def half(line: Line, start: int) -> Line:
        own = range(start, start + len(left))
        return replace(line, cells=[*map(line.at, own)], origins=[*map(line.spots, own)])

    both = [[spot for at in starts for spot in header.spots(at + i)] for i in range(len(left))]
    halves = (half(line, start) for start in starts for line in body)
    return replace(header, cells=left, origins=both), [line for line in halves if line.filled]


def stray_results(lines: list[Line]) -> Iterator[Table]:
    """A table for each line that holds a test's name and counts such as 0/77, under no header."""
    for line in lines:
        cells = [cell for cell in line.filled if not cell.rstrip(".").isdigit()]
        results = [cell for cell in cells[1:] if columns.is_figure(cell)]
        pairs = [cell for cell in results if _PAIR.search(cell)]
        if pairs and names.kinds_of(cells[0]):
            said = [cell for cell in cells[1:] if cell not in results]
            verdicts = [cell for cell in results if cell.isalpha()]
            several = Unreadable(
                " ".join(pairs), "has several counts, and no header to explain them."
            )
            row = [cells[0], "\n".join(said), several if pairs[1:] else pairs[0], *verdicts[:1]]
            yield one_row(line, ["Test", "Conditions", "Result", "Verdict"][: len(row)], row)


def _is_continued(table: Table, earlier: Table) -> bool:
    """Whether a table is the last one again, under its repeated header on a later page."""
    is_next_page = (table.header.page or 0) > (earlier.records[-1].line.page or 0)
    is_retitled = any(names.mentions_test(t) or group_in([t]) for t in table.captions[:1])
    is_same = [c.header for c in table.columns] == [c.header for c in earlier.columns]
    is_retitled = is_retitled and table.captions[0] not in earlier.captions
    if is_next_page and is_same and not (is_retitled and "cont" not in table.captions[0].lower()):
        table.columns = earlier.columns if earlier.has("test") else table.columns
        return True
    return False


def _is_packing(table: Table) -> bool:
    """Whether a table lists reels or boxes. One with rejects must still be looked at."""
    is_packed = any(says("packing_heading", column.header) for column in table.columns[:2])
    return is_packed and all(
        cell.casefold() in {"0", *words("zero"), *words("yes")}
        for record in table.records
        for _, cell in record.under("failures", "result")
    )


def _keep_under_headers(table: Table) -> None:
    """As a remark, 'Rejects: 0' is harmless, where a header's 'Rejects' alone would be flagged."""
    for record in table.records:
        record.line.headers = {column.index: column.header for column in table.columns}
        for column in (column for column in table.columns if record.line.at(column.index)):
            for line, index in table.header_spots[column.index]:
                line.use(index)


def _is_of_tests(table: Table) -> bool:
    counted = [record for record in table.records if record.under("failures", "passed", "result")]
    has_counts = any(columns.has_count(cell) for r in counted for _, cell in r.under(*COUNTS))
    if not table.has("test"):
        is_named = table.caption_test or any(column.test for column in table.columns)
        is_named = is_named or any(names.mentions_test(record.heading) for record in counted)
        return has_counts and bool(is_named or (table.has("failures") and not _is_packing(table)))
    if table.has("part_number") and not counted and not table.has("conditions", "method"):
        return False  # The items of a packing list, whose 'CAP CER 0.1UF' names no test.
    named = [record.text("test") for record in table.records if names.kinds_of(record.text("test"))]
    # N and F are as often the letters of a drawing.
    if any(len(column.header) == 1 for column in table.columns if column.role in COUNTS):
        return any(map(names.is_only_name, named)) and has_counts
    return bool(named) or (has_counts and table.has("samples", "result"))
