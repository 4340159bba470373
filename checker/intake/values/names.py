"""Which kind of test a row is, by its name and by what was done."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, lru_cache

from checker.common.formatting import listed, quoted
from checker.intake.values import conditions
from checker.intake.values.marks import without_marks
from checker.intake.values.prose import own_text
from checker.intake.values.voltage import is_low_voltage, voltages
from checker.intake.values.wording import either, one_line, pattern, plain, rules, says, spelt_out
from checker.lots.catalogue import catalogue
from checker.lots.vendor_names import kinds_in, resolve_test, words_of_tests

BEFORE, AFTER = STAGES = ("before_stress", "after_stress")

_MOST_OTHER_WORDS = 2
_LONGEST_NAME = 120
_LONGEST_ID = 60
_SHORTEST_MISSPELT = 7
_JOINED = re.compile(r"(?i)[,/&+]|\band\b")
_CONDITIONS_BEGIN = re.compile(r"[\n,:;(@](?=[^\n,:;(@]*:?[^\n,:;(@]*[0-9])| [-–] ")
_BEFORE_FIGURES = re.compile(
    r"(?i)(?:table [0-9.]+\W+)?([^\W\d][\D]*?)\W+(?:(?:at|for) )?(?:[0-9]{2}|results?\b|$)"
)
_ITEM_NUMBER = re.compile(r"^[0-9.]+(?:[.)]? |[.)](?=[a-z]))")
# A count or a lot's number, of which a list may have thousands.
_CODE = re.compile("[A-Z]?[0-9]+")
_DOTTED = re.compile(r"\b(?:[A-Z]\.){2,}[A-Z]\b")


@dataclass(frozen=True, slots=True)
class Named:
    """Several kinds are tests that share one row. With none, the test is unknown."""

    kinds: tuple[str, ...]
    doubt: str = ""


@lru_cache(maxsize=4096)
def _read(name: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """A name's kinds, and its words that may change them. Conditions may follow it in its cell."""
    if says("false_friend", name):
        return (), ()
    text = without_marks(re.sub(r"(?<=[a-z])-\n(?=[a-z])", "", name))
    text = _DOTTED.sub(lambda letters: letters[0].replace(".", ""), text)
    whole = _resolved(one_line(text)[:_LONGEST_NAME])
    if not whole[0] and re.search("[a-z]\n[a-z]", text):  # A narrow column breaks words.
        whole = _resolved(one_line(re.sub("\n(?=[a-z])", "", text))[:_LONGEST_NAME])
    start = _CONDITIONS_BEGIN.search(text)
    if start and (whole[1] or len(whole[0]) != 1):
        kinds, rest = _resolved(one_line(text[: start.start()])[:_LONGEST_NAME])
        if len(kinds) == 1 and not rest:
            return kinds, rest
    if not whole[0] and (head := _BEFORE_FIGURES.match(one_line(text))):
        kinds, rest = _resolved(head[1][:_LONGEST_NAME])
        return (kinds, rest) if kinds and not rest else whole
    return whole


