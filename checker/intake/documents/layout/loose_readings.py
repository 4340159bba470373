"""Tables that look like each unit's readings, but have no column headed as serial numbers."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from checker.intake.documents.layout import columns
from checker.intake.documents.layout.lines import Line
from checker.intake.documents.layout.sample_headers import FIGURE
from checker.intake.form.units.tables import is_statistic, split_unit_tables
from checker.intake.values.columns import layouts_of
from checker.intake.values.wording import says
from checker.lots.form import form_with
from checker.tables.sheets import Row, Sheet

_MOST_HEADER_ROWS = 3
_FEWEST_ACROSS = 3
_SERIAL_COLUMNS = 3
_SHORT_NUMBER = re.compile(r"#?[0-9]{1,4}")
_OF_A_PARTS_LIST = ("samples", "rating", "voltage_v", "dielectric", "chip_size")


def loose_serial(lines: Sequence[Line], at: int) -> int | None:
    """The column of a header such as 'Part no.' or 'Item', if it plainly numbers measured units."""
    header = lines[at]
    column = next(
        (i for i, cell in enumerate(header.cells[:_SERIAL_COLUMNS]) if _is_loose(cell)), None
    )
    if column is None:
        return None
    others = [cell for index, cell in enumerate(header.cells) if cell and index != column]
    serials = layouts_of(form_with(())).measurements.vocabulary
    if any((match := serials.match(cell)) and match.column.name == "unit" for cell in others):
        return None
    if {*map(columns.role_of, others)} & {"part_number", "test", *_OF_A_PARTS_LIST}:
        return None
    own = [row for row in _rows_under(lines, at) if not is_statistic(Row(0, row.filled), 0)]
    is_numbered = len(own) > 1 and all(_SHORT_NUMBER.fullmatch(row.at(column)) for row in own)
    return column if is_numbered else None


def _is_loose(cell: str) -> bool:
    return not cell[:1].isdigit() and says("loose_serial_heading", columns.bare_words(cell))


def unread_readings(lines: Sequence[Line]) -> Iterator[Line]:
    """The first line of each table of readings among lines that no reader took."""
    end = -1
    for at, line in enumerate(lines):
        if len(line.filled) < 2 or line.index <= end or line.filled[0].endswith(":"):
            continue
        if _figures(line) >= _FEWEST_ACROSS and _measured(line.filled[:1]):
            rows = [line, *_rows_under(lines, at)]  # It has a column for each unit.
        elif not _figures(line) and (found := _columns_of_readings(line)):
            rows = _rows_under(lines, at)
            rows = [row for row in rows if any(FIGURE.fullmatch(row.at(i)) for i in found)]
            rows = rows if rows[1:] else []
        else:
            continue
        if rows:
            end = rows[-1].index
            yield line


def _columns_of_readings(header: Line) -> list[int]:
    found = _measured(header.cells)
    # Beside other ratings, one column of capacitance is the nominal value.
    is_listing = len(found) < 2 and {*map(columns.role_of, header.filled)} & {*_OF_A_PARTS_LIST}
    return [] if is_listing else found


def _measured(cells: Sequence[str]) -> list[int]:
    """The cells that name capacitance, DF or IR."""
    named = ["" if _is_loose(c) else c for c in cells]
    if not re.search(r"[^\W\d]", "".join(named)):
        return []
    sheet = Sheet("", rows=[Row(1, ["S/N", *named])])
    tables, _ = split_unit_tables(sheet, layouts_of(form_with(())))
    return [index - 1 for table in tables for index in table.quantities]


def _figures(line: Line) -> int:
    return sum(bool(FIGURE.fullmatch(cell)) for cell in line.filled)


def _rows_under(lines: Sequence[Line], at: int) -> list[Line]:
    """The rows of figures under a header, which may have further lines."""
    near = range(at + 1, min(at + 1 + _MOST_HEADER_ROWS, len(lines)))
    start = next((index for index in near if _figures(lines[index])), len(lines))

    def is_row(index: int) -> bool:
        line = lines[index]
        is_next = line.index - lines[at].index == index - at and line.sheet == lines[at].sheet
        return is_next and len(line.filled) > 1 and bool(_figures(line))

    return [lines[index] for index in takewhile(is_row, range(start, len(lines)))]
