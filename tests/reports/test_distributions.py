import re
from dataclasses import replace

import pytest

from checker.lots.result import Distribution, Result
from checker.reports.pages.distributions import pictures_by_test

BEFORE = Distribution(
    test="group-b.life",
    when="before",
    quantity="insulation_resistance_ohm",
    count=10_001,
    least=1e10,
    mean=5e10,
    greatest=1e11,
    sigma=2e9,
    low_limit=1e9,
    high_limit=None,
    outside=0,
    histogram=(1, 0, 10_000),
)


def strips(*distributions):
    ((picture,),) = pictures_by_test(Result.model_construct(measurements=distributions)).values()
    return picture.strips


def test_before_and_after_share_a_logarithmic_scale_with_the_limit():
    before, after = strips(replace(BEFORE, when="after", least=1e8, outside=1), BEFORE)
    # Three decades, from 100 MΩ, run from 4 to 106: 34 to a decade.
    assert before.limit_lines == after.limit_lines == (38,)
    assert before.bars.startswith("M72.0 ") and after.bars.startswith("M4.0 ")
    assert (before.limits, after.figures[0]) == ("≥ 1 GΩ", "100 MΩ")


def test_one_stray_unit_shows_beside_thousands():
    heights = re.findall(r"v-([\d.]+)", strips(BEFORE)[0].bars)
    assert [float(height) for height in heights] == [1.5, 10]


@pytest.mark.parametrize("value", [0, 5e9])
def test_equal_readings_without_a_limit_are_drawn(value):
    same = replace(BEFORE, least=value, greatest=value, low_limit=None, histogram=(3,))
    (strip,) = strips(same)
    assert strip.bars.startswith("M55.0 ") and strip.limits == "none"
