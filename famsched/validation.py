"""The rules of the problem, checked without any of the algorithms' logic."""

from collections import Counter
from collections.abc import Iterator, Sequence
from operator import attrgetter

from famsched.exact import as_text
from famsched.model import Batch, Instance, Schedule

FIELDS = attrgetter("name", "family", "release", "processing")  # quick to hash


class InfeasibleError(ValueError):
    """A schedule breaks the rules of the problem. The message says which."""


def validate(instance: Instance, schedule: Schedule) -> None:
    """Raise :class:`InfeasibleError` unless `schedule` is feasible for `instance`.

    Every job must be in exactly one batch. A batch holds one family, starts when
    all its jobs are released and the machine is free, and lasts as long as its
    longest job.
    """
    found = list(violations(instance, schedule))
    if found:
        more = f"; and {len(found) - 5} more" if len(found) > 5 else ""
        raise InfeasibleError("; ".join(found[:5]) + more)


def violations(
    instance: Instance, schedule: Schedule, labels: Sequence[str] | None = None
) -> Iterator[str]:
    """Yield a sentence for each broken rule. Batches are 1, 2... or their `labels`."""
    placed = Counter(map(FIELDS, [j for batch in schedule.batches for j in batch.jobs]))
    for job in instance.jobs:
        times = placed.pop(FIELDS(job), 0)
        if times == 0:
            yield f"job {job.name!r} is in no batch"
        elif times > 1:
            yield f"job {job.name!r} is scheduled {times} times"
    for name, *_ in placed:
        yield f"job {name!r} is not a job of the instance"

    batches = schedule.batches
    names = labels or range(1, len(batches) + 1)
    for i, batch in enumerate(batches):
        for fault in _faults(batch):
            yield f"batch {names[i]} {fault}"
        if i > 0 and batch.start < batches[i - 1].end:
            other = f"batch {names[i - 1]} ends at {as_text(batches[i - 1].end)}"
            yield f"batch {names[i]} starts at {as_text(batch.start)}, before {other}"


def _faults(batch: Batch) -> Iterator[str]:
    if not batch.jobs:
        yield "is empty"
        return
    for job in batch.jobs:
        if job.family != batch.family:
            stranger = f"job {job.name!r} of family {job.family!r}"
            yield f"is of family {batch.family!r} but holds {stranger}"
        if batch.start < job.release:
            release = f"job {job.name!r} is released at {as_text(job.release)}"
            yield f"starts at {as_text(batch.start)}, before {release}"
    longest = max(batch.jobs, key=attrgetter("processing"))
    if (length := batch.end - batch.start) != longest.processing:
        job_takes = f"{longest.name!r}, takes {as_text(longest.processing)}"
        yield f"lasts {as_text(length)}, but its longest job, {job_takes}"
