"""Fitting a seasonal ARIMA by exact Gaussian maximum likelihood."""

import itertools
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from arma_core.arima import ARIMA
from arma_core.checks import Floats
from arma_core.estimation import reflections, search_seasonal
from arma_core.estimation.likelihood_seasonal import SeasonalLikelihood
from arma_core.estimation.orders import Differences, Orders, checked_orders, fewest_values
from arma_core.estimation.profiles import Peak
from arma_core.estimation.result_seasonal import ARIMAFit

_CLEARANCES = (0.0, *(1e-7 * 4**k for k in range(12)))


def fit_arima(
    y: ArrayLike,
    order: Sequence[int] = (0, 0, 0),
    seasonal: Sequence[int] | None = None,
    constant: bool | None = None,
) -> ARIMAFit:
    """The ARIMA(p,d,q)(P,D,Q) that maximises the exact Gaussian likelihood of y.

    A gap costs only the value that is missing, since the change across it is still used. The search
    has several starts and always gives the same answer, but cannot promise the highest peak.

    Parameters:
        y: The series itself, not its differences. NaN is a missing value.
        order: (p, d, q).
        seasonal: (P, D, Q, s), with the season s from 2 to 60.
        constant: Whether to estimate c. By default it is estimated only if d + D is 0, as in R.

    Example:
        >>> truth = ARIMA(theta=-0.4, d=1, seasonal_theta=-0.6, seasonal_d=1, season=12)
        >>> result = fit_arima(truth.simulate(3000), order=(0, 1, 1), seasonal=(0, 1, 1, 12))
        >>> {name: round(value, 1) for name, value in result.params.items()}
        {'theta1': -0.4, 'seasonal_theta1': -0.6, 'sigma2': 1.0}
    """
    orders = checked_orders(order, seasonal, constant)
    likelihood = SeasonalLikelihood(Differences.of(y, orders), orders)
    return report(likelihood, search_seasonal.highest_peak(likelihood))


def arima_grid(y: ArrayLike, corner: Orders) -> Iterator[ARIMAFit]:
    """Fits for every p and q up to those of `corner`, each as soon as it is found.

    Each search also starts from the smaller fits, so a larger model is no less likely than they.
    Orders that y is too short for, or that it follows exactly, are left out.

    Parameters:
        y: The series itself, not its differences. NaN is a missing value.
        corner: The highest p and q, and all the other orders.

    Example:
        >>> y = ARMA(phi=1).simulate(100)
        >>> [result.order for result in arima_grid(y, Orders(1, 1, 1))]
        [(0, 1, 0), (0, 1, 1), (1, 1, 0), (1, 1, 1)]
    """
    data = Differences.of(y, replace(corner, p=0, q=0))
    optima: search_seasonal.Optima | None = None if any(corner.sizes[2:]) else {}
    peaks: search_seasonal.Optima = {}
    for p, q in itertools.product(range(corner.p + 1), range(corner.q + 1)):
        orders = replace(corner, p=p, q=q)
        if fewest_values(orders) > data.count + sum(orders.lags):
            continue
        smaller = (((p - 1, q), p - 1), ((p, q - 1), p + q - 1))
        hints = [np.insert(peaks[order], place, 0) for order, place in smaller if order in peaks]
        likelihood = SeasonalLikelihood(data, orders)
        peaks[p, q] = search_seasonal.highest_peak(likelihood, hints, optima)
        with suppress(_ExactError):
            yield report(likelihood, peaks[p, q])


class _ExactError(ValueError):
    """The model leaves no error."""


def log_likelihood(data: Differences, loss: float) -> float:
    constant = (1 + math.log(math.tau)) / 2 + math.log(data.spread)
    return data.log_jacobian - loss - data.count * constant


def report(likelihood: SeasonalLikelihood, angles: Floats) -> ARIMAFit:
    data, orders, sines = likelihood.data, likelihood.orders, reflections.of_angles(angles[None])
    found, shape = likelihood.squares(sines), _shape(likelihood, sines)
    if not found.least[0] > 1e-20 * data.count or not np.isfinite(found.log_det[0]):
        raise _ExactError(f"y follows {orders} exactly, which leaves no shocks to estimate from")
    mean = data.centre + data.spread * found.mean[0] if orders.constant else 0.0
    at_one = math.prod(sum(part.ar_polynomial) for part in shape.parts)
    model = replace(shape, sigma2=data.spread**2 * found.least[0] / data.count, c=mean * at_one)
    filtered = model.forecast(data.y, 1)
    residuals = math.sqrt(model.sigma2) * filtered.shocks / filtered.shock_se
    residuals.flags.writeable = False
    *errors, mean_error = search_seasonal.standard_errors(likelihood, angles).tolist()
    return ARIMAFit(
        model,
        orders,
        log_likelihood(data, float(likelihood(angles[None]).loss[0])),
        data.count,
        residuals,
        (*errors, data.spread * mean_error),
        Peak(data, orders, angles),
    )


def _shape(likelihood: SeasonalLikelihood, sines: Floats) -> ARIMA:
    """The coefficients, with any root that counts as on the circle moved just outside it."""
    orders = likelihood.orders
    for clearance in _CLEARANCES:
        phi, theta, big_phi, big_theta = (
            (side[0] * (1 - clearance) ** np.arange(side.shape[1]))[1:]
            for side in likelihood.polynomials(sines)
        )
        model = ARIMA(-phi, theta, orders.d, -big_phi, big_theta, orders.seasonal_d, orders.season)
        if model.differenced.is_causal and model.differenced.is_invertible:
            break
    return model
