"""Values into time order, one to a period."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from arma_lab.data.calendars import Monthly
from arma_lab.data.choices import Choices
from arma_lab.data.dates.rhythm import (
    calendar_note,
    every_date,
    find_beat,
    has_days_off,
    irregular,
    without_season,
)
from arma_lab.data.errors import counted
from arma_lab.data.limits import MAX_VALUES, too_many
from arma_lab.data.timeline import Stamps, Timeline

Values = NDArray[np.float64]

_REPEATS = {
    "first": "Keep the first value of each date",
    "last": "Keep the last value of each date",
    "mean": "Take the mean for each date",
    "sum": "Take the sum for each date",
    "all": "Keep every value",
}


def by_date(
    values: Values, stamps: Stamps, grain: str, lines: Sequence[int], choices: Choices
) -> tuple[Values, Timeline]:
    steps = np.diff(stamps.astype(np.int64))
    order = np.argsort(stamps, kind="stable")
    newest_first = bool((steps <= 0).all() and steps.any())
    if newest_first:
        choices.note("The file runs newest first, and was turned round.")
    elif (steps < 0).any():
        line = lines[int(np.argmax(steps < 0)) + 1]
        choices.note(f"The dates are out of order at line {line:,}, and were sorted.")

    distinct, starts, counts = np.unique(stamps[order], return_index=True, return_counts=True)
    if len(distinct) < len(stamps):
        at = starts[np.argmax(counts > 1)]
        label = Timeline.of_dates(stamps[order[at : at + 1]], irregular(stamps, grain)).labels[0]
        repeats = counted(int((counts > 1).sum()), "repeated date")
        answer = choices.settle(
            "repeats",
            f"The date {label} is repeated, on lines {lines[order[at]]:,} and "
            f"{lines[order[at + 1]]:,} ({repeats} in all).",
            _REPEATS,
            None,
        )
        if answer == "all":
            kept = values[::-1] if newest_first else values[order]
            return kept, Timeline.of_dates(stamps[order], irregular(stamps, grain))
        return _with_gaps(_merged(values[order], starts, counts, answer), distinct, grain, choices)
    return _with_gaps(values[order], distinct, grain, choices)


def _merged(values: Values, starts: NDArray[np.intp], counts: NDArray[np.intp], how: str) -> Values:
    if how in ("first", "last"):
        return values[starts if how == "first" else starts + counts - 1]
    observed = np.add.reduceat((~np.isnan(values)).astype(float), starts)
    sums = np.where(observed > 0, np.add.reduceat(np.nan_to_num(values), starts), np.nan)
    return sums if how == "sum" else sums / np.maximum(observed, 1)


def _with_gaps(
    values: Values, stamps: Stamps, grain: str, choices: Choices
) -> tuple[Values, Timeline]:
    beat = find_beat(stamps, grain)
    if beat is None:
        choices.note("The dates are unevenly spaced. The values are taken as equal steps apart.")
        return values, Timeline.of_dates(stamps, irregular(stamps, grain))
    rhythm, absent = beat.rhythm, beat.span - len(values)
    if note := calendar_note(rhythm):
        choices.note(note)
    if not absent:
        return values, Timeline.of_dates(stamps, rhythm)

    # Markets shut for holidays and for the night; a month or a year never does.
    few = absent <= 0.1 * beat.span
    by_months = rhythm.months or isinstance(rhythm.calendar, Monthly)
    before = int(np.argmax(np.diff(beat.slots) > 1))
    label = Timeline.of_dates(stamps[before : before + 1], rhythm).labels[0]
    answer = choices.settle(
        "gaps",
        f"The file leaves out {counted(absent, rhythm.unit)}, the first after {label}.",
        {"missing": "What is left out is missing", "skip": "The values follow on without a gap"},
        "missing" if by_months or (few and not has_days_off(rhythm)) else "skip",
    )
    if answer == "skip":
        steady = few or has_days_off(rhythm)
        return values, Timeline.of_dates(stamps, rhythm if steady else without_season(rhythm))
    if beat.span > MAX_VALUES:
        raise too_many("With its gaps, the series")
    filled = np.full(beat.span, np.nan)
    filled[beat.slots] = values
    return filled, Timeline.of_dates(every_date(stamps, beat), rhythm)


def _is_shuffled(counts: Values) -> bool:
    """Hours such as 22, 23, 0, 1 only go round, and a count that repeats has started again."""
    if np.isnan(counts).any() or len(np.unique(counts)) < len(counts):
        return False
    falls = int(np.sum(np.roll(counts, -1) < counts))
    return 1 < falls < len(counts) - 1


def by_count(values: Values, counts: Values | None, choices: Choices) -> tuple[Values, Timeline]:
    """Undated values keep the file's order, unless a column of times shows another."""
    steps = np.diff(counts) if counts is not None else np.ones(1)
    if len(steps) and (steps < 0).all():
        choices.note("There are no dates, but the rows count down, so they were turned round.")
        return values[::-1], Timeline.counting(len(values))
    if counts is not None and _is_shuffled(counts):
        choices.note(
            "There are no dates. The rows were out of order, and were sorted by their times."
        )
        values, steps = values[np.argsort(counts)], np.diff(np.sort(counts))
    else:
        choices.note("No dates were found, so the values keep their order, taken as oldest first.")
        if (steps < 0).any():
            choices.note("The row numbers or times go back in places. The rows were not sorted.")
    if len(steps) and not np.allclose(steps, steps[0], rtol=0.05):
        choices.note("The row numbers or times are uneven. The values are taken as equal steps.")
    return values, Timeline.counting(len(values))
