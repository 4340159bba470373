"""A screened parts list as CSV and as a workbook. Each row of the list is a row here."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import Any, BinaryIO, TextIO

from checker.bom.reading.parts_list import Skipped
from checker.bom.report import text
from checker.bom.screening import Line, Screening
from checker.common.errors import Problem
from checker.output import csv_file
from checker.output.cells import new_workbook, write_cell
from checker.output.json_file import plain
from checker.output.listing import Listing
from checker.reports.text import rule_name

Cells = Mapping[str, object]

# By the name in CSV: the heading and width in a workbook.
_COLUMNS = {
    "references": ("References", 26),
    "outcome": ("Outcome", 12),
    "part_number": ("Part number", 24),
    "manufacturer": ("Manufacturer", 15),
    "dielectric": ("Dielectric", 11),
    "capacitance_pf": ("Capacitance (pF)", 14),
    "rated_voltage_v": ("Rated voltage (V)", 10),
    "chip_size": ("Size", 8),
    "termination": ("Finish", 10),
    "max_working_voltage_v": ("Highest working voltage (V)", 14),
    "derating": ("Derating", 11),
    "reason": ("Reason", 70),
    "conflicts": ("Conflicts", 50),
    "notes": ("Notes", 40),
    "verdict": ("Verdict", 15),
    "file": ("File", 30),
    "sheet": ("Sheet", 12),
    "line": ("Line", 7),
    "evidence_to_request": ("Evidence to request", 130),
}
_WRAPPED = ("references", "outcome", "reason", "conflicts", "notes", "evidence_to_request")


def write_csv(stream: TextIO, screening: Screening) -> None:
    rows = chain(_lines(screening), map(_skipped, screening.skipped), map(_error, screening.errors))
    cells = (list(map({"file": screening.file, **row}.get, _COLUMNS)) for row in rows)
    csv_file.write_csv(stream, chain([list(_COLUMNS)], cells))


def write_workbook(stream: BinaryIO, screening: Screening) -> None:
    with new_workbook(stream, row_by_row=True) as book:
        of_lines = [name for name in _COLUMNS if name != "file"]
        _add_listing(book, "Lines", of_lines, _lines(screening))
        _add_summary(book, screening)
        of_skipped = ["references", "reason", "sheet", "line"]
        _add_listing(book, "Skipped", of_skipped, map(_skipped, screening.skipped))
        if screening.errors:
            errors = map(_error, screening.errors)
            _add_listing(book, "Errors", ["reason", "file", "line"], errors).activate()


def _lines(screening: Screening) -> Iterator[Cells]:
    for line in screening.lines:
        yield _line(line)
        for source in line.second_sources:
            yield {**_line(source), "outcome": f"{source.outcome} (second source)"}


def _line(line: Line) -> Cells:
    entry, judgement = line.entry, line.judgement
    failures = (f"{rule_name(f)}: {f.message} ({f.source})." for f in judgement.failures)
    warnings = (
        f"{rule_name(f)}: {f.message}." for f in judgement.findings if f.status == "warning"
    )
    return {
        "references": ", ".join(entry.references),
        "outcome": line.outcome,
        "part_number": entry.part_number,
        "manufacturer": entry.manufacturer,
        **{field: plain(value) for field, value in entry.attributes.items()},
        "max_working_voltage_v": judgement.max_working_voltage_v,
        "derating": judgement.derating,
        "reason": " ".join(failures),
        "conflicts": " ".join(conflict.message for conflict in entry.conflicts),
        "notes": " ".join([*warnings, *line.notes]),
        "verdict": judgement.verdict,
        "evidence_to_request": " ".join(judgement.evidence_to_request),
        "sheet": entry.sheet,
        "line": entry.line,
    }


def _skipped(row: Skipped) -> Cells:
    place = {"references": ", ".join(row.references), "sheet": row.sheet, "line": row.line}
    return {**place, "outcome": "skipped", "reason": row.reason}


def _error(error: Problem) -> Cells:
    return {"outcome": "error", "reason": str(error), "file": error.file, "line": error.line}


def _add_summary(book: Any, screening: Screening) -> None:
    sheet = book.add_worksheet("Summary")
    sheet.set_column(0, 0, 160)
    sheet.fit_to_pages(1, 0)
    sentences = [
        f"{screening.file}: {text.headline(screening)}",
        *(f"Ruled out for: {reason}" for reason in text.reasons(screening)),
        *(f"Governed by {referral}" for referral in text.referrals(screening)),
        *text.closing(screening),
        *map(str, screening.notes),
    ]
    for row, sentence in enumerate(sentences):
        write_cell(sheet, row, 0, sentence)


def _add_listing(book: Any, title: str, names: list[str], rows: Iterable[Cells]) -> Any:
    widths = dict(_COLUMNS[name] for name in names)
    unwrapped = [_COLUMNS[name][0] for name in names if name not in _WRAPPED]
    with Listing(book, title, widths, tinted=["Outcome"], unwrapped=unwrapped) as listing:
        for row in rows:
            listing.add(*map(row.get, names))
    return listing.sheet
