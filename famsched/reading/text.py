"""CSV and TSV files: their encoding, their lines and their cells."""

import codecs
import csv
import re
from collections.abc import Iterator
from functools import partial

from famsched.reading.errors import MAX_LINE_LENGTH, MAX_LINES, InputError, quoted
from famsched.reading.grid import Grid, Row

# UTF-32 comes first, because its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}


def decode(data: bytes, encoding: str | None, warnings: list[str]) -> str:
    """Decode by the file's mark, else as told, else as UTF-8, else as Windows-1252."""
    encoding = next((e for m, e in _MARKS.items() if data.startswith(m)), encoding)
    if encoding is None and b"\0" in data[:1000]:
        # Without its mark, UTF-16 shows as a zero in every other byte.
        even, odd = data[:1000:2].count(0), data[1:1000:2].count(0)
        if abs(even - odd) > len(data[:1000]) // 8:
            encoding = "UTF-16-BE" if even > odd else "UTF-16-LE"
    if encoding is not None:
        return _decode_as(data, encoding)
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        # A file that is UTF-8 in part would have one name in two spellings.
        partly = not data.decode(errors="ignore").isascii()
        text = _decode_as(data, "UTF-8" if partly else "Windows-1252")
        near = text[max(error.start - 20, 0) : error.start + 20]
        word = re.findall(r"[A-Za-z]*[^\0-\x7f][^\0-@]*", near)[0]
        warnings.append(
            f"the file is not UTF-8, so it was read as Windows-1252; "
            f"if {quoted(word)} looks wrong, give --encoding"
        )
        return text


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = _count_lines(data[: error.start].decode(encoding, "ignore") + ".")
        raise InputError(
            f"line {line}: the byte 0x{data[error.start]:02X} is not {encoding} text; "
            "give the file's encoding, as in --encoding cp1250"
        ) from None
    except (LookupError, ValueError):
        raise InputError(f"{quoted(encoding)} is not a known text encoding") from None


def _count_lines(text: str) -> int:
    ends = text.count("\n") + text.count("\r") - text.count("\r\n")
    return ends + (not text.endswith(("\n", "\r")))


def text_grids(text: str) -> list[Grid]:
    """Return the text as split at each delimiter that it may have."""
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        line = _count_lines(text[: text.index("\0") + 1])
        raise InputError(
            f"line {line} has a zero byte, so this is not a text file; "
            "save the table as CSV or .xlsx"
        )
    if (count := _count_lines(text)) > MAX_LINES:
        raise InputError(f"the file has {count:,} lines; the limit is {MAX_LINES:,}")
    # Unlike text, bytes split at line ends only, and not at form feeds and the like.
    lines = text.encode(errors="replace").splitlines(keepends=True)
    if len(longest := max(lines, key=len, default=b"")) > MAX_LINE_LENGTH:
        raise InputError(
            f"line {lines.index(longest) + 1} is longer than the limit of "
            f"{MAX_LINE_LENGTH:,} bytes"
        )
    declared = re.match(r'"?sep=([^"\r\n ])', text, re.IGNORECASE)
    delimiters = declared[1] if declared else ",;\t|"
    return [Grid(partial(_rows, lines, mark), delimiter=mark) for mark in delimiters]


def _rows(lines: list[bytes], delimiter: str, warnings: list[str]) -> Iterator[Row]:
    reader = csv.reader(
        map(bytes.decode, lines), delimiter=delimiter, skipinitialspace=True
    )
    number = 1
    try:
        for cells in reader:
            if reader.line_num > number:
                # A stray quotation mark would swallow the rows below it. The strict
                # parser notices, but refuses padding, so it sees only such records.
                record = lines[number - 1 : reader.line_num]
                bare = [line.decode().replace(" ", "") for line in record]
                list(csv.reader(bare, delimiter=delimiter, strict=True))
                if min(line.count(delimiter) for line in bare[:2]) >= len(cells) - 1:
                    warnings.append(
                        f"line {number + 1} looks like a row, but is inside a "
                        f"quotation that opens on line {number}"
                    )
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        shown = quoted(lines[number - 1].decode().strip())
        raise InputError(
            f"line {number}: a quotation mark opens in {shown} and is not closed"
        ) from None
