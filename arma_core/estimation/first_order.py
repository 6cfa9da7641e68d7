"""Estimation for the simplest models, quick enough to do for many models or samples at once."""

import math

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats
from arma_core.variation import require_variation


def ar1_least_squares(paths: ArrayLike) -> Floats:
    """The slope of y_t on y_{t−1} and a constant: an AR(1)'s conditional least-squares estimate.

    Parameters:
        paths: One series, or a row for each. They must have no gaps.

    Example:
        >>> float(ar1_least_squares([16, 8, 4, 2]))
        0.5
    """
    rows = np.asarray(paths, dtype=float)
    if rows.ndim not in (1, 2) or rows.shape[-1] < 3 or not np.isfinite(rows).all():
        raise ValueError("paths must be series of at least 3 values each, with no gaps")
    before, after = (x - x.mean(axis=-1, keepdims=True) for x in (rows[..., :-1], rows[..., 1:]))
    if not np.all(spread := np.vecdot(before, before)):
        raise ValueError("paths must vary before their last value")
    return np.asarray(np.vecdot(before, after) / spread)


def arma11_loglik(y: ArrayLike, phi: ArrayLike, theta: ArrayLike = 0.0) -> Floats:
    """The exact Gaussian log-likelihood of each ARMA(1,1), with the best μ and σ² for it.

    Parameters:
        y: The series. It must have no gaps.
        phi: Values of φ between −1 and 1.
        theta: Values of θ. They are broadcast against those of φ.

    Example:
        White noise of variance 1 scores −(1 + log 2π)/2 for each value.

        >>> round(float(arma11_loglik([1, -1, 1, -1], 0)), 4)
        -5.6758
    """
    values = checks.series(y, "y")
    require_variation(values)
    ar, ma = np.broadcast_arrays(np.asarray(phi, dtype=float), np.asarray(theta, dtype=float))
    if not (np.all(np.abs(ar) < 1) and np.isfinite(ma).all()):
        raise ValueError("phi must be between -1 and 1, and theta must be finite")
    # Plain floats are many times quicker than arrays of one number.
    a, m = (ar, ma) if ar.ndim else (ar.item(), ma.item())
    # The innovations algorithm, run on the series and on a constant, whose weight is the mean.
    variance, product = (1 + 2 * a * m + m * m) / (1 - a * a), 1.0
    ahead = level_ahead = squares = cross = level_squares = log_det = 0 * variance
    for t, value in enumerate((values - values.mean()).tolist()):
        error, level_error, gain = value - ahead, 1 - level_ahead, m / variance
        squares = squares + error * error / variance
        cross = cross + error * level_error / variance
        level_squares = level_squares + level_error * level_error / variance
        product = product * variance
        if t % 16 == 15:
            log_det, product = log_det + np.log(product), 1.0
        ahead, level_ahead = a * value + gain * error, a + gain * level_error
        variance = 1 + m * m - m * gain
    n = len(values)
    sigma2 = (squares - cross * cross / level_squares) / n
    return np.asarray(-(n * (1 + np.log(math.tau * sigma2)) + log_det + np.log(product)) / 2)
