"""Batch the jobs yourself, and hold the result against the optimum."""

from math import prod

from famsched.algorithms.prefix_dp import prefix_dp
from famsched.algorithms.staircase import staircases
from famsched.drawing import compare
from famsched.drawing.axes import short
from famsched.exact import exact
from famsched.examples import kiln
from famsched.explorers import typed
from famsched.explorers.controls import Choice, Text, blame
from famsched.explorers.explorer import Explorer, View
from famsched.model import Instance, Job, Schedule
from famsched.validation import InfeasibleError, validate

MAX_STATES = 100_000
FACTORS = tuple(f"{quarters / 4:g}" for quarters in range(13))


def draw(batches: str, stretch: str, jobs: str) -> View:
    with blame("jobs"):
        instance = Instance(
            Job(job.name, job.family, job.release * exact(stretch), job.processing)
            for job in typed.read_jobs(jobs).jobs
        )
        if prod(len(steps) + 1 for steps in staircases(instance)) > MAX_STATES:
            raise ValueError(
                "these are too many families to solve as you type; "
                "the chapter “Your own jobs” takes larger tables"
            )
    with blame("batches"):
        yours = Schedule.from_sequence(typed.read_batches(batches, instance))
    best = prefix_dp(instance).schedule
    optimum = short(best.makespan, 40)
    try:
        validate(instance, yours)
    except InfeasibleError as error:
        verdict = f"Your schedule is not feasible: {error}. The optimum is {optimum}."
        return View(verdict, compare({"An optimal schedule": best}), "wrong")
    picture = compare({"Your schedule": yours, "An optimal schedule": best})
    if yours.makespan == best.makespan:
        return View(
            f"Your schedule ends at {optimum}: none ends sooner.", picture, "right"
        )
    idle = yours.makespan - sum(batch.processing for batch in yours.batches)
    verdict = (
        f"Your schedule ends at {short(yours.makespan, 40)}, and the optimum is "
        f"{optimum}. Your machine works for {short(yours.makespan - idle, 40)} and "
        + (f"stands idle for {short(idle, 40)}." if idle else "is never idle.")
    )
    return View(verdict, picture)


EXPLORER = Explorer(
    "model",
    "Batch the jobs yourself",
    (
        Text(
            "batches", "Your batches", "T1 T2 T3 T4 | V1 V2 V3", hint=typed.BATCHES_HINT
        ),
        Choice("stretch", "Multiply releases by", "1", FACTORS, slider=True),
        Text("jobs", "Jobs", typed.write_jobs(kiln()), rows=7, hint=typed.JOBS_HINT),
    ),
    draw,
)
