"""Durations are values, and row numbers never are."""

import pytest

from arma_lab.data import DataError, read_text
from tests.data.made import noise, table

SECONDS = [int(20 * x) + 500 for x in noise(14)]


@pytest.mark.parametrize("header", ["rownames,Year,Time", ",Year,Time", "X,Season,Finish", ""])
@pytest.mark.parametrize(
    ("form", "extra"),
    [
        ("{}:{:02}", 0),
        ("{}:{:02}.125", 0.125),
        ("01:{}:{:02}", 3600),
        ("101:{}:{:02}", 363_600),
        ("2 days 01:{}:{:02}", 176_400),
    ],
)
def test_durations_beside_row_numbers_and_years(header, form, extra):
    rows = [(i + 1, 2001 + i, form.format(*divmod(s, 60))) for i, s in enumerate(SECONDS)]
    series = read_text(table(header, rows, ";"))
    assert series.values.tolist() == [s + extra for s in SECONDS]
    assert (len(series.columns), series.timeline.labels[0]) == (1, "2001")


def test_durations_of_two_runners_on_the_same_dates():
    rows = [
        (f"2020-03-{i // 2 + 13}", "AB"[i % 2], f"{s // 60}:{s % 60:02}")
        for i, s in enumerate(SECONDS)
    ]
    assert read_text(table("Date,Runner,Time", rows), "B").values.tolist() == SECONDS[1::2]


def test_durations_come_after_other_numbers_and_a_clock_is_no_series():
    rows = [(2001 + i, f"{s // 60}:{s % 60:02}", s % 50) for i, s in enumerate(SECONDS)]
    series = read_text(table("Year,Time,Starters", rows))
    assert (series.name, series.columns) == ("Starters", ("Starters", "Time"))
    assert read_text("Time,x\n09:00,4\n09:30,2\n10:00,7").columns == ("x",)


@pytest.mark.parametrize(("name", "step"), [("rownames", 1), ("rownames", 3), ("X", 1), ("", 1)])
def test_row_numbers_beside_text_are_refused_with_the_cause(name, step):
    rows = [(41 + step * i, 2001 + i, f"1h {10 + i}m") for i in range(14)]
    with pytest.raises(DataError, match=r"row numbers.*“Time” holds text such as “1h 10m”"):
        read_text(table(f"{name},Year,Time", rows))


def test_values_that_only_count_are_remarked_on():
    series = read_text(table("Year,Edition", [(2001 + i, 1 + i) for i in range(14)]))
    assert "may be only row numbers" in series.notes[-1]


@pytest.mark.parametrize("dated", [True, False])
def test_a_clock_beside_text_is_not_taken_for_durations(dated):
    rows = [(*["2020-03-13"] * dated, i + 1, f"{9 + i:02}:00", f"about {i % 4}") for i in range(12)]
    with pytest.raises(DataError, match="“Wind” holds text such as “about 0”"):
        read_text(table("Date," * dated + "rownames,Time,Wind", rows))


def test_a_record_that_only_falls_is_on_offer():
    rows = [(1950 + i, f"4:{40 - i}", s % 50) for i, s in enumerate(SECONDS)]
    series = read_text(table("Year,Record,Age", rows), "Record")
    assert series.values.tolist() == list(range(280, 266, -1))


def test_the_note_shows_how_each_form_was_read():
    notes = read_text("Year,Time\n2001,1:01:10\n2002,59:30\n2003,58:00").notes
    assert "The values are durations, in seconds: “1:01:10” is 3670, and “59:30” is 3570." in notes
