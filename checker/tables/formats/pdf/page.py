"""What is drawn on a page: phrases of text, and the rules and shading between them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from unicodedata import normalize

from checker.tables.formats.pdf.annotations import FREE_TEXT
from checker.tables.formats.pdf.canvas import THICKEST_RULE, Box, Glyph, Shape
from checker.tables.sheets import Unreadable

OVERPRINTED = "is printed over another row's text."

# Distances that depend on the type are in ems; the others are in points.
_SAME_LINE = 0.4
WORD_GAP = 0.15
_PHRASE_GAP = 0.55
_FIXED_PITCH_GAP = 0.9
_SHORTEST_RULE = 3.0
_FIXED_PITCH = re.compile("mono|courier|consol", re.IGNORECASE)
_NUMBER = re.compile(r"[0-9][0-9.,/%-]*")
_RAISED = str.maketrans("0123456789()o", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾°")
# Word stores the Symbol font's characters at U+F000 plus their code.
_SYMBOL_FONT = {0xF000 + code: chr(code) for code in range(0x20, 0x40)} | {
    0xF000 + code: sign
    for code, sign in zip(b"\xb0\xb1\xb4\xa3\xb3\xb7\xaemWDd~", "°±×≤≥•→µΩΔδ~", strict=True)
}


@dataclass(slots=True)
class Phrase:
    """Words that stand together on one line. `middle` is measured down from the page's top."""

    text: str
    left: float
    right: float
    middle: float
    size: float
    font: str
    fault: str = ""
    """Why its text cannot be trusted."""
    is_note: bool = False
    """Whether it was typed onto the finished page."""

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    def overlap(self, left: float, right: float) -> float:
        """The width that it shares with a span; the distance to it, negated, if they are apart."""
        return min(self.right, right) - max(self.left, left)


@dataclass(frozen=True, slots=True)
class Rule:
    """A line from `start` to `end`, `at` a height if it is horizontal, or else from the left."""

    at: float
    start: float
    end: float


@dataclass(slots=True)
class Drawing:
    horizontal: list[Rule]
    vertical: list[Rule]
    shading: list[Rule]
    """The upper and lower edges of filled areas."""


Line = list[Phrase]


def drawing_of(shapes: list[Shape]) -> Drawing:
    """The rules of a page, however its program drew them."""
    boxes: list[Box] = []
    shading = []
    for shape in (shape for shape in shapes if 0 < len(shape.points) < 10):
        left, top, right, bottom = shape.box
        if shape.is_thin:
            boxes.append(shape.box)
        elif shape.is_stroked and shape.is_rectangle:
            boxes += [(left, y, right, y) for y in (top, bottom)]
            boxes += [(x, top, x, bottom) for x in (left, right)]
        elif shape.is_filled:
            shading += [Rule(top, left, right), Rule(bottom, left, right)]
    wide = [Rule((b[1] + b[3]) / 2, b[0], b[2]) for b in boxes if b[2] - b[0] >= b[3] - b[1]]
    tall = [Rule((b[0] + b[2]) / 2, b[1], b[3]) for b in boxes if b[2] - b[0] <= b[3] - b[1]]
    return Drawing(joined(wide), joined(tall), joined(shading, 0.5))


def joined(pieces: list[Rule], tolerance: float = THICKEST_RULE) -> list[Rule]:
    """Dashes, double lines and each cell's own border, as whole rules."""
    tracks: list[list[Rule]] = []
    for piece in sorted(pieces, key=lambda rule: rule.at):
        if not tracks or piece.at - tracks[-1][0].at > tolerance:
            tracks.append([])
        tracks[-1].append(piece)
    rules: list[Rule] = []
    for track in tracks:
        at, first = track[0].at, len(rules)
        for piece in sorted(track, key=lambda rule: rule.start):
            if len(rules) > first and piece.start <= rules[-1].end + THICKEST_RULE:
                rules[-1] = Rule(at, rules[-1].start, max(rules[-1].end, piece.end))
            else:
                rules.append(Rule(at, piece.start, piece.end))
    return [rule for rule in rules if rule.end - rule.start > _SHORTEST_RULE]


def phrases_of(glyphs: list[Glyph], vertical: list[Rule]) -> list[Phrase]:
    """Level glyphs as phrases."""
    _mark_unspaced(glyphs)
    done: list[Phrase] = []
    for band in _bands([glyph for glyph in glyphs if glyph.text.strip()]):
        growing: list[tuple[Phrase, Glyph]] = []
        for glyph in sorted(band, key=lambda glyph: glyph.x - glyph.width / 2):
            level = [
                index
                for index, (phrase, _) in enumerate(growing)
                if abs(glyph.y - phrase.middle) < _SAME_LINE * max(phrase.size, glyph.size)
            ]
            if own := [index for index in level if _continues(growing[index][0], glyph, vertical)]:
                if len(own) > 1:
                    own.sort(key=lambda index: abs(glyph.y - growing[index][0].middle))
                phrase, last = growing.pop(own[0])
                _append(phrase, glyph, last)
            else:
                for index in reversed(level):
                    if growing[index][0].is_note == (glyph.origin == FREE_TEXT):
                        growing.pop(index)
                done.append(phrase := _begun(glyph))
            phrase.fault = glyph.fault or phrase.fault
            growing.append((phrase, glyph))
    for phrase in done:
        phrase.text = readable(phrase.text)
    return done


