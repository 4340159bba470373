"""The word lists of rules/importing.yaml, and printed text in a form that they can match."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

from checker.common.resources import RULES
from checker.common.schemas import load_yaml
from checker.intake.values.marks import RAISED

_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("º˚\uf0b0", "°")
    | dict.fromkeys("～〜∼", "~")
    | {"≦": "≤", "≧": "≥", "\uf0b1": "±", "\uf0b4": "×", "\xad": ""}
)
_DEGREES = re.compile(r"(?<=[0-9]) ?(?:° ?|deg(?:rees?)?\.? ?|o)(?:celsius|c)\b")


@cache
def rules() -> Any:
    return load_yaml(RULES / "importing.yaml", "importing")


def id_of(role: str) -> str:
    """The catalogue's id of the group or test that has one of the `roles`."""
    return str(rules()["roles"][role])


@cache
def pattern(name: str) -> re.Pattern[str]:
    """One of the `patterns`, for text that has been through `plain`."""
    return either(rules()["patterns"][name])


def either(patterns: list[str]) -> re.Pattern[str]:
    return re.compile("|".join(f"(?:{one})" for one in patterns), re.IGNORECASE)


@lru_cache(maxsize=8192)
def says(name: str, text: str) -> bool:
    return bool(pattern(name).search(one_line(plain(text))))


def spelt_out(name: str) -> str:
    """A test's name without abbreviations: 'Ins res' is 'insulation resistance'."""
    short = rules()["abbreviations"]
    return re.sub("[a-z]{2,}", lambda word: str(short.get(word[0], word[0])), plain(name))


def one_line(text: str) -> str:
    return " ".join(text.split())


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower case, with one spelling of each sign and no raised footnote marks."""
    text = re.sub(f"[{RAISED}⁽⁾]+", " ", text).translate(_SIGNS)
    text = unicodedata.normalize("NFKC", text).casefold()
    text = re.sub(r"\+ ?/ ?-(?= ?[0-9])|\+-(?= ?[0-9])", "±", re.sub(r"[^\S\n]+", " ", text))
    return _DEGREES.sub("°c", text).strip()
