"""Numbers and durations, read exactly, with either decimal mark."""

import re
from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from famsched.exact import Time, as_text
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
    """Return the number, or None if the text is none. Too many digits overflow.

    >>> parse_number("1,200", "point"), parse_number("1,200", "comma")
    (1200, Fraction(6, 5))
    """
    if len(text) > digits and sum(map(str.isdecimal, text)) > digits:
        raise OverflowError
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
        raise OverflowError
    number = -int(figures) if sign in ("-", "−") else int(figures)
    return ratio(number * 10 ** max(shift, 0), 10 ** max(-shift, 0))


def _meaning(text: str, mark: str) -> str | None:
    try:
        number = parse_number(text, mark)
    except OverflowError:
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
    """Read columns of times that share one decimal mark, which may not be known."""

    def customary(text: str) -> str | None:
        # Where commas part the cells, a point is a decimal point.
        return "point" if table.grid.delimiter == "," and "." in text else None

    reason = f"--decimal {mark}"
    if mark is None:
        mark, reason = settle(_MARKS, columns, table, customary)

    def read(column: Column, index: int, text: str, mark: str) -> Time:
        try:
            value = parse_number(text, mark, digits)
        except OverflowError:
            fault = f"has more digits than the limit of {digits:,}"
            raise column.error(index, fault) from None
        if value is None and (match := _DURATION.fullmatch(text)):
            return _duration(match, unit, column, index)
        if value is None:
            fault = "is not a number" if text else "is empty"
            if _MARKS.meanings(text, DECIMAL_MARKS):
                fault = f"does not fit the decimal {mark} of {reason}"
            raise column.error(index, fault)
        if value.numerator < 0:
            raise column.error(index, "is negative")
        return value

    results = []
    denominator, largest = 1, 10**digits
    for column in columns:
        known: dict[str, Time] = {}
        values = []
        for index, text in enumerate(column.cells):
            if isinstance(text, Stored):
                value = read(column, index, text, "point")
            elif text in known:
                value = known[text]
            else:
                value = known[text] = read(column, index, text, mark)
            # Unlike denominators multiply up in every sum of the times.
            if denominator % value.denominator:
                denominator = lcm(denominator, value.denominator)
                if denominator > largest:
                    fault = f"takes the common denominator past {digits:,} digits"
                    raise column.error(index, fault)
            values.append(value)
        results.append(values)
    return results


def _duration(
    match: re.Match[str], unit: str | None, column: Column, index: int
) -> Time:
    hours, minutes, seconds = match.groups()
    if seconds is None and unit != "h":
        raise column.error(
            index,
            "could be hours:minutes or minutes:seconds; "
            "give --unit h for the first, or write all three, as in 0:01:30",
        )
    if unit is None:
        raise column.error(
            index, "needs a unit to count in; give --unit s, min, h or d"
        )
    rest = Fraction(seconds.replace(",", ".")) if seconds else 0
    return ratio(3600 * int(hours) + 60 * int(minutes) + rest, SECONDS[unit])
