"""Which rows of its family's lane each batch of a Gantt chart takes."""

from collections.abc import Iterator
from dataclasses import dataclass

from famsched.drawing.axes import LEFT, RIGHT, Scale
from famsched.drawing.svg import NARROW, shorten, text_width
from famsched.model import Batch, Job


@dataclass(frozen=True)
class Placed:
    """A batch whose `jobs` take a row each, from `row` of its lane down."""

    batch: Batch
    row: int
    jobs: list[Job]


def rows(lane: list[Placed]) -> int:
    return max(placed.row + max(len(placed.jobs), 1) for placed in lane)


def _longest_first(batch: Batch) -> list[Job]:
    return sorted(batch.jobs, key=lambda job: job.processing, reverse=True)


def level(lane: list[Batch], most: int) -> list[Placed]:
    """Hang every batch from the top of the lane, with an even sample of `most` jobs."""
    placed = []
    for batch in lane:
        jobs = _longest_first(batch)
        if len(jobs) > most:
            jobs = [jobs[i * (len(jobs) - 1) // (most - 1)] for i in range(most)]
        placed.append(Placed(batch, 0, jobs))
    return placed


def pack(lane: list[Batch], x: Scale) -> list[Placed]:
    """Put each batch as high as it can go with no wait running through another."""
    taken: dict[int, float] = {}  # how far to the right each row is in use
    placed = []
    for batch in lane:
        jobs, row = _longest_first(batch), 0
        begins = [x(max(x.low, min(job.release, batch.start))) for job in jobs]
        while any(taken.get(row + i, 0) > at for i, at in enumerate(begins)):
            row += 1
        for i, job in enumerate(jobs):
            name = text_width(shorten(job.name, 60) + "  ") * 100 / NARROW
            beside = name if name > x(batch.end) - x(batch.start) else 0
            taken[row + i] = x(batch.end) + beside + 1.5
        placed.append(Placed(batch, row, jobs))
    return placed


def place_for(
    pixels: float, lane: list[Placed], index: int, x: Scale, width: int
) -> tuple[str, float]:
    """Return where a label fits (inside, after or before a batch), and the room."""
    item = lane[index]
    left, right = x(item.batch.start), x(item.batch.end)

    def alongside(others: list[Placed]) -> Iterator[Batch]:
        for other in others:
            if -len(other.jobs) < other.row - item.row < len(item.jobs):
                yield other.batch

    following = min((x(b.start) for b in alongside(lane[index + 1 :])), default=RIGHT)
    previous = max((x(b.end) for b in alongside(lane[:index])), default=None)
    # Half of a gap is left to the batch before it, whose labels may lie there.
    before = left - LEFT if previous is None else (left - previous) / 2 - 2
    shares = {"inside": right - left, "after": following - right, "before": before}
    room = {side: share * width / 100 - 6 for side, share in shares.items()}
    roomy = (side for side in room if room[side] >= pixels)
    side = next(roomy, max(room, key=room.__getitem__))
    return side, room[side]
