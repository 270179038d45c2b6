"""The dynamic program over prefixes of the staircases (§4.1)."""

from collections.abc import Iterator
from itertools import compress, product
from math import prod
from typing import NamedTuple

from famsched.algorithms.budget import Budget, refuse_above
from famsched.algorithms.staircase import complete, staircases
from famsched.exact import Time, common_unit, exact
from famsched.model import Instance, Job, Result

MAX_STATES = 10_000_000

State = tuple[int, ...]


class Candidate(NamedTuple):
    """A way to end: `batch` runs last, after the best schedule of `before`."""

    makespan: Time
    before: State
    staircase: list[Job]
    run: slice

    @property
    def batch(self) -> list[Job]:
        return self.staircase[self.run]


class PrefixTable:
    """R(x): the least makespan of the first x[i] jobs of each staircase i."""

    def __init__(self, instance: Instance, budget: Budget | None = None) -> None:
        self.stairs = staircases(instance)
        self.last = tuple(len(steps) for steps in self.stairs)
        states = prod(size + 1 for size in self.last)
        refuse_above(MAX_STATES, states, "prefix-dp", "states")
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

    def candidate(self, x: State, i: int, y: int) -> Candidate:
        """Return the term in which family i's jobs y + 1 to x[i] run last."""
        steps, before = self.stairs[i], (*x[:i], y, *x[i + 1 :])
        start = max(steps[x[i] - 1].release, self[before])
        return Candidate(start + steps[y].processing, before, steps, slice(y, x[i]))

    def candidates(self, x: State) -> list[Candidate]:
        """Return every term of the recursion. R(x) is the least of them."""
        return [self.candidate(x, i, y) for i in range(len(x)) for y in range(x[i])]

    def path(self, x: State) -> list[Candidate]:
        """Return best candidates that lead from the empty state to `x`."""
        path = []
        while any(x):
            choices = ((i, y) for i in range(len(x)) for y in reversed(range(x[i])))
            terms = (self.candidate(x, i, y) for i, y in choices)
            path.append(next(term for term in terms if term.makespan == self[x]))
            x = path[-1].before
        return path[::-1]

    def _fill(self, budget: Budget) -> list[int]:
        """Take the least of each state's candidates, without looking at them all.

        Along a row of the table, the release date and R rise and the length falls. So
        a candidate that has lost to a later one never wins again, and each row keeps
        only the pairs (R, length) that still may.
        """
        releases = [[job.release // self.unit for job in s] for s in self.stairs]
        lengths = [[job.processing // self.unit for job in s] for s in self.stairs]
        rows: list[dict[int, list[tuple[int, int]]]] = [{} for _ in self.stairs]
        families = list(zip(releases, lengths, self.strides, rows, strict=True))
        values: list[int] = []
        for here, x in enumerate(self.states()):
            ends = []
            for size, (r, p, stride, alive) in compress(
                zip(x, families, strict=True), x
            ):
                release, free, length = r[size - 1], values[here - stride], p[size - 1]
                row = alive.pop(here - stride) if size > 1 else []
                while row and sum(row[-1]) >= free + length:
                    row.pop()
                row.append((free, length))
                while (
                    len(row) > 1
                    and release + row[0][1] >= max(release, row[1][0]) + row[1][1]
                ):
                    del row[0]
                free, length = row[0]
                ends.append((free if free > release else release) + length)
                if size < len(r):
                    alive[here] = row
            values.append(min(ends) if ends else 0)
            budget.spend(len(ends), states=1)
        return values


def prefix_dp(instance: Instance, budget: Budget | None = None) -> Result:
    """Return an optimal schedule in O(n (n/m + 1)^m) time, for m families."""
    table = PrefixTable(instance, budget)
    schedule = complete(instance, [term.batch for term in table.path(table.last)])
    return Result(schedule, table[table.last], "prefix-dp")
