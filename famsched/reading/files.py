"""Getting a file's bytes, and telling what kind of file it is."""

import os
from typing import IO, TypeAlias

from famsched.reading.errors import MAX_BYTES, InputError
from famsched.reading.grid import Grid
from famsched.reading.options import Options
from famsched.reading.text import decode, text_grids

Source: TypeAlias = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]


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


def grids_of(data: bytes, options: Options, warnings: list[str]) -> list[Grid]:
    """Return the ways to see the file as rows: one for each sheet or delimiter."""
    if data.startswith(b"PK\3\4"):
        # Imported on use, since openpyxl is optional.
        from famsched.reading.workbook import workbook_grids

        return workbook_grids(data, options.sheet)
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF-", b"\x1f\x8b")):
        raise InputError(
            "this is an old .xls workbook, or one with a password, or a PDF or "
            "compressed file; save the table as .xlsx or CSV"
        )
    return text_grids(decode(data, options.encoding, warnings))
