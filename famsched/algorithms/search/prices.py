"""The weighted lower bound: one shortest path for each family, in whole numbers."""

from bisect import bisect_right
from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate
from operator import mul

from famsched.algorithms.budget import Budget
from famsched.algorithms.search.problem import Problem


class Prices:
    """What batches cost, given a whole weight for each date.

    A job's `price` is the weight of the dates up to its release. A batch costs its
    length times the price of its last job. `cost[i]` is the least cost of batching
    a staircase from job i on, and `cut[i]` ends the first batch of that batching.
    No schedule ends before `value / total`, which rounds up to `bound`.
    """

    def __init__(self, problem: Problem, weights: list[int], budget: Budget) -> None:
        self.problem, self.weights = problem, weights
        n, after, length = problem.n, problem.after, problem.length
        self.up_to = up_to = list(accumulate(weights))
        self.price = price = [up_to[t] for t in problem.date]
        # The last job before j on its staircase that has a lower price.
        self.cheaper = cheaper = [-1] * n
        for j, i in enumerate(problem.before):
            if i >= 0:
                cheaper[j] = i if price[i] < price[j] else cheaper[i]

        self.cost = cost = [0] * (n + 1)
        self.cut = cut = [0] * n
        for i in reversed(range(n)):
            # A longer batch never gains by ending later than a shorter one would.
            latest = i if after[i] == n else cut[after[i]]
            cost[i], cut[i] = self._cheapest(length[i], i, latest)
            if i % 1024 == 0:
                budget.spend(min(1024, n - i))

        self.total = up_to[-1]
        self.value: int = sum(map(mul, weights, problem.dates))
        self.value += sum([cost[steps[0]] for steps in problem.stairs])
        self.bound = -(-self.value // self.total)

    def _cheapest(self, length: int, earliest: int, latest: int) -> tuple[int, int]:
        """Choose a batch's last job. Of jobs with one price, the last is the best."""
        price, cost, after = self.price, self.cost, self.problem.after
        j = best = latest
        least = length * price[j] + cost[after[j]]
        while (j := self.cheaper[j]) >= earliest:
            if (here := length * price[j] + cost[after[j]]) < least:
                least, best = here, j
        return least, best

    def cost_through(self, i: int, j: int) -> int:
        """Return the least cost from job i on, if its batch must reach job j."""
        if self.cut[i] >= j:
            return self.cost[i]
        return self._cheapest(self.problem.length[i], j, self.cut[j])[0]

    def regrets(self, i: int, j: int) -> tuple[int | None, int]:
        """Return the extra cost if the batch i..j waits for more, and if it closes.

        The first is None if the family has no more jobs.
        """
        k, least = self.problem.after[j], self.cost_through(i, j)
        wait = self.cost_through(i, k) - least if k < self.problem.n else None
        return wait, self.problem.length[i] * self.price[j] + self.cost[k] - least

    def cheapest_batching(self) -> tuple[list[int], list[int]]:
        """Return the cuts of the shortest paths, and their work at each date."""
        problem = self.problem
        cuts, work = [], [0] * len(problem.dates)
        for steps in problem.stairs:
            i = steps[0]
            while i < problem.n:
                j = self.cut[i]
                cuts.append(j)
                work[problem.date[j]] += problem.length[i]
                i = problem.after[j]
        return cuts, work

    def clock(self) -> Callable[[int], int]:
        """Return Φ(F): the weighted sum of the dates, each raised to at least F."""
        dates, up_to = self.problem.dates, [0, *self.up_to]
        terms = map(mul, reversed(self.weights), reversed(dates))
        later = list(accumulate(terms, initial=0))[::-1]

        @lru_cache(maxsize=2**16)
        def phi(free: int) -> int:
            t = bisect_right(dates, free)
            value: int = up_to[t] * free + later[t]
            return value

        return phi
