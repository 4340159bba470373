"""What was required and what was reported, as figures short enough for a table's cell."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from checker.common.fields import Field
from checker.common.formatting import listed, with_unit
from checker.engine.expressions.scope import lower_first
from checker.engine.judging.checks import Check
from checker.engine.judging.findings import Finding
from checker.engine.judging.plans import Plan
from checker.engine.judging.rules import Rule
from checker.lots.submission import Inspection

# In the order in which engineers give them. Any other field goes by its title.
_CONDITIONS = {
    "late_failures": "{} late failures",
    "out_of_tolerance": "{} only out of tolerance",
    "lots": "{} lots",
    "hours": "{}",
    "cycles": "{} cycles",
    "biased_cycles": "{} biased",
    "low_temperature_c": "{}",
    "temperature_c": "{}",
    "humidity_percent": "{} RH",
    "voltage_v": "{}",
    "method": "{}",
    "condition": "condition {}",
    "max_capacitance_change_percent": "ΔC limit {}",
    "max_dissipation_factor_percent": "DF limit {}",
    "min_insulation_resistance_ohm": "IR limit {}",
}
_COUNTS = ("samples", "failures")
_OF_THE_RECORD = ("test", "batch", "lot_id", "date_code", "laboratory", "report", "date")
_NOT_REPORTED = (*_COUNTS, *_OF_THE_RECORD, "remarks", "source", "required_samples")
_SIGNS = {"at least ": "≥ ", "more than ": "> ", "at most ": "≤ ", "less than ": "< "}


def figure(value: object, unit: str = "") -> str:
    """A value with its unit. A bound keeps its sign."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, int | float | Decimal):
        text = "" if value is None else str(value)
        is_bound = text[:1] in tuple("<≤>≥") and text[-1:].isdigit()
        return f"{text} {unit}".rstrip() if is_bound else text
    return with_unit(value, unit)


def required_of_test(plan: Plan, findings: Sequence[Finding], fields: Mapping[str, Field]) -> str:
    """'125(0), 4,000 h, 125 °C, 50 V': the limits that the findings were held to."""
    judged = {f.rule.removeprefix(f"{plan.id}."): f for f in findings if f.limit is not None}
    if whole := judged.get(plan.id):  # A test that was not judged has its whole plan as its limit.
        return whole.message if whole.status == "not_applicable" else str(whole.limit)
    pieces = [_sample(plan, judged.get("samples"), judged.get("failures"))]
    for name in _in_order(judged):
        if name in fields and name not in (*_COUNTS, *_OF_THE_RECORD, *plan.allowed_only_if):
            sign = "≤ " if _is_upper_limit(plan, name, judged[name]) else ""
            pieces.append(_condition(fields[name], judged[name].limit, sign))
    return ", ".join(filter(None, pieces))


def _is_upper_limit(plan: Plan, field: str, finding: Finding) -> bool:
    checks = [condition.check for condition in plan.conditions if condition.field == field]
    senses = [check.relation.sense for check in checks] or [-1 if field in plan.totals else 0]
    observed, limit = finding.observed, finding.limit
    if not isinstance(limit, int | float):
        return False
    # A field with two limits has one finding, about the one that it broke.
    if len(set(senses)) > 1 and isinstance(observed, int | float) and observed != limit:
        return (observed < limit) == (finding.status == "pass")
    return senses[0] < 0


def reported_of_entry(entry: Inspection, fields: Mapping[str, Field]) -> str:
    """'125/0, 4,000 h, 125 °C, 50 V': the counts, and every condition that was stated."""
    given = {name: value for name, value in vars(entry).items() if value is not None}
    pieces = []
    if given.keys() & _COUNTS:
        pieces.append("/".join(figure(given.get(name, "?")) for name in _COUNTS))
    for name in _in_order(given):
        # That something was not so is no news, unless it is that the result was not accepted.
        if name not in _NOT_REPORTED and (given[name] is not False or name == "accepted"):
            pieces.append(_condition(fields[name], given[name]))
    return ", ".join(pieces)


def required_of_rule(rule: Rule, finding: Finding) -> str:
    """'≤ 3 %', or for several checks, 'side margin ≥ 25 µm; end margin ≥ 40 µm'."""
    if pairs := _labelled(rule, finding.limit):
        if all(check.is_presence for check, _ in pairs):
            return f"{listed(check.label for check, _ in pairs)} stated"
        return "; ".join(
            f"{check.label}{':' if check.limit.kind == 'boolean' else ''} {_sign(check)}{limit}"
            for check, limit in pairs
        )
    deciding = [c for c in rule.checks if c.label in finding.message] or rule.checks
    signs = {_sign(check) for check in deciding}
    limit = figure(finding.limit, finding.unit)
    return f"{signs.pop()}{limit}" if limit and len(signs) == 1 else limit


def reported_of_rule(rule: Rule, finding: Finding) -> str:
    pairs = _labelled(rule, finding.observed)
    limits = _labelled(rule, finding.limit)
    if pairs and [check.label for check, _ in pairs] == [check.label for check, _ in limits]:
        return "; ".join(value for _, value in dict.fromkeys((c.label, v) for c, v in pairs))
    return figure(finding.observed, finding.unit)


def _labelled(rule: Rule, joined: object) -> list[tuple[Check, str]]:
    """A finding of several checks gives each figure after its check's label, in their order."""
    if len(rule.checks) == 1 or not isinstance(joined, str):
        return []
    checks, pairs = iter(rule.checks), []
    for piece in joined.split("; "):
        check = next((c for c in checks if piece.startswith(f"{c.label} ")), None)
        if check is None:
            return []
        pairs.append((check, piece[len(check.label) + 1 :]))
    return pairs


def _sign(check: Check) -> str:
    return _SIGNS.get(check.relation.words, "")


def _sample(plan: Plan, size: Finding | None, failures: Finding | None) -> str:
    if size is None:
        return ""
    # A pack that does not know the size asks for one unit, and says so in words.
    count = f"{plan.size_words} " if plan.size_words and size.limit == 1 else figure(size.limit)
    if plan.sizing == "survivors":
        count = f"every unit, {count} left"
    # Attached life data hold the failures to those declared, which is no accept number.
    if plan.accept is None or failures is None or failures.source != plan.source_of("failures"):
        return count
    return f"{count}({figure(failures.limit)})"


def _condition(field: Field, value: object, sign: str = "") -> str:
    title = lower_first(field.title)
    if isinstance(value, bool):
        return title if value else f"not {title}"
    if value == "stated":
        return f"{title} stated"
    text = sign + figure(value, field.unit)
    shape = _CONDITIONS.get(field.name)
    if shape and value == 1:
        shape = shape.removesuffix("s")
    return shape.format(text) if shape else f"{title} {text}"


def _in_order(given: Mapping[str, object]) -> list[str]:
    return [name for name in dict.fromkeys([*_CONDITIONS, *given]) if name in given]
