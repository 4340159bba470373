"""Findings on evidence that no pack can be allowed to pass over."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from checker.common.formatting import counted, listed
from checker.engine.expressions.facts import Facts, Row
from checker.engine.expressions.unknown import span
from checker.engine.judging.findings import CROSS_CHECKS, Finding
from checker.lots.consistency.runs import known_test, own_entries, total_of
from checker.lots.result import LifeFailures

_SOURCE = "Reported by the submitter"


def block_contradicted(
    findings: list[Finding], shown: Sequence[LifeFailures], facts: Facts
) -> tuple[LifeFailures, ...]:
    """Block, in `findings`, each test that attached life data contradict. Gives those data."""
    contradictions = list(_contradictions(shown, facts))
    blocked = {finding.rule: finding for finding, _ in contradictions}
    findings[:] = [f if f.status == "fail" else blocked.get(f.rule, f) for f in findings]
    telling = {found for _, within in contradictions for found in within}
    return tuple(found for found in shown if found in telling)


def _contradictions(
    shown: Sequence[LifeFailures], facts: Facts
) -> Iterator[tuple[Finding, list[LifeFailures]]]:
    """The tests within whose stress and hours the data show more failures than are declared."""
    lives = {
        test: own
        for test, entries in facts.entries.items()
        if "life" in known_test(test, facts).traits
        if (own := own_entries(entries, facts))
    }
    for test, entries in lives.items():
        within = [found for found in shown if any(_is_within(found, entry) for entry in entries)]
        # The data do not say which sample they are of. Screening rejects are other units.
        kind = known_test(test, facts).kind
        alike = [other for other in lives if known_test(other, facts).kind == kind]
        declared = sum(total_of("failures", lives[other]) for other in alike)
        if (count := sum(found.count for found in within)) <= declared:
            continue
        files = listed(dict.fromkeys(found.file for found in within))
        message = (
            f"{files} shows {counted(count, 'failure')} of this lot within this test's stress and "
            f"hours, and the lot declares {declared}"
        )
        if any(None in (found.temperature_c, found.voltage_v) for found in within):
            message += ". If they ran at a higher stress, give its temperature and voltage there"
        for plan in facts.coverage.plans.get(test, ()):
            finding = Finding(
                rule=f"{plan.id}.failures",
                status="incomplete",
                source=_SOURCE,
                observed=count,
                limit=int(declared),
                message=message,
                missing=(),
                title=plan.title,
                stage=plan.stage,
                request=f"{plan.title} ({plan.id}): declare the failures in {files}.",
                test=test,
            )
            yield finding, within


def _is_within(found: LifeFailures, entry: Row) -> bool:
    """What is not stated cannot put a failure outside the test."""
    return not any(
        _exceeds(getattr(found, name), entry.get(name))
        for name in ("hours", "temperature_c", "voltage_v")
    )


def _exceeds(shown: float | None, stated: Any) -> bool:
    if shown is None or stated is None:
        return False
    return bool(Decimal(f"{abs(shown):.9g}") > span(stated)[1])


def unjudged_measurements(count: int) -> Finding:
    return Finding(
        rule="measurements",
        status="warning",
        source=_SOURCE,
        observed=count,
        limit=None,
        message="these rules do not hold the units' readings to the declared failures",
        missing=(),
        title="Unit measurements",
        stage=CROSS_CHECKS,
    )
