"""Times that could pass for names, labels or values."""

from datetime import date, timedelta

import pytest

from arma_lab.data import DataError, read_bytes, read_text
from tests.data.made import noise, table
from tests.data.workbooks.test_contents import book


@pytest.mark.parametrize("flags", [False, True])
def test_years_marked_with_a_letter(flags):
    names = [f"Y{year}" + f",Y{year}F" * flags for year in range(1990, 1998)]
    rows = [[area, *(f"{x}" + ",A" * flags for x in noise(8, area))] for area in ("Up", "Down")]
    series = read_text(table(",".join(["Area", *names]), rows), "Down")
    assert (series.values.tolist(), series.timeline.labels[0]) == (noise(8, "Down"), "1990")
    assert not any("“Date”" in note for note in series.notes)


@pytest.mark.parametrize("name", ["weekofyear", "Week of the year", "sem_epi"])
def test_a_part_of_the_date_is_not_offered(name):
    days = [date(2018, 6, 4) + timedelta(7 * i) for i in range(60)]
    rows = [(day.isocalendar().week, day, x) for day, x in zip(days, noise(60), strict=True)]
    assert read_text(table(f"{name},date,cases", rows)).columns == ("cases",)


@pytest.mark.parametrize("order", [sorted(range(30), key=str), [i * 7 % 30 for i in range(30)]])
def test_a_counter_out_of_order(order):
    rows = [(t + 1, noise(30)[t]) for t in order]
    assert read_text(table("t,x", rows)).values.tolist() == noise(30)
    assert any("not sorted" in note for note in read_text(table("id,x", rows)).notes)


def test_a_counter_that_goes_round_keeps_its_order():
    rows = [((i + 9) % 24, x) for i, x in enumerate(noise(24))]
    assert read_text(table("time,x", rows)).values.tolist() == noise(24)


@pytest.mark.parametrize("form", ["{}", "W{:02}"])
def test_weeks_down_and_years_across(form):
    values = noise(157)
    years = ([*values[:52], ""], values[52:105], [*values[105:], ""])
    rows = zip(map(form.format, range(1, 54)), *years, strict=True)
    series = read_text(table("Week,2019,2020,2021", rows))
    assert (series.values.tolist(), series.timeline.labels[0]) == (values, "2018-12-31")


@pytest.mark.parametrize("sheet", ["Contents", "Front"])
def test_a_numbered_list_of_tables_is_not_the_series(sheet):
    listed = [[i, f"On topic {i}", i * i + 2, date(2022, i, 9)] for i in range(1, 7)]
    data = [[date(2020, 1, 6) + timedelta(7 * i), x] for i, x in enumerate(noise(20))]
    front = [["Table", "Title", "Page", "Updated"], *listed]
    content = book(**{sheet: front}, Data=[["Date", "x"], *data])
    assert read_bytes(content, "a.xlsx").values.tolist() == noise(20)


def test_hours_as_ranges():
    rows = [
        (date(2022, 5, 16 + i // 24), f"{i % 24:02} - {(i + 1) % 24:02}", x)
        for i, x in enumerate(noise(72))
    ]
    series = read_text(table("Date,Hours,Price", rows))
    assert (series.values.tolist(), series.timeline.unit) == (noise(72), "hour")


def test_lines_that_cannot_be_split_are_not_said_to_lack_numbers():
    rows = [(f"{i} / {i} / {i} / 5", x) for i, x in enumerate(noise(9))]
    with pytest.raises(DataError, match="could not be split"):
        read_text(table("key,x", rows))
    assert read_text("sep=,\n" + table("key,x", rows)).values.tolist() == noise(9)


def test_half_years_with_the_number_first():
    rows = [(f"{i % 2 + 1}H{2001 + i // 2}", x) for i, x in enumerate(noise(10))]
    assert read_text(table("Period,x", rows[::-1])).values.tolist() == noise(10)
