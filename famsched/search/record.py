"""The best schedule and the best bound so far."""

from dataclasses import dataclass, field
from fractions import Fraction

from famsched.algorithms.budget import Budget
from famsched.algorithms.staircase import complete
from famsched.exact import Time, exact
from famsched.model import Instance, Result
from famsched.search.prices import Bound, Weights
from famsched.search.problem import Batching, Problem, cut_at, makespan


@dataclass
class Case:
    """How a proof went: its `weights`, then any `branch` and its two `cases`."""

    weights: list[Weights]
    branch: tuple[int, int] | None = None  # a family and a release date
    cases: dict[str, "Case"] = field(default_factory=dict)  # "cut" and "joined"
    since: list[int] | None = None  # It needs each family's jobs only from this date.


class Record:
    """A `batching` that ends at `best`, and a `bound` on all with its `proof`."""

    def __init__(self, instance: Instance, budget: Budget) -> None:
        self.problem, self.budget = Problem(instance, budget), budget
        stairs = self.problem.stairs
        self.batching = cut_at(stairs, [()] * len(stairs))  # the family rule
        self.best, first = makespan(self.batching), min(stair.r[0] for stair in stairs)
        self.bound = first + sum(stair.p[0] for stair in stairs)
        self.weights, self.weighted = {first: 1}, Fraction(self.bound)
        self.proof = Case([self.weights])

    def keep(self, batching: Batching | None) -> None:
        if batching and (end := makespan(batching)) < self.best:
            self.batching, self.best = batching, end

    def raise_bound(self, least: int, proof: Case) -> None:
        """Take a bound on the schedules that beat `best`."""
        if least > self.bound:
            self.bound, self.proof = min(least, self.best), proof

    def keep_weights(self, bound: Bound) -> None:
        """Take a weighted bound on the whole problem, for anyone to check."""
        self.raise_bound(bound.least, Case([bound.weights]))
        if (value := Fraction(bound.value, bound.total)) > self.weighted:
            self.weights, self.weighted = bound.weights, value

    def time(self, units: int) -> Time:
        """Return whole units as a time of the instance."""
        return exact(units * self.problem.unit)

    def result(self) -> Result:
        """Return the best schedule so far, of all the jobs, with the best bound."""
        job, batching = self.problem.job, enumerate(self.batching)
        ends = ([job(family, r)] for family, runs in batching for r, _ in runs)
        schedule = complete(self.problem.instance, ends)
        weights = {self.time(date): weight for date, weight in self.weights.items()}
        return Result(schedule, self.time(self.bound), "search", weights)
