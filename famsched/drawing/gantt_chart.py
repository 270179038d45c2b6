"""The Gantt chart: a lane for each family, above the one machine that they share."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction

from famsched.drawing import axes, svg
from famsched.drawing.axes import LEFT, RIGHT, ROW, Scale, counted, short
from famsched.drawing.colours import GREY, family_colour
from famsched.drawing.lanes import draw_lanes, merged, release_ticks
from famsched.exact import Number, Time, exact
from famsched.model import Batch, Schedule

MACHINE_HEIGHT = 30
MAX_SEPARATE_BATCHES = 200
MAX_DESCRIBED_JOBS = 16
MANY_JOBS = 40
Batches = Sequence[Batch]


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

    parts = [svg.heading(title)] if title else []
    flag_top = 20 if title else 0
    top = flag_top + ROW * len(labels) + 2
    if lanes:
        drawn, depth, symbols = draw_lanes(batches, x, frozenset(highlight))
    else:
        drawn, depth, symbols = release_ticks(batches, x, 2), 8, "tick: release"
    machine = top + depth
    bottom = machine + MACHINE_HEIGHT
    parts += [
        axes.x_axis(x, top, bottom),
        *idle_time(batches, x, top, machine),
        svg.group([drawn], transform=f"translate(0 {top})"),
        *_machine(batches, x, machine),
        # The lines pass behind the machine's row, to keep its names readable.
        axes.flags(x, labels, flag_top, machine + 5, solid=makespan),
        *(svg.line(x(at), bottom - 5, x(at), bottom + 3) for at in labels.values()),
    ]
    # The key shares a row with the name of the axis, unless that name is long.
    own_row = ROW if x.has_long_name else 0
    height = bottom + axes.AXIS_HEIGHT
    if key:
        words = symbols if batches else "no jobs"
        parts.append(svg.text(0, bottom + 28 + own_row, words, opacity=0.8))
        height += own_row
    jobs = [job for batch in batches for job in batch.jobs]
    notes = [_size(batches)] if len(jobs) > MANY_JOBS else []
    if early := sum(job.release < x.low for job in jobs):
        notes.append(f"{counted(early, 'job')} released before the axis starts")
    for note in notes:
        parts.append(svg.text(0, height + 6, note, opacity=0.8))
        height += ROW
    return svg.picture(parts, height, describe(batches, title, labels))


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


def idle_time(batches: Batches, x: Scale, top: float, y: float) -> Iterator[str]:
    """Shade the idle time from `top` down, and name it on the machine's row at `y`."""
    gaps, free = [], x.low
    for batch in sorted(batches, key=lambda batch: batch.start):
        if batch.start > free:
            gaps.append((x(free), x(batch.start), batch.start - free))
        free = max(free, batch.end)
    spans = merged((left, right) for left, right, _ in gaps)
    height = y + MACHINE_HEIGHT - top
    yield svg.blocks(((a, b, top, height) for a, b in spans), fill=GREY, opacity=0.18)

    def letter(width: int) -> Iterator[str]:
        for left, right, length in gaps:
            if right - left > 3:
                full = f"idle {short(length)}" if left > LEFT or not x.low else "idle"
                fit = (w for w in (full, "idle") if svg.fits(w, right - left, width))
                middle, words = (left + right) / 2, next(fit, "")
                yield svg.text(middle, y + 15, words, "middle", font_style="italic")

    yield svg.lettering(letter)


def _machine(batches: Batches, x: Scale, y: float) -> Iterator[str]:
    yield svg.line(0, y, RIGHT, y, opacity=0.2)
    style: dict[str, svg.Style] = {"font_size": 10.5, "font_style": "italic"}
    yield svg.text(LEFT, y + 15, "machine", "end", dx=-4, **style)
    spans = [(x(batch.start), x(batch.end), batch.family) for batch in batches]
    if len(spans) > MAX_SEPARATE_BATCHES:
        busy = merged((left, right) for left, right, _ in spans)
        yield svg.blocks(((left, right, y + 5, 20) for left, right in busy), fill=GREY)
        return
    for left, right, family in spans:
        yield svg.bar(left, right, y + 5, 20, family_colour(family), family[:100])


def _size(batches: Batches) -> str:
    jobs = counted(sum(len(batch.jobs) for batch in batches), "job")
    families = counted(len({batch.family for batch in batches}), "family", "families")
    return f"{jobs} of {families} in {counted(len(batches), 'batch', 'batches')}"


def describe(batches: Batches, title: str | None, labels: Collection[str]) -> str:
    words = f"Gantt chart of {_size(batches)}; {'; '.join(labels)}."
    if sum(len(batch.jobs) for batch in batches) <= MAX_DESCRIBED_JOBS:
        for batch in batches:
            names = ", ".join(svg.shorten(job.name, 200) for job in batch.jobs)
            words += f" From {short(batch.start)} to {short(batch.end)}: {names}."
    return f"{title}. {words}" if title else words
