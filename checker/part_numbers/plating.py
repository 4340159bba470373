"""A termination's plating, as in Ni/SnPb, Cu/Ni/Sn, Sn over Ni or SnPb (5% Pb min)."""

import re
from contextlib import suppress
from typing import NamedTuple

from checker.common.patterns import compiled_later
from checker.part_numbers import normalize

_LEAD = compiled_later(
    r"[,(]? ?(?:with )?(?:\b(?:pb|lead) )?(?P<before>(?:[<>≤≥]=?|min\.?|max\.?) ?)?"
    r"(?P<share>[0-9.]+ ?%)"
    r"(?P<between> ?(?:min|max)\w*\.?)?(?: ?(?:pb|lead))?(?P<after> (?:min|max)\w*\.?)?\)?$",
    re.IGNORECASE,
)
# In 'SnPb, 4% Pb min, over nickel', the lead is read as if it came last.
_LEAD_BEFORE_BARRIER = compiled_later(
    r",? \(?((?:min\.? |[>≥]=? ?)?[0-9.]+ ?% ?(?:pb|lead|min)[^,()]*)\)?,? (over [\w ]+)$",
    re.IGNORECASE,
)
# 'Solder plated (90Sn/10Pb)' is its alloy.
_SOLDER_OF = compiled_later(r"^solder(?: plated?| coated)? \(([\w/ ]*pb[\w/ ]*)\)", re.IGNORECASE)
_OVER = compiled_later(r" (?:over|on) ", re.IGNORECASE)
_BETWEEN = compiled_later(r"[/+,-]")
_ROLE = compiled_later(r"\b(?:barrier|underplate|finish|layer)\b", re.IGNORECASE)
_LEAD_FREE = compiled_later(
    r",? ?\(?(?:(?:lead|pb)[- ]free|rohs)\)?| ?\((?:100 ?%)? ?(?:matte)?\)", re.I
)
# A flexible termination's layer lies under the barrier.
_SOFT = compiled_later(r"epoxy|polymer|resin", re.IGNORECASE)
_FINISHES = ("tin", "tin-lead", "gold")
_LONGEST = 80


class Plating(NamedTuple):
    """`finish` is as written, since an alloy's name also bounds its lead."""

    finish: str
    barrier: str | None = None
    lead: str | None = None


def read_plating(text: str) -> Plating:
    """The layers that a text names. One that is no stack comes back whole, as the finish."""
    if len(text) > _LONGEST or _metal(text):
        return Plating(text)
    stack, lead = _LEAD_BEFORE_BARRIER.sub(r" \2, \1", _SOLDER_OF.sub(r"\1", text)), None
    stack = stack.replace("solder plated", "solder")
    found = _LEAD.search(stack)
    # 'SnPb (5% min)' is of lead; 'SnPb 90%' could be of tin.
    if found and re.search("(?i)pb|lead|min|[>≥]", found[0]):
        stack = stack[: found.start()].strip()
        lead = "".join(found[name] or "" for name in ("before", "share", "between", "after"))
    stack = _ROLE.sub("", stack.replace(" barrier with ", "/"))
    stack, is_lead_free = _LEAD_FREE.subn("", stack)
    parts = reversed(_OVER.split(stack))
    layers = [layer for part in parts for layer in _layers(part) if not _SOFT.search(layer)] or [""]
    metals = [_metal(layer) for layer in layers]
    # Nickel is never outermost, so Sn/Ni is written from the outside in.
    if "nickel" in metals and metals[0] in _FINISHES:
        layers, metals = layers[::-1], metals[::-1]
    *under, finish = metals
    if not all(metals) or (under and (finish not in _FINISHES or set(under) & set(_FINISHES))):
        return Plating(text)
    if (lead and finish != "tin-lead") or (is_lead_free and finish == "tin-lead"):
        return Plating(text)
    return Plating(
        layers[-1], "nickel" if "nickel" in under else under[-1] if under else None, lead
    )


def _metal(text: str) -> str | None:
    with suppress(ValueError):
        return normalize.metal(text)
    return None


def _layers(stack: str) -> list[str]:
    """The layers of a stack. The pieces of an alloy, such as 60/40 Sn/Pb, stay together."""
    pieces = [piece.strip() for piece in _BETWEEN.split(stack)]
    layers = []
    while pieces:
        joined = ("/".join(pieces[:count]) for count in (3, 2))
        alloy = next((a for a in joined if _metal(a) in ("tin-lead", "palladium-silver")), None)
        layers.append(alloy or pieces[0])
        del pieces[: layers[-1].count("/") + 1]
    return layers
