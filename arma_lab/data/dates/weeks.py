"""Numbered weeks. Calendars differ in the day that starts one, and in the years that have 53."""

import re

import numpy as np
from numpy.typing import NDArray

from arma_lab.data.choices import Choices
from arma_lab.data.text.words import folded, mentions_time, role_of
from arma_lab.data.timeline import Stamps

Values = NDArray[np.float64]

_WEEK_WORD = re.compile(r"(?<!bi)week(?!ly|day|end)|woche|wk|semaine|semana")
_CALENDARS = {
    "monday": "Weeks start on Monday, as in the ISO calendar",
    "sunday": "Weeks start on Sunday, as in many health reports",
    "count": "The weeks follow one another, and their dates are approximate",
}


def names_weeks(name: str) -> bool:
    return role_of(name) == "week" or _WEEK_WORD.search(folded(name)) is not None


def count_weeks(years: Values, numbers: Values, name: str) -> bool:
    """Whether the numbers after these years are weeks, and not months, fortnights or a count."""
    known = ~np.isnan(years + numbers)
    beyond = np.unique(numbers[known & (numbers > 13)])
    steps = np.diff(np.unique((52 * years + numbers)[known]))
    if not len(steps) or (beyond > 53).any():
        return False
    by_one, one_year = float(np.mean(steps == 1)), np.ptp(years[known]) == 0
    if names_weeks(name):
        return by_one >= 0.6 and bool(one_year or len(beyond))
    timed = not name or mentions_time(name)
    if not len(beyond) or not (timed if one_year else beyond[-1] >= 52):
        return False
    # A single large number may be a slip in a month.
    return by_one >= (0.6 if len(beyond) > 1 else 1)


def from_weeks(years: Values, weeks: Values, choices: Choices) -> Stamps:
    """The first day of each week, in the calendar that the numbers fit. NaT where one is NaN."""
    known = ~np.isnan(years + weeks)
    stamps = np.full(len(years), np.datetime64("NaT", "s"))
    if not known.any():
        return stamps
    year, week = years[known].astype(np.int64), weeks[known].astype(np.int64)
    days, unknown = {}, {}
    for name, weekday in (("monday", 0), ("sunday", 6)):
        days[name] = _first_week(year, weekday) + 7 * (week - 1)
        unknown[name] = (week < 1) | (days[name] >= _first_week(year + 1, weekday))
    days["count"] = _counted(year, week)
    fitting = [name for name in unknown if not unknown[name].any()]
    calendar = min(fitting, key=lambda name: np.ptp(days[name]), default="count")
    if calendar != "monday" or "weeks" in choices.answers:
        doubt = "The weeks are numbered."
        if "monday" not in fitting:
            odd = int(np.argmax(unknown["monday"]))
            doubt = f"There is a week {week[odd]} in {year[odd]}, which the ISO calendar lacks."
        elif calendar != "monday":
            doubt = "A year ends with week 52, where the ISO calendar has a week 53."
        # Where every new year cuts a week in two, counting runs ahead of the true dates.
        drifts = np.abs(days[calendar] - days["monday"]).max() > 7 and not fitting
        calendar = choices.settle("weeks", doubt, _CALENDARS, None if drifts else calendar)
    stamps[known] = days[calendar].astype("datetime64[D]")
    return stamps


def _first_week(year: NDArray[np.int64], weekday: int) -> NDArray[np.int64]:
    """Days since 1970, a Thursday. Both calendars' first week is the one with 4 January in it."""
    fourth = (year - 1970).astype("datetime64[Y]").astype("datetime64[D]").astype(np.int64) + 3
    return np.asarray(fourth - (fourth + 3 - weekday) % 7)


def _counted(year: NDArray[np.int64], week: NDArray[np.int64]) -> NDArray[np.int64]:
    """Each year has 52 weeks, and a week 0 or 53 only if the file shows one."""
    every = np.arange(year.min(), year.max() + 1)
    early, late = (np.isin(every, year[week == extra]) for extra in (0, 53))
    before = np.cumsum(52 + early + late) - 52 - late - early[0]
    return np.asarray(_first_week(every[:1], 0) + 7 * (before[year - every[0]] + week - 1))
