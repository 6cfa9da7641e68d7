"""Forecasts, their standard errors, and the weight that each observation gets."""

import math
from dataclasses import dataclass, field, replace
from statistics import NormalDist
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from scipy.signal import lfiltic

from arma_core import checks, filters, kalman
from arma_core.checks import Floats
from arma_core.polynomials import precise
from arma_core.polynomials.factors import multiply_out
from arma_core.randomness import Stream, generator

if TYPE_CHECKING:
    from arma_core.model import ARMA

METHODS = ("exact", "approximate")


@dataclass(frozen=True, eq=False)
class Forecast:
    mean: Floats
    """The forecasts for steps 1…h."""
    se: Floats
    shocks: Floats
    """Each value less its one-step forecast. NaN where a value is missing or taken as given."""
    shock_se: Floats
    """The standard deviation that the method claims for each of `shocks`."""
    _coming: Floats = field(repr=False)
    """σψ_0…σψ_{h−1}."""
    _unknown_past: Floats = field(repr=False)
    """One row for each independent standard normal: what it adds to steps 1…h."""

    def interval(self, level: float = 0.95) -> tuple[Floats, Floats]:
        """Lower and upper limits for each step, with Gaussian shocks."""
        half_width = -NormalDist().inv_cdf((1 - checks.level(level)) / 2) * self.se
        return self.mean - half_width, self.mean + half_width

    def futures(self, paths: int, seed: int = 0) -> Floats:
        """Ways that the series could go on, one to a row."""
        paths = checks.whole_number(paths, "paths", minimum=1)
        shocks = generator(seed, Stream.FUTURE).standard_normal((len(self.mean), paths)).T
        past = generator(seed, Stream.PAST).standard_normal((len(self._unknown_past), paths)).T
        coming = filters.from_rest([1.0], self._coming, shocks)
        return self.mean + coming + past @ self._unknown_past


def forecast(
    model: "ARMA", y: ArrayLike, h: int, method: str, difference: tuple[float, ...] = (1.0,)
) -> Forecast:
    """With `difference`, a lag polynomial, the model is a stationary one for difference(L) y."""
    values = checks.series(y, "y", allow_missing=True)
    h = checks.whole_number(h, "h", minimum=1)
    predictor = _Predictor.of(model, method, difference)
    skipped = predictor.first_usable(values)
    trend = predictor.trend(len(values) - skipped + h)
    sigma = math.sqrt(predictor.sigma2)
    with np.errstate(over="ignore", invalid="ignore"):
        errors, variances, end = predictor.run((values[skipped:] - trend[:-h])[None])
        mean = trend[-h:] + kalman.free_run(predictor.ar, end.mean, h)[0]
        unknown_past = sigma * kalman.free_run(predictor.ar, end.loadings, h)
        coming = sigma * filters.power_series(predictor.ma, predictor.ar, h - 1)
        se = np.sqrt(np.cumsum(coming**2) + np.sum(unknown_past**2, axis=0))
    given = np.full(len(values) - len(variances), np.nan)
    shocks, shock_se = np.r_[given, errors[0]], np.r_[given, sigma * np.sqrt(variances)]
    overflowed = np.isnan(shocks) & ~np.isnan(values + shock_se)
    shocks[overflowed], mean[np.isnan(mean)], se[np.isnan(se)] = np.inf, np.inf, np.inf
    return Forecast(mean, se, shocks, shock_se, coming, unknown_past)


def forward_forecast(model: "ARMA", y: ArrayLike, h: int) -> Forecast:
    """Exact forecasts for the equation run forward, so that an AR root inside the circle explodes.

    One first value is taken as given for each AR root that is not outside the circle.
    """
    rest, difference = _split_unstable(model)
    return forecast(rest, y, h, "exact", difference)


def forecast_weights(model: "ARMA", n: int, h: int = 1, method: str = "exact") -> Floats:
    """What the h-step forecast from n values puts on each, the newest first. Memory grows as n²."""
    n, h = checks.whole_number(n, "n", minimum=1), checks.whole_number(h, "h", minimum=1)
    predictor = _Predictor.of(model, method)
    predictor.first_usable(np.zeros(n))
    with np.errstate(over="ignore", invalid="ignore"):
        weights = kalman.free_run(predictor.ar, predictor.run(np.eye(n))[2].mean, h)[::-1, -1]
    return np.where(np.isnan(weights), np.inf, weights) + 0.0


