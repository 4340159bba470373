"""Finding tables with a row for each unit: electrical readings, or cross-sections."""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache, lru_cache
from itertools import takewhile, zip_longest

from checker.intake.form.earlier_notes import is_sentence
from checker.intake.form.form_text import ADVICE
from checker.intake.releases import earlier_release
from checker.intake.values import cells
from checker.intake.values.columns import Layouts
from checker.lots.catalogue import catalogue
from checker.lots.vendor_names import group_in, kinds_in
from checker.tables import values
from checker.tables.headers import Match, key
from checker.tables.sheets import Row, Sheet, Unreadable
from checker.tables.table import HEADER_SEARCH_ROWS, is_mostly_headers
from checker.tables.words import any_of, words

QUANTITIES = ("capacitance_pf", "dissipation_factor_percent", "insulation_resistance_ohm")
_CONDITIONS = (
    "test",
    "samples",
    "hours",
    "cycles",
    "temperature_c",
    "humidity_percent",
    "voltage_v",
)
# Such a column is of the whole row, and not of the quantity to its left.
_VERDICTS = ("pf", "passfail", "result", "okng")
_LONGEST_TITLE_BLOCK = 20
_MOST_CELLS_IN_A_TITLE = 6
_SERIAL_COLUMNS = 6
_MOST_COLUMNS = 40
_LONGEST_HEADER = 80
_READ_POINT = r"(?<![\w.])[0-9][0-9,]{0,6} ?(?:h|hrs?|hours?|cycles?|cyc)\b\.?"
_HOW_MEASURED = re.compile(r"(?i)(?:@|\bat )? ?[0-9.]+ ?(?:[km]?hz|v(?:rms|dc|ac)?|s|sec)\b")
_CELSIUS = re.compile(r"(?i)(?:@|\bat )? ?(?<![0-9])([-+]?[0-9]{2,3}) ?[°º]? ?[c℃](?!\w)")
# What a void's share is of: 'Max void (% of dielectric)'.
_OF_A_LAYER = re.compile(r"(?i)% of (?:the )?(?:dielectric|layer)(?: thickness)?")
_PLAIN_SIGNS = str.maketrans("_\uff08\uff09", " ()")
_UNIT_AT_END = re.compile(r"[(\[]([^()\[\]]+)[)\]]")


@dataclass(frozen=True, slots=True, kw_only=True)
class Quantity:
    """A column of readings. `about` is the rest of its header, which may name a test."""

    match: Match
    point: Decimal | None
    celsius: Decimal | None
    about: str


@dataclass(kw_only=True)
class UnitTable:
    """`header` joins the rows of a header that has several. `titles` has the nearest first."""

    sheet: Sheet
    header: Row
    serial: int
    quantities: dict[int, Quantity]
    construction: dict[int, Match]
    header_rows: list[Row]
    above: list[Row] = field(default_factory=list)
    """The rows just above the header, which may name the test, the lot and the part."""
    titles: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)


def split_unit_tables(
    sheet: Sheet, layouts: Layouts, is_wanted: Callable[[Row], bool] = lambda header: False
) -> tuple[list[UnitTable], list[Row]]:
    """A sheet's tables of units, and its other rows. `is_wanted` admits one without figures."""
    rows = sheet.rows
    tables: list[UnitTable] = []
    others: list[Row] = []
    table = None
    end_of_header = 0
    for index, row in enumerate(rows):
        if index < end_of_header:
            continue
        kept = table.rows if table else others
        previous = rows[index - 1]
        is_apart = row.line > previous.line + 1 or previous.count == 1
        may_begin = is_apart or len(kept) < HEADER_SEARCH_ROWS or not previous.cells[0]
        if may_begin and (found := _table_at(sheet, index, layouts, is_wanted)):
            table, start, end_of_header = found
            del kept[len(kept) - (index - start) :]
            table.above = _rows_above(kept, layouts)
            titles = titles_above(kept) if tables else _title_block(others, layouts)
            table.titles = [title for title in titles if title not in ADVICE]
            tables.append(table)
            # Its titles are no remarks on the table above.
            while kept and kept[-1].count == 1 and _is_title(kept[-1].filled[0]):
                kept.pop()
        elif table and is_apart and is_mostly_headers(row, layouts.any):
            count = len(titles_above(table.rows))
            others += [*table.rows[len(table.rows) - count :], row]
            del table.rows[len(table.rows) - count :]
            table = None
        else:
            kept.append(row)
    return tables, others


