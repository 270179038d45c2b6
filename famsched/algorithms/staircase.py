"""Dominated jobs: taking them out, and putting them back."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence

from famsched.exact import Time
from famsched.model import Instance, Job, Schedule


def staircase(family: Iterable[Job]) -> list[Job]:
    """Return a family's undominated jobs: releases rise and lengths fall, strictly.

    A job is dominated if another is released no sooner and is no shorter. Of
    identical jobs, one stays. O(n log n).
    """
    steps: list[Job] = []
    for job in sorted(family, key=lambda job: (job.release, job.processing)):
        while steps and steps[-1].processing <= job.processing:
            steps.pop()
        steps.append(job)
    return steps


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
        releases = sorted(dates[family])
        groups: list[list[Job]] = [[] for _ in releases]
        for job in jobs:
            groups[bisect_left(releases, job.release)].append(job)
        batches += groups
    return Schedule.in_release_order(batches)
