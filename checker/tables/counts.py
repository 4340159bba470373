"""Samples and failures in one cell: 0/77, 125(0), n=125, 0 failures, nil."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from checker.common.formatting import quoted
from checker.common.patterns import compiled_later
from checker.tables import values
from checker.tables.numbers import PLAIN, Convention
from checker.tables.words import words

_ROLES = ("samples", "failures", "passed", "lots")
_FIGURE = r"[0-9]+(?:[,.' ][0-9]{3}(?![0-9]))*"
_BRACKETED = compiled_later(rf"({_FIGURE}) ?(?:pcs ?)?\( ?([0-9]{{1,9}}) ?\)")
_BETWEEN = compiled_later(r"/|;|,(?![0-9]{3})|\bout of\b|(?<=[0-9a-z] )(?:of|in)(?= [0-9])|[()]")
_WORD = compiled_later(r"[^\W\d_]+")
_PIECE = compiled_later(rf"([^0-9]*)({_FIGURE})?([^0-9]*)")
_LONGEST = 80
# Unlabelled, the lesser figure is the failures only where it could hardly be those that passed.
_MOST_FAILED_OF_SAMPLE = 4


class Counts(NamedTuple):
    """What a cell says of a sample. None is not stated."""

    samples: int | None = None
    failures: int | None = None
    passed: int | None = None
    lots: int | None = None


@lru_cache(maxsize=256)
def roles_in(header: str) -> tuple[str, ...]:
    """What each figure under a header counts: ('passed', 'samples') for Passed/Tested.

    Empty unless the header names two or three different fields of Counts.
    """
    text = header[: 2 * _LONGEST].casefold()
    inner = re.search(r"\(([^()]*/[^()]*)\)", text)
    roles = []
    for piece in (inner[1] if inner else re.sub(r"\(.*", "", text)).split("/"):
        found = _WORD.findall(piece)
        named = [role for word in found if (role := _role_words().get(word))]
        if len(set(named)) > 1:  # As in 'Test failures' and 'Samples per lot'.
            named = [role for role in named if role in ("failures", "passed")] or ["samples"]
        if not named and words("counted_things").intersection(found):
            named = ["samples"]
        if len(set(named)) != 1:
            return ()
        roles.append(named[0])
    return tuple(roles) if len(set(roles)) == len(roles) > 1 else ()


def read_counts(
    text: str, role: str = "", header: str = "", convention: Convention = PLAIN
) -> Counts:
    """The counts in a cell, or a ValueError.

    `role` is the field of Counts that a lone figure fills. The cell's own words come first,
    then the order that `header` gives.
    """
    if role and text.isascii() and text.isdigit() and len(text) < 10:
        return Counts(**{role: int(text)})
    plain = values.plain_text(text).casefold()
    if found := _BRACKETED.fullmatch(plain):
        return Counts(_whole(found[1], convention), int(found[2]))
    pieces = [piece for piece in map(str.strip, _BETWEEN.split(plain)) if piece]
    labelled = [_labelled(piece, convention) for piece in pieces] if len(plain) <= _LONGEST else []
    figures = [figure for figure in labelled if figure]
    if not figures or len(figures) < len(labelled) or len(figures) > len(_ROLES):
        size = values.integer(text, convention=convention)
        figures = [("", size)]
    roles = _roles(text, figures, role, roles_in(header))
    return Counts(**dict(zip(roles, (size for _, size in figures), strict=True)))


def completed(counts: Counts) -> Counts:
    """Counts with whichever of samples and failures the other two give.

    A ValueError if all three are given and do not add up.
    """
    samples, failures, passed, _ = counts
    if passed is None:
        return counts
    if samples is None:
        return counts if failures is None else counts._replace(samples=passed + failures)
    if failures is None and passed <= samples:
        return counts._replace(failures=samples - passed)
    if failures is None or passed + failures != samples:
        failed = "" if failures is None else f" and {failures:,} failed"
        raise ValueError(f"{passed:,} passed{failed} of {samples:,} tested, which does not add up.")
    return counts


@cache
def _role_words() -> dict[str, str]:
    return {word: role for role in _ROLES for word in words(f"counts_{role}")}


def _whole(figure: str, convention: Convention) -> int:
    # Nobody counts 1.3 units, so 1,300 is in thousands unless the file has decimal commas.
    if "," in figure and "," not in convention.marks:
        figure = figure.replace(",", "")
    return values.integer(figure, convention=convention)


def _labelled(piece: str, convention: Convention) -> tuple[str, int] | None:
    """The role that a figure's own words give it, or '', and the figure."""
    found = _PIECE.fullmatch(piece)
    if not found or re.search(r"[^\w\s=:.]|\.$", found[1]) or re.search(r"[^\w\s.]", found[3]):
        return None
    said = set(_WORD.findall(f"{found[1]} {found[3]}")) - words("counted_things")
    if found[2]:
        size = _whole(found[2], convention)
    elif said & words("zero"):
        size, said = 0, said - words("zero")
    else:
        return None
    if not said <= _role_words().keys():
        return None
    roles = {_role_words()[word] for word in said}
    if len(roles) > 1:
        roles.discard("samples")  # As in '2 samples failed'.
    return (roles.pop() if roles else "", size) if len(roles) < 2 else None


def _roles(
    text: str, figures: list[tuple[str, int]], role: str, headed: tuple[str, ...]
) -> tuple[str, ...]:
    said = tuple(name for name, _ in figures)
    sizes = [size for _, size in figures]
    if len(figures) == 1 and (said[0] or role):
        return (said[0] or role,)
    if all(said) and len(set(said)) == len(said):
        return said
    if len(headed) == len(said) and all(s in ("", h) for s, h in zip(said, headed, strict=True)):
        return headed
    if len(figures) == 2 and not all(said):
        small, large = (0, 1) if sizes[0] <= sizes[1] else (1, 0)
        lesser = said[small] or ("passed" if role == "passed" else "")
        if said[large] in ("passed", "failures") and not said[small]:
            # '76/77 passed' and '1/77 failed': the word belongs to the pair.
            lesser = said[large] if large else ""
        elif said[large] not in ("", "samples"):
            lesser = ""
        elif not lesser and sizes[small] * _MOST_FAILED_OF_SAMPLE <= sizes[large]:
            lesser = "failures"
        if lesser in ("failures", "passed"):
            return (lesser, "samples") if large else ("samples", lesser)
    raise ValueError(
        f"{quoted(text)} does not say which figure is the units tested, failed or passed. "
        "Give samples and failures apart, or head the column Failed/Tested or Passed/Tested."
    )
