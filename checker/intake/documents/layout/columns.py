"""What a header says that its column holds, and whether cells are headers or figures."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, lru_cache

from checker.intake.values import names
from checker.intake.values.accounting import plain_words, words_in
from checker.intake.values.count_cells import PER_LOT
from checker.intake.values.marks import without_marks
from checker.intake.values.prose import NUMBER, to_number
from checker.intake.values.wording import either, one_line, pattern, plain, rules, says
from checker.tables import headers
from checker.tables.counts import roles_in
from checker.tables.words import any_of, words

COUNTS = ("samples", "failures", "passed", "result")
FIGURES = {
    "hours": "h",
    "cycles": "",
    "temperature_c": "°C",
    "low_temperature_c": "°C",
    "humidity_percent": "%",
    "voltage_v": "V",
}
EXTRA_COUNTS = ("late_failures", "out_of_tolerance", "biased_cycles", "required_samples")
PART_FIELDS = ("part_number", "rating", "dielectric", "chip_size", "capacitance_pf")

UNREAD = ("plan", "idle", "total")
"""The roles of columns that look like results or conditions, and are neither."""

DATE = re.compile(r"[0-3]?[0-9]/[0-3]?[0-9]/(?!0$)[0-9]+")
"""Three figures that could as well be a date as lots, samples and failures."""

_TEXTS = ("test", "method", "lot_id", "batch", "group", "report", "date", "laboratory", "remarks")
_ROLE_OF_FIELD = {
    **{f"inspections.{name}": name for name in (*FIGURES, *EXTRA_COUNTS, *_TEXTS, *COUNTS[:3])},
    **{f"part.{name}": name for name in PART_FIELDS if name != "rating"},
    "inspections.lots": "lots",
    "inspections.accepted": "result",
    "inspections.condition": "conditions",
    "part.rated_voltage_v": "rating",
    "lot.date_code": "date_code",
}
_LONGEST_HEADING = 70
_COUNT = re.compile(
    r"(?m)^[0-9][0-9,]*[.;,*]?(?: (?:[a-z]{3}|\().*)?$|(?<![\w.])[0-9]+ ?/ ?[0-9]+(?![\w.])"
)
_READ_POINT = re.compile(rf"(?<![\w.])({NUMBER}) ?(h(?:ou)?rs?|h|cycles?|cyc?)\b")


@dataclass(frozen=True, slots=True, kw_only=True)
class Column:
    """A column of counts may be for one `lot`, `part`, `test` or read point."""

    index: int
    header: str
    role: str
    lot: str = ""
    part: str = ""
    test: str = ""
    read_point: tuple[str, Decimal] | None = None

    @property
    def label(self) -> object:
        return self.lot or self.part or self.test or self.read_point


@cache
def vocabulary() -> headers.Vocabulary:
    """The exact headers that every reader knows."""
    return headers.Vocabulary(
        headers.Column(
            path,
            "number",
            FIGURES.get(
                role, "V" if role == "rating" else "pF" if role == "capacitance_pf" else ""
            ),
            (path.partition(".")[2], *headers.synonyms(path)),
        )
        for path, role in _ROLE_OF_FIELD.items()
    )


@cache
def _patterns(stage: str) -> list[tuple[str, re.Pattern[str]]]:
    return [(role, either(found)) for role, found in rules()["columns"][stage].items()]


def bare_words(header: str) -> str:
    return one_line(re.sub(r"[^\w/#%]|_", " ", plain(without_marks(header))))


@cache
def header_words() -> frozenset[str]:
    """The words that a header may have without saying more than what its column holds."""
    spellings = headers.synonyms(*_ROLE_OF_FIELD)
    return plain_words("headers").union(plain_words("prose"), *map(words_in, spellings))


@lru_cache(maxsize=1024)
def may_hide_unit(header: str) -> bool:
    """Whether a header may give a unit that is not known, as 'Duration (weeks)' does."""
    inside = " ".join(re.findall(r"[(\[]([^()]*)[)\]]", without_marks(header)))
    is_odd = re.search("[0-9]", inside) or not words_in(inside) <= header_words()
    return bool(is_odd) or says("odd_unit", header)


@lru_cache(maxsize=1024)
def order_in(header: str) -> str:
    """The part of a header that gives the order of a cell's figures, as Failed/Tested does."""
    text = re.sub(r"(?i)/\s?(lot|batch)\b", "", without_marks(header))
    pieces = [one_line(text), *text.split("\n")]
    return next((piece for piece in pieces if roles_in(piece)), "")


