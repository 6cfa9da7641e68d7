"""Which columns tell the time, so that none of them is taken for the values."""

import re
from dataclasses import dataclass, field

import numpy as np

from arma_lab.data.choices import Choices
from arma_lab.data.dates.day_periods import with_periods
from arma_lab.data.dates.numeric import Values, after, numeric_dates, runs_one_way, whole_within
from arma_lab.data.dates.parts import dates_from_parts
from arma_lab.data.dates.written import Dates, clock_times, parse_dates
from arma_lab.data.errors import quoted
from arma_lab.data.text.cells import Kind, kind, sample
from arma_lab.data.text.columns import Column
from arma_lab.data.text.durations import as_numbers, holds_durations
from arma_lab.data.text.numerals import rough_numbers
from arma_lab.data.text.spelling import split_clock, split_year
from arma_lab.data.text.words import role_of
from arma_lab.data.timeline import DAY

_PART_RANGES = {
    "year": (0, 9999),
    "half": (1, 2),
    "quarter": (1, 4),
    "month": (1, 12),
    "week": (0, 53),
    "day": (0, 31),
    "weekday": (0, 7),
    "yearday": (1, 366),
    "hour": (0, 24),
    "minute": (0, 59),
}
# Time columns stand at one end of a table, and a table may be very wide.
_SEARCHED = 24
_NUMBERED = re.compile(r"\D{1,8}(\d{1,3})|(\d\d?) ?- ?\d\d?")
_PAST_MIDNIGHT = re.compile(r"(2[5-9]|[3-9]\d):")


@dataclass
class Timing:
    """`source` is the column to quote when a row has no date."""

    dates: Dates | None = None
    source: int = 0
    counts: Values | None = None
    used: set[int] = field(default_factory=set)
    has_decimal_year: bool = False
    clock: int | None = None
    durations: list[int] = field(default_factory=list)


def find_timing(columns: list[Column], kinds: list[Kind], choices: Choices) -> Timing:
    """A column of cells such as 1:16:49 holds values, unless it tells the time."""
    timing = _timing(columns, kinds, [], choices)
    others = any(each is Kind.NUMBER and i not in timing.used for i, each in enumerate(kinds))
    durations = [
        i
        for i, each in enumerate(kinds)
        if each in (Kind.CLOCK, Kind.TEXT)
        and holds_durations(columns[i])
        and not _tells_time(columns[i], timing, i == timing.clock, others)
    ]
    return _timing(columns, kinds, durations, choices) if durations else timing


def _tells_time(column: Column, timing: Timing, is_clock: bool, has_values: bool) -> bool:
    seconds = rough_numbers(as_numbers(column).cells)
    repeats = 2 * len(set(column.cells)) <= len(column.cells)
    if is_clock:
        return has_values or repeats or runs_one_way(seconds)
    if timing.dates is not None:
        return has_values and repeats
    if has_values:
        return repeats or runs_one_way(seconds)
    steps = np.diff(seconds)
    return bool(np.mean(steps == steps[0]) > 0.8)


def _timing(
    columns: list[Column], kinds: list[Kind], durations: list[int], choices: Choices
) -> Timing:
    kinds = [Kind.NUMBER if i in durations else each for i, each in enumerate(kinds)]
    numeric = [i for i, each in enumerate(kinds) if each is Kind.NUMBER]
    searched = numeric[:_SEARCHED] + numeric[_SEARCHED:][-3:]
    numbers = {i: rough_numbers(columns[i].cells) for i in searched}
    roles = {i: "" if i in durations else role_of(columns[i].name) for i in searched}
    timing = Timing(durations=durations)
    found = _within_split_years(columns, kinds, numbers, roles, choices)
    if found is None:
        _written_dates(timing, columns, kinds, choices)
        if timing.dates is None:
            found = dates_from_parts(columns, kinds, numbers, roles, choices)
    if found:
        timing.dates, parts = found
        timing.source, timing.used = parts[0], set(parts)
    if len(numeric) > 1 and (timing.dates is None or _is_repeated_years(timing.dates)):
        _numbered_dates(timing, columns, numbers, roles, choices)
    if timing.dates is not None:
        _add_time_of_day(timing, columns, kinds, numbers, roles, choices)
    _set_aside_counters(
        timing, columns, numbers, roles, sum(i not in timing.used for i in numeric), choices
    )
    return timing


