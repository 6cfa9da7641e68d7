"""A header with fewer names than the table has columns."""

import re
from itertools import pairwise

from arma_lab.data.choices import Choices
from arma_lab.data.errors import DataError, counted, quoted
from arma_lab.data.rows import Row
from arma_lab.data.text.cells import Kind, is_figure, is_year, kind, sample
from arma_lab.data.text.spelling import is_compact_date
from arma_lab.data.text.words import mentions_time, role_of

_DECIMAL_COMMA = re.compile(r"[-+]?\d+(\.\d{3})*,\d+")
_THOUSANDS = re.compile(r"[-+]?[$€£]?\d{1,3}(,\d{3})+(\.\d+)?")


def lacks_first_name(names: list[str], body: list[Row]) -> bool:
    """R's write.table gives its row names no heading, so its header is one name short."""
    starts = [row.at(0) for row in body[:30]]
    row_names = _are_row_numbers(starts) or kind(starts[0]) is Kind.TEXT
    for i, name in enumerate(names[:6]):
        if mentions_time(name) or role_of(name):
            shifted = _tells_time([row.at(i + 1) for row in body[:30]])
            in_place = _tells_time([row.at(i) for row in body[:30]])
            return shifted and (row_names or not in_place)
    return row_names or _tells_time(starts)


def _are_row_numbers(cells: list[str]) -> bool:
    if not all(cell.isdecimal() and len(cell) < 7 for cell in cells):
        return False
    steps = [int(b) - int(a) for a, b in pairwise(cells)]
    if len(steps) < 2 or min(steps) < 1 or is_compact_date(cells[0]):
        return False
    return not (is_year(cells[0]) and int(cells[0]) > 1500) and (
        int(cells[0]) < 20 or 2 * steps.count(1) > len(steps)
    )


def _tells_time(cells: list[str]) -> bool:
    if kind(cells[0]) in (Kind.DATE, Kind.PART, Kind.CLOCK) or all(map(is_compact_date, cells)):
        return True
    if len(cells) < 3 or not all(re.fullmatch(r"\d+(\.\d+)?", cell) for cell in cells):
        return False
    steps = [round(float(b) - float(a), 2) for a, b in pairwise(cells)]
    usual = sorted(steps)[len(steps) // 2]
    steady = sum(abs(step - usual) <= 0.15 * abs(usual) for step in steps) >= 0.7 * len(steps)
    return steady and (usual != 0 or is_year(cells[0]))


def fitted(
    header: Row, names: list[str], body: list[Row], separator: str, choices: Choices
) -> tuple[list[str], list[Row]]:
    """The names and the rows, once it is settled which columns the header leaves unnamed."""
    count = len(header.cells)
    longer = [row for row in body if any(map(is_figure, row.cells[count : count + 300]))]
    if not longer or separator == "sheet":
        return names, body
    shifted = len(names) > count
    steady = len({len(row.cells) for row in sample(body)}) == 1
    starts = [row.at(0) for row in body[:30]]
    keyed = _tells_time(starts) or _are_row_numbers(starts)
    # Only row numbers prove that the first column has no name. Dates or labels may have the first.
    named = names if _are_row_numbers(starts) else names[shifted:]
    spilt = [row for row in longer if separator == "," and _may_be_spilt(row, len(named), keyed)]
    if spilt and (len(spilt) == len(longer) or not steady):
        doubt = (
            f"Line {spilt[0].line:,} ({quoted(','.join(spilt[0].cells))}) has more cells than the "
            f"header on line {header.line:,}."
        )
        options = {
            "columns": "The extra cells are columns without a name",
            "numbers": "A comma is part of a number, as in 1,5 or 1,234",
        }
        if choices.settle("extra cells", doubt, options, None) == "numbers":
            return named, [_rejoined(row, len(named)) for row in body]
    width = max(len(row.cells) for row in longer)
    doubt = (
        f"The header on line {header.line:,} has {counted(count, 'name')} for {width:,} columns."
    )
    if width > count + 1 or len(longer) < len(body) / 2 or any(map(role_of, names[:2])):
        place = "The first column has none." if shifted else "The last columns go by their numbers."
        choices.note(f"{doubt} {place}")
        return names, body
    # R and pandas leave the first column unnamed, but its years may as well be under a name.
    unsure = shifted and separator != " " and starts[0].isdecimal() and not _are_row_numbers(starts)
    answer = choices.settle(
        "unnamed",
        doubt,
        {"first": "The first column has no name", "last": "The last column has no name"},
        None if unsure else "first" if shifted else "last",
    )
    own = names[shifted:]
    return ["", *own] if answer == "first" else own, body


def _may_be_spilt(row: Row, width: int, keyed: bool) -> bool:
    """An unquoted 1,234 or 1,5 spills into the next column, and would be read as 1."""
    cells = _written(row)
    extra, values = len(cells) - width, cells[keyed:300]
    pointed = any(re.fullmatch(r"-?\d+\.(\d{1,2}|\d{4,})", cell) for cell in values)
    joints = sum(
        bool(_THOUSANDS.fullmatch(pair) or (not pointed and _DECIMAL_COMMA.fullmatch(pair)))
        for pair in map(",".join, pairwise(values))
    )
    return 0 < extra <= joints


def _rejoined(row: Row, width: int) -> Row:
    cells = _written(row)
    extra = len(cells) - width
    if extra <= 0:
        return row
    if width == 2:
        return Row(row.line, [cells[0], ",".join(cells[1:])])
    if extra == width - 1:
        pairs = zip(cells[1::2], cells[2::2], strict=True)
        return Row(row.line, [cells[0], *map(",".join, pairs)])
    raise DataError(
        f"Line {row.line:,} does not show which of its commas are part of a number. "
        "Put numbers that contain a comma in quotes."
    )


def _written(row: Row) -> list[str]:
    last = max((i for i, cell in enumerate(row.cells) if cell), default=0)
    return row.cells[: last + 1]
