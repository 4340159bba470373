"""Free text in a vendor's file. What it discloses is never dropped."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from checker.intake.form.form_text import PRINTED
from checker.tables.sheets import Row, Sheet
from checker.tables.words import any_of, words

_RAISED = "⁰¹²³⁴-⁹"
_MARK = (
    rf"\*{{1,4}}[0-9]?|[†‡]|[{_RAISED}]{{1,2}}⁾?|⁽[{_RAISED}]{{1,2}}⁾|\^\S{{1,3}}|\[[0-9]{{1,2}}\]"
)
_FOOTNOTE = re.compile(
    rf"(?:({_MARK})|(?:note ?)?\(?([0-9]{{1,2}}|[a-z](?=\)))[).:/]"
    r"|note ?([0-9]{1,2})|([0-9]) (?=(?-i:[A-Z])))",
    re.IGNORECASE,
)
_REFERENCE = re.compile(
    rf" ?(?:({_MARK})|\(?(?:see )?note ?([0-9]{{1,2}})\)?| ([0-9])/)$", re.IGNORECASE
)
_MOST_WORDS_IN_A_HEADING = 8
_PLAIN_MARK = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", "⁽⁾()[]^")


def add_remark(holder: dict[str, Any], *texts: str) -> None:
    """Add to the remarks of an entry or a lot, each on a line of its own."""
    earlier = str(holder.get("remarks", ""))
    known = {"", earlier, *earlier.splitlines()}
    if new := [text for text in dict.fromkeys(texts) if text not in known]:
        holder["remarks"] = "\n".join(filter(None, (earlier, *new)))


def text_of(row: Row) -> str:
    return " ".join(cell for cell in row.filled if cell not in PRINTED)


def discloses(text: str) -> bool:
    """Whether a text is a note, or speaks of something that went wrong."""
    return text not in PRINTED and bool(_disclosure().search(text))


def is_written_over(text: str) -> bool:
    """Whether a plan's, a method's or a report's name has a vendor's disclosure in it."""
    return any(word in text.casefold() for word in words("never_printed"))


def is_sentence(text: str) -> bool:
    """Whether a row's lone text is a remark, rather than a heading."""
    is_long = len(text.split()) > _MOST_WORDS_IN_A_HEADING or text.endswith(".")
    is_marked = footnote_mark(text) and not text[0].isdigit()
    is_refusal = text.casefold() in words("no")
    return text not in PRINTED and bool(is_long or is_marked or is_refusal or discloses(text))


def says_nothing(header: str, cell: str) -> bool:
    """Whether a cell beside a test is N/A or the like, or a No under Retest."""
    word = cell.casefold()
    is_denied = word in words("zero") and len(header.split()) == 1 and _counts_faults(header)
    return is_denied or word in words("no_remark")


def is_unit_remark(header: str, word: str) -> bool:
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


def disclosed_in(sheet: Sheet, rows: Iterable[Row]) -> Iterator[str]:
    """The remarks among rows that are in no table. Titles, addresses and the like are none."""
    is_all_notes = sheet.name.casefold() in words("remark_labels")
    for row in rows:
        text = text_of(row)
        if text.casefold().rstrip(":") in words("remark_labels"):
            is_all_notes = True
        elif text and (is_all_notes or discloses(text) or text.startswith(("*", "†", "‡"))):
            yield text


def beside_part(sheet: Sheet, row: Row, ignored: Mapping[int, str]) -> list[str]:
    """The comments in a flat table's row, and what its `ignored` columns disclose."""
    texts = [cell for index in ignored if " " in (cell := row.at(index)) and discloses(cell)]
    return [*texts, *sheet.comments.get(row.line, ())]


def footnote_mark(text: str) -> str | None:
    """The mark with which a footnote begins, as `split_mark` gives it."""
    found = _FOOTNOTE.match(text)
    return found[found.lastindex or 0].translate(_PLAIN_MARK) if found else None


def split_mark(cell: str) -> tuple[str, str | None]:
    """A cell without the footnote mark at its end, and the mark."""
    found = _REFERENCE.search(cell, max(0, len(cell) - 20))
    if not found:
        return cell, None
    return cell[: found.start()], found[found.lastindex or 0].translate(_PLAIN_MARK)


@cache
def _disclosure() -> re.Pattern[str]:
    label = rf"^{any_of(words('remark_labels'))} ?[0-9]?[:.)-] ?\S"
    counted = r"(?<![-.,\w])(?:[1-9][0-9]*|one|two|three|four|five|some|several) (?:\w+ )?"
    counted += r"(?:failures?|fails?|rejects?|shorts?|opens?)\b"
    return re.compile(rf"{label}|{counted}|\b{any_of(words('disclosures'))}", re.IGNORECASE)