def _within_split_years(
    columns: list[Column],
    kinds: list[Kind],
    numbers: dict[int, Values],
    roles: dict[int, str],
    choices: Choices,
) -> tuple[Dates, list[int]] | None:
    """Years such as 2016/17, each with its quarters, months or weeks in another column."""
    if kinds.count(Kind.DATE) != 1:
        return None
    i = kinds.index(Kind.DATE)
    cells = columns[i].cells
    distinct = set(cells)
    if len(distinct) == len(cells):
        return None
    starts = {}
    for cell in (cell for cell in distinct if kind(cell) is Kind.DATE):
        if (start := split_year(cell)) is None:
            return None
        starts[cell] = start
    # Alone, 2011-12 is as likely a month.
    if len(starts) == 1 and min(starts.values()) % 100 < 12 and role_of(columns[i].name) != "year":
        return None
    years = np.array([starts.get(cell, np.nan) for cell in cells])
    found = dates_from_parts(columns, kinds, numbers | {i: years}, roles | {i: "year"}, choices, i)
    return found if found and len(found[1]) > 1 else None


def _is_repeated_years(dates: Dates) -> bool:
    return dates.grains[0] == "Y" and len(np.unique(dates.stamps)) < len(dates.stamps)


def _written_dates(
    timing: Timing, columns: list[Column], kinds: list[Kind], choices: Choices
) -> None:
    dated = [i for i, each in enumerate(kinds) if each is Kind.DATE]
    if not dated:
        return
    # A date of publication repeats, or is the same throughout.
    distinct = {i: len(set(columns[i].cells)) for i in dated}
    best = next(i for i in dated if distinct[i] >= 0.9 * max(distinct.values()))
    if distinct[best] == 1 and any(
        role_of(column.name) and len(set(column.cells)) > 1 for column in columns[:_SEARCHED]
    ):
        return
    timing.dates, timing.source = parse_dates(columns[best], choices), best
    if len(dated) > 1 and timing.dates is not None:
        choices.note(f"Several columns hold dates. Those of column {best + 1} were used.")


def _numbered_dates(
    timing: Timing,
    columns: list[Column],
    numbers: dict[int, Values],
    roles: dict[int, str],
    choices: Choices,
) -> None:
    rest = [i for i in numbers if i not in timing.used]
    named = [i for i in rest if roles[i] not in ("", "index")]
    leading = [i for i in rest if not _counts_by_one(numbers[i]) or numbers[i][0] > 1][:1]
    for i in named + leading + [i for i in rest[-1:] if not columns[i].name]:
        if len(rest) > 1 and (dates := numeric_dates(numbers[i], columns[i].name, choices)):
            timing.dates, timing.source = dates, i
            timing.used.add(i)
            timing.has_decimal_year = bool(np.nanmax(numbers[i]) <= 2200)
            return


def _add_time_of_day(
    timing: Timing,
    columns: list[Column],
    kinds: list[Kind],
    numbers: dict[int, Values],
    roles: dict[int, str],
    choices: Choices,
) -> None:
    assert timing.dates is not None
    stamps = timing.dates.stamps
    if timing.dates.grains[0] != "D" or len(np.unique(stamps)) == len(stamps):
        return
    if Kind.CLOCK in kinds:
        cells = columns[kinds.index(Kind.CLOCK)].cells
        if np.mean([bool(_PAST_MIDNIGHT.match(cell)) for cell in sample(cells)]) > 0.2:
            return
        timing.clock = kinds.index(Kind.CLOCK)
        stamps = stamps + clock_times(tuple(split_clock(cell)[1] for cell in cells), choices)
    else:
        span = DAY
        for role, seconds in (("hour", 3600), ("minute", 60)):
            for i in numbers:
                fits = i not in timing.used and whole_within(numbers[i], *_PART_RANGES[role])
                if fits and roles[i] == role:
                    stamps, span = after(stamps, numbers[i] * seconds), seconds
                    timing.used.add(i)
                    break
        rest = {i: numbers[i] for i in numbers if i not in timing.used}
        worded = (i for i, each in enumerate(kinds[:_SEARCHED]) if each is Kind.TEXT)
        for i, own in (rest | {i: _numbered(columns[i]) for i in worded}).items():
            values = next((rest[j] for j in reversed(rest) if j != i), None)
            if values is None or span == 60:
                continue
            timed = with_periods(stamps, span, columns[i].name, own, values, choices)
            if timed is not None:
                stamps = timed
                timing.used.add(i)
                break
            if choices.answers.get("periods") == "labels" and roles.get(i):
                roles[i] = "" if len(np.unique(own)) < len(own) / 2 else roles[i]
    timing.dates = Dates(stamps, timing.dates.grains)


def _numbered(column: Column) -> Values:
    """The numbers in labels such as “P07” or “07 - 08”, and NaN for other text."""
    matches = {cell: _NUMBERED.fullmatch(cell) for cell in set(column.cells)}
    return np.array(
        [int(m[1] or m[2]) if (m := matches[cell]) else np.nan for cell in column.cells]
    )


def _counts_by_one(values: Values) -> bool:
    return len(values) > 2 and bool((np.diff(values) == 1).all()) and values[0] % 1 == 0


