"""Raising the bound and shortening the schedule, by turns, until the two meet."""

from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from fractions import Fraction
from operator import add
from time import monotonic

from famsched.algorithms.budget import Budget, OutOfTimeError
from famsched.algorithms.search.prices import Prices
from famsched.algorithms.search.problem import Problem
from famsched.algorithms.search.sweep import Sweep
from famsched.algorithms.search.tuning import Tuner
from famsched.exact import Time, exact
from famsched.model import Instance, Result, Schedule

Progress = Callable[[Time, Time], None]

MAX_BYTES = 1_200_000_000  # for the states; the rest of 2 GB is for the instance
FIRST_WIDTH, WIDENING = 8, 8


class Search:
    """The best schedule and the best bound so far, in the problem's whole units."""

    def __init__(self, instance: Instance, budget: Budget) -> None:
        self.problem = problem = Problem(instance, budget)
        self.budget = budget
        # To begin with: the family rule, and all the weight on the tightest date.
        cuts = [steps[-1] for steps in problem.stairs]
        work = [0] * len(problem.dates)
        for steps in problem.stairs:
            work[problem.date[steps[-1]]] += problem.length[steps[0]]
        self.best, self.cuts = problem.makespan(work), cuts
        self.family_work = sum(work)
        ends = list(map(add, problem.dates, problem.least_loads()))
        self.bound = self.release_bound = max(ends)
        self.tightest = ends.index(self.bound)
        self.weights = [0] * len(ends)
        self.weights[self.tightest] = 1
        self.weighted = Fraction(self.bound)  # what `weights` prove by themselves
        self.tails: dict[int, int] = {}  # the best makespan of the last so many jobs

    def stages(self) -> Iterator[str]:
        """Work until the schedule is proved or memory is full, naming each stage."""
        yield "the family rule and the release bound"
        if self.bound == self.best:
            return
        tuner = Tuner(self.problem, self.family_work)
        width, moves, step = FIRST_WIDTH, 12, 0.4
        while True:
            prices = yield from self.tune(tuner, moves, step)
            if self.bound == self.best:
                return
            sweep = Sweep(prices, self.best, self.budget)
            # A state and its two successors are in memory at once.
            widest = max(1, MAX_BYTES // (3 * sweep.state_bytes()))
            width = min(width, widest)
            if width > FIRST_WIDTH:
                yield from self.sweep_tails(sweep, width)
            if self.bound < self.best:
                found = sweep.run(width)
                self.keep(found.makespan, found.cuts, found.bound)
                yield f"a sweep of width {width:,}"
            if self.bound == self.best or width == widest:
                return
            if prices.bound < self.release_bound:
                tuner.focus(self.tightest)
            else:
                step /= 2
            width, moves = width * WIDENING, moves + moves // 3

    def tune(
        self, tuner: Tuner, moves: int, step: float
    ) -> Generator[str, None, Prices]:
        """Move the prices by ever smaller steps, and return the best of them."""
        top = None
        for _ in range(moves):
            prices = Prices(self.problem, tuner.weights(), self.budget)
            cuts, work = prices.cheapest_batching()
            if top is None or prices.value * top.total > top.value * prices.total:
                top = prices
                if (proved := Fraction(top.value, top.total)) > self.weighted:
                    self.weights, self.weighted = top.weights, proved
            self.keep(self.problem.makespan(work), cuts, prices.bound)
            yield "new weights"
            if self.bound == self.best:
                break
            self.budget.spend(0)
            tuner.adjust(work, step, self.bound, self.best - int(self.weighted))
            step *= 1 - 1.8 / moves
        assert top is not None
        return top

    def sweep_tails(self, sweep: Sweep, width: int) -> Iterator[str]:
        """Bound the makespan by the last 8, 16, 32... jobs, where the rest is cheap."""
        n, prices, size = self.problem.n, sweep.prices, 8
        while 5 * size < 3 * n:
            negligible = 20 * prices.price[n - size] < prices.total
            if negligible and self.tails.get(size, self.best) >= self.best:
                found = sweep.run(width, start=n - size)
                self.tails[size] = found.makespan
                self.bound = max(self.bound, found.bound)
                yield f"a sweep of the last {size:,} jobs"
                if found.makespan == self.best:
                    return  # This tail may be the obstacle; a longer one is no easier.
            size *= 2

    def keep(self, makespan: int, cuts: list[int], bound: int) -> None:
        if makespan < self.best:
            self.cuts, self.best = cuts, makespan
        self.bound = max(self.bound, bound)

    def time(self, units: int) -> Time:
        """Return whole units as a time of the instance."""
        return exact(units * self.problem.unit)

    def result(self) -> Result:
        """Return the best schedule so far, of all the jobs, with the best bound."""
        pairs = zip(self.problem.dates, self.weights, strict=True)
        weights = {self.time(date): weight for date, weight in pairs if weight}
        schedule = self.problem.schedule(self.cuts)
        return Result(schedule, self.time(self.bound), "search", weights)


def search(
    instance: Instance, budget: Budget | None = None, progress: Progress | None = None
) -> Result:
    """Return an optimal schedule, or the best so far if time or memory runs out.

    Ctrl-C also ends the search with the best so far. `progress` is called with the
    best makespan and the lower bound, at the start and when either improves.
    """
    budget = budget or Budget()
    began, run, shown = monotonic(), None, None
    with suppress(OutOfTimeError, KeyboardInterrupt, MemoryError):
        if instance.jobs:
            run = Search(instance, budget)
            if budget.deadline is not None:
                # Putting the schedule together takes about as long as the start did.
                budget.deadline -= monotonic() - began
            for _ in run.stages():
                if progress and shown != (run.best, run.bound):
                    shown = run.best, run.bound
                    progress(run.time(run.best), run.time(run.bound))
    return run.result() if run else _at_once(instance)


def _at_once(instance: Instance) -> Result:
    """Return the family rule, with the bound of the last date alone."""
    last = max((job.release for job in instance.jobs), default=0)
    bound = max(
        (job.processing for job in instance.jobs if job.release == last), default=0
    )
    schedule = Schedule.in_release_order(instance.families.values())
    return Result(schedule, exact(last + bound), "search", {last: 1})
