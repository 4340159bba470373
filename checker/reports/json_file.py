"""Results as a result file, written one at a time so that a large batch needs little memory."""

from collections.abc import Iterable, Sequence
from typing import TextIO

from checker.common.errors import Problem
from checker.lots.result import Result
from checker.output import json_file


def write_json(
    stream: TextIO,
    results: Iterable[Result],
    errors: Sequence[Problem] = (),
    notes: Sequence[Problem] = (),
) -> None:
    write_result_file(stream, (result.to_json() for result in results), errors, notes)


def write_result_file(
    stream: TextIO, results: Iterable[str], errors: Sequence[Problem], notes: Sequence[Problem]
) -> None:
    """The same, from results that are JSON already."""
    members = {
        "format": 1,
        "results": map(json_file.Encoded, results),
        "errors": [problem.as_dict() for problem in errors],
        "notes": [problem.as_dict() for problem in notes],
    }
    json_file.write_json(stream, members)
