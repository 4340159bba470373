"""A table's columns, once their cells have had their say beside their headers."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from checker.intake.documents.layout.columns import (
    COUNTS,
    DATE,
    FIGURES,
    UNREAD,
    Column,
    bare_words,
    headed,
    is_code,
    is_figure,
    role_of,
    without_roles,
)
from checker.intake.values import names
from checker.intake.values.wording import one_line, rules, says
from checker.part_numbers.decode import decode
from checker.tables.sheets import Unreadable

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
    return _with_lots_over_read_points(_by_sample_size(found, body))


def _by_sample_size(found: list[Column], body: Sequence[Sequence[str]]) -> list[Column]:
    """Settle Accept and Lot quantity, by how their figures compare with the samples."""

    def headed_as(name: str) -> Column | None:
        return next((column for column in found if says(name, bare_words(column.header))), None)

    def figures(*chosen: Column) -> list[list[int]]:
        rows = (
            [row[c.index].replace(",", "") for c in chosen if c.index < len(row)] for row in body
        )
        whole = (row for row in rows if len(row) == len(chosen) and all(map(_WHOLE.fullmatch, row)))
        return [[*map(int, row)] for row in whole]

    roles: dict[Column, str] = {}
    samples = next((column for column in found if column.role == "samples"), None)
    if samples and (lots := headed_as("lots_heading")):
        # A lot's size is never less than its sample.
        rows = figures(lots, samples)
        roles[lots] = "lots" if rows and all(few < many for few, many in rows) else lots.role
    if samples and (accept := headed_as("accept_heading")):
        rows = figures(accept, samples)
        if rows and all(2 * few < many for few, many in rows):
            roles[accept] = "plan"  # The number of failures allowed, and not the units accepted.
        reject = headed_as("reject_heading")
        if (
            roles.get(accept) == "plan"
            and reject
            and all(b == a + 1 for a, b in figures(accept, reject))
        ):
            roles[reject] = "plan"
    return [replace(column, role=roles.get(column, column.role)) for column in found]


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
    header, role = one_line(column.header), column.role
    stated = [cell for cell in cells if not says("blank", cell) and not says("not_run", cell)]
    results = [cell for cell in stated if _PAIR.search(cell) and is_figure(cell.split("\n")[0])]
    results = [cell for cell in results if role or not DATE.fullmatch(cell)]
    verdicts = [cell for cell in stated if is_figure(cell) and not re.search("[0-9/]", cell)]
    is_results = 2 * (len(results) + len(verdicts)) > len(stated)
    if not has_tests and names.kinds_of(without_roles(header)) and (is_results or role in COUNTS):
        # Tested and Failed under one name are of one run.
        upper, _, lowest = column.header.rpartition("\n")
        is_spanned = names.kinds_of(upper) and role_of(lowest) in COUNTS
        test = one_line(upper) if is_spanned else header
        return replace(
            column, role=role if role in COUNTS else "result", test=test, read_point=None
        )
    if column.label or role in (*UNREAD, "required_samples", "date"):
        return column
    code = next(filter(is_code, header.split()), "")
    is_bare = column.index > 0 and len(header.split()) < 3
    is_open = (is_bare and role in ("", "lot_id", "part_number")) or (
        role in ("hours", "cycles") and code.isdigit()
    )
    if code and (role in COUNTS or is_results or (is_open and all(map(is_figure, stated)))):
        counted = replace(column, role=role if role in COUNTS else "result")
        if code.isdigit() and (role in FIGURES or len(code) < 5):
            return replace(
                counted, read_point=("cycles" if role == "cycles" else "hours", Decimal(code))
            )
        is_part = says("part_heading", header) or decode(code).is_read
        return replace(counted, part=code) if is_part else replace(counted, lot=code)
    if role in ("", "test", "requirement", "remarks", "capacitance_pf") and is_results:
        return replace(column, role="result" if role != "requirement" or not results else role)
    if role == "result" and not results and not verdicts and says("judgement", header):
        return replace(column, role="requirement")
    if (
        role == "voltage_v"
        and has_parts
        and bare_words(header) in ("voltage", "voltage v", "voltage vdc", "volts")
    ):
        return replace(column, role="rating")
    if role == "part_number" and has_tests and any(map(names.is_only_name, stated)):
        return replace(column, role="detail")
    if role == "test" and re.search(r"[^\W\d]{2}", " ".join(stated)):
        return replace(column, role="detail")
    if (
        role in ("", "test")
        and stated
        and all(re.fullmatch(r"[0-9.]+[a-z]?", cell) for cell in stated)
    ):
        return replace(column, role="number" if column.index == 0 else "")
    return replace(column, role="") if role == "test" else column
