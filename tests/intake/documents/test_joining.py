"""How a package's files are joined: whose lot each is, and what happens where they disagree."""

import io
import os
import pty
import random
import subprocess
import sys

import pytest
import xlsxwriter

from checker.api.importing import import_summaries
from checker.common.errors import InputError
from checker.intake.documents.drafts import as_document
from checker.lots.remarks.flags import is_flagged
from tests.packages import GRID, cells, table, text_file, workbook
from tests.summaries import pdf_of

NAMED = "Part number:|EX-1\nLot:|L2641"
CERTIFICATE = f"Certificate of Conformance\n{NAMED}\nRated voltage:|50 V\nQuantity:|600"
TESTS = "Test|Conditions|Tested|Failed"
SCREENING = f"Screening summary\n{NAMED}\n\n{TESTS}\nBurn-in|96 h, 125°C, 2 x rated|602|2"
LIFE = f"Qualification\n{NAMED}\n\n{TESTS}\nLife|1000 h, 125°C, 100 V|2|0"
READINGS = f"Life test\n{NAMED}\n\nS/N|Initial cap (nF)|Final cap (nF)\n1|100|97\n2|101|99"
SECTIONS = f"DPA\n{NAMED}\n\nS/N|Side margin (µm)|Result\n1|120|Accept\n2|110|Accept"
XRF = f"XRF report\n{NAMED}\n\nSample|Sn (%)|Pb (%)\n1|90|10\n2|91.5|8.5"


def join(*texts, onto=None, **options):
    """Texts become the files a.csv, b.csv and so on. A pair is a file's bytes and its name."""
    files = [
        (text_file(text), f"{letter}.csv") if isinstance(text, str) else text
        for letter, text in zip("abcdefgh", texts, strict=False)
    ]
    onto = onto and (onto if isinstance(onto, bytes) else onto.encode(), "lot.yaml")
    return import_summaries(files, onto=onto, rules="eee-inst-002", **options)


def one(*texts, **options):
    (draft,) = join(*texts, **options).drafts
    return draft.submission


def doubts(submission):
    return [remark.text for remark in submission.remarks if remark.kind == "doubt"]


def said(submission):
    return "\n".join(remark.text for remark in submission.remarks)


def test_a_certificate_alone_gives_a_draft_without_tests():
    lot = one(CERTIFICATE, level=2)
    assert (lot.part.rated_voltage_v, lot.lot.quantity, lot.inspections) == (50, 600, ())
    assert (lot.level, lot.made_for) == (2, "eee-inst-002")
    (about,) = (remark for remark in lot.remarks if remark.kind == "file")
    assert about.gave == "part.part_number lot.lot_id part.rated_voltage_v lot.quantity"


def test_a_rating_on_the_certificate_gives_a_summarys_volts():
    assert one(SCREENING, CERTIFICATE).inspections[0].voltage_v == 100


def test_a_disagreement_names_both_files_and_leaves_the_field_empty():
    lot = one(f"{CERTIFICATE}\nDate code:|2611", f"Date code:|2612\n{SCREENING}")
    assert lot.lot.date_code is None
    assert doubts(lot) == [
        "Date code: '2611' in a.csv, line 6 but '2612' in b.csv, line 1. It is left empty."
    ]


@pytest.mark.parametrize(
    ("label", "first", "second", "name"),
    [
        ("Purchase order", "4501", "4502", "purchase_order"),
        ("Manufacturer", "KEMET", "Kemet Electronics Corp.", "manufacturer"),
        ("Capacitance", "100 nF", "0.1 uF", "capacitance_pf"),
    ],
)
def test_what_is_no_disagreement(label, first, second, name):
    alone = as_document(one(f"{CERTIFICATE}\n{label}:|{first}"))
    both = one(f"{label}:|{second}\n{SCREENING}", f"{CERTIFICATE}\n{label}:|{first}")
    assert doubts(both) == []
    assert (vars(both.part) | vars(both.lot))[name] == (alone["part"] | alone["lot"])[name]


