"""However the search is stopped, it leaves a schedule and a true bound."""

import tracemalloc
from itertools import count, pairwise

import pytest

from famsched import solve, validate, weighted_bound
from famsched.algorithms import budget as budget_module
from famsched.algorithms.budget import Budget, OutOfTimeError
from famsched.algorithms.search import rounds, search
from famsched.examples import kiln, staircase_instance

SMALL = staircase_instance(3, 4, 7, 1.5)
HARD = staircase_instance(1, 60, 5, 1.2)


def assert_sound(instance, result):
    validate(instance, result.schedule)
    assert weighted_bound(instance, result.weights) <= result.lower_bound
    assert result.lower_bound <= result.makespan


class Stopping(Budget):
    """Raises `error` at the so-manieth look at the time."""

    def __init__(self, looks, error):
        super().__init__()
        self.looks, self.error = looks, error

    def spend(self, steps, states=0):
        self.looks -= 1
        if self.looks < 0:
            raise self.error


@pytest.mark.parametrize("error", [OutOfTimeError, KeyboardInterrupt, MemoryError])
def test_stopping_at_any_point(error):
    least = solve(SMALL, "prefix-dp").makespan
    gaps = []
    for looks in count(step=7):
        result = search(SMALL, Stopping(looks, error))
        assert_sound(SMALL, result)
        assert result.lower_bound <= least <= result.makespan
        gaps.append(result.makespan - result.lower_bound)
        if result.optimal:
            break
    assert len(set(gaps)) > 5 and gaps == sorted(gaps, reverse=True)


def test_the_time_limit_stops_a_hard_instance():
    result = solve(HARD, time_limit=0.05)
    assert_sound(HARD, result)
    assert result.method == "search" and not result.optimal


def test_a_wide_sweep_looks_at_the_time_often(monkeypatch):
    budget, seen = Budget(deadline=float("inf")), []

    def clock():
        seen.append(budget.steps)
        if budget.steps > 300_000:
            raise OutOfTimeError
        return 0

    monkeypatch.setattr(budget_module, "monotonic", clock)
    search(HARD, budget)
    assert max(b - a for a, b in pairwise(seen)) <= 4096 < seen[-1]


def test_progress_closes_in_and_ends_at_the_result():
    seen = []
    result = solve(SMALL, progress=lambda *pair: seen.append(pair))
    assert len(seen) > 2 and seen[-1] == (result.makespan, result.lower_bound)
    for (best, bound), (later_best, later_bound) in pairwise(seen):
        assert bound <= later_bound <= later_best <= best
        assert later_best - later_bound < best - bound


def test_ctrl_c_keeps_what_progress_last_showed():
    seen = []

    def interrupt(best, bound):
        seen.append((best, bound))
        if len(seen) == 5:
            raise KeyboardInterrupt

    result = solve(HARD, progress=interrupt)
    assert_sound(HARD, result)
    assert (result.makespan, result.lower_bound) == seen[4]


def test_at_the_memory_cap_it_returns_what_it_has(monkeypatch):
    monkeypatch.setattr(rounds, "MAX_BYTES", 100_000)
    monkeypatch.setattr(rounds, "MOST_MOVES", 3)
    tracemalloc.start()
    try:
        result = solve(HARD)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert_sound(HARD, result)
    assert not result.optimal and peak < 4_000_000


def test_without_a_limit_every_run_is_the_same():
    instance, budgets = staircase_instance(5, 10, 8), [Budget(), Budget()]
    first, second = (search(instance, budget) for budget in budgets)
    assert first == second and first.weights == second.weights
    assert budgets[0] == budgets[1]


def test_auto_is_the_search():
    assert solve(kiln()) == solve(kiln(), "search")
