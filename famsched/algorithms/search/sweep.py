"""One pass through the jobs in order of release: does each end a batch, or not?"""

from itertools import accumulate
from operator import itemgetter
from typing import NamedTuple

from famsched.algorithms.budget import Budget
from famsched.algorithms.search.prices import Prices

CHUNK = 10_000  # states between two looks at the time

# A partial schedule: its weighted bound, when the machine is free, a key for the
# batches that are still open, and a bit for each cut so far.
State = tuple[int, int, int, int]
# For one open batch: what waiting adds to the bound and to the key, the same for
# closing, and the batch's length.
Moves = tuple[int, int, int, int, int]


class Outcome(NamedTuple):
    """The `cuts` found, their `makespan`, and a `bound` on every schedule's."""

    makespan: int
    bound: int
    cuts: list[int]


class Sweep:
    """A search for schedules that end before `best`.

    A key has a field for each family, with the first job of its open batch. Above
    those is one number: the total length of the batches that wait for the last date.
    """

    def __init__(self, prices: Prices, best: int, budget: Budget) -> None:
        self.prices, self.problem = prices, prices.problem
        self.best, self.budget = best, budget
        self.phi = prices.clock()
        self.limit = (best - 1) * prices.total  # a bound above it cannot beat `best`
        self.bits = [(len(steps) - 1).bit_length() for steps in self.problem.stairs]
        self.shift = list(accumulate(self.bits, initial=0))
        self.final = self.problem.release.index(self.problem.dates[-1])

    def run(self, width: int, start: int = 0) -> Outcome:
        """Schedule the jobs from `start` on, with at most `width` states at a time.

        If no schedule turns up, the outcome has the makespan `best` and no cuts.
        """
        problem = self.problem
        states = [self.first_state(start)]
        room = self.limit - states[0][0]
        dropped = self.best * self.prices.total  # the least bound of a dropped state
        for j in range(start, self.final):
            states = self.decide(j, states, room)
            if len(states) > width:
                states.sort(key=itemgetter(0))
                dropped = min(dropped, states[width][0])
                del states[width:]
            if not states:
                break
        makespan, cuts = self.best, []
        for _, free, key, marks in states:
            end = max(free, problem.dates[-1]) + (key >> self.shift[-1])
            if end < makespan:
                makespan = end
                cuts = [j for j, bit in enumerate(f"{marks:b}"[::-1]) if bit == "1"]
                cuts += range(self.final, problem.n)
        return Outcome(makespan, min(makespan, -(-dropped // self.prices.total)), cuts)

    def decide(self, j: int, states: list[State], room: int) -> list[State]:
        """Return the states after job j, each with the earliest time for its key."""
        family, k = self.problem.family[j], self.problem.after[j]
        shift, mask = self.shift[family], (1 << self.bits[family]) - 1
        steps = self.problem.stairs[family]
        ranks = {state[2] >> shift & mask for state in states}
        table = {rank: self.moves(steps[rank], j) for rank in ranks}
        self.budget.spend(len(states))
        if all(not m[0] and not m[1] and m[2] > room for m in table.values()):
            return states  # Waiting is free, and no state can afford to close.
        waiting: list[State] = []
        closed: list[State] = []
        for at in range(0, len(states), CHUNK):
            made = len(closed)
            self.branch(j, states[at : at + CHUNK], table, waiting, closed)
            self.budget.spend(0, states=len(closed) - made)
        if self.final <= k < self.problem.n:
            return earliest(closed + waiting)
        # Otherwise two keys can only meet by closing different batches.
        return (earliest(closed) if len(table) > 1 else closed) + waiting

    def branch(
        self,
        j: int,
        states: list[State],
        table: dict[int, Moves],
        waiting: list[State],
        closed: list[State],
    ) -> None:
        """In each state, let job j's batch wait for more jobs, or close and run."""
        problem, phi, limit = self.problem, self.phi, self.limit
        family, k = problem.family[j], problem.after[j]
        shift, mask = self.shift[family], (1 << self.bits[family]) - 1
        release, price, mark = problem.release[j], self.prices.price[j], 1 << j
        next_release = problem.release[k] if k < problem.n else self.best
        for state in states:
            bound, free, key, marks = state
            if free < release:
                bound, free = bound + phi(release) - phi(free), release
                if bound > limit:
                    continue
                state = bound, free, key, marks
            wait, wait_key, close, close_key, length = table[key >> shift & mask]
            if not wait and not wait_key:
                waiting.append(state)
            elif bound + wait <= limit:
                waiting.append((bound + wait, free, key + wait_key, marks))
            # The waiting rule: a batch takes every job that is there when it starts.
            if free < next_release and bound + close <= limit:
                end = free + length
                bound += close + phi(end) - phi(free) - price * length
                if bound <= limit:
                    closed.append((bound, end, key + close_key, marks | mark))

    def moves(self, i: int, j: int) -> Moves:
        """Return the two moves at job j for the open batch that begins with job i."""
        prices, k, length = self.prices, self.problem.after[j], self.problem.length[i]
        cost, field = prices.cost_through(i, j), self.field(i, j)
        close = length * prices.price[j] + prices.cost[k] - cost
        if k == self.problem.n:
            return self.limit + 1, 0, close, -field, length  # nothing to wait for
        wait = prices.cost_through(i, k) - cost
        return wait, self.field(i, k) - field, close, self.field(k, k) - field, length

    def field(self, i: int, j: int) -> int:
        """Return the part of a key for an open batch that runs from job i to job j."""
        if j >= self.final:
            return self.problem.length[i] << self.shift[-1]
        return self.problem.rank[i] << self.shift[self.problem.family[i]]

    def first_state(self, start: int) -> State:
        """Return the state in which the jobs before `start` do not exist."""
        problem = self.problem
        free = problem.release[start]
        bound, key = self.phi(free), 0
        for i in range(start, problem.n):
            if problem.before[i] < start:
                bound, key = bound + self.prices.cost[i], key + self.field(i, i)
                self.budget.spend(0)
        return bound, free, key, 0

    def state_bytes(self) -> int:
        """Return a generous size for one state, with its places in lists."""
        bits = self.shift[-1] + self.problem.n + 3 * self.limit.bit_length()
        return 320 + bits // 7


def earliest(states: list[State]) -> list[State]:
    """Keep, of the states with one key, the one whose machine is free first."""
    kept: dict[int, State] = {}
    for state in states:
        if state[1] < kept.setdefault(state[2], state)[1]:
            kept[state[2]] = state
    return list(kept.values())
