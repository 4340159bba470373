"""Finding the tables of samples in any file: readings, cross-sections and XRF."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from checker.intake.documents.facts import Facts
from checker.intake.documents.layout import columns
from checker.intake.documents.layout.lines import Line, Source, Spot
from checker.intake.documents.layout.loose_readings import loose_serial
from checker.intake.documents.layout.sample_headers import (
    FIGURE,
    as_we_head_it,
    lead_columns,
    sample_columns,
)
from checker.intake.form.units.tables import UnitTable, is_statistic, split_unit_tables
from checker.intake.values import names
from checker.intake.values.columns import layouts_of
from checker.intake.values.wording import one_line, says
from checker.lots.form import Form
from checker.tables.sheets import Row, Sheet
from checker.tables.words import words

_MOST_WORDS_OF_HEADING = 8
_ROWS_UP_TO_HEADER = 8
_UNIT = re.compile(r"(?i)[(\[]?([pnuµμ]f|%|[kmgt]? ?(Ω|ohms?)|[nuµμ]a|[uµμm]m|mils?|-)[)\]]?")


@dataclass
class PrintedSheet(Sheet):
    """Lines as the rows that our form's readers take. `spots` says where each cell is printed."""

    spots: dict[int, list[Spot]] = field(default_factory=dict)

    def add(self, cells: list[str], spots: list[Spot], *, follows_gap: bool = False) -> Row:
        if not any(map(FIGURE.fullmatch, cells)):
            cells = [as_we_head_it(cell) for cell in cells]
        row = Row((self.rows[-1].line if self.rows else 0) + 1 + follows_gap, cells)
        self.rows.append(row)
        self.spots[row.line] = spots
        return row

    def spot(self, line: int | None, column: int = 0) -> Spot:
        spots = self.spots[line or self.rows[0].line]
        return spots[min(column, len(spots) - 1)]

    def place(self, line: int, column: int = 0) -> str:
        printed, index = self.spot(line, column)
        return printed.place_of(index)


@dataclass(slots=True, kw_only=True, eq=False)
class SampleTable:
    """Either `units`, a table of readings or of cross-sections, or the cells of XRF's `lead`."""

    lines: list[Line]
    """Its header's lines, and then those of its rows."""
    sheet: PrintedSheet
    units: UnitTable | None = None
    lead: list[Spot] = field(default_factory=list)
    misfits: list[Line] = field(default_factory=list)
    """Rows of figures within it that have more cells than its header, or fewer."""
    facts: Facts = field(default_factory=dict)
    """The lot that its rows name."""

    @property
    def has_readings(self) -> bool:
        return bool(self.units and self.units.quantities)

    @property
    def has_sections(self) -> bool:
        return bool(self.units and (self.units.construction or not self.units.quantities))

    @property
    def line(self) -> Line:
        return self.lines[0]


def find_sample_tables(source: Source, form: Form) -> tuple[list[SampleTable], list[Line]]:
    """A file's tables of samples, and the lines that are in none."""
    tables: list[SampleTable] = []
    delimiter = source.sheets[0].delimiter if source.sheets else ""
    for name, own in groupby(source.lines, lambda line: line.sheet):
        lines = list(own)
        blank = PrintedSheet(source.file, name, delimiter=delimiter)
        found = [*_down(blank, lines, form), *_across(blank, lines, form), *_of_lead(blank, lines)]
        tables += (one for table in found for one in _by_lot(table))
    taken = {line for table in tables for line in table.lines}
    return tables, [line for line in source.lines if line not in taken]


def _down(blank: PrintedSheet, lines: list[Line], form: Form) -> Iterator[SampleTable]:
    """Tables with a row for each sample."""
    sheet = replace(blank, rows=[], spots={})
    for line, cells in zip(lines, _with_serial_in_corner(lines), strict=True):
        spots = [(line, index) for index in range(len(line.cells))]
        sheet.add(cells, spots or [(line, 0)], follows_gap=line.is_first)
    before = None
    for units in split_unit_tables(sheet, layouts_of(form), _is_of_defects)[0]:
        units.rows, misfits = _own_rows(units, sheet)
        units.above = []
        if before and before.header.cells == units.header.cells:
            units.titles += before.titles  # The same table, on its next page.
        before = units
        header = [sheet.spot(row.line)[0] for row in units.header_rows]
        body = [sheet.spot(row.line)[0] for row in units.rows if row.count > 1]
        _head(body, units.header.cells)
        is_analysis = any(says("own_report_title", text) for text in (*units.titles, sheet.name))
        is_measured = (units.quantities or units.construction) and any(map(_has_figures, body))
        if body and (is_measured or (is_analysis and not units.quantities)):
            yield SampleTable(lines=[*header, *body], sheet=sheet, units=units, misfits=misfits)


