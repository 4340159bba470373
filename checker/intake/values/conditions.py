"""A test's own hours, cycles, temperatures, humidity and voltage, out of prose.

A figure is taken only if it is the one candidate. Otherwise the field stays empty, with a reason.
"""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from checker.common.formatting import number
from checker.intake.values.candidates import (
    START,
    TO,
    Candidate,
    Conditions,
    candidate,
)
from checker.intake.values.prose import NUMBER, for_dielectric, own_text
from checker.intake.values.voltage import choose_voltage, voltages
from checker.intake.values.wording import pattern, rules, says
from checker.lots.catalogue import catalogue

Spans = list[list[Candidate]]
"""Ranges of temperature, each with its lower end first."""

_RATINGS = ("rated_voltage_v", "dielectric", "max_temperature_c", "min_temperature_c")
_SIGNED = rf"(?:[-+] ?)?{NUMBER}"
_HOURS = re.compile(
    rf"{START}({NUMBER})(?:{TO}{NUMBER})?[ -]?(h(?:ou)?rs?|h|days?|d(?![.c/]))\b\.?"
)
# The 500 of '500 of 1000 h'.
_SOME_OF_THE_HOURS = re.compile(rf"{START}({NUMBER})(?= (?:out )?of {NUMBER} ?h)")
_CYCLES = re.compile(
    rf"{START}({NUMBER})[ -]?(?:(?:continuous|consecutive|thermal|temperature) )?"
    r"(?:cycles?|cyc|cy|times)\b(?! ?(?:the )?rated)(?!:? ?[0-9]+ ?(?:min|h))"
    rf"|\bcycles?(?: required| count)? ?[:=-]? ({NUMBER})(?!\.?[0-9]| ?(?:[a-z°%~]|- ?[0-9]))"
)
_DEGREES = r"(?: ?°c?|c\b| c\b(?! ?[=<>≤≥]))"
_CELSIUS = re.compile(
    rf"(?<![\w.])(?:({_SIGNED}){_DEGREES}? ?"
    r"(?:to|~|/|and|(?<! )-(?=[0-9])|-(?=[+ ])|\.\.\.?|→|↔|<->|⇔) ?)?"
    rf"({_SIGNED}){_DEGREES}(?! ?(?:f\b|/ ?(?:min|s)))"
)
_HUMIDITY = re.compile(
    rf"{START}({NUMBER})(?: ?%?{TO}{NUMBER})? ?"
    r"(?:% ?\(?(?:r\.? ?h\b|hr\b|(?:relative )?humidity)|rh\b)"
    rf"|(?:humidity|\br\.?h\.?)(?: of| between)?[ :=(]*({NUMBER})"
    rf"(?: ?%?(?:{TO}| and ){NUMBER})? ?%(?! ?(?:of|rated))"
    rf"|°?c ?[/, ] ?({NUMBER})(?:{TO}{NUMBER})? ?%(?= ?(?:[,;/0-9\n]|$))"
)
# No timed test runs below zero, so the dash of '1000 h - 125 °C' is no sign.
_DASH_BEFORE_CELSIUS = re.compile(r"(?m)(?:^|(?<![0-9])(?<!°c) )- (?=[0-9]+ ?°?c\b(?! ?(?:to|~)))")
# A damp test's '40 to 45 °C' is a tolerance, and its '25 to 65 °C' is a cycle.
_NARROWEST_DAMP_CYCLE_C = 9
_DAMP_HEAT = re.compile(rf"{START}(85|40|60|65) ?/ ?(85|9[035])(?![0-9]| ?°)")


def read(text: str, kind: str | None, part: Mapping[str, Any] | None = None) -> Conditions:
    """The conditions that a text states for a kind of test. `part` gives the ratings."""
    ratings = tuple(item for item in (part or {}).items() if item[0] in _RATINGS)
    found = _read(text, kind, ratings)
    return Conditions(dict(found.values), dict(found.unsettled))


