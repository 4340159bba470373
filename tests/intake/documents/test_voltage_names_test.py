"""A test's voltage tells biased humidity from the low-voltage test, however it is written."""

import pytest

from checker.api.importing import import_summary


@pytest.mark.parametrize(
    ("header", "cell", "kind"),
    [
        ("V", "2.5E+01", "biased-humidity"),
        ("V", "1.3E+00", "low-voltage-humidity"),
        ("V", "1.300", "low-voltage-humidity"),
        ("mV", "1300", "low-voltage-humidity"),
        ("kV", "0.025", "biased-humidity"),
    ],
)
def test_the_kind_follows_the_volts_that_were_read(header, cell, kind):
    summary = f"Test,Test voltage ({header}),Samples,Failures\nBiased humidity,{cell},77,0\n"
    (draft,) = import_summary(summary.encode(), "s.csv", group="qualification").drafts
    assert [entry.test for entry in draft.submission.inspections] == [f"qualification.{kind}"]
