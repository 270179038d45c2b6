"""Raising the bound and shortening the schedule until the two meet."""

from collections.abc import Callable
from contextlib import suppress

from famsched.algorithms.budget import Budget, OutOfTimeError
from famsched.algorithms.family_rule import family_rule
from famsched.algorithms.staircase import complete, staircases
from famsched.exact import Time, common_unit, exact
from famsched.model import Instance, Result

Progress = Callable[[Time, Time], None]


def search(
    instance: Instance, budget: Budget | None = None, progress: Progress | None = None
) -> Result:
    """Return an optimal schedule, or the best one found when stopped."""
    budget = budget or Budget()
    first = family_rule(instance)
    schedule, bound = first.schedule, first.lower_bound
    jobs = sorted((j for s in staircases(instance) for j in s), key=lambda j: j.release)
    unit = common_unit(t for j in jobs for t in (j.release, j.processing))
    with suppress(OutOfTimeError, KeyboardInterrupt):
        while bound < schedule.makespan:
            if progress:
                progress(schedule.makespan, bound)
            target = exact((bound + schedule.makespan) // (2 * unit) * unit)
            layers: list[dict[int, tuple[Time, tuple[list[int], ...]]]]
            layers = [{} for _ in range(len(jobs) + 1)]
            layers[-1][2 ** len(jobs) - 1] = 0, ()
            for j in reversed(range(len(jobs))):
                mates = [i for i in range(j + 1) if jobs[i].family == jobs[j].family]
                for left, (load, runs) in layers.pop().items():
                    budget.spend(1)
                    for k, i in reversed(list(enumerate(mates))):
                        left ^= 1 << i
                        total = load + jobs[i].processing
                        layer = layers[left.bit_length()]
                        if jobs[j].release + total <= target and (
                            left not in layer or total < layer[left][0]
                        ):
                            layer[left] = total, (*runs, mates[k:])
            if layers[0]:
                batches = [[jobs[i] for i in run] for run in layers[0][0][1]]
                schedule = complete(instance, batches)
            else:
                bound = exact(target + unit)
    return Result(schedule, bound, "search", {})
