"""The standard spelling of dielectrics, metals and chip sizes."""

import re
from functools import lru_cache

from checker.common.formatting import listed, quoted, suggestion
from checker.tables.words import words

_METAL_SPELLINGS = {
    "nickel": "ni nibme nickelbme bmeni bmenickel basemetalni basemetalnickel",
    "copper": "cu",
    "copper-nickel": "cuni nicu nickelcopper cupronickel",
    "tin": "sn sn100 100sn 100tin 100mattesn 100mattetin mattesn mattetin matttin puresn puretin"
    " brighttin brightsn tinmatte snmatte puremattetin",
    "tin-lead": "snpb pbsn leadtin tinleadsolder snpbsolder",
    "gold": "au",
    "silver": "ag",
    "palladium": "pd",
    "palladium-silver": "pdag agpd silverpalladium",
    "platinum": "pt",
    "cadmium": "cd",
    "zinc": "zn",
}
METALS = tuple(_METAL_SPELLINGS)
BARRIERS = (*METALS, "none")
COMMON_DIELECTRICS = ("X7R", "C0G", "X5R", "X6S", "X7S", "X7T", "X8R", "Y5V", "Z5U", "U2J")

_METALS = {
    spelling: metal
    for metal, spellings in _METAL_SPELLINGS.items()
    for spelling in (metal.replace("-", ""), *spellings.split())
}
_SOLDER_ALLOY = re.compile(
    r"sn[0-9]{2}pb([0-9]{1,2})|[0-9]{2}sn([0-9]{1,2})pb|snpb[0-9]{2}([0-9]{1,2})"
    r"|[0-9]{2}([0-9]{1,2})(?:snpb|tinlead)(?:solder)?|tinlead[0-9]{2}([0-9]{1,2})"
)
_SIZE_CODE = r"(?:eia )?([0-9]{3,5}) ?\(?(metric|mm|m|inch|in|eia)?\)?"
_SIZE_CODES = re.compile(rf"{_SIZE_CODE}(?: ?[(\[/] ?{_SIZE_CODE}[)\]]?)?")
_SAME_DIELECTRIC = {"NP0": "C0G", "NPO": "C0G", "COG": "C0G", "BP": "C0G", "BX": "X7R", "BR": "X7R"}
_DIELECTRIC_CODE = re.compile(
    r"[XYZ][2-9][A-HL-NP-V]"  # EIA class 2
    r"|[ABCLMP-V][0-9][G-N]"  # EIA class 1
    r"|[CLPRSTU][GHJK]|SL|JB|JF|[BDEFR]"  # JIS
)


@lru_cache(maxsize=512)
def dielectric(text: str) -> str:
    """'NP0' and 'C0G (NP0)' are C0G. Anything but an EIA or JIS code is a ValueError."""
    codes = {_SAME_DIELECTRIC.get(code, code) for code in re.findall(r"[^\s/(),]+", text.upper())}
    if len(codes) == 1 and _DIELECTRIC_CODE.fullmatch(code := codes.pop()):
        return code
    hint = suggestion(text, COMMON_DIELECTRICS)
    raise ValueError(f"{quoted(text)} is not one EIA or JIS dielectric code, such as X7R.{hint}")


@lru_cache(maxsize=512)
def metal(text: str) -> str:
    """'matte Sn' is tin and 'Pd/Ag' is palladium-silver. An unknown word is a ValueError."""
    squeezed = _squeezed(text)
    if squeezed in _METALS:
        return _METALS[squeezed]
    if _SOLDER_ALLOY.fullmatch(squeezed):
        return "tin-lead"
    # As in 'Nickel (Ni)'.
    if found := re.fullmatch(r"([^()]+)\(([^()]+)\)", text.strip()):
        first, second = (_METALS.get(_squeezed(name)) for name in found.groups())
        if first and first == second:
            return first
    hint = suggestion(text, METALS) or f" Give one of {listed(METALS, 'or')}."
    raise ValueError(f"{quoted(text)} is not one known metal.{hint}")


@lru_cache(maxsize=512)
def lead_in_alloy(text: str) -> int | None:
    """The percentage of lead that a name such as Sn90Pb10 states."""
    found = _SOLDER_ALLOY.fullmatch(_squeezed(text))
    return int(found[found.lastindex or 0]) if found else None


def _squeezed(text: str) -> str:
    return re.sub(r"plat(ed|ing)$|[\s/%(),_-]", "", text.casefold())


@lru_cache(maxsize=512)
def barrier(text: str) -> str:
    return "none" if text.strip().casefold() == "none" else metal(text)


@lru_cache(maxsize=512)
def chip_size(text: str) -> str:
    """An inch code. A spreadsheet drops the leading zero, so 402 is 0402 and 1005 stays 1005."""
    plain = re.sub(r"^(eia|case|size) ?| ?(size|case)$", "", text.strip().casefold())
    if re.fullmatch(r"[0-9]{3,6}", plain):
        return plain.zfill(4)
    # Makers and distributors add the metric code: 0805 (2012M), 2012 [0805], 0805 (2012 Metric).
    found = _SIZE_CODES.fullmatch(plain)
    if found and (code := _inch_code(*found.groups(""))):
        return code
    raise ValueError(f"{quoted(text)} is not an inch size code, such as 0805.")


def _inch_code(first: str, first_unit: str, second: str, second_unit: str) -> str | None:
    metric_of = dict(pair.split("/") for pair in words("chip_sizes"))
    first = first.zfill(4)
    is_first_metric = first_unit.startswith("m")
    if not second:
        inch_of = {metric: inch for inch, metric in metric_of.items()}
        return inch_of.get(first) if is_first_metric else first
    if metric_of.get(second) == first and not second_unit.startswith("m"):
        return second
    is_pair = metric_of.get(first) == second or second_unit == "metric"
    is_unlisted = first not in metric_of and second_unit.startswith("m")
    return first if (is_pair or is_unlisted) and not is_first_metric else None
