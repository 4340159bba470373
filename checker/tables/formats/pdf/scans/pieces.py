"""Cutting a cleaned page's ink into the pieces that are read one at a time.

The engine's own boxes run across the rules between cells, and it overlooks lone digits. So its
boxes only say which ink belongs to one line, and ink outside them is read as well.
"""

from dataclasses import dataclass
from statistics import median

import numpy as np

from checker.tables.formats.pdf.scans.cleaning import EM, INK, blots
from checker.tables.formats.pdf.scans.engine import Area, Pixels

_CAPITAL = 0.73  # Ems.
# Gaps in ems: the widest within one of the engine's boxes, and the widest between two pieces.
_WIDEST_SPACE = 0.95
_USUAL_SPACE = 0.55


@dataclass(slots=True)
class Piece:
    """Ink that stands together on one line. Distances are in pixels."""

    box: Area
    baseline: float
    size: float

    @property
    def is_dash(self) -> bool:
        return self.box[3] - self.box[1] < 0.25 * EM


def pieces_of(page: Pixels, lines: list[Area], vertical: list[Area]) -> list[Piece]:
    """The pieces of a page without rules."""
    ink = page < INK
    owners = np.full(page.shape, -1, np.int16)
    # Boxes overlap at their edges, so the middle of each is given out last.
    for inset in (0, 0.2, 0.35):
        for index, (left, top, right, bottom) in enumerate(lines):
            margin = int(inset * (bottom - top))
            owners[top + margin : bottom - margin, left:right] = index
    owned: dict[int, list[Area]] = {}
    for blot in blots(ink):
        if max(_width(blot), _height(blot)) > 2:
            owner = int(owners[(blot[1] + blot[3]) // 2, (blot[0] + blot[2]) // 2])
            owned.setdefault(owner, []).append(blot)
    groups = [[blot] for blot in owned.pop(-1, []) if _could_be_text(blot, page)]
    for line in (line for own in owned.values() for line in _lines(own)):
        groups += _split(sorted(line), vertical)
    groups = _merged(groups, vertical)
    pieces = [_measured(group, ink) for group in groups if _could_be_text(_around(group), page, 9)]
    _level(pieces)
    return pieces


def _width(box: Area) -> int:
    return box[2] - box[0]


def _height(box: Area) -> int:
    return box[3] - box[1]


def _around(boxes: list[Area]) -> Area:
    left, top, right, bottom = zip(*boxes, strict=True)
    return min(left), min(top), max(right), max(bottom)


def _could_be_text(box: Area, page: Pixels, tallest: float = 2) -> bool:
    """Whether ink is a letter or a dash, and not a speck or what is left of a rule."""
    wide, tall = _width(box) / EM, _height(box) / EM
    is_dash = tall < 0.25 and 0.2 < wide < 1.2 and wide > 1.5 * tall
    is_dark = page[box[1] : box[3], box[0] : box[2]].min() < 0.8 * INK
    return bool(is_dark and (is_dash or (0.35 < tall < tallest and _width(box) > 1)))


def _is_divided(left: Area, right: Area, vertical: list[Area]) -> bool:
    middle = (right[1] + right[3]) / 2
    return any(
        left[2] - 3 <= (rule[0] + rule[2]) / 2 <= right[0] + 3 and rule[1] < middle < rule[3]
        for rule in vertical
    )


def _lines(own: list[Area]) -> list[list[Area]]:
    """One of the engine's boxes may hold two short lines. Dots go with the nearer."""
    spans: list[list[int]] = []
    for _, top, _, bottom in sorted(own, key=lambda blot: blot[1]):
        if bottom - top < 0.4 * EM:
            continue
        if not spans or top > spans[-1][1] - 0.1 * EM:
            spans.append([top, bottom])
        spans[-1][1] = max(spans[-1][1], bottom)
    if len(spans) < 2:
        return [own]
    lines: list[list[Area]] = [[] for _ in spans]
    for blot in own:
        distances = [abs(sum(span) - blot[1] - blot[3]) for span in spans]
        lines[distances.index(min(distances))].append(blot)
    return [line for line in lines if line]


def _split(line: list[Area], vertical: list[Area]) -> list[list[Area]]:
    widest = _WIDEST_SPACE * max(EM, median(map(_height, line)) / _CAPITAL)
    groups, box = [[line[0]]], line[0]
    for blot in line[1:]:
        if blot[0] - box[2] > widest or _is_divided(box, blot, vertical):
            groups.append([])
        groups[-1].append(blot)
        box = _around([box, blot]) if groups[-1][1:] else blot
    return groups


def _merged(groups: list[list[Area]], vertical: list[Area]) -> list[list[Area]]:
    """Groups that follow one another closely on a line, as one."""
    done: list[list[Area]] = []
    growing: list[tuple[Area, list[Area]]] = []
    for box, group in sorted((_around(group), group) for group in groups):
        growing = [pair for pair in growing if box[0] - pair[0][2] < _USUAL_SPACE * EM]
        for index, (before, held) in enumerate(growing):
            shared = min(before[3], box[3]) - max(before[1], box[1])
            is_level = shared > 0.6 * min(_height(before), _height(box))
            whole = _around([before, box])
            is_one_line = _height(whole) < max(_height(before), _height(box), EM) + 0.25 * EM
            if is_level and is_one_line and not _is_divided(before, box, vertical):
                held += group
                growing[index] = whole, held
                break
        else:
            done.append(group)
            growing.append((box, group))
    return done


def _measured(group: list[Area], ink: Pixels) -> Piece:
    left, top, right, bottom = box = _around(group)
    if _height(box) < 0.25 * EM:
        return Piece(box, (top + bottom) / 2 + 0.27 * EM, EM)
    if _width(box) > 2.5 * _height(box):
        # Few letters reach below the baseline, so the ink thins out there.
        rows = ink[top:bottom, left:right].sum(axis=1)
        baseline = top + 1 + int(np.nonzero(rows > 0.35 * rows.max())[0][-1])
    else:
        tallest = max(map(_height, group))
        feet = sorted(blot[3] for blot in group if _height(blot) > 0.6 * tallest)
        baseline = feet[(len(feet) - 1) // 2]
    return Piece(box, baseline, max(baseline - top, 0.35 * EM) / _CAPITAL)


def _level(pieces: list[Piece]) -> None:
    """Give like type one size, and each line one baseline, as in a PDF's own text."""
    usual = median([piece.size for piece in pieces if not piece.is_dash] or [EM])
    lines: list[list[Piece]] = []
    for piece in sorted(pieces, key=lambda piece: piece.baseline):
        if piece.is_dash or 0.62 < piece.size / usual < 1.25:
            piece.size = usual
        if not lines or piece.baseline - lines[-1][0].baseline > 0.25 * usual:
            lines.append([])
        lines[-1].append(piece)
    for line in lines:
        baseline = median(piece.baseline for piece in line)
        for piece in line:
            piece.baseline = baseline
