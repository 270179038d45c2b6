"""Judges for the exercises on the dynamic programs."""

from math import prod

from famsched.algorithms.family_rule import family_rule
from famsched.algorithms.interval_dp import Intervals, finish, no_overlap
from famsched.course.as_printed import interval_recursion, prefix_recursion
from famsched.course.cases import optimum, varied
from famsched.course.exercises import answers
from famsched.course.exercises.judging import (
    Exercise,
    Feedback,
    best_schedule,
    judge_number,
    judge_solver,
)
from famsched.exact import Time, as_text, exact
from famsched.examples import from_triples, staircase_instance
from famsched.model import Instance, Schedule

ONE_FAMILY = from_triples([("A", 0, 9), ("A", 2, 8), ("A", 8, 4), ("A", 13, 3)])
THREE_DATES = from_triples([("A", 0, 6), ("A", 7, 2), ("B", 4, 4)])


def _against_optimum(instance: Instance, value: Time, whose: str) -> Feedback:
    best = optimum(instance)
    message = f"{whose} gives {as_text(value)}, and the optimum is {as_text(best)}."
    return Feedback(value != best, message, best_schedule(instance))


def fill_a_row(answer: object) -> Feedback:
    apart = Schedule.in_release_order([job] for job in ONE_FAMILY.jobs).makespan
    slips = {
        family_rule(
            ONE_FAMILY
        ).makespan: "One batch of all four is only one candidate.",
        apart: "A batch for each job is only one candidate.",
    }
    return judge_number(answer, optimum(ONE_FAMILY), slips)


def half_a_mend(answer: object) -> Feedback:
    instance = answers.instance(answer)
    value = prefix_recursion(instance, lambda x: range(1) if x == 1 else range(1, x))
    return _against_optimum(instance, exact(value), "The patched recursion")


def one_family(function: object) -> Feedback:
    cases = [
        staircase_instance(seed, 1, size, spread=seed % 4 + 1, longest=12)
        for size in range(1, 9)
        for seed in range(20)
    ]
    return judge_solver(function, cases)


def count_the_starts(answer: object) -> Feedback:
    widths = [len(starts) for starts in Intervals(THREE_DATES).ranges]
    slips: dict[Time, str] = {
        widths[-1] ** (len(widths) - 1): "Each a_i must also stay below R_(i+1).",
        prod(width + 1 for width in widths[1:]): "The upper ends are not included.",
    }
    return judge_number(answer, prod(widths), slips)


def _small(answer: object) -> Instance:
    instance = answers.instance(answer, 4)
    for job in instance.jobs:
        if any(t.denominator != 1 or t > 12 for t in (job.release, job.processing)):
            raise ValueError("use whole numbers from 0 to 12")
    return instance


def break_the_recursion(answer: object) -> Feedback:
    instance = _small(answer)
    if len(instance.families) > 1:
        raise ValueError("use only one family")
    value = interval_recursion(instance)
    return _against_optimum(instance, value, "The recursion as printed")


def punctual_starts(answer: object) -> Feedback:
    instance = _small(answer)
    problem = Intervals(instance)
    a = tuple(problem.dates)
    ends = (finish(a, loads) for loads in problem.layers(a)[-1] if no_overlap(a, loads))
    return _against_optimum(instance, min(ends) * problem.unit, "The shortcut")


def plain_load_dp(function: object) -> Feedback:
    return judge_solver(function, varied())


EXERCISES = [
    Exercise(
        "5.1",
        "Fill a row",
        "number",
        "Taking a batch's length from its last job, or its release from its first.",
        fill_a_row,
    ),
    Exercise(
        "5.2",
        "Half a mend",
        "instance",
        "Patching a base case until the answer is finite, and taking finite for right.",
        half_a_mend,
    ),
    Exercise(
        "5.3",
        "Only one family need be last",
        "proof",
        "Missing that Lemma 1A already settles the order of the batches.",
    ),
    Exercise(
        "5.4",
        "One family",
        "function",
        "The paper's own slip: leaving out y = 0.",
        one_family,
    ),
    Exercise(
        "6.1",
        "Count the starts",
        "number",
        "Reading the bound on the number of choices as their exact count.",
        count_the_starts,
    ),
    Exercise(
        "6.2",
        "Break the recursion as printed",
        "instance",
        "Letting 0 stand for both 'nothing' and 'something of size 0'.",
        break_the_recursion,
    ),
    Exercise(
        "6.3",
        "Punctual starts",
        "instance",
        "Forgetting that a batch may run across a release date.",
        punctual_starts,
    ),
    Exercise(
        "6.4",
        "Dominated vectors",
        "proof",
        "Comparing partial solutions by their makespan alone.",
    ),
    Exercise(
        "6.5",
        "The plain load DP",
        "function",
        "Adding a batch to the load of its own date only.",
        plain_load_dp,
    ),
]
