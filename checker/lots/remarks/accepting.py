"""The buyer's acceptance of remarks: by id, by a standing text, or by a waiver.

Accepting says that the words were read and change nothing. It lifts no other finding.
"""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from checker.common.formatting import quoted
from checker.engine.judging.findings import Finding
from checker.engine.judging.waivers import (
    Waiver,
    WaiverOutcome,
    apply_waivers,
    plain_name,
    same_name,
)
from checker.engine.packs.pack import Pack
from checker.lots.remarks.flags import RULE, flags_of
from checker.lots.remarks.gathering import Gathered, gathered, remark_of
from checker.lots.remarks.passages import LOT, Passage, Places, passages_of
from checker.lots.result import AcceptedAs, Remark, Result
from checker.lots.submission import Submission

_LONGEST_QUOTATION = 200
ALL = "all"
"""In the place of an id: every remark that is not flagged."""


@dataclass(frozen=True, slots=True)
class Acceptance:
    """A person has read the remark `id`."""

    id: str
    accepted_by: str
    accepted_as: AcceptedAs = "one by one"


@dataclass(frozen=True, slots=True)
class StandingText:
    """A passage that the buyer has accepted once for many lots, such as a laboratory's footer."""

    text: str
    accepted_by: str
    part_number: str | None = None
    lot_id: str | None = None


def acceptances_in(result: Result) -> tuple[list[Acceptance], list[StandingText]]:
    """What must be given to judge a lot again as `result` did."""
    accepted = [(remark, remark.accepted_by) for remark in result.remarks if remark.accepted_by]
    return (
        [
            Acceptance(remark.id, name, remark.accepted_as)
            for remark, name in accepted
            if remark.accepted_as in ("one by one", "all at once")
        ],
        [StandingText(r.text, name) for r, name in accepted if r.accepted_as == "standing text"],
    )


class LotRemarks:
    """One lot's remarks, and who has accepted each."""

    def __init__(
        self,
        submission: Submission,
        places: Places,
        pack: Pack,
        acceptances: Sequence[Acceptance] = (),
        standing: Sequence[StandingText] = (),
    ) -> None:
        self._submission = submission
        self._each: dict[str, Gathered] = {}
        passages = passages_of(submission, places, flags_of(pack))
        if not passages:
            return
        known = {plain_name(s.text): s for s in standing if self._is_for_this_lot(s)}
        others: list[Passage] = []
        settled: list[tuple[Passage, StandingText]] = []
        for passage in passages:
            # A doubt, a picture or a whole file must be looked at each time.
            if known and not passage.kind and (text := known.get(plain_name(passage.text))):
                settled.append((passage, text))
            else:
                others.append(passage)
        self._each = {each.remark.id: each for each in gathered(others, submission)}
        for passage, text in settled:
            remark = remark_of([passage])
            if remark.id not in self._each or self._each[remark.id].remark.accepted_by:
                self._each[remark.id] = Gathered(remark, [passage])
                self._accept(remark.id, text.accepted_by, "standing text")
        for given in sorted(acceptances, key=lambda given: given.id == ALL):
            if given.id == ALL:
                for id in [remark.id for remark in self.remarks if not remark.flagged]:
                    self._accept(id, given.accepted_by, "all at once")
            elif given.id in self._each:
                self._accept(given.id, given.accepted_by, given.accepted_as)

    @property
    def remarks(self) -> tuple[Remark, ...]:
        return tuple(each.remark for each in self._each.values())

    def rows(self) -> list[dict[str, Any]]:
        """The list `remarks_to_read`, which the pack's rule goes through."""
        return [
            {
                "subject": remark.id,
                "test": remark.test,
                "place": remark.source,
                "text": quoted(remark.text, _LONGEST_QUOTATION),
                "reason": remark.flagged_for,
                "flagged": remark.flagged,
                "accepted": bool(remark.accepted_by),
            }
            for remark in self.remarks
        ]

    def apply_waiver(
        self, waiver: Waiver, findings: list[Finding], today: datetime.date
    ) -> WaiverOutcome:
        """A waiver of the rule covers a lot's only remark, or the only one of the test it names.

        So one that was granted for a footer can never cover a remark of failures as well.
        """
        ids = [
            remark.id
            for remark in self.remarks
            if remark.accepted_as != "standing text"
            if waiver.reference is None or same_name(waiver.reference, remark.test or LOT)
        ]
        waiting = {remark.id for remark in self.remarks if not remark.accepted_by}
        index = next((i for i, f in enumerate(findings) if [f.subject] == ids), None)
        covered = []
        if index is not None and ids[0] in waiting:
            covered.append(replace(findings[index], status="incomplete"))
        (outcome,) = apply_waivers(
            covered,
            [replace(waiver, reference=None)],
            part_number=self._submission.part.part_number,
            lot_id=self._submission.lot.lot_id,
            stages=(),
            today=today,
        )
        if index is not None and outcome.state == "applied":
            findings[index] = replace(covered[0], waived_status=findings[index].status)
            self._accept(ids[0], waiver.approved_by, "waiver")
        elif len(ids) > 1 and outcome.state == "unmatched" and self._is_for_this_lot(waiver):
            why = f"there are {len(ids):,} remarks that it could mean; accept them one by one"
            outcome = replace(outcome, message=why)
        return replace(outcome, waiver=waiver)

    def accept_waived(self, findings: Iterable[Finding], waivers: Iterable[Waiver]) -> None:
        """Under a pack that judges by word lists, a waiver accepts the remarks that it covers."""
        if not self._each:
            return
        approvers = {waiver.id: waiver.approved_by for waiver in waivers}
        waived = {f.subject: approvers[f.waiver] for f in findings if f.rule == RULE and f.waiver}
        for id, each in list(self._each.items()):
            names = [next(filter(None, map(waived.get, p.note_on)), "") for p in each.passages]
            if all(names):
                self._accept(id, names[0], "waiver")

    def _accept(self, id: str, name: str, how: AcceptedAs) -> None:
        each = self._each[id]
        if not each.remark.accepted_by:
            remark = replace(each.remark, accepted_by=name, accepted_as=how)
            self._each[id] = replace(each, remark=remark)

    def _is_for_this_lot(self, given: StandingText | Waiver) -> bool:
        part, lot = self._submission.part.part_number, self._submission.lot.lot_id
        return all(
            named is None or same_name(named, own)
            for named, own in ((given.part_number, part), (given.lot_id, lot))
        )