def traits_of(test: str) -> Collection[str]:
    known = catalogue().tests.get(test)
    return known.traits if known else ()


def titles_above(rows: list[Row]) -> list[str]:
    """The lone cells at the end of `rows`, the last first."""
    titles = []
    for row in rows[:-5:-1]:
        if len(row.filled) > 1:
            break
        titles.append(row.filled[0])
    return titles


def _rows_above(rows: list[Row], layouts: Layouts) -> list[Row]:
    """The block of titles and labelled values at the end of `rows`."""
    block = takewhile(
        lambda row: row.count <= _MOST_CELLS_IN_A_TITLE and not is_mostly_headers(row, layouts.any),
        rows[: -_LONGEST_TITLE_BLOCK - 1 : -1],
    )
    return list(block)[::-1]


def _is_title(text: str) -> bool:
    is_telling = kinds_in(text) or group_in([text]) or split_point(text)[0] is not None
    return bool(is_telling) and not is_sentence(text)


def _title_block(rows: list[Row], layouts: Layouts) -> list[str]:
    """The titles above a sheet's first table. Rows that describe the test are taken from `rows`."""
    if len(rows) > _LONGEST_TITLE_BLOCK or any(is_mostly_headers(r, layouts.any) for r in rows):
        return titles_above(rows)
    titles = []
    for row in rows[::-1]:
        match = layouts.lists["inspections"].vocabulary.match(row.filled[0])
        # A part's own Voltage is its rating.
        is_own = row.filled[0].casefold() != "voltage" and row.count == 2
        if match and is_own and match.column.name in _CONDITIONS:
            titles.append(row.filled[1] if match.column.name == "test" else "")
            rows.remove(row)
        elif row.count == 1:
            titles.append(row.filled[0])
    return list(filter(None, titles))


def is_statistic(row: Row, serial: int) -> bool:
    """Whether a row gives the mean, a limit or the like."""
    label = row.at(serial) or row.filled[0]
    said = [] if label[-1].isdigit() else re.findall(r"[^\W\d_]+", label.casefold())
    return bool(said) and said[0] in words("statistics")


def split_point(text: str) -> tuple[Decimal | None, str]:
    """When a header or a title says that readings were taken, and the rest of it."""
    points = [cells.read_point(found) for found in _when().findall(text)]
    timed = [point for point in points if point is not None and point.is_finite() and point]
    if timed and 0 not in points:
        points = list(timed)
    return points[0] if len(set(points)) == 1 else None, _when().sub(" ", text)


@cache
def _when() -> re.Pattern[str]:
    said = any_of(words("before") | words("after"))
    return re.compile(rf"{_READ_POINT}|(?<![^\W_]){said}(?![^\W_])", re.IGNORECASE)


def _table_at(
    sheet: Sheet, index: int, layouts: Layouts, is_wanted: Callable[[Row], bool]
) -> tuple[UnitTable, int, int] | None:
    """The table whose header has its serial number's cell in this row, and the header's extent."""
    rows = sheet.rows
    serial = _serial_column(rows[index], layouts)
    if serial is None or _has_figures(rows[index]):
        return None
    start, end = index, index + 1
    if index and _goes_with_header(rows[index - 1], rows[index], serial):
        start -= 1
    while end < min(index + 3, len(rows)) and _goes_with_header(rows[end], rows[end - 1], serial):
        end += 1
    header = Row(rows[index].line, _joined(rows[start:end], serial))
    columns = {i: text for i, text in enumerate(header.cells) if text and i != serial}
    quantities = {i: found for i, text in columns.items() if (found := _quantity(text, layouts))}
    built = {i: match for i, text in columns.items() if (match := _construction(text, layouts))}
    named = {m.column.name.rpartition(":")[2] for m in map(layouts.any.match, header.cells) if m}
    is_of_parts = "part_number" in named and len(quantities) < 2
    is_of_tests = "test" in named and named & {"failures", "inspections.counts"}
    if is_of_parts or is_of_tests or not (quantities or built or is_wanted(header)):
        return None
    table = UnitTable(
        sheet=sheet,
        header=header,
        serial=serial,
        quantities=quantities,
        construction=built,
        header_rows=rows[start:end],
    )
    return table, start, end


