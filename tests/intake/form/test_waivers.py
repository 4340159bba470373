import datetime

import pytest

from checker.common.errors import InputError
from checker.engine.judging.waivers import Waiver
from checker.intake.waivers import read_waivers

ENTRY = (
    "- {id: W-1, rule: group-b.life, part_number: A1, lot_id: 0042, reason: Short mission,"
    " approved_by: Parts control board, expires: 2099-06-30}\n"
)


def read(tmp_path, text):
    (tmp_path / "waivers.yaml").write_text(text)
    return read_waivers(tmp_path / "waivers.yaml").waivers


def test_a_waiver(tmp_path):
    expires = datetime.date(2099, 6, 30)
    assert read(tmp_path, f"format: 1\nwaivers:\n{ENTRY}") == (
        Waiver(
            "W-1", "group-b.life", "A1", "0042", "Short mission", "Parts control board", expires
        ),
    )


@pytest.mark.parametrize(
    ("text", "places"),
    [
        (ENTRY.replace("Short mission", "N/A"), [(2, "reason")]),
        (ENTRY.replace("lot_id", "lot"), [(2, "lot"), (2, "lot_id")]),
        (ENTRY.replace("2099-06-30", "06/07/2099"), [(2, "expires")]),
        (ENTRY.replace("{", "{rule: x, "), [(2, "rule")]),
        (ENTRY * 2, [(3, "id")]),
        (f"{ENTRY}- all\nformat: 2\n", [(3, None), (4, "format")]),
        ("  id: W-1\n", [(1, "waivers")]),
    ],
)
def test_everything_wrong_is_located(tmp_path, text, places):
    with pytest.raises(InputError) as raised:
        read(tmp_path, f"waivers:\n{text}")
    assert [(problem.line, problem.field) for problem in raised.value.problems] == places


def test_a_code_page_is_not_guessed(tmp_path):
    (tmp_path / "w.yaml").write_text(f"waivers:\n{ENTRY}".replace("Short", "Срок"), "cp1251")
    with pytest.raises(InputError, match=r"w\.yaml:2: is not UTF-8"):
        read_waivers(tmp_path / "w.yaml")


def test_an_empty_file_is_an_error_but_an_empty_list_is_not(tmp_path):
    assert read(tmp_path, "waivers: []") == ()
    with pytest.raises(InputError, match="not a waivers file"):
        read(tmp_path, "")
