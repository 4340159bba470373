"""A package's files joined into a draft submission for each lot that it ships."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from checker.common.errors import InputError
from checker.common.formatting import counted, listed, quoted
from checker.intake.documents.agreement import NO_NUMBER
from checker.intake.documents.draft_remarks import RemarkWriter, what_it_gave
from checker.intake.documents.entries import Doubt, Entry
from checker.intake.documents.facts import IDENTITY, PART, Facts, agrees, is_same, only, undisputed
from checker.intake.documents.files import ImportedFile
from checker.intake.documents.leftovers import mark_taken
from checker.intake.documents.lot_record import LotRecord, record_of
from checker.intake.documents.shipments import Lot, facts_of, find_lots, owners
from checker.intake.documents.splitting import Document, each_lot
from checker.intake.documents.summary import read_summary
from checker.intake.remarks import RemarkFields
from checker.lots.form import Form
from checker.lots.submission import Submission


@dataclass(slots=True, kw_only=True)
class Draft:
    """`doubts` holds each with the index of its entry, if it has one."""

    submission: Submission
    added: int
    doubts: list[tuple[int | None, Doubt]] = field(default_factory=list)
    gave: dict[str, str] = field(default_factory=dict)
    """What each file gave, in words, by the file's name."""
    flagged: list[RemarkFields] = field(default_factory=list)
    """The files' own passages whose words suggest trouble, or that are in doubt."""


def make_drafts(
    files: Sequence[ImportedFile],
    onto: Submission | None,
    form: Form,
    *,
    group: str | None = None,
    dpa_tests: Sequence[str] = (),
    heading: Facts | None = None,
    default_pack: str | None = None,
    may_be_empty: bool = False,
) -> list[Draft]:
    """A draft for each lot, or `onto` with its empty fields filled. `heading` has their level.

    Raises InputError if there are files, and nothing could be read from any.
    """
    parts = _known_parts(files, onto)
    for file in files:
        summary = read_summary(file.source, file.tables, file.text, file.documents, parts, group)
        file.entries, file.doubts = summary.entries, [*summary.doubts, *file.unread_tables()]
    if not may_be_empty and not any(file.has_evidence for file in files):
        raise InputError(*(problem for file in files for problem in file.refusal()))
    sorter = _Sorter(find_lots(files, onto), form, group)
    for file in files:
        sorter.add(file)
    records = list(sorter.records.values())
    for record in records:
        record.finish(dpa_tests)
        record.values.setdefault("made_for", default_pack)
    if not (
        may_be_empty or any(r.gave or r.tests for r in records) or any(f.tables for f in files)
    ):
        doubts = (doubt for record in records for _, doubt in record.doubts)
        reasons = [doubt.line.problem(doubt.message) for doubt in doubts]
        raise InputError(*reasons, *(problem for file in files for problem in file.refusal()))
    taken = {statement for record in records for statement in record.taken}
    for file in files:
        mark_taken(file.documents.statements, taken)
    writer = RemarkWriter(files, sorter.readers, form)
    return [_draft(record, writer, form, heading or {}) for record in records]


def _known_parts(files: Sequence[ImportedFile], onto: Submission | None) -> list[Facts]:
    """The ratings of each part, by which a summary's '2 x rated' becomes volts."""
    typed = [onto] if onto else [form for file in files for form in file.forms]
    said = [d.facts for file in files for d in file.documents.all if not d.is_of_others]
    parts: list[list[Facts]] = []
    for facts in (*map(facts_of, typed), *(one for one in said if "part_number" in one)):
        same = next((own for own in parts if agrees(own[0], facts, ["part_number"])), None)
        if same is None:
            parts.append(same := [])
        same.append(only(facts, PART))
    if len(parts) < 2 and len(files) > 1:
        parts = [[*(parts[0] if parts else ()), *(only(one, PART) for one in said)]]
    ours = [only(facts_of(form), PART) for form in typed]
    known = [undisputed(own) for own in parts]
    return [one | next((o for o in ours if agrees(o, one, ["part_number"])), {}) for one in known]