def _set_aside_counters(
    timing: Timing,
    columns: list[Column],
    numbers: dict[int, Values],
    roles: dict[int, str],
    unused: int,
    choices: Choices,
) -> None:
    """Row numbers, times, and the date told a second way. `unused` counts columns of numbers."""
    numeric = unused + len(timing.used)
    headed = any(column.name for column in columns)
    rest = [i for i in numbers if i not in timing.used]
    for i in sorted(rest, key=lambda i: not roles[i]):
        values, role = numbers[i], roles[i]
        alone = numeric - len(timing.used) == 1
        if role == "index" and columns[i].name.lower().startswith("row"):
            counter = len(columns) > 1 and whole_within(values, 0, np.inf)
        elif timing.dates is not None and _repeats_year(values, timing.dates):
            counter = not alone or bool(role)
            timing.has_decimal_year |= counter and not whole_within(values, 0, 9999)
        elif alone:
            # “Year” over a lone column of years is still no series.
            counter = role == "year" and whole_within(values, 1000, 2200)
            counter |= len(columns) > 1 and _numbers_the_rows(values, i == 0, role)
        elif timing.dates is not None and _repeats_part(values, timing.dates):
            counter = True
        elif role in _PART_RANGES:
            counter = whole_within(values, *_PART_RANGES[role]) or runs_one_way(values)
        elif role == "date":
            counter = runs_one_way(values) or _is_shuffled_count(values)
        elif role == "index" or (i == 0 and headed and not columns[i].name):
            # Small counts under “n” take every value too, but in no order and more than once.
            orderly = timing.dates is not None or runs_one_way(values)
            shuffled = _is_shuffled_count(values) if orderly else _counts_by_one(np.sort(values))
            counter = whole_within(values, 0, np.inf) and (
                shuffled or _is_strict_count(values) or not role
            )
        else:
            counter = _counts_by_one(values) and (values[0] in (0, 1) or i == 0)
            counter |= i == 0 and timing.dates is None and _is_axis(values, headed)
        if counter:
            timing.used.add(i)
            if (
                timing.counts is None
                and role != "index"
                and (role == "date" or runs_one_way(values))
            ):
                timing.counts = values
    if timing.dates is None and timing.counts is None:
        for i in sorted(timing.used & numbers.keys()):
            steps = np.diff(numbers[i])
            if (steps < 0).any() and _counts_by_one(np.sort(numbers[i])):
                name = quoted(columns[i].name or f"Column {i + 1}")
                choices.note(f"The numbers in {name} do not count up. The rows were not sorted.")


def _numbers_the_rows(values: Values, is_first: bool, role: str) -> bool:
    """The only numbers in a table are its series, unless they plainly count its rows."""
    if is_first and _counts_by_one(values):
        return True
    return (is_first or role == "index") and len(values) > 8 and _is_axis(values, headed=True)


def _repeats_year(values: Values, dates: Dates) -> bool:
    known = ~np.isnat(dates.stamps) & ~np.isnan(values)
    years = dates.stamps[known].astype("datetime64[Y]").astype(np.int64) + 1970
    ahead = values[known] - years
    return bool(known.any() and ((ahead >= 0) & (ahead <= 1)).all())


def _repeats_part(values: Values, dates: Dates) -> bool:
    """Whether it is the month, day, day of the year or ISO week of each date, under any name."""
    known = ~np.isnat(dates.stamps) & ~np.isnan(values)
    if not whole_within(values, 1, 366) or len(np.unique(values[known])) < 8:
        return False
    days = dates.stamps[known].astype("datetime64[D]")
    months, years = days.astype("datetime64[M]"), days.astype("datetime64[Y]")
    thursdays = days + (3 - (days.astype(np.int64) + 3) % 7)
    weeks = (thursdays - thursdays.astype("datetime64[Y]")).astype(np.int64) // 7
    parts = (months - years, days - months, days - years, weeks)
    return any((part.astype(np.int64) + 1 == values[known]).all() for part in parts)


def _is_shuffled_count(values: Values) -> bool:
    return _counts_by_one(np.sort(values)) or _counts_by_one(np.unique(values))


def _is_strict_count(values: Values) -> bool:
    """A price index may be called “Index” and rise too, but it does not start near zero."""
    steps = np.diff(values)
    return bool(len(steps) and (steps > 0).all() and (values[0] < 10 or np.median(steps) == 1))


def _is_axis(values: Values, headed: bool) -> bool:
    """A first column that goes by one steady step, or counts with a few numbers left out."""
    steps = np.diff(values)
    if len(steps) < 3 or not runs_one_way(values):
        return False
    if np.mean(np.abs(steps) == 1) >= 0.8 and whole_within(values, 0, np.inf):
        return True
    return not headed and bool(np.allclose(steps, steps[0], rtol=1e-6, atol=0))
