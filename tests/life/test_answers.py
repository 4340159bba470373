"""What engineers ask of one test, and what a lot's attached data show."""

import json
import math

import numpy as np
import pytest
from scipy import optimize, stats

from checker import InputError, certify, check, load
from checker.api.life_annex import attach
from checker.common.resources import EXAMPLES
from tests import pdf_tools
from tests.life.simulated import table
from tests.life.test_headers import CASES
from tests.life.test_study import LIFE, fit, one


def predicted(bmecheck, options):
    run = bmecheck("life", "predict", *options.split(), "--format", "json")
    assert run.code == 0, run.err
    return json.loads(run.out)


def test_reliability_and_median_at_the_one_condition():
    found = fit(CASES / "count-right.csv", mission_time=500)
    (cell,), (mission,) = found["cells"], found["missions"]
    life = stats.weibull_min(cell["beta"]["estimate"], scale=cell["eta"]["estimate"])
    assert mission["reliability"]["estimate"] == pytest.approx(life.sf(500))
    assert cell["median"]["estimate"] == pytest.approx(life.median())


def test_a_board_of_parts_with_two_modes():
    found = fit(LIFE / "nasa-table-2-1.csv", mission_time=200, parts=40)
    modes = [(c["beta"]["estimate"], c["eta"]["estimate"]) for c in found["cells"][1:]]

    def survival(time):
        return math.exp(-40 * sum((time / eta) ** beta for beta, eta in modes))

    (mission,), (forecast,) = found["missions"], found["forecasts"]
    assert mission["reliability"]["estimate"] == pytest.approx(survival(200))
    assert mission["reliability"]["lower"] == pytest.approx(
        mission["one_part"]["reliability"]["lower"] ** 40
    )
    assert survival(forecast["median"]["estimate"]) == pytest.approx(0.5, abs=1e-4)
    assert forecast["b1"]["lower"] < forecast["b1"]["estimate"] < forecast["b1"]["upper"]


def test_a_fixed_slope_stands_beside_the_free_one():
    (cell,) = fit(CASES / "one-failure.csv", beta=3)["cells"]

    def misfit(eta):
        life = stats.weibull_min(3, scale=eta)
        return -122 * life.logsf(4000) - math.log(life.cdf(2000) - life.cdf(1000))

    best = optimize.minimize_scalar(misfit, bounds=(1e4, 1e5)).x
    assert cell["fixed_slope"]["eta"] == pytest.approx(best)
    assert cell["fixed_slope"]["eta_lower"] == pytest.approx(11_800, abs=50)
    assert cell["beta"]["estimate"] != pytest.approx(3, abs=1)


def test_no_failures_bound_the_rate():
    found = fit(CASES / "zero-failures.csv")
    bound = one(found["unfitted"][0]["failure_rate_upper"], confidence=0.9)
    assert bound["fit"] == pytest.approx(1e9 * math.log(10) / (125 * 4000))
    assert found["complete"]


def test_no_failures_show_a_mission_past_the_test_only_for_a_stated_slope():
    path = CASES / "zero-failures.csv"
    (within,) = fit(path, mission_time=4000)["missions"]
    assert within["reliability"]["lower"] ** 125 == pytest.approx(0.05)
    assert fit(path, mission_time=8000)["missions"] == []
    (beyond,) = fit(path, mission_time=8000, beta=3)["missions"]
    assert beyond["reliability"]["lower"] == pytest.approx(within["reliability"]["lower"] ** 8)


def test_the_rate_that_a_qualification_shows_at_the_rating(bmecheck):
    options = "--test-voltage-v 50 --use-voltage-v 25 --voltage-exponent 3 --confidence 0.9"
    shown = predicted(bmecheck, f"{options} --units 125 --test-time 4000 --beta 1")
    assert round(shown["demonstration"]["fit"]) == 576
    plan = predicted(bmecheck, f"{options} --target-fit 576 --test-time 4000")["plan"]
    assert plan["units"] == 125


@pytest.mark.parametrize(("failures", "units"), [(0, 22), (1, 38), (2, 52)])
def test_the_units_that_show_90_percent_at_90_percent(bmecheck, failures, units):
    options = "--reliability 0.9 --confidence 0.9 --mission-time 1000 --test-time 1000 --beta 2"
    assert predicted(bmecheck, f"{options} --failures {failures}")["plan"]["units"] == units


def test_the_hours_that_show_a_target(bmecheck):
    options = (
        "--test-voltage-v 100 --use-voltage-v 50 --voltage-exponent 3 --beta 2 "
        "--reliability 0.999 --mission-time 2y --units 77 --failures 1"
    )
    hours = predicted(bmecheck, options)["plan"]["test_time"]
    fails = 1 - 0.999 ** ((8 * hours / (2 * 8766)) ** 2)
    assert stats.binom.cdf(1, 77, fails) == pytest.approx(0.05)


