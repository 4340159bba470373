"""A draft's remarks: one for each file, the doubts, and the text that gave no value."""

import re
from collections.abc import Iterator, Mapping, Sequence

from checker.common.formatting import capital, counted, listed
from checker.intake.documents.entries import Doubt
from checker.intake.documents.files import ImportedFile
from checker.intake.documents.layout.lines import Line
from checker.intake.documents.leftovers import passages_of_lines, passages_outside_lines, shortened
from checker.intake.documents.lot_record import LotRecord
from checker.intake.remarks import RemarkFields, pieces_of
from checker.lots.catalogue import UNLISTED_TESTS, catalogue
from checker.lots.form import Form
from checker.lots.remarks.flags import is_flagged

_MOST_FAULTS_SHOWN = 5
_MOST_FIELDS_NAMED = 3
_FIELD_NAME = re.compile(r"\b[a-z]+(?:_[a-z]+)+\b(?!\.[a-z])")
_LISTS = {"measurements": "readings of each unit", "applications": "applications"}
_NOUNS = {"part": "the part", "lot": "the lot", "construction": "the construction"}

Readers = tuple[LotRecord, ...]


class RemarkWriter:
    """`readers` has the drafts that need the words of each document, and of each entry's line."""

    def __init__(
        self, files: Sequence[ImportedFile], readers: Mapping[object, list[LotRecord]], form: Form
    ) -> None:
        self._form = form
        self._passages = {file: _passages(file, readers) for file in files}

    def write(self, record: LotRecord) -> list[RemarkFields]:
        """Add the remarks that a draft lacks. Gives those of the files' own that are flagged."""
        found: list[RemarkFields] = []
        said: list[RemarkFields] = []
        doubted = {doubt.line.file for _, doubt in record.doubts}
        for file, groups in self._passages.items():
            own = [group for readers, group in groups.items() if not readers or record in readers]
            gave = file.name in record.gave or file.name in record.tests
            # Otherwise all of it is about another of the package's lots.
            if own or gave or file.name in doubted:
                own.append([one for one in record.passages if one["found_in"] == file.name])
                passages = shortened([passage for group in own for passage in group], file.name)
                found += [self._about_file(file, record, gave=gave), *passages]
                said += passages
        flagged = [one for one in said if one.get("kind") == "doubt" or is_flagged(one["text"])]
        for remark in flagged:
            remark["note_on"] = remark.get("test", "lot")
        kept = record.values["remarks"]
        seen = {_identity(remark) for remark in kept}
        found += self._doubts(record)
        kept += {_identity(one): one for one in found if _identity(one) not in seen}.values()
        return [remark for remark in flagged if _identity(remark) not in seen]

    def _about_file(self, file: ImportedFile, record: LotRecord, *, gave: bool) -> RemarkFields:
        fields = {"source": file.name, "found_in": file.name}
        fields |= {"sha256": file.packed.sha256} if file.packed.sha256 else {}
        if not gave:
            return fields | {"kind": "unread", "text": f"No value was read from {file.name}."}
        what = what_it_gave(record, file.name, self._form)
        text = f"Imported from {file.name}: {what}. Compare the figures with the file."
        paths = " ".join(record.gave.get(file.name, ()))
        return fields | {"kind": "file", "text": text} | ({"gave": paths} if paths else {})

    def _doubts(self, record: LotRecord) -> Iterator[RemarkFields]:
        for file in self._passages:
            for fault in file.faults[:_MOST_FAULTS_SHOWN]:
                place = fault.cell or (fault.line and f"line {fault.line}")
                where = capital(", ".join(str(piece) for piece in (place, fault.field) if piece))
                message = f"{where}: {fault.message}" if where else f"The file {fault.message}"
                record.doubt(file.whole(), f"Nothing could be read. {message}")
        for index, doubt in record.doubts:
            test = "" if index is None else record.values["inspections"][index]["test"]
            fields = {"source": _source(doubt.line), "found_in": doubt.line.file}
            fields |= {"test": test} if test else {}
            fields |= {"kind": "doubt", "note_on": test or "lot"} if doubt.is_flagged else {}
            text = in_words(doubt, test, self._form)
            yield from (fields | {"text": piece} for piece in pieces_of(text))


def _passages(
    file: ImportedFile, readers: Mapping[object, list[LotRecord]]
) -> dict[Readers, list[RemarkFields]]:
    """A file's leftover text, by the drafts that need it. Every draft needs that under ()."""
    lines: dict[Readers, list[Line]] = {}
    for line in file.source.lines:
        own = readers.get(line) or readers.get(file.documents.at(line)) or ()
        lines.setdefault(tuple(dict.fromkeys(own)), []).append(line)
    found = {own: passages_of_lines(file, group) for own, group in lines.items()}
    everyone = () if () in found else tuple({record: None for own in found for record in own})
    found.setdefault(everyone, []).extend(passages_outside_lines(file))
    return found


def _identity(remark: RemarkFields) -> object:
    if remark.get("kind") in ("file", "unread") and "sha256" in remark:
        return remark["kind"], remark["sha256"]
    return remark["text"], remark.get("source"), remark.get("test")


def _source(line: Line) -> str:
    return ", ".join(filter(None, (line.file, line.place)))


def in_words(doubt: Doubt, test: str, form: Form) -> str:
    """'Life (Group B), failures: not stated.', or 'Date code: is '2611' in ... but ...'."""
    sections = ("inspections",) if test else ("part", "lot", "construction")
    titles = [form.fields[s][doubt.field].title for s in sections if doubt.field in form.fields[s]]
    field = titles[0] if titles and doubt.field != "test" else ""
    subject = ", ".join(filter(None, (_test_title(test), field.lower() if test else field)))
    named = {name: one.title.lower() for own in form.fields.values() for name, one in own.items()}
    message = _FIELD_NAME.sub(lambda found: named.get(found[0], found[0]), doubt.message)
    return f"{subject}: {message.removeprefix('is ')}" if subject else capital(message)


def _test_title(test: str) -> str:
    group, _, kind = test.partition(".")
    known = catalogue()
    title = known.kinds[kind].title if kind in known.kinds else capital(kind.replace("-", " "))
    is_listed = group in known.groups and not test.startswith(UNLISTED_TESTS)
    return f"{title} ({known.groups[group].title})" if is_listed else title


def what_it_gave(record: LotRecord, file: str, form: Form) -> str:
    """'6 tests, the readings of 22 units, part number and lot'."""
    paths = record.gave.get(file, {})
    said = [counted(record.tests[file], "test")] if file in record.tests else []
    said = said or (["details of tests"] if "inspections" in paths else [])
    said += [words for path, words in _LISTS.items() if path in paths]
    for section, noun in _NOUNS.items():
        names = [path.partition(".")[2] for path in paths if path.startswith(f"{section}.")]
        titles = [form.fields[section][name].title.lower() for name in names]
        said += [f"{len(names)} values of {noun}"] if len(names) > _MOST_FIELDS_NAMED else titles
    return listed(said)
