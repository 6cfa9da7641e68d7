"""Days that are cut into numbered periods, such as the 48 half-hours of an electricity market."""

import re

import numpy as np

from arma_lab.data.choices import Choices
from arma_lab.data.dates.numeric import Values, after, whole_within
from arma_lab.data.errors import quoted
from arma_lab.data.text.words import folded, role_of
from arma_lab.data.timeline import DAY, Stamps

_USUAL_SECONDS = (3600, 1800, 900, 600, 300)
_PERIOD_WORD = re.compile(r"period|interval|slot|time|hour|stunde|heure|\bhora|half|^(sp|tp|he)$")
READINGS = {"time": "They are periods of one series", "labels": "Each labels a series of its own"}


def with_periods(
    stamps: Stamps, span: int, name: str, numbers: Values, values: Values, choices: Choices
) -> Stamps | None:
    """When each period starts, if `numbers` count them through the `span` of seconds of a stamp."""
    known = ~np.isnat(stamps) & ~np.isnan(numbers)
    if not whole_within(numbers[known], 0, 1500) or (first := numbers[known].min()) > 1:
        return None
    starts, which = np.unique(stamps[known], return_inverse=True)
    places = (numbers[known] - first).astype(np.int64)
    lengths, earliest = np.zeros(len(starts), np.int64), np.full(len(starts), places.max())
    np.maximum.at(lengths, which, places + 1)
    np.minimum.at(earliest, which, places)
    # Periods start again each day, and row numbers go on.
    if 2 * np.sum(earliest[1:] >= lengths[:-1]) >= len(starts):
        return None
    # The clocks go back on one day of a year, and the first and last days may be cut short.
    count = int(np.sort(lengths)[len(lengths) // 2])
    if span % count or span // count not in _USUAL_SECONDS:
        count = int(max(lengths, key=lambda length: (span / length in _USUAL_SECONDS, length)))
    step, pairs = span // count, np.unique(which * 2000 + places)
    counting = np.sum(np.diff(pairs) == 1) >= 0.8 * (len(pairs) - len(starts)) > 0
    if span % count or not counting or np.sum(lengths > count) > 1 + len(starts) / 300:
        return None

    named = role_of(name) in ("date", "hour", "minute") or bool(_PERIOD_WORD.search(folded(name)))
    usual = step in _USUAL_SECONDS
    daily = np.timedelta64(DAY, "s") in np.diff(starts)
    if not (named or (usual and daily)):
        return None
    assumed = "time" if named else _likelier(values[known], which, places)
    doubt = (
        f"{quoted(name) if name else 'A column'} counts from {first:.0f} to "
        f"{first + count - 1:.0f} within each {'day' if span == DAY else 'hour'}, so its numbers "
        f"could be periods of {step / 60:g} minutes."
    )
    if choices.settle("periods", doubt, READINGS, assumed if usual else None) == "labels":
        return None
    seconds = np.full(len(stamps), np.nan)
    seconds[known] = places * step + _clock_changes(starts, lengths * step - span, choices)[which]
    return after(stamps, seconds)


def _likelier(values: Values, days: np.ndarray, places: np.ndarray) -> str | None:
    """A day's values run smoothly into the next day's. Those of shops each keep to a level."""
    along, down = (
        np.abs(np.diff(np.nan_to_num(values)[np.lexsort(keys)]))
        for keys in ((places, days), (days, places))
    )
    midnight = along[np.diff(np.sort(days)) > 0]
    if along.mean() < 0.6 * np.nan_to_num(values).std() and midnight.mean() < 5 * along.mean():
        return "time"
    return "labels" if np.median(down) < 0.6 * np.median(along) else None


def _clock_changes(days: Stamps, excess: np.ndarray, choices: Choices) -> np.ndarray:
    """The seconds by which each day starts late, after days of 23 or 25 hours."""
    months = days.astype("datetime64[M]").astype(np.int64) % 12 + 1
    sundays = np.is_busday(days.astype("datetime64[D]"), weekmask="Sun")
    forward = (excess == -3600) & sundays & np.isin(months, (3, 4, 9, 10))
    changes = np.where(forward | (excess == 3600), excess, 0)
    if changes.any():
        choices.note("A day has 23 or 25 hours, so all times are shown by the first day's clock.")
    return np.asarray(np.cumsum(changes) - changes)
