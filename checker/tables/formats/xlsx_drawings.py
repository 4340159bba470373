"""What an XLSX sheet shows outside its cells: comments, text boxes, charts and pictures."""

import html
import re
from collections.abc import Iterator

from checker.tables.formats.xlsx_parts import links_in, position, rich_text
from checker.tables.formats.zipped_xml import Event, Package
from checker.tables.sheets import Book, cell_name

# What Excel puts before a threaded comment, for its older versions.
_THREAD_NOTICE = re.compile(r"\[Threaded comment\].*?Comment:\s*", re.DOTALL)
_WITH_TEXT = ("chart", "chartEx", "chartUserShapes", "diagramData")
_EMBEDDED = ("oleObject", "package")


def add_drawings(package: Package, sheet: str, book: Book) -> None:
    """Add to the newest sheet all that its part links to."""
    # The older form of a threaded comment goes first, since it holds the whole thread.
    for link in sorted(links_in(package, sheet), key=lambda link: link.kind == "threadedComment"):
        if link.target not in package:
            continue
        if link.kind == "comments":
            _add_comments(package.events(link.target), book)
        elif link.kind == "threadedComment":
            _add_threads(package.events(link.target), book)
        elif link.kind == "drawing":
            _add_shapes(package, link.target, book)
        elif link.kind == "vmlDrawing":
            _add_controls(package, link.target, book)
        elif link.kind in _EMBEDDED:
            book.add_picture("embedded file", "", package.digest(link.target))
        elif link.kind == "image":
            book.add_picture("picture", "", package.digest(link.target))


def _add_comments(events: Iterator[Event], book: Book) -> None:
    for tag, attributes, _ in events:
        if tag == "comment":
            text = _THREAD_NOTICE.sub("", rich_text(events, "/comment")[0])
            book.add_comment(*position(attributes.get("ref") or "A1"), text)


def _add_threads(events: Iterator[Event], book: Book) -> None:
    line, column = 1, 0
    for tag, attributes, text in events:
        if tag == "threadedComment":
            line, column = position(attributes.get("ref") or "A1")
        elif tag == "/text":
            known = book.sheets[-1].comments.get(line, ())
            book.count_cells(len(known), line)
            if not any(" ".join(text.split()) in comment.text for comment in known):
                book.add_comment(line, column, text)


def _add_shapes(package: Package, part: str, book: Book) -> None:
    targets = {link.id: link for link in links_in(package, part) if link.target in package}
    corner: dict[str, int] = {}
    pieces: list[str] = []
    for tag, attributes, text in package.events(part):
        if tag.endswith("Anchor"):
            corner.clear()
        elif tag in ("/col", "/row") and text.strip().isdecimal():
            corner.setdefault(tag, int(text))
        cell = cell_name(corner["/row"] + 1, corner["/col"]) if len(corner) == 2 else ""
        if tag in ("/t", "/p", "br"):
            pieces.append(text if tag == "/t" else " ")
        elif tag in ("/sp", "/cxnSp"):
            book.add_shape("".join(pieces), cell)
            pieces.clear()
        for link in filter(None, (targets.get(v) for k, v in attributes.items() if ":" in k)):
            if link.kind == "image":
                book.add_picture("picture", cell, package.digest(link.target))
            elif link.kind in _WITH_TEXT:
                _add_chart(package, link.target, cell, book)


def _add_chart(package: Package, part: str, cell: str, book: Book) -> None:
    """A chart's or a diagram's own words. Its figures are copies of cells."""
    book.add_picture("chart", cell, package.digest(part))
    drawn = (link.target for link in links_in(package, part) if link.kind == "chartUserShapes")
    for name in (part, *(target for target in drawn if target in package)):
        pieces: list[str] = []
        is_copy = False
        for tag, _, text in package.events(name):
            if tag.lstrip("/") in ("strRef", "numRef", "multiLvlStrRef", "numLit"):
                is_copy = tag[0] != "/"
            elif tag == "/t" or (tag == "/v" and not is_copy):
                pieces.append(text)
            if tag in ("/p", "/v"):
                book.add_passage("".join(pieces), "chart", cell)
                pieces.clear()


def _add_controls(package: Package, part: str, book: Book) -> None:
    """The older kind of drawing: pictures in a page header, WordArt, and buttons and check boxes.

    It is HTML more than XML, and so is searched and not parsed. Comments have their boxes here.
    """
    for link in links_in(package, part):
        if link.kind == "image" and link.target in package:
            book.add_picture("picture", "", package.digest(link.target))
    markup = package.read(part).decode(errors="replace")
    for shape in re.split(r"<\w{1,10}:shape\b", markup)[1:]:
        if not re.search(r"ObjectType=.Note", shape):
            box = re.split(r"</\w{1,10}:textbox>", shape.partition(":textbox")[2])[0]
            texts = re.findall(r'\bstring="([^"]*)"', shape) + re.findall(r">([^<>]+)", box)
            ticked = " (ticked)" if ":Checked>1" in shape else ""
            if text := html.unescape(" ".join(texts)).strip():
                book.add_passage(text + ticked, "control or WordArt")
