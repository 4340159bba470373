"""Collecting whatever no reader used, as passages in the shape of `Submission.remarks`.

Readers mark the cells that they use. The rows then go to a collector, with the text outside them:

    collector = Collector(sheet.name, lambda row, column: sheet.place(row.line, column))
    for row in table.rows:
        collector.add_row(row, table.header.cells)
    collector.add_passages(sheet.passages)
    values["remarks"] = collector.remarks()

No list of words decides what is kept. Only repeats, and long runs of bare figures, are shortened.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

from checker.common.formatting import printable
from checker.common.patterns import compiled_later
from checker.tables.sheets import Marked, Passage

RemarkFields = dict[str, str]
"""The fields of one `Remark`."""

LONGEST_PASSAGE = 32_000
"""A longer text is cut into several passages, so that each fits a spreadsheet's cell."""
_MOST_ROWS_IN_FULL = 20
# A number with its unit, a date, a time or a short code: '12.5 mΩ', '2026-03-01 10:42', 'SN0417'.
_BARE_FIGURE = compiled_later(r"[^\s\d]{0,4}\d[\d .,:/+eET_-]{0,30}(?:[^\s\d]{1,3}\d{0,9})?")
_LEADING_NUMBER = compiled_later(r"[-+]?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]{1,2})?")
# A section, a field or a test's id, such as 'lot' or 'part.chip_size'.
_PATH = compiled_later(r"lot|level|applications|inspections|measurements|[a-z-]+\.\S+")
_DASHES = "-–—_ "


R = TypeVar("R", bound=Marked)


class _About(NamedTuple):
    """The fields of a remark besides its text and its place."""

    test: str | None = None
    kind: str | None = None
    sha256: str | None = None
    note_on: str | None = None


@dataclass(slots=True)
class _Run(Generic[R]):
    """Rows whose unused cells have the same words, and differ only in their figures."""

    headers: Sequence[str]
    about: _About
    columns: list[int]
    rows: list[R] = field(default_factory=list)


def is_text(cell: str) -> bool:
    """False for an empty cell, a dash, and the '#MERGED' that stands for the cell above."""
    return bool(cell.strip(_DASHES)) and cell != "#MERGED"


def is_bare_figure(cell: str) -> bool:
    return bool(_BARE_FIGURE.fullmatch(cell))


def is_misplaced(name: str, text: str) -> bool:
    """Whether a field of a remark that no person is shown holds anything but what programs put."""
    if name == "sha256":
        return not re.fullmatch(r"[0-9a-fA-F]+", text)
    return name in ("gave", "note_on") and not all(map(_PATH.fullmatch, text.split()))


def row_text(
    cells: Iterable[tuple[int, str]], headers: Sequence[str] = (), between: str = "\n"
) -> str:
    """Cells with their columns as one passage. Under headers, each is a line 'Header: cell'."""
    if not headers:
        return " ".join(cell for _, cell in cells)
    return between.join(
        f"{headers[column]}: {cell}" if column < len(headers) and headers[column] else cell
        for column, cell in cells
    )


