"""Every passage of text in a submission that a person must read, with its flag."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from checker.common.formatting import counted
from checker.engine.judging.waivers import same_name
from checker.engine.packs.pack import Pack
from checker.lots.consistency.remarks import failures_counted
from checker.lots.remarks.flags import flags_of
from checker.lots.submission import Inspection, Remark, Section, Submission
from checker.lots.vendor_names import group_in, kinds_in

Places = Mapping[str, str]
"""Where fields stand in the file, as {'lot.remarks': 'Part!B34', 'inspections.3': 'line 14'}."""

LOT = "lot"
"""Stands for the lot where a test's name is expected."""

_IN_DOUBT = "it could not be read for certain"
# Fields that hold one of a few known words, or that are read as remarks anyway.
_NOT_FREE_TEXT = frozenset({"test", "remarks", "termination", "termination_barrier", "electrode"})
_WORD = re.compile(r"[^\W\d_]{2,}")
_LONGEST_CODE = 30
_WORD_IN_CODE = re.compile(r"[A-Za-z]{4,}|(?i:\bre(?=-)|\bnot\b)")
# A name or a citation has fewer words than these, and a sentence has more.
_SMALL_WORDS_IN_A_SENTENCE, _WORDS_IN_A_SENTENCE, _CHARACTERS_IN_A_SENTENCE = 4, 7, 12


@dataclass(frozen=True, slots=True, kw_only=True)
class Passage:
    text: str
    source: str
    test: str = ""
    flagged_for: str = ""
    found_in: str = ""
    kind: str = ""
    sha256: str = ""
    note_on: tuple[str, ...] = ()
    """The tests, or LOT, under which a pack that judges by word lists sees it."""


def passages_of(submission: Submission, places: Places, pack: Pack) -> list[Passage]:
    return list(_Finder(submission, places, pack).passages())


def imported_files(submission: Submission) -> dict[str, Remark]:
    """The remark of each imported file that gave values, by the file's name."""
    return {r.found_in: r for r in submission.remarks if r.kind == "file" and r.found_in}


def is_from(entry: Inspection, file: str) -> bool:
    source = vars(entry).get("source")
    return isinstance(source, str) and source.startswith(f"{file}, ")


