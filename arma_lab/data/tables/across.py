"""Tables whose periods run across the page, turned into columns."""

import re
from itertools import pairwise

from arma_lab.data.choices import Choices
from arma_lab.data.errors import listed
from arma_lab.data.limits import MAX_SERIES, too_many_series
from arma_lab.data.rows import Row
from arma_lab.data.text.cells import Kind, is_figure, is_year, kind
from arma_lab.data.text.columns import Column
from arma_lab.data.text.spelling import is_compact_date, may_be_name, spelt
from arma_lab.data.text.words import folded, part_of_year

HEAD = 60


def wide_table(rows: list[Row], choices: Choices) -> list[Column] | None:
    """One row for each series, under a header of periods."""
    filled = [row for row in rows if row.cells]
    for index, row in enumerate(filled[:HEAD]):
        if sum(map(is_figure, row.cells[:300])) < 2:
            continue
        below = filled[index + 1 :]
        periods = _with_parts(row, below[0]) if below else {}
        if periods:
            below = below[1:]
        else:
            periods = periods_of(row)
        body = _rows_under(periods, below) if periods else []
        if body and not _is_data(row, filled[:index], body, periods):
            if not _runs_across(row, periods, body, choices):
                return None
            if len(body) > MAX_SERIES:
                raise too_many_series()
            used = {each.line for each in body}
            choices.skip(filled[:index], "above the values")
            choices.skip([each for each in below if each.line not in used], "without a value")
            return _turned(row, periods, body, choices)
        if sum(map(is_figure, row.cells[:300])) > 2:
            break
    return None


def _runs_across(header: Row, periods: dict[int, str], body: list[Row], choices: Choices) -> bool:
    """Names such as “dec1” and “sep10” look like dates, and a table may have dates both ways."""
    cells = list(periods.values())[:300]
    beside = [[row.at(i) for row in body[:30]] for i in range(min(*periods, 6))]
    dated = len(body) > 2 and any(map(are_times, beside))
    doubtful = all(map(may_be_name, cells)) and not _are_steady(cells)
    labelled = any(kind(column[0]) is Kind.TEXT for column in beside)
    assumed: str | None
    if dated:
        # Years down the side may be years of birth, or of a forecast's making.
        assumed = None if all(map(is_year, cells)) else "names"
    elif doubtful:
        assumed = None if labelled or len(body) < 3 else "names"
        if labelled and all("-" in cell for cell in cells):
            assumed = "dates"
    elif all(map(may_be_name, cells)) and not labelled and len(body) > len(periods):
        assumed = None
    else:
        return True
    answer = choices.settle(
        "header dates",
        f"Line {header.line:,} has {listed(cells, 3)}, which could be dates or names.",
        {
            "names": "They are names, and each column is a series",
            "dates": "They are dates, and each row is a series",
        },
        assumed,
    )
    return answer == "dates"


def are_times(cells: list[str]) -> bool:
    written = [cell for cell in cells if is_figure(cell)]
    if len(set(written)) < max(3, len(cells) / 6):
        return False
    if all(kind(cell) is Kind.DATE or is_compact_date(cell) for cell in written):
        return len(set(written)) > len(cells) / 2
    years = [int(cell[:4]) for cell in written if is_year(cell.split(".")[0])]
    steps = [abs(b - a) for a, b in pairwise(years)]
    return len(years) == len(written) and max(steps) <= 1


def _are_steady(cells: list[str]) -> bool:
    """Whether short dates such as “Jan-20” go on by the month, the quarter or the year."""
    ticks = []
    for cell in cells:
        date = spelt(folded(cell))
        assert date is not None
        parts = dict(zip(date.fields, date.numbers, strict=True))
        ticks.append(12 * parts["y"] + parts.get("m", 3 * parts.get("q", 0)))
    steps = [(b - a + 600) % 1200 - 600 for a, b in pairwise(ticks)]
    # “Dec-19, Dec-20” are years' ends, but “dec1, dec2” are deciles.
    yearly = all(re.search(r"\d\d", cell) for cell in cells)
    usual = (1, -1, 3, -3, 6, -6, 12, -12) if yearly else ()
    return any(steps.count(step) >= 0.8 * len(steps) for step in usual)


