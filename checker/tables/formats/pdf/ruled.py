"""Tables whose columns are divided by rules."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import groupby, pairwise, product
from typing import Any

from pdfplumber import table

from checker.tables.formats.pdf.canvas import Box, bounds
from checker.tables.formats.pdf.page import OVERPRINTED, Drawing, Phrase, Rule, lines_of, text_of
from checker.tables.formats.pdf.rows import Block, Cells, Hints, split_rows
from checker.tables.sheets import Unreadable

MERGED = Unreadable("#MERGED", "is merged with the cell above.")
_TOUCHING = 3.0
# More than any table has: the page is a chart or a drawing.
_MOST_CROSSINGS = 40_000


def ruled_tables(
    page: int, height: float, drawing: Drawing, phrases: list[Phrase], hints: Hints
) -> tuple[list[Block], list[Phrase]]:
    """The ruled tables of a page, and the phrases that are in none of them."""
    blocks = []
    grids = [
        (bounds([p for c in cells for p in (c[:2], c[2:])]), cells) for cells in _grids(drawing)
    ]
    for box, cells in sorted(grids, key=lambda grid: grid[0][1] - grid[0][3]):
        inside = [phrase for phrase in phrases if _holds(box, phrase)]
        rows = list(_rows(cells, inside, hints))
        is_wanted = any(map(hints.is_header, rows)) or any(
            sum(map(hints.is_name, column)) > 1 for column in zip(*rows, strict=True)
        )
        is_frame = any(bottom - top > height / 4 for _, top, _, bottom in cells)
        # A boxed header alone heads a table whose body has no rules.
        is_header = len(rows) == 1 and is_wanted
        if rows and len(rows[0]) > 1 and not is_header and (is_wanted or not is_frame):
            blocks.append(Block(page, box[1], True, rows))
            taken = {id(p) for _, level in _bands(cells, inside) for _, own in level for p in own}
            phrases = [phrase for phrase in phrases if id(phrase) not in taken]
    return sorted(blocks, key=lambda block: block.top), phrases


def _holds(box: Box, phrase: Phrase) -> bool:
    start = min(phrase.centre, phrase.left + phrase.size)  # Long text may run out of its cell.
    return box[0] <= start < box[2] and box[1] <= phrase.middle < box[3]


def _grids(drawing: Drawing) -> list[list[Box]]:
    """The cells of each set of rules that cross."""
    horizontal, vertical = list(drawing.horizontal), list(drawing.vertical)
    if not 0 < (len(horizontal) + 1) * len(vertical) < _MOST_CROSSINGS:
        return []
    for left, top, right, bottom in _outlines(drawing):
        horizontal += [Rule(top, left, right), Rule(bottom, left, right)]
        vertical += [Rule(left, top, bottom), Rule(right, top, bottom)]
    if len(horizontal) < 2 or len(vertical) < 2:
        return []
    edges = [_edge("h", rule.start, rule.at, rule.end, rule.at) for rule in horizontal]
    edges += [_edge("v", rule.at, rule.start, rule.at, rule.end) for rule in vertical]
    edges = table.merge_edges(edges, *[_TOUCHING] * 4)
    edges = [edge for edge in edges if max(edge["width"], edge["height"]) >= _TOUCHING]
    crossings = table.edges_to_intersections(edges, _TOUCHING, _TOUCHING)
    grids = table.cells_to_tables(table.intersections_to_cells(crossings))
    return [[*cells, *_gaps(cells)] for cells in grids]


def _gaps(cells: list[Box]) -> Iterator[Box]:
    """A cell with a broken rule lies between two whole ones of the same height."""
    by_height = sorted(cells, key=lambda box: (box[1], box[3], box[0]))
    for (_, top, left, bottom), after in pairwise(by_height):
        if (top, bottom) == (after[1], after[3]) and after[0] - left > _TOUCHING:
            right = after[0]
            if not any(
                c[0] < right and left < c[2] and c[1] < bottom and top < c[3] for c in cells
            ):
                yield left, top, right, bottom


def _edge(way: str, left: float, top: float, right: float, bottom: float) -> dict[str, Any]:
    place = {"x0": left, "x1": right, "top": top, "bottom": bottom}
    return {"orientation": way, "width": right - left, "height": bottom - top, **place}


def _outlines(drawing: Drawing) -> Iterator[Box]:
    """The box around each set of rules that meet, since many tables have no outer border."""
    sets: list[tuple[set[Rule], list[Rule]]] = []
    alone: dict[tuple[int, int], list[float]] = {}
    for down in drawing.vertical:
        met = {
            across
            for across in drawing.horizontal
            if across.start - _TOUCHING <= down.at <= across.end + _TOUCHING
            and down.start - _TOUCHING <= across.at <= down.end + _TOUCHING
        }
        downs = [down]
        for joined in [found for found in sets if found[0] & met]:
            sets.remove(joined)
            met, downs = met | joined[0], downs + joined[1]
        if met:
            sets.append((met, downs))
        else:
            alone.setdefault((round(down.start), round(down.end)), []).append(down.at)
    # On a middle page, a table may have nothing but the rules between its columns.
    yield from ((min(x), top, max(x), bottom) for (top, bottom), x in alone.items() if len(x) > 3)
    for met, downs in sets:
        left, right = min(rule.start for rule in met), max(rule.end for rule in met)
        yield left, min(rule.start for rule in downs), right, max(rule.end for rule in downs)


def _bands(
    boxes: list[Box], phrases: list[Phrase]
) -> Iterator[tuple[float, list[tuple[Box, list[Phrase]]]]]:
    """Each height at which cells begin, with those cells and their phrases."""
    for top, group in groupby(sorted(boxes, key=lambda box: box[1]), lambda box: box[1]):
        abreast = list(group)
        bottom = max(box[3] for box in abreast)
        level = [phrase for phrase in phrases if top <= phrase.middle < bottom]
        yield top, [(box, [phrase for phrase in level if _holds(box, phrase)]) for box in abreast]


def _rows(boxes: list[Box], phrases: list[Phrase], hints: Hints) -> Iterator[list[str]]:
    lefts = sorted({box[0] for box in boxes})
    for top, abreast in _bands(boxes, phrases):
        cells: Cells = [[] for _ in lefts]
        for box, own in abreast:
            for phrase in own:
                if min(phrase.middle - top, box[3] - phrase.middle) < 0.15 * phrase.size:
                    phrase.fault = "holds text that lies across the rule between two rows."
            _place(own, box, lefts, cells)
        if not any(cells):
            continue
        merged = {lefts.index(box[0]) for box in boxes if box[1] < top < box[3]}
        for row in split_rows(cells, hints, is_ruled=True):
            yield [MERGED if i in merged else _text(cell) for i, cell in enumerate(row)]


def _text(cell: list[Phrase]) -> str:
    """A spreadsheet prints text that is too tall for its row over that of the next."""
    is_overprinted = any(
        below.middle - above.middle < 0.75 * above.size
        and abs(below.size - above.size) < 0.5
        and above.overlap(below.left, below.right) > 2 * above.size
        for upper, lower in pairwise(lines_of(cell))
        for above, below in product(upper, lower)
    )
    text = text_of(cell)
    return Unreadable(text, OVERPRINTED) if is_overprinted else text


def _place(phrases: list[Phrase], box: Box, lefts: list[float], cells: Cells) -> None:
    """A cell's text goes in its first column, unless it plainly stands in several."""
    above: list[Phrase] = []
    is_spread = False
    for line in lines_of(phrases):
        starts = [max(0, bisect_right(lefts, phrase.left + 1) - 1) for phrase in line]
        ends = [bisect_right(lefts, phrase.right - 1) - 1 for phrase in line]
        is_spread = starts == ends and (is_spread or len(set(starts)) == len(line) > 1)
        if not is_spread:
            above += line
            continue
        for phrase, column in zip(line, starts, strict=True):
            cells[column] += [*above, phrase]  # What stands above spans them all.
        above = []
    cells[lefts.index(box[0])] += above
