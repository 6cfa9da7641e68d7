"""Rows to columns, whichever way the series run."""

from collections import Counter
from dataclasses import replace
from itertools import takewhile

from arma_lab.data.choices import Choices
from arma_lab.data.dates.time_columns import find_timing
from arma_lab.data.errors import counted, lines_named, listed, quoted
from arma_lab.data.limits import MAX_SERIES, MAX_VALUES, too_many, too_many_series
from arma_lab.data.rows import Row
from arma_lab.data.tables.across import wide_table
from arma_lab.data.tables.first_lines import (
    without_count,
    without_numbered_header,
    without_numbered_title,
)
from arma_lab.data.tables.grids import year_grid
from arma_lab.data.tables.lengthwise import series_in_rows
from arma_lab.data.tables.short_headers import fitted
from arma_lab.data.tables.stacks import one_table
from arma_lab.data.tables.table import Block, find_block
from arma_lab.data.tables.wrapping import (
    blends_in,
    ends_short,
    filled,
    likely_layout,
    may_be_title,
    rows_differ,
)
from arma_lab.data.text.cells import NEARLY_A_NUMBER, Kind, is_figure, kind, sample
from arma_lab.data.text.columns import Column
from arma_lab.data.text.words import is_missing_word

_LAYOUTS = {
    "flow": "They are one series, read line by line",
    "columns": "Each column is a series",
    "rows": "Each line is a series",
}


def find_columns(rows: list[Row], separator: str, choices: Choices) -> list[list[Column]]:
    """In sets that share their times."""
    rows = one_table(rows, separator, choices)
    if turned := year_grid(rows, separator, choices) or wide_table(rows, choices):
        return [turned]
    if apart := series_in_rows(rows, choices):
        return [[column] for column in apart]
    columns = _block_columns(rows, separator, choices)
    aligned = len({len(column.cells) for column in columns}) == 1
    return [columns] if aligned else [[column] for column in columns]


def _block_columns(rows: list[Row], separator: str, choices: Choices) -> list[Column]:
    block = without_numbered_header(find_block(rows, separator, choices), choices)
    block = without_count(block, choices)
    kinds = Counter(map(kind, sample(block.rows[0].cells) if len(block.rows) == 1 else []))
    if kinds[Kind.NUMBER] > 1 and not kinds[Kind.DATE]:
        return [_flowing(block, choices)]
    bare = block.names is None or may_be_title(block, separator)
    if bare and any(len(filled(row)) > 1 for row in block.rows) and not _has_time(block):
        titled = block.rows[0].line > next(row.line for row in rows if row.cells)
        return _bare_numbers(block, titled, separator, choices)
    return _columns(block, separator, choices)


def _columns(block: Block, separator: str, choices: Choices) -> list[Column]:
    if block.header is not None and block.names is not None:
        names, rows = fitted(block.header, block.names, block.rows, separator, choices)
        block = replace(block, names=names, rows=rows)
    if block.blanks and not _has_time(block, block.names):
        block = _with_blanks(block, choices)
    return block.columns()


def _has_time(block: Block, names: list[str] | None = None) -> bool:
    if max(len(row.cells) for row in block.rows) == 1:
        return False
    head = Block(names, [Row(row.line, row.cells[:30]) for row in block.rows[:800]], [])
    columns = head.columns()
    kinds = [column.kind() for column in columns]
    if {Kind.DATE, Kind.PART, Kind.CLOCK} & set(kinds):
        return True
    timing = find_timing(columns, kinds, Choices({}))
    # Wrapped numbers may start their few lines with what looks like years or a count.
    if names is None and len(timing.used) == 1 and blends_in(head.rows, min(timing.used)):
        return False
    counts = bool(timing.used) and (
        block.rows[0].at(0) in ("0", "1") or len(block.rows) >= len(columns)
    )
    return timing.dates is not None or counts


def _bare_numbers(block: Block, titled: bool, separator: str, choices: Choices) -> list[Column]:
    """Several numbers to a line, with no dates and no sure header."""
    if max(sum(map(is_figure, row.cells[:300])) for row in block.rows[:300]) == 1:
        return _columns(block, separator, choices)
    block = without_numbered_title(block, choices)
    rows = block.rows
    widths = [len(filled(row)) for row in rows]
    assumed = None
    if all(kind(row.at(0)) is Kind.TEXT for row in rows):
        lengthwise = widths[0] > len(rows) or (widths[0] > 6 and rows_differ(rows))
        assumed = "rows" if lengthwise else "columns"
    elif block.header is not None:
        assumed = likely_layout(block, separator)
    elif len({len(row.cells) for row in rows}) > 1 and len(set(widths)) > 1:
        assumed = "flow" if max(widths) > 3 and (ends_short(rows) or len(rows) < 30) else None
    elif len(rows) >= 2 * max(widths) and max(widths) <= 4:
        assumed = "columns" if not titled or likely_layout(block, separator) == "columns" else None
    doubt = f"There are {counted(len(rows), 'line')} of up to {max(widths):,} numbers, with no "
    doubt += (
        f"dates. Line {block.header.line:,}, {quoted(block.header.text)}, could be a title or the "
        "names of the columns."
        if block.header
        else "header and no dates."
    )
    answer = choices.settle("layout", doubt, _LAYOUTS, assumed)
    if answer == "columns":
        return _columns(block, separator, choices)
    if answer == "flow":
        return [_flowing(block, choices)]
    if len(rows) > MAX_SERIES:
        raise too_many_series()
    choices.skip([block.header] if block.header else [], "taken for a title")
    return [_flowing(Block(None, [row], []), choices, f"Line {row.line}") for row in rows]


def _flowing(block: Block, choices: Choices, name: str = "") -> Column:
    choices.skip([block.header] if block.header else [], "taken for a title")
    cells: list[str] = []
    lines: list[int] = []
    labels = []
    for row in block.rows:
        own = filled(row)
        # A word that stands for a value, such as M for missing, keeps its place.
        is_mark = len(block.rows) > 1 and own and is_missing_word(own[0])
        words = [] if is_mark else list(takewhile(_is_label, own))
        if words and not cells:
            name = words[-1].rstrip(":=")
        elif words:
            labels.append(Row(row.line, words))
        cells += own[len(words) :]
        lines += [row.line] * (len(own) - len(words))
        if len(cells) > MAX_VALUES:
            raise too_many()
    if labels:
        choices.note(
            f"Skipped the words that start {lines_named(row.line for row in labels)}: "
            f"{listed([row.text for row in labels])}."
        )
    return Column(name, cells, lines)


def _is_label(cell: str) -> bool:
    return kind(cell) is Kind.TEXT and not NEARLY_A_NUMBER.fullmatch(cell)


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
    return replace(block, rows=sorted(block.rows + block.blanks), blanks=[])
