"""Tables whose periods run across the page, turned into columns."""

from collections import Counter
from itertools import pairwise

from arma_lab.data.cells import Kind, Row, is_figure, is_year, kind, sample
from arma_lab.data.choices import Choices
from arma_lab.data.errors import DataError
from arma_lab.data.table import Column, note_skipped
from arma_lab.data.words import part_of_year, role_of

_HEAD = 60


def wide_table(rows: list[Row], choices: Choices) -> list[Column] | None:
    """One row for each series, under a header of periods."""
    filled = [row for row in rows if row.cells]
    for index, row in enumerate(filled[:_HEAD]):
        if sum(map(is_figure, row.cells[:300])) < 2:
            continue
        below = filled[index + 1 :]
        periods = _with_parts(row, below[0]) if below else {}
        if periods:
            below = below[1:]
        else:
            periods = _periods(row)
        body = _rows_under(periods, below) if periods else []
        if body and not _is_data(row, filled[:index], body, periods):
            note_skipped(filled[:index], "above the table", choices)
            return _turned(row, periods, body, choices)
        if sum(map(is_figure, row.cells[:300])) > 2:
            break
    return None


def _rows_under(periods: dict[int, str], rows: list[Row]) -> list[Row]:
    return [row for row in rows if any(is_figure(row.at(i)) for i in periods)]


def _periods(row: Row) -> dict[int, str]:
    found = {
        i: cell for i, cell in enumerate(row.cells) if is_year(cell) or kind(cell) is Kind.DATE
    }
    others = [cell for i, cell in enumerate(row.cells) if cell and i not in found]
    if len(found) < 2 or any(kind(cell) is Kind.NUMBER for cell in others):
        return {}
    if all(map(is_year, found.values())):
        steps = [int(b[:4]) - int(a[:4]) for a, b in pairwise(found.values())]
        steady = max(steps.count(step) for step in (1, -1, 5, 10)) > len(steps) / 2
        if not steady and not (others and min(steps) > 0 and len(steps) > 1):
            return {}
    return found


def _with_parts(years: Row, parts: Row) -> dict[int, str]:
    """Years on one row, and their quarters or months on the next."""
    periods, year = {}, ""
    for i, cell in enumerate(parts.cells):
        year = years.at(i)[:4] if is_year(years.at(i)) else year
        if year and kind(cell) is Kind.PART and (part := part_of_year(cell)):
            periods[i] = _period(year, *part)
    plain = not any(kind(cell) is Kind.NUMBER for cell in parts.cells)
    return periods if len(periods) > 2 and plain else {}


def _period(year: str, part: str, number: int) -> str:
    return f"{year}-{number:02}" if part == "month" else f"{year}-Q{number}"


def _is_data(row: Row, above: list[Row], body: list[Row], periods: dict[int, str]) -> bool:
    """Whether a row of seeming periods is only the first row of an ordinary table."""
    first = min(periods)
    if any(kind(each.at(first)) is Kind.DATE for each in body[:3]):
        return True
    if len(periods) == 2:
        return not all(part_of_year(each.at(0)) for each in body[:4]) or first == 0
    headed = above and len(above[-1].cells) == len(row.cells) and all(above[-1].cells)
    return len(periods) < 6 and (bool(headed) or (first == 0 and is_year(body[0].at(0))))


def _turned(
    header: Row, periods: dict[int, str], body: list[Row], choices: Choices
) -> list[Column]:
    first = min(periods)
    parts = [(part, row) for row in body if first and (part := part_of_year(row.at(first - 1)))]
    is_grid = len({part for part, _ in parts}) == len(parts) >= max(4, len(body) - 3)
    if is_grid and all(map(is_year, periods.values())):
        choices.note("Each column is a year. The columns were joined into one series.")
        return _stacked(
            [
                (_period(year[:4], *part), row.at(i), row.line, "")
                for i, year in periods.items()
                for part, row in parts
            ]
        )
    choices.note("The periods run across the columns, so each row is a series.")
    labels = _label_columns(body, first)
    count = len(periods)
    columns = [Column("Date", list(periods.values()), [header.line] * count)]
    for row in body:
        name = ", ".join(row.at(i) for i in labels if row.at(i)) or f"Line {row.line}"
        columns.append(Column(name, [row.at(i) for i in periods], [row.line] * count))
    return columns


def _label_columns(body: list[Row], first: int) -> list[int]:
    """The fewest leading columns that tell the rows apart."""
    worded = [i for i in range(min(first, 20)) if any(kind(r.at(i)) is Kind.TEXT for r in body)]
    chosen: list[int] = []
    distinct = 1
    for i in worded or range(min(first, 20)):
        count = len({tuple(row.at(j) for j in (*chosen, i)) for row in body})
        if count > distinct:
            chosen, distinct = [*chosen, i], count
    return chosen or worded[:1]


