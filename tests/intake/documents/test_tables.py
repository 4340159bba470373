"""Layouts of made-up summaries. A row's cells are divided by |, and a cell's lines by \\."""

# ruff: noqa: E501
import pytest

from checker.api.importing import import_summary
from checker.common.errors import InputError
from checker.intake.documents.drafts import as_document
from tests.intake.documents.summaries import as_csv, entries, read, told


def imported(table, title="Qualification report", **options):
    return import_summary(as_csv(table, title), "summary.csv", **options)


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [
        ("Result", "0/77", "life 77/0 -"),
        ("Result", "77/0", "life 77/0 -"),
        ("Result", "76/77", "life! -/- -"),
        ("Result", "77/77", "life! -/- -"),
        ("Result", "77/77 passed", "life 77/0 -"),
        ("Result", "77/77 Pass", "life 77/0 -"),
        ("Result", "Pass (0/77)", "life 77/0 -"),
        ("Result", "0/77 OK", "life 77/0 -"),
        ("Result", "1 of 77 failed", "life 77/1 -"),
        ("Result", "PASS", "life! -/- -"),
        ("Result", "3/231/0", "life! -/- -"),
        ("Lots/Tested/Failed", "3/231/0", "life 231/0 3"),
        ("Result", "n=77, 0 failures", "life 77/0 -"),
        ("Result", "77 tested, 2 failed", "life 77/2 -"),
        ("Result", "77(0)", "life 77/0 -"),
        ("Result", "0/77 x 3 lots", "life 231/0 3"),
        ("Result", "0/231 (3 lots)", "life 231/0 3"),
        ("Result", "0/77*", "life 77/0 -"),
        ("Result", "0/77 (1)", "life 77/0 -"),
        ("Result", "0/77¹", "life 77/0 -"),
        ("Result", "Lot 1: 0/77\\Lot 2: 1/77", "life 77/0 -; life 77/1 -"),
        ("Result", "500 h: 0/77, 1000 h: 1/77", "life 77/1 -"),
        ("Result", "0/77 0/77 1/77", "life! 77/1 -"),
        ("Results at 250/500/1000 h", "0/77 1/77 1/77", "life 77/1 -"),
        ("Pass/Fail", "76/1", "life 77/1 -"),
        ("Fail/SS", "30/77", "life 77/30 -"),
        ("Qty|Pass/Fail", "77|Pass", "life! 77/- -"),
        ("Qty|Result", "77|No failures", "life 77/0 -"),
        ("Qty|Result", "77|0", "life! 77/- -"),
        ("Qty|Result", "77|77", "life! 77/- -"),
        ("Qty|Result", "77|0/45", "life! -/0 -"),
        ("Qty|Defects", "77|None", "life 77/0 -"),
        ("Qty|Defects", "77|", "life! 77/- -"),
        ("Qty|Defects", "77|-", "life! 77/- -"),
        ("Qty|Defects", "77|1 (1.3%)", "life 77/1 -"),
        ("Qty|Defects", "77|1 (short at 300 h)", "life 77/1 -"),
        ("Qty|Defects", "77|78", "life! 77/- -"),
        ("Qty|Defects", "100%|3", "life! -/3 -"),
        ("Qty|Defects", "1,300|3", "life 1300/3 -"),
        ("Qty|Defects", "22(1)|0", "life 22/0 -"),
        ("Qty|Defects|% Defective", "200|2|1.0", "life 200/2 -"),
        ("Qty|Failures allowed", "77|0", "life! 77/- -"),
        ("Qty|Ac/Re|Result", "77|0/1|Pass", "life! 77/- -"),
        ("Qty|Acceptance criteria|Failures", "77|0/77|1", "life 77/1 -"),
        ("Lot size|Sample size|Rejects", "5000|77|0", "life 77/0 -"),
        ("Required qty|Actual qty|Rejects", "125|77|0", "life 77/0 -"),
        ("Qty In|Qty Out", "1300|1297", "life 1300/3 -"),
        ("Qty In|Qty Rej|Qty Out", "1300|2|1297", "life! 1300/- -"),
        ("n|Accept|Reject", "77|76|1", "life 77/1 -"),
        ("Sample size|Accept|Reject|Result", "77|0|1|Pass", "life! 77/- -"),
        ("Lots|Sample size per lot|Failures", "2|77|0", "life 154/0 2"),
        ("Lots|Sample size per lot|Failures", "3|77|1", "life 231/1 3"),
        ("Lots|Qty/Lot|Failures", "3|77|1", "life 231/1 3"),
        ("Lots|SS/lot|Total qty|Failures", "3|77|231|1", "life 231/1 3"),
        ("Lots|Sample size|Result", "3|77|1/231", "life 231/1 3"),
        ("Sample size|Failures", "3 x 77|1", "life 231/1 3"),
        ("Sample size|Failures", "77 pcs x 3 lots|1", "life 231/1 3"),
        ("Sample size|Failures per lot", "77|0/1/0", "life! 77/- -"),
        ("Sample size|Lot A|Lot B", "77|0|1", "life 77/0 -; life 77/1 -"),
        ("Lot A|Lot B|Total", "0/77|1/77|1/154", "life 77/0 -; life 77/1 -"),
        ("Lot A|Lot B|Total", "0/77|0/77|1/154", "life! 77/- -; life! 77/- -"),
        ("Lot A|Lot B", "0/77|N/A", "life 77/0 -"),
        ("K2641|K2655|K2702", "0/77|0/77|1/77", "life 77/0 -; life 77/0 -; life 77/1 -"),
        ("Qty|Cap fail|IR fail|Total fail", "77|1|1|2", "life 77/2 -"),
        ("Qty|Cap fail|IR fail", "77|1|1", "life! 77/- -"),
        ("Qty|Cap fail|IR fail", "77|0|0", "life 77/0 -"),
        ("Qty|Cap fail|IR fail", "77|0|2", "life 77/2 -"),
        ("Cap|DF|IR|Result", "0/77|0/77|1/77|Fail", "life 77/1 -"),
        ("Qty|Done", "77|6/24/9", "life! 77/- -"),
        ("Result", "6/24/9", "life! -/- -"),
        ("Result", "15/15 acceptable", "life 15/0 -"),
        ("AEC-Q200 No.|Result", "8|0/77", "life 77/0 -"),
        ("Qty|Fail|Shorts", "77|0|2", "life! 77/0 -"),
        ("Qty|Fail|Result", "77|0|Conditional pass", "life! 77/0 -"),
        ("Qty|Fail|Result", "77|0|Not tested", "life! 77/0 -"),
        ("Qty|Fail|Result", "77|0|×", "life! 77/0 -"),
        ("Qty|Fail|Result", "77|0|No cracks seen", "life 77/0 -"),
        ("Qty|Fail|Result", "77|0|ΔC -2.1%", "life 77/0 -"),
        ("Qty|Expected result", "77|0/77", "life! 77/- -"),
        ("Qty|Fail|Hours", "77|0|77000", "life! 77/0 -"),
        ("Qty|Fail|Conditions", "77|0|Method 108, modified", "life! 77/0 -"),
        ("Qty|Failures|Late failures", "200|3|1", "life 200/3 -"),
    ],
)
def test_counts(header, cells, expected):
    assert told(entries(f"Test|{header}\nLife|{cells}"), "lots") == expected


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("0/77|0/77|1/77", "life 77/1 1000"),
        ("1/77|1/77|2/77", "life 77/2 1000"),
        ("1/77|0/76|1/76", "life 77/2 1000"),
        ("1/77|2/77|1/77", "life! 77/- 1000"),
        ("0/77|0/77|", "life 77/0 500"),
        ("0/77|0/77|in progress", "life! 77/0 500"),
        ("0/80|0/80|0/70", "life 70/0 1000"),
    ],
)
def test_read_points_are_the_same_units(cells, expected):
    table = f"Test|Conditions|168 h|500 h|1000 h\nLife|125°C, 1000 h|{cells}"
    assert told(entries(table), "hours") == expected


