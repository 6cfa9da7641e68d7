"""Lag polynomials in floats, many at once: one to a row, lowest power first."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from arma_core.checks import Floats
from arma_core.routines import dtbtrs


def difference_polynomial(lags: Sequence[int]) -> Floats:
    """The product of 1 − z^k for each k."""
    product = np.ones(1)
    for lag in lags:
        product = np.convolve(product, np.r_[1, np.zeros(lag - 1), -1])
    return product


def times_seasonal(ordinary: Floats, seasonal: Floats, season: int) -> Floats:
    """ordinary(z)·seasonal(z^season), which takes one step for each seasonal coefficient."""
    length, count = ordinary.shape[1], seasonal.shape[1]
    product = np.zeros((len(ordinary), length + season * (count - 1)))
    for power in range(count):
        product[:, power * season : power * season + length] += seasonal[:, power, None] * ordinary
    return product


def overlaps(later: Floats, earlier: Floats) -> Floats:
    """[:, k] is Σ_j later_{k+j}·earlier_j."""
    length = later.shape[1]
    return np.asarray(np.vecdot(_padded(later, length + 1)[:, _sums(length)], earlier[:, None]))


def first_weights(ar: Floats, ma: Floats) -> Floats:
    """ψ_0…ψ_q. Each model is one block of a banded system, so that one call serves them all."""
    length = ma.shape[1]
    if ar.shape[1] == 1 or length == 1:
        return ma
    width = min(ar.shape[1], length)
    band = ar[:, None, :width] * (_sums(length)[:, :width] < length)
    solved, _ = dtbtrs(band.reshape(-1, width).T, ma.reshape(-1, 1), uplo="L", diag="U")
    return np.asarray(solved.reshape(ma.shape))


def first_autocovariances(ar: Floats, forcing: Floats) -> Floats:
    """Solves Σ_i ar_i γ_{|k−i|} = forcing_k for γ_0…γ_p. Raises LinAlgError on a unit root."""
    length = ar.shape[1]
    behind, ahead = _folds(length)
    padded = _padded(ar, length + 1)
    right = _padded(forcing[:, :length], length)[:, :, None]
    return np.asarray(np.linalg.solve(padded[:, behind] + padded[:, ahead], right)[:, :, 0])


def _padded(rows: Floats, length: int) -> Floats:
    padded = np.zeros((len(rows), length))
    padded[:, : rows.shape[1]] = rows
    return padded


@lru_cache(maxsize=64)
def _sums(length: int) -> NDArray[np.intp]:
    """i + j, or `length` where that is past the end."""
    return np.minimum(np.add.outer(np.arange(length), np.arange(length)), length)


@lru_cache(maxsize=64)
def _folds(length: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """In equation k, γ_j has the weights ar_{k−j} and ar_{k+j}. `length` stands for none."""
    behind, ahead = np.subtract.outer(np.arange(length), np.arange(length)), _sums(length).copy()
    ahead[:, 0] = length
    return np.where(behind < 0, length, behind), ahead
