"""Splitting a page's content into instructions, several times faster than pdfminer does.

Anything unusual, such as a picture within the content, is left to pdfminer.
"""

import re
from typing import Any

from pdfminer.psparser import LIT

Instruction = tuple[str, list[Any]]
"""The name of pdfminer's method for an operator, and its operands."""

_TOKEN = re.compile(
    rb"""[-+.0-9]+                                    # A number
    | /?[^\s\0()<>\[\]{}/%]+                          # An operator or a name
    | \( (?: [^()\\]++ | \\. | \([^()\\]*\) )*+ \)    # A string
    | << | >> | <[0-9A-Fa-f\s]*>                      # A dictionary, or a string in hexadecimal
    | %[^\r\n]* | [^\s\0]""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(rb"\\([0-7]{1,3}|\r\n|.)", re.DOTALL)
_ESCAPED = {b"n": b"\n", b"r": b"\r", b"t": b"\t", b"b": b"\b", b"f": b"\f"}
_ESCAPED |= dict.fromkeys((b"\r\n", b"\r", b"\n"), b"")
_METHOD = str.maketrans({"*": "_a", '"': "_w", "'": "_q"})


def instructions(content: bytes) -> list[Instruction] | None:
    """`1 0 m` as `[("do_m", [1.0, 0.0])]`, or None if the content is unusual."""
    try:
        return _parsed(content)
    except (ValueError, IndexError):
        return None


def _parsed(content: bytes) -> list[Instruction]:
    found: list[Instruction] = []
    operands: list[Any] = []
    outer: list[list[Any]] = []
    for token in _TOKEN.findall(content):
        first = token[0]
        if first in b"0123456789-+.":
            operands.append(float(token))
        elif token in (b"[", b"<<"):
            outer.append(operands)
            operands = []
        elif token in (b"]", b">>"):
            outer[-1].append(operands)
            operands = outer.pop()
        elif first in b"(</":
            operands.append(_operand(token))
        elif token == b"BI" or first in b"){}>":
            raise ValueError(token)
        elif first != ord("%") and not outer:
            found.append((f"do_{token.decode().translate(_METHOD)}", operands))
            operands = []
    if outer:
        raise ValueError("an array is left open")
    return found


def _operand(token: bytes) -> Any:
    if len(token) < 2 or (token[0] == ord("/") and b"#" in token):
        raise ValueError(token)
    if token[0] == ord("<"):
        return bytes.fromhex(token[1:-1].decode())
    if token[0] == ord("("):
        return _ESCAPE.sub(_unescaped, token[1:-1])
    return LIT(token[1:].decode())


def _unescaped(found: re.Match[bytes]) -> bytes:
    code = found[1]
    return bytes([int(code, 8) % 256]) if code[0] in b"01234567" else _ESCAPED.get(code, code)
