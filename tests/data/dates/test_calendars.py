"""Forecast dates keep to the series' calendar. pandas' offsets are the oracle."""

import pickle
import random

import numpy as np
import pandas as pd
import pytest
from pandas.tseries import offsets

from arma_lab.data import read_text

DAYS = pd.date_range("2021-01-01", "2024-12-31")
HOURS = pd.date_range("2021-01-01", "2021-12-31", freq="h")
HALF_HOURS = pd.date_range("2021-01-01", "2021-12-31", freq="30min")


def week(mask):
    return pd.bdate_range(DAYS[0], DAYS[-1], freq="C", weekmask=mask)


# name: dates, unit, season
CALENDARS = {
    "1st and 15th": (pd.date_range(DAYS[0], DAYS[-1], freq="SMS"), "half-month", 24),
    "15th and last": (DAYS[(DAYS.day == 15) | DAYS.is_month_end], "half-month", 24),
    "5th and 20th": (DAYS[DAYS.day.isin([5, 20])], "half-month", 24),
    "pay days": (
        DAYS[(DAYS.day == 15) | DAYS.is_month_end].map(offsets.BDay().rollback),
        "half-month",
        24,
    ),
    "dekads": (DAYS[DAYS.day.isin([1, 11, 21])], "ten-day period", 36),
    "ends of dekads": (DAYS[DAYS.day.isin([10, 20]) | DAYS.is_month_end], "ten-day period", 36),
    "four a month": (DAYS[DAYS.day.isin([1, 8, 15, 22])], "step", 48),
    "Monday to Friday": (week("Mon Tue Wed Thu Fri"), "weekday", 5),
    "Sunday to Thursday": (week("Sun Mon Tue Wed Thu"), "working day", 5),
    "Tuesday to Saturday": (week("Tue Wed Thu Fri Sat"), "working day", 5),
    "Monday to Saturday": (week("Mon Tue Wed Thu Fri Sat"), "working day", 6),
    "Monday to Thursday": (week("Mon Tue Wed Thu"), "working day", 4),
    "three a week": (week("Mon Wed Fri"), "step", 3),
    "weekends": (week("Sat Sun"), "step", 2),
    "every day": (DAYS, "day", 7),
    "fortnights": (DAYS[::14], "step", 0),
    "business hours": (pd.date_range("2021-01-04 09:00", periods=900, freq="bh"), "hour", 8),
    "shop hours": (HOURS[(HOURS.hour >= 8) & (HOURS.hour < 20)], "hour", 12),
    "weekday hours": (HOURS[HOURS.day_of_week < 5], "hour", 24),
    "three readings a day": (HOURS[HOURS.hour.isin([7, 14, 21])], "step", 3),
    "trading": (
        HALF_HOURS[HALF_HOURS.day_of_week < 5].to_series().between_time("9:30", "15:30").index,
        "step",
        13,
    ),
}


def read(dates, **answers):
    text = "".join(f"{date},{i * i % 17}\n" for i, date in enumerate(labels(dates)))
    return read_text(f"date,x\n{text}", answers=answers)


def labels(dates):
    return tuple(dates.strftime("%Y-%m-%d %H:%M" if dates.hour.any() else "%Y-%m-%d"))


@pytest.mark.parametrize("name", CALENDARS)
def test_dates_go_on_in_their_calendar_with_no_false_gaps(name):
    dates, unit, season = CALENDARS[name]
    rng = random.Random(name)
    for _ in range(12):
        start = rng.randrange(30)
        stop = start + (rng.randint(170, 400) if dates.hour.any() else rng.randint(20, 50))
        series = read(dates[start:stop])
        timeline = pickle.loads(pickle.dumps(series.timeline))
        assert (timeline.unit, timeline.season) == (unit, season)
        assert not series.questions
        assert timeline.extended(12).labels == labels(dates[start : stop + 12])
        assert timeline[3:11].extended(9).labels == labels(dates[start + 3 : start + 20])
        assert (np.diff(timeline.extended(12).positions) > 0).all()


@pytest.mark.parametrize("name", CALENDARS)
def test_a_holiday_is_the_only_gap(name):
    dates = CALENDARS[name][0]
    count = 300 if dates.hour.any() else 70
    kept = dates[:count].delete([9, 31, 32])
    series = read(kept, gaps="missing")
    assert np.flatnonzero(np.isnan(series.values)).tolist() == [9, 31, 32]
    assert series.timeline.extended(9).labels == labels(dates[: count + 9])
    following = read(kept, gaps="skip").timeline.extended(9).labels[-9:]
    assert following == labels(dates[count : count + 9])


def test_a_market_skips_its_holidays_and_keeps_a_special_session():
    dates = week("Sun Mon Tue Wed Thu")
    held = dates[:90].delete([20, 50]).union([pd.Timestamp("2021-02-13")])
    series = read(held)
    assert series.timeline.extended(6).labels == labels(held.union(dates[90:96]))
    assert "Sunday to Thursday" in " ".join(series.notes)


@pytest.mark.parametrize("moved", [0, 7, 19])
def test_a_weekly_date_that_a_holiday_moved_does_not_move_the_rest(moved):
    fridays = pd.date_range("2021-01-08", periods=23, freq="W-FRI")
    dates = fridays[:20].delete(moved).union([fridays[moved] - pd.Timedelta(days=1)])
    assert read(dates).timeline.extended(3).labels == labels(dates.union(fridays[20:]))


@pytest.mark.parametrize("step", [offsets.MonthEnd(), offsets.BMonthEnd(), offsets.BMonthBegin()])
def test_one_day_of_each_month_goes_on_by_months(step):
    dates = pd.date_range("2021-01-01", periods=40, freq=step)
    assert read(dates[:30]).timeline.extended(10).labels == tuple(dates.strftime("%Y-%m"))


def test_days_or_hours_missing_at_random_make_no_calendar():
    for seed in range(40):
        rng = random.Random(seed)
        dates = rng.choice([DAYS[:60], HOURS[:60], HOURS[:200]])
        absent = sorted(rng.sample(range(1, len(dates) - 1), 4))
        assert np.flatnonzero(np.isnan(read(dates.delete(absent)).values)).tolist() == absent
