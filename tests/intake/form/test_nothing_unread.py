"""Our own form gives no remark, and any sentence that is put into a submission comes out."""

import csv
import io
import json
import random
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import pytest
import yaml

from checker.api.checking import terms_for
from checker.engine.packs.sources import shipped_packs
from checker.intake.submissions import read_submissions
from checker.lots.packs import form_of
from checker.lots.remarks.flags import is_flagged
from checker.reports.forms.workbook import vendor_workbook
from checker.tables.formats.workbooks import read_workbook
from tests.sheets import EXAMPLES, LOT, PART, passages, saved_again, workbook, zipped

EARLIER = sorted((Path(__file__).parent / "earlier").glob("*.xlsx"))
"""Blank forms, as releases 0.1.0 and 0.2.0 wrote them."""
PROFILE = EXAMPLES / "long-mission-profile.yaml"
WORDS = ["the", "oven", "door", "was", "left", "ajar", "and", "some", "trays", "sat", "on", "a"]
UNITS = {
    "Group B life": [
        ["Life test"],
        ["Lot No:", "L2641"],
        [],
        ["", "Initial", "", "1000 h"],
        ["S/N", "Cap (nF)", "IR (GΩ)", "Cap (nF)", "IR (GΩ)", "ΔC (%)"],
        ["Min", "", "10", "", "3", "-15"],
        ["1", "150", "40", "147", "30", "-2"],
        ["2", "150", "50", "153", "35", "2"],
    ],
    "DPA": [["S/N", "Side margin (µm)", "Cracks", "Result"], ["1", "140", "None", "Accept"]],
    "Tests (2)": [
        ["Group B"],
        ["No", "Group", "Test", "Passed/Tested", "Lot 2", "Temperature"],
        ["", "", "", "", "", "°C"],
        ["1", "Group B", "Life", "5/5", "", "125"],
        ["Group A"],
        ["2", "", "Visual", "", "0/20"],
    ],
}
FLAT = [["PN", "Dielectric", "Layers", "Lot"], ["A1", "X7R", "43", "L1"], ["B1", "C0G", "9", "L2"]]


def lots_in(data, name="lot.xlsx", rules=None):
    intake = read_submissions(data, name, form_of(terms_for(rules=rules).pack))
    return [record.submission for record in intake.records], intake.errors


def cells_of(data):
    sheets = {}
    for sheet in read_workbook(data, "form"):
        rows = {row.line: list(map(str, row.cells)) for row in sheet.rows}
        sheets[sheet.name] = [rows.get(line, []) for line in range(1, max(rows) + 1)]
    return sheets


def with_part_number(blank):
    sheets = cells_of(blank)
    next(row for row in sheets["Part"] if row[:1] == ["Part number"])[1] = "EX-1"
    return sheets


def remarks_in(sheets, rules=None):
    (lot,), _ = lots_in(workbook(**sheets), rules=rules)
    return passages(lot)


@pytest.fixture(scope="module")
def filled():
    (lot,), _ = lots_in(LOT.encode(), "lot.yaml")
    return vendor_workbook(terms_for(), lot)


@pytest.mark.parametrize("path", EARLIER, ids=lambda path: path.stem)
def test_the_form_of_an_earlier_release_gives_no_remark(path):
    assert remarks_in(with_part_number(path.read_bytes())) == {}


@pytest.mark.parametrize("rules", [*shipped_packs(), PROFILE])
def test_a_form_gives_no_remark_under_its_own_standard_or_another(rules):
    terms = terms_for(rules=rules)
    sheets = with_part_number(vendor_workbook(terms_for(rules=rules, level=terms.pack.level or 2)))
    assert remarks_in(sheets, rules) == {}
    assert rules is PROFILE or remarks_in(sheets, "aec-q200") == {}


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*-lot.yaml")), ids=lambda path: path.stem)
@pytest.mark.parametrize("rules", ["nepp-bme-2013", "eee-inst-002", "aec-q200"])
def test_an_example_gives_no_remark_nor_does_its_workbook(path, rules):
    (lot,), _ = lots_in(path.read_bytes(), path.name)
    (again,), _ = lots_in(vendor_workbook(terms_for(rules=rules), lot))
    assert lot.remarks == again.remarks == ()


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_form_that_was_saved_again_gives_no_remark(filled, kind, tmp_path):
    (lot,), _ = lots_in(saved_again(filled, kind, tmp_path))
    assert lot.remarks == ()


