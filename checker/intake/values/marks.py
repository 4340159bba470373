"""Footnote marks, such as *, ¹, [2] and 'see note 3': in a cell, and at the start of a note."""

import unicodedata
from functools import lru_cache

from checker.common.patterns import compiled_later

RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"

_MARK = (
    rf"\*+[0-9]?(?![0-9])|[†‡]+|※[0-9]?|⁽?[{RAISED}]+⁾?\)?|\[(?:[0-9]{{1,2}}|[a-gi-uw-z])\]"
    r"|\(?(?:see )?note ?[0-9]{1,2}\)?"
)
# A raised letter of a workbook's cell, as in 77^a.
_RAISED_LETTERS = r"\^\S{1,3}"
_IN_CELL = compiled_later(
    # Between two figures, an asterisk multiplies.
    rf"(?i)(?!(?<=[0-9])\* ?[0-9a-z]{{2}}|(?<=[0-9] )\* ?[0-9a-z])(?:{_MARK})|\^[a-z]\)?(?!\w)"
    # 'Life 1/' is the military style. 'Life (1)' and '0/77 (1)' have marks, but 22 (1) is a plan.
    r"|(?<=[^0-9 ] )[1-9]/(?= |$)|(?<=[0-9] )[1-9]/$|(?<=[a-z] )\([1-9]\)$"
    r"|(?<=/)(?P<kept>[0-9]+) \([1-9]\)$"
)
_ENDS_CELL = compiled_later(rf"(?i) ?({_MARK}|{_RAISED_LETTERS}|(?<= )[0-9]/)$")
_BEGINS_NOTE = compiled_later(
    rf"(?i)({_MARK}|{_RAISED_LETTERS}|[1-9]/(?= )|\([1-9]\)|[1-9]\)(?= ))[:.]? ?(?=\S)"
)
# '1. Text', 'a) Text' and '1 Text' may be footnotes, or the items of any list.
_NUMBERS_ITEM = compiled_later(
    rf"(?i)({_MARK}|(?:note ?)?\(?(?:[0-9]{{1,2}}|[a-z](?=\)))(?=[).:/])|[0-9](?= (?-i:[A-Z])))"
)
_LONGEST_MARK = 20


def without_marks(text: str) -> str:
    """A cell without its footnote marks. One that has none keeps its type."""
    bare = _split(str(text))[0]
    return text if bare == text else bare


def marks_in(text: str) -> frozenset[str]:
    """The marks anywhere in a cell. '0/77¹' and '0/77 (note 1)' both give '1'."""
    return _split(str(text))[1]


@lru_cache(maxsize=4096)
def _split(text: str) -> tuple[str, frozenset[str]]:
    marks = (_key(mark[0].removeprefix(mark["kept"] or "")) for mark in _IN_CELL.finditer(text))
    return _IN_CELL.sub(lambda found: found["kept"] or " ", text).strip(), frozenset(marks)


def split_mark(cell: str) -> tuple[str, str | None]:
    """A cell without the mark at its end, and the mark."""
    found = _ENDS_CELL.search(cell, max(0, len(cell) - _LONGEST_MARK))
    return (cell[: found.start()], _key(found[1])) if found else (cell, None)


def mark_of_note(text: str) -> str | None:
    """The mark that a text begins with, if that alone shows it to be a footnote."""
    found = _BEGINS_NOTE.match(text)
    return _key(found[1]) if found else None


def footnote_mark(text: str) -> str | None:
    """The same, where footnotes are expected, so that the plain number of '1. Text' is one too."""
    found = _BEGINS_NOTE.match(text) or _NUMBERS_ITEM.match(text)
    return _key(found[1]) if found else None


def _key(mark: str) -> str:
    text = unicodedata.normalize("NFKC", mark)
    return "".join(filter(str.isdigit, text)) or text.strip("[]()^ ")
