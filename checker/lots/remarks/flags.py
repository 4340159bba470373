"""Whether a remark's words suggest trouble. A flag only says what to read first.

The words are two values in rules/shared/consistency.yaml, so a pack's hash covers them.
"""

import re
import unicodedata
from collections.abc import Collection, Mapping
from functools import cache, lru_cache
from typing import Any

from checker.common import yamltree
from checker.common.patterns import compiled_later
from checker.common.resources import RULES
from checker.engine.expressions.search import Denial, Search
from checker.engine.packs.pack import Pack
from checker.lots.consistency.remarks import failures_counted
from checker.lots.vocabulary import Vocabulary, vocabulary_in, vocabulary_of
from checker.tables.words import any_of

RULE = "consistency.remarks"
WORD_LISTS = ("word_for_failure", "word_for_departure")
# Chinese and Japanese have no spaces, so each character is taken for a word.
_UNSPACED = compiled_later(r"([\u3040-\u30ff\u3400-\u9fff])")
_LETTERS = compiled_later(r"[^\W\d_]+")
_INVISIBLE = dict.fromkeys(map(ord, "\xad\u200b\u200c\u200d\u2060\ufeff"))


class Flags:
    """`values` are the definitions of the two WORD_LISTS, by name."""

    def __init__(self, values: Mapping[str, Mapping[str, Any]], vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self._failure, self._departure = (_search(values[name]) for name in WORD_LISTS)
        denial = values["word_for_departure"].get("denial", {})
        self._links = {str(word) for word in denial.get("ended_by", ())}
        self.words_in = lru_cache(maxsize=1024)(self._words_in)

    def reason(self, text: str, declared: int = 0, samples: Collection[object] = ()) -> str:
        """Why a text is flagged, as "it says 'retest'", or '' if it is not.

        It may speak of failed units without a flag, if its test has `declared` as many.
        """
        failure, departure = self.words_in(text)
        if word := departure or ("" if declared else failure):
            return f"it says '{word}'"
        if (count := failures_counted(text, self.vocabulary, samples)) > declared:
            return f"it counts {count:,} failed, against {declared:,} declared"
        return ""

    def _words_in(self, text: str) -> tuple[str, str]:
        """The first word for a failure, and the first for any other trouble."""
        spaced = _spaced(text)
        failure, departure = self._first_in(spaced)
        if not (failure or departure):
            return "", ""
        if text.casefold().strip(" .:") in self.vocabulary.words["bare_labels"]:
            return "", ""
        rest = _nil_return(self.vocabulary).sub(self._unless_nil, spaced)
        told = "\n".join(line for line in rest.split("\n") if not self._is_criterion(line))
        if told != spaced:
            failure, departure = self._failure.first_in(told), self._departure.first_in(rest)
        return _unspaced(failure), _unspaced(departure)

    def tells_outcome(self, text: str) -> bool:
        """Whether a text says that something failed, and does not only speak of failures."""
        said = f" {' '.join(_LETTERS.findall(text.casefold()))} "
        return any(f" {word} " in said for word in self.vocabulary.words["bad_outcomes"])

    def _is_criterion(self, line: str) -> bool:
        """Such as 'Failure criteria: a short, or cracks', but not 'Criteria: FAIL'."""
        label, _, said = line.casefold().partition(": ")
        is_labelled = label.endswith(tuple(self.vocabulary.words["criteria_labels"]))
        is_verdict = said.strip(" .") in self.vocabulary.words["counts_failures"]
        return is_labelled and not (is_verdict or self.tells_outcome(line))

    def _first_in(self, text: str) -> tuple[str, str]:
        return self._failure.first_in(text), self._departure.first_in(text)

    def _unless_nil(self, found: re.Match[str]) -> str:
        """Drop 'Rejected units: 0', but keep 'Failures after retest: 0', which owns to a retest."""
        label = found["label"].strip().casefold()
        failure, departure = self._first_in(label)
        word = failure or departure
        if not word or (failure and departure) or self._links.intersection(label.split()):
            return found[0]
        # Without a colon it may be a row of a table, such as 'Life aborted N/A'.
        return "" if found["colon"] or label.startswith(word) else found[0]


@lru_cache(maxsize=16)
def flags_of(pack: Pack) -> Flags:
    """A pack's own words if its findings follow from them, or else today's."""
    values = pack.definition.sections["values"]
    if judges_acceptance(pack) and all(name in values for name in WORD_LISTS):
        own = {name: values[name].raw for name in WORD_LISTS}
        return Flags(own, vocabulary_of(pack.domain.constants))
    return latest_flags()


def judges_acceptance(pack: Pack) -> bool:
    """Whether a pack judges remarks by their flags and acceptance, as it does since release 0.3."""
    return RULE in pack.cross_checks and pack.cross_checks[RULE].for_each == "remarks_to_read"


@cache
def latest_flags() -> Flags:
    """Today's words, for importing and for packs that have no such lists."""
    path = RULES / "shared" / "consistency.yaml"
    values = yamltree.parse(path.read_text("utf-8"), str(path))[0].plain()["values"]
    return Flags({value["name"]: value for value in values}, vocabulary_in(None))


def is_flagged(text: str) -> bool:
    return bool(latest_flags().reason(text))


@lru_cache(maxsize=8)
def _nil_return(vocabulary: Vocabulary) -> re.Pattern[str]:
    """A label whose whole answer is that there is nothing, as in 'Failed samples: 0 pcs'."""
    nothing, things = (any_of(vocabulary.words[n]) for n in ("nothing_to_report", "counted_things"))
    return re.compile(
        r"(?:^|(?<=[.;\n]))(?P<label>[^\d.:;\n]{1,50}?)\.?(?: ?(?P<colon>[:=]) ?| )"
        rf"{nothing}(?: {things})?(?=$|[;\n]|\.(?!\d))",
        re.IGNORECASE,
    )


def _search(value: Mapping[str, Any]) -> Search:
    words, but_not = (
        [_spaced(str(word)) for word in value.get(key, ())] for key in ("words", "but_not")
    )
    return Search(words, but_not, Denial.from_lists(value.get("denial", {})))


def _spaced(text: str) -> str:
    if text.isascii():
        return text
    return _UNSPACED.sub(r" \1 ", unicodedata.normalize("NFKC", text.translate(_INVISIBLE)))


def _unspaced(words: str) -> str:
    return words.replace(" ", "") if _UNSPACED.search(words) else words
