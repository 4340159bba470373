"""The electrical limits that a test's conditions or requirement state, such as '10 GΩ min'."""

import re
from contextlib import suppress
from decimal import Decimal

from checker.intake.values.wording import says
from checker.tables import values

# 2,120 and 2.5 and 2,5, and never the tail of a longer figure.
_FIGURE = r"(?<![0-9])(?<![0-9][.,])(?:[1-9][0-9]{0,2},[0-9]{3}|[0-9]+(?:\.[0-9]+|,[0-9]{1,2})?)"
_AT_MOST = r"(?:[≤≦<]=?|max\.?|within)"
LIMITS = {
    "min_insulation_resistance_ohm": (
        "Ω",
        r"(?:\bIR\b[ :]*)?(?:(?P<sign>[≥≧>]=?|min\.?) ?)?"
        rf"(?P<figure>{_FIGURE} ?(?:[MGT]|Meg|Gig) ?(?:Ω|Ω|ohms?))"
        r"(?(sign)| min(?:imum|\.)?)(?![\w·*×.-])",
    ),
    "max_dissipation_factor_percent": (
        "%",
        rf"\bDF\b[ :]*(?P<sign>{_AT_MOST} ?)?(?P<figure>{_FIGURE} ?%)(?(sign)| max(?:imum|\.)?)",
    ),
    "max_capacitance_change_percent": (
        "%",
        rf"(?:[Δ∆] ?C(?:/C)?|\bcap(?:acitance)? (?:change|drift))[ :]*(?:{_AT_MOST} ?)*"
        rf"(?:±|\+/-) ?(?P<figure>{_FIGURE} ?%)(?: max(?:imum|\.)?)?",
    ),
}


def limits_in(text: str) -> dict[str, Decimal]:
    """Each limit that a text gives once. One that depends on the part is left for a person."""
    found: dict[str, Decimal] = {}
    for name, (unit, expression) in LIMITS.items():
        stated = {one["figure"] for one in re.finditer(expression, text, re.IGNORECASE)}
        if len(stated) == 1 and not says("depends", text):
            with suppress(ValueError):
                figure = re.sub(",(?=[0-9]{3})", "", stated.pop()).replace(",", ".")
                found[name] = values.number(figure, unit)
    return found


def without_limits(text: str, names: set[str]) -> str:
    """A text without the limits among `names`, which were read from it."""
    for name in names & limits_in(text).keys():
        text = re.sub(LIMITS[name][1], " ", text, flags=re.IGNORECASE)
    return text
