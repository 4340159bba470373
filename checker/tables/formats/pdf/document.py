"""Reading a PDF or a picture file into blocks and passages, as a person would see it."""

import hashlib
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

from pdfminer.pdftypes import resolve1
from PIL import Image

from checker.common.errors import InputError
from checker.common.formatting import first_few
from checker.tables.formats.pdf import asides, hidden, pictures
from checker.tables.formats.pdf.annotations import paint_annotations
from checker.tables.formats.pdf.canvas import Box, Canvas, holds
from checker.tables.formats.pdf.layout import Arranged, Layout
from checker.tables.formats.pdf.opening import opened
from checker.tables.formats.pdf.page import Drawing, Phrase, drawing_of, flat, lines_of, phrases_of
from checker.tables.formats.pdf.painting import Painter
from checker.tables.formats.pdf.rendering import Renderer
from checker.tables.formats.pdf.rows import Block, Hints
from checker.tables.formats.pdf.scans import has_ocr
from checker.tables.formats.pdf.scans.files import MAX_PIXELS, picture_pages, too_many_pixels
from checker.tables.sheets import Passage

if TYPE_CHECKING:
    from checker.tables.formats.pdf.scans.reading import Scan

Progress = Callable[[int, int], None]

SCANNED = (
    "Its figures were read from a scan. Compare each of them with the page, and look there for "
    "stamps and handwriting."
)
NEEDS_OCR = "Reading it needs the extra ocr: pip install 'path/to/bmecheck[ocr]'."

# Pixels to the point: for telling what is seen, and for OCR.
_COARSE, _FINE = 2.0, 300 / 72
_MARKS_OF_A_TABLE = 20  # A logo has fewer letters.
_PAGE_LENGTH = 842  # Points. A picture file is taken to be of A4's length.


@dataclass(slots=True)
class Document:
    blocks: list[Block] = field(default_factory=list)
    passages: list[Passage] = field(default_factory=list)
    """All text that is in no block, what is in doubt, and the pictures."""
    recognised: list[int] = field(default_factory=list)
    """Pages that were read by OCR, in whole or in part."""
    unread_scan: Passage | None = None
    """The passage that says which scans could not be read, and why."""


def read_pdf(data: bytes, file: str, hints: Hints, progress: Progress | None = None) -> Document:
    """The tables and text of a PDF. A password, damage or a limit is an InputError."""
    reader = _Reader(hints)
    with opened(data, file) as (_, pages), closing(Renderer(data)) as renderer:
        painter = Painter(pages, file)
        for index, page in enumerate(pages):
            reader.page = index + 1
            canvas = painter.paint(page)
            for text, is_doubt in paint_annotations(page, painter):
                reader.add([text], is_doubt=is_doubt)
            _check_pixels(canvas, file)
            reader.read_page(canvas, partial(renderer.render, index, canvas.box))
            if reader.page in reader.document.recognised:
                renderer.close()
            if progress:
                progress(reader.page, len(pages))
    return reader.finish()


def read_picture(data: bytes, file: str, hints: Hints, progress: Progress | None) -> Document:
    """The tables and text of a PNG, JPEG, GIF or TIFF file. Damage or a limit is an InputError."""
    reader = _Reader(hints)
    reader.add(["A picture"], sha256=hashlib.sha256(data).hexdigest())
    for reader.page, (image, pages) in enumerate(picture_pages(data, file), 1):
        reader.read_scanned_page(partial(_same, image), max(image.size) / _PAGE_LENGTH, [])
        if progress:
            progress(reader.page, pages)
    return reader.finish()


def _same(image: Image.Image) -> Image.Image:
    return image


def _check_pixels(canvas: Canvas, file: str) -> None:
    for picture in (shape.picture for shape in canvas.shapes if shape.picture is not None):
        wide, tall = (resolve1(picture.get_any((key, key[0]), 0)) for key in ("Width", "Height"))
        if wide * tall > MAX_PIXELS:
            raise too_many_pixels(file)


