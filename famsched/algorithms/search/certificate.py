"""The weighted lower bound, recomputed without any of the search's logic."""

from bisect import bisect_right
from collections.abc import Mapping
from fractions import Fraction
from itertools import accumulate

from famsched.exact import Time, exact
from famsched.model import Instance


def weighted_bound(instance: Instance, weights: Mapping[Time, int]) -> Time:
    """Return the lower bound on the makespan that `weights`, by date, prove.

    With W(r) the weight of the dates up to r, a batch costs its length times W of
    its release. The bound is the weighted sum of the dates plus the cheapest
    batching of each family, divided by the total weight.

    >>> from famsched.examples import kiln
    >>> weighted_bound(kiln(), {9: 1}), weighted_bound(kiln(), {0: 1, 5: 1, 9: 1})
    (13, Fraction(46, 3))
    """
    dates = sorted(weights)
    _require_weights(instance, weights)
    up_to = [0, *accumulate(weights[date] for date in dates)]
    total = sum(date * weight for date, weight in weights.items())
    for jobs in instance.families.values():
        longest: dict[int, Time] = {}  # of the jobs that have the same W
        for job in jobs:
            price = up_to[bisect_right(dates, job.release)]
            longest[price] = max(job.processing, longest.get(price, 0))
        cheapest: Time = 0
        starts: list[tuple[Time, Time]] = []  # cost before an open batch, its length
        for price, p in sorted(longest.items()):
            starts = [(cost, max(q, p)) for cost, q in [*starts, (cheapest, p)]]
            cheapest = min(cost + price * q for cost, q in starts)
        total += cheapest
    return exact(Fraction(total, up_to[-1] or 1))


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
