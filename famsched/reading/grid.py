"""Rows of text cells: what every kind of file is turned into."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

# The file's own line number, and the cells.
Row: TypeAlias = tuple[int, list[str]]


class Stored(str):
    """A number that a workbook holds as a number, so that its form is not in doubt."""


class Unusable(str):
    """A workbook's error value, or a formula whose value was not saved."""


@dataclass(frozen=True)
class Grid:
    """One way to see a file: split at one `delimiter`, or one `sheet` of it.

    `rows` starts from the top at each call, and adds to a list of warnings.
    """

    rows: Callable[[list[str]], Iterator[Row]]
    delimiter: str | None = None
    sheet: str | None = None

    def place(self, line: int) -> str:
        if self.sheet is None:
            return f"line {line}"
        return f"sheet {self.sheet!r}, row {line}"
