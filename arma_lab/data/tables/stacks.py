"""Several tables, one below another, and which of them to read."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from itertools import groupby, pairwise

from arma_lab.data.choices import Choices
from arma_lab.data.errors import quoted
from arma_lab.data.limits import MIN_VALUES
from arma_lab.data.rows import Row
from arma_lab.data.tables.across import periods_of
from arma_lab.data.text.cells import (
    FIGURES,
    Kind,
    is_figure,
    is_year,
    kind,
    kinds_down,
    sample,
    shape,
)
from arma_lab.data.text.spelling import is_compact_date, spelt, split_clock

_MOST_OFFERED = 30
# A first table shorter than this may be only a summary of the one below.
_SUMMARY_ROWS = 12


class _Break(Enum):
    """What follows some blank lines or text among the data."""

    SAME = "the same table"
    NEW = "another table"
    DOUBTFUL = "either"


@dataclass
class _Table:
    """`head` is the rows above the first of its `data`, and `lead` the column of first figures."""

    head: list[Row]
    data: list[Row]
    lead: int
    doubtful: bool = False

    def __post_init__(self) -> None:
        self.keys = {row.at(self.lead) for row in self.data}
        self.headings = {tuple(row.cells) for row in self.head}
        self._judge()

    def add(self, data: list[Row]) -> None:
        self.data += data
        self.keys.update(row.at(self.lead) for row in data)
        if len(self.data) - len(data) < 30:
            self._judge()

    def _judge(self) -> None:
        """A table is keyed if its rows start with dates or row numbers."""
        self.width = max(len(row.cells) for row in self.data[:3])
        self.is_keyed = self.width > 1 and _are_keys([row.at(self.lead) for row in self.data[:30]])
        self.is_wide = _heads_periods(self.data[0])

    @property
    def holds_series(self) -> bool:
        rows = self.data[:30]
        figures = sum(is_figure(cell) for row in rows for cell in row.cells[:30])
        if self.is_keyed:
            return figures - len(rows) >= MIN_VALUES and (len(rows) > 2 or self.width > 12)
        return figures >= MIN_VALUES


def one_table(rows: list[Row], separator: str, choices: Choices) -> list[Row]:
    """The rows of the table to read, with its own titles and footers."""
    tables = _tables(rows, separator)
    offered = [table for table in tables if table.holds_series][:_MOST_OFFERED]
    if len(tables) < 2 or not offered:
        return rows
    chosen = offered[0] if len(offered) == 1 else _ask(offered, choices)
    if chosen is None:
        return rows
    first = next((row.line for row in chosen.head), chosen.data[0].line)
    after = next((b for a, b in pairwise(tables) if a is chosen), None)
    stop = (after.head or after.data)[0].line if after else rows[-1].line + 1
    choices.skip([row for row in rows if row.line < first], "above the table that was read")
    choices.skip([row for row in rows if row.line >= stop], "below the table that was read")
    return [row for row in rows if first <= row.line < stop]


def _ask(tables: list[_Table], choices: Choices) -> _Table | None:
    """None if they are to be read as one."""
    likeliest = next((table for table in tables if table.is_keyed), tables[0])
    if len(tables[0].data) >= _SUMMARY_ROWS:
        likeliest = tables[0]
    longest = max(len(table.data) for table in tables)
    summary = len(likeliest.data) < min(_SUMMARY_ROWS, longest / 2)
    options = {str(number): _described(table) for number, table in enumerate(tables, 1)}
    answer = choices.settle(
        "table",
        f"The file seems to hold {'two' if len(tables) == 2 else 'several'} tables, "
        "one below another.",
        options | {"all": "Join them into one table"},
        None if summary or tables[1].doubtful else str(tables.index(likeliest) + 1),
    )
    return None if answer == "all" else tables[int(answer) - 1]


def _described(table: _Table) -> str:
    title = next((f", under {quoted(row.text)}" for row in table.head if row.cells), "")
    return f"Read the table on lines {table.data[0].line:,} to {table.data[-1].line:,}{title}"


def _tables(rows: list[Row], separator: str) -> list[_Table]:
    leads = Counter(
        next((i for i, cell in enumerate(row.cells[:30]) if is_figure(cell)), None)
        for row in sample([row for row in rows if row.cells])
    )
    lead = next((i for i, _ in leads.most_common() if i is not None), 0)
    tables: list[_Table] = []
    # A blank line after every row is only how the file was saved.
    if 2 * sum(not a.cells and bool(b.cells) for a, b in pairwise(rows)) > 0.95 * len(rows) > 20:
        rows = [row for row in rows if row.cells]
    for gap, data in _runs(rows, lead):
        if len(tables) > _MOST_OFFERED * 10:
            break
        verdict = _verdict(tables[-1], gap, data, separator) if tables else _Break.NEW
        if verdict is _Break.SAME:
            tables[-1].add(data)
            continue
        # A last row whose first value is missing still belongs to the table above.
        while tables and gap and gap[0].cells and kind(gap[0].at(lead)) is Kind.MISSING:
            if not gap[0].at(lead):
                break
            tables[-1].add([gap.pop(0)])
        tables.append(_Table(gap, data, lead, verdict is _Break.DOUBTFUL))
    return tables


def _runs(rows: list[Row], lead: int) -> Iterator[tuple[list[Row], list[Row]]]:
    """Each run of data, and the rows between it and the one before."""
    # “1990 to 1992, by year” is a title, though it starts with a figure.
    text = Kind.TEXT
    flags = [
        first in FIGURES and (second is not text or any(map(is_figure, row.cells[lead + 1 :][-3:])))
        for row, first, second in zip(
            rows, kinds_down(rows, lead), kinds_down(rows, lead + 1), strict=True
        )
    ]
    gap: list[Row] = []
    stop = 0
    for is_data, run in groupby(flags):
        start, stop = stop, stop + len(list(run))
        if is_data:
            # Yearly figures may follow those of 199212 with no break at all.
            cut = stop
            while is_compact_date(rows[start].at(lead)) and is_year(rows[cut - 1].at(lead)):
                cut -= 1
            yield gap, rows[start:cut]
            if cut < stop:
                yield [], rows[cut:stop]
        else:
            gap = rows[start:stop]


def _verdict(table: _Table, gap: list[Row], data: list[Row], separator: str) -> _Break:
    lead, width = table.lead, table.width
    spaced = any(not row.cells for row in gap)
    texts = [row for row in gap if any(kind(cell) is Kind.TEXT for cell in row.cells[:30])]
    headers = [row for row in texts if _is_header(row, lead, min(width, len(data[0].cells)))]
    if gap and not (spaced or texts):
        return _Break.SAME
    if table.is_wide:
        return _Break.NEW if _heads_periods(data[0]) else _Break.SAME
    if len(table.data) == 1 and not (spaced and headers):
        return _Break.SAME
    repeated = all(tuple(row.cells) in table.headings for row in texts)
    if table.is_keyed:
        renamed = bool(headers) and tuple(headers[-1].cells) not in table.headings
        if renamed and (spaced or separator != " "):
            return _Break.NEW
        if _breaks_keys(table, data, bool(texts)):
            return _Break.NEW
        titled = spaced and not repeated
        if titled and abs(len(data[0].cells) - width) and len(data[0].cells) == len(data[-1].cells):
            return _Break.NEW
        has_title = len(table.headings - {()}) > 1
        return _Break.DOUBTFUL if titled and (headers or has_title) else _Break.SAME
    if texts and repeated:
        return _Break.DOUBTFUL if spaced else _Break.SAME
    # Under labelled rows a line of text heads a group, and among single values it is a fault.
    titled = lead == 0 and any(
        kind(row.at(0)) is Kind.TEXT and (spaced or _is_title(row, width, separator))
        for row in texts
    )
    return _Break.NEW if headers or titled else _Break.SAME


def _is_header(row: Row, lead: int, width: int) -> bool:
    names = [cell for cell in row.cells[lead : lead + 30] if cell]
    worded = {cell for cell in names if kind(cell) is Kind.TEXT}
    figures = sum(map(is_figure, names))
    least = 1 if width == 2 and not row.at(0) else 2
    return len(worded) >= least and len(worded) > figures and len(row.cells) >= width - 1


def _is_title(row: Row, width: int, separator: str) -> bool:
    second = kind(row.at(1)) is Kind.TEXT or not any(row.cells[1:])
    return width > 1 and (second or (separator == " " and len(row.cells) < width - 1))


def _heads_periods(row: Row) -> bool:
    return len(row.cells) > 3 and len(periods_of(Row(row.line, row.cells[:30]))) > 2


def _breaks_keys(table: _Table, data: list[Row], titled: bool) -> bool:
    """Whether the dates below a break are of another kind, or go over the same time again."""
    above, below = table.data[-1], data[0]
    last, key = above.at(table.lead), below.at(table.lead)
    forms = {_key_form(shape(last)), _key_form(shape(key))}
    if len(forms) > 1 and not (is_year(last) != is_year(key) and _counts_on(last, key)):
        # Written months and quarters are kept apart later, by their frequency.
        return titled or "compact" in forms
    if key == last or key not in table.keys:
        return False
    # Stacked groups repeat their dates, and a label tells them apart.
    pairs = zip(above.cells[:30], below.cells, strict=False)
    labelled = any(a != b and kind(a) is kind(b) is Kind.TEXT for a, b in pairs)
    return not labelled and (titled or forms != {"count"})


def _counts_on(last: str, key: str) -> bool:
    return last.isdecimal() and key.isdecimal() and abs(int(key) - int(last)) == 1


@lru_cache(maxsize=256)
def _key_form(cell: str) -> str:
    if kind(cell) is Kind.DATE and (date := spelt(split_clock(cell)[0])):
        return "day" if len(date.fields) == 3 else "".join(sorted(date.fields))
    if re.fullmatch(r"\d{6}|\d{8}", cell):
        return "compact"
    return "y" if is_year(cell) else "count"


def _are_keys(cells: list[str]) -> bool:
    if sum(kind(cell) is Kind.DATE or is_compact_date(cell) for cell in cells) > len(cells) / 2:
        return True
    numbers = [float(cell) for cell in cells if re.fullmatch(r"\d+(\.\d+)?", cell)]
    steps = [abs(b - a) for a, b in pairwise(numbers)]
    if len(numbers) < max(2, 0.8 * len(cells)):
        return False
    if min(numbers) >= 1000 and max(numbers) <= 2200:
        return sum(step <= 1 or step in (5, 10) for step in steps) >= 0.8 * len(steps)
    return steps.count(1) >= 0.8 * len(steps) and numbers == sorted(numbers)
