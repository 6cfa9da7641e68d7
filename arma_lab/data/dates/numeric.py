"""Dates written as one number: 1871, 1749.042, 202403, 202144, 20240305 or a serial number."""

import numpy as np
from numpy.typing import NDArray

from arma_lab.data.choices import Choices
from arma_lab.data.dates.rhythm import regularity
from arma_lab.data.dates.weeks import count_weeks, from_weeks
from arma_lab.data.dates.written import Dates
from arma_lab.data.text.words import role_of
from arma_lab.data.timeline import DAY, Stamps

Values = NDArray[np.float64]


def whole_within(values: Values, low: float, high: float) -> bool:
    known = values[~np.isnan(values)]
    return bool(len(known) and ((known >= low) & (known <= high) & (known % 1 == 0)).all())


def runs_one_way(values: Values) -> bool:
    """Whether it rises or falls, but for a few restarts."""
    steps = np.diff(values[~np.isnan(values)])
    steps = steps[steps != 0]
    if not len(steps):
        return False
    along = steps * np.sign(np.median(np.sign(steps)) or 1)
    restarts = along[along < 0]
    return len(restarts) <= len(steps) / 4 and bool(
        len(restarts) <= 0.02 * len(steps) or (-restarts >= 2 * np.median(np.abs(steps))).all()
    )


def look_like_years(values: Values) -> bool:
    """Values near 2000 wander. Years go up by a steady step."""
    if not whole_within(values, 1000, 2200):
        return False
    distinct = np.unique(values[~np.isnan(values)])
    gaps = np.diff(distinct)
    if not len(gaps) or max(np.mean(gaps == step) for step in (1, 2, 5, 10)) < 0.6:
        return False
    shuffled = len(distinct) == len(values) >= 8 and bool((gaps == 1).all())
    return shuffled or runs_one_way(values)


def from_parts(years: Values, months: Values | float = 1, days: Values | float = 1) -> Stamps:
    """NaT where the parts make no date."""
    years, months, days = np.broadcast_arrays(years, months, days)
    known = (years >= 1) & (years <= 9999) & (months >= 1) & (months <= 12) & (days >= 1)
    known &= days <= 31
    start = np.where(known, (years - 1970) * 12 + months - 1, 0).astype(np.int64)
    month = start.astype("datetime64[M]")
    stamps = month + np.where(known, days - 1, 0).astype(np.int64).astype("timedelta64[D]")
    known &= stamps.astype("datetime64[M]") == month
    return np.where(known, stamps, np.datetime64("NaT", "D")).astype("datetime64[s]")


def after(stamps: Stamps, seconds: Values) -> Stamps:
    moved = stamps + np.nan_to_num(seconds).round().astype(np.int64).astype("timedelta64[s]")
    return np.where(np.isnan(seconds), np.datetime64("NaT", "s"), moved)


def numeric_dates(values: Values, name: str, choices: Choices) -> Dates | None:
    """A column that is not named as dates must also run one way, at a regular step."""
    named = role_of(name) not in ("", "index")
    known = values[~np.isnan(values)]
    if len(known) < max(2, 0.7 * len(values)):
        return None
    months, years = np.floor(values), (values % 1 * 10_000).round(6)
    if whole_within(months, 1, 12) and whole_within(years, 1700, 2200):
        ticks = np.abs(np.diff(years * 12 + months))
        if np.mean((ticks == 1) | (ticks == 3)) >= 0.7:
            choices.note("The dates are written as month.year.")
            return Dates.of(from_parts(years, months), "M")
    if not (named or runs_one_way(values)):
        return None
    for packed in (values, (values * 100).round(6)):
        if whole_within(packed, 1800_00, 2200_53) and whole_within(packed % 100, 0, 53):
            years, weeks = np.divmod(packed, 100)
            if count_weeks(years, weeks, name):
                choices.note("The dates are written as year and week.")
                return Dates.of(from_weeks(years, weeks, choices), "D")
    found = _reading(values, float(known.min()), float(known.max()), named)
    if found is None:
        return None
    dates, how = found
    stamps = dates.stamps[~np.isnat(dates.stamps)]
    if len(stamps) < 0.9 * len(known) or not (named or regularity(np.unique(stamps)) >= 0.7):
        return None
    choices.note(f"The dates are written as {how}.")
    return dates


