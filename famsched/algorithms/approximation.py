"""The approximation schemes (Chapter 8): round, solve exactly, and keep the batches."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial

from famsched.algorithms.budget import Budget, TooLargeError
from famsched.algorithms.family_rule import family_work, release_bound
from famsched.algorithms.load_dp import load_dp
from famsched.exact import Number, Time, as_text, exact, positive
from famsched.model import Instance, Job, Result, Schedule

Solver = Callable[[Instance], Result]


def round_releases(instance: Instance, epsilon: Number) -> tuple[Instance, Time]:
    """Round each release date down to a multiple of δ = ε r_max / 2 (Lemma 8A).

    Return the rounded instance, which has at most 1 + 2/ε dates, and δ. O(n).

    >>> rounded, δ = round_releases(Instance([Job("a", "F", 9, 1)]), "4/9")
    >>> rounded["a"].release, δ
    (8, 2)
    """
    ε = Fraction(positive(epsilon, "epsilon"))
    r_max = max((job.release for job in instance.jobs), default=0)
    δ = exact(ε * r_max / 2)
    if δ == 0:
        return instance, δ
    jobs = (replace(job, release=job.release // δ * δ) for job in instance.jobs)
    return Instance(jobs), δ


def scale(instance: Instance, epsilon: Number) -> tuple[Instance, Time]:
    """Count every time in whole units of ν = ε P / (n + 1), rounding down.

    Return the scaled instance and ν. If P = 0 there is nothing to scale, and ν = 0.
    """
    ε = Fraction(positive(epsilon, "epsilon"))
    n, P = len(instance.jobs), family_work(instance)
    ν = exact(ε * P / (n + 1))
    if ν == 0:
        return instance, ν
    return Instance(
        Job(job.name, job.family, job.release // ν, job.processing // ν)
        for job in instance.jobs
    ), ν


def same_batches(instance: Instance, rounded: Schedule) -> Schedule:
    """Run the batches of a rounded schedule with the true times of `instance`."""
    return Schedule.in_release_order(
        [instance[job.name] for job in batch.jobs] for batch in rounded.batches
    )


def one_rounding(instance: Instance, ε: Time, solve_exactly: Solver) -> Result:
    """Theorem 8B: the scaled optimum's batches, and its value ν C* as a bound."""
    scaled, ν = scale(instance, ε)
    best = solve_exactly(scaled)
    schedule = same_batches(instance, best.schedule)
    return Result(schedule, exact(ν * best.makespan), "fptas")


def two_roundings(instance: Instance, ε: Time, solve_exactly: Solver) -> Result:
    """Theorem 8C: round the dates, and give the other half of ε to Theorem 8B."""
    rounded, _ = round_releases(instance, ε)
    inner = one_rounding(rounded, Fraction(ε, 2), solve_exactly)
    return Result(same_batches(instance, inner.schedule), inner.lower_bound, "ptas")


def _sharpened(instance: Instance, result: Result) -> Result:
    return replace(result, lower_bound=max(result.lower_bound, release_bound(instance)))


def scale_and_solve(instance: Instance, epsilon: Time, budget: Budget) -> Result:
    """Run the FPTAS within a budget."""
    solver = partial(load_dp, budget=budget)
    return _sharpened(instance, one_rounding(instance, epsilon, solver))


def fptas(instance: Instance, epsilon: Number) -> Result:
    """Return a schedule within 1 + ε of the optimum (Theorem 8B).

    For a fixed number k of release dates, it takes O(m (n/ε)^(k-1)) time after sorting.

    >>> from famsched_book.examples import kiln
    >>> fptas(kiln(), 0.5).makespan
    17
    """
    return scale_and_solve(instance, positive(epsilon, "epsilon"), Budget())


def ptas(instance: Instance, epsilon: Number, budget: Budget | None = None) -> Result:
    """Return a schedule within 1 + ε of the optimum, in n^O(1/ε) time (Theorem 8C).

    >>> from famsched_book.examples import kiln
    >>> ptas(kiln(), 0.5).makespan
    17
    """
    ε = positive(epsilon, "epsilon")
    try:
        result = two_roundings(instance, ε, partial(load_dp, budget=budget))
    except TooLargeError as error:
        fault = f"ptas at epsilon {as_text(ε)} is too large: {error}"
        raise TooLargeError(f"{fault}, or a larger epsilon") from None
    return _sharpened(instance, result)
