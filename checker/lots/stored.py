"""A submission as JSON text, as a report and the service's database keep it.

Numbers are text, so that they keep every digit, and a bound keeps its sign: "<5".
"""

import json
import re
from typing import Any, cast

from checker.common.bound import Bound, Sign
from checker.lots.form import LISTS, SECTIONS, Form, RefusedError
from checker.lots.submission import Submission

_BOUND = re.compile(r"([<≤>≥])(-?[0-9]+(?:\.[0-9]+)?)")


def to_stored(submission: Submission) -> str:
    return submission.model_dump_json(exclude_none=True)


def from_stored(text: str | bytes, form: Form, *, measurements: bool = True) -> Submission:
    """The submission that `to_stored` wrote. Raises RefusedError if the form cannot hold it."""
    try:
        record = json.loads(text)
        if not measurements:
            record.pop("measurements", None)
        for section in SECTIONS.keys() & record.keys():
            fields = form.fields[section].values()
            numbers = {field.name for field in fields if field.kind in ("number", "integer")}
            for row in record[section] if section in LISTS else [record[section]]:
                _read_bounds(row, numbers)
                if not isinstance(row.get("test", ""), str):
                    raise TypeError
    except (ValueError, TypeError, AttributeError, RecursionError):
        raise RefusedError([((), "is not a stored submission.")]) from None
    return form.build(record)


def _read_bounds(row: dict[str, Any], numbers: set[str]) -> None:
    for name in row.keys() & numbers:
        if isinstance(row[name], str) and (found := _BOUND.fullmatch(row[name])):
            row[name] = Bound(cast(Sign, found[1]), found[2])
