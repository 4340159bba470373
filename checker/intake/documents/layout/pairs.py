"""Finding labels and their values outside the tables: beside, under, or within one sentence."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from checker.intake.documents.layout import columns
from checker.intake.documents.layout.lines import Line, Spot, is_merged
from checker.intake.values.marks import mark_of_note
from checker.intake.values.wording import one_line, says

IsLabel = Callable[[str], bool]

_LONGEST_LABEL = 45
_MOST_WORDS_OF_LABEL = 5
# A line of a PDF that is this long may have been wrapped.
_FULL_LINE = 60
_OPENS_STATEMENT = re.compile(r"[A-Z][\w ./#()]{1,28}:( |$)|[0-9]{1,2}[.)] |[-•·] ")
# A colon between digits is a time or a ratio.
_COLON = re.compile(r"(?<![0-9])[:：]|[:：](?![0-9])")
_BETWEEN_STATEMENTS = re.compile(r"[.;,] |\n| [|•·–—-] ")


class Pair(NamedTuple):
    """A label and its value, with the cells that they stand in. Other text has no label."""

    label: str
    value: str
    line: Line
    spots: tuple[Spot, ...]
    is_listed: bool = False
    """Whether it is in one of several rows under a row of labels."""


def paragraphs(lines: list[Line]) -> list[list[Line]]:
    """The lines in order, with those of a PDF's wrapped paragraph together."""
    found: list[list[Line]] = []
    for line in lines:
        if found and _runs_on(found[-1][-1], line):
            found[-1].append(line)
        else:
            found.append([line])
    return found


def _runs_on(above: Line, line: Line) -> bool:
    if line.is_tabular or above.is_tabular or line.is_first or line.index != above.index + 1:
        return False
    if len(line.filled) != 1 or len(above.filled) != 1:
        return False
    text, before = line.text, above.text
    is_mid_sentence = len(before) >= _FULL_LINE and before[-1:].islower() and ":" not in before
    if mark_of_note(text) or (_OPENS_STATEMENT.match(text) and not is_mid_sentence):
        return False
    return len(before) >= _FULL_LINE or text[:1].islower() or before.endswith((":", ","))


def joined(paragraph: list[Line]) -> str:
    """A paragraph's text. A code that was broken after a hyphen is whole again."""
    return re.sub(r"(?<=\w-)\n", "", "\n".join(line.text for line in paragraph)).replace("\n", " ")


def find_pairs(lines: list[Line], is_label: IsLabel) -> Iterator[Pair]:
    """All the text of `lines`, in pairs. `is_label` knows the labels that the caller can use."""
    blocks = paragraphs(lines)
    taken = 0
    measured = None
    for at, block in enumerate(blocks):
        line = block[0]
        if at < taken:
            continue
        measured = _measured_column(line) or (None if line.is_first else measured)
        if len(block) > 1:
            spots = tuple((one, index) for one in block for index, _ in one.unused)
            yield from (Pair(*pair, line, spots) for pair in _within(joined(block), is_label))
        elif rows := _rows_under(blocks, at, is_label):
            taken = at + len(rows) + 1
            for row in rows:
                for i, cell in row.unused:
                    yield Pair(line.at(i), cell, row, ((line, i), (row, i)), len(rows) > 1)
        elif measured and is_label(line.filled[0]) and line.at(measured):
            spots = ((line, line.cells.index(line.filled[0])), (line, measured))
            yield Pair(line.filled[0], line.at(measured), line, spots)
        else:
            yield from _across(line, is_label)


def _measured_column(line: Line) -> int | None:
    """In the header 'Parameter | Requirement | Measured', the column of what was found."""
    if len(line.filled) < 3:
        return None
    return next((i for i, cell in line.unused if says("measured_heading", cell)), None)


