"""Finding text that is in the file, but that a person cannot see or sees struck out."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise

from PIL import ImageChops

from checker.tables.formats.pdf.canvas import Box, Canvas, Glyph, Point, Shape, grown, holds
from checker.tables.formats.pdf.painting import INVISIBLE
from checker.tables.formats.pdf.rendering import Render

COVERED = "has text that is covered by something else."
STRUCK = "has text that is struck out."

_CLEAR_CONTRAST = 0.25
_FAINTEST_INK = 20  # Of 255.
_PALEST_LINE = 0.9
# With more, the page is a drawing, and rendering it is quicker than comparing them.
_MOST_AREAS = 3_000
# In ems from a character's centre. An underline lies at 0.35 below it, and capitals end 0.4 above.
_STRIKE_ABOVE, _STRIKE_BELOW = 0.22, 0.14


class _Index:
    """A page's letters by height, each with its place in the order of painting."""

    def __init__(self, glyphs: list[Glyph]) -> None:
        letters = [(i, g) for i, g in enumerate(glyphs) if g.text.strip() and not g.is_aside]
        self.letters = sorted(letters, key=lambda pair: pair[1].y)
        self._heights = [glyph.y for _, glyph in self.letters]

    def within(self, box: Box) -> list[tuple[int, Glyph]]:
        left, top, right, bottom = box
        level = self.letters[bisect_left(self._heights, top) : bisect_right(self._heights, bottom)]
        return [pair for pair in level if left <= pair[1].x <= right]


def mark_unseen(canvas: Canvas, render: Render) -> None:
    """Give a fault to covered text, and to text in the colour of what lies behind it.

    Rendering is slow, so it decides only what the shapes and colours leave in question.
    """
    index = _Index(canvas.glyphs)
    areas = [shape for shape in canvas.shapes if shape.is_filled and not shape.is_thin]
    is_drawing = len(areas) > _MOST_AREAS
    paper = None if is_drawing else 1.0
    is_clear = {order: _stands_out(glyph.shade, paper) for order, glyph in index.letters}
    for shape in () if is_drawing else areas:
        for order, glyph in index.within(shape.shown):
            is_under = order < shape.order
            if is_under and shape.is_solid:
                glyph.fault = COVERED
            stands_out = not is_under and _stands_out(glyph.shade, shape.shade)
            is_clear[order] = stands_out and (shape.is_solid or is_clear[order])
    unsure = [glyph for order, glyph in index.letters if not glyph.fault and not is_clear[order]]
    # An annotation is rendered either way, so it is unseen where the page is all one shade.
    if unsure := [glyph for glyph in unsure if glyph.width and glyph.text != "_"]:
        seen = render("all")
        ink = ImageChops.difference(seen, render("all but text"))
        for glyph in unsure:
            core = _core(glyph, seen.width / canvas.width)
            shades = (seen if glyph.origin else ink).crop(core).histogram()
            used = [shade for shade, count in enumerate(shades) if count]
            if used[-1] - (used[0] if glyph.origin else 0) < _FAINTEST_INK:
                glyph.fault = INVISIBLE


def _stands_out(ink: float | None, behind: float | None) -> bool:
    return ink is not None and behind is not None and abs(ink - behind) > _CLEAR_CONTRAST


def _core(glyph: Glyph, scale: float) -> tuple[int, int, int, int]:
    """A character's pixels without its edges, which its neighbours may touch."""
    wide, tall = 0.3 * glyph.width, 0.38 * glyph.size
    if not glyph.text.isalnum():
        wide, tall = 0.5 * glyph.width, 0.55 * glyph.size
    if glyph.angle % 180:
        wide, tall = tall, wide
    left, top = int((glyph.x - wide) * scale), int((glyph.y - tall) * scale)
    return left, top, int((glyph.x + wide) * scale) + 1, int((glyph.y + tall) * scale) + 1


def mark_struck(canvas: Canvas) -> None:
    """Give a fault to level text that a line runs through, or that an annotation strikes out."""
    index = _Index(canvas.glyphs)
    for box in canvas.struck:
        for _, glyph in index.within(box):
            glyph.fault = STRUCK
    solids = [(at, shape) for at, shape in enumerate(canvas.shapes) if shape.is_solid]
    solids = [(at, shape) for at, shape in solids if not shape.is_thin][-_MOST_AREAS:]
    for drawn, shape in enumerate(canvas.shapes):
        for start, end in _lines(shape):
            for glyph in _crossed(start, end, index):
                is_painted_over = any(
                    at > drawn and holds(solid.shown, glyph.x, glyph.y) for at, solid in solids
                )
                if (
                    holds(grown(shape.shown, glyph.size / 4), glyph.x, glyph.y)
                    and not is_painted_over
                ):
                    glyph.fault = STRUCK
    for before, glyph in pairwise(canvas.glyphs):
        if glyph.text in ("\u0335", "\u0336"):  # A stroke that is typed over its letter.
            before.fault = STRUCK


def _lines(shape: Shape) -> Iterator[tuple[Point, Point]]:
    """The strokes of a shape that could strike text out. An outline around something cannot."""
    left, top, right, bottom = shape.box
    if (shape.shade or 0) > _PALEST_LINE or not shape.points:
        return
    if shape.is_thin:
        yield (left, (top + bottom) / 2), (right, (top + bottom) / 2)
    elif shape.is_stroked and not shape.is_filled and shape.points[0] != shape.points[-1]:
        yield from ((min(pair), max(pair)) for pair in pairwise(shape.points))


def _crossed(start: Point, end: Point, index: _Index) -> Iterator[Glyph]:
    (left, y), length = start, end[0] - start[0]
    if length <= 3 or abs(slope := (end[1] - y) / length) > 2:
        return
    for _, glyph in index.within((left, min(y, end[1]) - 5, end[0], max(y, end[1]) + 5)):
        below = (y + slope * (glyph.x - left) - glyph.y) / glyph.size
        reach = abs(slope) * glyph.width / glyph.size / 2
        is_through = -_STRIKE_ABOVE - reach < below < _STRIKE_BELOW + reach
        if is_through and not glyph.angle and glyph.text.isalnum():
            yield glyph
