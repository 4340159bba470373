"""One vendor's file as entries and doubts. The cells that were read in full are marked as used."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby
from operator import itemgetter

from checker.common.formatting import quoted
from checker.intake.documents.counts import Run
from checker.intake.documents.entries import Description, Doubt, Entry, entries_of, name_of
from checker.intake.documents.facts import PART, Facts, agrees, only, row_facts
from checker.intake.documents.groups import Groups
from checker.intake.documents.layout import columns
from checker.intake.documents.layout.columns import COUNTS, FIGURES
from checker.intake.documents.layout.lines import Line, Source
from checker.intake.documents.layout.records import Record, Table
from checker.intake.documents.layout.tables import stray_results
from checker.intake.documents.layout.text import Note, Section, find_notes, find_sections, labelled
from checker.intake.documents.marking import mark_record, mark_section, mark_table
from checker.intake.documents.runs import table_runs, was_not_run
from checker.intake.documents.splitting import Documents
from checker.intake.documents.travellers import check_quantities, name_initial_visual
from checker.intake.values import names
from checker.intake.values.marks import marks_in, without_marks
from checker.intake.values.wording import one_line, pattern, plain, says
from checker.lots.vendor_names import kinds_in
from checker.tables.dates import order_of_dates
from checker.tables.numbers import Convention

_RESULT_IN_TEXT = re.compile(
    r"(?<![\w./-])(?:[0-9] ?/ ?[1-9][0-9]{1,3}|[1-9][0-9]{1,3} ?/ ?[0-9])(?![\w./%°-])"
)


@dataclass(slots=True)
class Summary:
    entries: list[Entry] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    """Those that belong to no one entry."""


def read_summary(
    source: Source,
    tables: list[Table],
    text: list[Line],
    documents: Documents,
    known: Sequence[Facts],
    group: str | None,
) -> Summary:
    """The entries of a file's tables, if any. `known` is what is known of each part."""
    strays = list(stray_results(text))
    taken = {table.header for table in strays}
    text = [line for line in text if line not in taken]
    sections = find_sections([line for line in text if line not in documents.not_tests])
    told = _sections_with_counts(sections, tables)
    tables = sorted([*tables, *strays, *told.values()], key=lambda table: table.header.index)
    # Beside results, a table without any only gives their conditions or their plan.
    results = list(filter(_may_hold_results, tables)) or tables
    if not results:
        return Summary()
    reader = _Reader(
        groups=Groups(results, text, group),
        sections=[section for section in sections if section not in told],
        described=[record for table in tables if table not in results for record in table.records],
        told=told,
        notes=find_notes(text),
        lines=source.lines,
    )
    _settle_notation(source, results)
    for table in results:
        for entry in reader.read_table(table, documents.at(table.header).facts, known):
            if table in strays:
                entry.doubt("test", "stands under no header. See that it was read rightly.")
    return reader.finish(text)


def _settle_notation(source: Source, tables: list[Table]) -> None:
    """The file's figures settle its decimal mark, and a column's dates settle their order."""
    records = [record for table in tables for record in table.records]
    convention = Convention(
        lambda: (cell for record in records for _, cell in record.under(*FIGURES, *COUNTS)),
        point_by_default=any(sheet.delimiter == "," for sheet in source.sheets),
    )
    dates: dict[tuple[str, ...], list[str]] = {}
    for table in tables:  # A column may run on over several pages.
        own = dates.setdefault(tuple(column.header for column in table.columns), [])
        own += (cell for record in table.records for _, cell in record.under("date"))
    orders = {headers: order_of_dates(column) for headers, column in dates.items()}
    for table in tables:
        table.convention = convention
        table.order_of_dates = orders[tuple(column.header for column in table.columns)]


def _facts(record: Record, run: Run, stated: Facts, known: Sequence[Facts]) -> Facts:
    facts = _with_known(stated | row_facts(record, run.part), known)
    if record.table.has("part_number") and not record.table.has("test"):
        facts["row"] = record.line  # Two rows of one type of part are two lots.
        facts |= {"lot_id": run.lot} if run.lot == record.text("lot_id") != "" else {}
    return facts


