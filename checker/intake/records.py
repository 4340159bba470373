"""Submissions as they are read from a file, and what was wrong with it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from checker.common.errors import Problem
from checker.intake.releases import earlier_release
from checker.lots.form import SECTIONS, Form, Path, RefusedError
from checker.lots.result import Origin
from checker.lots.submission import Measurement, Submission
from checker.tables import limits

_MEASUREMENTS_AT_ONCE = 5000


@dataclass(frozen=True, slots=True)
class Record:
    """One submission. `content` is the file's bytes when it holds just this record."""

    submission: Submission
    origin: Origin
    content: bytes | None = None
    places: Mapping[str, str] = field(default_factory=dict, compare=False)
    """Where fields stand, as {'lot.remarks': 'Part!B34', 'inspections.3': 'line 14'}."""


@dataclass
class Intake:
    """`notes` say what was passed over without being an error, such as ignored columns."""

    records: list[Record] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)
    notes: list[Problem] = field(default_factory=list)


@dataclass(slots=True)
class Draft:
    """A record's values in the shape of the YAML. With any problem it is never judged."""

    line: int
    values: dict[str, Any]
    locate: Callable[[Path, str], Problem]
    problems: list[Problem] = field(default_factory=list)
    has_errors: bool = False
    """Whether an error that is reported elsewhere puts this record in doubt."""


def _places(draft: Draft) -> dict[str, str]:
    """Where the fields stand whose text may have to be read. A flat table's parts have few."""
    paths: dict[str, Path] = {}
    for section in ("part", "lot"):
        for name, value in draft.values.get(section, {}).items():
            if type(value) is str and (name == "remarks" or value.count(" ") > 1):
                paths[f"{section}.{name}"] = (section, name)
    for section in ("inspections", "applications"):
        for index, entry in enumerate(draft.values.get(section, ())):
            for name in [n for n, value in entry.items() if type(value) is str and n != "test"]:
                paths[f"{section}.{index}.{name}"] = (section, index, name)
                paths[f"{section}.{index}"] = (
                    section,
                    index,
                    "remarks" if "remarks" in entry else "test",
                )
    problems = ((name, draft.locate(path, "")) for name, path in paths.items())
    return {name: problem.cell or f"line {problem.line}" for name, problem in problems}


class FileReader:
    """What has been read of one file so far."""

    def __init__(self, file: str, form: Form, encoding: str | None = None) -> None:
        self.file = file
        self.encoding = encoding
        self.form = form
        self.submissions: list[tuple[int, Submission]] = []
        self.places: dict[int, dict[str, str]] = {}
        """By the position of a submission, where its texts stand."""
        self.errors: list[Problem] = []
        self.notes: list[Problem] = []
        self.drafts = 0
        self.has_values = False
        self._remarks = 0

    def fail(self, *problems: Problem) -> None:
        self.errors += problems
        self.check_errors(0)

    def check_errors(self, pending: int) -> None:
        if len(self.errors) + pending > limits.MAX_ERRORS:
            raise limits.past_limit(limits.MAX_ERRORS, "errors", self.file)

    def note(self, *notes: Problem) -> None:
        self.notes += notes[: max(0, limits.MAX_ERRORS - len(self.notes))]

    def add(self, draft: Draft) -> None:
        self.drafts += 1
        self.has_values = self.has_values or any(map(draft.values.get, SECTIONS))
        if self.drafts > limits.MAX_RECORDS:
            raise limits.past_limit(limits.MAX_RECORDS, "parts", self.file, draft.line)
        self._remarks += len(draft.values.get("remarks", ()))
        if self._remarks > limits.MAX_REMARKS:
            raise limits.past_limit(
                limits.MAX_REMARKS, "passages of remarks", self.file, draft.line
            )
        if earlier_release():
            draft.values |= {"remarks": (), "made_for": None}
        try:
            submission = self._build(draft.values)
        except RefusedError as error:
            # A value that could not be read is not also missing.
            known = {(p.line, p.cell, p.field) for p in draft.problems}
            found = [draft.locate(path, message) for path, message in error.reasons]
            new = [p for p in found if (p.line, p.cell, p.field) not in known]
            self.fail(*sorted([*draft.problems, *new], key=lambda problem: problem.line or 0))
            return
        if draft.problems:
            self.fail(*draft.problems)
        elif not draft.has_errors:
            if places := _places(draft):
                self.places[len(self.submissions)] = places
            self.submissions.append((draft.line, submission))

    def _build(self, values: dict[str, Any]) -> Submission:
        """As Form.build. Many measurements are built a few at a time, and let go once they are."""
        if len(values.get("measurements", ())) <= _MEASUREMENTS_AT_ONCE:
            return self.form.build(values)
        waiting = values.pop("measurements")
        built: list[Measurement] = []
        reasons: list[tuple[Path, str]] = []
        given: dict[frozenset[str], set[str]] = {}
        for start in range(0, len(waiting), _MEASUREMENTS_AT_ONCE):
            some = {"part": {"part_number": "-"}, "measurements": waiting[:_MEASUREMENTS_AT_ONCE]}
            del waiting[:_MEASUREMENTS_AT_ONCE]
            try:
                readings = self.form.build(some).measurements
            except RefusedError as error:
                reasons += [((p[0], start + int(p[1]), *p[2:]), why) for p, why in error.reasons]
                self.check_errors(len(reasons))
                continue
            for reading in readings:
                # Each model's own set of names would be twice the size of its values.
                names = reading.model_fields_set
                shared = given.setdefault(frozenset(names), names)
                object.__setattr__(reading, "__pydantic_fields_set__", shared)
            built += readings
        try:
            submission = self.form.build(values)
        except RefusedError as error:
            reasons[:0] = error.reasons
        if reasons:
            raise RefusedError(reasons)
        return submission.model_copy(update={"measurements": tuple(built)})
