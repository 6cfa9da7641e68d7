"""Averages along a series."""

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats


def running_means(y: ArrayLike) -> Floats:
    """(y_1 + … + y_t)/t at each date t. In an ergodic process these settle on the mean.

    Parameters:
        y: A series, or one row for each of several.

    Example:
        >>> running_means([2, 4, 9])
        array([2., 3., 5.])
    """
    rows = np.atleast_1d(checks.real_array(y, "y"))
    return np.asarray(np.cumsum(rows, axis=-1) / np.arange(1, rows.shape[-1] + 1))


def moving_average(y: ArrayLike, k: int) -> Floats:
    """(y_t + … + y_{t−k+1})/k from date k on. `ARMA.averaged` gives its model.

    Parameters:
        y: The series. An average that takes in a missing value is NaN.
        k: How many values are averaged, up to the length of y.

    Example:
        >>> moving_average([2, 4, 8, 6], 2)
        array([3., 6., 7.])
    """
    values = checks.series(y, "y", allow_missing=True)
    if (k := checks.whole_number(k, "k", minimum=1)) > len(values):
        raise ValueError(f"k must be at most the length of y ({len(values)}), not {k}")
    return np.asarray(np.convolve(values, np.ones(k) / k, "valid"), dtype=float)
