"""Notes, stamps and form fields. A viewer paints them over the page, and so do we."""

import re
import textwrap
from collections.abc import Iterator
from typing import Any

from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream
from pdfminer.utils import apply_matrix_pt

from checker.tables.formats.pdf.canvas import Box, Canvas, Glyph, Shape, area, bounds, common
from checker.tables.formats.pdf.opening import array, dictionary, string
from checker.tables.formats.pdf.painting import Painter, placed, shade_of

FIELD, FREE_TEXT = "Widget", "FreeText"
"""The annotations whose text is read with the page's own."""

_HIDDEN = 0b100010  # The flags Hidden and NoView.
_PUSH_BUTTON = 1 << 16
_STRIKING = ("StrikeOut", "Redact")
_MARKING = ("Highlight", "Underline", "Squiggly", "Text", "FileAttachment", "Link")
_DEEPEST_FIELD = 20
_TAG = re.compile(r"<[^<>]*>")

Annotation = dict[str, Any]


def paint_annotations(page: PDFPage, painter: Painter) -> Iterator[tuple[str, bool]]:
    """Add a page's annotations to its canvas.

    Gives those of their words that are not painted, each with whether it is a doubt.
    """
    canvas = painter.canvas
    for note in map(_with_inherited, array(page.annots)):
        kind, words = string(note.get("Subtype")), _words(note)
        corners = array(note.get("Rect"))
        box = bounds([(corners[0], corners[1]), (corners[2], corners[3])]) if corners else (0,) * 4
        is_hidden = note.get("F", 0) & _HIDDEN
        if is_hidden or not area(common(placed(box, painter.matrix), canvas.box)):
            if words and kind != "Popup":
                yield f"A note or field that is not shown: {words}", True
            continue
        first = len(canvas.glyphs)
        _paint(note, kind, box, painter)
        shown = "".join(glyph.text for glyph in canvas.glyphs[first:])
        if kind == "Stamp" and not shown and not words:
            words = f"Stamp: {string(note.get('Name')).lstrip('#') or 'without text'}"
        if not words or _squeezed(words) in _squeezed(shown):
            continue
        if kind == FIELD and string(note.get("FT")) == "Tx" and _digits(words) != _digits(shown):
            for glyph in canvas.glyphs[first:]:
                glyph.fault = f"is a form field that holds {words}, but shows something else."
        yield words, False


def _with_inherited(note: Any) -> Annotation:
    """A field takes its name, type and value from its parents."""
    found = parent = dictionary(note)
    for _ in range(_DEEPEST_FIELD if string(found.get("Subtype")) == FIELD else 0):
        if not (parent := dictionary(parent.get("Parent"))):
            break
        found = {key: parent[key] for key in parent.keys() & {"FT", "V", "T", "Ff"}} | found
    return found


def _words(note: Annotation) -> str:
    if string(note.get("Subtype")) != FIELD:
        words = string(note.get("Contents")) or _TAG.sub(" ", string(note.get("RC")))
        words = f"{words} {string(note.get('OverlayText'))}"
    elif string(note.get("FT")) == "Btn":
        words = f"{string(note.get('T'))}: {string(note.get('AS'))}" if _is_ticked(note) else ""
    else:
        words = string(note.get("V")) or ", ".join(map(string, array(note.get("V"))))
    return " ".join(words.split())


def _is_ticked(note: Annotation) -> bool:
    return string(note.get("AS")) not in ("", "Off")


def _paint(note: Annotation, kind: str, box: Box, painter: Painter) -> None:
    canvas, on_page = painter.canvas, placed(box, painter.matrix)
    appearance = dictionary(note.get("AP")).get("N")
    appearance = dictionary(appearance).get(string(note.get("AS")), appearance)
    if kind in _STRIKING:
        corners = _points(note.get("QuadPoints"), painter)
        marked = [bounds(corners[i : i + 4]) for i in range(0, len(corners), 4)]
        canvas.struck += marked or [on_page]
    elif kind == "Highlight":
        canvas.shapes.append(Shape(on_page, on_page, len(canvas.glyphs)))
    elif string(note.get("FT")) == "Btn" and not note.get("Ff", 0) & _PUSH_BUTTON:
        # Its tick is a letter of a symbol font, which would be read as a 4 or an 8.
        _type("☒" if _is_ticked(note) else "☐", on_page, kind, canvas)
    elif kind not in _MARKING:
        first = len(canvas.glyphs)
        if isinstance(appearance, PDFStream) and appearance.get("BBox"):
            painter.paint_appearance(appearance, box, kind, is_faint=note.get("CA", 1) < 1)
        else:
            _paint_without_appearance(note, kind, on_page, painter)
        if kind in (FIELD, FREE_TEXT) and len(canvas.glyphs) == first:
            _type(_words(note), on_page, kind, canvas)


def _paint_without_appearance(note: Annotation, kind: str, box: Box, painter: Painter) -> None:
    """The background and lines that a viewer makes up from an annotation's settings."""
    shapes, order = painter.canvas.shapes, len(painter.canvas.glyphs)
    background = note.get("C") if kind == FREE_TEXT else dictionary(note.get("MK")).get("BG")
    if colour := array(background or note.get("IC")):
        is_solid = kind in (FIELD, FREE_TEXT, "Square") and note.get("CA", 1) == 1
        shapes.append(Shape(box, box, order, is_solid=is_solid, shade=shade_of(colour)))
    for line in (note.get("L"), note.get("Vertices"), *array(note.get("InkList"))):
        if points := _points(line, painter):
            around = bounds(points)
            shapes.append(Shape(around, around, order, False, True, points=points))


def _points(numbers: Any, painter: Painter) -> list[tuple[float, float]]:
    pairs = zip(array(numbers)[::2], array(numbers)[1::2], strict=False)
    return [apply_matrix_pt(painter.matrix, pair) for pair in pairs]


def _type(text: str, box: Box, origin: str, canvas: Canvas) -> None:
    """Set text in a box, small enough to stay within it."""
    left, top, right, bottom = box
    size = min(9, 0.8 * (bottom - top), (area(box) / max(1, len(text))) ** 0.5)
    lines = textwrap.wrap(text, max(1, int((right - left) / size * 2)), break_on_hyphens=False)
    for row, line in enumerate(lines):
        y = (top + bottom) / 2 + (row - (len(lines) - 1) / 2) * 1.1 * size
        for column, letter in enumerate(line):
            x = left + (column + 0.5) * size / 2
            canvas.glyphs.append(Glyph(letter, x, y, size / 2, size, 0, "", 0, origin))


def _squeezed(text: str) -> str:
    return "".join(text.split())


def _digits(text: str) -> str:
    """A field may format its number: 1000 as 1,000.00."""
    return re.sub("[^0-9]", "", text).strip("0")
