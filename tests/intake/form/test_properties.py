"""Whatever a file holds, it gives a result or an error with its place, never a traceback."""

import json

import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from checker.api.checking import check_record, terms_for
from checker.common.errors import InputError
from checker.intake.values.columns import layouts_of
from checker.intake.waivers import read_waivers
from tests.sheets import EXAMPLES, FORM, LOT, PART, parts_of, read, workbook, zipped

TERMS = terms_for()
TEXTS = {
    "lot.yaml": LOT,
    "lot.json": json.dumps(yaml.safe_load(LOT), indent=1),
    "lot.jsonl": json.dumps(yaml.safe_load(LOT)),
    "parts.csv": (EXAMPLES / "published-parts.csv").read_text()[:400],
}
BOOK = workbook(Part=PART, Tests=[["Test", "Samples", "Date"], ["group-b.life", 9, (45e3, "d-m")]])
FIELDS = [field for section in FORM.fields.values() for field in section.values()]
HEADERS = [column.synonyms[0] for column in layouts_of(FORM).any.columns.values()]

awkward = st.sampled_from(
    [
        *("", "0", "1", "-0", "-1", "1e999", "1e-999", "9" * 70, "0." + "0" * 60 + "1", "NaN"),
        *("1,234", "4n7", "125(0)", "N/A", "yes", "X7R", "C0G", "tin", "2025-01-31", "nm", "#REF!"),
        *("Total", "Value", "group-b.life", "other.x", "=1+1", "\x1b[31m", "٣", "1e12", "1e-12"),
    ]
)
cells = awkward | st.text(max_size=12) | st.text("0123456789.,-+eE %uFVn()/", max_size=9)


def assert_result_or_located_error(content, name):
    intake = read(content, name)
    assert intake.records or intake.errors
    for problem in (*intake.errors, *intake.notes):
        assert problem.file == name
        assert problem.message
        assert problem.line or not problem.field
    for record in intake.records:
        assert json.loads(check_record(record, TERMS).to_json())["findings"]


@st.composite
def damaged(draw, data):
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        patch = draw(st.binary(max_size=3) | cells.map(str.encode))
        data = data[:start] + patch + data[start + draw(st.integers(0, 12)) :]
    return data


@given(st.binary() | st.text().map(str.encode), st.sampled_from([*TEXTS, "a.xlsx", "upload"]))
def test_any_bytes(content, name):
    assert_result_or_located_error(content, name)


@given(st.data(), st.sampled_from(list(TEXTS)))
def test_damaged_text_files(data, name):
    assert_result_or_located_error(data.draw(damaged(TEXTS[name].encode())), name)


@given(st.data())
def test_damaged_workbooks(data):
    parts = parts_of(BOOK)
    name = data.draw(st.sampled_from([name for name in parts if "theme" not in name]))
    assert_result_or_located_error(
        zipped(parts | {name: data.draw(damaged(parts[name]))}), "a.xlsx"
    )
    assert_result_or_located_error(data.draw(damaged(BOOK)), "a.xlsx")


@settings(max_examples=200)
@given(st.lists(st.tuples(st.sampled_from(FIELDS), cells), min_size=1, max_size=3))
def test_any_value_in_any_field(changes):
    lot = json.loads(TEXTS["lot.jsonl"])
    for field, cell in changes:
        lot.setdefault("measurements", [{"test": "group-b.life", "unit": "1"}])
        lot.setdefault("remarks", [{"text": "Packed on reels"}])
        section = lot[field.section] if field.section else lot
        (section[-1] if isinstance(section, list) else section)[field.name] = cell
    assert_result_or_located_error(json.dumps(lot), "lot.json")


@given(
    st.recursive(
        cells | st.none() | st.booleans() | st.floats(),
        lambda inner: (
            st.lists(inner, max_size=3)
            | st.dictionaries(
                st.sampled_from([*FORM.fields, "part_number", "test", "level"]), inner
            )
        ),
        max_leaves=10,
    )
)
def test_any_shape(document):
    assert_result_or_located_error(json.dumps(document), "lot.json")


grids = st.lists(
    st.lists(cells | st.sampled_from([*HEADERS, *["PN"] * 20]), max_size=5), max_size=6
)


@given(grids, grids)
def test_any_table(first, second):
    assert_result_or_located_error("\n".join(map(",".join, first)), "parts.csv")
    assert_result_or_located_error(workbook(A=[*PART, *first], B=second), "lot.xlsx")


@given(damaged((EXAMPLES / "waivers.yaml").read_bytes()))
def test_damaged_waivers(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "waivers.yaml"
    path.write_bytes(content)
    try:
        assert all(w.id and w.reason and w.approved_by for w in read_waivers(path).waivers)
    except InputError as error:
        assert {problem.file for problem in error.problems} == {str(path)}
