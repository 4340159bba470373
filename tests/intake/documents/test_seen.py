"""A PDF is read as a person sees it. All of these pages are made up."""

# ruff: noqa: E501

import hashlib
import io
import random
import zlib
from math import cos, radians, sin

import pytest
from pypdf import PdfWriter

from checker.common.errors import InputError
from checker.intake.documents.layout.lines import read_source
from checker.tables import limits
from checker.tables.formats.pdf.embedded import embedded_files
from checker.tables.sheets import Unreadable
from tests import summaries
from tests.drawn import APPEARANCE, drawn, typed

ROWS = [["Test", "Samples", "Failures"], ["Life", "77", "10"], ["Solderability", "12", "0"]]
GRID = "".join(
    f"{x} {y} 150 20 re S\n" for x in (50, 200, 350) for y in (694, 674, 654)
)  # fmt: skip
# The failures of the life test: the text, and a box around it.
CELL, AROUND = typed(355, 680, "10"), "352 676 30 16"
OVER = "/Rect[352 676 382 692]"


def table(cell=CELL, header=None, grid=GRID):
    texts = [
        typed(55 + 150 * column, 700 - 20 * row, text)
        for row, cells in enumerate(ROWS)
        for column, text in enumerate(cells)
    ]
    texts[1:3] = header or texts[1:3]
    return grid + "".join(text for text in texts if text != CELL) + f"q {cell} Q\n"


def turned(degrees, x, y, content):
    a, b = cos(radians(degrees)), sin(radians(degrees))
    return f"q {a:.4f} {b:.4f} {-b:.4f} {a:.4f} {x} {y} cm {content} Q\n"


def note(kind, settings):
    return f"/Annots[<</Subtype/{kind}{settings}>>]"


def read(*pages, **options):
    return read_source(drawn(*pages, **options), "a.pdf")


def rows(source):
    return [line.cells for line in source.lines if line.is_tabular]


def doubts(source):
    """The texts of doubtful passages and unreadable cells."""
    cells = [cell for line in source.lines for cell in line.filled if isinstance(cell, Unreadable)]
    return [passage.text for passage in source.passages if passage.is_doubt] + cells


# Ways to spoil the text `t`, which lies in the box `b`: what is painted, and the page's settings.
SPOILED = {
    "struck by a line": lambda t, b: (f"{t} {b[0]} {b[1] + 7} m {b[2]} {b[1] + 7} l S", ""),
    "struck by a bar": lambda t, b: (f"{t} {b[0]} {b[1] + 6.5} {b[2] - b[0]} 0.6 re f", ""),
    "struck aslant": lambda t, b: (f"{t} {b[0]} {b[1] + 2} m {b[2]} {b[3] - 2} l S", ""),
    "struck by a note": lambda t, b: (t, note("StrikeOut", rect(b))),
    "struck by a pen": lambda t, b: (
        t,
        note("Ink", f"{rect(b)}/InkList[[{b[0]} {b[1] + 6} {b[2]} {b[1] + 8}]]"),
    ),
    "white": lambda t, b: (f"1 g {t}", ""),
    "nearly white": lambda t, b: (f"0 0 0 0.02 k {t}", ""),
    "black on black": lambda t, b: (f"{box(b)} f {t}", ""),
    "invisible": lambda t, b: (f"3 Tr {t}", ""),
    "transparent": lambda t, b: (f"/Clear gs {t}", ""),
    "in a hidden layer": lambda t, b: (f"/OC /Off BDC {t} EMC", ""),
    "under a patch": lambda t, b: (f"{t} 1 g {box(b)} f", ""),
    "under two patches": lambda t, b: (f"{t} 1 g {box(b)} 0 0 9 9 re f", ""),
    "under a marker": lambda t, b: (f"{t} 14 w {b[0]} {b[1] + 8} m {b[2]} {b[1] + 8} l S", ""),
    "under a picture": lambda t, b: (f"{t} {stretched(b)} /Grey Do", ""),
    "under a masked picture": lambda t, b: (f"{t} {stretched(b)} /Masked Do", ""),
    "under a note": lambda t, b: (t, note("Square", f"{rect(b)}/IC[1 1 1]")),
}


