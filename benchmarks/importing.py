"""How rightly and how fast `import` reads made-up summaries. Run: python benchmarks/importing.py"""

import random
import sys
import time
from pathlib import Path

from measure import report

from checker.api.importing import import_summary
from checker.intake.documents.drafts import as_document

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests import summaries

PDFS = 180


def accuracy() -> None:
    right = stated = wrong = 0
    for seed in range(PDFS):
        chance = random.Random(seed)
        wording, counts = chance.choice([*summaries.WORDINGS]), chance.choice([*summaries.COUNTS])
        made = summaries.summary(wording, counts, seed)
        pdf = summaries.as_pdf(made, [*summaries.STYLES][seed % len(summaries.STYLES)], seed)
        drafts = import_summary(pdf, "summary.pdf").drafts
        entries = [entry for d in drafts for entry in as_document(d.submission)["inspections"]]
        found = summaries.score(entries, made.expected)
        right, stated, wrong = right + found[0], stated + found[1], wrong + len(found[2])
    report(f"Values read from {PDFS} made-up PDFs, %", 100 * right / stated, at_least=95)
    report("Wrong values", wrong, at_most=0)


def seconds(rows: int, as_pdf: bool) -> float:
    made = summaries.summary("laboratory", "apart")
    # Each row has a duration of its own, so that caches cannot help.
    made.rows = [
        [*row[:-3], f"{row[-3]}; {100 + index} h", *row[-2:]]
        for index, row in enumerate(made.rows * (rows // len(made.rows)))
    ]
    data = summaries.as_pdf(made, "bare") if as_pdf else summaries.as_csv(made)
    start = time.process_time()
    import_summary(data, "summary").as_file(".json")
    return time.process_time() - start


if __name__ == "__main__":
    accuracy()
    for name, rows, as_pdf in (("CSV", 700, False), ("unruled PDF", 140, True)):
        few, many = seconds(rows, as_pdf), seconds(10 * rows, as_pdf)
        report(f"{name}, {10 * rows:,} rows: processor seconds", many)
        report(f"{name}: times as long as {rows:,} rows", many / few, at_most=15)
