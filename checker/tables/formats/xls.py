"""Excel 97-2003 workbooks, through xlrd, which reports number formats and error cells."""

import io
from functools import lru_cache
from itertools import pairwise
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from checker.tables.formats.number_formats import excel_format, stored_number, stored_text
from checker.tables.formats.rich_text import PLAIN_FONT, Font, joined
from checker.tables.formats.xls_drawings import Records
from checker.tables.sheets import Book, error_cell

_HEIGHTS = {1: 1, 2: -1}
# Many cells may share one long string, and must go on sharing it.
_trimmed = lru_cache(maxsize=4096)(str.strip)


class _Silence(io.StringIO):
    """xlrd prints its doubts, to standard output unless it is given somewhere else."""

    def write(self, text: str) -> int:
        return len(text)


def read_xls(data: bytes, book: Book) -> None:
    _check_container(data)
    with xlrd.open_workbook(
        file_contents=data,
        logfile=_Silence(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    ) as workbook:
        records = Records(workbook, book)
        for index in range(workbook.nsheets):
            _read_sheet(workbook, workbook.sheet_by_index(index), book)
            workbook.unload_sheet(index)
            records.add_to(book.sheets[-1].name)
        for name in records.chart_sheets:
            records.add_to(book.add_sheet(name).name)


def _check_container(data: bytes) -> None:
    container = CompDoc(data, logfile=_Silence())
    for entry in container.dirlist:
        if entry.name == "EncryptedPackage":
            raise PermissionError
        if entry.name.lower() in ("workbook", "book") and (
            entry.tot_size < container.min_size_std_stream
        ):
            # xlrd follows a small stream's chain of sectors for ever if it runs in a circle.
            sector, seen = entry.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("its sectors run in a circle")
                seen.add(sector)
                sector = container.SSAT[sector]


def _read_sheet(workbook: Any, sheet: Any, book: Book) -> None:
    book.add_sheet(sheet.name)
    for index in range(sheet.nrows):
        cells = []
        for column, cell in enumerate(sheet.row(index)):
            font = (
                _font(workbook, workbook.xf_list[cell.xf_index].font_index) if cell.ctype else None
            )
            runs = sheet.rich_text_runlist_map.get((index, column))
            cells.append(_rich_text(workbook, cell, runs) if runs else _cell(workbook, cell))
            if font and font.is_struck:
                book.add_struck(index + 1, column, cells[-1])
        if any(cells):
            book.add_row(index + 1, cells)
        else:
            book.count_cells(len(cells), index + 1)
    for top, bottom, left, right in sheet.merged_cells:
        book.merge(range(top + 1, bottom + 1), range(left, right))
    for (index, column), note in sheet.cell_note_map.items():
        book.add_comment(index + 1, column, note.text)
    book.end_sheet(
        hidden=bool(sheet.visibility),
        hidden_lines={index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden},
        hidden_columns={index for index, column in sheet.colinfo_map.items() if column.hidden},
    )


def _font(workbook: Any, index: int) -> Font:
    if index >= len(workbook.font_list):
        return PLAIN_FONT
    font = workbook.font_list[index]
    return Font(_HEIGHTS.get(font.escapement, 0), bool(font.struck_out))


def _rich_text(workbook: Any, cell: Any, runs: list[tuple[int, int]]) -> str:
    """`runs` are where each font begins. The cell's own font holds before the first."""
    starts = [(0, workbook.xf_list[cell.xf_index].font_index), *runs, (len(cell.value), 0)]
    return joined(
        (cell.value[start:end], _font(workbook, font))
        for (start, font), (end, _) in pairwise(starts)
    )


def _cell(workbook: Any, cell: Any) -> str:
    if cell.value == "":
        return ""
    number = workbook.xf_list[cell.xf_index].format_key
    shape = excel_format(number, getattr(workbook.format_map.get(number), "format_str", None))
    is_worded = cell.ctype == xlrd.XL_CELL_BOOLEAN and not shape[0].has_digits
    if is_worded or cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return stored_number(cell.value, shape, from_1904=bool(workbook.datemode))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(cell.value, ""))
    return stored_text(_trimmed(cell.value), shape)