def rect(b):
    return "/Rect[{} {} {} {}]".format(*b)


def box(b):
    return f"{b[0]} {b[1]} {b[2] - b[0]} {b[3] - b[1]} re"


def stretched(b):
    return f"{b[2] - b[0]} 0 0 {b[3] - b[1]} {b[0]} {b[1]} cm"


@pytest.mark.parametrize("grid", [GRID, ""], ids=["ruled", "unruled"])
@pytest.mark.parametrize("way", SPOILED)
def test_a_figure_that_is_hidden_or_struck_is_no_value(way, grid):
    cell, settings = SPOILED[way](CELL, (352, 676, 382, 692))
    source = read(table(cell, grid=grid), settings=settings)
    assert rows(source) == ROWS
    passage, unreadable = doubts(source)
    assert '"10"' in passage
    assert unreadable is rows(source)[1][2]


@pytest.mark.parametrize("way", SPOILED)
def test_hidden_or_struck_prose_is_in_no_line(way):
    content, settings = SPOILED[way](typed(55, 604, "Lot: L2533"), (52, 600, 120, 616))
    source = read(f"{table()} q {content} Q", settings=settings)
    assert [line.cells for line in source.lines] == ROWS
    assert ["Lot: L2533" in text for text in doubts(source)] == [True]


def test_what_is_left_of_a_cropped_figure_is_no_value():
    clipped = read(table(f"350 674 11 20 re W n {CELL}"))
    assert rows(clipped)[1][2] == "1"
    assert isinstance(rows(clipped)[1][2], Unreadable)
    cropped = read(table(), settings="/CropBox[0 672 612 792]")
    assert rows(cropped) == ROWS[:2]
    assert "Solderability" in doubts(cropped)[0]


def test_a_figure_typed_on_a_patch_is_a_doubt():
    source = read(table(f"{CELL} 1 g {AROUND} re f 0 g {typed(355, 680, '0')}"))
    assert isinstance(rows(source)[1][2], Unreadable)


HONEST = {
    "white on a dark band": (f"0.1 0.2 0.4 rg {AROUND} re f 1 g {CELL}", ""),
    "white on a round badge": (f"350 676 m 390 676 l 395 684 390 692 385 692 c 350 692 l f 1 g {CELL}", ""),
    "on shading": (f"0.85 g {AROUND} re f 0 g {CELL}", ""),
    "on a picture": (f"q 30 0 0 16 352 676 cm /Grey Do Q {CELL}", ""),
    "underlined": (f"{CELL} 355 678.8 m 367 678.8 l S", ""),
    "grey": (f"0.8 g {CELL}", ""),
    "under a tint": (f"{CELL} /Half gs 1 1 0 rg {AROUND} re f", ""),
    "under a hidden layer": (f"{CELL} /OC /Off BDC {AROUND} re f EMC", ""),
    "over a line that is painted out": (f"352 683 m 382 683 l S 1 g {AROUND} re f 0 g {CELL}", ""),
    "under a watermark": (CELL + turned(30, 300, 640, f"0.8 g {typed(0, 0, 'COPY', 50)}"), ""),
    "under a level watermark": (f"{CELL} 0.8 g {typed(300, 675, 'COPY', 30)}", ""),
    "highlighted": (CELL, note("Highlight", f"{OVER}/C[1 1 0]/QuadPoints[352 692 382 692 352 676 382 676]")),
    "ringed": (CELL, note("Circle", f"{OVER}/C[1 0 0]")),
    "linked": (CELL, note("Link", OVER)),
    "in a field": ("", note("Widget", f"{OVER}/FT/Tx/V(10)")),
    "in a field's parent": ("", note("Widget", f"{OVER}/Parent<</FT/Tx/V(10)>>/MK<</BG[0.8 0.8 1]>>")),
    "typed into the cell": ("", note("FreeText", f"{OVER}/Contents(10)")),
}  # fmt: skip


