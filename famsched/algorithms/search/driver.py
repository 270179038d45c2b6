"""Raising the bound and shortening the schedule, by turns, until the two meet."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import count, takewhile
from math import isqrt
from time import monotonic

from famsched.algorithms.budget import Budget, OutOfTimeError
from famsched.algorithms.search.prices import Prices
from famsched.algorithms.search.problem import Problem
from famsched.algorithms.search.sweep import Outcome, Sweep
from famsched.algorithms.search.tuning import Tuner
from famsched.algorithms.staircase import complete
from famsched.exact import Time, exact
from famsched.model import Instance, Result, Schedule

Progress = Callable[[Time, Time], None]

MAX_BYTES = 1_200_000_000  # for the states; the rest of 2 GB is for the instance
FIRST_WIDTH, WIDENING = 8, 8
FEWEST_MOVES, MOST_MOVES = 12, 1000  # of the prices, between two sweeps


class Search:
    """The best schedule and the best bound so far, in the problem's whole units.

    `problem` is glued as `best` falls. It keeps every schedule that beats `best`.
    """

    def __init__(self, instance: Instance, budget: Budget) -> None:
        self.original = self.problem = problem = Problem(instance, budget)
        self.budget = budget
        # To begin with: the family rule, and all the weight on the tightest date.
        work = [0] * len(problem.dates)
        for steps in problem.stairs:
            work[problem.date[steps[-1]]] += problem.length[steps[0]]
        self.last_jobs = [problem.jobs[steps[-1]] for steps in problem.stairs]
        self.best, self.family_work = problem.makespan(work), sum(work)
        self.bound = max(problem.ends)
        self.prices: Prices | None = None  # of the best weights for `problem`
        self.proof: Prices | None = None  # the same for `original`, to show the user
        self.tails: dict[int, int] = {}  # the best makespan of the jobs from a date on

    def stages(self) -> Iterator[str]:
        """Work until the schedule is proved or memory is full, naming each stage."""
        for stage in self.rounds():
            yield stage
            if self.bound == self.best:
                return
            self.budget.spend(0)

    def rounds(self) -> Iterator[str]:
        """Tune the weights, glue jobs and sweep, each time with a wider beam."""
        yield "the family rule and the release bound"
        tuner = Tuner(self.problem, self.family_work)
        width, moves = FIRST_WIDTH, FEWEST_MOVES
        while True:
            yield from self.tune(tuner, min(moves, MOST_MOVES))
            yield from self.glue()
            assert self.prices is not None
            steps = self.budget.steps
            sweep = Sweep(self.prices, self.best, self.budget)
            # A state and its two successors are in memory at once.
            widest = max(1, MAX_BYTES // (3 * sweep.state_bytes()))
            width = min(width, widest)
            if width > FIRST_WIDTH:
                yield from self.sweep_tails(sweep, width)
            self.keep(sweep.run(width))
            yield f"a sweep of width {width:,}"
            if width == widest:
                return
            # The dearer the sweeps, the more it pays to tune the weights for them.
            width *= WIDENING
            moves = FEWEST_MOVES + (self.budget.steps - steps) // (3 * self.problem.n)
            yield from self.glue()
            ends = self.problem.ends
            if self.prices.bound < max(ends):
                tuner.focus(ends.index(max(ends)))

    def tune(self, tuner: Tuner, moves: int) -> Iterator[str]:
        """Move the prices by ever smaller steps, and keep the best of them."""
        release_bound, step = max(self.problem.ends), 0.4
        for _ in range(moves):
            prices = Prices(self.problem, tuner.weights(), self.budget)
            cuts, work = prices.cheapest_batching()
            self.prices = top = better(prices, self.prices)
            if self.problem is self.original:
                self.proof = top
            self.keep(Outcome(self.problem.makespan(work), prices.bound, cuts))
            yield "new weights"
            # While one date gives the bound, lifting the others only blurs it.
            gap = self.best - top.bound if top.bound > release_bound else 0
            tuner.adjust(work, step, self.bound, gap)
            step *= 1 - 1 / (2 * isqrt(moves) + 1)
        if self.problem is not self.original:
            plain = Prices(self.original, top.weights, self.budget)
            self.proof = better(plain, self.proof)

    def glue(self) -> Iterator[str]:
        """Glue jobs until no more can be: each time raises the release bound."""
        problem, size = self.problem, self.problem.n
        while (glued := problem.glued(self.best, self.budget)) is not problem:
            problem = glued
        if self.prices and problem.n < size:
            self.prices = Prices(problem, self.prices.weights, self.budget)
            self.problem = problem
            self.raise_bound(max(self.prices.bound, *problem.ends))
            yield f"gluing {size:,} jobs into {problem.n:,}"

    def sweep_tails(self, sweep: Sweep, width: int) -> Iterator[str]:
        """Bound the makespan by the late jobs alone, where the early ones are cheap."""
        n, date, prices = self.problem.n, self.problem.date, sweep.prices
        # The dates of the 8th, 16th, 32nd... job from the end.
        sizes = takewhile(lambda size: 5 * size < 3 * n, (8 << i for i in count()))
        for t in dict.fromkeys(date[n - size] for size in sizes):
            start = bisect_left(date, t)
            negligible = start > 0 and 20 * prices.price[start - 1] < prices.total
            if negligible and self.tails.get(t, self.best) >= self.best:
                found = sweep.run(width, start)
                self.tails[t] = found.makespan
                self.raise_bound(found.bound)
                yield f"a sweep of the last {n - start:,} jobs"
                if found.makespan == self.best:
                    return  # This tail may be the obstacle; a longer one is no easier.

    def keep(self, found: Outcome) -> None:
        """Keep the schedule and the bound that were found, where they are better."""
        if found.makespan < self.best:
            self.last_jobs = [self.problem.jobs[j] for j in found.cuts]
            self.best = found.makespan
        self.raise_bound(found.bound)

    def raise_bound(self, bound: int) -> None:
        """Take a bound on the glued problem, which holds only as far as `best`."""
        self.bound = max(self.bound, min(bound, self.best))

    def time(self, units: int) -> Time:
        """Return whole units as a time of the instance."""
        return exact(units * self.original.unit)

    def result(self) -> Result:
        """Return the best schedule so far, of all the jobs, with the best bound."""
        dates, ends = self.original.dates, self.original.ends
        weights = {self.time(dates[ends.index(max(ends))]): 1}
        if self.proof and self.proof.bound > max(ends):
            pairs = zip(dates, self.proof.weights, strict=True)
            weights = {self.time(date): weight for date, weight in pairs if weight}
        schedule = complete(self.original.instance, ([job] for job in self.last_jobs))
        return Result(schedule, self.time(self.bound), "search", weights)


def better(new: Prices, old: Prices | None) -> Prices:
    """Return the prices with the higher bound, before it is rounded."""
    return old if old and old.value * new.total >= new.value * old.total else new


def search(
    instance: Instance, budget: Budget | None = None, progress: Progress | None = None
) -> Result:
    """Return an optimal schedule, or the best so far if time or memory runs out.

    Ctrl-C also ends the search with the best so far. `progress` is called with the
    best makespan and the lower bound, at the start and when either improves.
    """
    budget = budget or Budget()
    run = shown = None
    with suppress(OutOfTimeError, KeyboardInterrupt, MemoryError):
        if instance.jobs:
            run = _start(instance, budget)
            for _ in run.stages():
                if progress and shown != (run.best, run.bound):
                    shown = run.best, run.bound
                    progress(run.time(run.best), run.time(run.bound))
    finish = run.result if run else partial(_at_once, instance)
    with suppress(KeyboardInterrupt):
        return finish()
    return finish()  # A Ctrl-C that comes this late must not lose the work.


def _start(instance: Instance, budget: Budget) -> Search:
    """Set the search up, and keep back time in which to put a schedule together.

    Both take time in step with the jobs, so the first is a guide to the second.
    """
    began, deadline = monotonic(), budget.deadline
    if deadline is None:
        return Search(instance, budget)
    budget.deadline = min(deadline, began + 0.1 + 0.6 * (deadline - began))
    run = Search(instance, budget)
    budget.deadline = deadline - 0.6 * (monotonic() - began)
    return run


def _at_once(instance: Instance) -> Result:
    """Return the family rule and the bound of the first date, without any sorting."""
    first = min((job.release for job in instance.jobs), default=0)
    schedule = Schedule.in_release_order(instance.families.values())
    work = sum(batch.end - batch.start for batch in schedule.batches)
    return Result(schedule, exact(first + work), "search", {first: 1})
