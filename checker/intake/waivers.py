"""The buyer's file of waivers."""

import dataclasses
from decimal import Decimal
from pathlib import Path
from typing import Any

from checker.common import yamltree
from checker.common.errors import InputError, Problem
from checker.common.formatting import quoted, suggestion
from checker.common.yamltree import Node
from checker.engine.judging.waivers import Waiver
from checker.tables import limits, values
from checker.tables.encoding import decode

_FIELDS = tuple(field.name for field in dataclasses.fields(Waiver))
_OPTIONAL = ("reference", "accepts")


def read_waivers(path: Path | str) -> tuple[Waiver, ...]:
    """The waivers in a YAML or JSON file. An InputError holds everything wrong with it."""
    file = str(path)
    text, doubts = decode(limits.read_file(Path(path)), file)
    if doubts:
        # A waiver's words are printed on a signed report, so they are not guessed at.
        raise InputError(Problem("is not UTF-8. Save it as UTF-8.", file, doubts[0].line))
    reader = _Reader(file)
    documents = yamltree.parse(text, file, reader.problems)
    waivers = reader.waivers([document for document in documents if not document.is_null])
    if reader.problems:
        raise InputError(*sorted(reader.problems, key=lambda problem: problem.line or 0))
    return waivers


class _Reader:
    def __init__(self, file: str) -> None:
        self._file = file
        self.problems: list[Problem] = []

    def waivers(self, documents: list[Node]) -> tuple[Waiver, ...]:
        top = documents[0].value if len(documents) == 1 else None
        if not isinstance(top, dict):
            self._refuse("is not a waivers file, which is one document with a list, waivers.", 1)
            return ()
        self._check_keys(top, ("format", "waivers"), "a waivers file")
        if "format" in top and top["format"].value != "1":
            self._refuse("this release reads format 1 only.", top["format"].line, "format")
        listing = top.get("waivers")
        if not listing or not (listing.is_null or isinstance(listing.value, list)):
            self._refuse("must be a list of waivers.", (listing or documents[0]).line, "waivers")
        if not listing or not isinstance(listing.value, list):
            return ()
        waivers = []
        lines: dict[str, int] = {}
        for node in listing.value:
            if waiver := self._waiver(node):
                if first := lines.get(waiver.id.casefold()):
                    message = f"{quoted(waiver.id)} is also the id of the waiver on line {first}."
                    self._refuse(message, node.line, "id")
                lines.setdefault(waiver.id.casefold(), node.line)
                waivers.append(waiver)
        return tuple(waivers)

    def _waiver(self, node: Node) -> Waiver | None:
        if not isinstance(node.value, dict):
            self._refuse("a waiver must hold fields, each written as name: value.", node.line)
            return None
        self._check_keys(node.value, _FIELDS, "a waiver")
        found: dict[str, Any] = {}
        for name in _FIELDS:
            member = node.value.get(name, Node("", node.line))
            try:
                found[name] = _value(member, name)
            except ValueError as error:
                self._refuse(str(error), member.line, name)
        return Waiver(**found) if len(found) == len(_FIELDS) else None

    def _check_keys(self, members: dict[str, Node], known: tuple[str, ...], what: str) -> None:
        for name, node in members.items():
            if name not in known:
                self._refuse(f"is not a field of {what}.{suggestion(name, known)}", node.line, name)

    def _refuse(self, message: str, line: int, name: str | None = None) -> None:
        self.problems.append(Problem(message, self._file, line, name))
        if len(self.problems) > limits.MAX_ERRORS:
            raise limits.past_limit(limits.MAX_ERRORS, "errors", self._file)


def _value(node: Node, name: str) -> values.Value | float | None:
    if not isinstance(node.value, str):
        raise ValueError("must be a single value.")
    value = (
        None if node.is_null else values.read(node.value, "date" if name == "expires" else "text")
    )
    if value is None and name not in _OPTIONAL:
        raise ValueError("must be given.")
    if name == "accepts" and type(typed := node.plain()) in (int, Decimal):
        return float(typed)
    return value