class Collector(Generic[R]):
    """The passages of one sheet or file, in the order in which they are added.

    `place` names a row's cell by its column, as 'Tests!C7'. `prefix` goes before every place, as
    '5-qual.xlsx, ' does. `between` parts the cells of a row under their headers.
    """

    def __init__(
        self, found_in: str, place: Callable[[R, int], str], prefix: str = "", between: str = "\n"
    ) -> None:
        self._between = between
        self._found_in = found_in
        self._place = place
        self._prefix = prefix
        self._order: list[_Run[R] | tuple[str, str, _About]] = []
        self._runs: dict[object, _Run[R]] = {}

    def add(
        self,
        text: str,
        place: str,
        *,
        test: str | None = None,
        kind: str | None = None,
        sha256: str | None = None,
        note_on: str | None = None,
    ) -> None:
        """Add one passage as it is."""
        self._order.append((text, place, _About(test, kind, sha256, note_on)))

    def add_passages(
        self, passages: Iterable[Passage], *, test: str | None = None, note_on: str | None = None
    ) -> None:
        """Add text that is in no cell: `Sheet.passages`, or the comments of a row."""
        for one in passages:
            kind = "doubt" if one.is_doubt else "picture" if one.sha256 else None
            self.add(one.text, one.place, test=test, kind=kind, sha256=one.sha256, note_on=note_on)

    def add_row(
        self,
        row: R,
        headers: Sequence[str] = (),
        *,
        test: str | None = None,
        kind: str | None = None,
        note_on: str | None = None,
    ) -> None:
        """Add a row's unused cells as one passage, and mark them, so that none is added twice."""
        cells = [(column, cell) for column, cell in row.unused if is_text(cell)]
        row.use()
        if not cells:
            return
        words = [(column, not is_bare_figure(cell) and cell) for column, cell in cells]
        shape = (*words, test, kind, note_on, *headers)
        run = self._runs.get(shape)
        if run is None:
            about = _About(test, kind, None, note_on)
            run = self._runs[shape] = _Run(headers, about, [column for column, _ in cells])
            self._order.append(run)
        run.rows.append(row)

    def remarks(self) -> list[RemarkFields]:
        """The passages. One that stands in several places is given once."""
        places: dict[tuple[str, _About], list[str]] = {}
        notes: dict[tuple[str, _About], list[str]] = {}
        for item in self._order:
            for text, place, about in self._passages(item) if isinstance(item, _Run) else (item,):
                same = (text, about._replace(note_on=None))
                places.setdefault(same, []).append(place)
                notes.setdefault(same, []).extend((about.note_on or "").split())
        found = []
        for (text, about), where in places.items():
            note_on = " ".join(dict.fromkeys(notes[text, about]))
            found += self._fields(text, _cited(where), about._replace(note_on=note_on))
        return found

    def _passages(self, run: _Run[R]) -> list[tuple[str, str, _About]]:
        rows, columns = run.rows, run.columns
        if len(rows) <= _MOST_ROWS_IN_FULL:
            texts = (
                row_text(((c, row.cells[c]) for c in columns), run.headers, self._between)
                for row in rows
            )
            return [
                (text, self._place(row, columns[0]), run.about)
                for text, row in zip(texts, rows, strict=True)
            ]
        spans = [(column, _span({row.cells[column] for row in rows})) for column in columns]
        first, last = self._place(rows[0], columns[0]), self._place(rows[-1], columns[-1])
        place = f"{first} to {last.rpartition('!')[2]}, in {len(rows):,} rows"
        return [(row_text(spans, run.headers, self._between), place, run.about)]

    def _fields(self, text: str, place: str, about: _About) -> list[RemarkFields]:
        shared = {"source": f"{self._prefix}{place}".strip(", "), "found_in": self._found_in}
        given = {name: value for name, value in (shared | about._asdict()).items() if value}
        return [{"text": piece, **given} for piece in pieces_of(text)]


def pieces_of(text: str) -> list[str]:
    """A text as a workbook's cells can hold it: with no control characters, and not too long."""
    text = "\n".join(printable(line.replace("\t", " ")) for line in text.splitlines())
    pieces = (text[at : at + LONGEST_PASSAGE] for at in range(0, len(text), LONGEST_PASSAGE))
    return [piece.strip() for piece in pieces if piece.strip()]


def _cited(places: list[str]) -> str:
    others = len(set(places)) - 1
    return f"{places[0]} and {others:,} more" if others else places[0]


def _span(cells: set[str]) -> str:
    """A column's one text, or its figures from the least to the greatest."""
    if len(cells) == 1:
        return str(next(iter(cells)))
    sizes = [(float(n[0]) if (n := _LEADING_NUMBER.match(cell)) else 0.0, cell) for cell in cells]
    return f"{min(sizes)[1]} to {max(sizes)[1]}"
