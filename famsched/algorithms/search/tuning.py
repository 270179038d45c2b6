"""Finding good weights. Floats do no harm here, as all weights give a true bound."""

from itertools import pairwise

from famsched.algorithms.search.problem import Problem

FULL_PRICE = 2**40
TINY = 1e-30  # keeps a share of the horizon from vanishing


class Tuner:
    """A market for the machine's time, with a price from 0 to 1 for each date.

    The price of the stretch from one date to the next rises if the cheapest batches
    ask for more time than it holds, and falls if they ask for less.
    """

    def __init__(self, problem: Problem, family_work: int) -> None:
        self.last = problem.dates[-1]
        origin = problem.dates[0] - family_work
        self.horizon = self.last - origin
        # Few distinct prices at first, since that keeps the shortest paths quick.
        levels = [1 + 64 * (date - origin) // self.horizon for date in problem.dates]
        self.prices = [level * level / 65**2 for level in levels]
        self.supply = [(b - a) / self.horizon for a, b in pairwise(problem.dates)]
        self.demand: list[float] = []

    def weights(self) -> list[int]:
        """Return the rise in price at each date, as a whole number."""
        whole = [int(price * FULL_PRICE) + 1 for price in self.prices]
        return [b - a for a, b in pairwise([0, *whole])]

    def adjust(self, work: list[int], step: float, bound: int, gap: int) -> None:
        """Move the prices, given the `work` that they drew to each date.

        The last stretch ends at `bound`. While a `gap` remains, low prices get a
        small lift, since a price near zero prunes nothing.
        """
        horizon = self.horizon
        # Families switch all at once, so the demand is averaged over time.
        demand = [amount / horizon for amount in work]
        pairs = zip(self.demand or demand, demand, strict=True)
        self.demand = [(old + new) / 2 for old, new in pairs]
        supply = [*self.supply, (bound - self.last) / horizon]
        lift = gap / horizon / 2

        # Prices must not fall as time goes on, so stretches that would are pooled.
        pools: list[tuple[float, float, int]] = []
        for price, wanted, held in zip(self.prices, self.demand, supply, strict=True):
            bottom, size = (held + TINY) / price, 1
            top = held + step * (wanted - held + lift * bottom) + TINY
            while pools and pools[-1][0] * bottom >= top * pools[-1][1]:
                a, b, more = pools.pop()
                top, bottom, size = top + a, bottom + b, size + more
            pools.append((top, bottom, size))

        highest = min(top / bottom, 1 + 3 * step)
        self.prices = []
        for top, bottom, size in pools:
            self.prices += [min(1, top / bottom / highest) + TINY] * size
        self.prices[-1] = 1

    def focus(self, t: int) -> None:
        """Put nearly all of the weight on date number t."""
        early = [price / 100 + TINY for price in self.prices[:t]]
        self.prices = early + [1.0] * (len(self.prices) - t)
