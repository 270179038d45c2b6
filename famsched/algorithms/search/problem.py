"""An instance as the search sees it: undominated jobs, in whole units of time."""

from collections.abc import Iterable
from itertools import accumulate

from famsched.algorithms.budget import Budget
from famsched.algorithms.staircase import complete, staircase
from famsched.exact import common_unit, whole
from famsched.model import Instance, Job, Schedule


class Problem:
    """The undominated jobs of an instance, numbered 0..n-1 in order of release.

    `after[j]` is the next job on j's staircase, or n if there is none. A batching is
    given by its cuts: the last job of each batch.
    """

    def __init__(self, instance: Instance, budget: Budget) -> None:
        self.instance = instance
        jobs: list[Job] = []
        family: list[int] = []
        for number, members in enumerate(instance.families.values()):
            steps = staircase(members)
            jobs += steps
            family += [number] * len(steps)
            budget.spend(0)
        self.n = n = len(jobs)
        times = [job.release for job in jobs] + [job.processing for job in jobs]
        self.unit = common_unit(times)
        budget.spend(0)
        unit, *scaled = whole([self.unit, *times])
        units = [time // unit for time in scaled]
        budget.spend(0)

        order = sorted(range(n), key=units.__getitem__)
        budget.spend(0)
        self.jobs = [jobs[j] for j in order]
        self.family = [family[j] for j in order]
        self.release = [units[j] for j in order]
        self.length = [units[n + j] for j in order]
        budget.spend(0)
        self.dates = list(dict.fromkeys(self.release))
        place = {date: t for t, date in enumerate(self.dates)}
        self.date = [place[release] for release in self.release]
        self.final = self.release.index(self.dates[-1])  # the last date's first job
        budget.spend(0)
        self._link(len(instance.families))

    def _link(self, families: int) -> None:
        self.stairs: list[list[int]] = [[] for _ in range(families)]
        self.rank = [0] * self.n  # a job's place on its staircase
        self.before, self.after = [-1] * self.n, [self.n] * self.n
        for j, family in enumerate(self.family):
            if steps := self.stairs[family]:
                self.before[j], self.after[steps[-1]] = steps[-1], j
                self.rank[j] = len(steps)
            steps.append(j)

    def least_loads(self) -> list[int]:
        """Return, for each date, the sum of each family's longest job from then on."""
        length, gain = [*self.length, 0], [0] * len(self.dates)
        for j, t in enumerate(self.date):
            gain[t] += length[j] - length[self.after[j]]
        return list(accumulate(reversed(gain)))[::-1]

    def makespan(self, work: list[int]) -> int:
        """Return when the machine ends, given the work released at each date."""
        free = 0
        for date, amount in zip(self.dates, work, strict=True):
            free = (free if free > date else date) + amount
        return free

    def schedule(self, cuts: Iterable[int]) -> Schedule:
        """Return the schedule of all the jobs, dominated or not, for the `cuts`."""
        return complete(self.instance, ([self.jobs[j]] for j in cuts))
