"""Units tested and failed, as one cell gives them and as several cells add up."""

import re
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cache
from itertools import pairwise

from checker.common.formatting import quoted
from checker.intake.documents.layout.columns import DATE, Column, headed, order_in
from checker.intake.values.accounting import is_only_counts
from checker.intake.values.wording import one_line, pattern, plain, says, without_marks
from checker.tables import values
from checker.tables.counts import Counts, completed, read_counts
from checker.tables.sheets import Date, Unreadable
from checker.tables.words import any_of, words

_PAIR = r"[0-9][0-9,]* ?/ ?[0-9][0-9,]*"
_LABELLED_PAIR = re.compile(rf"([^/;,\n]*?)[:=]? *\(?(?<![0-9/])({_PAIR})(?![0-9]| ?/)\)?[;,\s]*")
_TIMED_PAIR = re.compile(
    rf"({_PAIR}) ?(?:@|at|after|\() ?([0-9][0-9,]* ?(?:h(?:ou)?rs?|h|cycles?|cyc))\b\.?\)?"
)
_THINGS = r"(?: ?(?:pcs?|pieces|units|parts|ea)\.?)?"
_TIMES_LOTS = re.compile(
    rf"(?P<size>[0-9]+){_THINGS}(?: ?/ ?lot| per lot)?,? ?"
    r"[x×*] ?(?P<lots>[0-9]{1,2}) ?lots?"
    r"|(?P<lots_first>[0-9]) ?(?:lots? ?(?:[x×*]|of)|[x×*]) ?"
    rf"(?P<size_last>[0-9]{{2,}}){_THINGS}"
    rf"|(?P<size_first>[0-9]{{2,}}){_THINGS} ?[x×*] ?(?P<lots_last>[0-9])(?![0-9])"
)


@dataclass(slots=True, kw_only=True)
class Run:
    samples: int | None = None
    failures: int | None = None
    passed: int | None = None
    lots: int | None = None
    accepted: bool | None = None
    is_per_lot: bool = False
    lot: str = ""
    part: str = ""
    test: str = ""
    read_point: tuple[str, Decimal] | None = None
    doubts: dict[str, str] = field(default_factory=dict)

    def take(self, other: "Run") -> None:
        """Add what another cell says of the same units. A disagreement leaves the field empty."""
        for name in Counts._fields:
            mine, theirs = getattr(self, name), getattr(other, name)
            if None not in (mine, theirs) and mine != theirs:
                self.doubts[name.replace("passed", "failures")] = f"is both {mine} and {theirs}."
            setattr(self, name, theirs if mine is None else mine)
        if other.accepted is not None:
            self.accepted = other.accepted and self.accepted is not False
        self.is_per_lot |= other.is_per_lot
        self.read_point = self.read_point or other.read_point
        self.doubts |= other.doubts

    def complete(self) -> "Run":
        try:
            counts = completed(Counts(self.samples, self.failures, self.passed))
            self.samples, self.failures = counts.samples, counts.failures
        except ValueError as error:
            self.doubts["failures"] = str(error)
        if self.samples is not None and (self.failures or 0) > self.samples:
            self.doubts["failures"] = f"{self.failures} of {self.samples} cannot be true."
        for name in {"samples", "failures", "lots"} & self.doubts.keys():
            setattr(self, name, None)
        self.passed = None
        return self

    @property
    def has_counts(self) -> bool:
        is_unread = self.doubts.keys() - {"accepted"}
        return self.samples is not None or self.failures is not None or bool(is_unread)


def same_units(runs: list[Run], *, is_in_time: bool = True) -> Run:
    """One run for several looks at the same units: read points, or several measurements."""
    counted = [run.complete() for run in runs if run.has_counts] or runs
    last = replace(counted[-1], doubts={})
    for run in runs:
        last.take(Run(accepted=run.accepted, doubts=run.doubts))
    sizes = [run.samples for run in counted if run.samples is not None]
    failures = [run.failures for run in counted if run.failures is not None]
    if not sizes or len(failures) < len(counted):
        last.failures = max(failures, default=0) or None
        return last.complete()
    last.samples = min(sizes)
    lost = [before - after for before, after in pairwise(sizes)]
    if any(lost) and lost == failures[:-1]:  # Failed units were taken out.
        last.samples, last.failures = sizes[0], sum(failures)
    elif sum(map(bool, failures)) == 1:
        last.failures = max(failures)
    elif any(failures) and not (is_in_time and failures == sorted(failures)):
        last.doubts["failures"] = f"{failures} may or may not count the same units again."
    return last.complete()


@cache
def _verdict() -> re.Pattern[str]:
    said = any_of(
        word for word in words("yes") | words("no") if len(word) > 1 or not word.isascii()
    )
    return re.compile(rf"^({said})(?!\w)(?! ?[:=] ?[0-9]+(?![0-9]| ?/))\W*|[ ,;(]+({said})\)?$")


