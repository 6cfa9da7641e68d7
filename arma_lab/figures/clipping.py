"""What is drawn of a mark that runs off the scale."""

import math
from dataclasses import replace
from typing import TypeVar

import numpy as np

from arma_lab.figures.axes import Axis
from arma_lab.figures.marks import Band, Interval, Mark, Numbers, Point, Series

_Values = TypeVar("_Values", bound=Numbers | float)


def clipped(mark: Mark, y: Axis) -> Mark:
    """Values far off the scale come nearer, still out of sight, or Plotly would misdraw them."""
    if isinstance(mark, Series):
        if _lies_in(mark.y, y.ends):
            return mark
        kept = _cut(mark, *y.ends) if mark.cut else mark
        return replace(kept, y=_held(kept.y, mark.within or _reach(y)))
    if isinstance(mark, Band) and not (_lies_in(mark.low, y.ends) and _lies_in(mark.high, y.ends)):
        return replace(mark, low=_held(mark.low, _reach(y)), high=_held(mark.high, _reach(y)))
    if isinstance(mark, Point) and not mark.drawn_at:
        return replace(mark, y=_held(mark.y, _reach(y)))
    return mark


def _reach(y: Axis) -> Interval:
    if y.log:
        return 10.0 ** (y.low - 1), math.inf
    return y.low - 10 * y.span, y.high + 10 * y.span


def _lies_in(values: Numbers | float, ends: Interval) -> bool:
    if not isinstance(values, np.ndarray):
        return ends[0] <= values <= ends[1]
    if not values.size:
        return True
    # Several times quicker than min and max on a short array, and every frame has many.
    return bool(ends[0] <= values.item(values.argmin()) and values.item(values.argmax()) <= ends[1])


def _held(values: _Values, reach: Interval) -> _Values:
    return np.clip(values, *reach)  # type: ignore[return-value]


def _cut(mark: Series, low: float, high: float) -> Series:
    """The first value off the scale is kept, to lead the line over the edge."""
    off = (mark.y < low) | (mark.y > high)
    if off.ndim == 2:
        return replace(mark, y=np.where(off.cumsum(axis=1) - off > 0, np.nan, mark.y))
    count = off.argmax() + 1 if off.any() else len(off)
    return replace(mark, x=mark.x[:count], y=mark.y[:count])
