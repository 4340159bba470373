"""What a workbook shows for a stored value, given its cell's number format (ECMA-376, 18.8.31).

Units, signs of a bound, scaling and words count, since a person reads them. Rounding does not.
"""

import datetime
import math
import operator
import re
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache

from checker.common.formatting import quoted
from checker.tables.sheets import Date, Number, Unreadable, error_cell
from checker.tables.words import words

_EPOCH_1900 = datetime.datetime(1899, 12, 30)
_EPOCH_1904 = datetime.datetime(1904, 1, 1)
_LONGEST_FORMAT = 255
# Quoted text, an escaped character, padding, a bracketed colour or locale, or one character.
_PIECE = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|[eE][-+]|.', re.DOTALL | re.IGNORECASE)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) ?([-+]?[0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]{1,2})?)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_PLACES = ("0", "#", "?", "general", "@")
_MEANINGFUL = "%°℃<>≤≥≦≧±~*†‡✓✔✗✘"
_MINUS = re.compile("[-−–(▲△]")


@dataclass(frozen=True, slots=True, kw_only=True)
class Section:
    """The part of a format for some values. A `mask` has words among its digits: 000-00."""

    condition: tuple[str, float] | None = None
    is_date: bool = False
    is_duration: bool = False
    is_fraction: bool = False
    is_for_text: bool = False
    has_digits: bool = True
    percent_signs: int = 0
    thousands: int = 0
    least_digits: int = 0
    before: str = ""
    after: str = ""
    mask: tuple[str, ...] = ()
    remark: str = ""
    """Words beside a date, a duration or a fraction, which are not read with it."""


Format = tuple[Section, ...]
GENERAL: Format = (Section(),)
DURATION: Format = (Section(is_duration=True),)
_BUILT_IN: dict[int, Format] = {
    **dict.fromkeys((9, 10), (Section(percent_signs=1, after="%"),)),
    **dict.fromkeys((12, 13), (Section(is_fraction=True),)),
    **dict.fromkeys(
        (*range(14, 23), *range(27, 37), 45, 47, *range(50, 59)), (Section(is_date=True),)
    ),
    46: DURATION,
}


def excel_format(number: int, code: str | None) -> Format:
    """A format of Excel's, by its code or else by its built-in number."""
    return _parse(code[:_LONGEST_FORMAT]) if code else _BUILT_IN.get(number, GENERAL)


def changes_meaning(shape: Format) -> bool:
    """Whether a format does more to a number than round it."""
    return any(stored_number(value, shape) != stored_number(value) for value in (0, 1.5, -1.5, 1e6))


def stored_number(value: float, shape: Format = GENERAL, *, from_1904: bool = False) -> str:
    """The cell that a stored number makes."""
    if not math.isfinite(value):
        return error_cell("#NUM!")
    # Spreadsheets keep 15 digits; the rest is binary noise, as in 0.30000000000000004.
    text = f"{value + 0:.15g}"
    if shape is GENERAL:
        return _number(text)
    section = _section_for(value, shape)
    if section is None:
        return _unclear(text)
    if section.remark:
        plain = (replace(section, condition=None, remark=""),)
        return with_remark(stored_number(value, plain, from_1904=from_1904), section.remark)
    if section.is_date:
        return _date(value, _EPOCH_1904 if from_1904 else _EPOCH_1900)
    if section.is_duration:
        return Number(f"{value * 24:.12g} h")
    if not section.has_digits:
        return words_for(text, section.before)
    has_own_sign = value < 0 and _shows_size_only(section, shape)
    if has_own_sign and not _MINUS.search(section.before + section.after):
        return _unclear(text)
    if section.mask or (section.is_fraction and value % 1):
        return _masked(text, section)
    if shift := 2 * min(1, section.percent_signs) - 3 * section.thousands:
        text = f"{Decimal(text).scaleb(shift).normalize():f}"
    if section.percent_signs > 1:
        return _unclear(text)
    before, after = section.before, section.after
    if has_own_sign:
        before, after = _MINUS.sub("", before), re.sub("[-)]$", "", after)
    return with_words(text.zfill(section.least_digits) if text.isdigit() else text, before, after)


