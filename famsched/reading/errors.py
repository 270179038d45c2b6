"""What the reader refuses, and how it says so."""

from collections.abc import Sequence

MAX_BYTES = 200_000_000
MAX_UNPACKED_BYTES = 500_000_000
MAX_LINES = 2_000_000
MAX_LINE_LENGTH = 131_072
MAX_DIGITS = 1000


class InputError(ValueError):
    """A table cannot be read. The message says where, why, and what mends it."""


def quoted(text: str) -> str:
    r"""Show a cell in a message: short, and with control characters spelled out.

    >>> print(quoted("two\nlines"))
    'two\nlines'
    """
    return repr(text if len(text) <= 40 else text[:37] + "...")


def listed(texts: Sequence[str]) -> str:
    """Show the first few of several cells."""
    more = f" and {len(texts) - 20:,} more" if len(texts) > 20 else ""
    return ", ".join(map(quoted, texts[:20])) + more
