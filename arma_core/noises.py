"""Uncorrelated series that are not Gaussian, or not independent."""

import math

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats
from arma_core.randomness import Stream, generator, unit_shocks
from arma_core.routines import ndtr, stdtrit

KINDS = ("gaussian", "heavy", "arch", "alternating", "cauchy")
HEAVY_TAIL_DF = 5

_BURN_IN = 60


def noise(
    kind: str, n: int, seed: int = 0, *, paths: int | None = None, alpha: float = 0.5
) -> Floats:
    """Noise at dates 1…n. Each kind reshapes the same Gaussian draws z_t.

    - "gaussian": z_t.
    - "heavy": independent Student t values with 5 degrees of freedom, rescaled.
    - "arch": z_t·√(1 − α + α·y²_{t−1}), whose squares have the ACF α^k if 3α² < 1.
    - "alternating": z_t at odd dates and ±1 at even ones. Weakly stationary, but not strictly.
    - "cauchy": independent, so strictly stationary, but with no mean or variance.

    All but the last are white noise with variance 1.

    Parameters:
        kind: One of the names above.
        n: How many dates.
        seed: A whole number from 0 up. The same seed gives the same z_t.
        paths: If given, the result has this many rows, each an independent path.
        alpha: α of the ARCH series, from 0 up to but not including 1.

    Example:
        >>> abs(noise("alternating", 6)[1::2])
        array([1., 1., 1.])
    """
    if not isinstance(kind, str) or kind not in KINDS:
        raise ValueError(f"kind must be one of {', '.join(KINDS)}, not {kind!r}")
    alpha = _checked(alpha)
    z = unit_shocks(n, seed, paths)
    if kind == "heavy":
        return _student(z, HEAVY_TAIL_DF) * math.sqrt(1 - 2 / HEAVY_TAIL_DF)
    if kind == "cauchy":
        return np.asarray(np.sign(z) / np.tan(math.pi * ndtr(-np.abs(z))))
    if kind == "arch":
        return _arch(z, alpha, generator(seed, Stream.PAST))
    if kind == "alternating":
        z[..., 1::2] = np.sign(z[..., 1::2])
    return z


def arch_variance(previous: ArrayLike, alpha: float) -> Floats:
    """Var(y_t | y_{t−1}) = 1 − α + α·y²_{t−1} in the ARCH series of `noise`.

    Parameters:
        previous: One value of y_{t−1}, or several.
        alpha: α, from 0 up to but not including 1.

    Example:
        >>> arch_variance([0, 1, 3], alpha=0.5)
        array([0.5, 1. , 5. ])
    """
    alpha = _checked(alpha)
    return np.asarray(1 - alpha + alpha * checks.real_array(previous, "previous") ** 2)


def arch_squares_acf(alpha: float, n: int) -> Floats | None:
    """α^k at lags 0…n: the ACF of the squares of the ARCH series of `noise`.

    It is None unless 3α² < 1, since the squares then have infinite variance.

    Parameters:
        alpha: α, from 0 up to but not including 1.
        n: The last lag.

    Example:
        >>> arch_squares_acf(0.5, 2), arch_squares_acf(0.6, 2)
        (array([1.  , 0.5 , 0.25]), None)
    """
    alpha, lags = _checked(alpha), np.arange(checks.whole_number(n, "n") + 1)
    return np.asarray(alpha**lags) if 3 * alpha**2 < 1 else None


def _checked(alpha: float) -> float:
    if not 0 <= (number := checks.real_number(alpha, "alpha")) < 1:
        raise ValueError(f"alpha must be at least 0 and below 1, not {alpha!r}")
    return number


def _student(z: Floats, df: int) -> Floats:
    return np.asarray(-np.sign(z) * stdtrit(df, ndtr(-np.abs(z))))


def _arch(z: Floats, alpha: float, past: np.random.Generator) -> Floats:
    draws = np.concatenate([past.standard_normal((_BURN_IN, *z.shape[:-1])), z.T])
    previous = 1.0
    for t, draw in enumerate(draws):
        draws[t] = previous = draw * (1 - alpha + alpha * previous * previous) ** 0.5
    return draws[_BURN_IN:].T
