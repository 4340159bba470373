"""Evidence in a place that is not read must not go by unnoticed."""

import pytest

import checker
from tests.pdf_tools import page_texts, skip_without_pango
from tests.submissions import entry, lot, saved

PART = "Part number,Dielectric,Voltage\nX1,X7R,25\n"
TESTS = "\nTest,Samples,Failures,{}\nqualification.life,125,0,3\n"


def written(tmp_path, text, name="lot.csv"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path / name


@pytest.mark.parametrize(
    "header", ["NG", "NG after test", "Nonconforming", "Out of spec", "Shorts"]
)
def test_a_count_of_failures_under_another_name(tmp_path, header):
    with pytest.raises(checker.InputError, match="seems to hold outcomes"):
        checker.load(written(tmp_path, PART + TESTS.format(header)))


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("DPA Result", "FAIL"),
        ("Result", "FAIL"),
        ("accepted", "no"),
        ("Margins OK", "no"),
        ("failures", "3"),
    ],
)
def test_a_refusal_beside_a_part(tmp_path, header, cell):
    with pytest.raises(checker.InputError, match=header):
        checker.load(written(tmp_path, f"Part number,Dielectric,{header}\nX1,X7R,{cell}\n"))


def test_applications_under_short_headers_are_read(tmp_path):
    (record,) = checker.load(written(tmp_path, PART + "\nRef Des,Vdc,Ta\nC1,24,120\n"))
    (application,) = record.submission.applications
    assert (application.dc_voltage_v, application.ambient_temperature_c) == (24, 120)


def test_applications_under_no_header_are_refused(tmp_path):
    import xlsxwriter

    with xlsxwriter.Workbook(tmp_path / "lot.xlsx") as book:
        for rows in ([["Part number", "Dielectric"], ["X1", "X7R"]], [["C1", 24, 1, 120]]):
            sheet = book.add_worksheet()
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    with pytest.raises(checker.InputError, match="looks like evidence"):
        checker.load(tmp_path / "lot.xlsx")


@pytest.mark.parametrize("placeholder", ["none", "Pending", "to follow", "TBA", "no", False])
def test_a_placeholder_names_no_report(tmp_path, placeholder):
    record = lot()
    entry(record, "in-process.raw-material")["report"] = placeholder
    (loaded,) = checker.load(saved(record, tmp_path / "lot.yaml.txt"))
    assert [f.rule for f in checker.check(loaded).blocking] == ["in-process.raw-material.report"]


def test_the_report_says_what_was_passed_over(bmecheck, tmp_path):
    skip_without_pango()
    path = written(
        tmp_path, "Part number,Dielectric Constant (K),Case Size,Colour\nX1,2600,EIA 0805,tan\n"
    )
    bmecheck("certify", path, "--stage", "selection", "--output", tmp_path / "r.pdf")
    pages = page_texts(tmp_path / "r.pdf")
    assert "was passed over" in pages[0]
    assert "ignored column: 'Colour'" in " ".join(pages)
