"""The zipped XML that XLSX and ODS workbooks are made of, read as a stream."""

import hashlib
import io
import re
import zipfile
from collections.abc import Iterator
from typing import IO
from xml.parsers import expat

from checker.tables import limits

Attributes = dict[str, str]
Event = tuple[str, Attributes, str]
"""An element's name and attributes, or '/name' at its end; and the text just before that tag."""

LINE = "#line"

_MANIFEST = "META-INF/manifest.xml"
# The extensions that Excel itself knows, by their usual prefixes.
_KNOWN_EXTENSION = re.compile(r"(x1[0-9]|xr|xdr14|a1[0-9]|c1[0-9]|cx|sle|tsle)\w*|v")
_MAX_PARTS = 10_000
_MAX_XML_DEPTH = 100
_CHUNK_BYTES = 1 << 16
_LONGEST_TAG_OR_TEXT = 32 * _CHUNK_BYTES


class Package:
    """Anything malformed raises the error of the library that met it, or a ValueError."""

    def __init__(self, data: bytes, file: str) -> None:
        self.file = file
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        parts = self._archive.infolist()
        if len(parts) > _MAX_PARTS:
            raise limits.past_limit(_MAX_PARTS, "parts inside it", file)
        self._parts = {part.filename.replace("\\", "/").casefold(): part for part in parts}
        if len(self._parts) < len(parts):
            raise ValueError("two of its parts have one name")
        self._unpacked = 0
        self._digests: dict[str, str] = {}

    def __contains__(self, name: str) -> bool:
        return name.casefold() in self._parts

    def is_encrypted(self) -> bool:
        """Whether the archive, or the OpenDocument file that it is, needs a password."""
        manifest = self.events(_MANIFEST) if _MANIFEST in self else ()
        is_locked = any(part.flag_bits & 1 for part in self._parts.values())
        return is_locked or any(tag == "encryption-data" for tag, _, _ in manifest)

    def events(self, name: str) -> Iterator[Event]:
        """The tags of one XML part, named without their namespace prefix."""
        with self._open(name) as stream:
            yield from xml_events(stream, self.file)

    def read(self, name: str) -> bytes:
        with self._open(name) as stream:
            return stream.read()

    def digest(self, name: str) -> str:
        """A part's SHA-256."""
        if (key := name.casefold()) not in self._digests:
            digest = hashlib.sha256()
            with self._open(name) as stream:
                while chunk := stream.read(_CHUNK_BYTES):
                    digest.update(chunk)
            self._digests[key] = digest.hexdigest()
        return self._digests[key]

    def within(self, *folders: str) -> list[str]:
        """The names of the parts in these folders, which are given in lower case."""
        return [name for name in self._parts if name.startswith(folders) and name[-1] != "/"]

    def _open(self, name: str) -> IO[bytes]:
        if name not in self:
            raise ValueError(f"its part {name} is missing")
        part = self._parts[name.casefold()]
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("it is packed in a way that spreadsheets do not use")
        # zipfile never unpacks more than the size that a part declares.
        self._unpacked += part.file_size
        if self._unpacked > limits.MAX_UNPACKED_BYTES:
            raise limits.past_limit(limits.MAX_UNPACKED_BYTES // 10**6, "MB unpacked", self.file)
        return self._archive.open(part)


def xml_events(stream: IO[bytes], file: str, *, with_lines: bool = False) -> Iterator[Event]:
    """The tags of an XML document, within the limits on depth and length, and with no entities.

    `with_lines` adds each element's line to its attributes, under LINE.
    """
    collector = _LineCollector() if with_lines else _Collector()
    waiting = 0
    while chunk := stream.read(_CHUNK_BYTES):
        collector.parser.Parse(chunk)
        waiting = 0 if collector.events else waiting + len(chunk)
        if waiting > _LONGEST_TAG_OR_TEXT:
            raise limits.past_limit(limits.MAX_CELL_LENGTH, "characters in a cell", file)
        yield from collector.take()
    collector.parser.Parse(b"", True)
    yield from collector.take()


class _Branches:
    """Of the branches of an mc:AlternateContent, a spreadsheet shows the first that it knows."""

    def __init__(self) -> None:
        self._is_chosen: list[bool] = []
        self._skipped_depth = 0

    def keeps(self, event: Event) -> bool:
        tag, attributes, _ = event
        if self._skipped_depth:
            self._skipped_depth += -1 if tag[0] == "/" else 1
            return False
        if tag == "AlternateContent":
            self._is_chosen.append(False)
        elif tag == "/AlternateContent" and self._is_chosen:
            self._is_chosen.pop()
        elif tag in ("Choice", "Fallback") and self._is_chosen:
            needed = attributes.get("Requires", "").split()
            if self._is_chosen[-1] or not all(map(_KNOWN_EXTENSION.fullmatch, needed)):
                self._skipped_depth = 1
                return False
            self._is_chosen[-1] = True
        return True


class _Collector:
    def __init__(self) -> None:
        self.events: list[Event] = []
        self._text = ""
        self._ends: list[str] = []
        self._branches: _Branches | None = None
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._characters
        self.parser.StartDoctypeDeclHandler = self._doctype

    def take(self) -> list[Event]:
        """The events since the last call."""
        events, self.events = self.events, []
        return list(filter(self._branches.keeps, events)) if self._branches else events

    def _start(self, name: str, attributes: Attributes) -> None:
        if ":" in name:
            name = name.rpartition(":")[2]
            if name == "AlternateContent" and not self._branches:
                self._branches = _Branches()
        self._ends.append(f"/{name}")
        if len(self._ends) > _MAX_XML_DEPTH:
            raise ValueError(f"its XML is nested more than {_MAX_XML_DEPTH} deep")
        self.events.append((name, attributes, self._text))
        self._text = ""

    def _end(self, _name: str) -> None:
        self.events.append((self._ends.pop(), {}, self._text))
        self._text = ""

    def _characters(self, text: str) -> None:
        self._text += text

    def _doctype(self, *_declaration: object) -> None:
        raise ValueError("its XML declares a document type, which no spreadsheet does")


class _LineCollector(_Collector):
    def _start(self, name: str, attributes: Attributes) -> None:
        super()._start(name, attributes | {LINE: str(self.parser.CurrentLineNumber)})