@pytest.mark.parametrize(
    ("laboratory", "offered", "is_doubted"),
    [
        ("Qty received:|600\nQty shipped:|550", 550, False),
        ("Qty shipped:|550", 550, False),
        ("Lot size:|9000", 600, False),
        ("Qty received:|590", 600, True),
        ("Qty received:|700\nQty shipped:|650", 650, True),
    ],
)
def test_the_quantity_offered_is_the_last_one_shipped(laboratory, offered, is_doubted):
    lot = one(f"{laboratory}\n{SCREENING}", CERTIFICATE)
    assert (lot.lot.quantity, bool(doubts(lot))) == (offered, is_doubted)


@pytest.mark.parametrize(
    ("finish", "termination", "is_doubted"),
    [
        ("Matte Sn", None, True),
        ("SnPb (5% min)", "tin-lead", False),
        ("SnPb (10% min)", "tin-lead", True),
    ],
)
def test_xrf_gives_the_least_lead_and_is_held_against_the_finish(finish, termination, is_doubted):
    lot = one(f"{CERTIFICATE}\nTermination:|{finish}", XRF)
    assert (float(lot.part.lead_percent), lot.part.termination) == (8.5, termination)
    assert bool(doubts(lot)) == is_doubted


def test_one_unread_xrf_sample_leaves_the_lead_unknown():
    lot = one(CERTIFICATE, f"{XRF}\n3|100|ND")
    assert lot.part.lead_percent is None
    assert "'ND'" in doubts(lot)[0]


def test_limits_and_the_finish_before_plating_are_no_samples():
    rows = "Sample|Stage|Pb (%)\nMinimum||3\n1|Before|0\n1|After|9\n2|After|11"
    assert one(CERTIFICATE, f"XRF\n{rows}").part.lead_percent == 9


@pytest.mark.parametrize("other", [READINGS, SECTIONS, XRF, f"Dielectric:|X5R\n{SCREENING}"])
def test_another_lots_file_is_a_doubt_and_gives_this_lot_nothing(other):
    lot = one(CERTIFICATE, LIFE, other.replace("L2641", "L2614"))
    assert (lot.measurements, lot.part.lead_percent, lot.part.dielectric) == ((), None, None)
    assert lot.construction.side_margin_um is None
    assert {entry.lot_id for entry in lot.inspections[1:]} <= {"L2614"}
    assert "about lot L2614, and the draft is for lot L2641" in doubts(lot)[0]


def test_a_lot_that_only_a_title_names_is_another_lot():
    lot = one(CERTIFICATE, LIFE.replace(f"\n{NAMED}", " of lot L2502"))
    assert (lot.inspections[0].lot_id, len(doubts(lot))) == ("L2502", 1)


@pytest.mark.parametrize("label", ["Test vehicle:|EX-2", "Family:|EX-2"])
def test_a_familys_tests_carry_its_name_without_a_flag(label):
    lot = one(CERTIFICATE, LIFE.replace(NAMED, label))
    assert (lot.inspections[0].part_number, doubts(lot)) == ("EX-2", [])


def test_generic_data_without_a_lot_number_is_a_doubt():
    assert doubts(one(CERTIFICATE, LIFE.replace(f"\n{NAMED}", ", generic data")))


def test_without_a_certificate_an_earlier_qualification_is_still_no_lot():
    lot = one(LIFE.replace("L2641", "L2502"), SCREENING)
    assert (lot.lot.lot_id, [e.lot_id for e in lot.inspections]) == ("L2641", ["L2502", None])


