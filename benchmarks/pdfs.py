"""How fast `import` reads long PDFs and scans, and how rightly it reads scans.

Run: python benchmarks/pdfs.py [text] [speed] [accuracy]
"""

import os
import random
import sys
import tempfile
from pathlib import Path

from measure import BMECHECK, report, run_once, side_by_side

from checker.api.importing import import_summary
from checker.common.errors import InputError
from checker.intake.documents.drafts import as_document

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests import summaries

SCANS = range(100, 124)
ROWS_ON_A_PAGE = 28

PDFPLUMBER = """
import sys, pdfplumber
with pdfplumber.open(sys.argv[1]) as pdf:
    for page in pdf.pages:
        page.extract_tables()
        page.close()
"""
RAPIDOCR = """
import sys, pypdfium2, rapidocr
engine = rapidocr.RapidOCR(params={"Global.use_cls": False})
for page in pypdfium2.PdfDocument(sys.argv[1]):
    engine(page.render(200 / 72).to_numpy())
"""


def long_report(pages: int, style: str) -> bytes:
    """Each row has a duration of its own, so that caches cannot help."""
    made = summaries.summary("laboratory", "apart")
    rows = [made.rows[index % len(made.rows)] for index in range(pages * ROWS_ON_A_PAGE)]
    rows = [[*row[:-3], f"{row[-3]}; {100 + n} h", *row[-2:]] for n, row in enumerate(rows)]
    tables = [
        summaries.table_html(made.header, rows[start : start + ROWS_ON_A_PAGE])
        for start in range(0, len(rows), ROWS_ON_A_PAGE)
    ]
    own_pages = "table {break-after: page}"
    titles = "".join(f"<p>{title}</p>" for title in summaries.TITLES)
    return summaries.pdf_of(titles + "".join(tables), summaries.STYLES[style] + own_pages)


def importing(path: Path) -> list[str]:
    draft = str(path.with_suffix(".json"))
    return [BMECHECK, "import", str(path), "--group", "qualification", "-o", draft]


def compare(what: str, path: Path, script: str, most: float) -> float:
    alone = [sys.executable, "-c", script, str(path)]
    ours, theirs = side_by_side(importing(path), alone, rounds=3)
    report(f"{what}: seconds", ours.seconds)
    report("  times as long as the library alone", ours.seconds / theirs.seconds, at_most=most)
    report("  times its processor time", ours.cpu_seconds / theirs.cpu_seconds, at_most=most)
    return ours.megabytes


def text(folder: Path) -> None:
    for style in ("grid", "shaded"):
        path = folder / f"{style}.pdf"
        path.write_bytes(long_report(100, style))
        compare(f"100 pages of tables, {style}, against pdfplumber", path, PDFPLUMBER, 1.5)


def speed(folder: Path) -> None:
    pages = summaries.as_scan(long_report(20, "grid"), skew=1)
    few, many = folder / "few.pdf", folder / "many.pdf"
    few.write_bytes(summaries.saved(pages[:3], "PDF", resolution=200))
    many.write_bytes(summaries.saved(pages, "PDF", resolution=200))
    megabytes = compare("3 scanned pages, against RapidOCR", few, RAPIDOCR, 1.3)
    report("3 scanned pages: MB", megabytes, at_most=1500)
    report("20 scanned pages: MB", run_once(importing(many)).megabytes, at_most=1500)


def accuracy(_: Path) -> None:
    right = stated = wrong = 0
    for seed in SCANS:
        chance = random.Random(seed)
        wording, counts = chance.choice([*summaries.WORDINGS]), chance.choice([*summaries.COUNTS])
        made = summaries.summary(wording, counts, seed)
        pdf = summaries.as_pdf(made, [*summaries.STYLES][seed % len(summaries.STYLES)], seed)
        dpi, skew = chance.choice([150, 200, 300]), round(chance.uniform(-3, 3), 1)
        blur = round(chance.uniform(0.3, 0.9) * dpi / 200, 2)
        turn, quality = chance.choice([0, 0, 90, 180, 270]), chance.choice([35, 60, 85])
        pages = summaries.as_scan(pdf, dpi, skew, blur, turn, quality)
        scan = summaries.saved(pages, "PDF" if seed % 3 else "TIFF", resolution=dpi)
        try:
            drafts = import_summary(scan, "scan").drafts
        except InputError:
            drafts = []
        entries = [entry for d in drafts for entry in as_document(d.submission)["inspections"]]
        found = summaries.score(entries, made.expected)
        right, stated, wrong = right + found[0], stated + found[1], wrong + len(found[2])
    report(f"Values read from {len(SCANS)} made-up scans, %", 100 * right / stated)
    report("Wrong values", wrong, at_most=0)


if __name__ == "__main__":
    # onnxruntime would otherwise report its use to its makers when RapidOCR runs alone.
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    with tempfile.TemporaryDirectory() as scratch:
        for part in (text, speed, accuracy):
            if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
                part(Path(scratch))
