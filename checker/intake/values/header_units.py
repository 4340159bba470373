"""The unit that a header gives to the bare figures under it."""

import re
from functools import lru_cache

from checker.common.patterns import compiled_later
from checker.tables import units
from checker.tables.figures import TimesRated, read_voltage

PERCENT_OF_RATING, TIMES_RATING = OF_RATING = ("% rated", "x rated")

_BRACKETS = compiled_later(r"[(\[]([^()\[\]]*)[)\]]")
# 'Bias (% of rated)' and 'Voltage, x Vr'.
_MULTIPLE = compiled_later(r"(?i)(?<![a-z])([%x×])(?![a-z]) ?([^()\[\]]*)")


@lru_cache(maxsize=1024)
def unit_in(header: str, unit: str) -> str:
    """The symbol in a header of a unit like `unit`, one of OF_RATING, or ''.

    'Oven temperature [K]' gives K, and 'Hours on test' gives h.
    """
    if unit == "V" and (multiple := _of_rating(header)):
        return multiple
    *others, last = re.split(r"[\s,/]+", _BRACKETS.sub(" ", header).strip(" :"))
    # Before the last word, 'min' is a minimum and a letter is no unit.
    spelt = [word for word in others if len(word) > 2 and word.casefold().rstrip(".") != "min"]
    pieces = (*_BRACKETS.findall(header), *spelt, last)
    return next(filter(None, (units.symbol(p.removeprefix("in "), unit) for p in pieces)), "")


def _of_rating(header: str) -> str:
    if not (found := _MULTIPLE.search(header)):
        return ""
    try:
        voltage = read_voltage(f"1 {found[1]} {found[2].strip() or 'rated'}")
    except ValueError:
        return ""
    is_percent = found[1] == "%"
    return "" if type(voltage) is not TimesRated else OF_RATING[not is_percent]
