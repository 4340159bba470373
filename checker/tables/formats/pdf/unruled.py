"""Tables whose columns are divided only by space. They are found by their headers."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from checker.tables.formats.pdf.page import Drawing, Line, Phrase, Rule, flat, lines_of, text_of
from checker.tables.formats.pdf.rows import Block, Cells, Hints, split_rows

# In ems, between the middles of two lines.
_HEADER_LEADING = 1.65
_HEADER_ROWS = 2.8
_WRAPPED = 1.7
_LONGEST_HEADING = 40


@dataclass(slots=True)
class Column:
    left: float
    right: float
    headings: list[Phrase] = field(default_factory=list)


class UnruledReader:
    """Reads pages in order, since a table may go on without its header."""

    def __init__(self, hints: Hints) -> None:
        self._hints = hints
        self._columns: list[Column] = []
        self._rules: list[Rule] = []
        self._usual_font = ""

    def blocks(
        self, page: int, phrases: list[Phrase], drawing: Drawing, ruled: list[Block]
    ) -> Iterator[Block]:
        """The tables and the text among `phrases`, which lie around the tables `ruled`."""
        self._rules = [*drawing.horizontal, *drawing.shading]
        fonts = Counter(phrase.font for phrase in phrases for _ in phrase.text)
        self._usual_font = max(fonts, key=lambda font: fonts[font], default="")
        above = groupby(lines_of(phrases), lambda line: sum(b.top < line[0].middle for b in ruled))
        for tables, lines in above:
            if any(self._hints.is_header(row) for block in ruled[:tables] for row in block.rows):
                self._columns = []
            yield from self._stretch(page, list(lines))

    def _stretch(self, page: int, lines: list[Line]) -> Iterator[Block]:
        headers = list(self._headers(lines))
        ends = [start for start, _ in headers] + [len(lines)]
        yield from self._continued(page, lines[: ends[0]])
        for (start, stop), end in zip(headers, ends[1:], strict=True):
            headed = _headed_columns(lines[start:stop])
            body = lines[stop:end]
            body = body[: self._length(body, headed)]
            self._columns = self._fitted(headed, body)
            header = [text_of(column.headings) for column in self._columns]
            yield Block(page, lines[start][0].middle, True, [header, *self._rows(body)])
            yield from _text(page, lines[stop + len(body) : end])

    def _continued(self, page: int, lines: list[Line]) -> Iterator[Block]:
        """The lines above a page's first header: the rest of the last table, or text."""
        columns = self._columns
        first = next((i for i, line in enumerate(lines) if columns and self._is_record(line)), None)
        if first is not None and _fits(lines[first], columns):
            while first and _step(lines, first) < _WRAPPED and _fits(lines[first - 1], columns):
                first -= 1
            body = lines[first:][: self._length(lines[first:], columns)]
            if body:
                yield from _text(page, lines[:first])
                yield Block(page, body[0][0].middle, True, list(self._rows(body)))
                lines = lines[first + len(body) :]
        yield from _text(page, lines)

    def _headers(self, lines: list[Line]) -> Iterator[tuple[int, int]]:
        taken = 0
        for index, line in enumerate(lines):
            if index < taken or len(line) < 2 or not self._headings(line) or self._is_row(line):
                continue
            start, stop = index, index + 1
            while start > taken and self._joins(lines, start - 1, start, line):
                start -= 1
            while stop < len(lines) and self._joins(lines, stop, stop - 1, line):
                stop += 1
            # Within a table, what follows a line closely and in the same type is a wrapped cell.
            is_tight = start and _step(lines, start) < _WRAPPED and line[0].font == self._usual_font
            if is_tight and (taken or self._columns) and len(lines[start - 1]) > 1:
                continue
            columns = _headed_columns(lines[start:stop])
            if self._hints.is_header([text_of(column.headings) for column in columns]):
                taken = stop
                yield start, stop

    def _headings(self, line: Line) -> int:
        return sum(self._hints.is_heading(phrase.text) for phrase in line)

    def _is_row(self, line: Line) -> bool:
        """Whether a line holds values. A header may name several rows' worth of columns."""
        names = [p for p in line if self._hints.is_name(p.text)]
        named = len(names) == 1 and names[0] in line[:2] and 2 * self._headings(line) <= len(line)
        numbers = [phrase.text for phrase in line if self._hints.is_figure(phrase.text)]
        if not named and numbers[:2] == ["1", "2"] and numbers == [*"123456789"][: len(numbers)]:
            return False  # The lower halves of Lot 1, Lot 2 and so on.
        return named or any(
            self._hints.is_figure(p.text) and not self._hints.is_heading(p.text) for p in line[1:]
        )

    def _joins(self, lines: list[Line], index: int, beside: int, header: Line) -> bool:
        """Whether a line is a further line of `header`."""
        line, step = lines[index], _step(lines, max(index, beside))
        if self._is_row(line) or any(len(phrase.text) > _LONGEST_HEADING for phrase in line):
            return False
        is_set_apart = header[0].font != self._usual_font
        if index > beside and len(line) == 1 and is_set_apart and line[0].font != header[0].font:
            return line[0].text.startswith("(") and step < _HEADER_LEADING
        share = self._headings(line) / len(line)
        if len(line) > 1 and share > 0.6:
            return step < _HEADER_ROWS and not any(p.text.endswith(":") for p in line)
        if len(line) == 1 and line[0].left < header[0].right:
            is_wrapped = line[0].right < header[1].left and abs(line[0].size - header[0].size) < 0.2
            return is_wrapped and share > 0 and step < _HEADER_LEADING
        top, bottom = sorted((line[0].middle, lines[beside][0].middle))
        if self._divided(top, bottom, header[0].left, header[-1].right):
            return index < beside and share == 1 and step < _HEADER_ROWS
        is_alike = is_set_apart and line[0].font == header[0].font
        is_terse = all(len(phrase.text.split()) < 3 for phrase in line)
        if index < beside and share == 1:
            return step < _HEADER_ROWS
        return step < _HEADER_LEADING and (is_alike or (is_terse and share >= 0.5))

    def _divided(self, top: float, bottom: float, left: float, right: float) -> bool:
        """Whether rules or shading run most of the way across between two heights."""
        between = [rule for rule in self._rules if top < rule.at < bottom]
        points = [left + (right - left) * step / 20 for step in range(21)]
        return sum(any(r.start <= x <= r.end for r in between) for x in points) >= 17

    def _is_record(self, line: Line) -> bool:
        hints = self._hints
        if len(line) < 2 or line[0].text.endswith(":"):
            return False
        return any(hints.is_figure(p.text) for p in line[1:]) or any(
            hints.is_name(p.text) for p in line[:2] if p is not line[-1]
        )

    def _length(self, lines: list[Line], columns: list[Column]) -> int:
        """How many of the lines below a header belong to its table."""
        length = strays = 0
        for index, line in enumerate(lines):
            fits = _fits(line, columns)
            strays = 0 if fits else strays + 1
            if strays > 2:
                break
            is_within = line[0].left > columns[0].right and line[-1].left < columns[-1].right
            is_near = index == length and (not index or _step(lines, index) < _WRAPPED)
            is_note = not line[0].text[0].isalnum() and not line[0].text.startswith("(")
            is_tail = is_near and (is_within or (fits and not is_note))
            if (fits and self._is_record(line)) or is_tail:
                length = index + 1
        return length

    def _fitted(self, headed: list[Column], body: list[Line]) -> list[Column]:
        """The columns as the body fills them. Some may have no heading, and some no cell."""
        full = [line for line in body if len(line) > 1 and _fits(line, headed)]
        columns: list[Column] = []
        for phrase in sorted(flat(full), key=lambda phrase: phrase.left):
            last = columns[-1] if columns else None
            if last and phrase.left < last.right + 1 and not _in_two(last, phrase, headed):
                last.right = max(last.right, phrase.right)
            else:
                columns.append(Column(phrase.left, phrase.right))
        owned = [Column(column.left, column.right, column.headings) for column in headed]
        loose = []
        for column in columns:
            owner = max(range(len(headed)), key=lambda i: _shared(headed[i], column))
            if _shared(headed[owner], column) > 0:
                _widen(owned[owner], column)
            else:
                loose.append(column)
        empty = [o for o in owned if all(_shared(o, column) <= 0 for column in columns)]
        for column in loose:
            beside = [o for o in owned if o.right <= column.left][-1:]
            beside += [o for o in owned if o.left >= column.right][:1]
            if free := [other for other in beside if other in empty]:
                nearest = max(free, key=lambda other: _shared(other, column))
                empty.remove(nearest)
                _widen(nearest, column)
            elif all(_shared(other, column) <= 0 for other in owned):
                owned = sorted([*owned, column], key=lambda other: other.left)
        return owned

    def _rows(self, body: list[Line]) -> Iterator[list[str]]:
        columns = self._columns
        bands: list[list[Line]] = []
        for above, line in zip([[], *body], body, strict=False):
            span = columns[0].left, columns[-1].right
            if not above or self._divided(above[0].middle, line[0].middle, *span):
                bands.append([])
            bands[-1].append(line)
        is_ruled = len(bands) > 2
        for band in bands:
            for is_across, lines in groupby(band, lambda line: _runs_across(line, columns)):
                if is_across:
                    yield from ([text_of(line)] + [""] * (len(columns) - 1) for line in lines)
                    continue
                cells: Cells = [[] for _ in columns]
                for phrase in flat(lines):
                    cells[_column_of(phrase, columns)].append(phrase)
                for row in split_rows(cells, self._hints, is_ruled=is_ruled):
                    yield [text_of(cell) for cell in row]


