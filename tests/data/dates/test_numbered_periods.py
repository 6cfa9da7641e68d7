"""Weeks, half-years and parts of days that a file gives by number."""

import math
from datetime import date, timedelta

import pytest

from arma_lab.data import DataError, Question, read_text
from tests.data.made import noise, table


def health_weeks(sunday, n):
    """A week from Sunday belongs to the year of its Wednesday."""
    middles = (sunday + timedelta(7 * i + 3) for i in range(n))
    return [(day.year, (day.timetuple().tm_yday - 1) // 7 + 1) for day in middles]


def iso_weeks(monday, n):
    return [(monday + timedelta(7 * i)).isocalendar()[:2] for i in range(n)]


@pytest.mark.parametrize(
    ("weeks", "start"),
    [
        (health_weeks, date(2014, 9, 28)),
        (health_weeks, date(2008, 11, 2)),
        (health_weeks, date(2015, 10, 4)),
        (iso_weeks, date(2015, 9, 28)),
        (iso_weeks, date(2021, 11, 1)),
    ],
)
@pytest.mark.parametrize(
    ("header", "form"),
    [
        ("YEAR,WEEK,x", "{};{}"),
        ("MMWR Week,MMWR Year,x", "{1};{0}"),
        ("rok,tyden,x", "{};{}"),
        ("year,period,x", "{};W{:02}"),
        ("", "{};{}"),
        ("", "{}{:02}"),
        ("epiweek,x", "{}{:02}"),
        ("week,x", "{}.{:02}"),
        ("week,x", "{}-W{:02}"),
        ("week,x", "{}-{:02}"),
        ("Woche,x", "KW {1}/{0}"),
    ],
)
def test_weeks_get_the_calendar_that_their_numbers_fit(weeks, start, header, form):
    values = noise(90)
    rows = [(form.format(*week), x) for week, x in zip(weeks(start, 90), values, strict=True)]
    series = read_text(table(header, rows, ";"))
    assert series.values.tolist() == values
    assert series.timeline.labels == tuple(str(start + timedelta(7 * i)) for i in range(90))
    assert series.timeline.season == 52


def test_a_week_53_that_is_left_out_can_be_kept_as_missing():
    text = "year,week,x\n2015,50,4\n2015,51,3\n2015,52,8\n2016,1,5\n2016,2,7"
    series = read_text(text, answers={"weeks": "monday", "gaps": "missing"})
    assert (len(series.values), math.isnan(series.values[3])) == (6, True)


def test_weeks_in_neither_calendar_are_counted_or_asked_about():
    def text(long_years):
        weeks = [(y, w) for y in range(2016, 2020) for w in range(1, 53 + (y in long_years))]
        return table("year,week,x", [(*w, x) for w, x in zip(weeks, noise(300), strict=False)])

    assert read_text(text({2017})).values.tolist() == noise(209)
    with pytest.raises(Question, match="week 53 in 2016"):
        read_text(text(range(3000)))
    assert read_text(text(range(3000)), answers={"weeks": "count"}).values.tolist() == noise(212)


@pytest.mark.parametrize("form", ["2021{:02}", "2021-{:02}"])
@pytest.mark.parametrize(
    ("name", "second"), [("week", "2021-01-11"), ("YEARWEEK", "2021-01-11"), ("month", "2021-02")]
)
def test_the_name_tells_the_first_weeks_of_a_year_from_its_months(form, name, second):
    rows = [(form.format(i + 1), x) for i, x in enumerate(noise(12))]
    assert read_text(table(f"{name},x", rows)).timeline.labels[1] == second


@pytest.mark.parametrize(("name", "years", "count"), [("period", 4, 26), ("invoice", 1, 40)])
def test_fortnights_and_invoice_numbers_are_not_weeks(name, years, count):
    keys = [201801 + 100 * year + i for year in range(years) for i in range(count)]
    series = read_text(table(f"{name},x", list(zip(keys, noise(len(keys)), strict=True))))
    assert (series.values.tolist(), series.timeline.labels[0]) == (noise(len(keys)), "1")


def test_ages_are_not_weeks():
    rows = [(2000 + i // 50, i % 50, x) for i, x in enumerate(noise(300))]
    assert read_text(table("year,age,x", rows)).values.tolist() == noise(300)[::50]


def test_a_slip_in_one_month_does_not_make_weeks():
    rows = [(f"2020-{month:02}", month % 5) for month in (*range(1, 12), 15)]
    with pytest.raises(DataError, match="2020-15"):
        read_text(table("month,x", rows))


@pytest.mark.parametrize(
    "halves",
    [
        ("S01", "S02"),
        ("H1", "H2"),
        ("I", "II"),
        (1, 2),
        ("1st half", "2nd half"),
        ("Sem 1", "Sem 2"),
    ],
)
@pytest.mark.parametrize("name", ["period", "Halbjahr"])
def test_half_years(halves, name):
    rows = [(2010 + i // 2, halves[i % 2], x) for i, x in enumerate(noise(16))]
    series = read_text(table(f"year,{name},x", rows))
    assert series.values.tolist() == noise(16)
    assert series.timeline.extended(1).labels[-3:] == ("2017-01", "2017-07", "2018-01")


@pytest.mark.parametrize(("name", "labels"), [("site", ("S1", "S2")), ("sex", (1, 2))])
def test_two_groups_are_not_half_years(name, labels):
    rows = [(2010 + i // 2, labels[i % 2], x) for i, x in enumerate(noise(16))]
    assert read_text(table(f"year,{name},x", rows)).values.tolist() == noise(16)[::2]


def test_every_frequency_in_one_column_is_kept_without_its_yearly_mean():
    counts = {"S": 3, "M": 13, "Q": 5, "A": 1}
    rows = [
        (letter, year, f"{letter}{part:02}", 100 * part + year % 7)
        for letter, count in counts.items()
        for year in range(2010, 2014)
        for part in range(1, count + 1)
    ]
    text = table("series_id,year,period,value", rows, "\t")
    for word, count in (("monthly", 12), ("quarterly", 4), ("half-yearly", 2), ("yearly", 1)):
        expected = [100 * p + y % 7 for y in range(2010, 2014) for p in range(1, count + 1)]
        assert read_text(text, word).values.tolist() == expected


def test_periods_that_are_not_understood_are_not_called_totals():
    rows = [(2010, f"M{month:02}", month % 5) for month in range(1, 13)]
    notes = read_text(table("year,period,x", [*rows, (2010, "X01", 4), (2010, "X02", 6)])).notes
    assert "Skipped lines 14–15, with values, as no date could be made of “X01”, “X02”." in notes
    assert "total" not in " ".join(notes)


def days(header, lengths, values, form="{0},{1}", start=date(2022, 5, 2)):
    keys = [
        form.format(start + timedelta(day), period + 1, period)
        for day, length in enumerate(lengths)
        for period in range(length)
    ]
    return table(header, list(zip(keys, values, strict=True)))


@pytest.mark.parametrize(("count", "last"), [(24, "23:00"), (48, "23:30"), (96, "23:45")])
@pytest.mark.parametrize(
    ("header", "form"),
    [
        ("SETTLEMENT_DATE,SETTLEMENT_PERIOD,x", "{0:%d-%b-%Y},{1}"),
        ("Date,Interval,x", "{0:%Y%m%d},{2}"),
        ("Slot,Date,x", "P{1},{0}"),
        ("Year,Month,Day,Period,x", "{0:%Y,%m,%d},{2}"),
    ],
)
def test_numbered_periods_fill_the_day(count, last, header, form):
    series = read_text(days(header, [count] * 3, noise(3 * count), form))
    assert series.values.tolist() == noise(3 * count)
    assert (series.timeline.labels[-1], series.timeline.season) == (f"2022-05-04 {last}", count)


@pytest.mark.parametrize(("start", "odd"), [(date(2022, 3, 26), 46), (date(2022, 10, 29), 50)])
def test_a_change_of_the_clocks_leaves_no_gap_and_no_repeat(start, odd):
    series = read_text(days("Date,Period,x", [48, odd, 48], noise(96 + odd), start=start))
    assert (series.values.tolist(), series.timeline.season) == (noise(96 + odd), 48)


@pytest.mark.parametrize("form", ["{0},{2:02}:00-{1:02}:00", "{0},{2:02}:00 - {1:02}:00"])
def test_a_period_written_from_start_to_end(form):
    series = read_text(days("Date,Time,x", [24] * 3, noise(72), form))
    assert (series.values.tolist(), series.timeline.labels[5]) == (noise(72), "2022-05-02 05:00")


def test_under_an_unknown_name_the_values_decide_or_the_user_does():
    wave = [round(50 + 20 * math.sin(i * math.pi / 24), 1) for i in range(192)]
    assert read_text(days("Date,Block,x", [48] * 4, wave)).values.tolist() == wave
    shops = [100 * (i % 48) + x for i, x in enumerate(noise(192))]
    assert read_text(days("Date,Shop,x", [48] * 4, shops)).values.tolist() == shops[::48]
    with pytest.raises(Question, match="“Block” counts from 1 to 48"):
        read_text(days("Date,Block,x", [48] * 4, noise(192)))


@pytest.mark.parametrize("name", ["Block", "Period"])
@pytest.mark.parametrize(("answer", "step"), [("time", 1), ("labels", 48)])
def test_the_answer_about_periods_is_followed(name, answer, step):
    series = read_text(days(f"Date,{name},x", [48] * 4, noise(192)), answers={"periods": answer})
    assert series.values.tolist() == noise(192)[::step]


def test_row_numbers_are_not_periods():
    rows = [(i + 1, date(2022, 5, 2 + i // 48), i % 48 + 1, x) for i, x in enumerate(noise(192))]
    series = read_text(table("rownames,Date,Period,x", rows))
    assert (series.values.tolist(), series.timeline.labels[-1]) == (noise(192), "2022-05-05 23:30")


def test_months_ahead_are_not_assumed_to_be_hours():
    with pytest.raises(Question, match="“Lead month” counts from 1 to 24"):
        read_text(days("Date,Lead month,x", [24] * 4, noise(96)))


@pytest.mark.parametrize("start", [date(2022, 1, 1), date(2022, 5, 2)])
@pytest.mark.parametrize("form", ["{0:%d/%m/%Y},{1}", "{0:%m/%d/%Y},{1}"])
def test_a_few_whole_days_follow_one_another_in_either_order_of_dates(start, form):
    series = read_text(days("Date,Period,x", [48] * 4, noise(192), form, start))
    assert series.timeline.labels[-1] == f"{start + timedelta(3)} 23:30"
