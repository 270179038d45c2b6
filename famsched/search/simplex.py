"""The best weights, from a small linear program in floats. It only ever proposes.

Each family takes a mixture of batchings, and the duals of the rows R_t + S_t <= C
are the weights. A date gets a row only when it breaks that. One batching of each
family is its *key*, and any others are in the basis as differences from the key.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from copy import copy
from math import fsum  # Unlike sum, it rounds alike in every version of Python.
from operator import mul
from typing import NamedTuple

from famsched.algorithms.budget import Budget
from famsched.search.prices import FULL_PRICE, Bound
from famsched.search.problem import Batching, Run, Stair

NOISE, SMALLEST_PIVOT = 1e-10, 1e-7
PENALTY = 1.5  # on a column that must leave; more than any column can gain
MOST_PASSES, MOST_OFFERS = 100, 50  # Rounding errors must not keep it going for ever.
NOBODY = -1


class Column(NamedTuple):
    """A family's `runs`. Or nobody's: then it is C, or the slack of a `date`."""

    family: int
    runs: list[Run]
    cost: float = 0.0
    date: int | None = None


class Simplex:
    """The `basis` has the `values`. Its first column, C - `best`, never leaves."""

    def __init__(self, batching: Batching, best: int, budget: Budget) -> None:
        self.keys = [Column(family, runs) for family, runs in enumerate(batching)]
        work = sum(p for runs in batching for _, p in runs)
        self.since = best - 100 * work  # Earlier dates would only cost precision.
        self.first = max(min(runs[0][0] for runs in batching), self.since)
        self.best, self.scale, self.budget = best, best - self.first, budget
        self.dates, self.basis = [self.first], [Column(NOBODY, [], 1.0)]
        self.values, self.inverse = [work / self.scale - 1], [[-1.0]]
        self._add_rows()

    def bounds(self, stairs: list[Stair]) -> Iterator[Bound]:
        """Take in broken rows and cheap batchings, and yield the bound each time."""
        self._enter([])
        for _ in range(MOST_PASSES):
            unit = fsum(map(abs, self.duals)) / FULL_PRICE
            weights = {d: round(y / unit) for d, y in zip(self.dates, self.duals)}
            yield (bound := Bound(stairs, weights, self.budget))
            cheapest = enumerate(bound.batching())
            offers = [Column(f, new) for f, new in cheapest if new != self.keys[f].runs]
            lots = range(0, len(offers), MOST_OFFERS)
            pivots = sum(self._enter(offers[at : at + MOST_OFFERS]) for at in lots)
            if self._add_rows():
                self._enter(offers[-MOST_OFFERS:])
            elif not pivots:
                return

    def mixture(self) -> list[tuple[float, Column]]:
        """Return every batching in use, after its share of its family."""
        shares = [1.0] * len(self.keys)
        mixed = [(x, c) for x, c in zip(self.values, self.basis) if c.family != NOBODY]
        for share, column in mixed:
            shares[column.family] -= share
        return [*zip(shares, self.keys), *mixed]

    def branch(self, family: int, release: int, cut: bool) -> "Simplex":
        """Return a copy with a penalty for disagreeing on a cut, and no slack rows."""

        def judged(column: Column) -> Column:
            wrong = column.family == family and cut != (release in dict(column.runs))
            return column._replace(cost=PENALTY) if wrong else column

        slack = {column.date for column in self.basis} - {None}
        rows = [t for t, date in enumerate(self.dates) if date not in slack]
        kept = [b for b, column in enumerate(self.basis) if column.date is None]
        twin = copy(self)
        twin.keys, twin.dates = [*map(judged, self.keys)], [self.dates[t] for t in rows]
        twin.basis = [judged(self.basis[b]) for b in kept]
        twin.values = [self.values[b] for b in kept]
        twin.inverse = [[self.inverse[b][t] for t in rows] for b in kept]
        return twin

    def _entries(self, column: Column, dates: list[int]) -> list[float]:
        """Return what the column adds to the rows, beyond what its key does."""
        if column.family == NOBODY:
            return [float(date == column.date) for date in dates]
        own, key, scale = column.runs, self.keys[column.family].runs, self.scale
        after = [0.0] * len(dates)
        for r, p in sorted({*own} ^ {*key}):  # A set's order varies by platform.
            unit, end = scale if (r, p) in own else -scale, r + p
            whole = p / unit
            after = [
                x + whole if date <= r else x + (end - date) / unit if date < end else x
                for x, date in zip(after, dates)
            ]
        return after

    def _cost(self, column: Column) -> float:
        family, _, cost, _ = column
        return cost if family == NOBODY else cost - self.keys[family].cost

    def _enter(self, lot: list[Column]) -> int:
        """Pivot on slacks and the `lot` until none lowers C, and count the pivots."""
        dates, self.duals = self.dates, [0.0] * len(self.dates)
        for cost, row in zip(map(self._cost, self.basis), self.inverse):
            self.duals = _less(self.duals, cost, row) if cost else self.duals
        offers = {c.family: (c, self._entries(c, dates), self._cost(c)) for c in lot}
        self.budget.spend(4 * len(offers))
        for pivots in range(4 * (len(offers) + len(dates))):
            if (change := min(duals := self.duals)) < -NOISE:
                column = Column(NOBODY, [], 0.0, dates[duals.index(change)])
                entries = self._entries(column, dates)
            elif offers:
                costs = [c + fsum(map(mul, duals, e)) for _, e, c in offers.values()]
                change, family = min(zip(costs, offers))
                column, entries, _ = offers.pop(family)
            if change >= -NOISE:
                return pivots
            ousted = self._pivot(column, entries, change)
            offers.pop(ousted, None)  # Its entries are out of date.
        return 1

    def _pivot(self, column: Column, entries: list[float], change: float) -> int:
        """Use all that can be of the column. Return the family whose key it ousts."""
        basis, values, inverse, limits = self.basis, self.values, self.inverse, []
        self.budget.spend(12 + len(basis) ** 2 // 16)
        rates = [fsum(map(mul, row, entries)) for row in inverse]
        shares, falls = {column.family: 1.0}, {column.family: 1.0}  # of the keys
        for b in range(1, len(basis)):
            family = basis[b].family
            shares[family] = shares.get(family, 1.0) - values[b]
            falls[family] = falls.get(family, 0.0) - rates[b]
            if rates[b] > SMALLEST_PIVOT:
                limits.append((values[b] / rates[b], b, NOBODY))
        for family, fall in falls.items():
            if family != NOBODY and fall > SMALLEST_PIVOT:
                limits.append((shares[family] / fall, 0, family))
        if not limits:
            return NOBODY
        step, leaving, ousted = min(limits)
        self.values = _less(values, max(step, 0), rates)
        if ousted != NOBODY:
            mates = [b for b, other in enumerate(basis) if other.family == ousted]
            self.keys[ousted] = basis[mates[0]] if mates else column
            if not mates:
                return ousted
            # The old key takes its mate's place, and leaves from there.
            leaving, rows = mates[0], zip(*(inverse[b] for b in mates))
            inverse[leaving] = [-fsum(row) for row in rows]
            rates[leaving] = falls[ousted]
        pivot = [entry / rates[leaving] for entry in inverse[leaving]]
        for b, rate in enumerate(rates):
            inverse[b] = _less(inverse[b], rate, pivot) if rate else inverse[b]
        self.duals = _less(self.duals, change, pivot)
        basis[leaving], self.values[leaving], inverse[leaving] = column, step, pivot
        return ousted

    def _add_rows(self) -> bool:
        """Add the most broken row of each stretch. Late stretches are the shortest."""
        turns, work = defaultdict[int, float](float), 0.0
        for share, column in self.mixture():
            for r, p in column.runs:
                if r >= self.since:
                    turns[r] -= share
                    turns[r + p] += share
                    work += share * (p / self.scale)
        self.budget.spend(len(turns))
        slope, now, excess = 1.0, self.first, work - 1 - self.values[0]
        rows, worst = sorted(self.dates), dict[int, tuple[float, int]]()
        for time in sorted(turns):
            excess += slope * ((time - now) / self.scale)
            slope, now = slope + turns[time], time
            if excess > 10 * NOISE and turns[time] < -NOISE and time not in rows:
                part = bisect_left(rows, time) - ((self.best - time) ** 2).bit_length()
                worst[part] = max(worst.get(part, (0, 0)), (excess, time))
        new = [date for _, date in worst.values()]
        columns = [self._entries(column, new) for column in self.basis[1:] if new]
        for (excess, date), *entries in zip(worst.values(), *columns):
            row = [fsum(map(mul, [-1, *entries], c)) for c in zip(*self.inverse)]
            self.inverse = [*([*old, 0.0] for old in self.inverse), [*row, -1.0]]
            self.dates.append(date)
            self.basis.append(Column(NOBODY, [], PENALTY, date))
            self.values.append(excess)
        return bool(worst)


def _less(vector: list[float], times: float, other: list[float]) -> list[float]:
    return [a - times * b for a, b in zip(vector, other)]
