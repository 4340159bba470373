"""The files within a PDF: those of a portfolio, and attachments."""

from collections.abc import Iterator
from typing import Any

from pdfminer.pdfdocument import PDFDocument
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream

from checker.common.errors import InputError, Problem
from checker.tables import limits
from checker.tables.formats.pdf.opening import array, dictionary, inflated_size, opened, string

MAX_EMBEDDED_FILES = 200

_TEXT_FILTERS = {"ASCII85Decode", "ASCIIHexDecode"}


def embedded_files(data: bytes, file: str) -> list[tuple[str, bytes]]:
    """The name and bytes of each file within a PDF, or an InputError.

    A name is the vendor's own text. It may be given twice, and must never be used as a path.
    """
    files: list[tuple[str, bytes]] = []
    with opened(data, file) as (pdf, pages):
        for name, stream in attachments(pdf, pages):
            if len(files) == MAX_EMBEDDED_FILES:
                raise limits.past_limit(MAX_EMBEDDED_FILES, "files within it", file)
            files.append((name, _unpacked(stream, f"{file}/{name}")))
            if sum(len(content) for _, content in files) > limits.MAX_UNPACKED_BYTES:
                most = limits.MAX_UNPACKED_BYTES // 10**6
                raise limits.past_limit(most, "MB when unpacked", file)
    return files


def attachments(pdf: PDFDocument, pages: list[PDFPage]) -> Iterator[tuple[str, PDFStream]]:
    """Each file that is attached to the document or to a page, once."""
    tree = dictionary(pdf.catalog.get("Names")).get("EmbeddedFiles")
    pinned = [dictionary(note).get("FS") for page in pages for note in array(page.annots)]
    seen = set()
    for entry in map(dictionary, [*_leaves(tree), *array(pdf.catalog.get("AF")), *pinned]):
        streams = dictionary(entry.get("EF"))
        stream = streams.get("UF") or streams.get("F")
        if isinstance(stream, PDFStream) and stream.objid not in seen:
            seen.add(stream.objid)
            yield string(entry.get("UF") or entry.get("F")) or f"attachment {len(seen)}", stream


def _leaves(tree: Any) -> Iterator[Any]:
    """The values of a name tree, which in a damaged file may hold itself."""
    waiting, seen = [tree], set()
    while waiting:
        if id(node := waiting.pop()) not in seen:
            seen.add(id(node))
            yield from array(dictionary(node).get("Names"))[1::2]
            waiting += reversed(array(dictionary(node).get("Kids")))


def _unpacked(stream: PDFStream, file: str) -> bytes:
    """A stream's bytes. They are measured before they are unpacked."""
    filters = [string(name) for name, _ in stream.get_filters()]
    wrappers = filters[:-1] if filters[-1:] == ["FlateDecode"] else filters
    if set(wrappers) - _TEXT_FILTERS:
        message = "is packed in a way that cannot be read. Ask for it as a file of its own."
        raise InputError(Problem(message, file))
    packed = PDFStream({"Filter": [n for n, _ in stream.get_filters()[: len(wrappers)]]}, b"")
    packed.rawdata, packed.decipher = stream.rawdata, stream.decipher
    packed.objid, packed.genno = stream.objid, stream.genno
    if inflated_size(packed.get_data(), limits.MAX_FILE_BYTES) > limits.MAX_FILE_BYTES:
        raise limits.past_limit(limits.MAX_FILE_BYTES // 10**6, "MB", file)
    return stream.get_data()
