"""The parts of an XLSX workbook beside its cells: links, styles, strings and comments."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from urllib.parse import unquote

from checker.tables.formats.number_formats import (
    Format,
    changes_meaning,
    excel_format,
    words_in_format,
)
from checker.tables.formats.rich_text import PLAIN_FONT, Font, joined
from checker.tables.formats.zipped_xml import Attributes, Event, Package

TRUE = ("1", "true")
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,7})")
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2}|FFF[EF])_")
_HEIGHTS = {"superscript": 1, "subscript": -1}


@dataclass
class Styles:
    """Each cell style's format and font. `reformatting` are conditional styles with a format."""

    formats: list[Format] = field(default_factory=list)
    fonts: list[Font] = field(default_factory=list)
    reformatting: set[int] = field(default_factory=set)
    effects: dict[int, str] = field(default_factory=dict)
    """The conditional styles that add words to a cell or strike it out, and what they do."""


class Link(NamedTuple):
    """`kind` is the last word of the link's type, such as 'drawing'."""

    id: str
    kind: str
    target: str


def links_in(package: Package, part: str) -> Iterator[Link]:
    folder, name = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    for tag, link, _ in package.events(listing) if listing in package else ():
        if tag == "Relationship":
            path = link.get("Target", "").replace("\\", "/")
            target = posixpath.normpath(posixpath.join(folder, path)).lstrip("/")
            target = target if target in package else unquote(target)
            yield Link(link.get("Id", ""), link.get("Type", "").rpartition("/")[2], target)


def links_of(package: Package, part: str) -> dict[str, str]:
    """The parts that `part` links to, by each link's id and by its kind."""
    return {key: link.target for link in links_in(package, part) for key in (link.id, link.kind)}


def read_styles(package: Package, part: str) -> Styles:
    styles = Styles()
    codes: dict[int, str] = {}
    fonts: list[Font] = []
    inside = ""
    conditional = -1
    for tag, attributes, _ in package.events(part):
        if tag.lstrip("/") in ("numFmts", "fonts", "cellXfs", "dxfs"):
            inside = tag
        elif inside == "numFmts" and tag == "numFmt":
            codes[whole(attributes, "numFmtId")] = attributes.get("formatCode", "")
        elif inside == "fonts" and tag == "font":
            fonts.append(PLAIN_FONT)
        elif inside == "fonts" and fonts:
            fonts[-1] = _font_with(fonts[-1], tag, attributes)
        elif inside == "cellXfs" and tag == "xf":
            number, font = whole(attributes, "numFmtId"), whole(attributes, "fontId")
            styles.formats.append(excel_format(number, codes.get(number)))
            styles.fonts.append(fonts[font] if font < len(fonts) else PLAIN_FONT)
        elif inside == "dxfs" and tag == "dxf":
            conditional += 1
        elif inside == "dxfs" and tag == "numFmt":
            shape = excel_format(whole(attributes, "numFmtId"), attributes.get("formatCode"))
            if changes_meaning(shape):
                styles.reformatting.add(conditional)
            if said := words_in_format(attributes.get("formatCode", "")):
                styles.effects[conditional] = f"show the words: {said}"
        elif inside == "dxfs" and tag == "strike" and attributes.get("val", "1") in TRUE:
            styles.effects.setdefault(conditional, "strike these cells out.")
    return styles


def rich_text(events: Iterator[Event], end: str) -> tuple[str, bool]:
    """A string's runs joined, and whether all are struck out.

    The pronunciation that Japanese Excel adds is left out.
    """
    runs = []
    font = PLAIN_FONT
    is_phonetic = False
    for tag, attributes, text in events:
        if tag == end:
            break
        if tag == "/t" and not is_phonetic:
            runs.append((_ESCAPE.sub(_escaped, text) if "_x" in text else text, font))
        elif tag in ("rPh", "/rPh"):
            is_phonetic = tag == "rPh"
        elif tag != "t":
            font = PLAIN_FONT if tag == "/r" else _font_with(font, tag, attributes)
    if len(runs) == 1:
        return runs[0][0].strip(), runs[0][1].is_struck
    return joined(runs), any(font.is_struck for _, font in runs)


def position(reference: str) -> tuple[int, int]:
    """The line and column of 'C7'."""
    found = _REFERENCE.fullmatch(reference)
    if not found:
        raise ValueError("it has a cell with no valid position")
    column = 0
    for letter in found[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]), column - 1


def whole(attributes: Attributes, name: str, default: int = 0) -> int:
    """An attribute's number. Some programs leave one empty."""
    text = attributes.get(name, "").strip()
    return int(text) if text.isdecimal() else default


def _escaped(code: re.Match[str]) -> str:
    return chr(int(code[1], 16))


def _font_with(font: Font, tag: str, attributes: Attributes) -> Font:
    if tag == "vertAlign":
        return font._replace(height=_HEIGHTS.get(attributes.get("val", ""), 0))
    if tag == "strike":
        return font._replace(is_struck=attributes.get("val", "1") in TRUE)
    return font
