"""Prose cut down to what it says of the test itself: no tolerances, citations or asides."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cache, lru_cache

from checker.intake.values.wording import pattern, plain, rules
from checker.part_numbers import normalize

NUMBER = r"(?:[1-9][0-9]?(?:,[0-9]{3}|[ .]000)(?![0-9])|[0-9]{1,6}(?:[.,][0-9]{1,2}(?![0-9]))?)"

_LONGEST = 5000
_UNIT = r"(?: ?(?:°c?|c\b|%|h(?:ou)?rs?\b\.?|h\b|v(?:dc|rms)?\b))"
_STEP = r"[0-9]{1,3}(?:\.[0-9]{1,3}|,[0-9](?![0-9]))?"
_TOLERANCE = re.compile(
    rf"(?:(?P<nominal>[0-9])(?P<unit>{_UNIT})?)? ?(?P<open>\()?(?:± ?(?![0-9.]+ ?kv){_STEP}"
    rf"|\+ ?{_STEP}{_UNIT}? ?[/,]? ?- ?(?:0|[0-9]|10)(?![0-9])"
    rf"|- ?(?:[0-9]|10){_UNIT}? ?[/,]? ?\+ ?[0-9]{{1,2}}(?![0-9])"
    rf"|\+ ?[0-9]{{1,2}}{_UNIT}? ?[,/] ?0(?![0-9])"
    rf"|(?<=00)\+[0-9]{{1,2}}(?![0-9])|(?<=00 )\+ ?[0-9]{{1,2}}(?= ?h))"
    rf"(?P<own>{_UNIT})?(?(open)\)?)"
)
_WRAPS = re.compile(
    r"(?:(?<=[,±~/+(-])|(?<=\bat)|(?<=\bof)|(?<=\bto)|(?<=\bin)|(?<=\bfor)|(?<=\band)|(?<=\bthe)"
    r"|(?<=\bwith)|(?<=\bafter)|(?<=[0-9] x)|(?<=[0-9]x)|(?<=×)) ?\n"
    r"|\n(?![a-z][).] )(?=[a-z±%°~×/]|[-+][0-9]+ ?/ ?[-+][0-9]{1,2}(?![0-9]))"
    r"|\n(?=[-−] ?0(?![0-9.]))"
    r"|(?<=[0-9%])\n(?=RH\b|V(?:DC|dc|r|R)?\b|U[rR]\b|Hours|Hrs|Cycles|Rated)"
)
_SENTENCE_END = re.compile(
    r"\n|;|(?<!\bmax)(?<!\bmin)(?<!\btemp)(?<!\.)\. +(?=[a-z*(]|[-+][0-9])"
    r"|(?<=[0-9 °][hc])\. |(?<=\))\. | [|•・] "
)
# (125 ± 2) °C is the form that ISO prescribes.
_BRACKETED = re.compile(r"\( ?([-+]?[0-9][-+0-9.,~ ]*(?:to [-+]?[0-9.]+)?)\) ?(?=°|%|[hv]\b|hours)")
_THOUSANDS = re.compile(
    r"(?m)((?:^|[,:] |for |of )[1-9]) (?=[0-9]{3} ?(?:h|cyc))|([0-9])['’](?=[0-9]{3})"
)
_OF_THE_TEST = re.compile(r"[0-9] ?cycles|[0-9]{3} ?h")
_FIGURES = re.compile(r"[0-9]")
_QUANTITIES = {
    "time": re.compile(r"[0-9] ?(h(?!z|u)|min|s\b|sec)"),
    "heat": re.compile(r"[0-9] ?°?c\b"),
}
_UNIT_IN_LABEL = re.compile(
    rf"[(\[](°c|v|vdc|h|hrs?|hours|days|%|% ?rh|cycles)[)\]] ?[:=]? ?"
    rf"([-+]?{NUMBER})(?![0-9 ]*[°%/~])"
)
_READ_POINT = re.compile(
    rf"\b({NUMBER}) ?(h|hrs?|hours|cycles)(?:[,/\n] ?|,? and )(?=({NUMBER}) ?\2\b)"
)


def to_number(digits: str) -> Decimal:
    """The value of text that matches NUMBER, with any sign."""
    bare = digits.replace(" ", "")
    return Decimal(re.sub(r"[.,](?=[0-9]{3}$)", "", bare).replace(",", "."))


@lru_cache(maxsize=1024)
def own_text(text: str) -> str:
    """A line for each sentence, without preconditioning, recovery and the like."""
    said = plain(_WRAPS.sub(" ", text[:_LONGEST]))
    said = _with_step_units(without_tolerances(pattern("standard").sub(" ", said)))
    said = re.sub(r"(?<=[0-9]) ?% ?r\.?h\.?(?= ?(?:to|~|-) ?[0-9]+ ?% ?r)", "", said)
    said = _THOUSANDS.sub(r"\1\2", _BRACKETED.sub(r"\1 ", said))
    said = re.sub(r"\b(?:(minus)|plus) (?=[0-9]+ ?°)", lambda m: "-" if m[1] else "+", said)
    said = _UNIT_IN_LABEL.sub(r": \2 \1", re.sub(r"\b([1-9])k ?(?=h)", r"\g<1>000 ", said))
    said = _READ_POINT.sub(lambda m: "" if to_number(m[1]) < to_number(m[3]) else m[0], said)
    said = re.sub(r"\b[0-9]{1,2}[- ]?h(?:(?:ou)?r)? (?=cycle)", "", said)  # Ten 24-hour cycles.
    said = re.sub(r"\b[a-z]+(?= times| cycles)|\bpercent\b", _as_figure, said)
    said = re.sub(rf"(?:{pattern('aside').pattern}) ?\([^()]*[0-9][^()]*\)", ",", said)
    said = re.sub(r"\([^()]*\)", lambda found: " " if _is_aside(found[0]) else found[0], said)
    return _without_short_steps("\n".join(_own_sentences(_SENTENCE_END.split(said))))


def without_tolerances(said: str) -> str:
    """'125 +4/-0 °c' as '125 °c'."""
    return _TOLERANCE.sub(_set_point, said)


def _without_short_steps(own: str) -> str:
    """Beside a long test, an hour at some temperature is preconditioning by any name."""
    longest = rules()["limits"]["recovery_to_hours"]

    def hours(text: str) -> Decimal:
        return max(
            map(to_number, re.findall(rf"({NUMBER}) ?h(?:(?:ou)?rs?)?\b", text)), default=Decimal(0)
        )

    if hours(own) <= longest:
        return own
    phrases = re.split(r"(\n|, )", own)
    return "".join(phrase for phrase in phrases if not 0 < hours(phrase) <= longest)


def _with_step_units(said: str) -> str:
    """A cycle's table of steps gives °C once, in its header. The steps run down it or across."""
    header = re.search(r"temp\w*\.? ?\(°c\):?(.*)", said)
    if not header or not re.search(r"\bsteps?\b", said):
        return said
    if across := re.findall(r"-?[0-9]{2,3}", header[1]):
        return said.replace(header[0], ", ".join(f"{figure} °c" for figure in across))
    return re.sub(r"(?m)^[1-9][:.]? ([-+]?[0-9]{2,3})(?![0-9]| ?°)", r"\1 °c,", said)


