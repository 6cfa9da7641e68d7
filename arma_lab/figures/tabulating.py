"""The true values behind a figure, as a table."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from arma_lab.figures import Figure
from arma_lab.figures.circle import RootPlot, Roots
from arma_lab.figures.marks import (
    Band,
    Guide,
    Histogram,
    Labels,
    Level,
    Limits,
    Mark,
    Numbers,
    Observed,
    Paths,
    Point,
    Series,
    Stretch,
    Upright,
)
from arma_lab.figures.plot import Plot

Rows = list[list[Any]]

_LEADING = ("theory", "y", "ψ")
"""Headings that come straight after the places, wherever their marks lie in the drawing."""


@dataclass(frozen=True)
class _Column:
    """Values y at places x. With no x, one value that holds everywhere."""

    heading: str
    x: Numbers | None
    y: Numbers | float
    is_limit: bool = False

    @property
    def rank(self) -> int:
        return 2 if self.is_limit or self.x is None else 0 if self.heading in _LEADING else 1


def tabulated(figure: Figure, subject: str = "value") -> Rows:
    """The headings, then a row for each place or root. None stands for no value.

    `subject` heads the values of a mark that neither has a name nor gets one from its axes.
    """
    if isinstance(figure, RootPlot):
        return [["kind", "real", "imaginary", "modulus", "multiplicity"], *_roots(figure)]
    columns = [column for mark in figure.marks for column in _columns(mark)]
    columns = sorted((c for c in columns if c.x is None or len(c.x)), key=lambda c: c.rank)
    unnamed = "y" if figure.x.is_time else figure.y.title or subject
    headings = _distinct([column.heading or unnamed for column in columns])
    header, rows = [figure.x.column or figure.x.title or "value", *headings], _joined(columns)
    if dates := _dates(figure):
        return [["date", *header], *([dates.get(row[0]), *row] for row in rows)]
    return [header, *rows]


def _roots(figure: RootPlot) -> Iterator[list[Any]]:
    """Roots or inverse roots, as the plot shows them, however far off they lie."""
    models = [mark for mark in figure.marks if isinstance(mark, Roots)]
    for mark in sorted(models, key=lambda mark: mark.is_pinned):
        for family, factors in (("AR", mark.ar), ("MA", mark.ma)):
            kind = f"{'pinned ' * mark.is_pinned}{family}{' inverse' * figure.plane.inverse}"
            for factor in factors:
                for z in figure.plane.points(factor):
                    yield [kind, z.real, z.imag, abs(z), factor.multiplicity]


def _columns(mark: Mark) -> list[_Column]:
    match mark:
        case Series(column=None) | Band(column=None) | Level(column=None) | Point(column=None):
            return []
        case Guide(name="") | Level(name="") | Upright(name="") | Stretch() | Labels():
            return []  # they only help the eye
        case Paths():
            stem = mark.column or mark.name
            return [_Column(f"{stem} {k}", mark.x, row) for k, row in enumerate(mark.y, start=1)]
        case Limits():
            return _limits(mark, mark.y.min(axis=0), mark.y.max(axis=0))
        case Band():
            return _limits(mark, mark.low, mark.high)
        case Series():
            return [_Column(mark.column or mark.name, mark.x, mark.y)]
        case Point():
            return [_Column(mark.column or mark.name, np.array([mark.x]), mark.y)]
        case Level():
            heading = mark.column or mark.name
            return [] if mark.value is None else [_Column(heading, None, mark.value)]
        case Upright():
            return [_Column(mark.name, None, mark.x)]
        case Histogram():
            centres = (mark.edges[:-1] + mark.edges[1:]) / 2
            return [_Column(f"{mark.name} density".strip(), centres, mark.density)]
    raise TypeError(f"There is no way to tabulate {type(mark).__name__}.")


def _limits(mark: Band | Limits, low: Numbers | float, high: Numbers | float) -> list[_Column]:
    stem = mark.column or mark.name or "band"
    sides = (("lower", low), ("upper", high))
    return [_Column(f"{stem} {side}", mark.x, values, is_limit=True) for side, values in sides]


def _distinct(headings: Sequence[str]) -> Iterator[str]:
    seen: Counter[str] = Counter()
    for heading in headings:
        seen[heading] += 1
        yield heading if seen[heading] == 1 else f"{heading} {seen[heading]}"


def _joined(columns: Sequence[_Column]) -> Rows:
    """A row for each x. An x that comes twice in a column, as in a scatter, gets two rows."""
    rows: dict[tuple[float, int], list[Any]] = {}
    constants = [column.y if column.x is None else None for column in columns]
    for index, column in enumerate(columns):
        if column.x is not None:
            seen: Counter[float] = Counter()
            values = np.broadcast_to(column.y, column.x.shape).tolist()
            for x, y in zip(column.x.tolist(), values, strict=True):
                seen[x] += 1
                row = rows.setdefault((x, seen[x]), list(constants))
                row[index] = y if math.isfinite(y) else None
    return [[x, *values] for (x, _), values in sorted(rows.items())]


def _dates(plot: Plot) -> dict[float, str]:
    """The date of each observed place, unless all of them only repeat the place."""
    dates = {
        x: date
        for mark in plot.marks
        if isinstance(mark, Observed)
        for x, date in zip(mark.x.tolist(), mark.dates, strict=True)
    }
    return dates if any(date != repr(x).removesuffix(".0") for x, date in dates.items()) else {}
