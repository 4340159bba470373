"""Which column a header names, and in what unit."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from checker.common.resources import RULES
from checker.common.schemas import load_yaml
from checker.tables import units, values
from checker.tables.numbers import PLAIN, Convention
from checker.tables.values import CellKind

_LONGEST_HEADER = 120
_NEARNESS = 0.86
_BREAK = re.compile(r"[\s_,/:(\[-]+|(?=[%°])")
_BRACKETS = re.compile(r"[(\[].*")
# What may follow a header, in brackets, without changing its meaning.
_HARMLESS = frozenset(
    {"eia", "inch", "in", "imperial", "eiainch", "inchcode", "yn", "yesno", "truefalse"}
    | {"pcs", "units", "count", "n", "optional", "avg", "average", "nominal", "nom"}
    | {"yyww", "yyyymmdd", "ddmmyyyy", "mmddyyyy"}
)


class Cell(NamedTuple):
    """A cell's text, with the unit of a bare number and the header above it."""

    text: str
    unit: str = ""
    header: str = ""
    convention: Convention = PLAIN


Reader = Callable[[Cell], Any]


@dataclass(frozen=True, slots=True)
class Column:
    """A column that a caller wants.

    Its name and synonyms may end in a unit (`grain_size_um`, `time hours`) or be one (`hours`).
    Numbers are converted to `unit`, a symbol of tables.units. `assumed` is the unit of a bare
    number under a header that gives none. A `reader` replaces tables.values. Two columns of one
    name must agree, unless they are `prose`, which is joined.
    """

    name: str
    kind: CellKind = "text"
    unit: str = ""
    synonyms: tuple[str, ...] = ()
    assumed: str = ""
    reader: Reader | None = None
    prose: bool = False

    def read(self, text: str, unit: str, header: str, convention: Convention) -> Any:
        """A cell's value, None if it is unknown, or a ValueError."""
        if self.reader:
            return self.reader(Cell(text, unit, header, convention))
        return values.read(text, self.kind, self.unit, unit, convention)


@dataclass(frozen=True, slots=True)
class Match:
    """`unit` is the symbol that the header gives, or ''."""

    column: Column
    unit: str = ""


def synonyms(*fields: str) -> tuple[str, ...]:
    """The headers that rules/headers.yaml gives for fields such as `part.chip_size`."""
    return tuple(header for field in fields for header in _synonyms().get(field, ()))


@cache
def _synonyms() -> dict[str, list[str]]:
    return dict(load_yaml(RULES / "headers.yaml", "headers"))


def key(text: str) -> str:
    """A header without its case, spacing and punctuation."""
    plain = unicodedata.normalize("NFKC", text.replace("º", "°")).casefold()
    plain = plain.replace("μ", "u").replace("%", "percent").replace("#", "no")
    return "".join(filter(str.isalnum, plain))


class Vocabulary:
    """The columns of one kind of table. `chosen` gives a column, by name, its only header.

    `preferred` pairs of a name and a header come before all other spellings. `otherwise` is asked
    about a header that none of them matches.
    """

    def __init__(
        self,
        columns: Iterable[Column],
        chosen: Mapping[str, str] | None = None,
        *,
        preferred: Iterable[tuple[str, str]] = (),
        otherwise: Callable[["Vocabulary", str], Match | None] | None = None,
    ) -> None:
        self._otherwise = otherwise
        self.columns = {column.name: column for column in columns}
        self._matches: dict[str, Match | None] = {}
        self._known: dict[str, Match] = {}
        chosen = chosen or {}
        self._learn([(self.columns[name], header) for name, header in preferred], chosen)
        spellings = [
            *((self.columns[name], header) for name, header in chosen.items()),
            *((c, c.name) for c in self.columns.values() if c.name not in chosen),
            *((c, s) for c in self.columns.values() if c.name not in chosen for s in c.synonyms),
        ]
        self._learn(spellings, chosen)

    def _learn(self, spellings: list[tuple[Column, str]], chosen: Mapping[str, str]) -> None:
        stems = []
        for column, spelling in spellings:
            stem, unit = _stem_and_unit(spelling, column)
            self._known.setdefault(key(spelling) or spelling, Match(column, unit))
            if key(stem) and column.name not in chosen:
                stems.append((key(stem), Match(column)))
        for stem, match in stems:
            self._known.setdefault(stem, match)

    def match(self, header: str) -> Match | None:
        if not header or len(header) > _LONGEST_HEADER:
            return None
        if header not in self._matches:
            if len(self._matches) > 10_000:
                self._matches.clear()
            found = self._match(header)
            if not found and self._otherwise:
                found = self._otherwise(self, header)
            self._matches[header] = found
        return self._matches[header]

    def lists(self, header: str) -> bool:
        """Whether a header is one of the known spellings, and not just taken to mean a column."""
        return bool(self._match(header))

    def nearest(self, header: str) -> Column | None:
        """The column that an unmatched header looks like: misspelt, or with an unknown unit."""
        from difflib import get_close_matches

        header = header[:_LONGEST_HEADER]
        for spelling in (key(header), key(_BRACKETS.sub("", header))):
            if near := get_close_matches(spelling, self._known, n=1, cutoff=_NEARNESS):
                return self._known[near[0]].column
        return None

    def _match(self, header: str) -> Match | None:
        if whole := self._known.get(key(header) or header):
            return whole
        for head, tail in _splits(header):
            found = self._known.get(key(head))
            if not found:
                continue
            if unit := units.symbol(tail, found.column.unit):
                return Match(found.column, unit) if found.unit in ("", unit) else None
            if key(tail) in _HARMLESS and header.endswith((")", "]")):
                return found
        return None


def _splits(header: str) -> Iterator[tuple[str, str]]:
    """Each way to cut a header into a name and what may be its unit, longest unit first."""
    for gap in _BREAK.finditer(header, 1):
        tail = header[gap.end() :].strip(" \n)]:*").replace("_", " ")
        if tail:
            yield header[: gap.start()], tail.removeprefix("in ")


def _stem_and_unit(spelling: str, column: Column) -> tuple[str, str]:
    for head, tail in (("", spelling), *_splits(spelling)):
        if unit := units.symbol(tail, column.unit):
            return head, unit
    return "", ""
