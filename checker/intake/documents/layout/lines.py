"""Any summary as a sequence of lines of cells, each with its place."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field

from checker.common.errors import InputError, Problem
from checker.intake.documents.layout import columns
from checker.intake.documents.layout.sample_headers import is_sample_header, is_sample_heading
from checker.intake.values import names
from checker.intake.values.wording import pattern
from checker.tables import limits
from checker.tables.sheets import Marked, Passage, Sheet, Unreadable, cell_name
from checker.tables.table import read_sheets

MAX_LINES = 20_000
MAX_COLUMNS = 200

# How PNG, JPEG, TIFF and GIF files begin.
_PICTURE_FILES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF87a", b"GIF89a")


@dataclass(slots=True, kw_only=True, eq=False)
class Line(Marked):
    """A row of a sheet or of a PDF's table, or a line of a PDF's text."""

    file: str
    cells: list[str]
    index: int = 0
    sheet: str = ""
    row: int | None = None
    page: int | None = None
    is_tabular: bool = True
    is_first: bool = False
    """Whether it begins a paragraph or a table, or follows an empty row."""
    comments: list[Passage] = field(default_factory=list)
    """A workbook's notes on its cells."""
    used: int = 0
    tests: list[str] = field(default_factory=list)
    """The tests that this row became. Its unused cells are their remark."""
    headers: dict[int, str] = field(default_factory=dict)
    """The header over each cell, by column, if the row became a test."""
    origins: list[list["Spot"]] | None = None
    """Where each cell was printed, if this line was put together from others."""

    @property
    def unused(self) -> list[tuple[int, str]]:
        return [(i, cell) for i, cell in super(Line, self).unused if not is_merged(cell)]

    def spots(self, column: int) -> list["Spot"]:
        """The printed cells that make up one of this line's."""
        if not self.at(column) or is_merged(self.at(column)):
            return []
        return [(self, column)] if self.origins is None else [*self.origins[column]]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell and not is_merged(cell)]

    @property
    def text(self) -> str:
        return " ".join(self.filled)

    @property
    def place(self) -> str:
        return self.place_of(next((column for column, cell in enumerate(self.cells) if cell), 0))

    def place_of(self, column: int) -> str:
        """'page 2', 'Tests!C7' or 'line 7'. A line that stands for its whole file has none."""
        if self.page:
            return f"page {self.page}"
        if self.sheet:
            return f"{self.sheet}!{cell_name(self.row or 1, column)}"
        return f"line {self.row}" if self.row else ""

    def problem(self, message: str, name: str | None = None) -> Problem:
        cell = self.place if self.page or self.sheet else None
        return Problem(message, self.file, self.row, name, cell)


Spot = tuple[Line, int]
"""A printed cell: its line and its column."""


@dataclass(slots=True)
class Source:
    file: str
    lines: list[Line] = field(default_factory=list)
    sheets: list[Sheet] = field(default_factory=list)
    recognised: list[int] = field(default_factory=list)
    """Pages that were read by OCR."""
    unread_scan: Passage | None = None
    """The passage that says which scans could not be read, and why."""
    passages: list[Passage] = field(default_factory=list)
    """All that a person sees in the file, and that is in none of its lines."""

    def keep_sheets(self, names: Collection[str]) -> None:
        """Drop a workbook's other sheets, which another reader has read."""
        self.sheets = [sheet for sheet in self.sheets if sheet.name in names]
        self.lines = [line for line in self.lines if line.sheet in names]
        for index, line in enumerate(self.lines):
            line.index = index

    def no_table(self) -> InputError:
        """The refusal of a file in which no table of tests was found."""
        if scan := self.unread_scan:
            message = f"has no table of tests in its text. On {scan.place}: {scan.text}"
        else:
            message = (
                "has no table of tests. One needs a header, such as Test, Sample size and "
                "Failures, and a row for each test."
            )
        return InputError(Problem(message, self.file))


def is_merged(cell: str) -> bool:
    """Whether the cell above runs on into this one."""
    return isinstance(cell, Unreadable) and cell == "#MERGED"


def read_source(
    data: bytes,
    file: str,
    encoding: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Source:
    """The lines of a workbook, text file, PDF or picture, or an InputError.

    `progress` is called after each page, with its number and the number of pages.
    """
    limits.check_size(data, file)
    is_picture = data.startswith(_PICTURE_FILES)
    if is_picture or (b"%PDF-" in data[:1024] and not data.startswith(b"PK")):
        source = _from_pages(data, file, progress, is_picture=is_picture)
    else:
        source = _from_sheets(data, file, encoding)
    for index, line in enumerate(source.lines):
        line.index = index
    return source


def _from_sheets(data: bytes, file: str, encoding: str | None) -> Source:
    source = Source(
        file, sheets=read_sheets(data, file, columns.vocabulary(), encoding, as_seen=True)
    )
    if sum(len(sheet.rows) for sheet in source.sheets) > MAX_LINES:
        raise limits.past_limit(MAX_LINES, "rows", file)
    for sheet in source.sheets:
        last = -1
        for row in sheet.rows:
            if any(row.cells[MAX_COLUMNS:]):
                raise limits.past_limit(MAX_COLUMNS, "columns", file, row.line)
            cells, is_first = row.cells[:MAX_COLUMNS], row.line > last + 1
            if sheet.delimiter and source.lines:
                is_first = row.line > last + 1 + source.lines[-1].text.count("\n")
            line = Line(file=file, cells=cells, sheet=sheet.name, row=row.line, is_first=is_first)
            line.comments = sheet.comments.get(row.line, [])
            source.lines.append(line)
            last = row.line
    return source


def _is_value(text: str) -> bool:
    """Whether a text is a count or a verdict, or stands in the place of one."""
    return columns.is_figure(text) or bool(pattern("not_run").fullmatch(text))


def _from_pages(
    data: bytes, file: str, progress: Callable[[int, int], None] | None, *, is_picture: bool
) -> Source:
    from checker.tables.formats.pdf.document import read_pdf, read_picture
    from checker.tables.formats.pdf.rows import Hints

    hints = Hints(
        lambda text: columns.is_heading(text) or is_sample_heading(text),
        lambda cells: columns.is_header(cells) or is_sample_header(cells),
        names.is_only_name,
        _is_value,
    )
    document = (read_picture if is_picture else read_pdf)(data, file, hints, progress)
    lines = [
        Line(file=file, cells=cells, page=block.page, is_tabular=block.is_table, is_first=not index)
        for block in document.blocks
        for index, cells in enumerate(block.rows)
    ]
    return Source(
        file,
        lines,
        recognised=document.recognised,
        unread_scan=document.unread_scan,
        passages=document.passages,
    )
