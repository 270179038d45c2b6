import io
import zipfile
from datetime import date, datetime, time, timedelta
from fractions import Fraction

import pytest
from openpyxl import Workbook
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from famsched import Job
from famsched.reading import InputError, Options, read_jobs, workbook

HEADER = ["job", "family", "release", "processing"]


def saved(formats=None, epoch=WINDOWS_EPOCH, **sheets):
    book = Workbook()
    book.epoch = epoch
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cell, code in (formats or {}).items():
        sheet[cell].number_format = code
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def edited(data, old, new):
    """Change the sheet's XML, for what other programs write and openpyxl does not."""
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as source,
        zipfile.ZipFile(file, "w") as copy,
    ):
        assert old in source.read("xl/worksheets/sheet1.xml")
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


def test_numbers_are_as_a_spreadsheet_shows_them():
    rows = [
        ["Plan"],
        [],
        HEADER,
        [7, 1, 1.125, 0.1 + 0.2],
        [8.0, " NA ", "1,125", "2,5"],
    ]
    table = read_jobs(saved({"A4": "000"}, Jobs=rows))
    assert table.instance.jobs == (
        Job("007", "1", 1.125, 0.3),
        Job("8", "NA", 1.125, 2.5),
    )
    assert table.warnings == []


def test_text_that_reads_like_a_stored_number_keeps_its_own_meaning():
    rows = [HEADER, ["a", "x", 1.125, "2,5"], ["b", "x", "1.125", 1]]
    jobs = read_jobs(saved(Jobs=rows)).instance.jobs
    assert [job.release for job in jobs] == [Fraction(9, 8), 1125]


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
def test_dates_and_durations(epoch):
    rows = [
        HEADER,
        ["a", "x", date(2026, 5, 4), time(1, 30)],
        ["b", "x", datetime(2026, 5, 4, 6, 20), timedelta(hours=30)],
        ["c", "x", "2026-05-05", 1.25],
    ]
    table = read_jobs(saved({"D4": "h:mm"}, epoch, Jobs=rows), Options(unit="min"))
    times = [(job.release, job.processing) for job in table.instance.jobs]
    assert times == [(0, 90), (380, 1800), (1440, 1800)]
    assert table.clock.show(0) == "2026-05-04 00:00"


def test_formulas_count_by_their_saved_values():
    data = saved(
        Jobs=[HEADER, ["a", "x", 0, 2], ["b", "x", 0, "=D2*2"], ["c", "x", 0, 5]]
    )
    with pytest.raises(
        InputError, match=r"row 3, .*'=D2\*2' is a formula with no saved"
    ):
        read_jobs(data)
    jobs = read_jobs(edited(data, b"<v />", b"<v>4</v>")).instance.jobs
    assert [job.processing for job in jobs] == [2, 4, 5]
    assert "saved as 0" in read_jobs(edited(data, b"<v />", b"<v>0</v>")).warnings[0]


def test_a_row_of_unsaved_formulas_is_not_taken_for_empty():
    with pytest.raises(InputError, match="row 3"):
        read_jobs(saved(Jobs=[HEADER, ["a", "x", 0, 2], ["=A2"] * 4]))


def test_error_values_matter_only_in_the_columns_used():
    assert read_jobs(saved(Jobs=[HEADER, ["a", "x", 0, 2, "#N/A"]])).instance.jobs
    with pytest.raises(InputError, match="column 'family': '#N/A' is a spreadsheet's"):
        read_jobs(saved(Jobs=[HEADER, ["a", "#N/A", 0, 2]]))


def test_a_wrongly_stated_size_loses_no_rows():
    data = saved(Jobs=[HEADER, ["a", "x", 0, 2], ["b", "x", 0, 2]])
    assert len(read_jobs(edited(data, b'"A1:D3"', b'"A1:B2"')).instance.jobs) == 2


def test_sheets():
    may, june = [HEADER, ["a", "x", 0, 2]], [HEADER, ["b", "x", 0, 2]]
    table = read_jobs(saved(Notes=[["Read me"]], May=may, Empty=[]))
    assert table.instance.jobs[0].name == "a"
    assert table.warnings == ["only the sheet 'May' was read; --sheet names another"]
    both = saved(May=may, June=june)
    with pytest.raises(
        InputError, match="'May', 'June' each hold a table; give --sheet"
    ):
        read_jobs(both)
    assert read_jobs(both, Options(sheet="june")).instance.jobs[0].name == "b"
    with pytest.raises(InputError, match="the sheets are 'May', 'June'"):
        read_jobs(both, Options(sheet="July"))


def test_damaged_and_oversized_workbooks(monkeypatch):
    data = saved(Jobs=[HEADER, ["a", "x", 0, 2]])
    with pytest.raises(InputError, match="not a readable"):
        read_jobs(edited(data, b"</sheetData>", b""))
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="the limit is 1,000"):
        read_jobs(data)