LAYOUTS = {
    "conditions in columns": (
        """
        Stress|Temp (°C)|RH (%)|Bias (V)|Duration|SS|Rej
        HTOL|125||100|1000 h|77|0
        THB|85|85|50|1000 h|77|0
        TC|-55 to 125|||1000 cycles|77|0
        """,
        "life 77/0 1000 - 125; biased-humidity 77/0 1000 - 85; temperature-cycling 77/0 - 1000 125",
    ),
    "hours or cycles": (
        """
        Test|Temp.|Hours/Cycles|Qty|Fail
        Life|125|1000|77|0
        Temperature cycling|-55/125|500|77|0
        """,
        "life 77/0 1000 - 125; temperature-cycling 77/0 - 500 125",
    ),
    "two rows of header": (
        """
        Test|Conditions||Quantity|
        |Temperature|Time (h)|Tested|Failed
        Life|125°C|2000|77|1
        """,
        "life 77/1 2000 - 125",
    ),
    "failures over read points": (
        """
        Test|Sample size|Failures||
        ||250 h|500 h|1000 h
        Life|77|0|1|1
        """,
        "life 77/1 1000 - -",
    ),
    "hours over read points": (
        """
        Test|Sample size|Read point (hours)||
        ||250|500|1000
        Life|77|0|0|1
        """,
        "life 77/1 1000 - -",
    ),
    "a row for each read point": (
        """
        Test|Read point|Qty|Fail
        Life|500 h|77|0
        |1000 h|77|1
        Vibration||30|0
        """,
        "life 77/1 1000 - -; vibration 30/0 - - -",
    ),
    "a row for each lot": (
        """
        Test|Conditions|Lot|Qty|Fail
        Life|125°C, 1000 h|A1|77|0
        ||A2|77|1
        """,
        "life 77/0 1000 - 125; life 77/1 1000 - 125",
    ),
    "a row for each measurement": (
        """
        Test|Item|Conditions|Result
        Life|Appearance|125°C, 1000 h|0/77
        |Capacitance change||0/77
        |I.R.||1/77
        Vibration|Appearance||0/30
        |Capacitance||0/30
        """,
        "life 77/1 1000 - 125; vibration 30/0 - - -",
    ),
    "conditions that run on in rows": (
        """
        Test|Conditions|Qty|Fail
        High Temperature|Temperature: 125°C|77|0
        Operating Life|Time: 1000 h||
        |Voltage: 100 V||
        Board flex|2 mm|30|0
        """,
        "life 77/0 1000 - 125; board-flex 30/0 - - -",
    ),
    "tests across": (
        """
        |Life|Temperature cycling
        Conditions|125°C, 1000 h|100 cycles
        Sample size|77|30
        Failures|1|0
        """,
        "life 77/1 1000 - 125; temperature-cycling 30/0 - 100 -",
    ),
    "lots down and tests across": (
        """
        Lot No.|Life (125°C, 1000 h)|Solderability
        A1|0/77|0/15
        A2|1/77|0/15
        """,
        "life 77/0 1000 - 125; solderability 15/0 - - -; life 77/1 1000 - 125; solderability 15/0 - - -",
    ),
    "a caption for each table": (
        """
        Life test at 125°C, 2000 h
        Lot|Tested|Failed
        A1|77|0

        Thermal shock, 100 cycles
        Lot|Tested|Failed
        A1|30|1
        """,
        "life 77/0 2000 - 125; thermal-shock 30/1 - 100 -",
    ),
    "a heading row for each test": (
        """
        Lot|Tested|Failed
        Life test at 125°C, 2000 h
        A1|77|0
        Thermal shock, 100 cycles
        A1|30|1
        """,
        "life 77/0 2000 - 125; thermal-shock 30/1 - 100 -",
    ),
    "numbered sections": (
        """
        Test|Conditions|Result
        Endurance|See 4.2|0/77
        High temperature resistance|See 4.1|0/45

        4.1 High temperature resistance
        Precondition at 150°C for 1 h. Then apply 100 V at 105°C for 500 h.
        4.2 Endurance
        Apply 100 V at 125°C for 2000 h. Measure after 24 h.
        """,
        "life 77/0 2000 - 125; life 45/0 500 - 105",
    ),
    "sections alone": (
        """
        1. Life test
        Conditions:|125°C, 100 V, 1000 h
        Sample size:|77
        Failures:|1
        2. Vibration
        Sample size: 30
        Failures: 0
        """,
        "life 77/1 1000 - 125; vibration 30/0 - - -",
    ),
    "a table of conditions beside the results": (
        """
        Test|Test conditions|Requirement
        Life|125°C, 1000 h|ΔC within 10 %
        Vibration|5 g|No damage

        Test|Qty|Failures
        Life|77|0
        """,
        "life 77/0 1000 - 125",
    ),
    "rows that were never run": (
        """
        Test|Conditions|Qty|Failures|Result
        Life|125°C, 1000 h|77|0|Pass
        Thermal shock|100 cycles|30||N/A
        Vibration|5 g|N/A|N/A|N/A
        Beam load|Not applicable|||
        """,
        "life 77/0 1000 - 125",
    ),
    "totals and signatures": (
        """
        Test|Qty|Failures
        Life|77|0
        Whisker growth|9|1
        Total|86|1
        Approved by:|QA|2025
        """,
        "life 77/0 - - -; other.whisker-growth 9/1 - - -",
    ),
    "one row for several tests": (
        """
        Test|Qty|Failures
        Cap, DF|77|0
        DWV and IR|77|1
        """,
        "capacitance 77/0 - - -; dissipation-factor 77/0 - - -; dwv! 77/- - - -; insulation-resistance! 77/- - - -",
    ),
    "groups in heading rows": (
        """
        Inspection|Qty|Rejects
        GROUP A
        Subgroup 1
        Thermal shock|1300|0
        GROUP B
        Subgroup 1
        Thermal shock|125|0
        Life|125|0
        """,
        "group-a.thermal-shock 1300/0 - - -; group-b.thermal-shock 125/0 - - -; group-b.life 125/0 - - -",
    ),
    "groups in a column": (
        """
        Group|Inspection|Qty|Rejects
        A|Thermal shock|1300|0
        |Burn-in|1300|2
        B1|Thermal shock|125|0
        """,
        "group-a.thermal-shock 1300/0 - - -; group-a.voltage-conditioning 1300/2 - - -; group-b.thermal-shock 125/0 - - -",
    ),
    "a qualification's own lettered groups": (
        """
        TEST GROUP A - ACCELERATED ENVIRONMENT STRESS TESTS
        Test|Qty|Rejects
        Temperature cycling|77|0
        Biased humidity|77|0
        TEST GROUP B - ACCELERATED LIFETIME SIMULATION TESTS
        Life|77|0
        """,
        "temperature-cycling 77/0 - - -; biased-humidity 77/0 - - -; life 77/0 - - -",
    ),
    "labels right above the header": (
        """
        Part number|EX0805||
        Rated voltage|50 V||
        Test|Hours|Samples|Failures
        Life|2000|1250|1
        """,
        "life 1250/1 2000 - -",
    ),
    "a title right above the header": (
        """
        ||Test report|
        Test|Hours|Samples|Failures
        Life|2000|1250|1
        """,
        "life 1250/1 2000 - -",
    ),
    "a header wrapped over two rows": (
        """
        Test|Test|Sample|Number
        Name|Hours|Size|Failed
        Life|2000|77|1
        """,
        "life 77/1 2000 - -",
    ),
    "a plan beside the results": (
        """
        Test|Conditions|Sample size
        Life|125°C|125

        Test|Tested|Failed
        Life|77|0
        """,
        "life 77/0 - - 125",
    ),
    "conditions under the tests across": (
        """
        Product|Load life|Temp. cycling
        |125°C, 1000 h|500 cycles
        EX0402|1/77|0/30
        """,
        "life 77/1 1000 - 125; temperature-cycling 30/0 - 500 -",
    ),
    "no header for the names": (
        """
        |Conditions|Result
        Life|125°C|0/77
        """,
        "life 77/0 - - 125",
    ),
    "two tables side by side": (
        """
        Test|Qty|Fail||Test|Qty|Fail
        Life|77|0||Vibration|30|1
        """,
        "life 77/0 - - -; vibration 30/1 - - -",
    ),
    "no header at all": (
        """
        Life|125°C, 1000 h|0/77
        Vibration|5 g|1/30
        """,
        "life! 77/0 1000 - 125; vibration! 30/1 - - -",
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout):
    table, expected = LAYOUTS[layout]
    assert told(entries(table), "hours", "cycles", "temperature_c") == expected


def test_a_group_that_nothing_gives_is_asked_for():
    (entry,) = read("Test|Result\nThermal shock|0/77", title="Summary").entries
    assert "--group" in entry.doubts[0].message
    assert (
        told(entries("Test|Result\nThermal shock|0/77", title="Summary"))
        == "other.thermal-shock! 77/0"
    )
    found = entries("Test|Result\nThermal shock|0/77", title="Summary", group="group-b")
    assert told(found) == "group-b.thermal-shock 77/0"


def test_a_test_has_only_its_own_remarks_and_the_footnotes_whose_mark_it_has():
    found = read(
        """
        Test|Qty|Fail|Comments
        Life*|77|0|
        Vibration|30|0 (note 2)|
        Solderability|15|0|One unit was dropped
        Board flex|30|0|

        * Three units failed at 500 h and were replaced.
        Note 2: Run at another site.
        Two board flex units were damaged in transit.
        """
    )
    assert [entry.remarks for entry in found.entries] == [
        ["* Three units failed at 500 h and were replaced."],
        ["Note 2: Run at another site."],
        ["One unit was dropped"],
        [],
    ]
    assert found.left == ["Two board flex units were damaged in transit."]


def test_a_total_above_the_rows_is_a_doubt():
    (doubt,) = read("Test|Qty|Fail\nLife|77|0\nTotal|77|2").doubts
    assert "more failures than the rows" in doubt.message


def test_a_failing_verdict_is_kept():
    (entry,) = entries("Test|Qty|Rej|Judgement\nLife|77|0|NG")
    assert entry["accepted"] is False


def test_the_source_holds_the_place_and_the_text_as_printed():
    (entry,) = entries("Test|Conditions|Result\nEndurance|125±3℃|0/77")
    assert entry["source"] == "summary.csv, line 3: Endurance | 125±3℃ | Result: 0/77"


def test_a_row_for_each_part_gives_a_submission_for_each():
    result = imported(
        """
        Life test at 125°C, 2 x rated
        Part number|Voltage|1000 h|2000 h
        EX0603|16|0/77|0/77
        EX0805|25|0/77|1/77
        """
    )
    assert [
        (s.part.part_number, e.voltage_v, e.hours, e.failures)
        for s in (draft.submission for draft in result.drafts)
        for e in s.inspections
    ] == [("EX0603", 32, 2000, 0), ("EX0805", 50, 2000, 1)]


def test_the_part_is_read_from_the_lines_above():
    result = imported(
        """
        Customer P/N:|77-1234|Maker P/N:|EX0805X104
        Lot No.|L2641|Date code|2641
        Description: X7R 0805 100nF 50V
        Test|Result
        Life|0/77
        """
    )
    record = as_document(result.drafts[0].submission)
    assert record["lot"] == {"lot_id": "L2641", "date_code": "2641"}
    assert record["part"] == {
        "part_number": "EX0805X104",
        "dielectric": "X7R",
        "chip_size": "0805",
        "capacitance_pf": 100_000,
        "rated_voltage_v": 50,
    }


@pytest.mark.parametrize(
    "table", ["Reference|Value|Qty\nC1|100 nF|2", "Serial|Length|Width\n1|2.01|1.25"]
)
def test_other_tables_are_refused(table):
    with pytest.raises(InputError, match="no table of tests"):
        imported(table)


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Test|n|r\nLife|77|1", "life 77/1"),
        ("Test|Tested|Out of spec\nLife|77|1", "life 77/1"),
        ("Test|Sample|Result\nLife|77ea × 3lot|1/231", "life 231/1"),
        ("1. Salt spray\nSample size|10\nFailures|2", "other.salt-spray 10/2"),
    ],
)
def test_counts_in_makers_words(table, expected):
    assert told(entries(table)) == expected


