"""Lone values that lie far from their neighbours, such as a typing error."""

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats

_FAR = 15
"""In median sizes of a change, which is about 10 standard deviations of a normal one."""
_WINDOW = 5


def extreme_places(y: ArrayLike) -> tuple[int, ...]:
    """The indexes of the values that are very far from their neighbours, the farthest first.

    A value counts if it is 15 typical changes away from the median of the five round it. If more
    than two do, and more than one in a hundred, they are taken for part of the series' nature, as a
    sharp season is, and none is given.

    Parameters:
        y: The series. NaN is a missing value.

    Example:
        >>> y = ARMA(phi=1).simulate(100)
        >>> y[40] += 50
        >>> extreme_places(y)
        (40,)
    """
    values = checks.series(y, "y", allow_missing=True)
    times = np.flatnonzero(~np.isnan(values))
    if len(times) < 2 * _WINDOW:
        return ()
    halves = values[times] / 2  # so that no change overflows
    typical = np.median(np.abs(np.diff(halves)))
    # A run that bends away at one end, as growth does, is no lone value.
    nearby = np.pad(np.abs(np.diff(halves)), (3, 3), "reflect")
    typical = np.maximum(typical, np.minimum(nearby[:-5], nearby[5:])) if typical else np.inf
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(halves, 2, "reflect"), _WINDOW)
    distances = np.abs(halves - np.median(windows, axis=1)) / typical
    far = np.argsort(-distances, kind="stable")[: np.count_nonzero(distances > _FAR)]
    return tuple(times[far].tolist()) if len(far) <= max(2, len(times) / 100) else ()


def without_extremes(values: Floats) -> Floats:
    """With a gap in place of each."""
    kept = values.copy()
    kept[list(extreme_places(values))] = np.nan
    return kept
