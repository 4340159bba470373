"""Which limits hold for a unit's readings, and whether a reading is within them."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from checker.common.bound import Bound
from checker.engine.expressions.facts import Facts, Row
from checker.lots.consistency.runs import known_test

CAPACITANCE, CHANGE = "capacitance_pf", "capacitance_change_percent"
DISSIPATION, RESISTANCE = "dissipation_factor_percent", "insulation_resistance_ohm"
_TOLERANCE, _MOST_CHANGE = "tolerance_percent", f"max_{CHANGE}"
_MOST_DISSIPATION, _LEAST_RESISTANCE = f"max_{DISSIPATION}", f"min_{RESISTANCE}"
UNIT_LIMITS = (_TOLERANCE, _MOST_CHANGE, _MOST_DISSIPATION, _LEAST_RESISTANCE)


class Limits(NamedTuple):
    low: Decimal | None = None
    high: Decimal | None = None

    def hold(self, value: Decimal) -> bool | None:
        """None for a bound with values both inside and outside."""
        low, high = self
        if type(value) is not Bound:
            return (low is None or value >= low) and (high is None or value <= high)
        near, far, sense = (high, low, -1) if value.is_upper else (low, high, 1)
        edge, is_strict = sense * value.value, value.sign in "<>"
        if far is not None:
            return False if edge > sense * far or (is_strict and edge == sense * far) else None
        return True if near is None or edge >= sense * near else None


def limits_for(test: str, when: str, entries: Sequence[Row], facts: Facts) -> dict[str, Limits]:
    """By quantity. The vendor declares them, and the pack's govern where they are stricter."""
    known = known_test(test, facts)
    is_hot = "hot" in known.traits
    is_unstressed = when == "before" or "electrical" in known.traits
    as_delivered = not is_hot and (is_unstressed or known.units == "screens")

    def strictest(name: str) -> Decimal | None:
        of_part = [] if is_hot else _numbers([facts.get(f"part.{name}")])
        of_entry = _numbers([entry.get(name) for entry in entries])
        if when == "before" and not is_hot:
            declared = of_part
        else:
            declared = [*of_part, *of_entry] if as_delivered else of_entry or of_part
        plans = facts.coverage.plans.get(test, ())
        of_pack = [p.unit_limits[name].run(p.scope(facts)) for p in plans if name in p.unit_limits]
        pick = max if name == _LEAST_RESISTANCE else min
        return pick([*declared, *_numbers(of_pack)], default=None)

    limits = {
        DISSIPATION: Limits(high=strictest(_MOST_DISSIPATION)),
        RESISTANCE: Limits(low=strictest(_LEAST_RESISTANCE)),
    }
    if (change := strictest(_MOST_CHANGE)) is not None:
        limits[CHANGE] = Limits(-change, change)
    nominal, tolerance = facts["part.capacitance_pf"], strictest(_TOLERANCE)
    if as_delivered and tolerance is not None and type(nominal) is Decimal:
        limits[CAPACITANCE] = Limits(
            nominal * (1 - tolerance / 100), nominal * (1 + tolerance / 100)
        )
    return {quantity: found for quantity, found in limits.items() if found != Limits()}


def _numbers(values: list[Any]) -> list[Decimal]:
    return [value for value in values if type(value) is Decimal]
