"""Headers, footers and title blocks. They are read where they first stand, and not again."""

import re

from checker.tables.formats.pdf.page import Phrase, lines_of
from checker.tables.formats.pdf.rows import Block, Hints

# Page 2 of 5, Sheet 2/5, - 2 -
_PAGE_NUMBER = re.compile(r"(?i)\b(page|sheet|p\.) ?[0-9]+( ?(of|/) ?[0-9]+)?|^-? ?[0-9]+ ?-?$")
_MARGIN = 0.095


class RunningText:
    """Remembers the margins of earlier pages. `numbers` gathers the page numbers it takes out."""

    def __init__(self, hints: Hints) -> None:
        self._hints = hints
        self._seen: set[tuple[int, str]] = set()
        self.numbers: list[str] = []

    def is_repeated(self, block: Block) -> bool:
        """Whether a box is the document's title block, which an earlier page had too."""
        cells = [cell for row in block.rows for cell in row]
        text = " ".join(cells)
        key = round(block.top), _PAGE_NUMBER.sub("", text)
        is_known = key in self._seen
        self._seen.add(key)
        hints = self._hints
        if not is_known or any(map(hints.is_header, block.rows)) or any(map(hints.is_name, cells)):
            return False
        self._keep_numbers(text)
        return True

    def without_repeats(self, phrases: list[Phrase], height: float) -> list[Phrase]:
        """Without page numbers, and what an earlier page had at the same place in its margin."""
        kept = []
        for line in lines_of(phrases):
            if not _MARGIN < line[0].middle / height < 1 - _MARGIN:
                text = " ".join(phrase.text for phrase in line)
                words = _PAGE_NUMBER.sub("", text).strip()
                key = round(line[0].middle), words
                is_at_foot = line[0].middle > height / 2
                is_table = self._may_be_of_table(line, words, is_at_foot=is_at_foot)
                if not words or (key in self._seen and not is_table):
                    self._keep_numbers(text)
                    continue
                if not any(phrase.fault for phrase in line):
                    self._seen.add(key)
                if not is_table and is_at_foot and len(line) > 1:
                    self.numbers += [p.text for p in line if _PAGE_NUMBER.fullmatch(p.text)]
                    line = [phrase for phrase in line if not _PAGE_NUMBER.fullmatch(phrase.text)]
            kept += line
        return kept

    def _may_be_of_table(self, line: list[Phrase], words: str, *, is_at_foot: bool) -> bool:
        """A table's header or row may reach into the margin, and be the same on two pages."""
        hints = self._hints
        cells = [p.text for p in line[1:] if p.text.isdigit() or not _PAGE_NUMBER.fullmatch(p.text)]
        is_header = any(map(hints.is_heading, (words, *cells)))
        if is_at_foot:
            is_header = hints.is_header([phrase.text for phrase in line])
        return is_header or any(map(hints.is_figure, cells))

    def _keep_numbers(self, text: str) -> None:
        self.numbers += [found[0] for found in _PAGE_NUMBER.finditer(text)]
