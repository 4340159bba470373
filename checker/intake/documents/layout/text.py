"""What stands around the tables: sections that describe a test, and the vendor's notes."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from checker.intake.documents.layout import columns
from checker.intake.documents.layout.columns import COUNTS
from checker.intake.documents.layout.lines import Line
from checker.intake.documents.layout.records import Table, one_row
from checker.intake.values import names
from checker.intake.values.marks import footnote_mark, mark_of_note
from checker.intake.values.wording import one_line, pattern, says
from checker.lots.vendor_names import group_in
from checker.tables.words import words

_NUMBERED = re.compile(
    r"(?i)(?:(?:test|section|item) )?([0-9]{1,2}(?:[.-][0-9]{1,2})*)[.):]? +([^\W\d].*)"
)
# 2.5 UR is a voltage, not the number of a section.
_MULTIPLE = re.compile(r"(?i)[0-9.]+ (x|times|[uv]r|k?v|vdc|h|hours|cycles)\b(?!-)")
_AFTER_TITLE = re.compile(r": ?|\. | [-–—] ")
_LABEL = re.compile(r"(?:^|(?<=[;.,] ))([A-Za-z#][A-Za-z ./#()]{0,30}?) ?[:=] ?")
_FOOTER = re.compile(r"\b(Page|PAGE) [0-9]+( ?(of|/) ?[0-9]+)?$")
_LONGEST_SECTION = 60


@dataclass(slots=True, kw_only=True, eq=False)
class Section:
    """A heading that names a test, and the lines under it."""

    line: Line
    number: str
    title: str
    rows: list[list[str]] = field(default_factory=list)
    indexes: list[int] = field(default_factory=list)

    @property
    def text(self) -> str:
        """Its text, without what it says of counts and requirements."""
        kept = (f"{label}: {value}" if label else value for label, value in self._statements())
        idle = (*COUNTS, "requirement", "plan")
        return "\n".join(
            t for t in kept if columns.role_of(t.partition(":")[0]) not in idle or ":" not in t
        )

    def _statements(self) -> Iterator[tuple[str, str]]:
        for row in self.rows:
            yield from labelled(row)

    def as_table(self) -> Table | None:
        """A table of one row, if the section gives its own counts as label and value."""
        pairs = [
            (a, b) for a, b in self._statements() if a and columns.role_of(a) not in ("", "test")
        ]
        pairs = [
            (a, b) for a, b in pairs if columns.role_of(a) not in (*columns.FIGURES, "conditions")
        ]
        if not any(columns.role_of(a) in COUNTS and columns.has_count(b) for a, b in pairs):
            return None
        header = ["Test", "Conditions", *(label for label, _ in pairs)]
        cells = [self.title, self.text, *(value.rstrip(".;,") for _, value in pairs)]
        return one_row(self.line, header, cells)


@dataclass(slots=True, eq=False)
class Note:
    lines: list[Line]
    text: str
    mark: str


def labelled(cells: list[str]) -> Iterator[tuple[str, str]]:
    """The labels and values of a row. Text without a label has ''."""
    rest = [cell for cell in cells if cell]
    while rest:
        cell = rest.pop(0).lstrip("·•・ ")
        is_label = cell.endswith(":") or (len(cell) < 40 and not re.search("[0-9]{2}|:", cell))
        if rest and rest[0] == ":":
            rest.pop(0)
        if is_label and rest and not rest[0].endswith(":") and not re.match(r"\w[\w ]*: ", rest[0]):
            yield one_line(cell).rstrip(": "), rest.pop(0).lstrip(": ")
            continue
        for line in cell.split("\n") if ":" in cell else [cell]:
            text, *pairs = _LABEL.split(line)
            yield from [("", text)] if text.strip() else []
            yield from zip(pairs[::2], map(str.strip, pairs[1::2]), strict=True)


def find_sections(lines: list[Line]) -> list[Section]:
    """The sections among the lines that are in no table. One of an unknown test needs counts."""
    known = _sections(lines, names.is_name)
    taken = {index for section in known for index in section.indexes}
    others = _sections([line for line in lines if line.index not in taken], _could_be_name)
    counted = [s for s in others if (table := s.as_table()) and _has_own_result(table)]
    return sorted([*known, *counted], key=lambda section: section.line.index)


def _has_own_result(table: Table) -> bool:
    """'Total failures: 0' under a report's title sums up its tests, and is no further one."""
    return any(
        not (
            says("not_a_test", column.header)
            and cell.casefold() in {"0", *words("zero"), *words("yes")}
        )
        for column, cell in table.records[0].under("failures", "result")
    )


