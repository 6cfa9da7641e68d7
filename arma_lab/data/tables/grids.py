"""Tables with a row for each year and a column for each month or quarter."""

from collections import Counter
from datetime import date
from itertools import pairwise

from arma_lab.data.choices import Choices
from arma_lab.data.errors import DataError
from arma_lab.data.rows import Row
from arma_lab.data.tables.across import HEAD, names_year, stacked
from arma_lab.data.text.cells import Kind, is_figure, is_year, kind, sample
from arma_lab.data.text.columns import Column
from arma_lab.data.text.words import part_of_year, role_of, squeezed

_MONTHS = {str(month) for month in range(1, 13)}
_READINGS = {"months": "They are the {}s of one series", "columns": "Each column is a series"}


def year_grid(rows: list[Row], separator: str, choices: Choices) -> list[Column] | None:
    """One row for each year, and one column for each month or quarter."""
    filled = [row for row in rows if row.cells]
    for index, header in enumerate(filled[:HEAD]):
        parts = _parts(header)
        body = filled[index + 1 :]
        unheaded = parts and min(parts) == 0 and "year" not in map(role_of, header.cells)
        if unheaded and any(names_year(row.at(0)) for row in body[:3]):
            parts = {i + 1: part for i, part in parts.items()}  # R prints no heading over years.
        beside = [i for i in range(len(header.cells) + 1) if parts and i not in parts]
        for column in (i for i in beside if i < min(parts) or role_of(header.at(i)) == "year"):
            cells = [row.at(column) for row in body[:10]]
            # Among other months, 2011-12 is no split year.
            monthly = any(kind(cell) is Kind.DATE and not names_year(cell) for cell in cells)
            if sum(map(is_year if monthly else names_year, cells)) >= min(2, len(body)) > 0:
                if _are_series(header, body, column, parts, choices):
                    return None
                return _unrolled(filled, body, column, parts, separator, choices)
    return _bare_grid(filled, separator, choices)


def _are_series(
    header: Row, body: list[Row], column: int, parts: dict[int, tuple[str, int]], choices: Choices
) -> bool:
    """“q1, q2, …” may be quintiles or questions, and “m1, m2, …” measures of money."""
    name = next(iter(parts.values()))[0]
    words = {squeezed(cell) for cell in header.cells[:40]}
    keys = [(row.at(column), *filter(_is_word, row.cells[: min(parts)])) for row in body[:30]]
    repeats = len(set(keys)) < 0.6 * len(keys)
    beyond = bool(words & {"q0", "q5", "t0", "t5", "k5", "v", "m0", "m14"})
    numbered = bool(words & {"q1", "t1", "k1", "m1"})
    if not (repeats or beyond or (numbered and len(parts) not in (4, 12))):
        return False
    answer = choices.settle(
        "grid",
        f"The names on line {header.line:,} look like {name}s.",
        {word: text.format(name) for word, text in _READINGS.items()},
        "columns" if beyond or (repeats and numbered) else "months" if repeats else None,
    )
    return answer == "columns"


def _is_word(cell: str) -> bool:
    return kind(cell) is Kind.TEXT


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
        start = int(numbers[0]) if count == 12 and numbers and numbers[0] in _MONTHS else 1
        counting = numbers == [str((start - 1 + i) % count + 1) for i in range(count)]
        counts_parts = counting and not is_figure(cells[0]) and not is_figure(header.at(count + 1))
        if counts_parts and (count == 12 or role_of(cells[0]) == "year"):
            return {i: (name, int(number)) for i, number in enumerate(numbers, 1)}
    return {}


def _bare_grid(rows: list[Row], separator: str, choices: Choices) -> list[Column] | None:
    full = [row for row in sample(rows) if len(row.cells) > 12 and is_figure(row.at(0))]
    tried = [row for row in sample(rows) if is_year(row.at(0))]
    widths = Counter(len(row.cells) - (not row.cells[-1]) for row in tried)
    if not widths or max(widths, key=lambda each: (widths[each], each)) not in (13, 14):
        return None
    # Row numbers pass through the years, but do not stay among them.
    if sum(not is_year(row.at(0)) and row.at(0).isdecimal() for row in (*full, rows[-1])) > 1:
        return None
    start = next(i for i, row in enumerate(rows) if is_year(row.at(0)) and len(row.cells) > 2)
    years = [int(row.at(0)[:4]) for row in rows[start:] if is_year(row.at(0))]
    above = rows[start - 1].cells if start else []
    named = sum(map(bool, above)) >= 12 and (separator != " " or len(above) in (13, 14))
    steps = [abs(b - a) for a, b in pairwise(years)]
    if (named and role_of(above[0])) or not steps or steps.count(1) < 0.6 * len(steps):
        return None
    likely = min(years) >= 1600 and max(years) <= date.today().year
    if named and not likely:
        return None
    answer = choices.settle(
        "grid",
        "Each line has what may be a year, and then twelve or thirteen numbers.",
        {word: text.format("month") for word, text in _READINGS.items()},
        "months" if likely and not named else None,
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
        if names_year(row.at(column))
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
    header = next((row for row in rows[:HEAD] if row.line not in used and _parts(row)), None)
    others = [row for row in rows if row.line not in used and row is not header]
    choices.skip(others, "outside the rows of years")
    labels = [i for i in range(min(parts)) if i != column]
    return stacked(
        [
            (
                (row.at(column), *part),
                row.at(i),
                row.line,
                ", ".join(row.at(j) for j in labels if kind(row.at(j)) is Kind.TEXT),
            )
            for row in body
            for i, part in parts.items()
        ],
        choices,
    )