def _rows_under(blocks: list[list[Line]], at: int, is_label: IsLabel) -> list[Line]:
    """The rows of values under a line, if it is a row of labels."""
    header = blocks[at][0]
    cells = header.filled
    labels = [cell for cell in cells if ":" not in cell and is_label(cell)]
    is_header = len(labels) > 1 and any(cell in labels for cell in cells[1::2])
    if not labels or not (is_header or labels == cells):
        return []
    rows: list[Line] = []
    for index in range(at + 1, len(blocks) if is_header else min(at + 2, len(blocks))):
        row = blocks[index][0]
        is_next = row.index == header.index + len(rows) + 1 and row.sheet == header.sheet
        is_under = all(header.at(i) for i, _ in row.unused) and 2 * len(row.filled) > len(cells)
        if not (is_next and is_under) or len(blocks[index]) > 1 or (rows and row.is_first):
            break
        if any(map(is_label, row.filled)) or ":" in row.text or says("grand_total", row.text):
            break
        rows.append(row)
    return rows


def _across(line: Line, is_label: IsLabel) -> Iterator[Pair]:
    cells = [(i, cell) for i, cell in enumerate(line.cells) if cell and not is_merged(cell)]
    cells = [(i, cell) for i, cell in cells if cell != ":"]
    while cells:
        index, cell = cells.pop(0)
        label = cell.rstrip(":： ").lstrip("·•・ ")
        is_whole_label = ":" not in label and (cell.endswith((":", "：")) or is_label(label))
        if is_whole_label and cells and _is_value([text for _, text in cells], cell, is_label):
            beside, value = cells.pop(0)
            value = value.lstrip(": ") if value.startswith(":") else value
            yield Pair(one_line(label), value, line, ((line, index), (line, beside)))
        else:
            yield from (Pair(*pair, line, ((line, index),)) for pair in _within(cell, is_label))


def _is_value(rest: list[str], label: str, is_label: IsLabel) -> bool:
    """Whether the first of a row's remaining cells is the one value of the label before it."""
    first = rest[0]
    if first.endswith(":") or is_label(first) or is_label(first.partition(": ")[0]):
        return False
    # 'Side margin | 25 µm | 121 µm' has a limit and a reading, or the readings of two samples.
    return label.endswith(":") or not (rest[1:] and columns.is_figure(rest[1]))


def _within(text: str, is_label: IsLabel) -> Iterator[tuple[str, str]]:
    """The pairs in 'P/N: X123 Rated voltage: 50 V', or in a cell with its label on top."""
    first, *rest = _COLON.split(text)
    if not rest:
        label, _, value = text.partition("\n")
        yield (label, value) if value and is_label(label) else ("", text)
        return
    before, label = _cut(first, is_label, follows_label=False)
    yield from [("", before)] if before.strip() else []
    for piece in rest[:-1]:
        value, following = _cut(piece, is_label, follows_label=True)
        yield label, value.strip()
        label = following
    yield label, rest[-1].strip()


def _cut(text: str, is_label: IsLabel, *, follows_label: bool) -> tuple[str, str]:
    """The text before a colon, as what ends there and the label that the colon belongs to."""
    text = text.strip("·•・ ")
    starts = [0] * (not follows_label) + [gap.end() for gap in _BETWEEN_STATEMENTS.finditer(text)]
    last = starts[-1] if starts else 0
    if follows_label and not starts:
        # Without punctuation, a label begins after the last figure or capital of a value.
        gaps = re.finditer(r"(?:[0-9]\S*|[A-Z)%]) +(?=[A-Z])|(?<=[a-z]) +(?=[A-Z])", text)
        starts = [gap.end() for gap in gaps][-_MOST_WORDS_OF_LABEL:]
        last = next((s for s in starts if not re.search("[0-9]", text[s:])), 0)
        starts = [start for start in starts if start <= last or not re.search("[0-9]", text)]
    known = (s for s in starts if len(text) - s <= _LONGEST_LABEL and is_label(text[s:]))
    start = next(known, last)
    return text[:start].rstrip(" \n|•·–—-"), one_line(text[start:])
