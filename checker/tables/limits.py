"""How large an input may be. docs/files.md lists these; YAML's own are in common/yamltree.py."""

from pathlib import Path

from checker.common.errors import InputError, Problem

MAX_FILE_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 300_000_000
MAX_SHEETS = 200
MAX_ROWS = 500_000
MAX_COLUMNS = 16_384
MAX_CELLS = 5_000_000
MAX_CELL_LENGTH = 32_767
MAX_LINE_LENGTH = 1_000_000
MAX_RECORDS = 100_000
MAX_REMARKS = 1_000_000
MAX_ERRORS = 10_000
# A package: all the files that one command takes from folders, ZIP files and portfolios.
MAX_PACKAGE_FILES = 200
MAX_PACKAGE_BYTES = 300_000_000
MAX_PACKAGE_PAGES = 1000
MAX_PACKAGE_DEPTH = 3


def past_limit(most: int, what: str, file: str, line: int | None = None) -> InputError:
    return InputError(Problem(f"has more than {most:,} {what}, which is the limit.", file, line))


def check_size(data: bytes, file: str) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise past_limit(MAX_FILE_BYTES // 10**6, "MB", file)


def read_file(path: Path) -> bytes:
    """A file's bytes. One that is too large or cannot be opened is an InputError."""
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(Problem(f"cannot be read: {error.strerror}.", str(path))) from None
    check_size(data, str(path))
    return data
