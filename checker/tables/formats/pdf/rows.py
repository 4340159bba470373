"""Where one row ends and the next begins, when no rule says so."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

from checker.tables.formats.pdf.page import Phrase, flat, lines_of, text_of

Cells = list[list[Phrase]]
"""The phrases of each column."""

# Points by which the space between rows must exceed that between a cell's lines to be seen.
_PADDING = 0.9
_CUT_SHORT = re.compile(r"^[a-z]{3}|^(VDC|RH|°C)\b|\S ?[,:±/-]$| (at|of|to|for|and|with|the)$")


@dataclass(frozen=True, slots=True)
class Hints:
    """What the caller knows of the tables that it wants. Geometry alone cannot find them."""

    is_heading: Callable[[str], bool]
    """Whether a text could head a column."""
    is_header: Callable[[list[str]], bool]
    is_name: Callable[[str], bool]
    """Whether a text could name a row."""
    is_figure: Callable[[str], bool]
    """Whether a text is a short value, of which a row has one in a column."""


@dataclass(slots=True)
class Block:
    """A table, or lines of text whose cells are their phrases. `top` orders a page's blocks."""

    page: int
    top: float
    is_table: bool
    rows: list[list[str]] = field(default_factory=list)


def split_rows(cells: Cells, hints: Hints, *, is_ruled: bool) -> list[Cells]:
    """The rows in a stretch of a table. Between rules, it takes several names to make several."""
    if is_ruled and len(_heights(cells)) < 2:
        return [cells]
    names = max(range(len(cells)), key=lambda i: sum(hints.is_name(p.text) for p in cells[i]))
    if is_ruled and (len(_anchors(cells, hints)) < 2 or not _holds_several(cells, names, hints)):
        return [cells]
    labels = [text_of(line) for line in lines_of(cells[0])]
    if len(labels) == len(_heights(cells)) > 3 and all(map(hints.is_heading, labels)):
        # The tests run across the table, and each line is a row.
        return _cut(cells, [(a + b) / 2 for a, b in pairwise(_heights(cells))])
    rows: list[Cells] = []
    for piece in _cut(cells, _wide_gaps(cells)):
        if len(_anchors(piece, hints)) > 1 and _holds_several(piece, names, hints):
            rows += _cut(piece, _around_anchors(piece, names, hints))
        else:
            rows += _cut(piece, _before_names(piece, names, hints))
    if len(_anchors(cells, hints)) < 2:
        return rows
    # A taller character can open a gap within a row, so try the alignment alone too.
    aligned = _cut(cells, _around_anchors(cells, names, hints))
    by_gaps, by_alignment = (
        min(_misfit(found, share, names, hints) for share in (0, 0.5, 1))
        for found in (rows, aligned)
    )
    return aligned if by_alignment < by_gaps - 0.3 else rows


def _heights(cells: Cells) -> list[float]:
    return [line[0].middle for line in lines_of(flat(cells))]


def _cut(cells: Cells, heights: list[float]) -> list[Cells]:
    edges = [float("-inf"), *sorted(heights), float("inf")]
    pieces = (
        [[phrase for phrase in column if top <= phrase.middle < bottom] for column in cells]
        for top, bottom in pairwise(edges)
    )
    return [piece for piece in pieces if any(piece)]


def _wide_gaps(cells: Cells) -> list[float]:
    """Where the lines of all columns are further apart than those of a wrapped cell."""
    steps = [
        below[0].middle - above[0].middle
        for column in cells
        for above, below in pairwise(lines_of(column))
        if below[0].middle - above[0].middle > 0.9 * below[0].size
    ]
    size = max((phrase.size for phrase in flat(cells)), default=0)
    leading = min([*steps, 1.7 * size])
    return [(a + b) / 2 for a, b in pairwise(_heights(cells)) if b - a > leading + _PADDING]