def year_grid(rows: list[Row], separator: str, choices: Choices) -> list[Column] | None:
    """One row for each year, and one column for each month or quarter."""
    filled = [row for row in rows if row.cells]
    for index, header in enumerate(filled[:_HEAD]):
        parts = _parts(header)
        body = filled[index + 1 :]
        unheaded = parts and min(parts) == 0 and "year" not in map(role_of, header.cells)
        if unheaded and any(is_year(row.at(0)) for row in body[:3]):
            parts = {i + 1: part for i, part in parts.items()}  # R prints no heading over years.
        beside = [i for i in range(len(header.cells) + 1) if parts and i not in parts]
        for column in (i for i in beside if i < min(parts) or role_of(header.at(i)) == "year"):
            if sum(is_year(row.at(column)) for row in body[:10]) >= min(2, len(body)) > 0:
                return _unrolled(filled, body, column, parts, separator, choices)
    return _bare_grid(filled, separator, choices)


def _parts(header: Row) -> dict[int, tuple[str, int]]:
    cells = header.cells[:40]
    found: dict[int, tuple[str, int]] = {}
    for i, cell in enumerate(cells):
        # Seasons such as DJF may follow the twelve months.
        if (part := part_of_year(cell)) and part not in found.values():
            found[i] = part
    for name, count in (("month", 12), ("quarter", 4)):
        own = {i: part for i, part in found.items() if part[0] == name}
        if len(own) > count / 2:
            return dict(sorted(own.items()))
        numbers = [cell.lstrip("0") for cell in cells[1 : count + 1]]
        counting = numbers == [str(i + 1) for i in range(count)]
        counts_parts = counting and not is_figure(cells[0]) and not is_figure(header.at(count + 1))
        if counts_parts and (count == 12 or role_of(cells[0]) == "year"):
            return {i: (name, i) for i in range(1, count + 1)}
    return {}


def _bare_grid(rows: list[Row], separator: str, choices: Choices) -> list[Column] | None:
    tried = [row for row in sample(rows) if is_year(row.at(0))]
    widths = Counter(len(row.cells) - (not row.cells[-1]) for row in tried)
    if not widths or max(widths, key=lambda each: (widths[each], each)) not in (13, 14):
        return None
    start = next(i for i, row in enumerate(rows) if is_year(row.at(0)) and len(row.cells) > 2)
    years = [int(row.at(0)[:4]) for row in rows[start:] if is_year(row.at(0))]
    headed = start and len(rows[start - 1].cells) >= 13 and role_of(rows[start - 1].at(0))
    steps = [abs(b - a) for a, b in pairwise(years)]
    if headed or not steps or steps.count(1) < 0.6 * len(steps):
        return None
    answer = choices.settle(
        "grid",
        "Each line has a year and twelve or thirteen numbers, with no header.",
        {"months": "They are the months of one series", "columns": "Each column is a series"},
        "months",
    )
    if answer == "columns":
        return None
    parts = {month: ("month", month) for month in range(1, 13)}
    return _unrolled(rows, rows[start:], 0, parts, separator, choices)


def _unrolled(
    rows: list[Row],
    body: list[Row],
    column: int,
    parts: dict[int, tuple[str, int]],
    separator: str,
    choices: Choices,
) -> list[Column]:
    body = [
        row
        for row in body
        if is_year(row.at(column))
        and any(kind(row.at(i)) is not Kind.TEXT for i in parts if row.at(i))
    ]
    latest = max((row.at(column) for row in body), default="")
    for row in body:
        if separator == " " and len(row.cells) <= max(parts) and row.at(column) != latest:
            raise DataError(
                f"Line {row.line:,} has too few values for its year, and does not show which are "
                "missing. Write NA in their places."
            )
    choices.note(
        f"Each row is a year. Its {next(iter(parts.values()))[0]}s were joined into one series, "
        "without any yearly total or mean."
    )
    used = {row.line for row in body}
    others = [row for row in rows if row.line not in used and not _parts(row)]
    note_skipped(others, "around the table", choices)
    labels = [i for i in range(min(parts)) if i != column]
    return _stacked(
        [
            (
                _period(row.at(column)[:4], *part),
                row.at(i),
                row.line,
                ", ".join(row.at(j) for j in labels if kind(row.at(j)) is Kind.TEXT),
            )
            for row in body
            for i, part in parts.items()
        ]
    )


def _stacked(entries: list[tuple[str, str, int, str]]) -> list[Column]:
    """Entries of period, value, line and label. Blanks before and after the series are no gap."""
    written = [period for period, cell, _, _ in entries if cell]
    if not written:
        return []
    first, last = min(written), max(written)
    kept = sorted((each for each in entries if first <= each[0] <= last), key=lambda each: each[0])
    periods, cells, lines, labels = zip(*kept, strict=True)
    return [
        Column("Date", periods, lines),
        Column("Value", cells, lines),
        Column("", labels, lines),
    ]