class _Sorter:
    """Gives each document, entry and table to the lot that it is about."""

    def __init__(self, lots: list[Lot], form: Form, group: str | None) -> None:
        self.records = {lot: LotRecord(lot, form, group) for lot in lots if lot.is_wanted}
        self.readers: dict[object, list[LotRecord]] = {}
        """The drafts that need the words of a document, or of an entry's line."""
        self._lots = lots
        self._certified: dict[ImportedFile, list[LotRecord]] = {}
        self._named: Counter[object] = Counter()
        """How often each file has told a draft of another lot or part."""
        self._known = {entry: lot for lot in lots for entry in lot.entries}
        self._of_part = [name for name in form.fields["part"] if name != "lead_percent"]

    def add(self, file: ImportedFile) -> None:
        for submission in file.forms:
            self._add_form(submission, file)
        for document in file.documents.all:
            self.readers[document] = []
            for one in each_lot(document):
                self.readers[document] += self._add_document(one, file)
        left_out: dict[Lot, list[Entry]] = {}
        for entry in file.entries:
            self._add_entry(entry, file, left_out)
        for table in file.samples:
            document = file.documents.at(table.line)
            own, others = self._owners(document.facts | table.facts, file)
            for record in self._wanted(own) if len(own) == 1 else ():
                record.add_samples(document, table)
            for record in self._wanted(own) if own[1:] else others if table.facts else ():
                message = f"These samples are not known to be of {record.lot}, and are left out."
                record.doubt(table.line, message)
        for lot, entries in left_out.items():
            message = f"{counted(len(entries), 'test')} of {lot} left out, as not of this draft."
            for record in self.records.values():
                record.doubt(entries[0].line, message, is_flagged=False)
        for doubt in file.doubts:
            for record in self.readers.get(file.documents.at(doubt.line)) or self.records.values():
                record.doubts.append((None, doubt))

    def _wanted(self, lots: list[Lot]) -> list[LotRecord]:
        return [self.records[lot] for lot in lots if lot.is_wanted]

    def _owners(self, facts: Facts, file: ImportedFile) -> tuple[list[Lot], list[LotRecord]]:
        """The lots that can own some evidence; or else the drafts to which it is another's."""
        if own := owners(facts, self._lots, file.name):
            return own, []
        records = list(self.records.values())
        return [], [r for r in records if agrees(facts, r.lot.facts, ["part_number"])] or records

    def _add_form(self, submission: Submission, file: ImportedFile) -> None:
        facts = facts_of(submission)
        own, others = self._owners(facts, file)
        for record in self._wanted(own):
            record.add_form(submission, file)
        for record in others:
            record.doubt(file.whole(), f"{_about_another(facts, record.lot)} It was not read.")

    def _add_document(self, document: Document, file: ImportedFile) -> list[LotRecord]:
        own, others = self._owners(document.facts, file)
        records = self._wanted(own)
        for record in records:
            shared = [
                n
                for n in (*self._of_part, "supplier", "purchase_order")
                if n not in record.lot.facts
            ]
            record.add_document(document, shared if own[1:] else None)
        if document.is_certificate and records:
            # What a certificate says of the part under its last lot holds for the others too.
            listed_before = self._certified.setdefault(file, [])
            for record in listed_before:
                if record not in records and agrees(document.facts, record.lot.facts, PART):
                    record.add_document(document, self._of_part)
            listed_before += [record for record in records if record not in listed_before]
        if not document.lines:
            return records
        naming = (s for s in document.statements if only(s.facts, _NAMING))
        first = next((statement.line for statement in naming), None)
        for record in others if first else ():
            # A family's report says outright that it is of another part.
            is_told = bool(document.is_of_others and only(document.facts, ("vehicle", "family")))
            is_told |= "family" in document.stated() and "lot_id" not in document.facts
            message = _about_another(document.facts, record.lot)
            self._named[key := (file, record, is_told)] += 1
            if self._named[key] == _MOST_OTHERS_NAMED + 1:
                message = "From here on, the file names still more lots or parts than this draft's."
            if self._named[key] <= _MOST_OTHERS_NAMED + 1:
                record.doubt(first or document.lines[0], message, is_flagged=not is_told)
        for record in records:
            record.doubts += [(None, doubt) for doubt in _doubts_of_lot(document)]
        return records or others

    def _add_entry(
        self, entry: Entry, file: ImportedFile, left_out: dict[Lot, list[Entry]]
    ) -> None:
        document = file.documents.at(entry.line)
        facts = entry.facts | only(entry.values, ("lot_id", "date_code"))
        own, others = (
            ([self._known[entry]], []) if entry in self._known else self._owners(facts, file)
        )
        records = self._wanted(own) or others
        self.readers.setdefault(entry.line, []).extend(records)
        if own and not records:
            left_out.setdefault(own[0], []).append(entry)
        for record in records:
            if own[1:]:
                shown = quoted(entry.values["source"].partition(": ")[2], 3000)
                lots = listed(map(str, own[:9]), "or")
                record.doubt(entry.line, f"{shown} could be of {lots}, and is left out.")
            else:
                record.add_entry(entry, document, is_own=bool(own))


