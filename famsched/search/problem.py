"""An instance as the search sees it: staircases, in whole units of time."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from famsched.algorithms.budget import Budget
from famsched.algorithms.staircase import in_whole_units, staircase
from famsched.model import Instance, Job

Run = tuple[int, int]  # a batch's release date and length
Batching = list[list[Run]]  # the runs of each family


class Stair(NamedTuple):
    """Jobs of one family, with rising releases `r` and falling lengths `p`."""

    family: int
    r: list[int]
    p: list[int]

    def joined(self, cuts: Iterable[int]) -> "Stair":
        """Make one job of each run, where runs end at `cuts` and at the last job."""
        ends = sorted({*cuts, len(self.r) - 1})
        lengths = [self.p[j + 1] for j in (-1, *ends[:-1])]
        return Stair(self.family, [self.r[j] for j in ends], lengths)

    def parted(self, dates: Iterable[int]) -> list["Stair"]:
        """Cut the staircase into pieces, after its jobs with these release dates."""
        family, r, p = self
        edges = sorted({0, *(r.index(date) + 1 for date in dates), len(r)})
        return [Stair(family, r[i:j], p[i:j]) for i, j in pairwise(edges)]


class Problem:
    """The `stairs` of an instance. Later jobs are moved back to `last_date`."""

    def __init__(self, instance: Instance, budget: Budget) -> None:
        families = budget.counted(instance.families.values(), 0)
        self.instance, self.jobs = instance, [staircase(jobs) for jobs in families]
        releases, lengths, self.unit = in_whole_units(self.jobs)
        budget.check_clock()
        # From this date on, the families' last jobs alone keep it busy (Lemma 9I).
        last_jobs = [(r[-1], p[-1]) for r, p in zip(releases, lengths, strict=True)]
        self.last_date = last = tightest_date(last_jobs)
        self.stairs = []
        for family, (r, p) in enumerate(zip(releases, lengths, strict=True)):
            moved = [min(date, last) for date in r[: bisect_left(r, last) + 1]]
            self.stairs.append(Stair(family, moved, p[: len(moved)]))

    def job(self, family: int, release: int) -> Job:
        """Return the job that ends a family's batch with this release date."""
        j = bisect_left(self.stairs[family].r, release)
        return self.jobs[family][-1 if release == self.last_date else j]


def tightest_date(runs: Iterable[Run]) -> int:
    """Return the first date at which the date plus the load of the runs is largest."""
    date = free = -1
    for release, length in sorted(runs):
        if release > free:
            date = free = release
        free += length
    return date


def makespan(batching: Batching) -> int:
    """Return when the machine ends, if it takes the runs in order of release."""
    date = tightest_date(runs := [*chain.from_iterable(batching)])
    return date + sum([length for release, length in runs if release >= date])


def cut_at(stairs: list[Stair], cuts: Sequence[Sequence[int]]) -> Batching:
    """Return the runs that end at the `cuts` of each staircase, and at its last job."""
    batching: Batching = [[] for _ in range(stairs[-1].family + 1)]
    for family, r, p in map(Stair.joined, stairs, cuts):
        batching[family] += zip(r, p, strict=True)
    return batching
