"""Entries gathered into a draft submission for each part and lot."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from checker.common.errors import InputError, Problem
from checker.common.formatting import counted, first_few, quoted
from checker.intake.documents.entries import Doubt, Entry
from checker.intake.documents.facts import LOT, PART, Facts, agrees, is_same
from checker.intake.documents.summary import Summary
from checker.lots.form import Form, RefusedError
from checker.lots.submission import Submission

TO_CONFIRM = "To confirm:"
"""Begins a remark that keeps a lot from passing until a person deletes it."""

_NO_NUMBER = "?"
_LONGEST_REMARK = 15_000


@dataclass(slots=True, kw_only=True)
class Draft:
    """`doubts` holds each with the index of its entry, if it has one."""

    submission: Submission
    added: int
    doubts: list[tuple[int | None, Doubt]] = field(default_factory=list)


@dataclass(slots=True, kw_only=True, eq=False)
class _Lot:
    facts: Facts
    entries: list[Entry] = field(default_factory=list)
    summaries: list[Summary] = field(default_factory=list)


def make_drafts(
    summaries: Sequence[Summary], base: Submission | None, form: Form
) -> tuple[list[Draft], list[Problem]]:
    """A draft for each lot, or `base` with the tests added; and what was passed over."""
    lots = _lots(summaries)
    if base is None:
        return [_draft(lot, _new_record(lot.facts), form) for lot in lots], []
    own, others = _own_lots(lots, base)
    whole = _Lot(
        facts={}, entries=[e for lot in own for e in lot.entries], summaries=list(summaries)
    )
    record = _record_of(base)
    for entry in whole.entries:
        _hold_against(entry, record)
    notes = [
        lot.entries[0].line.problem(
            f"{counted(len(lot.entries), 'test')} of another part, "
            f"{quoted(lot.facts['part_number'])}, left out."
        )
        for lot in others
    ]
    return [_draft(whole, record, form)], notes


def _lots(summaries: Sequence[Summary]) -> list[_Lot]:
    lots: list[_Lot] = []
    by_part: dict[object, list[_Lot]] = {}
    for summary in summaries:
        for entry in summary.entries:
            key = entry.facts.get("part_number"), entry.facts.get("row")
            near = by_part.setdefault(key, [])
            choices = near or ([] if key[1] else lots if len(lots) == 1 else [])
            lot = next(
                (x for x in choices if agrees(x.facts, entry.facts, (*PART, "lot_id"))), None
            )
            if lot is None:
                lots.append(lot := _Lot(facts={}))
            if lot not in near:
                near.append(lot)
            lot.facts = entry.facts | lot.facts
            lot.entries.append(entry)
            if not lot.summaries or lot.summaries[-1] is not summary:
                lot.summaries.append(summary)
    idle = [summary for summary in summaries if not summary.entries]
    lots = lots or [_Lot(facts={})]
    lots[0].summaries += idle
    return lots


def _own_lots(lots: list[_Lot], base: Submission) -> tuple[list[_Lot], list[_Lot]]:
    """Of a summary's several parts, those that are the lot's, and the others."""
    numbers = {lot.facts.get("part_number") for lot in lots} - {None}
    if len(numbers) < 2:
        return lots, []
    part = {"part_number": base.part.part_number}
    own = [lot for lot in lots if agrees(lot.facts, part, ["part_number"])]
    if not own:
        named = first_few(sorted(map(str, numbers)), 3)
        message = (
            f"has the tests of several parts ({named}), and none is "
            f"{quoted(base.part.part_number)}. Import it without --onto."
        )
        raise InputError(Problem(message, lots[0].entries[0].line.file))
    return own, [lot for lot in lots if lot not in own]


def _hold_against(entry: Entry, record: dict[str, Any]) -> None:
    """Tests of another part or lot must not pass for this one's."""
    for name in PART:
        stated, own = entry.facts.get(name), record["part"].get(name)
        if name != "manufacturer" and None not in (stated, own) and not is_same(stated, own):
            entry.doubt("test", f"the summary's {name} is {stated}, and this lot's is {own}.")
    for name in ("lot_id", "date_code"):
        stated, own = entry.facts.get(name), record.get("lot", {}).get(name)
        if stated is not None and not is_same(stated, own):
            entry.values.setdefault(name, stated)


def _new_record(facts: Facts) -> dict[str, Any]:
    part = {name: facts[name] for name in PART if name in facts}
    lot = {name: facts[name] for name in LOT if name in facts}
    return {"part": {"part_number": _NO_NUMBER} | part, "lot": lot}


def _record_of(section: Any) -> Any:
    """A submission's values as they were read. model_dump would turn bounds into text."""
    if isinstance(section, tuple):
        return [_record_of(entry) for entry in section]
    if not hasattr(section, "model_fields_set"):
        return section
    return {name: _record_of(value) for name, value in vars(section).items() if value is not None}


def _draft(lot: _Lot, record: dict[str, Any], form: Form) -> Draft:
    kept = record.setdefault("inspections", [])
    # Importing a file again adds nothing, whatever a person has since made of its rows.
    sources = {entry["source"] for entry in kept if "source" in entry}
    entries = [entry for entry in lot.entries if entry.values["source"] not in sources]
    _empty_impossible(entries, record, form)
    doubts: list[tuple[int | None, Doubt]] = []
    for index, entry in enumerate(entries, len(kept)):
        kept.append(entry.values | _remarks(entry.remarks, entry.doubts))
        doubts += [(index, doubt) for doubt in entry.doubts]
    if entries or not sources:
        general = [doubt for summary in lot.summaries for doubt in summary.doubts]
        said = [record["lot"].get("remarks", "")]
        record["lot"] |= _remarks(said, general)
        doubts += [(None, doubt) for doubt in general]
    submission = form.build(record)
    if submission.part.part_number == _NO_NUMBER:
        vars(submission.part)["part_number"] = None
    return Draft(submission=submission, added=len(entries), doubts=doubts)


def _remarks(said: list[str], doubts: list[Doubt]) -> dict[str, str]:
    asked = [f"{d.field or d.line.place}: {d.message}" for d in doubts if d.blocks]
    text = " ".join(dict.fromkeys(filter(None, said)))[:_LONGEST_REMARK]
    if asked:
        text = f"{text} {TO_CONFIRM} {' '.join(asked)[:4000]}".strip()
    return {"remarks": text} if text else {}


def _empty_impossible(entries: list[Entry], record: dict[str, Any], form: Form) -> None:
    """Take out each value that no submission can hold, and say so."""
    while reasons := list(_refusals(entries, record, form)):
        for path, message in reasons:
            name = str(path[-1])
            if path[0] == "inspections":
                entry = entries[int(path[1])]
                entry.values.pop(name, None)
                entry.doubt(name, message)
            else:
                record[str(path[0])].pop(name)


def _refusals(
    entries: list[Entry], record: dict[str, Any], form: Form
) -> Iterator[tuple[Any, str]]:
    try:
        form.build(
            {
                "part": record["part"],
                "lot": record["lot"],
                "inspections": [e.values for e in entries],
            }
        )
    except RefusedError as error:
        yield from error.reasons


def as_document(submission: Submission) -> dict[str, Any]:
    """A submission in the shape of its YAML and JSON."""
    record = {name: value for name, value in _record_of(submission).items() if value or value == 0}
    record["part"] = {"part_number": None} | record.get("part", {})
    return record
