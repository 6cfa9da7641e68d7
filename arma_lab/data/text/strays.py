"""Cells far to the right of a table, which would have every other row padded out to them."""

from collections import Counter
from itertools import compress, count, pairwise

from arma_lab.data.choices import Choices
from arma_lab.data.errors import lines_named
from arma_lab.data.limits import MIN_VALUES
from arma_lab.data.rows import Row

# So many columns that are empty in every row lie beyond any table.
VOID = 50
_FREE_PADDING = 500_000


def without_padding(line: str) -> str:
    """A line without the thousands of separators that a spreadsheet may leave at its end."""
    bare = line.rstrip(",;\t| ")
    return bare if len(line) - len(bare) > 2 * VOID else line


def narrowed(rows: list[Row], choices: Choices) -> list[Row]:
    """Rows that take little more room as a rectangle than they do now."""
    if max((len(row.cells) for row in rows), default=0) <= VOID:
        return rows
    width = _affordable_width(rows)
    filled: Counter[int] = Counter()
    for row in rows:
        filled.update(compress(count(), row.cells))
    columns = sorted(filled)
    kept = columns[-1] + 1 if columns else 0
    for before, after in reversed(list(pairwise(columns))):
        if filled[after] >= MIN_VALUES and 2 * filled[after] >= filled[columns[0]]:
            break
        if after - before > VOID:
            kept = before + 1
    kept = min(kept, width)
    if cut := [row.line for row in rows if any(row.cells[kept:])]:
        choices.note(f"Skipped what stands far to the right of the table on {lines_named(cut)}.")
    rows = [_cut(row, kept) for row in rows]
    columns = [column for column in columns if column < kept]
    if kept - len(columns) <= 10 * VOID:
        return rows
    return [Row(row.line, [row.at(i) for i in columns if i < len(row.cells)]) for row in rows]


def _affordable_width(rows: list[Row]) -> int:
    lengths = [len(row.cells) for row in rows if row.cells]
    room = max(_FREE_PADDING, 3 * sum(lengths))
    return max(length for length in set(lengths) if length * len(lengths) <= room)


def _cut(row: Row, width: int) -> Row:
    if len(row.cells) <= width:
        return row
    cells = row.cells[:width]
    return Row(row.line, cells if any(cells) else [])
