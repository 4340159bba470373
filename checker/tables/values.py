"""A cell's text as a number in a wanted unit, a count, yes or no, a date, or text.

What cannot be read in exactly one way is a ValueError whose message says why and what to write.
"""

import datetime
import re
import unicodedata
from decimal import Decimal

from checker.common.fields import Kind
from checker.common.formatting import listed, quoted
from checker.common.patterns import compiled_later
from checker.tables import units
from checker.tables.dates import read_date
from checker.tables.numbers import DIGITS, PLAIN, Convention, read_digits
from checker.tables.sheets import Date, Number, Unreadable, error_cell
from checker.tables.words import words

CellKind = Kind
Value = Decimal | int | bool | str | datetime.date

_SPREADSHEET_ERROR = compiled_later(
    r"#(N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|##+)|Err:5\d\d"
)
_ROUNDED_CODE = compiled_later(r"[0-9]([.,][0-9]+)?[eE]\+[0-9]{2}")
_INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff"

_LONGEST_NUMBER = 80
_MEASURE = compiled_later(rf"([-+]?) ?({DIGITS})(?:[eE]([-+]?[0-9]{{1,3}}))? ?([^0-9]*)")
# Most numbers are like this. Three decimals could be thousands.
_PLAIN_NUMBER = compiled_later(r"[0-9]+(\.([0-9]{1,2}|[0-9]{4,}))?")
_POWER_OF_TEN = compiled_later(r"(?<=[0-9]) ?[x×*·] ?10(⁻?[⁰¹²³⁴-⁹]{1,2}|\^-?[0-9]{1,2})")
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_RAISED_LETTER = compiled_later("[ªʰ-ʸˡ-ˣᴬ-ᵛᶜᶠᶻⁱⁿ^]")
_LETTER_FOR_POINT = compiled_later(r"([0-9]+)([pnuμ]|k?v)([0-9]{1,3})(f?)", re.IGNORECASE)
_COUNTED = compiled_later(r"(pcs?|pieces?|units?|ea|parts?|samples?|cycles?|cyc|layers?)\.?", re.I)
_MINUS_SIGNS = str.maketrans(
    dict.fromkeys("−–‐‑‒", "-")
    | {"º": "°", "˚": "°", "〜": "~", "∼": "~"}
    # The Symbol font's ± and °, as they are pasted from a PDF.
    | {"\uf0b1": "±", "\uf0b0": "°"}
)
# Only one unit is in common use for these, so a bare number is clear.
_NEEDS_NO_UNIT = ("V", "°C", units.TEMPERATURE_RISE, "ppm/°C")


def is_unknown(text: str) -> bool:
    """Whether a cell is empty, or says N/A or the like. nA is nanoamperes."""
    word = text.strip()
    return not word or (word != "nA" and word.casefold() in words("unknown"))


def is_silent(text: str) -> bool:
    """Whether an unknown cell says no more than an empty one. N/A does not, but 'pending' does."""
    word = text.strip(_INVISIBLE + " ")
    return not word or word.casefold() in words("no_remark")


def stated(text: str, *, may_be_date: bool = False) -> str:
    """A cell's text, or '' if it is unknown. A ValueError if the spreadsheet has spoilt it."""
    if isinstance(text, Unreadable):
        raise ValueError(text.why)
    if type(text) is str:
        text = text.strip().strip(_INVISIBLE).strip()
    if is_unknown(text):
        return ""
    if text[0] in "#E" and _SPREADSHEET_ERROR.fullmatch(text):
        raise ValueError(error_cell(text).why)
    if isinstance(text, Date) and not may_be_date:
        raise ValueError(
            f"the spreadsheet has made this a date ({text}). Format the cell as text, "
            "and type it again."
        )
    return text


def read(
    text: str, kind: CellKind, unit: str = "", given_in: str = "", convention: Convention = PLAIN
) -> Value | None:
    """The value of a cell, or None if it is unknown. See `number` for the last three."""
    text = stated(text, may_be_date=kind == "date")
    if not text:
        return None
    if kind == "date":
        return read_date(text)
    if kind == "text":
        return _text(text)
    if kind == "boolean":
        return boolean(text)
    if kind == "number":
        return number(text, unit, given_in, convention)
    return integer(text, unit, given_in, convention)


def number(
    text: str, unit: str = "", given_in: str = "", convention: Convention = PLAIN
) -> Decimal:
    """A measure in `unit`. `given_in` is the unit of a bare number; the text's own comes first."""
    value, written = _measure(text, convention, is_hours=unit == "h")
    if not unit and not written:
        return value
    return units.convert(value, _unit_of(text, value, written, unit, given_in), unit)


