"""The step between dates, and the periods that a file leaves out."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from arma_lab.data.calendars import (
    Calendar,
    Weekly,
    find_hours,
    find_monthly,
    find_weekdays,
    usual_weekday,
)
from arma_lab.data.timeline import DAY, MONTHLY, QUARTERLY, YEARLY, Rhythm, Stamps

_BY_MONTHS = {1: MONTHLY, 3: QUARTERLY, 12: YEARLY}
_BY_SECONDS = {
    7 * DAY: ("week", 52),
    DAY: ("day", 7),
    3600: ("hour", 24),
    60: ("minute", 0),
    1: ("second", 0),
}
_PARTS_OF_MONTH = {2: "half-month", 3: "ten-day period"}


@dataclass(frozen=True)
class Beat:
    """A rhythm, and how many of its steps each date lies after the first."""

    rhythm: Rhythm
    slots: NDArray[np.int64]

    @property
    def span(self) -> int:
        return int(self.slots[-1]) + 1


def regularity(stamps: Stamps) -> float:
    """The share of sorted, distinct dates that follow the one before by exactly one step."""
    beat = find_beat(stamps, "D")
    return float(np.mean(np.diff(beat.slots) == 1)) if beat else 0.0


def find_beat(stamps: Stamps, grain: str) -> Beat | None:
    """None if the sorted, distinct dates are irregular."""
    if len(stamps) < 2:
        return None
    gaps = np.diff(stamps.astype(np.int64))
    months = stamps.astype("datetime64[M]").astype(np.int64)
    weekly = len(gaps) > 2 and len(set(gaps.tolist())) == 1 and gaps[0] % (7 * DAY) == 0
    if grain != "D" or (gaps.min() >= 25 * DAY and np.diff(months).min() > 0 and not weekly):
        step, slots = _steps(months)
        if slots is None or (grain == "D" and not _same_time_of_month(stamps)):
            return None
        other = Rhythm(months=step, season=0 if 12 % step else 12 // step, shown=_shown(grain))
        return Beat(_BY_MONTHS.get(step, other), slots)

    days = stamps.astype("datetime64[D]").astype(np.int64) * DAY
    if np.diff(days).min() > 0 and gaps.min() >= DAY - 3600:
        return _by_days(days)
    moments = stamps.astype(np.int64)
    step, slots = _steps(moments)
    unbroken = slots is not None and slots[-1] + 1 == len(slots)
    if not unbroken and (hours := find_hours(moments)):
        return _on_calendar(moments, _hourly(hours, _clock(stamps)), hours)
    return None if slots is None else Beat(_steady(step, _clock(stamps)), slots)


def _by_days(days: NDArray[np.int64]) -> Beat | None:
    step, slots = _steps(days)
    if slots is not None and (slots[-1] + 1 == len(slots) or step % (7 * DAY) == 0):
        return Beat(_steady(step, "D"), slots)
    if monthly := find_monthly(days):
        unit = _PARTS_OF_MONTH.get(len(monthly.days), "step")
        return _on_calendar(days, Rhythm(unit, 12 * len(monthly.days), calendar=monthly), monthly)
    if week := find_weekdays(days):
        unit = "weekday" if week.is_monday_to_friday else "working day"
        unit = unit if len(week.days) > 3 else "step"
        return _on_calendar(days, Rhythm(unit, len(week.days), seconds=DAY, calendar=week), week)
    if slots is not None:
        return Beat(_steady(step, "D"), slots)
    # A holiday moves a weekly date by a day or two.
    due = usual_weekday(days)
    ranks = due.ranks(days - 3 * DAY)
    if np.abs(due.moments(ranks) - days).max() <= 2 * DAY and np.diff(ranks).min() == 1:
        return Beat(replace(_steady(7 * DAY, "D"), calendar=due), ranks - ranks[0])
    return None


def _steady(step: int, shown: str) -> Rhythm:
    unit, season = _BY_SECONDS.get(step, ("step", 0 if DAY % step or step < 900 else DAY // step))
    return Rhythm(unit, season, seconds=step, shown=shown)


def _hourly(calendar: Weekly, shown: str) -> Rhythm:
    steps = np.diff(calendar.times)
    rhythm = _steady(int(steps.min()), shown)
    each_day, odd = divmod(len(calendar.times), len(calendar.days))
    season = 0 if odd or steps.min() < 900 else each_day
    unit = rhythm.unit if 2 * np.sum(steps == steps.min()) >= len(steps) else "step"
    return replace(rhythm, unit=unit, season=season, calendar=calendar)


def _on_calendar(moments: NDArray[np.int64], rhythm: Rhythm, calendar: Calendar) -> Beat:
    ranks = calendar.ranks(moments)
    if isinstance(calendar, Weekly):
        # A special session on a closed day is one step more.
        extra = calendar.moments(ranks) != moments
        ranks = ranks + np.cumsum(extra) - extra
    return Beat(rhythm, ranks - ranks[0])


def irregular(stamps: Stamps, grain: str) -> Rhythm:
    """A rhythm that goes on by the typical gap."""
    distinct = np.unique(stamps)
    if grain != "D":
        gaps = np.diff(distinct.astype("datetime64[M]").astype(np.int64))
        return Rhythm(months=int(np.sort(gaps)[len(gaps) // 2]) if len(gaps) else 12, shown=grain)
    gaps = np.diff(distinct.astype(np.int64))
    seconds = int(np.sort(gaps)[len(gaps) // 2]) if len(gaps) else DAY
    return Rhythm(seconds=seconds, shown=_clock(stamps))


def has_days_off(rhythm: Rhythm) -> bool:
    """Whether it is the calendar of a market or an office, which also closes for holidays."""
    return isinstance(rhythm.calendar, Weekly) and 1 < len(rhythm.calendar.days) < 7


def calendar_note(rhythm: Rhythm) -> str:
    calendar = rhythm.calendar
    if rhythm.unit == "weekday":
        return "The dates are weekdays, so weekends are not gaps."
    if calendar is None or rhythm.unit == "week":
        return ""
    if rhythm.shown == "D":
        return f"The dates keep to {calendar}, so the days between are not gaps."
    return f"The times keep to the same hours, {calendar}, so the hours between are not gaps."


def without_season(rhythm: Rhythm) -> Rhythm:
    return replace(rhythm, unit="step", season=0)


def every_date(stamps: Stamps, beat: Beat) -> Stamps:
    """The dates with those that were left out put back."""
    steps = np.arange(beat.span)
    full: Stamps
    if beat.rhythm.months:
        months = (steps * beat.rhythm.months).astype("timedelta64[M]")
        full = stamps[0].astype("datetime64[M]") + months
    elif calendar := beat.rhythm.calendar:
        known = stamps.astype("datetime64[D]") if beat.rhythm.shown == "D" else stamps
        full = np.empty(beat.span, "datetime64[s]")
        for i in np.flatnonzero(np.diff(beat.slots) > 1):
            start, stop = beat.slots[i] + 1, beat.slots[i + 1]
            last = int(known[i].astype("datetime64[s]").astype(np.int64))
            full[start:stop] = calendar.after(last, stop - start).astype("datetime64[s]")
    else:
        full = stamps[0] + (steps * beat.rhythm.seconds).astype("timedelta64[s]")
    full = full.astype("datetime64[s]")
    full[beat.slots] = stamps
    return full


def _steps(ticks: NDArray[np.int64]) -> tuple[int, NDArray[np.int64] | None]:
    gaps = np.diff(ticks)
    step = int(np.gcd.reduce(gaps))
    return step, (ticks - ticks[0]) // step if np.mean(gaps == step) >= 0.3 else None


def _same_time_of_month(stamps: Stamps) -> bool:
    days = (stamps.astype("datetime64[D]") - stamps.astype("datetime64[M]")).astype(np.int64)
    # Prices often end with a part of a month.
    return bool(np.mean(np.abs(days - np.median(days)) <= 7) >= 0.75)


def _shown(grain: str) -> str:
    return "M" if grain == "D" else grain


def _clock(stamps: Stamps) -> str:
    seconds = stamps.astype(np.int64)
    if not (seconds % DAY).any():
        return "D"
    return "s" if (seconds % 60).any() else "m"
