"""`check` and `import` agree on any cell: each gives the same value, or it gives none and says so."""

# ruff: noqa: E501

import random
from decimal import Decimal

import pytest

from checker.api.importing import import_summary
from checker.common.errors import InputError
from checker.intake.submissions import read_submissions
from checker.lots.packs import form_of, load_pack
from tests.intake.documents.summaries import as_csv

FIELDS = [
    "test",
    "samples",
    "failures",
    "lots",
    "accepted",
    "hours",
    "cycles",
    "temperature_c",
    "low_temperature_c",
    "humidity_percent",
    "voltage_v",
    "late_failures",
    "date",
]
# Each is a test, its headers, its figures, and the ways to write one.
SIGNS = ["{}"] * 6 + ["≥{}", ">= {}", "{} min", "{} min.", "{} max", "<{}", "up to {}", "~{}", "({})", "{}?"]  # fmt: skip
FIGURES = {
    "hours": (
        "Life",
        ["Hours", "Duration (h)", "Duration", "Test time", "Time (days)", "Duration (min)", "Duration [hrs]", "Duration (weeks)", "Hours completed", "Test duration, s"],
        ["96", "168", "1000", "1,000", "1.000", "1,500", "2 000", "1008.5", "42", "0", "-5", "1e3"],
        ["{}"] * 4 + ["{} h", "{}hrs", "{} hours", "{} days", "{} d", "{} minutes", "{} +48/-0 h", "{} ± 12 h", "{}-2000 h", "{} to 4000", "500/{}", "{} V", "{} weeks", "{} h (42 days)"],
    ),
    "cycles": (
        "Thermal shock",
        ["Cycles", "No. of cycles", "Number of cycles", "Cycles completed", "Test cycles"],
        ["5", "20", "100", "1000", "1,000", "4,600", "1.000", "2.5", "0"],
        ["{}"] * 3 + ["{} cycles", "{} cyc", "{}x", "{}-2000", "{} h", "{}/2000"],
    ),
    "temperature": (
        "Life",
        ["Temperature", "Temp (°C)", "Temp. [K]", "Temperature (°F)", "Test temperature", "Temp, C", "Temp (K)"],
        ["125", "+125", "85", "398.15", "257", "124,5", "-55", "25"],
        ["{}"] * 3 + ["{} C", "{}°C", "{} ℃", "{} K", "{} °F", "{} ±3", "{} +4/-0 °C", "({} ± 2) °C", "{}-130", "{}-3", "{} to 400", "{}/150", "{} deg C", "{}%"],
    ),
    "range": (
        "Thermal shock",
        ["Temperature", "Temp (°C)", "Low temp", "High temperature", "Temperature (°F)"],
        ["-55", "−55", "-65", "-40", "0", "25"],
        ["{}", "{} to 125", "{}/+125", "{}/125 °C", "{}°C to +125°C", "{} ~ 125", "{}...+150 C", "{} +0/-3 to 125 +3/-0 °C", "125 to {}", "{} C, 125 C"],
    ),
    "humidity": (
        "Biased humidity",
        ["RH", "Humidity (%)", "Relative humidity", "RH (%)", "Humidity, %RH"],
        ["85", "90", "0.85", "95", "100", "120"],
        ["{}"] * 2 + ["{}%", "{} % RH", "{}%RH", "RH {}%", "{}-95%", "{} to 98 %", "{} ±5%", "{} C"],
    ),
    "voltage": (
        "Life",
        ["Test voltage", "Voltage (V)", "Bias", "Bias (mV)", "Applied voltage (kV)", "Bias (% of rated)", "Test voltage (x Vr)", "Voltage, Vdc"],
        ["50", "100", "2", "1.5", "1,5", "200", "1300", "0.05"],
        ["{}"] * 3 + ["{} V", "{}Vdc", "DC {} V", "{} mV", "{} kV", "{}%", "{} % of rated", "{}x", "{} x rated", "{}Vr", "Ur x {}", "{} WVDC", "{} V (2 x rated)", "{}-400 V", "{} ±5%", "rated", "twice rated", "rated and {} V", "{} Vrms"],
    ),
}  # fmt: skip
COUNT_HEADERS = ["Samples", "Sample size", "Qty tested", "Failures", "Rejects", "Qty passed", "Result", "Pass/Fail", "Failed/Tested", "Passed/Tested", "Tested/Failed", "Sample size per lot", "Late failures"]  # fmt: skip
COUNTS = ["{f}", "{n}", "{p}", "{n} pcs", "n={n}", "{f}/{n}", "{n}/{f}", "{p}/{n}", "{n}({f})", "{f} of {n}", "{f} out of {n}", "{f} failures", "{p} passed", "{n} tested, {f} failed", "n={n}, r={f}", "3 x {n}", "{f}/{n} x 3 lots", "{f}/{n} (3 lots)", "{f} (1.3%)", "{n:,}", "{n}.0", "none", "nil", "no", "yes", "Pass", "FAIL", "NG", "N/A", "-", "100%", "<{n}", "{f} (short)"]  # fmt: skip
VERDICTS = ["{}"] * 8 + ["Pass ({})", "{} OK", "{} passed", "{} failed", "Fail {}", "{} (Pass)", "{}, accepted"]  # fmt: skip
NAMES = ["Life", "HTOL", "Operational Life", "Life test", "4.2 Endurance", "Temp. cycling", "Thermal Shock", "T.C.", "Burn-in", "Shelf life", "IR +125C", "Ins. resistance", "Hot IR", "DPA", "Solderability (SnPb)", "Humidity", "THB", "Moisture resistance", "Res. to solder heat", "Life retest", "Dry heat", "Shock", "Board flex, 2 mm"]  # fmt: skip
DATES = ["2025-03-14", "14-Mar-25", "03/14/2025", "14.03.2025", "03/04/2025", "March 4, 2025", "45730", "20250314", "2025-13-01", "14/3/25", "TBD"]  # fmt: skip


