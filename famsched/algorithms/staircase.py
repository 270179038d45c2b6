"""Dominated jobs: taking them out, and putting them back."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence

from famsched.exact import Time, whole
from famsched.model import Instance, Job, Schedule


def staircase(family: Sequence[Job]) -> list[Job]:
    """Return a family's undominated jobs: releases rise and lengths fall, strictly.

    A job is dominated if another is released no sooner and is no shorter. Of
    identical jobs, one stays. O(n log n).
    """
    r = whole(job.release for job in family)
    p = whole(job.processing for job in family)
    steps: list[int] = []
    for j in sorted(range(len(family)), key=r.__getitem__):
        while steps and p[steps[-1]] <= p[j]:
            steps.pop()
        if not steps or r[steps[-1]] < r[j]:
            steps.append(j)
    return [family[j] for j in steps]


def staircases(instance: Instance) -> list[list[Job]]:
    """Return the staircase of each family."""
    return [staircase(family) for family in instance.families.values()]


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
        times = whole([*(job.release for job in jobs), *dates[family]])
        releases = sorted(times[len(jobs) :])
        groups: list[list[Job]] = [[] for _ in releases]
        for job, release in zip(jobs, times, strict=False):
            groups[bisect_left(releases, release)].append(job)
        batches += groups
    return Schedule.in_release_order(batches)
