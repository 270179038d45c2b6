"""A result as a table for people, as CSV for spreadsheets and as JSON for programs.

Each writer yields lines without their line ends.
"""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import ceil

from famsched.exact import Time, as_text
from famsched.model import Batch, Result
from famsched.reading import JobTable
from famsched.reading.schedules import as_cell

_UNIT_NAMES = {"s": "seconds", "min": "minutes", "h": "hours", "d": "days"}
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')
# Control characters, line separators, and the marks that reverse text.
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    r"""Spell out the characters that a terminal would obey, as JSON spells them.

    >>> print(printable("\x1b[2JGlasur ä"))
    \u001b[2JGlasur ä
    """
    return _UNPRINTABLE.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def as_decimal(time: Time, digits: int = 15) -> str:
    """Write every digit of a finite decimal, and round any other number.

    That keeps `digits` significant digits, and a third as many places at least.

    >>> as_decimal(Fraction(29, 2)), as_decimal(Fraction(2, 3)), as_decimal(10**20)
    ('14.5', '0.666666666666667', '100000000000000000000')
    """
    text = as_text(time)
    if "/" not in text:
        return text
    places = digits // 3
    while abs(time) * 10**places < 10 ** (digits - 1):
        places += 1
    return as_text(round(Fraction(time), places))


def brief(time: Time) -> str:
    """Write a time for people: exactly, or with a ~ if it has no finite decimal."""
    text = as_text(time)
    return "~" + as_decimal(time, 6) if "/" in text else text


def amount(time: Time, table: JobTable) -> str:
    """Write a length of time exactly, with the table's unit."""
    text, unit = as_text(time), f" {table.unit}" if table.unit else ""
    return text + unit + (f" ({brief(time)})" if "/" in text else "")


def percent(excess: Time, base: Time) -> str:
    """Write `excess` as a share of `base`, rounded up so that no gap reads as none.

    >>> percent(1, 3), percent(1, 10**20)
    ('33.34%', '0.01%')
    """
    if base == 0:
        return "infinitely" if excess else "0%"
    return as_text(Fraction(ceil(Fraction(excess * 10_000, base)), 100)) + "%"


def verdict(result: Result, table: JobTable) -> Iterator[str]:
    """Give the makespan, and say that it is proved least or else give the gap."""
    if clock := table.clock:
        yield (
            f"Time counts from the first release, {clock.show(0)}. "
            f"The last batch ends at {clock.show(result.makespan)}."
        )
    start = f"Makespan {amount(result.makespan, table)}"
    if result.optimal:
        yield f"{start}, proved optimal ({result.method})."
    else:
        gap = result.makespan - result.lower_bound
        yield (
            f"{start}, not proved optimal ({result.method}): "
            f"lower bound {amount(result.lower_bound, table)}, "
            f"gap {percent(gap, result.lower_bound)}."
        )


def chart(result: Result, table: JobTable) -> str:
    """Draw the schedule and the bound as SVG, saying what the time axis counts."""
    # Imported on use, since the command must start quickly.
    from famsched.drawing import gantt

    title = table.unit and f"Time in {_UNIT_NAMES[table.unit]}"
    if table.clock:
        title = f"{title} from {table.clock.show(0)}"
    marks = {} if result.optimal else {"bound": result.lower_bound}
    return gantt(result.schedule, marks=marks, title=title)


def as_table(
    result: Result, table: JobTable, width: int = 100, most_names: int | None = None
) -> Iterator[str]:
    """Write a row per batch, with at most `most_names` jobs, and then the verdict."""
    unit = f" ({table.unit})" if table.unit else ""
    header = ["batch", "family", "start" + unit, "end" + unit]
    rows = [header + ["from", "to"] * bool(table.clock)]
    names = [["jobs"]]
    for number, batch in enumerate(result.schedule.batches, 1):
        family, clock = printable(batch.family), _clock_times(batch, table).values()
        rows.append([str(number), family, brief(batch.start), brief(batch.end), *clock])
        names.append([printable(job.name) for job in batch.jobs[:most_names]])
        if more := len(batch.jobs) - len(names[-1]):
            names[-1].append(f"and {more:,} more")
    # One very long cell must not push every other row as wide.
    sizes = [min(max(map(_width, cells)), 40) for cells in zip(*rows, strict=True)]
    indent = sum(sizes) + 2 * len(sizes)
    beside = indent + 16 <= width
    for row, members in zip(rows, names, strict=True):
        start = ""
        for index, (cell, size) in enumerate(zip(row, sizes, strict=True)):
            gap = " " * (size - _width(cell))
            start += (gap + cell if index in (0, 2, 3) else cell + gap) + "  "
        if not beside:
            yield start.rstrip()
            start = " " * (sizes[0] + 2)
            if row is rows[0]:
                continue
        margin = indent if beside else len(start)
        for line in _wrap(members, width - margin):
            yield start + line
            start = " " * margin
    yield ""
    yield from verdict(result, table)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))


def _wrap(names: Sequence[str], width: int) -> Iterator[str]:
    line, used = "", 0
    for name in names:
        size = _width(name) + 2
        if line and used + size - 1 > width:
            yield line.rstrip()
            line, used = "", 0
        line, used = f"{line}{name}, ", used + size
    yield line[:-2]


def _clock_times(batch: Batch, table: JobTable) -> dict[str, str]:
    if table.clock is None:
        return {}
    show = table.clock.show
    return {"start_time": show(batch.start), "end_time": show(batch.end)}


def as_csv(result: Result, table: JobTable) -> Iterator[str]:
    """Write a row per job, which `famsched check` reads back."""
    yield "job,family,batch,start,end" + ",start_time,end_time" * bool(table.clock)
    for number, batch in enumerate(result.schedule.batches, 1):
        times = as_decimal(batch.start), as_decimal(batch.end)
        clock = _clock_times(batch, table).values()
        rest = ",".join([_csv_cell(batch.family), str(number), *times, *clock])
        for job in batch.jobs:
            yield f"{_csv_cell(job.name)},{rest}"


def _csv_cell(name: str) -> str:
    # The csv module would leave ; and tabs bare, and some spreadsheets split there.
    cell = as_cell(name)
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def as_json(result: Result, table: JobTable) -> Iterator[str]:
    """Write JSON by hand, as the json module would send decimals through floats."""
    head = [
        *_members(method=result.method),
        *_numbers(makespan=result.makespan, lower_bound=result.lower_bound),
        *_members(optimal=result.optimal),
    ]
    if table.unit:
        head += _members(unit=table.unit)
    if clock := table.clock:
        head += _members(start_time=clock.show(0), end_time=clock.show(result.makespan))
    yield "{"
    yield from (f"  {member}," for member in head)
    yield '  "batches": ['
    batches = result.schedule.batches
    for number, batch in enumerate(batches, 1):
        members = [
            *_members(family=batch.family),
            *_numbers(start=batch.start, end=batch.end),
            *_members(**_clock_times(batch, table), jobs=[j.name for j in batch.jobs]),
        ]
        yield "    {" + ", ".join(members) + "}" + "," * (number < len(batches))
    yield "  ]"
    yield "}"


def _members(**values: object) -> Iterable[str]:
    for key, value in values.items():
        yield f'"{key}": {printable(json.dumps(value, ensure_ascii=False))}'


def _numbers(**times: Time) -> Iterable[str]:
    for key, time in times.items():
        yield f'"{key}": {as_decimal(time)}'
        if "/" in (text := as_text(time)):
            yield f'"{key}_exact": "{text}"'
