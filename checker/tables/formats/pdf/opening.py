"""Opening a PDF within the limits."""

import io
import logging
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import PDFStream, resolve1
from pdfminer.psparser import PSLiteral
from pdfminer.utils import decode_text

from checker.common.errors import InputError, Problem
from checker.tables import limits

MAX_PAGES = 200

_STREAM = re.compile(rb"(?<!end)stream\r?\n")

# It complains of faults in fonts and colours that do not touch the text.
logging.getLogger("pdfminer").setLevel(logging.ERROR)


@contextmanager
def opened(data: bytes, file: str) -> Iterator[tuple[PDFDocument, list[PDFPage]]]:
    """A PDF and its pages. A password, damage or a limit is an InputError, then or later."""
    _check_unpacked_size(data, file)
    try:
        pdf = PDFDocument(PDFParser(io.BytesIO(data)))
        declared = resolve1(resolve1(pdf.catalog["Pages"]).get("Count", 0))
        pages = list(islice(PDFPage.create_pages(pdf), MAX_PAGES + 1))
        if max(declared, len(pages)) > MAX_PAGES:
            raise limits.past_limit(MAX_PAGES, "pages", file)
        yield pdf, pages
    except InputError:
        raise
    except Exception as error:
        # On a damaged file, pdfminer raises errors of many types.
        if isinstance(error, PDFEncryptionError):
            message = "is protected by a password. Ask for a copy without one."
        else:
            message = "cannot be read as a PDF: it is damaged or cut short. Ask for it again."
        raise InputError(Problem(message, file)) from None


def _check_unpacked_size(data: bytes, file: str) -> None:
    """pdfminer unpacks a stream whole, so measure first. It never unpacks pictures."""
    room, view = limits.MAX_UNPACKED_BYTES, memoryview(data)
    end = 0
    while found := _STREAM.search(data, end):
        start, end = found.end(), data.find(b"endstream", found.end())
        if end < 0:
            return
        if re.search(rb"/Subtype\s*/Image", data[max(0, start - 400) : start].split(b"obj")[-1]):
            continue
        room -= inflated_size(bytes(view[start:end]), room)
        if room < 0:
            raise limits.past_limit(limits.MAX_UNPACKED_BYTES // 10**6, "MB when unpacked", file)


def inflated_size(packed: bytes, most: int) -> int:
    """How large deflated data is when unpacked. Counting stops soon after `most`."""
    unpacker, size = zlib.decompressobj(), 0
    try:
        while packed and size <= most and not unpacker.eof:
            size += len(unpacker.decompress(packed, 2**20))
            packed = unpacker.unconsumed_tail
    except zlib.error:
        pass
    return size


def dictionary(value: Any) -> dict[str, Any]:
    """A dictionary of the PDF with its references followed, or an empty one."""
    value = resolve1(value)
    return {key: resolve1(item) for key, item in value.items()} if isinstance(value, dict) else {}


def array(value: Any) -> list[Any]:
    """An array of the PDF with its references followed, or an empty one."""
    value = resolve1(value)
    return [resolve1(item) for item in value] if isinstance(value, list) else []


def string(value: Any) -> str:
    """A string, name or stream of the PDF as text. Anything else is empty."""
    value = resolve1(value)
    if isinstance(value, PDFStream):
        value = value.get_data()
    if isinstance(value, PSLiteral):
        value = value.name
    if isinstance(value, bytes):
        is_utf8 = value.startswith(b"\xef\xbb\xbf")
        return value[3:].decode(errors="replace") if is_utf8 else decode_text(value)
    return value if isinstance(value, str) else ""
