"""The release intervals of §4.2, with their starts a and their work l."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from famsched.algorithms.interval_dp import Vector, finish, no_overlap
from famsched.drawing.axes import (
    LEFT,
    RIGHT,
    Scale,
    flags,
    row_name,
    short,
    subscript,
    x_axis,
    y_axis,
)
from famsched.drawing.colours import GREEN, GREY, RED
from famsched.drawing.svg import INK, bar, box, key, line, picture, text
from famsched.exact import Time


def intervals_chart(
    dates: Sequence[Time],
    starts: Sequence[Time],
    loads: Sequence[Time],
    horizon: Time = 0,
) -> str:
    """Draw a row for each interval, with its work lᵢ running from its start aᵢ."""
    spans = [(a, a + load) for a, load in zip(starts, loads, strict=True)]
    end = max((stop for _, stop in spans), default=0)
    x, top = Scale(0, max(end, horizon)), 18
    bottom = top + 42 * len(dates)
    parts, facts = [x_axis(x, top, bottom)], []
    busy_until: Time = 0
    edges = pairwise([*map(x, dates), RIGHT])
    for i, ((left, right), (start, stop)) in enumerate(zip(edges, spans, strict=True)):
        y = top + 42 * i
        a = f"{subscript('a', i + 1)} = {short(start)}"
        load = f"{subscript('ℓ', i + 1)} = {short(stop - start)}"
        anchor, dx = ("end", -4) if x(start) > 70 else ("", 4)
        parts += [
            box(left, right, y, 42, fill=GREY, opacity=0.2),
            row_name(f"{subscript('R', i + 1)} = {short(dates[i])}", y + 21),
            line(x(start), y + 3, x(start), y + 38, stroke_width=1.5),
            text(x(start), y + 9, f"{a}, {load}", anchor, dx=dx),
        ]
        facts.append(f"{a}, {load}")
        if stop > start:
            parts.append(bar(x(start), x(stop), y + 18, 20, GREEN))
            if busy_until > start:
                clash = x(start), x(min(busy_until, stop))
                parts.append(bar(*clash, y + 18, 20, RED, "× overlap", "×"))
                facts.append("which overlaps the work before it")
            busy_until = max(busy_until, stop)
    label = f"ends at {short(end)}"
    parts.append(flags(x, {label: end}, 0, bottom, solid=label))
    parts.append(key(bottom + 20, "shade: interval · bar: its work, ℓ"))
    description = f"The intervals and their work: {'; '.join(facts)}; {label}."
    return picture(parts, bottom + 38, description)


def loads_chart(
    starts: Vector, reached: Iterable[Vector], chosen: Vector, reach: int
) -> str:
    """Plot the vectors l by l₁ and l₂, up to `reach`: which fit, and which overlap."""
    top, bottom = 32, 200
    x, y = Scale(0, reach, LEFT + 5, RIGHT - 3), Scale(0, reach, bottom - 13, top)
    ends: dict[Vector, list[int]] = {}
    for loads in reached:
        fitting = ends.setdefault(loads[:2], [])
        if no_overlap(starts, loads):
            fitting.append(finish(starts, loads))
    parts = [y_axis(y, "work ℓ₂", 6), x_axis(x, top, bottom, "work ℓ₁")]
    for (first, second), fitting in sorted(ends.items()):
        at = x(first), y(second)
        if fitting:
            parts.append(bar(at[0] - 3, at[0] + 3, at[1] - 7, 14, GREEN))
        parts.append(text(*at, short(min(fitting)) if fitting else "×", "middle"))
    left, middle = x(chosen[0]) - 3.6, y(chosen[1])
    parts.append(box(left, left + 7.2, middle - 10, 20, fill="none", stroke=INK, rx=4))
    parts.append(key(bottom + 36, "number: fits, and its best end · ×: overlaps"))
    good = sum(map(bool, ends.values()))
    description = f"Of {len(ends)} reachable pairs of l₁ and l₂, {good} fit."
    return picture(parts, bottom + 54, description)