def _as_figure(word: re.Match[str]) -> str:
    return str(rules()["number_words"].get(word[0], word[0]))


def _set_point(found: re.Match[str]) -> str:
    if not found["nominal"]:
        return " "
    return found["nominal"] + (found["unit"] or found["own"] or "")


def _is_aside(text: str) -> bool:
    return bool(pattern("aside").search(text) or pattern("local_aside").search(text))


def _own_sentences(sentences: list[str]) -> Iterator[str]:
    is_under_heading = is_whole = False
    label = ""
    for sentence in filter(None, map(str.strip, sentences)):
        words = sentence.lstrip("0123456789.) *-・•")
        has_figures = bool(_FIGURES.search(words))
        is_short = not has_figures and len(words.split()) < 8
        if pattern("aside").search(words) and is_short and not words.endswith("."):
            is_under_heading = True  # As 'Preconditioning:', whose figures are on the next line.
            is_whole = bool(re.search(r": *\S", words))
        elif is_under_heading and not re.match(
            r"[a-z][\w .]*:" if is_whole else r"test\w* ?\w*:", words
        ):
            is_under_heading = not has_figures
        elif sentence.endswith(":"):
            label, is_under_heading = sentence, False
        else:
            yield _own_phrases(f"{label} {sentence}".strip())
            label, is_under_heading = "", False


@cache
def _phrase_end() -> re.Pattern[str]:
    marks = r",(?![0-9]{3}\b)(?!(?<=[0-9],)[0-9])|(?<![0-9]) / | / (?![-+0-9])|→|(?<!<)[-=]>"
    return re.compile(f"{marks}|(?={pattern('new_phrase').pattern})")


def for_dielectric(own: str, dielectric: str) -> str:
    """Without what is said only of other dielectrics, as in '125 °C (85 °C for X5R)'."""

    def is_of_others(text: str) -> bool:
        named = {normalize.dielectric(found[0]) for found in pattern("dielectric").finditer(text)}
        return bool(named) and dielectric not in named

    name = f"(?:{pattern('dielectric').pattern})"
    own = re.sub(rf"{name}(?:, {name})+", lambda found: found[0].replace(", ", "/"), own)
    own = re.sub(r"\([^()]*[0-9] ?[°%x][^()]*\)", lambda m: m[0] * (not is_of_others(m[0])), own)
    lines = [ln for ln in own.split("\n") if not (re.match(name, ln) and is_of_others(ln))]
    return "\n".join(", ".join(p for p in ln.split(", ") if not is_of_others(p)) for ln in lines)


def _own_phrases(sentence: str) -> str:
    kept: list[str] = []
    # What an open aside has given so far. It has one time and one temperature.
    aside: set[str] | None = None
    for phrase in map(str.strip, _phrase_end().split(sentence)[:: _phrase_end().groups + 1]):
        start = pattern("aside").search(phrase)
        if start and _FIGURES.search(phrase, start.end()):
            # What stands before the word is the test's: '1000 h at 125 °C after a 1 h bake'.
            head = phrase[: start.start()]
            if (
                aside is None
                and not _is_aside(head)
                and not re.search(r"\b[0-9]{1,2} ?h\w* (of )?$", head)
            ):
                kept.append(head)
            aside = _quantities(phrase[start.end() :])
        elif start:
            head = phrase[: start.start()]
            kept += [head] if aside is None and _OF_THE_TEST.search(head) else []
            aside = None if _FIGURES.search(phrase) else set()
        elif pattern("local_aside").search(phrase):
            continue
        elif aside is None or pattern("resumes").search(phrase) or _is_new(phrase, aside):
            kept.append(phrase)
            aside = None
        else:
            aside |= _quantities(phrase)
    return ", ".join(kept)


def _quantities(phrase: str) -> set[str]:
    return {name for name, found in _QUANTITIES.items() if found.search(phrase)}


def _is_new(phrase: str, aside: set[str]) -> bool:
    """Whether a phrase follows an aside that is whole, and does not carry it on."""
    is_whole = aside >= _QUANTITIES.keys() or aside & _quantities(phrase)
    return bool(is_whole) and not re.match(r"(and|then|followed)\b", phrase)
