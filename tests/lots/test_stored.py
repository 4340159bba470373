"""A submission comes back from its stored text with every value, digit and bound."""

import pytest

from checker.common.bound import Bound
from checker.common.resources import EXAMPLES
from checker.lots.form import RefusedError
from checker.lots.packs import form_of, load_pack
from checker.lots.stored import from_stored, to_stored
from tests.sheets import FORM, LOT, submissions

BOUNDED = """
part: {part_number: EX-1, chip_size: 2012M, termination: Sn60Pb40, lead_percent: ">37"}
lot: {lot_id: "<5", remarks: "≥4"}
construction: {void_percent: "<5", layers: "≥40", grain_size_um: 0.4600000000000000000001}
inspections: [{test: qualification.life, hours: 1000 minutes, low_temperature_c: "≤-55"}]
measurements: [{test: qualification.life, unit: "007", insulation_resistance_ohm: ">1e12"}]
remarks: [{text: "<5", source: line 4}]
"""


@pytest.mark.parametrize("text", [LOT, BOUNDED], ids=["example", "bounds"])
def test_it_comes_back_the_same(text):
    (submission,) = submissions(text, "lot.yaml")
    assert from_stored(to_stored(submission), FORM) == submission


def test_only_a_number_is_a_bound():
    (submission,) = submissions(BOUNDED, "lot.yaml")
    again = from_stored(to_stored(submission), FORM)
    assert (again.construction.void_percent, again.lot.lot_id) == (Bound("<", 5), "<5")
    assert again.measurements[0].insulation_resistance_ohm == Bound(">", 10**12)


def test_a_profiles_own_field_keeps_its_bound():
    form = form_of(load_pack(EXAMPLES / "long-mission-profile.yaml"))
    built = {"electrode_continuity_percent": Bound("≥", 90)}
    submission = form.build({"part": {"part_number": "EX-1"}, "construction": built})
    again = from_stored(to_stored(submission), form)
    assert again.construction.electrode_continuity_percent == Bound("≥", 90)


@pytest.mark.parametrize(
    "text",
    [
        *(b"\xff", "", "[]", "7", "{}", '{"part": []}', '{"part": null}', "[" * 100_000),
        *(
            f'{{"part": {{"part_number": "EX-1"}}, "inspections": {entries}}}'
            for entries in (
                "7",
                '"life"',
                "[7]",
                '[{"test": 7}]',
                '[{"test": "other.x", "hours": []}]',
            )
        ),
    ],
    ids=lambda text: repr(text[-25:]),
)
def test_anything_else_is_refused(text):
    with pytest.raises(RefusedError):
        from_stored(text, FORM)