def _sums_up(record: Record, runs: list[Run], above: list[Run]) -> bool:
    """Whether a row is the subtotal of a family, such as XC3Sxxx, whose parts stand above it."""
    if len(runs) != 1 or not says("family_of_parts", record.text("part_number")):
        return False
    sums = (sum(run.samples or 0 for run in above), sum(run.failures or 0 for run in above))
    return bool(above) and sums == (runs[0].samples, runs[0].failures)


def _may_hold_results(table: Table) -> bool:
    unknown = (cell for record in table.records for _, cell in record.under(""))
    is_counted = table.has("samples") and any(map(columns.is_figure, unknown))
    return is_counted or table.has("failures", "passed", "result")


def _sections_with_counts(sections: list[Section], tables: list[Table]) -> dict[Section, Table]:
    """The sections that give the only counts of their test, each as a table."""
    counted = {
        names.kinds_of(record.text("test"))
        for table in tables
        for record in table.records
        if re.search("[0-9]", record.text("failures", "passed", "result"))
    }
    found = {s: s.as_table() for s in sections if names.kinds_of(s.title) not in counted - {()}}
    return {section: table for section, table in found.items() if table}


def _with_known(facts: Facts, known: Sequence[Facts]) -> Facts:
    """The ratings that other files give fill in for those that the summary leaves out."""
    own = [part for part in known if agrees(facts, part, ["part_number"])]
    known_facts = only(own[0], PART[1:]) if len(own) == 1 else {}
    return (
        known_facts | facts | {"borrowed": tuple(name for name in known_facts if name not in facts)}
    )


@dataclass(slots=True, kw_only=True)
class _Reader:
    groups: Groups
    sections: list[Section]
    described: list[Record]
    """Rows of a table of conditions that stands beside the table of results."""
    told: dict[Section, Table]
    """The sections that give their test's counts, which an overview may leave out."""
    notes: list[Note]
    lines: list[Line]
    summary: Summary = field(default_factory=Summary)
    steps: list[Entry] = field(default_factory=list)
    """The entries of travellers, whose units go from one step into the next."""

    def read_table(self, table: Table, stated: Facts, known: Sequence[Facts]) -> list[Entry]:
        told = {names.kinds_of(section.title) for section in self.told} - {()}
        entries: list[Entry] = []
        above: list[Run] = []
        for record, pairs in groupby(table_runs(table), itemgetter(0)):
            runs = [run for _, run in pairs]
            if _sums_up(record, runs, above):
                above = []
                continue
            above += runs
            if names.kinds_of(record.text("test")) in told:
                runs = [run for run in runs if run.has_counts or run.accepted is False]
            entries += self._row(record, [(r, _facts(record, r, stated, known)) for r in runs])
        if entries:
            mark_table(table, entries)
        if any(says("units_in_heading", c.header) for c in table.columns if c.role == "samples"):
            self.steps += entries
        self.summary.entries += entries
        return entries

    def _row(self, record: Record, runs: list[tuple[Run, Facts]]) -> list[Entry]:
        """The entries of one row."""
        notes = self._notes(record)
        entries = [e for run, facts in runs for e in self._entries(record, run, facts, notes)]
        if entries:
            mark_record(record, entries, {note.mark for note in notes})
            for line in (line for note in notes for line in note.lines):
                line.use()
        for entry in entries:
            entry.remarks += (note.text for note in notes)
            if entry.note:
                self.summary.doubts.append(Doubt(record.line, "", entry.note, is_flagged=False))
        return entries

    def _mark(self, section: Section, entries: list[Entry]) -> None:
        mark_section([self.lines[index] for index in section.indexes], entries)

    def _entries(self, record: Record, run: Run, facts: Facts, notes: list[Note]) -> list[Entry]:
        name, _ = name_of(record, run)
        if was_not_run(record, run):
            message = f"{quoted(one_line(name))} was not run, and is left out."
            self.summary.doubts.append(Doubt(record.line, "", message, is_flagged=False))
            return []
        section = self._section(record, name)
        elsewhere = self._described(record, name)
        if section:
            elsewhere = Description(
                text=section.text, place=f"{section.number} {section.title}".strip()
            )
        cell = record.text("conditions")
        cited = [note for note in notes if note.mark in marks_in(cell)]
        if cited and not elsewhere.text and not re.search("[0-9]", without_marks(cell)):
            elsewhere = Description(text=cited[0].text, place=cited[0].lines[0].place)
        entries = entries_of(record, run, facts, elsewhere, self.groups)
        if section:
            self._mark(section, entries)
        return entries

    def _section(self, record: Record, name: str) -> Section | None:
        """The section that a row cites, or else the only one about its test."""
        kinds = set(kinds_in(name))
        alike = [s for s in self.sections if kinds & set(kinds_in(s.title)) and s.text.strip()]
        cells = [
            plain(cell)
            for _, cell in record.under(
                "conditions", "method", "number", "test", "", "remarks", "requirement"
            )
        ]
        cited = {
            found[1].replace("-", ".")
            for cell in cells
            for found in pattern("reference").finditer(cell)
        }
        same = [s for s in alike if plain(s.title) == plain(one_line(name))]
        for choice in ([s for s in alike if s.number in cited], same, alike):
            if len(choice) == 1:
                return choice[0]
        return None

    def _described(self, record: Record, name: str) -> Description:
        alike = [r for r in self.described if kinds_in(r.text("test")) == kinds_in(name) != ()]
        same = [r for r in self.described if plain(r.text("test")) == plain(name)]
        rows = same or alike
        if sum(not row.continues for row in rows) != 1:
            return Description()
        texts = [cell for row in rows for _, cell in row.under("conditions", "method", *FIGURES)]
        return Description(text="\n".join(dict.fromkeys(texts)), place=rows[0].line.place)

    def _notes(self, record: Record) -> list[Note]:
        """The footnotes whose marks a row has: for each mark, the first below the row."""
        marks = {mark for cell in record.cells for mark in marks_in(cell)}
        marks |= set(re.findall(r"^\(?([1-9])[)/]?$", record.text("remarks")))
        below = [n for n in self.notes if n.lines[0].index > record.line.index]
        marked = [next((n for n in below if n.mark == mark), None) for mark in sorted(marks)]
        return [note for note in marked if note]

    def finish(self, text: list[Line]) -> Summary:
        """Look over the entries as a whole, and over the lines that gave none."""
        entries, doubts = self.summary.entries, self.summary.doubts
        name_initial_visual(entries)
        check_quantities(self.steps)
        for section, table in self.told.items():
            self._mark(section, [entry for entry in entries if entry.line is table.header])
        doubts += (
            Doubt(line, "", note, is_flagged=False) for note, line in self.groups.notes.items()
        )
        read = {index for section in self.told for index in section.indexes}
        read |= {line.index for note in self.notes for line in note.lines}
        for line in (line for line in text if line.index not in read):
            shown = quoted(one_line(line.text), 200)
            if _looks_like_result(line):
                doubts.append(Doubt(line, "", f"{shown} looks like a result, but was not read."))
            elif _totals_more_failures(line, self.groups.tables):
                doubts.append(Doubt(line, "", f"{shown} tells of more failures than the rows do."))
        return self.summary


