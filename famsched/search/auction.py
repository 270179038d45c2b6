"""A quick schedule and rough weights. Floats do no harm: any weights give a bound."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import accumulate, chain, pairwise

from famsched.search.prices import FULL_PRICE, Bound, Weights
from famsched.search.problem import Batching, Stair, cut_at

MOST_DATES, SKETCH_JOBS, SKETCH_FAMILIES = 2000, 8000, 400
TINY, CROWD = 1e-30, 100  # Prices and loads stay in range, whatever the times.
ROUNDS, STEP, COOLING = 48, 4, 0.95  # A step is shared among a family's jobs.


class Auction:
    """Whenever the machine is free, it goes to the batch that bids most for an hour.

    A batch bids what its family saves by running it now, at the present `prices`.
    """

    def __init__(self, stairs: list[Stair]) -> None:
        dates = sorted({date for stair in stairs for date in stair.r})
        self.dates = dates = [*dates[: -1 : len(dates) // MOST_DATES + 1], dates[-1]]
        origin = dates[0] - sum(stair.p[0] for stair in stairs) - 1
        self.prices = [((d - origin) / (dates[-1] - origin)) ** 2 for d in dates]

    def weights(self) -> Weights:
        """Return the rise in price at each date, as a whole number."""
        whole = pairwise([0, *(int(price * FULL_PRICE) for price in self.prices)])
        return {date: b - a for date, (a, b) in zip(self.dates, whole, strict=True)}

    def hold(self, bound: Bound, step: float = 0.5) -> Batching:
        """Return the batches that win, and move the prices a `step` to their bids."""
        stairs, free, ends, paid = bound.stairs, 0, [], []
        jobs = [(r, s, j) for s, x in enumerate(stairs) for j, r in enumerate(x.r)]
        jobs.sort(reverse=True)
        first, last = [0] * len(stairs), [0] * len(stairs)  # of each open batch
        cuts: list[list[int]] = [[] for _ in stairs]
        bids: list[tuple[int, int, int]] = []  # a heap, so each bid is negated
        while jobs:
            arrived = {}
            while jobs and jobs[-1][0] <= free:
                _, s, j = jobs.pop()
                arrived[s] = last[s] = j
            for s, j in bound.budget.counted(arrived.items(), 2):
                paths, i = bound.paths[s], first[s]
                if j + 1 == paths.size:
                    heappush(bids, (-bound.total, s, j))
                elif (saving := paths.waiting(i, j) - paths.cost[j + 1]) > 0:
                    heappush(bids, (-saving // stairs[s].p[i], s, j))
            bid = 0
            while bids and not bid:
                offer, s, j = heappop(bids)
                if j == last[s]:  # Otherwise a later job has changed the bid.
                    bid, free, first[s] = -offer, free + stairs[s].p[first[s]], j + 1
                    cuts[s].append(j)
            if jobs and not bid:
                free = jobs[-1][0]
            ends.append(free)
            paid.append(min(1, bid / bound.total))
        paid.append(0)  # A sketch may be over before the last dates.
        # The last bid before a date is the lowest that wins. Prices must not fall.
        lowest = sorted(paid[bisect_left(ends, date)] for date in self.dates[1:])
        pairs = zip(self.prices, [*lowest, 1], strict=True)
        self.prices = [old + step * (new - old) for old, new in pairs]
        return cut_at(stairs, cuts)

    def haggle(self, bound: Bound, end: int) -> Iterator[Bound]:
        """Raise the price of each stretch in which the cheapest runs overlap."""
        prices = [(bound.phi(d + 1) - bound.phi(d)) / bound.total for d in self.dates]
        edges = [*self.dates, max(end, bound.least)]
        size = sum(paths.size for paths in bound.paths) / len(bound.paths)
        step, loads = STEP / max(10, size), _loads(bound, edges)
        for _ in range(ROUNDS):
            # Prices must not fall, so stretches that would are pooled.
            pools: list[tuple[float, float, int]] = []
            for price, load, (a, b) in zip(prices, loads, pairwise(edges), strict=True):
                held, change = (b - a) / (end - edges[0]), step * (load - 1)
                top, bottom, count = held * (1 + change), held / (price + TINY), 1
                while pools and pools[-1][0] * bottom >= top * pools[-1][1]:
                    x, y, more = pools.pop()
                    top, bottom, count = top + x, bottom + y, count + more
                pools.append((top, bottom, count))
            prices = [x / y * bottom / top for x, y, n in pools for _ in range(n)]
            self.prices, step = prices, step * COOLING
            yield (bound := Bound(bound.stairs, self.weights(), bound.budget))
            edges[-1] = max(edges[-1], bound.least)
            # Families switch all at once, so the load is averaged over the rounds.
            pairs = zip(loads, _loads(bound, edges), strict=True)
            loads = [(old + new) / 2 for old, new in pairs]


def _loads(bound: Bound, edges: list[int]) -> list[float]:
    """Return the mean number of runs in each stretch, if each starts on release."""
    begun, late = [0] * len(edges), [0] * len(edges)
    for r, p in chain.from_iterable(bound.batching()):
        for time, sign in (r, 1), (r + p, -1):
            t = bisect_right(edges, time, hi=len(edges) - 1) - 1
            begun[t], late[t] = begun[t] + sign, late[t] + sign * (time - edges[t])
    stretches = zip(accumulate(begun), late, pairwise(edges), strict=False)
    return [n - max(less, CROWD * (a - b)) / (b - a) for n, less, (a, b) in stretches]


def sketch(stairs: list[Stair]) -> list[Stair]:
    """Return a small likeness: one family for a group of them, in fewer steps."""
    stairs, small = sorted(stairs, key=lambda stair: -stair.p[0]), list[Stair]()
    group = len(stairs) // SKETCH_FAMILIES + 1
    stride = sum(len(stair.r) for stair in stairs[::group]) // SKETCH_JOBS + 1
    for f, (_, r, p) in enumerate(stairs[::group]):
        work = sum(stair.p[0] for stair in stairs[f * group : (f + 1) * group])
        longer = Stair(f, r, [length * work // (p[0] or 1) for length in p])
        small.append(longer.joined(range(f % stride, len(r), stride)))
    return small
