"""The step between dates, and the periods that a file leaves out."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from arma_lab.data.timeline import DAY, MONTHLY, QUARTERLY, YEARLY, Rhythm, Stamps

_BY_MONTHS = {1: MONTHLY, 3: QUARTERLY, 12: YEARLY}
_BY_SECONDS = {
    7 * DAY: ("week", 52),
    DAY: ("day", 7),
    3600: ("hour", 24),
    60: ("minute", 0),
    1: ("second", 0),
}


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

    days = stamps.astype("datetime64[D]")
    daily = np.diff(days.astype(np.int64)).min() > 0 and gaps.min() >= DAY - 3600
    step, slots = _steps(days.astype(np.int64) * DAY if daily else stamps.astype(np.int64))
    weekdays = daily and step == DAY and np.is_busday(days).all() and gaps.max() >= 2 * DAY
    if weekdays and slots is not None:
        return Beat(Rhythm("weekday", 5, seconds=DAY), np.busday_count(days[0], days))
    if daily and slots is None:
        # A holiday moves a weekly date by a day or two.
        weeks = (days - days[0]).astype(np.int64) / 7
        if np.abs(weeks - weeks.round()).max() < 0.3 and np.diff(weeks.round()).min() == 1:
            step, slots = 7 * DAY, weeks.round().astype(np.int64)
    if slots is None:
        return None
    unit, season = _BY_SECONDS.get(step, ("step", 0 if DAY % step or step < 900 else DAY // step))
    return Beat(Rhythm(unit, season, seconds=step, shown="D" if daily else _clock(stamps)), slots)


def irregular(stamps: Stamps, grain: str) -> Rhythm:
    """A rhythm that goes on by the typical gap."""
    distinct = np.unique(stamps)
    if grain != "D":
        gaps = np.diff(distinct.astype("datetime64[M]").astype(np.int64))
        return Rhythm(months=int(np.sort(gaps)[len(gaps) // 2]) if len(gaps) else 12, shown=grain)
    gaps = np.diff(distinct.astype(np.int64))
    seconds = int(np.sort(gaps)[len(gaps) // 2]) if len(gaps) else DAY
    return Rhythm(seconds=seconds, shown=_clock(stamps))


def without_season(rhythm: Rhythm) -> Rhythm:
    return replace(rhythm, unit="step", season=0)


def every_date(stamps: Stamps, beat: Beat) -> Stamps:
    """The dates with those that were left out put back."""
    steps = np.arange(beat.span)
    full: Stamps
    if beat.rhythm.months:
        months = (steps * beat.rhythm.months).astype("timedelta64[M]")
        full = stamps[0].astype("datetime64[M]") + months
    elif beat.rhythm.unit == "weekday":
        full = np.busday_offset(stamps[0].astype("datetime64[D]"), steps)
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