@lru_cache(maxsize=1024)
def _read(text: str, kind: str | None, ratings: tuple[tuple[str, Any], ...]) -> Conditions:
    part = dict(ratings)
    found, own = Conditions(), _of_the_test(text, kind, part.get("dielectric"))
    if takes(kind, "hours"):
        found.choose("hours", _hours(own))
        if not found.values and not found.unsettled and says("unread_hours", text):
            found.unsettled["hours"] = "could not be told from the other figures."
    if takes(kind, "cycles"):
        _choose_cycles(own, found)
    _doubt_read_points(own, found)
    if takes(kind, "humidity_percent"):
        found.choose("humidity_percent", _humidities(own))
    if takes(kind, "temperature_c"):
        _choose_temperatures(own, kind, found)
        _take_rated_temperatures(own, part, found)
    if takes(kind, "voltage_v"):
        choose_voltage(own, part.get("rated_voltage_v"), found)
    return found


def _doubt_read_points(own: str, found: Conditions) -> None:
    """'Readouts at 250 and 500 h' does not say when the test ended."""
    rest = pattern("read_points").sub(" ", own)
    for name, stated in (("hours", _hours(rest)), ("cycles", _matches(_CYCLES, rest))):
        if rest != own and name in found.values and not stated:
            last = number(found.values.pop(name))
            found.unsettled[name] = f"is not stated. The last read point is at {last}."


def _of_the_test(text: str, kind: str | None, dielectric: str | None) -> str:
    """What a text says of this test and of this dielectric."""
    if kind in rules()["kinds"]["baked"]:
        text = re.sub(r"(?i)\bbak(e|ed|ing)\b", "", text)
    own = own_text(text)
    if dielectric and pattern("dielectric").search(own):
        own = for_dielectric(own, dielectric)
    return _DASH_BEFORE_CELSIUS.sub(", ", own) if kind and takes(kind, "hours") else own


def takes(kind: str | None, name: str) -> bool:
    return kind is None or kind in rules()["kinds"][name]


def is_steady(own: str) -> bool:
    """Whether a test was held at one temperature, or for a time."""
    spans = [found for found in _CELSIUS.finditer(own) if found[1]]
    return not spans and bool(_hours(own) or _CELSIUS.search(own) or _DAMP_HEAT.search(own))


def _matches(expression: re.Pattern[str], own: str) -> list[Candidate]:
    return [
        candidate(found, next(filter(None, found.groups()))) for found in expression.finditer(own)
    ]


def _whole_test(candidates: list[Candidate]) -> list[Candidate]:
    """Without the figures that are for each axis or each cycle."""
    return [one for one in candidates if not pattern("each").match(one.after)]


def _hours(own: str) -> list[Candidate]:
    hours = []
    for found in _HOURS.finditer(own):
        one = candidate(found, found[1])
        if one.value and not re.search(
            r"\b(every|each|cycle (of|=|is)|per cycle:?) ?$", one.before
        ):
            hours.append(one._replace(value=one.value * 24) if found[2][0] == "d" else one)
    hours = _whole_test(hours) + _matches(_SOME_OF_THE_HOURS, own)
    if _CYCLES.search(own) or any(h.value > rules()["limits"]["recovery_to_hours"] for h in hours):
        hours = [one for one in hours if one.value > rules()["limits"]["recovery_to_hours"]]
    # 1,000 hours (42 days)
    exact = [one for one in hours if one.value % 24]
    return [h for h in hours if h in exact or all(abs(h.value - e.value) >= 24 for e in exact)]


def _choose_cycles(own: str, found: Conditions) -> None:
    whole = [c for c in _whole_test(_matches(_CYCLES, own)) if c.value == int(c.value)]
    # '1 cycle' begins the description of one.
    cycles = [one._replace(value=int(one.value)) for one in whole if one.value > 1]
    biased = [one for one in cycles if one.before.endswith(("first ", "1st ")) and voltages(own)]
    found.choose("biased_cycles", biased)
    found.choose("cycles", [one for one in cycles if one not in biased])