def _could_be_name(text: str) -> bool:
    is_label = columns.role_of(text) not in ("", "test") or says("not_a_test", text)
    return 0 < len(text.split()) < 8 and text[0].isalpha() and not is_label


def _sections(lines: list[Line], is_name: Callable[[str], bool]) -> list[Section]:
    sections: list[Section] = []
    current = None
    for line in lines:
        text = one_line(line.text)
        if current and line.page and _FOOTER.search(text):
            current.indexes.append(line.index)
            continue
        numbered = None if _MULTIPLE.match(text) else _NUMBERED.fullmatch(text)
        number, rest = (numbered[1].replace("-", "."), numbered[2]) if numbered else ("", text)
        is_within = bool(current and number.startswith(f"{current.number}."))
        title, body = _title(line, rest, is_name, is_numbered=bool(numbered))
        is_step = bool(current and "." in current.number and "." not in number)
        if title and not is_within and (numbered or not current or not current.number):
            current = Section(
                line=line, number=number, title=title, rows=[body], indexes=[line.index]
            )
            sections.append(current)
        elif current and not _ends(current, line, bool(numbered and not is_within and not is_step)):
            current.rows.append([rest] if is_within else line.filled)
            current.indexes.append(line.index)
        else:
            current = None
    return sections


def _title(
    line: Line, text: str, is_name: Callable[[str], bool], *, is_numbered: bool
) -> tuple[str, list[str]]:
    """The test that a line names as a heading, and the rest of the line."""
    cells = [cell for cell in line.filled if not re.fullmatch(r"[0-9.-]+\)?", cell)]
    if len(cells) > 1 and columns.role_of(cells[0]) == "test" and is_name(cells[1]):
        return cells[1], cells[2:]
    first, *others = cells if len(cells) > 1 else [text]
    numbered = _NUMBERED.fullmatch(one_line(first))
    title, *body = _AFTER_TITLE.split(numbered[2] if numbered else first, 1)
    if body and columns.role_of(title) == "test" and is_name(body[0]):
        return body[0], others
    stands_alone = line.is_first or line.is_tabular or bool(body)
    stands_alone = stands_alone and (not body or names.is_name(title))
    if is_name(title) and (is_numbered or (stands_alone and not others)):
        return title, [*body, *others]
    return "", []


def _ends(section: Section, line: Line, is_numbered: bool) -> bool:
    if line.sheet != section.line.sheet or len(section.rows) > _LONGEST_SECTION:
        return True
    label = line.filled[0].partition(":")[0] if line.filled else ""
    if label == section.line.filled[0].partition(":")[0] and columns.role_of(label) == "test":
        return True  # 'Test item: ...' again.
    is_heading = len(line.text.split()) < 9 and (line.is_first or line.is_tabular)
    if is_heading and ":" not in line.text and (is_numbered or group_in([line.text])):
        return True
    return line.index > section.indexes[-1] + 1 or (says("signature", line.text) and line.is_first)


def find_notes(lines: list[Line]) -> list[Note]:
    """The footnotes: paragraphs that begin with a mark, or with a number under 'Notes'."""
    notes: list[Note] = []
    is_listing = False
    for own in _paragraphs(lines):
        text = " ".join(one_line(line.text) for line in own)
        heading = pattern("notes_heading").match(text)
        if heading and (heading.end() == len(text) or re.search("[:.-]", heading[0])):
            text, is_listing = text[heading.end() :], True
        elif own[0].is_first and not _begins_note(text):
            is_listing = False
        if mark := footnote_mark(text) if is_listing else mark_of_note(text):
            notes.append(Note(own, text, mark))
    return notes


def _begins_note(text: str) -> bool:
    return bool(
        mark_of_note(text) or re.match(r"[1-9][.)] |[-•] ", text) or says("notes_heading", text)
    )


def _paragraphs(lines: list[Line]) -> list[list[Line]]:
    """The lines of each paragraph. A sheet's row is one, unless it runs on."""
    paragraphs: list[list[Line]] = []
    for line in lines:
        own = one_line(line.text)
        runs_on = own[:1].islower() or not (line.is_tabular or re.match(r"[\w /]{1,25}: ", own))
        follows = paragraphs and line.index == paragraphs[-1][-1].index + 1 and not line.is_first
        if runs_on and follows and not _begins_note(own):
            paragraphs[-1].append(line)
        else:
            paragraphs.append([line])
    return paragraphs
