"""Results for a person at a terminal: the verdict first, then what blocks it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TextIO

from checker.common.formatting import counted, first_few
from checker.engine.judging.findings import WORST_FIRST, Finding, ReadingEffect
from checker.engine.packs.pack import Pack
from checker.intake.submissions import Record
from checker.lots.result import Result
from checker.output.terminal import Terminal
from checker.reports import caveats
from checker.reports.derived import derived_figures
from checker.reports.front_page import standard_of, tally
from checker.reports.grouping import Point, groups_of, points_in_full, points_of

_STATUS_WIDTH = len("INCOMPLETE  ")
_VERDICT_WIDTH = len("NONCONFORMING  ")
_WIDEST_NAME_COLUMN = 40
_MOST_RULES_NAMED = 3


def write_text(
    stream: TextIO,
    results: Iterable[Result],
    records: Sequence[Record],
    pack: Pack,
    errors: int = 0,
    *,
    every_finding: bool = False,
) -> None:
    """One lot in full, or a line for each of many."""
    terminal = Terminal(stream)
    names = (_name(r.submission.part.part_number, r.submission.lot.lot_id) for r in records)
    width = min(max(map(len, names), default=0), _WIDEST_NAME_COLUMN)
    in_full = every_finding or len(records) == 1
    verdicts: Counter[str] = Counter()
    unused: dict[str, None] = {}
    for result in results:
        if in_full and verdicts:
            terminal.line()
        if in_full:
            write_lot(terminal, result, pack, every_finding=every_finding)
        else:
            line = f"{lot_name(result):<{width}}  {summary(result)}".rstrip()
            terminal.line(line, _label(result.verdict), _VERDICT_WIDTH, cut=True)
            unused |= {
                caveats.waiver_in_words(w): None for w in result.waivers if w.state != "applied"
            }
        verdicts[result.verdict] += 1
    terminal.section("Waivers:", list(unused))
    if len(records) > 1:
        counts = ", ".join(f"{count:,} {_words(verdict)}" for verdict, count in verdicts.items())
        terminal.line()
        hint = "" if every_finding else " --all lists every finding."
        terminal.line(f"{counted(len(records), 'part')}: {counts}.{hint}")
    if not in_full and verdicts:
        _write_terms(terminal, result, pack)
    if records and errors:
        terminal.line(f"Not everything was read: see the {counted(errors, 'error')}.")


def write_lot(
    terminal: Terminal, result: Result, pack: Pack, *, every_finding: bool = False
) -> None:
    heading = f"{lot_name(result)}: {standard_of(result, pack)}"
    terminal.line(heading, _label(result.verdict), _VERDICT_WIDTH)
    points = points_of(result, pack)
    if every_finding:
        groups = groups_of(result, pack)
        points = [point for status in WORST_FIRST for point in points_in_full(groups, (status,))]
    if points:
        terminal.line()
    for point in points:
        _write_point(terminal, point)
    terminal.section("Waivers:", list(map(caveats.waiver_in_words, result.waivers)))
    terminal.section("Remarks:", caveats.remarks(result))
    terminal.section(
        "Attached:", [f"{f.name} (SHA-256 {f.sha256[:12]})" for f in result.attachments]
    )
    if every_finding:
        effects = caveats.reading_effects(result)
        terminal.section("Evidence still to be supplied:", list(result.evidence_to_supply))
        terminal.section("Other readings:", [text for each in effects.values() for text in each])
        derived = derived_figures(result, pack)
        terminal.section(
            "Derived:", [f"{d.title}: {d.figure}. {d.caution}".rstrip() for d in derived]
        )
    terminal.line()
    also = ", with requests to the vendor" if result.evidence_to_supply else ""
    hint = "" if every_finding else f" --all lists each{also}."
    terminal.line(f"Findings: {tally(result)}.{hint}")
    if result.reading_effects and not every_finding:
        choices = dict.fromkeys(f"{e.reading}={e.choice}" for e in result.reading_effects)
        terminal.line(f"Another reading would change a finding: {first_few(choices)}.")
    _write_terms(terminal, result, pack)


def summary(result: Result) -> str:
    """What stands between a lot and acceptance, in a few words."""
    parts = []
    for status, lead in (("fail", "fails"), ("incomplete", "lacks"), ("waived", "waived:")):
        rules = list(dict.fromkeys(f.rule for f in result.findings if f.status == status))
        if status == "incomplete" and len(rules) > _MOST_RULES_NAMED:
            parts.append(f"{len(rules)} rules lack evidence")
        elif rules:
            parts.append(f"{lead} {first_few(rules, _MOST_RULES_NAMED)}")
    if warnings := sum(finding.status == "warning" for finding in result.findings):
        parts.append(counted(warnings, "warning"))
    return "; ".join(parts)


def lot_name(result: Result) -> str:
    return _name(result.part_number, result.lot_id)


def rule_name(finding: Finding | ReadingEffect) -> str:
    return f"{finding.rule} [{finding.subject}]" if finding.subject else finding.rule


def _name(part_number: str, lot_id: str | None) -> str:
    return f"{part_number}, lot {lot_id}" if lot_id else part_number


def _words(code: str) -> str:
    return code.replace("_", " ")


def _label(code: str) -> str:
    return "N/A" if code == "not_applicable" else _words(code).upper()


def _write_point(terminal: Terminal, point: Point) -> None:
    heading = f"{point.title} ({point.source})" if point.source else point.title
    lines = [_finding(finding, point) for finding in point.findings] or [point.message]
    if len(lines) == 1:
        terminal.line(f"{heading}: {lines[0]}", _label(point.status), _STATUS_WIDTH)
        return
    terminal.line(f"{heading}:", _label(point.status), _STATUS_WIDTH)
    for line in lines:
        terminal.line(line, indent=_STATUS_WIDTH + 2)


def _finding(finding: Finding, point: Point) -> str:
    source = finding.source.removeprefix(point.source).lstrip("; ") if point.source else ""
    waived = f" (was {finding.waived_status}; {finding.waiver})" if finding.waiver else ""
    return f"{finding.message}{f' ({source})' if source else ''}{waived} [{finding.rule}]"


def _write_terms(terminal: Terminal, result: Result, pack: Pack) -> None:
    rules = result.rules
    about = " ".join(caveats.about_rules(result, pack))
    identity = f"{rules.id} version {rules.version} (SHA-256 {rules.sha256[:12]})"
    terminal.line(f"Rules: {identity}. {about}".rstrip())
    for line in caveats.not_checked(result, pack):
        terminal.line(f"Not checked: {line}")
    for line in caveats.other_readings(result, pack):
        terminal.line(f"Reading: {line}")
