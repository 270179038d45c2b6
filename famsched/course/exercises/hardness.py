"""Judges for the exercises on the two reductions."""

from itertools import combinations, product

from famsched.course.cases import graded, three_partition_with
from famsched.course.exercises import answers
from famsched.course.exercises.judging import (
    Exercise,
    Feedback,
    best_schedule,
    judge_function,
    judge_number,
    judge_solver,
)
from famsched.drawing import gantt
from famsched.exact import Time
from famsched.examples import from_triples
from famsched.model import Schedule
from famsched.reductions import equal_size_partition, three_partition
from famsched.solver import solve

SOLVABLE = [4, 4, 4, 4, 4, 4, 5, 5, 5]
UNSOLVABLE = [4, 4, 4, 4, 4, 4, 4, 5, 6]


def compute_the_threshold(answer: object) -> Feedback:
    reduction = three_partition([3, 3, 4, 3, 3, 4])
    slips: dict[Time, str] = {
        reduction.X: "That is X. The threshold is about 3t + 1 times as large.",
        reduction.threshold + 1: "Y is one less than a multiple of X.",
    }
    return judge_number(answer, reduction.threshold, slips)


def the_wrong_triples(answer: object) -> Feedback:
    reduction = three_partition([6, 6, 6, 7, 7, 8])
    light, heavy = [0, 1, 2], [3, 4, 5]
    excess, swapped = (
        reduction.schedule(groups).makespan - reduction.threshold
        for groups in ([light, heavy], [heavy, light])
    )
    slips = {
        swapped: "That is the excess when the heavier triple goes first.",
        swapped * reduction.delta: "The first triple has shorter tails too.",
    }
    return judge_number(answer, excess, slips)


def _misjudged(delta: int, Z: int, X: int) -> str | None:
    for numbers, solvable in (SOLVABLE, True), (UNSOLVABLE, False):
        instance, threshold = three_partition_with(numbers, delta, Z, X)
        best = solve(instance, "load-dp").makespan
        if (best <= threshold) != solvable:
            return (
                f"The numbers {' '.join(map(str, numbers))} have "
                f"{'a' if solvable else 'no'} 3-partition, but the optimum is "
                f"{best} and Y is {threshold}."
            )
    return None


def smaller_numbers(answer: object) -> Feedback:
    values = answers.whole_numbers(answer)
    if len(values) != 3:
        raise ValueError("give three whole numbers: Δ, Z and X")
    if fault := _misjudged(*values):
        return Feedback(False, fault)
    for total in range(sum(values)):
        for delta, Z in product(range(total + 1), repeat=2):
            if delta + Z <= total and not _misjudged(delta, Z, total - delta - Z):
                return Feedback(False, "These work, but so do some with a smaller sum.")
    return Feedback(True, "Both lists are judged rightly, and no smaller sum does it.")


def _grouped(triples: list[list[int]]) -> tuple[Schedule, int]:
    reduction = three_partition(a for triple in triples for a in triple)
    groups = [range(3 * k, 3 * k + 3) for k in range(len(triples))]
    return reduction.schedule(groups), reduction.threshold


def excess_without_jobs(function: object) -> Feedback:
    lists = [[4, 4, 5, 4, 4, 5], [6, 6, 8, 7, 7, 6], [6, 7, 7, 6, 6, 8, 6, 6, 8]]
    cases = []
    for numbers in lists:
        for a, b in combinations(range(len(numbers)), 2):
            mixed = list(numbers)
            mixed[a], mixed[b] = mixed[b], mixed[a]
            cases.append([mixed[i : i + 3] for i in range(0, len(mixed), 3)])

    cases += [[[6, 6, 7], [6, 6, 7], [7, 7, 8]], [[7, 7, 8], [6, 6, 7], [6, 6, 7]]]

    def excess(triples: list[list[int]]) -> object:
        schedule, threshold = _grouped(triples)
        return schedule.makespan - threshold

    def draw(triples: list[list[int]]) -> str:
        schedule, threshold = _grouped(triples)
        return gantt(schedule, marks={"Y": threshold})

    return judge_function(function, cases, excess, draw)


def split_two(answer: object) -> Feedback:
    reduction = equal_size_partition([2, 3, 5, 8])
    makespan = reduction.schedule([[0, 2], [1, 3]]).makespan
    slips = {
        2 * reduction.threshold - makespan: "Take the larger of the two lines.",
        reduction.threshold: "That is the threshold, but 2 + 5 is not half the sum.",
    }
    return judge_number(answer, makespan, slips)


def without_m(answer: object) -> Feedback:
    numbers = answers.whole_numbers(answer)
    if len(numbers) not in (6, 8):
        raise ValueError("give six or eight numbers")
    reduction = equal_size_partition(numbers)
    t, B = reduction.t, reduction.B
    if any(sum(half) == B for half in combinations(numbers, t)):
        return Feedback(False, "These numbers do split into equal-sized, equal halves.")
    instance = from_triples(
        (f"F{i}", *job)
        for i, a in enumerate(numbers, 1)
        for job in [(0, 2 * a), (2 * B, a)]
    )
    best = solve(instance, "prefix-dp").makespan
    message = f"There is no equal-size partition. With M = 0 the optimum is {best}"
    message += f" and the threshold is {5 * B}."
    return Feedback(best <= 5 * B, message, best_schedule(instance))


def solve_two_dates(function: object) -> Feedback:
    cases = [
        from_triples(
            (job.family, 2 + job.release * (4 + i % 13), job.processing)
            for job in case.jobs
        )
        for i, case in enumerate(graded(12, families=6, latest=1))
    ]
    cases += [equal_size_partition([1, 2, 3, a, 8, 10]).instance for a in (2, 4, 6)]
    return judge_solver(function, cases)


EXERCISES = [
    Exercise(
        "3.1",
        "Compute the threshold",
        "number",
        "Confusing t with the count of numbers, or B with their sum.",
        compute_the_threshold,
    ),
    Exercise(
        "3.2",
        "The wrong triples",
        "number",
        "Following the heads and forgetting the tails.",
        the_wrong_triples,
    ),
    Exercise(
        "3.3",
        "Smaller numbers",
        "numbers",
        "Assuming that every constant in a proof is necessary.",
        smaller_numbers,
    ),
    Exercise(
        "3.4",
        "A leaner reduction",
        "proof",
        "Proving only one direction of a reduction.",
    ),
    Exercise(
        "3.5",
        "The excess without the jobs",
        "function",
        "Looking at the total work only, and not at every release date.",
        excess_without_jobs,
    ),
    Exercise(
        "4.1",
        "Split two families",
        "number",
        "Taking the smaller of the two lines, or only one of them.",
        split_two,
    ),
    Exercise(
        "4.2",
        "What M is for",
        "numbers",
        "Confusing Partition with Equal-Size Partition.",
        without_m,
    ),
    Exercise(
        "4.3",
        "Small numbers are easy",
        "proof",
        "Taking 'NP-hard' for 'strongly NP-hard'.",
    ),
    Exercise(
        "4.4",
        "Solve two dates",
        "function",
        "Splitting families greedily, or assuming that the first date is 0.",
        solve_two_dates,
    ),
]
