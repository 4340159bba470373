"""Units tested and failed, as one cell gives them and as several cells add up."""

import re
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import pairwise

from checker.common.formatting import quoted
from checker.intake.documents.layout.columns import Column, headed, order_in
from checker.intake.documents.layout.records import Table
from checker.intake.values.accounting import is_only_counts
from checker.intake.values.count_cells import PER_LOT, read_count_cell
from checker.intake.values.marks import without_marks
from checker.intake.values.wording import one_line, plain, says
from checker.tables import values
from checker.tables.counts import Counts, completed
from checker.tables.headers import Cell
from checker.tables.sheets import Date, Unreadable
from checker.tables.words import words

_PAIR = r"[0-9][0-9,]* ?/ ?[0-9][0-9,]*"
_LABELLED_PAIR = re.compile(rf"([^/;,\n]*?)[:=]? *\(?(?<![0-9/])({_PAIR})(?![0-9]| ?/)\)?[;,\s]*")
_TIMED_PAIR = re.compile(
    rf"({_PAIR}) ?(?:@|at|after|\() ?([0-9][0-9,]* ?(?:h(?:ou)?rs?|h|cycles?|cyc))\b\.?\)?"
)
# '1 (short at 300 h)'. The words are left for a person.
_WITH_ASIDE = re.compile(r"([0-9][0-9,/ ]*?|none)[ ,;-]*\([^()]*[a-z]{2}[^()]*\)")
_OF_THE_LOTS = re.compile(r"\(?(?:(?:\bper|\beach|/) ?(?:lot|batch)|\btotal)\b\)?")
# The last word of '1/77 fail' may be a verdict, and the bracket of '22 (1)' a plan.
_MAY_SAY_MORE = re.compile(r"/.* (fail|ng)$|^[0-9]+ ?\([1-9][0-9]*\)$")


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


def read_cell(cell: str, column: Column, table: Table) -> list[Run]:
    """What one cell says: nothing, one run, or a run for each of several counts."""
    asked = column.role if column.role in ("samples", "lots") else "failures"
    if isinstance(cell, Unreadable | Date):
        why = cell.why if isinstance(cell, Unreadable) else f"has been turned into a date, {cell}."
        return [Run(doubts={asked: why})]
    text = plain(without_marks(cell))
    if says("blank", text) and text != "x":
        return []
    if says("not_run", text) or values.is_unknown(text) or text == "x":
        return [_unclear(cell)] if column.role == "result" and not column.label else []
    is_per_lot = column.role != "failures" and bool(PER_LOT.search(f"{column.header} {text}"))
    runs = []
    for label, piece in _pieces(text):
        head = headed(label.strip().upper())
        run = Run(lot=head.lot, read_point=head.read_point)
        try:
            run.take(_read(piece, column, table))
        except ValueError as error:
            is_figures = re.search("[0-9]", piece) and not says("measured", text)
            if column.role != "result" or is_figures:
                run.doubts[asked] = str(error)
            elif not says("uneventful", piece) and not says("measured", text):
                run.take(_unclear(cell))
        run.is_per_lot = is_per_lot and bool(run.samples) and not run.lots
        runs.append(run)
    return runs


def is_read_in_full(cell: str, column: Column, table: Table) -> bool:
    """Whether a cell that raised no doubt gave counts or a pass, and says nothing else."""
    if cell.isdecimal():
        return True
    runs = read_cell(cell, column, table)
    for run in runs:
        cell = cell.replace(run.lot.removeprefix("Lot ") or "\n", "\n")
    is_plain = all(run != Run() and run.accepted is not False and not run.doubts for run in runs)
    is_timed = _TIMED_PAIR.search(plain(cell)) and not any(run.read_point for run in runs)
    says_more = is_timed or _MAY_SAY_MORE.search(plain(cell)) or not is_only_counts(cell)
    return bool(runs) and is_plain and not says_more


def _unclear(cell: str) -> Run:
    return Run(doubts={"accepted": f"{quoted(one_line(cell))} is neither a count nor a verdict."})


def _pieces(text: str) -> list[tuple[str, str]]:
    """The counts in a cell, each with its label: 'Lot 1: 0/77, Lot 2: 1/77' has two."""
    if text.isdecimal():
        return [("", text)]
    if len(timed := _TIMED_PAIR.findall(text)) == 1 and not timed[0][0].startswith("0"):
        # '1/77 at 500 h' tells when a unit failed, not when the test ended.
        text = _TIMED_PAIR.sub(r"\1", text)
    text = _TIMED_PAIR.sub(r"\2: \1", text)
    pieces = [(found[1], found[2]) for found in _LABELLED_PAIR.finditer(text)]
    is_timed = bool(pieces and headed(pieces[0][0].strip()).read_point)
    if (len(pieces) > 1 or is_timed) and not _LABELLED_PAIR.sub("", text):
        return pieces
    lines = text.split("\n")
    is_stacked = all(re.fullmatch("[0-9,]+", line) for line in lines)
    return [("", line) for line in (lines if is_stacked else [one_line(text)])]


def _read(text: str, column: Column, table: Table) -> Run:
    order = order_in(column.header)
    role = column.role if column.role != "result" else ""
    if not role and column.label and table.has("samples") and not order:
        # Beside the sample size, a lone figure under a lot or a read point is its failures.
        role = "failures" if text.isdigit() or text in words("zero") else ""
    if not role and text.isdigit():
        raise ValueError(f"{quoted(text)} could be the units tested, passed or failed.")
    try:
        counts, accepted = read_count_cell(Cell(text, "", order, table.convention), role)
    except ValueError:
        aside = _WITH_ASIDE.fullmatch(text)
        # '22 (20 tested)' has two counts, and no aside.
        bare = aside[1] if aside and not is_only_counts(text) else _OF_THE_LOTS.sub("", text)
        if bare == text or not bare.strip(" ,"):
            raise
        return _read(bare.strip(" ,"), column, table)
    if role == "samples" and "(" in text and not re.search("[a-z]", text):
        # Beside a column of failures, 22(1) is the plan: one failure is allowed.
        is_result = "fail" in plain(column.header) and not says("allowance", column.header)
        counts = counts if is_result else counts._replace(failures=None)
    return Run(**counts._asdict(), accepted=accepted)
