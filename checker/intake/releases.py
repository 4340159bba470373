"""Reading a file as an earlier release did, to judge its signed reports again.

Those reports hold the vendor's file, but not the values that were read from it.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal

Release = Literal["0.1", "0.2"]

_release: ContextVar[Release | None] = ContextVar("release", default=None)


def earlier_release() -> Release | None:
    """The release whose reading is wanted, or None for today's."""
    return _release.get()


@contextmanager
def reading_as(release: Release) -> Iterator[None]:
    token = _release.set(release)
    try:
        yield
    finally:
        _release.reset(token)
