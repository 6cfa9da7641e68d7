"""How a forecast is made: the weight that each observation gets, and the size of the error."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks, filters, kalman
from arma_core.checks import Floats
from arma_core.model import ARMA, past_loadings, predictor_of, split_unstable
from arma_core.prediction import Forecast as Forecast


def forward_forecast(model: ARMA, y: ArrayLike, h: int) -> Forecast:
    """Exact forecasts for the equation run forward, so that an AR root inside the circle explodes.

    One first value is taken as given for each AR root that is not outside the circle.
    """
    rest, difference = split_unstable(model)
    return predictor_of(rest, "exact", difference).forecast(y, h)


def forecast_weights(model: ARMA, n: int, h: int = 1, method: str = "exact") -> Floats:
    """What the h-step forecast from n values puts on each, the newest first. Memory grows as n²."""
    n, h = checks.whole_number(n, "n", minimum=1), checks.whole_number(h, "h", minimum=1)
    predictor = predictor_of(model, method)
    predictor.first_usable(np.zeros(n))
    with np.errstate(over="ignore", invalid="ignore"):
        weights = kalman.free_run(predictor.ar, predictor.run(np.eye(n))[2].mean, h)[::-1, -1]
    return np.where(np.isnan(weights), np.inf, weights) + 0.0


def wiener_kolmogorov(model: ARMA, h: int, n: int) -> Floats:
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


def one_step_errors(model: ARMA, n: int, method: str = "exact") -> Floats:
    """The true root mean square error of the one-step forecast from 0…n values.

    The approximation claims σ, but it also carries along the past that it set to zero.
    """
    n = checks.whole_number(n, "n")
    model.require_stationary("error that is the same from every origin")
    predictor = predictor_of(model, method)
    if method == "exact":
        return np.asarray(np.sqrt(predictor.sigma2 * predictor.run(np.zeros((1, n + 1)))[1]))
    with np.errstate(over="ignore", invalid="ignore"):
        left_out = past_loadings(model.causal(), len(predictor.ar) - 1)
        carried = np.sum(kalman.free_run(predictor.ma, left_out, n + 1) ** 2, axis=0)
        carried[np.isnan(carried)] = np.inf
        return np.asarray(np.sqrt(predictor.sigma2 * (1 + carried)))


def forecast_variance(model: ARMA, h: int) -> float:
    """σ²(ψ_0² + … + ψ_{h−1}²): the variance that the shocks still to come give the value at step h.

    For a causal and invertible model, this is the mean square error from an infinite past.

    Parameters:
        model: The model whose ψ and σ² are used, as they stand.
        h: How many steps ahead.

    Example:
        In a random walk it grows by σ² at each step.

        >>> forecast_variance(ARMA(phi=1, sigma2=2), 5)
        10.0
    """
    weights = model.psi(checks.whole_number(h, "h", minimum=1) - 1)
    with np.errstate(over="ignore"):
        return model.sigma2 * float(weights @ weights)
