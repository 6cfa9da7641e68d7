"""Titles and footers with numbers in them, which must not pass for rows of data."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from arma_lab.data.rows import Row
from arma_lab.data.text.cells import NEARLY_A_NUMBER, Kind, has_figure, is_figure, is_year, kind
from arma_lab.data.text.words import is_missing_word

_YEAR_SPAN = re.compile(r"\b[12]\d{3} ?(-|to) ?[12]\d{3}\b")
_MOST_CAPTIONS = 8


@dataclass(frozen=True)
class _Pattern:
    """What a table's ordinary rows look like: the forms of figure in each numeric column."""

    forms: dict[int, set[str]]
    width: int
    yearly: bool

    def tally(self, row: Row) -> Counter[str]:
        """Of the cells in numeric columns: how many are usual, odd, missing or words."""
        return Counter(self._verdict(row.cells[i], i) for i in self.forms if i < len(row.cells))

    def is_caption(self, row: Row) -> bool:
        cells = self.tally(row)
        if not cells["word"]:
            # Or else a year, a missing value, and a value near 2000.
            return bool(_YEAR_SPAN.fullmatch(row.text)) and not (self.yearly and self.width == 3)
        if _YEAR_SPAN.search(row.text) or len(row.cells) > self.width + 1:
            return True
        if cells["usual"] >= 3 * cells["word"] and not cells["odd"]:
            return False
        # A full row with one spoilt cell is data, so that the user hears of the cell.
        first = min(self.forms)
        leads = self._verdict(row.at(first), first) == "usual"
        words = len({row.at(i) for i in self.forms if self._verdict(row.at(i), i) == "word"})
        full = cells.total() == len(self.forms)
        full &= all(map(row.at, self.forms)) or kind(row.at(first)) is Kind.DATE
        return not (full and cells["usual"] + leads > words and cells["usual"] >= cells["odd"])

    def _verdict(self, cell: str, column: int) -> str:
        if kind(cell) is Kind.MISSING or is_missing_word(cell) or NEARLY_A_NUMBER.fullmatch(cell):
            return "missing"
        if is_figure(cell) and _form(cell) in self.forms[column]:
            return "usual"
        # Over a column of numbers, “dec1” is a name.
        return "odd" if kind(cell) is Kind.NUMBER else "word"


def between_captions(rows: list[Row], tried: list[Row]) -> range:
    """The rows after the last title and before the first footer. `tried` is a sample of them."""
    pattern = _pattern(tried)
    start = _captions(rows, pattern)
    stop = len(rows) - _captions(reversed(rows), pattern)
    return range(start, stop) if start < stop else range(len(rows))


def _captions(rows: Iterable[Row], pattern: _Pattern) -> int:
    count = 0
    for index, row in enumerate(rows, 1):
        if not has_figure(row):
            continue
        if pattern.is_caption(row):
            count = index
        elif pattern.tally(row)["usual"]:
            break
    return count


def _pattern(tried: list[Row]) -> _Pattern:
    plain = [row for row in tried if all(kind(cell) is not Kind.TEXT for cell in row.cells[:300])]
    typical = plain if len(plain) >= max(2, len(tried) - _MOST_CAPTIONS) else tried
    width = max(len(row.cells) for row in typical)
    forms = {}
    for i in range(min(width, 300)):
        cells = [row.at(i) for row in typical]
        figures = Counter(_form(cell) for cell in cells if is_figure(cell))
        if figures.total() > sum(kind(cell) is Kind.TEXT for cell in cells):
            # What occurs once may be the title's own.
            forms[i] = {form for form, count in figures.items() if count > 1} or set(figures)
    years = [int(row.at(0)[:4]) for row in typical if is_year(row.at(0))]
    yearly = 2 * sum(abs(b - a) <= 1 for a, b in pairwise(years)) >= len(typical)
    return _Pattern(forms, width, yearly or len(tried) > 150)


def _form(figure: str) -> str:
    if kind(figure) is Kind.DATE:
        return "date"
    if is_year(figure):
        return "year"
    return "whole" if figure.lstrip("-").isdecimal() else "decimal"
