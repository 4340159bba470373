"""What differs between two revisions: in the submitted values, and in the findings."""

import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from checker.engine.judging.findings import Finding
from checker.lots.result import Result
from checker.reports.text import rule_name

_ROW_NAMES = {"inspections": "test", "applications": "reference"}


@dataclass(frozen=True, slots=True)
class ValueChange:
    """None stands for a value that is not given."""

    name: str
    before: str | None
    after: str | None


@dataclass(frozen=True, slots=True)
class FindingChange:
    name: str
    before: Finding | None
    after: Finding | None


@dataclass(frozen=True, slots=True, kw_only=True)
class VanishedFailures:
    """A test for which an earlier file of the lot told of more failed units than this one does."""

    test: str
    submission: int
    revision: int
    before: int
    now: int


def vanished_failures(
    record: str, earlier: Iterable[tuple[int, int, str]]
) -> list[VanishedFailures]:
    """`earlier` holds a submission, a revision and its record. Each test's worst one counts."""
    now, worst = _failures(record), dict[str, VanishedFailures]()
    for submission, revision, other in earlier:
        for test, count in _failures(other).items():
            if count > (worst[test].before if test in worst else now[test]):
                worst[test] = VanishedFailures(
                    test=test, submission=submission, revision=revision, before=count, now=now[test]
                )
    return list(worst.values())


def tests_with_more_failures(record: str, approved: str) -> list[str]:
    """Of the tests that both records report."""
    now, was = _failures(record), _failures(approved)
    return [test for test, count in now.items() if test in was and count > was[test]]


def _failures(record: str) -> Counter[str]:
    given, declared = json.loads(record), Counter[str]()
    for entry in given.get("inspections", ()):
        declared[entry["test"]] += entry.get("failures", 0)
    faulty = {(m["test"], m["unit"]) for m in given.get("measurements", ()) if m.get("fault")}
    for test, count in Counter(test for test, _ in faulty).items():
        declared[test] = max(declared[test], count)
    return declared


def submitted_values(record: str, *, measurements: bool = False) -> dict[str, dict[str, str]]:
    """The values of each section, test run and application of a stored record."""
    groups: dict[str, dict[str, str]] = {}
    for section, content in json.loads(record).items():
        if isinstance(content, dict):
            groups[section] = {name: _text(value) for name, value in content.items()}
        elif section == "measurements":
            rows = content if measurements else []
            units = [f"{r.pop('test')}, unit {r.pop('unit')} {r.pop('when', '')}" for r in rows]
            for name, row in zip(_numbered([unit.strip() for unit in units]), rows, strict=True):
                groups[name] = {field: _text(value) for field, value in row.items()}
        elif section == "remarks":
            continue  # The page lists them, and their findings show what changed.
        elif isinstance(content, list):
            names = _numbered([row.pop(_ROW_NAMES[section], "application") for row in content])
            for name, row in zip(names, content, strict=True):
                label = name if section == "inspections" else f"application {name}"
                groups[label] = {field: _text(value) for field, value in row.items()}
    return groups


def value_changes(before: str, after: str) -> list[ValueChange]:
    """A test that was dropped or added is one change, not one for each of its values."""
    old, new = (submitted_values(record, measurements=True) for record in (before, after))
    found = []
    for group in old | new:
        if group not in old or group not in new:
            found.append(ValueChange(group, _joined(old.get(group)), _joined(new.get(group))))
            continue
        for name in old[group] | new[group]:
            was, now = old[group].get(name), new[group].get(name)
            if was != now:
                found.append(ValueChange(f"{group}: {name}", was, now))
    return found


def finding_changes(before: Result, after: Result) -> list[FindingChange]:
    """Findings that changed status, leaving out those that only come or go with a pass."""
    old, new = _by_name(before), _by_name(after)
    changes = [FindingChange(name, old.get(name), new.get(name)) for name in old | new]
    return [change for change in changes if _concern(change.before) != _concern(change.after)]


def _concern(finding: Finding | None) -> str | None:
    return finding.status if finding and finding.status not in ("pass", "not_applicable") else None


def _by_name(result: Result) -> dict[str, Finding]:
    names = _numbered([rule_name(finding) for finding in result.findings])
    return dict(zip(names, result.findings, strict=True))


def _numbered(names: list[str]) -> list[str]:
    seen: Counter[str] = Counter()
    numbered = []
    for name in names:
        seen[name] += 1
        numbered.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return numbered


def _text(value: object) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def _joined(values: dict[str, str] | None) -> str | None:
    if values is None:
        return None
    return ", ".join(f"{name} {value}" for name, value in values.items()) or "listed"
