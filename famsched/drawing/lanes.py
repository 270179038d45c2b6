"""The lanes of a Gantt chart, in as much detail as there is room for."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from famsched.drawing.axes import RIGHT, ROW, Scale, counted, row_name, short
from famsched.drawing.colours import GREY, family_colour
from famsched.drawing.placing import Placed, level, pack, place_for, rows
from famsched.drawing.svg import (
    INK,
    Style,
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
from famsched.model import Batch

MAX_LANES = 24
MAX_WAITING_ROWS = 32  # up to here, each job's wait since its release is drawn
MAX_NAMED_ROWS = 64  # up to here, a row is tall enough for a name
MAX_BATCH_ROWS = 12  # a larger batch may be drawn as a sample of its lengths
MAX_BARS = 600
MIN_NAME, MAX_NAME = 30, 150  # the pixels that a name may be shortened to
WAITING_ROW, NAMED_ROW, THIN_ROW = 18, 15, 5  # heights, in pixels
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
        placed = {name: pack(lane, x) for name, lane in lanes.items()}
        if sum(map(rows, placed.values())) <= MAX_WAITING_ROWS:
            return _detailed(placed, x, highlight, WAITING_ROW)
        placed = {name: level(lane, jobs) for name, lane in lanes.items()}
        if sum(map(rows, placed.values())) <= MAX_NAMED_ROWS:
            return _detailed(placed, x, highlight, NAMED_ROW)
    placed = {name: level(lane, MAX_BATCH_ROWS) for name, lane in lanes.items()}
    return _detailed(placed, x, highlight, THIN_ROW)


def _natural(name: str) -> tuple[str, int, str]:
    """Order names so that F2 comes before F10."""
    return name.rstrip("0123456789"), len(name), name


def _detailed(
    placed: dict[str, list[Placed]], x: Scale, highlight: Collection[str], pitch: int
) -> Drawn:
    waits = pitch == WAITING_ROW
    parts, y = [], 0.0
    for family, lane in placed.items():
        colour = family_colour(family)
        height = max(rows(lane) * pitch + (8 if waits else 14), ROW + 4)
        parts += _lane(family, y, height)
        shapes: list[str] = []
        for item in lane:
            top = y + 4 + item.row * pitch
            shapes += _batch(item, x, top, pitch, highlight)
            if waits:
                shapes += _waits(item, x, top, pitch)
        parts.append(group(shapes, fill=colour, stroke=colour))
        if not waits:
            batches = (item.batch for item in lane)
            parts.append(release_ticks(batches, x, y + height - 7))
        if pitch == THIN_ROW:
            parts.append(lettering(partial(_counts, lane, x, y + 4)))
        else:
            parts.append(lettering(partial(_names, lane, x, y + 4, pitch, highlight)))
        y += height
    items = (item for lane in placed.values() for item in lane)
    if any(len(item.jobs) < len(item.batch.jobs) for item in items):
        key = f"tick: release · bars: up to {MAX_BATCH_ROWS} jobs a batch"
    else:
        key = f"{'dot' if waits else 'tick'}: release · bar: job · frame: batch"
    return Drawn("".join(parts), y, key)


def _lane(name: str, y: float, height: float) -> list[str]:
    return [
        line(0, y, RIGHT, y, opacity=0.2),
        row_name(name, y + height / 2, lines=int(height // 14)),
    ]


def _batch(
    item: Placed, x: Scale, top: float, pitch: float, highlight: Collection[str]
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


def _waits(item: Placed, x: Scale, top: float, pitch: float) -> Iterator[str]:
    for i, job in enumerate(item.jobs):
        y, at = top + (i + 0.5) * pitch, x(max(job.release, x.low))
        if job.release != item.batch.start:
            yield line(at, y, x(item.batch.start), y, stroke=None, stroke_dasharray=2)
        if job.release >= x.low:
            yield dot(at, y, 3, stroke=INK)


def _label(
    batch: Batch, x: Scale, y: float, words: str, side: str, **style: Style
) -> str:
    if side == "before":
        return text(x(batch.start), y, words, "end", dx=-6, **style)
    at = batch.start if side == "inside" else batch.end
    return text(x(at), y, words, "", dx=5, **style)


def _names(
    lane: list[Placed],
    x: Scale,
    top: float,
    pitch: float,
    highlight: Collection[str],
    width: int,
) -> Iterator[str]:
    """Name the jobs in their batch or, where that is too narrow, beside it."""
    for index, item in enumerate(lane):
        start = item.batch.start
        need = max((text_width(job.name[:99]) for job in item.jobs), default=0)
        side, room = place_for(min(need, MAX_NAME), lane, index, x, width)
        if room < min(need, MIN_NAME):
            continue
        for i, job in enumerate(item.jobs):
            name = shorten(job.name, min(room, MAX_NAME))
            y = top + (item.row + i + 0.5) * pitch
            weight = "bold" if job.name in highlight else None
            if side == "before" and pitch == WAITING_ROW:
                # Keep clear of the wait: left of its dot, or above its line.
                since = max(job.release, x.low)
                wait = (x(start) - x(since)) * width / 100
                if wait < text_width(name) + 12 and wait + text_width(name) < room:
                    yield text(x(since), y, name, "end", dx=-6, font_weight=weight)
                    continue
                y -= 6
            yield _label(item.batch, x, y, name, side, font_weight=weight)
            end, length = x(start + job.processing), short(job.processing)
            # Beside a name that is a number, a length would only confuse.
            plain = side == "inside" and not name.isdigit()
            if plain and fits(f"{name}     {length}", end - x(start), width):
                yield text(end, y, length, "end", dx=-4)


def _counts(lane: list[Placed], x: Scale, top: float, width: int) -> Iterator[str]:
    """Say how many jobs are in each batch of which only a sample is drawn."""
    for index, item in enumerate(lane):
        if len(item.jobs) < len(item.batch.jobs):
            words = counted(len(item.batch.jobs), "job")
            side, room = place_for(text_width(words), lane, index, x, width)
            if room >= text_width(words):
                y = top + len(item.jobs) * THIN_ROW - 8
                if side == "inside":  # the corner that the short bars leave empty
                    yield text(x(item.batch.end), y, words, "end", dx=-3)
                else:
                    yield _label(item.batch, x, y, words, side)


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
    places = {round(x(date) - GRAIN / 2, 1) for date in dates if date >= x.low}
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
