"""Pictures of approximation: a ratio nearing its limit, and a rounded instance."""

from collections.abc import Mapping
from itertools import pairwise

from famsched.drawing.axes import (
    AXIS_HEIGHT,
    LEFT,
    RIGHT,
    Scale,
    row_name,
    short,
    x_axis,
    y_axis,
)
from famsched.drawing.colours import BLUE, family_colour
from famsched.drawing.svg import INK, bar, box, dot, group, key, line, picture, text
from famsched.exact import Time
from famsched.model import Instance

MAX_GRID_LINES = 60


def ratio_chart(ratios: Mapping[int, Time], chosen: int) -> str:
    """Plot the family rule's ratio against m under its limit 2, and ring one m."""
    top, bottom = 30, 120
    x, y = Scale(0, max(ratios)), Scale(1, 2, bottom, top)
    points = [(x(m), y(ratio)) for m, ratio in ratios.items()]
    curve = (line(*a, *b, stroke=None) for a, b in pairwise(points))
    parts = [
        y_axis(y, "family rule ÷ optimum", most=2),
        x_axis(x, top, bottom, "families, m"),
        line(LEFT, top, RIGHT, top, stroke_dasharray="5 3"),
        text(RIGHT, top - 10, "never above 2", "end"),
        group(curve, stroke=BLUE, stroke_width=2),
        dot(x(chosen), y(ratios[chosen]), 5, fill=BLUE, stroke=INK, stroke_width=1.5),
    ]
    description = f"The ratio against m. At m = {chosen} it is {short(ratios[chosen])}."
    return picture(parts, bottom + AXIS_HEIGHT, description)


def rounding_chart(instance: Instance, rounded: Instance, unit: Time) -> str:
    """Draw each job from its release for its length, both true and `rounded`.

    The dashed lines are at the multiples of `unit`, up to the last release date.
    """
    jobs = instance.jobs
    x = Scale(0, max((job.release + job.processing for job in jobs), default=0))
    bottom = 6 + 20 * len(jobs)
    count = max(job.release for job in jobs) // unit + 1 if unit and jobs else 0
    grid = [x(i * unit) for i in range(count if count <= MAX_GRID_LINES else 0)]
    parts = [
        x_axis(x, bottom, bottom),
        group(
            (line(at, 0, at, bottom) for at in grid), opacity=0.5, stroke_dasharray=3
        ),
    ]
    for row, job in enumerate(jobs):
        y, new = 4 + 20 * row, rounded[job.name]
        start, end = x(new.release), x(new.release + new.processing)
        true = x(job.release), x(job.release + job.processing)
        parts += [
            row_name(job.name, y + 8),
            bar(start, end, y + 4, 8, family_colour(job.family)),
            box(*true, y + 0.5, 15, fill="none", stroke=INK, rx=2),
        ]
    notes = ["outline: true job · bar: rounded job"]
    if grid:
        notes.append(f"dashed: multiples of {short(unit, 8)}")
    parts.append(key(bottom + 20, *notes))
    before, after = (len({job.release for job in i.jobs}) for i in (instance, rounded))
    description = f"Rounding turns the jobs' {before} release dates into {after}."
    return picture(parts, bottom + 22 + 16 * len(notes), description)
