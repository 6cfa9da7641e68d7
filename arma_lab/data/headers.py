"""Column names, from the rows above the data."""

import re
from collections import Counter

from arma_lab.data.cells import Kind, Row, is_figure, kind, sample
from arma_lab.data.errors import DataError, quoted
from arma_lab.data.words import role_of, squeezed

_RULE = re.compile(r"[-=_:+| ]*")


def find_names(
    above: list[Row], body: list[Row], numeric: list[int], separator: str
) -> tuple[list[str] | None, list[Row]]:
    """The names, or None if there is no header, and the rows that were only titles."""
    above = [row for row in above if not _RULE.fullmatch("".join(row.cells))]
    width = Counter(len(row.cells) for row in sample(body)).most_common(1)[0][0]
    near = [
        (row, cells)
        for row in above[-15:]
        if (cells := _lined_up(row.cells, body, width, separator)) is not None
    ]
    values = numeric[1:] or (list(range(width)) if numeric == [0] else numeric)

    def merit(index: int) -> tuple[bool, bool, int, int]:
        cells = near[index][1]
        named = [i for i in values if i < len(cells) and _is_name(cells[i])]
        timed = any(role_of(cell) not in ("", "index") for cell in cells[:6] + cells[-1:])
        titled = squeezed(cells[0]) in ("title", "price") and len(cells) > 1
        worded = sum(_is_name(cell) and not is_figure(cell) for cell in cells)
        return bool(named) and timed, titled, bool(named) and max(worded, 1), index

    best = max(range(len(near)), key=merit, default=None)
    if best is None or not merit(best)[2]:
        return None, above
    header, names = near[best]
    _check_width(header, names, body, separator)
    names = [" ".join(name.split()) for name in names]
    used = [header]
    repeats = [name for name in names if name]
    if len(set(repeats)) < len(repeats) or squeezed(names[0]) == "ticker":
        for row, cells in near[best + 1 : best + 2] + near[max(best - 1, 0) : best]:
            if len({cell for cell in cells[1:] if cell}) > 1:
                names = _joined(names, cells)
                used.append(row)
                break
    if squeezed(names[0]) in ("title", "price", "ticker") and kind(body[0].at(0)) is Kind.DATE:
        names[0] = "Date"
    return names, [row for row in above if row not in used]


def _is_name(cell: str) -> bool:
    """A date of release or a unit in brackets is not a name."""
    if kind(cell) is Kind.DATE:
        return False
    return bool(cell.strip("-")) and not re.fullmatch(r"\(.*\)|\[.*\]|%", cell)


def _lined_up(cells: list[str], body: list[Row], width: int, separator: str) -> list[str] | None:
    """A row's cells over the columns that they name, or None if they cannot be matched."""
    if len(cells) == width - 1 and separator != "sheet":
        # R's write.table gives its row names no heading.
        starts = [row.at(0) for row in body[:3]]
        counting = starts in (["1", "2", "3"], ["0", "1", "2"])
        if len(cells) == 1 and not counting:
            return cells
        if separator == " " or (counting and role_of(cells[0]) != "index"):
            return ["", *cells]
        if not role_of(cells[0]) and kind(starts[0]) is not Kind.NUMBER and body[0].cells[-1]:
            return ["", *cells]
    if separator == " " and len(cells) != width:
        if width == 2 < len(cells) and role_of(cells[0]):
            return [cells[0], " ".join(cells[1:])]
        return cells if len(cells) in {len(row.cells) for row in sample(body)} else None
    return cells


def _check_width(header: Row, names: list[str], body: list[Row], separator: str) -> None:
    """An unquoted 1,234 spills into the next column, and would be read as 1."""
    if separator != ",":
        return
    for row in body:
        if len(row.cells) > len(names) and any(map(is_figure, row.cells[len(names) :])):
            raise DataError(
                f"Line {row.line:,} ({quoted(','.join(row.cells))}) has more cells than the header "
                f"on line {header.line:,}. Put numbers that contain a comma in quotes."
            )


def _joined(names: list[str], others: list[str]) -> list[str]:
    joined, carried = names[:1], ""
    for i, name in enumerate(names[1:], 1):
        # A merged cell has its text in the first of its columns only.
        carried = (others[i] if i < len(others) else "") or carried
        joined.append(name if role_of(name) else f"{name} {carried}".strip())
    return joined
