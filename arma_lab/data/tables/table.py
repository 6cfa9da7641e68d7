"""Finding the table among a file's titles, notes and footers."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from arma_lab.data.choices import Choices
from arma_lab.data.errors import DataError, quoted
from arma_lab.data.limits import MAX_SERIES, too_many_series
from arma_lab.data.rows import Row
from arma_lab.data.tables.captions import between_captions
from arma_lab.data.tables.headers import find_names
from arma_lab.data.text.cells import (
    FIGURES,
    NEARLY_A_NUMBER,
    Kind,
    has_figure,
    is_figure,
    is_rule,
    is_year,
    kind,
    kinds_down,
    sample,
)
from arma_lab.data.text.columns import Column
from arma_lab.data.text.durations import is_duration
from arma_lab.data.text.words import is_missing_word, is_total

_DATE_COLUMNS = 30


@dataclass(frozen=True)
class Block:
    """The rows of data. `names` is None without a `header`, and `blanks` are rows left out."""

    names: list[str] | None
    rows: list[Row]
    blanks: list[Row]
    header: Row | None = None

    def columns(self) -> list[Column]:
        if max(len(row.cells) for row in self.rows) > MAX_SERIES + _DATE_COLUMNS:
            raise too_many_series()
        lines = [row.line for row in self.rows]
        cells = zip_longest(*(row.cells for row in self.rows), fillvalue="")
        names = self.names or []
        return [
            Column(names[i] if i < len(names) else "", each, lines) for i, each in enumerate(cells)
        ]


def no_numbers() -> DataError:
    return DataError("There are no numbers to read as a series.")


def find_block(rows: list[Row], separator: str, choices: Choices) -> Block:
    span = between_captions(rows, _tried(rows))
    tried = _tried(rows[span.start : span.stop])
    width = min(max(len(row.cells) for row in tried), 300)
    kinds = [Counter(kind(row.at(i)) for row in tried) for i in range(width)]
    figures = [each[Kind.NUMBER] + each[Kind.DATE] for each in kinds]
    numeric = [i for i in range(width) if figures[i] > kinds[i][Kind.TEXT]]
    anchor, is_key = _anchor(tried, kinds, figures)

    def belongs(row: Row) -> bool:
        """Whether a row at the table's edge, with no number in the anchor, is still data."""
        cell = row.at(anchor)
        if is_key or not row.cells or is_drawn(row):
            return False
        if NEARLY_A_NUMBER.fullmatch(cell):
            return True
        if is_missing_word(cell):
            return has_figure(row) or (cell in marks and row is not rows[0])
        if kind(cell) is not Kind.MISSING:
            return False
        if not has_figure(row) and any(kind(row.at(i)) is Kind.TEXT for i in numeric[:30]):
            return cell in ("-", "--")
        return bool(cell) or width == 1 or has_figure(row) or kind(row.at(0)) is Kind.PART

    def is_drawn(row: Row) -> bool:
        """Dashes are a rule, unless the values have the same ones for what is missing."""
        return is_rule(row) and not marks.issuperset(filter(None, row.cells))

    down = kinds_down(rows, anchor)
    anchored = [i for i in span if down[i] in FIGURES]
    first, last = _start(rows, anchored, numeric), anchored[-1]
    inner = (rows[i] for i in range(first, last) if down[i] not in FIGURES)
    marks = {row.at(anchor) for row in inner if width == 1 or has_figure(row)}
    marks.update(cell for row in tried for cell in row.cells[:30])
    while first > span.start and belongs(rows[first - 1]):
        first -= 1
    while last + 1 < span.stop and belongs(rows[last + 1]):
        last += 1

    inside = set(anchored)
    body, blanks, asides = [], [], []
    header = next((row.cells for row in reversed(rows[:first]) if row.cells), None)
    for index in range(first, last + 1):
        row = rows[index]
        if index in inside:
            body.append(row)
        elif not row.cells:
            blanks.append(row)
        elif set(row.cells) <= {"..", "...", "…"} and separator == " ":
            raise DataError(f"Line {row.line:,} has “...”: the print-out leaves values out.")
        elif row.cells == header or (is_key and not has_figure(row)) or is_drawn(row):
            asides.append(row)
        else:
            body.append(row)
    footer = rows[last + 1 :]
    # A date among the notes at the foot is not one more period.
    while asides and body[-1].line > asides[-1].line and sum(map(is_figure, body[-1].cells)) < 2:
        footer.insert(0, body.pop())
    while len(body) > 1 and not is_key and _is_total(body[-1], body):
        footer.insert(0, body.pop())

    names, heading, titles = find_names(rows[:first], body, numeric, separator)
    if names is not None and _starts_with_units(body, anchor, numeric, choices):
        titles.append(body.pop(0))
    choices.skip(titles, "above the values")
    choices.skip(asides, "among the values")
    choices.skip(footer, "below the values")
    return Block(names, body, blanks, heading)


