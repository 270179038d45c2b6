"""Judges for the exercises on the exact search."""

from math import ceil

from famsched.algorithms.search.certificate import weighted_bound
from famsched.course.cases import optimum, varied
from famsched.course.exercises import answers
from famsched.course.exercises.judging import (
    Exercise,
    Feedback,
    judge_number,
    judge_solver,
)
from famsched.exact import Time, as_text
from famsched.examples import from_triples, kiln

TWO_DATES = from_triples([("A", 0, 9), ("A", 9, 3), ("B", 0, 6), ("B", 9, 2)])


def price_the_kiln(answer: object) -> Feedback:
    weights: dict[Time, int] = {0: 1, 5: 4, 9: 2}
    bound = weighted_bound(kiln(), weights)
    slips = {
        bound * sum(weights.values()): "Divide by the total weight.",
        optimum(kiln()): "That is the optimum, which these weights do not reach.",
    }
    return judge_number(answer, bound, slips)


def find_a_certificate(answer: object) -> Feedback:
    weights = answers.whole_numbers(answer)
    if len(weights) != 2 or not any(weights):
        raise ValueError("give two weights, not both 0")
    bound = weighted_bound(TWO_DATES, {0: weights[0], 9: weights[1]})
    best = optimum(TWO_DATES)
    message = f"They prove {as_text(bound)}, and the optimum is {as_text(best)}."
    return Feedback(ceil(bound) == best, message)


def plain_sweep(function: object) -> Feedback:
    return judge_solver(function, varied())


EXERCISES = [
    Exercise(
        "9.1",
        "Price the kiln",
        "number",
        "Pricing an hour by one date's weight, and not by all the weight up to it.",
        price_the_kiln,
    ),
    Exercise(
        "9.2",
        "Find a certificate",
        "numbers",
        "Putting all the weight on the date that looks tightest.",
        find_a_certificate,
    ),
    Exercise(
        "9.3",
        "When weights are not enough",
        "proof",
        "Expecting a bound that treats the families apart to settle a hard problem.",
    ),
    Exercise(
        "9.4",
        "The plain sweep",
        "function",
        "Merging states by their time alone, whatever batches are open.",
        plain_sweep,
    ),
]
