"""One pass through the jobs in order of release: does each end a batch, or not?"""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import accumulate, chain
from operator import itemgetter
from typing import NamedTuple

from famsched.algorithms.budget import Budget
from famsched.search.prices import Bound
from famsched.search.problem import Batching, Stair, cut_at

# A state is (bound, free, key, cuts): its weighted bound, when its machine is free,
# its open batches, and a bit for each cut so far. A named tuple would halve the speed.
State = tuple[int, int, int, int]
BOUND, FREE, KEY = map(itemgetter, range(3))
Moves = tuple[int, int, int, int, int, int]  # `decide` names them.

RIVALS = 8  # Comparing each state with all the others would cost more than it saves.
CHUNK = 4096  # states between two looks at the clock


class Outcome(NamedTuple):
    """A `batching` that beats the best, if one turned up, and a `bound` on all."""

    batching: Batching | None
    bound: int


class Sweep:
    """A search for schedules that end before `best`.

    A state's bound is Φ of the time at which its machine is free, plus the least cost
    of the batches still to run. It counts in units of 1 / `bound.total`.
    """

    def __init__(self, bound: Bound, best: int) -> None:
        self.bound, self.best, self.budget = bound, best, bound.budget
        self.limit = (best - 1) * bound.total  # A bound above it cannot beat `best`.
        self.keys = Keys(bound.stairs)
        self.order = self._order()
        bits = self.keys.top + len(self.order) + 3 * self.limit.bit_length()
        self.state_bytes = 320 + bits // 7  # generous, with its places in lists

    def run(self, width: int) -> Outcome:
        """Decide every job, with at most `width` states at a time."""
        return next(filter(None, self.turns(width)))

    def turns(self, width: int) -> Iterator[Outcome | None]:
        """Run, with a pause after each job. Only the last turn has an outcome."""
        keys, total = self.keys, self.bound.total
        key = sum(keys.part(s, 0, 0) for s in range(len(keys.stairs)))
        states = [(self.bound.value, 0, key, 0)]
        dropped = self.best * total  # the least bound of a state that did not fit
        for turn, (s, j) in enumerate(self.order):
            if not states:
                break
            states = self.decide(s, j, 1 << turn, states)
            if len(states) > width:
                states, bound = narrow(states, width, self.budget)
                dropped = min(dropped, bound)
            yield None
        makespan, found = self.best, None
        for _, free, key, cuts in paced(states, self.budget):
            end = max(free, keys.last_date) - (key >> keys.top)
            if end < makespan:
                makespan, found = end, cuts
        batching = None if found is None else self._batching(found)
        yield Outcome(batching, min(makespan, -(-dropped // total)))

    def decide(self, s: int, j: int, mark: int, states: list[State]) -> list[State]:
        """Return the states after job j of staircase s: its batch waits, or closes."""
        r, phi, limit = self.keys.stairs[s].r, self.bound.phi, self.limit
        shift, mask = self.keys.shift[s], self.keys.mask[s]
        release, next_release = r[j], r[j + 1] if j + 1 < len(r) else self.best
        table: dict[int, Moves] = {}
        waiting, closed, floor = [], [], phi(release)
        for state in paced(states, self.budget):
            bound, free, key, cuts = state
            if free < release:
                bound, free = bound + floor - phi(free), release
                if bound > limit:
                    continue
                state = bound, free, key, cuts
            first = (key >> shift) & mask
            if first not in table:
                table[first] = self.moves(s, first, j)
            wait, close, wait_key, close_key, length, cost = table[first]
            if not wait and not wait_key:
                waiting.append(state)
            elif bound + wait <= limit:
                waiting.append((bound + wait, free, key + wait_key, cuts))
            # A batch takes every job of its family that is there when it starts.
            if free < next_release and bound + close <= limit:
                end = free + length
                bound += close + phi(end) - phi(free) - cost
                if bound <= limit:
                    closed.append((bound, end, key + close_key, cuts | mark))
        self.budget.spend(len(states) + 5 * len(table) + 5, states=len(closed))

        # States can come to dominate each other when this staircase's field is reset.
        if next_release == self.keys.last_date:
            return self.keys.undominated(closed + waiting, self.budget)
        if len(table) > 1 and len(closed) > 1:
            closed = self.keys.undominated(closed, self.budget)
        return closed + waiting

    def moves(self, s: int, i: int, j: int) -> Moves:
        """Return what waiting and closing add to a bound and a key, for jobs i to j."""
        paths, part = self.bound.paths[s], self.keys.part
        close, now = paths.closing(i, j), part(s, i, j)
        length, cost = paths.stair.p[i], close - paths.cost[j + 1]
        if j + 1 == paths.size:
            return self.limit + 1, 0, 0, -now, length, cost
        wait = paths.waiting(i, j)
        least = min(wait, close)
        wait_key, close_key = part(s, i, j + 1) - now, part(s, j + 1, j + 1) - now
        return wait - least, close - least, wait_key, close_key, length, cost

    def _order(self) -> list[tuple[int, int]]:
        """Within a date, put the close calls last, so that the states multiply late."""
        jobs = []
        for s, paths in enumerate(self.bound.paths):
            self.budget.spend(paths.size)
            i = 0
            for j, release in enumerate(paths.stair.r):
                wait = paths.waiting(i, j) if j + 1 < paths.size else self.limit
                jobs.append((release, -abs(wait - paths.closing(i, j)), s, j))
                i = j + 1 if j == paths.cut[i] else i
        return [(s, j) for r, _, s, j in sorted(jobs) if r < self.keys.last_date]

    def _batching(self, marks: int) -> Batching:
        cuts: list[list[int]] = [[] for _ in self.bound.stairs]
        for (s, j), bit in zip(self.order, reversed(f"{marks:b}"), strict=False):
            cuts[s] += [j] * int(bit)
        return cut_at(self.bound.stairs, cuts)


class Keys:
    """One integer for all the open batches of a state. A larger field is better.

    Each staircase's field has the job that begins its open batch, under a guard bit
    of 0. A batch that can only wait for the last date has no choice left, so only
    its length matters: the top field is minus the sum of those lengths. At the very
    bottom is the total length of all the open batches.
    """

    def __init__(self, stairs: list[Stair]) -> None:
        self.stairs = stairs
        self.last_date = max(stair.r[-1] for stair in stairs)
        bits = [(len(stair.r) - 1).bit_length() for stair in stairs]
        self.mask = [(1 << size) - 1 for size in bits]
        bottom = sum(stair.p[0] for stair in stairs).bit_length()
        self.open_work = (1 << bottom) - 1
        *self.shift, self.top = accumulate((b + (b > 0) for b in bits), initial=bottom)
        guards = "".join("1" + "0" * b for b in bits[::-1] if b)
        self.guards = int("0" + guards, 2) << bottom

    def part(self, s: int, i: int, j: int) -> int:
        """Return the part of a key for staircase s, if its batch is jobs i to j."""
        _, r, p = self.stairs[s]
        if r[j] == self.last_date:
            return (-p[i] << self.top) + p[i]
        return (i << self.shift[s]) + p[i]

    def undominated(self, states: list[State], budget: Budget) -> list[State]:
        """Remove states that a neighbour matches in each field and in total work."""
        states.sort(key=FREE)
        budget.check_clock()
        states.sort(key=KEY, reverse=True)  # This settles the top field.
        guards, open_work, kept = self.guards, self.open_work, []
        rivals: deque[tuple[int, int]] = deque(maxlen=RIVALS)
        for state in paced(states, budget):
            _, free, key, _ = state
            busy = free + (key & open_work)
            for rival_busy, rival_key in rivals:
                # A field that is smaller than ours borrows from its guard bit.
                if rival_busy <= busy and (rival_key - key) & guards == guards:
                    break
            else:
                kept.append(state)
                rivals.appendleft((busy, key | guards | open_work))
        return kept


def narrow(states: list[State], width: int, budget: Budget) -> tuple[list[State], int]:
    """Keep `width` of the states, and return them with the least bound of the rest.

    Half are those with the best bounds. The other half are spread over the times at
    which the machine is free, since the bound cannot see which will fit a date best.
    """
    states.sort(key=BOUND)
    kept, rest = states[: width // 2], states[width // 2 :]
    earliest, latest = min(map(FREE, rest)), max(map(FREE, rest))
    grain = (latest - earliest) // (width - len(kept)) + 1
    slots: dict[int, State] = {}
    others = []
    for state in paced(rest, budget):
        if slots.setdefault((FREE(state) - earliest) // grain, state) is not state:
            others.append(state)
    kept += slots.values()
    spare = width - len(kept)
    return kept + others[:spare], BOUND(others[spare])


def paced(states: list[State], budget: Budget) -> Iterable[State]:
    """Go through the states, and look at the clock now and then if they are many."""
    if len(states) < CHUNK:
        return states
    starts = budget.counted(range(0, len(states), CHUNK), 0)
    return chain.from_iterable(states[at : at + CHUNK] for at in starts)
