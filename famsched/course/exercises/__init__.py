"""The exercises' self-checks. Each one judges an answer by computing."""

from typing import Literal

from famsched.course.exercises import (
    approximations,
    dynamic_programs,
    foundations,
    hardness,
    searching,
)
from famsched.course.exercises.judging import Exercise, Feedback
from famsched.explorers.controls import Text
from famsched.explorers.explorer import Explorer, View

__all__ = ["EXERCISES", "Exercise", "Feedback", "answer_form", "check"]

FORMATS = {
    "number": "One number.",
    "numbers": "Whole numbers, with spaces between them.",
    "schedule": "The batches in order, with bars between them: A1 A2 | B1",
    "instance": "Each job's family, release date and length: A 0 5; B 1 2",
}

EXERCISES: dict[str, Exercise] = {
    exercise.number: exercise
    for module in (foundations, hardness, dynamic_programs, approximations, searching)
    for exercise in module.EXERCISES
}


def check(number: str, answer: object) -> Feedback:
    """Judge an answer to an exercise, and say why if it is wrong.

    A schedule may be text such as ``"A1 A2 | B1"``, and an instance text such as
    ``"A 0 5; B 1 2"``, with each job's family, release date and processing time.

    >>> check("1.1", 19)
    Not yet. 19 is too small. A batch cannot start until its last job has been released.
    """
    if str(number) not in EXERCISES:
        raise ValueError(f"there is no exercise {number!r}")
    judge = EXERCISES[str(number)].judge
    if judge is None:
        return Feedback(None, "This is a proof: compare yours with the solution.")
    if answer is ... or (isinstance(answer, str) and not answer.strip()):
        return Feedback(None, "No answer yet.")
    try:
        return judge(answer)
    except (TypeError, ValueError) as error:
        return Feedback(False, f"That answer cannot be checked: {error}.")


def answer_form(number: str) -> Explorer:
    """Return a box in which to type an answer and have it checked."""
    exercise = EXERCISES.get(number)
    if exercise is None or exercise.judge is None or exercise.kind not in FORMATS:
        raise ValueError(f"there is no exercise {number!r} with an answer to type")
    judge = exercise.judge

    def draw(answer: str) -> View:
        if not answer.strip():
            return View("")
        feedback = judge(answer)
        tone: Literal["right", "wrong"] = "right" if feedback.right else "wrong"
        return View(repr(feedback), feedback.picture, tone)

    box = Text("answer", "Your answer", hint=FORMATS[exercise.kind], button="Check")
    return Explorer(f"answer-{number}", f"Check Exercise {number}", (box,), draw)