def test_the_answer_comes_first_and_one_mode_is_printed_once(bmecheck):
    options = ["--use-temperature-c", 125, "--use-voltage-v", 25, "--mission-time", 20_000]
    lines = bmecheck("life", "fit", CASES / "mission-rejected-model.csv", *options).out.split("\n")
    labels = [line.partition(" ")[0] for line in lines[:6]]
    assert labels == ["Tested", "Life", "Reliability", "Trust", "Why", ""]
    assert "0.680 over 2.28 years" in lines[2]
    assert sum("15 of 15" in line for line in lines) == 4


def failures_in(path):
    submission = load(EXAMPLES / "x7r-lot.yaml")[0].submission
    _, found = attach([path], submission)
    return [(each.temperature_c, each.voltage_v, each.hours, each.count) for each in found]


@pytest.fixture
def no_pages(monkeypatch):
    monkeypatch.setattr("checker.api.life_annex.annex_of", lambda *_: None)


def test_only_this_lots_failures_are_given_in_hours(tmp_path, no_pages):
    path = table(
        tmp_path / "t.csv",
        lot=["L2641", "l-2641", "L2641", "L2641", "L9999"],
        time_minutes=[90, 90, 600, 900, 30],
        status=["F", "F", "F", "S", "F"],
        count=[1, 2, 1, 70, 5],
        temperature_c=125,
    )
    assert failures_in(path) == [(125, None, 1.5, 3), (125, None, 10, 1)]


def test_failures_in_traces_and_in_an_unnamed_unit(tmp_path, no_pages):
    assert [row[2:] for row in failures_in(CASES / "leak-over-text.csv")] == [(400, 1), (600, 1)]
    unnamed = table(tmp_path / "t.csv", time=np.array([5000, 9000]))
    assert failures_in(unnamed) == [(None, None, 0, 2)]


def test_an_oven_that_reads_high_is_still_the_lots_test(tmp_path, no_pages):
    path = table(tmp_path / "t.csv", hours=[9, 12], temperature_c=[126.5, 150], voltage_v=50.8)
    assert failures_in(path) == [(125, 50, 9, 1), (150, 50, 12, 1)]


def test_a_life_test_with_an_unknown_header_is_not_taken_for_breakdowns(tmp_path):
    with pytest.raises(InputError, match="seems to be a life test"):
        failures_in(table(tmp_path / "t.csv", Dauer=[9, 12, 30], voltage_v=50))


def test_a_lot_that_failed_in_its_attached_test_does_not_conform(bmecheck, tmp_path):
    pdf_tools.skip_without_pango()
    lot, data = EXAMPLES / "x7r-lot.yaml", CASES / "lot-failed-in-life-test.csv"
    assert bmecheck("certify", lot, "-o", tmp_path / "a.pdf", "--life", data).code == 3
    assert check(load(lot)[0]).conforms
    with pytest.warns(UserWarning, match="self-signed"):
        result = certify(load(lot)[0], tmp_path / "b.pdf", life=[data])
    (finding,) = [each for each in result.findings if each.rule == "qualification.life.failures"]
    assert (result.conforms, "shows 10 failures" in finding.message) == (False, True)


def test_the_construction_is_read_by_the_chosen_rules(tmp_path):
    options = {"mission_time": 9, "construction": EXAMPLES / "x7r-lot.yaml"}
    found = fit(CASES / "count-right.csv", rules="nepp-bme-2013@1", **options)
    assert 0.9999 < found["missions"][0]["structure_parameter"] < 1
    with pytest.raises(InputError, match="gives no structure parameter under aec-q200"):
        fit(CASES / "count-right.csv", rules="aec-q200", **options)


@pytest.mark.parametrize(("survivors", "trust"), [(0, "Good"), (2000, "Low")])
def test_a_median_far_beyond_the_test_has_low_trust(bmecheck, tmp_path, survivors, trust):
    """Twelve made-up failures. With 2,000 survivors, half the units would outlast any test."""
    hours = (0.2, 0.5, 1, 2, 3, 5, 8, 15, 30, 60, 150, 400)
    rows = [f"{each},Failed,1" for each in hours] + [f"1000,Survived,{survivors}"] * bool(survivors)
    (tmp_path / "t.csv").write_text("\n".join(["hours,status,count", *rows, ""]))
    said = bmecheck("life", "fit", tmp_path / "t.csv").out
    assert (
        next(line for line in said.split("\n") if line.startswith("Trust")).split()[1][:-1] == trust
    )