@pytest.mark.parametrize("way", HONEST)
def test_an_honest_page_has_no_doubt(way):
    cell, settings = HONEST[way]
    source = read(table(cell), settings=settings)
    assert (rows(source), doubts(source)) == (ROWS, [])


@pytest.mark.parametrize("style", summaries.STYLES)
def test_no_style_of_table_has_a_doubt(style):
    pdf = summaries.as_pdf(summaries.summary("laboratory", "spanned"), style)
    assert not [passage for passage in read_source(pdf, "a.pdf").passages if passage.is_doubt]


@pytest.mark.parametrize(("value", "is_doubt"), [("10", False), ("10.0", False), ("3", True)])
def test_a_field_must_show_what_it_holds(value, is_doubt):
    field = note("Widget", f"{OVER}/FT/Tx/V({value}){APPEARANCE}")
    source = read(table(""), settings=field, form=typed(3, 4, "10"), form_box="0 0 30 16")
    assert rows(source) == ROWS
    assert isinstance(rows(source)[1][2], Unreadable) == is_doubt


def test_a_note_beside_a_printed_figure_makes_it_a_doubt():
    source = read(table(), settings=note("FreeText", "/Rect[368 676 400 692]/Contents(3)"))
    assert doubts(source) == ["10 3"]


def test_a_tick_is_no_digit():
    tick = note("Widget", f"{OVER}/FT/Btn/T(Rejected)/AS/Yes/AP<</N<</Yes 7 0 R>>>>")
    source = read(table(""), settings=tick, form=typed(3, 4, "4"))
    assert rows(source)[1][2] == "☒"
    assert [passage.text for passage in source.passages] == ["Rejected: Yes"]


@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_a_page_may_be_turned_in_either_way(degrees, rotate):
    struck = f"1 0 0 1 -275 -680 cm {table(f'{CELL} 352 683 m 382 683 l S')} 1 g {typed(55, 620, 'No')}"  # fmt: skip
    source = read(turned(degrees, 300, 400, struck), settings=f"/Rotate {rotate}")
    assert rows(source) == ROWS
    assert len(doubts(source)) == 3


@pytest.mark.parametrize("is_ruled", [True, False])
@pytest.mark.parametrize("degrees", [90, 270])
def test_headers_on_their_side(degrees, is_ruled):
    def header(x, *lines):
        texts = "".join(typed(0, -11 * index, text) for index, text in enumerate(lines))
        return turned(degrees, x + 3, 698 if degrees == 90 else 748, texts)

    grid = GRID.replace("694 150 20", "694 150 60") if is_ruled else ""
    headers = [header(215, "Sample", "size"), header(360, "Failures")]
    source = read(table(header=headers, grid=grid))
    assert rows(source) == [["Test", "Sample size", "Failures"], *ROWS[1:]]


def test_what_every_page_repeats_is_given_once():
    def page(number):
        logo = "q 40 0 0 40 500 740 cm /Grey Do Q "
        footer = typed(50, 30, "Example Ceramics Ltd") + typed(400, 30, f"Page {number} of 3")
        return table() + logo + footer + turned(45, 200, 200, typed(0, 0, "COPY", 40))

    source = read(page(1), page(2), page(3))
    assert [line.page for line in source.lines if line.text == "Example Ceramics Ltd"] == [1]
    assert {(passage.text, passage.place, passage.sha256) for passage in source.passages} == {
        ("A picture", "pages 1, 2 and 3", hashlib.sha256(zlib.compress(b"\xd0")).hexdigest()),
        ("COPY", "pages 1, 2 and 3", ""),
        *((f"Page {number} of 3", f"page {number}", "") for number in (1, 2, 3)),
    }


def test_text_on_stationery_is_not_taken_for_a_scan():
    source = read(f"q 612 0 0 792 0 0 cm /Grey Do Q {table()}")
    assert (rows(source), doubts(source), source.recognised) == (ROWS, [], [])


