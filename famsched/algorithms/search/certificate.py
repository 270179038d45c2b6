"""The weighted lower bound, recomputed without any of the search's logic."""

from bisect import bisect_right
from collections.abc import Mapping
from fractions import Fraction
from itertools import accumulate
from operator import add

from famsched.exact import Time, exact
from famsched.model import Instance


def weighted_bound(instance: Instance, weights: Mapping[Time, int]) -> Time:
    """Return the lower bound on the makespan that `weights`, by date, prove.

    The price of time is the weight of the dates so far, and a batch pays for the
    time from its release until it could end. The bound is the weighted sum of the
    dates plus the cheapest batching of each family, divided by the total weight.
    With no weight at all, it is 0.

    >>> from famsched.examples import kiln
    >>> weighted_bound(kiln(), {9: 1}), weighted_bound(kiln(), {0: 1, 5: 1, 9: 1})
    (15, Fraction(47, 3))
    """
    _require_weights(instance, weights)
    dates = sorted(weights)
    price = [0, *accumulate(weights[date] for date in dates)]
    moment = [0, *accumulate(weights[date] * date for date in dates)]

    def paid_until(time: Time) -> Time:
        t = bisect_right(dates, time)
        return price[t] * time - moment[t]

    total = moment[-1]
    for jobs in instance.families.values():
        # Up the staircase from its end: its dates, and the least cost from each on.
        ends: list[Time] = []
        least: list[Time] = [0]
        longest: Time = -1
        for r, p in sorted(((j.release, j.processing) for j in jobs), reverse=True):
            if p > longest:
                longest, ends = p, [*ends, r]
                costs = (paid_until(end + p) - paid_until(end) for end in ends)
                least.append(min(map(add, least, costs)))
        total += least[-1]
    return exact(Fraction(total, price[-1] or 1))


def _require_weights(instance: Instance, weights: Mapping[Time, int]) -> None:
    latest = max((job.release for job in instance.jobs), default=0)
    for date, weight in weights.items():
        if not isinstance(weight, int) or weight < 0:
            raise ValueError(f"a weight must be a whole number from 0, not {weight!r}")
        if not isinstance(date, int | Fraction) or date > latest:
            raise ValueError(
                "a weight's date must be an int or a Fraction, and no later than "
                f"the last release, not {date!r}"
            )