def _with_serial_in_corner(lines: list[Line]) -> list[list[str]]:
    """The cells of each line, with S/N where a header says Item, or a tester's says Parameter."""
    rows = [line.cells for line in lines]
    for at, cells in enumerate(rows):
        if (column := loose_serial(lines, at)) is not None:
            rows[at] = [*cells[:column], "S/N", *cells[column + 1 :]]
    for at, (above, line) in enumerate(pairwise(lines), 1):
        if not says("units_heading", line.at(0)) or not above.at(0) or _has_figures(above):
            continue
        if line.filled[1:] and all(map(_UNIT.fullmatch, line.filled[1:])):
            rows[at] = ["", *line.cells[1:]]
            if says("parameter_heading", above.at(0)) or above.at(0).casefold() == "test":
                rows[at - 1] = ["S/N", *above.cells[1:]]
    return rows


def _is_of_defects(header: Row) -> bool:
    """A DPA may give no figures, and only each section's defects and its verdict."""
    return not words("defects").isdisjoint(cell.casefold() for cell in header.cells)


def _head(lines: list[Line], header: list[str]) -> None:
    headers = dict(enumerate(map(one_line, header)))
    for line in lines:
        line.headers = dict(headers)


def _has_figures(line: Line) -> bool:
    return any(map(FIGURE.fullmatch, line.filled[1:]))


def _own_rows(units: UnitTable, sheet: PrintedSheet) -> tuple[list[Row], list[Line]]:
    """The rows down to the next table, without the labels and prose among them; and misfits."""
    header = sheet.spot(units.header.line)[0]
    rows: list[Row] = []
    misfits: list[Line] = []
    for row in units.rows:
        line = sheet.spot(row.line)[0]
        if row.count > 1 and _heads_another(line, header):
            break
        if header.page and len(line.cells) != len(header.cells):
            figures = sum(map(bool, map(FIGURE.fullmatch, line.text.split())))
            misfits += [line] if figures > max(1, len(line.text.split()) / 2) else []
        if row.count == 1:
            is_heading = len(line.text.split()) <= _MOST_WORDS_OF_HEADING and ":" not in line.text
            rows += [row] if is_heading else []
        elif _is_row_of(line, header, row.at(units.serial)):
            rows.append(row)
    while rows and rows[-1].count == 1:
        rows.pop()
    return rows, misfits


def _heads_another(line: Line, header: Line) -> bool:
    if line.cells == header.cells or ":" in line.text:
        return False
    if len(_sample_columns(line)) > 1 and not re.search("[0-9]", line.filled[0]):
        return line.is_first
    return not _has_figures(line) and bool(columns.is_header(line.cells) or _lead_columns(line))


def _is_row_of(line: Line, header: Line, serial: str) -> bool:
    if line.cells == header.cells:
        return True
    if not line.filled or any(cell.endswith(":") for cell in line.filled[:1]):
        return bool(line.filled) and is_statistic(Row(0, line.filled), 0) and _has_figures(line)
    if header.page and len(line.cells) != len(header.cells):
        return False
    is_serial = len(serial) < 3 or bool(re.search("[0-9]", serial))
    is_limit = is_statistic(Row(0, line.filled), 0)
    return (is_serial and bool(serial)) or (
        _has_figures(line) and (is_serial or is_limit or len(line.filled) > 2)
    )


def _sample_columns(line: Line) -> list[int]:
    return sample_columns(line.cells) if len(line.filled) > 1 and line.is_tabular else []


def _across(blank: PrintedSheet, lines: list[Line], form: Form) -> Iterator[SampleTable]:
    """Tables with a column for each sample, turned so that each has a row."""
    end = 0
    for at, header in enumerate(lines):
        if at < end or len(samples := _sample_columns(header)) < 2:
            continue
        body = list(_run_of_rows(lines, at))
        end = at + len(body) + 1
        label = body[0].cells.index(body[0].filled[0]) if body else 0
        titles = [_title_of(line, label, header) for line in body]
        if sum(map(names.is_only_name, titles)) > len(titles) / 2 and not _has_units(titles):
            continue  # These are tests, with a column for each lot.
        sheet = replace(blank, rows=[], spots={})
        # The corner's own words, such as Parameter, are not those that the readers are given.
        corner = (header, label if len(header.at(label).split()) == 1 else len(header.cells))
        sheet.add(["Sample", *titles], [corner, *((line, label) for line in body)])
        limits = [i for i, c in header.unused if i > label and is_statistic(Row(0, [c]), 0)]
        for index in sorted({*samples, *limits}):
            cells = [line.at(index) for line in (header, *body)]
            sheet.add(cells, [(line, index) for line in (header, *body)])
        for units in split_unit_tables(sheet, layouts_of(form))[0][:1]:
            _head(body, header.cells)
            yield SampleTable(lines=[header, *body], sheet=sheet, units=units)


