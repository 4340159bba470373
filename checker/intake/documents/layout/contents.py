"""A table's columns: the role that each header gives, corrected from what its cells hold."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from operator import lt

from checker.intake.documents.layout.columns import (
    COUNTS,
    DATE,
    FIGURES,
    UNREAD,
    Column,
    bare_words,
    has_count,
    headed,
    is_code,
    is_figure,
    role_of,
    without_roles,
)
from checker.intake.values import names
from checker.intake.values.wording import one_line, pattern, rules, says
from checker.part_numbers.decode import decode
from checker.tables.dates import ends_of
from checker.tables.sheets import Unreadable
from checker.tables.words import words

_MAY_HOLD_RESULTS = ("", "test", "requirement", "remarks", "capacitance_pf")
_PLAIN_VOLTAGE = ("voltage", "voltage v", "voltage vdc", "volts")
_WHOLE = re.compile("[0-9]{1,9}")
_PAIR = re.compile(r"[0-9] ?(?:/|of|out of) ?[0-9]|[0-9] ?\( ?[0-9]+ ?\)")


def columns_of(header: Sequence[str], body: Sequence[Sequence[str]]) -> list[Column]:
    """The columns of a table, by their headers and by what their cells hold."""
    width = max(map(len, (header, *body)))
    cells = [[row[i] for row in body if i < len(row) and row[i]] for i in range(width)]
    cells = [[cell for cell in own if not isinstance(cell, Unreadable)] for own in cells]
    found = [
        replace(headed(header[index] if index < len(header) else ""), index=index)
        for index in range(width)
    ]
    test = _test_column(found, cells)
    has_parts = any(column.role == "part_number" for column in found)
    has_parts = has_parts and not _has_test_voltages(found, body)
    found = [
        replace(column, role="test")
        if column is test
        else _by_content(column, own, has_tests=test is not None, has_parts=has_parts)
        for column, own in zip(found, cells, strict=True)
    ]
    return _with_lots_over_read_points(_beside_samples(found, body))


def _beside_samples(found: list[Column], body: Sequence[Sequence[str]]) -> list[Column]:
    """Settle the columns, such as Accept, whose meaning shows only beside the samples."""

    def headed_as(name: str) -> Column | None:
        return next((column for column in found if says(name, bare_words(column.header))), None)

    sizes = [column for column in found if column.role == "samples"]
    counted = [c for c in sizes if any(has_count(row[c.index]) for row in body if row[c.index :])]
    if not counted:
        return found
    # 'Sampling: 100 %' is the plan.
    roles = {column: "plan" for column in sizes if column not in counted}
    # A lot's size is never less than its sample.
    if (lots := headed_as("lots_heading")) and _always(lt, lots, counted[0], body):
        roles[lots] = "lots"
    if (scrap := headed_as("scrap_heading")) and all(c.role != "failures" for c in found):
        roles[scrap] = "failures"
    accept, reject = headed_as("accept_heading"), headed_as("reject_heading")
    if accept and _always(_is_accept_number, accept, counted[0], body):
        roles[accept] = "plan"  # The number of failures allowed, and not the units accepted.
        if reject and _always(lambda allowed, more: more == allowed + 1, accept, reject, body):
            roles[reject] = "plan"
    return [replace(column, role=roles.get(column, column.role)) for column in found]


def _is_accept_number(few: int, samples: int) -> bool:
    return 2 * few < samples and few <= max(2, samples // 10)


def _always(
    holds: Callable[[int, int], bool], one: Column, other: Column, body: Sequence[Sequence[str]]
) -> bool:
    """Whether some rows have whole numbers in both columns, and `holds` is true of all those."""
    rows = (row for row in body if len(row) > max(one.index, other.index))
    pairs = ([row[column.index].replace(",", "") for column in (one, other)] for row in rows)
    whole = [pair for pair in pairs if all(map(_WHOLE.fullmatch, pair))]
    return bool(whole) and all(holds(int(first), int(second)) for first, second in whole)


def _has_test_voltages(found: list[Column], body: Sequence[Sequence[str]]) -> bool:
    """Whether a column headed Voltage is above the rating that a row's part number gives."""
    at = {column.role: column.index for column in found}
    if "voltage_v" not in at:
        return False
    for row in (row for row in body if len(row) > max(at["voltage_v"], at["part_number"])):
        volts = re.match(r"[0-9]+(\.[0-9]+)?", row[at["voltage_v"]])
        rated = decode(row[at["part_number"]]).rated_voltage_v
        if volts and rated and Decimal(volts[0]) > rated:
            return True
    return False


def _with_lots_over_read_points(found: list[Column]) -> list[Column]:
    """Where the read points begin again, so does a lot. Its name may stand over only one."""
    series: list[list[Column]] = []
    last = None
    for column in found:
        if column.read_point:
            series += [[]] if last is None or column.read_point < last else []
            series[-1].append(column)
            last = column.read_point
    for own in series:
        if len(lots := {column.lot for column in own} - {""}) == 1:
            for column in own:
                found[column.index] = replace(column, lot=min(lots))
    return found


