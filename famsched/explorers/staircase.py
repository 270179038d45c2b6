"""Move one job, and watch it join or leave its family's staircase."""

from famsched.algorithms.prefix_dp import prefix_dp
from famsched.drawing import gantt, stack, staircase_chart
from famsched.examples import kiln
from famsched.explorers.controls import Slider
from famsched.explorers.explorer import Explorer, View
from famsched.explorers.typed import listed
from famsched.model import Instance, Job

MOVED = kiln()["T4"]
LATEST, LONGEST = 12, 10


def _dominates(job: Job, other: Job) -> bool:
    return job.release >= other.release and job.processing >= other.processing


def draw(release: int, processing: int) -> View:
    moved = Job(MOVED.name, MOVED.family, release, processing)
    rest = Instance(job for job in kiln().jobs if job != MOVED)
    tiles = rest.families[moved.family]
    best = prefix_dp(Instance([moved, *rest.jobs])).schedule

    if above := [job.name for job in tiles if _dominates(job, moved)]:
        verdict = (
            f"{moved.name} is dominated: {above[0]} comes no sooner and is no "
            f"shorter, so {moved.name} rides in its batch for nothing."
        )
    elif below := [job.name for job in tiles if _dominates(moved, job)]:
        verdict = f"{moved.name} is a step, and it dominates {listed(below)}."
    else:
        verdict = f"{moved.name} is a new step, and all the old steps remain."
    verdict += (
        f" The optimum is {best.makespan} with {moved.name}, "
        f"and {prefix_dp(rest).makespan} without it."
    )
    # Of identical jobs the last is the step, so the moved one goes first.
    family = Instance([moved, *tiles])
    picture = stack(
        staircase_chart(family, highlight=[moved.name], reach=(LATEST, LONGEST)),
        gantt(best, highlight=[moved.name], title="An optimal schedule"),
    )
    return View(verdict, picture)


EXPLORER = Explorer(
    "staircase",
    "Move a job across the staircase",
    (
        Slider("release", "Release date of T4", int(MOVED.release), 0, LATEST),
        Slider(
            "processing", "Processing time of T4", int(MOVED.processing), 1, LONGEST
        ),
    ),
    draw,
)
