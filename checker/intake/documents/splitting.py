"""Dividing a file into its documents, and telling which part and lot each is about.

A file may hold a certificate, a traveller and a report, on a sheet or a page each. A document
that does not name its part or lot continues the one before it.
"""

import math
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from pathlib import PurePosixPath

from checker.intake.documents.facts import (
    IDENTITY,
    PART,
    REPORT,
    Facts,
    agrees,
    description,
    only,
    undisputed,
)
from checker.intake.documents.layout.lines import Line, Source
from checker.intake.documents.layout.text import find_sections
from checker.intake.documents.statements import Statement, find_statements
from checker.intake.values.wording import says
from checker.lots.form import Form

_MOST_WORDS_OF_TITLE = 14
_OF_ORDER = ("manufacturer", "purchase_order", "supplier")
_BETWEEN_LOTS = re.compile(r" ?[,;&+] ?| and | / ")


@dataclass(slots=True, kw_only=True, eq=False)
class Document:
    """A sheet, a page, or that part of either which is about one lot."""

    lines: list[Line] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    facts: Facts = field(default_factory=dict)
    """What it says, and what it takes from the rest of its file."""
    has_table: bool = False
    is_certificate: bool = False
    borrows_lot: bool = False
    """Whether it has a title of its own, and its lot is only that of the document before it."""

    @property
    def is_of_others(self) -> bool:
        """Whether it says outright that its tests are of an earlier lot or a similar part."""
        is_labelled = any(name in self.facts for name in ("vehicle", "family", "tested_lot"))
        return not self.is_certificate and (is_labelled or self.is_titled("others_title"))

    def is_titled(self, words: str) -> bool:
        return any(says(words, title) for title in self.titles)

    def stated(self) -> Facts:
        return undisputed(s.facts for s in self.statements if not s.is_mention)


class Documents:
    """The documents of one file. `text` holds the lines that are in no table."""

    def __init__(self, source: Source, text: list[Line], form: Form) -> None:
        self.statements = list(find_statements(text, form))
        rated = (s for s in self.statements if s.label and "capacitance_pf" in s.facts)
        self.not_tests = {
            s.line for s in (*rated, *(s for s in self.statements if s.is_description))
        }
        """Lines such as 'Description: CAP CER 0.1uF', which only seem to name a test."""
        self.not_tests |= {line for line in text if says("certificate_title", line.text[:200])}
        splitter = _Splitter(text, self.statements, self.not_tests)
        for _, page in groupby(source.lines, lambda line: (line.sheet, line.page)):
            splitter.add_page(list(page))
        self.all = splitter.documents
        name = re.sub(r"[\W_]+", " ", PurePosixPath(source.file).stem)
        for document in self.all[:1]:
            document.is_certificate |= not document.has_table and says("certificate_title", name)
        for document in self.all:
            _settle_labels(document)
        _inherit(self.all)
        self._of_line = {line.index: one for one in self.all for line in one.lines}

    def at(self, line: Line) -> Document:
        return self._of_line[line.index]


