"""Facts about a part and a lot, by the names of their fields. `check`'s own readers read them."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from checker.intake.documents.layout import columns
from checker.intake.documents.layout.records import Record
from checker.intake.values.columns import layouts_of
from checker.intake.values.figure_cells import Several
from checker.intake.values.marks import without_marks
from checker.intake.values.wording import one_line
from checker.lots.form import Form, form_with
from checker.tables.numbers import PLAIN, Convention
from checker.tables.sheets import Date, Number, Unreadable

PART = (
    "part_number",
    "manufacturer",
    "dielectric",
    "chip_size",
    "capacitance_pf",
    "rated_voltage_v",
)
LOT = ("lot_id", "date_code", "quantity", "supplier", "purchase_order")
IDENTITY = ("part_number", "lot_id", "date_code")
REPORT = ("report", "laboratory")

_LONGEST_DESCRIPTION = 180
# A count has no decimals, so both 1,200 and 1.200 are in thousands.
_THOUSANDS = {
    ",": Convention(lambda: ["0.5"]),
    ".": Convention(lambda: ["0,5"], point_by_default=False),
}
# Nor has a rating in picofarads three decimals.
_THOUSANDS_OF_PF = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}(,)[0-9]{3} ?p[fF]")
# The pieces of 'CAP CER 0.1uF 50V X7R 10% 0805'.
_DESCRIBED = {
    "dielectric": r"\b([XYZ][5-9][P-V]|C[0O]G|NP[0O])\b",
    "chip_size": r"(?<![\w.-])(0[1-8]0[1-5]|1206|1210|1808|1812|1825|222[05])(?![\w-]| ?[hHV])",
    "capacitance_pf": r"(?i)(?<![\w.,])((?:[0-9]+(?:[.,][0-9]+)*|\.[0-9]+) ?[pnuµμ]F)\b",
    "rated_voltage_v": r"(?<![\w.])(?<![0-9],)(?<![-–~] )(?<![-–~])(?<!to )"
    r"([0-9]+(?:[.,][0-9]+)? ?k?V(?:DC|dc)?)\b",
}

Facts = dict[str, Any]


def read_fact(name: str, text: str, unit: str = "", form: Form | None = None) -> Facts:
    """What a text says under a field's name, as a submission would hold it.

    It may fill several fields, as '-55 to +125°C' does, or none. Raises ValueError where `check`
    would refuse the text.
    """
    form = form or form_with(())
    layout = layouts_of(form).parts
    cell = text if isinstance(text, Date | Number | Unreadable) else one_line(without_marks(text))
    column = layout.vocabulary.columns[name]
    mark = re.search(r"[0-9]([.,])[0-9]{3}\b", cell) if column.kind == "integer" else None
    if name == "capacitance_pf":
        mark = _THOUSANDS_OF_PF.search(cell)
    value = column.read(cell, unit, "", _THOUSANDS[mark[1]] if mark else PLAIN)
    if value is None:
        return {}
    section, own_name = layout.places[name]
    given = dict(value) if type(value) is Several else {own_name: value}
    record: dict[str, Any] = {"part": {"part_number": "-"}}
    record.setdefault(section, {}).update(given)
    built = vars(getattr(form.build(record), section))
    return {layout.names[section, n]: built[n] for n in given if built[n] is not None}


def plain_fact(name: str, text: str, unit: str = "") -> Facts:
    """One field's exact value, or nothing if the text is not plainly one."""
    try:
        value = read_fact(name, text, unit).get(name)
    except ValueError:
        return {}
    return {name: value} if type(value) in (str, Decimal) else {}


def row_facts(record: Record, part: str = "") -> Facts:
    """The part that a row, or one of its columns, is about."""
    number = part or one_line(without_marks(record.text("part_number")))
    facts = description(number, least=2) | ({"part_number": number} if number else {})
    for column, cell in record.under(*columns.PART_FIELDS[1:]):
        unit = re.search(r"(?i)\b[pnuµμ]F\b", column.header)
        text = f"{cell} {unit[0]}" if unit and not re.search("[fF]", cell) else cell
        facts |= plain_fact("rated_voltage_v" if column.role == "rating" else column.role, text)
    return facts


def description(text: str, least: int) -> Facts:
    """The attributes in 'C0G, 0201, 18pF, 50 VDC', if it gives at least `least`."""
    if len(text) > _LONGEST_DESCRIPTION:
        return {}
    found = {name: set(re.findall(expression, text)) for name, expression in _DESCRIBED.items()}
    single = {name: texts.pop() for name, texts in found.items() if len(texts) == 1}
    facts: Facts = {}
    for name, piece in single.items() if len(single) >= least else ():
        facts |= plain_fact(
            name, piece.lower().replace("f", "F") if name == "capacitance_pf" else piece
        )
    if len(facts) < least:
        return {}
    if code := re.search(r"[0-9] ?/ ?([1-9][0-9])([1-7])$", text):
        facts.setdefault("capacitance_pf", Decimal(int(code[1]) * 10 ** int(code[2])))
    return facts


def bare(code: str) -> str:
    """A name or a code without its case, spacing and punctuation."""
    return "".join(filter(str.isalnum, code.casefold()))


def is_same(one: Any, other: Any) -> bool:
    if isinstance(one, str) and isinstance(other, str):
        return one == other or bare(one) == bare(other)
    return bool(one == other)


def agrees(facts: Facts, other: Facts, names: Iterable[str]) -> bool:
    """Whether no fact that both state differs."""
    return all(
        is_same(facts[name], other[name]) for name in names if name in facts and name in other
    )


def only(facts: Facts, names: Iterable[str]) -> Facts:
    return {name: facts[name] for name in names if name in facts}


def own_facts(facts: Facts, names: Iterable[str]) -> Facts:
    """Some of an entry's facts, without those that it has only from other files."""
    return only(facts, (name for name in names if name not in facts.get("borrowed", ())))


def undisputed(each: Iterable[Facts]) -> Facts:
    """The facts that are given once, or always alike."""
    found: Facts = {}
    disputed = set()
    for facts in each:
        disputed |= {
            n for n, value in facts.items() if not is_same(found.setdefault(n, value), value)
        }
    return {name: value for name, value in found.items() if name not in disputed}