_MOST_OTHERS_NAMED = 5
_NAMING = (*IDENTITY, "vehicle", "family", "tested_lot", "buyers_number")


def _about_another(facts: Facts, lot: Lot) -> str:
    nouns = {"part_number": "part", "lot_id": "lot", "date_code": "date code"}
    names = [n for n in nouns if n in facts and not is_same(facts[n], lot.facts.get(n))]
    theirs = ", ".join(f"{nouns[name]} {facts[name]}" for name in names)
    ours = ", ".join(f"{nouns[name]} {lot.facts[name]}" for name in names if name in lot.facts)
    return (
        f"This is about {theirs}{f', and the draft is for {ours}' if ours else ''}. "
        "Any tests are entered under that name, and no other value is taken."
    )


def _doubts_of_lot(document: Document) -> Iterator[Doubt]:
    """Why a document that was taken for this lot's may not be."""
    first, lot = document.lines[0], document.facts.get("lot_id")
    if document.has_table and document.borrows_lot:
        yield Doubt(
            first, "", f"This names no lot. It was taken for {lot}, which is named before it."
        )
    if document.has_table and document.is_of_others and not lot:
        message = "This may be about an earlier lot or a similar part, and gives no lot number."
        yield Doubt(first, "", f"{message} Its tests were taken for this lot's.")
    for statement in document.statements:
        if statement.unread in ("lot_id", "tested_lot", "vehicle"):
            shown = quoted(f"{statement.label}: {statement.text}", 200)
            yield Doubt(statement.line, "", f"{shown} was not read. See that it is about this lot.")
        elif statement.unread == "shipped":
            yield Doubt(statement.line, "quantity", f"{quoted(statement.text, 200)} was not read.")


def _draft(record: LotRecord, writer: RemarkWriter, form: Form, heading: Facts) -> Draft:
    flagged = writer.write(record)
    submission = form.build(record.values | heading)
    if submission.part.part_number == NO_NUMBER:
        vars(submission.part)["part_number"] = None
    names = dict.fromkeys((*record.gave, *record.tests))
    return Draft(
        submission=submission,
        added=sum(record.tests.values()),
        doubts=record.doubts,
        flagged=flagged,
        gave={name: what_it_gave(record, name, form) for name in names},
    )


def as_document(submission: Submission) -> dict[str, Any]:
    """A submission in the shape of its YAML and JSON."""
    record = {name: value for name, value in record_of(submission).items() if value or value == 0}
    record["part"] = {"part_number": None} | record.get("part", {})
    return record
