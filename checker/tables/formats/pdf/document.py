"""Opening a PDF within the limits, and reading its pages into blocks."""

import io
import logging
import re
import zlib
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import pdfplumber
from pdfminer.pdfdocument import PDFEncryptionError
from pdfminer.pdftypes import resolve1

from checker.common.errors import InputError, Problem
from checker.tables import limits
from checker.tables.formats.pdf.clipping import ClippedPage
from checker.tables.formats.pdf.page import Phrase, Rule, drawing_of, is_level, lines_of, phrases_of
from checker.tables.formats.pdf.rows import Block, Hints
from checker.tables.formats.pdf.ruled import ruled_tables
from checker.tables.formats.pdf.unruled import UnruledReader

MAX_PAGES = 200
MAX_PAGE_BYTES = 2_000_000
MAX_CONTENT_BYTES = 10_000_000

_STREAM = re.compile(rb"(?<!end)stream\r?\n")
_HIDDEN_TEXT = re.compile(rb"\b3\s+Tr\b")
_PAGE_NUMBER = re.compile(r"(?i)\b(page|sheet|p\.) ?[0-9]+( ?(of|/) ?[0-9]+)?|^-? ?[0-9]+ ?-?$")
_CAPTION = re.compile(r"(?i)table\b|.*\b(results?|summary)\b")
_TYPED_RULE = re.compile(r"[-=_─═+ ]{4,}")
_MARGIN = 0.09
_LARGE_PICTURE = 0.08
_FEW_LETTERS = 150

# It complains of faults in fonts and colours that do not touch the text.
logging.getLogger("pdfminer").setLevel(logging.ERROR)


@dataclass(slots=True)
class Document:
    blocks: list[Block] = field(default_factory=list)
    scans: list[int] = field(default_factory=list)
    """Pages that are a picture, or hold one under a table's caption."""
    pictures: list[int] = field(default_factory=list)
    """Pages with any large picture."""


