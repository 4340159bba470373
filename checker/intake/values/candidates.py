"""The figures in a text that could be a condition, and the choice among them."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from checker.common.formatting import listed, number
from checker.intake.values.prose import to_number
from checker.intake.values.wording import pattern

START = r"(?<![\w.,])"
TO = r" ?(?:to|~|-|\.\.\.?) ?"


class Candidate(NamedTuple):
    value: Any
    before: str = ""
    after: str = ""


@dataclass(slots=True)
class Conditions:
    values: dict[str, Any] = field(default_factory=dict)
    unsettled: dict[str, str] = field(default_factory=dict)
    is_whole: bool = False
    """Whether the text was nothing but these values."""

    def add(self, other: "Conditions") -> None:
        """Take in what another cell says. Where they disagree, the field is unsettled."""
        for name in self.values.keys() & other.values.keys():
            if (mine := self.values[name]) != (theirs := other.values[name]):
                self.unsettled[name] = f"is both {number(mine)} and {number(theirs)}."
        self.values |= other.values
        self.unsettled |= other.unsettled

    def choose(self, name: str, candidates: list[Candidate]) -> None:
        labelled = [c for c in candidates if pattern("stated_as_own").search(c.before)]
        chosen = labelled or [c for c in candidates if not is_upper_bound(c)] or candidates
        figures = list(dict.fromkeys(candidate.value for candidate in chosen))
        if len(figures) > 1:
            self.unsettled[name] = f"could be {listed(map(number, figures), 'or')}."
        elif figures and all(map(is_upper_bound, chosen)):
            self.unsettled[name] = f"is given only as at most {number(figures[0])}."
        elif figures:
            self.values[name] = figures[0]


def candidate(found: re.Match[str], digits: str) -> Candidate:
    before = found.string[max(0, found.start() - 40) : found.start()].rpartition("\n")[2]
    after = found.string[found.end() : found.end() + 40].partition("\n")[0]
    return Candidate(to_number(digits), before, after)


def is_upper_bound(one: Candidate) -> bool:
    return bool(
        pattern("upper_bound").search(one.before) or pattern("upper_bound_after").match(one.after)
    )