def _resolved(text: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    bare = _ITEM_NUMBER.sub("", plain(text))
    for kind in rules()["loose_names"] if len(text) <= _LONGEST_ID else ():
        if _listed("loose_names", kind).search(bare):
            return (kind,), ()
    found = resolve_test(text)
    if (not found.kinds or found.rest) and len(text) <= _LONGEST_ID:
        again = resolve_test(re.sub("[a-z]{2,}", lambda word: _respelt(word[0]), spelt_out(bare)))
        found = again if again.kinds and len(again.rest) < len(found.rest or text) else found
    return found.kinds, tuple(word for word in found.rest.split() if not says("idle_name", word))


@lru_cache(maxsize=4096)
def _respelt(word: str) -> str:
    """A word put right if it is misspelt, as Phisical is."""
    if len(word) < _SHORTEST_MISSPELT or word in words_of_tests():
        return word
    return next(iter(get_close_matches(word, words_of_tests(), 1, 0.86)), word)


def kinds_of(name: str) -> tuple[str, ...]:
    """The kinds in a text that is a name, not a sentence that mentions one."""
    if not 0 < len(name) <= 3 * _LONGEST_NAME or _CODE.fullmatch(name):
        return ()
    kinds, rest = _read(name)
    return kinds if len(rest) <= _MOST_OTHER_WORDS else ()


def mentions_test(text: str) -> bool:
    """Whether a caption or a heading speaks of a test, even by a loose name."""
    return bool(kinds_in(text) or kinds_of(text))


def is_name(text: str) -> bool:
    """Whether a text names one test."""
    kinds = kinds_of(text)
    return len(kinds) == 1 or _is_either(kinds)


def is_only_name(text: str) -> bool:
    """Whether a text names one test, and says nothing else that matters."""
    return is_name(text) and not _read(text)[1]


def _is_either(kinds: tuple[str, ...]) -> bool:
    return any(set(rule["named"]) == set(kinds) for rule in rules()["by_conditions"])


@lru_cache(maxsize=1024)
def identify(
    name: str, said: str, criteria: str = "", *, is_caption: bool = False, stage: str = ""
) -> Named:
    """The kinds of a row. `said` is its conditions, and `criteria` what it had to meet.

    `stage` is one of STAGES, if the row stands before or after a burn-in.
    """
    if (measured := _by_stage(name, said, stage)) is not None:
        return Named(measured)
    kinds, rest = _read(name[: 3 * _LONGEST_NAME])
    if is_caption:
        rest = ()
    if not kinds or says("other_name", " ".join(rest)):
        return Named(())
    kinds = _by_conditions(kinds, f"{name}\n{said}" if len(kinds) == 1 else said, criteria)
    lines = {kinds_of(line) for line in name.split("\n") if line[:1].isupper()} - {()}
    is_list = (_JOINED.search(name) or len(lines) > 1) and not _is_either(kinds)
    if len(kinds) > 1 and not is_list and not _is_either(kinds):
        kinds = _main_kinds(kinds, name)
    titles = [catalogue().kinds[kind].title.lower() for kind in kinds]
    if len(kinds) > 1 and (is_caption or not is_list):
        return Named((), f"could be {listed(titles, 'or')}. Name the test.")
    kinds = _in_order(kinds, name) if is_list and kinds[1:] else _at_temperature(kinds, said)
    if rest:
        other = quoted(" ".join(rest))
        return Named(kinds, f"was taken for {listed(titles)}, but its name also says {other}.")
    return Named(kinds)


def _by_stage(name: str, said: str, place: str) -> tuple[str, ...] | None:
    """The kinds of a step such as 'Post burn-in IR' or 'Final electricals'. None for any other."""
    text = one_line(plain(without_marks(name[:_LONGEST_NAME])))
    stage = next((one for one in STAGES if says(one, text)), place * says("electricals", text))
    if not stage:
        return None
    bare = one_line(re.sub(r"[()]| - ", " ", pattern(stage).sub(" ", text))).strip(",")
    if stage == BEFORE and _read(bare) == (("visual",), ()):
        return ("initial-visual",)
    is_general = says("electricals", bare)
    kinds, rest = (kinds_in(said), ()) if is_general else _read(bare)
    are_electrical = all("electrical" in catalogue().kinds[kind].traits for kind in kinds)
    if not is_general and (rest or not kinds or not are_electrical):
        return None
    if stage == BEFORE:
        return ("initial-electrical",) if is_general or len(kinds) > 1 else ()
    kinds = _in_order(kinds, said if is_general else bare) if are_electrical else ()
    return _at_temperature(kinds, f"{name}\n{said}")


def _by_conditions(kinds: tuple[str, ...], said: str, criteria: str) -> tuple[str, ...]:
    signs = _signs(said, criteria)
    for rule in rules()["by_conditions"]:
        if set(rule["named"]) == set(kinds) and signs >= set(rule["signs"]):
            kinds = (rule["kind"],)
    return kinds


def _main_kinds(kinds: tuple[str, ...], name: str) -> tuple[str, ...]:
    """'Temperature cycling (thermal shock)' and 'TC of capacitance' are each one test."""
    stresses = tuple(kind for kind in kinds if kind not in rules()["kinds"]["measured_after"])
    return stresses if len(stresses) == 1 else kinds_of(name.partition("(")[0]) or kinds


def _in_order(kinds: tuple[str, ...], text: str) -> tuple[str, ...]:
    """The kinds as a list such as 'Capacitance and dissipation factor' gives them."""
    named = (kind for piece in _JOINED.split(text) for kind in kinds_in(piece) if kind in kinds)
    return tuple(dict.fromkeys((*named, *kinds)))


def _at_temperature(kinds: tuple[str, ...], said: str) -> tuple[str, ...]:
    """Insulation resistance is another test when it is measured hot."""
    if len(kinds) == 1 and (hot := catalogue().kinds[kinds[0]].when_hot):
        celsius = conditions.read(said, kinds[0]).values.get("temperature_c")
        return (hot,) if celsius and celsius >= catalogue().hot_from_c else kinds
    return kinds


def _signs(said: str, criteria: str) -> set[str]:
    signs = {
        name
        for name in rules()["signs"]
        if _listed("signs", name).search(plain(f"{said} {criteria}"))
    }
    own = own_text(said)
    volts = voltages(own)
    if volts or (says("powered", own) and not says("unpowered", own)):
        signs.add("powered")
    elif says("unpowered", own):
        signs.add("unpowered")
    if volts and all(map(is_low_voltage, volts)):
        signs.add("low-voltage")
    if "cycles" not in signs and conditions.is_steady(own):
        signs.add("steady")
    return signs


@cache
def _listed(section: str, name: str) -> re.Pattern[str]:
    return either(rules()[section][name])


def other_id(name: str) -> str:
    """'Salt Spray (48 h)' is other.salt-spray-48-h."""
    words = re.findall(r"[^\W_]+", _ITEM_NUMBER.sub("", plain(without_marks(name))))
    return f"other.{'-'.join(words)[:_LONGEST_ID].strip('-') or 'unnamed'}"
