"""Calendars that repeat each week or each month, such as Sunday to Thursday or the 1st and 15th.

Moments are whole seconds since 1970.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Moments = NDArray[np.int64]
DAY = 86_400
WEEK = 7 * DAY
_FIRST_MONDAY = 4 * DAY
_DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_MONDAY_TO_FRIDAY = (0, 1, 2, 3, 4)
_WORKING_WEEKS = (_MONDAY_TO_FRIDAY, (0, 1, 2, 3, 6), (0, 1, 2, 5, 6))
_PAY_DAYS = ((1, 15), (15, 31), (1, 16), (15, 30), (1, 11, 21), (10, 20, 31))
# How far a holiday moves a date.
_MOVE = 3 * DAY


@dataclass(frozen=True)
class Weekly:
    """`times` are the seconds after the start of Monday at which a value is due."""

    times: tuple[int, ...]

    @property
    def days(self) -> tuple[int, ...]:
        return tuple(sorted({time // DAY for time in self.times}))

    @property
    def is_monday_to_friday(self) -> bool:
        return self.days == _MONDAY_TO_FRIDAY

    def ranks(self, moments: Moments) -> Moments:
        """The number of the first due moment that is not before each of these."""
        weeks, times = np.divmod(moments - _FIRST_MONDAY, WEEK)
        return np.asarray(weeks * len(self.times) + np.searchsorted(self.times, times))

    def moments(self, ranks: Moments) -> Moments:
        weeks, places = np.divmod(ranks, len(self.times))
        return np.asarray(_FIRST_MONDAY + weeks * WEEK + np.array(self.times)[places])

    def after(self, last: int, count: int) -> Moments:
        # A weekly date that a holiday brought forward stands for the one that was due.
        start = last + (_MOVE if len(self.times) == 1 else 0) + 1
        return self.moments(self.ranks(np.array([start])) + np.arange(count))

    def __str__(self) -> str:
        days = self.days
        first = next((day for day in days if (day - 1) % 7 not in days), 0)
        names = [_DAY_NAMES[day] for day in sorted(days, key=lambda day: (day - first) % 7)]
        if len(days) == 7:
            return "every day"
        in_a_row = all((first + i) % 7 in days for i in range(len(days)))
        return f"{names[0]} to {names[-1]}" if in_a_row and len(days) > 2 else _joined(names)


@dataclass(frozen=True)
class Monthly:
    """`days` are days of the month, where 31 is the last. `roll` moves them off a weekend."""

    days: tuple[int, ...]
    roll: Literal["preceding", "following"] | None = None

    def moments(self, ranks: Moments) -> Moments:
        months, places = np.divmod(ranks, len(self.days))
        starts, ends = (
            (months + i).astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)
            for i in (0, 1)
        )
        days = np.minimum(starts + np.array(self.days)[places], ends) - 1
        if self.roll:
            days = np.busday_offset(days.astype("datetime64[D]"), 0, self.roll).astype(np.int64)
        return np.asarray(days * DAY)

    def ranks(self, moments: Moments) -> Moments:
        """The number of the due day that is nearest to each of these."""
        near = _months(moments)[:, None] * len(self.days) + np.arange(-1, len(self.days) + 1)
        nearest = np.abs(self.moments(near) - moments[:, None]).argmin(axis=1)
        return np.asarray(near[:, 0] + nearest)

    def after(self, last: int, count: int) -> Moments:
        return self.moments(self.ranks(np.array([last])) + np.arange(1, count + 1))

    def __str__(self) -> str:
        endings = {1: "st", 2: "nd", 3: "rd", 21: "st", 22: "nd", 23: "rd"}
        names = ["last day" if day == 31 else f"{day}{endings.get(day, 'th')}" for day in self.days]
        return f"the {_joined(names)} of each month"


Calendar = Weekly | Monthly


def find_monthly(days: Moments) -> Monthly | None:
    """A few days of each month that these distinct midnights keep to, but for holidays."""
    gaps = np.diff(days) // DAY
    if len(gaps) < 3 or not 5 <= np.median(gaps) <= 28:
        return None
    head, months = days[:240], _months(days[:240])
    dates = (head // DAY - months.astype("datetime64[M]").astype("datetime64[D]").astype(int)) + 1
    seen, counts = np.unique(np.where(_months(head + DAY) > months, 31, dates), return_counts=True)
    usual = tuple(seen[counts >= max(2, counts.max() / 2)].tolist())
    calendars = [
        Monthly(each, roll)
        for roll in (None, "preceding", "following")
        for each in (*_PAY_DAYS, usual)
        if 2 <= len(each) <= 6
    ]
    best = max(calendars, key=lambda each: _fit(each, head))
    return best if _fit(best, days)[0] >= 0.8 else None


def _fit(calendar: Monthly, days: Moments) -> tuple[float, float]:
    """The share of the days that are due, and the share of the due days that are there."""
    ranks = calendar.ranks(days)
    moves = np.abs(calendar.moments(ranks) - days)
    present = len(days) / (ranks[-1] - ranks[0] + 1)
    if moves.max() > _MOVE or np.diff(ranks).min() < 1 or present < 0.7:
        return 0, 0
    return float(np.mean(moves == 0)), float(present)


def find_weekdays(days: Moments) -> Weekly | None:
    """The days of the week that these distinct midnights keep to, unless that is all seven."""
    usual = _usual_days(days)
    if not 2 <= len(usual) < 7:
        return None
    calendar = Weekly(tuple(day * DAY for day in usual))
    # A market may close for months, as in a war, and still keep to its week.
    kept = np.mean(np.diff(calendar.ranks(days)) <= 1)
    return calendar if kept >= (0.3 if usual in _WORKING_WEEKS else 0.75) else None


def find_hours(moments: Moments) -> Weekly | None:
    """The days of the week and the times of day that these distinct moments keep to."""
    days = np.unique(moments // DAY) * DAY
    clock, counts = np.unique(moments % DAY, return_counts=True)
    if len(days) < 2 or len(moments) < 1.5 * len(days):
        return None
    clock = clock[counts >= 0.2 * counts.max()]
    if counts.max() < 2 or len(clock) * len(days) > 2 * len(moments):
        return None
    times = (np.array(_usual_days(days))[:, None] * DAY + clock).ravel()
    if moments[-1] - moments[0] >= 3 * WEEK - 3 * DAY:
        # A short Saturday, or a market that opens on Sunday night.
        times = np.intersect1d(times, (moments - _FIRST_MONDAY) % WEEK)
    calendar = Weekly(tuple(times.tolist()))
    steps = np.diff(calendar.ranks(moments))
    round_the_clock = len(set(np.diff(times, append=times[0] + WEEK).tolist())) == 1
    return calendar if np.mean(steps == 1) >= 0.85 and not round_the_clock else None


def usual_weekday(days: Moments) -> Weekly:
    return Weekly((int(np.bincount(_weekdays(days)).argmax()) * DAY,))


def _usual_days(days: Moments) -> tuple[int, ...]:
    """A day counts as closed once it has been passed over twice, or once if it is a weekend."""
    seen = np.bincount(_weekdays(days), minlength=7)
    length = (days[-1] - days[0]) // DAY + 1
    chances = length // 7 + ((np.arange(7) - _weekdays(days[:1])) % 7 < length % 7)
    rare = seen <= 0.15 * seen.max()
    closed = rare & (chances >= 2)
    for week in _WORKING_WEEKS:
        weekend = ~np.isin(np.arange(7), week)
        if (rare & (chances > 0))[weekend].all() and not closed[~weekend].any():
            return week
    return tuple(np.flatnonzero(~closed).tolist())


def _weekdays(moments: Moments) -> Moments:
    return (moments - _FIRST_MONDAY) // DAY % 7


def _months(moments: Moments) -> Moments:
    return moments.astype("datetime64[s]").astype("datetime64[M]").astype(np.int64)


def _joined(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
