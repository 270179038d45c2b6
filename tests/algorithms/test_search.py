"""The search finds the optimum, and each of its parts keeps its own promise."""

from fractions import Fraction
from itertools import combinations
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from famsched import Instance, Job, solve, validate, weighted_bound
from famsched.algorithms.brute_force import batch_sequences
from famsched.algorithms.budget import Budget
from famsched.algorithms.search import Search
from famsched.algorithms.search.backward import cannot_beat
from famsched.algorithms.search.prices import Prices
from famsched.algorithms.search.problem import Problem
from famsched.algorithms.search.sweep import Sweep
from famsched.algorithms.staircase import complete
from famsched.examples import from_triples, kiln, random_instance, staircase_instance
from famsched.reductions import equal_size_partition, three_partition
from tests.strategies import instances


@st.composite
def staircases(draw):
    size = draw(st.integers(2, 5))
    return staircase_instance(
        draw(st.integers(0, 10**6)),
        draw(st.integers(1, 4)),
        size,
        draw(st.sampled_from([0.5, 1, 1.5, 2, 4])),
        draw(st.sampled_from([5, 20, 1000])),
        draw(st.sampled_from([None, size, size + 2])),
    )


def optimum(instance):
    result = solve(instance, "search")
    validate(instance, result.schedule)
    assert result.optimal and result.method == "search"
    assert weighted_bound(instance, result.weights) <= result.lower_bound
    return result.makespan


def changed(instance, release, processing):
    return Instance(
        Job(job.name, job.family, release(job.release), processing(job.processing))
        for job in instance.jobs
    )


def any_prices(instance, seed):
    problem, draw = Problem(instance, Budget()), Random(seed).choice
    weights = [draw([0, 0, 1, 3, 20]) for _ in problem.dates]
    weights[-1] += not any(weights)
    return Prices(problem, weights, Budget())


@settings(max_examples=200)
@given(instances())
def test_it_agrees_with_brute_force(instance):
    assert optimum(instance) == solve(instance, "brute-force").makespan


@settings(max_examples=400)
@given(staircases() | instances(max_jobs=25, latest=40, longest=15))
def test_it_agrees_with_prefix_dp(instance):
    assert optimum(instance) == solve(instance, "prefix-dp").makespan


@pytest.mark.parametrize(
    "shape",
    [(2, 60, 2), (3, 20, 1), (3, 20, 3), (5, 6, 1.5, 10**5), (9, 2, 0.6, 1000, 2)],
)
def test_other_shapes_agree_with_prefix_dp(shape):
    for seed in range(3):
        instance = staircase_instance(seed, *shape)
        assert optimum(instance) == solve(instance, "prefix-dp").makespan


@pytest.mark.parametrize(
    "shape",
    [
        (10, 8, 0.5),
        (8, 6, 1.5),
        (15, 4, 1),
        (12, 6, 2.5),
        (25, 3, 1, 1000, 4),
        (60, 2, 0.7, 1000, 2),
        (20, 4, 1, 10, 6),
    ],
)
def test_it_agrees_with_an_integer_program(shape):
    pytest.importorskip("scipy", reason="pip install scipy")
    from benchmarks.compact_model import Model, highs

    instance = staircase_instance(7, *shape)
    makespan, bound = highs(Model(instance), 60)
    assert optimum(instance) == makespan == bound


@settings(max_examples=400)
@given(staircases(), st.integers(0, 999), st.sampled_from([1, 2, 5, 10**6]))
def test_a_sweep_brackets_the_optimum_whatever_the_weights(instance, seed, width):
    prices = any_prices(instance, seed)
    problem = prices.problem
    least = solve(instance, "prefix-dp").makespan // problem.unit
    for best in least, least + 1, 3 * least:
        found = Sweep(prices, best, Budget()).run(width)
        assert found.bound <= least <= found.makespan
        if width == 10**6:
            assert found.bound == found.makespan
        if found.makespan < best:
            schedule = complete(instance, ([problem.jobs[j]] for j in found.cuts))
            assert schedule.makespan == found.makespan * problem.unit


@settings(max_examples=150)
@given(staircases(), st.integers(0, 999))
def test_a_sweep_of_a_tail_solves_that_tail(instance, seed):
    prices = any_prices(instance, seed)
    problem = prices.problem
    start = seed % problem.n
    least = solve(Instance(problem.jobs[start:]), "prefix-dp").makespan // problem.unit
    found = Sweep(prices, least + 1, Budget()).run(10**6, start)
    assert found.bound == found.makespan == least


@settings(max_examples=400)
@given(
    staircases() | instances(max_jobs=12).filter(lambda instance: instance.jobs),
    st.integers(0, 999),
)
def test_the_backward_sweep_refutes_exactly_what_is_impossible(instance, seed):
    prices = any_prices(instance, seed)
    least = solve(instance, "prefix-dp").makespan // prices.problem.unit
    assert cannot_beat(prices, least, 10**6, Budget())
    for best in least + 1, 2 * least + 1:
        assert not cannot_beat(prices, best, 10**6, Budget())
    assert not cannot_beat(prices, least, 0, Budget())