def test_one_figure_that_is_changed_in_a_plan_is_a_remark(filled):
    sheets = cells_of(filled)
    line, row = next(x for x in enumerate(sheets["Tests"], 1) if x[1][:1] == ["qualification.life"])
    row[2] = row[2].replace("4,000 h", "2,000 h")
    assert remarks_in(sheets) == {f"Tests!C{line}": row[2]}


def test_a_form_under_a_letterhead_still_names_its_standard(filled):
    sheets = {
        n: [["Example Ltd"], *(["", *r] for r in rows)] for n, rows in cells_of(filled).items()
    }
    (lot,), _ = lots_in(workbook(**sheets))
    assert (lot.made_for, set(passages(lot).values())) == ("nepp-bme-2013", {"Example Ltd"})


def test_the_doubts_of_an_earlier_draft_are_remarks():
    sheets = with_part_number(EARLIER[-1].read_bytes())
    sheets["To confirm"] = [
        ["To confirm before checking. This sheet is not evidence, and is not read."],
        ["Found at", "Test and field", "What needs a look"],
        ["a.pdf, page 1", "group-a.visual, date", "The date is not clear."],
    ]
    assert remarks_in(sheets) == {"To confirm!A3": "a.pdf, page 1 The date is not clear."}


def sentence(rng):
    """Short ones too, since a long one is too long to be taken for a header or a name."""
    return " ".join([*rng.sample(WORDS, rng.choice((1, 2, 7))), f"zq{rng.choice('bcdfg')}x"])


def write_into(rows, rng, said):
    """Over a cell, before or after its text, beside a row, or in a new row or column."""
    row = rng.choice([row for row in rows if any(row)])
    column = rng.choice([index for index, cell in enumerate(row) if cell])
    match rng.randrange(8):
        case 0:
            row[column] = said
        case 1:
            row[column] += rng.choice((f" {said}", f" ({said})", f", {said}", f"\n{said}"))
        case 2:
            row[column] = f"{said} {row[column]}"
        case 3:
            row[rng.randrange(len(row))] = said
        case 4:
            row += [""] * rng.randrange(3) + [said]
        case 5:
            rows.insert(rng.randrange(len(rows) + 1), [""] * rng.randrange(4) + [said])
        case 6:
            rng.choice(rows[:6]).append(said)
        case _:
            for other in rows:
                other.insert(column, said if other is row else "") if other[column:] else None


def changed(sheets, rng, said):
    """The sheets with a sentence in a cell, a name or a new sheet. Or else where it is to go."""
    sheets = {name: [list(row) for row in rows] for name, rows in sheets.items()}
    name, choice = rng.choice(list(sheets)), rng.randrange(20)
    if choice == 0:
        return {f"{n[:8]} {said[-20:]}" if n == name else n: r for n, r in sheets.items()}, None
    if choice == 1:
        return sheets | rng.choice(({said[-30:]: []}, {"Extra": [[said]]})), None
    if choice < 6:
        spot = (list(sheets).index(name), rng.randrange(12), rng.randrange(6))
        return sheets, (("comment", "header", "footer", "box")[choice - 2], *spot)
    write_into(sheets[name], rng, said)
    return sheets, None


def as_xlsx(sheets, outside, said):
    def finish(*pages):
        kind, index, line, column = outside
        page = pages[index]
        write = {"comment": page.write_comment, "box": page.insert_textbox}
        if kind in write:
            write[kind](line, column, said)
        else:
            getattr(page, f"set_{kind}")(f"&R{said}")

    return workbook(outside and finish, **sheets)