def figure_row(rng):
    test, headers, figures, wordings = FIGURES[rng.choice([*FIGURES])]
    cell = rng.choice(SIGNS).format(rng.choice(wordings).format(rng.choice(figures)))
    return {"Test": test, "Samples": "77", "Failures": "0", rng.choice(headers): cell}


def count_row(rng):
    samples, failures = rng.choice([5, 22, 77, 1300]), rng.choice([0, 0, 0, 1, 2, 5])
    cell = rng.choice(COUNTS).format(n=samples, f=failures, p=samples - failures)
    beside = rng.choice([{}, {"Tested": samples}, {"Failed": failures}, {"Lots": 3, "Failed": 0}])
    return {"Test": "Life", rng.choice(COUNT_HEADERS): rng.choice(VERDICTS).format(cell), **beside}


def other_row(rng):
    return {"Test": rng.choice(NAMES), "Failed/Tested": "0/77", "Date": rng.choice(DATES)}


def file_of(row):
    table = "\n".join("|".join(map(str, cells)) for cells in (row, row.values()))
    part = "Field|Value\nPart number|EX-0805\nRated voltage|25 V\n"
    return as_csv(f"Qualification\n{table}", title=part)


def stated(submission):
    entries = ({name: getattr(e, name) for name in FIELDS} for e in submission.inspections)
    return [{name: value for name, value in e.items() if value is not None} for e in entries]


def by_check(data):
    """The entry, or None if the file is refused."""
    try:
        intake = read_submissions(data, "lot.csv", form_of(load_pack(None)))
    except InputError:
        return None
    return None if intake.errors else next(iter(stated(intake.records[0].submission)), {})


def by_import(data):
    """The entry, and all that a person is shown beside it."""
    try:
        imported = import_summary(data, "lot.csv")
    except InputError as error:
        return {}, str(error)
    submission = imported.drafts[0].submission
    shown = [*(doubt.message for doubt in imported.doubts), *(r.text for r in submission.remarks)]
    return (
        next(iter(stated(submission)), {}),
        "\n".join(shown),
        bool(imported.doubts or imported.notes),
    )


@pytest.mark.parametrize(("make", "cases"), [(figure_row, 500), (count_row, 400), (other_row, 60)])
def test_check_and_import_agree_on_any_cell(make, cases):
    rng, alike = random.Random(19), 0
    for row in (make(rng) for _ in range(cases)):
        checked, (imported, shown, *is_doubted) = by_check(file_of(row)), by_import(file_of(row))
        if checked is None:
            continue
        both = checked.keys() & imported.keys()
        assert {name: imported[name] for name in both} == {n: checked[n] for n in both}, row
        if checked.keys() - imported.keys():
            assert any(is_doubted) or str([*row.values()][-1]) in shown, row
        alike += checked == imported
    assert alike > cases / 4


@pytest.mark.parametrize(
    ("header", "cell", "name", "value"),
    [
        ("Test voltage", "100%", "voltage_v", 25),
        ("Test voltage (% of rated)", "200", "voltage_v", 50),
        ("Bias (x Vr)", "1.5", "voltage_v", Decimal("37.5")),
        ("Bias (mV)", "1300", "voltage_v", Decimal("1.3")),
        ("Temperature (K)", "398.15", "temperature_c", 125),
        ("Temperature (°F)", "257", "temperature_c", 125),
        ("Duration (days)", "42", "hours", 1008),
        ("Cycles", "4,600", "cycles", 4600),
        ("Samples", "3 x 77", "samples", 231),
        ("Samples", "595 (100 %)", "samples", 595),
        ("Failures", "0/77 OK", "failures", 0),
        ("Result", "Pass (77/77)", "failures", 0),
        ("Result", "0/231 (3 lots)", "lots", 3),
        ("Result", "No", "accepted", False),
    ],
)
def test_both_read_these(header, cell, name, value):
    data = file_of({"Test": "Life", "Failures": "0", header: cell})
    assert by_check(data)[name] == by_import(data)[0][name] == value


def test_both_total_a_sample_size_that_is_for_each_lot():
    data = file_of({"Test": "Life", "Lots": 3, "Sample size per lot": 77, "Failures": 0})
    assert by_check(data)["samples"] == by_import(data)[0]["samples"] == 231
