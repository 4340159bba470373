"""The word lists of rules/importing.yaml, and printed text in a form that they can match."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

from checker.common.resources import RULES
from checker.common.schemas import load_yaml

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("º˚\uf0b0", "°")
    | dict.fromkeys("～〜∼", "~")
    | {"≦": "≤", "≧": "≥", "\uf0b1": "±", "\uf0b4": "×", "\xad": ""}
)
_DEGREES = re.compile(r"(?<=[0-9]) ?(?:° ?|deg(?:rees?)?\.? ?|o)(?:celsius|c)\b")
_MARK = (
    rf"\*+[0-9]?(?![0-9])|[†‡]+|※[0-9]?|⁽?[{_RAISED}]+⁾?\)?|\[[0-9a-z]\]|\(?(?:see )?note ?[0-9]\)?"
)
# Between two figures, an asterisk multiplies.
_MARK_IN_CELL = re.compile(
    rf"(?i)(?!(?<=[0-9])\* ?[0-9a-z]{{2}}|(?<=[0-9] )\* ?[0-9a-z])(?:{_MARK})"
    r"|(?<=[^0-9 ] )[1-9]/(?= |$)|(?<=[0-9] )[1-9]/$|(?<=[a-z] )\([1-9]\)$"
    r"|(?<=/)(?P<kept>[0-9]+) \([1-9]\)$"
)
_MARK_OF_NOTE = re.compile(rf"(?i)({_MARK}|[1-9]/(?= )|\([1-9]\)|[1-9]\)(?= ))[:.]? ?(?=\S)")


@cache
def rules() -> Any:
    return load_yaml(RULES / "importing.yaml", "importing")


@cache
def pattern(name: str) -> re.Pattern[str]:
    """One of the `patterns`, for text that has been through `plain`."""
    return either(rules()["patterns"][name])


def either(patterns: list[str]) -> re.Pattern[str]:
    return re.compile("|".join(f"(?:{one})" for one in patterns), re.IGNORECASE)


def says(name: str, text: str) -> bool:
    return bool(pattern(name).search(one_line(plain(text))))


def one_line(text: str) -> str:
    return " ".join(text.split())


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower case, with one spelling of each sign and no raised footnote marks."""
    text = re.sub(f"[{_RAISED}⁽⁾]+", " ", text).translate(_SIGNS)
    text = unicodedata.normalize("NFKC", text).casefold()
    text = re.sub(r"\+ ?/ ?-(?= ?[0-9])|\+-(?= ?[0-9])", "±", re.sub(r"[^\S\n]+", " ", text))
    return _DEGREES.sub("°c", text).strip()


def without_marks(text: str) -> str:
    """A cell without its footnote marks. One that has none keeps its type."""
    bare = _MARK_IN_CELL.sub(lambda found: found["kept"] or " ", text).strip()
    return text if bare == text else bare


def marks_in(text: str) -> set[str]:
    found = _MARK_IN_CELL.finditer(text)
    return {_mark_key(mark[0].removeprefix(mark["kept"] or "")) for mark in found}


def mark_of_note(text: str) -> str | None:
    """The mark that a footnote begins with, as `marks_in` gives it."""
    found = _MARK_OF_NOTE.match(text)
    return _mark_key(found[1]) if found else None


def _mark_key(mark: str) -> str:
    text = unicodedata.normalize("NFKC", mark)
    return "".join(filter(str.isdigit, text)) or text.strip("[]() ")
