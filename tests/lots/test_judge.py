import csv

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import checker
from checker.common.resources import EXAMPLES
from checker.lots.form import RefusedError
from tests.submissions import blocking, entry, finding, judged, lot

STRUCTURE = "selection.structure-parameter"
STAGES = ("selection", "in-process", "qualification", "group-a", "group-b")


@pytest.mark.parametrize("name", ["x7r-lot.yaml", "c0g-lot.yaml"])
def test_a_whole_lot_conforms_and_every_finding_explains_itself(name):
    result = judged(lot(name))
    assert (result.verdict, result.stages) == ("conforming", (*STAGES, "derating"))
    assert "warning" not in {found.status for found in result.findings}
    for found in result.findings:
        assert found.source
        assert found.message
        assert found.status != "pass" or None not in (found.observed, found.limit)


def test_the_reference_lot_conforms(reference_data):
    (record,) = checker.load(reference_data / "lots" / "consistent.yaml")
    assert checker.check(record).verdict == "conforming"
    (record,) = checker.load(reference_data / "lots" / "complete.yaml")
    assert checker.check(record).verdict == "incomplete"
    assert checker.check(record, rules="nepp-bme-2013@1").verdict == "conforming"
    assert checker.check(record, stages=["selection"]).verdict == "conforming"


def test_the_published_parts():
    path = EXAMPLES / "published-parts.csv"
    printed = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
    records = checker.load(path)
    results = [checker.check(record, stages=["selection"]) for record in records]
    pairs = list(zip(printed, results, strict=True))
    off_by = [
        abs(
            round(result.derived["structure_parameter"] * 1e5)
            - round(float(row["printed_p"]) * 1e5)
        )
        for row, result in pairs
    ]
    assert sorted(off_by) == [0] * 22 + [1] * 2
    passed = [row for row, result in pairs if finding(result, STRUCTURE).status == "pass"]
    assert [row["life_test_1000h"] for row in passed] == ["pass"] * 8


def test_a_part_that_fails_on_p_is_told_what_would_pass():
    def structure(**construction):
        record = lot()
        record["construction"] |= {
            "grain_size_um": 0.42,
            "dielectric_thickness_um": 5.8,
            "layers": 74,
        }
        record["construction"] |= construction
        return finding(judged(record), STRUCTURE)

    # (0.42 / 5.8)^6 = 1.442e-7, so 34.7 layers use up 5e-6.
    # 74 layers need 0.42 / (5e-6 / 74)^(1/6).
    assert "at most 34 layers" in structure().message
    assert "at least 6.59 µm" in structure().message
    assert [structure(layers=n).status for n in (34, 35)] == ["pass", "fail"]
    assert [structure(dielectric_thickness_um=d).status for d in (6.59, 6.58)] == ["pass", "fail"]


def test_rounding_never_hides_which_side_of_the_limit_a_value_is_on():
    record = lot()
    record["construction"]["void_percent"] = "50.0000000001"
    assert (
        "is 50.0000000001 %; it must be at most 50 %"
        in finding(judged(record), "selection.voids").message
    )


def test_a_declared_p_names_the_other_reading():
    record = lot()
    record["construction"] |= {"grain_size_um": None, "structure_parameter": 1}
    result = judged(record, stages=["selection"])
    assert finding(result, STRUCTURE).missing == ("construction.grain_size_um",)
    assert "declared-structure=accept" in finding(result, STRUCTURE).message
    effects = {(e.choice, e.rule, e.status, e.would_be) for e in result.reading_effects}
    assert ("accept", STRUCTURE, "incomplete", "pass") in effects
    accepted = judged(record, stages=["selection"], readings={"declared-structure": "accept"})
    assert accepted.verdict == "conforming"
    assert finding(accepted, "selection.declared-structure").status == "warning"


def test_derating_gives_the_highest_voltage_and_the_margin_of_each_application():
    record = lot()
    record["applications"].append(record["applications"][0] | {"dc_voltage_v": -12})
    result = judged(record, stages=["derating"])
    first, second = (f for f in result.findings if f.rule == "derating.voltage")
    assert (first.status, first.observed, first.limit) == ("pass", 5.25, 10)
    assert "margin is 4.75 V" in first.message
    assert (second.status, second.subject) == ("fail", "C12 (application 2)")
    assert "margin is -2.25 V" in second.message
    assert [(e.choice, e.would_be) for e in result.reading_effects] == [("sixty-percent", "pass")]


def test_derating_runs_only_with_applications_unless_asked_for():
    record = lot() | {"applications": []}
    assert judged(record).stages == STAGES
    assert judged(record, stages=["derating"]).verdict == "incomplete"


def test_a_precious_metal_part_is_sent_to_its_own_document():
    record = lot()
    record["part"]["electrode"] = "Pd/Ag"
    assert "MIL-PRF-123 is the document" in finding(judged(record), "selection.electrode").message


