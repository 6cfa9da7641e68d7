"""A first line of numbers that may be a header or a title, and not values."""

import re
from dataclasses import replace
from itertools import pairwise

from arma_lab.data.choices import Choices
from arma_lab.data.errors import quoted
from arma_lab.data.tables.table import Block
from arma_lab.data.tables.wrapping import filled
from arma_lab.data.text.cells import Kind, is_year, kind
from arma_lab.data.text.numerals import rough_numbers

_DECIMAL = re.compile(r"-?\d+\.\d+", re.ASCII)


def without_numbered_header(block: Block, choices: Choices) -> Block:
    """pandas heads unnamed columns 0, 1, …, which looks like a first row of values."""
    first, rest = block.rows[0], block.rows[1:300]
    if block.names is not None or first.cells[0] != "0":
        return block
    if first.cells != [str(i) for i in range(len(first.cells))]:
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


def without_numbered_title(block: Block, choices: Choices) -> Block:
    """A line such as “1901 - 1930”, or a count of the values, may stand above them."""
    first, rest = block.rows[0], block.rows[1:300]
    cells = [cell for cell in filled(first) if cell != "-"]
    if not rest or len(cells) > 3 or not all(cell.isdecimal() for cell in cells):
        return block
    years = all(map(is_year, cells))
    short = len(filled(first)) < len(filled(rest[0]))
    others = [cell for row in rest for cell in row.cells[:30] if kind(cell) is Kind.NUMBER]
    values = rough_numbers(others)
    outside = any((own > values).all() or (own < values).all() for own in rough_numbers(cells))
    if not (short or (years and outside)):
        return block
    unlike = not any(cell.lstrip("-").isdecimal() for cell in others)
    answer = choices.settle(
        "first line",
        f"Line {first.line:,} has {quoted(first.text)}, which is unlike the lines below it.",
        {"header": "It is a title", "values": "It holds the first values"},
        "header" if unlike or (outside and years and short) else None,
    )
    if answer == "values":
        return block
    choices.skip([first], "taken for a title")
    return replace(block, rows=block.rows[1:])


def without_count(block: Block, choices: Choices) -> Block:
    """Old programs write the length of a series above its single column."""
    first, rest = block.rows[0], block.rows[1:]
    if len(rest) < 10 or first.cells != [str(len(rest))] or len(rest[0].cells) > 1:
        return block
    answer = choices.settle(
        "first line",
        f"Line {first.line:,} has {quoted(first.text)}, which is how many values follow it.",
        {"header": "It is their count", "values": "It is the first value"},
        "values" if any(row.at(0).isdecimal() for row in rest[:300]) else "header",
    )
    if answer == "values":
        return block
    choices.skip([first], "taken for a count")
    return replace(block, rows=rest)
