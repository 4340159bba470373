"""What tables of samples give: a DPA and its construction, each unit's readings, the least lead.

Our form's readers read them. What `check` would refuse is a doubt here.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import PurePosixPath
from typing import NamedTuple

from checker.common.bound import Bound
from checker.common.errors import Problem
from checker.common.formatting import counted, quoted
from checker.intake.documents.entries import Doubt, Entry
from checker.intake.documents.facts import Facts, only, read_fact
from checker.intake.documents.layout.lines import Line
from checker.intake.documents.sample_tables import SampleTable
from checker.intake.documents.splitting import Document
from checker.intake.form.leftovers import Leftovers
from checker.intake.form.units.cross_sections import CrossSections
from checker.intake.form.units.measurements import one_after_each, read_measurements
from checker.intake.form.units.tables import UnitTable, is_statistic, split_point
from checker.intake.records import FileReader
from checker.intake.remarks import RemarkFields
from checker.intake.values import names
from checker.lots.catalogue import catalogue
from checker.lots.form import Form
from checker.lots.vendor_names import group_in

OF_REPORT = ("method", "report", "laboratory", "date")
_ELECTRICAL = re.compile(r"(?i) electricals?\b")
_SERIAL = re.compile(
    r"(?i)(?:(?:sample|specimen|section|unit|s/?n|no\.?) )?#? ?(?:\S{0,12}[0-9][a-z]?|[a-z])"
)


class Samples(NamedTuple):
    """A table, and the document that it stands in."""

    document: Document
    table: SampleTable


@dataclass(slots=True)
class SampleReader:
    """Reads the tables of one lot. `passages` has the text in them that gave no value."""

    form: Form
    group: str | None = None
    doubts: list[Doubt] = field(default_factory=list)
    passages: list[RemarkFields] = field(default_factory=list)

    def construction(self, found: Sequence[Samples], lot: Facts) -> Facts:
        """The worst margins and the mean thickness over the sections of all files."""
        built: Facts = {}
        reading = FileReader("", self.form)
        tables = [self._titled(*samples) for samples in found]
        sections = CrossSections(tables, _copy_of(lot), Leftovers(), reading)
        earlier = len(sections.problems)
        sections.fill(built)
        first = found[0].table.line
        self.doubts += (Doubt(first, p.field or "", p.message) for p in sections.problems[earlier:])
        # The worst sample may be the one that could not be read.
        unread = {problem.field for problem in sections.problems}
        return {name: value for name, value in built.items() if name not in unread}

    def dpa(self, found: Sequence[Samples], lot: Facts) -> Entry:
        """The entry of one file's sections. Its test is '' if no title names the group."""
        own = _copy_of(lot)
        left, first = Leftovers(), found[0].table.line
        tables = [self._titled(*samples) for samples in found]
        for (_, table), units in zip(found, tables, strict=True):
            sections = CrossSections([units], own, left, FileReader(first.file, self.form))
            for row in units.rows:
                if not _SERIAL.fullmatch(row.at(units.serial)):
                    row.leave(units.serial)  # No field keeps a section's name.
            self._finish(table, units, left, sections.problems)
        counts = _copy_of(lot)
        CrossSections([_as_one(tables)], counts, Leftovers(), FileReader(first.file, self.form))
        rows = (row for one in tables for row in one.rows if row.count > 1)
        serials = {
            row.at(tables[0].serial) for row in rows if not is_statistic(row, tables[0].serial)
        }
        values = {"test": "", "samples": len(serials)} | next(iter(counts["inspections"]), {})
        is_unnamed = group_in(tables[0].titles) != catalogue().construction_test.partition(".")[0]
        if values["test"] == catalogue().construction_test and is_unnamed:
            values["test"] = ""
        source = f"{first.file}, {first.place}: the sections of {counted(len(serials), 'sample')}"
        values |= only(found[0].document.facts, OF_REPORT) | {"source": source}
        entry = Entry(line=first, values=values, facts={})
        if "failures" not in values:
            entry.doubt("failures", "is not stated: not every sample has a verdict.")
        return entry

    def readings(self, found: Sequence[Samples], lot: Facts) -> list[Facts]:
        """The measurements of one file. The limits in its tables go into `lot`."""
        readings: list[Facts] = []
        points: list[Decimal | None] = []
        for document, table in found:
            units, left = self._titled(document, table), Leftovers()
            reading = FileReader(table.line.file, self.form)
            own = read_measurements(units, lot, left, reading)
            self._finish(table, units, left, [*own.problems, *reading.notes])
            told = (*(q.point for q in units.quantities.values()), *map(_point, units.titles[:2]))
            last = max((p for p in told if p and p.is_finite()), default=Decimal("Infinity"))
            readings += own.found
            points += (last if one.get("when") == "after" else None for one in own.found)
        if len(set(filter(None, points))) > 1:
            return [reading for _, reading in one_after_each(readings, points)]
        return readings

    def least_lead(self, found: Sequence[Samples]) -> tuple[Decimal, Line] | None:
        """The least lead of any sample, with its line. One unread sample leaves it unknown."""
        figures: list[tuple[Decimal, Line]] = []
        is_whole = True
        for line, column in (spot for _, table in found for spot in table.lead):
            try:
                read = read_fact("lead_percent", line.at(column), "%")
            except ValueError as error:
                is_whole = False
                self.doubts.append(Doubt(line, "lead_percent", f"{error} It is left empty."))
            else:
                figures += [(value, line) for value in read.values()]
                line.used |= bool(read) << column
        # Of 3 and <3, the bound is the less.
        figures.sort(key=lambda pair: (Decimal(pair[0]), not _is_at_most(pair[0])))
        return figures[0] if figures and is_whole else None

    def _titled(self, document: Document, table: SampleTable) -> UnitTable:
        """A table with all that may name its test, the nearest first."""
        assert table.units
        stem = re.sub(r"[\W_]+", " ", PurePosixPath(table.line.file).stem)
        titles = [*table.units.titles, document.facts.get("test"), *document.titles[::-1]]
        titles += [stem if names.mentions_test(stem) else None, self.group]
        known = [title for title in titles if title]
        # In 'Life: initial electrical data', the test is life, and the rest says when.
        plain = (_ELECTRICAL.sub("", title) for title in known)
        known = [
            own if names.mentions_test(own) else t for own, t in zip(plain, known, strict=True)
        ]
        return replace(table.units, titles=list(dict.fromkeys(known)))

    def _finish(
        self, table: SampleTable, units: UnitTable, left: Leftovers, problems: Iterable[Problem]
    ) -> None:
        """Keep a table's problems as doubts, and its unused cells as passages."""
        sheet, file = table.sheet, table.line.file
        titles = {name: one.title for own in self.form.fields.values() for name, one in own.items()}
        for problem in problems:
            about = f"{titles[problem.field]}: " if problem.field in titles else ""
            self.doubts.append(Doubt(sheet.spot(problem.line)[0], "", about + problem.message))
        for line in table.misfits:
            message = "stands among the samples, but does not fit their columns. It was not read."
            self.doubts.append(Doubt(line, "", f"{quoted(line.text, 200)} {message}"))
        rows = [row for row in (*units.header_rows, *units.rows) if row.count > 1]
        for passage in left.collect(sheet, rows):
            place = {"source": f"{file}, {passage.get('source', table.line.place)}"}
            self.passages.append(only(passage, ("text", "kind")) | place | {"found_in": file})
        for line, column in (spot for row in rows for spot in sheet.spots[row.line]):
            line.use(column)


def _copy_of(lot: Facts) -> Facts:
    return {"part": dict(lot["part"]), "lot": dict(lot["lot"]), "inspections": []}


def _as_one(tables: list[UnitTable]) -> UnitTable:
    """A table that runs over several pages."""
    same = [table for table in tables if table.header.cells == tables[0].header.cells]
    return replace(tables[0], rows=[row for table in same for row in table.rows])


def _point(title: str) -> Decimal | None:
    return split_point(title)[0]


def _is_at_most(figure: Decimal) -> bool:
    return type(figure) is Bound and figure.is_upper
