"""Reading tables as spreadsheets save them.

`files` hands a file to `text` or `workbook`, which turn it into rows. `header_row` and
`headers` find the columns, and `table` collects their cells. `numbers` and `dates` read
those, asking `ambiguity` which form they are in. `jobs` and `schedules` make the
model's objects.
"""

import warnings
from collections.abc import Mapping

from famsched.model import Instance
from famsched.reading.errors import InputError
from famsched.reading.files import Source
from famsched.reading.jobs import JobTable, read_jobs
from famsched.reading.options import Options

__all__ = ["InputError", "JobTable", "Options", "read_instance", "read_jobs"]


def read_instance(
    path: Source,
    *,
    columns: Mapping[str, str | None] | None = None,
    unit: str | None = None,
    decimal: str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Instance:
    r"""Read the jobs in a CSV, TSV or .xlsx file: a path, its bytes, or an open file.

    The keywords are the command's options, and are needed only where an error asks
    for one. `columns` maps job, family, release or processing to a header, or to
    "none". `unit` (s, min, h or d) is that of the durations; releases that are dates
    then count in it, from the first. `decimal` is "point" or "comma", and `dates`
    is "dmy", "mdy" or "ymd". `encoding` is a text file's, and `sheet` a workbook's.

    A table that cannot be read raises a ValueError with the line, the column and
    the value. What is merely doubtful gives a warning.

    >>> read_instance(b"Recipe;Arrival;Duration\nanneal;0;2,5").jobs
    (Job(name='J1', family='anneal', release=0, processing=Fraction(5, 2)),)
    """
    table = read_jobs(
        path, Options(columns or {}, unit, decimal, dates, encoding, sheet)
    )
    for message in table.warnings:
        warnings.warn(message, stacklevel=2)
    return table.instance
