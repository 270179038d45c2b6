"""The Gantt chart: a lane for each family, above the one machine that they share."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial

from famsched.drawing.axes import (
    AXIS_HEIGHT,
    LEFT,
    RIGHT,
    ROW,
    Scale,
    counted,
    flags,
    short,
    x_axis,
)
from famsched.drawing.colours import GREY, family_colour
from famsched.drawing.lanes import Drawn, draw_lanes, merged, release_ticks
from famsched.drawing.svg import (
    bar,
    blocks,
    fits,
    group,
    heading,
    lettering,
    line,
    picture,
    shorten,
    stack,
    text,
)
from famsched.exact import Number, Time, exact
from famsched.model import Batch, Schedule

MACHINE_HEIGHT = 30
MAX_SEPARATE_BATCHES = 200
MAX_DESCRIBED_JOBS = 16
MANY_JOBS = 40


def gantt(
    schedule: Schedule,
    *,
    horizon: Number | None = None,
    marks: Mapping[str, Number] | None = None,
    highlight: Collection[str] = (),
    title: str | None = None,
    lanes: bool = True,
    key: bool = True,
) -> str:
    """Draw a schedule as SVG: jobs in batches, release dates, idle time, makespan.

    The time axis reaches at least to `horizon`. Each of `marks` is a labelled line
    at a time, and the jobs named in `highlight` are outlined. Without `lanes`, only
    the machine's row is drawn, and without `key` the symbols are not explained.
    A large schedule is summarised.
    """
    batches = schedule.batches
    lines = {label: exact(time, "a mark") for label, time in (marks or {}).items()}
    reach = None if horizon is None else exact(horizon, "the horizon")
    x = _time_scale(schedule, list(lines.values()), reach)
    makespan = f"makespan {short(schedule.makespan, 28)}"
    labels = {makespan: schedule.makespan}
    labels |= {f"{label} {short(time, 28)}": time for label, time in lines.items()}

    parts = [heading(title)] if title else []
    flag_top = 20 if title else 0
    top = flag_top + ROW * len(labels) + 2
    if lanes:
        drawn = draw_lanes(batches, x, frozenset(highlight))
    else:
        drawn = Drawn(release_ticks(batches, x, 2), 8, "tick: release")
    machine = top + drawn.height
    bottom = machine + MACHINE_HEIGHT
    parts += [
        x_axis(x, top, bottom),
        *_idle(batches, x, top, machine),
        group([drawn.svg], transform=f"translate(0 {top})"),
        *_machine(batches, x, machine),
        # The lines pass behind the machine's row, to keep its names readable.
        flags(x, labels, flag_top, machine + 5, solid=makespan),
        *(line(x(at), bottom - 5, x(at), bottom + 3) for at in labels.values()),
    ]
    # The key shares a row with the name of the axis, unless that name is long.
    own_row = ROW if x.ticks(6, "")[1] or x.ticks(12, "")[1] else 0
    height = bottom + AXIS_HEIGHT
    if key:
        words = drawn.key if batches else "no jobs"
        parts.append(text(0, bottom + 28 + own_row, words, opacity=0.8))
        height += own_row
    for note in _notes(batches, x):
        parts.append(text(0, height + 6, note, opacity=0.8))
        height += ROW
    return picture(parts, height, _description(batches, title, labels))


def compare(
    schedules: Mapping[str, Schedule],
    *,
    marks: Mapping[str, Number] | None = None,
    highlight: Collection[str] = (),
    lanes: bool = True,
) -> str:
    """Draw schedules of the same jobs, each under its title, on one time axis."""
    end = max((schedule.makespan for schedule in schedules.values()), default=0)
    chart = partial(gantt, horizon=end, marks=marks, highlight=highlight, lanes=lanes)
    return stack(
        *(
            chart(schedule, title=title, key=place == len(schedules))
            for place, (title, schedule) in enumerate(schedules.items(), 1)
        )
    )


def _time_scale(schedule: Schedule, marks: list[Time], horizon: Time | None) -> Scale:
    """Start at 0, unless that would crowd all the work into the right-hand end."""
    batches = schedule.batches
    releases = [job.release for batch in batches for job in batch.jobs]
    end = max([schedule.makespan, horizon or 0, *marks, *releases])
    first = min([*marks, *(batch.start for batch in batches)], default=0)
    earliest = min([first, *releases])
    # Charts that share a horizon must share a start, whenever their work begins.
    idle_share = Fraction(2, 3) if len(releases) > MANY_JOBS else Fraction(19, 20)
    if horizon is None and idle_share * end < first < end:
        return Scale(max(earliest, first - Fraction(end - first, 4)), end)
    late = Fraction(9, 10) * end < earliest < end
    return Scale(earliest if late or earliest < 0 else 0, end)


def _idle(batches: Sequence[Batch], x: Scale, top: float, y: float) -> Iterator[str]:
    gaps, free = [], x.low
    for batch in sorted(batches, key=lambda batch: batch.start):
        if batch.start > free:
            gaps.append((x(free), x(batch.start), batch.start - free))
        free = max(free, batch.end)
    spans = merged((left, right) for left, right, _ in gaps)
    height = y + MACHINE_HEIGHT - top
    yield blocks(((a, b, top, height) for a, b in spans), fill=GREY, opacity=0.18)

    def letter(width: int) -> Iterator[str]:
        for left, right, length in gaps:
            if right - left > 3:
                options = (
                    f"idle {short(length)}" if left > LEFT or not x.low else "idle",
                    "idle",
                )
                words = next((w for w in options if fits(w, right - left, width)), "")
                middle = (left + right) / 2
                yield text(middle, y + 15, words, "middle", font_style="italic")

    yield lettering(letter)


def _machine(batches: Sequence[Batch], x: Scale, y: float) -> Iterator[str]:
    yield line(0, y, RIGHT, y, opacity=0.2)
    yield text(
        LEFT, y + 15, "machine", "end", dx=-4, font_size=10.5, font_style="italic"
    )
    spans = [(x(batch.start), x(batch.end), batch.family) for batch in batches]
    if len(spans) > MAX_SEPARATE_BATCHES:
        busy = merged((left, right) for left, right, _ in spans)
        yield blocks(((left, right, y + 5, 20) for left, right in busy), fill=GREY)
        return
    for left, right, family in spans:
        yield bar(left, right, y + 5, 20, family_colour(family), family[:100])


def _size(batches: Sequence[Batch]) -> str:
    jobs = counted(sum(len(batch.jobs) for batch in batches), "job")
    families = counted(len({batch.family for batch in batches}), "family", "families")
    return f"{jobs} of {families} in {counted(len(batches), 'batch', 'batches')}"


def _notes(batches: Sequence[Batch], x: Scale) -> Iterator[str]:
    jobs = [job for batch in batches for job in batch.jobs]
    if len(jobs) > MANY_JOBS:
        yield _size(batches)
    if early := sum(job.release < x.low for job in jobs):
        yield f"{counted(early, 'job')} released before the axis starts"


def _description(
    batches: Sequence[Batch], title: str | None, labels: Collection[str]
) -> str:
    words = f"Gantt chart of {_size(batches)}; {'; '.join(labels)}."
    if sum(len(batch.jobs) for batch in batches) <= MAX_DESCRIBED_JOBS:
        for batch in batches:
            names = ", ".join(shorten(job.name, 200) for job in batch.jobs)
            words += f" From {short(batch.start)} to {short(batch.end)}: {names}."
    return f"{title}. {words}" if title else words
