"""The constructions that prove the problem hard (Theorems 3.2 and 3.3)."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from numbers import Integral

from famsched.exact import as_text
from famsched.model import Instance, Job, Schedule
from famsched.validation import validate

__all__ = ["Reduction", "equal_size_partition", "three_partition"]


class Reduction(ABC):
    """A partition problem in the form of a scheduling problem.

    The `numbers` can be partitioned exactly when some schedule of `instance` ends
    by `threshold`. The number at index i has the family ``F<i+1>``.
    """

    numbers: tuple[int, ...]
    instance: Instance
    threshold: int
    _shape: tuple[int, int]  # how many groups, and how many numbers in each

    def schedule(self, groups: Iterable[Iterable[int]]) -> Schedule:
        """Return the schedule for groups of indices, which count from 0.

        It ends at the threshold if the groups have equal sums, and later if not.
        """
        lists = [list(group) for group in groups]
        count, size = self._shape
        if [len(group) for group in lists] != [size] * count:
            raise ValueError(f"there must be {count} groups of {size} indices each")
        used = [index for group in lists for index in group]
        if not all(isinstance(index, Integral) for index in used) or (
            sorted(used) != list(range(count * size))
        ):
            last = count * size - 1
            raise ValueError(f"the groups must use each index from 0 to {last} once")
        families = list(self.instance.families.values())
        # A family of the k-th group is cut after its k-th job.
        cuts = [(families[i], k) for k, group in enumerate(lists, 1) for i in group]
        heads = [jobs[:k] for jobs, k in cuts]
        tails = [jobs[k:] for jobs, k in cuts]
        return Schedule.from_sequence(heads + tails)

    def partition(self, schedule: Schedule) -> list[list[int]]:
        """Return the groups of indices behind a schedule within the threshold."""
        validate(self.instance, schedule)
        if schedule.makespan > self.threshold:
            excess = as_text(schedule.makespan - self.threshold)
            raise ValueError(
                f"the schedule ends {excess} after the threshold, "
                "so it gives no partition"
            )
        batch_of = {job.name: batch for batch in schedule.batches for job in batch.jobs}
        groups: list[list[int]] = [[] for _ in range(self._shape[0])]
        for index, jobs in enumerate(self.instance.families.values()):
            dates = [job.release for job in jobs]
            groups[dates.index(batch_of[jobs[0].name].release)].append(index)
        return groups

    @abstractmethod
    def _jobs(self, a: int) -> list[tuple[int, int]]:
        """Return the release date and processing time of each job for the number a."""

    def _build(self) -> Instance:
        return Instance(
            Job(f"J{i}.{j}", f"F{i}", release, processing)
            for i, a in enumerate(self.numbers, 1)
            for j, (release, processing) in enumerate(self._jobs(a), 1)
        )


class ThreePartition(Reduction):
    """The construction of Theorem 3.2, in the paper's symbols."""

    def __init__(self, numbers: tuple[int, ...]) -> None:
        self.numbers = numbers
        self.t = t = len(numbers) // 3
        self.B = B = sum(numbers) // t
        pairs = t * (t - 1) // 2
        self.delta = delta = t * t * B + 1
        self.Z = Z = t * delta * B + pairs * B + 1
        self.X = X = t * delta * B + pairs * (3 * Z + B) + 1
        self.threshold = 3 * t * X + t * delta * B + pairs * (3 * Z + B)
        self._shape = t, 3
        self.instance = self._build()

    def _jobs(self, a: int) -> list[tuple[int, int]]:
        t, gap = self.t, 3 * self.X + self.delta * self.B
        later = [((j - 1) * gap, (t + 1 - j) * (self.Z + a)) for j in range(2, t + 1)]
        return [(0, self.X + self.delta * a), *later]


class EqualSizePartition(Reduction):
    """A construction for Theorem 3.3, for which the paper gives none."""

    def __init__(self, numbers: tuple[int, ...]) -> None:
        self.numbers = numbers
        self.t = len(numbers) // 2
        self.B = sum(numbers) // 2
        self.M = 2 * self.B + 1
        self.H = self.t * self.M + self.B
        self.threshold = 5 * self.H
        self._shape = 2, self.t
        self.instance = self._build()

    def _jobs(self, a: int) -> list[tuple[int, int]]:
        return [(0, 2 * (self.M + a)), (2 * self.H, self.M + a)]


def three_partition(numbers: Iterable[int]) -> ThreePartition:
    """Reduce 3-Partition: can 3t numbers form t triples, each with the sum B?

    Each number must lie strictly between B/4 and B/2.

    >>> reduction = three_partition([4, 4, 5, 4, 4, 5])
    >>> reduction.threshold, reduction.schedule([[0, 1, 2], [3, 4, 5]]).makespan
    (38975, 38975)
    """
    values = _positive_integers(numbers, "3-Partition", multiple=3)
    t = len(values) // 3
    target, remainder = divmod(sum(values), t)
    if remainder:
        raise ValueError(f"the sum, {sum(values)}, must be a multiple of t = {t}")
    for a in values:
        if not 2 * a < target < 4 * a:
            raise ValueError(
                f"{a} must lie strictly between B/4 and B/2, where B = {target}"
            )
    return ThreePartition(values)


def equal_size_partition(numbers: Iterable[int]) -> EqualSizePartition:
    """Reduce Equal-Size Partition: can 2t numbers form two halves with equal sums?

    The families of the first group are split in two, and the others stay whole.

    >>> reduction = equal_size_partition([1, 2, 3, 4])
    >>> reduction.partition(reduction.schedule([[0, 3], [1, 2]]))
    [[0, 3], [1, 2]]
    """
    values = _positive_integers(numbers, "Equal-Size Partition", multiple=2)
    if sum(values) % 2:
        raise ValueError(f"the sum, {sum(values)}, must be even")
    return EqualSizePartition(values)


def _positive_integers(
    numbers: Iterable[int], problem: str, multiple: int
) -> tuple[int, ...]:
    values = tuple(numbers)
    for a in values:
        if isinstance(a, bool) or not isinstance(a, Integral) or a <= 0:
            raise ValueError(f"{problem} needs positive integers, not {a!r}")
    if not values or len(values) % multiple:
        raise ValueError(
            f"the count of numbers in {problem} must be a positive multiple of "
            f"{multiple}, not {len(values)}"
        )
    return tuple(map(int, values))
