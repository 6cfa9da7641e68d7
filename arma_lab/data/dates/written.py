"""A column of written dates to moments in time, with one reading for the whole column."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from arma_lab.data.choices import Choices
from arma_lab.data.dates.rhythm import regularity
from arma_lab.data.dates.weeks import count_weeks, from_weeks, names_weeks
from arma_lab.data.errors import DataError, quoted
from arma_lab.data.text.cells import shape
from arma_lab.data.text.columns import Column
from arma_lab.data.text.spelling import Spelt, clock_seconds, spelt, split_clock, split_year
from arma_lab.data.text.words import part_of_year
from arma_lab.data.timeline import DAY, Stamps

NO_DATE = np.iinfo(np.int64).min
_EPOCH = date(1970, 1, 1).toordinal()
_ORDERS = {
    "dmy": ("day", "The day comes first"),
    "mdy": ("month", "The month comes first"),
    "ymd": ("year", "The year comes first"),
}
_ISO = {"1111-11-11": "D", "1111-11-11 11:11:11": "D", "1111-11-11T11:11:11": "D", "1111-11": "M"}


@dataclass(frozen=True)
class Dates:
    """`stamps` is NaT where a row has no date. A grain is "Y", "H" (half), "Q", "M" or "D"."""

    stamps: Stamps
    grains: NDArray[np.str_]

    @classmethod
    def of(cls, stamps: Stamps, grain: str) -> "Dates":
        return cls(stamps.astype("datetime64[s]"), np.full(len(stamps), grain))


def parse_dates(column: Column, choices: Choices) -> Dates | None:
    """None if the cells turn out to lack a year."""
    shapes = set(map(shape, column.cells))
    if len(shapes) == 1 and (grain := _ISO.get(shapes.pop())):
        try:
            repeats = len({cell[:4] for cell in column.cells}) < len(column.cells)
            if grain == "D" or (repeats and not names_weeks(column.name)):
                return Dates.of(np.array(column.cells, dtype="datetime64[s]"), grain)
        except ValueError:
            pass  # The slow path names the line.
    days, clocks = zip(*map(split_clock, _with_years(column)), strict=True)
    spellings = {day: found for day in dict.fromkeys(days) if (found := spelt(day))}
    if not spellings or _lacks_year(list(spellings.values())):
        return None
    spellings = _fiscal_years(spellings, choices)
    if weekly := _weeks(column.name, days, spellings, choices):
        return weekly
    readings = {order: _read(spellings, order) for order in _orders(spellings)}
    order = _choose_order(column, days, spellings, readings, choices)
    if any("Y" not in each.form for each in spellings.values()):
        years = [1970 + moment // DAY * 400 // 146_097 for moment, _ in readings[order].values()]
        choices.note(f"Years have two digits, and were placed near {max(years, default=2000)}.")
    found_dates = [readings[order].get(day, (NO_DATE, "D")) for day in days]
    stamps = np.array([moment for moment, _ in found_dates]).astype("datetime64[s]")
    grains = np.array([grain for _, grain in found_dates])
    return Dates(stamps + clock_times(clocks, choices) if any(clocks) else stamps, grains)


def clock_times(clocks: tuple[str, ...], choices: Choices) -> NDArray[np.timedelta64]:
    seconds = {"": (0, 0)}
    # In 08:00-09:00, what looks like an offset from UTC is the end of a period.
    ends = {clock.rpartition("|")[2] for clock in set(clocks) - {""}}
    are_periods = len(ends) > 3 and all(end.startswith("-") for end in ends)
    for clock in set(clocks) - {""}:
        try:
            seconds[clock] = clock_seconds(clock[: clock.rindex("|") + 1] if are_periods else clock)
        except ValueError:
            raise DataError(f"{quoted(clock.split('|')[0])} is not a time of day.") from None
    times, offsets = np.array([seconds[clock] for clock in clocks]).T
    # Daily data keep their local date. Hours need UTC to pass a change of the clocks.
    if len(set(offsets)) > 1 and len(set(times)) > 1:
        choices.note("The offset from UTC changes, so times are shown in UTC.")
        times = times - offsets
    return np.asarray(times, dtype="timedelta64[s]")


def _with_years(column: Column) -> list[str]:
    """Printed tables give the year once: “2020 Jan”, “Feb”, “Mar”."""
    cells, year = [], ""
    for cell in column.cells:
        if cell[:4].isdecimal():
            year = cell[:4]
        elif year and cell[:1].isalpha() and part_of_year(cell):
            cell = f"{year} {cell}"
        cells.append(cell)
    return cells


def _lacks_year(spellings: list[Spelt]) -> bool:
    """“Jan 5, Jan 6” are days, where “Jan 95, Feb 95” are months."""
    if not all(each.form in ("Mn", "nM") for each in spellings):
        return False
    pairs = [each.numbers[:: 1 if each.form == "Mn" else -1] for each in spellings]
    same_month = sum(a[0] == b[0] for a, b in pairwise(pairs))
    return same_month > len(pairs) / 2 and max(number for _, number in pairs) <= 31


def _fiscal_years(spellings: dict[str, Spelt], choices: Choices) -> dict[str, Spelt]:
    if not all(map(split_year, spellings)):
        return spellings
    choices.note(f"A year such as {quoted(next(iter(spellings)))} is named after its start.")
    return {day: Spelt("Y", "y", each.numbers[:1]) for day, each in spellings.items()}


def _weeks(
    name: str, days: tuple[str, ...], spellings: dict[str, Spelt], choices: Choices
) -> Dates | None:
    """“2021-W44”, or “2021-44” where the numbers are too many for months."""
    forms = {each.form for each in spellings.values()}
    if not forms <= {"YWn", "WnY", "Yn", "nY", "YHn", "YQn", "QnY", "HnY"}:
        return None
    pairs = {day: sorted(each.numbers) for day, each in spellings.items()}
    weeks, years = np.array([pairs.get(day, (np.nan, np.nan)) for day in days], dtype=float).T
    marked = forms <= {"YWn", "WnY"} and np.nanmax(weeks) <= 53
    if not (marked or count_weeks(years, weeks, name)):
        return None
    return Dates.of(from_weeks(years, weeks, choices), "D")


def _orders(spellings: dict[str, Spelt]) -> list[str]:
    fields = {each.fields for each in spellings.values()}
    if "???" in fields:
        return ["dmy", "mdy", "ymd"]
    return ["dmy", "mdy"] if "??y" in fields else ["dmy"]


def _read(spellings: dict[str, Spelt], order: str) -> dict[str, tuple[int, str]]:
    """Seconds since 1970 and the grain, for each spelling that is a date in this order."""
    parts = {
        day: dict(zip(order if "?" in each.fields else each.fields, each.numbers, strict=True))
        for day, each in spellings.items()
    }
    latest = _latest_year({each["y"] for each in parts.values() if each["y"] < 100})
    read = {}
    for day, each in parts.items():
        year = each["y"] if each["y"] >= 100 else latest - (latest - each["y"]) % 100
        try:
            start, grain = _start(year, each)
        except ValueError:
            continue
        read[day] = (start.toordinal() - _EPOCH) * DAY, grain
    return read


def _start(year: int, parts: dict[str, int]) -> tuple[date, str]:
    if "d" in parts:
        return date(year, parts["m"], parts["d"]), "D"
    if "m" in parts:
        return date(year, parts["m"], 1), "M"
    if "q" in parts:
        return date(year, 3 * parts["q"] - 2, 1), "Q"
    if "h" in parts:
        return date(year, 6 * parts["h"] - 5, 1), "H"
    if "w" in parts:
        return date.fromisocalendar(year, parts["w"], 1), "D"
    return date(year, 1, 1), "Y"


def _latest_year(short: set[int]) -> int:
    """The last of some two-digit years is the one before their longest gap."""
    if not short:
        return 0
    years = sorted(short)
    _, last = max((b - a, a) for a, b in pairwise([*years, years[0] + 100]))
    return 2000 + last if 2000 + last <= date.today().year + 10 else 1900 + last


def _choose_order(
    column: Column,
    days: tuple[str, ...],
    spellings: dict[str, Spelt],
    readings: dict[str, dict[str, tuple[int, str]]],
    choices: Choices,
) -> str:
    def where(day: str) -> str:
        row = days.index(day)
        return f"Line {column.lines[row]:,} has {quoted(column.cells[row])}"

    valid = [order for order, read in readings.items() if len(read) == len(spellings)]
    if not valid:
        best = max(readings.values(), key=len)
        day = next(day for day in spellings if day not in best)
        mixed = any(day in read for read in readings.values())
        cause = "puts day and month the other way round from the rest" if mixed else "is no date"
        raise DataError(f"{where(day)}, which {cause}.")
    first = readings[valid[0]]
    doubtful = next((d for d in spellings for o in valid if readings[o][d] != first[d]), None)
    if doubtful is None:
        if len(readings) > 1:
            choices.note(f"{_ORDERS[valid[0]][1]} in the dates.")
        return valid[0]

    moments = {o: np.array([moment for moment, _ in readings[o].values()]) for o in valid}

    # Whole days of hours or half-hours follow one another, and are not a month apart.
    whole_days = max(Counter(days).values()) in (24, 48, 96, 144, 288)

    def merit(order: str) -> tuple[bool, float, bool]:
        steps = np.diff(moments[order])
        stamps = np.unique(moments[order]).astype("datetime64[s]")
        usual = np.abs(steps) == DAY if whole_days else stamps == stamps.astype("datetime64[M]")
        return bool((steps > 0).all() or (steps < 0).all()), regularity(stamps), bool(usual.all())

    likeliest = max(valid, key=merit)
    ordered, regular, _ = merit(likeliest)
    same_order = len({np.argsort(each).tobytes() for each in moments.values()}) == 1
    clear = regular >= 0.75 and (ordered or same_order or len(spellings) > 24)
    if "." in doubtful and "dmy" in valid and merit("dmy")[0] and merit("dmy")[1] >= regular:
        likeliest, clear = "dmy", True
    answer = choices.settle(
        "date order",
        f"{where(doubtful)}, and no date shows whether the day or the month comes first.",
        dict(_ORDERS[order] for order in valid),
        _ORDERS[likeliest][0] if clear else None,
    )
    return next(order for order in valid if _ORDERS[order][0] == answer)
