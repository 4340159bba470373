"""What the readers of our form leave in a lot's sheets, on its way to the collector of remarks.

A reader marks the cells that it uses. It may also say which headers and which test a row stands
under, or put a passage into words itself. `collect` then goes through every row of a sheet.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import dropwhile, groupby
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.common.patterns import compiled_later
from checker.intake.releases import earlier_release
from checker.intake.remarks import Collector, RemarkFields, is_text
from checker.intake.values.entries import add_remark, known_test
from checker.lots.form import Form
from checker.lots.vendor_names import kinds_in, resolve_test
from checker.tables.sheets import Passage, Row, Sheet
from checker.tables.words import words

if TYPE_CHECKING:
    from checker.tables.table import Table

Holder = dict[str, Any]
"""An entry of `inspections`, or LOT."""

LOT: Holder = {}
TEXT_FILE = "the table"
"""Where the remarks of a CSV file are found, as those of a workbook are in a sheet."""

# Failures out of a sample, as in 3/77. A month and a year, as in 5/2026, are none.
_SOME_OF_MANY = compiled_later(r"([1-9][0-9]{0,2}) ?/ ?(?!19..|20..)([1-9][0-9]{1,4})\*?")
_COUNT = compiled_later(r"[1-9][0-9]{0,8}( ?[a-z]{2,6}| ?/ ?[1-9][0-9]*)?")
_LONGEST_LABEL = 40
_PLAIN_NAME = compiled_later(r"[\w\s.,:()/&+°%-]{1,100}")
_ITS_NUMBER = compiled_later(r"((sub ?)?group )?([0-9]{1,2}|[ivx]{1,4})?")


class _Said(NamedTuple):
    passage: Passage
    test: str | None
    note_on: str | None


class _Context(NamedTuple):
    headers: Sequence[str] = ()
    test: str | None = None


class Leftovers:
    def __init__(self) -> None:
        self.lot_notes: list[str] = []
        """What an earlier release put into `lot.remarks`, while a file is read as it was then."""
        self._said: dict[str, dict[int, list[_Said]]] = {}
        self._contexts: dict[str, dict[int, _Context]] = {}

    def under(
        self, sheet: Sheet, rows: Iterable[Row], headers: Sequence[str], test: str | None = None
    ) -> None:
        """Say which headers these rows stand under, and which test's rows they are."""
        lines = (row.line for row in rows if row.has_unused)
        known = self._contexts.setdefault(sheet.name, {})
        known.update(dict.fromkeys(lines, _Context(headers, test)))

    def say(
        self,
        sheet: Sheet,
        line: int,
        passage: Passage,
        test: str | None = None,
        notes: Sequence[Holder] = (),
    ) -> None:
        """Add a passage at a line. Release 0.2.0 kept its text in the remarks of `notes`."""
        for holder in notes if earlier_release() else ():
            if holder is LOT:
                self.lot_notes.append(passage.text)
            else:
                add_remark(holder, passage.text)
        names = dict.fromkeys(str(holder.get("test", "lot")) for holder in notes)
        said = _Said(passage, test, " ".join(names) or None)
        self._said.setdefault(sheet.name, {}).setdefault(line, []).append(said)

    def say_row(
        self,
        sheet: Sheet,
        row: Row,
        text: str,
        test: str | None = None,
        notes: Sequence[Holder] = (),
    ) -> None:
        """Add a whole row as one passage."""
        row.use()
        first = next(column for column, cell in enumerate(row.cells) if cell)
        self.say(sheet, row.line, Passage(text, sheet.place(row.line, first)), test, notes)

    def say_comments(
        self, sheet: Sheet, line: int, test: str | None = None, notes: Sequence[Holder] = ()
    ) -> None:
        for comment in sheet.comments.pop(line, ()):
            self.say(sheet, line, comment, test, notes)

    def collect(
        self, sheet: Sheet, rows: Iterable[Row], before: Iterable[tuple[str, str | None]] = ()
    ) -> list[RemarkFields]:
        """The unused cells of `rows` and all that was said of the sheet, from the top down.

        `before` are texts on the sheet as a whole, each with its kind.
        """
        collector: Collector[Row] = Collector(
            sheet.name or TEXT_FILE, lambda row, column: sheet.place(row.line, column)
        )
        for text, kind in before:
            collector.add(text, sheet.name, kind=kind)
        said, contexts = self._said.pop(sheet.name, {}), self._contexts.pop(sheet.name, {})
        unread = {row.line: row for row in rows if row.has_unused}
        contexts = (
            _tables_of_defects([r for n, r in unread.items() if n not in contexts]) | contexts
        )
        above: dict[int, str] = {}
        for line in sorted(unread.keys() | said.keys()):
            if row := unread.get(line):
                headers, test = contexts.get(line) or _Context()
                labelled = _under(row, headers) if headers else _labelled(row, above)
                is_doubt = any(looks_like_failure(label, cell) for label, cell in labelled)
                collector.add_row(row, headers, test=test, kind="doubt" if is_doubt else None)
            for passage, test, note_on in said.get(line, ()):
                collector.add_passages([passage], test=test, note_on=note_on)
        return collector.remarks()


