"""From a table's columns to an instance."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from famsched.exact import Time
from famsched.model import Instance, Job
from famsched.reading.clock import Clock
from famsched.reading.dates import DAY, is_moment, read_moments
from famsched.reading.errors import quoted
from famsched.reading.files import Source
from famsched.reading.headers import JOB_ROLES, split_unit
from famsched.reading.numbers import ratio, read_numbers
from famsched.reading.options import SECONDS, Options
from famsched.reading.table import Column, Table, read_table


@dataclass(frozen=True)
class JobTable:
    """An `instance`, its `unit` if known, and a `clock` if its releases are dates."""

    instance: Instance
    unit: str | None = None
    clock: Clock | None = None
    warnings: Sequence[str] = ()


def read_jobs(source: Source, options: Options | None = None) -> JobTable:
    """Read a table of jobs from a path, from bytes or from an open file."""
    options = options or Options()
    table = read_table(source, JOB_ROLES, options)
    names, families = _names(table), _families(table)
    unit = _unit(table, options)
    processing, release = table.columns["processing"], table.columns.get("release")
    clock = None
    if release and any(map(is_moment, release.cells[:1])):
        releases, clock = _clock_releases(release, table, unit, options.dates)
        [lengths] = read_numbers([processing], table, options.decimal, unit)
    elif release:
        columns = [release, processing]
        releases, lengths = read_numbers(columns, table, options.decimal, unit)
        releases = _in_unit(releases, release, table, unit)
    else:
        [lengths] = read_numbers([processing], table, options.decimal, unit)
        releases = [0] * len(lengths)
    if names and re.fullmatch(r"(grand )?(totals?|sum):?", names[-1].lower()):
        if len(names) > 2 and 2 * lengths[-1] == sum(lengths):
            raise table.columns["job"].error(-1, "is a row of totals; remove it")
        table.warnings.append(f"{table.columns['job'].cite(-1)} was read as a job")
    instance = Instance(map(Job, names, families, releases, lengths))
    return JobTable(instance, unit, clock, table.warnings)


def _names(table: Table) -> Sequence[str]:
    column = table.columns.get("job")
    if column is None:
        return [f"J{number}" for number in range(1, len(table.lines) + 1)]
    mend = "each job needs a name of its own, or --column job=none numbers them"
    if len(set(column.complete(mend).cells)) < len(column.cells):
        lines: dict[str, int] = {}
        for index, (name, line) in enumerate(
            zip(column.cells, column.lines, strict=True)
        ):
            if (first := lines.setdefault(name, line)) != line:
                place = table.grid.place(first)
                raise column.error(index, f"is repeated from {place}; {mend}")
    return column.cells


def _families(table: Table) -> Sequence[str]:
    column = table.columns.get("family")
    if column is None:
        return ["all"] * len(table.lines)
    column.complete("each job needs a family")
    families = {name: str(name) for name in dict.fromkeys(column.cells)}
    alike: dict[str, str] = {}
    for name in families:
        look = unicodedata.normalize("NFKC", name).casefold()
        first = alike.setdefault(re.sub(r"[\s\u200b\ufeff]|[.,;]$", "", look), name)
        if first != name:
            table.warnings.append(
                f"the families {quoted(first)} and {quoted(name)} differ only in "
                "case, spacing or the like, and are kept apart"
            )
    return [families[name] for name in column.cells]


def _unit(table: Table, options: Options) -> str | None:
    header = table.columns["processing"].header
    stated = split_unit(header)[1]
    if stated and options.unit and stated != options.unit:
        table.warnings.append(
            f"the column {quoted(header)} was read in {options.unit}, as --unit says"
        )
    return options.unit or stated


def _in_unit(
    releases: list[Time], column: Column, table: Table, unit: str | None
) -> list[Time]:
    """Convert releases whose header states another unit than the durations have."""
    stated = split_unit(column.header)[1]
    if unit and stated and stated != unit:
        table.warnings.append(
            f"the column {quoted(column.header)} was turned into {unit}"
        )
        return [ratio(time * SECONDS[stated], SECONDS[unit]) for time in releases]
    # Serial dates, 20260504 and Unix times are all above this.
    if unit and not stated and releases and all(time > 30_000 for time in releases):
        table.warnings.append(f"{column.cite(0)} was read in {unit}, and not as a date")
    return releases


def _clock_releases(
    column: Column, table: Table, unit: str | None, order: str | None
) -> tuple[list[Time], Clock]:
    moments = read_moments(column, table, order)
    if unit is None:
        raise column.error(
            0,
            "is a date or a time, so the durations in "
            f"{quoted(table.columns['processing'].header)} need a unit; "
            "give --unit s, min, h or d",
        )
    if not moments.dated:
        times = sorted(set(moments.seconds))
        if times[-1] < DAY and any(b - a > DAY // 2 for a, b in pairwise(times)):
            table.warnings.append(
                f"the times in {quoted(column.header)} were read as of one day; "
                "if they run past midnight, add their dates"
            )
    clock = Clock(min(moments.seconds), unit, moments.offset, moments.dated)
    return list(map(clock.time, moments.seconds)), clock
