"""A schedule as the command wrote it, after a spreadsheet and a person have had it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from famsched.exact import Time, as_text, common_unit, exact
from famsched.model import Batch, Job, Schedule
from famsched.reading.dates import read_moments
from famsched.reading.errors import MAX_DIGITS, quoted
from famsched.reading.files import Source
from famsched.reading.headers import JOB_ROLES, Role
from famsched.reading.jobs import JobTable
from famsched.reading.numbers import read_numbers
from famsched.reading.options import Options
from famsched.reading.table import Column, Table, read_table

_ROLES = {
    "job": Role(JOB_ROLES["job"].own, vague="id|name", required=True),
    "batch": Role("batch(no|number|id)?", required=True),
    "start": Role("start"),
    "end": Role("end"),
    "start_time": Role("starttime"),
    "end_time": Role("endtime"),
}
# A spreadsheet would run a cell that starts like this. The leading apostrophes are
# included so that two names never come out the same.
_FORMULA = re.compile(r"'*[=+\-@\t\r＝＋－＠]")


def as_cell(name: str) -> str:
    """Put an apostrophe before a name that a spreadsheet would take for a formula."""
    return "'" + name if _FORMULA.match(name) else name


@dataclass(frozen=True)
class Plan:
    """A `schedule`, the file's `labels` for its batches, and `faults` in its rows."""

    schedule: Schedule
    labels: Sequence[str]
    faults: Sequence[str]
    warnings: Sequence[str]


def read_schedule(source: Source, jobs: JobTable, options: Options) -> Plan:
    """Read a row per job. A batch with no start runs as early as it can, in order."""
    table = read_table(source, _ROLES, options)
    faults: list[str] = []
    starts, ends = _times(table, jobs, options, faults)
    batches: dict[str, dict[int, Job]] = {}
    found = dict(
        _jobs(table.columns["job"].complete("it must name a job"), jobs, faults)
    )
    column = table.columns["batch"].complete("each job needs a batch")
    for line, label in zip(column.lines, column.cells, strict=True):
        if line in found:
            shown = label if label.isalnum() else quoted(label)
            batches.setdefault(shown, {})[line] = found[line]

    def agreed(label: str, times: dict[int, Time], what: str) -> Time | None:
        stated = {times[n]: n for n in reversed(batches[label]) if n in times}
        rows = sorted(stated.items(), key=lambda row: row[1])
        if len(rows) > 1:
            both = (f"{as_text(time)} on {table.grid.place(n)}" for time, n in rows[:2])
            faults.append(f"batch {label} {what} at {' but at '.join(both)}")
        return rows[0][0] if rows else None

    spans = {b: (agreed(b, starts, "starts"), agreed(b, ends, "ends")) for b in batches}
    labels = list(batches)
    if all(label.isdecimal() for label in labels):
        labels.sort(key=lambda label: (len(label.lstrip("0")), label.lstrip("0")))
    if all(start is not None for start, _ in spans.values()):
        labels.sort(
            key=lambda b: (spans[b][0], any(j.processing for j in batches[b].values()))
        )
    runs = ((tuple(batches[label].values()), *spans[label]) for label in labels)
    return Plan(Schedule(_timed(runs, jobs)), labels, faults, table.warnings)


def _jobs(
    column: Column, jobs: JobTable, faults: list[str]
) -> Iterator[tuple[int, Job]]:
    by_cell = {job.name: job for job in jobs.instance.jobs}
    # A spreadsheet may have dropped the apostrophe of '=A1, or the zeros of 007.
    by_cell |= {as_cell(n): job for n, job in by_cell.items() if _FORMULA.match(n)}
    shortened: dict[str, list[Job]] = {}
    for name, job in by_cell.items():
        if name.startswith("0") and name.isdecimal():
            shortened.setdefault(name.lstrip("0") or "0", []).append(job)
    by_cell |= {
        n: s[0] for n, s in shortened.items() if len(s) == 1 and n not in by_cell
    }
    for index, cell in enumerate(column.cells):
        if cell in by_cell:
            yield column.lines[index], by_cell[cell]
        else:
            faults.append(f"{column.cite(index)} is not one of the jobs")


def _times(
    table: Table, jobs: JobTable, options: Options, faults: list[str]
) -> list[dict[int, Time]]:
    """Return the starts and the ends that are stated, by line."""
    times: dict[str, dict[int, Time]] = {"start": {}, "end": {}}
    columns = {r: table.columns[r].filled() for r in times if r in table.columns}
    # Sums of the jobs' times can be longer than any of them.
    values = read_numbers(
        [*columns.values()], table, options.decimal, jobs.unit, 4 * MAX_DIGITS
    )
    for (role, column), numbers in zip(columns.items(), values, strict=True):
        times[role] = dict(zip(column.lines, numbers, strict=True))
    for role, stated in times.items():
        if f"{role}_time" not in table.columns:
            continue
        column, clock = table.columns[f"{role}_time"].filled(), jobs.clock
        if not column.cells:
            continue
        if clock is None:
            raise column.error(
                0, f"cannot be used: the jobs have no dates; use {role!r}"
            )
        checked = set()
        for index, row in enumerate(zip(column.lines, column.cells, strict=True)):
            time = stated.get(row[0])
            if time is not None and (time, row[1]) not in checked:
                checked.add((time, row[1]))
                if not clock.agrees(time, row[1]):
                    faults.append(
                        f"{column.cite(index)} is not the {role} {as_text(time)}, "
                        f"which is {clock.show(time)}; change both, or empty one"
                    )
        if (rest := column.filled(stated)).cells:
            moments = read_moments(rest, table, options.dates)
            if moments.dated != clock.dated:
                raise rest.error(0, f"is not written like {clock.show(0)}")
            shift = (moments.offset is None) * (clock.offset or 0)
            for line, seconds in zip(rest.lines, moments.seconds, strict=True):
                stated[line] = clock.time(seconds - shift)
    return list(times.values())


def _timed(
    runs: Iterator[tuple[tuple[Job, ...], Time | None, Time | None]], jobs: JobTable
) -> Iterator[Batch]:
    times = (t for job in jobs.instance.jobs for t in (job.release, job.processing))
    rounded = "/" in as_text(common_unit(times))

    def meant(stated: Time | None, due: Time) -> Time:
        # Twenty minutes in hours has no decimal: we write 15 digits of it, and a
        # spreadsheet may keep 9 of those.
        slack = min(Fraction(2 * max(due, 1), 10**9), Fraction(min(due, 100), 10**5))
        if stated is None or (rounded and -slack <= stated - due <= slack):
            return exact(due)
        return stated

    free: Time = 0
    for members, stated_start, stated_end in runs:
        start = meant(stated_start, max(free, *(job.release for job in members)))
        free = meant(stated_end, start + max(job.processing for job in members))
        yield Batch(members[0].family, members, start, free)