def read_pdf(
    data: bytes, file: str, hints: Hints, progress: Callable[[int, int], None] | None = None
) -> Document:
    """The tables and text of a PDF. A password, damage or a limit is an InputError."""
    _check_unpacked_size(data, file)
    try:
        with pdfplumber.open(io.BytesIO(data)) as pdf:
            _check_pages(pdf, file)
            return _read(pdf, hints, progress)
    except InputError:
        raise
    except Exception as error:
        # On a damaged file, pdfminer raises errors of many types.
        if any(isinstance(cause, PDFEncryptionError) for cause in (error, *error.args)):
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
        unpacker, rest = zlib.decompressobj(), bytes(view[start:end])
        try:
            while rest and room >= 0 and not unpacker.eof:
                room -= len(unpacker.decompress(rest, 2**20))
                rest = unpacker.unconsumed_tail
        except zlib.error:
            continue
        if room < 0:
            raise limits.past_limit(limits.MAX_UNPACKED_BYTES // 10**6, "MB when unpacked", file)


def _check_pages(pdf: Any, file: str) -> None:
    declared = resolve1(resolve1(pdf.doc.catalog["Pages"]).get("Count", 0))
    if declared > MAX_PAGES or len(pdf.pages) > MAX_PAGES:
        raise limits.past_limit(MAX_PAGES, "pages", file)
    sizes = [len(_content(page)) for page in pdf.pages]
    if max(sizes, default=0) > MAX_PAGE_BYTES:
        raise limits.past_limit(MAX_PAGE_BYTES // 10**6, "MB of text and lines on a page", file)
    if sum(sizes) > MAX_CONTENT_BYTES:
        raise limits.past_limit(MAX_CONTENT_BYTES // 10**6, "MB of text and lines", file)


def _content(page: Any) -> bytes:
    """The instructions that draw a page, with those of the forms that it places."""
    placed = map(
        resolve1, (resolve1((page.page_obj.resources or {}).get("XObject")) or {}).values()
    )
    forms = [form for form in placed if getattr(form.get("Subtype"), "name", "") == "Form"]
    streams = [*map(resolve1, page.page_obj.contents), *forms]
    return b"".join(stream.get_data() for stream in streams if stream)


def _read(pdf: Any, hints: Hints, progress: Callable[[int, int], None] | None) -> Document:
    document, unruled = Document(), UnruledReader(hints)
    margins: set[tuple[int, str]] = set()
    for stored in pdf.pages:
        page = _upright(pdf, ClippedPage(pdf, stored.page_obj, stored.page_number))
        drawing = drawing_of(page)
        phrases = phrases_of(page, drawing.vertical)
        if _is_scan(page, phrases, document):
            page.close()
            continue
        ruled, rest = ruled_tables(page, drawing, phrases, hints)
        for dashes in [phrase for phrase in rest if _TYPED_RULE.fullmatch(phrase.text)]:
            drawing.horizontal.append(Rule(dashes.middle, dashes.left, dashes.right))
            rest.remove(dashes)
        ruled = [block for block in ruled if not _is_running(block, margins, hints)]
        rest = _without_running_text(rest, page.height, margins, hints)
        found = [*ruled, *unruled.blocks(page.page_number, rest, drawing, ruled)]
        document.blocks += sorted(found, key=lambda block: block.top)
        page.close()
        if progress:
            progress(page.page_number, len(pdf.pages))
    return document


def _upright(pdf: Any, page: Any) -> Any:
    """The page, turned if its text was laid on its side."""
    turns = Counter(0 if is_level(c) else 90 if c["matrix"][1] > 0 else 270 for c in page.chars)
    if not (turn := max(turns, key=lambda angle: turns[angle], default=0)):
        return page
    page.page_obj.rotate = page.page_obj.attrs["Rotate"] = (page.rotation + turn) % 360
    return ClippedPage(pdf, page.page_obj, page.page_number)


def _is_scan(page: Any, phrases: list[Phrase], document: Document) -> bool:
    """Note a page's pictures. Text that was recognised in a scan is a guess, and is not read."""
    share = sum(image["width"] * image["height"] for image in page.images) / (
        page.width * page.height
    )
    if share < _LARGE_PICTURE:
        return False
    document.pictures.append(page.page_number)
    is_recognised = share > 0.7 and bool(_HIDDEN_TEXT.search(_content(page)))
    is_bare = sum(len(phrase.text) for phrase in phrases) < _FEW_LETTERS
    is_captioned = any(
        0 < image["top"] - phrase.middle < 5 * phrase.size and _CAPTION.match(phrase.text)
        for image in page.images
        for phrase in phrases
        if image["width"] > page.width / 3
    )
    if is_recognised or is_captioned or (is_bare and share > 0.4):
        document.scans.append(page.page_number)
    return is_recognised


def _is_running(block: Block, seen: set[tuple[int, str]], hints: Hints) -> bool:
    """Whether a box is the document's title block, which an earlier page had too."""
    cells = [cell for row in block.rows for cell in row]
    key = round(block.top), _PAGE_NUMBER.sub("", " ".join(cells))
    is_repeated = key in seen
    seen.add(key)
    return (
        is_repeated
        and not any(map(hints.is_header, block.rows))
        and not any(map(hints.is_name, cells))
    )


def _without_running_text(
    phrases: list[Phrase], height: float, seen: set[tuple[int, str]], hints: Hints
) -> list[Phrase]:
    """Without page numbers, and what an earlier page had at the same place in its margin."""
    kept = []
    for line in lines_of(phrases):
        if not _MARGIN < line[0].middle / height < 1 - _MARGIN:
            words = _PAGE_NUMBER.sub("", " ".join(phrase.text for phrase in line)).strip()
            key = round(line[0].middle), words
            is_table = any(hints.is_heading(p.text) or hints.is_figure(p.text) for p in line[1:])
            is_table = is_table or hints.is_heading(words)
            if not words or (key in seen and not is_table):
                continue
            seen.add(key)
            if not is_table and line[0].middle > height / 2 and len(line) > 1:
                line = [phrase for phrase in line if not _PAGE_NUMBER.fullmatch(phrase.text)]
        kept += line
    return kept
