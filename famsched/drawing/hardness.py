"""The two reductions, drawn so that their small differences can be seen."""

from collections.abc import Collection, Iterable, Iterator

from famsched.drawing.axes import (
    AXIS_HEIGHT,
    LEFT,
    RIGHT,
    Scale,
    flags,
    short,
    x_axis,
    y_axis,
)
from famsched.drawing.colours import BLUE, GREY, ORANGE, RED, family_colour
from famsched.drawing.gantt_chart import gantt
from famsched.drawing.svg import (
    INK,
    bar,
    box,
    dot,
    group,
    heading,
    key,
    line,
    picture,
    stack,
    text,
)
from famsched.exact import Time
from famsched.model import Batch, Schedule
from famsched.reductions import EqualSizePartition, ThreePartition


def three_partition_chart(
    reduction: ThreePartition, groups: Iterable[Iterable[int]]
) -> str:
    """Draw the schedule for `groups` at three scales: whole, in Δ, and in units."""
    schedule = reduction.schedule(groups)
    marks = {"Y =": reduction.threshold}
    panels = [
        gantt(schedule, marks=marks, title="To scale", lanes=False),
        _slots(reduction, schedule),
    ]
    if reduction.t > 1:
        panels.append(_tails(reduction, schedule))
    return stack(*panels)


def _piece(batch: Batch, x: Scale, y: float, start: int, size: int, label: str) -> str:
    labels = f"{batch.family}: {label}", label
    return bar(x(start), x(start + size), y, 20, family_colour(batch.family), *labels)


def _slots(reduction: ThreePartition, schedule: Schedule) -> str:
    """A row for each slot, with X cut out of each of its three heads."""
    t, B, delta = reduction.t, reduction.B, reduction.delta
    slots = [schedule.batches[3 * k : 3 * k + 3] for k in range(t)]
    delays = [(heads[0].start - heads[0].release) // delta for heads in slots]
    sizes = [[(b.processing - reduction.X) // delta for b in heads] for heads in slots]
    ends = [delay + sum(row) for delay, row in zip(delays, sizes, strict=True)]
    x, top = Scale(0, max(B + B // 4, *ends)), 38
    bottom = top + 42 * t
    parts = [
        heading("The heads, each with X cut out"),
        x_axis(x, top, bottom, "time since the slot began, in units of Δ"),
    ]
    outcomes = []
    for k, heads in enumerate(slots):
        y, at, over = top + 42 * k + 3, delays[k], ends[k] - B
        parts.append(text(LEFT, y + 10, f"slot {k + 1}", "end", dx=-5, font_size=11))
        if at:
            parts.append(bar(x(0), x(at), y, 20, GREY, "delay"))
        for batch, size in zip(heads, sizes[k], strict=True):
            parts.append(_piece(batch, x, y, at, size, short(size)))
            at += size
        outcome = "on time"
        if over:
            outcome = f"{'overruns by' if over > 0 else 'idle for'} {short(abs(over))}Δ"
            edges = sorted((x(B), x(at)))
            colour = RED if over > 0 else GREY
            parts.append(box(edges[0], edges[1], y + 22, 5, fill=colour))
        parts.append(text(min(x(B), x(at)), y + 29, outcome, "end", dx=-5))
        outcomes.append(f"Slot {k + 1}: {outcome}.")
    parts.append(flags(x, {f"slot ends at B = {short(B)}": B}, 20, bottom))
    return picture(parts, bottom + AXIS_HEIGHT, " ".join(outcomes))


def _tails(reduction: ThreePartition, schedule: Schedule) -> str:
    """The tails in one row, with the multiples of Z cut out."""
    t = reduction.t
    tails = schedule.batches[3 * t :]
    sizes = [int(b.processing - len(b.jobs) * reduction.Z) for b in tails]
    allowed, total = t * (t - 1) // 2 * reduction.B, sum(sizes)
    x, top, bottom = Scale(0, max(allowed + allowed // 4, total)), 54, 82
    parts = [
        heading("The tails, with every Z cut out"),
        x_axis(x, top, bottom, "time, in units of 1"),
    ]
    at = 0
    for batch, size in zip(tails, sizes, strict=True):
        copies = len(batch.jobs)
        label = short(size) if copies == 1 else f"{copies}×{short(size // copies)}"
        parts.append(_piece(batch, x, top + 3, at, size, label))
        at += size
    used, room = f"they take {short(total)}", f"Y allows {short(allowed)}"
    parts.append(flags(x, {used: total, room: allowed}, 20, bottom, solid=used))
    return picture(parts, bottom + AXIS_HEIGHT, f"The tails: {used}, and {room}.")


def split_weight(reduction: EqualSizePartition, split: Iterable[int]) -> int:
    """Return w: the sum of M + a over the families at the indices `split`."""
    return sum(reduction.M + reduction.numbers[i] for i in split)


def crossing_chart(
    reduction: EqualSizePartition,
    split: Collection[int] | None = None,
    reach: Time | None = None,
) -> str:
    """Draw the makespan of Theorem 3.3 against w, with a dot for each possible w.

    The choice `split`, of indices, is ringed. Only the w within `reach` of H show.
    """
    H = reduction.H
    reach = H if reach is None else reach
    top, bottom = 30, 210
    x = Scale(H - reach, H + reach)
    y = Scale(5 * H - reach, 5 * H + reach, bottom, top)
    weights = {0}
    for i in range(len(reduction.numbers)):
        weights |= {w + split_weight(reduction, [i]) for w in weights}

    def point(w: int) -> tuple[float, float]:
        return round(x(w), 1), round(y(max(4 * H + w, 6 * H - w)), 1)

    def chosen() -> Iterator[str]:
        if split is not None:
            w = split_weight(reduction, split)
            words = f"ring: w = {short(w)}"
            if abs(w - H) <= reach:
                yield dot(*point(w), 8, fill="none", stroke=INK, stroke_width=2)
            else:
                words = f"w = {short(w)} is out of view"
            yield text(RIGHT, top - 18, words, "end", font_weight="bold")

    points = sorted({point(w) for w in weights if abs(w - H) <= reach})
    middle = y(5 * H)
    parts = [
        y_axis(y, "makespan"),
        x_axis(x, top, bottom, "w, the weight of the families split"),
        line(LEFT, middle, RIGHT, middle, stroke_dasharray="5 3"),
        text(RIGHT, middle + 10, f"5H = {short(5 * H)}", "end"),
        line(LEFT, bottom, RIGHT, top, stroke=BLUE, stroke_width=2),
        line(LEFT, top, RIGHT, bottom, stroke=ORANGE, stroke_width=2),
        text(LEFT + 16, bottom - 20, "4H + w"),
        text(RIGHT - 16, bottom - 20, "6H − w", "end"),
        group(dot(*at, 3) for at in points),
        *chosen(),
        key(bottom + 36, "dot: some choice of the families to split"),
    ]
    description = (
        f"The lines 4H + w and 6H − w cross at w = {short(H)}, at the threshold "
        f"{short(5 * H)}. {'Some' if H in weights else 'No'} choice reaches that point."
    )
    return picture(parts, bottom + 54, description)
