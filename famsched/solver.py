"""One entry point for all the methods."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from time import monotonic

from famsched.algorithms.approximation import ptas
from famsched.algorithms.brute_force import brute_force
from famsched.algorithms.budget import Budget, OutOfTimeError
from famsched.algorithms.family_rule import family_rule
from famsched.algorithms.interval_dp import interval_dp
from famsched.algorithms.load_dp import load_dp
from famsched.algorithms.prefix_dp import prefix_dp
from famsched.algorithms.split_rule import split_rule
from famsched.exact import Number, Time, exact, positive
from famsched.model import Instance, Result

METHODS = {
    "auto": "exact: the fastest method, which is the search",
    "search": "exact: not in the paper; gives its best so far when stopped",
    "brute-force": "exact: every batch sequence; up to about nine jobs",
    "prefix-dp": "exact: the paper's §4.1; for few families",
    "interval-dp": "exact: the paper's §4.2; for few release dates and small times",
    "load-dp": "exact: simpler and faster than §4.2; for few release dates",
    "family-rule": "one batch for each family; within twice the optimum",
    "split-rule": "at most two batches for each family; within 13/8 of the optimum",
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
    gap: Number | None = None,
    progress: Callable[[Time, Time], None] | None = None,
) -> Result:
    """Schedule all the jobs of `instance`, and give a lower bound on the makespan.

    The exact methods are ``search`` (Chapter 9), which ``auto`` means too;
    ``prefix-dp`` for few families; ``interval-dp`` and ``load-dp`` for few release
    dates; and ``brute-force``. ``family-rule`` is within twice the optimum, and
    ``split-rule`` within 13/8 of it. ``ptas`` is within 1 + `epsilon`, which is 1/4
    unless given.

    With a `gap`, such as 0.01 or "1%", the search stops once its makespan is at most
    1 + `gap` times its lower bound. Without one it goes on to a proof.

    `time_limit` is in seconds. At the limit, on Ctrl-C, or when its memory nears
    2 GB, the search returns its best schedule and bound so far. The paper's methods
    have no schedule until they end, so at the limit they give way to the family
    rule, and the result's `method` says so.

    The search calls `progress` with the best makespan and the lower bound, once it
    has them and when either improves. Other methods use neither it nor `gap`.

    A method that would run for hours or fill memory raises :class:`TooLargeError`.
    """
    if not isinstance(instance, Instance):
        raise TypeError(f"solve needs an Instance, not a {type(instance).__name__}")
    if method not in METHODS:
        raise ValueError(f"unknown method {method!r}; use one of {', '.join(METHODS)}")
    epsilon = DEFAULT_EPSILON if epsilon is None else positive(epsilon, "epsilon")
    gap, budget = relative_gap(0 if gap is None else gap), budget_of(time_limit)

    if method in ("auto", "search"):
        from famsched.search import search  # It is as large as all the paper.

        return search(instance, budget, progress, gap)
    if method == "split-rule":
        return split_rule(instance)
    with suppress(OutOfTimeError):
        if method == "ptas":
            return ptas(instance, epsilon, budget)
        if method in _EXACT:
            return _EXACT[method](instance, budget)
    return family_rule(instance)


def relative_gap(value: Number) -> Time:
    """Return a gap such as 0.01 or "1%" exactly, or raise ValueError."""
    percent = isinstance(value, str) and value.rstrip().endswith("%")
    gap = exact(str(value).rstrip()[:-1] if percent else value, "the gap")
    if gap < 0:
        raise ValueError(f"the gap must not be negative, but it is {value}")
    return exact(Fraction(gap, 100 if percent else 1))


def budget_of(time_limit: Number | None) -> Budget:
    """Return a budget that ends so many seconds from now, or never."""
    if time_limit is None:
        return Budget()
    seconds = min(positive(time_limit, "the time limit"), 10**9)
    return Budget(monotonic() + float(seconds))
