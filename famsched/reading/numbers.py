"""Numbers and durations, read exactly, with either decimal mark."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache
from math import lcm

from famsched.exact import Time, as_text, exact
from famsched.reading.ambiguity import Forms, settle
from famsched.reading.errors import MAX_DIGITS
from famsched.reading.grid import Stored
from famsched.reading.options import DECIMAL_MARKS, SECONDS
from famsched.reading.table import Column, Table


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    # Thousands come in threes, or in the Indian twos before the last three.
    gap = f"[{other} '’\u00a0\u2009\u202f]"
    grouped = rf"[1-9]\d{{0,2}}(?:{gap}\d{{3}})+|[1-9]\d?(?:{gap}\d\d)+{gap}\d{{3}}"
    return re.compile(
        rf"([-+−]?)(?=[{mark}]?\d)(?:(\d*)|({grouped}))(?:[{mark}](\d*))?"
        r"(?:[eE]([-+]?\d+))?"
    )


_NUMBER = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}
_RATIO = re.compile(r"(\d+)/(0*[1-9]\d*)")
_DURATION = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?")


def ratio(top: Time, bottom: int) -> Time:
    """Divide exactly. A whole result is an int."""
    return top // bottom if top % bottom == 0 else Fraction(top, bottom)


def parse_number(text: str, mark: str, digits: int = MAX_DIGITS) -> Time | None:
    """Return the number, or None if the text is none. Too many digits raise.

    >>> parse_number("1,200", "point"), parse_number("1,200", "comma")
    (1200, Fraction(6, 5))
    """
    if len(text) > digits and sum(map(str.isdecimal, text)) > digits:
        raise ValueError(f"has more digits than the limit of {digits:,}")
    if text.isdecimal():
        return int(text)
    match = _NUMBER[mark].fullmatch(text)
    if match is None:
        match = _RATIO.fullmatch(text)
        return ratio(int(match[1]), int(match[2])) if match else None
    sign, whole, grouped, decimals, exponent = match.groups("")
    figures = (re.sub(r"\D", "", grouped) if grouped else whole) + decimals
    shift = int(exponent or 0) - len(decimals)
    if max(len(figures) + shift, -shift) > digits:
        raise ValueError(f"has more digits than the limit of {digits:,}")
    number = -int(figures) if sign in ("-", "−") else int(figures)
    return ratio(number * 10 ** max(shift, 0), 10 ** max(-shift, 0))


def _meaning(text: str, mark: str) -> str | None:
    try:
        number = parse_number(text, mark)
    except ValueError:
        return None
    return None if number is None else as_text(number)


_MARKS = Forms("--decimal", DECIMAL_MARKS, _meaning)


def read_numbers(
    columns: Sequence[Column],
    table: Table,
    mark: str | None,
    unit: str | None,
    digits: int = MAX_DIGITS,
) -> list[list[Time]]:
    """Read columns of times, with the given decimal mark or else the file's own."""

    def customary(text: str) -> str | None:
        # Where commas part the cells, a point is a decimal point.
        return "point" if table.grid.delimiter == "," and "." in text else None

    chosen, reason = mark, f"--decimal {mark}"
    if chosen is None:
        chosen, reason = settle(_MARKS, columns, table, customary)

    @cache
    def strict() -> bool:
        # Both marks can stand in one file, unless some cell depends on which it has.
        cells = (text for column in columns for text in column.cells)
        return bool(mark) or any(map(_MARKS.in_doubt, cells))

    point = "." if chosen == "point" else ","
    denominator, largest = 1, 10**digits

    @lru_cache(maxsize=4096, typed=True)
    def read(text: str) -> Time:
        nonlocal denominator
        stored = type(text) is Stored
        whole, _, part = text.partition("." if stored else point)
        # Nearly every cell is this plain, and there may be millions of them.
        if (figures := whole + part).isdecimal() and len(figures) <= digits:
            return ratio(int(figures), 10 ** len(part)) if part else int(whole)
        value = parse_number(text, "point" if stored else chosen, digits)
        if value is None and (match := _DURATION.fullmatch(text)):
            value = _duration(match, unit)
        if value is None:
            fits = _MARKS.meanings(text)
            if not fits:
                raise ValueError("is not a number" if text else "is empty")
            if strict():
                raise ValueError(f"does not fit the decimal {chosen} of {reason}")
            value = exact(*fits.values())
        if value.numerator < 0:
            raise ValueError("is negative")
        # Unlike denominators multiply up in every sum of the times.
        denominator = lcm(denominator, value.denominator)
        if denominator > largest:
            raise ValueError(f"takes the common denominator past {digits:,} digits")
        return value

    results: list[list[Time]] = [[] for _ in columns]
    for column, values in zip(columns, results, strict=True):
        try:
            for text in column.cells:
                values.append(read(text))
        except ValueError as fault:
            raise column.error(len(values), str(fault)) from None
    return results


def _duration(match: re.Match[str], unit: str | None) -> Time:
    hours, minutes, seconds = match.groups()
    if seconds is None and unit != "h":
        raise ValueError(
            "could be hours:minutes or minutes:seconds; "
            "give --unit h for the first, or write all three, as in 0:01:30"
        )
    if unit is None:
        raise ValueError("needs a unit to count in; give --unit s, min, h or d")
    rest = exact(seconds.replace(",", ".")) if seconds else 0
    return ratio(3600 * int(hours) + 60 * int(minutes) + rest, SECONDS[unit])
