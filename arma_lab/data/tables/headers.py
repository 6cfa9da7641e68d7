"""Column names, from the rows above the data."""

import re
from collections import Counter

from arma_lab.data.rows import Row
from arma_lab.data.tables.short_headers import lacks_first_name
from arma_lab.data.text.cells import Kind, is_year, kind, sample
from arma_lab.data.text.spelling import may_be_name
from arma_lab.data.text.words import is_linking_word, mentions_time, role_of, squeezed

_RULE = re.compile(r"[-=_:+| ]*")
_NAMING_WORDS = ("title", "name", "series", "seriesname", "description", "indicator")


def find_names(
    above: list[Row], body: list[Row], numeric: list[int], separator: str
) -> tuple[list[str] | None, Row | None, list[Row]]:
    """The names and their row, or None if there is no header, and the rows that were titles."""
    written = [row for row in above if not _RULE.fullmatch("".join(row.cells))]
    width = Counter(len(row.cells) for row in sample(body)).most_common(1)[0][0]
    near = [
        (row, cells)
        for row in written[-15:]
        if (cells := _lined_up(row.cells, body, width, separator)) is not None
    ]
    values = numeric[1:] or (list(range(width)) if numeric == [0] else numeric)

    last = written[-1].line if written else 0
    gap = max((row.line for row in above if not row.cells and row.line < last), default=0)

    def merit(index: int) -> tuple[bool, bool, bool, int, int]:
        row, cells = near[index][0], near[index][1][:300]
        dated = len({cell for cell in cells if kind(cell) is Kind.DATE}) > 1
        named = any(i < len(cells) and _is_name(cells[i], dated) for i in values[:300])
        timed = any(role_of(cell) not in ("", "index") for cell in cells[:6] + row.cells[-1:])
        titled = squeezed(cells[0]) in ("title", "price") and len(cells) > 1
        worded = sum(_is_name(cell, dated) and kind(cell) is not Kind.NUMBER for cell in cells)
        # Split at its spaces, a title may have as many words as the table has columns.
        aloof = separator == " " and (row.line < gap or any(map(is_linking_word, cells[1:-1])))
        return named and not aloof, named and timed, titled, named and max(worded, 1), index

    best = max(range(len(near)), key=merit, default=None)
    if best is None or not merit(best)[3]:
        return None, None, above
    described = _above_descriptions(near, body, values[:300])
    best = best if described is None else described
    header, names = near[best]
    names = [" ".join(name.split()) for name in names]
    used = [header]
    repeats = [name for name in names if name]
    if len(set(repeats)) < len(repeats) or squeezed(names[0]) == "ticker":
        others = near[best + 1 : best + 2] + near[max(best - 1, 0) : best]
        if described is not None:
            others = sorted(near[best + 1 :], key=lambda each: -len(set(_joined(names, each[1]))))
        for row, cells in others:
            if len({cell for cell in cells[1:] if cell}) > 1:
                names = _joined(names, cells)
                used.append(row)
                break
    if squeezed(names[0]) in ("title", "price", "ticker") and kind(body[0].at(0)) is Kind.DATE:
        names[0] = "Date"
    return names, header, [row for row in above if row not in used]


def _above_descriptions(
    near: list[tuple[Row, list[str]]], body: list[Row], values: list[int]
) -> int | None:
    """The row of names, if rows labelled “Unit”, “Frequency” and the like lie under it."""
    start = len(near)
    while start and near[start - 1][1][0] and any(map(near[start - 1][0].at, values[-1:])):
        start -= 1
    labelled = [cells for _, cells in near[start:]]

    def is_worded(row: Row) -> bool:
        return all(kind(row.at(i)) is Kind.TEXT for i in values)

    def tells_apart(row: Row) -> bool:
        return is_worded(row) and len(set(map(row.at, values))) == len(values)

    # A row that calls the first column a date is the header, whatever stands above it.
    heads = [row for row, _ in near[start:] if tells_apart(row)]
    if (
        len(labelled) < 2
        or 0 in values
        or any(role_of(row.at(0)) not in ("", "index") for row in heads)
    ):
        return None
    if (
        start
        and is_worded(near[start - 1][0])
        and near[start - 1][0].line + 1 == near[start][0].line
    ):
        return start - 1
    first = near[start][0]
    sure = len(values) > 1 or squeezed(first.at(0)) in _NAMING_WORDS
    dated = kind(body[0].at(0)) is Kind.DATE or is_year(body[0].at(0))
    return start if sure and dated and len(labelled) > 2 and first in heads else None


def _is_name(cell: str, among_dates: bool) -> bool:
    """A date of release or a unit in brackets is not a name."""
    if kind(cell) is Kind.DATE:
        return may_be_name(cell) or among_dates
    return bool(cell.strip("-")) and not re.fullmatch(r"\(.*\)|\[.*\]|%", cell)


def _lined_up(cells: list[str], body: list[Row], width: int, separator: str) -> list[str] | None:
    """A row's cells over the columns that they name, or None if they cannot be matched."""
    if len(cells) == width - 1 and separator != "sheet":
        if lacks_first_name(cells, body) and (len(cells) > 1 or body[0].at(0).isdecimal()):
            return ["", *cells] if body[0].cells[-1] else cells
        return cells
    if separator == " " and len(cells) != width:
        if width == 2 < len(cells) and role_of(cells[0]):
            return [cells[0], " ".join(cells[1:])]
        short = 1 < len(cells) < width and (role_of(cells[0]) or mentions_time(cells[0]))
        return cells if short or len(cells) in {len(row.cells) for row in sample(body)} else None
    return cells


def _joined(names: list[str], others: list[str]) -> list[str]:
    joined, carried = names[:1], ""
    for i, name in enumerate(names[1:], 1):
        # A merged cell has its text in the first of its columns only.
        carried = (others[i] if i < len(others) else "") or carried
        joined.append(name if role_of(name) else f"{name} {carried}".strip())
    return joined
