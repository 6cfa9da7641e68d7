"""Two tests of whether a series needs a difference. Their null hypotheses are opposites."""

import math
from dataclasses import dataclass
from functools import cache
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats
from arma_core.variation import constant_value, require_variation

_TERMS = {"c": 1, "ct": 2}
_FEWEST = 6
# MacKinnon (1994): the p-value is Φ of a polynomial in the statistic. For each trend: its least and
# greatest statistic, where the two polynomials meet, and their coefficients from the constant up.
_MACKINNON = {
    "c": (-18.83, 2.74, -1.61, (2.1659, 1.4412, 0.038269), (1.7339, 0.93202, -0.12745, -0.010368)),
    "ct": (-16.18, 0.7, -2.89, (3.2512, 1.6047, 0.049588), (2.5261, 0.61654, -0.37956, -0.060285)),
}
_ARCS, _NODES = 40, 64


@dataclass(frozen=True)
class UnitRootTest:
    """The result of `adf` or `kpss`. A small p-value is evidence against that test's null.

    Attributes:
        statistic: The test statistic.
        p_value: From its distribution in a long sample.
        lags: How many lags the test used.

    Example:
        >>> kpss(ARMA(phi=1).simulate(100)).lags
        4
    """

    statistic: float
    p_value: float
    lags: int


def adf(y: ArrayLike, lags: int | None = None, trend: str = "c") -> UnitRootTest:
    """The augmented Dickey–Fuller test, whose null hypothesis is that y has a unit root.

    The statistic is the t ratio of b in Δy_t = a + b·y_{t−1} + Σ g_i Δy_{t−i} + error. Its p-value
    is from MacKinnon (1994). A large one does not prove a unit root, since the test has low power.

    Parameters:
        y: The series. A row of the regression that needs a missing value is left out.
        lags: How many earlier changes to include. By default AIC chooses, up to 12(n/100)^¼.
        trend: "c" for a constant, or "ct" for a constant and a straight line.

    Example:
        >>> [adf(ARMA(phi=phi).simulate(300, seed=1)).p_value < 0.05 for phi in (0.5, 1)]
        [True, False]
    """
    values, terms = _prepared(y, trend), _TERMS[trend]
    if lags is None:
        lags = _lags_by_aic(values, terms)
    lags = checks.whole_number(lags, "lags")
    rows = _regression_rows(values, lags, terms)
    if len(rows) < rows.shape[1] + 1:
        raise ValueError(f"y has too few values, or too many gaps, for a test with lags={lags}")
    # With the level last, the triangular factor holds its t ratio.
    triangle = _triangle(np.c_[rows[:, 1:-1], rows[:, 0], rows[:, -1]])
    if np.abs(triangle.diagonal()).min() < 1e-9 * np.abs(triangle.diagonal()).max():
        raise ValueError("y follows its own past exactly, so there is no error to test against")
    spread = abs(triangle[-1, -1]) / math.sqrt(len(rows) - rows.shape[1] + 1)
    statistic = float(triangle[-2, -1] * np.sign(triangle[-2, -2]) / spread)
    return UnitRootTest(statistic, _dickey_fuller_p(statistic, trend), lags)


def kpss(y: ArrayLike, lags: int | None = None, trend: str = "c") -> UnitRootTest:
    """The KPSS test, whose null hypothesis is that y is stationary round a level or a line.

    The statistic is ΣS_t²/(n²v), where S_t is the running total of the distances from the level or
    line, and v is their long-run variance with Bartlett's weights. The p-value is from the limiting
    distribution itself, so it is not confined to 0.01…0.1 as in packages that use a table.

    Parameters:
        y: The series. Missing values are left out, and the rest are closed up.
        lags: How many autocovariances enter v. The default is the whole part of 4(n/100)^¼.
        trend: "c" for a level, or "ct" for a straight line.

    Example:
        >>> [kpss(ARMA(phi=phi).simulate(300, seed=1)).p_value < 0.05 for phi in (0, 1)]
        [False, True]
    """
    values = _prepared(y, trend)
    times = np.flatnonzero(~np.isnan(values))
    n, seen = len(times), values[times]
    lags = checks.whole_number(int(4 * (n / 100) ** 0.25) if lags is None else lags, "lags")
    if lags >= n:
        raise ValueError(f"lags must be below the number of observed values ({n}), not {lags}")
    line = np.vander(times / times[-1], _TERMS[trend])
    errors = seen - line @ np.linalg.lstsq(line, seen)[0]
    # Bartlett's weights are what the squares of moving sums add up to.
    long_run = np.sum(np.convolve(errors, np.ones(lags + 1)) ** 2) / (n * (lags + 1))
    statistic = float(np.sum(errors.cumsum() ** 2) / (n**2 * long_run))
    return UnitRootTest(statistic, _kpss_p(statistic, trend), lags)