def test_tests_across_with_their_counts_under_them_and_conditions_above():
    table = """
        Life 125°C, 1000 h; Load humidity 85°C, 500 h

        Part number|Life Test||Load Humidity|
        |Tested|Failed|Tested|Failed
        C0805C105K4RAC|100|1|50|0
    """
    assert told(entries(table), "hours") == "life 100/1 1000; biased-humidity 50/0 500"


def test_two_labels_in_one_cell():
    table = "Part number: AB-104 Rated voltage: 50 V (DC)\n\nTest|Bias|Result\nLife|2 x rated|0/77"
    assert told(entries(table), "voltage_v") == "life 77/0 100"


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Test|Test time|Recovery time|Result\nLife|1000 h|24 h|0/77", "life 77/0 1000"),
        ("Test|Test time|Rest time|Result\nLife|1000 h|24 h|0/77", "life! 77/0 -"),
        ("Test|Conditions|Result\nLife|See Note 1|0/77\n\nNote 1: 125°C, 500 h.", "life 77/0 500"),
        ("Test|Result\nLife|0/77 @ 500 h\\0/77 @ 1000 h", "life 77/0 1000"),
        ("Test|Result\nLife|0/77 after 1000 h", "life 77/0 1000"),
        ("Test|Duration|Result\nLife|1000 h|1/77 at 500 h", "life 77/1 1000"),
        ("Test|Sample qty|Tested|OK|NG\nLife|20|20|19|1", "life 20/1 -"),
        ("Test|Samples (failures allowed)|Failures\nLife|123 (1)|0", "life 123/0 -"),
        ("Test|Sample|Visual rejects|Electrical rejects\nLife|45|0|1", "life 45/1 -"),
        ("Test|n|Lot A||Lot B|\n||168 h|500 h|168 h|500 h\nLife|77|0|0|0|1", "life 77/0 500; life 77/1 500"),
        ("Test|Lots|Qty per lot|Pass|Fail\nLife|3|77|230|1", "life 231/1 -"),
        ("Test|Conditions||Result\nLife|Voltage|50 V|0/77\n|Time|96 h|\n|Recovery|72 h|", "life 77/0 96"),
    ],
)  # fmt: skip
def test_figures_in_columns_notes_and_rows_of_their_own(table, expected):
    assert told(entries(table), "hours") == expected


@pytest.mark.parametrize(
    "table",
    [
        "Test|Voltage|Result\nLife|100 V|0/77",
        "Part Number|Test|Voltage|Result\nC1206C104K5RAC|Life|100 V|0/77",
        "Lot 55120 Rated Voltage 50V\n\nTest|Bias|Result\nLife|2 x rated|n=77, r=0",
        "THB (85°C, 50 V) and life (125°C, 100 V)\n\nTest|Sample size /\\Lot|Failures\nLife|77|0",
        "Test|Result\nLife|0/77\n\n3.1 Life\n100 V is applied.",
    ],
)
def test_a_voltage_wherever_it_stands(table):
    assert told(entries(table), "voltage_v") == "life 77/0 100"
