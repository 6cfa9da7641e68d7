"""Uncorrelated series that are not Gaussian, or not independent."""

import math

import numpy as np
from scipy.special import ndtr, stdtrit

from arma_core import checks
from arma_core.checks import Floats
from arma_core.randomness import Stream, generator, unit_shocks

KINDS = ("gaussian", "heavy", "arch", "alternating", "cauchy")
HEAVY_TAIL_DF = 5

_BURN_IN = 60


def noise(
    kind: str, n: int, seed: int = 0, *, paths: int | None = None, alpha: float = 0.5
) -> Floats:
    """Dates 1…n. Each kind reshapes the same Gaussian draws z_t.

    - "gaussian": z_t.
    - "heavy": independent Student t values with 5 degrees of freedom.
    - "arch": z_t·√(1 − α + α·y²_{t−1}), whose squares have the ACF α^k if 3α² < 1.
    - "alternating": z_t at odd dates and ±1 at even ones. Weakly stationary, but not strictly.
    - "cauchy": independent, so strictly stationary, but with no mean or variance.

    All but the last are white noise with variance 1.
    """
    if not isinstance(kind, str) or kind not in KINDS:
        raise ValueError(f"kind must be one of {', '.join(KINDS)}, not {kind!r}")
    if not 0 <= checks.real_number(alpha, "alpha") < 1:
        raise ValueError(f"alpha must be at least 0 and below 1, not {alpha!r}")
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


def _student(z: Floats, df: int) -> Floats:
    return np.asarray(-np.sign(z) * stdtrit(df, ndtr(-np.abs(z))))


def _arch(z: Floats, alpha: float, past: np.random.Generator) -> Floats:
    draws = np.concatenate([past.standard_normal((_BURN_IN, *z.shape[:-1])), z.T])
    previous = 1.0
    for t, draw in enumerate(draws):
        draws[t] = previous = draw * (1 - alpha + alpha * previous * previous) ** 0.5
    return draws[_BURN_IN:].T