def test_each_shipped_lot_gets_its_own_files_and_no_others():
    texts = (CERTIFICATE, f"{SCREENING}\nThe oven door was opened once.")
    later = (CERTIFICATE.replace("L2641", "L2655"), SCREENING.replace("L2641", "L2655"))
    first, second = (draft.submission for draft in join(*texts, *later).drafts)
    assert [{r.found_in for r in lot.remarks} for lot in (first, second)] == [
        {"a.csv", "b.csv"},
        {"c.csv", "d.csv"},
    ]
    assert ("oven door" in said(first), "oven door" in said(second)) == (True, False)
    chosen = one(*texts, *later, onto="part: {part_number: EX-1}\nlot: {lot_id: L2655}")
    assert [entry.source[:5] for entry in chosen.inspections] == ["d.csv"]


def test_a_test_that_could_be_of_either_lot_goes_to_neither():
    both = CERTIFICATE.replace("L2641", "L2641, L2655")
    drafts = join(both, SCREENING.replace("\nLot:|L2641", "")).drafts
    assert [draft.submission.lot.lot_id for draft in drafts] == ["L2641", "L2655"]
    for draft in drafts:
        assert (draft.submission.inspections, draft.submission.lot.quantity) == ((), None)
        assert "Failed: 2' could be of lot L2641 or lot L2655" in doubts(draft.submission)[0]


def test_a_run_that_two_files_report_counts_once_unless_they_differ():
    assert len(one(LIFE, f"Copy\n{LIFE}").inspections) == 1
    differing = one(LIFE, LIFE.replace("|2|0", "|2|1"))
    assert [entry.failures for entry in differing.inspections] == [0, 1]
    assert "differs in its failures from a test of as many units in a.csv" in doubts(differing)[0]


def test_a_dpa_with_fewer_sections_than_its_summary_is_a_doubt():
    lot = one(f"{LIFE}\nDPA||5|0", SECTIONS)
    assert "2 sections here, and another count in a.csv, line 7" in doubts(lot)[0]


def test_a_lot_on_two_lines_of_a_certificate_is_a_doubt():
    lot = one(LISTED.replace("L2655", "L2641"))
    assert (lot.lot.quantity, len(doubts(lot))) == (300, 1)


def test_a_packing_list_ships_no_lot():
    lot = one(CERTIFICATE, LISTED.replace("Certificate of Conformance", "Packing list"))
    assert (lot.lot.quantity, "L2655" in said(lot)) == (600, True)


def test_a_doubt_names_fields_by_their_titles():
    assert "rated voltage" in doubts(one(SCREENING))[0]


def test_sections_without_verdicts_give_no_count_of_failures():
    lot = one(SECTIONS.replace("|Result", "").replace("|Accept", ""))
    assert [(e.samples, e.failures) for e in lot.inspections] == [(2, None)]
    assert (lot.construction.side_margin_um, len(doubts(lot))) == (110, 1)


def test_an_unread_margin_leaves_the_worst_one_unknown():
    lot = one(f"{SECTIONS}\n3|thin|Accept")
    assert (lot.construction.side_margin_um, len(doubts(lot))) == (None, 1)


def test_readings_on_a_sheet_for_each_read_point_give_the_worst():
    points = {"Initial": 100, "250 h": 90, "1000 h": 95}
    sheets = {name: f"Life test\n\nS/N|Cap (nF)\n1|{value}" for name, value in points.items()}
    lot = one(LIFE, (workbook(sheets), "readings.xlsx"))
    assert [(m.when, m.capacitance_pf) for m in lot.measurements] == [
        ("before", 100_000),
        ("after", 90_000),
    ]


def test_an_unreadable_file_stops_no_other():
    result = join(SCREENING, (b"PK\x03\x04cut", "b.xlsx"), "Dear customer,\nall is well.")
    lot = result.drafts[0].submission
    assert [(r.found_in, r.kind) for r in lot.remarks if r.sha256] == [
        ("a.csv", "file"),
        ("b.xlsx", "unread"),
        ("c.csv", "unread"),
    ]
    assert [doubt.file for doubt in result.doubts if "read" in doubt.message] == ["b.xlsx"]
    assert "all is well." in said(lot)
    with pytest.raises(InputError, match=r"(?s)b\.xlsx.*damaged.*no table of tests"):
        join((b"PK\x03\x04cut", "b.xlsx"), "Dear customer,\nall is well.")


