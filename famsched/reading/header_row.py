"""Finding the row of headers, and with it the delimiter or the sheet."""

import re
from collections.abc import Mapping
from itertools import islice
from typing import NamedTuple

from famsched.reading import headers
from famsched.reading.errors import InputError, listed
from famsched.reading.grid import Grid
from famsched.reading.options import Options

# The header is looked for among this many rows that are not empty.
_HEADER_ROWS = 200


class Header(NamedTuple):
    """A row that may be the header. It is `complete` if no needed role is missing."""

    complete: bool
    rank: tuple[int, int]
    line: int
    cells: list[str]
    grid: Grid


def find_header(
    grids: list[Grid],
    roles: Mapping[str, headers.Role],
    options: Options,
    warnings: list[str],
) -> Header:
    """Return the row, of any grid, that looks most like the header."""
    best: list[Header] = []
    failure = None
    for grid in grids:
        seen = []
        try:
            filled = (row for row in grid.rows([]) if "".join(row[1]).strip())
            for line, row in islice(filled, _HEADER_ROWS):
                cells = [cell.strip() for cell in row]
                found = headers.candidates(cells, roles, options.columns)
                complete = all(found[r] for r in found if roles[r].required)
                known = sum(map(bool, found.values()))
                words = sum(bool(re.match(r"[^\W\d]", cell)) for cell in cells)
                # One known name may be chance, in a title or among the jobs.
                rank = (known if known > 1 or complete else 0, words)
                seen.append(Header(complete, rank, line, cells, grid))
                if complete and known > 1:
                    break
        except InputError as error:
            failure = failure or error  # it may come from a wrong delimiter
        best += [max(seen, key=lambda row: row[:2])] if seen else []
    complete_ones = [header for header in best if header.complete]
    if failure and (not complete_ones or grids[0].sheet is not None):
        raise failure
    if not best:
        raise InputError("the file is empty; it needs a row of headers")
    header = max(best, key=lambda row: row[:2])
    if header.grid.sheet is not None and len(best) > 1:
        sheets = listed([h.grid.sheet or "" for h in complete_ones or best])
        if len(complete_ones) > 1:
            raise InputError(
                f"the sheets {sheets} each hold a table; give --sheet NAME"
            )
        warnings.append(f"only the sheet {sheets} was read; --sheet names another")
    return header
