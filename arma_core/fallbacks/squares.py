"""Nonlinear least squares within bounds."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numpy as np


def least_squares(
    misses: Callable[[Any], Any], start: Any, bounds: tuple[float, float], max_nfev: int, **_: Any
) -> Any:
    """Levenberg and Marquardt's method, with each step cut back to the bounds."""
    x, errors, damping, nudge = np.asarray(start, float), misses(start), 1e-3, 1e-7
    slopes = None
    for _round in range(max_nfev):
        if slopes is None:
            slopes = (
                np.array([misses(x + each) - errors for each in nudge * np.eye(len(x))]) / nudge
            )
        normal = slopes @ slopes.T
        step = np.linalg.lstsq(normal + damping * np.diag(normal.diagonal()), -slopes @ errors)[0]
        # Only part of the way to a bound, where the search could not turn back.
        tried = np.clip(x + step, x + 0.9 * (bounds[0] - x), x + 0.9 * (bounds[1] - x))
        after = misses(tried)
        if (gain := errors @ errors - after @ after) <= 0:
            damping *= 5
        else:
            x, errors, damping, slopes = tried, after, damping / 8, None
        if abs(gain) <= 1e-9 * (errors @ errors):
            break
    return SimpleNamespace(x=x, cost=errors @ errors / 2)