def test_the_automotive_lot_shows_its_gaps():
    result = judged(lot("automotive-lot.yaml"))
    message = finding(result, "qualification.life.samples").message
    assert "77 units meet AEC-Q200, but this guideline asks for 125" in message
    assert blocking(result)["group-b.life"] == "incomplete"


@pytest.mark.parametrize(
    ("construction", "field"),
    [
        ({"grain_size_um": 9.8}, "grain_size_um"),
        ({"grain_size_um": 0.009}, "grain_size_um"),
        ({"dielectric_thickness_um": 9800}, "dielectric_thickness_um"),
        ({"layers": 0}, "layers"),
        ({"structure_parameter": 1.00001}, "structure_parameter"),
        ({"void_percent": float("nan")}, "void_percent"),
    ],
)
def test_an_impossible_part_is_refused(construction, field):
    record = lot()
    record["construction"] |= construction
    with pytest.raises(RefusedError) as refusal:
        judged(record)
    assert [path for path, _ in refusal.value.reasons] == [("construction", field)]


def test_a_contradiction_is_reported_beside_other_errors_of_its_section():
    record = lot()
    record["construction"] |= {"grain_size_um": 20, "layers": 0}
    with pytest.raises(RefusedError) as refusal:
        judged(record)
    assert [path[-1] for path, _ in refusal.value.reasons] == ["layers", "grain_size_um"]


@pytest.mark.parametrize("alloy", ["Sn97Pb3", "97Sn/3Pb", "Sn/Pb (97/3)"])
def test_the_lead_in_an_alloys_name_cannot_be_overruled(alloy):
    record = lot()
    record["part"]["termination"] = alloy.replace("97", "90").replace("3", "10")
    assert judged(record).verdict == "conforming"
    record["part"]["termination"] = alloy
    with pytest.raises(RefusedError, match="well above the 3 %"):
        judged(record)


def test_margins_are_shown_when_only_the_rating_is_missing():
    record = lot()
    del record["part"]["rated_voltage_v"]
    margins = finding(judged(record), "selection.margins")
    assert (margins.status, margins.missing) == ("incomplete", ("part.rated_voltage_v",))
    assert "side margin 140 µm" in margins.observed


def test_a_condition_inside_the_method_cannot_contradict_the_condition():
    record = lot()
    entry(record, "qualification.thermal-shock")["method"] = "MIL-STD-202 Method 107, Condition B"
    assert judged(record).verdict == "conforming"
    entry(record, "qualification.thermal-shock")["method"] = "MIL-STD-202 Method 107, Cond. A"
    with pytest.raises(RefusedError, match="disagrees with the method"):
        judged(record)


# What no rule that can block a lot needs.
OPTIONAL = {"part_number", "supplier", "purchase_order", "test"}
OPTIONAL |= {"report", "reference", "self_heating_c", "date", "out_of_tolerance"}
OPTIONAL |= {"tolerance_percent", "max_dissipation_factor_percent", "min_insulation_resistance_ohm"}
IF_STATED = {("group-a.dwv", "voltage_v"), ("group-a.hot-insulation-resistance", "temperature_c")}


def _required(record):
    holders = [(name,) for name in ("part", "lot", "construction")]
    holders += [
        (name, i) for name in ("inspections", "applications") for i in range(len(record[name]))
    ]
    fields = [(*path, key) for path in holders for key in _at(record, path) if key not in OPTIONAL]
    fields = [p for p in fields if (_at(record, p[:-1]).get("test"), p[-1]) not in IF_STATED]
    return fields + [path for path in holders if path[0] == "inspections"]


def _at(record, path):
    for step in path:
        record = record[step]
    return record


def _without(record, paths):
    for path in sorted(paths, key=lambda path: (len(path), path), reverse=True):
        del _at(record, path[:-1])[path[-1]]
    return record


@pytest.mark.parametrize("name", ["x7r-lot.yaml", "c0g-lot.yaml"])
def test_every_required_value_is_needed(name):
    verdicts = {path: judged(_without(lot(name), [path])).verdict for path in _required(lot(name))}
    assert {path: v for path, v in verdicts.items() if v != "incomplete"} == {}


@settings(max_examples=150)
@given(st.sampled_from(["x7r-lot.yaml", "c0g-lot.yaml", "automotive-lot.yaml"]), st.data())
def test_dropping_evidence_never_gives_a_pass(name, data):
    record = {"applications": []} | lot(name)
    before = judged(record)
    paths = data.draw(st.sets(st.sampled_from(_required(record)), min_size=1, max_size=12))
    after = judged(_without(record, paths))
    assert not after.conforms
    judging = [found for found in after.findings if found.stage != "consistency"]
    passed = {found.rule for found in before.findings if found.status == "pass"}
    assert {found.rule for found in judging if found.status == "pass"} <= passed
    assert all(found.missing for found in judging if found.status == "incomplete")
