"""Telling a series that varies from one that is constant but for rounding.

The size of the variation cannot decide it. The differences of 1000 + 0.1t stray from 0.1 in the
twelfth digit, and so does a real series at a level of 10¹². But rounding takes only a few different
values, a few steps of a binary grid apart, and nobody would have written them down.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats
from arma_core.differencing import difference

_GRID_STEPS = 8
_CLOSE_ON_A_GRID = 1e-2
_CLOSE_OFF_A_GRID = 1e-11
_TINY = 1e-7
_WRITTEN_DIGITS = 14
_SPREADSHEET_ROUNDING = 1e-14  # a spreadsheet keeps 15 digits


def constant_value(y: ArrayLike, lags: Sequence[int] = (), *, log: bool = False) -> float | None:
    """The one value that y takes but for rounding, or None if it varies.

    It judges by the pattern of the last digits, so a real series at a level of 10¹², or of the size
    10⁻²⁰, counts as varying. To judge logs or differences, pass the original values: they show how
    much rounding to expect.

    Parameters:
        y: The series. NaN is a missing value.
        lags: The differences to take first, as for `difference`.
        log: Whether to take logs before that.

    Example:
        >>> y = 0.1 * np.arange(100)
        >>> constant_value(y), constant_value(y, lags=(1,))
        (None, 0.1)
    """
    values = checks.series(y, "y", allow_missing=True)
    if log and (values <= 0).any():
        raise ValueError("y must be above 0 to take logs")
    levels = np.log(values) if log else values
    changes = difference(levels, lags)
    if not len(seen := changes[~np.isnan(changes)]):
        raise ValueError("y needs at least 1 observed value")
    low, high = float(seen.min()), float(seen.max())
    rounding = 0.0
    if len(lags) and (log or not _are_whole(values[~np.isnan(values)])):
        # A relative error in a value is an absolute one in its log.
        rounding = _SPREADSHEET_ROUNDING * len(lags) * max(np.nanmax(np.abs(levels)), float(log))
    if high - low <= rounding or _looks_like_rounding(seen, low, high):
        return _roundest(low, high)
    return None


def require_variation(seen: Floats, subject: str = "y has") -> None:
    if (value := constant_value(seen)) is not None:
        aside = "" if seen.min() == seen.max() else ", apart from rounding"
        raise ValueError(f"{subject} no variation: every value is {value:g}{aside}")


def _looks_like_rounding(seen: Floats, low: float, high: float) -> bool:
    spread, size = high - low, max(-low, high)
    # A second difference has no level left to compare its rounding with.
    close = spread <= _CLOSE_ON_A_GRID * size or (low <= 0 <= high and spread < _TINY)
    if not close:
        return False
    distinct = np.unique(seen)
    # Each doubling of the values that were subtracted brings a coarser grid, and a few new errors.
    if len(distinct) > 4 * math.log2(len(seen)) or _are_written(distinct):
        return False
    if spread <= _GRID_STEPS * min(_grid(low), _grid(high)):
        return True
    # A change of units, as to per cent, hides the grid.
    return spread <= min(_CLOSE_OFF_A_GRID * size, _TINY) and len(distinct) < len(seen)


def _grid(value: float) -> float:
    """The largest power of 2 of which the value is a whole multiple."""
    top, bottom = value.as_integer_ratio()
    return (top & -top) / bottom if top else math.inf


def _are_whole(values: Floats) -> bool:
    return bool(np.all((np.abs(values) < 2**53) & (values == np.rint(values))))


def _are_written(values: Floats) -> bool:
    """Whether they are counts or short decimals, as data are and rounding errors are not."""
    return _are_whole(values) or all(float(f"{v:.{_WRITTEN_DIGITS}g}") == v for v in values)


def _roundest(low: float, high: float) -> float:
    """The shortest decimal that is within rounding of both."""
    spread = high - low
    tries = (0.0, *(float(f"{low:.{digits}g}") for digits in range(1, 18)))
    return next(value for value in tries if low - spread <= value <= high + spread)
