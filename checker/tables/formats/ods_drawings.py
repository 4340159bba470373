"""What an ODS sheet shows outside its cells: page headers, prompts, charts and pictures."""

import hashlib
import posixpath
from collections.abc import Iterable, Iterator

from checker.tables.formats.number_formats import words_in_date
from checker.tables.formats.page_headers import is_worded
from checker.tables.formats.zipped_xml import Attributes, Event, Package
from checker.tables.sheets import Book

_FIELDS = {"page-number", "page-count", "sheet-name", "date", "time", "title", "file-name"}
_SPACES = ("s", "tab", "line-break", "/p")
_FILES = {"image": "picture", "object-ole": "embedded file"}
_COPIES = "ObjectReplacements/"
"""A chart comes with a picture of itself, in this folder."""
_BARE_SHAPES = {"line", "connector", "polyline", "path", "polygon"}


class Drawings:
    """Takes note of the styles before the sheets, and adds to each sheet what it uses of them."""

    def __init__(self, package: Package, book: Book) -> None:
        self.words_in_dates: set[str] = set()
        """What the file's formats for dates and times add to them."""
        self._package = package
        self._book = book
        self._pages: dict[str, list[tuple[str, str]]] = {}
        self._page_of: dict[str, str] = {}
        self._prompts: dict[str, str] = {}
        self._page = self._validation = ""

    def note(self, tag: str, attributes: Attributes, events: Iterator[Event]) -> None:
        """An element outside the sheets. What is within it may be taken from `events`."""
        name = attributes.get("style:name", "")
        if tag == "master-page":
            self._page = name
        elif tag == "style" and "style:master-page-name" in attributes:
            self._page_of[name] = attributes["style:master-page-name"]
        elif tag == "content-validation":
            self._validation = attributes.get("table:name", "")
        elif tag == "help-message":
            texts = (attributes.get("table:title", ""), *_texts(events, tag))
            self._prompts[self._validation] = " ".join(texts)
        elif tag in ("date-style", "time-style"):
            literals = (text for end, _, text in _within(events, tag) if end == "/text")
            self.words_in_dates |= {text.strip() for text in literals if words_in_date(text)}
        elif (kind := tag.partition("-")[0]) in ("header", "footer") and self._page:
            sections = filter(is_worded, _texts(events, tag))
            if attributes.get("style:display") != "false":
                self._pages.setdefault(self._page, []).extend((kind, text) for text in sections)
        elif tag == "/master-page":
            self._page = ""

    def add_page(self, table_style: str) -> None:
        for kind, text in self._pages.get(self._page_of.get(table_style, "Default"), ()):
            self._book.add_passage(text, f"page {kind}")

    def add_prompt(self, attributes: Attributes, cell: str) -> None:
        """A prompt is given once, at the first cell that has it."""
        name = attributes["table:content-validation-name"]
        self._book.add_passage(self._prompts.pop(name, ""), "prompt", cell)

    def add(self, tag: str, attributes: Attributes, text: str, cell: str) -> None:
        """An element within a cell, or among a sheet's shapes."""
        book, part = self._book, posixpath.normpath(attributes.get("xlink:href", ""))
        if tag in _BARE_SHAPES:
            book.add_shape("", cell)
        elif tag == "/binary-data":
            book.add_picture("picture", cell, hashlib.sha256(text.encode()).hexdigest())
        elif tag == "object" and (content := f"{part}/content.xml") in self._package:
            book.add_picture("chart", cell, self._package.digest(content))
            for title in _titles(self._package.events(content)):
                book.add_passage(title, "chart", cell)
        elif tag in _FILES and part in self._package and not part.startswith(_COPIES):
            book.add_picture(_FILES[tag], cell, self._package.digest(part))


def _within(events: Iterable[Event], name: str) -> Iterator[Event]:
    for event in events:
        yield event
        if event[0] == f"/{name}":
            return


def _texts(events: Iterator[Event], name: str) -> list[str]:
    """An element's text without its fields: one for each region, in a header that has them."""
    regions = [""]
    for tag, _, text in _within(events, name):
        if tag[1:] not in _FIELDS:
            regions[-1] += text + (" " if tag in _SPACES else "")
        if tag.startswith("/region-"):
            regions.append("")
    return regions


def _titles(events: Iterator[Event]) -> Iterator[str]:
    """A chart's paragraphs, without its table, which is a copy of cells."""
    for tag, _, _ in events:
        if tag in ("p", "table"):
            texts = _texts(events, tag)
            yield from texts if tag == "p" else ()
