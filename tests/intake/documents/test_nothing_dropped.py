"""What the reader of summaries uses, what it leaves for a person, and what it doubts."""

# ruff: noqa: E501
import random
import textwrap
from decimal import Decimal

import pytest

from tests.intake.documents.summaries import entries, read, told
from tests.intake.documents.test_tables import LAYOUTS
from tests.intake.documents.test_whole_summaries import SUMMARIES

RATED = {"rated_voltage_v": Decimal(50)}


def test_words_added_to_any_cell_are_left_for_a_person():
    rng = random.Random(19)
    tables = [table for table, _ in LAYOUTS.values()] + [own[1] for own in SUMMARIES.values()]
    for table in tables * 8:
        rows = [line.split("|") for line in textwrap.dedent(table).strip("\n").split("\n")]
        row = rng.choice(rows)
        column = rng.randrange(len(row))
        row[column] = rng.choice(["{} {}", "{1} {0}", "{} ({})", "{}\\{}", "{}, {}"]).format(row[column], "oven off")  # fmt: skip
        found = read("\n".join(map("|".join, rows)))
        kept = ("report", "laboratory", "batch", "date_code", "lot_id", "method", "part_number")
        shown = [
            *found.left,
            # A cell that is left is shown under its header.
            *(line.headers.get(at, "") for line in found.lines for at, _ in line.unused),
            *(remark for entry in found.entries for remark in entry.remarks),
            *((e.facts | e.values).get(name, "") for e in found.entries for name in kept),
        ]
        assert any("oven off" in text for text in shown), row


@pytest.mark.parametrize(
    "conditions",
    [
        "125 C, 100 V, 1000 h",
        "125 ± 3 °C, 2 x rated voltage, 1,000 +48/-0 hours",
        "MIL-STD-202 Method 108, Condition D; 200% of rated at +125°C for 1000 hrs min",
        "Temperature: 125°C\\Bias: 100 Vdc\\Duration: 42 days",
        "125°C, 1000 h, IR ≥ 10 GΩ",
    ],
)
def test_plain_conditions_leave_nothing(conditions):
    table = f"No.|Test|Conditions|Qty tested|Failures|Result|Date\n1|Operational life|{conditions}|77|0|Pass|2025-03-14"
    assert read(table, **RATED).left == []


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Conditions", "125 C, 1000 h, oven was off for a week"),
        ("Conditions", "125 C, 1000 h, 24 h recovery"),
        ("Conditions", "125 C, 1000 h, 0 h at temperature"),
        ("Conditions", "125 C, 1000 h ✗"),
        ("Conditions", "125 C, 1000 h, 100 V for 100 h"),
        ("Conditions", "under 125 C, 1000 h"),
        ("Sample size", "77 (70 tested)"),
        ("Rejects", "0 (9 %)"),
        ("Conditions", "125 C, 1000 h*"),
        ("Duration", "1000 h in two halves"),
        ("Duration", "unfinished"),
        ("Method", "In-house"),
        ("Requirement", "No cracks"),
        ("Result", "NG"),
        ("Result", "0/77 Fail"),
        ("Result", "0/77 (after retest)"),
        ("Result", "ΔC -2.1%"),
        ("Report", "pending"),
        ("Operator", "JK"),
    ],
)
def test_a_cell_that_says_more_is_left_with_its_test_and_header(header, cell):
    found = read(f"Test|{header}|Tested|Failed\nLife|{cell}|77|0")
    assert cell in found.left
    row = found.lines[-1]
    assert (row.tests, row.headers[1]) == (["qualification.life"], header)


def test_a_header_or_a_caption_that_says_more_is_left():
    found = read("Life test at 125°C, 1000 h, unfinished\nLot|Tested|Failed (but for 3 replaced)\nA1|77|0")  # fmt: skip
    assert told(entries("Life test at 125°C, 1000 h\nLot|Tested|Failed\nA1|77|0"), "hours") == "life 77/0 1000"  # fmt: skip
    assert found.left == ["Life test at 125°C, 1000 h, unfinished", "Failed (but for 3 replaced)"]