class _Finder:
    def __init__(self, submission: Submission, places: Places, pack: Pack) -> None:
        self._submission = submission
        self._places = places
        self._pack = pack
        self._flags = flags_of(pack)
        self._files = imported_files(submission)
        self._entries: dict[str, list[Inspection]] = {}
        for entry in submission.inspections:
            self._entries.setdefault(entry.test, []).append(entry)

    def passages(self) -> Iterator[Passage]:
        submission = self._submission
        if text := submission.lot.remarks:
            reason = self._flags.reason(str(text), self._declared_for_lot(str(text)))
            source = self._places.get("lot.remarks", "the lot's remarks")
            yield Passage(text=str(text), source=source, flagged_for=reason, note_on=(LOT,))
        for name in ("part", "lot", "construction"):
            yield from self._free_text(getattr(submission, name), name)
        for index, entry in enumerate(submission.inspections):
            yield from self._of_entry(entry, f"inspections.{index}")
        for index, application in enumerate(submission.applications):
            yield from self._free_text(application, f"applications.{index}")
        yield from self._of_serial_numbers()
        yield from map(self._listed, submission.remarks)

    def _of_entry(self, entry: Inspection, path: str) -> Iterator[Passage]:
        file = next((name for name in self._files if is_from(entry, name)), "")
        source = self._places.get(path, f"the entry of {entry.test}")
        if file:
            source = str(entry.source).partition(": ")[0]
        if text := entry.remarks:
            yield Passage(
                text=str(text),
                source=source,
                test=entry.test,
                flagged_for=self._reason(str(text), entry.test, is_own=self._is_own(entry)),
                found_in=file,
                note_on=(entry.test,),
            )
        # An imported entry's source only repeats its row, whose other words are passages already.
        yield from self._free_text(entry, path, entry.test, skip="source" if file else "")
        if entry.failures and not self._is_own(entry) and self._runs(entry.test, is_own=True):
            yield self._failures_of_another(entry, source)

    def _failures_of_another(self, entry: Inspection, source: str) -> Passage:
        """They are not counted, so a failed run must not hide behind another lot's number."""
        names = (("part", entry.part_number), ("lot", entry.lot_id), ("date code", entry.date_code))
        whose = ", ".join(f"{label} {name}" for label, name in names if name)
        plans = (test.plan for test in self._pack.tests if entry.test in test.plan.reads)
        is_set_aside = any(not plan.other_lots for plan in plans)
        return Passage(
            text=f"The same test of {whose} had {counted(entry.failures or 0, 'failure')}.",
            source=source,
            test=entry.test,
            flagged_for="another lot or part had failures" if is_set_aside else "",
        )

    def _free_text(
        self, section: Section, path: str, test: str = "", skip: str = ""
    ) -> Iterator[Passage]:
        """A field such as `batch` or `report`, if it is flagged or holds a sentence."""
        for name, value in vars(section).items():
            if not isinstance(value, str) or name in _NOT_FREE_TEXT or name == skip:
                continue
            is_code = len(value) <= _LONGEST_CODE and " " not in value and value.isascii()
            is_sentence = not is_code and _is_sentence(value)
            if not (is_sentence or self._has_trouble_word(value, is_code)):
                continue
            if (reason := self._reason(value, test)) or is_sentence:
                title = type(section).model_fields[name].title or name
                row = self._places.get(path, f"the entry of {test}" if test else f"the {title}")
                yield Passage(
                    text=f"{title}: {value}",
                    source=self._places.get(f"{path}.{name}", row),
                    test=test,
                    flagged_for=reason,
                    found_in="text fields",
                )

    def _has_trouble_word(self, value: str, is_code: bool) -> bool:
        if is_code and not value.isalpha():
            # Two or three letters in a code, as in report NG-2201, are no word.
            value = " ".join(_WORD_IN_CODE.findall(value))
        return bool(value) and any(self._flags.words_in(value))

    def _of_serial_numbers(self) -> Iterator[Passage]:
        """A serial number with words beside it, as in '7 (replaced)'."""
        worded = {(m.test, m.unit): None for m in self._submission.measurements if " " in m.unit}
        for test, unit in worded:
            if _is_sentence(unit) or any(self._flags.words_in(unit.strip("0123456789"))):
                yield Passage(
                    text=f"Serial number: {unit}",
                    source=f"the readings of {test}",
                    test=test,
                    flagged_for=self._reason(unit, test),
                    found_in="text fields",
                )

    def _listed(self, remark: Remark) -> Passage:
        test, kind = remark.test or "", remark.kind or ""
        if kind == "doubt":
            reason = _IN_DOUBT
        elif kind and remark.found_in:
            # These are our words about a file, whose name may be 'failure analysis.pdf'.
            reason = self._reason(remark.text.replace(remark.found_in, ""), test)
        else:
            reason = self._reason(remark.text, test)
        return Passage(
            text=remark.text,
            source=remark.source or remark.found_in or "the list of remarks",
            test=test,
            flagged_for=reason,
            found_in=remark.found_in or "",
            kind=kind,
            sha256=remark.sha256 or "",
            note_on=tuple((remark.note_on or "").split()),
        )

    def _reason(self, text: str, test: str, *, is_own: bool = True) -> str:
        runs = self._runs(test, is_own=is_own)
        declared = sum(run.failures or 0 for run in runs)
        return self._flags.reason(text, declared, {run.samples for run in runs})

    def _runs(self, test: str, *, is_own: bool) -> list[Inspection]:
        return [run for run in self._entries.get(test, ()) if self._is_own(run) is is_own]

    def _is_own(self, entry: Inspection) -> bool:
        part, lot = self._submission.part.part_number, self._submission.lot.lot_id
        if entry.part_number and not same_name(str(entry.part_number), part):
            return False
        identity, code = self._flags.vocabulary.identity, self._submission.lot.date_code
        if entry.lot_id and lot:
            return same_name(identity.number_of(entry.lot_id), identity.number_of(lot))
        if entry.date_code and code:
            return identity.date_of(str(entry.date_code)) == identity.date_of(code)
        return True

    def _declared_for_lot(self, text: str) -> int:
        """The failures that a lot's remark may mean, if it counts them and names their test."""
        vocabulary = self._flags.vocabulary

        def declared(attribute: str, name: str | None) -> int:
            tests = (
                t for t in self._entries if getattr(vocabulary.known_test(t), attribute) == name
            )
            return sum(run.failures or 0 for t in tests for run in self._runs(t, is_own=True))

        if not failures_counted(text, vocabulary):
            return 0
        by_kind = [declared("kind", kind) for kind in kinds_in(text, vocabulary.catalogue)]
        return (
            min(by_kind) if by_kind else declared("group", group_in([text], vocabulary.catalogue))
        )


@lru_cache(maxsize=1024)
def _is_sentence(text: str) -> bool:
    words = _WORD.findall(text)
    # Chinese and Japanese have neither spaces nor capitals.
    uncased = sum(len(word) for word in words if word.lower() == word.upper())
    return (
        len(words) >= _WORDS_IN_A_SENTENCE
        or sum(word.islower() for word in words) >= _SMALL_WORDS_IN_A_SENTENCE
        or uncased >= _CHARACTERS_IN_A_SENTENCE
    )
