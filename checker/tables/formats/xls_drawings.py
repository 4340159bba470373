"""What an XLS sheet shows outside its cells, from the records that xlrd passes over ([MS-XLS])."""

import hashlib
import struct
from collections.abc import Iterator
from typing import Any

from xlrd.biffh import unpack_string, unpack_unicode, unpack_unicode_update_pos

from checker.tables.formats.page_headers import sections_of
from checker.tables.sheets import Book

_BOF, _EOF, _SHEET, _CONTINUE = 0x809, 0x0A, 0x85, 0x3C
_HEADER, _FOOTER, _OTHER_HEADERS = 0x14, 0x15, 0x89C
_OBJECT, _TEXT, _CHART_TEXT, _VALIDATION = 0x5D, 0x1B6, 0x100D, 0x1BE
_PICTURES, _DRAWING, _BACKGROUND, _HEADER_PICTURE = 0xEB, 0xEC, 0xE9, 0x866
_GROUP, _DROP_DOWN, _COMMENT = 0x00, 0x14, 0x19
_CHART_SHEET = 2
_EXCEL_97 = 80


class Records:
    """`workbook` is xlrd's, opened on demand."""

    def __init__(self, workbook: Any, book: Book) -> None:
        self._workbook = workbook
        self._book = book
        self._pictures = hashlib.sha256()
        self._starts: dict[str, int] = {}
        self.chart_sheets: list[str] = []
        # A file older than Excel 5 is read whole, and xlrd keeps none of its bytes.
        for code, data in self._from(workbook.base) if workbook.mem else ():
            if code == _SHEET and len(data) > 6:
                start, _, kind = struct.unpack_from("<IBB", data)
                name = self._string(data, 6, 1)
                self._starts[name] = workbook.base + start
                self.chart_sheets += [name] if kind == _CHART_SHEET else []
            elif code == _PICTURES:
                self._pictures.update(data)

    def add_to(self, name: str) -> None:
        """Add a sheet's passages to the newest sheet of the book."""
        book, drawn = self._book, self._pictures.copy()
        unread, kind = int(name in self.chart_sheets), None
        is_new = self._workbook.biff_version >= _EXCEL_97
        for code, data in self._from(self._starts[name]) if name in self._starts else ():
            if code in (_HEADER, _FOOTER) and data:
                self._add_header(self._string(data, 0, 2), code == _FOOTER)
            elif code == _OTHER_HEADERS:
                self._add_other_headers(data)
            elif code == _OBJECT:
                kind = int.from_bytes(data[4:6], "little")
                unread += kind not in (_GROUP, _DROP_DOWN, _COMMENT)
            elif code == _TEXT and kind != _COMMENT and (text := _text_of_shape(data)):
                book.add_passage(text, "text box")
                unread -= 1
            elif code == _CHART_TEXT and len(data) > 3:
                book.add_passage(self._string(data, 2, 1), "chart")
            elif code == _VALIDATION and is_new:
                book.add_passage(_prompt(data), "prompt")
            elif code in (_DRAWING, _BACKGROUND, _HEADER_PICTURE):
                drawn.update(data)
                unread += code != _DRAWING
        if unread > 0:
            book.add_picture("picture, chart or shape", "", drawn.hexdigest())

    def _add_header(self, coded: str, is_footer: bool) -> None:
        for section in sections_of(coded):
            self._book.add_passage(section, "page footer" if is_footer else "page header")

    def _add_other_headers(self, data: bytes) -> None:
        """Those of even pages and of the first page: four lengths, and then the texts."""
        at = 38
        for index, length in enumerate(struct.unpack_from("<4H", data, 30) if data[at:] else ()):
            if length:
                coded, at = unpack_unicode_update_pos(data, at, 2)
                self._add_header(coded, index % 2 == 1)

    def _string(self, data: bytes, at: int, length_bytes: int) -> str:
        if self._workbook.biff_version >= _EXCEL_97:
            return str(unpack_unicode(data, at, length_bytes))
        return str(unpack_string(data, at, self._workbook.encoding, 1))

    def _from(self, at: int) -> Iterator[tuple[int, Any]]:
        """The records up to the end of a sheet, with those of its charts.

        A text's record is given as the list of those that continue it.
        """
        memory, end = self._workbook.mem, self._workbook.base + self._workbook.stream_len
        depth, last = 0, 0
        text: list[bytes] = []
        while at + 4 <= end:
            code, size = struct.unpack_from("<HH", memory, at)
            data, at = memory[at + 4 : at + 4 + size], at + 4 + size
            last = last if code == _CONTINUE else code
            if text and code != _CONTINUE:
                yield _TEXT, text
                text = []
            if last == _TEXT:
                text.append(data)
            elif code != _CONTINUE or last in (_PICTURES, _DRAWING):
                yield last, data
            depth += (code == _BOF) - (code == _EOF)
            if depth <= 0:
                return


def _text_of_shape(records: list[bytes]) -> str:
    """The first record has the length. Each later one says whether its characters are wide."""
    length, text = int.from_bytes(records[0][10:12], "little"), ""
    for data in records[1:]:
        if len(text) < length:
            text += data[1:].decode("utf-16-le" if data[:1] == b"\1" else "latin-1", "replace")
    return text[:length].strip()


def _prompt(data: bytes) -> str:
    """A validation has the titles of its prompt and of its error, and then their texts."""
    texts, at = [], 4
    for _ in range(3):
        text, at = unpack_unicode_update_pos(data, at, 2)
        texts.append(text.strip("\0"))
    return f"{texts[0]} {texts[2]}"
