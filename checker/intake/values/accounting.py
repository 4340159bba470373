"""Whether a text says more than was read from it. If it does, a person must see it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any

from checker.intake.values.limits import LIMITS, without_limits
from checker.intake.values.marks import without_marks
from checker.intake.values.prose import NUMBER, to_number, without_tolerances
from checker.intake.values.wording import one_line, pattern, plain, rules
from checker.lots.catalogue import catalogue
from checker.tables.words import words

# A word, or any sign but those that only join figures.
_WORD = re.compile(r"[^\W\d_]+|[^\w\s.,;:()\[\]/+~=%°×*·•・@&#'→↔⇔-]")
# A figure, and the first letters of a unit that says which value it must be.
_FIGURE = re.compile(
    rf"((?<![0-9]){NUMBER}(?![0-9])|[0-9]+) ?(h(?![ui])|d(?=ay|\b)|cy|v(?=dc|olt|\b)|°|c\b)?"
)
_UNITS = {
    "hours": "h",
    "cycles": "cy",
    "biased_cycles": "cy",
    "voltage_v": "v",
    "rated_voltage_v": "v",
    "temperature_c": "° c",
    "low_temperature_c": "° c",
    "max_temperature_c": "° c",
    "min_temperature_c": "° c",
    "read point": "h cy",
}
# The upper end of '90 to 95 %' is no value, and changes nothing.
_RANGE_END = re.compile(rf"(?<=[0-9%]) ?(?:to|~|-) ?{NUMBER}(?= ?%)")
_ITEM_NUMBER = re.compile(r"^[0-9]{1,2}(?:\.[0-9]{1,2})*[.)]? (?=[a-z]{3})")
_WORDED = ("test", "method", "condition", "biased_cycles", *LIMITS)
_COUNT_WORDS = ("counts_samples", "counts_failures", "counts_passed", "counts_lots")


def words_in(text: str) -> set[str]:
    return set(_WORD.findall(plain(without_marks(text))))


def is_all_read(
    text: str, read: Sequence[Mapping[str, Any]], known: frozenset[str] = frozenset()
) -> bool:
    """Whether each figure of some prose is a value in `read`, and each word only joins them.

    '125 °C for 1000 h' is all read. '125 °C, 1000 h, oven was off' is not. `read` holds the
    fields of the entries that the text gave and of their part. `known` are further harmless words.
    """
    figures = frozenset(figure for fields in read for figure in _figures(fields))
    held = frozenset(
        (name, str(fields[name])) for fields in read for name in _WORDED if name in fields
    )
    return _is_all_read(str(text), figures, held, known)


@lru_cache(maxsize=1024)
def _is_all_read(
    text: str,
    figures: frozenset[tuple[Decimal, str]],
    held: frozenset[tuple[str, str]],
    known: frozenset[str],
) -> bool:
    said = _ITEM_NUMBER.sub("", plain(without_limits(without_marks(text), {n for n, _ in held})))
    harmless = known | plain_words("prose")
    for name, value in sorted(held, reverse=True):  # A method goes before its condition.
        if name == "test":
            harmless |= _words_of_test(value)
        elif name == "biased_cycles":
            said = re.sub(r"\b(first|1st)\b", " ", said)
        elif name == "method":
            said = _without_standards(said, plain(value))
        elif name == "condition":
            said = re.sub(rf"(?:\bcond\w*\W+|^){re.escape(value.casefold())}\b", " ", said)
    said = _RANGE_END.sub("", without_tolerances(said))
    stated = {(to_number(digits), unit) for digits, unit in _FIGURE.findall(said)}
    return stated <= figures and set(_WORD.findall(said)) <= harmless


def is_only_counts(text: str) -> bool:
    """Whether a cell of counts has no word but those of counting and of passing."""
    return words_in(text) <= _count_words()


@cache
def plain_words(name: str) -> frozenset[str]:
    return frozenset(rules()["plain_words"][name])


@cache
def _count_words() -> frozenset[str]:
    lists = (*_COUNT_WORDS, "counted_things", "zero", "yes")
    phrases = (phrase for name in lists for phrase in words(name))
    return plain_words("counts").union(*map(words_in, phrases))


def _without_standards(said: str, method: str) -> str:
    """A text without the standards that an entry's method cites."""
    return pattern("standard").sub(
        lambda found: " " if one_line(found[0]).rstrip(".") in method else found[0], said
    )


def _figures(fields: Mapping[str, Any]) -> Iterator[tuple[Decimal, str]]:
    """Each way in which a text may have given the values: a figure, and its unit or none."""
    for name, value in fields.items():
        if type(value) in (int, Decimal):
            yield from ((abs(Decimal(value)), unit) for unit in ("", *_UNITS.get(name, "").split()))
    if hours := fields.get("hours"):
        yield Decimal(hours) / 24, "d"
    if volts := fields.get("voltage_v"):
        yield volts / 1000, ""
        if rated := fields.get("rated_voltage_v"):
            yield from ((volts / rated, ""), (volts / rated * 100, ""))


@cache
def _words_of_test(test: str) -> frozenset[str]:
    """The words in the names of a test's kind and group."""
    group, _, kind = test.partition(".")
    known = catalogue()
    named = [found for found in (known.kinds.get(kind), known.groups.get(group)) if found]
    names = [name for found in named for name in (found.title, *found.names)]
    names += [kind] if kind in known.kinds else []
    # 'Initial electricals' are these, and 'External visual' may be the initial one.
    inner = rules()["kinds"]["measured_after"] if kind.startswith("initial-") else ()
    names += (name for own in inner for name in (own, *known.kinds[own].names))
    return frozenset(known.fillers).union(*map(words_in, names))
