"""Years that do not start in January: fiscal years, water years and seasons such as 2016/17."""

import numpy as np

from arma_lab.data.choices import Choices
from arma_lab.data.dates.numeric import Values

_MONTHS = (
    "January", "February", "March", "April", "May", "June", "July", "August", "September",
    "October", "November", "December",
)  # fmt: skip
_COUNTS = {"half": 2, "quarter": 4, "month": 12, "week": 52}
_NAMINGS = {
    "end": "A year is named after the calendar year in which it ends",
    "start": "A year is named after the calendar year in which it starts",
    "calendar": "They are calendar years, written out of order",
}


def calendar_years(
    years: Values, numbers: Values, part: str, choices: Choices, *, split: bool, named: bool = False
) -> Values:
    """The year in which each numbered `part` falls. Both arrays are in the file's order.

    `split` years are written as 2016/17 and given by their start. `named` months are words.
    """
    first = _first_part(years, numbers)
    # A week at New Year is often filed under the neighbouring year.
    if part == "week" and not split and not 3 < first < 52:
        return years
    if split and first == 1 and part == "month" and named:
        options = {month.lower(): f"It starts in {month}" for month in _MONTHS}
        doubt = "Each year spans two calendar years, and its months do not show where it starts."
        first = list(options).index(choices.settle("first month", doubt, options, None)) + 1
    if first == 1:
        if split:
            choices.note(
                f"Each year spans two calendar years. Its {part} 1 was taken to come first and "
                "dated in January, so the dates may be some months early."
            )
        return years
    start = f"Each year starts with {_MONTHS[first - 1] if part == 'month' else f'{part} {first}'}"
    if split:
        choices.note(f"{start}, and runs on into the next calendar year.")
        return years + (numbers < first)
    # A year is mostly named after the calendar year that holds more of it.
    likely = "end" if first > _COUNTS[part] / 2 else "start"
    naming = choices.settle("year", f"{start}.", _NAMINGS, likely)
    return years if naming == "calendar" else years + (numbers < first) - (naming == "end")


def _first_part(years: Values, numbers: Values) -> int:
    """The number with which each year starts: 1, unless the parts run on in order from another."""
    known = ~np.isnan(years + numbers)
    distinct, ranks = np.unique(numbers[known], return_inverse=True)
    moves = (np.diff(years[known]) == 0) & (np.diff(ranks) != 0)
    before, after, count = ranks[:-1][moves], ranks[1:][moves], len(distinct)
    steps = (after - before) % max(count, 1)
    if not len(steps) or max(np.mean(steps == 1), np.mean(steps == count - 1)) < 0.7:
        return 1

    def breaks(start: int) -> int:
        rises = int(np.sum((after - start) % count > (before - start) % count))
        return min(rises, len(steps) - rises)

    best = min(range(count), key=breaks)
    return int(distinct[best]) if best else 1