def stored_text(text: str, shape: Format) -> str:
    """The cell that a stored text makes, under a format such as @" nm"."""
    section = shape[-1]
    if type(text) is not str or not text or not (section.is_for_text or len(shape) == 4):
        return text
    if not section.has_digits:
        return section.before.strip() or text
    return f"{_wording(section.before)}{text}{_wording(section.after)}".strip()


def with_words(digits: str, before: str, after: str) -> str:
    """A number with the words that its format puts around it."""
    if before.strip() == "-" and digits.strip("0"):
        return _number(f"-{digits}") if digits[0] != "-" else _unclear(digits)
    text = f"{_wording(before)}{digits}{_wording(after)}".strip()
    # A format's own digits join those of a number only as it is rounded.
    is_joined = re.search(r"[0-9.,]$", _wording(before)) or re.match(r"[0-9.,]", _wording(after))
    return _unclear(digits) if is_joined and not digits.isdigit() else _number(text)


def words_in_format(code: str) -> str:
    """The quoted and escaped text of a format, if it is more than a date may have."""
    pieces = (piece for piece in _PIECE.findall(code[:_LONGEST_FORMAT]) if piece[0] in '"\\ ')
    text = "".join(piece.removeprefix("\\").strip('"') for piece in pieces).strip(" -/.:,")
    return text if words_in_date(text) else ""


def words_in_date(literal: str) -> bool:
    """Whether a format's text says more than the 'de', 'Uhr' or '年' of a date or a time."""
    said = re.findall(r"[^\W\d_年月日時时分秒년월일]+", literal.casefold())
    return any(word not in words("date_words") for word in said)


def with_remark(shown: str, remark: str) -> Unreadable:
    why = f"has a number format that adds {quoted(remark)}. Put such words in a cell of their own."
    return Unreadable(shown if remark in shown else f"{shown} {remark}", why)


def words_for(stored: str, shown: str) -> str:
    """The cell of a number that is shown without digits, as FAIL may stand for 1."""
    if stored == "0" and shown.strip("$€£¥ \xa0") in ("-", "–"):
        return Number("0")  # As accountants write it.
    return shown.strip() or _unclear(stored)


@lru_cache(maxsize=4096)
def _number(text: str) -> Number:
    """Cells that repeat a number share it."""
    return Number(text)


def _unclear(stored: str) -> Unreadable:
    why = f"holds {stored}, but its number format shows something else. Format it as General."
    return Unreadable(stored, why)


def _wording(literal: str) -> str:
    """A format's text if it could be a unit or part of a name, unlike a currency sign."""
    return literal if any(char.isalnum() or char in _MEANINGFUL for char in literal) else ""


def _section_for(value: float, shape: Format) -> Section | None:
    sections = [section for section in shape[:3] if not section.is_for_text] or list(GENERAL)
    usual = [(">" if len(sections) > 2 else ">=", 0.0), ("<", 0.0), None]
    for index, section in enumerate(sections):
        is_last = index == len(sections) - 1
        condition = section.condition or (None if is_last else usual[index])
        if not condition or _COMPARISONS[condition[0]](value, condition[1]):
            return section
    return GENERAL[0] if len(sections) == 1 else None


def _shows_size_only(section: Section, shape: Format) -> bool:
    """Whether a section is for negative numbers alone, and so must write their sign itself."""
    if section.condition:
        return section.condition[0] in ("<", "<=") and section.condition[1] <= 0
    return len(shape) > 1 and section is shape[1] and (len(shape) > 2 or not shape[0].condition)


