"""Made the reports here, and tests/review/second-release.sqlite3.gz. Every lot is made up.

It runs in a checkout of release 0.2.0, not in today's: PYTHONPATH=. python PATH/make_with_0_2.py
The keys are thrown away, and the reports verify by their timestamps.
"""

import datetime
import gzip
import io
import os
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from checker.lots.forms.workbook import _LotWriter
from fastapi.testclient import TestClient

from checker.api.certifying import certify
from checker.api.checking import load, terms_for
from checker.output.cells import new_workbook
from checker.review.jobs.dispatch import Jobs, Workers
from checker.review.jobs.signing import Signing
from checker.review.records import Records
from checker.review.service import Service
from checker.review.store.accounts import Accounts
from checker.review.store.database import Database
from checker.review.web.app import create_app
from tests.review import lots
from tests.review.callers import Caller
from tests.signing.pki import holder, timestamp_server

HERE = Path(__file__).parent
LIFE_ROW, REMARKS_COLUMN, EXTRA_COLUMN = 27, 21, 32
SUMMARY = """Group B test summary (made up)
Part number:,A08X15425
Lot:,{lot}

Test,Conditions,Failed/Tested,Report,Date,Remarks
Life,"1000 h, 125 C, 50 V",0/125,GB-2641,2026-07-12,Oven 3
Solderability,Method 208,0/12,GB-2641,2026-06-01,

Results relate only to the items tested.
"""
TABLE = """\
Part number,Dielectric,Electrode,Chip size,Capacitance (pF),Rated voltage (V),\
min_temperature_c,max_temperature_c,capacitance_change_min_percent,capacitance_change_max_percent,\
dielectric_constant,Termination,termination_barrier,lead_percent,lot_id,Dielectric thickness (um),\
Grain size (um),Layers,void_percent,side_margin_um,end_margin_um,cover_thickness_um,dpa_samples,\
dpa_required_samples,dpa_failures,Remarks,Shelf
A08X15425,X7R,Ni,0805,150000,25,-55,125,-11,4,2600,SnPb,Ni,10,{lot},9.8,0.46,43,<5,140,120,110,\
10,10,0,Packed on one reel,B-14
"""


def workbook(folder, lot, remark="Run in oven 3"):
    """Our form with a remark, a comment, a note, an extra column, a cover and readings."""
    (folder / "lot.yaml").write_bytes(lots.good(lot))
    (record,) = load(folder / "lot.yaml")
    stream = io.BytesIO()
    with new_workbook(stream) as book:
        _LotWriter(book, {}, terms_for(), record.submission, {}).write(1, 1)
        tests = book.get_worksheet_by_name("Tests")
        tests.write(LIFE_ROW, REMARKS_COLUMN, remark)
        tests.write_comment(LIFE_ROW, 5, "Read at 250, 1,000 and 4,000 hours")
        tests.write(4, EXTRA_COLUMN, "Fixture")
        tests.write(LIFE_ROW, EXTRA_COLUMN, "Board 7")
        tests.write(47, 0, "Note: every test was run at the main plant.")
        tests.set_footer("Made-up data")
        cover = book.add_worksheet("Cover")
        cover.write_column(0, 0, ["Data package (made up)", "Shipped in two boxes"])
        readings = book.add_worksheet("Group B life readings")
        rows = [
            ["", "Initial", "", "", "1000 hrs"],
            ["S/N", *["Cap (nF)", "DF (%)", "IR (GΩ)"] * 2],
            ["Min", 135, "", 6.6, "", "", 3],
            ["Max", 165, 2.5, "", "", 3, ""],
            *([101 + n, 149 + n % 3, 1.5, ">50", 147 + n % 3, 1.6, 40 + n % 5] for n in range(125)),
        ]
        for line, row in enumerate(rows):
            readings.write_row(line, 0, row)
    return written(folder / f"{lot}.xlsx", stream.getvalue())


def draft(folder, lot):
    """Two tests from a vendor's summary, imported onto the rest of the lot."""
    lines = lots.good(lot).splitlines(keepends=True)
    rest = [line for line in lines if b"group-b.life" not in line and b"b.solderab" not in line]
    onto = written(folder / "onto.yaml", b"".join(rest))
    summary = written(folder / "summary.csv", SUMMARY.format(lot=lot).encode())
    options = ["--onto", onto, "--group", "group-b", "-o", folder / f"{lot}.xlsx"]
    subprocess.run([sys.executable, "-m", "checker", "import", summary, *options], check=False)
    return folder / f"{lot}.xlsx"


def table(folder, lot):
    return written(folder / f"{lot}.csv", TABLE.format(lot=lot).encode())


def written(path, content):
    path.write_bytes(content)
    return path


def make_reports(folder):
    with timestamp_server(folder) as (url, server):
        issuer = holder(folder, "Issuer", days=(-1, 1))
        (HERE / "0.2.0.pem").write_bytes(issuer.pem.read_bytes() + server.pem.read_bytes())
        for make, stages in [(workbook, ()), (draft, ()), (table, ("selection",))]:
            (record,) = load(os.path.relpath(make(folder, "L2641"), folder))
            report = HERE / f"0.2.0-{make.__name__}.pdf"
            result = certify(record, report, stages=stages, key=issuer.p12, timestamp_url=url)
            print(report.name, result.verdict, result.remarks)


def make_database(folder):
    file = folder / "review.sqlite3"
    with closing(Database(f"sqlite:///{file}")) as database, closing(Workers()) as workers:
        jobs = Jobs(workers, terms_for(), Signing(str(holder(folder, "Board").p12)))
        jobs.report = lambda *_: b"%PDF " + os.urandom(16)
        app = create_app(Service(Records(database, datetime.date.today), jobs), 100_000)
        vendor, reviewer = (
            Caller(TestClient(app), Accounts(database).add(*about)[1])
            for about in [
                ("Second sales desk", "vendor", "Example Components"),
                ("Second reviewer", "reviewer", "Example Space"),
            ]
        )
        failed = "3 units failed and were replaced"
        files = [
            *(workbook(folder, lot) for lot in ("W1", "W2")),
            *(draft(folder, lot) for lot in ("D3", "D4")),
            *(table(folder, lot) for lot in ("T5", "T6")),
            *(workbook(folder, lot, failed) for lot in ("W7", "W8", "W9")),
        ]
        for path in files:
            vendor.submit(path.read_bytes(), path.name)
        for answer in [
            reviewer.decide(1, "approve"),
            reviewer.decide(3, "approve"),
            reviewer.decide(5, "reject", comment="No tests were sent"),
            reviewer.waive(8, rule="consistency.remarks", reason="They were set-up units"),
            reviewer.waive(9, rule="consistency.remarks", reason="They were set-up units"),
            reviewer.decide(9, "approve"),
        ]:
            assert answer.is_success, answer.text
        for number in range(1, len(files) + 1):
            print(number, *map(reviewer.read(number).get, ("lot_id", "state", "verdict")))
    with closing(sqlite3.connect(file)) as connection:
        connection.execute("VACUUM")
    (HERE.parent / "review/second-release.sqlite3.gz").write_bytes(gzip.compress(file.read_bytes()))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        make_reports(Path(scratch))
        make_database(Path(scratch))
