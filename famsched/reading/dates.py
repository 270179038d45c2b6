"""Dates and times of day, read as exact seconds."""

import re
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from sys import intern

from famsched.exact import Time
from famsched.reading.ambiguity import Forms, settle
from famsched.reading.options import DATE_ORDERS
from famsched.reading.table import Column, Table

DAY = 86400

# The standard library's month names follow the locale, and these must not.
_MONTHS = (
    "january february march april may june july august september october "
    "november december"
)
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +")
_FIGURES = re.compile(r"(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?")
_WORDS = re.compile(
    r"(?:(\d\d?)(?:st|nd|rd|th)?[-/. ]+([a-z]{3,9})|([a-z]{3,9})[-/. ]+(\d\d?)"
    r"(?:st|nd|rd|th)?)[-/., ]+(\d{4}|\d\d)"
)
_TIME = re.compile(
    r"(\d{1,5}):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,12}))?)?\s*(?:([ap])\.?m\.?)?\s*"
    r"(z|utc|gmt)?(?:([-+])([01]?\d|2[0-3]):?([0-5]\d)??)?(?: ?\+(\d{1,5})d)?"
)


def split(text: str) -> tuple[str, str]:
    """Part a cell into its date and its time, of which either may be empty.

    >>> split("2026-05-04T06:00"), split("6:00 PM")
    (('2026-05-04', '06:00'), ('', '6:00 PM'))
    """
    before, colon, _ = text.partition(":")
    if not colon:
        return str(text), ""
    day = before.rstrip("0123456789")
    return day.rstrip("Tt, \u00a0"), text[len(day) :]


def parse_date(text: str, order: str) -> date | None:
    """Return the date, or None. `order` matters only where the text leaves it open."""
    text = _WEEKDAY.sub("", text.lower())
    if match := _FIGURES.fullmatch(text):
        order = "ymd" if len(match[1]) == 4 else order
        parts = dict(zip(order, match.group(1, 3, 4), strict=True))
    elif match := _WORDS.fullmatch(text):
        name = match[2] or match[3]
        months = (n for n, m in enumerate(_MONTHS.split(), 1) if m.startswith(name))
        parts = {"d": match[1] or match[4], "m": str(next(months, 0)), "y": match[5]}
    else:
        return None
    year = int(parts["y"])
    if len(parts["y"]) == 2:
        year += 2000 if year < 69 else 1900
    try:
        return date(year, int(parts["m"]), int(parts["d"])) if year > 999 else None
    except ValueError:
        return None


def parse_time(text: str) -> tuple[Time, int | None] | None:
    """Return the seconds since midnight and those ahead of UTC, if stated, or None.

    >>> parse_time("6:30 PM"), parse_time("00:00:01+02:00"), parse_time("0:00 +1d")
    ((66600, None), (1, 7200), (86400, None))
    """
    match = _TIME.fullmatch(text.lower() or "0:00")
    if match is None:
        return None
    hour, minute, second, part, half, *zone, days = match.groups("")
    utc, sign, ahead, ahead_minutes = zone
    if half and not 1 <= int(hour) <= 12:
        return None
    hours = int(hour) % 12 + 12 * (half == "p") if half else int(hour)
    seconds: Time = 3600 * hours + 60 * int(minute) + int(second or 0)
    seconds += DAY * int(days or 0)
    if part.strip("0"):
        seconds += Fraction(int(part), 10 ** len(part))
    if sign:
        return seconds, int(sign + "60") * (60 * int(ahead) + int(ahead_minutes or 0))
    return seconds, 0 if utc else None


def is_moment(text: str) -> bool:
    """Say whether a cell is meant as a date or a time, even if it is a wrong one."""
    day, time = split(text)
    day = _WEEKDAY.sub("", day.lower())
    figures = _FIGURES.fullmatch(day)
    # 1.200.000 has the same dots as a date.
    return bool(time or _WORDS.fullmatch(day) or (figures and len(figures[4]) != 3))


def _meaning(text: str, order: str) -> str | None:
    day = parse_date(split(text)[0], order)
    if day is None:
        return None
    return f"{day.day} {_MONTHS.split()[day.month - 1].title()} {day.year}"


_ORDERS = Forms("--dates", DATE_ORDERS, _meaning)


@dataclass(frozen=True)
class Moments:
    """A column's `seconds`, in UTC if it has time zones, and the earliest's `offset`.

    They count from the calendar's start if it is `dated`, and else from midnight.
    """

    seconds: list[Time]
    offset: int | None
    dated: bool


def read_moments(column: Column, table: Table, order: str | None) -> Moments:
    """Read a column of dates, of times of day, or of both together."""
    days, times = [], []
    for day, time in map(split, column.complete("it needs a date or a time").cells):
        days.append(intern(day))
        times.append(intern(time))
    reason = f"--dates {order}"
    if order is None:
        order, reason = settle(
            _ORDERS, [replace(column, cells=days)], table, _customary
        )
    dated, first = bool(days[0]), table.grid.place(column.lines[0])
    unreadable = "is not a date or a time such as 2026-05-04 06:30"

    # Dates and times both repeat, so each is read once.
    midnights = {}
    for day in dict.fromkeys(days):
        when = parse_date(day, order)
        if day and when is None:
            misfit = f"does not fit the order {order} of {reason}"
            fault = misfit if _ORDERS.meanings(day) else unreadable
            raise column.error(days.index(day), fault)
        if bool(day) != dated:
            fault = f"has {'a' if day else 'no'} date, unlike {first}"
            raise column.error(days.index(day), fault)
        midnights[day] = (when.toordinal() - 1) * DAY if when else 0
    since, offsets = {}, {}
    for time in dict.fromkeys(times):
        parsed = parse_time(time)
        if parsed is None or (dated and parsed[0] > DAY):
            raise column.error(times.index(time), unreadable)
        since[time], offsets[time] = parsed[0] - (parsed[1] or 0), parsed[1]
        if (offsets[time] is None) != (offsets[times[0]] is None):
            fault = (
                f"has {'no' if parsed[1] is None else 'a'} time zone, unlike {first}"
            )
            raise column.error(times.index(time), fault)

    seconds = [midnights[d] + since[t] for d, t in zip(days, times, strict=True)]
    return Moments(seconds, offsets[times[seconds.index(min(seconds))]], dated)


def _customary(text: str) -> str | None:
    # Those who write dots put the day first.
    return "dmy" if re.fullmatch(r"\d\d?\. ?\d\d?\. ?\d{4}", text) else None
