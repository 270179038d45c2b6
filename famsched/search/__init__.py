"""An exact search with a weighted lower bound (Chapter 9). It is not in the paper.

In reading order: `problem` holds staircases, and `prices` bounds them. `auction` and
`simplex` propose weights. `sweep`, with its `endings`, and `tree` are two ways to a
proof. `rounds` takes turns between them to improve the `record`, until stopped here.
"""

from collections.abc import Callable
from contextlib import suppress
from time import monotonic

from famsched.algorithms.budget import Budget, OutOfTimeError
from famsched.exact import Time, exact
from famsched.model import Instance, Result, Schedule
from famsched.search.rounds import Search

GRACE = 0.1  # seconds more for setting up, which is all that a small instance needs


def search(
    instance: Instance,
    budget: Budget | None = None,
    progress: Callable[[Time, Time], None] | None = None,
    gap: Time = 0,
) -> Result:
    """Return a schedule within `gap` of the optimum, or if stopped the best so far."""
    run = shown = None
    # A Ctrl-C may also come while the states are freed or the schedule is put together.
    with suppress(KeyboardInterrupt):
        with suppress(OutOfTimeError, KeyboardInterrupt, MemoryError):
            if instance.jobs:
                run = _start(instance, budget or Budget())
                for _ in run.stages():
                    if progress and shown != (run.best, run.bound):
                        shown = run.best, run.bound
                        progress(run.time(run.best), run.time(run.bound))
                    if run.best <= (1 + gap) * run.bound:
                        break
        return run.result() if run else _at_once(instance)
    return run.result() if run else _at_once(instance)


def _start(instance: Instance, budget: Budget) -> Search:
    """Set the search up, and keep back as long again to put the schedule together."""
    began, deadline = monotonic(), budget.deadline
    if deadline is None:
        return Search(instance, budget)
    budget.deadline = min(deadline, GRACE + (began + deadline) / 2)
    run = Search(instance, budget)
    budget.deadline = deadline - (monotonic() - began)
    return run


def _at_once(instance: Instance) -> Result:
    """Return the family rule and the first date's bound, without sorting the jobs."""
    first = min((job.release for job in instance.jobs), default=0)
    schedule = Schedule.in_release_order(instance.families.values())
    work = sum(batch.end - batch.start for batch in schedule.batches)
    return Result(schedule, exact(first + work), "search", {first: 1})
