"""Exit codes, messages and output streams that all commands share."""

import errno
import io
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from enum import IntEnum
from pathlib import Path
from typing import Any, BinaryIO, TextIO, TypeVar

from checker.common.errors import InputError, Problem
from checker.common.files import whole_file
from checker.common.formatting import printable

Item = TypeVar("Item")

# The metavar of a switch. Without it, the help shows "<bool>", as if a value were wanted.
NO_VALUE = ""
_STEPS_OF_A_BAR = 100


class Exit(IntEnum):
    OK = 0
    REFUSED = 1
    BAD_INPUT = 2
    INCOMPLETE = 3
    INTERNAL_ERROR = 4


Outcome = tuple[str, bool]
"""A lot's verdict, and whether its remarks have all been accepted."""


def verdicts_of(outcomes: Iterable[Outcome], strict: bool) -> list[str]:
    """With `strict`, a lot that is not reviewed counts as incomplete at best."""
    return [
        "incomplete" if strict and not reviewed and verdict != "nonconforming" else verdict
        for verdict, reviewed in outcomes
    ]


def exit_code(verdicts: Iterable[str], had_errors: bool) -> Exit:
    """The code for a batch: bad input outranks a failure, and a failure outranks a gap."""
    seen = set(verdicts)
    if had_errors:
        return Exit.BAD_INPUT
    if "nonconforming" in seen:
        return Exit.REFUSED
    return Exit.INCOMPLETE if "incomplete" in seen or not seen else Exit.OK


def as_typed(command: list[str]) -> str:
    """Double quotes are the ones that every shell knows."""
    return " ".join(f'"{word}"' if " " in word else word for word in command)


def print_error(*messages: Problem | str) -> None:
    """Tell the user on standard error. Text from files cannot control the terminal."""
    for message in messages:
        print(printable(str(message)), file=sys.stderr)


def keep_every_character() -> None:
    """Send UTF-8 to a file or pipe, for which Windows would choose a code page without β."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def outlive_a_closed_pipe() -> None:
    """When a reader such as `head` stops early, finish quietly and exit with the verdict."""
    stream = sys.stdout
    if isinstance(stream, io.TextIOWrapper) and stream is sys.__stdout__ and not stream.isatty():
        stream.flush()
        pipe = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
        sys.stdout = io.TextIOWrapper(
            pipe, stream.encoding, stream.errors, line_buffering=stream.write_through
        )


class _Pipe(io.FileIO):
    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            # Windows reports a closed pipe as an invalid argument.
            if error.errno not in (errno.EPIPE, errno.EINVAL):
                raise
            return len(data)


def refuse_overwriting(output: Path | None, inputs: Iterable[Path | None]) -> None:
    """An output must never take the place of the evidence that it was made from."""
    if output and output.is_file() and any(p and p.exists() and output.samefile(p) for p in inputs):
        raise InputError(Problem("is an input; give --output another name", str(output)))


@contextmanager
def text_output(path: Path | None, *, encoded: bool = False) -> Iterator[TextIO]:
    """Standard output, or a UTF-8 file that is written whole or not at all.

    `encoded` output is for another program, and is UTF-8 whatever the terminal uses.
    """
    if path is None:
        if encoded and hasattr(sys.stdout, "reconfigure"):
            sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="")
        yield sys.stdout
        return
    with whole_file(path) as stream:
        text = io.TextIOWrapper(stream, encoding="utf-8", errors="backslashreplace", newline="")
        yield text
        text.detach()


def binary_output(path: Path | None) -> AbstractContextManager[BinaryIO]:
    """Standard output, or a file that is written whole or not at all."""
    return whole_file(path) if path else nullcontext(sys.stdout.buffer)


def with_progress(items: Iterable[Item], total: int, doing: str) -> Iterable[Item]:
    """`items`, with a progress bar on standard error when that is a terminal."""
    if total < 2 or not sys.stderr.isatty():
        return items
    return _tracked(items, total, doing)


def _tracked(items: Iterable[Item], total: int, doing: str) -> Iterator[Item]:
    with progress_bar() as show:
        for done, item in enumerate(items, 1):
            yield item
            if done % max(1, total // _STEPS_OF_A_BAR) == 0:
                show(doing, done / total)


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """Gives a function that shows what is being done and the share done, on a terminal only."""
    if not sys.stderr.isatty():
        yield lambda doing, share: None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    # The bar is redrawn by its caller, not by a thread of its own, so that the caller may fork.
    console = Console(stderr=True, emoji=False)
    with Progress(
        console=console, transient=True, redirect_stdout=False, auto_refresh=False
    ) as bar:
        task = bar.add_task("", total=1)
        yield lambda doing, share: bar.update(
            task, description=escape(printable(doing)), completed=share, refresh=True
        )
