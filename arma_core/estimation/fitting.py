"""Fitting an ARMA with a mean by exact Gaussian maximum likelihood."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats
from arma_core.estimation import reflections, search
from arma_core.estimation.likelihood import Likelihood
from arma_core.estimation.orders import Differences, Orders
from arma_core.estimation.profiles import Peak
from arma_core.estimation.result import Fit
from arma_core.estimation.standard_errors import standard_errors
from arma_core.model import ARMA
from arma_core.variation import require_variation

_LARGEST_SPREAD = 1e140
_DELICATE = 1e-5
_CLEARANCES = (0.0, *(2e-9 * 2**k for k in range(29)), 1.0)


def fit(y: ArrayLike, p: int, q: int) -> Fit:
    """The ARMA(p,q) with a mean that maximises the exact Gaussian likelihood of y.

    The search has many starts and always gives the same answer, but cannot promise the highest
    peak. Every lower order is fitted on the way, and the result is at least as likely as each.

    Parameters:
        y: The series, with at least p + q + 3 observed values that vary. NaN is a missing value.
        p: The AR order.
        q: The MA order.

    Example:
        >>> result = fit(ARMA(phi=0.7, c=3).simulate(5000), 1, 0)
        >>> {name: round(value, 1) for name, value in result.params.items()}
        {'phi1': 0.7, 'mean': 10.0, 'sigma2': 1.0}
    """
    p, q = checks.whole_number(p, "p"), checks.whole_number(q, "q")
    series = _Series.of(y, p + q, f"p={p} and q={q}")
    for optimum in _optima(series, p, q):  # noqa: B007 (only the last is wanted)
        pass
    return _report(series, optimum)


def fit_grid(y: ArrayLike, max_p: int, max_q: int) -> Iterator[Fit]:
    """What `fit` gives for (0,0), (0,1) … (max_p,max_q), each as soon as it is found.

    It costs little more than its last fit, which works through every lower order anyway.

    Parameters:
        y: The series, as for `fit`.
        max_p: The highest AR order.
        max_q: The highest MA order.

    Example:
        BIC finds the order of an MA(1).

        >>> fits = fit_grid(ARMA(theta=0.8).simulate(500), 1, 1)
        >>> best = min(fits, key=lambda result: result.bic)
        >>> best.model.p, best.model.q
        (0, 1)
    """
    max_p, max_q = checks.whole_number(max_p, "max_p"), checks.whole_number(max_q, "max_q")
    series = _Series.of(y, max_p + max_q, f"max_p={max_p} and max_q={max_q}")
    return (_report(series, optimum) for optimum in _optima(series, max_p, max_q))


@dataclass(frozen=True)
class _Series:
    """y = centre + spread · values, over the span from the first observed value to the last."""

    values: Floats
    centre: float
    spread: float
    span: slice
    length: int

    @classmethod
    def of(cls, y: ArrayLike, coefficients: int, orders: str) -> "_Series":
        values = checks.series(y, "y", allow_missing=True)
        dates = np.flatnonzero(~np.isnan(values))
        seen, needed = values[dates], coefficients + 3
        if len(seen) > 1:
            require_variation(seen)
        if len(seen) < needed:
            raise ValueError(
                f"y has too few values: {orders} need at least {needed}, and it has {len(seen)}"
            )
        if not 1 / _LARGEST_SPREAD < float(seen.max()) - float(seen.min()) < _LARGEST_SPREAD:
            raise ValueError("y varies too much or too little for σ² to be held: rescale it")
        centre = float(seen[0] + np.mean(seen - seen[0]))
        spread = float(np.std(seen - centre))
        span = slice(dates[0], dates[-1] + 1)
        return cls((values[span] - centre) / spread, centre, spread, span, len(values))


@dataclass(frozen=True)
class _Optimum:
    """A model of the standardised series. `shape` holds its coefficients alone."""

    likelihood: Likelihood
    angles: Floats
    shape: ARMA
    mean: float
    loss: float

    @cached_property
    def errors(self) -> tuple[Floats, float]:
        """Scaled one-step errors and their loss, from the filter that forecasts use."""
        filtered = self.shape.forecast(self.likelihood.values - self.mean, 1)
        residuals = filtered.shocks / filtered.shock_se
        log_se = np.log(filtered.shock_se[~np.isnan(residuals)])
        return residuals, len(log_se) / 2 * math.log(np.nanmean(residuals**2)) + log_se.sum()


def _optima(series: _Series, max_p: int, max_q: int) -> Iterator[_Optimum]:
    """Each depends only on the orders nested in it, and so not on how far the grid goes."""
    angles: dict[tuple[int, int], Floats] = {}
    row: dict[int, _Optimum] = {}
    for p in range(max_p + 1):
        for q in range(max_q + 1):
            likelihood = search.likelihood_of(series.values, p, q)
            nested = [row[j] for j in (q - 1, q) if j in row]
            found = _settled(likelihood, search.best_angles(likelihood, angles))
            row[q] = min([found, *(_padded(n, likelihood) for n in nested)], key=lambda o: o.loss)
            angles[p, q] = row[q].angles
            yield row[q]


def _padded(nested: _Optimum, likelihood: Likelihood) -> _Optimum:
    """The same model, with one more coefficient that is zero."""
    phi, theta = nested.shape.phi, nested.shape.theta
    if len(phi) < likelihood.p:
        angles, shape = np.insert(nested.angles, len(phi), 0), ARMA((*phi, 0), theta)
    else:
        angles, shape = np.append(nested.angles, 0), ARMA(phi, (*theta, 0))
    return replace(nested, likelihood=likelihood, angles=angles, shape=shape)


def _settled(likelihood: Likelihood, angles: Floats) -> _Optimum:
    """The model at `angles`, with any root that counts as on the circle moved just outside it."""
    (ar,), (ma,) = reflections.polynomials(angles[None], likelihood.p)
    found = likelihood(angles[None])
    # On the circle, neither polynomial is smaller than this.
    delicate = np.prod(1 - np.abs(reflections.of_angles(angles))) < _DELICATE
    if delicate:
        ar, ma = _cleared(ar), _cleared(ma)
    mean = found.mean[0] if np.isfinite(found.loss[0]) else 0.0
    optimum = _Optimum(likelihood, angles, ARMA(-ar[1:], ma[1:]), mean, found.loss[0])
    # Rounding matters there, so orders are compared by the very figure that will be reported.
    return replace(optimum, loss=optimum.errors[1]) if delicate else optimum


def _cleared(polynomial: Floats) -> Floats:
    powers = np.arange(len(polynomial))
    tries = (polynomial * (1 - clearance) ** powers for clearance in _CLEARANCES)
    return next(tried for tried in tries if ARMA(theta=tried[1:]).is_invertible)


def _report(series: _Series, optimum: _Optimum) -> Fit:
    shape, count, p = optimum.shape, optimum.likelihood.count, optimum.likelihood.p
    errors, loss = optimum.errors
    residuals = np.full(series.length, np.nan)
    residuals[series.span] = series.spread * errors
    residuals.flags.writeable = False
    mean = series.centre + series.spread * optimum.mean
    sigma2 = series.spread**2 * float(np.nanmean(errors**2))
    model = replace(shape, sigma2=sigma2, c=mean / replace(shape, c=1.0).mean)
    loglik = float(-loss - count * ((1 + math.log(math.tau)) / 2 + math.log(series.spread)))
    *se, mean_se = standard_errors(optimum.likelihood, optimum.angles).tolist()
    peak = _peak(series, optimum) if math.isnan(mean_se) else None
    mean_se *= series.spread
    return Fit(model, loglik, count, tuple(se[:p]), tuple(se[p:]), mean_se, residuals, peak)


def _peak(series: _Series, optimum: _Optimum) -> Peak:
    values, orders = (
        series.values,
        Orders(optimum.likelihood.p, 0, optimum.likelihood.q, constant=True),
    )
    gaps, y = np.flatnonzero(np.isnan(values)), series.centre + series.spread * values
    data = Differences(y, (), np.nan_to_num(values), series.centre, series.spread, gaps, 0.0)
    return Peak(data, orders, optimum.angles)