@lru_cache(maxsize=4096)
def role_of(header: str) -> str:
    """What a header says that its column holds, or ''."""
    text = bare_words(header)
    if not text or len(text) > _LONGEST_HEADING:
        return ""
    outer, _, inner = header.partition("(")
    if inner and says("allowance", inner) and role_of(outer) == "samples":
        return "samples"  # As in 'Samples (failures allowed)'.
    if role := next((role for role, found in _patterns("first") if found.search(text)), ""):
        return role
    if order_in(header):
        return "result"
    if match := vocabulary().match(one_line(without_marks(header))):
        return _ROLE_OF_FIELD[match.column.name]
    return next((role for role, found in _patterns("then") if found.search(text)), "")


@lru_cache(maxsize=4096)
def headed(header: str) -> Column:
    column = Column(index=0, header=header, role=role_of(header))
    text = one_line(without_marks(header))
    if len(text) > _LONGEST_HEADING or column.role in UNREAD:
        return column
    counted = replace(column, role=column.role if column.role in COUNTS else "result")
    if (lot := pattern("lot_heading").search(text)) and not PER_LOT.search(text):
        # 'Lot 1' is a place in the table, and 'Lot A2641' an identity.
        name = lot[1] if len(lot[1]) > 2 else f"Lot {lot[1]}"
        return replace(counted, lot=name, read_point=headed(text.replace(lot[0], "")).read_point)
    point = _READ_POINT.search(plain(text))
    rest = _READ_POINT.sub("", plain(text)).strip(" @()")
    if (
        point
        and len(rest.split()) < 4
        and (column.role in COUNTS or rest in ("", "at", "after") or role_of(rest) == "hours")
    ):
        name = "hours" if point[2][0] == "h" else "cycles"
        return replace(counted, read_point=(name, to_number(point[1])))
    return column


def under(span: str, below: str) -> str:
    """The header of a column, from its own and from one that spans it and others."""
    joined = f"{span}\n{below}".strip()
    is_label = headed(span).label or names.kinds_of(span) or any(map(is_code, span.split()))
    is_plan = role_of(joined) == "plan" or PER_LOT.search(span) or says("total", span)
    return joined if is_label or is_plan or not role_of(below) or headed(below).label else below


@lru_cache(maxsize=4096)
def is_figure(text: str) -> bool:
    """Whether a cell is a count or a verdict."""
    bare = one_line(plain(without_marks(text)))
    return len(bare) < 30 and bool(_figure().fullmatch(bare))


def has_count(text: str) -> bool:
    """Whether a cell begins with a count or holds a pair, as '77 pcs' and 'Lot 1: 0/77' do."""
    return bool(_COUNT.search(text)) or (is_figure(text) and bool(re.search("[0-9]", text)))


@cache
def _figure() -> re.Pattern[str]:
    verdict = any_of((words("yes") | words("no") | words("zero")) - {"n", "y", "no"})
    count = r"(?:n ?= ?)?[0-9][0-9,]*(?: ?(?:/|of|x) ?[0-9][0-9,]*)*(?: ?\([0-9]+\))?"
    thing = any_of(words("counted_things") | words("counts_failures") | words("counts_lots"))
    return re.compile(
        rf"(?:{verdict}\W*)?{count}(?: ?{thing}\.?)?(?:\W*{verdict})?\)?|{verdict}|n/a"
    )


