"""A comparison for a person at a terminal."""

from collections.abc import Iterable
from typing import TextIO

from checker.common.formatting import printable
from checker.engine.judging.findings import Finding
from checker.output.table import Table, text_lines, wrapped
from checker.reports.comparison.summary import Comparison
from checker.reports.figures import figure

_NEXT = (
    "`bmecheck check FILE --rules PACK` gives the findings, and "
    "`bmecheck rules export --plan --missing FILE --rules PACK` the tests to order."
)


def write_text(stream: TextIO, comparisons: Iterable[Comparison], width: int) -> None:
    comparison = None
    for comparison in comparisons:
        print(printable(comparison.lot), end="\n\n", file=stream)
        for table in filter(None, (_verdicts(comparison), _voltages(comparison))):
            print(*text_lines(table, width, fit=True), sep="\n", end="\n\n", file=stream)
    if comparison:
        print(*wrapped(_NEXT, width), sep="\n", file=stream)


def _verdicts(comparison: Comparison) -> Table:
    rows = [
        [
            f"{each.name}\n({each.reference})",
            f"{each.verdict}\n({each.scope})" if each.scope else each.verdict,
            "\n".join(each.shortfalls()) or "nothing",
        ]
        for each in comparison.standards
    ]
    return Table("", ["Standard", "Verdict", "What fails or is missing"], rows, labels=3)


def _voltages(comparison: Comparison) -> Table | None:
    derates = [index for index, each in enumerate(comparison.standards) if each.voltages()]
    rows = [
        [
            subject,
            next((figure(f.observed, f.unit) for f in found if f and f.observed is not None), "?"),
            *(_allowed(found[index]) for index in derates),
        ]
        for subject, found in comparison.applications()
    ]
    header = ["Application", "Applied", *(comparison.standards[index].name for index in derates)]
    return Table("Highest voltage allowed, DC plus ripple peak", header, rows) if rows else None


def _allowed(finding: Finding | None) -> str:
    if finding is None or finding.limit is None:
        return "unknown"
    return ("FAIL " if finding.status == "fail" else "") + figure(finding.limit, finding.unit)
