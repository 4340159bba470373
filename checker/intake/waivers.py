"""The buyer's file of waivers and standing texts."""

import dataclasses
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from checker.common import yamltree
from checker.common.errors import InputError, Problem
from checker.common.formatting import quoted, suggestion
from checker.common.yamltree import Node
from checker.engine.judging.waivers import Waiver
from checker.lots.remarks.accepting import StandingText
from checker.tables import limits, values
from checker.tables.encoding import decode

_OPTIONAL = {Waiver: ("reference", "accepts"), StandingText: ("part_number", "lot_id")}
_Entry = TypeVar("_Entry", Waiver, StandingText)


class WaiversFile(NamedTuple):
    waivers: tuple[Waiver, ...] = ()
    standing_texts: tuple[StandingText, ...] = ()


def read_waivers(path: Path | str) -> WaiversFile:
    """What a YAML or JSON file grants. An InputError holds everything wrong with it."""
    file = str(path)
    text, doubts = decode(limits.read_file(Path(path)), file)
    if doubts:
        # A waiver's words are printed on a signed report, so they are not guessed at.
        raise InputError(Problem("is not UTF-8. Save it as UTF-8.", file, doubts[0].line))
    reader = _Reader(file)
    documents = yamltree.parse(text, file, reader.problems)
    found = reader.read([document for document in documents if not document.is_null])
    if reader.problems:
        raise InputError(*sorted(reader.problems, key=lambda problem: problem.line or 0))
    return found


class _Reader:
    def __init__(self, file: str) -> None:
        self._file = file
        self.problems: list[Problem] = []

    def read(self, documents: list[Node]) -> WaiversFile:
        top = documents[0].value if len(documents) == 1 else None
        if not isinstance(top, dict):
            self._refuse("is not a waivers file, which is one document with a list, waivers.", 1)
            return WaiversFile()
        self._check_keys(top, ("format", "waivers", "remarks"), "a waivers file")
        if "format" in top and top["format"].value != "1":
            self._refuse("this release reads format 1 only.", top["format"].line, "format")
        if not top.keys() & {"waivers", "remarks"}:
            self._refuse("must be a list of waivers.", documents[0].line, "waivers")
        waivers = self._list(top, "waivers", Waiver, "waiver")
        lines: dict[str, int] = {}
        for line, waiver in waivers:
            if first := lines.get(waiver.id.casefold()):
                message = f"{quoted(waiver.id)} is also the id of the waiver on line {first}."
                self._refuse(message, line, "id")
            lines.setdefault(waiver.id.casefold(), line)
        texts = self._list(top, "remarks", StandingText, "standing text")
        return WaiversFile(tuple(w for _, w in waivers), tuple(text for _, text in texts))

    def _list(
        self, top: dict[str, Node], name: str, kind: type[_Entry], noun: str
    ) -> list[tuple[int, _Entry]]:
        """The sound entries of one list, each with its line."""
        listing = top.get(name)
        if not listing or listing.is_null:
            return []
        if not isinstance(listing.value, list):
            self._refuse(f"must be a list of {noun}s.", listing.line, name)
            return []
        return [(node.line, e) for node in listing.value if (e := self._entry(node, kind, noun))]

    def _entry(self, node: Node, kind: type[_Entry], noun: str) -> _Entry | None:
        if not isinstance(node.value, dict):
            self._refuse(f"a {noun} must hold fields, each written as name: value.", node.line)
            return None
        names = tuple(field.name for field in dataclasses.fields(kind))
        self._check_keys(node.value, names, f"a {noun}")
        found: dict[str, Any] = {}
        for name in names:
            member = node.value.get(name, Node("", node.line))
            try:
                found[name] = _value(member, name, is_optional=name in _OPTIONAL[kind])
            except ValueError as error:
                self._refuse(str(error), member.line, name)
        return kind(**found) if len(found) == len(names) else None

    def _check_keys(self, members: dict[str, Node], known: tuple[str, ...], what: str) -> None:
        for name, node in members.items():
            if name not in known:
                self._refuse(f"is not a field of {what}.{suggestion(name, known)}", node.line, name)

    def _refuse(self, message: str, line: int, name: str | None = None) -> None:
        self.problems.append(Problem(message, self._file, line, name))
        if len(self.problems) > limits.MAX_ERRORS:
            raise limits.past_limit(limits.MAX_ERRORS, "errors", self._file)


def _value(node: Node, name: str, *, is_optional: bool) -> values.Value | float | None:
    if not isinstance(node.value, str):
        raise ValueError("must be a single value.")
    value = (
        None if node.is_null else values.read(node.value, "date" if name == "expires" else "text")
    )
    if value is None and not is_optional:
        raise ValueError("must be given.")
    if name == "accepts" and type(typed := node.plain()) in (int, Decimal):
        return float(typed)
    return value
