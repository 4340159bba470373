"""bmecheck users and recheck."""

import datetime
import json
import subprocess
import sys

import pytest

from checker.common.resources import EXAMPLES
from tests.review import lots
from tests.review.marks import on_sqlite_only


def add(bmecheck, name, organisation="Example Components"):
    return bmecheck("users", "add", name, "--role", "vendor", "--organisation", organisation)


def test_users_are_added_listed_revoked_and_let_in_again(bmecheck, database_url, monkeypatch):
    monkeypatch.setenv("BMECHECK_DATABASE_URL", database_url)
    first = add(bmecheck, "Sales desk").out
    add(bmecheck, "QA", " example  COMPONENTS")
    bmecheck("users", "revoke", "Sales desk")
    assert bmecheck("users", "list").out.splitlines() == [
        "QA          vendor  Example Components  active",
        "Sales desk  vendor  Example Components  revoked",
    ]
    second = bmecheck("users", "token", "Sales desk").out
    assert (first[:4], second[:4], len(second.split())) == ("bme_", "bme_", 1)
    assert first != second
    assert "revoked" not in bmecheck("users", "list").out


def test_mistakes_about_users_are_explained(bmecheck):
    add(bmecheck, "Sales desk")
    mistakes = {
        "already a user 'Sales desk'": add(bmecheck, "SALES DESK"),
        "name must be printable": add(bmecheck, "\x1b[2J"),
        "organisation must be printable": add(bmecheck, "QA", " "),
        "Did you mean Sales desk?": bmecheck("users", "revoke", "Sales dsek"),
    }
    for why, run in mistakes.items():
        assert (run.code, run.out) == (2, "")
        assert why in run.err


@pytest.mark.parametrize("command", [["serve"], ["users", "list"], ["recheck"]])
def test_without_the_extra_a_command_says_what_to_install(bmecheck, monkeypatch, command):
    monkeypatch.setitem(sys.modules, "fastapi", None)
    run = bmecheck(*command)
    assert run.code == 2
    assert 'pip install ".[service]"' in run.err


def test_the_commands_module_loads_no_heavy_library():
    heavy = "{'fastapi', 'sqlalchemy', 'pydantic', 'pyhanko'}"
    script = f"import sys, checker.cli.service; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_recheck_lists_the_verdicts_that_would_change(
    site, bmecheck, database_url, strict_profile, monkeypatch
):
    monkeypatch.setenv("BMECHECK_DATABASE_URL", database_url)
    site.vendor.submit(lots.edited(("void_percent: 8", "void_percent: 4"), lot_id="Dense"))
    site.vendor.submit(lots.short_life("Bad anyway"))
    waived = site.vendor.submit(lots.short_life("L3"))
    # Its waiver has expired since the approval, which is no change in the rules.
    site.today -= datetime.timedelta(days=9)
    site.reviewer.waive(waived, expires=str(site.today))
    site.reviewer.decide(waived, "approve")
    site.reviewer.set_level(site.vendor.submit(lots.short_life("Level 2")), 2)
    events = site.reviewer.get("/events").json()

    assert bmecheck("recheck").out == "0 of 4 stored lots would get another verdict.\n"
    run = bmecheck("recheck", "--rules", strict_profile, "--format", "json")
    assert [(c["lot_id"], c["verdict"], c["would_be"]) for c in json.loads(run.out)["changes"]] == [
        ("L3", "conforming_with_waivers", "nonconforming"),
        ("Level 2", "conforming", "nonconforming"),
    ]
    text = bmecheck("recheck", "--rules", strict_profile).out
    assert "Submission 3 (A08X15425, lot L3; Example Components; approved)" in text
    assert "FAIL selection.voids" in text
    assert site.reviewer.get("/events").json() == events


@on_sqlite_only
def test_recheck_lists_a_file_that_the_new_rules_cannot_read(
    open_site, bmecheck, database_url, monkeypatch
):
    monkeypatch.setenv("BMECHECK_DATABASE_URL", database_url)
    site = open_site(rules=EXAMPLES / "long-mission-profile.yaml")
    site.vendor.submit(
        lots.edited(("layers: 43", "layers: 43\n  electrode_continuity_percent: 90"))
    )
    listing = bmecheck("recheck", "--rules", "nepp-bme-2013").out
    assert "nonconforming -> unreadable" in listing
    assert "electrode_continuity_percent" in listing


@pytest.mark.parametrize("command", ["recheck", "users list", "users revoke QA", "users token QA"])
def test_a_command_that_finds_no_database_says_where_it_looked(bmecheck, tmp_path, command):
    run = bmecheck(*command.split())
    assert (run.code, run.out) == (2, "")
    assert f"no review database at {tmp_path / 'home' / 'review.sqlite3'}" in run.err
    assert not (tmp_path / "home").exists()


def test_a_database_that_the_service_never_used_is_not_set_up(bmecheck, database_url, monkeypatch):
    monkeypatch.setenv("BMECHECK_DATABASE_URL", database_url)
    for _ in range(2):
        run = bmecheck("recheck")
        assert (run.code, run.out) == (2, "")
        assert database_url.rpartition("/")[2].partition("?")[0] in run.err
