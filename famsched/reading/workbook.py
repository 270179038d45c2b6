"""Excel workbooks, read by openpyxl."""

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from functools import cache, partial
from itertools import islice
from typing import Any
from warnings import catch_warnings

from famsched.reading.errors import (
    MAX_LINES,
    MAX_UNPACKED_BYTES,
    InputError,
    listed,
    quoted,
)
from famsched.reading.grid import Grid, Row, Stored, Unusable

try:
    from openpyxl import load_workbook
except ImportError:
    raise InputError(
        "reading .xlsx needs openpyxl (the extra famsched[xlsx]): "
        "run 'pip install openpyxl', or save the sheet as CSV"
    ) from None


def workbook_grids(data: bytes, sheet: str | None) -> list[Grid]:
    """Return the named sheet, or else all of them."""

    @cache
    def book(values: bool) -> Any:
        file = io.BytesIO(data)
        return load_workbook(file, read_only=True, data_only=values, keep_links=False)

    with _parsing():
        size = sum(f.file_size for f in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if size > MAX_UNPACKED_BYTES:
            raise InputError(
                f"the workbook unpacks to {size:,} bytes; "
                f"the limit is {MAX_UNPACKED_BYTES:,}"
            )
        names = [page.title for page in book(False).worksheets]
    chosen = [n for n in names if sheet is None or n.lower() == sheet.lower()]
    if not chosen:
        raise InputError(
            f"there is no sheet {quoted(sheet or '')}; the sheets are {listed(names)}"
        )
    return [Grid(partial(_rows, book, name), sheet=name) for name in chosen]


@contextmanager
def _parsing() -> Iterator[None]:
    try:
        # openpyxl warns of styles and extensions, which do not matter here.
        with catch_warnings(action="ignore"):
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged file can make openpyxl raise anything
        raise InputError(
            f"this is not a readable .xlsx workbook ({quoted(str(error))}); "
            "save the table as .xlsx or CSV"
        ) from None


def _cells(book: Any, name: str, first: int) -> Iterator[Any]:
    page = book[name]
    page.reset_dimensions()  # some programs state too small a size
    rows = page.iter_rows(min_row=first)
    while True:
        with _parsing():
            some = list(islice(rows, 256))
        if not some:
            return
        yield from some


def _rows(book: Callable[[bool], Any], name: str, warnings: list[str]) -> Iterator[Row]:
    # openpyxl gives either formulas or their saved values. Values alone would show
    # a row of unsaved formulas as empty, so from the first formula on we read both.
    values = None
    zero_results: set[bool] = set()
    for number, row in enumerate(_cells(book(False), name, 1), 1):
        if number > MAX_LINES:
            raise InputError(f"sheet {name!r} has more than {MAX_LINES:,} rows")
        formulas = [i for i, cell in enumerate(row) if cell.data_type == "f"]
        if formulas and values is None:
            with _parsing():
                values = _cells(book(True), name, number)
        saved = row if values is None else next(values)
        cells = [_text(cell) for cell in saved]
        for i in formulas:
            zero_results.add(saved[i].value == 0)
            if saved[i].value is None and saved[i].data_type == "n":
                cells[i] = Unusable(getattr(row[i].value, "text", row[i].value) or "=")
        yield number, cells
    if zero_results == {True}:
        warnings.append(
            f"every formula in sheet {name!r} is saved as 0; if a program wrote "
            "the file, open it in a spreadsheet and save it again"
        )


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return Unusable(value) if cell.data_type == "e" else (value or "").strip()
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int):
        # The format 000 shows 7 as 007, which matters in a name.
        shown = cell.number_format or ""
        return Stored(str(value).zfill(0 if shown.strip("0") else len(shown)))
    if isinstance(value, float):
        # A spreadsheet keeps 15 digits: what follows is noise from binary sums.
        return Stored(f"{value:.15g}")
    if isinstance(value, datetime) and value.year <= 1904:
        # A duration of a day or more, formatted as a time of day.
        # Excel takes 1900 for a leap year, so its first days are one out.
        value -= cell.parent.parent.epoch + timedelta(value < datetime(1900, 3, 1))
    if isinstance(value, timedelta):
        hours, rest = divmod(abs(value), timedelta(hours=1))
        sign = "-" if value < timedelta(0) else ""
        return f"{sign}{hours}{str(rest)[1:]}"
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    return str(value)
