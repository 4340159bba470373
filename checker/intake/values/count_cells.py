"""What one cell says of a sample: its counts, and any verdict beside them."""

import re
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from checker.common.formatting import quoted
from checker.common.patterns import compiled_later
from checker.intake.releases import earlier_release
from checker.tables import values
from checker.tables.counts import Counts, read_counts, roles_in
from checker.tables.headers import Cell
from checker.tables.words import any_of, words

PER_LOT = compiled_later(r"(?i)(\bper|\beach|/) ?(lot|batch)\b|\b(lot|batch) each\b")

_LONGEST = 100
_THINGS = r"(?: ?(?:pcs?|pieces|units|parts|ea)\.?)?"
# '77 pcs x 3 lots', '3 lots of 77', '3 x 77' and '77 x 3'.
_TIMES_LOTS = compiled_later(
    rf"(?:(?P<size>[0-9]+){_THINGS}(?: ?/ ?lot| per lot)?,? ?[x×*] ?(?P<lots>[0-9]{{1,2}}) ?lots?"
    rf"|(?<![0-9])(?P<lots_first>[0-9]) ?(?:lots? ?(?:[x×*]|of)|[x×*]) ?"
    rf"(?P<size_last>[0-9]{{2,}}){_THINGS}"
    rf"|(?P<size_first>[0-9]{{2,}}){_THINGS} ?[x×*] ?(?P<lots_last>[0-9])(?![0-9]))"
    rf"(?: ?= ?(?P<total>[0-9]+){_THINGS})?"
)
_IN_LOTS = compiled_later(r"(.+?)[ ,;-]*\(([0-9]{1,2}) lots?\)")
# '2 (1.3 %)' and '595 (100 %)'.
_SHARE = compiled_later(
    r"(?:(?<=[1-9])|(?<=[0-9]0)) ?\([0-9.]+ ?%\)$| ?\(0[.0]* ?%\)$|^100 ?% ?\((?=[0-9])"
)
_SAMPLE_SIZE = compiled_later(r"(?i)n ?[=:]")  # This n is not a no.
_NONE_FAILED = compiled_later(r"0 ?/|.*/ ?0\b")
_ALL_OF_THEM = compiled_later(r"([1-9][0-9]*) ?/ ?\1")
# Under Failed, these could as well answer the header as judge the test.
_ANSWERS = ("yes", "no", "y", "n", "true", "false")


class Counted(NamedTuple):
    counts: Counts = Counts()
    accepted: bool | None = None


def read_count_cell(cell: Cell, role: str) -> Counted:
    """The counts and the verdict in a cell such as '0/77', 'Pass (0/77)' or '3 x 77'.

    `role` is the field of Counts that the header names, or '' under one such as Result.
    Raises ValueError if the cell cannot be read in exactly one way.
    """
    text = values.stated(cell.text)
    if not text or (role == "samples" and text.casefold() in words("zero")):
        return Counted()
    if _is_verdict(word := text.casefold().removesuffix("."), role):
        return Counted(accepted=values.boolean(word))
    if role and text.isascii() and text.isdigit():  # Most cells are like this.
        return Counted(read_counts(text, role, convention=cell.convention))
    ways: list[tuple[bool | None, str]] = [(None, text)]
    if split := _split_verdict(text[: _LONGEST + 1], cell.header):
        is_clean = split[0] and _NONE_FAILED.match(split[1]) and not earlier_release()
        # Under Failed, 'Fail 2' only says again what is counted.
        ways.insert(0 if not role or (is_clean and role == "failures") else 1, split)
    errors = []
    for accepted, figures in ways:
        try:
            return Counted(_counts(cell._replace(text=figures), role), accepted)
        except ValueError as error:
            errors += [error] if accepted is None else []
    if not role and not re.search("[0-9] ?/ ?[0-9]", text):
        raise ValueError(f"{quoted(text)} is not yes or no.")
    raise errors[0]


def _is_verdict(word: str, role: str) -> bool:
    if word not in words("yes") and word not in words("no"):
        return False
    if role == "failures":
        return not word.isdigit() and word not in _ANSWERS and word.isascii()
    return not role or (role == "passed" and not word.isdigit())


@cache
def _verdict_patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    said = any_of(word for word in words("yes") | words("no") if not word.isdigit())
    return (
        re.compile(rf"(?i)(?P<word>{said})(?!\w)[\s,:;]*(?:- )?\(?(?P<rest>.+?)\)?"),
        re.compile(rf"(?i)(?P<rest>.+?)(?: -)?[\s,;(]+(?P<word>{said})\)?"),
    )


def _split_verdict(text: str, header: str) -> tuple[bool, str] | None:
    """The verdict before or after a cell's figures, and the figures."""
    first, last = (pattern.fullmatch(" ".join(text.split())) for pattern in _verdict_patterns())
    found = first or last
    if not found or len(text) > _LONGEST:
        return None
    if _SAMPLE_SIZE.match(text) and not earlier_release():
        return None
    word, rest = found["word"].casefold(), found["rest"]
    rest += ")" * (rest.count("(") - rest.count(")"))
    is_count = word in words("counts_passed") | words("counts_failures") | words("counts_samples")
    if not first and is_count and not text.endswith(")") and not _NONE_FAILED.match(rest):
        return None  # In '76/77 passed', the word says what is counted.
    accepted = values.boolean(word)
    all_passed = accepted and _ALL_OF_THEM.fullmatch(rest) and not roles_in(header)
    return accepted, f"{rest} passed" if all_passed else rest


def _counts(cell: Cell, role: str) -> Counts:
    try:
        return read_counts(cell.text, role, cell.header, cell.convention)
    except ValueError:
        with suppress(ValueError):
            return _worded_counts(cell, role)
        raise


def _worded_counts(cell: Cell, role: str) -> Counts:
    """Counts with a percentage or a number of lots beside them."""
    text = values.plain_text(cell.text[:_LONGEST]).casefold()
    text = re.sub(r"\br(?= ?= ?[0-9])", "failures", _SHARE.sub("", text))
    lots = total = None
    if times := _TIMES_LOTS.search(text):
        lots = int(times["lots"] or times["lots_first"] or times["lots_last"])
        size = int(times["size"] or times["size_last"] or times["size_first"])
        total, text = size * lots, text.replace(times[0], str(size))
    elif found := _IN_LOTS.fullmatch(text):
        text, lots = found[1], int(found[2])
    counts = read_counts(text, role or "samples" * bool(times), cell.header, cell.convention)
    if times:
        # In '1/77 x 3 lots', the failure may be of each lot or of all.
        is_clear = counts.samples == size and not counts.failures and counts.passed is None
        if not is_clear or int(times["total"] or total or 0) != total:
            raise ValueError
        counts = counts._replace(samples=total)
    return counts._replace(lots=lots) if lots else counts
