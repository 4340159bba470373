"""Checking a large batch to JSON on all cores."""

import gc
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import closing

from checker.api.checking import check_records
from checker.engine.judging.findings import Verdict
from checker.intake.submissions import Record
from checker.lots.judge import Terms

_Checked = tuple[tuple[Verdict, bool], str]
"""A lot's verdict and whether it is reviewed, and its result."""

_CHUNK = 100
# Each worker fills its own caches, so a smaller share would not pay for it.
_LEAST_SHARE = 500
# A forked worker finds its batch here. Sending it records would cost more than judging them.
_shared: list[tuple[Sequence[Record], Terms]] = []


def checked_to_json(records: Sequence[Record], terms: Terms) -> Iterator[_Checked]:
    """Each record's verdict and result, in order."""
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    if can_fork and len(records) >= 2 * _LEAST_SHARE:
        from checker.common.processes import workers_for

        if (workers := workers_for(len(records) // _LEAST_SHARE)) > 1:
            return _in_workers(records, terms, workers)
    return (
        one for start in range(0, len(records), _CHUNK) for one in _checked(records, start, terms)
    )


def _checked(records: Sequence[Record], start: int, terms: Terms) -> list[_Checked]:
    results = check_records(records[start : start + _CHUNK], terms)
    return [((result.verdict, bool(result.reviewed)), result.to_json()) for result in results]


def _in_workers(records: Sequence[Record], terms: Terms, workers: int) -> Iterator[_Checked]:
    from checker.common.processes import in_processes

    jobs = ((start,) for start in range(0, len(records), _CHUNK))
    _shared[:] = [(records, terms)]
    gc.freeze()  # Or each worker's collector would touch, and so copy, every record.
    try:
        with closing(in_processes(_chunk, jobs, workers, "fork")) as chunks:
            for chunk in chunks:
                yield from chunk
    finally:
        gc.unfreeze()
        _shared.clear()


def _chunk(start: int) -> list[_Checked]:
    ((records, terms),) = _shared
    return _checked(records, start, terms)
