"""Second moments of ar(L) y_t = ma(L) ε_t with unit shock variance and a causal `ar`.

Polynomials are lowest power first. Call inside `with high_precision():`.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from arma_core import precise
from arma_core.precise import ZERO, Decimals


def autocovariances(ar: Decimals, ma: Decimals, last_lag: int) -> Decimals:
    """Solve Σ_i ar_i γ_{|k−i|} = Σ_j ma_{k+j} ψ_j for γ_0…γ_p, then run the equation onward."""
    psi = precise.power_series(ma, ar, len(ma))
    forcing = [precise.dot(ma[k:], psi) for k in range(len(ma))]
    matrix = [[ZERO] * len(ar) for _ in ar]
    for k, row in enumerate(matrix):
        for i, value in enumerate(ar):
            row[abs(k - i)] += value
    gamma = precise.solve(matrix, precise.padded(forcing, len(ar)))
    for value in precise.padded(forcing, last_lag + 1)[len(ar) :]:
        gamma.append(value - precise.dot(ar[1:], reversed(gamma)))
    return gamma[: last_lag + 1]


def partial_autocorrelations(ar: Decimals, ma: Decimals, last_lag: int) -> Decimals:
    """Lags 1…last_lag, in time linear in last_lag.

    Schur's recursion needs only the ratio of Σγ_{k+1}z^k to Σγ_k z^k. Times ar(z), both series
    are short polynomials.
    """
    width = max(len(ar), len(ma))
    gamma = autocovariances(ar, ma, width)
    ahead, behind = (np.array(precise.multiply(part, ar)[:width]) for part in (gamma[1:], gamma))
    nonzero = last_lag if len(ma) > 1 else min(last_lag, len(ar) - 1)
    return precise.padded(schur(ahead, behind, nonzero), last_lag)


def schur(ahead: NDArray[Any], behind: NDArray[Any], count: int) -> list[Any]:
    """Partial autocorrelations from the series γ_1, γ_2, … and γ_0, γ_1, …, of any number type."""
    partials: list[Any] = []
    while len(partials) < count and behind[0] > 0:
        partial = max(-1, min(1, ahead[0] / behind[0]))
        partials.append(partial)
        ahead, behind = ahead - partial * behind, behind - partial * ahead
        ahead[:-1], ahead[-1] = ahead[1:], 0
    return partials + [0] * (count - len(partials))


def regression(partials: list[Any]) -> list[Any]:
    """Levinson's recursion: the coefficients of y_t on as many lags as there are partials."""
    slopes: list[Any] = []
    for partial in partials:
        slopes = [a - partial * b for a, b in zip(slopes, reversed(slopes), strict=True)]
        slopes.append(partial)
    return slopes
