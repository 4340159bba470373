"""A record's conditions, from its columns of figures and from the prose about it."""

import re
from decimal import Decimal

from checker.common.formatting import number, quoted
from checker.intake.documents.counts import Run
from checker.intake.documents.facts import Facts
from checker.intake.documents.layout.columns import FIGURES
from checker.intake.documents.layout.records import Record
from checker.intake.values import conditions
from checker.intake.values.candidates import Conditions
from checker.intake.values.wording import plain, rules, says, without_marks
from checker.part_numbers.decode import decode
from checker.tables.sheets import Date, Number, Unreadable


def figures_of(
    record: Record, run: Run, kind: str | None, facts: Facts, texts: list[str]
) -> Conditions:
    """Each field comes from the nearest text that speaks of it."""
    part, result = dict(facts), Conditions()
    decoded = decode(part.get("part_number", ""))
    for name in ("rated_voltage_v", "dielectric"):
        if value := getattr(decoded, name):
            part.setdefault(name, value)
    if kind and conditions.takes(kind, "range_in_requirement"):
        texts = [*texts, record.text("requirement")]
    layers = [_from_columns(record, kind, part), *(conditions.read(t, kind, part) for t in texts)]
    if run.read_point:
        name, figure = run.read_point
        is_own = conditions.takes(kind, name) and figure
        layers.insert(
            0, Conditions({name: int(figure) if name == "cycles" else figure} if is_own else {})
        )
    for name in (*FIGURES, "biased_cycles"):
        found = next((c for c in layers if name in c.values or name in c.unsettled), None)
        beside = layers[1].values.get(name) if found is layers[0] and not run.read_point else None
        if found and name in found.unsettled:
            result.unsettled[name] = found.unsettled[name]
        elif found and beside not in (None, found.values[name]):
            result.unsettled[name] = f"is both {number(found.values[name])} and {number(beside)}."
        elif found and name == "hours" and found.values[name] > rules()["limits"]["longest_hours"]:
            result.unsettled[name] = f"{number(found.values[name])} may be the sum over all units."
        elif found:
            result.values[name] = found.values[name]
    return result


def unit_under(header: str, role: str) -> str:
    """The unit of a bare figure under a header."""
    units = r"\b(days?|min(?:utes)?|sec(?:onds)?)\b" if role == "hours" else r"\bkv\b|°f"
    if given := re.search(units, plain(header)):
        return given[0]
    if role == "voltage_v" and (
        times := re.search(r"(%|[x×]) ?(of )?(rated|[uvr]{2}\b)", plain(header))
    ):
        return f"{times[1]} rated"
    return {"cycles": "cycles", "humidity_percent": "% RH"}.get(role) or FIGURES[role]


def _from_columns(record: Record, kind: str | None, part: Facts) -> Conditions:
    found = Conditions()
    for column, cell in record.under(*FIGURES):
        role, text = column.role, without_marks(cell)
        if isinstance(cell, Unreadable | Date):
            found.unsettled[role] = f"cannot be read from {quoted(cell)}."
            continue
        is_bare = not re.search("[a-zA-Z°℃]", text.replace(" to ", ""))
        if (
            role == "hours"
            and is_bare
            and "cycl" in plain(column.header)
            and conditions.takes(kind, "cycles")
        ):
            role = "cycles"
        elif role == "hours" and is_bare and not conditions.takes(kind, "hours"):
            continue
        if is_bare:
            figure = (
                format(Decimal(text).normalize(), "f")
                if re.fullmatch(r"[0-9]+\.0+", text) and isinstance(cell, Number)
                else text
            )
            text = f"{figure.rstrip('%')} {unit_under(column.header, role)}"
        own = conditions.read(text, kind, part)
        if role == "low_temperature_c" and "temperature_c" in own.values:
            own.values = {role: own.values["temperature_c"]}
        is_unread = not own.values and re.search("[1-9]", text) and not says("no_figure", text)
        if is_unread and role not in own.unsettled and conditions.takes(kind, role):
            own.unsettled[role] = f"cannot be read from {quoted(cell)}."
        for name in found.values.keys() & own.values.keys():
            if (one := found.values[name]) != (other := own.values[name]):
                own.unsettled[name] = f"is both {number(one)} and {number(other)}."
        found.values |= own.values
        found.unsettled |= own.unsettled
    return found
