"""YAML as text nodes with line numbers.

The usual loader turns 0402 into 258 and NO into false, and keeps the last of two equal keys.
Here every scalar stays text, and the reader converts it by the type that it expects.
"""

import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Any

import yaml

from checker.common.errors import InputError, Problem
from checker.common.formatting import quoted

MAX_DEPTH = 32
MAX_NODES = 2_000_000
MAX_ALIASED_NODES = 100_000

_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = frozenset({"", "~", "null", "Null", "NULL"})
_NUMBER = re.compile(r"[-+]?(0|[1-9][0-9]{0,30})(\.[0-9]{1,30})?([eE][-+]?[0-9]{1,2})?")

# A long list repeats a few words, such as a test's name.
_shared = lru_cache(maxsize=256)(str)


@dataclass(slots=True)
class Node:
    """A scalar, list or mapping. A mapping's member stands on the line of its key."""

    value: "str | list[Node] | dict[str, Node]"
    line: int
    quoted: bool = False

    @property
    def is_null(self) -> bool:
        return isinstance(self.value, str) and not self.quoted and self.value in _NULLS

    def plain(self) -> Any:
        """Dicts, lists, text, ints, Decimals, booleans and None.

        0402 and NO stay text, and so does a blank: it is more often a slip than a null.
        """
        value = self.value
        if isinstance(value, dict):
            return {key: member.plain() for key, member in value.items()}
        if isinstance(value, list):
            return [member.plain() for member in value]
        return value if self.quoted else _typed(value)

    def line_of(self, path: Iterable[str | int]) -> int:
        """The line of the deepest node on `path` that exists."""
        node = self
        for step in path:
            members: Any = node.value
            keys = range(len(members)) if isinstance(members, list) else members
            if isinstance(members, str) or step not in keys:
                break
            node = members[step]
        return node.line


@lru_cache(maxsize=4096)
def _typed(text: str) -> Any:
    if found := _NUMBER.fullmatch(text):
        return Decimal(text) if found.lastindex != 1 else int(text)
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    return None if text and text in _NULLS else text


def parse(text: str, file: str, repeats: list[Problem] | None = None) -> list[Node]:
    """The documents of a YAML text.

    Repeated keys are an InputError, unless `repeats` is given to collect them in.
    """
    found: list[Problem] = [] if repeats is None else repeats
    try:
        documents = _Composer(text, file, found).documents()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        start = error.context_mark
        context = f" ({error.context} from line {start.line + 1})" if start else ""
        raise InputError(Problem(f"not valid YAML: {error.problem}{context}", file, line)) from None
    except yaml.reader.ReaderError as error:
        line = text.encode(errors="replace")[: error.position].count(b"\n") + 1
        raise InputError(Problem(f"not valid YAML: {error.reason}", file, line)) from None
    except UnicodeError:
        raise InputError(Problem("not valid YAML: it has broken characters", file)) from None
    if found and repeats is None:
        raise InputError(*found)
    return documents


class _Composer:
    """Builds nodes from the parser's events, so that limits apply before any harm is done."""

    def __init__(self, text: str, file: str, repeats: list[Problem]) -> None:
        self._next = _Parser(text).get_event
        self._file = file
        self._repeats = repeats
        self._anchors: dict[str, tuple[Node, int]] = {}
        self._nodes = 0
        self._aliased = 0

    def documents(self) -> list[Node]:
        documents = []
        while type(event := self._next()) is not yaml.StreamEndEvent:
            if type(event) is yaml.DocumentStartEvent:
                documents.append(self._node(self._next(), 0))
        return documents

    def _refusal(self, message: str, line: int) -> InputError:
        return InputError(Problem(message, self._file, line))

    def _node(self, event: Any, depth: int) -> Node:
        line = event.start_mark.line + 1
        kind = type(event)
        if kind is yaml.AliasEvent:
            return self._alias(event.anchor, line)
        before = self._nodes
        self._nodes += 1
        if self._nodes > MAX_NODES:
            raise self._refusal(f"more than {MAX_NODES:,} values; split the file", line)
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            raise self._refusal(f"the YAML tag {quoted(event.tag)} is not allowed", line)
        if kind is yaml.ScalarEvent:
            node = Node(_shared(event.value), line, bool(event.style or event.tag))
        elif depth >= MAX_DEPTH:
            raise self._refusal(f"nested more than {MAX_DEPTH} deep", line)
        elif kind is yaml.SequenceStartEvent:
            members = []
            while type(member := self._next()) is not yaml.SequenceEndEvent:
                members.append(self._node(member, depth + 1))
            node = Node(members, line)
        else:
            node = Node(self._mapping(depth + 1), line)
        if event.anchor:
            self._anchors[event.anchor] = (node, self._nodes - before)
        return node

    def _mapping(self, depth: int) -> dict[str, Node]:
        members: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        while type(event := self._next()) is not yaml.MappingEndEvent:
            key, line = self._key(event, depth), event.start_mark.line + 1
            member = self._node(self._next(), depth)
            member.line = line
            if key == "<<" and isinstance(member.value, dict) and not merged:
                merged = member.value
            elif key in members:
                message = f"given twice; the first is on line {members[key].line}"
                self._repeats.append(Problem(message, self._file, line, key))
            else:
                members[sys.intern(key)] = member
        return merged | members if merged else members

    def _key(self, event: Any, depth: int) -> str:
        is_scalar = type(event) is yaml.ScalarEvent
        if is_scalar and not (event.tag or event.anchor):  # Nearly all are like this.
            text: str = event.value
            return text
        self._nodes -= is_scalar  # A key is not kept as a node.
        key = self._node(event, depth)
        if not isinstance(key.value, str):
            raise self._refusal("a key must be a plain word", key.line)
        return key.value

    def _alias(self, anchor: str, line: int) -> Node:
        if anchor not in self._anchors:
            raise self._refusal(f"the alias {quoted(anchor)} names nothing above it", line)
        node, size = self._anchors[anchor]
        self._nodes += size
        self._aliased += size
        if self._aliased > MAX_ALIASED_NODES:
            raise self._refusal(f"aliases repeat more than {MAX_ALIASED_NODES:,} values", line)
        if _height(node) > MAX_DEPTH:
            raise self._refusal(f"nested more than {MAX_DEPTH} deep", line)
        return Node(node.value, line, node.quoted)


def _height(node: Node) -> int:
    if isinstance(node.value, str):
        return 0
    members = node.value.values() if isinstance(node.value, dict) else node.value
    return 1 + max(map(_height, members), default=0)
