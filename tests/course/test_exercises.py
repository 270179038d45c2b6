"""Every solution in the book passes its check, and a plausible wrong answer fails."""

import ast
import json
import re
from collections import Counter
from functools import cache
from pathlib import Path

import pytest

from famsched import Schedule, solve
from famsched.algorithms.staircase import staircase
from famsched.course.cases import batchings
from famsched.course.exercises import EXERCISES, answer_form, check
from famsched.course.exercises.foundations import WORKSHOP

BOOK = Path(__file__).parents[2] / "book"
CHECKED = [number for number, exercise in EXERCISES.items() if exercise.judge]


def in_given_order(instance):
    return Schedule.from_sequence([job] for job in instance.jobs).makespan


def family_rule(instance):
    return solve(instance, "family-rule").makespan


def keeping_ties(instance):
    points = sorted({(job.release, job.processing) for job in instance.jobs})
    return [(r, p) for r, p in points if not any(r < s and p < q for s, q in points)]


def tails_only(triples):
    B = sum(map(sum, triples)) // len(triples)
    return sum(k * (sum(triple) - B) for k, triple in enumerate(reversed(triples)))


def with_floats(instance):
    delta = max(job.release for job in instance.jobs) / 10 or 1
    return [job.release // delta * delta for job in instance.jobs]


# Each wrong answer, with a part of the reason that it must be given.
WRONG = {
    "1.1": (30, "not the sum"),
    "1.2": ("B1 B2 | A1 A2 A3", "a shorter one exists"),
    "1.3": ("A 0 5; B 9 1", "never waits ends at 10, and the optimum is 10"),
    "1.5": (in_given_order, "should return"),
    "2.1": (7, "tie"),
    "2.2": ("A1 A2 | A3 | B1", "longer jobs do come first"),
    "2.3": ("A 0 5; A 1 4; A 20 1", "A1 | A2 | A3 at 21"),
    "2.5": (keeping_ties, "should return"),
    "3.1": (3324, "That is X"),
    "3.2": (162, "shorter tails"),
    "3.3": ("2 0 0", "have no 3-partition"),
    "3.5": (tails_only, "should return"),
    "4.1": (233, "larger of the two lines"),
    "4.2": ("1 1 2 2 3 3", "do split"),
    "4.4": (family_rule, "should return"),
    "5.1": (22, "only one candidate"),
    "5.2": ("A 0 5; A 9 4", "gives 13, and the optimum is 13"),
    "5.4": (in_given_order, "should return"),
    "6.1": (100, "below R_(i+1)"),
    "6.2": ("A 0 5; A 9 0", "gives 9, and the optimum is 9"),
    "6.3": ("A 0 5; B 5 1", "gives 6, and the optimum is 6"),
    "6.5": (family_rule, "should return"),
    "7.1": (21, "release of their last jobs"),
    "7.2": ("A 0 3; A 9 1; B 0 3; B 9 1; C 0 3; C 9 1", "1.500"),
    "7.4": (family_rule, "should return"),
    "8.1": (16, "and then add"),
    "8.2": ("A 1 3", "printed bound is"),
    "8.4": (with_floats, "should return"),
    "9.1": (112, "Divide by the total weight"),
    "9.2": ("1 1", "They prove 17"),
    "9.4": (family_rule, "should return"),
}


@cache
def cells(number):
    (path,) = BOOK.glob(f"{int(number.split('.')[0]):02}-*.ipynb")
    return json.loads(path.read_text(encoding="utf-8"))["cells"]


def tagged(number, tag):
    return [cell for cell in cells(number) if tag in cell["metadata"].get("tags", [])]


@pytest.mark.parametrize("number", CHECKED)
def test_the_stored_solution_was_accepted(number):
    # nbval runs the cell again and compares this output.
    call = f'check("{number}",'
    (cell,) = [c for c in tagged(number, "solution") if call in "".join(c["source"])]
    assert "".join(cell["outputs"][-1]["data"]["text/plain"]).startswith("Right.")


@pytest.mark.parametrize("number", CHECKED)
def test_a_plausible_wrong_answer_is_rejected_with_a_reason(number):
    answer, reason = WRONG[number]
    feedback = check(number, answer)
    assert feedback.right is False
    assert reason in feedback.message
    if EXERCISES[number].kind == "function":
        assert feedback.picture.startswith("<svg")


@pytest.mark.parametrize("number", [n for n in CHECKED if not callable(WRONG[n][0])])
def test_the_form_judges_typed_answers(number):
    source = "".join("".join(cell["source"]) for cell in tagged(number, "solution"))
    right = ast.literal_eval(re.search(rf'check\("{number}", (.*?)\)', source)[1])
    form = answer_form(number)
    assert form.view({"answer": str(right)}).tone == "right"
    assert form.view({"answer": str(WRONG[number][0])}).tone == "wrong"


@pytest.mark.parametrize("chapter", "123456789")
def test_each_chapter_sets_its_registered_exercises(chapter):
    titles = [cell["source"][0].split("**")[1] for cell in tagged(chapter, "exercise")]
    registered = [e for e in EXERCISES.values() if e.number.startswith(f"{chapter}.")]
    assert titles == [f"Exercise {e.number}. {e.title}" for e in registered]
    assert len(titles) == len(tagged(chapter, "hint")) >= 4


@pytest.mark.parametrize("number", CHECKED)
@pytest.mark.parametrize("answer", ["<b>?", None, [[]], 10**600, "A -1 2", "A 1/0 1"])
def test_nonsense_gets_a_reason_and_no_traceback(number, answer):
    feedback = check(number, answer)
    assert feedback.right is False
    assert "<b>" not in feedback._repr_html_()


def at_most_two_batches(instance):
    return min(
        Schedule.in_release_order(runs).makespan
        for runs in batchings(instance)
        if max(Counter(run[0].family for run in runs).values()) <= 2
    )


def worst_slot_only(triples):
    t, B = len(triples), sum(map(sum, triples)) // len(triples)
    return (t * t * B + 1) * max(0, *(B - sum(x) for x in triples[:-1])) + tails_only(
        triples
    )


@pytest.mark.parametrize(
    ("number", "function"), [("6.5", at_most_two_batches), ("3.5", worst_slot_only)]
)
def test_functions_that_are_nearly_right_are_rejected(number, function):
    assert "should return" in check(number, function).message


def test_pairs_may_be_lists():
    def steps(instance):
        return [[job.release, job.processing] for job in staircase(instance.jobs)]

    assert check("2.5", steps).right


def test_an_infeasible_schedule_is_told_why():
    assert "'B2' is in no batch" in check("1.2", "B1 | A1 A2 | A3").message


def test_answers_may_be_python_objects():
    assert check("1.2", solve(WORKSHOP).schedule).right
    assert check("1.3", [("A", 0, 10), ("A", 1, 10)]).right
    assert check("3.1", "23,267").right


def test_a_function_that_raises_is_shown_the_case():
    assert "raises ZeroDivisionError" in check("5.4", lambda instance: 1 // 0).message


def test_valid_constants_that_are_not_least_are_not_enough():
    assert "smaller sum" in check("3.3", [118, 4642, 46420]).message