def _rows_under(periods: dict[int, str], rows: list[Row]) -> list[Row]:
    return [row for row in rows if any(is_figure(row.at(i)) for i in periods)]


def periods_of(row: Row) -> dict[int, str]:
    found = {}
    for i, cell in enumerate(row.cells):
        if is_year(cell) or kind(cell) is Kind.DATE:
            found[i] = cell
        elif kind(cell) is Kind.NUMBER:
            return {}
    others = [cell for i, cell in enumerate(row.cells) if cell and i not in found]
    if len(found) < 2:
        return {}
    if all(map(is_year, found.values())):
        steps = [int(b[:4]) - int(a[:4]) for a, b in pairwise(found.values())]
        steady = max(steps.count(step) for step in (1, -1, 5, 10)) > len(steps) / 2
        if not steady and not (others and min(steps) > 0 and len(steps) > 1):
            return {}
    return found


def _with_parts(years: Row, parts: Row) -> dict[int, str]:
    """Years on one row, and their quarters or months on the next."""
    if not any(kind(cell) is Kind.PART for cell in parts.cells[:300]):
        return {}
    periods, year = {}, ""
    for i, cell in enumerate(parts.cells):
        year = years.at(i)[:4] if is_year(years.at(i)) else year
        if year and kind(cell) is Kind.PART and (part := part_of_year(cell)):
            periods[i] = period(year, *part)
    plain = not any(kind(cell) is Kind.NUMBER for cell in parts.cells)
    return periods if len(periods) > 2 and plain else {}


def period(year: str, part: str, number: int) -> str:
    return f"{year}-{number:02}" if part == "month" else f"{year}-Q{number}"


def _is_data(row: Row, above: list[Row], body: list[Row], periods: dict[int, str]) -> bool:
    """Whether a row of seeming periods is only the first row of an ordinary table."""
    first = min(periods)
    if any(kind(each.at(first)) is Kind.DATE for each in body[:3]):
        return True
    # A title's words stand over numbers, where a header's stand over the names of the rows.
    worded = any(cell for i, cell in enumerate(row.cells[: max(periods)]) if i not in periods)
    if len(periods) < 6 and worded and all(map(is_figure, body[0].cells)):
        return max(periods) + 1 != len(body[0].cells) or first > 1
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
        used = {row.line for _, row in parts}
        choices.skip([row for row in body if row.line not in used], "not a month or a quarter")
        return stacked(
            [
                (period(year[:4], *part), row.at(i), row.line, "")
                for i, year in periods.items()
                for part, row in parts
            ]
        )
    choices.note("The periods run across the columns, so each row is a series.")
    labels = label_columns(body, first)
    count = len(periods)
    columns = [Column("Date", list(periods.values()), [header.line] * count)]
    for row in body:
        name = ", ".join(row.at(i) for i in labels if row.at(i)) or f"Line {row.line}"
        columns.append(Column(name, [row.at(i) for i in periods], [row.line] * count))
    return columns


def label_columns(body: list[Row], first: int) -> list[int]:
    """The fewest leading columns that tell the rows apart."""
    worded = [i for i in range(min(first, 20)) if any(kind(r.at(i)) is Kind.TEXT for r in body)]
    chosen: list[int] = []
    distinct = 1
    for i in worded or range(min(first, 20)):
        count = len({tuple(row.at(j) for j in (*chosen, i)) for row in body})
        if count > distinct:
            chosen, distinct = [*chosen, i], count
    return chosen or worded[:1]


def stacked(entries: list[tuple[str, str, int, str]]) -> list[Column]:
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
