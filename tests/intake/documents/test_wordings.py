"""Ordinary wordings of makers and laboratories, one kind to a test. All results are made up."""

# ruff: noqa: E501
from decimal import Decimal

import pytest

from checker.intake.values.limits import limits_in
from checker.lots.remarks.flags import is_flagged
from tests.intake.documents.test_joining import (
    CERTIFICATE,
    LIFE,
    NAMED,
    TESTS,
    XRF,
    doubts,
    join,
    one,
    said,
)


def screening(table, head=""):
    return f"Screening summary\n{NAMED}\n{head}\n\n{table}"


def flagged(lot):
    return [r.text for r in lot.remarks if r.kind == "doubt" or is_flagged(r.text)]


@pytest.mark.parametrize(
    ("text", "ohms"),
    [("2,120 MΩ min", 2120e6), ("IR ≥ 2,5 GΩ", 2.5e9), (">10,000 Megohms", 1e10), ("1,2345 GΩ min", None)],
)  # fmt: skip
def test_a_limit_is_never_the_tail_of_its_figure(text, ohms):
    assert limits_in(text).get("min_insulation_resistance_ohm") == ohms


@pytest.mark.parametrize("label", ["Total shipped:", "Flight qty shipped:", "Deliverable quantity"])
def test_the_quantity_under_a_traveller_is_the_one_offered(label):
    lot = one(CERTIFICATE, screening(f"No.|{TESTS}\n1|Burn-in|96 h|600|2\n{label}|550"))
    assert (lot.lot.quantity, len(lot.inspections), flagged(lot)) == (550, 1, [])


def test_a_certificates_quantity_is_not_offered_once_screening_has_left_fewer():
    lot = one(CERTIFICATE, screening(f"{TESTS}\nBurn-in|96 h|600|2"))
    assert lot.lot.quantity is None
    assert "600 in a.csv, line 5, but voltage conditioning left only 598" in doubts(lot)[0]


def test_a_shared_row_keeps_its_quantity_and_says_that_its_rejects_are_not_divided():
    lot = one(screening(f"{TESTS}\nCapacitance / DF||588|4"))
    assert [(e.samples, e.failures) for e in lot.inspections] == [(588, 4), (588, 0)]
    assert "took out 4 units. The file does not divide that count" in said(lot)
    assert flagged(lot) == []


@pytest.mark.parametrize(
    ("head", "report"),
    [("Job No:|J-1", "J-1"), ("Job No:|J-1\nReport:|R-2", "R-2"), ("Report No. R-33", "R-33")],
)
def test_a_job_number_stands_in_for_a_reports(head, report):
    assert one(screening(f"{TESTS}\nDWV||9|0", head)).inspections[0].report == report


def test_the_items_of_a_packing_slip_are_no_tests():
    lot = one("Certificate of Compliance\n\nLn|Qty|Mfg Part #|Description|Lot Code\n1|4,000|EX-1|CAP CER 0.1UF 50V X7R 0603|L2641")  # fmt: skip
    assert (lot.inspections, lot.lot.quantity, lot.part.rated_voltage_v) == ((), 4000, 50)


@pytest.mark.parametrize(
    ("line", "name", "value"),
    [
        ("Capacitance:|47,000 pF ±10%", "capacitance_pf", 47000),
        ("Tol.:|K (±10%)", "tolerance_percent", 10),
        ("Rated voltage UR|50 V", "rated_voltage_v", 50),
        ("Temp. range:|-55/+125°C", "max_temperature_c", 125),
        ("Capacitance:|1 nF\nCase:|0805", "chip_size", "0805"),
        ("Electrode system:|Base metal (Ni)", "electrode", "nickel"),
        ("Termination:|Solder plated (90Sn/10Pb) over nickel barrier", "termination", "tin-lead"),
        ("Termination:|Ni barrier with 100% matte tin", "termination", "tin"),
    ],
)
def test_a_certificates_wordings(line, name, value):
    assert getattr(one(f"Inspection certificate\n{NAMED}\n{line}").part, name) == value


