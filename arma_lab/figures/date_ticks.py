"""Ticks for a few years or less, on the dates that a person would choose."""

import math
import re
from functools import lru_cache
from itertools import pairwise

import numpy as np

Ticks = tuple[tuple[float, str], ...]

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_DAY = 86_400
_MONDAY = 4 * _DAY  # the first one after NumPy's epoch
_SIXTIETHS = (1, 2, 5, 10, 15, 30)
_DAY_STEPS = tuple(_DAY * days for days in (1, 2, 7, 14))
_CLOCK_STEPS = (
    *_SIXTIETHS,
    *(60 * minutes for minutes in _SIXTIETHS),
    *(3600 * hours for hours in (1, 2, 3, 6, 12)),
)
_MOST_TICKS = 7
# In pixels: a plot on the narrowest phone, a letter, and the space between two labels.
_PLOT, _LETTER, _SPACE = 210, 6, 6


@lru_cache(maxsize=64)
def date_ticks(first: float, last: float, label: str) -> Ticks:
    """Between two decimal years. They are no finer than `label`, one of the series' own dates."""
    if not re.match(r"\d+-", label):  # years, or plain counts
        return tuple((k, str(k)) for k in range(math.ceil(first), math.floor(last) + 1))
    is_quarterly = "Q" in label
    seconds = (*_CLOCK_STEPS * (" " in label), *_DAY_STEPS * (label.count("-") > 1))
    months = (3, 6, 12, 24) if is_quarterly else (1, 2, 3, 6, 12, 24)
    for in_full in (True, False):
        choices = (
            *(_by_seconds(first, last, step, in_full) for step in seconds),
            *(_by_months(first, last, step, in_full, is_quarterly) for step in months),
        )
        for ticks in choices:
            if len(ticks) > 1 and _have_room(ticks, _PLOT / (last - first)):
                return ticks
    return ((last, label),)


def _have_room(ticks: Ticks, pixels_a_year: float) -> bool:
    return len(ticks) <= _MOST_TICKS and all(
        (b - a) * pixels_a_year >= _LETTER * len(left + right) / 2 + _SPACE
        for (a, left), (b, right) in pairwise(ticks)
    )


def _by_months(first: float, last: float, step: int, in_full: bool, is_quarterly: bool) -> Ticks:
    """January shows its year. `in_full` gives the year to the first tick, if none is a January."""
    counts = _multiples(12 * first - 1e-6, 12 * last + 1e-6, step)
    needs_year = in_full and all(count % 12 for count in counts)

    def words(count: int) -> str:
        year, month = divmod(count, 12)
        name = f"Q{month // 3 + 1}" if is_quarterly else _MONTHS[month]
        if needs_year and count == counts[0]:
            return f"{name} {year}"
        return name if month else str(year)

    return tuple((count / 12, words(count)) for count in counts)


def _by_seconds(first: float, last: float, step: int, in_full: bool) -> Ticks:
    """Midnight shows its day. `in_full` gives the first tick its year, or else its day."""
    counts = _multiples(_moment(first) - _MONDAY - 0.01, _moment(last) - _MONDAY + 0.01, step)
    if len(counts) > _MOST_TICKS:
        return ()
    needs_day = in_full and all(count % _DAY for count in counts)

    def tick(count: int) -> tuple[float, str]:
        date, clock = str(np.datetime64(count + _MONDAY, "s")).split("T")
        year, month, day = map(int, date.split("-"))
        words, clock = f"{day} {_MONTHS[month - 1]}", clock if step < 60 else clock[:5]
        if count % _DAY:
            words = f"{words} {clock}" if needs_day and count == counts[0] else clock
        elif in_full and step >= _DAY and count == counts[0]:
            words += f" {year}"
        start, end = _new_year(year), _new_year(year + 1)
        return year + (count + _MONDAY - start) / (end - start), words

    return tuple(map(tick, counts))


def _multiples(low: float, high: float, step: int) -> range:
    return range(math.ceil(low / step) * step, math.floor(high) + 1, step)


def _new_year(year: int) -> int:
    return int(np.datetime64(year - 1970, "Y").astype("datetime64[s]").astype(np.int64))


def _moment(decimal_year: float) -> float:
    year = math.floor(decimal_year)
    start, end = _new_year(year), _new_year(year + 1)
    return start + (decimal_year - year) * (end - start)
