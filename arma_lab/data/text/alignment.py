"""Text whose columns are set apart by spaces."""

import re
from collections import Counter

from arma_lab.data.limits import MAX_ROWS, too_many
from arma_lab.data.text.cells import is_figure, sample

_TOKEN = re.compile(r'"[^"]*"|\S+')
# Fixed-width output leaves no room before a minus sign: “23.4-0.4”.
_JOINED = re.compile(r"(\.\d+)(?=-\d*\.\d)")


def split_on_spaces(lines: list[str]) -> list[list[str]]:
    records = [_tokens(line) for line in lines]
    widths = Counter(len(cells) for cells in sample(records) if cells and is_figure(cells[-1]))
    if len(lines) < 3 or not widths:
        return records
    width = max(widths, key=lambda each: (widths[each], each))
    full = [
        line
        for line, cells in zip(lines, records, strict=True)
        if len(cells) == width and is_figure(cells[-1])
    ]
    edges = _shared_edges(full)
    for index, cells in enumerate(records):
        # With single spaces, a line is not laid out in columns, and lines up only by chance.
        if edges and 1 < len(cells) < width and "  " in f" {lines[index]}".rstrip():
            records[index] = _placed(lines[index], *edges) or cells
        elif len(cells) > width > 1 and not any(map(is_figure, cells)):
            # Names with spaces in them are set apart by wider gaps.
            names = re.split(r"\s{2,}|\t", lines[index].strip())
            records[index] = names if len(names) == width else cells
    return records


def _tokens(line: str) -> list[str]:
    if '"' in line:
        return [token.strip('"').strip() for token in _TOKEN.findall(line)]
    tokens = (_JOINED.sub(r"\1 ", line) if "-" in line else line).split(maxsplit=MAX_ROWS)
    if len(tokens) > MAX_ROWS:
        raise too_many()
    return tokens


def _shared_edges(lines: list[str]) -> tuple[list[int], list[int]] | None:
    """Where each column starts and ends, or −1 where the lines differ. None if not aligned."""
    spans = [[match.span() for match in _TOKEN.finditer(line)] for line in sample(lines, 50)]
    if len({len(each) for each in spans}) != 1:
        return None
    starts, ends = [], []
    for column in zip(*spans, strict=True):
        left, right = {start for start, _ in column}, {end for _, end in column}
        if len(left) > 1 and len(right) > 1:
            return None
        starts.append(left.pop() if len(left) == 1 else -1)
        ends.append(right.pop() if len(right) == 1 else -1)
    return starts, ends


def _placed(line: str, starts: list[int], ends: list[int]) -> list[str] | None:
    """A short line's cells, each in the column that it stands under."""
    cells = [""] * len(ends)
    for match in _TOKEN.finditer(line):
        if match.end() in ends:
            column = ends.index(match.end())
        elif match.start() in starts:
            column = starts.index(match.start())
        else:
            return None
        if cells[column]:
            return None
        cells[column] = match[0].strip('"')
    # A line that merely stops early is the same as it was.
    return cells if "" in cells[: len(line.split())] else None
