"""What a summary says of the part, the lot and the report as a whole."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from decimal import Decimal
from itertools import pairwise
from typing import Any

from checker.intake.documents.layout import columns
from checker.intake.documents.layout.lines import Line
from checker.intake.documents.layout.records import Record
from checker.intake.documents.layout.text import labelled
from checker.intake.values.columns import layouts_of
from checker.intake.values.marks import without_marks
from checker.intake.values.wording import one_line, says
from checker.lots.form import Form
from checker.part_numbers import normalize
from checker.part_numbers.decode import decode
from checker.tables import values
from checker.tables.figures import Spread, read_figure, read_voltage

PART = (
    "part_number",
    "manufacturer",
    "dielectric",
    "chip_size",
    "capacitance_pf",
    "rated_voltage_v",
)
LOT = ("lot_id", "date_code", "quantity", "supplier", "purchase_order")
REPORT = ("report", "laboratory")

_BUYERS_NUMBER = "buyer's number"
_LONGEST_VALUE = 60
_DESCRIBED = {
    "dielectric": r"\b([XYZ][5-9][P-V]|C[0O]G|NP[0O])\b",
    "chip_size": r"(?<![\w.-])(0[1-8]0[1-5]|1206|1210|1808|1812|1825|222[05])(?![\w-]| ?[hHV])",
    "capacitance_pf": r"(?<![\w.,])([0-9.]+ ?[pnuµμ]F)\b",
    "rated_voltage_v": r"(?<![\w.])(?<![-–~] )(?<![-–~])(?<!to )([0-9.]+ ?k?V(?:DC|dc)?)\b",
}
_RATING = re.compile(r"(?:^|[0-9A-Z,] +)Rated [Vv]oltage ([0-9.]+ ?V(?:DC|dc)?)$")

Facts = dict[str, Any]


def document_facts(lines: list[Line], form: Form) -> Facts:
    """The facts that the lines give once, or always alike."""
    stated: dict[str, list[Any]] = {}
    described: dict[str, list[Any]] = {}
    for line, below in zip(lines, [*lines[1:], None], strict=False):
        for label, text in _pairs(line, below, form):
            if (value := _value(name := _field(label, form), text)) is not None:
                stated.setdefault(name, []).append(value)
        for name, value in description(line.text, least=3).items():
            described.setdefault(name, []).append(value)
        if (rating := _RATING.search(line.text)) and len(line.text) < 2 * _LONGEST_VALUE:
            volts = _value("rated_voltage_v", rating[1])
            described.setdefault("rated_voltage_v", []).extend([volts] if volts else [])
        codes = re.findall(r"\b[A-Z][A-Z0-9-]{9,30}\b", line.text)
        described.setdefault("part_number", []).extend(c for c in codes if decode(c).is_read)
    facts = {name: found[0] for name, found in (described | stated).items() if len(set(found)) == 1}
    if (buyers := facts.pop(_BUYERS_NUMBER, None)) and "part_number" not in stated:
        facts.setdefault("part_number", buyers)
    return facts


def common_part(files: list[list[Line]], form: Form) -> Facts:
    """What several files say of the part, if they are all of one."""
    part: Facts = {}
    for lines in files:
        facts = document_facts(lines, form)
        if any(part.setdefault(name, facts[name]) != facts[name] for name in PART if name in facts):
            return {}
    return part


def row_facts(record: Record, part: str = "") -> Facts:
    """The part that a row, or one of its columns, is about."""
    number = part or one_line(without_marks(record.text("part_number")))
    facts = description(number, least=2) | ({"part_number": number} if number else {})
    for column, cell in record.under(*columns.PART_FIELDS[1:]):
        name = "rated_voltage_v" if column.role == "rating" else column.role
        unit = re.search(r"(?i)\b[pnuµμ]F\b", column.header)
        text = f"{cell} {unit[0]}" if unit and not re.search("[fF]", cell) else cell
        if (value := _value(name, text)) is not None:
            facts[name] = value
    return facts


def description(text: str, least: int) -> Facts:
    """The attributes in 'C0G, 0201, 18pF, 50 VDC', if it gives at least `least`."""
    found = {name: set(re.findall(expression, text)) for name, expression in _DESCRIBED.items()}
    facts = {name: _value(name, texts.pop()) for name, texts in found.items() if len(texts) == 1}
    facts = {name: value for name, value in facts.items() if value is not None}
    if len(facts) < least or len(text) > 3 * _LONGEST_VALUE:
        return {}
    if code := re.search(r"[0-9] ?/ ?([1-9][0-9])([1-7])$", text):
        facts.setdefault("capacitance_pf", Decimal(int(code[1]) * 10 ** int(code[2])))
    return facts


def _pairs(line: Line, below: Line | None, form: Form) -> Iterator[tuple[str, str]]:
    """Labels with their values: beside them, under them in the cell, or in the row below."""
    if sum(cell[0].isdigit() for cell in line.filled) > (len(line.filled) + 1) // 2:
        return  # A row of measurements.
    labels = [cell for cell in line.filled if ":" not in cell and _field(cell, form)]
    is_header = len(labels) > 1 and any(cell in labels for cell in line.filled[1::2])
    if below and (is_header or labels == line.filled) and len(below.cells) == len(line.cells):
        if not any(_field(cell, form) for cell in below.filled):
            yield from zip(line.cells, below.cells, strict=True)
        return
    for cell in line.filled:
        label, _, value = cell.partition("\n")
        yield from [(label, value)] if value else []
    cells = [cell for cell in line.filled if "\n" not in cell or ":" in cell]
    for label, value in labelled([piece for cell in cells for piece in _statements(cell, form)]):
        yield from [(label, value)] if not _field(value, form) else []


def _statements(cell: str, form: Form) -> list[str]:
    """'P/N: X123 Rated voltage: 50 V' as two. A label follows a value's last figure or capital."""
    cuts = [
        found.end()
        for found in re.finditer(r"(?:[0-9]\S*|[A-Z)]) +(?=([A-Z][A-Za-z ./#]{1,25}):)", cell)
        if ":" in cell[: found.start()] and _field(found[1], form)
    ]
    return [cell[start:end].strip() for start, end in pairwise([0, *cuts, len(cell)])]


