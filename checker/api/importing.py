"""Importing vendors' own test summaries."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Any

from checker.common.errors import InputError, Problem
from checker.common.formatting import listed, quoted
from checker.intake.documents.drafts import Draft, as_document, make_drafts
from checker.intake.documents.facts import common_part
from checker.intake.documents.layout.lines import Line, Source, read_source
from checker.intake.documents.layout.records import Table
from checker.intake.documents.layout.tables import find_tables
from checker.intake.documents.own_form import own_form
from checker.intake.documents.summary import Summary, read_summary
from checker.intake.submissions import read_submissions
from checker.lots.catalogue import catalogue
from checker.lots.form import Form
from checker.lots.judge import Terms
from checker.lots.packs import form_of, load_pack
from checker.lots.submission import Submission
from checker.output.json_file import plain, to_json
from checker.tables import limits

File = tuple[bytes, str]
"""A file's bytes and its name."""

SUFFIXES = (".xlsx", ".yaml", ".yml", ".json")
MAX_LOTS_IN_WORKBOOK = 60


@dataclass(frozen=True)
class Imported:
    """Drafts for a person to confirm. `notes` need no answer."""

    drafts: Sequence[Draft]
    notes: tuple[Problem, ...]
    terms: Terms

    @property
    def tests(self) -> int:
        return sum(draft.added for draft in self.drafts)

    @cached_property
    def doubts(self) -> tuple[Problem, ...]:
        """What needs a look, each at its place in the vendor's file."""
        problems = []
        for draft in self.drafts:
            for index, doubt in draft.doubts:
                test = draft.submission.inspections[index].test if index is not None else ""
                name = ", ".join(filter(None, (test, doubt.field if doubt.field != "test" else "")))
                problems.append(doubt.line.problem(doubt.message, name or None))
        return tuple(dict.fromkeys(problems))

    @cached_property
    def workbook(self) -> bytes:
        """Our form, with what needs a look highlighted and listed."""
        from checker.reports.forms.workbook import draft_workbook

        if len(self.drafts) > MAX_LOTS_IN_WORKBOOK:
            raise InputError(
                f"{len(self.drafts):,} parts are more than the {MAX_LOTS_IN_WORKBOOK} that one "
                "workbook holds. Write .yaml or .json instead."
            )
        listing = [["Found at", "Test and field", "What needs a look"]] + [
            [_place(problem), problem.field or "", problem.message] for problem in self.doubts
        ]
        drafts = [(draft.submission, _marks(draft)) for draft in self.drafts]
        return draft_workbook(self.terms, drafts=drafts, to_confirm=listing if self.doubts else [])

    def as_file(self, suffix: str) -> bytes:
        """The drafts in the format of one of SUFFIXES."""
        if suffix == ".xlsx":
            return self.workbook
        records = [as_document(draft.submission) for draft in self.drafts]
        document = records[0] if len(records) == 1 else records
        return f"{to_json(document, indent=2)}\n".encode() if suffix == ".json" else _yaml(document)


def import_summary(
    data: bytes,
    name: str,
    *,
    onto: File | None = None,
    group: str | None = None,
    encoding: str | None = None,
    rules: str | Path | None = None,
) -> Imported:
    """Draft a submission from a vendor's workbook, CSV or PDF. See `import_summaries`."""
    return import_summaries([(data, name)], onto=onto, group=group, encoding=encoding, rules=rules)


def import_summaries(
    files: Iterable[File],
    *,
    onto: File | None = None,
    group: str | None = None,
    encoding: str | None = None,
    rules: str | Path | None = None,
) -> Imported:
    """Draft a submission for each part in `files`, or add their tests to the lot `onto`.

    Raises InputError for a file with no table of tests, a scan, a password or a limit passed.
    """
    terms = Terms(load_pack(rules))
    form = form_of(terms.pack)
    if group is not None and group not in catalogue().groups:
        raise InputError(f"--group is {listed(catalogue().groups, 'or')}, not {quoted(group)}.")
    base = _one_lot(onto, form, encoding) if onto else None
    found: list[tuple[Source, list[Table], list[Line]]] = []
    notes: list[Problem] = []
    for data, name in dict(files).items():
        source = read_source(data, name.encode(errors="backslashreplace").decode(), encoding)
        tables, text = find_tables(source.lines)
        if own := own_form(source, tables, form):
            base = base or own.submission
            tables = [table for table in tables if table.header.sheet not in own.sheets]
            text = [line for line in text if line.sheet not in own.sheets]
        found.append((source, tables, text))
        notes += [note for sheet in source.sheets for note in sheet.notes]
    known = {
        name: value
        for name, value in (vars(base.part) if base else {}).items()
        if value is not None
    }
    if base is None and len(found) > 1:
        known = common_part([text for _, _, text in found], form)
    summaries: list[Summary] = [read_summary(*one, form, known, group) for one in found]
    for (source, tables, _), summary in zip(found, summaries, strict=True):
        if not tables and not summary.entries:
            raise source.no_table()
        notes += [d.line.problem(d.message) for d in summary.doubts if not d.blocks]
        summary.doubts = [doubt for doubt in summary.doubts if doubt.blocks]
    drafts, passed_over = make_drafts(summaries, base, form)
    return Imported(drafts, (*notes, *passed_over), terms)


def holds_typed_evidence(path: Path, rules: str | Path | None = None) -> bool:
    """Whether a file is a submission with something in it that `import` did not write."""
    intake = read_submissions(limits.read_file(path), str(path), form_of(load_pack(rules)))
    return any(
        any(entry.source is None for entry in record.submission.inspections)
        or record.submission.measurements
        or not record.submission.inspections
        for record in intake.records
    )


def _one_lot(file: File, form: Form, encoding: str | None) -> Submission:
    intake = read_submissions(*file, form, encoding)
    if intake.errors:
        raise InputError(*intake.errors)
    if len(intake.records) > 1:
        raise InputError(Problem(f"holds {len(intake.records):,} lots. --onto takes one.", file[1]))
    return intake.records[0].submission


def _place(problem: Problem) -> str:
    spot = problem.cell or f"line {problem.line}"
    return f"{Path(problem.file or '').name}, {spot}"


def _marks(draft: Draft) -> dict[tuple[str, int | None, str], str]:
    marks: dict[tuple[str, int | None, str], str] = {}
    for index, doubt in draft.doubts:
        if index is not None:
            marks["inspections", index, doubt.field] = doubt.message
        if doubt.blocks:
            section = "lot" if index is None else "inspections"
            marks[section, index, "remarks"] = "Delete 'To confirm' and what follows, once settled."
    if not draft.submission.part.part_number:
        marks["part", None, "part_number"] = "The summary gives none."
    return marks


def _yaml(document: Any) -> bytes:
    import yaml

    class Dumper(yaml.SafeDumper):
        def ignore_aliases(self, data: Any) -> bool:
            return True

    def text(dumper: Dumper, value: str) -> Any:
        # 0402 and 1E5 are codes.
        style = '"' if value[:1].isdigit() else None
        return dumper.represent_scalar("tag:yaml.org,2002:str", str(value), style)

    Dumper.add_multi_representer(Decimal, lambda dumper, value: dumper.represent_data(plain(value)))
    Dumper.add_multi_representer(str, text)
    Dumper.add_representer(str, text)
    body = yaml.dump(document, Dumper=Dumper, sort_keys=False, allow_unicode=True, width=100)
    return f"# A draft by bmecheck import. Confirm each entry against its source.\n{body}".encode()
