"""The exchange argument of Lemma 2.1, one step at a time."""

from collections.abc import Iterator
from itertools import combinations

from famsched.model import Job, Schedule


def exchange(schedule: Schedule) -> tuple[Job, Schedule] | None:
    """Move one job to a later batch of its family that is at least as long.

    Return the job and the new schedule, or None if no job can move.
    """
    batches = schedule.batches
    for early, late in combinations(range(len(batches)), 2):
        if batches[early].family != batches[late].family:
            continue
        for job in batches[early].jobs:
            if job.processing <= batches[late].processing:
                groups = [list(batch.jobs) for batch in batches]
                groups[early].remove(job)
                groups[late].append(job)
                return job, Schedule.from_sequence(groups)
    return None


def exchanges(schedule: Schedule) -> Iterator[tuple[Job, Schedule]]:
    """Yield each job moved, with the schedule after it, until none can move."""
    while step := exchange(schedule):
        yield step
        schedule = step[1]