@pytest.mark.parametrize(
    ("group", "table", "expected"),
    [
        ("Qualification", f"{TESTS}\nTemperature characteristic of capacitance||9|0", {"test": "qualification.voltage-temperature"}),
        ("Qualification", f"{TESTS}\nSteady state humidity, low voltage||9|0", {"test": "qualification.low-voltage-humidity"}),
        ("Qualification", "Test|MIL-STD-202 Method|Tested|Failed\nLife|108|9|0", {"method": "MIL-STD-202 Method 108"}),
        ("Screening", "Test|Specification|Tested|Failed\nDWV|MIL-STD-202 Method 301|9|0", {"method": "MIL-STD-202 Method 301"}),
        ("Screening", f"{TESTS}\nD.W.V.|250 Vdc|9|0", {"voltage_v": 250}),
        ("Screening", f"{TESTS}\nInitial measurement|C, DF, IR|9|0\nBurn-in||9|0", {"test": "group-a.initial-electrical"}),
        ("Screening", f"{TESTS}\nC-SAM||9|1", {"test": "in-process.acoustic"}),
        ("Screening", f"{TESTS}\nDF|1 kHz, 2.5% max|9|0", {"max_dissipation_factor_percent": Decimal("2.5")}),
        ("Screening", "Test|Voltage|Tested|Failed\nCapacitance|1 Vrms|9|0", {"voltage_v": 1}),
        ("Screening", f"{TESTS}\nBurn-in|lot 382 D/C 2614|9|0", {"hours": None}),
    ],
)  # fmt: skip
def test_a_summarys_wordings(group, table, expected):
    lot = one(f"{group}\n{NAMED}\nRated voltage:|100 V\n\n{table}")
    assert {name: getattr(lot.inspections[0], name) for name in expected} == expected


@pytest.mark.parametrize(("share", "flags"), [("0.81", 0), ("8.10", 1)])
def test_a_share_of_rejects_is_flagged_only_if_the_counts_do_not_give_it(share, flags):
    lot = one(screening(f"Test|Parts in|Parts failed|% Defective\nBurn-in|1480|12|{share}"))
    assert len(flagged(lot)) == flags


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("No cracks, delaminations or other defects were observed.", False),
        ("Cracks: None allowed", False),
        ("Claims for damaged goods must be made within 10 days.", False),
        ("Our liability is limited to the replacement of defective product.", False),
        ("Rejected units were removed from the lot.", False),
        ("Voids or other defects were observed.", True),
        ("No voids or other defects, but two units cracked.", True),
    ],
)
def test_standing_phrases_are_not_flagged(text, expected):
    assert is_flagged(text) is expected


@pytest.mark.parametrize(("header", "good", "bad"), [("Accept/Reject", "A", "R"), ("P/F", "P", "F")])  # fmt: skip
def test_sections_with_a_letter_for_their_verdict(header, good, bad):
    lot = one(f"DPA\n{NAMED}\n\nSection|Avg. dielectric (µin)|{header}\n1|400|{good}\n2|600|{bad}")
    assert (lot.inspections[0].samples, lot.inspections[0].failures) == (2, 1)
    assert lot.construction.dielectric_thickness_um == Decimal("12.7")


@pytest.mark.parametrize(
    "table",
    [
        "Oven|Tray|Row|Slot|Initial cap (nF)|Final cap (nF)|S/N\nA|1|1|1|100|97|7",
        "|Pre-life|Post-life\nParameter|CAP|CAP\nUnits|nF|nF\nS/N\n7|100|97",
    ],
)
def test_readings_under_a_testers_header(table):
    lot = one(LIFE, f"Life test\n{NAMED}\n\n{table}")
    found = [(m.unit, m.when, m.capacitance_pf) for m in lot.measurements]
    assert found == [("7", "before", 100_000), ("7", "after", 97_000)]


@pytest.mark.parametrize("header", ["Dielectric layer (µm)", "Diel. thickness, µm", "Active layer thickness (µm)"])  # fmt: skip
def test_the_headers_of_a_dielectrics_thickness(header):
    lot = one(f"DPA\n{NAMED}\n\nSer. No.|{header}|Layers (active)|Result\n1|12|30|Pass")
    built = lot.construction
    assert (built.dielectric_thickness_um, built.layers, doubts(lot)) == (12, 30, [])


def test_the_unread_cells_of_a_row_take_one_line():
    assert "Sample: 2; Sn (%): 91.5" in said(one(LIFE, XRF)).split("\n")


def test_a_list_of_other_lots_gives_few_doubts():
    stock = "Stock\n" + "\n".join(f"Lot:|L{9000 + n}|Qty:|5" for n in range(40))
    result = join(CERTIFICATE, stock)
    assert len(result.doubts) == 6
    assert "L9039" in said(result.drafts[0].submission)


def test_a_familys_report_on_another_part_is_not_flagged():
    family = (
        f"Qualification\nProduct family:|EX series\nTested part number:|EX-9\n\n{TESTS}\nLife||77|0"
    )
    lot = one(CERTIFICATE, family)
    assert (lot.inspections[0].part_number, doubts(lot)) == ("EX-9", [])
