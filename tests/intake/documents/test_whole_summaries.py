"""Whole made-up summaries, each with every value that it states."""

# ruff: noqa: E501
from decimal import Decimal

import pytest

from tests.intake.documents.summaries import read

# A title, the lines under it, and a line for each entry.
SUMMARIES = {
    "a traveller with scrap and days first": (
        "Screening Traveller",
        """
        Part number:|EX-1206-X7R-104-100
        Rated voltage:|100 V
        Lot:|B7741

        Op|Operation|Spec / Parameters|Start Qty|Scrap|Good Qty|Date|Operator
        10|Incoming inspection (visual)|10x magnification|812|4|808|03.02.2026|JK
        20|Pre-electrical test|Cap/DF/IR|808|2|806|04.02.2026|JK
        30|Thermal shock|-55/+125 C, 20 cyc|806|0|806|05.02.2026|ML
        40|Burn in|200V / 125C / 168h|806|7|799|13.02.2026|ML
        50|Hot IR|125C, 100V|799|1|798|13.02.2026|ML
        60|Final electrical test|DWV, IR, Cap, DF|798|5|793|16.02.2026|JK
        70|Final visual||793|2|791|17.02.2026|JK
        """,
        """
        group-a.initial-visual samples=812 failures=4 date=2026-02-03
        group-a.initial-electrical samples=808 failures=2 date=2026-02-04
        group-a.thermal-shock samples=806 failures=0 cycles=20 temperature_c=125 low_temperature_c=-55 date=2026-02-05
        group-a.voltage-conditioning samples=806 failures=7 hours=168 temperature_c=125 voltage_v=200 date=2026-02-13
        group-a.hot-insulation-resistance samples=799 failures=1 temperature_c=125 voltage_v=100 date=2026-02-13
        group-a.dwv samples=798 failures=5 date=2026-02-16
        group-a.insulation-resistance samples=798 failures=0 date=2026-02-16
        group-a.capacitance samples=798 failures=0 date=2026-02-16
        group-a.dissipation-factor samples=798 failures=0 date=2026-02-16
        group-a.visual samples=793 failures=2 date=2026-02-17
        """,
    ),
    "accepted and rejected, with conditions in the names": (
        "Group A Attributes Data",
        """
        P/N:|EX-0603-C0G-101-50|Rated voltage:|50 V

        Para.|Examination or Test|Test Method|Qty Tested|Qty Acc|Qty Rej|Date Comp.
        4.6.2|Thermal Shock|MIL-STD-202, Method 107, Test Condition A|350|350|0|7/1/26
        4.6.3|Voltage Conditioning (100 VDC, 125°C, 96 hrs)||350|347|3|7/8/26
        4.6.4|Dielectric Withstanding Voltage (125 VDC)|MIL-STD-202, Method 301|347|347|0|7/14/26
        4.6.5|Insulation Resistance @ +125°C|MIL-STD-202, Method 302|347|346|1|7/14/26
        4.6.6|Capacitance and Dissipation Factor|MIL-STD-202, Method 305|346|344|2|7/15/26
        4.6.7|Visual & Mechanical||13|13|0|7/16/26
        """,
        """
        group-a.thermal-shock samples=350 failures=0 condition=A date=2026-07-01
        group-a.voltage-conditioning samples=350 failures=3 hours=96 temperature_c=125 voltage_v=100 date=2026-07-08
        group-a.dwv samples=347 failures=0 voltage_v=125 date=2026-07-14
        group-a.hot-insulation-resistance samples=347 failures=1 temperature_c=125 date=2026-07-14
        group-a.capacitance samples=346 failures=2 date=2026-07-15
        group-a.dissipation-factor samples=346 failures=0 date=2026-07-15
        group-a.visual samples=13 failures=0 date=2026-07-16
        """,
    ),
    "required beside actual": (
        "Qualification Test Report",
        """
        Rated voltage:|25 V

        Test|Required||Actual|||Status
        |Sample (c)|Duration|Sample|Duration|Failures|
        Life, 125°C, 2 x Vr|22 (1)|1000 h|25|1008 h|0|Complete
        Humidity, steady state, low voltage, 85°C/85%RH, 1.3 V|5 (0)|240 h|6|240 h|0|Complete
        Solderability|3 (0)|-|4|-|0|Complete
        """,
        """
        qualification.life samples=25 failures=0 hours=1008 temperature_c=125 voltage_v=50
        qualification.low-voltage-humidity samples=6 failures=0 hours=240 temperature_c=85 humidity_percent=85 voltage_v=1.3
        qualification.solderability samples=4 failures=0
        """,
    ),
    "units in the headers, and allowed rejects": (
        "Lot Qualification Summary",
        """
        Rated voltage:|50 V

        Seq|Test Description|Temp. [°C]|Bias [% of rated]|Duration [hrs]|Start Date|End Date|Sample Qty|Allowed Rejects|Actual Rejects|P/F
        1|Operating Life|125|200|2,000|12-Jan-26|07-Apr-26|45|1|1|P
        2|Biased Humidity (85% RH)|85|100|1,000|12-Jan-26|24-Feb-26|45|0|0|P
        3|High Temp Storage|150|0|1,000|12-Jan-26|24-Feb-26|45|0|0|P
        """,
        """
        qualification.life samples=45 failures=1 hours=2000 temperature_c=125 voltage_v=100 date=2026-04-07
        qualification.biased-humidity samples=45 failures=0 hours=1000 temperature_c=85 humidity_percent=85 voltage_v=50 date=2026-02-24
        qualification.high-temperature-storage samples=45 failures=0 hours=1000 temperature_c=150 voltage_v=0 date=2026-02-24
        """,
    ),
    "screening and qualification in one table": (
        "Screening and Qualification Summary",
        """
        Rated voltage:|16 V

        Test|Condition|# Tested|# Passed|# Failed
        Thermal shock|5 cycles, -55 to 125°C|640|640|0
        Burn-in|32 V, 125°C, 96 h|640|637|3
        DWV|40 V|637|637|0
        Post burn-in IR|25°C|637|636|1
        Post burn-in capacitance|1 kHz|636|636|0
        Resistance to soldering heat|260°C, 10 s|6|6|0
        Life|32 V, 125°C, 1000 h|22|22|0
        """,
        """
        group-a.thermal-shock samples=640 failures=0 cycles=5 temperature_c=125 low_temperature_c=-55
        group-a.voltage-conditioning samples=640 failures=3 hours=96 temperature_c=125 voltage_v=32
        group-a.dwv samples=637 failures=0 voltage_v=40
        group-a.insulation-resistance samples=637 failures=1 temperature_c=25
        group-a.capacitance samples=636 failures=0
        qualification.soldering-heat samples=6 failures=0 temperature_c=260
        qualification.life samples=22 failures=0 hours=1000 temperature_c=125 voltage_v=32
        """,
    ),
    "criteria and NG": (
        "Reliability Test Data",
        """
        Rated voltage:|DC 25V

        No.|Test item|Test condition|Criteria|n|NG|Judge
        1|High temperature loading|125±2℃ DC50V 1000+48/-0h|ΔC/C: within ±12.5%\\DF: 5% max.\\IR: 1000MΩ min.|77|0|OK
        2|Temperature cycle|-55℃⇔125℃ 1000cycles|No mechanical damage|77|0|OK
        3|Humidity loading|85℃ 85%RH DC25V 1000h|ΔC/C: within ±12.5%|77|0|OK
        4|Substrate bending|2mm 60s|No crack|30|0|OK
        """,
        """
        qualification.life samples=77 failures=0 accepted=True hours=1000 temperature_c=125 voltage_v=50 max_capacitance_change_percent=12.5 max_dissipation_factor_percent=5 min_insulation_resistance_ohm=1000000000
        qualification.temperature-cycling samples=77 failures=0 accepted=True cycles=1000 temperature_c=125 low_temperature_c=-55
        qualification.biased-humidity samples=77 failures=0 accepted=True hours=1000 temperature_c=85 humidity_percent=85 voltage_v=25 max_capacitance_change_percent=12.5
        qualification.board-flex samples=30 failures=0 accepted=True
        """,
    ),
    "subgroups with their plans": (
        "Group B Inspection Results",
        """
        Rated voltage:|50 V

        Inspection|Requirement paragraph|Sample / Accept No.|Units tested|Defectives found|Disposition
        Subgroup 1
        Voltage-temperature limits|3.14|12 / 1|12|0|Accept
        Subgroup 2
        Resistance to soldering heat|3.17|12 / 1|12|0|Accept
        Moisture resistance (20 cycles)|3.18|12 / 1|12|1|Accept
        Subgroup 3
        Life (2000 hours at 125°C, 200% rated)|3.20|25 / 1|25|0|Accept
        """,
        """
        group-b.voltage-temperature samples=12 failures=0 accepted=True
        group-b.soldering-heat samples=12 failures=0 accepted=True
        group-b.moisture samples=12 failures=1 accepted=True cycles=20
        group-b.life samples=25 failures=0 accepted=True hours=2000 temperature_c=125 voltage_v=100
        """,
    ),
    "a range of dates": (
        "Up-screening Report",
        """
        Rated voltage:|50 V

        Step|Screen|Conditions|In|Out|Fallout|Dates
        1|Serialization||260|260|0|03/02/2026
        2|Visual inspection|20X|260|259|1|03/02/2026
        3|Electrical test (pre)|C, DF, IR|259|259|0|03/03/2026
        4|Temperature cycling|MIL-STD-202-107, 5 cycles, -55°C/+125°C|259|259|0|03/04/2026
        5|Voltage conditioning|2X rated voltage, +125°C, 160 hours minimum|259|257|2|03/05/2026 - 03/13/2026
        6|X-Ray|2 views|257|257|0|03/16/2026
        7|Visual inspection|20X|257|257|0|03/17/2026
        """,
        """
        other.serialization samples=260 failures=0 date=2026-03-02
        group-a.initial-visual samples=260 failures=1 date=2026-03-02
        group-a.initial-electrical samples=259 failures=0 date=2026-03-03
        group-a.thermal-shock samples=259 failures=0 cycles=5 temperature_c=125 low_temperature_c=-55 date=2026-03-04
        group-a.voltage-conditioning samples=259 failures=2 hours=160 temperature_c=125 voltage_v=100 date=2026-03-13
        group-a.radiography samples=257 failures=0 date=2026-03-16
        group-a.visual samples=257 failures=0 date=2026-03-17
        """,
    ),
    "kelvins, millivolts and days": (
        "Qualification",
        """
        Rated voltage:|10 V

        Stress|Oven temperature (K)|Applied bias (mV)|Time on test (days)|RH|Sample size|No. of rejects
        Life|398.15|20000|42||45|0
        Low voltage humidity|358.15|1300|10|85%|12|0
        """,
        """
        qualification.life samples=45 failures=0 hours=1008 temperature_c=125 voltage_v=20
        qualification.low-voltage-humidity samples=12 failures=0 hours=240 temperature_c=85 humidity_percent=85 voltage_v=1.3
        """,
    ),
    "a block of labels for each test": (
        "Qualification Test Record",
        """
        Rated voltage:|50 V

        Test:|Life test
        Method:|MIL-STD-202 Method 108
        Temperature:|125 °C
        Voltage:|100 VDC
        Duration:|1000 hours
        Quantity tested:|22
        Quantity failed:|0
        Date completed:|2026-05-02

        Test:|Solderability
        Method:|MIL-STD-202 Method 208
        Quantity tested:|5
        Quantity failed:|0
        Date completed:|2026-03-11
        """,
        """
        qualification.life samples=22 failures=0 hours=1000 temperature_c=125 voltage_v=100 date=2026-05-02
        qualification.solderability samples=5 failures=0 date=2026-03-11
        """,
    ),
    "totals over lots": (
        "AEC-Q200 Rev E Qualification Results",
        """
        Rated voltage:|50 V

        Test #|Stress|Test Conditions|# Lots|S.S. per lot|Accept on # failed|Results (# fails / total)|Comments
        3|High Temperature Exposure|150°C, 1000 hrs, unpowered|3|77|0|0 / 231|
        4|Temperature Cycling|1000 cycles (-55°C to +125°C)|3|77|0|0 / 231|
        8|Operational Life|TA=125°C at rated voltage, 1000 hrs|3|77|0|0 / 231|
        17|ESD|HBM, 2 kV|1|15|0|0 / 15|
        20|Flammability|UL-94|-|-|-|N/A|Ceramic body
        """,
        """
        qualification.high-temperature-storage samples=231 failures=0 lots=3 hours=1000 temperature_c=150
        qualification.temperature-cycling samples=231 failures=0 lots=3 cycles=1000 temperature_c=125 low_temperature_c=-55
        qualification.life samples=231 failures=0 lots=3 hours=1000 temperature_c=125 voltage_v=50
        qualification.esd samples=15 failures=0 lots=1 voltage_v=2000
        """,
    ),
    "a sampling plan and percentages": (
        "Screening Summary",
        """
        Rated voltage:|100 V

        Test|Sampling|Conditions|Submitted|Accepted|Rejected|% Rej.|Completed
        Thermal shock|100%|Cond. B, 5 cycles|1,204|1,204|0|0.00%|May 4, 2026
        Voltage conditioning|100%|200 V, 125 °C, 96 h|1,204|1,195|9|0.75%|May 11, 2026
        IR, DWV, Cap & DF|100%|25 °C|1,195|1,190|5|0.42%|May 12, 2026
        DPA|Sample|EIA-469|5|5|0|0.00%|May 15, 2026
        """,
        """
        group-a.thermal-shock samples=1204 failures=0 condition=B cycles=5 date=2026-05-04
        group-a.voltage-conditioning samples=1204 failures=9 hours=96 temperature_c=125 voltage_v=200 date=2026-05-11
        group-a.insulation-resistance samples=1195 failures=5 temperature_c=25 date=2026-05-12
        group-a.dwv samples=1195 failures=0 temperature_c=25 date=2026-05-12
        group-a.capacitance samples=1195 failures=0 temperature_c=25 date=2026-05-12
        group-a.dissipation-factor samples=1195 failures=0 temperature_c=25 date=2026-05-12
        group-a.dpa samples=5 failures=0 date=2026-05-15
        """,
    ),
    "screening, then lot acceptance": (
        "Certificate of Test",
        """
        Rated voltage:|100 V

        100% SCREENING
        Test|Requirement|Qty|Rejects|Date
        Thermal shock|MIL-STD-202 Method 107, 5 cycles|455|0|22/04/2026
        Voltage conditioning|2 x WVDC, 125°C, 96 hours|455|3|28/04/2026
        Electrical: Cap, DF, IR, DWV|25°C|452|2|04/05/2026
        LOT ACCEPTANCE
        Solderability|J-STD-002, 245°C|5|0|05/05/2026
        Life|2 x WVDC, 125°C, 1000 hours|22|0|18/06/2026
        """,
        """
        group-a.thermal-shock samples=455 failures=0 cycles=5 date=2026-04-22
        group-a.voltage-conditioning samples=455 failures=3 hours=96 temperature_c=125 voltage_v=200 date=2026-04-28
        group-a.capacitance samples=452 failures=2 temperature_c=25 date=2026-05-04
        group-a.dissipation-factor samples=452 failures=0 temperature_c=25 date=2026-05-04
        group-a.insulation-resistance samples=452 failures=0 temperature_c=25 date=2026-05-04
        group-a.dwv samples=452 failures=0 temperature_c=25 date=2026-05-04
        group-b.solderability samples=5 failures=0 temperature_c=245 date=2026-05-05
        group-b.life samples=22 failures=0 hours=1000 temperature_c=125 voltage_v=200 date=2026-06-18
        """,
    ),
    "electricals named by their stage": (
        "Screening Router",
        """
        Rated voltage:|50 V

        Seq #|Process Step|Test Spec|Qty Start|Qty Pass|Qty Fail|Tech|Date Out
        010|Receiving Inspection|WI-101|300|300|0|AB|06/01/26
        020|Pre-Screen Visual|MIL-STD-883 TM 2032|300|299|1|AB|06/02/26
        030|Initial Cap / DF / IR|MIL-STD-202 M305, M302|299|299|0|CD|06/03/26
        040|Thermal Shock|MIL-STD-202 M107, Cond. B|299|299|0|CD|06/04/26
        050|Burn-In (Voltage Conditioning)|100V @ 125°C for 160 Hrs|299|297|2|CD|06/15/26
        060|IR @ Elevated Temp (125°C)|MIL-STD-202 M302|297|297|0|CD|06/15/26
        070|Post Burn-In Electricals|Cap, DF, IR, DWV|297|296|1|CD|06/16/26
        080|Radiographic Inspection|MSFC-STD-355|296|296|0|EF|06/17/26
        090|Final External Visual|10X|296|296|0|AB|06/18/26
        """,
        """
        other.receiving-inspection samples=300 failures=0 date=2026-06-01
        group-a.initial-visual samples=300 failures=1 date=2026-06-02
        group-a.initial-electrical samples=299 failures=0 date=2026-06-03
        group-a.thermal-shock samples=299 failures=0 condition=B date=2026-06-04
        group-a.voltage-conditioning samples=299 failures=2 hours=160 temperature_c=125 voltage_v=100 date=2026-06-15
        group-a.hot-insulation-resistance samples=297 failures=0 temperature_c=125 date=2026-06-15
        group-a.capacitance samples=297 failures=1 date=2026-06-16
        group-a.dissipation-factor samples=297 failures=0 date=2026-06-16
        group-a.insulation-resistance samples=297 failures=0 date=2026-06-16
        group-a.dwv samples=297 failures=0 date=2026-06-16
        group-a.radiography samples=296 failures=0 date=2026-06-17
        group-a.visual samples=296 failures=0 date=2026-06-18
        """,
    ),
    "quantities with accept numbers": (
        "EEE-INST-002 Table 3A Qualification Results",
        """
        Rated voltage:|50 V

        Grp|Inspection/Test|Test Methods, Conditions, and Requirements|Quantity (Accept Number)|Failures|Result
        2|Voltage/Temperature Limit|MIL-PRF-55681, -55°C to +125°C|6(1)|0|Pass
        3|Resistance to Solder Heat|MIL-STD-202, Method 210, Condition C|6(0)|0|Pass
        3|Moisture Resistance|MIL-STD-202, Method 106, 20 cycles (1st 10 cycles with Vrated applied)|6(0)|0|Pass
        4|Humidity, Steady State, Low Voltage|MIL-STD-202, Method 103, Condition A, 1.3 ±0.25 Vdc, 240 hours|5(0)|0|Pass
        6|Life (at elevated temp.)|MIL-STD-202, Method 108, 2 x rated voltage, 125°C, 1000 hours|22(1)|1|Pass
        """,
        """
        qualification.voltage-temperature samples=6 failures=0 accepted=True temperature_c=125 low_temperature_c=-55
        qualification.soldering-heat samples=6 failures=0 accepted=True condition=C
        qualification.moisture samples=6 failures=0 accepted=True cycles=20 biased_cycles=10 voltage_v=50
        qualification.low-voltage-humidity samples=5 failures=0 accepted=True condition=A hours=240 voltage_v=1.3
        qualification.life samples=22 failures=1 accepted=True hours=1000 temperature_c=125 voltage_v=100
        """,
    ),
    "a test period": (
        "Qualification summary",
        """
        Rated voltage:|25 V

        Test|Stress conditions|Test length|n|c|Failures observed|Test period
        HTOL|50 V / 125 °C|2000 h|45|1|0|2026-01-05 to 2026-03-30
        THB|25 V / 85 °C / 85 % RH|1000 h|45|0|0|2026-01-05 to 2026-02-17
        Temp cycle|-55 °C / +125 °C|500 cycles|45|0|0|2026-01-05 to 2026-01-27
        """,
        """
        qualification.life samples=45 failures=0 hours=2000 temperature_c=125 voltage_v=50 date=2026-03-30
        qualification.biased-humidity samples=45 failures=0 hours=1000 temperature_c=85 humidity_percent=85 voltage_v=25 date=2026-02-17
        qualification.temperature-cycling samples=45 failures=0 cycles=500 temperature_c=125 low_temperature_c=-55 date=2026-01-27
        """,
    ),
    "electricals placed by the burn-in": (
        "Group A screening data",
        """
        Rated voltage:|50 V

        Step|Test|Conditions|Qty In|Qty Out|Rejects
        1a|Visual and mechanical||410|409|1
        1b|Electrical measurements|Cap, DF, DWV, IR|409|409|0
        2|Thermal shock|Cond B, 5 cycles, -55°C to +125°C|409|409|0
        3|Voltage conditioning|100 V, 125°C, 96 h|409|406|3
        6|Electrical measurements|Cap, DF, DWV, IR|406|405|1
        7|Percent defective allowable|10 % max|||0.98 %
        11|Visual and mechanical||405|405|0
        """,
        """
        group-a.initial-visual samples=410 failures=1
        group-a.initial-electrical samples=409 failures=0
        group-a.thermal-shock samples=409 failures=0 condition=B cycles=5 temperature_c=125 low_temperature_c=-55
        group-a.voltage-conditioning samples=409 failures=3 hours=96 temperature_c=125 voltage_v=100
        group-a.capacitance samples=406 failures=1
        group-a.dissipation-factor samples=406 failures=0
        group-a.dwv samples=406 failures=0
        group-a.insulation-resistance samples=406 failures=0
        group-a.visual samples=405 failures=0
        """,
    ),
    "limits and measured values": (
        "Group A test report",
        """
        Rated voltage:|100 V

        Parameter|Limit|Measured min|Measured max|Inspected|Nonconforming
        Capacitance (1 kHz)|90 - 110 nF|96.2|104.1|520|2
        Dissipation factor|As rated|1.1|1.6|518|0
        Insulation resistance (25 °C)|10 GΩ min|48|210|518|1
        Dielectric strength (250 V)|No breakdown|-|-|517|0
        """,
        """
        group-a.capacitance samples=520 failures=2
        group-a.dissipation-factor samples=518 failures=0
        group-a.insulation-resistance samples=518 failures=1 temperature_c=25 min_insulation_resistance_ohm=10000000000
        group-a.dwv samples=517 failures=0 voltage_v=250
        """,
    ),
}


@pytest.mark.parametrize("layout", SUMMARIES)
def test_every_value_is_read_with_no_doubt(layout):
    title, table, expected = SUMMARIES[layout]
    found = read(table, title)
    assert [
        {
            name: f"{value.normalize():f}" if isinstance(value, Decimal) else str(value)
            for name, value in entry.values.items()
            if name not in ("source", "method")
        }
        for entry in found.entries
    ] == [
        dict(pair.split("=") for pair in f"test={line.strip()}".split())
        for line in expected.strip().split("\n")
    ]
    doubts = (*found.doubts, *(doubt for entry in found.entries for doubt in entry.doubts))
    assert [doubt.message for doubt in doubts if doubt.is_flagged] == []