def is_heading(text: str) -> bool:
    """Whether a text could be a header, or one line of a header."""
    if len(text.split()) > 7 or re.search(r": *\S", text):
        return False
    column = headed(text)
    if re.match(r"[^a-zA-Z]*[0-9]", text) and not column.label:
        return False
    if says("standard", text) and column.role == "method":
        return False
    return bool(column.role) or says("heading_word", text)


def can_span(text: str) -> bool:
    """Whether a text could be the upper half of a header."""
    return ":" not in text and (is_heading(text) or names.is_only_name(text))


def is_header(cells: Sequence[str]) -> bool:
    """Whether cells could head a table of tests."""
    filled = [cell for cell in cells if cell]
    if len(filled) < 2 or _has_values(filled):
        return False
    tests = sum(map(names.is_name, filled))
    is_across = tests > 1 and 2 * tests >= len(filled) - 2 and not any(map(is_figure, filled))
    if is_across and not names.is_name(cells[0]):
        return bool(role_of(filled[0])) or (not cells[0] and tests == len(filled))
    if any(names.is_name(cell) and role_of(cell) in ("", "test") for cell in filled[:2]):
        return _is_under_name(filled)
    return _names_columns(filled, cells[0])


def _has_values(filled: list[str]) -> bool:
    """Whether a row is one of results, or of labels and their values."""
    if filled[0].endswith(":") and not all(cell.endswith(":") for cell in filled[:3]):
        return True  # Only in a header do labels stand side by side.
    if any(is_figure(cell) and not is_heading(cell) and not cell.isdigit() for cell in filled):
        return True
    # A condition and its value: Time, 1000 h.
    return len(filled) == 2 and role_of(filled[0]) in FIGURES and bool(headed(filled[1]).read_point)


def _roles(filled: list[str]) -> list[str]:
    found = (headed(cell).role for cell in filled if is_heading(cell) or _is_long_heading(cell))
    return [role.replace("detail", "test") for role in found]


def _is_under_name(filled: list[str]) -> bool:
    """A test's name may stand in the corner, beside the headers of its lots or read points."""
    are_headings = all(
        (is_heading(cell) and not re.search("[0-9]", cell)) or headed(cell).label
        for cell in filled[1:]
    )
    has_counts = {"samples", "failures"} & {*_roles(filled)} or headed(filled[-1]).label
    return len(filled) > 2 and are_headings and bool(has_counts)


def _names_columns(filled: list[str], corner: str) -> bool:
    """Whether most cells are headers, and they say both what was tested and how."""
    roles = _roles(filled)
    known, codes = {*roles} - {""}, sum(map(is_code, filled))
    is_mostly_known = 2 * (sum(map(bool, roles)) + codes) > len(filled) or len(known) > 3
    if not is_mostly_known or any(cell.isdigit() and len(cell) < 3 for cell in filled):
        return False
    has_subject = known & {"test", "part_number", "lot_id", "number"} or not role_of(corner)
    if not has_subject and (len(known) < 3 or filled[0][0].islower()):
        return False
    if "test" in known and (codes > 1 or (len(filled) > 2 and known & {*FIGURES, "lots"})):
        return True
    return bool(known & {*COUNTS, "conditions", "requirement", "method"}) and len(roles) > 1


def _is_long_heading(text: str) -> bool:
    """Whether a text is a heading with a condition or the like on further lines."""
    return "\n" in text and is_heading(text.partition("\n")[0])


def is_code(text: str) -> bool:
    """Whether a header could be a lot's or a part's number."""
    return bool(re.fullmatch(r"(?=.*[0-9])(?![0-9.]{1,4}(C|V|VDC)$)[A-Z0-9#][A-Z0-9./-]+", text))


def without_roles(header: str) -> str:
    counted = words("counts_failures") | words("counts_samples") | words("counts_passed")
    return re.sub(rf"\b{any_of(counted | words('counted_things'))}\b", " ", plain(header))
