"""Forecasts from the Kalman filter. This module knows a model only by its numbers."""

import math
from dataclasses import dataclass, field
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks, filters, kalman
from arma_core.checks import Floats
from arma_core.randomness import Stream, generator
from arma_core.routines import lfiltic

METHODS = ("exact", "approximate")


@dataclass(frozen=True, eq=False)
class Forecast:
    """The predictions of y_{T+1}…y_{T+h} from y_1…y_T, as `ARMA.forecast` gives them.

    From a long past, the error at step h has the variance σ²(ψ_0² + … + ψ_{h−1}²). From a short
    one, the exact method adds what is still unknown about the past shocks.

    Attributes:
        mean: The forecasts for steps 1…h.
        se: The standard deviation of the error in each.
        shocks: The one-step errors: each value of the series minus its forecast from the earlier
            ones. NaN where a value is missing or taken as given.
        shock_se: The standard deviation that the method claims for each of `shocks`.

    Example:
        An AR(1) has ψ_j = φ^j, so the variances are 1, 1 + 1/4 and 1 + 1/4 + 1/16.

        >>> ahead = ARMA(phi=0.5).forecast([2, 8], 3)
        >>> ahead.mean, ahead.se**2
        (array([4., 2., 1.]), array([1.    , 1.25  , 1.3125]))
    """

    mean: Floats
    se: Floats
    shocks: Floats
    shock_se: Floats
    _coming: Floats = field(repr=False)
    """σψ_0…σψ_{h−1}."""
    _unknown_past: Floats = field(repr=False)
    """One row for each independent standard normal: what it adds to steps 1…h."""

    def interval(self, level: float = 0.95) -> tuple[Floats, Floats]:
        """The lower and the upper limits, mean ± z·se, for each step. They assume Gaussian shocks.

        Parameters:
            level: The chance that one value falls between its limits. At 0.95, z is 1.96.

        Example:
            >>> low, high = ARMA(c=10).forecast([9], 1).interval()
            >>> low.round(2), high.round(2)
            (array([8.04]), array([11.96]))
        """
        half_width = -NormalDist().inv_cdf((1 - checks.level(level)) / 2) * self.se
        return self.mean - half_width, self.mean + half_width

    def futures(self, paths: int, seed: int = 0) -> Floats:
        """Ways that the series could go on: draws of y_{T+1}…y_{T+h} given the past, one to a row.

        Parameters:
            paths: How many to draw.
            seed: A whole number from 0 up. The same seed gives the same futures.

        Example:
            Many futures average out to the forecast, φ^h y_T.

            >>> ARMA(phi=0.5).forecast([8], 3).futures(20_000).mean(axis=0).round(1)
            array([4., 2., 1.])
        """
        paths = checks.whole_number(paths, "paths", minimum=1)
        shocks = generator(seed, Stream.FUTURE).standard_normal((len(self.mean), paths)).T
        past = generator(seed, Stream.PAST).standard_normal((len(self._unknown_past), paths)).T
        coming = filters.from_rest([1.0], self._coming, shocks)
        return self.mean + coming + past @ self._unknown_past


@dataclass(frozen=True)
class Predictor:
    """A model ready for the filter, with φ(z) split as difference(z)·stationary_ar(z)."""

    difference: tuple[float, ...]
    stationary_ar: tuple[float, ...]
    mean: float
    """That of difference(L) y."""
    sigma2: float
    ar: Floats
    """All of φ(z). It and `ma` are padded to one more than the size of the state."""
    ma: Floats
    loadings: Floats
    """What the shocks before the first date add to the state."""

    def forecast(self, y: ArrayLike, h: int) -> Forecast:
        values = checks.series(y, "y", allow_missing=True)
        h = checks.whole_number(h, "h", minimum=1)
        skipped = self.first_usable(values)
        trend = self.trend(len(values) - skipped + h)
        sigma = math.sqrt(self.sigma2)
        with np.errstate(over="ignore", invalid="ignore"):
            errors, variances, end = self.run((values[skipped:] - trend[:-h])[None])
            mean = trend[-h:] + kalman.free_run(self.ar, end.mean, h)[0]
            unknown_past = sigma * kalman.free_run(self.ar, end.loadings, h)
            coming = sigma * filters.power_series(self.ma, self.ar, h - 1)
            se = np.sqrt(np.cumsum(coming**2) + np.sum(unknown_past**2, axis=0))
        given = np.full(len(values) - len(variances), np.nan)
        shocks, shock_se = np.r_[given, errors[0]], np.r_[given, sigma * np.sqrt(variances)]
        overflowed = np.isnan(shocks) & ~np.isnan(values + shock_se)
        shocks[overflowed], mean[np.isnan(mean)], se[np.isnan(se)] = np.inf, np.inf, np.inf
        return Forecast(mean, se, shocks, shock_se, coming, unknown_past)

    def first_usable(self, values: Floats) -> int:
        """Where the values begin that a unit-root model takes as given."""
        seen, needed = ~np.isnan(values), len(self.difference) - 1
        if not seen.any():
            raise ValueError("y needs at least 1 observed value")
        if not needed:
            return 0
        runs = np.flatnonzero(np.convolve(seen, np.ones(needed)) == needed)
        if not len(runs):
            raise ValueError(f"y needs {needed} observed values in a row, for the unit roots")
        return int(runs[0]) - needed + 1

    def trend(self, length: int) -> Floats:
        """The mean, or with a unit root the drift, which is zero at the given values."""
        drive = np.full(length, self.mean)
        drive[: len(self.difference) - 1] = 0
        return filters.from_rest(self.difference, [1.0], drive)

    def run(self, rows: Floats) -> tuple[Floats, Floats, kalman.State]:
        given = len(self.difference) - 1
        mean = np.zeros((len(rows), len(self.ar) - 1))
        for state, row in zip(mean, rows[:, :given] if given else (), strict=False):
            held = lfiltic([1.0], self.difference, row[::-1])
            start = np.convolve(self.stationary_ar, held)
            state[: len(start)] = start
        return kalman.run(self.ar, self.ma, kalman.State(mean, self.loadings), rows[:, given:])
