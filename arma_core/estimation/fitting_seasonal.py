"""Fitting a seasonal ARIMA by exact Gaussian maximum likelihood."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from numpy.typing import ArrayLike

from arma_core.estimation.orders import Differences, Orders, checked_orders
from arma_core.estimation.peaks import Peaks, nested_in
from arma_core.estimation.result import report
from arma_core.estimation.result_seasonal import ARIMAFit


def fit_arima(
    y: ArrayLike,
    order: Sequence[int] = (0, 0, 0),
    seasonal: Sequence[int] | None = None,
    constant: bool | None = None,
) -> ARIMAFit:
    """The ARIMA(p,d,q)(P,D,Q) that maximises the exact Gaussian likelihood of y.

    A gap costs only the value that is missing, since the change across it is still used. The search
    has several starts and always gives the same answer, but cannot promise the highest peak. Every
    lower p and q is fitted on the way, and the result is at least as likely as each.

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
    return report(Peaks(Differences.of(y, orders))[orders])


def arima_grid(y: ArrayLike, corner: Orders) -> Iterator[ARIMAFit]:
    """What `fit_arima` gives for every p and q up to those of `corner`, each as it is found.

    Orders that y is too short for, or that it follows exactly, are left out.

    Parameters:
        y: The series itself, not its differences. NaN is a missing value.
        corner: The highest p and q, and all the other orders.

    Example:
        >>> y = ARMA(phi=1).simulate(100)
        >>> [result.order for result in arima_grid(y, Orders(1, 1, 1))]
        [(0, 1, 0), (0, 1, 1), (1, 1, 0), (1, 1, 1)]
    """
    peaks = Peaks(Differences.of(y, replace(corner, p=0, q=0)))
    for orders in filter(peaks.data.suffices_for, nested_in(corner)):
        if math.isfinite(peaks[orders].loss):
            yield report(peaks[orders])
