"""A test's voltage out of prose: volts, or a multiple of the part's rating."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cache, lru_cache

from checker.intake.values.candidates import (
    START,
    TO,
    Candidate,
    Conditions,
    candidate,
    is_upper_bound,
)
from checker.intake.values.prose import NUMBER, to_number
from checker.intake.values.wording import pattern, rules
from checker.tables.figures import TimesRated

_VOLTS = rf"{START}(?:dc ?)?({NUMBER})(?:{TO}{NUMBER})? ?(k?)(?:v(?:olts?|dc|rms|ac)?)\b"
_RATINGS = re.compile(
    rf"({NUMBER}) ?(?:v(?:dc)?)?{TO}({NUMBER}) ?v|([<≤>≥]=?)? ?({NUMBER}) ?v(?:dc)?\b"
    r"(?: (?:and|or) (less|below|under|more|above|over|higher|lower))?"
)
_UNREAD_MULTIPLE = "times "


@cache
def _relative() -> re.Pattern[str]:
    rated = rf"(?:{pattern('rated_voltage').pattern})(?!-?[a-z])"
    return re.compile(
        rf"(?:{START}({NUMBER})(?: ?[%x×]?{TO}{NUMBER})? ?(%|[x×*·]|times)?(?: ?(?:of|[x×*]))? ?"
        rf"|\b(twice|double) |\b)(?:the |its )?(?:max\w*\.? |full )?(?:dc )?{rated}"
        rf"(?:(?: ?\([0-9. ]+v(?:dc)?\))? ?[x×*] ?({NUMBER}) ?(%)?)?"
    )


@lru_cache(maxsize=1024)
def voltages(own: str) -> tuple[Candidate, ...]:
    """Each voltage in a text, as volts or as a multiple of the rating."""
    found = []
    for line in own.split("\n"):
        for match in _relative().finditer(line):
            factor = to_number(match[1] or match[4] or ("2" if match[3] else "1"))
            one = candidate(match, "0")
            if match[2] == "%" or match[5]:
                factor /= 100
            elif match[1] and not match[2] and factor > 10:
                factor = Decimal(1)  # The figure belongs to what came before.
            is_bare = not any(match.groups())
            if is_bare and pattern("multiplier").search(_relative().sub(" ", line)):
                one = one._replace(before=_UNREAD_MULTIPLE)
            is_stated = match[1] or match[3] or not re.match(r" ?([<≤>≥]|[:=] ?[0-9])", one.after)
            if factor and is_stated:
                found.append(one._replace(value=TimesRated(factor)))
        for match in re.finditer(_VOLTS, line):
            one = candidate(match, match[1])
            is_rating = re.search(
                r"([<≤>≥]=?|\b(?:rat\w+|rated voltage|[uv]r) ?[:=]) ?$", one.before
            )
            is_product = re.search(r"[0-9] ?[x×*%][a-z ]*= ?$", one.before)
            if one.value and (is_product or not is_rating):
                found.append(one._replace(value=one.value * (1000 if match[2] else 1)))
    return tuple(found)


def is_low_voltage(one: Candidate) -> bool:
    return isinstance(one.value, Decimal) and one.value <= rules()["limits"]["low_voltage_to_v"]


def choose_voltage(own: str, rated: Decimal | None, found: Conditions) -> None:
    candidates = list(voltages(own))
    multiples = [one for one in candidates if isinstance(one.value, TimesRated)]
    if len({one.value for one in multiples}) > 1 and rated:
        candidates = multiples = list(_for_rating(own, rated)) or multiples
    volts = [one for one in candidates if one not in multiples]
    if multiples and re.search(" (and|&) ", own):
        # A humidity test may run half of its units at a volt or so, which is a test of its own.
        volts = [one for one in volts if not is_low_voltage(one)]
    if any(map(_is_scaled, candidates)):
        found.unsettled["voltage_v"] = "is given by a formula that was not understood."
    elif multiples and pattern("exception").search(own):
        found.unsettled["voltage_v"] = "has exceptions. See whether this part is one."
    elif multiples and rated:
        applied = [one._replace(value=one.value.volts(rated)) for one in multiples]
        # In '2 x rated (25 V)', the brackets may hold the rating.
        volts = [one for one in volts if one.value != rated or not one.before.endswith("(")]
        # In 'rated voltage, 100 V max.', the limit matters only where it is reached.
        caps = [one for one in volts if is_upper_bound(one)]
        volts = [one for one in volts if one not in caps or one.value < applied[0].value]
        both = [one._replace(after="") for one in applied]
        both += [Candidate(one.value) if one in caps else one for one in volts]
        if not any(one.value == rated for one in volts):  # Unless the rating is only quoted.
            both = [one if is_upper_bound(one) else Candidate(one.value) for one in both]
        found.choose("voltage_v", [min(both)] if pattern("lesser").search(own) else both)
    elif multiples and not (
        len(multiples) == len(volts) == 1 and _restates(volts[0], multiples[0])
    ):
        found.unsettled["voltage_v"] = "depends on the part's rated_voltage_v, which is not given."
    else:
        found.choose("voltage_v", volts)


def _is_scaled(one: Candidate) -> bool:
    before = re.sub(r".*(rated|volt|[uvw][rv]).*", "", one.before)
    return bool(pattern("scaled_before").search(before) or pattern("scaled_after").match(one.after))


def _restates(volts: Candidate, multiple: Candidate) -> bool:
    """Whether they are one voltage: '50 V (2 x rated)', '2 x rated = 50 V'."""
    return multiple.before.endswith("(") or bool(re.search(r"[=(] ?$", volts.before))


def _for_rating(own: str, rated: Decimal) -> Iterator[Candidate]:
    """The multiples whose own line names a range of ratings that holds this one."""
    for clause in re.split(r"\n|,(?![0-9])", own):
        multiples = [one for one in voltages(clause) if isinstance(one.value, TimesRated)]
        clause = re.sub(rf"({NUMBER} ?v) ?(?:(<)|≤)(?= ?[a-z])", _lower_bound, clause)
        ranges = list(_RATINGS.finditer(clause))
        is_bounded = all(found[3] for found in ranges)
        holds = [_holds(found, rated) for found in ranges]
        if len(multiples) == 1 and holds and (all(holds) if is_bounded else any(holds)):
            yield multiples[0]


def _lower_bound(found: re.Match[str]) -> str:
    """'100 V < Ur' as '> 100 V'."""
    return f"{'>' if found[2] else '≥'} {found[1]} "


def _holds(ratings: re.Match[str], rated: Decimal) -> bool:
    low, high, sign, figure, word = ratings.groups("")
    if low:
        return to_number(low) <= rated <= to_number(high)
    limit = to_number(figure)
    if rated == limit:
        return sign not in ("<", ">")
    if sign[:1] in ("<", "≤") or word in ("less", "below", "under", "lower"):
        return rated < limit
    return bool(sign or word) and rated > limit
