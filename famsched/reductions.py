"""The constructions that prove the problem hard (Theorems 3A and 4A)."""

from collections.abc import Callable, Iterable
from numbers import Integral

from famsched.exact import as_text
from famsched.model import Instance, Job, Schedule
from famsched.validation import validate

__all__ = ["Reduction", "equal_size_partition", "three_partition"]


def three_partition_constants(t: int, B: int) -> tuple[int, int, int, int]:
    """Return Δ, Z, X and the threshold Y, for 3t numbers with the sum tB."""
    T = t * (t - 1) // 2
    Δ = t**2 * B + 1
    Z = t * Δ * B + T * B + 1
    X = t * Δ * B + T * (3 * Z + B) + 1
    Y = 3 * t * X + t * Δ * B + T * (3 * Z + B)
    return Δ, Z, X, Y


def three_partition_job(
    a_i: int, j: int, t: int, B: int, Δ: int, Z: int, X: int
) -> tuple[int, int]:
    """Return the release date and the length of job j, from 1, of a_i's family."""
    R_j = (j - 1) * (3 * X + Δ * B)
    p_ij = X + Δ * a_i if j == 1 else (t + 1 - j) * (Z + a_i)
    return R_j, p_ij


def two_dates_constants(t: int, B: int) -> tuple[int, int, int]:
    """Return M, H and the threshold, for 2t numbers with the sum 2B."""
    M = 2 * B + 1
    H = t * M + B
    return M, H, 5 * H


def two_dates_jobs(a_i: int, M: int, H: int) -> list[tuple[int, int]]:
    """Return the release date and the length of both jobs of a_i's family."""
    w_i = M + a_i
    return [(0, 2 * w_i), (2 * H, w_i)]


class Reduction:
    """A partition problem in the form of a scheduling problem.

    The `numbers` can be partitioned exactly when some schedule of `instance` ends
    by `threshold`. The number at index i has the family ``F<i+1>``.
    """

    numbers: tuple[int, ...]
    instance: Instance
    threshold: int
    _jobs: Callable[[int], list[tuple[int, int]]]  # of one number's family

    def __init__(self, numbers: tuple[int, ...], groups: int, threshold: int) -> None:
        self.numbers, self._groups, self.threshold = numbers, groups, threshold
        self.instance = Instance(
            Job(f"J{i}.{j}", f"F{i}", release, processing)
            for i, a in enumerate(numbers, 1)
            for j, (release, processing) in enumerate(self._jobs(a), 1)
        )

    def schedule(self, groups: Iterable[Iterable[int]]) -> Schedule:
        """Return the schedule for groups of indices, which count from 0.

        It ends at the threshold if the groups have equal sums, and later if not.
        """
        lists = [list(group) for group in groups]
        count, size = self._groups, len(self.numbers) // self._groups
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
            late = f"the schedule ends {excess} after the threshold"
            raise ValueError(f"{late}, so it gives no partition")
        batch_of = {job.name: batch for batch in schedule.batches for job in batch.jobs}
        groups: list[list[int]] = [[] for _ in range(self._groups)]
        for index, jobs in enumerate(self.instance.families.values()):
            dates = [job.release for job in jobs]
            groups[dates.index(batch_of[jobs[0].name].release)].append(index)
        return groups


class ThreePartition(Reduction):
    """The construction of Theorem 3A, with its constants."""

    def __init__(self, numbers: tuple[int, ...]) -> None:
        self.t = t = len(numbers) // 3
        self.B = B = sum(numbers) // t
        self.delta, self.Z, self.X, Y = three_partition_constants(t, B)
        super().__init__(numbers, t, Y)

    def _jobs(self, a: int) -> list[tuple[int, int]]:
        constants = self.t, self.B, self.delta, self.Z, self.X
        return [three_partition_job(a, j, *constants) for j in range(1, self.t + 1)]


class EqualSizePartition(Reduction):
    """The construction of Theorem 4A, with its constants."""

    def __init__(self, numbers: tuple[int, ...]) -> None:
        self.t, self.B = len(numbers) // 2, sum(numbers) // 2
        self.M, self.H, Y = two_dates_constants(self.t, self.B)
        super().__init__(numbers, 2, Y)

    def _jobs(self, a: int) -> list[tuple[int, int]]:
        return two_dates_jobs(a, self.M, self.H)


def three_partition(numbers: Iterable[int]) -> ThreePartition:
    """Reduce 3-Partition: can 3t numbers form t triples, each with the sum B?

    Each number must lie strictly between B/4 and B/2. The instance has 3t² jobs and
    takes O(t²) time to build. It meets its threshold exactly if they can (Theorem 3A).

    >>> reduction = three_partition([4, 4, 5, 4, 4, 5])
    >>> reduction.threshold, reduction.schedule([[0, 1, 2], [3, 4, 5]]).makespan
    (38975, 38975)
    """
    values = _positive_integers(numbers, "3-Partition", step=3)
    t = len(values) // 3
    target, remainder = divmod(sum(values), t)
    if remainder:
        raise ValueError(f"the sum, {sum(values)}, must be a multiple of t = {t}")
    for a in values:
        if not 2 * a < target < 4 * a:
            limits = f"strictly between B/4 and B/2, where B = {target}"
            raise ValueError(f"{a} must lie {limits}")
    return ThreePartition(values)


def equal_size_partition(numbers: Iterable[int]) -> EqualSizePartition:
    """Reduce Equal-Size Partition: can 2t numbers form two halves with equal sums?

    The instance has 4t jobs at two dates and takes O(t) time to build. It meets its
    threshold exactly if they can (Theorem 4A). The families of the first group are
    then split in two, and the others stay whole.

    >>> reduction = equal_size_partition([1, 2, 3, 4])
    >>> reduction.partition(reduction.schedule([[0, 3], [1, 2]]))
    [[0, 3], [1, 2]]
    """
    values = _positive_integers(numbers, "Equal-Size Partition", step=2)
    if sum(values) % 2:
        raise ValueError(f"the sum, {sum(values)}, must be even")
    return EqualSizePartition(values)


def _positive_integers(numbers: Iterable[int], name: str, step: int) -> tuple[int, ...]:
    values = tuple(numbers)
    for a in values:
        if isinstance(a, bool) or not isinstance(a, Integral) or a <= 0:
            raise ValueError(f"{name} needs positive integers, not {a!r}")
    if not values or len(values) % step:
        rule = f"the count of numbers in {name} must be a positive multiple of {step}"
        raise ValueError(f"{rule}, not {len(values)}")
    return tuple(map(int, values))
