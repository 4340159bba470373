"""The text of an imported file that gave no value, as passages for a person to read."""

from checker.common.formatting import first_few
from checker.intake.documents.files import ImportedFile
from checker.intake.documents.layout.lines import Line
from checker.intake.documents.layout.pairs import joined, paragraphs
from checker.intake.documents.statements import Statement
from checker.intake.form.leftovers import is_only_name
from checker.intake.remarks import Collector, RemarkFields
from checker.lots.remarks.flags import is_flagged
from checker.tables.words import words

MOST_CHARACTERS = 20_000
"""A file with more leftover text than this is cited by its pages."""


def mark_taken(statements: list[Statement], taken: set[Statement]) -> None:
    """Mark the cells that hold nothing but labels, and values that were taken whole."""
    spots = {True: set[tuple[Line, int]](), False: set[tuple[Line, int]]()}
    for statement in statements:
        spots[statement.is_whole and statement in taken].update(statement.spots)
    for line, column in spots[True] - spots[False]:
        line.use(column)


def passages_of_lines(file: ImportedFile, lines: list[Line]) -> list[RemarkFields]:
    """A passage for each paragraph, and for the unused cells of each row."""
    collector = _collector(file)
    for paragraph in paragraphs(lines):
        line = paragraph[0]
        test = line.tests[0] if len(line.tests) == 1 else None
        if len(paragraph) > 1 and any(one.unused for one in paragraph):
            collector.add(joined(paragraph), line.place)
        else:
            width = max(line.headers, default=-1) + 1
            collector.add_row(line, [line.headers.get(i, "") for i in range(width)], test=test)
        for one in paragraph:
            collector.add_passages(one.comments, test=test)
    return collector.remarks()


def passages_outside_lines(file: ImportedFile) -> list[RemarkFields]:
    """Page headers, annotations, pictures, and the names of sheets that say something."""
    collector = _collector(file)
    collector.add_passages(file.source.passages)
    for sheet in file.source.sheets:
        rows = {row.line for row in sheet.rows}
        collector.add_passages(sheet.passages)
        collector.add_passages(
            c for at, own in sheet.comments.items() if at not in rows for c in own
        )
        is_usual = sheet.name.rstrip(" 0123456789").casefold() in words("new_sheet_names")
        if sheet.name and not (is_usual or is_only_name(sheet.name)):
            collector.add(f"Sheet name: {sheet.name}", sheet.name)
    return collector.remarks()


def _collector(file: ImportedFile) -> Collector[Line]:
    return Collector(file.name, Line.place_of, f"{file.name}, ", between="; ")


def shortened(passages: list[RemarkFields], file: str) -> list[RemarkFields]:
    """A long text is cited by its pages or sheets. Doubts and flagged passages stay in full."""
    if sum(len(passage["text"]) for passage in passages) <= MOST_CHARACTERS:
        return passages
    kept: list[RemarkFields] = []
    cited: list[RemarkFields] = []
    for passage in passages:
        is_kept = passage.get("kind") == "doubt" or is_flagged(passage["text"])
        (kept if is_kept else cited).append(passage)
    if cited:
        size = sum(len(passage["text"]) for passage in cited)
        where = _extent([one["source"].removeprefix(f"{file}, ") for one in cited])
        text = f"There are {size:,} more characters of text in {where}. Read them in the file."
        kept.append({"text": text, "source": f"{file}, {where}"[:500], "found_in": file})
    return kept


def _extent(places: list[str]) -> str:
    """'pages 3 to 40', 'lines 9 to 700' or 'the sheets Data and Notes'."""
    for noun in ("page", "line"):
        numbers = (place.split()[1].rstrip(",") for place in places if place.startswith(f"{noun} "))
        if found := sorted({int(number) for number in numbers if number.isdecimal()}):
            return f"{noun}s {found[0]} to {found[-1]}" if found[1:] else f"{noun} {found[0]}"
    sheets = dict.fromkeys(place.partition("!")[0].partition(",")[0] for place in places)
    return f"the sheet{'s' * (len(sheets) > 1)} {first_few(sheets, 10)}"
