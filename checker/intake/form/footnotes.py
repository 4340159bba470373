"""The marks that tie a footnote to a cell, such as * or (1)."""

import re

_RAISED = "⁰¹²³⁴-⁹"
_MARK = (
    rf"\*{{1,4}}[0-9]?|[†‡]|[{_RAISED}]{{1,2}}⁾?|⁽[{_RAISED}]{{1,2}}⁾|\^\S{{1,3}}|\[[0-9]{{1,2}}\]"
)
# The start of a footnote: '* One unit…', '(1) One unit…', 'Note 2 One unit…'.
_FOOTNOTE = re.compile(
    rf"(?:({_MARK})|(?:note ?)?\(?([0-9]{{1,2}}|[a-z](?=\)))[).:/]"
    r"|note ?([0-9]{1,2})|([0-9]) (?=(?-i:[A-Z])))",
    re.IGNORECASE,
)
# The end of a cell that cites one: '77*', '77 (see note 2)', '77 1/'.
_REFERENCE = re.compile(
    rf" ?(?:({_MARK})|\(?(?:see )?note ?([0-9]{{1,2}})\)?| ([0-9])/)$", re.IGNORECASE
)
_PLAIN_MARK = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", "⁽⁾()[]^")


def footnote_mark(text: str) -> str | None:
    """The mark with which a footnote begins, as `split_mark` gives it."""
    found = _FOOTNOTE.match(text)
    return found[found.lastindex or 0].translate(_PLAIN_MARK) if found else None


def split_mark(cell: str) -> tuple[str, str | None]:
    """A cell without the footnote mark at its end, and the mark."""
    found = _REFERENCE.search(cell, max(0, len(cell) - 20))
    if not found:
        return cell, None
    return cell[: found.start()], found[found.lastindex or 0].translate(_PLAIN_MARK)
