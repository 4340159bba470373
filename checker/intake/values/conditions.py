"""A test's own hours, cycles, temperatures, humidity and voltage, out of prose.

A figure is taken only if it is the one candidate. Otherwise the field stays empty, with a reason.
"""

import re
from collections.abc import Mapping
from typing import Any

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

_SIGNED = rf"(?:[-+] ?)?{NUMBER}"
_HOURS = re.compile(rf"{START}({NUMBER})(?:{TO}{NUMBER})?[ -]?(h(?:ou)?rs?|h|days?|d(?!\.|c))\b\.?")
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
_DAMP_HEAT = re.compile(rf"{START}(85|40|60|65) ?/ ?(85|9[035])(?![0-9]| ?°)")


def read(text: str, kind: str | None, part: Mapping[str, Any] | None = None) -> Conditions:
    """The conditions that a text states for a kind of test. `part` gives the ratings."""
    if kind in rules()["kinds"]["baked"]:
        text = re.sub(r"(?i)\bbak(e|ed|ing)\b", "", text)
    found, own, part = Conditions(), own_text(text), part or {}
    if part.get("dielectric") and pattern("dielectric").search(own):
        own = for_dielectric(own, part["dielectric"])
    traits = catalogue().kinds[kind].traits if kind else frozenset({"cycling", "soldering"})
    if kind and takes(kind, "hours"):
        # No timed test runs below zero, so the dash of '1000 h - 125 °C' is no sign.
        own = re.sub(r"(?m)(?:^|(?<![0-9])(?<!°c) )- (?=[0-9]+ ?°?c\b(?! ?(?:to|~)))", ", ", own)
    if takes(kind, "hours"):
        found.choose("hours", _hours(own))
        if not found.values and not found.unsettled and says("unread_hours", text):
            found.unsettled["hours"] = "could not be told from the other figures."
    if takes(kind, "cycles"):
        cycles = _cycles(own)
        biased = [one for one in cycles if one.before.endswith("first ") and voltages(own)]
        found.choose("biased_cycles", biased)
        found.choose("cycles", [one for one in cycles if one not in biased])
    if takes(kind, "humidity_percent"):
        humidities = [
            *_matches(_HUMIDITY, own),
            *(candidate(m, m[2]) for m in _DAMP_HEAT.finditer(own)),
        ]
        found.choose("humidity_percent", [one for one in humidities if one.value <= 100])
    if takes(kind, "temperature_c"):
        _temperatures(own, traits, part, found, is_damp=takes(kind, "humidity_percent"))
    if takes(kind, "voltage_v"):
        choose_voltage(own, part.get("rated_voltage_v"), found)
    return found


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
    hours = _whole_test(hours)
    if _CYCLES.search(own) or any(h.value > rules()["limits"]["recovery_to_hours"] for h in hours):
        hours = [one for one in hours if one.value > rules()["limits"]["recovery_to_hours"]]
    # 1,000 hours (42 days)
    exact = [one for one in hours if one.value % 24]
    return [h for h in hours if h in exact or all(abs(h.value - e.value) >= 24 for e in exact)]


def _cycles(own: str) -> list[Candidate]:
    cycles = [c for c in _whole_test(_matches(_CYCLES, own)) if c.value == int(c.value)]
    # '1 cycle' begins the description of one.
    return [one._replace(value=int(one.value)) for one in cycles if one.value > 1]


def _temperatures(
    own: str, traits: frozenset[str], part: Mapping[str, Any], found: Conditions, *, is_damp: bool
) -> None:
    limits = rules()["limits"]
    singles = [candidate(m, m[1]) for m in _DAMP_HEAT.finditer(own) if is_damp]
    spans = []
    for match in _CELSIUS.finditer(own):
        ends = [candidate(match, digits) for digits in match.groups() if digits]
        if len(ends) == 2 and re.search(r"[0-9c] ?(/|and)", match[0]) and ends[0].value >= 0:
            singles += ends
        elif len(ends) == 2 and "cycling" in traits and not is_damp and _is_step(match, ends):
            singles.append(max(ends))  # A step's number may stand before its temperature.
        elif len(ends) == 2:
            spans.append(sorted(ends))
        else:
            singles += ends
    if "soldering" not in traits and pattern("mounting").search(own):
        singles = [one for one in singles if one.value <= limits["solder_from_c"]]
    if "cycling" in traits and not (
        is_damp and spans and spans[0][1].value - spans[0][0].value < 9
    ):
        if any(low.value < 0 and high.value > limits["room_to_c"] for low, high in spans):
            singles = []  # Beside a stated range, other temperatures are not the cycle's.
        lows = [low for low, _ in spans] + [one for one in singles if one.value < 0]
        highs = [high for _, high in spans] + [one for one in singles if one.value >= 0]
        highs = [one for one in highs if one.value > limits["room_to_c"]]
        found.choose("low_temperature_c", [one for one in lows if one.value < 0] or lows)
    else:
        highs = singles + [low for low, _ in spans if low.value >= 0]
        if "soldering" in traits:
            highs = [one for one in highs if one.value >= limits["solder_from_c"]]
        elif "electrical" not in traits:
            highs = [
                h for h in highs if not limits["room_from_c"] <= h.value <= limits["room_to_c"]
            ]
    found.choose("temperature_c", [one._replace(after="") for one in highs])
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
