"""Regressions of y_t on 1, 2, … lags, from sample autocorrelations that gaps may have spoilt."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from arma_core.checks import Floats

_ROUNDING = 1e-9


class Regression(NamedTuple):
    slopes: Floats
    unexplained: float
    """The share of the variance that it leaves."""

    @property
    def partial(self) -> float:
        return float(self.slopes[-1])


def regressions(acf: Floats) -> Iterator[Regression]:
    """Levinson's recursion, which ends at the first correlation that no series could have.

    A NaN takes the value that the earlier lags predict, so its partial autocorrelation is 0.
    """
    r, slopes, unexplained = acf.copy(), np.zeros(0), 1.0
    for lag in range(1, len(r)):
        predicted = float(slopes @ r[lag - 1 : 0 : -1])
        if math.isnan(r[lag]):
            r[lag] = predicted
        surprise = r.item(lag) - predicted
        if not unexplained or abs(surprise) > unexplained * (1 + _ROUNDING):
            return
        partial = max(-1.0, min(1.0, surprise / unexplained))
        slopes = np.append(slopes - partial * slopes[::-1], partial)
        unexplained *= 1 - partial**2
        yield Regression(slopes, unexplained)
