"""What an exercise is, and the ways of judging an answer that exercises share."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from html import escape
from typing import Any, TypeVar

from famsched.course.exercises import answers
from famsched.drawing import gantt
from famsched.exact import Time, as_text
from famsched.model import Instance, Schedule
from famsched.solver import solve
from famsched.validation import violations

Case = TypeVar("Case")


@dataclass(frozen=True, repr=False)
class Feedback:
    """Whether an answer is `right` (None if there is none yet), and why."""

    right: bool | None
    message: str
    picture: str = ""

    def __repr__(self) -> str:
        opening = {True: "Right. ", False: "Not yet. ", None: ""}[self.right]
        return opening + self.message

    def _repr_html_(self) -> str:
        tone = {True: " fs-right", False: " fs-wrong", None: ""}[self.right]
        text = escape(repr(self))
        return f'<div class="fs-feedback{tone}"><p>{text}</p>{self.picture}</div>'


@dataclass(frozen=True)
class Exercise:
    """An exercise, the `mistake` that it is meant to catch, and how it is judged.

    The `kind` of answer is number, numbers, schedule, instance, function or proof.
    A proof has no `judge`.
    """

    number: str
    title: str
    kind: str
    mistake: str
    judge: Callable[[Any], Feedback] | None = None


def judge_number(answer: object, value: Time, slips: Mapping[Time, str]) -> Feedback:
    """Compare with `value`. Each of `slips` is a wrong value with its likely cause."""
    given = answers.number(answer)
    if given == value:
        return Feedback(True, f"It is {as_text(value)}.")
    side = "large" if given > value else "small"
    cause = slips.get(given, "Work through it again, with the hint if you need it.")
    return Feedback(False, f"{as_text(given)} is too {side}. {cause}")


def judge_optimal(instance: Instance, schedule: Schedule) -> Feedback:
    """Say whether a schedule is feasible and optimal, and draw it."""
    if fault := next(violations(instance, schedule), None):
        return Feedback(False, f"That is not feasible: {fault}.")
    optimum = solve(instance, "prefix-dp").makespan
    ends = f"Your schedule ends at {as_text(schedule.makespan)}"
    if schedule.makespan > optimum:
        return Feedback(False, f"{ends}, and a shorter one exists.", gantt(schedule))
    return Feedback(True, f"{ends}, and none is shorter.", gantt(schedule))


def best_schedule(instance: Instance) -> str:
    return gantt(solve(instance, "prefix-dp").schedule, title="An optimal schedule")


def judge_function(
    function: object,
    cases: Iterable[Case],
    reference: Callable[[Case], object],
    draw: Callable[[Case], str],
) -> Feedback:
    """Try `function` on the cases, smallest first, and draw the first that it fails."""
    if not callable(function):
        raise ValueError("give the function itself, without calling it")
    count = 0
    for count, case in enumerate(cases, 1):
        shown, expected = _show(case), reference(case)
        try:
            given = function(case)
        except Exception as error:
            outcome = f"raises {type(error).__name__} ({error})"
        else:
            if given is ... and count == 1:
                return Feedback(None, "Fill in the function, then run this cell again.")
            if _plain(given) == _plain(expected):
                continue
            outcome = f"returns {_show(given)}"
        message = f"For {shown} your function {outcome}; it should return "
        return Feedback(False, f"{message}{_show(expected)}.", draw(case))
    return Feedback(True, f"Your function passes a sample of {count} cases.")


def judge_solver(function: object, cases: Iterable[Instance]) -> Feedback:
    """Judge a function that should return the optimum of an instance."""
    return judge_function(
        function, cases, lambda case: solve(case, "prefix-dp").makespan, best_schedule
    )


def _plain(value: object) -> object:
    """Let a list and a tuple of the same things be the same answer."""
    return list(map(_plain, value)) if isinstance(value, list | tuple) else value


def _show(value: object) -> str:
    if isinstance(value, Instance):
        jobs = [
            f"({job.family}, {as_text(job.release)}, {as_text(job.processing)})"
            for job in value.jobs
        ]
        return f"the job{'s' if len(jobs) > 1 else ''} {', '.join(jobs)}"
    return str(value)
