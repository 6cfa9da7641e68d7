"""Telling one series, wrapped over lines, from a table with a series in each column."""

import re
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from arma_lab.data.rows import Row
from arma_lab.data.tables.table import Block
from arma_lab.data.text.cells import Kind, kind
from arma_lab.data.text.numerals import rough_numbers
from arma_lab.data.text.words import is_linking_word, part_of_year

_SYMBOL = re.compile(r"[^\W\d]\w?|[^\W\d][\w.]*[\d_][\w.]*|[^\W\d]\w*\.\w+")


def filled(row: Row) -> list[str]:
    """Without the empty cells that a margin or a trailing separator leaves."""
    cells = row.cells
    start = next((i for i, cell in enumerate(cells) if cell), len(cells))
    end = next((i for i in range(len(cells), start, -1) if cells[i - 1]), start)
    return cells[start:end]


def ends_short(rows: list[Row]) -> bool:
    """Whether every line is full but the last."""
    widths = [len(filled(row)) for row in rows]
    return len(set(widths[:-1])) == 1 and widths[-1] < widths[0]


def may_be_title(block: Block, separator: str) -> bool:
    """Whether the header's words may only happen to stand over a block of bare numbers."""
    first = filled(block.rows[0])
    if block.header is None or len(first) < 2:
        return False
    if any(kind(cell) not in (Kind.NUMBER, Kind.MISSING) for cell in first[:300]):
        return False
    names = [name for name in block.header.cells[:300] if name]
    if _are_months(names):
        return True
    full = len(names) >= min(len(first), 300)
    if full and all(map(_SYMBOL.fullmatch, names)):
        return False
    if separator == " " or not full:
        return True
    doubtful = any(" " in name for name in names) or _stops_early(block.rows)
    return doubtful and separator != "sheet" and not columns_differ(block.rows)


def likely_layout(block: Block, separator: str) -> str | None:
    """Of bare numbers under a line of words: "flow", "columns", or None if neither is safe."""
    names = [name for name in block.header.cells if name] if block.header else []
    width, short = len(filled(block.rows[0])), _stops_early(block.rows)
    if _are_months(names):
        return "flow"
    if len(names) > 1 and all(map(_SYMBOL.fullmatch, names)) and not short:
        return "columns"
    if separator != " " and len(names) >= width:
        return None if short else "columns"
    sentence = any(map(is_linking_word, names[1:-1]))
    if columns_differ(block.rows):
        # A seasonal series that is wrapped at its period has columns that differ too.
        seasonal = width in (4, 6, 7, 12, 24) and not _scales_differ(block.rows)
        return None if sentence or seasonal or short else "columns"
    return "flow" if sentence or (short and len(names) != width) else None


def _stops_early(rows: list[Row]) -> bool:
    """A table marks the empty cells of its last row, and wrapped numbers do not."""
    return ends_short(rows) and len(rows[-1].cells) < len(rows[0].cells)


def blends_in(rows: list[Row], column: int) -> bool:
    """Whether a seeming column of times is of a size with the rest, and steps on by chance."""
    numbers = _numbers(rows)
    if numbers.shape[1] < 3 or column >= numbers.shape[1]:
        return False
    own, rest = numbers[:, column], np.delete(numbers, column, axis=1)
    own, rest = own[~np.isnan(own)], rest[~np.isnan(rest)]
    if not len(own) or not len(rest):
        return False
    steps = np.abs(np.diff(own))
    if (
        len(steps) >= 3
        and np.mean(steps <= 1) >= 0.8
        and (steps == 1).any()
        and not (own % 1).any()
    ):
        return False
    if len(steps) >= 5 and np.allclose(steps, steps[0]):
        return False
    low, high = np.quantile(rest, [0.1, 0.9])
    spread = min(high - low, abs(low) + 10)
    return bool(low - spread <= np.median(own) <= high + spread and _is_mingled(own, rest))


def _is_mingled(own: NDArray[np.float64], rest: NDArray[np.float64]) -> bool:
    """Whether the other cells come near this column's values, as they do not near a date."""
    reach = max(float(np.ptp(own)), 0.1 * float(np.abs(own).max()))
    return bool(np.mean((rest >= own.min() - reach) & (rest <= own.max() + reach)) >= 0.15)


def _are_months(names: list[str]) -> bool:
    return list(map(part_of_year, names[:13])) == [("month", month) for month in range(1, 13)]


def columns_differ(rows: list[Row]) -> bool:
    """In a table, a value is much nearer to the one below it than to the one beside it."""
    return _runs_down(_numbers(rows))


def rows_differ(rows: list[Row]) -> bool:
    return _runs_down(_numbers(rows).T)


def _runs_down(numbers: NDArray[np.float64]) -> bool:
    down, along = (np.abs(np.diff(numbers, axis=axis)) for axis in (0, 1))
    down, along = down[~np.isnan(down)], along[~np.isnan(along)]
    if min(len(down), len(along)) < 3:
        return False
    return bool(down.mean() < (0.6 if len(along) >= 30 else 0.3) * along.mean())


def _scales_differ(rows: list[Row]) -> bool:
    columns = [np.abs(each[~np.isnan(each)]) for each in _numbers(rows).T]
    sizes = [float(np.median(each)) for each in columns if len(each)]
    return any(max(pair) > 10 * min(pair) for pair in pairwise(sizes))


def _numbers(rows: list[Row]) -> NDArray[np.float64]:
    head = rows[:300]
    width = min(max(len(row.cells) for row in head), 30)
    return rough_numbers([row.at(i) for row in head for i in range(width)]).reshape(-1, width)
