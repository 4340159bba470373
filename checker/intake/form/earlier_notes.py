"""Which text release 0.2.0 kept in the fields `remarks`, by its word lists.

The pack versions of that release must go on judging that text and no other, so a passage of it
gets `note_on`. Nothing here decides what a person is shown. Do not improve these functions.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from checker.intake.form.form_text import ADVICE, text_of
from checker.intake.values.marks import footnote_mark
from checker.lots.vendor_names import kinds_in
from checker.tables.sheets import Row, Sheet
from checker.tables.words import any_of, words

_MOST_WORDS_IN_A_HEADING = 8
_MOST_WORDS_IN_A_NAME = 5
_ROWS_OF_PROSE = 200
_FOOTER = re.compile(
    r"(?i):$|^(page [0-9]|end\b|confidential|signature|\w+ed (by|on)\b|[-=_]{3}|©)"
)


def discloses(text: str) -> bool:
    """Whether a text is a note, or speaks of something that went wrong."""
    return text not in ADVICE and bool(_disclosure().search(text))


def is_written_over(text: str) -> bool:
    """Whether a plan's, a method's or a report's name has a vendor's disclosure in it."""
    return any(word in text.casefold() for word in words("never_printed"))


def is_sentence(text: str, *, ends_sheet: bool = False) -> bool:
    """Whether a row's lone text is a remark, rather than a heading, which has rows under it."""
    is_long = len(text.split()) > _MOST_WORDS_IN_A_HEADING or text.endswith(".")
    is_marked = footnote_mark(text) and not text[0].isdigit()
    is_refusal = text.casefold() in words("no")
    is_note = text not in ADVICE and bool(is_long or is_marked or is_refusal or discloses(text))
    return is_note or (ends_sheet and not _FOOTER.search(text))


def is_note_beside_test(header: str, cell: str) -> bool:
    """False for N/A and the like, and for a No under Retest."""
    word = cell.casefold()
    is_denied = word in words("zero") and len(header.split()) == 1 and _counts_faults(header)
    return not is_denied and word not in words("no_remark")


def is_note_beside_field(header: str, cell: str) -> bool:
    """Whether a cell of the Part sheet stands under Notes, or over the form's own words."""
    is_note = header in words("remark_labels") and cell.casefold() not in words("no_remark")
    return is_note or is_written_over(cell)


def is_note_beside_unit(header: str, word: str) -> bool:
    """Whether a cell beside a unit's figures says something of it. `word` is in lower case."""
    if word in words("no_remark"):
        return False
    if _counts_faults(header):
        return word not in words("no") - {"fail", "failed"} and word not in ("pass", "ok")
    if word == "0" and header.casefold() in words("counts_passed"):
        return True
    if word in words("yes") or (word[0].isdigit() and " " not in word):
        return False
    is_fault = word in words("no") | words("open") | words("short") | {"f"}
    return is_fault or not header or header.casefold() in words("remark_labels") or discloses(word)


@cache
def _counts_faults(header: str) -> bool:
    """Under Failed or Cracks, yes is the bad answer."""
    said = set(re.findall(r"[a-z]{2,}", header.casefold()))
    is_bad = said & (words("counts_failures") | words("short")) or discloses(header)
    return bool(is_bad) and not said & words("counts_passed")


def notes_among(sheet: Sheet, rows: Iterable[Row]) -> Iterator[Row]:
    """The notes among rows that are in no table. Titles, addresses and the like are none."""
    is_all_notes = sheet.name.casefold() in words("remark_labels")
    for row in rows:
        text = text_of(row)
        if text.casefold().rstrip(":") in words("remark_labels"):
            is_all_notes = True
        elif text and (is_all_notes or discloses(text) or text.startswith(("*", "†", "‡"))):
            yield row


def sentences_on_tests(rows: list[Row]) -> Iterator[Row]:
    """What a sheet of prose says of a test."""
    for row in rows[:_ROWS_OF_PROSE]:
        if len((text := text_of(row)).split()) > _MOST_WORDS_IN_A_NAME and kinds_in(text):
            yield row


@cache
def _disclosure() -> re.Pattern[str]:
    label = rf"^{any_of(words('remark_labels'))} ?[0-9]?[:.)-] ?\S"
    counted = r"(?<![-.,\w])(?:[1-9][0-9]*|one|two|three|four|five|some|several) (?:\w+ )?"
    counted += r"(?:failures?|fails?|rejects?|shorts?|opens?)\b"
    return re.compile(rf"{label}|{counted}|\b{any_of(words('disclosures'))}", re.IGNORECASE)
