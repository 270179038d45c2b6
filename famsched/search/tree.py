"""Branching on single cuts, with fresh weights in each case (Theorem 9H)."""

from collections import defaultdict
from heapq import heappop, heappush

from famsched.search.prices import Bound
from famsched.search.problem import Stair
from famsched.search.record import Case, Record
from famsched.search.simplex import SMALLEST_PIVOT, Simplex
from famsched.search.sweep import Sweep

SWEEP_EVERY, SWEEP_WIDTH = 8, 8  # Now and then a node looks for a better schedule.
# An open case: its bound and its age put the lowest first, and of those the newest.
Node = tuple[int, int, list[Stair], Simplex, Case]


class Tree:
    """Some `open` node has a batching that beats the record, if there is any."""

    def __init__(self, root: Node, record: Record) -> None:
        self.open, self.record, self.nodes, self.bytes = [root], record, 0, 0

    def least(self) -> int:
        """Return a bound on the schedules that beat the record."""
        return self.open[0][0] if self.open else self.record.best

    def grow(self) -> None:
        """Bound the lowest node and settle its cuts. Then close it, or branch."""
        least, _, stairs, simplex, case = heappop(self.open)
        record, self.nodes = self.record, self.nodes + 1
        for bound in simplex.bounds(stairs):
            if bound.least >= record.best:
                break
        case.weights.append(bound.weights)
        undecided = self._round(simplex) if bound.least < record.best else set()
        if bound.least >= record.best:
            return
        stairs = bound.settled(record.best)
        # The latest cut on which the mixture is undecided: time is dearest there.
        jobs = ((s, f, r) for s, (f, dates, _) in enumerate(stairs) for r in dates[:-1])
        choices = [((f, r) in undecided, r, s) for s, f, r in jobs]
        if not choices or self.nodes % SWEEP_EVERY == 0:
            guide = Bound(stairs, bound.weights, bound.budget)
            found = Sweep(guide, record.best).run(SWEEP_WIDTH)
            record.keep(found.batching)
            if found.bound >= record.best:
                return
        _, release, s = max(choices)
        stair, least = stairs[s], max(least, bound.least)
        case.branch = stair.family, release
        joined = stair.joined(j for j, date in enumerate(stair.r) if date != release)
        for side, pieces in ("joined", [joined]), ("cut", stair.parted([release])):
            cut, case.cases[side] = side == "cut", Case([])
            smaller = [*stairs[:s], *pieces, *stairs[s + 1 :]]
            twin, age = simplex.branch(*case.branch, cut), -2 * self.nodes - cut
            heappush(self.open, (least, age, smaller, twin, case.cases[side]))
        # Generous: the two cases, their staircases and their programs' inverses.
        self.bytes += 4000 + 400 * len(stairs) + 70 * len(simplex.dates) ** 2

    def _round(self, simplex: Simplex) -> set[tuple[int, int]]:
        """Try each family's largest share as a schedule. Return the cuts in doubt."""
        batching = self.record.batching.copy()
        shares = defaultdict[tuple[int, int], float](float)
        for share, (family, runs, *_) in sorted(simplex.mixture(), key=lambda x: x[0]):
            batching[family] = runs
            for release, _ in runs if share < 1 else ():
                shares[family, release] += share
        self.record.keep(batching)
        return {c for c, x in shares.items() if SMALLEST_PIVOT < x < 1 - SMALLEST_PIVOT}
