"""A test that two files report is counted once, and a difference between them is a doubt."""

from typing import Any

from checker.common.formatting import first_few
from checker.intake.documents.entries import Entry
from checker.intake.documents.facts import is_same

Row = dict[str, Any]

_WHOSE = ("test", "lot_id", "part_number", "lots", "batch")
# Two reports of one run word these differently.
_WORDED = ("source", "remarks", "method", "laboratory")


def is_of_same_units(one: Row, other: Row) -> bool:
    """Whether two entries may report one run: the same test of as many units of one lot."""
    is_counted = one.get("samples") is not None and one.get("samples") == other.get("samples")
    return is_counted and all(is_same(one.get(name), other.get(name)) for name in _WHOSE)


def differences(one: Row, other: Row) -> list[str]:
    """The fields that both entries give, and give differently."""
    shared = (name for name in one if name in other and name not in _WORDED)
    return [name for name in shared if not is_same(one[name], other[name])]


def place_of(entry: Row) -> str:
    return str(entry.get("source", "")).partition(": ")[0] or "the lot as it was typed"


def complete(kept: Row, repeat: Entry) -> None:
    """Fill the empty fields of an entry from another report of the same run."""
    for name, value in repeat.values.items():
        if name not in ("source", "remarks"):
            kept.setdefault(name, value)


def remarks_field(text: str) -> dict[str, str]:
    return {"remarks": text} if text else {}


def new_readings(kept: list[Row], found: list[Row]) -> tuple[list[Row], list[Row]]:
    """The readings that are not in `kept`, and those of them that are of a unit in it.

    Two files may number their units alike, and no failing unit may be lost for that.
    """
    known: dict[object, list[Row]] = {}
    for reading in kept:
        known.setdefault(_key(reading), []).append(reading)
    new = [reading for reading in found if reading not in known.get(_key(reading), ())]
    differing = [
        reading
        for reading in new
        if any(differences(reading, other) for other in known.get(_key(reading), ()))
    ]
    return new, differing


def _key(reading: Row) -> object:
    return reading["test"], reading["unit"], reading.get("when")


def about_differing(readings: list[Row]) -> str:
    units = first_few(dict.fromkeys(reading["unit"] for reading in readings), 5)
    return (
        f"The draft already has other readings of unit {units} in this test. Keep the right ones."
    )