def read_cell(cell: str, column: Column, *, has_samples: bool) -> list[Run]:
    """What one cell says: nothing, one run, or a run for each of several counts."""
    asked = column.role if column.role in ("samples", "lots") else "failures"
    is_verdict = column.role == "result" and not column.label
    unclear = f"{quoted(one_line(cell))} is neither a count nor a verdict."
    if isinstance(cell, Unreadable | Date):
        why = cell.why if isinstance(cell, Unreadable) else f"has been turned into a date, {cell}."
        return [Run(doubts={asked: why})]
    text = plain(without_marks(cell))
    if says("blank", text) and text != "x":
        return []
    if says("not_run", text) or values.is_unknown(text) or text == "x":
        return [Run(doubts={"accepted": unclear})] if is_verdict else []
    run = Run(is_per_lot=column.role != "failures" and says("per_lot", f"{column.header} {text}"))
    text = _without_verdict(text, column, run)
    if not text:
        return [run]
    if len(timed := _TIMED_PAIR.findall(text)) == 1 and not timed[0][0].startswith("0"):
        # '1/77 at 500 h' tells when a unit failed, not when the test ended.
        text = _TIMED_PAIR.sub(r"\1", text)
    text = _TIMED_PAIR.sub(r"\2: \1", text)
    pieces = [(found[1], found[2]) for found in _LABELLED_PAIR.finditer(text)]
    is_timed = bool(pieces and headed(pieces[0][0].strip()).read_point)
    if (len(pieces) < 2 and not is_timed) or _LABELLED_PAIR.sub("", text):
        pieces = [("", line) for line in text.split("\n")]
        if not all(re.fullmatch("[0-9,]+", line) for _, line in pieces):
            pieces = [("", one_line(text))]
    runs = []
    for label, piece in pieces:
        head = headed(label.strip().upper())
        own = replace(run, doubts={}, lot=head.lot, read_point=head.read_point)
        runs.append(own)
        try:
            _read(piece, column, own, has_samples=has_samples)
        except ValueError as error:
            is_plain = says("uneventful", piece)
            if column.role != "result" or (
                re.search("[0-9]", piece) and not says("measured", text)
            ):
                own.doubts[asked] = str(error)
            elif not is_plain and not says("measured", text):
                own.doubts["accepted"] = unclear
    return runs


def is_read_in_full(cell: str, column: Column, *, has_samples: bool) -> bool:
    """Whether a cell gave counts or a pass, and says nothing else."""
    runs = read_cell(cell, column, has_samples=has_samples)
    for run in runs:
        cell = cell.replace(run.lot.removeprefix("Lot ") or "\n", "\n")
    is_plain = all(run != Run() and run.accepted is not False and not run.doubts for run in runs)
    is_timed = _TIMED_PAIR.search(plain(cell)) and not any(run.read_point for run in runs)
    return bool(runs) and is_plain and not is_timed and is_only_counts(cell)


def _without_verdict(text: str, column: Column, run: Run) -> str:
    found = _verdict().search(one_line(text))
    if not found or (found[1] or found[2]) == "no":
        return text
    rest = _verdict().sub("", one_line(text), count=1).strip(" ()")
    rest += ")" * (rest.count("(") - rest.count(")"))
    if (found[1] or found[2]) in words("yes") and re.fullmatch(r"([0-9]+) ?/ ?\1", rest):
        rest += " passed"
    elif found[2]:
        # In '76/77 passed' and '2 failed', the word says what is counted.
        is_count = found[2] in words("counts_passed") | words("counts_failures")
        if is_count and found[0][0] == " " and not re.fullmatch(r"0 ?/ ?[0-9]+|[0-9]+ ?/ ?0", rest):
            if found[2] in ("fail", "ng") and "/" in rest:
                run.accepted = False
            return text
    if column.role == "result" or (column.role == "failures" and (found[1] or found[2]) != "yes"):
        run.accepted = (found[1] or found[2]) in words("yes")
    return rest


def _read(text: str, column: Column, run: Run, *, has_samples: bool) -> None:
    text = re.sub(r"\br(?= ?= ?[0-9])", "failures", text)
    text = pattern("per_lot").sub("", text) if not _TIMES_LOTS.search(text) else text
    text = re.sub(r"\(?[0-9.]+ ?%\)?|\btotal\b|\(\)", "", text).strip(" ,") or text
    if times := _TIMES_LOTS.search(text):
        run.lots = int(times["lots"] or times["lots_first"] or times["lots_last"])
        run.is_per_lot = True
        size = times["size"] or times["size_last"] or times["size_first"]
        text = text.replace(times[0], size).partition("=")[0].strip()
    elif note := re.fullmatch(r"([0-9][0-9,/ ]*?|none)[ ,;-]*\(([^()]*[a-z]{2}[^()]*)\)", text):
        if lots := re.fullmatch(r"([0-9]+) lots?", note[2]):
            text, run.lots = note[1], int(lots[1])
        elif not _is_counts(text):
            text = note[1]
    role = column.role if column.role != "result" else ""
    if not role and has_samples and text.isdigit() and (text == "0" or column.label):
        role = "failures"
    order = order_in(column.header)
    if not order and re.fullmatch(r"[1-9] ?/ ?[0-9]{2,} ?/ ?[0-9]+", text):
        order = "" if DATE.fullmatch(text) else "lots/samples/failures"
    if not role and text in words("zero"):
        role = "failures"
    if not role and not order and text.isdigit():
        raise ValueError(f"{quoted(text)} could be the units tested, passed or failed.")
    counts = read_counts(text, role, order)
    if (
        role == "samples"
        and "(" in text
        and not re.search("[a-z]", text)
        and counts.failures is not None
    ):
        # Beside a column of failures, 22(1) is the plan: one failure is allowed.
        is_result = "fail" in plain(column.header) and not says("allowance", column.header)
        counts = counts if is_result else counts._replace(failures=None)
    run.take(
        Run(
            samples=counts.samples, failures=counts.failures, passed=counts.passed, lots=counts.lots
        )
    )


def _is_counts(text: str) -> bool:
    try:
        read_counts(text)
    except ValueError:
        return False
    return True
