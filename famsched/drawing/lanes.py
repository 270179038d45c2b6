"""The lanes of a Gantt chart, in as much detail as there is room for."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from famsched.drawing.axes import LEFT, RIGHT, ROW, Scale, counted, row_name, short
from famsched.drawing.colours import GREY, family_colour
from famsched.drawing.svg import (
    INK,
    NARROW,
    blocks,
    box,
    dot,
    fits,
    group,
    lettering,
    line,
    shorten,
    text,
    text_width,
)
from famsched.model import Batch, Job

MAX_LANES = 24
MAX_WAITING_ROWS = 32  # up to here, each job's wait since its release is drawn
MAX_NAMED_ROWS = 64  # up to here, a row is tall enough for a name
MAX_BATCH_ROWS = 12  # a larger batch may be drawn as a sample of its lengths
MAX_BARS = 600
THIN_ROW = 5
GRAIN = 0.25  # a summary merges what is closer than this, in percent of the width

Lanes = dict[str, list[Batch]]


@dataclass(frozen=True)
class Drawn:
    """Lanes drawn from the height 0 down, and the `key` that explains them."""

    svg: str
    height: float
    key: str


def draw_lanes(batches: Sequence[Batch], x: Scale, highlight: Collection[str]) -> Drawn:
    """Give each family a lane, and each job a bar if the bars can be told apart."""
    lanes: Lanes = {}
    for batch in batches:
        lanes.setdefault(batch.family, []).append(batch)
    lanes = {name: lanes[name] for name in sorted(lanes, key=_natural)}
    bars = sum(min(len(batch.jobs), MAX_BATCH_ROWS) for batch in batches)
    if len(lanes) > MAX_LANES or bars > MAX_BARS:
        return _summary(lanes, x)
    jobs = sum(len(batch.jobs) for batch in batches)
    if jobs <= MAX_BARS:
        packed = {name: _pack(lane, x) for name, lane in lanes.items()}
        if sum(map(_rows, packed.values())) <= MAX_WAITING_ROWS:
            return _detailed(lanes, packed, x, highlight, waits=True)
    level = _level(lanes, _longest_first)
    if sum(map(_rows, level.values())) > MAX_NAMED_ROWS or jobs > MAX_BARS:
        level = _level(lanes, _sample)
    return _detailed(lanes, level, x, highlight, waits=False)


def _natural(name: str) -> tuple[str, int, str]:
    """Order names so that F2 comes before F10."""
    return name.rstrip("0123456789"), len(name), name


@dataclass(frozen=True)
class _Placed:
    """A batch whose `jobs` take a row each, from `row` of its lane down."""

    batch: Batch
    row: int
    jobs: list[Job]


def _rows(lane: list[_Placed]) -> int:
    return max(placed.row + max(len(placed.jobs), 1) for placed in lane)


def _longest_first(batch: Batch) -> list[Job]:
    return sorted(batch.jobs, key=lambda job: job.processing, reverse=True)


def _sample(batch: Batch) -> list[Job]:
    jobs, last = _longest_first(batch), MAX_BATCH_ROWS - 1
    if len(jobs) <= MAX_BATCH_ROWS:
        return jobs
    return [jobs[i * (len(jobs) - 1) // last] for i in range(MAX_BATCH_ROWS)]


def _level(
    lanes: Lanes, choose: Callable[[Batch], list[Job]]
) -> dict[str, list[_Placed]]:
    """Hang every batch from the top of its lane, with the jobs that `choose` gives."""
    return {
        name: [_Placed(batch, 0, choose(batch)) for batch in lane]
        for name, lane in lanes.items()
    }


def _pack(lane: list[Batch], x: Scale) -> list[_Placed]:
    """Put each batch as high as it can go with no wait running through another."""
    taken: dict[int, float] = {}  # how far to the right each row is in use
    placed = []
    for batch in lane:
        jobs, row = _longest_first(batch), 0
        begins = [x(min(job.release, batch.start)) for job in jobs]
        while any(taken.get(row + i, 0) > at for i, at in enumerate(begins)):
            row += 1
        for i, job in enumerate(jobs):
            name = text_width(shorten(job.name, 60) + "  ") * 100 / NARROW
            beside = name if name > x(batch.end) - x(batch.start) else 0
            taken[row + i] = x(batch.end) + beside + 1.5
        placed.append(_Placed(batch, row, jobs))
    return placed


def _detailed(
    lanes: Lanes,
    placed: dict[str, list[_Placed]],
    x: Scale,
    highlight: Collection[str],
    waits: bool,
) -> Drawn:
    named = sum(map(_rows, placed.values())) <= MAX_NAMED_ROWS
    pitch = ROW + 2 if waits else ROW - 1 if named else THIN_ROW
    parts, y = [], 0.0
    for family, lane in placed.items():
        colour = family_colour(family)
        height = max(_rows(lane) * pitch + (8 if waits else 14), ROW + 4)
        parts += _lane(family, y, height)
        shapes: list[str] = []
        for item in lane:
            top = y + 4 + item.row * pitch
            shapes += _batch(item, x, top, pitch, highlight)
            if waits:
                shapes += _waits(item, x, top, pitch)
        parts.append(group(shapes, fill=colour, stroke=colour))
        if not waits:
            parts.append(release_ticks(lanes[family], x, y + height - 7))
        if named:
            parts.append(_names(lane, x, y + 4, pitch, highlight, waits))
        y += height
    sampled = any(
        len(item.jobs) < len(item.batch.jobs)
        for lane in placed.values()
        for item in lane
    )
    key = "dot: release · bar: job · frame: batch"
    if not waits:
        bar = f"bars: {MAX_BATCH_ROWS} jobs a batch at most" if sampled else "bar: job"
        key = f"tick: release · {bar}"
    return Drawn("".join(parts), y, key)


def _lane(name: str, y: float, height: float) -> list[str]:
    return [line(0, y, RIGHT, y, opacity=0.2), row_name(name, y + height / 2)]


def _batch(
    item: _Placed, x: Scale, top: float, pitch: float, highlight: Collection[str]
) -> Iterator[str]:
    batch = item.batch
    left, height = x(batch.start), max(len(item.jobs), 1) * pitch
    tip = (
        f"{shorten(batch.family, 400)}: {counted(len(batch.jobs), 'job')} "
        f"from {short(batch.start, 30)} to {short(batch.end, 30)}"
    )
    yield box(left, x(batch.end), top, height, tip, fill_opacity=0.1, rx=2)
    gap = 2 if pitch > THIN_ROW else 0.75
    for i, job in enumerate(item.jobs):
        tip = (
            f"{shorten(job.name, 400)}: released at {short(job.release, 30)}, "
            f"takes {short(job.processing, 30)}"
        )
        chosen = job.name in highlight
        yield box(
            left,
            x(batch.start + job.processing),
            top + i * pitch + gap,
            pitch - 2 * gap,
            tip,
            fill_opacity=0.5 if pitch > THIN_ROW else 0.9,
            stroke=INK if chosen else "none",
            stroke_width=2 if chosen else None,
        )


def _waits(item: _Placed, x: Scale, top: float, pitch: float) -> Iterator[str]:
    for i, job in enumerate(item.jobs):
        y, at = top + (i + 0.5) * pitch, x(job.release)
        if job.release != item.batch.start:
            yield line(at, y, x(item.batch.start), y, stroke=None, stroke_dasharray=2)
        yield dot(at, y, 3, stroke=INK)


def _names(
    lane: list[_Placed],
    x: Scale,
    top: float,
    pitch: float,
    highlight: Collection[str],
    waits: bool,
) -> str:
    """Name the jobs in their batch or, where that is too narrow, beside it."""

    def letter(width: int) -> Iterator[str]:
        for index, item in enumerate(lane):
            start = item.batch.start
            names = [shorten(job.name, 150) for job in item.jobs]
            need = max(map(text_width, names), default=0)
            room = {
                side: share * width / 100 - 6
                for side, share in _room(lane, index, x).items()
            }
            roomy = (side for side, pixels in room.items() if pixels >= need)
            side = next(roomy, max(room, key=room.__getitem__))
            for i, job in enumerate(item.jobs):
                name, y = (
                    shorten(names[i], room[side]),
                    top + (item.row + i + 0.5) * pitch,
                )
                if name != job.name and len(name) < 4:
                    continue
                weight = "bold" if job.name in highlight else None
                if side == "before":
                    # Lifted clear of the dotted line, where there is one.
                    y -= 5 * (waits and job.release < start)
                    yield text(x(start), y, name, "end", dx=-6, font_weight=weight)
                    continue
                at = x(start if side == "inside" else item.batch.end)
                yield text(at, y, name, dx=5, font_weight=weight)
                end, length = x(start + job.processing), short(job.processing)
                if side == "inside" and fits(f"{name}     {length}", end - at, width):
                    yield text(end, y, length, "end", dx=-4)

    return lettering(letter)


def _room(lane: list[_Placed], index: int, x: Scale) -> dict[str, float]:
    """Return the free width in and around a batch, the best place for names first."""
    item = lane[index]
    left, right = x(item.batch.start), x(item.batch.end)

    def level(others: list[_Placed]) -> Iterator[Batch]:
        for other in others:
            if -len(other.jobs) < other.row - item.row < len(item.jobs):
                yield other.batch

    following = min((x(batch.start) for batch in level(lane[index + 1 :])), default=100)
    previous = max((x(batch.end) for batch in level(lane[:index])), default=None)
    # Half of a gap is left to the batch before it, whose names may lie there.
    before = left - LEFT if previous is None else (left - previous) / 2
    return {"inside": right - left, "after": following - right, "before": before}


def merged(spans: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    """Join the spans that the eye could not separate, and widen the thinnest."""
    joined: list[tuple[float, float]] = []
    for left, right in sorted(spans):
        right = max(right, left + GRAIN)
        if joined and left < joined[-1][1] + GRAIN / 2:
            left, reach = joined.pop()
            right = max(right, reach)
        joined.append((left, right))
    return joined


def release_ticks(batches: Iterable[Batch], x: Scale, y: float) -> str:
    dates = {job.release for batch in batches for job in batch.jobs}
    places = {round(x(date) - GRAIN / 2, 1) for date in dates}
    spans = merged((at, at) for at in places)
    return blocks(((left, right, y, 5) for left, right in spans), opacity=0.7)


def _summary(lanes: Lanes, x: Scale) -> Drawn:
    """Show when each family runs. The least busy families share the last lane."""
    busiest = sorted(lanes, key=lambda f: -sum(b.end - b.start for b in lanes[f]))
    rest = busiest[15:] if len(lanes) > MAX_LANES else []
    shown = set(busiest[: len(lanes) - len(rest)])
    rows = [(f, family_colour(f), lane) for f, lane in lanes.items() if f in shown]
    if rest:
        rows.append((f"+{len(rest):,}", GREY, [b for f in rest for b in lanes[f]]))
    parts, height = [], 24
    for i, (name, colour, lane) in enumerate(rows):
        y = i * height
        spans = merged((x(batch.start), x(batch.end)) for batch in lane)
        parts += _lane(name, y, height)
        parts.append(blocks(((a, b, y + 3, 12) for a, b in spans), fill=colour))
        parts.append(release_ticks(lane, x, y + 17))
    return Drawn("".join(parts), len(rows) * height, "tick: release · bar: batches")
