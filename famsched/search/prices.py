"""The weighted lower bound: a shortest path through each staircase, in integers."""

from bisect import bisect_right
from itertools import accumulate

from famsched.algorithms.budget import Budget
from famsched.search.problem import Batching, Stair

Weights = dict[int, int]  # by date
FULL_PRICE = 2**30  # what proposed weights add up to, roughly


class Bound:
    """What weights prove: no schedule of `stairs` ends before `value` / `total`."""

    def __init__(self, stairs: list[Stair], weights: Weights, budget: Budget) -> None:
        self.stairs, self.budget = stairs, budget
        # Whatever was proposed, use only what Theorem 9B allows.
        last = max([stair.r[-1] for stair in stairs])
        allowed = {d: w for d, w in sorted(weights.items()) if w > 0 and d <= last}
        self.weights = weights = allowed or {last: 1}
        dates = list(weights)
        # Between dates t - 1 and t, Φ is the line price[t] * time + later[t].
        price = [0, *accumulate(weights.values())]
        later = [0, *accumulate(weights[date] * date for date in dates[::-1])][::-1]

        def phi(time: int) -> int:
            """Return Φ(time): the weighted sum of the dates, each raised to `time`."""
            t = bisect_right(dates, time)
            return price[t] * time + later[t]

        self.phi, self.total = phi, price[-1]
        self.paths = [Paths(stair, self) for stair in stairs]
        self.value = phi(0) + (cost := sum([paths.cost[0] for paths in self.paths]))
        self.cost, self.least = cost, -(-self.value // self.total)

    def batching(self) -> Batching:
        """Return the cheapest runs of each family."""
        batching: Batching = [[] for _ in range(self.stairs[-1].family + 1)]
        for paths in self.paths:
            (family, r, p), i = paths.stair, 0
            while i < paths.size:
                batching[family].append((r[paths.cut[i]], p[i]))
                i = paths.cut[i] + 1
        return batching

    def tails(self, per_unit: int) -> list[Stair]:
        """Leave out the first jobs, while each costs at most 1 / `per_unit`."""
        tails, most = [], self.total // per_unit
        for family, r, p in self.stairs:
            costs = (self.phi(r[j] + p[j]) - self.phi(r[j]) for j in range(len(r) - 1))
            j = next((j for j, cost in enumerate(costs) if cost > most), len(r) - 1)
            tails.append(Stair(family, r[j:], p[j:]))
        return tails

    def settled(self, best: int) -> list[Stair]:
        """Return smaller staircases that keep every batching which beats `best`."""
        allowance = (best - 1) * self.total - self.value
        return [piece for paths in self.paths for piece in paths.settled(allowance)]


class Paths:
    """From job i on, the least cost is `cost[i]`, with a first run up to `cut[i]`."""

    def __init__(self, stair: Stair, bound: Bound) -> None:
        self.stair, self.phi, self.budget = stair, bound.phi, bound.budget
        self.size = size = len(stair.r)
        self.budget.spend(size)
        self.base = [*map(self.phi, stair.r)]
        self.cost, self.cut = cost, cut = [0] * (size + 1), [size - 1] * size
        cost[-2] = self.phi(stair.r[-1] + stair.p[-1]) - self.base[-1]
        for i in range(size - 2, -1, -1):
            # A longer run never gains by ending later than a shorter one (Lemma 9J).
            cost[i], cut[i] = self._cheapest(stair.p[i], i, cut[i + 1])

    def closing(self, i: int, j: int) -> int:
        """Return the least cost from job i on, if its run ends at job j."""
        end = self.stair.r[j] + self.stair.p[i]
        return self.phi(end) - self.base[j] + self.cost[j + 1]

    def waiting(self, i: int, j: int) -> int:
        """Return the least cost from job i on, if its run goes on past job j."""
        if self.cut[i] > j:
            return self.cost[i]
        return self._cheapest(self.stair.p[i], j + 1, self.cut[j + 1])[0]

    def settled(self, allowance: int) -> list[Stair]:
        """Join where no affordable run ends, and cut where none crosses (Lemma 9G)."""
        # The most allowance that can be left when a run begins at job i.
        spare = {0: allowance}
        reach, cuts = 0, []
        for i in range(self.size):
            for j in range(i, self.size) if i in spare else ():
                left = spare[i] + self.cost[i] - self.closing(i, j)
                if left >= spare.get(j + 1, 0):
                    spare[j + 1], reach = left, max(reach, j)
            self.budget.spend(self.size - i if i in spare else 0)
            if reach == i:
                cuts.append(self.stair.r[i])
        return self.stair.joined(i - 1 for i in spare if i).parted(cuts)

    def _cheapest(self, length: int, low: int, high: int) -> tuple[int, int]:
        """Choose a run's last job from `low` to `high`: return the cost and the job.

        An earlier end makes the run cheaper and the rest dearer. So the run for a
        stretch's first job and the rest for its last bound the whole stretch.
        """
        r, phi, base, cost = self.stair.r, self.phi, self.base, self.cost
        least, best = phi(r[high] + length) - base[high] + cost[high + 1], high
        high, stride = high - 1, 1
        while high >= low:
            first = high - stride + 1 if high - stride >= low else low
            here = phi(r[first] + length) - base[first] + cost[high + 1]
            if here >= least:
                high, stride = first - 1, stride * 2
            elif first == high:
                least, best, high = here, high, high - 1
            else:
                stride //= 2
        return least, best
