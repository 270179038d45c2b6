"""The approximation schemes of §4.4: round, solve exactly, and keep the batches."""

from fractions import Fraction

from famsched.algorithms.budget import Budget, TooLargeError
from famsched.algorithms.family_rule import family_work, release_bound
from famsched.algorithms.load_dp import load_dp
from famsched.exact import Number, Time, as_text, exact, positive
from famsched.model import Instance, Job, Result, Schedule


def round_releases(instance: Instance, epsilon: Number) -> tuple[Instance, Time]:
    """Round each release date down to a multiple of δ = ε r_max / 2 (Lemma 4.4.1).

    Return the rounded instance, which has at most 1 + 2/ε dates, and δ.
    """
    latest = max((job.release for job in instance.jobs), default=0)
    delta = exact(Fraction(positive(epsilon, "epsilon") * latest, 2))
    if delta == 0:
        return instance, delta
    return Instance(
        Job(job.name, job.family, job.release // delta * delta, job.processing)
        for job in instance.jobs
    ), delta


def scale(instance: Instance, epsilon: Number) -> tuple[Instance, Time]:
    """Count every time in whole units of ν = ε P / (n + 1), rounding down.

    Return the scaled instance and ν. If P = 0 there is nothing to scale, and ν = 0.
    """
    share = Fraction(positive(epsilon, "epsilon"), len(instance.jobs) + 1)
    nu = exact(share * family_work(instance))
    if nu == 0:
        return instance, nu
    return Instance(
        Job(job.name, job.family, job.release // nu, job.processing // nu)
        for job in instance.jobs
    ), nu


def same_batches(instance: Instance, rounded: Schedule) -> Schedule:
    """Run the batches of a rounded schedule with the true times of `instance`."""
    return Schedule.in_release_order(
        [instance[job.name] for job in batch.jobs] for batch in rounded.batches
    )


def scale_and_solve(instance: Instance, epsilon: Time, budget: Budget) -> Result:
    """The FPTAS itself: scale, solve exactly, and keep the batches."""
    scaled, nu = scale(instance, epsilon)
    inner = load_dp(scaled, budget)
    bound = max(exact(nu * inner.lower_bound), release_bound(instance))
    return Result(same_batches(instance, inner.schedule), bound, "fptas")


def fptas(instance: Instance, epsilon: Number) -> Result:
    """Return a schedule within 1 + ε of the optimum (§4.4).

    The time is polynomial in n and 1/ε when the number of release dates is fixed.
    """
    return scale_and_solve(instance, positive(epsilon, "epsilon"), Budget())


def ptas(instance: Instance, epsilon: Number, budget: Budget | None = None) -> Result:
    """Return a schedule within 1 + ε of the optimum, in polynomial time for fixed ε."""
    epsilon = positive(epsilon, "epsilon")
    rounded, _ = round_releases(instance, epsilon)
    try:
        inner = scale_and_solve(rounded, Fraction(epsilon, 2), budget or Budget())
    except TooLargeError as error:
        raise TooLargeError(
            f"ptas at epsilon {as_text(epsilon)} is too large: {error}, "
            "or a larger epsilon"
        ) from None
    bound = max(inner.lower_bound, release_bound(instance))
    return Result(same_batches(instance, inner.schedule), bound, "ptas")
