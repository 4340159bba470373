"""Holding YAML to one of the JSON Schemas in schemas/, with errors that name the line.

Importing and running jsonschema would be half of a cold check. So scripts/generate_schemas.py
validates the shipped files and lists their stamps, and a file with a stamp is taken as it is.
A file that was added or edited has none, and is validated each time.
"""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from checker.common import yamltree
from checker.common.errors import InputError, Problem
from checker.common.formatting import listed, quoted, suggestion
from checker.common.resources import SCHEMAS

STAMPS = SCHEMAS / "validated.txt"

Fault = tuple[str, tuple[str | int, ...]]
"""A message, and the keys that lead to its place."""

_TYPE_WORDS = {
    "object": "a mapping of keys",
    "array": "a list",
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "true or false",
    "null": "empty",
}


def load_yaml(
    path: Path, schema: str, further_faults: Callable[[Any], Iterable[Fault]] = lambda _: ()
) -> Any:
    """A file's data if it meets schemas/SCHEMA.schema.json, or an InputError with every fault.

    `further_faults` is given data that meets the schema, to find what a schema cannot.
    """
    content = path.read_bytes()
    return validated(_root(content, str(path)), content, str(path), schema, further_faults)


def validated(
    root: yamltree.Node,
    content: bytes,
    file: str,
    schema: str,
    further_faults: Callable[[Any], Iterable[Fault]],
) -> Any:
    """As `load_yaml`, for `content` that is already parsed as `root`."""
    data = root.plain()
    if is_validated(digest(content), schema):
        return data
    if faults := list(schema_faults(data, schema)) or list(further_faults(data)):
        raise InputError(
            *(
                Problem(message, file, root.line_of(keys), ".".join(map(str, keys)) or None)
                for message, keys in faults
            )
        )
    return data


def schema_faults(data: Any, schema: str, definition: str | None = None) -> Iterator[Fault]:
    """What is wrong with `data` under a schema, or under one of its definitions."""
    for error in _validator(schema, definition).iter_errors(data):
        path = tuple(error.absolute_path)
        if error.validator == "additionalProperties":
            known = error.schema.get("properties", {})
            for key in error.instance:
                if key not in known:
                    yield f"is not a known key here.{suggestion(key, known)}", (*path, key)
        elif error.validator == "type":
            types = error.validator_value
            words = [_TYPE_WORDS[name] for name in ([types] if isinstance(types, str) else types)]
            yield f"must be {listed(words, 'or')}, not {quoted(str(error.instance))}", path
        elif error.validator == "pattern" and "description" in error.schema:
            yield f"{quoted(error.instance)} must be {error.schema['description']}", path
        else:
            yield error.message[:300], path


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def stamp(content_digest: str, schema: str) -> str:
    """One content under one schema; a change to either gives another stamp."""
    return digest(content_digest.encode() + _schema_file(schema))


def is_validated(content_digest: str, schema: str) -> bool:
    """Whether this very content is shipped, and so known to meet the schema."""
    return stamp(content_digest, schema) in _stamps()


def _root(content: bytes, file: str) -> yamltree.Node:
    try:
        roots = yamltree.parse(content.decode("utf-8-sig"), file)
    except UnicodeDecodeError:
        raise InputError(Problem("is not UTF-8 text; save it as UTF-8", file)) from None
    if len(roots) != 1:
        raise InputError(Problem("must hold exactly one YAML document", file))
    return roots[0]


@cache
def _stamps() -> frozenset[str]:
    return frozenset(STAMPS.read_text(encoding="utf-8").split())


@cache
def _schema_file(schema: str) -> bytes:
    return (SCHEMAS / f"{schema}.schema.json").read_bytes()


@cache
def _validator(schema: str, definition: str | None) -> Any:
    from jsonschema import Draft202012Validator

    whole = json.loads(_schema_file(schema))
    part = {"$defs": whole.get("$defs"), "$ref": f"#/$defs/{definition}"}
    return Draft202012Validator(part if definition else whole)
