"""Rows that are in no table. They are noted or kept as remarks; evidence in them is an error."""

import re
from itertools import pairwise

from checker.common.formatting import quoted
from checker.intake.form import remarks
from checker.intake.records import FileReader
from checker.intake.values.columns import layouts_of
from checker.intake.values.entries import IMPORT_ADVICE
from checker.lots.catalogue import catalogue
from checker.lots.vendor_names import kinds_in
from checker.tables import values
from checker.tables.sheets import Row, Sheet
from checker.tables.words import words

OUTCOME_HEADER = re.compile(
    r"fail|reject|defect|accept|result|pass|outcome|verdict|conform|fallout|out of|scrap|crack"
    r"|\b(actual|ng|nok|oos|bad|lost|shorts?|opens?)\b",
    re.IGNORECASE,
)
_DESIGNATOR = re.compile(r"C[0-9]{1,5}")
_QUANTITY = re.compile(r"[-+]?[0-9]{1,6}([.,][0-9]{1,6})? ?(m?V|°?C)?")
BAD_OUTCOME = re.compile(r"fail(ed|ure)?|reject(ed)?|ng|nok|nonconforming", re.IGNORECASE)
FIGURE = re.compile(r"[0-9]{1,9}( ?[(/] ?[0-9]{1,9}\)?)?")
NONE_OF_SOME = re.compile(r"0 ?/ ?[1-9][0-9]{0,5}\*?|[1-9][0-9]{0,5} ?/ ?0\*?")
_COUNT_IN_WORDS = re.compile(r"(?<![\w/.-])[0-9]{1,2} ?(/|of|out of) ?[0-9]{2,5}(?![\w/.-])")
_READING = re.compile(r"[<>]?[0-9][0-9.,eE+-]* ?[^\s0-9]{0,5}")
_LONGEST_NAME = 120
_IS_EVIDENCE = (
    "looks like evidence, but is not in a table that can be read. "
    "A table of parts needs a Part number column; one of tests, Test with Samples, Failures or "
    "Accepted; one of units, Serial with Capacitance, DF or IR; one of applications, DC voltage. "
    f"Move it into one, or remove it. {IMPORT_ADVICE}"
)
CODES = ("part_number", "lot_id", "date_code", "purchase_order")
# Fields that a cover sheet or title may well name, and that decide nothing by their absence.
_INCIDENTAL = (
    *CODES,
    *("manufacturer", "supplier", "quantity", "level", "test", "report", "date", "batch"),
    *("reference", "method", "condition", "hours", "remarks", "source", "laboratory", "group"),
    *("manufactured_on", "inspections.date_code", "tolerance_percent"),
)
_LONGEST_VALUE = 20
_WORDS_IN_A_NAME = 5
_CELLS_OF_A_TEST = 30
MOST_GUESSES = 200


def check_strays(sheet: Sheet, rows: list[Row], reading: FileReader) -> list[str]:
    """Refuse evidence in rows that are in no table, and note the rest. Gives their remarks."""
    if not check_rows(sheet, rows, reading):
        return []
    if grid := _grid_of_results(sheet, rows, reading):
        reading.fail(sheet.problem(f"this row {_IS_EVIDENCE}", grid.line))
        return []
    said = list(remarks.disclosed_in(sheet, rows))
    if len(rows) == len(sheet.rows):
        said += [text for text in _sentences_on_tests(rows) if text not in said]
    if len(rows) == len(sheet.rows) and not said:
        reading.note(sheet.problem("ignored this sheet: it has no parts, tests or applications."))
        return []
    kept = set(said)
    for row in rows:
        if len(row.filled) > 1 and remarks.text_of(row) not in kept:
            note_row(sheet, row, reading)
    return said


def _sentences_on_tests(rows: list[Row]) -> list[str]:
    """What a sheet of prose says of a test. No list of words knows every way to own to a fault."""
    texts = map(remarks.text_of, rows[:MOST_GUESSES])
    return [text for text in texts if len(text.split()) > _WORDS_IN_A_NAME and kinds_in(text)]


