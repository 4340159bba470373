"""Measured distributions as small pictures against their limits. lot/measured.html draws them."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from checker.common.formatting import number
from checker.lots.catalogue import title_of_test
from checker.lots.result import Distribution, Result
from checker.reports.figures import figure

# Of one strip, in the SVG's units.
WIDTH, HEIGHT = 110, 11
_MARGIN = 4
_NARROWEST_BAR = 1.0
_LOWEST_BAR = 1.5  # One stray unit among thousands must still show.
_QUANTITIES = {
    "capacitance_pf": ("Capacitance", "pF"),
    "capacitance_change_percent": ("Capacitance change", "%"),
    "dissipation_factor_percent": ("Dissipation factor", "%"),
    "insulation_resistance_ohm": ("Insulation resistance", "Ω"),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Strip:
    """One distribution. `bars` is an SVG path, and `allowed` the span between its limits."""

    when: str
    count: int
    outside: int
    bounds: int
    figures: tuple[str, ...]
    """Least, mean, greatest and σ."""
    limits: str
    bars: str
    allowed: tuple[float, float]
    limit_lines: tuple[float, ...]


@dataclass(frozen=True, slots=True)
class Picture:
    """One quantity, before and after one test, on one scale."""

    quantity: str
    strips: list[Strip]


def pictures_by_test(result: Result) -> dict[str, list[Picture]]:
    """By each test's title."""
    found: dict[tuple[str, str], list[Distribution]] = {}
    for each in sorted(result.measurements, key=lambda each: each.when == "after"):
        found.setdefault((each.test, each.quantity), []).append(each)
    tests: dict[str, list[Picture]] = {title_of_test(m.test): [] for m in result.measurements}
    for (test, quantity), distributions in found.items():
        title, unit = _QUANTITIES.get(quantity, (quantity, ""))
        x = _scale(distributions, logarithmic=unit == "Ω")
        strips = [_strip(each, unit, x) for each in distributions]
        tests[title_of_test(test)].append(Picture(title, strips))
    return tests


def _scale(distributions: list[Distribution], *, logarithmic: bool) -> Callable[[float], float]:
    def along(value: float) -> float:
        return math.log10(max(value, 1)) if logarithmic else value

    ends = [
        along(value)
        for each in distributions
        for value in (each.least, each.greatest, each.low_limit, each.high_limit)
        if value is not None
    ]
    low, span = min(ends), max(ends) - min(ends)

    def x(value: float) -> float:
        share = (along(value) - low) / span if span else 0.5
        return round(_MARGIN + (WIDTH - 2 * _MARGIN) * share, 1)

    return x


def _strip(each: Distribution, unit: str, x: Callable[[float], float]) -> Strip:
    low, high = (None if limit is None else x(limit) for limit in (each.low_limit, each.high_limit))
    left = x(each.least)
    step = (x(each.greatest) - left) / max(len(each.histogram), 1)
    bars = "".join(
        f"M{left + index * step:.1f} {HEIGHT}"
        f"v-{max((HEIGHT - 1) * count / max(each.histogram), _LOWEST_BAR):.1f}"
        f"h{max(step, _NARROWEST_BAR):.1f}V{HEIGHT}z"
        for index, count in enumerate(each.histogram)
        if count
    )
    return Strip(
        when=each.when,
        count=each.count,
        outside=each.outside,
        bounds=each.bounds,
        figures=(
            *(_rounded(value, unit, 4) for value in (each.least, each.mean, each.greatest)),
            _rounded(each.sigma, unit, 2),
        ),
        limits=_limits(each.low_limit, each.high_limit, unit),
        bars=bars,
        allowed=(0 if low is None else low, WIDTH if high is None else high),
        limit_lines=tuple(at for at in (low, high) if at is not None),
    )


def _limits(low: float | None, high: float | None, unit: str) -> str:
    if low is not None and high is not None:
        return f"{number(low)} to {figure(high, unit)}"
    if low is not None:
        return f"≥ {figure(low, unit)}"
    return "none" if high is None else f"≤ {figure(high, unit)}"


def _rounded(value: float, unit: str, digits: int) -> str:
    return figure(float(f"{value:.{digits}g}"), unit)