TYPED = """
part: {part_number: EX-1, rated_voltage_v: 25}
lot: {lot_id: L2641}
applications: [{reference: C1, dc_voltage_v: 5}]
"""


@pytest.mark.parametrize("is_within", [False, True])
def test_what_was_typed_is_filled_in_and_never_replaced(is_within):
    if is_within:
        lot = one(CERTIFICATE, (TYPED.encode(), "lot.yaml"))
    else:
        lot = one(CERTIFICATE, onto=TYPED)
    assert (lot.part.rated_voltage_v, lot.lot.quantity, len(lot.applications)) == (25, 600, 1)
    assert doubts(lot)[0].startswith("Rated voltage: 25 V in ")
    assert "but 50 V in a.csv, line 4" in doubts(lot)[0]


def test_importing_again_adds_nothing_and_a_new_file_adds_its_own():
    texts = (CERTIFICATE, f"{SCREENING}\nA note.", LIFE, READINGS, SECTIONS, "A letter.")
    first = join(*texts)
    again = join(*texts, onto=first.as_file(".yaml"))
    assert again.as_file(".yaml") == first.as_file(".yaml")
    assert (again.tests, again.doubts) == (0, ())
    later = one(*texts, XRF, onto=first.as_file(".yaml"))
    assert float(later.part.lead_percent) == 8.5
    assert later.inspections == first.drafts[0].submission.inspections


def test_a_value_that_was_not_taken_whole_is_a_remark_too():
    lot = one(CERTIFICATE.replace("|600", "|600 (from two reels)"))
    assert lot.lot.quantity == 600
    assert "Quantity: 600 (from two reels)" in said(lot)
    assert "Rated voltage:" not in said(lot)


@pytest.mark.parametrize(
    "verdict", ["Result:|FAIL", "Result: FAIL", "Judgement|NG", "Status:|Scrap"]
)
@pytest.mark.parametrize("gap", ["", "\n"])
def test_a_verdict_above_a_table_is_no_header(verdict, gap):
    lot = one(LIFE.replace("\n\n", f"\n{verdict}\n{gap}"))
    assert verdict.replace("|", " ") in said(lot)


def test_a_wrapped_paragraph_is_one_passage():
    text = "These results relate only to the items tested, and to no others. " * 6
    lot = one((pdf_of(f"{table(LIFE.split(chr(10) * 2)[1])}<p>{text}</p>", GRID), "a.pdf"))
    assert text.strip() in [remark.text for remark in lot.remarks]


def test_a_long_text_is_cited_by_its_place_but_for_what_is_flagged():
    prose = [f"Paragraph {'x' * n} tells how the chamber is built." for n in range(200)]
    prose[150] = "Two units failed and were replaced."
    lot = one("\n".join([LIFE, "", *prose]))
    assert len(said(lot)) < 1000
    assert "Two units failed and were replaced." in said(lot)
    assert "to 207. Read them in the file." in said(lot)


SENTENCE = "Quokka wombat numbat"


def _with_sentence(chance, text):
    """The rows of a text, with the sentence in a cell, after one, or in a row of its own."""
    rows = cells(text)
    at = chance.randrange(len(rows))
    column = chance.randrange(len(rows[at]))
    way = chance.choice(["row", "beside", "before", "after", "instead", "bracket"])
    if way == "row":
        rows.insert(at, [*[""] * column, SENTENCE])
    elif way == "beside":
        rows[at].append(SENTENCE)
    else:
        forms = {"before": "{1} {0}", "after": "{0}. {1}", "instead": "{1}", "bracket": "{0} ({1})"}
        rows[at][column] = forms[way].format(rows[at][column], SENTENCE)
    return "\n".join(map("|".join, rows))


