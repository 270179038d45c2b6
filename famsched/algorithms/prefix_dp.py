"""The dynamic program over prefixes of the staircases (§4.1)."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import product
from math import prod
from operator import add
from typing import NamedTuple

from famsched.algorithms.budget import Budget, refuse_above
from famsched.algorithms.staircase import complete, staircases
from famsched.exact import Time, common_unit, exact
from famsched.model import Instance, Job, Result

MAX_STATES = 10_000_000
MAX_CANDIDATES = 4_000_000_000

State = tuple[int, ...]


class Candidate(NamedTuple):
    """A way to end: `batch` runs last, after the best schedule of `before`."""

    makespan: Time
    before: State
    batch: list[Job]


class PrefixTable:
    """R(x): the least makespan of the first x[i] jobs of each staircase i."""

    def __init__(self, instance: Instance, budget: Budget | None = None) -> None:
        self.stairs = staircases(instance)
        self.last = tuple(len(steps) for steps in self.stairs)
        states = prod(size + 1 for size in self.last)
        refuse_above(MAX_STATES, states, "prefix-dp", "states")
        candidates = states * sum(self.last) // 2
        refuse_above(MAX_CANDIDATES, candidates, "prefix-dp", "candidates")
        # The table is one flat list of whole units; x is at sum(x[i] * strides[i]).
        self.strides = [
            prod(size + 1 for size in self.last[i + 1 :]) for i in range(len(self.last))
        ]
        jobs = [job for steps in self.stairs for job in steps]
        self.unit = common_unit(t for j in jobs for t in (j.release, j.processing))
        self.values = self._fill(budget or Budget())

    def states(self) -> Iterator[State]:
        """Yield the states so that each comes after all that it depends on."""
        return product(*(range(size + 1) for size in self.last))

    def __getitem__(self, x: State) -> Time:
        place = sum(a * b for a, b in zip(x, self.strides, strict=True))
        return exact(self.values[place] * self.unit)

    def candidates(self, x: State) -> Iterator[Candidate]:
        """Yield every term of the recursion for R(x)."""
        for i, steps in enumerate(self.stairs):
            for y in range(x[i]):
                before, batch = (*x[:i], y, *x[i + 1 :]), steps[y : x[i]]
                start = max(batch[-1].release, self[before])
                yield Candidate(start + batch[0].processing, before, batch)

    def path(self, x: State) -> list[Candidate]:
        """Return the best candidates that lead from the empty state to `x`."""
        path = []
        while any(x):
            path.append(min(self.candidates(x), key=lambda term: term.makespan))
            x = path[-1].before
        return path[::-1]

    def _fill(self, budget: Budget) -> list[int]:
        """Take the least of each state's candidates, a whole family at a time."""
        releases = [[job.release // self.unit for job in s] for s in self.stairs]
        lengths = [[job.processing // self.unit for job in s] for s in self.stairs]
        families = list(zip(releases, lengths, self.strides, strict=True))
        values: list[int] = []
        for here, x in enumerate(self.states()):
            ends = []
            for size, (r, p, stride) in zip(x, families, strict=True):
                if size == 0:
                    continue
                # R rises with y. Of the y with R <= r, the last has the shortest batch.
                before = values[here - size * stride : here : stride]
                waiting = bisect_right(before, r[size - 1])
                if waiting:
                    ends.append(r[size - 1] + p[waiting - 1])
                if waiting < size:
                    ends.append(min(map(add, before[waiting:], p[waiting:size])))
            values.append(min(ends, default=0))
            budget.spend(sum(x), states=1)
        return values


def prefix_dp(instance: Instance, budget: Budget | None = None) -> Result:
    """Return an optimal schedule in O(n (n/m + 1)^m) time, for m families."""
    table = PrefixTable(instance, budget)
    schedule = complete(instance, [term.batch for term in table.path(table.last)])
    return Result(schedule, table[table.last], "prefix-dp")