def _masked(digits: str, section: Section) -> str:
    if not section.mask or not digits.isdigit() or section.thousands or section.percent_signs:
        return _unclear(digits)
    left, shown = digits, ""
    for piece in reversed(section.mask):
        if piece in ("0", "#", "?"):
            shown, left = (left[-1:] or piece.strip("#?")) + shown, left[:-1]
        else:
            shown = piece[1:] + shown
    return f"{_wording(section.before)}{left}{shown}{_wording(section.after)}".strip()


@lru_cache(maxsize=256)
def _parse(code: str) -> Format:
    sections: list[list[str]] = [[]]
    for piece in _PIECE.findall(code):
        if piece == ";":
            sections.append([])
        else:
            sections[-1].append(piece)
    shape = tuple(map(_parse_section, sections))
    return GENERAL if shape == GENERAL else shape


def _parse_section(pieces: list[str]) -> Section:
    found = next(filter(None, map(_CONDITION.fullmatch, pieces)), None)
    condition = (found[1], float(found[2])) if found else None
    remark = words_in_format("".join(pieces))
    if any(re.fullmatch(r"\[(h+|m+|s+)\]", piece, re.IGNORECASE) for piece in pieces):
        return Section(condition=condition, is_duration=True, remark=remark)
    if any(piece in "dmyhsDMYHS" for piece in pieces):
        return Section(condition=condition, is_date=True, remark=remark)
    # Words are marked with a quotation mark, to tell "0" from a place for a digit.
    tokens = [token for piece in pieces if (token := _token(piece))]
    places = [index for index, token in enumerate(tokens) if token in _PLACES]
    if not places:
        return Section(condition=condition, has_digits=False, before=_literal(tokens))
    start, end = places[0], places[-1] + 1
    start -= tokens[start - 1 : start] == ["."]
    end += tokens[end : end + 1] == ["."]
    digits, rest = tokens[start:end], tokens[end:]
    commas = len(rest) - len(_after_commas(rest))
    scaling = re.search(r"[0#?](,+)\.", "".join(token[0] for token in digits))
    is_fraction = "/" in tokens[start:]
    has_words = not is_fraction and any(token[0] == '"' for token in digits)
    is_plain = set(digits) == {"0"}
    # Spaces among the digits only group them.
    is_mask = has_words and (bool(_literal(digits).strip(" \xa0'.")) or '".' in digits)
    return Section(
        condition=condition,
        is_fraction=is_fraction or (is_mask and "." in digits),
        remark=remark if is_fraction else "",
        is_for_text="@" in digits,
        percent_signs=tokens.count("%"),
        thousands=commas + (len(scaling[1]) if scaling else 0),
        least_digits=len(digits) if is_plain else 0,
        before=_literal(tokens[:start]),
        after="" if is_fraction else _literal(rest[commas:]),
        mask=tuple(t for t in digits if t != ",") if is_mask and "." not in digits else (),
    )


def _after_commas(tokens: list[str]) -> list[str]:
    return tokens[next((i for i, token in enumerate(tokens) if token != ","), len(tokens)) :]


def _token(piece: str) -> str:
    lower = piece.casefold()
    if lower in (*_PLACES, ".", ",", "%", "/", "e+", "e-"):
        return lower
    if piece.startswith("[$"):
        piece = f'"{piece[2:-1].partition("-")[0]}"'
    elif piece[0] in "_*[" and len(piece) > 1:
        return ""
    text = piece[1:] if piece[0] == "\\" else piece.strip('"')
    return f'"{text}' if text else ""


def _literal(tokens: list[str]) -> str:
    return "".join(token.removeprefix('"') for token in tokens if token[0] in '"%/')


def _date(days: float, epoch: datetime.datetime) -> str:
    try:
        moment = epoch + datetime.timedelta(seconds=round(days * 86_400))
    except OverflowError:
        return error_cell("#####")
    return Date(moment.isoformat(" ").removesuffix(" 00:00:00"))
