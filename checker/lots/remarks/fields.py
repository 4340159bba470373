"""Whether a field of free text holds a name or a reference, or says something besides."""

from functools import lru_cache

from checker.common.patterns import compiled_later
from checker.lots.vendor_names import kinds_in
from checker.lots.vocabulary import Vocabulary

_NAMES = frozenset({"manufacturer", "supplier", "laboratory"})
_REFERENCES = frozenset({"report", "batch", "lot_id", "method", "condition", "source"})
_WORD = compiled_later(r"[^\W\d_]{2,}")
# A word on its own, and not a piece of a code such as LT-0042 or of a file's name.
_LONE_WORD = compiled_later(r"(?<![^\s(,;])[^\W\d_]{3,}(?![^\s),;:!])")
_ASIDE = compiled_later(r"[(,;]| - ")
_PLAIN_NAME = compiled_later(r"(?:[^\W\d_]|[ .,&'-])+")
_CODE = compiled_later(r"[!-~]{1,30}|[A-Z]{2,3} [0-9][!-~]{2,20}")
_WORD_IN_CODE = compiled_later(r"[A-Za-z]{4,}|(?i:\bre(?=-)|\bnot\b)")
# A name or a citation has fewer words than these, and a sentence has more.
_SMALL_WORDS_IN_A_SENTENCE, _WORDS_IN_A_SENTENCE, _CHARACTERS_IN_A_SENTENCE = 4, 7, 12


@lru_cache(maxsize=1024)
def says_more(field: str, text: str, vocabulary: Vocabulary) -> bool:
    """True for a sentence, and for a reference with other words, as in 'LT-0042 (simulated)'."""
    if _CODE.fullmatch(text) or is_company(field, text, vocabulary):
        return False
    if is_sentence(text):
        return True
    if field in _NAMES:
        return sum(word.islower() and len(word) > 3 for word in _LONE_WORD.findall(text)) > 1
    if field not in _REFERENCES:
        return False
    head, *asides = (_other_words(piece, vocabulary) for piece in _ASIDE.split(text))
    return any(asides) or sum(not word.istitle() for word in head) > 1


def _other_words(text: str, vocabulary: Vocabulary) -> list[str]:
    """Those that a reference does not need. It may name its test, as 'thermal shock log' does."""
    usual = vocabulary.words["reference_words"]
    words = [word for word in _LONE_WORD.findall(text) if word.casefold() not in usual]
    return [] if words and kinds_in(text, vocabulary.catalogue) else words


def is_company(field: str, text: str, vocabulary: Vocabulary) -> bool:
    """Such as 'Broken Arrow Test Center', in which no word tells of failed units."""
    if field not in _NAMES or not _PLAIN_NAME.fullmatch(text):
        return False
    words = _WORD.findall(text)
    has_capitals = all(word[0].isupper() for word in words if len(word) > 3)
    return (
        has_capitals and bool(words) and words[-1].casefold() in vocabulary.words["organisations"]
    )


def without_code(text: str) -> str:
    """Two or three letters in a code, as in report NG-2201 or NG 2201, are no word."""
    is_code = not text.isalpha() and _CODE.fullmatch(text)
    return " ".join(_WORD_IN_CODE.findall(text)) if is_code else text


@lru_cache(maxsize=1024)
def is_sentence(text: str) -> bool:
    words = _WORD.findall(text)
    # Chinese and Japanese have neither spaces nor capitals.
    uncased = sum(len(word) for word in words if word.lower() == word.upper())
    return (
        len(words) >= _WORDS_IN_A_SENTENCE
        or sum(word.islower() for word in words) >= _SMALL_WORDS_IN_A_SENTENCE
        or uncased >= _CHARACTERS_IN_A_SENTENCE
    )
