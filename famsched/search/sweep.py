"""One pass through the jobs in order of release: does each end a batch, or not?"""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import accumulate, chain, takewhile
from operator import itemgetter
from typing import NamedTuple

from famsched.algorithms.budget import Budget
from famsched.search.endings import best_ending, extended
from famsched.search.prices import Bound
from famsched.search.problem import Batching, Stair, cut_at

# A state is (bound, free, key, cuts, rest): Φ(free) + rest, when its machine is free,
# its open batches, a bit for each cut so far, and the least cost of what is left to
# run. A named tuple would halve the speed.
State = tuple[int, ...]
BOUND, FREE, KEY = map(itemgetter, range(3))
Moves = tuple[int, int, int, int, int, int]  # `decide` names them.

RIVALS = 8  # Comparing each state with all the others would cost more than it saves.
FINE = 2**24  # A smaller part of a cost than 1 / FINE is only rounding in the weights.
CHUNK = 4096  # states between two looks at the clock


class Outcome(NamedTuple):
    """A `batching` that beats the best, if one turned up, and a `bound` on all."""

    batching: Batching | None
    bound: int


class Sweep:
    """A search for schedules that end before `best`. Its bounds are scaled by Ω."""

    def __init__(self, bound: Bound, best: int) -> None:
        self.bound, self.best, self.budget = bound, best, bound.budget
        self.limit = (best - 1) * bound.total  # A bound above it cannot beat `best`.
        self.keys = Keys(bound.stairs)
        self.order = self._order()
        bits = self.keys.top + len(self.order) + 4 * self.limit.bit_length()
        self.state_bytes = 360 + bits // 7  # generous, with its places in lists

    def run(self, width: int) -> Outcome:
        """Decide every job, with at most `width` states at a time."""
        return next(filter(None, self.turns(width)))

    def turns(self, width: int) -> Iterator[Outcome | None]:
        """Run, with a pause after each job. Only the last turn has an outcome."""
        keys, total = self.keys, self.bound.total
        key = sum(keys.part(s, 0, 0) for s in range(len(keys.stairs)))
        states: list[State] = [(self.bound.value, 0, key, 0, self.bound.cost)]
        dropped = self.best * total  # the least bound of a state that did not fit
        endings, stop = [(0, keys.last_date, 0)], len(self.order)
        backwards = (keys.stairs[s] for s, _, _ in reversed(self.order))
        late = takewhile(lambda stair: stair.r[1:] == [keys.last_date], backwards)
        for turn, (s, j, aim) in enumerate(self.order):
            while turn < stop and len(endings) < len(states) and (x := next(late, ())):
                endings, stop = extended(endings, x, self.budget), stop - 1
            if turn == stop or not (states := self.decide(s, j, 1 << turn, states)):
                break
            if len(states) > width:
                states, bound = narrow(states, width, self.budget, aim, total // FINE)
                dropped = min(dropped, bound)
            yield None
        makespan, cuts = self.best, 0
        for _, free, key, so_far, _ in paced(states, self.budget):
            end, rest = best_ending(endings, free)
            if (end := end - (key >> keys.top)) < makespan:
                makespan, cuts = end, so_far | rest << stop
        batching = self._batching(cuts) if makespan < self.best else None
        yield Outcome(batching, min(makespan, -(-dropped // total)))

    def decide(self, s: int, j: int, mark: int, states: list[State]) -> list[State]:
        """Return the states after job j of staircase s: its batch waits, or closes."""
        r, phi, limit = self.keys.stairs[s].r, self.bound.phi, self.limit
        shift, mask = self.keys.shift[s], self.keys.mask[s]
        release, next_release = r[j], r[j + 1] if j + 1 < len(r) else self.best
        table: dict[int, Moves] = {}
        waiting, closed, floor = list[State](), list[State](), phi(release)
        for state in paced(states, self.budget):
            bound, free, key, cuts, rest = state
            if free < release:
                bound, free = floor + rest, release
                if bound > limit:
                    continue
                state = bound, free, key, cuts, rest
            first = (key >> shift) & mask
            if first not in table:
                table[first] = self.moves(s, first, j)
            wait, most, wait_key, close_key, length, paid = table[first]
            if not wait and not wait_key:
                waiting.append(state)
            elif bound + wait <= limit:
                waiting.append((bound + wait, free, key + wait_key, cuts, rest + wait))
            # A batch takes every job of its family that is there when it starts.
            if free < next_release and bound <= most:
                end, rest = free + length, rest - paid
                if (bound := phi(end) + rest) <= limit:
                    closed.append((bound, end, key + close_key, cuts | mark, rest))
        self.budget.spend(len(states) + 5 * len(table) + 5, states=len(closed))

        # States can come to dominate each other when this staircase's field is reset.
        if next_release == self.keys.last_date:
            return self.keys.undominated(closed + waiting, self.budget)
        if len(table) > 1 and len(closed) > 1:
            closed = self.keys.undominated(closed, self.budget)
        return closed + waiting

    def moves(self, s: int, i: int, j: int) -> Moves:
        """Return what waiting and closing do to a state whose batch is jobs i to j."""
        paths, part = self.bound.paths[s], self.keys.part
        close, now, length = paths.closing(i, j), part(s, i, j), paths.stair.p[i]
        if j + 1 == paths.size:
            return self.limit + 1, self.limit, 0, -now, length, close
        least = min(wait := paths.waiting(i, j), close)
        most, paid = self.limit - (close - least), least - paths.cost[j + 1]
        wait_key, close_key = part(s, i, j + 1) - now, part(s, j + 1, j + 1) - now
        return wait - least, most, wait_key, close_key, length, paid

    def _order(self) -> list[tuple[int, int, int]]:
        """Within a date, put the close calls last, so that the states multiply late.

        A job's aim is the next date, less half of the batches still to decide by then.
        """
        jobs, aim, noise = [], self.keys.last_date, 1 + self.bound.cost // FINE
        for s, paths in enumerate(self.bound.paths):
            self.budget.spend(paths.size)
            i, (_, r, p) = 0, paths.stair
            for j in range(paths.size - (r[-1] == aim)):
                wait = paths.waiting(i, j) if j + 1 < paths.size else self.limit
                margin = abs(wait - paths.closing(i, j)) // noise
                jobs.append((r[j], -margin, -p[i], s, j, p[i]))
                i = j + 1 if j == paths.cut[i] else i
        order, date = [], aim
        for release, *_, s, j, length in sorted(jobs, reverse=True):
            aim, date = (date if release < date else aim), release
            order.append((s, j, aim))
            aim -= length // 2
        return order[::-1]

    def _batching(self, marks: int) -> Batching:
        cuts: list[list[int]] = [[] for _ in self.bound.stairs]
        for (s, j, _), bit in zip(self.order, reversed(f"{marks:b}"), strict=False):
            cuts[s] += [j] * int(bit)
        return cut_at(self.bound.stairs, cuts)


class Keys:
    """One integer for all the open batches of a state. A larger field is better.

    A staircase's field has the job that begins its open batch, under a guard bit of 0.
    Of batches that can only wait for the last date, only the total length matters: the
    top field is minus that. The bottom one is the total length of all open batches.
    """

    def __init__(self, stairs: list[Stair]) -> None:
        self.stairs, self.last_date = stairs, max(stair.r[-1] for stair in stairs)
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
            _, free, key, _, _ = state
            busy = free + (key & open_work)
            for rival_busy, rival_key in rivals:
                # A field that is smaller than ours borrows from its guard bit.
                if rival_busy <= busy and (rival_key - key) & guards == guards:
                    break
            else:
                kept.append(state)
                rivals.appendleft((busy, key | guards | open_work))
        return kept


def narrow(
    states: list[State], width: int, budget: Budget, aim: int = 0, pull: int = 0
) -> tuple[list[State], int]:
    """Keep `width` of the states, and return them with the least bound of the rest.

    Half have the best bounds, with a `pull` to the `aim` that breaks ties. The others
    are spread over the machine's free times: a bound cannot see what will fit a date.
    """
    states.sort(key=lambda state: state[0] + pull * abs(state[1] - aim))
    kept, rest = states[: width // 2], states[width // 2 :]
    first = min(map(FREE, rest))
    grain = (max(map(FREE, rest)) - first) // (width - len(kept)) + 1
    slots, every = dict[int, State](), paced(rest, budget)
    others = [s for s in every if slots.setdefault((s[1] - first) // grain, s) is not s]
    spare = width - len(kept) - len(slots)
    return [*kept, *slots.values(), *others[:spare]], min(map(BOUND, others[spare:]))


def paced(states: list[State], budget: Budget) -> Iterable[State]:
    """Go through the states, and look at the clock now and then if they are many."""
    if len(states) < CHUNK:
        return states
    starts = budget.counted(range(0, len(states), CHUNK), 0)
    return chain.from_iterable(states[at : at + CHUNK] for at in starts)
