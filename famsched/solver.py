"""One entry point for all the methods."""

from fractions import Fraction
from time import monotonic

from famsched.algorithms.approximation import ptas
from famsched.algorithms.brute_force import brute_force
from famsched.algorithms.budget import Budget, OutOfTimeError
from famsched.algorithms.family_rule import family_rule
from famsched.algorithms.interval_dp import interval_dp
from famsched.algorithms.load_dp import load_dp
from famsched.algorithms.prefix_dp import prefix_dp
from famsched.algorithms.search import Progress, search
from famsched.exact import Number, positive
from famsched.model import Instance, Result

METHODS = {
    "auto": "exact: the fastest method, which is the search",
    "search": "exact: not in the paper; gives its best so far when stopped",
    "brute-force": "exact: every batch sequence; up to about nine jobs",
    "prefix-dp": "exact: the paper's §4.1; for few families",
    "interval-dp": "exact: the paper's §4.2; for few release dates and small times",
    "load-dp": "exact: simpler and faster than §4.2; for few release dates",
    "family-rule": "one batch for each family; within twice the optimum",
    "ptas": "within 1 + epsilon of the optimum; epsilon is 1/4 unless given",
}
DEFAULT_EPSILON = Fraction(1, 4)

_EXACT = {
    "brute-force": brute_force,
    "prefix-dp": prefix_dp,
    "interval-dp": interval_dp,
    "load-dp": load_dp,
}


def solve(
    instance: Instance,
    method: str = "auto",
    epsilon: Number | None = None,
    time_limit: Number | None = None,
    *,
    progress: Progress | None = None,
) -> Result:
    """Schedule all the jobs of `instance`, and give a lower bound on the makespan.

    `epsilon` is the relative error that ``ptas`` may make, 1/4 unless given. The
    other methods do not use it.

    `time_limit` is in seconds. At the limit, on Ctrl-C, or when its memory nears
    2 GB, the search returns its best schedule and bound so far. The paper's methods
    have no schedule until they end, so at the limit they give way to the family
    rule, and the result's `method` says so.

    The search calls `progress` with the best makespan and the lower bound, once it
    has them and whenever either improves. The other methods do not call it.

    A method that would run for hours or fill memory raises :class:`TooLargeError`.
    """
    if not isinstance(instance, Instance):
        raise TypeError(f"solve needs an Instance, not a {type(instance).__name__}")
    if method not in METHODS:
        raise ValueError(f"unknown method {method!r}; use one of {', '.join(METHODS)}")
    epsilon = DEFAULT_EPSILON if epsilon is None else positive(epsilon, "epsilon")
    budget = Budget()
    if time_limit is not None:
        seconds = min(positive(time_limit, "the time limit"), 10**9)
        budget.deadline = monotonic() + float(seconds)

    if method in ("auto", "search"):
        return search(instance, budget, progress)
    try:
        if method == "ptas":
            return ptas(instance, epsilon, budget)
        if method in _EXACT:
            return _EXACT[method](instance, budget)
    except OutOfTimeError:
        pass
    return family_rule(instance)
