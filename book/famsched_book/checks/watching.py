"""Watching the library from outside while it runs, without changing what it does."""

import linecache
import os
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import FrameType
from typing import Any, NamedTuple
from unittest.mock import patch

import famsched

PACKAGES = famsched.__path__[0] + os.sep, str(Path(__file__).parents[1]) + os.sep


class Call(NamedTuple):
    arguments: tuple[Any, ...]
    result: Any


def lines_run(function: Callable[..., object], *arguments: object) -> Counter[str]:
    """Call a function, and count how often each line of our packages runs, by its text.

    >>> from famsched.algorithms.staircase import staircases
    >>> from famsched_book.examples import kiln
    >>> lines_run(staircases, kiln())["steps.append(j)"]
    6
    """
    places: Counter[tuple[str, int]] = Counter()

    def on_line(frame: FrameType, event: str, _: object) -> Any:
        if event == "line":
            places[frame.f_code.co_filename, frame.f_lineno] += 1
        return on_line

    def on_call(frame: FrameType, *_: object) -> Any:
        return on_line if frame.f_code.co_filename.startswith(PACKAGES) else None

    before = sys.gettrace()
    sys.settrace(on_call)
    try:
        function(*arguments)
    finally:
        sys.settrace(before)
    lines: Counter[str] = Counter()
    for place, count in places.items():
        lines[linecache.getline(*place).strip()] += count
    return lines


@contextmanager
def calls_to(owner: object, name: str) -> Iterator[list[Call]]:
    """Record each call of a module's function, or of a class's method, in a list."""
    calls: list[Call] = []
    function = getattr(owner, name)

    def recorded(*arguments: Any, **options: Any) -> Any:
        calls.append(Call(arguments, function(*arguments, **options)))
        return calls[-1].result

    with patch.object(owner, name, recorded):
        yield calls