def integer(text: str, unit: str = "", given_in: str = "", convention: Convention = PLAIN) -> int:
    value, written = _measure(text, convention, is_count=True)
    if unit or (written and not _COUNTED.fullmatch(written)):
        value = number(text, unit, given_in, convention)
    if value != value.to_integral_value():
        raise ValueError(f"{quoted(text)} is not a whole number.")
    return int(value)


def without_noun(text: str) -> str:
    """'20 cycles min' is '20 min'."""
    return re.sub(rf"(?i) ?\b{_COUNTED.pattern}(?![a-z])", "", text)


def boolean(text: str) -> bool:
    word = text.strip().casefold()
    if word not in words("yes") and word not in words("no"):
        raise ValueError(f"{quoted(text)} is not yes or no.")
    return word in words("yes")


def plain_text(text: str) -> str:
    """A figure's text with ordinary signs, digits and spaces. A raised mark is a ValueError."""
    if "^" in text or not text.isascii():
        text = _POWER_OF_TEN.sub(lambda m: f"e{m[1].translate(_RAISED).lstrip('^')}", text)
        # Compatibility forms would turn 10³ into 103.
        if any(c.isnumeric() and not c.isdecimal() for c in text) or _RAISED_LETTER.search(text):
            raise ValueError(
                f"{quoted(text)} is not a number: it has a raised mark or a fraction. Give the "
                "figure alone, and put a footnote's words under Remarks."
            )
        text = unicodedata.normalize("NFKC", text.translate(_MINUS_SIGNS))
    return " ".join(text.split())


def _text(text: str) -> str:
    if "+" in text and _ROUNDED_CODE.fullmatch(text):
        raise ValueError(
            f"{quoted(text)} is a code that a spreadsheet took for a number and rounded. "
            "Format the cell as text, and type it again."
        )
    return unicodedata.normalize("NFC", str(text)).replace("\xa0", " ")


def _measure(
    text: str, convention: Convention, *, is_count: bool = False, is_hours: bool = False
) -> tuple[Decimal, str]:
    """The number in `text`, and whatever is written after it."""
    if len(text) > _LONGEST_NUMBER:
        raise ValueError(f"{quoted(text)} is not a number.")
    if _PLAIN_NUMBER.fullmatch(text):
        return Decimal(str(text)), ""
    plain = plain_text(text)
    if coded := _LETTER_FOR_POINT.fullmatch(plain):
        return Decimal(f"{coded[1]}.{coded[3]}"), coded[2] + coded[4]
    found = _MEASURE.fullmatch(plain)
    if not found:
        raise ValueError(f"{quoted(text)} is not {_expected(plain)}")
    sign, digits, exponent, written = found.groups()
    if isinstance(text, Number) and "," not in digits and digits.count(".") < 2:
        value = Decimal(re.sub("[^0-9.]", "", digits))
    elif exponent and digits[1:2] in (".", ","):
        value = read_digits(f"{digits}0" if len(digits) == 5 else digits, convention)
    else:
        value = read_digits(digits, convention, is_count=is_count, is_hours=is_hours)
    if exponent:
        value = Decimal(f"{value.scaleb(int(exponent)):f}")
    return -value if sign == "-" else value, written


def _expected(text: str) -> str:
    if text.startswith(("±", "+/-", "+-", "<", ">", "≤", "≥", "~")):
        return "a value but a bound. Give the one figure that applies, with its sign."
    if len(re.findall(DIGITS, text)) > 1:
        return "one number. Give a single value."
    return "a number."


def _unit_of(text: str, value: Decimal, written: str, unit: str, given_in: str) -> str:
    if not unit:
        raise ValueError(f"{quoted(text)} is not a plain number.")
    if symbol := units.symbol(written, unit) if written else given_in:
        return symbol
    if not written and (unit in _NEEDS_NO_UNIT or (unit == "%" and not 0 < abs(value) <= 1)):
        return unit
    if written.casefold() in ("mf", "m") and units.symbol("F", unit) == "F":
        raise ValueError(f"{quoted(text)} could be millifarads or microfarads. Write it in µF.")
    known = listed(units.choices(unit), "or")
    if written:
        raise ValueError(f"{quoted(text)} is not a number in {known}.")
    raise ValueError(
        f"{quoted(text)} has no unit. Write {known} after it, or in brackets in the header."
    )
