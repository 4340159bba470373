"""The words of a scan's stamps and watermarks, which are slanting or too pale to count as ink."""

import re

import cv2
import numpy as np

from checker.tables.formats.pdf.scans.cleaning import EM, INK
from checker.tables.formats.pdf.scans.engine import Pixels, box_of, find_lines, read_lines

_SURE = 0.8
_SLANT = 8  # Degrees.
_WORD = re.compile(r"\w{2}")


def is_slanting(corners: Pixels) -> bool:
    across, down = corners[1] - corners[0]
    is_long = max(_sides(corners)) > max(4 * EM, 2 * min(_sides(corners)))
    return is_long and bool(_SLANT < np.degrees(np.arctan2(down, across)) % 90 < 90 - _SLANT)


def read_stamps(page: Pixels, lines: list[Pixels]) -> list[str]:
    """`lines` are those of the usual size. Large letters are found only on a smaller picture."""
    large = [line for line in find_lines(page, 0.15) if min(_sides(line)) > 2 * EM]
    texts: list[str] = []
    for line in (*large, *lines):
        left, top, right, bottom = box_of(line)
        if is_slanting(line) or (page[top:bottom, left:right] < INK).mean() < 0.005:
            level = _levelled(page, line)
            best = max(read_lines([level, np.rot90(level, 2)]), key=lambda one: one.confidence)
            text = best.text.strip()
            if best.confidence > _SURE and _WORD.search(text) and text not in " ".join(texts):
                texts.append(text)
    return texts


def _sides(corners: Pixels) -> tuple[int, int]:
    wide, tall = (int(np.linalg.norm(corners[index] - corners[0])) + 1 for index in (1, 3))
    return wide, tall


def _levelled(page: Pixels, corners: Pixels) -> Pixels:
    """A line cut out, turned level and darkened."""
    wide, tall = _sides(corners)
    upright = np.array([(0, 0), (wide, 0), (0, tall)], np.float32)
    turn = cv2.getAffineTransform(corners[[0, 1, 3]].astype(np.float32), upright)
    line = cv2.warpAffine(page, turn, (wide, tall), borderValue=(255,))
    darkest = min(float(np.percentile(line, 3)), 235)
    line = np.interp(line, (darkest, 255), (0, 255)).astype(np.uint8)
    return np.rot90(line) if tall > wide else line
