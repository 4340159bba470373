"""The runs of a test in a table's rows: one for each lot or part, not for each read point."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from checker.intake.documents.counts import Run, read_cell, same_units
from checker.intake.documents.layout import columns
from checker.intake.documents.layout.columns import COUNTS, FIGURES, Column, order_in, without_roles
from checker.intake.documents.layout.records import Record, Table
from checker.intake.values import names
from checker.intake.values.wording import one_line, plain, rules, says


def table_runs(table: Table) -> Iterator[tuple[Record, Run]]:
    """Each run of a table. Rows that look again at the same units make one."""
    blocks: list[list[Record]] = []
    for record in table.records:
        if blocks and _is_same_sample(record, blocks[-1][-1]):
            blocks[-1].append(record)
        else:
            blocks.append([record])
    for records in blocks:
        runs = [(record, run) for record in records for run in _runs_of(record)]
        if len(records) == 1:
            yield from runs
            continue
        is_in_time = records[0].text("hours", "cycles") != records[-1].text("hours", "cycles")
        joined = _joined(records, is_in_time=is_in_time)
        by_label = sorted((run for _, run in runs), key=lambda run: (run.lot, run.part, run.test))
        for _, same in groupby(by_label, lambda run: (run.lot, run.part, run.test)):
            yield joined, same_units(list(same), is_in_time=is_in_time)


def _is_same_sample(record: Record, above: Record) -> bool:
    """Whether a row is a further read point or measurement of the row above."""
    alike = ("test", "lot_id", "batch", "voltage_v", "temperature_c", *columns.PART_FIELDS)
    if any(record.text(role) not in ("", above.text(role)) for role in alike):
        return False
    if not record.under(*COUNTS):
        return record.continues
    if record.text("conditions") != above.text("conditions"):
        return False
    is_later = record.text("hours", "cycles") != above.text("hours", "cycles")
    return record.continues or (is_later and record.heading == above.heading)


def _joined(records: list[Record], *, is_in_time: bool) -> Record:
    counted = [
        record
        for record in records
        if re.search("[0-9]", record.text("failures", "passed", "result"))
    ]
    cells = []
    for column in records[0].table.columns:
        rows = counted[-1:] if is_in_time and column.role in FIGURES and counted else records
        texts = [r.cells[column.index] for r in rows if r.cells[column.index]]
        texts = texts or [r.cells[column.index] for r in records[:1]]
        texts = texts if column.role in COUNTS else [*dict.fromkeys(texts)]
        cells.append("\n".join(texts) if texts[1:] else texts[0])
    spots = [[spot for r in records for spot in r.spots[index]] for index in range(len(cells))]
    return replace(records[0], cells=cells, spots=spots)


def was_not_run(record: Record, run: Run) -> bool:
    if run.failures or run.accepted is False or run.doubts.keys() - {"accepted"}:
        return False
    cells = [cell for c, cell in record.under(*COUNTS, "lots") if not c.label or not run.has_counts]
    if any(says("not_run", cell) and re.search("[0-9] ?/ ?[0-9]", cell) for cell in cells):
        run.doubts["failures"] = "a cell gives counts, and also says that a test was not run."
        return False
    is_marked = any(says("not_run", cell) for cell in cells)
    beside = [cell for _, cell in record.under("remarks", "conditions") if len(cell.split()) < 6]
    is_said = run.accepted is None and any(says("not_run", cell) for cell in beside)
    if run.samples:
        # The planned sample is often printed all the same.
        return (is_marked or is_said) and run.failures is None and run.accepted is None
    return is_marked or run.samples == 0 or is_said


def _runs_of(record: Record) -> list[Run]:
    """A run for each lot, part or test that has columns of its own; or else the row's one."""
    shared, sets = _sets_of_columns([c for c in record.table.columns if c.role in COUNTS])
    found = [
        (column, read_cell(cell, column, record.table))
        for column, cell in record.under("lots", *COUNTS)
        if column.role == "lots" or column in shared
    ]
    several = [runs for _, runs in found if len(runs) > 1]
    whole, total = _whole_and_total([(c, runs[0]) for c, runs in found if len(runs) == 1])
    whole.lot = one_line(record.text("lot_id"))
    runs = [run for own in sets if (run := _run_of_set(record, own))]
    if not runs and several:
        runs = _stacked(several, whole, record)
    if not runs:
        return _by_lots(whole, total)
    return _with_shared(runs, whole, total)


