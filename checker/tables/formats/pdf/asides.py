"""Text that does not run with the page's own: watermarks, stamps, and text on its side."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from math import hypot

from checker.tables.formats.pdf.annotations import FIELD, FREE_TEXT
from checker.tables.formats.pdf.canvas import Canvas, Glyph
from checker.tables.formats.pdf.page import WORD_GAP, Phrase, Rule, phrases_of, readable


def main_angle(canvas: Canvas) -> int:
    """The direction in which most of a page's text runs."""
    angles = Counter(g.angle for g in canvas.glyphs if not g.angle % 90 and not g.origin)
    return max(angles, key=lambda angle: angles[angle], default=0)


def mark_asides(glyphs: list[Glyph]) -> None:
    """Mark the text of stamps, and of watermarks: slanting, very large, or large and pale."""
    sizes = Counter(round(g.size) for g in glyphs if not g.angle % 90 and g.size > 1)
    usual = max(sizes, key=lambda size: sizes[size], default=10)
    for glyph in glyphs:
        is_large = glyph.size >= 2 * usual and (glyph.size >= 4 * usual or _is_pale(glyph))
        if is_large or glyph.angle % 90 or glyph.origin not in ("", FIELD, FREE_TEXT):
            glyph.is_aside = True


def _is_pale(glyph: Glyph) -> bool:
    return glyph.shade is None or 0.55 < glyph.shade < 0.98


def runs_of(glyphs: list[Glyph]) -> list[str]:
    """Text at any angle or along a curve, in the order in which it was painted."""
    runs: list[str] = []
    for last, glyph in zip([None, *glyphs], glyphs, strict=False):
        gap = 99.0
        if last and glyph.size:
            apart = hypot(glyph.x - last.x, glyph.y - last.y)
            gap = (apart - (glyph.width + last.width) / 2) / glyph.size
        if gap > 3:
            runs.append("")
        runs[-1] += f" {glyph.text}" if gap > WORD_GAP else glyph.text
    return [readable(" ".join(run.split())) for run in runs if run.strip()]


def sideways_phrases(glyphs: list[Glyph], canvas: Canvas, vertical: list[Rule]) -> Iterator[Phrase]:
    """Text that runs up or down, as level phrases at its foot. It may head a narrow column."""
    for angle in (90, 270):
        turned = []
        for glyph in (glyph for glyph in glyphs if glyph.angle == angle):
            x, y = canvas.turned_point((glyph.x, glyph.y), angle)
            turned.append(replace(glyph, x=x, y=y))
        across = [rule.at if angle == 90 else canvas.width - rule.at for rule in vertical]
        for lines in _paragraphs(phrases_of(turned, []), across):
            first, size = lines[0], lines[0].size
            left, right = first.middle - size / 2, lines[-1].middle + size / 2
            foot = canvas.height - min(line.left for line in lines)
            if angle == 270:
                left, right = canvas.width - right, canvas.width - left
                foot = max(line.right for line in lines)
            yield replace(
                next((line for line in lines if line.fault), first),
                text=" ".join(line.text for line in lines),
                left=left,
                right=right,
                middle=foot - size / 2,
            )


def _paragraphs(phrases: list[Phrase], rules: list[float]) -> list[list[Phrase]]:
    """Phrases that stand close under one another, with no rule between them."""
    found: list[list[Phrase]] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.middle):
        for lines in reversed(found):
            last = lines[-1]
            is_close = phrase.middle - last.middle < 1.35 * last.size
            is_under = is_close and phrase.overlap(last.left, last.right) > 0
            if is_under and not any(last.middle < at < phrase.middle for at in rules):
                lines.append(phrase)
                break
        else:
            found.append([phrase])
    return found
