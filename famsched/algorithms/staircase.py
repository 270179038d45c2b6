"""Dominated jobs: taking them out, and putting them back."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from famsched.exact import Time, common_unit, whole
from famsched.model import Instance, Job, Schedule


def staircase(family: Sequence[Job]) -> list[Job]:
    """Return a family's undominated jobs, in O(n log n) time (Lemma 2C).

    Their releases rise and their lengths fall, and they have the same optimum.

    >>> jobs = Job("a", "F", 0, 7), Job("b", "F", 2, 4), Job("c", "F", 5, 6)
    >>> [job.name for job in staircase(jobs)]
    ['a', 'c']
    """
    r, p = whole([j.release for j in family]), whole([j.processing for j in family])
    steps: list[int] = []
    for j in sorted(range(len(family)), key=r.__getitem__)[::-1]:
        if not steps or p[j] > p[steps[-1]]:
            if steps and r[j] == r[steps[-1]]:
                steps.pop()
            steps.append(j)
    return [family[j] for j in steps[::-1]]


def staircases(instance: Instance) -> list[list[Job]]:
    """Return the staircase of each family."""
    return [staircase(family) for family in instance.families.values()]


class WholeUnits(NamedTuple):
    """Step j of staircase i is released at r[i][j] and takes p[i][j], in `unit`s."""

    r: list[list[int]]
    p: list[list[int]]
    unit: Time

    @property
    def dates(self) -> list[int]:
        """The distinct release dates, in order."""
        return sorted({date for dates in self.r for date in dates})


def in_whole_units(stairs: Sequence[Sequence[Job]]) -> WholeUnits:
    """Count the times of the staircases in the largest unit that makes all whole."""
    jobs = [job for steps in stairs for job in steps]
    unit = common_unit(time for job in jobs for time in (job.release, job.processing))
    r = [[job.release // unit for job in steps] for steps in stairs]
    p = [[job.processing // unit for job in steps] for steps in stairs]
    return WholeUnits(r, p, unit)


def complete(instance: Instance, runs: Iterable[Sequence[Job]]) -> Schedule:
    """Schedule all the jobs, given the batches of the undominated ones.

    Each run is a stretch of one staircase, in the staircase's order. Every job
    joins the first run of its family that is released no sooner than itself.
    """
    dates: dict[str, list[Time]] = {family: [] for family in instance.families}
    for run in runs:
        dates[run[-1].family].append(run[-1].release)
    batches: list[list[Job]] = []
    for family, jobs in instance.families.items():
        times = whole([job.release for job in jobs] + dates[family])
        releases = sorted(times[len(jobs) :])
        groups: list[list[Job]] = [[] for _ in releases]
        for job, release in zip(jobs, times, strict=False):
            groups[bisect_left(releases, release)].append(job)
        batches += groups
    return Schedule.in_release_order(batches)
