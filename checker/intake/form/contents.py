"""Sorting out what the sheets of a file hold."""

from dataclasses import dataclass, field, replace

from checker.intake.form.earlier_notes import discloses
from checker.intake.form.form_text import text_of
from checker.intake.form.inspection_tables import lists_tests, without_clauses
from checker.intake.form.part_sheet import PartSheet
from checker.intake.form.units.tables import UnitTable, split_unit_tables, titles_above
from checker.intake.records import FileReader
from checker.intake.values.columns import layouts_of
from checker.intake.values.marks import footnote_mark
from checker.tables.sheets import Row, Sheet
from checker.tables.table import Table, find_tables


@dataclass(frozen=True, slots=True)
class Listing:
    """A table of `inspections` or `applications`. `titles` has the nearest first."""

    section: str
    table: Table
    titles: list[str]


@dataclass
class Contents:
    """`strays` are rows in no table."""

    part_sheets: list[PartSheet] = field(default_factory=list)
    flat_tables: list[Table] = field(default_factory=list)
    lists: list[Listing] = field(default_factory=list)
    unit_tables: list[UnitTable] = field(default_factory=list)
    strays: list[tuple[Sheet, list[Row]]] = field(default_factory=list)

    @property
    def sheets_read(self) -> set[str]:
        """The names of the sheets that hold a table or a part."""
        tables = (*self.flat_tables, *(listing.table for listing in self.lists))
        holders: list[PartSheet | UnitTable | Table] = [*self.part_sheets, *self.unit_tables]
        return {holder.sheet.name for holder in (*holders, *tables)}


def contents_of(sheets: list[Sheet], reading: FileReader) -> Contents:
    contents = Contents()
    for sheet in sheets:
        reading.note(*sheet.notes)
        units, others = split_unit_tables(sheet, layouts_of(reading.form))
        contents.unit_tables += units
        if others:
            _sort_out(sheet, others, contents, reading)
    if not any("part_number" in part.names for part in contents.part_sheets):
        contents.strays += [(part.sheet, part.rows) for part in contents.part_sheets]
        contents.part_sheets.clear()
    if contents.lists or contents.unit_tables:
        _set_aside_lists_of_parts(contents)
    return contents


def _set_aside_lists_of_parts(contents: Contents) -> None:
    """In one lot's workbook, another table with part numbers, as a packing list, is no part."""
    fullest = max((len(table.headings) for table in contents.flat_tables), default=0)
    for table in list(contents.flat_tables):
        if contents.part_sheets or 2 * len(table.headings) <= fullest:
            contents.flat_tables.remove(table)
            contents.strays.append((table.sheet, [*table.header_rows, *table.rows]))


def _sort_out(sheet: Sheet, rows: list[Row], contents: Contents, reading: FileReader) -> None:
    """Add a sheet's `rows` to the contents."""
    layouts = layouts_of(reading.form)
    found = find_tables(
        sheet if len(rows) == len(sheet.rows) else replace(sheet, rows=rows), layouts.any
    )
    tables = [_identified(table, reading) for table in found]
    end = next((t.header.line for kind, t in tables if kind in layouts.lists), None)
    leading = [row for row in rows if end is None or row.line < end]
    part = PartSheet(sheet, leading, layouts.parts)
    if _is_form(part, [table for kind, table in tables if kind == "parts"], bool(end)):
        contents.part_sheets.append(part)
        tables = [(kind, table) for kind, table in tables if end and table.header.line >= end]
        above = _titles(leading)
    elif not any(kind for kind, _ in tables):
        contents.strays.append((sheet, rows))
        return
    else:
        contents.strays.append((sheet, found[0].above))
        above = [text_of(row) for row in reversed(found[0].above)]
    for kind, table in tables:
        if kind == "parts":
            contents.flat_tables.append(table)
        elif kind:
            titles = [text for text in above if not discloses(text)]
            contents.lists.append(Listing(kind, table, [*titles, sheet.name]))
        else:
            contents.strays.append((sheet, [table.header, *table.rows]))
        above = _titles(table.rows)


def _titles(rows: list[Row]) -> list[str]:
    """The titles at the end of one table, which are those of the next."""
    return [text for text in titles_above(rows) if not footnote_mark(text)]


def _is_form(part: PartSheet, flat_tables: list[Table], has_lists: bool) -> bool:
    """Whether the fields run down the sheet, not across it."""
    if any(len(t.headings) > max(1, len(t.header.filled) / 2) for t in flat_tables):
        return False
    least = max((len(table.headings) for table in flat_tables), default=0 if has_lists else 1)
    return len(part.names) > least


def _identified(found: Table, reading: FileReader) -> tuple[str, Table]:
    """What a table lists ('' if nothing known), and the table with the columns of that kind."""
    layouts = layouts_of(reading.form)
    parts, tests, uses = (
        found.read_with(layout.vocabulary)
        for layout in (layouts.parts, layouts.lists["inspections"], layouts.lists["applications"])
    )
    has_parts = "part_number" in parts.headings
    if lists_tests(tests):
        if has_parts and len(parts.headings) > len(tests.headings):
            message = "a flat table cannot carry tests. Give them a sheet of their own."
            reading.fail(tests.problem(found.header, "test", message))
            return "parts", parts
        return "inspections", without_clauses(tests)
    has_uses = uses.headings.keys() & {"dc_voltage_v", "ambient_temperature_c"}
    if has_uses and len(uses.headings) > len(parts.headings):
        return "applications", uses
    return "parts" if has_parts else "", parts