def _test_column(columns: list[Column], cells: list[list[str]]) -> Column | None:
    def merit(column: Column) -> tuple[float, int]:
        own = cells[column.index]
        # What is measured after each test may have a column too.
        found = {kinds[0] for cell in own if (kinds := names.kinds_of(cell))}
        weight = sum(0.3 if kind in rules()["kinds"]["measured_after"] else 1 for kind in found)
        is_worded = any(re.search(r"[^\W\d]{2}", cell) and not is_figure(cell) for cell in own)
        if column.role in ("test", "detail") and not names.is_name(column.header):
            return (3 * weight + 0.5 * is_worded), -column.index
        is_free = column.role in ("", "number", "group", "part_number", "method", "conditions")
        return (weight * (2 if column.index < 2 else 1) * is_free), -column.index

    best = max(columns, key=merit)
    least = 0.5 if best.role in ("test", "") else 3
    return best if merit(best)[0] >= least else None


def _by_content(column: Column, cells: list[str], *, has_tests: bool, has_parts: bool) -> Column:
    """Correct a column's role from what its cells hold."""
    stated = [cell for cell in cells if not says("blank", cell) and not says("not_run", cell)]
    pairs, verdicts = _results_in(stated, column)
    is_results = 2 * (pairs + verdicts) > len(stated)
    if not has_tests and (is_results or column.role in COUNTS) and (own := _of_one_test(column)):
        return own
    if column.label or column.role in (*UNREAD, "required_samples", "date"):
        return column
    if not column.role and says("nonconformance_heading", column.header):
        return column
    if coded := _by_code(column, stated, is_results=is_results):
        return coded
    is_silent = all(cell.casefold() in words("no_remark") for cell in stated)
    if is_results and not is_silent and column.role in _MAY_HOLD_RESULTS:
        return column if column.role == "requirement" and pairs else replace(column, role="result")
    if column.role == "result" and not pairs and not verdicts and says("judgement", column.header):
        return replace(column, role="requirement")
    return replace(column, role=_role_of_text(column, stated, has_tests, has_parts))


def _results_in(cells: list[str], column: Column) -> tuple[int, int]:
    """How many cells are pairs such as 0/77, and how many are verdicts."""
    pairs = [cell for cell in cells if _PAIR.search(cell) and is_figure(cell.split("\n")[0])]
    dates = 0 if column.role else sum(bool(DATE.fullmatch(cell)) for cell in pairs)
    return len(pairs) - dates, sum(is_figure(c) and not re.search("[0-9/]", c) for c in cells)


def _of_one_test(column: Column) -> Column | None:
    """A column of counts whose header names their test."""
    if not names.kinds_of(without_roles(one_line(column.header))):
        return None
    # Tested and Failed under one name are of one run.
    upper, _, lowest = column.header.rpartition("\n")
    is_spanned = names.kinds_of(upper) and role_of(lowest) in COUNTS
    test = one_line(upper if is_spanned else column.header)
    role = column.role if column.role in COUNTS else "result"
    return replace(column, role=role, test=test, read_point=None)


def _by_code(column: Column, stated: list[str], *, is_results: bool) -> Column | None:
    """A column of counts whose header is a lot's number, a part's number or a read point."""
    said, role = column.header.split(), column.role
    code = next(filter(is_code, said), "")
    is_bare = column.index > 0 and len(said) < 3 and role in ("", "lot_id", "part_number")
    is_open = is_bare or (role in ("hours", "cycles") and code.isdigit())
    if not code or not (role in COUNTS or is_results or (is_open and all(map(is_figure, stated)))):
        return None
    counted = replace(column, role=role if role in COUNTS else "result")
    if code.isdigit() and (role in FIGURES or len(code) < 5):
        name = "cycles" if role == "cycles" else "hours"
        return replace(counted, read_point=(name, Decimal(code)))
    is_part = says("part_heading", column.header) or decode(code).is_read
    return replace(counted, part=code) if is_part else replace(counted, lot=code)


def _are_counts(cells: list[str]) -> bool:
    """0 and 1 alone may be no and yes."""
    figures = {cell.replace(",", "") for cell in cells}
    return all(map(_WHOLE.fullmatch, figures)) and not figures <= {"0", "1"}


def _is_citation(cell: str) -> bool:
    return bool(pattern("standard").fullmatch(one_line(cell)))


def _role_of_text(column: Column, stated: list[str], has_tests: bool, has_parts: bool) -> str:
    role = column.role
    if role == "hours" and stated and all(len(ends_of(cell)) == 2 for cell in stated):
        return "date"  # A test period, from one date to another.
    if role == "requirement" and 2 * sum(map(_is_citation, stated)) > len(stated):
        return "method"  # Specification heads limits as often as it does standards.
    if role == "voltage_v" and has_parts and bare_words(column.header) in _PLAIN_VOLTAGE:
        return "rating"
    if role == "part_number" and has_tests and any(map(names.is_only_name, stated)):
        return "detail"
    if role == "result" and bare_words(column.header) == "accepted" and _are_counts(stated):
        return "passed"
    if role == "test" and re.search(r"[^\W\d]{2}", " ".join(stated)):
        return "detail"
    if role not in ("", "test"):
        return role
    is_numbering = stated and all(re.fullmatch(r"[0-9.]+[a-z]?", cell) for cell in stated)
    return "number" if is_numbering and column.index == 0 else ""