def _workbook_with_sentence(chance, text):
    way = chance.choice(["cell", "cell", "comment", "name", "header", "box", "sheet"])
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        sheet = book.add_worksheet(SENTENCE if way == "name" else None)
        for index, row in enumerate(cells(_with_sentence(chance, text) if way == "cell" else text)):
            sheet.write_row(index, 0, row)
        place = chance.randrange(12), chance.randrange(4)
        {
            "comment": lambda: sheet.write_comment(*place, SENTENCE),
            "header": lambda: sheet.set_header(SENTENCE),
            "box": lambda: sheet.insert_textbox(*place, SENTENCE),
            "sheet": lambda: book.add_worksheet().write(*place, SENTENCE),
        }.get(way, str)()
    return stream.getvalue()


def _pdf_with_sentence(chance, text):
    return pdf_of("".join(map(table, _with_sentence(chance, text).split("\n\n"))), GRID)


ACROSS = f"DPA\n{NAMED}\n\nParameter|Limit|S/N 1|S/N 2\nSide margin (µm)|25|120|110\nResult||OK|OK"
LISTED = "Certificate of Conformance\n\nPart number|Lot|Qty\nEX-1|L2641|600\nEX-1|L2655|300"
DOCUMENTS = [CERTIFICATE, SCREENING, READINGS, SECTIONS, XRF, ACROSS, LISTED]


@pytest.mark.parametrize(
    ("suffix", "write", "trials"),
    [
        ("csv", lambda chance, text: text_file(_with_sentence(chance, text)), 400),
        ("xlsx", _workbook_with_sentence, 120),
        ("pdf", _pdf_with_sentence, 25),
    ],
    ids=["csv", "xlsx", "pdf"],
)
def test_a_sentence_put_anywhere_is_in_the_draft(suffix, write, trials):
    for seed in range(trials):
        chance = random.Random(seed)
        text = chance.choice(DOCUMENTS)
        shown = []
        for draft in join((write(chance, text), f"a.{suffix}"), LIFE).drafts:
            lot = as_document(draft.submission)
            for entry in lot.get("inspections", ()):
                del entry["source"]
            shown.append(str(lot).replace("\\n", " "))
        assert SENTENCE.casefold() in " ".join(shown).replace("-", " ").casefold(), seed


def test_progress_shows_on_a_terminal_only(tmp_path):
    (tmp_path / "a [b].csv").write_bytes(text_file(LIFE))
    command = [sys.executable, "-m", "checker", "import", tmp_path, "-o", tmp_path / "draft.yaml"]
    screen, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm"}
    subprocess.run(command, stdout=subprocess.PIPE, stderr=terminal, env=environment, check=True)
    assert b"Reading a [b].csv" in os.read(screen, 10_000)
    os.close(screen), os.close(terminal)
    # The draft that now lies in the folder is no part of the package.
    second = subprocess.run(command, capture_output=True, text=True, check=True)
    assert (second.stderr, second.stdout.splitlines()[1:3]) == (
        "",
        ["a [b].csv  1 test, part number and lot", ""],
    )


def readings(table):
    return one(CERTIFICATE, LIFE, f"Life test\n{NAMED}\n\n{table}")


@pytest.mark.parametrize("serial", ["Part no.", "Item", "Part #", "Cap no."])
@pytest.mark.parametrize(
    "header", ["Initial cap (nF)|Final cap (nF)", "Initial|Final\n|Cap (nF)|Cap (nF)"]
)
def test_readings_are_read_under_a_loose_header_over_short_numbers(serial, header):
    lot = readings(f"{serial}|{header}\n1|100|97\n2|101|99")
    found = [(m.unit, m.capacitance_pf) for m in lot.measurements]
    assert sorted(found) == [("1", 97_000), ("1", 100_000), ("2", 99_000), ("2", 101_000)]
    assert doubts(lot) == []


