import csv
import io
import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from checker.common.resources import EXAMPLES
from tests.submissions import lot, saved

GOOD, WAIVED, PARTS = (
    EXAMPLES / n for n in ("x7r-lot.yaml", "waived-lot.yaml", "published-parts.csv")
)
WAIVERS = ("--waivers", EXAMPLES / "waivers.yaml")
HOSTILE = '=cmd|"/c calc"!A1 <b>&\x1b[31m\u202e'


@pytest.fixture
def bare(tmp_path):
    return saved({"part": {"part_number": "X1"}}, tmp_path / "bare.yaml")


def test_exit_codes_and_their_rank(bmecheck, bare):
    assert bmecheck("check", GOOD).code == 0
    assert bmecheck("check", WAIVED, *WAIVERS).code == 0
    assert bmecheck("check", GOOD, bare).code == 3
    assert bmecheck("check", GOOD, bare, WAIVED).code == 1
    assert bmecheck("check", WAIVED, "absent.yaml").code == 2


def test_a_fault_of_ours_has_its_own_code(bmecheck, monkeypatch):
    monkeypatch.setattr("checker.api.checking.judge", lambda *_: 1 / 0)
    run = bmecheck("check", GOOD)
    assert (run.code, run.out) == (4, "")
    assert "Internal error" in run.err


@pytest.mark.parametrize(
    ("option", "complaint"),
    [
        (("--stage", "selecton"), "Did you mean selection?"),
        (("--reading", "x7r-derating"), "NAME=CHOICE"),
        (("--reading", "x7r-derating=sixty"), "Give forty-percent or sixty-percent."),
        (("--reading", "derating=sixty-percent"), "Did you mean x7r-derating?"),
        (("--rules", "nepp"), "not a rule pack"),
        (("--waivers", "absent.yaml"), "absent.yaml"),
        (("--level", "4"), "level"),
    ],
)
def test_bad_usage(bmecheck, option, complaint):
    run = bmecheck("check", GOOD, *option)
    assert (run.code, run.out) == (2, "")
    assert complaint in run.err


@pytest.mark.parametrize("key", ["waivers", "readings", "rules", "stages"])
def test_a_submission_cannot_set_the_terms(bmecheck, tmp_path, key):
    run = bmecheck("check", saved(lot() | {key: ["x"]}, tmp_path / "lot.yaml"))
    assert run.code == 2
    assert key in run.err


def test_text_leads_with_the_verdict_and_what_blocks_it(bmecheck):
    first, _, blocker, *_ = bmecheck("check", WAIVED).out.splitlines()
    assert first.startswith("NONCONFORMING  A08X15425, lot L2622")
    assert blocker == (
        "FAIL        Life (Table 5-1, Group VI): duration is 2,000 h; "
        "at level 1 it must be at least 4,000 h [qualification.life.hours]"
    )
    assert bmecheck("check", WAIVED, "--level", "2").code == 0


def test_a_waived_failure_is_shown_with_reason_and_approver(bmecheck):
    printed = bmecheck("check", WAIVED, *WAIVERS).out
    assert printed.startswith("CONFORMING WITH WAIVERS")
    for words in ("duration is 2,000 h", "The mission lasts 90 days", "Parts control board"):
        assert words in printed


def test_a_waiver_is_unmatched_only_when_its_lot_is_not_in_the_batch(bmecheck):
    assert (
        "W-014 for qualification.life.hours is not applied" in bmecheck("check", GOOD, *WAIVERS).out
    )
    assert "W-014" in bmecheck("check", GOOD, PARTS, *WAIVERS).out
    both = json.loads(bmecheck("check", GOOD, WAIVED, *WAIVERS, "--format", "json").out)["results"]
    assert [len(result["waivers"]) for result in both] == [0, 1]


def test_many_parts_get_a_line_each(bmecheck):
    run = bmecheck("check", PARTS, "--stage", "selection")
    lines = run.out.split("\n\n")[0].splitlines()
    assert len(lines) == 24
    assert lines[0].startswith("NONCONFORMING  A08X22525  fails selection.structure-parameter")
    assert all(line.endswith("awaits reading") or "await reading" in line for line in lines)


def test_the_automotive_example_fits_a_terminal(bmecheck, monkeypatch):
    monkeypatch.setenv("COLUMNS", "120")
    lines = bmecheck("check", EXAMPLES / "automotive-lot.yaml").out.splitlines()
    assert len(lines) <= 45 and max(map(len, lines)) <= 120
    assert len([line for line in lines if "Group B" in line]) == 1
    everything = bmecheck("check", EXAMPLES / "automotive-lot.yaml", "--all").out
    assert "[group-b.life]" in everything and "Evidence still to be supplied" in everything


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("m.xlsx", b"PK"),
        ("m.JSON", b'{"format"'),
        ("m.csv", b"part_number,"),
        ("m.xml", b"<?xml"),
        ("m.htm", b"<!DOCTYPE html>"),
        ("m.log", b"CONFORMING"),
    ],
)
def test_the_suffix_chooses_the_format(bmecheck, tmp_path, name, start):
    assert bmecheck("check", GOOD, "-o", tmp_path / name).code == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_chosen_format_wins_and_a_pdf_is_for_certify(bmecheck, tmp_path):
    bmecheck("check", GOOD, "--format", "json", "-o", tmp_path / "m.csv")
    assert json.loads((tmp_path / "m.csv").read_bytes())["format"] == 1
    run = bmecheck("check", GOOD, "-o", tmp_path / "m.pdf")
    assert run.code == 2 and "certify" in run.err