def _serial_column(row: Row, layouts: Layouts) -> int | None:
    first = row.cells[:_SERIAL_COLUMNS]
    for index, cell in enumerate(first if earlier_release() else row.cells[:_MOST_COLUMNS]):
        match = layouts.measurements.vocabulary.match(cell)
        if match and match.column.name == "unit":
            return index
    # Anywhere but first, No is an answer.
    leading = next((index for index, cell in enumerate(first) if cell), None)
    return leading if leading is not None and key(first[leading][:20]) in ("no", "id") else None


def _has_figures(row: Row) -> bool:
    return any(re.fullmatch(r"[<>]?[0-9.,/eE+-]*[0-9]", text) for text in row.cells)


def _goes_with_header(row: Row, neighbour: Row, serial: int) -> bool:
    """Whether a row is a further line of a header: Before and After, or the units."""
    cell = row.at(serial)
    return (
        abs(row.line - neighbour.line) == 1
        and (isinstance(cell, Unreadable) or values.is_unknown(cell))
        and not _has_figures(row)
    )


def _joined(rows: list[Row], serial: int) -> list[str]:
    """One header from several rows. An upper cell spans the empty ones to its right."""
    header: list[str] = []
    spanning = [""] * len(rows)
    for index, stack in enumerate(zip_longest(*(row.cells for row in rows), fillvalue="")):
        texts = ["" if isinstance(t, Unreadable) or values.is_unknown(t) else t for t in stack]
        for level, text in enumerate(texts[:-1]):
            if text:
                spanning[level:] = [text] + [""] * (len(rows) - level - 1)
            elif any(texts[level + 1 :]) and index != serial and key(texts[-1]) not in _VERDICTS:
                texts[level] = spanning[level]
        if index == serial:
            spanning = [""] * len(rows)
        header.append(" ".join(filter(None, texts)))
    return header


@lru_cache(maxsize=512)
def _quantity(header: str, layouts: Layouts) -> Quantity | None:
    said = set(re.findall(r"[^\W\d_]+", header.casefold()))
    if len(header) > _LONGEST_HEADER or said & (words("statistics") | words("changes")) - {"δ"}:
        return None
    if re.search(r"[Δ∆]", header) and "tan" not in header.casefold():
        return None
    point, text = split_point(header.translate(_PLAIN_SIGNS))
    stated = _CELSIUS.search(text)
    text = _HOW_MEASURED.sub(" ", _CELSIUS.sub(" ", text))
    text = " ".join(re.sub(r"[(\[][ ,@]*[)\]]|@|(?<=[(\[])[ ,]+|[ ,]+(?=[)\]])", "", text).split())
    for name, about in _readings_of(text.strip(" ,:-")):
        match = layouts.measurements.vocabulary.match(name)
        if match and match.column.name in QUANTITIES:
            celsius = Decimal(stated[1]) if stated else None
            return Quantity(match=match, point=point, celsius=celsius, about=about)
    return None


def _readings_of(header: str) -> Iterator[tuple[str, str]]:
    """Each way to take a header as a quantity with its unit, and other words at one end."""
    yield header, ""
    unit = _UNIT_AT_END.search(header)
    said = _UNIT_AT_END.sub(" ", header, count=1).split()
    tail = f" ({unit[1]})" if unit else ""
    for cut in range(1, len(said)):
        yield " ".join(said[cut:]) + tail, " ".join(said[:cut])
        yield " ".join(said[:-cut]) + tail, " ".join(said[-cut:])


def _construction(header: str, layouts: Layouts) -> Match | None:
    header = header if earlier_release() else _OF_A_LAYER.sub("%", header)
    position = rf"(?i)[ ,_-]*\b(?:{any_of(words('positions'))}\.?|#?[0-9]{{1,2}})(?!\w)"
    for text in (header, re.sub(position, "", header[:_LONGEST_HEADER]).replace("()", "").strip()):
        match = layouts.parts.vocabulary.match(text)
        if match and layouts.parts.fields[match.column.name].section == "construction":
            return match
    return None
