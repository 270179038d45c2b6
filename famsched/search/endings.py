"""The last decisions of a sweep, made once for all its states (Lemma 9L)."""

from bisect import bisect_left

from famsched.algorithms.budget import Budget
from famsched.search.problem import Stair

Ending = tuple[int, int, int]  # (a, b, cuts): begun at F, it is over at max(F + a, b).


def extended(endings: list[Ending], stair: Stair, budget: Budget) -> list[Ending]:
    """Put either choice for a staircase first, and keep the undominated."""
    _, (r, _), (p, q) = stair
    both, kept = list[Ending](), list[Ending]()
    for a, b, cuts in budget.counted(endings):
        cut = a + p + q, max(b + q, r + a + p + q), 2 * cuts + 1
        both += (a + p, b + p, 2 * cuts), cut
    for ending in budget.counted(sorted(both), 0):
        if not kept or ending[1] < kept[-1][1]:
            kept.append(ending)
    return kept


def best_ending(endings: list[Ending], free: int) -> tuple[int, int]:
    """Return the earliest finish, and its cuts: it is where `free` + a passes b."""
    at = bisect_left(endings, -free, key=lambda ending: ending[0] - ending[1])
    near = endings[max(0, at - 1) : at + 1]
    return min((max(free + a, b), cuts) for a, b, cuts in near)
