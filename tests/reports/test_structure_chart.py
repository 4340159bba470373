import math
from decimal import Decimal

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from checker.api.checking import terms_for
from checker.lots.judge import judge
from checker.lots.packs import load_pack
from checker.lots.submission import Submission
from checker.reports.pages.structure_chart import BOTTOM, LEFT, RIGHT, TOP, structure_chart


def chart_of(grain, thickness, layers, dielectric="X7R", **options):
    submission = Submission(
        part={"part_number": "X", "dielectric": dielectric, "rated_voltage_v": 25},
        construction={
            "grain_size_um": grain,
            "dielectric_thickness_um": thickness,
            "layers": layers,
        },
    )
    result = judge(submission, terms_for(stages=["selection"], **options))
    return structure_chart(result, submission.construction, load_pack())


def test_the_part_and_the_limit_lie_where_the_axes_say():
    # Each layer takes (1/10)^6 from P, so 100 layers give 0.9999 to within 1e-8.
    chart = chart_of(1, 10, 100, readings={"structure-limit": "level-s"})
    across = {label: at for at, label in chart.layer_ticks}
    up = {label: at for at, label in chart.p_ticks}
    assert chart.part == pytest.approx((across["100"], up["0.9999"]), abs=0.11)
    assert chart.curve[0] == pytest.approx((across["1"], up["0.999999"]), abs=0.11)
    assert chart.limit_y == pytest.approx(up["0.99999"], abs=0.11)


def test_there_is_no_picture_of_a_p_that_was_not_computed():
    assert chart_of(1, 10, 100, "C0G") is None
    assert chart_of(None, 10, 100) is None


@given(st.floats(-2, 3), st.floats(-2, 4), st.floats(0, 6))
def test_any_possible_part_stays_inside_the_plot(grain, thickness, layers):
    grain, thickness = (round(Decimal(10**power), 3) for power in (grain, thickness))
    layers = math.floor(10**layers)
    assume(grain < thickness and layers * thickness <= 10_000)
    chart = chart_of(grain, thickness, layers)
    for x, y in [chart.part, *chart.curve, (LEFT, chart.limit_y)]:
        assert LEFT <= x <= RIGHT and TOP <= y <= BOTTOM
