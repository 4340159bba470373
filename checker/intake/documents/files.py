"""Reading one file of a package, as far as that needs no other file."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from checker.common.errors import InputError, Problem
from checker.common.formatting import quoted
from checker.intake.documents.entries import Doubt, Entry
from checker.intake.documents.layout.lines import Line, Source, read_source
from checker.intake.documents.layout.loose_readings import unread_readings
from checker.intake.documents.layout.records import Table
from checker.intake.documents.layout.tables import find_tables
from checker.intake.documents.own_form import own_document, own_form
from checker.intake.documents.sample_tables import SampleTable, find_sample_tables
from checker.intake.documents.splitting import Documents
from checker.intake.values.wording import one_line
from checker.lots.form import Form
from checker.lots.submission import Submission
from checker.tables.packages import PackedFile


@dataclass(slots=True, kw_only=True, eq=False)
class ImportedFile:
    """A file and what was found in it. `faults` say why it could not be read, if so."""

    packed: PackedFile
    source: Source
    documents: Documents
    faults: list[Problem] = field(default_factory=list)
    forms: list[Submission] = field(default_factory=list)
    """The lots that it holds in our own form."""
    tables: list[Table] = field(default_factory=list)
    text: list[Line] = field(default_factory=list)
    samples: list[SampleTable] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.packed.name

    @property
    def has_evidence(self) -> bool:
        """A letter that only names the part and the lot has none."""
        is_certificate = any(d.is_certificate and d.stated() for d in self.documents.all)
        return bool(self.entries or self.tables or self.samples or self.forms or is_certificate)

    def unread_tables(self) -> list[Doubt]:
        """A doubt for each table that looks like readings, and that no reader took."""
        message = "looks like readings of units, but was not read. Head their serial numbers S/N."
        return [
            Doubt(line, "", f"{quoted(one_line(line.text), 200)} {message}")
            for line in unread_readings(self.text)
        ]

    def whole(self) -> Line:
        """A place that stands for all of the file."""
        return Line(file=self.name, cells=[])

    def refusal(self) -> list[Problem]:
        """Why nothing was read from it, under the name by which the user knows it."""
        problems = self.faults or self.source.no_table().problems
        return [replace(problem, file=self.packed.place) for problem in problems]


def read_file(
    packed: PackedFile,
    form: Form,
    encoding: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> ImportedFile:
    """A file's forms, tables and documents. One that cannot be read has `faults`."""
    nothing = Source(packed.name)
    file = ImportedFile(packed=packed, source=nothing, documents=Documents(nothing, [], form))
    if packed.fault:
        return replace(file, faults=[Problem(packed.fault, packed.name)])
    try:
        if forms := own_document(packed.data, packed.name, form, encoding):
            return replace(file, forms=forms)
        source = read_source(packed.data, packed.name, encoding, progress)
        file.forms = own_form(source, form)
    except InputError as error:
        return replace(file, faults=list(error.problems))
    file.source = source
    file.samples, others = find_sample_tables(source, form)
    file.tables, file.text = find_tables(others)
    file.documents = Documents(source, file.text, form)
    return file
