"""Finding a pack's words in free text, unless the text denies them."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, lru_cache

from checker.common.records import record

# A word, a number with its decimals, or a mark that ends a clause.
_TOKEN = re.compile(r"\d+(?:[.,]\d+)*|[^\W\d_]+|[.;:,!?/\n]")
_ENDS_SENTENCE = frozenset(".;!?\n")
_Phrase = tuple[str, ...]


def _tokens(text: str) -> list[str]:
    return _TOKEN.findall(text.casefold().replace("n't", " not").replace("n’t", " not"))


class _Phrases:
    """Phrases by their first word. A word that ends in * stands for every word that begins so."""

    def __init__(self, texts: Iterable[object]) -> None:
        self._by_first: dict[str, list[_Phrase]] = {}
        for text in texts:
            if phrase := tuple(re.findall(r"\w+\*?|\S", str(text).casefold())):
                self._by_first.setdefault(phrase[0], []).append(phrase)
        self._stems = tuple(word[:-1] for word in self._by_first if word.endswith("*"))
        self.beginning_with = lru_cache(maxsize=4096)(self._beginning_with)

    def _beginning_with(self, token: str) -> list[_Phrase]:
        found = self._by_first.get(token, [])
        if not token.startswith(self._stems):
            return found
        stems = (stem for stem in self._stems if token.startswith(stem))
        return [*found, *(phrase for stem in stems for phrase in self._by_first[f"{stem}*"])]

    def length_at(self, tokens: list[str], start: int) -> int:
        """How many tokens the longest phrase takes at `start`, or 0."""
        longest = 0
        for phrase in self.beginning_with(tokens[start]):
            if len(phrase) > longest and _starts(phrase, tokens, start):
                longest = len(phrase)
        return longest


def _starts(phrase: _Phrase, tokens: list[str], start: int) -> bool:
    """Whether the rest of a phrase follows its first word, which is at `start`."""
    if start + len(phrase) > len(tokens):
        return False
    for offset in range(1, len(phrase)):
        word, token = phrase[offset], tokens[start + offset]
        if token != word and not (word[-1] == "*" and token.startswith(word[:-1])):
            return False
    return True


@record
class Denial:
    """How a language says that something did not happen."""

    before: frozenset[str] = frozenset()
    after: frozenset[str] = frozenset()
    ended_by: frozenset[str] = frozenset()
    """Words after which a denial no longer holds, as it does not after a count."""
    counts_follow: frozenset[str] = frozenset()
    """Words after which a number is the sample, as in 'none of 125'."""
    lists: frozenset[str] = frozenset()
    """Words that carry a denial over commas, as in 'no cracks, failures or retests'."""
    trailing: frozenset[str] = frozenset()
    """Words that may follow one of `after`, as in 'failures: none observed'."""

    @classmethod
    def from_lists(cls, lists: Mapping[str, Iterable[object]]) -> "Denial":
        return cls(**{key: frozenset(map(str, words)) for key, words in lists.items()})

    def denied(self, tokens: list[str]) -> Iterator[bool]:
        """For each token, whether a denial before it holds."""
        holds, previous, list_end = False, "", -1
        for index, token in enumerate(tokens):
            yield holds and token not in self.ended_by
            if token in self.before:
                holds = True
            elif token in _ENDS_SENTENCE or token in self.ended_by or token == ":":
                holds = False
            elif token[0].isdigit():
                holds = holds and previous in self.counts_follow
            elif token == "," and holds:
                list_end = list_end if index < list_end else self._end_of_list(tokens, index)
                holds = list_end < len(tokens) and tokens[list_end] in self.lists
            previous = token

    def _end_of_list(self, tokens: list[str], start: int) -> int:
        ends = self.lists | self.ended_by | _ENDS_SENTENCE
        return next((i for i in range(start, len(tokens)) if tokens[i] in ends), len(tokens))

    def follows(self, tokens: list[str]) -> bool:
        """Whether the next tokens deny a word: 'retests: 0', but not 'retest: 0 failures'."""
        denial, then, mark, *_ = [*tokens[tokens[:1] == [":"] :], ".", ".", "."]
        ends = then in _ENDS_SENTENCE or then == "," or mark == ":"
        return denial in self.after and (ends or then in self.trailing)


class Search:
    def __init__(self, words: Iterable[object], but_not: Iterable[object], denial: Denial) -> None:
        self._listed, self._but_not = words, but_not
        self._denial = denial

    @cached_property
    def _words(self) -> _Phrases:
        return _Phrases(self._listed)

    @cached_property
    def _harmless(self) -> _Phrases:
        return _Phrases(self._but_not)

    def first_in(self, text: str) -> str:
        """The first of the words that the text has and does not deny, as it is written there."""
        tokens = _tokens(text)
        if not any(map(self._words.beginning_with, tokens)):
            return ""
        resume = 0
        for index, is_denied in enumerate(self._denial.denied(tokens)):
            if index < resume:
                continue
            if length := self._harmless.length_at(tokens, index):
                resume = index + length
            elif not is_denied and (length := self._words.length_at(tokens, index)):
                end = index + length
                if not self._denial.follows(tokens[end : end + 4]):
                    return " ".join(tokens[index:end]).replace(" :", ":")
        return ""
