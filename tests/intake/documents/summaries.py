"""Made-up summaries, and what the reader makes of them."""

import csv
import io
import textwrap
from typing import NamedTuple

from checker.intake.documents.layout.lines import read_source
from checker.intake.documents.layout.tables import find_tables
from checker.intake.documents.splitting import Documents
from checker.intake.documents.summary import read_summary
from checker.lots.packs import form_of, load_pack


class Read(NamedTuple):
    entries: list
    doubts: list
    left: list
    """The cells that were not used."""
    lines: list


def as_csv(table, title="Qualification report"):
    """A row's cells are divided by |, and a cell's lines by \\."""
    text = io.StringIO()
    lines = f"{title}\n{textwrap.dedent(table).strip(chr(10))}".split("\n")
    rows = ([cell.strip().replace("\\", "\n") for cell in line.split("|")] for line in lines)
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def read_file(data, name, *, group=None, rules=None, **part):
    source = read_source(data, name)
    tables, text = find_tables(source.lines)
    documents = Documents(source, text, form_of(load_pack(rules)))
    summary = read_summary(source, tables, text, documents, [part], group)
    left = [cell for line in source.lines for _, cell in line.unused]
    return Read(summary.entries, summary.doubts, left, source.lines)


def read(table, title="Qualification report", **options):
    return read_file(as_csv(table, title), "summary.csv", **options)


def values_of(found):
    """Each entry's fields, and whether it has a doubt that a person must settle."""
    return [e.values | {"doubted": any(d.is_flagged for d in e.doubts)} for e in found.entries]


def entries(table, **options):
    return values_of(read(table, **options))


def told(found, *more):
    """'life 77/0; dpa 5/-' with any further fields. A ! marks an entry with a doubt."""
    return "; ".join(
        " ".join(
            [
                e["test"].removeprefix("qualification.") + "!" * e["doubted"],
                f"{e.get('samples', '-')}/{e.get('failures', '-')}",
                *(str(e.get(name, "-")) for name in more),
            ]
        )
        for e in found
    )