def _tables_of_defects(rows: Sequence[Row]) -> dict[int, _Context]:
    """The headers of rows in unread tables such as Reel, Qty, Rejects.

    Each cell is then shown with its header, and 'Rejects: 0' raises no flag.
    """
    found: dict[int, _Context] = {}
    for _, run in groupby(enumerate(rows), lambda pair: pair[1].line - pair[0]):
        block = list(dropwhile(lambda row: row.count == 1, (row for _, row in run)))
        if len(block) > 1 and _heads_defects(header := block[0], block[1:]):
            header.use(*filled_columns(block[1:], range(len(header.cells))))
            found |= dict.fromkeys((row.line for row in block[1:]), _Context(header.cells))
    return found


def _heads_defects(row: Row, below: Sequence[Row]) -> bool:
    # A word such as Failed may as well be the result in a table's first row.
    kinds = (words("counts_failures") | words("defects")) - words("no")
    columns = [column for column, cell in row.unused if cell.casefold() in kinds]
    cells = [one.at(column).casefold() for one in below for column in columns]
    is_answered = all(cell.isdecimal() or cell in words("zero") | words("yes") for cell in cells)
    return row.count > 2 and bool(columns) and is_answered


def use_headers(rows: Iterable[Row], headers: Sequence[str], columns: Collection[int]) -> None:
    """Mark the cells of a header's rows that became part of the `headers` of these columns."""
    for row in rows:
        for column, cell in row.unused:
            if column in columns and cell.strip("()[]") in "".join(headers[column : column + 1]):
                row.use(column)


def use_table_headers(table: "Table", rows: Sequence[Row], others: Iterable[int]) -> None:
    """Mark the headers that name a field, and those of `others` that have text under them."""
    headings = (heading for own in table.headings.values() for heading in own)
    named = {h.index for h in headings if table.vocabulary.lists(h.text) or _is_plain(h.text)}
    use_headers(table.header_rows, table.header.cells, named | filled_columns(rows, others))


def _is_plain(header: str) -> bool:
    """Whether a header such as 'Qty passed/tested' or 'Group A inspection' says nothing else."""
    known = ("counts_samples", "counts_failures", "counts_passed", "counts_lots", "counted_things")
    said = re.findall(r"[^\W_]+", header.casefold())
    others = (word for word in said if not any(word in words(name) for name in known))
    return is_only_name(" ".join(word for word in others if word not in ("no", "item")) or "test")


def filled_columns(rows: Sequence[Row], columns: Iterable[int]) -> set[int]:
    """The columns that hold text in some row. A remark will show their headers."""
    return {column for column in columns if any(is_text(row.at(column)) for row in rows)}


@lru_cache(maxsize=256)
def is_only_name(text: str, form: Form | None = None, *, of_group: bool = False) -> bool:
    """Whether a text names a test or a group and says nothing more, as 'Group B life test' does."""
    if form and (len(text) == 1 or known_test(text, form)):  # A group may be a letter alone.
        return True
    if not _PLAIN_NAME.fullmatch(text) or (of_group and kinds_in(text)):
        return False
    return bool(_ITS_NUMBER.fullmatch(resolve_test(text).rest))


@lru_cache(maxsize=1024)
def looks_like_failure(label: str, cell: str) -> bool:
    """Whether an unused cell may report failures: FAIL, 3/77, or a count under Rejects."""
    word = cell.casefold()
    if found := _SOME_OF_MANY.fullmatch(word):
        return int(found[1]) < int(found[2])
    if _is_label(label, "counts_failures", "like_failures"):
        return word in ("yes", "y", *words("bad_outcomes")) or bool(_COUNT.fullmatch(word))
    is_refusal = word in words("no") and _is_label(label, "outcomes", "like_outcomes")
    return is_refusal or word in words("bad_outcomes")


@lru_cache(maxsize=1024)
def _is_label(label: str, *lists: str) -> bool:
    """Whether a short label has a word of these lists, and is not that of a limit."""
    said = re.findall(r"[^\W\d_]{2,}", label.casefold()) if len(label) < _LONGEST_LABEL else []
    said += [" ".join(said[:2])]
    return any(words(name).intersection(said) for name in lists) and words("criteria").isdisjoint(
        said
    )


def _under(row: Row, headers: Sequence[str]) -> Iterator[tuple[str, str]]:
    return ((headers[i] if i < len(headers) else "", cell) for i, cell in row.unused)


def _labelled(row: Row, above: dict[int, str]) -> list[tuple[str, str]]:
    """Cells outside a table, each with the text to its left and with the last text above it."""
    cells = row.unused
    is_header = len(cells) > 1 and not any(cell[0].isdigit() for _, cell in cells)
    # In a header, Fail and Reject are the names of columns.
    is_header = is_header and all(above.get(column) is None for column, _ in cells[1:])
    pairs = [(above.get(column, ""), cell) for column, cell in cells]
    pairs += [(row.at(column - 1), cell) for column, cell in cells if column]
    above |= {column: cell for column, cell in cells if not cell[0].isdigit()}
    return [] if is_header and len(cells) > 2 else pairs
