"""Second moments of ar(L) y_t = ma(L) ε_t with unit shock variance and a causal `ar`.

Polynomials are lowest power first. Call inside `with high_precision():`.
"""

from decimal import Decimal
from typing import Any

import numpy as np

from arma_core import lags
from arma_core.checks import Floats
from arma_core.polynomials import precise
from arma_core.polynomials.precise import ONE, ZERO, Decimals

_LONG = 12
"""A seasonal polynomial is longer, and elimination in decimals would take cubic time."""
_REFINEMENTS = 6
_REFINED = 1e-26


def autocovariances(ar: Decimals, ma: Decimals, last_lag: int) -> Decimals:
    return continued(ar, first_autocovariances(ar, ma), last_lag)


def first_autocovariances(ar: Decimals, ma: Decimals) -> Decimals:
    """Solve Σ_i ar_i γ_{|k−i|} = Σ_j ma_{k+j} ψ_j for γ_0…γ_p, and go on as far as γ_q."""
    psi = precise.power_series(ma, ar, len(ma))
    forcing = [precise.dot(ma[k:], psi) for k in range(len(ma))]
    right = precise.padded(forcing, len(ar))
    gamma = (len(ar) > _LONG and _by_refinement(ar, right)) or _by_elimination(ar, right)
    for value in forcing[len(ar) :]:
        gamma.append(value - precise.dot(ar[1:], reversed(gamma)))
    return gamma


def _by_elimination(ar: Decimals, right: Decimals) -> Decimals:
    matrix = [[ZERO] * len(ar) for _ in ar]
    for k, row in enumerate(matrix):
        for i, value in enumerate(ar):
            row[abs(k - i)] += value
    return precise.solve(matrix, right)


def _by_refinement(ar: Decimals, right: Decimals) -> Decimals | None:
    """Floats solve it, and precise residuals correct them. None if that does not settle."""
    terms, rough = [pair for pair in enumerate(ar) if pair[1]], precise.floats(ar)[None]
    gamma, residual = [ZERO] * len(ar), right
    for _ in range(_REFINEMENTS):
        try:
            step = lags.first_autocovariances(rough, precise.floats(residual)[None])[0]
        except np.linalg.LinAlgError:
            return None
        if not np.isfinite(step).all():
            return None
        gamma = [value + Decimal(more) for value, more in zip(gamma, step.tolist(), strict=True)]
        if np.abs(step).max() < _REFINED * float(gamma[0]):
            return gamma
        residual = [r - sum(a * gamma[abs(k - i)] for i, a in terms) for k, r in enumerate(right)]
    return None


def continued(ar: Decimals, first: Decimals, last_lag: int) -> Decimals:
    """Lags 0…last_lag. After `first_autocovariances`, or a multiple of them, ar(L) γ_k = 0."""
    gamma, phi = first[: last_lag + 1], [-value for value in ar[1:]]
    while len(gamma) <= last_lag:
        gamma.append(precise.dot(phi, reversed(gamma)))
    return gamma


def partial_autocorrelations(
    ar: Decimals, ma: Decimals, first: Decimals, last_lag: int
) -> Decimals:
    """Lags 1…last_lag from `first_autocovariances`, in time linear in last_lag.

    Schur's recursion needs only the ratio of Σγ_{k+1}z^k to Σγ_k z^k. Times ar(z), both series
    are short polynomials.
    """
    width = max(len(ar) - 1, len(ma))
    gamma = continued(ar, first, width)
    ahead, behind = (
        [precise.dot(ar, part[k::-1]) for k in range(width)] for part in (gamma[1:], gamma)
    )
    nonzero = last_lag if len(ma) > 1 else min(last_lag, len(ar) - 1)
    partials: Decimals = []
    while len(partials) < nonzero and behind[0] > 0:
        partials.append(partial := max(-ONE, min(ONE, ahead[0] / behind[0])))
        ahead, behind = (
            [*(ahead[k] - partial * behind[k] for k in range(1, width)), ZERO],
            [behind[k] - partial * ahead[k] for k in range(width)],
        )
    return precise.padded(partials, last_lag)


def schur(gamma: Floats) -> Floats:
    """Partial autocorrelations at lags 1…n from any autocovariances at lags 0…n, in floats."""
    ahead, behind, partials = gamma[1:], gamma[:-1], np.zeros(len(gamma) - 1)
    for lag in range(len(partials)):
        if not (variance := behind.item(0)) > 0:
            break
        partials[lag] = partial = max(-1.0, min(1.0, ahead.item(0) / variance))
        ahead, behind = (ahead - partial * behind)[1:], (behind - partial * ahead)[:-1]
    return partials


def regression(partials: list[Any]) -> list[Any]:
    """Levinson's recursion: the coefficients of y_t on as many lags as there are partials."""
    slopes: list[Any] = []
    for partial in partials:
        slopes = [a - partial * b for a, b in zip(slopes, reversed(slopes), strict=True)]
        slopes.append(partial)
    return slopes
