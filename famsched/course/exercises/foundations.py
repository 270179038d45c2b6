"""Judges for the exercises on the model and on the shape of an optimum."""

from itertools import combinations, permutations

from famsched.algorithms.staircase import staircase
from famsched.course.cases import all_schedules, batchings, graded, optimum
from famsched.course.exercises import answers
from famsched.course.exercises.judging import (
    Exercise,
    Feedback,
    judge_function,
    judge_number,
    judge_optimal,
)
from famsched.drawing import compare, gantt, staircase_chart
from famsched.exact import as_text
from famsched.examples import from_triples, kiln
from famsched.model import Instance, Schedule

WORKSHOP = from_triples(
    [("A", 0, 6), ("A", 4, 5), ("A", 10, 1), ("B", 1, 3), ("B", 8, 2)]
)
SLACK = from_triples([("A", 0, 2), ("A", 3, 3), ("A", 4, 1), ("B", 8, 4)])
CROWD = from_triples(
    ("A", r, p)
    for r, p in [(0, 9), (1, 6), (2, 9), (4, 5), (4, 7), (6, 3), (7, 3), (9, 1)]
)


def fire_the_kiln(answer: object) -> Feedback:
    batches = answers.schedule("T1 T4 | V1 V2 | T2 T3 | V3", kiln()).batches
    work = sum(batch.processing for batch in batches)
    added = batches[0].start + sum(job.processing for job in kiln().jobs)
    slips = {
        work: "A batch cannot start until its last job has been released.",
        added: "A batch lasts as long as its longest job, not the sum of its jobs.",
    }
    return judge_number(answer, batches[-1].end, slips)


def plan_the_workshop(answer: object) -> Feedback:
    return judge_optimal(WORKSHOP, answers.schedule(answer, WORKSHOP))


def _never_waits(schedule: Schedule) -> bool:
    batches = schedule.batches
    ends = [0, *(batch.end for batch in batches)]
    return all(
        batch.start <= max(ends[i], min(j.release for b in batches[i:] for j in b.jobs))
        for i, batch in enumerate(batches)
    )


def waiting_pays(answer: object) -> Feedback:
    schedules = sorted(
        all_schedules(answers.instance(answer, 4)), key=lambda s: s.makespan
    )
    best, eager = schedules[0], next(filter(_never_waits, schedules))
    return Feedback(
        eager.makespan > best.makespan,
        f"The best schedule that never waits ends at {as_text(eager.makespan)}, "
        f"and the optimum is {as_text(best.makespan)}.",
        compare({"Never waiting": eager, "Optimal": best}),
    )


def _best_unbatched(instance: Instance) -> Schedule:
    orders = permutations([job] for job in instance.jobs)
    return min(map(Schedule.from_sequence, orders), key=lambda s: s.makespan)


def one_at_a_time(function: object) -> Feedback:
    return judge_function(
        function,
        graded(5),
        lambda instance: _best_unbatched(instance).makespan,
        lambda instance: gantt(_best_unbatched(instance)),
    )


def count_the_steps(answer: object) -> Feedback:
    jobs = CROWD.jobs
    strictly = sum(
        not any(a.release < b.release and a.processing < b.processing for b in jobs)
        for a in jobs
    )
    slip = "A tie in the release date or in the length is enough to dominate."
    return judge_number(answer, len(staircase(jobs)), {strictly: slip})


def untidy_optimum(answer: object) -> Feedback:
    schedule = answers.schedule(answer, SLACK)
    feedback = judge_optimal(SLACK, schedule)
    if not feedback.right:
        return feedback
    for early, late in combinations(schedule.batches, 2):
        for job in early.jobs:
            if early.family == late.family and job.processing <= late.processing:
                message = f"It is optimal, and yet {job.name} runs before a longer job."
                return Feedback(True, message, feedback.picture)
    message = "It is optimal, but its longer jobs do come first."
    return Feedback(False, message, feedback.picture)


def middle_cut(answer: object) -> Feedback:
    instance = answers.instance(answer, 3)
    if len(instance.families) != 1 or len(staircase(instance.jobs)) != 3:
        message = "It takes three jobs of one family, with none dominated."
        return Feedback(False, message, staircase_chart(instance))
    ends = {
        " | ".join(" ".join(job.name for job in run) for run in runs): (
            Schedule.in_release_order(runs).makespan,
            [len(run) for run in runs],
        )
        for runs in batchings(instance)
    }
    winners = [sizes for end, sizes in ends.values() if end == optimum(instance)]
    listed = "; ".join(f"{name} at {as_text(end)}" for name, (end, _) in ends.items())
    return Feedback(
        winners == [[2, 1]], f"The four ways to cut end as follows: {listed}."
    )


def build_the_staircase(function: object) -> Feedback:
    def undominated(instance: Instance) -> object:
        return [(job.release, job.processing) for job in staircase(instance.jobs)]

    cases = graded(8, families=1, latest=5)
    return judge_function(function, cases, undominated, staircase_chart)


EXERCISES = [
    Exercise(
        "1.1",
        "Fire the kiln",
        "number",
        "Adding up a batch's lengths, or starting it before its last job arrives.",
        fire_the_kiln,
    ),
    Exercise(
        "1.2",
        "Plan the workshop",
        "schedule",
        "Believing that the fewest batches, or the earliest starts, must be best.",
        plan_the_workshop,
    ),
    Exercise(
        "1.3",
        "Waiting pays",
        "instance",
        "Reading Lemma 1A as saying that idle time never helps.",
        waiting_pays,
    ),
    Exercise(
        "1.4",
        "Everything at once",
        "proof",
        "Giving a schedule without a lower bound to show that it is optimal.",
    ),
    Exercise(
        "1.5",
        "One at a time",
        "function",
        "Taking the jobs in the order given, or forgetting idle time.",
        one_at_a_time,
    ),
    Exercise(
        "2.1",
        "Count the steps",
        "number",
        "Keeping jobs that are dominated only through a tie.",
        count_the_steps,
    ),
    Exercise(
        "2.2",
        "An untidy optimum",
        "schedule",
        "Reading 'some optimal schedule' as 'every optimal schedule'.",
        untidy_optimum,
    ),
    Exercise(
        "2.3",
        "The middle cut",
        "instance",
        "Expecting the best batching to be all together or all apart.",
        middle_cut,
    ),
    Exercise(
        "2.4",
        "Leave nobody behind",
        "proof",
        "An exchange argument that does not show that the exchanges end.",
    ),
    Exercise(
        "2.5",
        "Build the staircase",
        "function",
        "Mishandling equal release dates, equal lengths or identical jobs.",
        build_the_staircase,
    ),
]