def readable(text: str) -> str:
    """Text without ligatures, and with the Symbol font's signs as the usual ones."""
    if text.isascii():
        return text
    return re.sub("[ﬀ-ﬆ]", lambda found: normalize("NFKC", found[0]), text).translate(_SYMBOL_FONT)


def _bands(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """Glyphs in bands across the page, so far apart that no phrase can lie in two."""
    reach = _SAME_LINE * max((glyph.size for glyph in glyphs), default=0)
    band_at: dict[float, list[Glyph]] = {}
    bands: list[list[Glyph]] = []
    heights = sorted({glyph.y for glyph in glyphs})
    for above, height in zip([-1e9, *heights], heights, strict=False):
        if height - above >= reach:
            bands.append([])
        band_at[height] = bands[-1]
    for glyph in glyphs:
        band_at[glyph.y].append(glyph)
    return bands


def _mark_unspaced(glyphs: list[Glyph]) -> None:
    """Where spaces are printed, a gap without one may be the edge of a cell."""
    if sum(glyph.text == " " for glyph in glyphs) > len(glyphs) / 40:
        for before, glyph in pairwise(glyphs):
            glyph.is_unspaced = bool(before.text.strip())


def _begun(glyph: Glyph) -> Phrase:
    left, right = glyph.x - glyph.width / 2, glyph.x + glyph.width / 2
    is_note = glyph.origin == FREE_TEXT
    return Phrase(glyph.text, left, right, glyph.y, glyph.size, glyph.font, is_note=is_note)


def _continues(phrase: Phrase, glyph: Glyph, vertical: list[Rule]) -> bool:
    left = glyph.x - glyph.width / 2
    gap = left - phrase.right
    if phrase.is_note != (glyph.origin == FREE_TEXT):
        return False
    if gap < min(0.5, WORD_GAP * phrase.size):
        return True
    widest = _FIXED_PITCH_GAP if _FIXED_PITCH.search(phrase.font) else _PHRASE_GAP
    if gap > widest * max(phrase.size, glyph.size):
        return False
    # A spreadsheet sets a number hard against the text of the next cell.
    if glyph.is_unspaced and gap > WORD_GAP * phrase.size and _NUMBER.fullmatch(phrase.text):
        return False
    return not any(
        phrase.right - 1 < rule.at < left + 1 and rule.start < phrase.middle < rule.end
        for rule in vertical
    )


def _append(phrase: Phrase, glyph: Glyph, last: Glyph) -> None:
    text, left = glyph.text, glyph.x - glyph.width / 2
    step = left - last.x + last.width / 2
    if text == last.text and step < 0.3 * last.width:
        return  # Printed twice, to look bold.
    is_over = step < 0.3 * min(last.width, glyph.width)
    if is_over and (text + last.text).isalnum() and abs(glyph.size - last.size) < 0.5:
        phrase.fault = phrase.fault or OVERPRINTED
    if glyph.size < 0.87 * phrase.size and glyph.y < phrase.middle - 0.1 * phrase.size:
        text = text.translate(_RAISED)  # A footnote's mark must not become a digit.
    elif glyph.size > phrase.size / 0.87:
        if glyph.y > phrase.middle + 0.1 * glyph.size:
            phrase.text = phrase.text.translate(_RAISED)
        phrase.size, phrase.middle = glyph.size, glyph.y
    is_apart = left - phrase.right > WORD_GAP * phrase.size
    phrase.text += f" {text}" if is_apart else text
    phrase.right = max(phrase.right, left + glyph.width)


def lines_of(phrases: Iterable[Phrase]) -> list[Line]:
    """Phrases by line, from the top down and from left to right."""
    lines: list[Line] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.middle):
        if not lines or phrase.middle - lines[-1][0].middle > 0.3 * phrase.size:
            lines.append([])
        lines[-1].append(phrase)
    return [sorted(line, key=lambda phrase: phrase.left) for line in lines]


def text_of(phrases: Iterable[Phrase]) -> str:
    lines = lines_of(phrases)
    text = "\n".join(" ".join(phrase.text for phrase in line) for line in lines)
    fault = next((phrase.fault for phrase in flat(lines) if phrase.fault), "")
    if len({phrase.is_note for phrase in flat(lines)}) > 1:
        fault = "has a note typed beside its printed text."
    return Unreadable(text, fault) if fault else text


def flat(lines: Iterable[Line]) -> Iterator[Phrase]:
    return (phrase for line in lines for phrase in line)
