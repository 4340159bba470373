"""A pack judges by its own copy of the catalogue, the methods and the word lists."""

import hashlib
import json
import shutil
import subprocess
import sys

import pytest

from checker.common.errors import InputError
from checker.common.resources import RULES
from checker.engine.packs.differences import vocabulary_differences
from checker.engine.packs.sources import FIRST_VOCABULARY
from checker.lots.packs import load_bundle, load_pack
from tests.submissions import entry, lot

# Judges each lot by today's pack, a released one and a stored bundle, in a copy of the project.
JUDGE = """
import json, sys
from checker.lots.judge import Terms, judge
from checker.lots.packs import form_of, load_bundle, load_pack

bundle, records = json.load(sys.stdin)
packs = [load_pack(), load_pack("nepp-bme-2013@2"), load_bundle(bundle.encode())]
results = [[judge(form_of(p).build(r), Terms(p)) for r in records] for p in packs]
said = [[[r.rules.sha256, *(f.status for f in r.findings)] for r in own] for own in results]
print(json.dumps(said))
"""
# A file, an edit of it, and a change to the life test's entry that makes the edit matter.
EDITS = [
    ("methods.yaml", "qualifiers: [", "qualifiers: [oven, ", {"method": "Method 108, oven 3 h"}),
    ("tests.yaml", "traits: [life]", "traits: [life, overvoltage]", {"voltage_v": 5000}),
    ("judging-words.yaml", "[same, ", "[same, idem, ", {"lot_id": "idem"}),
]


def judged_in(project):
    records = [lot() for _ in EDITS]
    for record, (*_, change) in zip(records, EDITS, strict=True):
        entry(record, "qualification.life").update(change)
    given = json.dumps([load_pack().bundle().decode(), records])
    command = [sys.executable, "-c", JUDGE]
    run = subprocess.run(command, input=given, cwd=project, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


def edited_copy(folder, edits):
    for name in ("checker", "rules", "schemas"):
        shutil.copytree(RULES.with_name(name), folder / name)
    for name, old, new, *_ in edits:
        text = (RULES / name).read_text(encoding="utf-8")
        assert old in text
        (folder / "rules" / name).write_text(text.replace(old, new), encoding="utf-8")
    return folder


def test_an_edit_changes_todays_hash_and_nothing_that_was_stored(tmp_path):
    today, released, stored = judged_in(RULES.parent)
    edited, *others = judged_in(edited_copy(tmp_path, EDITS))
    assert others == [released, stored] and stored == today
    for (old_hash, *before), (new_hash, *after) in zip(today, edited, strict=True):
        assert old_hash != new_hash and before != after


def test_words_that_only_read_files_change_no_hash(tmp_path):
    edits = [
        ("test-names.yaml", "\ninitial-electrical: [", "\nlife: [Oven]\ninitial-electrical: ["),
        ("words.yaml", "unknown: [", "unknown: [idem, "),
    ]
    assert judged_in(edited_copy(tmp_path, edits)) == judged_in(RULES.parent)


def test_a_difference_of_vocabulary_is_listed():
    today = load_pack()
    edited = load_bundle(today.bundle().replace(b"[same, ", b"[same, idem, "))
    (found,) = vocabulary_differences(today.layers[0], edited.layers[0])
    assert found.subject == "judging-words.yaml" and "→ same, idem" in found.detail


def test_the_copies_of_release_0_2_never_change():
    content = b"".join(file.read_bytes() for file in sorted(FIRST_VOCABULARY.iterdir()))
    assert hashlib.sha256(content).hexdigest().startswith("564ab39a8fa7ca65")


@pytest.mark.parametrize(
    ("name", "old", "new", "why"),
    [
        ("methods.yaml", "'EEE INST 002'", "'EEE (INST'", "is not a regular expression"),
        ("tests.yaml", "  selection.dpa: consumes", "  dpa: consumes", "one of the groups"),
        ("tests.yaml", "when_hot: hot-", "when_hot: warm-", "one of the kinds"),
        ("judging-words.yaml", "no_lot_number:", "no_lot:", "no_lot_number"),
        ("pack-defaults.yaml", "levels: [1, 2, 3]", "levels: 3", "must be a list"),
    ],
)
def test_a_faulty_copy_in_a_bundle_is_refused(name, old, new, why):
    stored = json.loads(load_pack().bundle())
    files = stored["packs"][0]
    files[f"vocabulary/{name}"] = files[f"vocabulary/{name}"].replace(old, new)
    with pytest.raises(InputError, match=why):
        load_bundle(json.dumps(stored).encode())
