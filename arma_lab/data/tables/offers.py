"""The series that a table holds. Only the chosen one is read in full."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from arma_lab.data.choices import Choices
from arma_lab.data.dates.ordering import Values, by_count, by_date
from arma_lab.data.dates.time_columns import Timing, find_timing
from arma_lab.data.errors import DataError, lines_named, listed, quoted
from arma_lab.data.limits import MAX_SERIES, MAX_VALUES, MIN_VALUES, too_many, too_many_series
from arma_lab.data.rows import Row
from arma_lab.data.tables.groups import label_columns, split_rows
from arma_lab.data.tables.layouts import find_columns
from arma_lab.data.tables.sentinels import blank_codes
from arma_lab.data.tables.table import no_numbers
from arma_lab.data.text.cells import Kind, kind, sample
from arma_lab.data.text.columns import Column
from arma_lab.data.text.durations import as_numbers, durations_note
from arma_lab.data.text.numerals import parse_numbers
from arma_lab.data.text.words import is_total, squeezed
from arma_lab.data.timeline import Timeline

_GRAINS = {"D": "daily", "M": "monthly", "Q": "quarterly", "H": "half-yearly", "Y": "yearly"}
_CLOSES = ("close", "closelast", "adjclose", "adjustedclose", "closingprice", "schlusskurs")
_VALUES = ("obsvalue", "value", "valor", "valeur", "wert", "observationvalue")
_CODES = ("id", "code", "lat", "latitude", "lon", "longitude", "zip", "fips", "flag", "station")


@dataclass(frozen=True)
class Source:
    """A table, with what was found out about it as a whole."""

    columns: list[Column]
    values: list[int]
    timing: Timing
    separator: str
    choices: Choices
    remarks: dict[int, str]


@dataclass(frozen=True)
class Offer:
    """`parts` are the pieces of its name, and a lower `rank` is a likelier choice."""

    name: str
    parts: tuple[str, ...]
    rank: int
    source: Source
    column: int
    rows: list[int]
    sheet: str = ""
    is_aside: bool = False

    def varies(self) -> bool:
        cells = self.source.columns[self.column].cells
        numbers: set[str] = set()
        count = 0
        for row in self.rows:
            if kind(cells[row]) is Kind.NUMBER:
                numbers.add(cells[row])
                count += 1
                if count >= MIN_VALUES and len(numbers) > 1:
                    return True
        return False

    def within(self, sheet: str, is_aside: bool) -> "Offer":
        name, parts = f"{sheet}: {self.name}", (sheet, self.name, *self.parts)
        return replace(self, name=name, parts=parts, sheet=sheet, is_aside=is_aside)

    def read(self, choices: Choices) -> tuple[Values, Timeline]:
        source, timing = self.source, self.source.timing
        if len(self.rows) > MAX_VALUES:
            raise too_many("The series")
        column = source.columns[self.column].take(self.rows)
        if remark := source.remarks.get(self.column):
            choices.note(remark)
        neighbours = (c for i in source.values[:50] for c in sample(source.columns[i].cells, 50))
        values = parse_numbers(column.cells, column.lines, source.separator, neighbours, choices)
        silso = timing.has_decimal_year and (not column.name or len(source.values) > 2)
        values = blank_codes(values, silso, choices)
        if timing.dates is None:
            counts = None if timing.counts is None else timing.counts[self.rows]
            return by_count(values, counts, choices)
        grain = str(timing.dates.grains[self.rows[0]]).replace("H", "M")
        return by_date(values, timing.dates.stamps[self.rows], grain, column.lines, choices)


def find_offers(rows: list[Row], separator: str, choices: Choices) -> list[Offer]:
    offers = [
        offer
        for columns in find_columns(rows, separator, choices)
        for offer in _offers(columns, separator, choices)
    ]
    return sorted(offers, key=lambda offer: offer.column in offer.source.timing.durations)


def _offers(columns: list[Column], separator: str, choices: Choices) -> list[Offer]:
    kinds = [column.kind() for column in columns]
    timing = find_timing(columns, kinds, choices)
    remarks = {i: durations_note(columns[i]) for i in timing.durations}
    for i in timing.durations:
        columns[i], kinds[i] = as_numbers(columns[i]), Kind.NUMBER
    values = [i for i, each in enumerate(kinds) if each is Kind.NUMBER and i not in timing.used]
    if not values:
        raise _no_values(columns, kinds, timing)
    if taken := [i for i in sorted(timing.used) if not columns[i].made]:
        names = [columns[i].name or f"Column {i + 1}" for i in taken]
        choices.note(f"Taken for dates or row numbers, not values: {listed(names)}.")
    rows = _dated_rows(columns, values, timing, choices)
    parts = list(_subsets(columns, kinds, values, rows, timing, choices))
    labels = {i for _, _, used in parts for i in used}
    values = [i for i in values if i not in labels]
    if len(parts) * len(values) > MAX_SERIES:
        raise too_many_series()
    source = Source(columns, values, timing, separator, choices, remarks)
    plain = [i for i in values if i not in remarks] or values
    offers = []
    for prefix, members, used in parts:
        for i in values:
            own = columns[i].name or ("Value" if plain == [i] else f"Column {i + 1}")
            name = " · ".join(prefix if used and plain == [i] else (*prefix, own))
            pieces = (*prefix, own, *(piece for each in prefix for piece in each.split(", ")))
            offers.append(Offer(name, (*pieces, *own.split(",")), _rank(own), source, i, members))
    return offers


def _no_values(columns: list[Column], kinds: list[Kind], timing: Timing) -> DataError:
    if not timing.used and Kind.DATE not in kinds:
        return no_numbers()
    worded = [
        f"{quoted(column.name or f'Column {i + 1}')} holds text such as {quoted(cell)}."
        for i, column in enumerate(columns)
        if kinds[i] is Kind.TEXT and (cell := max(column.cells[:30], key=len))
    ]
    cause = "There are dates or row numbers, but no numbers to read as a series."
    return DataError(" ".join([cause, *worded[-3:]]))


def _rank(name: str) -> int:
    word = squeezed(name)
    words = name.lower().replace("_", " ").replace(".", " ").split() or [""]
    first, last = words[0], words[-1]
    if word in _CLOSES or first == "close" or last == "close":
        return 1 if word.startswith("adj") else 0
    if word in _VALUES:
        return 2
    return 4 if last in _CODES else 3


def _dated_rows(
    columns: list[Column], values: list[int], timing: Timing, choices: Choices
) -> list[int]:
    if timing.dates is None:
        return list(range(len(columns[0].cells)))
    undated = np.isnat(timing.dates.stamps)
    rows = np.flatnonzero(~undated).tolist()
    if not rows:
        raise DataError("The columns of years, months and days make no date.")
    source = columns[timing.source]
    unread = []
    for row in np.flatnonzero(undated).tolist():
        totalled = any(is_total(column.cells[row]) for column in columns[:8])
        totalled |= source.cells[row] == "13"
        filled = any(kind(columns[i].cells[row]) is Kind.NUMBER for i in values)
        written = source.cells[row][:1].isdigit()
        if filled and not totalled and (written or rows[0] < row < rows[-1]):
            cell = quoted(source.cells[row]) if source.cells[row] else "an empty cell"
            raise DataError(f"Line {source.lines[row]:,} has a value, but {cell} makes no date.")
        if filled and not totalled and source.cells[row]:
            unread.append(row)
    if unread:
        cells = listed(list(dict.fromkeys(source.cells[row] for row in unread)))
        lines = lines_named(source.lines[row] for row in unread)
        choices.note(f"Skipped {lines}, with values, as no date could be made of {cells}.")
    if others := set(np.flatnonzero(undated).tolist()) - set(unread):
        lines = lines_named(source.lines[row] for row in others)
        choices.note(f"Skipped {lines}, with no date, such as a total.")
    return [int(row) for row in rows]


def _subsets(
    columns: list[Column],
    kinds: list[Kind],
    values: list[int],
    rows: list[int],
    timing: Timing,
    choices: Choices,
) -> Iterator[tuple[tuple[str, ...], list[int], list[int]]]:
    """For each frequency and group: its name, its rows and the columns that label it."""
    by_grain = {"": rows}
    times: list[float] = []
    if timing.dates is not None:
        times = timing.dates.stamps.astype(np.int64).tolist()
        grains = timing.dates.grains.tolist()
        by_grain = {
            word: members
            for grain, word in _GRAINS.items()
            if (members := [row for row in rows if grains[row] == grain])
        }
    elif timing.counts is not None:
        times = timing.counts.tolist()
    if len(by_grain) > 1:
        choices.note(f"The file mixes {' and '.join(by_grain)} rows, which are kept apart.")
    for word, members in by_grain.items():
        prefix = (word,) if len(by_grain) > 1 else ()
        labels = []
        if times and len({times[row] for row in members}) < len(members):
            own = [column.take(members) for column in columns]
            labels = label_columns(own, kinds, [times[row] for row in members], values)
        if not labels:
            yield prefix, members, labels
            continue
        for label, group in split_rows(columns, labels, members).items():
            yield (label, *prefix), group, labels