def _columns_of_values(cells: Cells, hints: Hints) -> list[list[float]]:
    """The height of each value, for each column that holds little but short values."""
    found = []
    for lines in map(lines_of, cells):
        heights = [line[0].middle for line in lines if hints.is_figure(text_of(line))]
        if len(heights) > 0.7 * len(lines) and heights not in found:
            found.append(heights)
    return found


def _anchors(cells: Cells, hints: Hints) -> list[float]:
    return max(_columns_of_values(cells, hints), key=len, default=[])


def _holds_several(cells: Cells, names: int, hints: Hints) -> bool:
    """Whether several values are as many rows, not one row's lots or read points."""
    pieces = _cut(cells, _around_anchors(cells, names, hints))
    named = [text_of(piece[names]) for piece in pieces]
    known = sum(map(hints.is_name, named))
    if not hints.is_name(text_of(cells[names])) and not known:
        return all(any(piece[:2]) for piece in pieces)
    starts = [text for text in named if text[:1].isalnum() and not text[0].islower()]
    return known > 1 or (len(starts) == len(pieces) and not hints.is_name(" ".join(named)))


def _around_anchors(cells: Cells, names: int, hints: Hints) -> list[float]:
    """Cuts for values that stand at the top, the middle or the foot of their rows."""
    heights = _heights(cells)
    margin = min(phrase.size for phrase in flat(cells)) / 4
    choices: list[tuple[list[float], float]] = []
    for anchors in _columns_of_values(cells, hints):
        centred, start = [], heights[0]
        for anchor in anchors:
            centred.append(end := 2 * anchor - start + margin)
            start = next((height for height in heights if height > end), end)
        choices += [([anchor - margin for anchor in anchors], 0), (centred, 0.5)]
        choices.append(([anchor + margin for anchor in anchors], 1))

    cuts, share = min(choices, key=lambda c: _misfit(_cut(cells, c[0]), c[1], names, hints))
    if share:
        return cuts
    return cuts + [cut for p in _cut(cells, cuts) for cut in _before_names(p, names, hints)]


def _misfit(rows: list[Cells], share: float, names: int, hints: Hints) -> float:
    """Counts the nameless rows, and the cells that are not aligned at `share` of their height."""
    wrong = 0.0
    for row in rows:
        heights, name = _heights(row), text_of(row[names])
        point = heights[0] + share * (heights[-1] - heights[0])
        spans = [(lines[0][0], lines[-1][0]) for lines in map(lines_of, row) if lines]
        wrong += sum(
            abs(top.middle + share * (foot.middle - top.middle) - point) > top.size / 4
            for top, foot in spans
        )
        if sum(map(bool, row)) > 1 or not name:
            wrong += -1 if hints.is_name(name) else -0.2 if name[:1].isupper() else 0.5
        else:
            wrong += 0.1
        # A cell seldom ends in the middle of a sentence, or begins there.
        wrong += 0.2 * sum(bool(_CUT_SHORT.search(text_of(cell))) for cell in row)
        wrong += len(heights) ** 2 / 1000  # Of two that fit, the more even is the likelier.
    return wrong


def _before_names(cells: Cells, names: int, hints: Hints) -> list[float]:
    """Cuts above a second name: a row that has no value of its own."""
    cuts, held = [], ""
    others = [phrase.middle for i, column in enumerate(cells) if i != names for phrase in column]
    anchors = _anchors(cells, hints)
    if anchors and anchors[0] > _heights(cells)[0] + 1:
        return []
    for line in lines_of(cells[names]):
        text, height, margin = text_of(line), line[0].middle, line[0].size / 4
        is_beside = any(abs(other - height) < margin for other in others)
        is_new = text[0].isupper() and hints.is_name(text) and hints.is_name(held)
        if is_beside and is_new and not hints.is_name(f"{held} {text}"):
            cuts.append(height - margin)
            held = ""
        held = f"{held} {text}".strip()
    return cuts
