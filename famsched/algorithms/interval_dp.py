"""The dynamic program over release intervals (§4.2), mended for zero lengths."""

from collections.abc import Iterator
from itertools import combinations, pairwise, product
from math import comb, prod
from operator import add

from famsched.algorithms.budget import Budget, refuse_above
from famsched.algorithms.staircase import complete, staircases
from famsched.exact import common_unit, exact
from famsched.model import Instance, Job, Result

MAX_STEPS = 100_000_000
MAX_NUMBERS = 20_000_000  # in one layer, k for each vector

Vector = tuple[int, ...]
Runs = list[list[Job]]
Layer = dict[Vector, Vector]  # each reachable l, with the δ that last led to it


class Intervals:
    """An instance as §4.2 sees it, with every time a whole number of `unit`."""

    def __init__(self, instance: Instance, budget: Budget | None = None) -> None:
        self.budget = budget or Budget()
        stairs = staircases(instance)
        jobs = [job for steps in stairs for job in steps]
        self.unit = common_unit(t for j in jobs for t in (j.release, j.processing))
        self.dates = sorted({job.release // self.unit for job in jobs})
        work = sum(steps[0].processing // self.unit for steps in stairs)
        # a_1 = R_1, and R_i <= a_i < min(R_(i+1), R_i + P); R_i even when P = 0.
        gaps = [later - date for date, later in pairwise(self.dates)] + [work]
        widths = [1] + [max(1, min(gap, work)) for gap in gaps[1:]]
        k = len(self.dates)
        refuse_above(MAX_STEPS, prod(widths), "interval-dp", "choices of the a_i")
        tries = sum(comb(len(steps) + k - 1, len(steps)) for steps in stairs)
        refuse_above(MAX_NUMBERS, tries * k, "interval-dp", "numbers for placements")
        refuse_above(MAX_STEPS, prod(widths) * tries, "interval-dp", "steps or more")
        self.ranges = [
            range(date, date + width)
            for date, width in zip(self.dates, widths, strict=False)
        ]
        self.placements = [dict(self._placements(steps)) for steps in stairs]

    def _placements(self, steps: list[Job]) -> Iterator[tuple[Vector, Runs]]:
        """Yield each δ of one family: its runs, in distinct intervals, in order."""
        k, size = len(self.dates), len(steps)
        for count in range(1, size + 1):
            for cuts in combinations(range(1, size), count - 1):
                runs = [steps[a:b] for a, b in pairwise([0, *cuts, size])]
                ready = [run[-1].release // self.unit for run in runs]
                self.budget.spend(0)
                for slots in combinations(range(k), count):
                    pairs = zip(ready, slots, strict=True)
                    if all(date <= self.dates[i] for date, i in pairs):
                        delta = [0] * k
                        for run, i in zip(runs, slots, strict=True):
                            delta[i] = run[0].processing // self.unit
                        yield tuple(delta), runs

    def layers(self, a: Vector) -> list[Layer]:
        """Return, for j = 0..m, the loads l for which h(j; l) is finite."""
        room = [later - start for start, later in zip(a, self.dates[1:], strict=False)]
        zero = (0,) * len(a)
        layers: list[Layer] = [{zero: zero}]
        for placements in self.placements:
            most = len(layers[-1]) * len(placements) * len(a)
            refuse_above(MAX_NUMBERS, most, "interval-dp", "numbers for one family")
            layer: Layer = {}
            for loads in layers[-1]:
                # A batch may overrun its interval, but it must start within it.
                full = [i for i, space in enumerate(room) if loads[i] > space]
                for delta in placements:
                    if not any(delta[i] for i in full):
                        layer.setdefault(tuple(map(add, loads, delta)), delta)
                self.budget.spend(len(placements))
            self.budget.spend(0, states=len(layer))
            layers.append(layer)
        return layers


def no_overlap(a: Vector, loads: Vector) -> bool:
    """The paper's condition (ii): each interval's work ends before the next begins."""
    busy = [(start, start + load) for start, load in zip(a, loads, strict=True) if load]
    return all(end <= start for (_, end), (start, _) in pairwise(busy))


def finish(a: Vector, loads: Vector) -> int:
    """The makespan. The paper has a_k + l_k, which is too small if l_k = 0."""
    return max(map(add, a, loads), default=0)


def interval_dp(instance: Instance, budget: Budget | None = None) -> Result:
    """Return an optimal schedule in O(m k^(k+1) P^(2k-1)) time, for k release dates."""
    problem = Intervals(instance, budget)
    choices = prod(len(starts) for starts in problem.ranges)
    spent = problem.budget.steps
    best = None
    for tried, a in enumerate(product(*problem.ranges), 1):
        layers = problem.layers(a)
        for loads in layers[-1]:
            if no_overlap(a, loads) and (best is None or finish(a, loads) < best[0]):
                best = finish(a, loads), loads, layers
        forecast = (problem.budget.steps - spent) * choices // tried
        refuse_above(MAX_STEPS, forecast, "interval-dp", "steps, by its forecast,")
    assert best is not None, "some choice of the a_i describes an optimal schedule"

    makespan, loads, layers = best
    runs: Runs = []
    for layer, placements in zip(layers[:0:-1], problem.placements[::-1], strict=True):
        delta = layer[loads]
        runs += placements[delta]
        loads = tuple(load - part for load, part in zip(loads, delta, strict=True))
    schedule = complete(instance, runs)
    return Result(schedule, exact(makespan * problem.unit), "interval-dp")
