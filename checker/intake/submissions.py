"""Reading submissions from files and folders. Bad input becomes errors, never an exception."""

import hashlib
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from checker.common.errors import InputError, Problem
from checker.common.garbage import collection_paused, keep_all
from checker.intake.form import yaml_json
from checker.intake.records import FileReader, Intake, Record
from checker.lots.form import Form
from checker.lots.result import Origin
from checker.tables import limits
from checker.tables.encoding import decode, known_encoding
from checker.tables.formats.workbooks import is_workbook

__all__ = ["Intake", "Record", "holds_nothing", "read_paths", "read_submissions"]

_DOCUMENTS = {
    ".yaml": yaml_json.read_yaml,
    ".yml": yaml_json.read_yaml,
    ".json": yaml_json.read_json,
    ".jsonl": yaml_json.read_json_lines,
    ".ndjson": yaml_json.read_json_lines,
}
_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_NOWHERE: Mapping[str, str] = {}
_MANY_RECORDS = 1000
_MOST_NOTES_KEPT = 10
_LOOKS_LIKE_YAML = re.compile(r"^[- ]{0,2}part:( *[{#&].*)?\s*$", re.MULTILINE)


def read_submissions(data: bytes, name: str, form: Form, encoding: str | None = None) -> Intake:
    """The submissions in one file. Without any, there is at least one error."""
    # A name that is not UTF-8 comes with characters that JSON and PDF cannot hold.
    name = name.encode(errors="backslashreplace").decode()
    reading = FileReader(name, form, encoding)
    try:
        with collection_paused():
            _read(data, reading)
            if reading.drafts > _MANY_RECORDS:
                keep_all()
    except InputError as error:
        reading.errors[limits.MAX_ERRORS :] = error.problems
        # What follows a limit is unread, and might have put what came before in doubt.
        reading.submissions.clear()
    if not reading.submissions and not reading.errors:
        reading.errors.append(Problem("holds no submission: no part is given in it.", name))
    digest = hashlib.sha256(data).hexdigest()
    # A report's reader must be able to read the file again without knowing its encoding.
    is_alone = reading.drafts == 1 and not reading.errors and (not encoding or is_workbook(data))
    origin = Origin(name, digest, notes=_summarised(reading.notes))
    records = [
        Record(submission, origin, data, reading.places.get(at, _NOWHERE))
        if is_alone
        else Record(
            submission,
            Origin(name, digest, line, origin.notes),
            None,
            reading.places.get(at, _NOWHERE),
        )
        for at, (line, submission) in enumerate(reading.submissions)
    ]
    return Intake(records, reading.errors, reading.notes)


def read_paths(paths: Iterable[Path | str], form: Form, encoding: str | None = None) -> Intake:
    """The submissions in files, and in the files of folders at any depth. Each is read once."""
    encoding = encoding and known_encoding(encoding)
    whole = Intake()
    seen = set()
    for path in (file for given in paths for file in _files(Path(given), whole)):
        if (identity := os.path.realpath(path)) in seen:
            continue
        seen.add(identity)
        try:
            intake = read_submissions(limits.read_file(path), str(path), form, encoding)
        except InputError as error:
            intake = Intake(errors=list(error.problems))
        whole.records += intake.records
        whole.errors += intake.errors
        whole.notes += intake.notes
    return whole


def holds_nothing(path: Path, form: Form, encoding: str | None = None) -> bool:
    """Whether a file is empty, or a form in which nothing but the level is filled in."""
    data = limits.read_file(path)
    reading = FileReader(str(path), form, encoding and known_encoding(encoding))
    try:
        _read(data, reading)
    except InputError:
        return not data
    return not (reading.has_values or reading.notes or len(reading.errors) > reading.drafts)


def _summarised(notes: list[Problem]) -> tuple[str, ...]:
    told = [str(replace(note, file=None, line=None)) for note in notes[:_MOST_NOTES_KEPT]]
    more = len(notes) - len(told)
    return (*told, f"and {more:,} more.") if more else tuple(told)


def _read(data: bytes, reading: FileReader) -> None:
    limits.check_size(data, reading.file)
    suffix = Path(reading.file).suffix.casefold()
    if not is_workbook(data):
        text, notes = decode(data, reading.file, reading.encoding)
        read = _DOCUMENTS.get(suffix)
        if not read and re.match(r"\s*(\[\s*)?\{", text):
            read = yaml_json.read_json
        elif not read and suffix not in (".csv", ".tsv") and _LOOKS_LIKE_YAML.search(text):
            read = yaml_json.read_yaml
        if read:
            reading.note(*notes)
            read(text, reading)
            return
        del text
    from checker.intake.form.spreadsheets import read_spreadsheet

    read_spreadsheet(data, reading)


def _files(path: Path, intake: Intake) -> Iterator[Path]:
    if not os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises on a name that is too long.
        yield path
        return

    from checker.tables.packages import is_litter

    def unreadable(error: OSError) -> None:
        intake.errors.append(Problem(f"cannot be read: {error.strerror}.", error.filename))

    is_empty = True
    for folder, folders, names in os.walk(path, onerror=unreadable):
        folders[:] = sorted(name for name in folders if not is_litter(name))
        links = [name for name in folders if Path(folder, name).is_symlink()]
        for name in sorted(name for name in (*names, *links) if not is_litter(name)):
            file = Path(folder, name)
            is_known = file.suffix.casefold() in (*_DOCUMENTS, *_TABLES)
            if is_known and not file.is_fifo():
                is_empty = False
                yield file
            else:
                intake.notes.append(Problem("ignored: it is not a submission's file.", str(file)))
    if is_empty:
        intake.errors.append(Problem("holds no YAML, JSON, CSV or workbook files.", str(path)))