@settings(max_examples=150)
@given(staircases(), st.integers(0, 999))
def test_the_search_and_the_checker_compute_one_bound(instance, seed):
    prices = any_prices(instance, seed)
    unit = prices.problem.unit
    dates = [date * unit for date in prices.problem.dates]
    checked = weighted_bound(instance, dict(zip(dates, prices.weights, strict=True)))
    assert checked == Fraction(prices.value, prices.total) * unit


@given(instances(max_jobs=5), st.lists(st.integers(0, 4), min_size=5, max_size=5))
def test_the_checker_gives_the_least_weighted_sum_of_any_batching(instance, numbers):
    weights = {job.release: w for job, w in zip(instance.jobs, numbers, strict=False)}

    def load(batches, date):
        pairs = [
            (max(j.release for j in b), max(j.processing for j in b)) for b in batches
        ]
        return sum(min(p, max(0, r + p - date)) for r, p in pairs)

    least = min(
        sum(w * (date + load(batches, date)) for date, w in weights.items())
        for _, batches in batch_sequences(list(instance.families.values()))
    )
    assert weighted_bound(instance, weights) * sum(weights.values()) == least


@pytest.mark.parametrize("weights", [{0: -1, 5: 2}, {0: 0.5}, {10: 1}, {0.5: 1}])
def test_the_checker_refuses_weights_that_prove_nothing(weights):
    with pytest.raises(ValueError, match="weight"):
        weighted_bound(kiln(), weights)


def test_the_weights_are_in_the_instances_own_time_and_nearly_prove_it():
    instance = changed(staircase_instance(1, 20, 6, 0.5), lambda r: r / 4, Fraction)
    result = solve(instance)
    assert set(result.weights) <= {job.release for job in instance.jobs}
    assert all(type(weight) is int for weight in result.weights.values())
    assert 0.98 < weighted_bound(instance, result.weights) / result.makespan <= 1


@pytest.mark.parametrize(
    ("numbers", "excess"),
    [
        ([4, 4, 5, 4, 4, 5], 0),
        ([4, 4, 4, 4, 4, 6], 1),
        ([26, 33, 41, 27, 35, 38, 30, 31, 39], 0),
        ([6, 6, 6, 6, 6, 6, 6, 9, 9], 3),
        ([10**20 + a for a in (0, 0, 1, 0, 0, 1)], 0),
        ([10**20 + a for a in (0, 0, 0, 0, 0, 2)], 1),
    ],
)
def test_three_partition_tells_yes_from_no(numbers, excess):
    reduction = three_partition(numbers)
    assert optimum(reduction.instance) == reduction.threshold + excess


@pytest.mark.parametrize("offset", [0, 10**20])
@pytest.mark.parametrize("seed", range(6))
def test_equal_size_partition_misses_by_the_least_imbalance(seed, offset):
    numbers = [offset + a for a in Random(seed).sample(range(1, 200), 10)]
    numbers[0] += sum(numbers) % 2
    half = sum(numbers) // 2
    imbalance = min(abs(sum(group) - half) for group in combinations(numbers, 5))
    reduction = equal_size_partition(numbers)
    assert optimum(reduction.instance) == reduction.threshold + imbalance


@pytest.mark.parametrize("factor", [10**20, 10**400, Fraction(1, 21)])
def test_times_of_any_size_are_exact(factor):
    draw = Random(1).randrange
    for seed in range(4):
        instance = changed(
            staircase_instance(seed, 4, 5, longest=12),
            lambda release: release * factor + draw(3),
            lambda length: length * factor + draw(3),
        )
        assert optimum(instance) == solve(instance, "prefix-dp").makespan


def test_dates_far_apart_beside_short_jobs():
    near = staircase_instance(2, 4, 5)
    far = changed(near, lambda release: release + 10**400, int)
    instance = Instance([*far.jobs, Job("early", "F1", 0, 2000)])
    assert optimum(instance) == optimum(near) + 10**400


def test_no_jobs_and_no_lengths():
    assert optimum(Instance([])) == 0
    assert optimum(from_triples([("A", 0, 0), ("B", 0, 0)])) == 0
    assert optimum(from_triples([("A", 0, 3), ("A", 3, 0), ("B", 3, 0)])) == 3


@settings(max_examples=300)
@given(staircases() | instances(max_jobs=20).filter(lambda instance: instance.jobs))
def test_gluing_keeps_the_optimum(instance):
    problem = Problem(instance, Budget())
    least = solve(instance, "prefix-dp").makespan // problem.unit
    while (glued := problem.glued(least + 1, Budget())) is not problem:
        problem = glued
    left = zip(map(str, problem.family), problem.release, problem.length, strict=True)
    assert solve(from_triples(left), "prefix-dp").makespan == least


@pytest.mark.parametrize(
    ("make", "shape", "most"),
    [
        (staircase_instance, (20, 10, 0.5), 10**5),
        (staircase_instance, (3, 100, 1), 10**6),
        (staircase_instance, (200, 2, 0.7, 1000, 2), 10**5),
        (random_instance, (100_000, 20, 20_000, 1000), 2 * 10**5),
    ],
)
def test_pruning_keeps_the_work_small(make, shape, most):
    budget = Budget()
    run = Search(make(1, *shape), budget)
    for _ in run.stages():
        assert budget.steps < most
    assert run.bound == run.best
