"""A picture of a page as phrases and rules, like those of a PDF's own text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from unicodedata import normalize

import cv2
import numpy as np
from PIL import Image

from checker.tables.formats.pdf.hidden import STRUCK
from checker.tables.formats.pdf.page import Drawing, Phrase, Rule, joined
from checker.tables.formats.pdf.scans.cleaning import EM, INK, blots, cleaned, find_rules
from checker.tables.formats.pdf.scans.engine import (
    Area,
    Pixels,
    Reading,
    box_of,
    find_lines,
    read_lines,
)
from checker.tables.formats.pdf.scans.pieces import Piece, pieces_of
from checker.tables.formats.pdf.scans.stamps import is_slanting, read_stamps

UNCLEAR = "is not clear enough in the scan to be read for certain."

# The engine's confidence, from 0 to 1: in each digit, and on average in a piece's characters.
_CERTAIN = 0.98
_SURE_OF_DIGIT = 0.9
_SURE_OF_WORDS = 0.7
_MOST_PIECES = 3_000
_FIGURE = re.compile(r"-?[0-9]+(?:[.,/][0-9]+)*")
# A letter that looks like a digit, and stands where one could: 1O00, l25, or an O alone.
_LOOKS_LIKE_DIGIT = re.compile(r"[0-9][OoIl|](?![a-z]{2})|(?<![A-Za-z]{2})[OoIl|][0-9]|^[Oo]$")
_WIDE_FORMS = re.compile("[\uff01-\uff5e]")


@dataclass(slots=True)
class Scan:
    phrases: list[Phrase]
    drawing: Drawing
    height: float
    is_blank: bool
    asides: list[str]
    """The words of stamps and watermarks."""


def read_scan(picture: Image.Image, scale: float, fewest_marks: int) -> Scan:
    """Read a grey picture that has `scale` pixels to the point, whichever way up it is.

    One with fewer than `fewest_marks` of ink is taken as blank, which spares loading the engine.
    """
    page, factor = cleaned(np.asarray(picture))
    is_blank = sum(box[3] - box[1] > EM / 3 for box in blots(page < INK)) < fewest_marks
    found = [] if is_blank else find_lines(page, 0.75)
    asides = [] if is_blank else read_stamps(page, found)
    page, lines = _upright(page, [box_of(line) for line in found if not is_slanting(line)])
    horizontal, vertical, bare = find_rules(page, lines)
    phrases = _sideways(bare, [line for line in lines if _is_tall(line)])
    pieces = pieces_of(bare, [line for line in lines if not _is_tall(line)], vertical)
    is_text = lines and len(pieces) <= _MOST_PIECES
    phrases = [*phrases, *_phrases(pieces, bare, page)] if is_text else []
    scale *= factor
    for phrase in phrases:
        phrase.left, phrase.right = phrase.left / scale, phrase.right / scale
        phrase.middle, phrase.size = phrase.middle / scale, phrase.size / scale
    across = [Rule((b[1] + b[3]) / 2 / scale, b[0] / scale, b[2] / scale) for b in horizontal]
    down = [Rule((b[0] + b[2]) / 2 / scale, b[1] / scale, b[3] / scale) for b in vertical]
    return Scan(
        phrases, Drawing(joined(across), joined(down), []), len(page) / scale, is_blank, asides
    )


def _is_tall(line: Area) -> bool:
    return line[3] - line[1] > max(1.5 * (line[2] - line[0]), 1.8 * EM)


def _cut(page: Pixels, box: Area) -> Pixels:
    return page[max(0, box[1]) : box[3], max(0, box[0]) : box[2]]


def _turned(page: Pixels, lines: list[Area]) -> tuple[Pixels, list[Area]]:
    """A quarter turn anticlockwise."""
    wide = page.shape[1]
    boxes = [(top, wide - right, bottom, wide - left) for left, top, right, bottom in lines]
    return np.ascontiguousarray(np.rot90(page)), boxes


def _upright(page: Pixels, lines: list[Area]) -> tuple[Pixels, list[Area]]:
    """Lines of text are wider than they are tall, and read better the right way up."""
    if sum((right - left) - (bottom - top) for left, top, right, bottom in lines) < 0:
        page, lines = _turned(page, lines)
    longest = sorted(lines, key=lambda line: line[0] - line[2])[:4]
    samples = [_cut(page, line)[:, : 8 * EM] for line in longest]
    as_is, inverted = (
        sum(sure > _SURE_OF_DIGIT for reading in read_lines(way) for sure in reading.confidences)
        for way in (samples, [np.rot90(sample, 2) for sample in samples])
    )
    return _turned(*_turned(page, lines)) if inverted > as_is else (page, lines)


def _sideways(page: Pixels, lines: list[Area]) -> list[Phrase]:
    """Read and erase headers that run up or down. Other tall boxes hold a column of digits."""
    phrases = []
    for line in lines:
        readings = read_lines([np.rot90(_cut(page, line), turns) for turns in (1, 3)])
        best = max(readings, key=lambda reading: reading.confidence)
        if best.confidence > _SURE_OF_DIGIT and re.search("[A-Za-z]{3}", best.text):
            centre = (line[0] + line[2]) / 2
            phrases.append(
                Phrase(best.text, centre - EM / 2, centre + EM / 2, line[3] - EM, EM, "")
            )
            _cut(page, line)[:] = 255
    return phrases


def _framed(piece: Piece, page: Pixels, margin: float, stretch: float) -> Pixels:
    """A piece alone, with `margin` ems of white around it."""
    left, top, right, bottom = piece.box
    own = _cut(page, (left - 2, top - 2, right + 2, bottom + 2))
    above = max(0, round(top - piece.baseline + (0.75 + margin) * piece.size))
    below = max(0, round(piece.baseline + (0.1 + margin) * piece.size - bottom))
    side = round(0.3 * piece.size)
    framed = cv2.copyMakeBorder(own, above, below, side, side, cv2.BORDER_CONSTANT, value=(255,))
    return cv2.resize(framed, None, fx=stretch, fy=1)


def _phrases(pieces: list[Piece], bare: Pixels, page: Pixels) -> Iterator[Phrase]:
    """Figures that stand alone or are not quite sure are read twice, and both readings must agree.

    Pieces are stretched, since the engine runs narrow characters together: 1000 as 10.
    """
    for dash in (piece for piece in pieces if piece.is_dash):
        yield _phrase(dash, "-", "")
    pieces = [piece for piece in pieces if not piece.is_dash]
    readings = read_lines([_framed(piece, bare, 0.2, 1.2) for piece in pieces])
    twice = [index for index, piece in enumerate(pieces) if _needs_second(piece, readings[index])]
    again = read_lines([_framed(pieces[index], bare, 0.45, 1.6) for index in twice])
    seconds = dict(zip(twice, again, strict=True))
    for index, (piece, reading) in enumerate(zip(pieces, readings, strict=True)):
        text = _plain(reading.text)
        fault = "" if _is_clear(reading, seconds.get(index)) else UNCLEAR
        yield _phrase(piece, text or "?", STRUCK if _is_struck(piece, text, page) else fault)


def _phrase(piece: Piece, text: str, fault: str) -> Phrase:
    middle = piece.baseline - 0.29 * piece.size
    return Phrase(text, piece.box[0], piece.box[2], middle, piece.size, "", fault)


def _needs_second(piece: Piece, reading: Reading) -> bool:
    is_short = piece.box[2] - piece.box[0] < 6 * piece.size
    return bool(_figures(reading.text)) and (is_short or _least_sure_digit(reading) < _CERTAIN)


def _is_clear(first: Reading, second: Reading | None) -> bool:
    if first.confidence < _SURE_OF_WORDS or _LOOKS_LIKE_DIGIT.search(_plain(first.text)):
        return False
    if second is None:
        return True
    least, most = sorted(map(_least_sure_digit, (first, second)))
    is_sure = least >= _SURE_OF_WORDS and most >= _SURE_OF_DIGIT
    return is_sure and _figures(first.text) == _figures(second.text)


def _plain(text: str) -> str:
    """The engine knows Chinese too, and may give its wide forms of commas and brackets."""
    text = text.replace("°℃", "℃")
    return " ".join(_WIDE_FORMS.sub(lambda found: normalize("NFKC", found[0]), text).split())


def _figures(text: str) -> list[str]:
    return _FIGURE.findall(_plain(text).replace(" ", ""))


def _least_sure_digit(reading: Reading) -> float:
    characters = zip(reading.text, reading.confidences, strict=False)
    return min((sure for character, sure in characters if character.isdigit()), default=0)


def _is_struck(piece: Piece, text: str, page: Pixels) -> bool:
    """Whether an unbroken stroke runs through the middle of several letters, or past one."""
    left, _, right, _ = piece.box
    top, bottom = (round(piece.baseline - ems * piece.size) for ems in (0.48, 0.2))
    length = round(min(2.4 * piece.size, max(right - left - 2, 1.05 * piece.size)))
    band = (_cut(page, (left - EM // 2, top, right + EM // 2, bottom)) < 0.7 * INK).astype(np.uint8)
    if not band.size or not any(map(str.isalnum, text)):
        return False
    stroke = np.ones((1, length), np.uint8)
    return bool(cv2.erode(band, stroke, borderType=cv2.BORDER_CONSTANT, borderValue=(0,)).any())
