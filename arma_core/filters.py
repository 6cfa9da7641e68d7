"""Running shocks through ma(L)/ar(L). Polynomials are lowest power first."""

from decimal import Decimal

import numpy as np
from numpy.typing import ArrayLike

from arma_core import moments
from arma_core.checks import Floats
from arma_core.polynomials import precise
from arma_core.polynomials.precise import ZERO, Decimals
from arma_core.routines import lfilter, toeplitz

_SINGULAR = Decimal("1e-50")
_LONG = 9
_SAFE_PIVOT = 1e-11
_SAFE_VARIANCE = 1e7


def from_rest(ar: ArrayLike, ma: ArrayLike, inputs: Floats) -> Floats:
    """Filter along the last axis, with zeros before the start.

    From the first overflow on, the output is infinite and its sign means nothing.
    """
    if not inputs.size:
        return inputs.copy()
    output: Floats = lfilter(np.asarray(ma, dtype=float), np.asarray(ar, dtype=float), inputs)
    output[np.isnan(output)] = np.inf
    return output


def power_series(top: ArrayLike, bottom: ArrayLike, last_power: int) -> Floats:
    impulse = np.zeros(last_power + 1)
    impulse[0] = 1.0
    return from_rest(bottom, top, impulse) + 0.0


def stationary(
    ar: Decimals,
    ma: Decimals,
    shocks: Floats,
    rng: np.random.Generator,
    first: Decimals | None = None,
) -> Floats:
    """Filter unit-variance shocks as if they had been arriving for ever. `ar` is causal.

    `rng` draws what the unseen past adds, and `first` saves working out the first autocovariances
    again. Call inside `with high_precision():`.
    """
    size = max(len(ar), len(ma)) - 1
    if not size or not shocks.size:
        return float(ma[0]) * shocks
    loadings = start_loadings(ar, ma, size, first)
    state = rng.standard_normal((*shocks.shape[:-1], size)) @ loadings
    top, bottom = (precise.floats(precise.padded(side, size + 1)) for side in (ma, ar))
    output: Floats = lfilter(top, bottom, shocks, zi=state)[0]
    return output


def start_loadings(ar: Decimals, ma: Decimals, size: int, first: Decimals | None = None) -> Floats:
    """One row for each independent draw: what it adds to the filter's state.

    Shocks before date 1 add u_t to y_t. The Cholesky factor of Cov(u) depends on ψ alone, so a
    path moves smoothly with the coefficients and is the same after a common factor is cancelled.
    """
    gamma = moments.continued(ar, first or moments.first_autocovariances(ar, ma), size)
    if size > _LONG and (loadings := _loadings_in_floats(ar, ma, gamma, size)) is not None:
        return loadings
    psi = precise.power_series(ma, ar, size)
    columns: list[Decimals] = []
    for s in range(size):
        column = [ZERO] * s + [
            gamma[t - s]
            - precise.dot(psi[: s + 1], psi[t - s :])
            - sum(earlier[s] * earlier[t] for earlier in columns)
            for t in range(s, size)
        ]
        scale = 1 / column[s].sqrt() if column[s] > _SINGULAR * gamma[0] else ZERO
        columns.append([value * scale for value in column])
    return np.array([precise.floats(precise.multiply(ar, column)[:size]) for column in columns])


def _loadings_in_floats(ar: Decimals, ma: Decimals, gamma: Decimals, size: int) -> Floats | None:
    """The same for a long seasonal polynomial, far sooner. None where floats cannot be trusted."""
    own, loadings = max(len(ar), len(ma)) - 1, np.zeros((size, size))
    if not own:
        return loadings
    bottom, top = (precise.floats(precise.padded(side, own + 1)) for side in (ar, ma))
    weights = np.tril(toeplitz(power_series(top, bottom, own - 1)))
    try:
        factor = np.linalg.cholesky(toeplitz(precise.floats(gamma[:own])) - weights @ weights.T)
    except np.linalg.LinAlgError:
        return None
    variance = float(gamma[0])
    if not variance < min(_SAFE_VARIANCE, factor.diagonal().min() ** 2 / _SAFE_PIVOT):
        return None
    loadings[:own, :own] = (np.tril(toeplitz(bottom[:own])) @ factor).T
    return loadings
