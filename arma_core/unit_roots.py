"""Two tests of whether a series needs a difference. Their null hypotheses are opposites."""

import math
from dataclasses import dataclass, field
from functools import cache
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats
from arma_core.digits import Summary
from arma_core.variation import constant_value, require_variation

_TERMS = {"c": 1, "ct": 2}
_FEWEST = 6
# MacKinnon (1994): the p-value is Φ of a polynomial in the statistic. For each trend: its least and
# greatest statistic, where the two polynomials meet, and their coefficients from the constant up.
_MACKINNON = {
    "c": (-18.83, 2.74, -1.61, (2.1659, 1.4412, 0.038269), (1.7339, 0.93202, -0.12745, -0.010368)),
    "ct": (-16.18, 0.7, -2.89, (3.2512, 1.6047, 0.049588), (2.5261, 0.61654, -0.37956, -0.060285)),
}
_LEVELS = (0.01, 0.05, 0.1)
# MacKinnon (2010): at each level, the critical value is a cubic in 1/T.
_ADF_LIMITS = {
    "c": (
        (-3.43035, -6.5393, -16.786, -79.433),
        (-2.86154, -2.8903, -4.234, -40.040),
        (-2.56677, -1.5384, -2.809, 0),
    ),
    "ct": (
        (-3.95877, -9.0531, -28.428, -134.155),
        (-3.41049, -4.3904, -9.036, -45.374),
        (-3.12705, -2.5856, -3.925, -22.380),
    ),
}
_KPSS_LIMITS = {"c": (0.739, 0.463, 0.347), "ct": (0.216, 0.146, 0.119)}
_STATIONARY = {"c": "is stationary round a level", "ct": "is stationary round a line"}
_UNIT_ROOT = {"c": "has a unit root", "ct": "has a unit root, with or without a drift"}
_FEW_ROWS = 30
_SQUARED_LENGTH_PER_LAG = 320
_ARCS, _NODES = 40, 64


@dataclass(frozen=True)
class UnitRootTest:
    """The result of `adf` or `kpss`. A small p-value is evidence against that test's null.

    Attributes:
        statistic: The test statistic.
        p_value: The chance of a statistic at least this extreme, if the null is true.
        lags: How many lags the test used.
        name: "ADF" or "KPSS".
        null: What the test assumes of the series.
        alternative: What a rejection points to.
        critical_values: The statistic at which the null is just rejected, for the levels 0.01, 0.05
            and 0.1. ADF rejects below it, and KPSS above.

    Example:
        >>> test = kpss(ARMA(phi=1).simulate(100))
        >>> test.lags, test.null, test.critical_values[0.05]
        (4, 'the series is stationary round a level', 0.463)
    """

    statistic: float
    p_value: float
    lags: int
    name: str = field(default="", compare=False)
    null: str = field(default="", compare=False)
    alternative: str = field(default="", compare=False)
    critical_values: dict[float, float] = field(default_factory=dict, compare=False)

    def summary(self) -> Summary:
        """The hypotheses, the result and what it means at the 5% level, as a string.

        Example:
            The distances from the mean are ∓1, so the running totals are −1, 0, −1, 0 …

            >>> kpss([1, 3] * 5, lags=0).summary()
            KPSS test with 0 lags
            null: the series is stationary round a level
            alternative: the series has a unit root
            statistic: 0.050
            critical values: 0.739 at 1%, 0.463 at 5%, 0.347 at 10%
            p-value: 0.876
            The null is not rejected at 5%. That does not prove it.
        """
        limits = (f"{limit:.3f} at {level:.0%}" for level, limit in self.critical_values.items())
        rejects, limit = self.p_value < 0.05, self.critical_values.get(0.05)
        verdict = (
            "The null is rejected at 5%."
            if rejects
            else "The null is not rejected at 5%. That does not prove it."
        )
        # The p-value is for a long sample, and ADF's limit for this one.
        if limit and rejects != (self.statistic / limit > 1):
            verdict = "At 5% the result is on the edge, so it is weak evidence against the null."
        lines = [
            f"{self.name} test with {self.lags} lag{'s' * (self.lags != 1)}",
            f"null: {self.null}",
            f"alternative: {self.alternative}",
            f"statistic: {self.statistic:.3f}",
            f"critical values: {', '.join(limits)}",
            f"p-value: {'below 0.001' if self.p_value < 0.001 else f'{self.p_value:.3f}'}",
        ]
        return Summary("\n".join([*lines, verdict]))


def adf(y: ArrayLike, lags: int | None = None, trend: str = "c") -> UnitRootTest:
    """The augmented Dickey–Fuller test, whose null hypothesis is that y has a unit root.

    The statistic is the t ratio of b in Δy_t = a + b·y_{t−1} + Σ g_i Δy_{t−i} + error. Its p-value
    is from MacKinnon (1994), corrected for the length if the regression has fewer than 30 rows. A
    large one does not prove a unit root, since the test has low power.

    Parameters:
        y: The series. A row of the regression that needs a missing value is left out.
        lags: How many earlier changes to include. By default AIC chooses, up to 12(n/100)^¼, and
            up to n²/320, since many lags make a short random walk look stationary.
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
    limits = np.polynomial.polynomial.polyval(1 / len(rows), np.transpose(_ADF_LIMITS[trend]))
    as_if_long = statistic
    if len(rows) < _FEW_ROWS:
        as_if_long *= np.interp(statistic, limits, np.array(_ADF_LIMITS[trend])[:, 0] / limits)
    return UnitRootTest(
        statistic,
        _dickey_fuller_p(as_if_long, trend),
        lags,
        "ADF",
        f"the series {_UNIT_ROOT[trend]}",
        f"the series {_STATIONARY[trend]}",
        dict(zip(_LEVELS, limits.tolist(), strict=True)),
    )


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
    return UnitRootTest(
        statistic,
        _kpss_p(statistic, trend),
        lags,
        "KPSS",
        f"the series {_STATIONARY[trend]}",
        f"the series {_UNIT_ROOT[trend]}",
        dict(zip(_LEVELS, _KPSS_LIMITS[trend], strict=True)),
    )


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
    most = min(most, n * n // _SQUARED_LENGTH_PER_LAG)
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