def _has_units(titles: list[str]) -> bool:
    return any(title.endswith((")", "]")) for title in titles)


def _title_of(line: Line, label: int, header: Line) -> str:
    """A row's label, with its unit if that has a column of its own."""
    units = (line.at(i) for i, cell in header.unused if cell.casefold() in ("unit", "units", "uom"))
    unit = next(units, "").strip("-–— ")
    return f"{line.at(label)} ({unit})" if unit else line.at(label)


def _run_of_rows(lines: list[Line], at: int) -> Iterator[Line]:
    """The rows under a header, as far as the first label or line of text."""
    header = lines[at]
    for index in range(at + 1, len(lines)):
        line = lines[index]
        if line.page and not line.is_tabular and line.page != lines[-1].page:
            continue  # A page's footer may stand within a table.
        is_as_wide = len(line.cells) == len(header.cells) or not line.page
        if len(line.filled) < 2 or not line.is_tabular or not is_as_wide:
            return
        is_new_table = line.is_first and line.page == lines[index - 1].page
        if ":" in line.filled[0] or line.cells == header.cells:
            return
        if is_new_table and (line.page or not _has_figures(line)):
            return
        yield line


def _lead_columns(line: Line) -> list[int]:
    return lead_columns(line.cells) if len(line.filled) > 1 else []


def _of_lead(sheet: PrintedSheet, lines: list[Line]) -> Iterator[SampleTable]:
    """XRF readings: a column headed Pb, or a row that begins with it."""
    for at, header in enumerate(lines):
        if not (found := _lead_columns(header)) or ":" in header.text:
            continue
        if not _has_figures(header):
            body = list(_run_of_rows(lines, at))
            spots = [(ln, i) for ln in filter(_is_delivered, body) for i in found if ln.at(i)]
            if spots:
                _head(body, header.cells)
                header.use(*{index for line in body for index, _ in line.unused})
                yield SampleTable(lines=[header, *body], sheet=sheet, lead=spots)
            continue
        above = (_sample_columns(line) for line in lines[at - 1 :: -1][:_ROWS_UP_TO_HEADER] if at)
        if spots := [(header, i) for i in next(filter(None, above), ()) if header.at(i)]:
            yield SampleTable(lines=[header], sheet=sheet, lead=spots)


def _is_delivered(line: Line) -> bool:
    """Whether a row is a sample's, and not a mean, a limit or the finish before re-plating."""
    is_summary = is_statistic(Row(0, line.filled), 0)
    return not is_summary and not any(says("before_plating", cell) for cell in line.filled)


def _by_lot(table: SampleTable) -> list[SampleTable]:
    """A table with a column of lot numbers as one for each lot."""
    headers = table.lines[-1].headers.items()
    column = next((i for i, text in headers if says("lot_label", columns.bare_words(text))), None)
    lot_of: dict[Line, str] = {}
    lot = ""
    for line in table.lines if column is not None else ():
        if line.headers and not is_statistic(Row(0, line.filled), 0):
            # A lot is often printed on the first of its rows only.
            lot = lot_of[line] = cell if (cell := line.at(column or 0)) in line.filled else lot
    lots = dict.fromkeys(filter(None, lot_of.values()))
    return [_of_lot(table, lot, lot_of) for lot in lots] or [table]


def _of_lot(table: SampleTable, lot: str, lot_of: dict[Line, str]) -> SampleTable:
    def is_own(line: Line) -> bool:
        return lot_of.get(line, "") in ("", lot)

    units = table.units
    if units:
        rows = [row for row in units.rows if is_own(table.sheet.spot(row.line)[0])]
        units = replace(units, rows=rows)
    return SampleTable(
        lines=list(filter(is_own, table.lines)),
        sheet=table.sheet,
        units=units,
        misfits=table.misfits,
        lead=[spot for spot in table.lead if is_own(spot[0])],
        facts={"lot_id": str(lot)},
    )