def test_a_file_without_tests_gives_nothing_and_uses_nothing():
    found = read("Reference|Value\nC1|100 nF", title="Packing list")
    assert (found.entries, found.doubts) == ([], [])
    assert found.left == ["Packing list", "Reference", "Value", "C1", "100 nF"]


def test_a_note_without_a_mark_is_no_tests():
    found = read(
        """
        Screening
        Test|Conditions|Qty In|Qty Rej
        IR|100 V, 25 C|244|2

        Lot Acceptance Testing
        Test|Conditions|Qty In|Qty Rej
        Life|200 V, 125 C, 1000 h|22|0

        S/N 7 and 15 failed IR at the 1000 h read point.
        """,
        title="Lot acceptance report",
    )
    assert [(e.values["test"], e.remarks) for e in found.entries] == [
        ("group-a.insulation-resistance", []),
        ("group-b.life", []),
    ]
    assert (found.left[-1], found.lines[-1].tests) == (found.lines[-1].text, [])


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Test|Tested|Failed|Total Device Cycles\nTemperature Cycling|77|0|7,700", "temperature-cycling! 77/0 - -"),
        ("Test|Tested|Failed|Device hours\nLife|20|0|20,000", "life! 20/0 - -"),
        ("Test|Hours|Tested|Failed|Device hours\nLife|1000|20|0|20,000", "life 20/0 1000 -"),
        ("Test|Hours required|Tested|Failed\nLife|1000|20|0", "life 20/0 - -"),
        ("Test|Duration (weeks)|Tested|Failed\nLife|6|20|0", "life! 20/0 - -"),
        ("Test|Hours|Tested|Failed\nLife|500/1000|20|0", "life! 20/0 - -"),
        ("Test|Hours|Tested|Failed\nLife|250, 500, 1000|20|0", "life 20/0 1000 -"),
        ("Test|Duration|Tested|Failed\nThermal shock|30 min|20|0", "thermal-shock 20/0 - -"),
        ("Test|Note|Failed/Tested\nLife|1000 hrs|0/77\nTemperature Cycling|100 cycles|0/77", "life 77/0 1000 -; temperature-cycling 77/0 - 100"),
        ("Test|Note|Failed/Tested\nLife|500 h|1/77", "life 77/1 - -"),
        ("Test|Failure Criteria #|Failed/Tested\nLife|#1|0/77\nBiased Humidity|2|0/77", "life 77/0 - -; biased-humidity 77/0 - -"),
        ("Test|Sample Size|Accept|Rejects\nLife|22|1|0\nSolderability|3|0|0", "life 22/0 - -; solderability 3/0 - -"),
        ("Test|Sample Size|Accept|Rejects\nLife|22|10|0", "life! 22/- - -"),
        ("Test|Sample Size|Accept\nLife|22|1", "life! 22/- - -"),
        ("Test:|Interval:|Results:\nLife|1000 hrs|0/77\nAutoclave|96 hrs|1/77", "life 77/0 1000 -; other.autoclave 77/1 96 -"),
        (
            "Thermal cycling\nPackage|Cycles Completed|Number Tested|Number Failed|First Failure (Cycle)|Characteristic Life (Cycle)\nAB1812|4,600|32|26|3,100|4,100",
            "temperature-cycling 32/26 - 4600",
        ),
        ("Item|Test Condition\nLife|500 hours\n\nItem|N|F|W\nTape dimensions|50|3|8", "life! -/- 500 -"),
    ],
)  # fmt: skip
def test_figures_that_are_no_duration_or_no_count(table, expected):
    assert told(entries(table), "hours", "cycles") == expected


def test_the_ends_of_a_cycle_given_by_its_steps():
    (entry,) = entries("Test|Conditions|Result\nTemperature Cycling|-55 C~25 C~125 C~25 C|0/77")
    assert (entry["low_temperature_c"], entry["temperature_c"]) == (-55, 125)


