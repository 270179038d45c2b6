"""The family rule of §4.3, and a lower bound to hold it against."""

from famsched.algorithms.staircase import staircases
from famsched.exact import Time, exact
from famsched.model import Instance, Result, Schedule


def family_rule(instance: Instance) -> Result:
    """Make each family one batch. The makespan is at most twice the optimum."""
    schedule = Schedule.in_release_order(instance.families.values())
    return Result(schedule, release_bound(instance), "family-rule")


def release_bound(instance: Instance) -> Time:
    """Return the largest sum of a date and each family's longest job from then on.

    The first and last dates give at least the two bounds of Theorem 4.3.2.
    """
    jobs = [job for steps in staircases(instance) for job in steps]
    longest: dict[str, Time] = {}
    work: Time = 0
    bound: Time = 0
    for job in sorted(jobs, key=lambda job: job.release, reverse=True):
        work += job.processing - longest.get(job.family, 0)
        longest[job.family] = job.processing
        bound = max(bound, job.release + work)
    return exact(bound)


def family_work(instance: Instance) -> Time:
    """Return the paper's P: the longest job of each family, added up."""
    families = instance.families.values()
    return exact(sum(max(job.processing for job in jobs) for jobs in families))
