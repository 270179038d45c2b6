"""Raising the bound and shortening the schedule, by turns, until the two meet."""

from collections import deque
from collections.abc import Iterator
from itertools import chain, islice
from math import inf

from famsched.search.auction import ROUNDS, Auction, sketch
from famsched.search.prices import Bound
from famsched.search.problem import Stair, makespan, tightest_date
from famsched.search.record import Case, Record
from famsched.search.simplex import Simplex
from famsched.search.sweep import Outcome, Sweep
from famsched.search.tree import Tree

Stages = Iterator[str | None]  # None is a mere pause.
STATE_BYTES, TREE_BYTES = 10**9, 5 * 10**8  # The instance has the rest of 2 GB.
LARGE = 1000  # jobs; above this the simplex method is slow, so more is done first
HOLD_EVERY, SKETCHES, EARLY_WIDTHS = 3, 8, (8, 64)
FIRST_WIDTH, WIDENING = 16, 4
NARROW, LEAP = 1000, 32  # A narrow sweep that finds nothing is widened faster.
HEAD_START = 6e3  # steps for the sweeps, which settle most small instances
PARTS, MOST = 8, 3  # Lagging by 1/8 of the gap halves an engine's share, up to 3 times.
TRIAL = 16  # nodes in which the tree must raise its bound, or have the least share
CHEAP = 2, 7  # A cheap job costs 1/2 of a unit at most, or later 1/7.


class Search(Record):
    """The record, and the work that improves it."""

    def stages(self) -> Iterator[str]:
        """Work until the schedule is proved or memory is full, naming each stage."""
        for stage in filter(None, self._all_stages()):
            yield stage
            if self.bound == self.best:
                return

    def _all_stages(self) -> Stages:
        yield "the family rule"
        stairs = self.problem.stairs
        # The load at a date is the sum of the falls in length from there on.
        steps = (zip(r, p, [*p[1:], 0], strict=True) for _, r, p in stairs)
        falls = [(date, p - less) for date, p, less in chain.from_iterable(steps)]
        self.keep_weights(Bound(stairs, {tightest_date(falls): 1}, self.budget))
        yield "the release bound"
        yield from self._rough_start(auction := Auction(stairs), stairs)
        simplex = Simplex(self.batching, self.best, self.budget)
        for bound in simplex.bounds(stairs):
            self.keep_weights(bound)
            yield "new weights"
        root, self.guide = Bound(stairs, self.weights, self.budget), self.weights
        tails = [stairs for stairs in map(root.tails, CHEAP) if stairs != root.stairs]
        # Free time prunes nothing. It gets a price if it matters, or if most is free.
        lift = self._lift(auction) if tails else ()
        if min(root.weights) > sorted(falls)[len(falls) // 2][0]:
            yield from lift
            simplex = Simplex(self.batching, self.best, self.budget)  # to break ties
        sweeps = chain(*map(self._sweeps, tails), lift, self._sweeps(stairs))
        yield from self._by_turns(root, simplex, sweeps)

    def _rough_start(self, auction: Auction, stairs: list[Stair]) -> Stages:
        large = sum(len(stair.r) for stair in stairs) > LARGE
        for small in [sketch(stairs)] * SKETCHES if large else ():
            auction.hold(like := Bound(small, auction.weights(), self.budget))
        tried = list[Bound]()
        for step in 1, 0.5:
            if large and tried:  # With one answer in hand, there is time to haggle.
                deque(islice(auction.haggle(like, self.bound + 1), ROUNDS // 2), 0)
            tried.append(rough := Bound(stairs, auction.weights(), self.budget))
            self.keep_weights(rough)
            self.keep(auction.hold(rough, step))
            yield "an auction"
        rough = max(tried, key=lambda b: b.least)
        better = auction.haggle(rough, self.bound + 1) if large else ()
        for turn, rough in enumerate(better, 1):
            self.keep_weights(rough)
            self.keep(None if turn % HOLD_EVERY else auction.hold(rough))
            yield "new weights"
        for width in EARLY_WIDTHS[: 1 + large]:
            self._take(Sweep(rough, self.best).run(width), Case([rough.weights]))
            yield "a first sweep"

    def _lift(self, auction: Auction) -> Stages:
        """Haggle for a `guide`: weights with a lower bound, but with no free time."""
        rough = Bound(self.problem.stairs, auction.weights(), self.budget)
        rough = max(auction.haggle(rough, self.bound + 1), key=lambda b: b.least)
        self.guide = rough.weights
        self._take(Sweep(rough, self.best).run(FIRST_WIDTH), Case([rough.weights]))
        yield "a sweep with no free time"

    def _by_turns(self, root: Bound, simplex: Simplex, sweeps: Stages) -> Stages:
        """Share the steps between the sweeps and the tree."""
        budget, top, low = self.budget, Case([root.weights]), root.least
        tree, self.swept = Tree((low, 0, root.stairs, simplex, top), self), low
        sweep_steps, tree_steps, lag = 0.0, HEAD_START, 0  # The lag is the tree's.
        while sweep_steps < inf or tree.bytes < TREE_BYTES:
            began, level = budget.steps, tree.least() == low
            lag = MOST if level and tree.nodes > TRIAL else max(-MOST, min(MOST, lag))
            if tree_steps * 2**lag < sweep_steps and tree.bytes < TREE_BYTES:
                tree.grow()
                self.raise_bound(tree.least(), top)
                yield "a branch"
                tree_steps += budget.steps - began
            elif (stage := next(sweeps, "")) == "":
                sweep_steps = inf
            else:
                yield stage
                sweep_steps += budget.steps - began
                if stage:  # A sweep shows its bound only when it ends.
                    lag = PARTS * (self.swept - tree.least()) // (self.best - low)

    def _sweeps(self, tails: list[Stair]) -> Stages:
        """Sweep ever more widely, until a job that is left out turns out to matter."""
        since = None if tails is self.problem.stairs else [tail.r[0] for tail in tails]
        root, width = Bound(tails, self.weights, self.budget), FIRST_WIDTH
        weights, best, full = root.weights if since else self.guide, None, False
        while best != self.best or not full:
            if best != self.best:
                best, stairs = self.best, root.settled(self.best)
                sweep = Sweep(Bound(stairs, weights, self.budget), best)
            # A state and its two successors are in memory at once.
            widest = max(1, STATE_BYTES // (3 * sweep.state_bytes))
            width, full = min(width, widest), width >= widest
            turns = sweep.turns(width)
            while not (found := next(turns)):
                yield None
            self._take(found, Case([root.weights, weights], since=since))
            self.swept = max(self.swept, found.bound)
            yield f"a sweep of width {width:,}"
            if found.batching and makespan(found.batching) < self.best:
                return
            width *= LEAP if width < NARROW and best == self.best else WIDENING

    def _take(self, found: Outcome, proof: Case) -> None:
        """Keep what a sweep found, with any jobs that it left out (Lemma 9K)."""
        self.raise_bound(found.bound, proof)
        if not (proof.since and found.batching):
            return self.keep(found.batching)
        stairs = []
        for stair, runs in zip(self.problem.stairs, found.batching, strict=True):
            since, ends = proof.since[stair.family], dict(runs)
            cuts = (j for j, date in enumerate(stair.r) if date < since or date in ends)
            stairs.append(stair.joined(cuts))
        sweep = Sweep(Bound(stairs, self.guide, self.budget), self.best)
        for width in EARLY_WIDTHS:
            if makespan(found.batching) < self.best:
                self.keep(sweep.run(width).batching)