def _whole_and_total(cells: list[tuple[Column, Run]]) -> tuple[Run, Run]:
    """What the cells for the whole row say, and what those say that are totals."""
    whole, total = Run(), Run()
    lots = next((run.lots for _, run in cells if run.lots), 1)
    for _, run in cells:
        if run.passed is not None and run.failures is not None:
            run.complete()
    sizes = {run.samples for _, run in cells}
    looks = []
    for column, run in cells:
        is_product = lots > 1 and any(size and size * lots == run.samples for size in sizes)
        if is_product or says("total", column.header):
            total.take(run)
        elif run.failures is not None:
            looks.append((column, run))
        else:
            whole.take(run)
    # Columns such as 'Cap rejects' and 'IR rejects' each count one cause.
    if len(looks) > 1 and all(_is_one_cause(column) for column, _ in looks):
        causes = [_with_samples(run, whole) for _, run in looks]
        looks = [(looks[0][0], same_units(causes, is_in_time=False))]
        if total.failures is not None and total.failures >= max(r.failures or 0 for r in causes):
            looks[0][1].failures, looks[0][1].doubts = None, {}
    for _, run in looks:
        whole.take(run)
    return whole, total


def _is_one_cause(column: Column) -> bool:
    cause = without_roles(column.header).strip()
    return bool(names.kinds_of(cause) or (column.role == "failures" and says("cause", cause)))


def _sets_of_columns(counted: list[Column]) -> tuple[list[Column], list[list[Column]]]:
    """The columns that speak for the whole row, and the sets that speak for one lot or the like."""
    roles = [column.role for column in counted if not says("total", column.header)]
    is_labelled = any(column.label for column in counted)
    is_repeated = roles.count("samples") > 1 and len(roles) >= 2 * roles.count("samples")
    is_repeated = is_repeated and any(roles.count(role) > 1 for role in COUNTS[1:])
    shared: list[Column] = []
    sets: list[list[Column]] = []
    for column in counted:
        repeats = roles.count(column.role) > 1 and column.role != "result"
        is_own = repeats and (is_repeated or is_labelled) and not says("total", column.header)
        if not column.label and not is_own:
            shared.append(column)
        elif sets and all(
            other.role != column.role and (column.label in (other.label, None) or not other.label)
            for other in sets[-1]
        ):
            sets[-1].append(column)
        else:
            sets.append([column])
    return shared, sets


def _run_of_set(record: Record, own: list[Column]) -> Run | None:
    first = next((column for column in own if column.label), None)
    run = Run(lot=f"Lot in column {own[0].index + 1}")
    if first:
        run = Run(lot=first.lot, part=first.part, test=first.test, read_point=first.read_point)
    # A header that spans several columns may have been printed over only one of them.
    order = next((c.header for c in record.table.columns if c.label and order_in(c.header)), "")
    is_empty = True
    for column in own:
        headed = column if order_in(column.header) or not order else replace(column, header=order)
        if found := read_cell(record.cells[column.index], headed, record.table):
            run.take(found[0] if len(found) == 1 else same_units(found))
            is_empty = False
    return None if is_empty else run