def _humidities(own: str) -> list[Candidate]:
    stated = [*_matches(_HUMIDITY, own), *(candidate(m, m[2]) for m in _DAMP_HEAT.finditer(own))]
    return [one for one in stated if one.value <= 100]


def _choose_temperatures(own: str, kind: str | None, found: Conditions) -> None:
    traits = catalogue().kinds[kind].traits if kind else frozenset({"cycling", "soldering"})
    is_damp, is_cycling = takes(kind, "humidity_percent"), "cycling" in traits
    singles, spans = _temperatures(own, is_damp=is_damp, has_steps=is_cycling and not is_damp)
    if "soldering" not in traits and pattern("mounting").search(own):
        singles = [one for one in singles if one.value <= rules()["limits"]["solder_from_c"]]
    if is_damp and spans and spans[0][1].value - spans[0][0].value < _NARROWEST_DAMP_CYCLE_C:
        is_cycling = False
    if is_cycling:
        lows, highs = _ends_of_cycle(singles, spans)
        found.choose("low_temperature_c", lows)
    else:
        highs = _set_points(singles + [low for low, _ in spans if low.value >= 0], traits)
    found.choose("temperature_c", [one._replace(after="") for one in highs])


def _temperatures(own: str, *, is_damp: bool, has_steps: bool) -> tuple[list[Candidate], Spans]:
    """The single temperatures in a text, and the ranges."""
    singles = [candidate(m, m[1]) for m in _DAMP_HEAT.finditer(own) if is_damp]
    spans = []
    for match in _CELSIUS.finditer(own):
        ends = [candidate(match, digits) for digits in match.groups() if digits]
        if len(ends) == 1 or (re.search(r"[0-9c] ?(/|and)", match[0]) and ends[0].value >= 0):
            singles += ends
        elif has_steps and _is_step(match, ends):
            singles.append(max(ends))
        else:
            spans.append(sorted(ends))
    return singles, spans


def _ends_of_cycle(
    singles: list[Candidate], spans: Spans
) -> tuple[list[Candidate], list[Candidate]]:
    """What may be a cycle's low end, and what may be its high end."""
    room = rules()["limits"]["room_to_c"]
    if any(low.value < 0 and high.value > room for low, high in spans):
        singles = []  # Beside a stated range, other temperatures are not the cycle's.
    lows = [low for low, _ in spans]
    colds = [one for one in (*lows, *singles) if one.value < 0]
    highs = [one for one in (*(high for _, high in spans), *singles) if one.value > room]
    return colds or lows, highs


def _set_points(stated: list[Candidate], traits: frozenset[str]) -> list[Candidate]:
    """Without preheating, and without the room in which the units were measured."""
    limits = rules()["limits"]
    if "soldering" in traits:
        return [one for one in stated if one.value >= limits["solder_from_c"]]
    if "electrical" in traits:
        return stated
    return [one for one in stated if not limits["room_from_c"] <= one.value <= limits["room_to_c"]]


def _take_rated_temperatures(own: str, part: Mapping[str, Any], found: Conditions) -> None:
    """'At the maximum operating temperature' is the part's own."""
    for name, words, rating in (
        ("temperature_c", "highest_temperature", "max_temperature_c"),
        ("low_temperature_c", "lowest_temperature", "min_temperature_c"),
    ):
        if name in found.values | found.unsettled or not pattern(words).search(own):
            continue
        if rating in part:
            found.values[name] = part[rating]
        else:
            found.unsettled[name] = f"is the part's {rating}, which is not given."


def _is_step(found: re.Match[str], ends: list[Candidate]) -> bool:
    """Whether two figures are one step of a cycle, as '3 - 125 °C' is, and not its two ends."""
    return min(ends).value >= 0 and not (min(ends).value == 0 and " to " in found[0])
