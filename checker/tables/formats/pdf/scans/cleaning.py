"""Making a scanned page straight, evenly white and of one size, and finding its rules."""

import cv2
import numpy as np

from checker.tables.formats.pdf.scans.engine import Area, Pixels

EM = 28
"""The size in pixels of a cleaned page's usual type."""
INK = 165
"""A cleaned page's pixels are ink if they are darker than this."""

_USUAL_LETTER = 0.62 * EM
_MOST_PIXELS = 12_000_000
_MOST_SKEW = 12  # Degrees.
_FAINTEST_RULE = 30


def cleaned(page: Pixels) -> tuple[Pixels, float]:
    """The page with level black text on white, and the factor by which it was enlarged."""
    ink = _whitened(page, max(page.shape) // 40) < INK
    heights = [b - t for left, t, right, b in blots(ink) if 4 < b - t > (right - left) / 4]
    factor = min(_USUAL_LETTER / float(np.median(heights) if heights else _USUAL_LETTER), 3)
    factor = min(max(factor, 0.3), (_MOST_PIXELS / page.size) ** 0.5)
    way = cv2.INTER_AREA if factor < 1 else cv2.INTER_CUBIC
    size = [max(1, round(side * factor)) for side in page.shape[::-1]]
    page = cv2.resize(page, size, interpolation=way)
    page = _straightened(page, _skew(ink))
    page = _whitened(_without_dark_bands(page), EM)
    return np.pad(page, EM, constant_values=255), factor


def blots(ink: Pixels) -> list[Area]:
    """The box around each connected piece of ink."""
    stats = cv2.connectedComponentsWithStats(ink.astype(np.uint8))[2][1:].tolist()
    return [(left, top, left + wide, top + tall) for left, top, wide, tall, _ in stats]


def _brush(wide: float, tall: float) -> Pixels:
    return np.ones((int(tall) | 1, int(wide) | 1), np.uint8)


def _whitened(page: Pixels, reach: int) -> Pixels:
    """Without shadows and shading wider than `reach`, and with faint print made black."""
    paper = cv2.morphologyEx(cv2.blur(page, (3, 3)), cv2.MORPH_CLOSE, _brush(reach, reach))
    even = cv2.divide(page, np.maximum(paper, 1), scale=255)
    even[paper < 40] = 255
    marks = even[even < 200]
    black = min(float(np.percentile(marks, 5)), 130) if marks.size else 0
    return cv2.LUT(even, np.interp(range(256), (black, 240), (0, 255)).astype(np.uint8))


def _skew(ink: Pixels) -> float:
    """The angle at which the ink gathers most sharply into lines, across or down."""
    down, across = (axis[:: max(1, len(axis) // 60_000)] for axis in np.nonzero(ink))
    if not len(down):
        return 0

    def sharpness(degrees: float) -> float:
        sine, cosine = np.sin(np.radians(degrees)), np.cos(np.radians(degrees))
        lines = down * cosine - across * sine, across * cosine + down * sine
        counts = (np.bincount((line - line.min()).astype(int) // 2) for line in lines)
        return float(sum((np.diff(count) ** 2).sum() for count in counts))

    rough = max(np.arange(-_MOST_SKEW, _MOST_SKEW, 0.25), key=sharpness)
    return float(max(np.arange(rough - 0.25, rough + 0.25, 0.025), key=sharpness))


def _straightened(page: Pixels, degrees: float) -> Pixels:
    if abs(degrees) < 0.04:
        return page
    tall, wide = page.shape
    sine = abs(np.sin(np.radians(degrees)))
    turn = cv2.getRotationMatrix2D((wide / 2, tall / 2), degrees, 1)
    turn[:, 2] += tall * sine / 2, wide * sine / 2
    size, paper = (
        (int(wide + tall * sine), int(tall + wide * sine)),
        float(np.median(page[::8, ::8])),
    )
    return cv2.warpAffine(page, turn, size, flags=cv2.INTER_CUBIC, borderValue=(paper,))


def _without_dark_bands(page: Pixels) -> Pixels:
    """A header of white text on a dark band becomes black on white, with a rule around it."""
    dark = (page < 0.55 * np.percentile(page[::8, ::8], 75)).astype(np.uint8)
    page = page.copy()
    for left, top, right, bottom in blots(cv2.morphologyEx(dark, cv2.MORPH_OPEN, _brush(5, 5))):
        inner = np.s_[top + 3 : bottom - 3, left + 3 : right - 3]
        if min(bottom - top, right - left) > EM and dark[inner].mean() > 0.65:
            band = float(np.median(page[inner]))
            page[inner] = np.interp(page[inner], (band + 10, 235), (255, 0))
    return page


def find_rules(page: Pixels, lines: list[Area]) -> tuple[list[Area], list[Area], Pixels]:
    """The horizontal and vertical rules, and the page without them. `lines` hold the text."""
    found: list[list[Area]] = []
    bare = page.copy()
    for along, through in (((2.2 * EM, 1), (1, EM / 3)), ((1, 1.4 * EM), (EM / 3, 1))):
        # Thickened, so that a rule which wavers by a pixel stays in one piece.
        thick = cv2.erode(page, _brush(*[min(side, 3) for side in through]))
        runs = cv2.morphologyEx(thick, cv2.MORPH_CLOSE, _brush(*along))
        thin = cv2.morphologyEx(runs, cv2.MORPH_BLACKHAT, _brush(*through))
        plain = cv2.morphologyEx(page, cv2.MORPH_CLOSE, _brush(*along))
        bars = cv2.erode(plain, _brush(*[min(side, 5) for side in through])) < 60
        mask = (thin > _FAINTEST_RULE) | bars
        rules = [rule for rule in blots(mask) if not any(_is_within(rule, box) for box in lines)]
        for left, top, right, bottom in rules:
            own = np.s_[top:bottom, left:right]
            bare[own][mask[own]] = 255
        found.append(rules)
    return found[0], found[1], bare


def _is_within(rule: Area, line: Area) -> bool:
    """Whether a stroke is part of a line of text."""
    is_level = line[1] < rule[1] and rule[3] < line[3]
    return is_level and line[0] - EM / 4 < rule[0] and rule[2] < line[2] + EM / 4
