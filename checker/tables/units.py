"""Units, their spellings, and conversion between them."""

import unicodedata
from decimal import Decimal
from functools import lru_cache

from checker.common.records import record

TEMPERATURE_RISE = "Δ°C"


@record
class Unit:
    """A value in this unit is (value + offset) × size of the quantity's smallest step."""

    symbol: str
    size: Decimal
    offset: Decimal = Decimal(0)


def _quantity(*units: tuple[str, str, str]) -> dict[str, Unit]:
    """Each unit is a symbol, its other spellings, and its size with any offset."""
    return {
        _spelling(spelling): Unit(symbol, *map(Decimal, scale.split()))
        for symbol, spellings, scale in units
        for spelling in (symbol, *spellings.split())
    }


def _spelling(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°")).casefold()
    return "".join(plain.replace("μ", "u").split()).rstrip(".")


# Millifarads are left out: makers have long written mF and MF for microfarads.
_QUANTITIES = (
    _quantity(
        ("pF", "p picofarad picofarads", "1"),
        ("nF", "n nanofarad nanofarads", "1e3"),
        ("µF", "u mfd microfarad microfarads", "1e6"),
        ("F", "farad farads", "1e12"),
    ),
    _quantity(
        ("V", "volt volts vdc v(dc) wvdc", "1"), ("kV", "kvdc", "1e3"), ("mV", "mvdc", "1e-3")
    ),
    _quantity(
        ("µm", "u micron microns micrometre micrometres micrometer micrometers", "1"),
        ("nm", "nanometre nanometres nanometer nanometers", "1e-3"),
        ("mm", "millimetre millimetres millimeter millimeters", "1e3"),
        ("mil", "mils thou", "25.4"),
        ("in", 'inch inches "', "25400"),
        ("µin", "uinch microinch microinches", "0.0254"),
    ),
    _quantity(
        ("°C", "c oc degc degreec degreesc celsius", "9"),
        ("K", "kelvin", "9 -273.15"),
        ("°F", "f degf degreesf fahrenheit", "5 -32"),
    ),
    # A rise must never be converted as if it were a temperature.
    _quantity((TEMPERATURE_RISE, "°c c degc degreec degreesc celsius k kelvin", "1")),
    _quantity(
        ("h", "hr hrs hour hours", "3600"),
        ("min", "mins minute minutes", "60"),
        ("s", "sec secs second seconds", "1"),
        ("d", "day days", "86400"),
        ("y", "yr yrs year years", "31557600"),
    ),
    _quantity(
        ("µA", "microamp microamps", "1"),
        ("pA", "", "1e-6"),
        ("nA", "", "1e-3"),
        ("mA", "", "1e3"),
        ("A", "amp amps", "1e6"),
    ),
    _quantity(
        ("Ω", "ohm ohms", "1"),
        ("kΩ", "k kohm kohms", "1e3"),
        ("MΩ", "m meg mohm mohms megohm megohms megaohm megaohms", "1e6"),
        ("GΩ", "g gohm gohms gigohm gigohms gigaohm gigaohms", "1e9"),
        ("TΩ", "t tohm tohms teraohm teraohms", "1e12"),
    ),
    _quantity(("%", "percent pct %rh rh wt% %wt %pb", "1")),
    _quantity(("ppm/°C", "ppm ppm/c ppm/k ppm/degc ppmperc ppmperk", "1")),
)
_BY_SYMBOL = {unit.symbol: quantity for quantity in _QUANTITIES for unit in quantity.values()}


@lru_cache(maxsize=1024)
def symbol(text: str, like: str) -> str | None:
    """The standard symbol of `text`, if it is a unit of the same quantity as the symbol `like`.

    A unit that is not listed here matches only itself, case and all.
    """
    if like not in _BY_SYMBOL:
        same = unicodedata.normalize("NFKC", text) == unicodedata.normalize("NFKC", like)
        return like if like and same else None
    unit = _BY_SYMBOL[like].get(_spelling(text))
    if unit and unit.symbol == "MΩ" and text.strip()[0] == "m" and "meg" not in text:
        return None  # Milliohms.
    return unit.symbol if unit else None


def choices(like: str) -> list[str]:
    """The symbols of all units of a quantity."""
    units = _BY_SYMBOL.get(like, {}).values()
    return list(dict.fromkeys(unit.symbol.removeprefix("Δ") for unit in units)) or [like]


def convert(value: Decimal, given: str, wanted: str) -> Decimal:
    """Between two symbols of one quantity."""
    if given == wanted:
        return value
    source, target = (_BY_SYMBOL[wanted][_spelling(name)] for name in (given, wanted))
    converted = (value + source.offset) * source.size / target.size - target.offset
    return Decimal(f"{converted.normalize():f}")
