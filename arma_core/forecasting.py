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

    Parameters:
        model: Any model.
        y: The series so far, oldest first. NaN is a missing value.
        h: How many steps ahead.

    Example:
        The forecast is φ^h y_T, where `ARMA.forecast` gives the stationary solution's y_T/φ^h.

        >>> forward_forecast(ARMA(phi=2), [4], 2).mean, ARMA(phi=2).forecast([4], 2).mean
        (array([ 8., 16.]), array([2., 1.]))
    """
    rest, difference = split_unstable(model)
    return predictor_of(rest, "exact", difference).forecast(y, h)


def forecast_weights(model: ARMA, n: int, h: int = 1, method: str = "exact") -> Floats:
    """The weights a_j in the forecast μ + Σa_j (y_{T−j} − μ) from n values, the newest first.

    Parameters:
        model: Any model.
        n: How many values are known. Memory grows as n².
        h: How many steps ahead.
        method: "exact" or "approximate", as for `ARMA.forecast`.

    Example:
        From one value, an MA(1) gives it the weight ρ_1. The approximation gives it θ.

        >>> model = ARMA(theta=0.5)
        >>> forecast_weights(model, 1), forecast_weights(model, 1, method="approximate")
        (array([0.4]), array([0.5]))
    """
    n, h = checks.whole_number(n, "n", minimum=1), checks.whole_number(h, "h", minimum=1)
    predictor = predictor_of(model, method)
    predictor.first_usable(np.zeros(n))
    with np.errstate(over="ignore", invalid="ignore"):
        weights = kalman.free_run(predictor.ar, predictor.run(np.eye(n))[2].mean, h)[::-1, -1]
    return np.where(np.isnan(weights), np.inf, weights) + 0.0


def wiener_kolmogorov(model: ARMA, h: int, n: int) -> Floats:
    """[ψ(L)/L^h]₊ / ψ(L): the weights on y_t − μ … y_{t−n} − μ in a forecast from an infinite past.

    ψ is that of the causal and invertible twin, and [ ]₊ drops the negative powers of L.

    Parameters:
        model: Any model.
        h: How many steps ahead.
        n: The last lag.

    Example:
        One step ahead, an MA(1) has θ(−θ)^j.

        >>> wiener_kolmogorov(ARMA(theta=0.5), h=1, n=2)
        array([ 0.5  , -0.25 ,  0.125])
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

    Parameters:
        model: A model with no unit root.
        n: The most values that are known.
        method: "exact" or "approximate", as for `ARMA.forecast`.

    Example:
        An AR(1) has the variance γ_0 from no values, and σ² from then on.

        >>> one_step_errors(ARMA(phi=0.5, sigma2=3), 2) ** 2
        array([4., 3., 3.])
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
