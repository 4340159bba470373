"""Results as a workbook that a reviewer can filter: every finding, every part, every error."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import BinaryIO

from checker.common.errors import Problem
from checker.engine.judging.findings import Finding
from checker.lots.result import Result
from checker.output.cells import new_workbook
from checker.output.listing import Listing
from checker.reports.remarks import in_words

_PART = {"Part number": 24, "Lot": 12, "Level": 8, "Verdict": 16}
_FINDING = _PART | {
    "Status": 14,
    "Stage": 13,
    "Rule": 40,
    "Requirement": 34,
    "Subject": 10,
    "Observed": 26,
    "Limit": 26,
    "Unit": 8,
    "Finding": 70,
    "Source": 26,
    "Missing": 30,
    "Waiver": 10,
}
_COUNTED = {"fail": "Failed", "incomplete": "Incomplete", "warning": "Warnings", "waived": "Waived"}
_SUMMARY = (
    _PART
    | dict.fromkeys(_COUNTED.values(), 13)
    | {"Manufacturer": 20, "Stages": 30, "Rules": 20, "Rules SHA-256": 20, "Readings": 30}
    | {"Checked on": 13, "File": 30, "Line": 8, "File SHA-256": 20}
    | {"Remarks": 60, "Attachments": 30, "Remarks to read": 16}
)
_ERROR = {"File": 30, "Line": 8, "Cell": 14, "Field": 24, "Error": 100}
_TINTED = ("Verdict", "Status")


def write_matrix(stream: BinaryIO, results: Iterable[Result], errors: Sequence[Problem]) -> None:
    with new_workbook(stream, row_by_row=True) as book:
        with (
            Listing(book, "Matrix", _FINDING, tinted=_TINTED) as findings,
            Listing(book, "Parts", _SUMMARY, tinted=_TINTED) as parts,
        ):
            for result in results:
                part = (result.part_number, result.lot_id, result.level, result.verdict)
                parts.add(*part, *_summary(result))
                for finding in result.findings:
                    findings.add(*part, *_finding(finding))
        if errors:
            with Listing(book, "Errors", _ERROR) as unread:
                # What could not be read is in no other sheet, so it is the first thing seen.
                unread.sheet.activate()
                for error in errors:
                    unread.add(error.file, error.line, error.cell, error.field, error.message)


def _finding(finding: Finding) -> tuple[object, ...]:
    return (
        finding.status,
        finding.stage,
        finding.rule,
        finding.title,
        finding.subject,
        finding.observed,
        finding.limit,
        finding.unit,
        finding.message,
        finding.source,
        ", ".join(finding.missing),
        finding.waiver,
    )


def _summary(result: Result) -> tuple[object, ...]:
    counts: Counter[str] = Counter(finding.status for finding in result.findings)
    origin = result.input
    return (
        *(counts[status] for status in _COUNTED),
        result.manufacturer,
        ", ".join(result.stages),
        f"{result.rules.id} {result.rules.version}",
        result.rules.sha256,
        ", ".join(f"{name}={choice}" for name, choice in result.readings.items()),
        result.checked_on,
        *((origin.file, origin.line, origin.sha256) if origin else ("", "", "")),
        "\n".join(map(in_words, result.remarks)),
        "\n".join(file.name for file in result.attachments),
        len(result.open_remarks),
    )
