"""Rows to columns, whichever way the series run."""

import re
from itertools import pairwise

from arma_lab.data.across import wide_table, year_grid
from arma_lab.data.cells import Kind, Row, is_figure, kind
from arma_lab.data.choices import Choices
from arma_lab.data.errors import counted, quoted
from arma_lab.data.limits import MAX_VALUES, too_many
from arma_lab.data.table import Block, Column, find_block
from arma_lab.data.time_columns import find_timing

_DECIMAL = re.compile(r"-?\d+\.\d+", re.ASCII)


def find_columns(rows: list[Row], separator: str, choices: Choices) -> list[Column]:
    turned = year_grid(rows, separator, choices) or wide_table(rows, choices)
    if turned:
        return turned
    block = _without_numbered_header(find_block(rows, separator, choices), choices)
    one_row = len(block.rows) == 1 and sum(kind(c) is Kind.NUMBER for c in block.rows[0].cells) > 1
    if one_row and not any(kind(cell) is Kind.DATE for cell in block.rows[0].cells):
        return _flowing(block.rows)
    if block.names is not None and len(block.rows[0].cells) <= 300 and not block.blanks:
        return block.columns()
    if _has_time(block):
        return block.columns()
    if block.names is None and max(len(_filled(row)) for row in block.rows) > 1:
        return _bare_numbers(block, choices)
    return _with_blanks(block, choices).columns()


def _without_numbered_header(block: Block, choices: Choices) -> Block:
    """pandas heads unnamed columns 0, 1, …, which looks like a first row of values."""
    first, rest = block.rows[0], block.rows[1:300]
    if block.names is not None or first.cells != [str(i) for i in range(len(first.cells))]:
        return block
    values = [float(row.at(0)) for row in rest if _DECIMAL.fullmatch(row.at(0))]
    if len(values) <= max(2, len(rest) / 2):
        return block
    # A path may well start at 0, but then it goes on from near 0.
    stands_apart = abs(values[0]) > max(abs(b - a) for a, b in pairwise(values))
    answer = choices.settle(
        "first line",
        f"Line {first.line:,} has {quoted(first.text)}, which is how pandas heads unnamed columns.",
        {"header": "It is a header", "values": "It is the first value"},
        "header" if stands_apart or len(first.cells) > 1 else "values",
    )
    names = [f"Column {cell}" for cell in first.cells]
    return block if answer == "values" else Block(names, block.rows[1:], block.blanks)


def _has_time(block: Block) -> bool:
    if max(len(row.cells) for row in block.rows) == 1:
        return False
    head = Block(block.names, [Row(row.line, row.cells[:30]) for row in block.rows[:800]], [])
    columns = head.columns()
    kinds = [column.kind() for column in columns]
    if {Kind.DATE, Kind.PART, Kind.CLOCK} & set(kinds):
        return True
    timing = find_timing(columns, kinds, Choices({}))
    # Wrapped numbers may start their few lines at a steady step by chance.
    return timing.dates is not None or (bool(timing.used) and len(block.rows) >= len(columns))


def _filled(row: Row) -> list[str]:
    """Without the empty cells that a margin or a trailing separator leaves."""
    written = [i for i, cell in enumerate(row.cells) if cell]
    return row.cells[written[0] : written[-1] + 1] if written else []


def _bare_numbers(block: Block, choices: Choices) -> list[Column]:
    """Several numbers to a line, with no header and no dates."""
    rows = block.rows
    widths = [len(_filled(row)) for row in rows]
    labelled = all(kind(row.at(0)) is Kind.TEXT for row in rows)
    if max(sum(map(is_figure, row.cells)) for row in rows[:300]) == 1:
        return _with_blanks(block, choices).columns()
    assumed = None
    if labelled:
        assumed = "rows" if widths[0] > len(rows) else "columns"
    elif len({len(row.cells) for row in rows}) > 1 and len(set(widths)) > 1:
        wrapped = len(set(widths[:-1])) == 1 and widths[-1] < widths[0]
        assumed = "flow" if max(widths) > 3 and (wrapped or len(rows) < 30) else None
    elif len(rows) >= 2 * max(widths) and max(widths) <= 4:
        assumed = "columns"
    answer = choices.settle(
        "layout",
        f"There are {counted(len(rows), 'line')} of up to {max(widths):,} cells, "
        "with no header and no dates.",
        {
            "flow": "They are one series, read line by line",
            "columns": "Each column is a series",
            "rows": "Each line is a series",
        },
        assumed,
    )
    if answer == "flow":
        return _flowing(rows)
    if answer == "rows":
        return [_flowing([row], f"Line {row.line}")[0] for row in rows]
    return _with_blanks(block, choices).columns()


def _flowing(rows: list[Row], name: str = "") -> list[Column]:
    cells: list[str] = []
    lines: list[int] = []
    for row in rows:
        own = _filled(row)
        while own and kind(own[0]) is Kind.TEXT:
            name, own = own[0].rstrip(":="), own[1:]
        cells += own
        lines += [row.line] * len(own)
        if len(cells) > MAX_VALUES:
            raise too_many()
    return [Column(name, cells, lines)]


def _with_blanks(block: Block, choices: Choices) -> Block:
    """Without dates, nothing shows whether a blank line stands for a value."""
    if not block.blanks or len(block.blanks) >= len(block.rows) - 1:
        return block
    answer = choices.settle(
        "blanks",
        f"The values have {counted(len(block.blanks), 'blank line')} among them, "
        f"the first at line {block.blanks[0].line:,}.",
        {"skip": "A blank line means nothing", "missing": "A blank line is a missing value"},
        "skip",
    )
    if answer == "skip":
        return block
    return Block(block.names, sorted(block.rows + block.blanks), [])
