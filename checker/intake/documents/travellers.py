"""What the order of a lot's screening steps says: which came first, and whether units add up."""

from collections.abc import Sequence
from itertools import groupby

from checker.intake.documents.entries import Entry
from checker.intake.values.wording import id_of
from checker.lots.catalogue import catalogue

_MOST_CHOICES = 100


def name_initial_visual(entries: Sequence[Entry]) -> None:
    """'External visual' is the initial one where a later step is the final one."""
    for own in _of_each_lot(entries):
        _name_initial_visual(own)


def _name_initial_visual(entries: Sequence[Entry]) -> None:
    visual, initial = id_of("final_visual"), id_of("initial_visual")
    stresses = (id_of("thermal_shock"), id_of("burn_in"))
    tests = [entry.values["test"] for entry in entries]
    stressed = next((index for index, test in enumerate(tests) if test in stresses), len(tests))
    if tests[:stressed].count(visual) == 1 and visual in tests[stressed:]:
        first = entries[tests.index(visual)]
        first.values["test"] = initial
        first.line.tests = [initial if t == visual else t for t in first.line.tests]


def _of_each_lot(entries: Sequence[Entry]) -> list[list[Entry]]:
    lots: dict[object, list[Entry]] = {}
    for entry in entries:
        names = (entry.facts.get(name) for name in ("part_number", "lot_id"))
        own = (entry.values.get(name) for name in ("lot_id", "batch"))
        lots.setdefault((*names, *own), []).append(entry)
    return list(lots.values())


def check_quantities(entries: Sequence[Entry]) -> None:
    """Each step of a traveller must take in the units that the step before left good."""
    for own_entries in _of_each_lot(entries):
        left: set[int] = set()
        for _, row in groupby(own_entries, lambda entry: entry.line):
            left = _after_step(list(row), left)


def _after_step(row: list[Entry], left: set[int]) -> set[int]:
    """The numbers of units that may be left after a step. With none, nothing is known."""
    first = row[0]
    taken, failures = first.values.get("samples"), first.values.get("failures")
    if taken is None or failures is None:
        return set()
    known = catalogue().tests.get(first.values["test"])
    is_screen = bool(known and known.units == "screens")
    if left and taken not in left and (is_screen or (known and taken > max(left))):
        message = f"{taken:,} units went in, but the step before left {max(left):,}."
        first.doubt("samples", f"{message} See that both were read rightly.")
    elif not is_screen and taken not in left:
        # A sample may have been used up, or have gone back without its rejects.
        return {*sorted({n - lost for n in left for lost in (0, taken, failures)})[-_MOST_CHOICES:]}
    return {taken - failures}