def check_rows(sheet: Sheet, rows: list[Row], reading: FileReader) -> bool:
    """Whether rows that are in no table are free of evidence. The first found is reported."""
    for row, below in pairwise([*rows, Row(0, [])]):
        for index, cell in enumerate(row.cells):
            if cell and _is_evidence(cell, row, index, below, reading):
                message = f"{quoted(cell)} {_IS_EVIDENCE}"
                reading.fail(sheet.problem(message, row.line, index))
                return False
    return True


def note_row(sheet: Sheet, row: Row, reading: FileReader) -> None:
    text = quoted(" | ".join(row.filled[:10]))
    reading.note(sheet.problem(f"ignored this row, which is not data: {text}.", row.line))


def names_tests(rows: list[Row]) -> bool:
    return any(_names_a_test(cell) for row in rows[:MOST_GUESSES] for cell in row.cells[:4])


def _grid_of_results(sheet: Sheet, rows: list[Row], reading: FileReader) -> Row | None:
    """The first row of figures under a test's name, or under a header for serial numbers."""
    vocabulary = layouts_of(reading.form).measurements.vocabulary
    is_of_test = len(rows) == len(sheet.rows) and _names_a_test(sheet.name)
    for row in rows[:MOST_GUESSES]:
        figures = [
            c for c in row.cells if _READING.fullmatch(c) or c.casefold() in _outcome_words()
        ]
        if is_of_test and len(figures) > 1 and 2 * len(figures) > row.count:
            return row
        first = vocabulary.match(row.filled[0])
        is_serial = bool(first and first.column.name == "unit" and not figures)
        is_of_test = is_of_test or is_serial or (row.count == 1 and _names_a_test(row.filled[0]))
    return None


def _names_a_test(cell: str) -> bool:
    """Whether a cell is about a test, rather than a part's property such as its capacitance."""
    kinds = kinds_in(cell) if 1 < len(cell) <= _LONGEST_NAME and not cell[-1].isdigit() else ()
    return any("electrical" not in catalogue().kinds[kind].traits for kind in kinds)


def _is_evidence(cell: str, row: Row, index: int, below: Row, reading: FileReader) -> bool:
    if cell in reading.form.tests:
        return any(map(FIGURE.fullmatch, row.cells[index + 1 : index + _CELLS_OF_A_TEST]))
    if NONE_OF_SOME.fullmatch(cell) or (_COUNT_IN_WORDS.search(cell[:200]) and _names_a_test(cell)):
        return True
    if cell in ("OPEN", "SHORT") and any(map(_QUANTITY.fullmatch, row.cells)):
        return True
    if not cell[0].isdigit() and _is_result_of_test(cell, row, index, below):
        return True
    if BAD_OUTCOME.fullmatch(cell) or (
        _DESIGNATOR.fullmatch(cell) and _QUANTITY.fullmatch(row.at(index + 1))
    ):
        return True
    vocabulary = layouts_of(reading.form).any
    match = vocabulary.match(cell)
    if not match or match.column.name.partition(":")[2] in _INCIDENTAL:
        return False
    return any(
        len(beside) <= _LONGEST_VALUE
        and not values.is_unknown(beside)
        and not vocabulary.match(beside)
        for beside in (row.at(index + 1), below.at(index))
    )


def _is_result_of_test(cell: str, row: Row, index: int, below: Row) -> bool:
    """Whether a cell names a test or a reading, and has counts or an outcome beside or below."""
    beside = [*row.cells[index + 1 : index + _CELLS_OF_A_TEST], below.at(index)]
    outcomes = [c for c in beside if FIGURE.fullmatch(c) or c.casefold() in _outcome_words()]
    if _names_a_test(cell):
        # A list of contents gives a test and one page number.
        is_column = FIGURE.fullmatch(beside[-1]) and len(below.filled) > 1
        return (
            bool(is_column or (outcomes and OUTCOME_HEADER.search(cell)))
            or len(outcomes) > 1
            or any(not outcome.isdigit() for outcome in outcomes)
        )
    is_reading = len(cell) <= _LONGEST_VALUE * 2 and kinds_in(cell)
    if is_reading and cell.casefold().split()[-1] in words("instruments"):
        return False
    return bool(is_reading) and any(_READING.fullmatch(c) for c in (*beside[:1], beside[-1]))


def _outcome_words() -> frozenset[str]:
    return words("yes") - {"1", "y", "yes"}