def _text(page: int, lines: list[Line]) -> Iterator[Block]:
    """A block for each paragraph. Text that is in doubt is left out, to be listed as such."""
    lines = [kept for line in lines if (kept := [phrase for phrase in line if not phrase.fault])]
    starts = [i for i in range(len(lines)) if not i or _step(lines, i) > _WRAPPED]
    for start, stop in pairwise([*starts, len(lines)]):
        rows = [[phrase.text for phrase in line] for line in lines[start:stop]]
        yield Block(page, lines[start][0].middle, False, rows)


def _step(lines: list[Line], index: int) -> float:
    """The distance of a line from the one above, in ems."""
    return (lines[index][0].middle - lines[index - 1][0].middle) / lines[index][0].size


def _shared(one: Column, other: Column) -> float:
    return min(one.right, other.right) - max(one.left, other.left)


def _widen(column: Column, other: Column | Phrase) -> None:
    column.left, column.right = min(column.left, other.left), max(column.right, other.right)


def _under(phrase: Phrase, columns: list[Column]) -> list[Column]:
    return [column for column in columns if phrase.overlap(column.left, column.right) > 1]


def _fits(line: Line, columns: list[Column]) -> bool:
    return all(len(_under(phrase, columns)) < 2 for phrase in line)


def _runs_across(line: Line, columns: list[Column]) -> bool:
    """Whether a line is a heading or a note within the table."""
    under = _under(line[0], columns)
    return len(line) == 1 and len(under) > 1 and (under[0] is columns[0] or len(under) > 2)


