"""The submission of a report from release 0.1 or 0.2, which holds only the vendor's file."""

from checker.common.errors import InputError
from checker.intake.releases import reading_as
from checker.intake.submissions import read_submissions
from checker.lots.form import Form
from checker.lots.result import Result
from checker.lots.submission import Inspection, Submission


def read_as_then(content: bytes, name: str, form: Form, stated: Result) -> Submission:
    """The file's one lot, as the release that gave the `stated` result read it."""
    is_first = stated.decoded is None  # Results have held it since release 0.2.
    with reading_as("0.1" if is_first else "0.2"):
        intake = read_submissions(content, name, form)
    if intake.errors:
        raise InputError(*intake.errors)
    if len(intake.records) != 1:
        raise InputError("the embedded file does not hold exactly one lot")
    read = intake.records[0].submission
    # Neither release had a list of remarks, or an entry's own part number.
    entries = [entry.model_copy(update={"part_number": None}) for entry in read.inspections]
    read = read.model_copy(update={"remarks": (), "inspections": tuple(entries)})
    return read if is_first else _with_stated_remarks(read, stated)


def _with_stated_remarks(read: Submission, stated: Result) -> Submission:
    """Release 0.2 gathered notes into the fields `remarks`, and its result says what they held."""
    texts: dict[str, list[str]] = {}
    for remark in stated.remarks:
        texts.setdefault(remark.test, []).append(remark.text)
    entries = list(read.inspections)
    for test in {entry.test for entry in entries}:
        indices = [index for index, entry in enumerate(entries) if entry.test == test]
        shared = _shared_out(texts.get(test, []), [entries[index] for index in indices])
        for index, text in zip(indices, shared, strict=True):
            entries[index] = entries[index].model_copy(update={"remarks": text or None})
    lot = read.lot.model_copy(update={"remarks": "\n".join(texts.get("", ())) or None})
    return read.model_copy(update={"lot": lot, "inspections": tuple(entries)})


def _shared_out(texts: list[str], entries: list[Inspection]) -> list[str]:
    """The remarks of each entry of one test. A result names only the test that a text is of.

    An entry gets the text that holds its own Remarks cell, and the last entry gets the others.
    """
    cells = [str(entry.remarks or "") for entry in entries]
    shared = [
        min((text for text in texts if cell and cell in text), key=len, default="")
        for cell in cells
    ]
    others = [text for text in texts if text not in shared]
    return [*shared[:-1], "\n".join(filter(None, (shared[-1], *others)))]
