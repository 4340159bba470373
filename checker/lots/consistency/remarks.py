"""Remarks as lists for the consistency rules, and the failures that a remark counts.

`remarks_to_read` has every remark. `remarks` has only the fields of that name, for the pack
versions that judge them by word lists.
"""

import re
from collections.abc import Collection, Iterator
from decimal import Decimal
from functools import lru_cache

from checker.engine.expressions.facts import Facts, Row
from checker.engine.expressions.scope import View
from checker.lots.consistency.runs import fields, is_checked, known_test, own_entries, total_of
from checker.lots.vendor_names import group_in, kinds_in
from checker.lots.vocabulary import Vocabulary, vocabulary_of
from checker.tables.words import any_of

_COUNT = r"[0-9]{1,3}(?:,[0-9]{3}){1,3}|[0-9]{1,12}"
# What an import asks about names fields such as `failures`, and tells of none. It blocks by itself.
_QUESTIONS = re.compile(r"To confirm: [^:\n]{1,60}: .*")
_BARE = re.compile(
    r"(?<![\w/.,-])([0-9]{1,4}) ?/ ?([0-9]{1,6})(?= (?:at|after|@)|[,;.]?(?:$|\n)|[,;] )"
)
# The last count of '0 failures at 1000 h, 1 at 4000 h'.
_LATER = re.compile(r"(?:[,;]|\b(?:and|but|then)) ([0-9]{1,2}) (?:more )?(?:at|after|@) ?[0-9]")


@lru_cache(maxsize=8)
def _patterns(vocabulary: Vocabulary) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """For '3 units failed' and '3 of 125 failed', and for '122 of 125 passed'."""
    words = vocabulary.words
    # A number in another place may be a serial number, a method or a limit.
    start = rf"(?:^|[;:(\n]|[.,] |\b{any_of(words['before_a_count'])} ) *"
    among = rf"(?: ?/ ?| (?:out )?of (?:the )?)({_COUNT})"
    things = rf" ?{any_of(words['counted_things'])}\.?"
    failed = words["counts_failures"]
    plural = any_of(word for word in failed if word.endswith("s"))
    # In 'Tested: 125 Failures: 0' the count comes after its word.
    labelled = rf"[ :=]+(?:[0-9]+|{any_of(words['zero'])}) *(?:$|[.,;\n])|[ ]*[:=]"
    not_a_result = rf"(?!{labelled}| (?:are |is )?{any_of(words['after_a_limit'])}\b)"
    passed = any_of(words["counts_passed"] | words["survived"])
    return (
        re.compile(
            rf"{start}({_COUNT})(?: {plural}|(?:{among}(?:{things})?|{things})"
            rf"(?: were| was)? {any_of(failed)})\b{not_a_result}"
        ),
        re.compile(rf"{start}({_COUNT}){among}(?:{things})?(?: were)? {passed}\b"),
    )


def failures_counted(remark: str, vocabulary: Vocabulary, samples: Collection[object] = ()) -> int:
    """The most failures that any one phrase of a remark counts.

    A bare '1/125' is a count only where 125 is one of the test's `samples`.
    """
    failing, passing = _patterns(vocabulary)
    text = re.sub(r"[^\S\n]+", " ", remark.casefold())
    pairs = [sorted(map(_whole, found)) for found in passing.findall(text)]
    # '1/125 PASS' is one failure and a verdict, and '125/0 failed' is none.
    short = [tested - passed for passed, tested in pairs if 2 * passed > tested]
    stated = [min(map(_whole, filter(None, found))) for found in failing.findall(text)]
    bare = [int(n) for n, of in _BARE.findall(text) if int(of) in samples and 4 * int(n) <= int(of)]
    sentences = re.split(r"\. |\n", text)
    ends = [s[m.end() :] for s in sentences if (m := re.search(_failure_word(vocabulary), s))]
    later = [int(count) for end in ends for count in _LATER.findall(end)]
    return max([0, *short, *stated, *bare, *later])


@lru_cache(maxsize=8)
def _failure_word(vocabulary: Vocabulary) -> str:
    return rf"\b{any_of(vocabulary.words['counts_failures'])}\b"


def _whole(digits: str) -> int:
    return int(digits.replace(",", ""))


def _remarks(facts: Facts) -> Iterator[Row]:
    if isinstance(text := facts["lot.remarks"], str):
        yield _row("lot", text, _failures_named(text, facts), facts)
    for test, entries in facts.entries.items():
        texts = dict.fromkeys(str(entry["remarks"]) for entry in entries if "remarks" in entry)
        if texts and is_checked(test, facts):
            own = own_entries(entries, facts)
            is_of_own = sum("remarks" in e for e in own) == sum("remarks" in e for e in entries)
            declared = total_of("failures", own if is_of_own else entries)
            samples = {entry.get("samples") for entry in entries}
            yield {"test": test, **_row(test, "\n".join(texts), declared, facts, samples)}


def _row(
    subject: str, text: str, declared: Decimal, facts: Facts, samples: Collection[object] = ()
) -> Row:
    told = _QUESTIONS.sub("", text)
    counted = Decimal(failures_counted(told, vocabulary_of(facts), samples))
    return {
        "subject": subject,
        "text": text,
        "told": told,
        "failures": declared,
        "counted": counted,
    }


def _failures_named(remark: str, facts: Facts) -> Decimal:
    """The least failures of any kind of test that a lot's remark names, or else of its group."""
    known = vocabulary_of(facts).catalogue

    def declared(attribute: str, name: str | None) -> Decimal:
        tests = (
            test for test in facts.entries if getattr(known_test(test, facts), attribute) == name
        )
        entries = [entry for test in tests for entry in facts.entries[test]]
        return total_of("failures", own_entries(entries, facts))

    by_kind = [declared("kind", kind) for kind in kinds_in(remark, known)]
    return min(by_kind) if by_kind else declared("group", group_in([remark], known))


def _remarks_to_read(facts: Facts) -> Iterator[Row]:
    for row in facts.lists.get("remarks_to_read", ()):
        if not row.get("test") or is_checked(row["test"], facts):
            yield row


REMARKS = View(
    "remark", fields("remark", text="test text told", number="failures counted"), _remarks
)
REMARKS_TO_READ = View(
    "remark",
    fields("remark", text="test text place reason", boolean="flagged accepted"),
    _remarks_to_read,
)
