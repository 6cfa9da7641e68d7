"""The χ² curve that Ljung–Box's Q is read against."""

import math
from functools import cache

import numpy as np

from arma_core import Floats, LjungBox
from arma_lab.formulas.numbers import LEVEL


def density(x: Floats, df: int) -> Floats:
    """For two degrees of freedom or more, since with one it is infinite at 0."""
    half = df / 2
    return np.asarray(x ** (half - 1) * np.exp(-x / 2) / (2**half * math.gamma(half)))


@cache
def limit(df: int) -> float:
    """The Q at which the p-value falls to the level of our tests, by halving."""
    low, high = 0.0, 10.0 + 2 * df
    while high - low > 1e-9:
        middle = (low + high) / 2
        low, high = (middle, high) if LjungBox(middle, df).p_value > LEVEL else (low, middle)
    return high
