"""Dates whose year, month and day stand in separate columns."""

import re

import numpy as np

from arma_lab.data.choices import Choices
from arma_lab.data.dates.day_periods import READINGS
from arma_lab.data.dates.fiscal import calendar_years
from arma_lab.data.dates.numeric import Values, after, from_parts, look_like_years, whole_within
from arma_lab.data.dates.weeks import count_weeks, from_weeks, names_weeks
from arma_lab.data.dates.written import Dates
from arma_lab.data.errors import listed
from arma_lab.data.text.cells import Kind, sample
from arma_lab.data.text.columns import Column
from arma_lab.data.text.words import mentions_time, part_of_year, squeezed
from arma_lab.data.timeline import DAY

_RANGES = {
    "month": (1, 13),
    "quarter": (1, 4),
    "half": (1, 2),
    "week": (0, 53),
    "day": (1, 31),
    "yearday": (1, 366),
    "hour": (0, 24),
}
_MONTHS_IN = {"M": 1, "Q": 3, "H": 6, "Y": 12}
_HALF = re.compile(
    r"(?:[hs]|h[jy]|half|sem[a-z]*)0?([12])|([12])(?:st|nd|er|o|e)?(?:[hs]|h[ajy][a-z]*|sem[a-z]*)"
)
_WEEK = re.compile(r"(?:w|wk|week|kw|se?)(\d\d?)")


