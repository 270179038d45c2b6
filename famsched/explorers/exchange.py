"""Lemma 2.1, one exchange at a time."""

from famsched.algorithms.exchange import exchanges
from famsched.algorithms.prefix_dp import prefix_dp
from famsched.drawing import gantt
from famsched.drawing.axes import counted
from famsched.examples import kiln
from famsched.explorers import typed
from famsched.explorers.controls import Slider, Text
from famsched.explorers.explorer import Explorer, View
from famsched.model import Job, Schedule
from famsched.validation import validate

STEP = Slider("step", "Exchanges made", 0, 0, 99)


def draw(step: int, batches: str) -> View:
    instance = kiln()
    start = Schedule.from_sequence(typed.read_batches(batches, instance))
    validate(instance, start)
    moves = list(exchanges(start))
    schedules = [start, *(schedule for _, schedule in moves)]
    slider = STEP.within(0, len(moves), step)
    step = slider.value
    now = schedules[step]

    if step:
        verdict = _moved(moves[step - 1][0], schedules[step - 1], now)
    else:
        verdict = f"The schedule ends at {now.makespan}."
    if step < len(moves):
        job = moves[step][0]
        verdict += f" Next, {job.name} can join a later batch that is at least as long."
    else:
        optimum = prefix_dp(instance).makespan
        verdict += " No job can move now: in each family, longer jobs run first. " + (
            "This schedule is also optimal."
            if now.makespan == optimum
            else f"That is the lemma’s shape, though the optimum is {optimum}."
        )
    picture = gantt(
        now,
        horizon=start.makespan,
        highlight=[moves[step - 1][0].name] if step else [],
        marks={"at first": start.makespan} if step else None,
        title=f"After {step} of {counted(len(moves), 'exchange')}",
    )
    return View(verdict, picture, controls=(slider,))


def _moved(job: Job, before: Schedule, after: Schedule) -> str:
    batch = next(batch for batch in after.batches if job in batch.jobs)
    others = typed.listed(other.name for other in batch.jobs if other != job)
    change = (
        f"stays at {after.makespan}"
        if after.makespan == before.makespan
        else f"falls from {before.makespan} to {after.makespan}"
    )
    return f"{job.name} has joined {others}, and the makespan {change}."


EXPLORER = Explorer(
    "exchange",
    "Mend a bad schedule by exchanges",
    (
        STEP,
        Text(
            "batches",
            "Schedule to start from",
            "T4 | V2 | T2 | V1 | T1 T3 | V3",
            hint=typed.BATCHES_HINT,
        ),
    ),
    draw,
)
