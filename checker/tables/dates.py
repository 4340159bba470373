"""Dates as Excel and people write them."""

import datetime
import re
from collections.abc import Iterable
from contextlib import suppress

from checker.common.formatting import listed, quoted
from checker.common.patterns import compiled_later

_MONTH_NAMES = (
    "january february march april may june july august september october november december"
)
_MONTHS = {
    spelling: number
    for number, name in enumerate(_MONTH_NAMES.split(), 1)
    for spelling in (name, name[:3], name[:4])
}
_TIME = compiled_later(
    r"[t ,]+[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)? ?([ap]m)? ?(z|utc|gmt|[-+][0-9:]{2,5})?$"
)
_WEEKDAY = compiled_later(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+")
_ORDINAL = compiled_later(r"(?<=[0-9])(st|nd|rd|th)\b( of\b)?")
_IN_FIGURES = compiled_later(r"[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2,4}")
_EXCEL_EPOCH = datetime.date(1899, 12, 30)
_EXCEL_DAYS = range(30_000, 80_000)
_LONGEST = 60


def read_date(text: str, order: str = "") -> datetime.date:
    """The one date that `text` can mean, or a ValueError. `order` is from `order_of_dates`."""
    plain = _plain(text)
    if re.fullmatch(r"[0-9]{5}", plain) and int(plain) in _EXCEL_DAYS:
        return _EXCEL_EPOCH + datetime.timedelta(days=int(plain))
    if re.fullmatch(r"[0-9]{8}", plain):
        plain = f"{plain[:4]}-{plain[4:6]}-{plain[6:]}"
    readings = _readings(plain) if len(text) <= _LONGEST else {}
    dates = [readings[order]] if order in readings else sorted({*readings.values()})
    if not dates:
        raise ValueError(f"{quoted(text)} is not a date. Write it as year-month-day: 2025-03-14.")
    if len(dates) > 1:
        raise ValueError(
            f"{quoted(text)} could be {listed(map(str, dates), 'or')}: the order of day, month "
            "and year is not clear. Write one of these."
        )
    return dates[0]


def order_of_dates(column: Iterable[str]) -> str:
    """'mdy', 'dmy' or 'ymd', if only that order fits all the dates of a column; or else ''.

    05/13/2026 settles that 05/04/2026 is in May. Dates with the month's name or with the year in
    full at the start say nothing of the others.
    """
    dates = (_plain(end) for text in column for end in ends_of(text))
    numeric = filter(_IN_FIGURES.fullmatch, dates)
    fitting = [{*readings} for readings in map(_readings, numeric) if readings]
    common = set.intersection(*fitting) if fitting else set()
    return common.pop() if len(common) == 1 else ""


def ends_of(text: str) -> list[str]:
    """The first and the last date of '03/05/2026 - 03/13/2026', or else the one text."""
    ends = re.split(r" (?:[-–]|to|thru|through) | ?~ ?", text)
    return ends if len(ends) == 2 and all(_readings(_plain(end)) for end in ends) else [text]


def _plain(text: str) -> str:
    return _ORDINAL.sub("", _TIME.sub("", _WEEKDAY.sub("", text[:_LONGEST].casefold())))


def _readings(plain: str) -> dict[str, datetime.date]:
    pieces = re.findall(r"[0-9]+|[^-0-9\s/.,年月日]+", plain)
    if len(pieces) != 3:
        return {}
    first, second, third = pieces
    orders = {"dmy": (third, second, first), "mdy": (third, first, second)}
    # Excel's 14-Mar-25 and 3/4/25 never have the year first.
    if len(first) == 4 or all(re.fullmatch("[0-9]{2}", piece) for piece in pieces):
        orders["ymd"] = (first, second, third)
    dates = {}
    for order, (year, month, day) in orders.items():
        if re.fullmatch(r"(19|2[0-9])?[0-9]{2}|9999", year) and len(day) <= 2:
            century = 0 if len(year) == 4 else 2000 if int(year) < 70 else 1900
            with suppress(ValueError, OverflowError):
                number = _MONTHS.get(month) or int(month)
                dates[order] = datetime.date(century + int(year), number, int(day))
    return dates
