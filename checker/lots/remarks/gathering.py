"""Gathering passages into a few remarks, each with an id that changes when its words do."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any

from checker.common.formatting import exactly, first_few
from checker.lots.catalogue import title_of_test
from checker.lots.remarks.passages import Passage, imported_files, is_from
from checker.lots.result import Remark
from checker.lots.submission import Section, Submission

# Past this many in one sheet or file, the other flagged passages are read together.
_MOST_SPLIT_OUT = 5
_ID_DIGITS = 9


def gathered(passages: Iterable[Passage], submission: Submission) -> list[Remark]:
    """A remark for each sheet or file, with its flagged passages apart. The flagged come first."""
    groups: dict[object, list[Passage]] = {}
    for index, passage in enumerate(passages):
        groups.setdefault(passage.found_in or index, []).append(passage)
    files = imported_files(submission)
    found: dict[str, Remark] = {}
    for name, group in groups.items():
        basis = [passage.sha256 for passage in group if passage.kind in ("file", "unread")]
        if isinstance(name, str) and name in files:
            basis.append(_values_read(submission, name, files[name].gave or ""))
        for own in _split(group):
            remark = remark_of(own, basis)
            # The same words in two places are read once, and with a flag if either has one.
            if remark.id not in found or remark.flagged:
                found[remark.id] = remark
    return sorted(found.values(), key=lambda remark: not remark.flagged)


def remark_of(passages: Sequence[Passage], basis: Sequence[str] = ()) -> Remark:
    """`basis` is what else the id follows from: an imported file's hash, and what it gave."""
    first = passages[0]
    tests = {passage.test for passage in passages}
    test = tests.pop() if len(tests) == 1 else ""
    text = "\n".join(_with_places(passages)) if passages[1:] else first.text
    hashes = [*filter(None, basis), *(p.sha256 for p in passages if p.kind == "picture")]
    sources = dict.fromkeys(passage.source for passage in passages)
    is_whole = first.kind in ("file", "unread") or len(sources) > 3
    reasons = [passage.flagged_for for passage in passages if passage.flagged_for]
    # Without the places, so that a row that has moved need not be read again.
    words = dict.fromkeys((" ".join(passage.text.split()), passage.test) for passage in passages)
    return Remark(
        test=test,
        text=text,
        id=f"r{_digest([*words, hashes])[:_ID_DIGITS]}",
        source=first.found_in if is_whole and first.found_in else first_few(sources),
        flagged=bool(reasons),
        flagged_for=reasons[0] if reasons else "",
        not_read=first.found_in if first.kind == "unread" else "",
        accepted_by=None,
        note_on=tuple(name for name in first.note_on if all(name in p.note_on for p in passages)),
    )


def _split(group: list[Passage]) -> Iterator[list[Passage]]:
    """The passages of one sheet or file, as those of each of its remarks."""
    group = sorted(dict.fromkeys(group), key=lambda passage: passage.kind not in ("file", "unread"))
    if group[0].kind == "unread" and group[0].sha256:
        yield group
        return
    plain: list[Passage] = []
    flagged: dict[object, list[Passage]] = {}
    for passage in group:
        if not passage.flagged_for:
            plain.append(passage)
        elif passage.kind == "doubt" and passage.test:
            flagged.setdefault(passage.test, []).append(passage)
        else:
            flagged.setdefault((passage.text, passage.test), []).append(passage)
    apart = list(flagged.values())
    rest = [passage for own in apart[_MOST_SPLIT_OUT:] for passage in own]
    yield from filter(None, (*apart[:_MOST_SPLIT_OUT], rest, plain))


def _with_places(passages: Sequence[Passage]) -> Iterator[str]:
    """A line for each passage. It begins with the place and test, where they change."""
    last = ""
    for passage in passages:
        place = passage.source.removeprefix(passage.found_in).lstrip("!, ")
        place = ", ".join(filter(None, (place, title_of_test(passage.test))))
        yield f"[{place}] {passage.text}" if place not in ("", last) else passage.text
        last = place


def _values_read(submission: Submission, file: str, gave: str) -> str:
    """A digest of what an imported file gave, as the submission now has it."""
    values: list[Any] = [_rows(e for e in submission.inspections if is_from(e, file))]
    for path in gave.split():
        section, _, name = path.partition(".")
        holder = vars(submission).get(section)
        if isinstance(holder, Section):
            values.append([path, _plain(vars(holder).get(name))])
        elif isinstance(holder, tuple) and section != "remarks":
            values.append([path, _rows(holder)])
    return _digest(values)


def _rows(rows: Iterable[Section]) -> list[str]:
    """In any order, since our form lists tests in that of its pack."""
    return sorted(
        "|".join(
            f"{name}={_plain(value)}" for name, value in vars(row).items() if value is not None
        )
        for row in rows
    )


def _plain(value: object) -> str:
    return exactly(value) if isinstance(value, Decimal) else " ".join(str(value).split())


def _digest(values: list[Any]) -> str:
    return hashlib.sha256(json.dumps(values).encode()).hexdigest()
