"""From a file to the columns that are wanted, with the line of every cell."""

import os
import re
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from operator import itemgetter
from typing import IO, NamedTuple, TypeAlias

from famsched.reading import headers
from famsched.reading.errors import MAX_BYTES, InputError, listed, quoted
from famsched.reading.grid import Grid, Row, Unusable
from famsched.reading.options import Options
from famsched.reading.text import decode, text_grids

Source: TypeAlias = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]

# The header is looked for among this many rows that are not empty.
_HEADER_ROWS = 200


@dataclass(frozen=True)
class Column:
    """The trimmed `cells` under one `header`, and the `lines` that they are on."""

    header: str
    cells: Sequence[str]
    lines: Sequence[int]
    grid: Grid

    def cite(self, index: int) -> str:
        place = self.grid.place(self.lines[index])
        cell = quoted(self.cells[index]) if self.cells[index] else "the cell"
        return f"{place}, column {quoted(self.header)}: {cell}"

    def error(self, index: int, fault: str) -> InputError:
        return InputError(f"{self.cite(index)} {fault}")

    def complete(self, why: str) -> "Column":
        """Return the column, or raise an error at its first empty cell."""
        if "" in self.cells:
            raise self.error(self.cells.index(""), f"is empty; {why}")
        return self

    def filled(self, skip: Container[int] = ()) -> "Column":
        """Return the column without its empty cells or the lines to `skip`."""
        kept = [i for i, n in enumerate(self.lines) if self.cells[i] and n not in skip]
        cells, lines = [self.cells[i] for i in kept], [self.lines[i] for i in kept]
        return replace(self, cells=cells, lines=lines)


@dataclass(frozen=True)
class Table:
    """The `columns` that were found, by role, and the `warnings` so far."""

    columns: Mapping[str, Column]
    lines: Sequence[int]
    warnings: list[str]
    grid: Grid
    used: frozenset[int]

    def other_cells(self) -> Iterator[str]:
        """Read the file again for the cells of the columns that have no role."""
        for line, cells in self.grid.rows([]):
            if line >= self.lines[0]:
                yield from (
                    c.strip() for i, c in enumerate(cells) if i not in self.used
                )


class _Header(NamedTuple):
    complete: bool
    rank: tuple[int, int]
    line: int
    cells: list[str]
    grid: Grid


def read_table(
    source: Source, roles: Mapping[str, headers.Role], options: Options
) -> Table:
    """Find the header and the roles' columns, and collect every row below."""
    warnings: list[str] = []
    grids = _grids(load(source), options, warnings)
    header = _best_header(grids, roles, options, warnings)
    grid = header.grid
    chosen = headers.choose(
        header.cells, roles, options.columns, grid.place(header.line)
    )
    used = sorted({i for choice in chosen.values() for i in choice})
    lines, cells = _collect(header, used, warnings)
    if not lines:
        warnings.append("there are no rows below the header")

    found = {i: Column(header.cells[i], cells[i], lines, grid) for i in cells}
    if grid.sheet is not None:
        for each in found.values():
            _refuse_unusable(each)
    columns = {role: found[choice[0]] for role, choice in chosen.items()}
    for role, (first, *more) in chosen.items():
        if more:
            pairs = zip(cells[first], cells[more[0]], strict=True)
            columns[role] = replace(
                found[first], cells=[f"{a} {b}".strip() for a, b in pairs]
            )
    return Table(columns, lines, warnings, grid, frozenset(cells))


def load(source: Source) -> bytes:
    """Return the bytes of a source, unless there are too many."""
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            _refuse_large(os.fstat(file.fileno()).st_size)
            return load(file)
    data = source if isinstance(source, bytes) else source.read(MAX_BYTES + 1)
    _refuse_large(len(data))
    return data.encode("utf-8-sig") if isinstance(data, str) else data


def _refuse_large(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_BYTES:,} bytes")


def _grids(data: bytes, options: Options, warnings: list[str]) -> list[Grid]:
    if data.startswith(b"PK\3\4"):
        from famsched.reading.workbook import workbook_grids

        return workbook_grids(data, options.sheet)
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF-", b"\x1f\x8b")):
        raise InputError(
            "this is an old .xls workbook, or one with a password, or a PDF or "
            "compressed file; save the table as .xlsx or CSV"
        )
    return text_grids(decode(data, options.encoding, warnings))


def _best_header(
    grids: list[Grid],
    roles: Mapping[str, headers.Role],
    options: Options,
    warnings: list[str],
) -> _Header:
    """Return the row, of any grid, that looks most like the header."""
    best: list[_Header] = []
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
                seen.append(_Header(complete, rank, line, cells, grid))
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


def _collect(
    header: _Header, used: list[int], warnings: list[str]
) -> tuple[list[int], dict[int, list[str]]]:
    """Return the line of each row that has a cell in the `used` columns, and those."""
    lines = []
    flat: list[str] = []
    # The first column is taken twice, so that this is a tuple even for one column.
    pick = itemgetter(*used, used[0])
    for line, row in _body(header, warnings):
        picked = pick(row)
        if picked[0].strip() or "".join(picked).strip():
            lines.append(line)
            flat += picked
        else:
            note = quoted(next(cell.strip() for cell in row if cell.strip()))
            warnings.append(f"{header.grid.place(line)} has only {note}, so is no job")
    if header.grid.sheet is None:
        flat = list(map(str.strip, flat))
    return lines, {i: flat[k :: len(used) + 1] for k, i in enumerate(used)}


def _body(header: _Header, warnings: list[str]) -> Iterator[Row]:
    """Yield the rows below the header that are not empty, padded to its width."""
    grid, width = header.grid, len(header.cells)
    named = sum(map(bool, header.cells))
    first_line_by_size: dict[int, int] = {}
    for line, row in grid.rows(warnings):
        if line <= header.line:
            filled = [cell for cell in row if cell.strip()]
            alike = line < header.line and len(filled) >= max(named - 1, 2)
            if alike and any(re.fullmatch(r"[\d.,: ]+", cell) for cell in filled):
                warnings.append(f"{grid.place(line)} is above the header, so is no job")
        elif "".join(row).strip():
            if len(row) > width and grid.sheet is None:
                if extra := [cell for cell in row[width:] if cell.strip()]:
                    raise InputError(
                        f"line {line}: {quoted(extra[0])} is beyond the last header; "
                        f"a cell that has {grid.delimiter!r} in it needs quoting"
                    )
            elif len(row) < width:
                row += [""] * (width - len(row))
            first_line_by_size.setdefault(len(row), line)
            yield line, row
    if grid.delimiter == "," and len(first_line_by_size) > 1:
        warnings.append(
            f"line {first_line_by_size[max(first_line_by_size)]} has more cells than "
            "other rows; a cell that has ',' in it needs quoting"
        )


def _refuse_unusable(column: Column) -> None:
    for index, cell in enumerate(column.cells):
        if isinstance(cell, Unusable):
            raise column.error(
                index,
                "is a formula with no saved value; "
                "open the file in a spreadsheet and save it again"
                if cell.startswith("=")
                else "is a spreadsheet's error value",
            )