def wiener_kolmogorov(model: "ARMA", h: int, n: int) -> Floats:
    """Weights on y_t − μ … y_{t−n} − μ in the h-step forecast from an infinite past.

    They are [ψ(L)/L^h]₊ / ψ(L), of the causal and invertible twin.
    """
    h, n = checks.whole_number(h, "h", minimum=1), checks.whole_number(n, "n")
    twin = (model if model.has_unit_root else model.causal()).invertible()
    twin = replace(twin, c=0.0).minimal()
    size = max(twin.p, twin.q, 1)
    # Times φ(L), the endless [ψ(L)/L^h]₊ is a short polynomial.
    top = np.convolve(twin.ar_polynomial, twin.psi(h + size)[h:])[: max(twin.p, twin.q - h + 1)]
    return filters.power_series(top, twin.ma_polynomial, n) if len(top) else np.zeros(n + 1)


def one_step_errors(model: "ARMA", n: int, method: str = "exact") -> Floats:
    """The true root mean square error of the one-step forecast from 0…n values.

    The approximation claims σ, but it also carries along the past that it set to zero.
    """
    n = checks.whole_number(n, "n")
    model.require_stationary("error that is the same from every origin")
    predictor = _Predictor.of(model, method)
    if method == "exact":
        return np.asarray(np.sqrt(predictor.sigma2 * predictor.run(np.zeros((1, n + 1)))[1]))
    with np.errstate(over="ignore", invalid="ignore"):
        left_out = _loadings(model.causal(), len(predictor.ar) - 1)
        carried = np.sum(kalman.free_run(predictor.ma, left_out, n + 1) ** 2, axis=0)
        carried[np.isnan(carried)] = np.inf
        return np.asarray(np.sqrt(predictor.sigma2 * (1 + carried)))


@dataclass(frozen=True)
class _Predictor:
    """A model ready for the Kalman filter, with φ(z) split as difference(z)·stationary(z)."""

    difference: tuple[float, ...]
    stationary: "ARMA"
    ar: Floats
    ma: Floats
    loadings: Floats

    @classmethod
    def of(cls, model: "ARMA", method: str, difference: tuple[float, ...] = (1.0,)) -> "_Predictor":
        if not isinstance(method, str) or method not in METHODS:
            raise ValueError(f"method must be 'exact' or 'approximate', not {method!r}")
        if model.has_unit_root:
            model, difference = _split_unstable(model)
        model = model.causal().invertible() if method == "exact" else model.causal()
        sides = np.convolve(difference, model.ar_polynomial), np.array(model.ma_polynomial)
        size = max(*map(len, sides), 2) - 1
        ar, ma = (np.pad(side, (0, size + 1 - len(side))) for side in sides)
        loadings = _loadings(model, size) if method == "exact" else np.zeros((0, size))
        return cls(difference, model, ar, ma, loadings)

    @property
    def sigma2(self) -> float:
        return self.stationary.sigma2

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
        drive = np.full(length, self.stationary.mean)
        drive[: len(self.difference) - 1] = 0
        return filters.from_rest(self.difference, [1.0], drive)

    def run(self, rows: Floats) -> tuple[Floats, Floats, kalman.State]:
        given = len(self.difference) - 1
        mean = np.zeros((len(rows), len(self.ar) - 1))
        for state, row in zip(mean, rows[:, :given] if given else (), strict=False):
            held = lfiltic([1.0], self.difference, row[::-1])
            start = np.convolve(self.stationary.ar_polynomial, held)
            state[: len(start)] = start
        return kalman.run(self.ar, self.ma, kalman.State(mean, self.loadings), rows[:, given:])


def _split_unstable(model: "ARMA") -> tuple["ARMA", tuple[float, ...]]:
    """The causal model of d(L) y, and d(z), which has the AR roots that are not outside."""
    if model.is_causal:
        return model, (1.0,)
    rest = multiply_out(f for f in model.ar_factors if f.side == "outside")
    unstable = multiply_out(f for f in model.ar_factors if f.side != "outside")
    return replace(model, phi=tuple(-value for value in rest[1:])), unstable


def _loadings(model: "ARMA", size: int) -> Floats:
    with precise.high_precision():
        ar, ma, _ = model.causal_form("forecast")
        return filters.start_loadings(ar, ma, size)
