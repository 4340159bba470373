"""Real test tables, against a model-labelled reading of them."""

import csv
from decimal import Decimal

from checker.api.importing import import_summary
from checker.intake.documents.drafts import as_document
from checker.lots.catalogue import catalogue
from tests.intake.documents.summaries import read_file

NUMBERS = ("samples", "failures", "lots", "hours", "cycles", "temperature_c", "low_temperature_c")
# The volts of each wording, for the ratings that the files print: 50 V and 10 V.
VOLTS = {
    "kemet-quality-report.csv": {"200%": 100, "rated": 50},
    "samsung-specification.pdf": {
        "0.5±0.1vrms": Decimal("0.5"),
        "rated": 10,
        "250%": 25,
        "150%": 15,
    },
}


def read(reference_data, name, **options):
    return import_summary((reference_data / "summaries" / name).read_bytes(), name, **options)


def expected_values(row):
    values = {name: Decimal(row[name]) for name in NUMBERS if row[name]}
    if row["humidity_percent"]:
        values["humidity_percent"] = Decimal(row["humidity_percent"].partition("-")[0])
    if said := row["voltage"].lower():
        volts = Decimal(said) if said.isdigit() else VOLTS[row["file"]][said.split()[0]]
        values["voltage_v"] = volts
    return values


def test_every_stated_value_is_read_and_none_is_wrong(reference_data):
    with (reference_data / "summaries/expected.csv").open(encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    entries = [
        entry
        for name in dict.fromkeys(row["file"] for row in rows)
        for draft in read(reference_data, name).drafts
        for entry in as_document(draft.submission)["inspections"]
    ]
    assert len(entries) == len(rows) == 53
    for row, entry in zip(rows, entries, strict=True):
        test = catalogue().tests[entry["test"]]
        is_electrical = "electrical" in test.traits or test.kind == "voltage-temperature"
        assert ("electrical" if is_electrical else test.kind) == row["kind"]
        assert row["name"] in entry["source"]
        read_values = {
            n: entry[n] for n in (*NUMBERS, "humidity_percent", "voltage_v") if n in entry
        }
        assert read_values == expected_values(row), row["name"]


def test_a_row_for_each_part_and_its_footnote(reference_data):
    drafts = read(reference_data, "kemet-bme-life.csv", group="qualification").drafts
    assert len(drafts) == 24
    assert not any(draft.doubts for draft in drafts)
    part = drafts[17].submission.part
    assert (part.chip_size, part.capacitance_pf, part.rated_voltage_v) == ("1206", 2_200_000, 16)
    remarks = [draft.submission.inspections[0].remarks for draft in drafts]
    assert [*filter(None, remarks)] == [remarks[17]] == ["* 10 pcs removed for other testing (ESR)"]


def test_a_specification_gives_conditions_and_no_counts(reference_data):
    (draft,) = read(reference_data, "kemet-specification.pdf").drafts
    entries = draft.submission.inspections
    assert len(entries) == 15
    assert all(entry.samples is None and entry.failures is None for entry in entries)
    (shock,) = (entry for entry in entries if entry.test == "qualification.thermal-shock")
    assert (shock.cycles, shock.low_temperature_c, shock.temperature_c) == (5, -55, 125)


def test_check_says_what_the_published_lots_lack(bmecheck, reference_data, tmp_path):
    summary, draft = reference_data / "summaries/kemet-bme-life.csv", tmp_path / "lots.xlsx"
    assert bmecheck("import", summary, "--group", "qualification", "-o", draft).code == 0
    run = bmecheck("check", draft, "--format", "csv")
    assert run.code == 1
    assert "qualification.life.samples" in run.out


def read_entries(reference_data, name):
    return read_file((reference_data / "summaries" / name).read_bytes(), name).entries


def test_totals_over_devices_give_counts_and_no_durations(reference_data):
    found = [entry.values for entry in read_entries(reference_data, "xilinx-reliability-pages.pdf")]
    counts = [(entry["lots"], entry["samples"], entry["failures"]) for entry in found]
    # The first row of each of the five pages, and how many rows they have without subtotals.
    assert len(counts) == 12 + 11 + 16 + 9 + 14
    assert sum(samples for _, samples, _ in counts[:4]) == 384  # The first subtotal, as printed.
    firsts = [counts[index] for index in (0, 12, 23, 39, 48)]
    assert firsts == [(2, 134, 0), (3, 81, 0), (4, 159, 0), (3, 240, 0), (7, 204, 0)]
    assert not any(entry.keys() & {"hours", "cycles"} for entry in found)


def test_a_catalogue_gives_only_its_table_of_tests(reference_data):
    found = read_entries(reference_data, "samsung-catalogue.pdf")
    assert {entry.line.page for entry in found} == {6, 7, 8, 9, 10}
    # Its items are numbered from 1 to 16. The rule above the name of item 8 is broken.
    assert [entry.line.cells[0] for entry in found] == [str(item) for item in range(1, 17)]
    assert found[7].kind == "terminal-strength"
    assert not any(entry.values.keys() & {"samples", "failures"} for entry in found)
    assert [entry.kind for entry in found][-4:] == [
        "moisture",
        "biased-humidity",
        "life",
        "temperature-cycling",
    ]


def test_the_reel_sizes_of_a_catalogue_are_no_quantity(reference_data):
    (draft,) = read(reference_data, "samsung-catalogue.pdf").drafts
    assert draft.submission.lot.quantity is None