def _reading(values: Values, low: float, high: float, named: bool) -> tuple[Dates, str] | None:
    epoch = np.zeros(len(values), dtype="datetime64[s]")
    if low >= 1000 and high <= 2200:
        return None if whole_within(values, low, high) else _decimal_years(values, named)
    if whole_within(values, 1000_01, 2200_12):
        return Dates.of(from_parts(values // 100, values % 100), "M"), "year and month"
    if whole_within(values, 1000_01_01, 2200_12_31):
        return Dates.of(_compact_days(values), "D"), "year, month and day"
    if whole_within(values, 1900_01_01_00, 2100_12_31_24):
        days = _compact_days(values // 100)
        if np.mean(~np.isnat(days) & (values % 100 <= 24)) > 0.9:
            return Dates.of(after(days, values % 100 * 3600), "D"), "year, month, day and hour"
    if whole_within(values, 1900_1, 2100_4) and whole_within(values % 10, 1, 4):
        return Dates.of(from_parts(values // 10, values % 10 * 3 - 2), "Q"), "year and quarter"
    steps = np.abs(np.diff(values[~np.isnan(values)]))
    if high <= 80_000 and low >= (10_000 if named else 20_000):
        return _serials(epoch, values), "spreadsheet serial numbers"
    periodic = named and low > 60 and high <= 80_000 and 28 <= np.median(steps) <= 366
    if periodic and len(set(steps.tolist())) > 1:
        return _serials(epoch, values), "spreadsheet serial numbers"
    for scale in (1, 1e3, 1e6, 1e9):
        in_range = low / scale >= 1e8 and high / scale <= 4e9 and (named or low / scale >= 9e8)
        if in_range and (named or np.median(steps) / scale % 60 == 0):
            return Dates.of(after(epoch, values / scale), "D"), "Unix time, shown in UTC"
    return None


def _serials(epoch: Stamps, values: Values) -> Dates:
    return Dates.of(after(epoch, ((values - 25_569) * 1440).round() * 60), "D")


def _compact_days(values: Values) -> Stamps:
    return from_parts(values // 10_000, values // 100 % 100, values % 100)


def _decimal_years(values: Values, named: bool) -> tuple[Dates, str] | None:
    years = np.floor(values)
    distinct = np.unique(values[~np.isnan(values)])
    if len(distinct) < 2:
        return None
    gaps = np.diff(distinct)
    step = float(np.median(gaps))
    # 1871.01 to 1871.12 count months, and 2020.1 to 2020.4 quarters.
    for scale, count, grain, word in ((100, 12, "M", "month"), (10, 4, "Q", "quarter")):
        parts = ((values - years) * scale).round(6)
        if whole_within(parts, 1, count) and abs(step * scale - 1) < 0.01:
            months = (parts - 1) * (12 // count) + 1
            return Dates.of(from_parts(years, months), grain), f"year.{word}"
    for count, grain in ((12, "M"), (4, "Q"), (2, "M"), (1, "Y")):
        if abs(step * count - 1) < 0.1:
            ticks = values * count
            # A period is marked by its start, which rounding may put just early, or its middle.
            if named or np.nanmax(np.abs((ticks - ticks[0] + 0.5) % 1 - 0.5)) < 0.15:
                ticks = np.floor(ticks + 0.1)
                months = ticks % count * (12 // count) + 1
                return Dates.of(from_parts(ticks // count, months), grain), "decimal years"
    if step > 0.05 and not named:
        return None
    start = from_parts(years)
    length = (from_parts(years + 1) - start) / np.timedelta64(1, "D")
    days = np.floor((values - years) * length + 0.25)
    if abs(step * 365.25 - 1) < 0.15 or abs(step * 52 - 1) < 0.1:
        # Rounded fractions and R's 365-day year would give some days twice, so count steps.
        stride = 1 if step < 0.01 else 7
        slots = np.concatenate([[0], np.maximum((gaps / step).round(), 1).cumsum()])
        first = int(np.nanargmin(values))
        days = days[first] + np.interp(values, distinct, slots) * stride
        start = np.full(len(values), start[first])
    elif step < 0.002:
        days = (values - years) * length
    return Dates.of(after(start, days * DAY), "D"), "decimal years"