def _tried(rows: list[Row]) -> list[Row]:
    tried = [row for row in sample([row for row in rows if row.cells]) if has_figure(row)]
    tried = tried or [row for row in rows if has_figure(row)][:300]
    if not tried and any(is_duration(cell) for row in rows[:30] for cell in row.cells[:30]):
        raise DataError(
            "There are no numbers, only times such as 1:16:49. To read them as durations, put a "
            "column of dates or row numbers beside them."
        )
    if not tried:
        for row in rows[:30]:
            if len(row.cells) == 1 and any(map(is_figure, re.split(r"[,;\t|]", row.cells[0])[:30])):
                raise DataError(
                    f"Line {row.line:,}, {quoted(row.text)}, could not be split into columns. "
                    "Name the separator on a first line, such as “sep=,”."
                )
        raise no_numbers()
    return tried


def _anchor(rows: list[Row], kinds: list[Counter[Kind]], figures: list[int]) -> tuple[int, bool]:
    """The column that marks a row as data, and whether it holds dates or row numbers."""
    most = max(figures)
    for i, count in enumerate(figures):
        if count >= 0.6 * most and kinds[i][Kind.DATE] >= max(2, 0.2 * count):
            return i, True
    if sum(map(bool, figures)) > 1:
        for i, count in enumerate(figures):
            cells = [row.at(i) for row in rows if is_figure(row.at(i))]
            counting = i == 0 and cells[:1] in (["0"], ["1"]) and _rises(cells)
            years = all(map(is_year, cells)) and (i == 0 or _go_by_years(cells, len(rows) > 150))
            nearly_full = count >= max(2, most - 2, 0.7 * most) and (counting or years)
            # Values near 2000 are no key, and a missing one must keep its place.
            if nearly_full and not any(
                row.at(i) and kind(row.at(i)) is Kind.MISSING for row in rows
            ):
                return i, True
    return figures.index(most), False


def _go_by_years(cells: list[str], sampled: bool) -> bool:
    steps = Counter(abs(int(b[:4]) - int(a[:4])) for a, b in pairwise(cells))
    return sampled or len(steps) == 1 or steps[0] + steps[1] > 0.7 * steps.total()


def _rises(cells: list[str]) -> bool:
    if not all(cell.isdecimal() for cell in cells):
        return False
    numbers = list(map(int, cells))
    return numbers == sorted(set(numbers))


def _start(rows: list[Row], anchored: list[int], numeric: list[int]) -> int:
    """A number or a date among the titles is not data, if the header is still to come."""
    start = anchored[0]
    early = anchored[: min(8, len(anchored) // 3) + 1]
    for index in range(start + 1, early[-1]):
        row = rows[index]
        named = sum(kind(row.at(i)) is Kind.TEXT for i in numeric)
        fuller = any(
            all(is_figure(above.at(i)) for i in numeric) for above in rows[anchored[0] : index]
        )
        labelled = all(not each.cells or not is_figure(each.cells[0]) for each in rows[:index])
        after_gap = not rows[index - 1].cells and len(row.cells) > 1
        if (named == len(numeric) > 1 and not fuller) or (named and labelled and after_gap):
            start = next(i for i in anchored if i > index)
    return start


def _starts_with_units(body: list[Row], anchor: int, numeric: list[int], choices: Choices) -> bool:
    """Under a header, a dash is the unit of a pure number, or else a missing first value."""
    row = body[0]
    worded = [i for i, cell in enumerate(row.cells) if kind(cell) is not Kind.MISSING]
    if row.at(anchor) not in ("-", "--") or has_figure(row) or not set(worded) <= set(numeric):
        return False
    recurs = any(other.at(i) == row.at(anchor) for other in body[1:] for i in numeric)
    answer = choices.settle(
        "dash",
        f"Line {row.line:,}, under the header, has {quoted(row.text)}.",
        {"units": "It is a row of units", "missing": "It is a missing first value"},
        "missing" if recurs and not worded else "units",
    )
    return answer == "units"


def _is_total(row: Row, body: list[Row]) -> bool:
    return any(
        is_total(cell) and sum(other.at(i) == cell for other in body) == 1
        for i, cell in enumerate(row.cells[:5])
    )
