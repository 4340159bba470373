"""Entries of another lot or part, under the shipped packs. Every result is made up."""

import pytest

from tests.submissions import blocking, entry, finding, judged, lot, with_entries

LIFE = "qualification.life"
OTHER_LOT = {"lot_id": "L1", "date_code": "2401"}
OTHER_PART = {"part_number": "EX-1206-X7R-105-100"}
BAD = {"failures": 3, "hours": 10, "voltage_v": 400}
RELEASED = "nepp-bme-2013@2"


@pytest.mark.parametrize("other", [OTHER_LOT, OTHER_PART, OTHER_LOT | OTHER_PART, {"lots": 3}])
def test_it_gives_way_to_this_lots_own_entry(other):
    record = with_entries(LIFE, {}, other | {"hours": 10, "voltage_v": 400})
    assert blocking(judged(record)) == {}
    assert f"{LIFE}.lot_id" in blocking(judged(record, RELEASED))


@pytest.mark.parametrize(("other", "name"), [(OTHER_LOT, "lot L1"), (OTHER_PART, "part EX-1206")])
@pytest.mark.parametrize("test", [LIFE, "group-a.dwv"])
def test_its_failures_are_a_warning_and_are_not_counted(test, other, name):
    result = judged(with_entries(test, {}, other | {"failures": 300 if "dwv" in test else 3}))
    warning = finding(result, f"{test}.lot_id")
    assert warning.status == "warning" and name in warning.message
    assert "failures not counted" in warning.message
    assert blocking(result).keys() <= {"consistency.remarks"}


def test_a_result_that_was_not_accepted_is_shown():
    result = judged(with_entries(LIFE, {}, OTHER_LOT | {"accepted": False}))
    assert "not accepted" in finding(result, f"{LIFE}.lot_id").message


def test_it_cannot_make_up_for_this_lots_own_entry():
    assert (
        blocking(judged(with_entries(LIFE, {"hours": 10}, OTHER_PART)))[f"{LIFE}.hours"] == "fail"
    )


@pytest.mark.parametrize(
    "doubtful",
    [
        {"lot_id": "same"},
        {"lot_id": "L-2641"},
        {"lot_id": "L2641", "date_code": "2401"},
        {"lots": 3},
        {"part_number": "same"},
        {"part_number": "A08X15425TU"},
        {"part_number": "A08X"},
        OTHER_PART | {"lot_id": "L2641"},
    ],
)
def test_failures_that_may_be_this_lots_still_block(doubtful):
    result = judged(with_entries(LIFE, {}, doubtful | {"failures": 3}))
    assert blocking(result)[f"{LIFE}.lot_id"] == "incomplete"


@pytest.mark.parametrize("rules", [None, RELEASED, "nepp-bme-2013@1"])
@pytest.mark.parametrize("figures", [{}, BAD])
def test_another_part_alone_leaves_the_test_incomplete(rules, figures):
    result = judged(with_entries(LIFE, OTHER_PART | figures), rules)
    assert (result.verdict, blocking(result)[LIFE]) == ("incomplete", "incomplete")
    assert "for part EX-1206-X7R-105-100" in finding(result, LIFE).message
    if figures:
        assert "3 failures not counted" in finding(result, f"{LIFE}.lot_id").message


def test_another_lot_alone_fails_the_test():
    assert blocking(judged(with_entries(LIFE, OTHER_LOT)))[f"{LIFE}.lot_id"] == "fail"


def test_this_parts_own_number_changes_nothing():
    assert judged(with_entries(LIFE, {"part_number": "a08x-15425"})).conforms


def test_an_answer_for_one_part_is_not_remembered_for_another():
    record = with_entries(LIFE, OTHER_PART)
    assert not judged(record).conforms
    record["part"] |= OTHER_PART
    assert judged(record).conforms


def family(count):
    """The automotive example, with its life test run on `count` other parts instead."""
    record = lot("automotive-lot.yaml")
    life = entry(record, LIFE)
    record["inspections"].remove(life)
    record["inspections"] += [life | {"part_number": f"EX-FAMILY-{n}"} for n in range(count)]
    return record


@pytest.mark.parametrize("rules", ["aec-q200", "aec-q200@1"])
def test_aec_q200_takes_a_family_of_three_lots(rules):
    assert blocking(judged(family(3), rules)) == {}
    assert blocking(judged(family(2), rules)) == {f"{LIFE}.lots": "fail"}


def test_another_part_is_not_a_lot_of_the_same_part():
    result = judged(family(1), "aec-q200", readings={"other-lots": "same-part"})
    assert blocking(result)[LIFE] == "incomplete"


@pytest.mark.parametrize("rules", ["eee-inst-002", "eee-inst-002@1"])
@pytest.mark.parametrize(("test", "counts"), [(LIFE, False), ("qualification.solderability", True)])
def test_a_shared_date_code_does_not_make_another_part_this_one(rules, test, counts):
    """Table 3A, note 5 takes generic data for solderability at level 2, but not for life."""
    record = lot("upscreened-lot.yaml")
    entry(record, test).update(OTHER_PART, lot_id="L1", date_code=record["lot"]["date_code"])
    assert judged(record, rules).conforms is counts
