"""A pack with stages of its own and no levels works in every command."""

import json
import re
from pathlib import Path

import pytest

import checker
from checker.common.resources import EXAMPLES, TEMPLATES
from checker.engine.packs.sources import shipped_packs
from checker.lots.catalogue import catalogue
from checker.lots.packs import DEFAULT_PACK, load_pack
from tests.pdf_tools import skip_without_pango
from tests.reports.forms.test_workbook import cells_of

SMALL = Path(__file__).parents[1] / "small-pack.yaml"
LOT = EXAMPLES / "x7r-lot.yaml"


def test_check(bmecheck):
    run = bmecheck("check", LOT, "--rules", SMALL, "--format", "json")
    (result,) = json.loads(run.out)["results"]
    assert (run.code, result["level"]) == (0, None)
    assert result["stages"] == ["materials", "endurance", "use"]


@pytest.mark.parametrize("format", ["text", "html", "csv", "junit"])
def test_no_output_speaks_of_a_level(bmecheck, format):
    run = bmecheck("check", LOT, "--rules", SMALL, "--format", format)
    assert run.code == 0
    assert not re.search(r"[Ll]evel (None|\d)|\bNone\b", run.out)


@pytest.mark.filterwarnings("ignore:.*self-signed")
@pytest.mark.parametrize(
    ("stages", "title"), [((), "Certificate of Conformance"), (["materials"], "Screening Report")]
)
def test_certify_and_verify(tmp_path, stages, title):
    skip_without_pango()
    checker.certify(checker.load(LOT)[0], tmp_path / "r.pdf", rules=SMALL, stages=stages)
    found = checker.verify(tmp_path / "r.pdf", submission=LOT)
    assert (found.authentic, found.same_findings) == (True, True)
    assert found.title.startswith(title)
    assert "Level" not in found.title


@pytest.mark.parametrize("name", ["form.xlsx", "form.yaml"])
def test_template(bmecheck, tmp_path, name):
    assert bmecheck("template", "--rules", SMALL, "--output", tmp_path / name).code == 0
    if name.endswith(".yaml"):
        text = (tmp_path / name).read_text(encoding="utf-8")
    else:
        text = str(cells_of((tmp_path / name).read_bytes())["Tests"])
    assert "qualification.life" in text
    assert not re.search(r"group-a\.|level:|[Ll]evel (None|\d)", text)


def test_bom(bmecheck, tmp_path):
    rows = "C1,C0805C104K5RALTU,25\nC2,C0805C104K5RALTU,26\nC3,C0805C104K5RACTU,5\n"
    (tmp_path / "list.csv").write_text(f"Designator,MPN,DC voltage (V)\n{rows}")
    run = bmecheck("bom", tmp_path / "list.csv", "--rules", SMALL, "--format", "json")
    lines = json.loads(run.out)["lines"]
    failed = [[f["rule"] for f in line["findings"] if f["status"] == "fail"] for line in lines]
    assert failed == [[], ["use.volts"], ["materials.finish"]]


def test_no_standard_is_named_in_the_code():
    packs = [load_pack(name) for name in shipped_packs()]
    names = {*catalogue().tests, *(rule for pack in packs for rule in pack.rules)}
    names |= {stage for pack in packs for stage in pack.stages} | {*shipped_packs()}
    # `derating` is also a key of bom's released JSON.
    names -= {DEFAULT_PACK, "derating"}
    quoted = re.compile(rf"""["']({"|".join(map(re.escape, names))})["']""")
    files = [*Path(checker.__file__).parent.rglob("*.py"), *TEMPLATES.rglob("*.html")]
    assert [(f.name, m) for f in files for m in quoted.findall(f.read_text("utf-8"))] == []
