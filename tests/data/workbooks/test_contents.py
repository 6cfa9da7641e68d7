"""Workbooks with a sheet of contents, and with rows that describe each series."""

from datetime import date

import pytest
from openpyxl import Workbook

from arma_lab.data import Question, read_bytes, read_text
from tests.data.made import noise, table
from tests.data.workbooks.test_workbooks import saved

MONTHS = [date(2018 + i // 12, i % 12 + 1, 1) for i in range(24)]


def book(**sheets):
    made = Workbook()
    made.remove(made.active)
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(made)


def described(names, corner="", frequency="Month", kinds=None, times=MONTHS):
    count = len(names)
    return [
        [corner, *names],
        ["Unit", *["Number"] * count],
        ["Type", *(kinds or ["Original"] * count)],
        ["Frequency", *[frequency] * count],
        ["No. Obs", *[24] * count],
        ["Series ID", *(f"Z{i}X" for i in range(count))],
        *zip(times, *(noise(24, i) for i in range(count)), strict=True),
    ]


@pytest.mark.parametrize("names", [["Tea"], ["Tea", "Jam", "Oats"]])
@pytest.mark.parametrize("corner", ["", "Description"])
@pytest.mark.parametrize("frequency", ["Month", "Monthly", "Year"])
@pytest.mark.parametrize("times", [MONTHS, range(1990, 2014)])
def test_the_names_stand_above_the_rows_that_describe_them(names, corner, frequency, times):
    rows = described(names, corner, frequency, times=times)
    for series in (read_bytes(book(Data=rows), "a.xlsx"), read_text(table("", rows, ";"))):
        assert (series.columns, series.values.tolist()) == (tuple(names), noise(24, 0))


def test_a_description_tells_equal_names_apart():
    rows = described(["Tea", "Tea"], kinds=["Trend", "Original"])
    assert read_bytes(book(Data=rows), "a.xlsx").columns == ("Tea Trend", "Tea Original")


@pytest.mark.parametrize("count", [3, 8, 60])
@pytest.mark.parametrize("start", [lambda i: MONTHS[i % 24], lambda i: MONTHS[i * i % 3], str])
@pytest.mark.parametrize("label", ["Goods {}", "Table about goods {}"])
def test_a_sheet_of_contents_is_not_the_series(count, start, label):
    contents = [[label.format(i), start(i), 20 + i * i % 7] for i in range(count)]
    data = described([f"Goods {i}" for i in range(count)])
    content = book(Index=[["Description", "Start", "Count"], *contents], Data=data)
    assert read_bytes(content, "a.xlsx").values.tolist() == noise(24, 0)


def test_a_short_series_on_the_first_sheet_is_still_first():
    yearly = [["Year", "x"], *zip(range(2001, 2007), noise(6), strict=True)]
    content = book(Yearly=yearly, Monthly=described(["Tea"]))
    assert read_bytes(content, "a.xlsx").values.tolist() == noise(6)


def test_a_question_names_its_sheet():
    rows = [["Month", "x"], *zip([MONTHS[0], *MONTHS], noise(25), strict=True)]
    with pytest.raises(Question, match="On the sheet “Sales”: The date 2018-01-01 is repeated"):
        read_bytes(book(Notes=[["Made up"]], Sales=rows), "a.xlsx")


def test_undated_values_come_before_a_list_with_repeated_dates():
    contents = [["Title", "Start", "Count"], *([f"On {i}", MONTHS[i % 3], i * i] for i in range(6))]
    content = book(Index=contents, Data=[["x"], *([x] for x in noise(50))])
    assert read_bytes(content, "a.xlsx").values.tolist() == noise(50)
