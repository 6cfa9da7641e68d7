"""Lengths of time such as 1:16:49, which are values and not times of day."""

import re

from arma_lab.data.text.cells import Kind, kind, sample
from arma_lab.data.text.columns import Column

_DURATION = re.compile(
    r"(?:(\d{1,4}) days?,? )?(?:(\d{1,3}):)?(\d{1,3}):([0-5]\d)(?:[.,](\d+))?", re.ASCII
)


def is_duration(cell: str) -> bool:
    return _DURATION.fullmatch(cell) is not None


def holds_durations(column: Column) -> bool:
    cells = [cell for cell in sample(column.cells) if kind(cell) is not Kind.MISSING]
    return len(set(cells)) > 1 and 2 * sum(map(is_duration, cells)) > len(cells)


def as_numbers(column: Column) -> Column:
    """In the unit of their last part, which is right whether 1:30 is in hours or in minutes."""
    return Column(column.name, list(map(_number, column.cells)), column.lines)


def durations_note(column: Column) -> str:
    cells = list(filter(is_duration, column.cells))
    sure = any(cell.count(":") == 2 or not cell[-3:].startswith(":") for cell in cells)
    unit = "seconds" if sure else "the unit of their last part"
    forms = {cell.count(":"): cell for cell in reversed(cells)}
    examples = ", and ".join(f"“{cell}” is {_number(cell)}" for cell in sorted(forms.values()))
    return f"The values are durations, in {unit}: {examples}."


def _number(cell: str) -> str:
    if not (match := _DURATION.fullmatch(cell)):
        return cell
    days, hours, minutes, seconds = (int(part or 0) for part in match.groups()[:4])
    whole = ((days * 24 + hours) * 60 + minutes) * 60 + seconds
    # A fourth decimal keeps 61.234 from looking like a thousands mark.
    return f"{whole}.{match[5]}{'0' * (len(match[5]) == 3)}" if match[5] else str(whole)
