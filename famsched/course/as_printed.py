"""The paper's recursions as they are printed, so that the book can watch them fail."""

from collections.abc import Callable
from functools import cache
from itertools import product
from math import inf

from famsched.algorithms.interval_dp import Intervals, no_overlap
from famsched.algorithms.staircase import staircases
from famsched.exact import Time
from famsched.model import Instance


def prefix_recursion(
    instance: Instance, choices: Callable[[int], range]
) -> Time | float:
    """Evaluate §4.1 with y_i in choices(x_i). A minimum of nothing is infinite."""
    stairs = staircases(instance)

    @cache
    def R(x: tuple[int, ...]) -> Time | float:
        ends = (
            max(jobs[x[i] - 1].release, R((*x[:i], y, *x[i + 1 :])))
            + jobs[y].processing
            for i, jobs in enumerate(stairs)
            for y in choices(x[i])
        )
        return min(ends, default=inf) if any(x) else 0

    return R(tuple(map(len, stairs)))


def interval_recursion(instance: Instance) -> Time:
    """Evaluate §4.2 with the printed value, h(m; l) = a_k + l_k."""
    problem = Intervals(instance)
    return problem.unit * min(
        a[-1] + loads[-1]
        for a in product(*problem.ranges)
        for loads in problem.layers(a)[-1]
        if no_overlap(a, loads)
    )
