"""Tables whose periods run across the page, turned into columns."""

import re
from itertools import pairwise

import numpy as np

from arma_lab.data.choices import Choices
from arma_lab.data.dates.fiscal import calendar_years
from arma_lab.data.dates.weeks import names_weeks
from arma_lab.data.errors import listed
from arma_lab.data.limits import MAX_SERIES, too_many_series
from arma_lab.data.rows import Row
from arma_lab.data.text.cells import Kind, is_figure, is_year, kind
from arma_lab.data.text.columns import Column
from arma_lab.data.text.spelling import is_compact_date, may_be_name, spelt, split_year
from arma_lab.data.text.words import folded, part_of_year, role_of, squeezed

HEAD = 60
_MARKED_YEAR = re.compile(r"(?:y|year|f)[ _]?((?:1[89]|20)\d\d)", re.IGNORECASE)
_COUNTS = {"quarter": 4, "month": 12, "week": 53}


def wide_table(rows: list[Row], choices: Choices) -> list[Column] | None:
    """One row for each series, under a header of periods."""
    filled = [row for row in rows if row.cells]
    for index, header in enumerate(filled[:HEAD]):
        row = _with_bare_years(header)
        if sum(map(is_figure, row.cells[:300])) < 2:
            continue
        below = filled[index + 1 :]
        periods = _with_parts(row, below[0], choices) if below else {}
        if periods:
            below = below[1:]
        else:
            periods = periods_of(row)
        body = _rows_under(periods, below) if periods else []
        if body and not _is_data(row, filled[:index], body, periods):
            if not _runs_across(header, periods, body, choices):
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


def _with_bare_years(row: Row) -> Row:
    """Databases want a name to start with a letter, and so write Y2000."""
    years = [_MARKED_YEAR.fullmatch(cell) for cell in row.cells[:1000]]
    if sum(map(bool, years)) < 3:
        return row
    bare = [year[1] if year else cell for year, cell in zip(years, row.cells, strict=False)]
    return Row(row.line, bare + row.cells[len(bare) :])


def _runs_across(header: Row, periods: dict[int, str], body: list[Row], choices: Choices) -> bool:
    """Names such as “dec1” and “sep10” look like dates, and a table may have dates both ways."""
    cells = list(periods.values())[:300]
    beside = [[row.at(i) for row in body[:30]] for i in range(min(*periods, 6))]
    timed = len(body) > 2 and any(map(are_times, beside))
    doubtful = all(map(may_be_name, cells)) and not _are_steady(cells)
    labelled = any(kind(column[0]) is Kind.TEXT for column in beside)
    assumed: str | None
    if timed:
        # Years down the side may be years of birth, or of a forecast's making.
        assumed = None if all(is_year(header.at(i)) for i in periods) else "names"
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


def _with_parts(years: Row, parts: Row, choices: Choices) -> dict[int, str]:
    """Years on one row, and their quarters or months on the next."""
    if not any(kind(cell) is Kind.PART for cell in parts.cells[:300]):
        return {}
    found, year = {}, ""
    for i, cell in enumerate(parts.cells):
        year = years.at(i) if names_year(years.at(i)) else year
        if year and kind(cell) is Kind.PART and (part := part_of_year(cell)):
            found[i] = (year, *part)
    plain = not any(kind(cell) is Kind.NUMBER for cell in parts.cells)
    if len(found) < 3 or not plain:
        return {}
    return dict(zip(found, dated(list(found.values()), choices), strict=True))


def names_year(cell: str) -> bool:
    return is_year(cell) or (kind(cell) is Kind.DATE and split_year(cell) is not None)


def dated(periods: list[tuple[str, str, int]], choices: Choices) -> list[str]:
    """Each year, part and number, in the file's order, as a date such as 2016-10 or 2016-Q4."""
    starts = {year: split_year(year) for year in {year for year, _, _ in periods}}
    years = np.array([starts[year] or int(year[:4]) for year, _, _ in periods], dtype=float)
    for name in sorted({part for _, part, _ in periods}):
        numbers = np.array([number if part == name else np.nan for _, part, number in periods])
        moved = calendar_years(
            years, numbers, name, choices, split=any(starts.values()), named=True
        )
        years = np.where(np.isnan(numbers), years, moved)
    forms = {"quarter": "{:.0f}-Q{}", "month": "{:.0f}-{:02}", "week": "{:.0f}-W{:02}"}
    return [forms[part].format(year, n) for year, (_, part, n) in zip(years, periods, strict=True)]


def _part_under(name: str, cell: str) -> tuple[str, int] | None:
    """A month or a quarter, a week such as “W07”, or a number under the name of one of these."""
    if part := part_of_year(cell):
        return part
    if not (match := re.fullmatch(r"(w|wk|week)?(\d\d?)", squeezed(cell))) or "." in cell:
        return None
    role = "week" if match[1] or names_weeks(name) else role_of(name)
    return (role, int(match[2])) if 1 <= int(match[2]) <= _COUNTS.get(role, 0) else None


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
    side = header.at(first - 1)
    parts = [
        (part, row) for row in body if first and (part := _part_under(side, row.at(first - 1)))
    ]
    is_grid = len({part for part, _ in parts}) == len(parts) >= max(4, len(body) - 3)
    if is_grid and all(map(names_year, periods.values())):
        choices.note("Each column is a year. The columns were joined into one series.")
        used = {row.line for _, row in parts}
        choices.skip([row for row in body if row.line not in used], "not a part of a year")
        return stacked(
            [
                ((year, *part), row.at(i), row.line, "")
                for i, year in periods.items()
                for part, row in parts
                # Most years have no week 53.
                if part != ("week", 53) or kind(row.at(i)) is not Kind.MISSING
            ],
            choices,
        )
    choices.note("The periods run across the columns, so each row is a series.")
    labels = label_columns(body, first)
    count = len(periods)
    columns = [Column("Date", list(periods.values()), [header.line] * count, made=True)]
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


def stacked(
    grid: list[tuple[tuple[str, str, int], str, int, str]], choices: Choices
) -> list[Column]:
    """Entries of period, value, line and label. Blanks before and after the series are no gap."""
    dates = dated([each[0] for each in grid], choices)
    entries = [(date, *each[1:]) for date, each in zip(dates, grid, strict=True)]
    written = [period for period, cell, _, _ in entries if cell]
    if not written:
        return []
    first, last = min(written), max(written)
    kept = sorted((each for each in entries if first <= each[0] <= last), key=lambda each: each[0])
    periods, cells, lines, labels = zip(*kept, strict=True)
    return [
        Column("Date", periods, lines, made=True),
        Column("Value", cells, lines),
        Column("", labels, lines),
    ]