def _in_two(column: Column, phrase: Phrase, headed: list[Column]) -> bool:
    own = [other for other in headed if _shared(other, column) > 1]
    under = _under(phrase, headed)
    return bool(own and under and own[0] is not under[0])


def _column_of(phrase: Phrase, columns: list[Column]) -> int:
    return max(range(len(columns)), key=lambda i: phrase.overlap(columns[i].left, columns[i].right))


def _headed_columns(header: list[Line]) -> list[Column]:
    """A column for each stack of headings. One that spans several is given to each."""
    columns: list[Column] = []
    for depth, line in enumerate(reversed(header)):
        lowest = [c for c in columns if c.headings[0] in header[-1]]
        for phrase in line:
            under = _under(phrase, columns)
            if not under and depth:
                left = [column for column in lowest if column.right < phrase.centre][-1:]
                right = [column for column in lowest if column.left > phrase.centre][:1]
                # Centred over two columns, in the gap between them.
                is_tight = left and right and right[0].left - left[0].right < 6 * phrase.size
                is_above = header[-1][0].middle - phrase.middle > phrase.size
                under = left + right if is_tight and is_above else []
            if not under:
                columns.append(Column(phrase.left, phrase.right, [phrase]))
            elif len(under) == 1:
                _widen(under[0], phrase)
            for column in under:
                column.headings.append(phrase)
        columns.sort(key=lambda column: column.left)
    return columns