def as_ods(sheets, outside, said):
    kind, index, line, column = outside or ("", -1, 0, 0)
    tables = []
    for at, (name, rows) in enumerate(sheets.items()):
        cells = [[f"<p>{escape(cell)}</p>" if cell else "" for cell in row] for row in rows]
        if at == index and kind == "comment":
            cells += [[] for _ in range(line + 1 - len(cells))]
            cells[line] += [""] * (column + 1)
            cells[line][column] += f"<annotation><p>{said}</p></annotation>"
        body = "".join(
            f"<table-row>{''.join(f'<table-cell>{c}</table-cell>' for c in row)}</table-row>"
            for row in cells
        )
        box = f"<shapes><frame><p>{said}</p></frame></shapes>" * (at == index and kind == "box")
        tables.append(f"<table table:name={quoteattr(name)}>{box}{body}</table>")
    page = f"<{kind}><p>{said}</p></{kind}>" if kind in ("header", "footer") else ""
    styles = f'<master-page style:name="Default">{page}</master-page>'
    return zipped({"content.xml": f"<d>{''.join(tables)}</d>", "styles.xml": styles})


def is_out(said, data, name):
    """Whether the sentence's last word is in a remark or a text field, or the file is refused."""
    lots, errors = lots_in(data, name)
    return bool(errors) or any(said.split()[-1] in lot.model_dump_json() for lot in lots)


@pytest.mark.parametrize("write", [as_xlsx, as_ods])
def test_a_sentence_anywhere_in_a_workbook_comes_out(filled, write):
    sheets = cells_of(filled) | UNITS
    del sheets["Tests"][9:-2]
    assert remarks_in(sheets) == {}
    for seed in range(300):
        rng = random.Random(f"{write.__name__} {seed}")
        said = sentence(rng)
        assert is_out(said, write(*changed(sheets, rng, said), said), "lot"), seed


@pytest.mark.parametrize("table", [FLAT, [*FLAT[:2], [], *UNITS["Tests (2)"], [], *UNITS["DPA"]]])
def test_a_sentence_anywhere_in_a_csv_file_comes_out(table):
    for seed in range(400):
        rng, text = random.Random(seed), io.StringIO()
        rows, said = [list(row) for row in table], sentence(rng)
        write_into(rows, rng, said)
        width = max(map(len, rows)) * (seed % 2)
        csv.writer(text).writerows(row + [""] * (width - len(row)) for row in rows)
        assert is_out(said, text.getvalue().encode(), "lot.csv"), seed


@pytest.mark.parametrize(("name", "dump"), [("a.yaml", yaml.safe_dump), ("a.json", json.dumps)])
def test_a_sentence_anywhere_in_a_document_comes_out(name, dump):
    given = yaml.load(LOT, yaml.BaseLoader)
    given["inspections"][2:] = [{"test": "Life", "group": "Group B", "passed": "5", "samples": "5"}]
    given["measurements"] = [
        {"test": "Group B life", "unit": "1", "when": "before", "fault": "open"}
    ]
    given["remarks"] = [{"text": "A", "kind": "file", "gave": "lot.quantity", "note_on": "lot"}]
    assert not lots_in(dump(given).encode(), name)[1]
    for seed in range(400):
        rng = random.Random(seed)
        record, said = json.loads(json.dumps(given)), sentence(rng)
        holder = rng.choice([record, *(v for v in record.values() if not isinstance(v, str))])
        holder = rng.choice(holder) if isinstance(holder, list) else holder
        key = rng.choice(list(holder))
        old = holder[key] if isinstance(holder[key], str) else ""
        holder |= rng.choice(
            [{key: said}, {key: f"{old} {said}"}, {key: f"{old} ({said})"}, {said: "yes"}]
        )
        assert is_out(said, dump(record).encode(), name), seed


@pytest.mark.parametrize(("rejects", "flagged"), [(0, False), (12, True)])
def test_an_unread_tables_rejects_are_shown_with_their_header(rejects, flagged):
    reels = [["Reel", "Qty", "Rejects"], [1, 500, rejects]]
    shown = remarks_in({"Part": PART, "Reels": reels})
    assert shown["Reels!A2"] == f"Reel: 1\nQty: 500\nRejects: {rejects}"
    assert any(map(is_flagged, shown.values())) is flagged
