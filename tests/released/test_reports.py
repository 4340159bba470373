"""Reports that earlier releases signed must verify for ever. Mend the code, not the files."""

from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest

from checker.api.rejudging import differences_on_rejudging
from checker.api.verifying import verify
from checker.intake.releases import reading_as
from checker.lots.result import AttachedFile, Remark
from checker.reports.embedded import AS_READ
from checker.signing.contents import read_contents
from tests.sheets import submissions

HERE = Path(__file__).parent


def opened(name):
    report = HERE / f"{name}.pdf"
    found = verify(report, trust=HERE / f"{name.partition('-')[0]}.pem")
    return found, read_contents(report.read_bytes(), name).attachments


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        # 1,000 minutes are under 17 of the 1,000 hours that biased humidity must last.
        ("0.1.0-minutes", "nonconforming"),
        ("0.2.0-workbook", "conforming"),
        ("0.2.0-draft", "conforming"),
        ("0.2.0-table", "conforming"),
    ],
)
def test_it_is_authentic_with_the_same_findings(name, verdict):
    found, _ = opened(name)
    assert (found.state, found.same_findings, found.differences) == ("authentic", True, ())
    assert (found.result.verdict, found.pack_shipped) == (verdict, True)


def test_its_remarks_are_those_that_its_result_states():
    found, files = opened("0.2.0-workbook")
    lot, life = found.result.remarks
    other = (lot, replace(life, text=f"{life.text}\n3 units failed"))
    differences = differences_on_rejudging(
        found.result.model_copy(update={"remarks": other}), files
    )
    assert "the verdict was conforming, and is now incomplete" in differences
    moved = (lot, Remark("group-b.life", life.text))
    differences = differences_on_rejudging(
        found.result.model_copy(update={"remarks": moved}), files
    )
    assert len(differences) == 2 and all("consistency.remarks" in each for each in differences)


def test_a_vendors_attachment_is_not_taken_for_the_values_as_read():
    found, files = opened("0.2.0-table")
    stated = found.result.model_copy(update={"attachments": (AttachedFile(AS_READ, "0" * 64),)})
    differences = differences_on_rejudging(stated, files | {AS_READ: b"Not JSON"})
    assert not any("verdict" in each for each in differences)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("hours: 90 min.", {"hours": Decimal("1.5")}),
        ("samples: 1e3 (2)", {"samples": 1000, "failures": 2}),
        ("samples: 125, failures: 3 samples", {"samples": 125, "failures": 3}),
    ],
)
def test_a_cell_is_read_as_release_0_1_read_it(cells, expected):
    text = f"part: {{part_number: EX-1}}\ninspections: [{{test: qualification.life, {cells}}}]"
    with reading_as("0.1"):
        (submission,) = submissions(text, "lot.yaml")
    assert submission.inspections[0].model_dump(exclude_none=True, exclude={"test"}) == expected