@pytest.mark.parametrize(
    "table",
    [
        "Part no.|Initial cap (nF)|Final cap (nF)\nEX-1|100|97\nEX-1|101|59",
        "Marking|Cap (nF)|DF (%)|IR (GΩ)\nA|100.1|1.5|20\nB|59.2|1.6|30",
        "Marking|Cap (nF)|DF (%)|IR (GΩ)|Result\nA|100.1|1.5|20|Pass\nB|59.2|1.6|30|Pass",
        "Item|Cap (nF)|DF (%)|IR (GΩ)|Result\nA|100.1|1.5|20|Pass\nB|59.2|1.6|30|Pass",
        "Cap (nF)|DF (%)\n100|1.5\n59|1.6",
        "Board|IR (GΩ)\nA|20\nB|0.1",
        "Part no.|1|2|3\nFinal cap (nF)|100.2|97.1|59.3\nFinal DF (%)|1.5|1.6|1.5",
    ],
)
def test_readings_that_are_not_read_are_a_doubt(table):
    lot = readings(table)
    assert not lot.measurements
    assert sum("looks like readings" in text for text in doubts(lot)) == 1


def test_a_packing_list_holds_no_readings():
    lot = one(CERTIFICATE, LIFE, "Packing list\n\nItem|Capacitance|Qty\n1|100 nF|300\n2|100 nF|300")
    assert (len(lot.measurements), doubts(lot)) == (0, [])


def with_life(above="", header="", cell="", below=""):
    row = f"Life|1000 h, 125°C, 100 V|2|0{cell}"
    return one(f"Qualification summary\n{NAMED}\n{above}\n\n{TESTS}{header}\n{row}\n\n{below}")


@pytest.mark.parametrize(
    "more",
    [
        {"above": "Total failures:|0"},
        {"above": "Total tested:|2\nTotal failures:|0"},
        {"below": "Reel|Qty|Rejects\n1|500|0\n2|500|0"},
        {"header": "|NCR #", "cell": "|none"},
        {"header": "|NCR raised", "cell": "|No"},
        {"header": "|Findings", "cell": "|None"},
    ],
)
def test_what_says_that_all_is_well_is_no_test_and_no_verdict(more):
    lot = with_life(**more)
    assert [(e.test, e.accepted) for e in lot.inspections] == [("qualification.life", None)]
    assert doubts(lot) == []
    assert not any(is_flagged(remark.text) for remark in lot.remarks)


def test_a_loose_header_of_serial_numbers_need_not_come_first():
    lot = readings("Read point|Part no.|Cap (nF)\nInitial|7|100\nFinal|7|97")
    found = [(m.unit, m.when, m.capacitance_pf) for m in lot.measurements]
    assert found == [("7", "before", 100_000), ("7", "after", 97_000)]


@pytest.mark.parametrize(
    "more",
    [
        {"above": "Total failures:|2"},
        {"below": "Reel|Qty|Rejects\n1|500|0\n2|500|3"},
        {"header": "|NCR #", "cell": "|NCR-114"},
        {"header": "|NCR raised", "cell": "|Yes"},
    ],
)
def test_the_same_places_are_a_doubt_when_they_tell_of_trouble(more):
    assert doubts(with_life(**more))


def test_x_ray_fluorescence_is_no_radiography():
    across = "Element|Sample 1|Sample 2\nSn (%)|90|93.8\nPb (%)|10|6.2"
    lot = one(CERTIFICATE, LIFE, f"X-ray fluorescence report\n{NAMED}\n\n{across}")
    assert [entry.test for entry in lot.inspections] == ["qualification.life"]
    assert (str(lot.part.lead_percent), doubts(lot)) == ("6.2", [])


def test_a_header_of_observed_failures_is_no_remark():
    lot = one(LIFE.replace("|Failed", "|Failures observed"))
    assert lot.inspections[0].failures == 0
    assert "observed" not in said(lot)
