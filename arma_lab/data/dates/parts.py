"""Dates whose year, month and day stand in separate columns."""

import numpy as np

from arma_lab.data.dates.numeric import Values, after, from_parts, look_like_years, whole_within
from arma_lab.data.dates.written import Dates
from arma_lab.data.text.cells import Kind
from arma_lab.data.text.columns import Column
from arma_lab.data.text.words import part_of_year
from arma_lab.data.timeline import DAY

_RANGES = {
    "month": (1, 13),
    "quarter": (1, 4),
    "week": (1, 53),
    "day": (1, 31),
    "yearday": (1, 366),
    "hour": (0, 24),
}


def dates_from_parts(
    columns: list[Column], kinds: list[Kind], numbers: dict[int, Values], roles: dict[int, str]
) -> tuple[Dates, list[int]] | None:
    """The dates, and the columns that gave them, the finest first."""
    year = _year_column(columns, kinds, numbers, roles)
    if year is None:
        return None
    years = _carried_down(numbers[year], columns[year])
    used = [year]

    def find(part: str, within: Values) -> Values | None:
        """A column named as this part, or one next to the others that counts through `within`."""
        free = [i for i in numbers if i not in used and whole_within(numbers[i], *_RANGES[part])]
        named = [i for i in free if roles[i] == part or (part, roles[i]) == ("yearday", "day")]
        beside = [
            i
            for i in free
            if i in (max(used) + 1, min(used) - 1)
            and (roles[i] == "date" or not columns[i].name or len(columns[i].name) < 4)
            and roles[i] not in _RANGES
            and len(numbers) > len(used) + 1
            and _cycles(numbers[i], within, part)
        ]
        for i in named + beside[::-1]:
            used.insert(0, i)
            return numbers[i]
        return None

    months, quarters = _named_parts(columns, kinds, used)
    if months is None and quarters is None:
        quarters = None if "month" in roles.values() else find("quarter", years)
        months = find("month", years) if quarters is None else None
    if months is not None:
        days = find("day", years * 12 + months)
        if days is None:
            return Dates.of(from_parts(years, months), "M"), used
        stamps = from_parts(years, months, days)
        hours = None if "hour" in roles.values() else find("hour", stamps.astype(float))
        return Dates.of(stamps if hours is None else after(stamps, hours * 3600), "D"), used
    if quarters is not None:
        return Dates.of(from_parts(years, 3 * quarters - 2), "Q"), used
    if (weeks := find("week", years)) is not None:
        fourth = from_parts(years, 1, 4)  # The first ISO week is the one with 4 January in it.
        weekday = (fourth.astype("datetime64[D]").astype(np.int64) % 7 + 3) % 7
        return Dates.of(after(fourth, ((weeks - 1) * 7 - weekday) * DAY), "D"), used
    if (days := find("yearday", years)) is not None:
        return Dates.of(after(from_parts(years), (days - 1) * DAY), "D"), used
    if np.nanmin(years) == np.nanmax(years):
        return None
    return Dates.of(from_parts(years), "Y"), used


def _year_column(
    columns: list[Column], kinds: list[Kind], numbers: dict[int, Values], roles: dict[int, str]
) -> int | None:
    named = [i for i in numbers if roles[i] == "year" and whole_within(numbers[i], 100, 9999)]
    named += [i for i in numbers if roles[i] == "date" and whole_within(numbers[i], 1500, 2200)]
    if named and len(numbers) > 1:
        return named[0]
    if len(numbers) < 2:
        return None
    for i, values in numbers.items():
        # Beside nothing but times, a column near 2000 is the series itself.
        if all(
            roles[j] not in ("", "index") or _is_row_number(numbers, j, i)
            for j in numbers
            if j != i
        ):
            continue
        # Row numbers may happen to start above 1,000.
        if roles[i] == "index" and not whole_within(values, 1700, 2100):
            continue
        if look_like_years(values) and np.nanmin(values) >= (1000 if i == 0 else 1500):
            return i
        if i == 0 and whole_within(values, 1500, 2100) and (np.diff(values) > 0).all():
            return i
    # A file of one year, which only its months or days can show to be a date.
    for i, values in numbers.items():
        one_year = whole_within(values, 1500, 2200) and np.nanmin(values) == np.nanmax(values)
        if one_year and (not columns[i].name or Kind.PART in kinds):
            return i
    return None


def _is_row_number(numbers: dict[int, Values], column: int, before: int) -> bool:
    values = numbers[column]
    return column < before and values[0] in (0, 1) and bool((np.diff(values) == 1).all())


def _carried_down(years: Values, column: Column) -> Values:
    """A year written once, beside its first month, holds for the rows below."""
    blank = np.array([not cell for cell in column.cells])
    if blank.mean() < 0.3:
        return years
    return years[np.maximum.accumulate(np.where(blank, 0, np.arange(len(years))))]


def _named_parts(
    columns: list[Column], kinds: list[Kind], used: list[int]
) -> tuple[Values | None, Values | None]:
    """Months and quarters written as “Jan” or “Q1”."""
    for wanted in ("month", "quarter"):
        for i in (i for i, each in enumerate(kinds) if each is Kind.PART):
            parts = {cell: part_of_year(cell) for cell in set(columns[i].cells)}
            found = {cell: part[1] for cell, part in parts.items() if part and part[0] == wanted}
            if len(found) > max(1, len(parts) / 2):
                used.insert(0, i)
                values = np.array([found.get(cell, np.nan) for cell in columns[i].cells])
                return (values, None) if wanted == "month" else (None, values)
    return None, None


def _cycles(values: Values, within: Values, part: str) -> bool:
    steps = np.diff(values)[np.diff(within) == 0]
    if part == "month" and len(steps) == len(values) - 1 and not steps.any():
        return True
    steps = steps[steps != 0]
    # Within one year, 1 to 4 are likelier the first four months.
    if part == "quarter" and np.nanmin(within) == np.nanmax(within):
        return False
    if not len(steps) or (part == "hour" and np.nanmax(values) < 12):
        return False
    if part == "month" and np.nanmax(values) == 13 and np.mean(values == 13) > 0.1:
        return False
    if part == "month" and np.mean(np.abs(steps) == 3) > 0.9:
        return True
    return bool(max(np.mean(steps == 1), np.mean(steps == -1)) >= 0.6)