def _scan(image: Image.Image, scale: float, fewest_marks: int = 1) -> "Scan":
    try:
        from checker.tables.formats.pdf.scans.reading import read_scan

        return read_scan(image, scale, fewest_marks)
    except (ImportError, FileNotFoundError) as error:
        raise InputError(f"The extra ocr is damaged ({error}). Install it again.") from None


class _Reader:
    def __init__(self, hints: Hints) -> None:
        self.document, self.page = Document(), 1
        self._hints, self._layout = hints, Layout(hints)
        self._without_table: set[str] = set()
        self._passages: dict[tuple[str, bool, str], list[int]] = {}
        self._unread: list[int] = []

    def add(self, texts: Iterable[str], *, is_doubt: bool = False, sha256: str = "") -> None:
        for text in texts:
            self._note(self._passages.setdefault((text, is_doubt, sha256), []))

    def finish(self) -> Document:
        """The document, with what is repeated on many pages given once."""
        document = self.document
        for (text, is_doubt, sha256), pages in self._passages.items():
            document.passages.append(Passage(text, _named(pages), is_doubt, sha256))
        if document.recognised:
            document.passages.append(Passage(SCANNED, _named(document.recognised), is_doubt=True))
        if self._unread:
            why = "No text could be made out in it." if has_ocr() else NEEDS_OCR
            text = f"A scan or a picture was not read. {why}"
            document.unread_scan = Passage(text, _named(self._unread), is_doubt=True)
            document.passages.append(document.unread_scan)
        return document

    def read_page(self, canvas: Canvas, render: Callable[..., Image.Image]) -> None:
        """`render` takes a box, a scale and what is to be shown."""
        asides.mark_asides(canvas.glyphs)
        hidden.mark_unseen(canvas, partial(render, canvas.box, _COARSE))
        found = pictures.pictures_of(canvas)
        for picture in found:
            self.add(["A picture"], sha256=picture.sha256)
        scans = [p for p in found if self._may_hold_text(p, canvas, render)]
        is_scanned = any(pictures.is_whole_page(picture, canvas) for picture in scans)
        is_scanned = is_scanned or pictures.has_no_usable_text(canvas)
        upright, angle = canvas.box, asides.main_angle(canvas)
        boxes = [canvas.turned_box(picture.box, angle) for picture in scans]
        canvas.turn(angle)
        drawing, phrases, sideways = self._text_of(canvas)
        if is_scanned:
            scale = min(_FINE, 3500 / max(upright))
            self.read_scanned_page(partial(render, upright, scale), scale, [*phrases, *sideways])
            return
        blocks: list[Block] = []
        for picture, box in zip(scans, boxes, strict=True):
            if not has_ocr():
                if pictures.is_surely_a_scan(box, canvas, phrases):
                    self._note(self._unread)
            elif tables := self._read_part(render(picture.box, _FINE), picture, box):
                blocks += tables
                under = [p for p in phrases if holds(box, p.centre, p.middle)]
                phrases = [p for p in phrases if not holds(box, p.centre, p.middle)]
                self._add_unmatched(under, " ".join(c for b in tables for r in b.rows for c in r))
        self._add_doubts([*phrases, *sideways])
        self._keep(
            self._layout.arrange(self.page, canvas.height, drawing, phrases, sideways), blocks
        )

    def _may_hold_text(
        self, picture: pictures.Picture, canvas: Canvas, render: Callable[..., Image.Image]
    ) -> bool:
        """A letterhead or a logo is looked at only on its first page."""
        if picture.sha256 in self._without_table:
            return False
        if pictures.may_hold_text(picture, canvas, partial(render, picture.box, _COARSE)):
            return True
        self._without_table.add(picture.sha256)
        return False

    def _text_of(self, canvas: Canvas) -> tuple[Drawing, list[Phrase], list[Phrase]]:
        """A page's rules, level phrases and sideways phrases. Its other text becomes passages."""
        hidden.mark_struck(canvas)
        drawing = drawing_of(canvas.shapes)
        level = [glyph for glyph in canvas.glyphs if not glyph.angle and not glyph.is_aside]
        others = [glyph for glyph in canvas.glyphs if glyph.angle or glyph.is_aside]
        sideways = [glyph for glyph in others if glyph.angle != 180 and not glyph.is_aside]
        loose = [glyph for glyph in others if glyph.angle == 180 or glyph.is_aside]
        self.add(asides.runs_of([glyph for glyph in loose if not glyph.fault]))
        unseen = asides.runs_of([glyph for glyph in loose if glyph.fault])
        self.add((f'"{text}" is hidden or struck out.' for text in unseen), is_doubt=True)
        if cropped := asides.runs_of(canvas.cropped):
            self.add([f'"{" | ".join(cropped)}" is cut off, and is not shown.'], is_doubt=True)
        turned = list(asides.sideways_phrases(sideways, canvas, drawing.vertical))
        return drawing, phrases_of(level, drawing.vertical), turned

    def read_scanned_page(
        self, image: Callable[[], Image.Image], scale: float, own: list[Phrase]
    ) -> None:
        """Read a whole page by OCR. Its `own` text gives no value, since it may not be seen."""
        scan = _scan(image(), scale) if has_ocr() else None
        self.add(scan.asides if scan else [])
        if scan and scan.phrases:
            self._note(self.document.recognised)
            self._add_doubts(scan.phrases)
            self._keep(self._layout.arrange(self.page, scan.height, scan.drawing, scan.phrases), [])
        elif not scan or not scan.is_blank:
            self._note(self._unread)
        self._add_unmatched(own, " ".join(phrase.text for phrase in scan.phrases) if scan else "")

    def _read_part(self, image: Image.Image, picture: pictures.Picture, box: Box) -> list[Block]:
        """The blocks of a picture within a page, if it holds a table. Other text is a passage."""
        scan = _scan(image, image.width / (picture.box[2] - picture.box[0]), _MARKS_OF_A_TABLE)
        self.add(scan.asides)
        arranged = Layout(self._hints).arrange(self.page, scan.height, scan.drawing, scan.phrases)
        rows = [row for block in arranged.blocks if block.is_table for row in block.rows]
        if len(rows) < 2 or not any(self._hints.is_heading(cell) for row in rows for cell in row):
            self._without_table.add(picture.sha256)
            read = flat(lines_of(scan.phrases))
            words = [phrase.text for phrase in read if not phrase.fault and phrase.text[1:]]
            self.add([f"In a picture: {' '.join(words)}"] if words else [])
            return []
        self._note(self.document.recognised)
        self._add_doubts(scan.phrases)
        self.add(arranged.others)
        for block in arranged.blocks:
            block.top = box[1] + block.top / scan.height * (box[3] - box[1])
        return arranged.blocks

    def _note(self, pages: list[int]) -> None:
        if self.page not in pages:
            pages.append(self.page)

    def _keep(self, arranged: Arranged, more: list[Block]) -> None:
        self.document.blocks += sorted([*arranged.blocks, *more], key=lambda block: block.top)
        self.add(arranged.others)

    def _add_unmatched(self, phrases: list[Phrase], recognised: str) -> None:
        """The text over or under a scan, where OCR did not see the same."""
        seen = "".join(recognised.split())
        unmatched = [phrase for phrase in phrases if "".join(phrase.text.split()) not in seen]
        shown = lines_of(phrase for phrase in unmatched if not phrase.fault)
        self.add(" ".join(phrase.text for phrase in line) for line in shown)
        self._add_doubts(unmatched)

    def _add_doubts(self, phrases: list[Phrase]) -> None:
        """One passage for each kind of fault on the page."""
        faults: dict[str, list[str]] = {}
        for line in lines_of(phrase for phrase in phrases if phrase.fault):
            for phrase in line:
                faults.setdefault(phrase.fault, []).append(phrase.text)
        self.add((f'"{" | ".join(texts)}" {why}' for why, texts in faults.items()), is_doubt=True)


def _named(pages: list[int]) -> str:
    return f"page{'s' * (len(pages) > 1)} {first_few([str(page) for page in pages], 5)}"
