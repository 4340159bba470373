"""Arranging the phrases of each page into tables and paragraphs, and losing none of them."""

import re
from collections import Counter
from dataclasses import dataclass, field

from checker.tables.formats.pdf.page import Drawing, Phrase, Rule
from checker.tables.formats.pdf.rows import Block, Hints
from checker.tables.formats.pdf.ruled import ruled_tables
from checker.tables.formats.pdf.running import RunningText
from checker.tables.formats.pdf.unruled import UnruledReader

_TYPED_RULE = re.compile(r"[-=_─═+ ]{4,}")
_LONGEST_HEADING = 8  # Ems.


@dataclass(slots=True)
class Arranged:
    blocks: list[Block] = field(default_factory=list)
    others: list[str] = field(default_factory=list)
    """Text that is in no block, and that is neither in doubt nor repeated from an earlier page."""


class Layout:
    """Arranges pages in order, since tables and running text go on from one to the next."""

    def __init__(self, hints: Hints) -> None:
        self._hints = hints
        self._unruled = UnruledReader(hints)
        self._running = RunningText(hints)

    def arrange(
        self,
        page: int,
        height: float,
        drawing: Drawing,
        phrases: list[Phrase],
        sideways: list[Phrase] | None = None,
    ) -> Arranged:
        """`sideways` phrases count only within a ruled table, or as headings side by side."""
        hints, running = self._hints, self._running
        given = [*phrases, *(sideways or [])]
        ruled, rest = ruled_tables(page, height, drawing, given, hints)
        in_rest = set(map(id, rest))
        lost = _missing([phrase for phrase in given if id(phrase) not in in_rest], ruled)
        loose = [phrase for phrase in sideways or () if id(phrase) in in_rest]
        apart = set(map(id, loose)) - set(map(id, _headings(loose, hints)))
        lost += [phrase for phrase in loose if id(phrase) in apart]
        for dashes in (phrase for phrase in rest if _TYPED_RULE.fullmatch(phrase.text)):
            drawing.horizontal.append(Rule(dashes.middle, dashes.left, dashes.right))
            apart.add(id(dashes))
        ruled = [block for block in ruled if not running.is_repeated(block)]
        rest = running.without_repeats([p for p in rest if id(p) not in apart], height)
        unruled = list(self._unruled.blocks(page, rest, drawing, ruled))
        lost += _missing(rest, unruled)
        others = [*(phrase.text for phrase in lost if not phrase.fault), *running.numbers]
        running.numbers = []
        return Arranged(sorted([*ruled, *unruled], key=lambda block: block.top), others)


def _headings(sideways: list[Phrase], hints: Hints) -> list[Phrase]:
    """Those that stand side by side as a header, moved down to the foot of the longest."""
    headings: list[Phrase] = []
    rest = sorted(sideways, key=lambda phrase: -phrase.middle)
    while rest:
        foot = rest[0].middle
        row = [phrase for phrase in rest if foot - phrase.middle < _LONGEST_HEADING * rest[0].size]
        rest = rest[len(row) :]
        if len(row) > 1 and any(hints.is_heading(phrase.text) for phrase in row):
            for phrase in row:
                phrase.middle = foot
            headings += row
    return headings


def _missing(phrases: list[Phrase], blocks: list[Block]) -> list[Phrase]:
    """The phrases whose words did not all reach a cell."""
    words = Counter(" ".join(cell for b in blocks for row in b.rows for cell in row).split())
    missing = []
    for phrase in (phrase for phrase in phrases if not phrase.fault):
        own = phrase.text.split()
        words.subtract(own)
        if any(words[word] < 0 for word in own):
            missing.append(phrase)
            words.update(own)
    return missing
