"""Whether a test's description, plan and clause are still as our form printed them.

The texts are made again from the rule packs, since nothing in a vendor's file can vouch for them.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from checker.common.errors import InputError
from checker.engine.packs.pack import Pack
from checker.engine.packs.sources import shipped_packs
from checker.intake.form.form_text import level_in, made_for
from checker.lots.form import Form, RefusedError
from checker.lots.judge import Terms
from checker.lots.packs import load_pack
from checker.lots.planning import planned_tests
from checker.lots.submission import Submission
from checker.tables.words import words

_END_OF_CLAUSE = re.compile(r"[;:] ")


class PrintedPlans:
    """The plans that a lot's form may have held. The likeliest are worked out first, on demand.

    `titles` are those of the lot's sheets, which name the pack and the level.
    """

    def __init__(self, form: Form, titles: list[str], values: dict[str, Any]) -> None:
        self._form = form
        self._named = next(filter(None, map(made_for, titles)), None)
        self._level = next(filter(None, map(level_in, titles)), values.get("level"))
        self._values = values
        self._clauses: set[tuple[str, str]] = set()
        self._untried = self._candidates()

    def hold(self, test: str, text: str) -> bool:
        """Clauses are compared one by one, as a draft's part may have been completed since."""
        wanted = {
            (test, clause) for clause in _clauses(text) if clause not in words("earlier_plans")
        }
        while not wanted <= self._clauses:
            if not (candidate := next(self._untried, None)):
                return False
            for plan in planned_tests(*candidate):
                texts = (plan.title, plan.plan, plan.source)
                self._clauses |= {(plan.test, one) for text in texts for one in _clauses(text)}
        return True

    def _candidates(self) -> Iterator[tuple[Terms, Submission | None]]:
        level = self._level
        for pack in self._packs():
            own = Terms(pack, level if level in pack.levels else None, tuple(pack.stages))
            yield own, None
            lots = self._lots()
            yield from ((own, lot) for lot in lots)
            for terms in _other_readings(own):
                yield from ((terms, lot) for lot in (None, *lots[:1]))

    def _packs(self) -> Iterator[Pack]:
        name, version = self._named or ("", "")
        in_use, shipped = self._form.pack, shipped_packs()
        if in_use and (in_use.identity.id == name or name not in shipped):
            yield in_use
        # A profile that is not at hand has most of its plans from one of the shipped packs.
        for reference in [f"{name}@{version}"] if name in shipped else shipped:
            with suppress(InputError):
                yield load_pack(reference)

    def _lots(self) -> list[Submission]:
        """A draft's plans have the figures of its part, and of its applications if it had any."""
        names = ("applications", "part", "lot", "construction")
        given = [{n: self._values.get(n, ()) for n in names[start:]} for start in (0, 1)]
        with suppress(RefusedError):
            return [self._form.build(values) for values in given]
        return []


def _other_readings(own: Terms) -> Iterator[Terms]:
    """Each other way to read an unclear clause."""
    pack = own.pack
    for reading in pack.readings.values():
        for choice in reading.choices.keys() - {reading.default}:
            yield Terms(pack, own.level, own.stages, {reading.id: choice})


def _clauses(text: str) -> list[str]:
    return _END_OF_CLAUSE.split(" ".join(text.split()))
