"""Judges for the exercises on the family rule and the approximation scheme."""

from fractions import Fraction

from famsched.algorithms.approximation import round_releases, scale
from famsched.algorithms.family_rule import family_rule, family_work
from famsched.course.cases import graded, optimum
from famsched.course.exercises import answers
from famsched.course.exercises.judging import (
    Exercise,
    Feedback,
    best_schedule,
    judge_function,
    judge_number,
)
from famsched.drawing import compare, gantt, staircase_chart
from famsched.exact import Time, as_text
from famsched.examples import from_triples, kiln
from famsched.model import Instance, Schedule
from famsched.solver import solve

THREE_FAMILIES = from_triples(
    [("A", 0, 5), ("A", 9, 1), ("B", 2, 4), ("B", 3, 2), ("C", 1, 3), ("C", 8, 2)]
)
LONGEST = 10


def apply_the_rule(answer: object) -> Feedback:
    given = Schedule.from_sequence(THREE_FAMILIES.families.values())
    slips = {
        given.makespan: "Order the families by the release of their last jobs.",
        optimum(THREE_FAMILIES): "That is the optimum, which the rule misses.",
    }
    return judge_number(answer, family_rule(THREE_FAMILIES).makespan, slips)


def widest_margin(answer: object) -> Feedback:
    instance = answers.instance(answer, 6)
    if not all(1 <= job.processing <= LONGEST for job in instance.jobs):
        raise ValueError(f"every length must be from 1 to {LONGEST}")
    rule, best = family_rule(instance), solve(instance, "prefix-dp")
    ratio = Fraction(rule.makespan, best.makespan)
    widest = ratio == Fraction(2 * LONGEST, LONGEST + 1)  # proved in Exercise 7.3
    return Feedback(
        widest,
        f"The rule takes {as_text(rule.makespan)} against {as_text(best.makespan)}, "
        f"a ratio of about {float(ratio):.3f}. "
        + ("No instance does better." if widest else "A larger ratio is possible."),
        compare({"The family rule": rule.schedule, "Optimal": best.schedule}),
    )


def _best_cut(instance: Instance) -> Schedule:
    schedules = [
        Schedule.in_release_order(
            [job for job in family if (job.release <= date) == early]
            for family in instance.families.values()
            for early in (True, False)
        )
        for date in sorted({job.release for job in instance.jobs})
    ]
    return min(schedules, key=lambda schedule: schedule.makespan)


def cut_once(function: object) -> Feedback:
    return judge_function(
        function,
        graded(8),
        lambda instance: _best_cut(instance).makespan,
        lambda instance: gantt(_best_cut(instance), title="The best single cut"),
    )


def scale_the_kiln(answer: object) -> Feedback:
    scaled, nu = scale(kiln(), Fraction(1, 2))
    slips = {
        family_work(kiln()) // nu: "Round each family's longest job, and then add.",
        family_work(kiln()): "That is P before scaling.",
    }
    return judge_number(answer, family_work(scaled), slips)


def one_nu_short(answer: object) -> Feedback:
    instance = answers.instance(answer)
    scaled, nu = scale(instance, Fraction(2, 5))
    if nu == 0:
        raise ValueError("at least one length must be positive")
    printed = nu * (optimum(scaled) + len(instance.jobs))
    return Feedback(
        optimum(instance) > printed,
        f"Here ν = {as_text(nu)} and the printed bound is {as_text(printed)}; "
        f"the best schedule ends at {as_text(optimum(instance))}.",
        best_schedule(instance),
    )


def round_exactly(function: object) -> Feedback:
    def dates(instance: Instance) -> list[Time]:
        rounded, _ = round_releases(instance, Fraction(1, 5))
        return [job.release for job in rounded.jobs]

    huge = from_triples([("A", 10**20 - 1, 2), ("A", 10**20, 1)])
    cases = [from_triples([("A", 0, 1)]), *graded(4, latest=30), huge]
    return judge_function(function, cases, dates, staircase_chart)


EXERCISES = [
    Exercise(
        "7.1",
        "Apply the rule",
        "number",
        "Ordering the families by their first jobs, or by name.",
        apply_the_rule,
    ),
    Exercise(
        "7.2",
        "The widest margin",
        "instance",
        "Thinking that a bad instance must be large, or that random ones come close.",
        widest_margin,
    ),
    Exercise(
        "7.3",
        "A sharper ratio",
        "proof",
        "Bounding the two makespans separately when they should be compared.",
    ),
    Exercise(
        "7.4",
        "Cut once",
        "function",
        "Making empty batches, or leaving the batches out of release order.",
        cut_once,
    ),
    Exercise(
        "8.1",
        "Scale the kiln",
        "number",
        "Rounding a sum where the terms should be rounded.",
        scale_the_kiln,
    ),
    Exercise(
        "8.2",
        "One ν short",
        "instance",
        "The paper's own slip: forgetting that releases were rounded too.",
        one_nu_short,
    ),
    Exercise("8.3", "No FPTAS", "proof", "Taking a PTAS for an FPTAS."),
    Exercise(
        "8.4",
        "Round exactly",
        "function",
        "Using floats, or dividing by δ = 0.",
        round_exactly,
    ),
]
