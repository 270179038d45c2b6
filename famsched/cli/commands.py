"""What `famsched solve` and `famsched check` do."""

import gc
import os
import shutil
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from famsched import writing
from famsched.cli.terminal import abridged, progress_line, say, show
from famsched.exact import Time
from famsched.model import Instance, Result, Schedule
from famsched.reading import InputError, JobTable, Options, read_jobs
from famsched.reading.files import load
from famsched.reading.schedules import Plan, read_schedule
from famsched.solver import solve
from famsched.validation import violations
from famsched.writing import amount, percent

Read = TypeVar("Read", JobTable, Plan)

# A terminal is shown this many of a batch's jobs. A file or a pipe gets them all.
_MOST_NAMES = 60


def run_solve(args: Namespace) -> int:
    if args.plot is not None:
        _refuse_plot(Path(args.plot), args.jobs)
    if args.epsilon is not None and args.method != "ptas":
        say("warning", "--epsilon is used only by --method ptas")
    table = _read_jobs(args)
    result = _solve(table.instance, args.method, args.epsilon, args.time_limit)
    if args.format == "table" and sys.stdout.isatty():
        width = shutil.get_terminal_size().columns - 1
        show(writing.as_table(result, table, width, _MOST_NAMES))
    elif args.format == "table":
        show(writing.as_table(result, table))
    else:
        write = writing.as_json if args.format == "json" else writing.as_csv
        show(write(result, table))
    if args.format == "csv" and not result.optimal:
        say("note", [*writing.verdict(result, table)][-1])
    if args.plot is not None:
        Path(args.plot).write_text(writing.chart(result, table), encoding="utf-8")
    return 0


def run_check(args: Namespace) -> int:
    if args.jobs == args.schedule == "-":
        raise InputError("only one of the two files can be standard input")
    table = _read_jobs(args)

    def read(data: bytes) -> Plan:
        # The options describe the jobs. The schedule may be as we wrote it, so they
        # apply to it only if its error asks for one.
        try:
            return read_schedule(data, table, Options(encoding="UTF-8"))
        except InputError as error:
            if " --" not in str(error):
                raise
            return read_schedule(data, table, replace(_options(args), columns={}))

    plan = _read(args.schedule, read)
    faults = [*plan.faults, *violations(table.instance, plan.schedule, plan.labels)]
    if faults:
        lines = (f"  {writing.printable(fault)}" for fault in abridged(faults))
        show(["The schedule is infeasible:", *lines])
        return 1
    best = _solve(table.instance, "auto", None, args.time_limit)
    show(_comparison(plan.schedule, best, table))
    return 0


def _comparison(schedule: Schedule, best: Result, table: JobTable) -> Iterator[str]:
    span, bound = schedule.makespan, best.lower_bound
    ending = f", ending at {table.clock.show(span)}" if table.clock else ""
    yield f"The schedule is feasible, with makespan {amount(span, table)}{ending}."
    excess = f"{amount(span - bound, table)} ({percent(span - bound, bound)})"
    if span == bound:
        yield "It is optimal."
    elif best.optimal:
        yield f"It is {excess} above the optimum, {amount(bound, table)}."
    else:
        yield (
            f"It is at most {excess} above the optimum, which is between "
            f"{amount(bound, table)} and {amount(min(span, best.makespan), table)}."
        )


def _options(args: Namespace) -> Options:
    return Options(
        dict(args.column),
        args.unit,
        args.decimal,
        args.dates,
        args.encoding,
        args.sheet,
    )


def _read_jobs(args: Namespace) -> JobTable:
    return _read(args.jobs, lambda data: read_jobs(data, _options(args)))


def _read(path: str, read: Callable[[bytes], Read]) -> Read:
    name = "standard input" if path == "-" else path
    # The collector would walk a large table's objects again and again, for nothing.
    gc.disable()
    try:
        found = read(load(sys.stdin.buffer if path == "-" else path))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    finally:
        gc.freeze()
        gc.enable()
    for warning in abridged(found.warnings):
        say("warning", f"{name}: {warning}")
    return found


def _solve(
    instance: Instance, method: str, epsilon: Time | None, limit: Time | None
) -> Result:
    try:
        with progress_line() as progress:
            return solve(instance, method, epsilon, limit, progress=progress)
    except KeyboardInterrupt:
        # Only the search has a schedule before it ends.
        return solve(instance, "family-rule")


def _refuse_plot(path: Path, jobs: str) -> None:
    """Find out before the work, and not after it, that the chart has nowhere to go."""
    if path.exists() and jobs != "-" and path.samefile(jobs):
        fault = "that is the table of jobs"
    elif path.is_dir():
        fault = "that is a folder"
    elif path.suffix.lower() != ".svg":
        fault = "the chart is SVG, so the name must end in .svg"
    elif not path.parent.is_dir():
        fault = f"there is no folder {path.parent}"
    elif not os.access(path if path.exists() else path.parent, os.W_OK):
        fault = "there is no permission to write it"
    else:
        return
    raise InputError(f"--plot {path}: {fault}")