def test_half_of_the_units_at_a_low_voltage_is_left_for_a_person():
    found = read("Test|Conditions|Result\nBiased Humidity|rated and 1.3V, 1000 h|0/77", **RATED)
    (entry,) = found.entries
    assert (entry.values["voltage_v"], entry.doubts) == (50, [])
    assert found.left == ["rated and 1.3V, 1000 h"]


def test_a_second_table_without_counts_is_left_whole():
    found = read("Test|Failed/Tested\nLife|0/77\n\nTest|Conditions|Observation\nBoard Flex|2 mm|Cracks in two units")  # fmt: skip
    assert found.left == ["Test", "Conditions", "Observation", "Board Flex", "2 mm", "Cracks in two units"]  # fmt: skip


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        (("05/04/2026", "05/13/2026"), "2026-05-04 2026-05-13"),
        (("05/04/2026", "13/04/2026"), "2026-04-05 2026-04-13"),
        (("05/04/2026", "05/06/2026"), "- -"),
        (("05/04/2026", "2026-05-13"), "- 2026-05-13"),
        (("05/04/2026", "05/13/2026", "14/05/2026"), "- 2026-05-13 2026-05-14"),
    ],
)
def test_one_date_settles_the_order_of_its_column(dates, expected):
    rows = "".join(f"\nLife|L{index}|0/77|{date}" for index, date in enumerate(dates))
    found = entries(f"Test|Lot|Result|Date{rows}")
    assert " ".join(str(entry.get("date", "-")) for entry in found) == expected


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("Burn-in|591|2|589\nDWV|589|0|589", "voltage-conditioning 591/2; dwv 589/0"),
        ("Burn-in|591|2|586\nDWV|589|0|589", "voltage-conditioning! 591/-; dwv 589/0"),
        ("Burn-in|591|2|589\nDWV|586|0|586", "voltage-conditioning 591/2; dwv! 586/0"),
        ("Burn-in|591|2|589\nDWV|599|0|599", "voltage-conditioning 591/2; dwv! 599/0"),
        ("Burn-in|591|2|589\nDPA|5|0|5\nDWV|584|0|584", "voltage-conditioning 591/2; dpa 5/0; dwv 584/0"),
        ("Burn-in|591|2|589\nVisual|13|0|13\nDWV|589|0|589", "voltage-conditioning 591/2; visual 13/0; dwv 589/0"),
        ("Cap / DF|588|4|584\nIR|584|0|584", "capacitance 588/4; dissipation-factor 588/0; insulation-resistance 584/0"),
        ("Visual and IR|588|4|584", "visual! 588/-; insulation-resistance! 588/-"),
        ("Visual|592|1|591\nBurn-in|591|0|591", "visual 592/1; voltage-conditioning 591/0"),
        ("Visual|592|1|591\nBurn-in|591|0|591\nVisual|591|0|591", "initial-visual 592/1; voltage-conditioning 591/0; visual 591/0"),
    ],
)  # fmt: skip
def test_a_travellers_steps(rows, expected):
    found = entries(f"Test|Qty In|Qty Rej|Qty Out\n{rows}", title="Screening")
    assert told(found).replace("group-a.", "") == expected


@pytest.mark.parametrize(
    ("requirement", "expected"),
    [
        ("10 GΩ min", {"min_insulation_resistance_ohm": 10**10}),
        ("ΔC within ±15 %, DF ≤ 2.5 %", {"max_capacitance_change_percent": 15, "max_dissipation_factor_percent": Decimal("2.5")}),
        ("10,000 MΩ min or 500 MΩ·µF, whichever is less", {}),
        ("IR ≥ 500 MΩ·µF", {}),
        ("Measured 48 GΩ", {}),
    ],
)  # fmt: skip
def test_limits_that_are_stated_once(requirement, expected):
    (entry,) = entries(f"Test|Requirement|Result\nLife|{requirement}|0/77")
    assert {name: entry[name] for name in entry if name.startswith(("min_", "max_"))} == expected
