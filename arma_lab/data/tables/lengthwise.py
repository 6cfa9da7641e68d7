"""Undated tables with a series in each row, as forecasting competitions publish them."""

import re

from arma_lab.data.choices import Choices
from arma_lab.data.errors import counted, listed
from arma_lab.data.limits import MAX_SERIES, too_many_series
from arma_lab.data.rows import Row
from arma_lab.data.tables.across import HEAD, are_times, label_columns
from arma_lab.data.tables.wrapping import columns_differ, rows_differ
from arma_lab.data.text.cells import Kind, is_figure, kind, sample
from arma_lab.data.text.columns import Column
from arma_lab.data.text.words import mentions_time, part_of_year

_FEWEST_STEPS = 6
_NUMBERED = re.compile(r"(\D{0,12})(\d{1,6})", re.ASCII)
_KEY = re.compile(r"id$|serie|name|code", re.IGNORECASE)
_READINGS = {"columns": "Each column is a series", "rows": "Each line is a series"}


def series_in_rows(rows: list[Row], choices: Choices) -> list[Column] | None:
    filled = [row for row in rows if row.cells]
    start = next((i for i, row in enumerate(filled[:HEAD]) if _is_data(row)), None)
    if start is None:
        return None
    names = filled[start - 1].cells if start else []
    if len(names) == len(filled[start].cells) - 1:
        names = ["", *names]  # R gives its row names no heading.
    # A total or a class may follow the values.
    end = next((-extra for extra in (1, 2, 3) if _steps(names[:-extra])), 0)
    end = len(names) + end if end and not _steps(names) else 0
    names, after = (names[:end], names[end:]) if end else (names, [])
    data = [Row(row.line, row.cells[:end]) for row in filled[start:]] if end else filled[start:]
    steps = _steps(names)
    tried = [row for row in sample(data) if _is_data(row)] or data[:1]
    width = max(len(row.cells) for row in tried)
    worded = [i for i in range(min(width, 20)) if all(_is_name(row.at(i)) for row in tried)]
    first = max(len(names) - steps if steps else 0, max(worded, default=-1) + 1)
    if width - first < _FEWEST_STEPS or (steps and len(names) < width - 1):
        return None
    body = [row for row in data if any(map(is_figure, row.cells[first:]))]
    if not body or not _are_series(body, names, first, bool(worded), choices):
        return None
    if len(body) > MAX_SERIES:
        raise too_many_series()
    used = {row.line for row in body}
    used.update([filled[start - 1].line] if len(names) >= _FEWEST_STEPS else [])
    choices.skip([row for row in filled if row.line not in used], "outside the rows of values")
    if after:
        choices.note(f"Left out, after the values of each line: {listed(after)}.")
    labels = label_columns(body, first)
    columns = []
    for row in body:
        name = ", ".join(filter(None, map(row.at, labels))) or f"Line {row.line}"
        cells = _trimmed(row.cells[first:])
        columns.append(Column(name, cells, [row.line] * len(cells)))
    return columns


def _are_series(
    body: list[Row], names: list[str], first: int, named: bool, choices: Choices
) -> bool:
    """Whether the rows are series, from their cell `first` on. `named` rows have a label."""
    steps = _steps(names)
    bare = [Row(row.line, _trimmed(row.cells[first:])) for row in sample(body)]
    width = max(len(row.cells) for row in bare)
    wide = width > len(body)
    ragged = len({len(row.cells) for row in bare}) > 2
    assumed = None
    if any(_tells_time([row.at(i) for row in body[:30]], names, i) for i in range(first or 1)):
        # Beside a name for each row, a date may be only the start of its series.
        own = {row.at(0) for row in body if _is_name(row.at(0))}
        if not (steps and len(own) == len(body) and rows_differ(bare)):
            return False
    else:
        lengthwise = rows_differ(bare) or len(body) < 3
        if named and (steps or (len(names) < _FEWEST_STEPS and kind(body[0].at(0)) is Kind.PART)):
            if columns_differ(bare):
                assumed = None if wide or ragged else "columns"
            elif lengthwise or ragged or (steps and width > 2 * len(body)):
                assumed = "rows"
        elif len(names) < _FEWEST_STEPS or not (lengthwise and (steps or (named and wide))):
            return False
        elif not wide and not _KEY.search(names[0]):
            assumed = "columns"  # Series that move together have rows that differ too.
    if assumed is None and width > MAX_SERIES and "layout" not in choices.answers:
        raise too_many_series()
    doubt = f"There are {counted(len(body), 'line')} of up to {width:,} numbers."
    return choices.settle("layout", doubt, _READINGS, assumed) == "rows"


def _is_data(row: Row) -> bool:
    figures = sum(kind(cell) is Kind.NUMBER for cell in row.cells[:40])
    heads = figures >= _FEWEST_STEPS and not is_figure(row.at(0)) and _steps(row.cells) > 0
    return figures >= 3 and not heads and 2 * figures > sum(map(_is_name, row.cells[:40]))


def _steps(names: list[str]) -> int:
    """How many names at the end of a header count on, as “V2, V3, …” or “Jan, Feb, …” do."""
    count, expected = 0, None
    for name in reversed(names if all(names[-1:]) else names[:-1]):
        match = _NUMBERED.fullmatch(name)
        found = (match[1], int(match[2])) if match else part_of_year(name)
        if not found or expected not in (None, found):
            break
        count, expected = count + 1, (found[0], found[1] - 1)
    # Values may count on too, but not from the very start.
    counts = count >= _FEWEST_STEPS and expected is not None and expected[1] < 20
    return count + (not names[-1]) if counts else 0


def _is_name(cell: str) -> bool:
    """“M1” and “Q1” are names here, but “Jan” is not."""
    return kind(cell) is Kind.TEXT or (kind(cell) is Kind.PART and cell[-1].isdigit())


def _tells_time(cells: list[str], names: list[str], column: int) -> bool:
    if column == 0 and names and (mentions_time(names[0]) or _KEY.search(names[0])):
        return mentions_time(names[0]) or kind(cells[0]) is Kind.DATE
    return all(kind(cell) is Kind.CLOCK for cell in cells) or are_times(cells)


def _trimmed(cells: list[str]) -> list[str]:
    """Short series are padded to the length of the longest."""
    end = len(cells)
    while end and kind(cells[end - 1]) is Kind.MISSING:
        end -= 1
    return cells[:end]