def _stacked(cells: list[list[Run]], whole: Run, record: Record) -> list[Run]:
    """The runs of cells that hold several counts each."""
    runs, *others = cells
    for other in others:
        if len(other) != len(runs):
            return [Run(doubts={"failures": "the row's cells hold different numbers of counts."})]
        for run, more in zip(runs, other, strict=True):
            run.take(more)
    headers = " ".join(column.header for column, _ in record.under(*COUNTS))
    said = f"{headers} {record.text('conditions', 'hours', 'cycles')}"
    lots = re.split(r"[\n,;]+ ?", record.text("lot_id"))
    if len(lots) != len(runs):
        lots = [f"Lot {number}" for number in range(1, len(runs) + 1)]
        if any(run.lot for run in runs) or not (whole.lots == len(runs) or "lot" in plain(headers)):
            lots = []
    for run, lot in zip(runs, lots, strict=False):
        run.lot = lot
    if all(run.lot for run in runs) or all(run.read_point for run in runs):
        return runs
    last = same_units([_with_samples(run, whole).complete() for run in runs])
    points = re.findall(r"(?<![0-9.])[0-9],?[0-9]{2,}(?![0-9]| ?[°%v])", plain(said))
    listed = record.text("hours", "cycles").count("\n") + 1
    if len(points) < len(runs) or listed not in (1, len(runs)):
        last.doubts["test"] = "has several counts, which were taken for read points of one sample."
    return [last]


def _with_samples(run: Run, whole: Run) -> Run:
    if run.samples is None and "samples" not in run.doubts:
        run.samples = whole.samples
    return run


def _with_shared(runs: list[Run], whole: Run, total: Run) -> list[Run]:
    """The runs of a row's lots, parts or read points, with what the row says of them all."""
    lots = len({run.lot for run in runs})
    is_shared = lots > 1 and all(run.samples is None for run in runs)
    failures = [run.failures for run in runs]
    if is_shared and not whole.samples and total.samples and None not in failures:
        total.take(Run(failures=sum(filter(None, failures)), lots=lots, accepted=whole.accepted))
        return [total.complete()]
    runs = _at_last_read_point([_with_samples(run, whole).complete() for run in runs])
    shared = Run(accepted=whole.accepted, doubts=dict(whole.doubts))
    if is_shared and _may_be_total(whole, lots):
        shared.doubts["samples"] = f"{whole.samples} could be for each lot or for all of them."
    for run in runs:
        run.take(shared)
        run.lot = run.lot or whole.lot
    _hold_against_total(runs, total.failures if whole.failures is None else whole.failures)
    if len(runs) == 1 and not runs[0].lot:
        runs[0].lots = runs[0].lots or whole.lots
    return [run.complete() for run in runs]


def _at_last_read_point(runs: list[Run]) -> list[Run]:
    """One run for each lot, if the runs look at the same units again."""
    if all(run.read_point for run in runs) or not any(r.lot or r.part or r.test for r in runs):
        by_lot = {run.lot: [r for r in runs if r.lot == run.lot] for run in runs}
        return [same_units(points) for points in by_lot.values()]
    return runs


def _may_be_total(whole: Run, lots: int) -> bool:
    size = whole.samples or 0
    is_large = size > rules()["limits"]["largest_usual_sample"]
    return is_large and not size % lots and not whole.is_per_lot


def _hold_against_total(runs: list[Run], stated: int | None) -> None:
    found = sum(run.failures or 0 for run in runs)
    for run in runs:
        if stated == 0 and run.failures is None and "failures" not in run.doubts:
            run.failures = 0
        elif stated is not None and stated != found:
            run.doubts["failures"] = f"the row's total is {stated}, but its columns give {found}."


def _by_lots(run: Run, total: Run) -> list[Run]:
    """One run with the total and the number of lots, or a run for each lot that is named."""
    lots = run.lots or 1
    if run.samples and total.samples == run.samples * lots and lots > 1:
        run.is_per_lot, total.samples = True, None
    if run.is_per_lot and run.samples and (run.passed or 0) > run.samples:
        run.samples, run.is_per_lot = run.samples * lots, False  # Those that passed are a total.
    if total.failures is not None and run.failures is not None and total.failures > run.failures:
        run.failures = None  # The other column counts only one cause.
    if run.samples is None and total.samples is not None:
        run.is_per_lot = False
    run.take(total)
    run.complete()
    if not run.is_per_lot or lots == 1 or run.samples is None:
        return [run]
    ids = re.split(r"[,;] ?| ", run.lot)
    if run.failures != 0 or len(ids) != lots:
        return [replace(run, samples=run.samples * lots)]
    return [replace(run, lots=None, lot=name, doubts=dict(run.doubts)) for name in ids]
