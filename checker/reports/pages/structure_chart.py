"""Where things go in the picture of P against layer count. lot/chart.svg draws it."""

import math
from dataclasses import dataclass
from decimal import Decimal

from checker.common.bound import Bound
from checker.engine.judging.findings import JsonValue
from checker.engine.packs.pack import Pack
from checker.lots.formulas import structure_parameter
from checker.lots.result import Result
from checker.lots.submission import Construction

# The plot's edges, in the SVG's units.
LEFT, RIGHT, TOP, BOTTOM = 78, 490, 12, 112
_MOST_NINES = 12  # A float cannot tell a P with many more from 1.
_CURVE_STEPS = 24

Point = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Chart:
    """Layers run on a log scale, and P by its number of nines, so that better is higher."""

    layer_ticks: list[tuple[float, str]]
    p_ticks: list[tuple[float, str]]
    curve: list[Point]
    part: Point
    limit_y: float
    p: float
    limit: float
    source: str
    edges: tuple[int, int, int, int] = (LEFT, RIGHT, TOP, BOTTOM)


def structure_chart(result: Result, construction: Construction, pack: Pack) -> Chart | None:
    """None unless P was computed from measurements."""
    grain, thickness = construction.grain_size_um, construction.dielectric_thickness_um
    layers = construction.layers
    rule, value = pack.roles.get("structure_rule"), pack.roles.get("structure_value")
    if not value or Bound in map(type, (grain, thickness, layers)):
        return None
    # A profile may set the limit in the rule itself, and the rule's is the one that judged.
    judged = next((_figure(f.limit) for f in result.findings if f.rule == rule), None)
    limit = _figure(result.derived.get("structure_limit")) if judged is None else judged
    p = _figure(result.derived.get(value))
    alpha = _figure(result.derived.get("structure_exponent"))
    if not (grain and thickness and layers and alpha) or p is None or limit is None:
        return None

    decades = max(3, math.ceil(math.log10(2 * layers)))
    counts = [10 ** (decades * step / _CURVE_STEPS) for step in range(_CURVE_STEPS + 1)]
    curve = [_nines(structure_parameter(float(grain), float(thickness), n, alpha)) for n in counts]
    heights = [*curve, _nines(p), _nines(limit)]
    low, high = max(math.floor(min(heights) - 0.5), 0), math.ceil(max(heights) + 0.1)

    def x(count: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * math.log10(count) / decades, 1)

    def y(nines: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * (nines - low) / (high - low), 1)

    return Chart(
        layer_ticks=[(x(10**power), f"{10**power:,}") for power in range(decades + 1)],
        p_ticks=[(y(n), str(1 - Decimal(10) ** -n)) for n in range(low, high + 1)],
        curve=[(x(count), y(nines)) for count, nines in zip(counts, curve, strict=True)],
        part=(x(layers), y(_nines(p))),
        limit_y=y(_nines(limit)),
        p=p,
        limit=limit,
        source=pack.values[value].source,
    )


def _nines(p: float) -> float:
    return -math.log10(min(max(1 - p, 10**-_MOST_NINES), 1))


def _figure(value: JsonValue) -> float | None:
    return float(value) if isinstance(value, int | float) else None
