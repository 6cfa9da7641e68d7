"""ARMA models that come close to a process which is none. The process is given by its ψ weights."""

import math

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks, filters, moments
from arma_core.checks import Floats
from arma_core.model import ARMA
from arma_core.routines import correlate, least_squares, solve_toeplitz, zeta

_EDGE = 1 - 1e-6


def weight_error(psi: ArrayLike, model: ARMA) -> float:
    """Σ(ψ_j − ψ̂_j)² / Σψ_j² over the given weights: the share of the variance that is missed.

    Parameters:
        psi: The weights of the process, from ψ_0 = 1.
        model: The approximation, whose weights are ψ̂_j.

    Example:
        White noise misses 0.5² of 1 + 0.5².

        >>> weight_error([1, 0.5], ARMA())
        0.2
    """
    target = _weights(psi, 0)
    with np.errstate(over="ignore"):
        return float(np.sum((target - model.psi(len(target) - 1)) ** 2) / np.sum(target**2))


def least_squares_ar(psi: ArrayLike, p: int) -> ARMA:
    """The regression of y_t = Σψ_j ε_{t−j} on its last p values, with the variance of its error.

    Parameters:
        psi: The weights of the process, from ψ_0 = 1. Its shocks have variance 1.
        p: The order of the autoregression, below the number of weights.

    Example:
        γ_0 is 2 and γ_1 is 1, so φ is 1/2 and the error has the variance γ_0(1 − φ²).

        >>> least_squares_ar([1, 1], 1)
        ARMA(phi=(0.5,), theta=(), sigma2=1.5, c=0.0)
    """
    p = checks.whole_number(p, "p")
    target = _weights(psi, p)
    gamma = correlate(target, target)[len(target) - 1 :]
    phi = solve_toeplitz(gamma[:p], gamma[1 : p + 1]) if p else np.zeros(0)
    return ARMA(phi, sigma2=gamma[0] - phi @ gamma[1 : p + 1])


def rational_approximation(psi: ArrayLike, p: int, q: int) -> ARMA:
    """A causal ARMA(p,q) with a locally least `weight_error`, no larger than at any lower p.

    For a given φ the best θ is a regression, so only φ is searched for, one order at a time.

    Parameters:
        psi: The weights of the process, from ψ_0 = 1. There must be more than p + q.
        p: The AR order.
        q: The MA order.

    Example:
        The weights of an ARMA(1,1) give that model back.

        >>> found = rational_approximation(ARMA(phi=0.5, theta=0.3).psi(50), 1, 1)
        >>> round(found.phi[0], 4), round(found.theta[0], 4)
        (0.5, 0.3)
    """
    p, q = checks.whole_number(p, "p"), checks.whole_number(q, "q")
    target = _weights(psi, p + q)

    def best_theta(partials: Floats) -> tuple[Floats, Floats]:
        ar = np.r_[1.0, -np.array(moments.regression(list(partials)))]
        response = filters.power_series([1.0], ar, len(target) - 1)
        lagged = np.zeros((len(target), q))
        for lag in range(1, q + 1):
            lagged[lag:, lag - 1] = response[:-lag]
        theta = np.asarray(np.linalg.lstsq(lagged, target - response)[0], dtype=float)
        return theta, target - response - lagged @ theta

    def misses(partials: Floats) -> Floats:
        return best_theta(partials)[1]

    partials = np.zeros(0)
    for _ in range(p):
        searches = [
            least_squares(
                misses,
                np.append(partials, last),
                bounds=(-_EDGE, _EDGE),
                gtol=1e-14,
                max_nfev=60,
            )
            for last in (0.0, 0.7, -0.7)
        ]
        partials = min(searches, key=lambda search: search.cost).x
    return ARMA(moments.regression(list(partials)), best_theta(partials)[0])


def prediction_variances(acovf: ArrayLike) -> Floats:
    """γ_0·Π_{j≤k}(1 − φ_jj²): the variance of the error in predicting from k = 0, 1, … values.

    Parameters:
        acovf: The autocovariances γ_0, γ_1, … of any stationary process.

    Example:
        In an AR(1), the last value says all that the past can.

        >>> prediction_variances([4, 2, 1])
        array([4., 3., 3.])
    """
    gamma = checks.series(acovf, "acovf")
    if not len(gamma) or gamma[0] <= 0:
        raise ValueError("acovf must start with a variance above 0")
    partials = moments.schur(gamma)
    return np.asarray(gamma[0] * np.cumprod(np.r_[1.0, 1 - partials**2]))


def wave_acovf(sd: float, period: float, n: int) -> Floats:
    """γ_k = sd²·cos(ωk) at lags 0…n, for the wave A cos(ωt) + B sin(ωt) with ω = 2π/period.

    A and B are uncorrelated, with mean 0, and are drawn once. No ARMA model has these γ_k.

    Parameters:
        sd: The standard deviation of A and of B.
        period: The length of one cycle, in steps.
        n: The last lag.

    Example:
        >>> wave_acovf(2, period=6, n=3)
        array([ 4.,  2., -2., -4.])
    """
    sd, lags = checks.real_number(sd, "sd"), np.arange(checks.whole_number(n, "n") + 1)
    if checks.real_number(period, "period") <= 0:
        raise ValueError(f"period must be above 0, not {period!r}")
    return np.asarray(sd**2 * np.cos(math.tau / period * lags))


def power_sum(exponent: float) -> float:
    """Σ 1/j^a over j ≥ 1, which is infinite unless a is above 1.

    Parameters:
        exponent: a.

    Example:
        At a = 2 it is π²/6.

        >>> round(power_sum(2), 4), power_sum(1)
        (1.6449, inf)
    """
    return float(zeta(exponent)) if checks.real_number(exponent, "exponent") > 1 else np.inf


def _weights(psi: ArrayLike, parameters: int) -> Floats:
    target = checks.series(psi, "psi")
    if len(target) <= parameters or target[0] != 1:
        raise ValueError(f"psi must start with 1 and hold more than {parameters} weights")
    return target