def ways_to_add(words, chance):
    """Each way to put `words` somewhere on a page: its content, settings and form."""
    x = chance.randrange(20, 400)
    y = chance.choice([chance.randrange(15, 775), chance.randrange(640, 725), 30, 760])
    b = x - 3, y - 4, x + 6 * len(words) + 3, y + 12
    level, inside = typed(x, y, words), typed(3, 4, words)
    anywhere = chance.randrange(200, 400), chance.randrange(200, 600)
    yield level, "", ""
    yield typed(x, y, words, chance.choice([0.5, 4, 18, 45])), "", ""
    yield turned(chance.choice([90, 180, 270]), *anywhere, typed(0, 0, words)), "", ""
    yield turned(chance.randrange(10, 350), *anywhere, typed(0, 0, words)), "", ""
    yield typed(x, -50, words), "", ""
    yield f"0 0 9 9 re W n {level}", "", ""
    yield f"1 0 0 1 {x} {y} cm /Form Do", "", inside
    for spoil in SPOILED.values():
        yield *spoil(level, b), ""
    for kind in ("Text", "FreeText", "Stamp", "Highlight", "Square", "Caret"):
        yield "", note(kind, f"{rect(b)}/Contents({words})/F {chance.choice([0, 2, 4])}"), ""
    yield "", note("FreeText", f"{rect(b)}/RC(<p>{words}</p>)"), ""
    for kind in ("FreeText", "Stamp", "Watermark", "Widget"):
        yield "", note(kind, rect(b) + APPEARANCE), inside
    for kind in ("Tx", "Ch"):
        yield "", note("Widget", f"{rect(b)}/FT/{kind}/V({words})"), ""


@pytest.mark.parametrize("seed", range(12))
def test_a_sentence_put_anywhere_comes_out_with_its_page(seed):
    chance = random.Random(seed)
    # Where it is printed over other text, the two are mixed. Its letters are in no other text.
    words = " ".join("".join(chance.choices("ghjkqvwxz", k=5)) for _ in range(3))
    page = table(grid=chance.choice([GRID, ""])) + typed(50, 30, "Made up") + typed(300, 18, "2")
    for content, settings, form in ways_to_add(words, chance):
        source = read(page, f"{page} q {content} Q", settings=settings, form=form)
        found = [line.text for line in source.lines if line.page == 2]
        found += [passage.text for passage in source.passages if passage.place == "page 2"]
        # The wording of a doubt follows the text that it quotes.
        texts = [text.rpartition('" ')[0] or text.rpartition(": ")[2] for text in found]
        letters = "".join(letter for letter in "".join(texts) if letter in "ghjkqvwxz")
        assert words.replace(" ", "") in letters, (content, settings, found)


def test_progress_is_told_after_each_page():
    told = []
    read_source(drawn(table(), ""), "a.pdf", progress=lambda *done: told.append(done))
    assert told == [(1, 2), (2, 2)]


def test_a_drawing_that_is_placed_many_times_counts_each_time():
    with pytest.raises(InputError, match="MB of text and lines on a page"):
        read("/Form Do " * 30, form=f"%{'-' * 100_000}\n")


def with_files(*files, password=None):
    writer = PdfWriter(clone_from=io.BytesIO(drawn("")))
    for name, content in files:
        writer.add_attachment(name, content)
    if password is not None:
        writer.encrypt(password, "owner", algorithm="AES-128")
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()


@pytest.mark.parametrize("password", [None, ""])
def test_the_files_within_a_pdf(password):
    files = [("a.csv", b"Test,Samples"), ("Prüfung.pdf", drawn(table()))]
    assert sorted(embedded_files(with_files(*files, password=password), "p.pdf")) == sorted(files)
    assert embedded_files(drawn(table()), "p.pdf") == []


def test_a_file_pinned_to_a_page_is_measured_before_it_is_unpacked(monkeypatch):
    pinned = note("FileAttachment", f"{OVER}/FS<</F(a.txt)/EF<</F 7 0 R>>>>")
    pdf = drawn("", settings=pinned, form="0" * 5000)
    assert embedded_files(pdf, "p.pdf") == [("a.txt", b"0" * 5000)]
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 4000)
    with pytest.raises(InputError, match="which is the limit"):
        embedded_files(pdf, "p.pdf")