class _Splitter:
    def __init__(self, text: list[Line], statements: list[Statement], not_tests: set[Line]) -> None:
        self.documents: list[Document] = []
        self._text = {line.index for line in text}
        self._said: dict[int, list[Statement]] = {}
        self._in_sections: set[int] = set()
        counted: set[int] = set()
        for section in find_sections([line for line in text if line not in not_tests]):
            self._in_sections.update(section.indexes)
            counted.update(section.indexes if section.as_table() else ())
        # Where each section has its own counts and its own lot, those are read with its test.
        lots = {
            s.facts["lot_id"] for s in statements if s.line.index in counted and "lot_id" in s.facts
        }
        for statement in statements:
            is_of_test = len(lots) > 1 and statement.line.index in counted
            if (statement.facts or statement.unread) and not is_of_test:
                self._said.setdefault(statement.line.index, []).append(statement)

    def add_page(self, lines: list[Line]) -> None:
        last_table = max((line.index for line in lines if line.index not in self._text), default=-1)
        self.documents.append(Document(titles=[lines[0].sheet] if lines[0].sheet else []))
        is_continued = bool(lines[0].page) and len(self.documents) > 1
        for line in lines:
            current = self.documents[-1]
            said = self._usable(line, current)
            named = only(undisputed(s.facts for s in said if not s.is_mention), IDENTITY)
            heads_another = line.index < last_table or (is_continued and not current.titles)
            if named and current.has_table and heads_another:
                current = self._begin_again(is_certificate=False)
            elif named and not agrees(named, current.stated(), IDENTITY):
                current = self._begin_again(current.is_certificate and not current.has_table)
            elif self._is_title(line) and _begins_document(line, current):
                self.documents.append(current := Document())
            current.lines.append(line)
            current.statements += said
            current.has_table |= line.index not in self._text
            if not current.has_table and self._is_title(line):
                current.titles.append(line.text)
            if not current.has_table and not current.is_certificate:
                latest = (*current.titles[:1], *current.titles[-1:])
                current.is_certificate = any(says("certificate_title", t) for t in latest)

    def _usable(self, line: Line, document: Document) -> list[Statement]:
        """A line's statements, without those that may be about a test or about anything."""
        is_of_test = line.index in self._in_sections and not self._is_title(line)
        is_in_head = not (document.has_table or is_of_test)
        usable = []
        for statement in self._said.get(line.index, ()):
            if statement.is_mention:
                is_usable = is_in_head or (not is_of_test and bool(only(statement.facts, PART[1:])))
            else:
                is_usable = not statement.needs_certificate or (
                    is_in_head and document.is_certificate
                )
            usable += [statement] if is_usable else []
        return usable

    def _is_title(self, line: Line) -> bool:
        if line.index not in self._text or len(line.filled) not in (1, 2):
            return False
        is_labelled = any(not s.is_mention for s in self._said.get(line.index, ()))
        is_short = len(line.text.split()) <= _MOST_WORDS_OF_TITLE
        is_sentence = line.text.endswith(".") and len(line.text.split()) > 6
        return is_short and not is_labelled and not is_sentence and line.filled[0][-1] != ":"

    def _begin_again(self, is_certificate: bool) -> Document:
        """Start a document, with the titles that stand after the last table or value."""
        before = self.documents[-1]
        moved: list[Line] = []
        while before.lines and (last := before.lines[-1]).index in self._text:
            if any(s.line is last and not s.is_mention for s in before.statements):
                break
            moved.insert(0, before.lines.pop())
        before.statements = [s for s in before.statements if s.line not in moved]
        titles = [line.text for line in moved if self._is_title(line)]
        before.titles = [title for title in before.titles if title not in titles]
        is_certificate |= any(says("certificate_title", title) for title in titles)
        self.documents.append(Document(lines=moved, titles=titles, is_certificate=is_certificate))
        return self.documents[-1]


def _begins_document(title: Line, current: Document) -> bool:
    if current.has_table:
        return says("document_title", title.text) or says("certificate_title", title.text)
    return (
        current.is_certificate and bool(current.statements) and says("own_report_title", title.text)
    )


