"""From a file to the columns that are wanted, with the line of every cell."""

import re
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import itemgetter

from famsched.reading import headers
from famsched.reading.errors import InputError, quoted
from famsched.reading.files import Source, grids_of, load
from famsched.reading.grid import Grid, Row, Unusable
from famsched.reading.header_row import Header, find_header
from famsched.reading.options import Options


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


def read_table(
    source: Source, roles: Mapping[str, headers.Role], options: Options
) -> Table:
    """Find the header and the roles' columns, and collect every row below."""
    warnings: list[str] = []
    grids = grids_of(load(source), options, warnings)
    header = find_header(grids, roles, options, warnings)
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


def _collect(
    header: Header, used: list[int], warnings: list[str]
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


def _body(header: Header, warnings: list[str]) -> Iterator[Row]:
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