def test_html_is_one_page_that_fetches_nothing_and_needs_no_pango(bmecheck, bare, monkeypatch):
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    run = bmecheck("check", GOOD, WAIVED, bare, "absent.yaml", "--format", "html")
    assert run.code == 2 and run.out.count("<html") == 1 and run.out.count("<details") == 3
    for words in ("absent.yaml", "Nonconforming", "Burn-in loss", "is no certificate"):
        assert words in run.out
    for absent in ("src=", "href=", "url(", "<script", "Certificate of"):
        assert absent not in run.out


def test_a_reader_that_stops_early_does_not_change_the_verdict():
    read, write = os.pipe()
    os.close(read)
    command = [sys.executable, "-m", "checker", "check", GOOD, "--all"]
    run = subprocess.run(command, stdout=write, stderr=subprocess.PIPE)
    os.close(write)
    assert (run.returncode, run.stderr) == (0, b"")


def test_json_has_the_documented_shape(bmecheck):
    printed = json.loads(bmecheck("check", GOOD, "absent.yaml", "--format", "json").out)
    (result,) = printed["results"]
    assert printed["errors"][0].keys() >= {"file", "line", "field", "message"}
    assert result["rules"].keys() == {"id", "version", "sha256"}
    assert result["derived"]["grains_per_layer"] == pytest.approx(9.8 / 0.46)
    found = next(f for f in result["findings"] if f["rule"] == "selection.dielectric-constant")
    expected = {"status": "pass", "source": "Table 3-1, item 4", "observed": 2600, "limit": 4000}
    assert found.items() >= (expected | {"missing": []}).items()


def test_junit_is_red_for_missing_evidence_and_bad_input(bmecheck, bare):
    printed = bmecheck("check", GOOD, WAIVED, bare, "absent.yaml", "--format", "junit").out
    good, failed, incomplete, unread = ElementTree.fromstring(printed)
    assert (good.get("failures"), failed.get("failures"), unread.get("errors")) == ("0", "1", "1")
    assert failed.find("testcase[failure]").get("name") == "qualification.life.hours"
    assert {failure.get("type") for failure in incomplete.iter("failure")} == {"incomplete"}


def test_csv_has_a_row_for_each_finding_and_error(bmecheck):
    printed = bmecheck("check", WAIVED, "absent.yaml", "--format", "csv").out
    rows = list(csv.DictReader(io.StringIO(printed)))
    (failed,) = [row for row in rows if row["status"] == "fail"]
    assert (failed["observed"], failed["limit"], failed["unit"]) == ("2000", "4000", "h")
    assert (rows[-1]["verdict"], rows[-1]["file"]) == ("error", "absent.yaml")


@pytest.mark.parametrize("format", ["text", "csv", "junit", "html"])
def test_vendor_text_stays_text(bmecheck, tmp_path, format):
    record = lot()
    record["part"] |= {"part_number": HOSTILE, "manufacturer": HOSTILE}
    (tmp_path / "lot.json").write_text(json.dumps(record))
    printed = bmecheck("check", tmp_path / "lot.json", "--all", "--format", format).out
    assert "calc" in printed
    assert not {"\x1b", "\u202e"} & set(printed)
    if format == "csv":
        assert not [c for row in csv.reader(io.StringIO(printed)) for c in row if c.startswith("=")]
    if format == "html":
        assert "&lt;b&gt;&amp;" in printed and "<b>&" not in printed
    if format == "junit":
        assert "<b>&" in ElementTree.fromstring(printed)[0].get("name")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_file_name_that_is_not_utf8(bmecheck, tmp_path):
    run = bmecheck("check", saved(lot(), tmp_path / "b\udcff.yaml"), "--format", "json")
    assert json.loads(run.out)["results"][0]["verdict"] == "conforming"


def test_output_never_replaces_an_input(bmecheck, bare):
    before = bare.read_bytes()
    assert bmecheck("check", bare, "--output", bare).code == 2
    assert bmecheck("check", bare.parent, "--output", bare).code == 2
    assert bare.read_bytes() == before


def test_a_large_batch_on_all_cores_gives_the_results_in_order(tmp_path):
    rows = [f"P{n},X7R,25,0.5,10,{n % 400 + 1}" for n in range(1234)]
    header = "part_number,dielectric,rated_voltage_v,grain_size_um,dielectric_thickness_um,layers"
    (tmp_path / "parts.csv").write_text("\n".join([header, *rows, ""]))
    command = ["check", tmp_path / "parts.csv", "--stage", "selection", "--format", "json"]
    run = subprocess.run([sys.executable, "-m", "checker", *command], capture_output=True)
    assert (run.returncode, run.stderr) == (1, b"")
    # With these grains, 320 layers is the most that passes.
    expected = [(f"P{n}", "incomplete" if n % 400 < 320 else "nonconforming") for n in range(1234)]
    assert [(r["part_number"], r["verdict"]) for r in json.loads(run.stdout)["results"]] == expected


def test_check_loads_no_heavy_library():
    program = (
        "import atexit, sys; from checker.cli import main;"
        "atexit.register(lambda: print(*sys.modules, file=sys.stderr)); main(sys.argv[1:])"
    )
    command = [sys.executable, "-c", program, "check", GOOD]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stderr.split()
    assert "checker.engine.judging.rules" in loaded
    assert not {"weasyprint", "pyhanko", "numpy", "jinja2", "xlsxwriter", "jsonschema"} & set(
        loaded
    )


def test_examples_are_copied_but_an_edited_one_is_kept(bmecheck, tmp_path):
    assert bmecheck("examples", tmp_path).code == 0
    assert (tmp_path / GOOD.name).read_bytes() == GOOD.read_bytes()
    (tmp_path / GOOD.name).write_text("mine")
    assert bmecheck("examples", tmp_path).code == 2
    assert (tmp_path / GOOD.name).read_text() == "mine"