def _settle_labels(document: Document) -> None:
    """Give each fact the meaning that it has in this kind of document."""
    stated = document.stated()
    for statement in document.statements:
        facts = statement.facts
        if document.is_certificate:
            # A certificate may cite the qualification of another lot or part, and is not about it.
            facts = {n: v for n, v in facts.items() if n not in ("vehicle", "family", "tested_lot")}
            facts = {"shipped" if n == "quantity" else n: v for n, v in facts.items()}
        # Rejects are returned too, so only most of what was received can be the lot.
        if 2 * facts.get("returned", 0) > stated.get("received", math.inf):
            facts = {"shipped": facts["returned"]}
        if "job" in facts:
            is_report = "report" not in stated and not document.is_certificate
            facts = {"report": facts["job"]} if is_report else {}
        statement.facts = facts
    own = undisputed(s.facts for s in document.statements if s.is_mention) | document.stated()
    named = {name for s in document.statements if not s.is_mention for name in s.facts}
    own = {name: value for name, value in own.items() if name not in named} | document.stated()
    if "buyers_number" in stated and "part_number" not in own:
        own["part_number"] = stated["buyers_number"]
    if "tested_lot" in own:
        own["lot_id"] = own["tested_lot"]
    if "vehicle" in own and not agrees(own, {"part_number": own["vehicle"]}, ["part_number"]):
        # The part number, lot and ratings beside a test vehicle may be those of the buyer's part.
        own = {name: value for name, value in own.items() if name not in PART[2:]}
    if "vehicle" in own:
        own["part_number"] = own["vehicle"]
    elif "family" in own and not only(own, IDENTITY):
        own = description(own["family"], least=2) | own | {"part_number": own["family"]}
    else:
        own.pop("family", None)
    document.facts = own


def _inherit(documents: list[Document]) -> None:
    """Complete each document's facts from those before it, or else from the whole file."""
    tabled = [document for document in documents if document.has_table and document.lines]
    # A PDF's last pages hold other things, such as a catalogue's other parts.
    last = tabled[-1].lines[0].page or 0 if tabled else 0
    within = [d for d in documents if d.lines and (d.lines[0].page or 0) <= last]
    whole = undisputed(
        only(d.facts, (*PART, *IDENTITY, *(() if _has_own_report(d) else REPORT))) for d in within
    )
    if len({d.facts["lot_id"] for d in within if "lot_id" in d.facts}) > 1:
        whole.pop("date_code", None)
    before = Document()
    for document in documents:
        own, taken = document.facts, _passed_on(before, document)
        if document.titles and "lot_id" not in own and "lot_id" in taken:
            document.borrows_lot = "lot_id" not in whole
        document.facts = taken | own
        if agrees(document.facts, whole, IDENTITY) and not document.is_of_others:
            names = (*PART, *IDENTITY, *(() if _has_own_report(document) else REPORT))
            document.facts = only(whole, names) | document.facts
        if document.is_certificate and before.is_certificate:
            shared = [s for s in before.statements if s.facts and s.facts.keys() <= taken.keys()]
            document.statements[:0] = [s for s in shared if not s.facts.keys() & own.keys()]
        before = document if document.lines else before


def _passed_on(before: Document, document: Document) -> Facts:
    own, facts = document.facts, before.facts
    names = [*_OF_ORDER, *(() if _has_own_report(before) or _has_own_report(document) else REPORT)]
    if agrees(own, facts, ["part_number"]) and not ("part_number" in own and before.is_of_others):
        names += PART
        is_same_lot = agrees(own, facts, IDENTITY) and (
            before.is_of_others or not document.is_of_others
        )
        names += (*IDENTITY, "vehicle", "family", "tested_lot") if is_same_lot else ()
    return only(facts, names)


def _has_own_report(document: Document) -> bool:
    return document.is_certificate or document.is_titled("own_report_title")


def each_lot(document: Document) -> Iterator[Document]:
    """A certificate that says 'Lots: L1, L2' as one for each lot."""
    lots = _BETWEEN_LOTS.split(document.facts.get("lot_id", ""))
    if len(lots) < 2 or not document.is_certificate:
        yield document
        return
    of_lot: Collection[str] = ("lot_id", "date_code", "shipped")
    statements = [s for s in document.statements if not only(s.facts, of_lot)]
    facts = {name: value for name, value in document.facts.items() if name not in of_lot}
    for lot in filter(None, lots):
        yield replace(document, statements=statements, facts=facts | {"lot_id": lot})
