"""Results as CSV: one row for each finding, and one for each input error."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TextIO

from checker.common.errors import Problem
from checker.lots.result import Result
from checker.output import csv_file

_OF_RESULT = ("part_number", "lot_id", "level", "verdict")
_OF_FINDING = (
    "rule",
    "subject",
    "status",
    "observed",
    "limit",
    "unit",
    "source",
    "message",
    "waiver",
)


def write_csv(stream: TextIO, results: Iterable[Result], errors: Sequence[Problem] = ()) -> None:
    csv_file.write_csv(stream, _rows(results, errors))


def _rows(results: Iterable[Result], errors: Sequence[Problem]) -> Iterator[Sequence[object]]:
    columns = (*_OF_RESULT, *_OF_FINDING, "missing", "file", "line")
    yield columns
    for result in results:
        about = [getattr(result, column) for column in _OF_RESULT]
        place = [result.input.file, result.input.line] if result.input else ["", ""]
        for finding in result.findings:
            cells = [getattr(finding, column) for column in _OF_FINDING]
            yield [*about, *cells, " ".join(finding.missing), *place]
    for error in errors:
        row = {"verdict": "error", "status": "error", "message": str(error)}
        known = {**row, "file": error.file, "line": error.line}
        yield [known.get(column) for column in columns]