def dickey_fuller_statistics(paths: ArrayLike) -> Floats:
    """The statistic of `adf` with no lags and a constant, for many paths at once.

    Parameters:
        paths: One path to a row, with at least 4 values each and none missing.

    Example:
        One random walk in twenty falls below −2.89, where a t ratio would fall below −1.66.

        >>> statistics = dickey_fuller_statistics(ARMA(phi=1).simulate(100, paths=4000))
        >>> round(float(np.mean(statistics < -2.89)), 2)
        0.05
    """
    rows = np.atleast_2d(checks.real_array(paths, "paths"))
    if rows.shape[1] < 4:
        raise ValueError(f"paths must have at least 4 values each, not {rows.shape[1]}")
    level, change = (
        each - each.mean(axis=1, keepdims=True) for each in (rows[:, :-1], np.diff(rows))
    )
    r = np.vecdot(level, change) / np.sqrt(np.vecdot(level, level) * np.vecdot(change, change))
    return np.asarray(r * np.sqrt((rows.shape[1] - 3) / (1 - r**2)))


def _prepared(y: ArrayLike, trend: str) -> Floats:
    if not isinstance(trend, str) or trend not in _TERMS:
        raise ValueError(f"trend must be 'c' or 'ct', not {trend!r}")
    values = checks.series(y, "y", allow_missing=True)
    seen = values[~np.isnan(values)]
    if len(seen) < _FEWEST:
        raise ValueError(f"y has too few values: a test needs {_FEWEST}, and it has {len(seen)}")
    require_variation(seen)
    if trend == "ct" and len(seen) == len(values) and constant_value(values, (1,)) is not None:
        raise ValueError("y has no variation round its trend: it is a straight line")
    return np.asarray((values - seen[0]) / np.abs(seen - seen[0]).max())


def _regression_rows(values: Floats, lags: int, terms: int) -> Floats:
    """The level, the trend's terms, the earlier changes from the newest, and then the change."""
    if len(values) < lags + 2:
        return np.zeros((0, lags + terms + 2))
    changes = np.lib.stride_tricks.sliding_window_view(np.diff(values), lags + 1)[:, ::-1]
    trend = np.vander(np.linspace(0, 1, len(changes)), terms)
    rows = np.c_[values[lags:-1], trend, changes[:, 1:], changes[:, 0]]
    return np.asarray(rows[~np.isnan(rows).any(axis=1)])


def _lags_by_aic(values: Floats, terms: int) -> int:
    """All are compared on the same rows. Gaps lower the most lags, so that enough rows are left."""
    n = int(np.count_nonzero(~np.isnan(values)))
    most = max(min(math.ceil(12 * (n / 100) ** 0.25), n // 2 - terms - 1), 0)
    fewest = len(_regression_rows(values, 0, terms)) / 2
    while most and len(_regression_rows(values, most, terms)) < max(fewest, most + terms + 3):
        most -= 1
    if not most:
        return 0
    rows = _regression_rows(values, most, terms)
    left = np.cumsum(_triangle(rows)[::-1, -1] ** 2)[::-1][terms + 1 :]
    return int(np.argmin(len(rows) * np.log(left + 1e-300) + 2 * np.arange(most + 1)))


def _triangle(rows: Floats) -> Floats:
    return np.asarray(np.linalg.qr(rows, mode="r"))


def _dickey_fuller_p(statistic: float, trend: str) -> float:
    least, greatest, meeting, low, high = _MACKINNON[trend]
    if not least <= statistic <= greatest:
        return float(statistic > greatest)
    z = float(np.polynomial.polynomial.polyval(statistic, low if statistic <= meeting else high))
    return math.erfc(-z / math.sqrt(2)) / 2 if z < -5 else NormalDist().cdf(z)


def _kpss_p(statistic: float, trend: str) -> float:
    """Smirnov's formula for a weighted sum of squared normals: one integral for each arc."""
    places, weights = _arcs(trend)
    total = np.sum(weights * np.exp(-np.minimum(statistic * places / 2, 700)))
    return float(np.clip(total, 0, 1)) if statistic > 0.004 else 1.0


@cache
def _arcs(trend: str) -> tuple[Floats, Floats]:
    """Chebyshev's nodes between each two zeros of the limit's determinant, with their weights."""
    k = np.arange(1, _ARCS + 1)[:, None]
    low, high = (2 * k - 1) * np.pi, 2 * k * np.pi
    if trend == "ct":
        x = (k + 0.5) * np.pi
        for _ in range(12):  # tan x = x
            x = k * np.pi + np.arctan(x)
        low, high = 2 * k * np.pi, 2 * x
    root = (low + high + (high - low) * np.cos(np.pi * (np.arange(_NODES) + 0.5) / _NODES)) / 2
    determinant = np.sin(root) / root
    if trend == "ct":
        determinant = 12 * (2 - root * np.sin(root) - 2 * np.cos(root)) / root**4
    weights = 2 / (_NODES * root) * np.sqrt((root - low) * (high - root) / -determinant)
    return root**2, -((-1.0) ** k) * weights
