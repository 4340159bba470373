"""The pictures on a page, and which of them may be scans."""

import hashlib
import re
from dataclasses import dataclass

from PIL import Image, ImageFilter

from checker.tables.formats.pdf.canvas import Box, Canvas, area, bounds, common, grown, holds
from checker.tables.formats.pdf.page import Phrase
from checker.tables.formats.pdf.rendering import Render

_CAPTION = re.compile(r"(?i)table\b|.*\b(results?|summary)\b")
# Shares of the page's area.
_WHOLE_PAGE = 0.6
_MOST_OF_A_PAGE = 0.4
_SMALLEST_TABLE = 0.015
_LARGEST_SIGN = 20  # Points.
_FEW_LETTERS = 150
_MANY_OUTLINES = 150
_MOST_PICTURES = 300


@dataclass(slots=True)
class Picture:
    box: Box
    sha256: str


def pictures_of(canvas: Canvas) -> list[Picture]:
    """Those that touch are one, since some programs cut a picture into strips or layers."""
    shapes = [s for s in canvas.shapes if s.picture is not None and area(s.shown)]
    reach = 1 if len(shapes) <= _MOST_PICTURES else max(canvas.box)
    groups: list[tuple[Box, list[bytes]]] = []
    for shape in shapes:
        assert shape.picture is not None
        content = shape.picture.rawdata or shape.picture.data or b""
        box, hashes = shape.shown, [hashlib.sha256(content).digest()]
        for other in [group for group in groups if area(common(grown(box, reach), group[0]))]:
            groups.remove(other)
            box, hashes = bounds([box[:2], box[2:], other[0][:2], other[0][2:]]), other[1] + hashes
        groups.append((box, hashes))
    found = [Picture(box, _one_hash(hashes)) for box, hashes in groups if min(_sides(box)) > 3]
    # Bullets and signs are often pictures. Those of a page are listed as one.
    signs = [picture for picture in found if max(_sides(picture.box)) < _LARGEST_SIGN]
    found = [picture for picture in found if picture not in signs]
    hashes = sorted({bytes.fromhex(sign.sha256) for sign in signs})
    return [*found, Picture(signs[0].box, _one_hash(hashes))] if signs else found


def _one_hash(hashes: list[bytes]) -> str:
    return hashlib.sha256(b"".join(hashes)).hexdigest() if hashes[1:] else hashes[0].hex()


def _sides(box: Box) -> tuple[float, float]:
    return box[2] - box[0], box[3] - box[1]


def has_no_usable_text(canvas: Canvas) -> bool:
    """Whether a page's letters are drawn as outlines, or its fonts do not say what they are."""
    letters = [glyph for glyph in canvas.glyphs if glyph.text.strip()]
    usable = sum(glyph.text != "\ufffd" and not glyph.fault for glyph in letters)
    if sum(glyph.text == "\ufffd" for glyph in letters) > max(usable, 20):
        return True
    outlines = sum(s.is_filled and len(s.points) > 9 and area(s.box) < 400 for s in canvas.shapes)
    return outlines > max(_MANY_OUTLINES, usable)


def is_whole_page(picture: Picture, canvas: Canvas) -> bool:
    return not canvas.glyphs or area(picture.box) > _WHOLE_PAGE * area(canvas.box)


def may_hold_text(picture: Picture, canvas: Canvas, render: Render) -> bool:
    """Whether a picture could be a scan. A logo, a photograph or a letterhead is none.

    `render` gives its part of the page.
    """
    is_small = area(picture.box) < _SMALLEST_TABLE * area(canvas.box)
    if is_small or max(_sides(picture.box)) < min(_sides(canvas.box)) / 4:
        return False
    letters = [glyph for glyph in canvas.glyphs if holds(picture.box, glyph.x, glyph.y)]
    if any(not glyph.fault and not glyph.is_aside for glyph in letters):
        # Text on stationery makes most of what is seen. Text over a scan adds little to it.
        return _edges(render("all")) <= 2 * _edges(render("pictures"))
    if letters or area(picture.box) > _MOST_OF_A_PAGE * area(canvas.box):
        return True
    shades = render("all").histogram()
    return sum(shades[150:]) > 0.5 * sum(shades)


def is_surely_a_scan(box: Box, canvas: Canvas, phrases: list[Phrase]) -> bool:
    """Without OCR: whether a picture fills a bare page, hides text or has a table's caption."""
    is_bare = sum(len(phrase.text) for phrase in phrases if not phrase.fault) < _FEW_LETTERS
    top = box[1]
    return (
        (is_bare and area(box) > _MOST_OF_A_PAGE * area(canvas.box))
        or any(phrase.fault and holds(box, phrase.centre, phrase.middle) for phrase in phrases)
        or any(0 < top - p.middle < 5 * p.size and _CAPTION.match(p.text) for p in phrases)
    )


def _edges(image: Image.Image) -> int:
    """How much detail there is, apart from the margins, where stationery has its ornaments."""
    left, top = image.width // 8, image.height // 8
    edges = image.filter(ImageFilter.FIND_EDGES)
    return sum(edges.crop((left, top, image.width - left, image.height - top)).histogram()[100:])