def _totals_more_failures(line: Line, tables: Sequence[Table]) -> bool:
    """Whether a row of totals has more failures than its table's rows."""
    if not line.is_tabular or not says("grand_total", line.text):
        return False
    table = next((table for table in reversed(tables) if table.header.index < line.index), None)
    if not table:
        return False
    return any(
        line.at(column.index).isdecimal()
        and int(line.at(column.index)[:9])
        > sum(
            int(n[:9]) for r in table.records for n in re.findall("^[0-9]+", r.cells[column.index])
        )
        for column in table.columns
        if column.role == "failures"
    )


def _looks_like_result(line: Line) -> bool:
    figures = sum(map(columns.is_figure, line.filled[1:]))
    if _RESULT_IN_TEXT.search(line.text):
        return bool(figures or kinds_in(line.text))
    stated = (
        label
        for label, value in labelled(line.filled)
        if re.match(r"[1-9][0-9]*\b(?!\.[0-9])", value)
    )
    roles = [columns.role_of(label) for label in stated]
    if "failures" in roles and not says("not_a_test", line.text):
        return True
    is_named = any(names.kinds_of(cell) for cell in line.filled[:2])
    is_named = is_named and not says("not_a_test", line.text)
    is_whole = not any(re.fullmatch(r"[-+]?[0-9]*\.[0-9]+ ?\S*", cell) for cell in line.filled[1:])
    return figures > 1 and is_named and is_whole