def dates_from_parts(
    columns: list[Column],
    kinds: list[Kind],
    numbers: dict[int, Values],
    roles: dict[int, str],
    choices: Choices,
    split: int | None = None,
) -> tuple[Dates, list[int]] | None:
    """The dates, and the columns that gave them, the finest first.

    `split` is a column of years such as 2016/17, whose starts are in `numbers`.
    """
    year = _year_column(columns, kinds, numbers, roles) if split is None else split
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
            and (roles[i] == "date" or _may_name(part, columns[i].name, numbers[i], years))
            and roles[i] not in _RANGES
            and len(numbers) > len(used) + 1
            and _cycles(numbers[i], within, part)
        ]
        for i in named + beside[::-1]:
            used.insert(0, i)
            return numbers[i]
        return None

    def rolled(parts: Values, part: str) -> Values:
        return calendar_years(years, parts, part, choices, split=split is not None)

    months: Values | None = None
    if labelled := _labelled_parts(columns, kinds, years, used, split is not None, choices):
        if (labelled.grains != "M").any():
            return labelled, used
        passed = labelled.stamps.astype("datetime64[M]").astype(np.int64)
        months = np.where(np.isnat(labelled.stamps), np.nan, passed % 12 + 1)
        years = np.where(np.isnat(labelled.stamps), np.nan, passed // 12 + 1970)
    elif "month" not in roles.values():
        for part, grain in (("half", "H"), ("quarter", "Q")):
            if (parts := find(part, years)) is not None:
                months = (parts - 1) * _MONTHS_IN[grain] + 1
                return Dates.of(from_parts(rolled(parts, part), months), grain), used
    if months is None and (months := find("month", years)) is not None:
        years = rolled(months, "month")
    if months is not None:
        days = find("day", years * 12 + months)
        if days is None:
            return Dates.of(from_parts(years, months), "M"), used
        stamps = from_parts(years, months, days)
        hours = None if "hour" in roles.values() else find("hour", stamps.astype(float))
        return Dates.of(stamps if hours is None else after(stamps, hours * 3600), "D"), used
    if (weeks := find("week", years)) is not None:
        return Dates.of(from_weeks(rolled(weeks, "week"), weeks, choices), "D"), used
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


def _may_name(part: str, name: str, numbers: Values, years: Values) -> bool:
    """Whether a name that is none of the known ones may still head this part of a date."""
    if part == "week" and count_weeks(years, numbers, name):
        # Shops or states would have the same numbers in every year.
        starts_late = np.nanmin(numbers[years == np.nanmin(years)], initial=53) > 1
        ends_early = np.nanmax(numbers[years == np.nanmax(years)], initial=0) < 52
        if mentions_time(name) or names_weeks(name) or starts_late or ends_early:
            return True
    if part == "week" and np.nanmin(numbers) == 0:
        return False
    return not name or (len(name) < 4 and part != "half")


def _labelled_parts(
    columns: list[Column],
    kinds: list[Kind],
    years: Values,
    used: list[int],
    split: bool,
    choices: Choices,
) -> Dates | None:
    """Parts of years written as “Jan”, “Q1”, “S02” or “W44”. One column may mix the first three."""
    found: list[tuple[bool, bool, int, dict[str, tuple[str, int]]]] = []
    for i in (i for i, each in enumerate(kinds) if each in (Kind.PART, Kind.TEXT)):
        if len(set(sample(columns[i].cells))) > 100:
            continue
        name, cells = columns[i].name, set(columns[i].cells)
        weeks = {cell: int(m[1]) for cell in cells if (m := _WEEK.fullmatch(squeezed(cell)))}
        numbers = np.array([weeks.get(cell, np.nan) for cell in columns[i].cells])
        if count_weeks(years, numbers, name) and _may_name("week", name, numbers, years):
            used.insert(0, i)
            years = calendar_years(years, numbers, "week", choices, split=split)
            return Dates.of(from_weeks(years, numbers, choices), "D")
        parts = {cell: part for cell in cells if (part := _part(cell))}
        if set(map(squeezed, cells)) == {"i", "ii"} and np.nanmin(years) < np.nanmax(years):
            parts = {cell: ("H", len(squeezed(cell))) for cell in cells}
        grains = {grain for grain, _ in parts.values()}
        if len(parts) > max(1, len(cells) / 2):
            found.append(("M" not in grains, grains == {"H"}, i, parts))
    if not found:
        return None
    _, halves, i, parts = min(found)
    if halves and not mentions_time(columns[i].name):
        doubt = f"{listed(sorted(parts))} could be the halves of each year."
        # Two sites or sensors are often called so.
        codes = set(map(squeezed, columns[i].cells))
        assumed = (
            "labels" if "h3" in codes or (columns[i].name and codes & {"s1", "s01"}) else "time"
        )
        if choices.settle("periods", doubt, READINGS, assumed) == "labels":
            return None
    used.insert(0, i)
    own = [parts.get(cell, ("M", np.nan)) for cell in columns[i].cells]
    for grain, word in (("M", "month"), ("Q", "quarter"), ("H", "half")):
        numbers = np.array([number if each == grain else np.nan for each, number in own])
        if not np.isnan(numbers).all():
            named = any(cell.isalpha() for cell in parts)
            moved = calendar_years(years, numbers, word, choices, split=split, named=named)
            years = np.where(np.isnan(numbers), years, moved)
    months = np.array([(number - 1) * _MONTHS_IN[grain] + 1 for grain, number in own])
    return Dates(from_parts(years, months), np.array([grain for grain, _ in own]))


def _part(cell: str) -> tuple[str, int] | None:
    """Its grain, and its number in the year."""
    if part := part_of_year(cell):
        return part[0][0].upper(), part[1]
    if half := _HALF.fullmatch(squeezed(cell)):
        return "H", int(half[1] or half[2])
    return ("Y", 1) if cell == "A01" else None


def _cycles(values: Values, within: Values, part: str) -> bool:
    steps = np.diff(values)[np.diff(within) == 0]
    if part == "month" and len(steps) == len(values) - 1 and not steps.any():
        return True
    steps = steps[steps != 0]
    # Within one year, 1 to 4 are likelier the first four months.
    if part in ("half", "quarter") and np.nanmin(within) == np.nanmax(within):
        return False
    if part != "half" and np.nanmax(values) == 2 and np.nanmin(within) < np.nanmax(within) < 9999:
        return False
    if not len(steps) or (part == "hour" and np.nanmax(values) < 12):
        return False
    if part == "month" and np.nanmax(values) == 13 and np.mean(values == 13) > 0.1:
        return False
    if part == "month" and np.mean(np.abs(steps) == 3) > 0.9:
        return True
    return bool(max(np.mean(steps == 1), np.mean(steps == -1)) >= 0.6)
