"""The files inside a lot's report. Later releases must be able to read them."""

import io
import json
import re
from dataclasses import asdict
from decimal import Decimal
from pathlib import PurePath

from checker.engine.packs.pack import Pack
from checker.intake.submissions import Record
from checker.lots.result import Result
from checker.lots.stored import to_stored
from checker.output.document import Attachment
from checker.output.json_file import to_json
from checker.reports.json_file import write_json
from checker.reports.titles import Decision

RESULT, RULES, DECISION = "result.json", "rules.json", "decision.json"
SUBMISSION_STEM = "submission"
AS_READ = "submission-as-read.json"
"""The values that were judged. Verifying judges them again, and reads no vendor's file."""


def lot_attachments(
    record: Record, result: Result, pack: Pack, decision: Decision | None
) -> list[Attachment]:
    """All that is needed to judge the lot again."""
    text = io.StringIO()
    write_json(text, [result])
    files = [
        Attachment(RESULT, text.getvalue().encode(), "The result, for programs", "Data"),
        _submission(record),
        Attachment(AS_READ, to_stored(record.submission).encode(), "The values as read", "Data"),
        Attachment(RULES, pack.bundle(), "The rule pack that judged"),
    ]
    if decision:
        members = asdict(decision).items()
        stated = to_json({k: v for k, v in members if v or not k.startswith("second_")}).encode()
        files.append(Attachment(DECISION, stated, "The reviewer's decision", "Data"))
    return files


def _submission(record: Record) -> Attachment:
    if record.content is None:
        # The rest of the file may be about other parts, or for other buyers.
        data = _json(record.submission.model_dump(exclude_none=True)).encode()
        about = "This part's record from the submitted file"
        return Attachment(f"{SUBMISSION_STEM}.json", data, about, "Source")
    suffix = PurePath(record.origin.file).suffix.lower()
    name = SUBMISSION_STEM + (suffix if re.fullmatch(r"\.[a-z]{1,8}", suffix) else "")
    return Attachment(name, record.content, "The submitted file", "Source")


def _json(value: object) -> str:
    """JSON with every digit of each Decimal, which the json module would round or quote."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(k)}: {_json(v)}" for k, v in value.items()) + "}"
    if isinstance(value, tuple | list):
        return "[" + ",\n".join(map(_json, value)) + "]"
    return f"{value:f}" if isinstance(value, Decimal) else json.dumps(value, default=str)