def _field(label: str, form: Form) -> str:
    text = columns.bare_words(re.sub(r"(?<=\w) ?\(\w{1,3}\)$", "", label))
    if not text or len(text) > _LONGEST_VALUE:
        return ""
    for words, name in (
        ("buyers_part_label", _BUYERS_NUMBER),
        ("part_label", "part_number"),
        ("lot_label", "lot_id"),
        ("rating_label", "rated_voltage_v"),
        ("laboratory_label", "laboratory"),
    ):
        if says(words, text):
            return name
    layouts = layouts_of(form)
    if says("vague_label", text):
        return ""
    if (match := layouts.parts.vocabulary.match(text)) and match.column.name in (*PART, *LOT):
        return match.column.name
    match = columns.vocabulary().match(text)
    name = match.column.name.partition(".")[2] if match else ""
    return name if name in REPORT else ""


def _value(name: str, cell: str) -> Any:
    """A fact's value, or None if the text is not plainly one."""
    text = one_line(without_marks(cell)).strip(" ,;")
    if not name or values.is_unknown(text) or len(text) > _LONGEST_VALUE:
        return None
    with suppress(ValueError):
        if name in ("capacitance_pf", "rated_voltage_v"):
            figure = read_figure(text, "pF") if name == "capacitance_pf" else _volts(text)
            nominal = figure.nominal if isinstance(figure, Spread) else figure
            return nominal if type(nominal) is Decimal and nominal > 0 else None
        if name == "quantity":
            return values.integer(text.replace(",", ""))
        if name == "chip_size":
            return normalize.chip_size(text.partition(" (")[0] if "inch" in text else text)
        if name == "dielectric":
            return normalize.dielectric(text)
        is_code = name in ("part_number", _BUYERS_NUMBER, "lot_id", "date_code", "report")
        if is_code and (not re.search("[0-9]", text) or re.search(r"[,;] |( .*){4}", text)):
            return None
        return values.read(text, "text")
    return None


def _volts(text: str) -> Any:
    return read_voltage(re.sub(r"(?i)(?<=v) ?\(?d\.?c\.?\)?$", "", text))


def is_same(one: Any, other: Any) -> bool:
    if isinstance(one, str) and isinstance(other, str):
        return [*filter(str.isalnum, one.casefold())] == [*filter(str.isalnum, other.casefold())]
    return bool(one == other)


def agrees(facts: Facts, other: Facts, names: Iterable[str]) -> bool:
    """Whether no fact that both state differs."""
    return all(
        is_same(facts[name], other[name]) for name in names if name in facts and name in other
    )
