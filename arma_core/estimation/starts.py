"""Where to start the search. Starts are rows of angles, as in `reflections`.

The rival peaks of an ARMA likelihood mostly differ by an AR and an MA root that nearly cancel, and
so fit one narrow peak or trough of the periodogram. Many starts add such roots to a lower order.
"""

from collections.abc import Iterable, Mapping

import numpy as np

from arma_core.checks import Floats
from arma_core.estimation import reflections
from arma_core.routines import irfft, next_fast_len, rfft, solve_toeplitz, toeplitz

Optima = Mapping[tuple[int, int], Floats]

_INWARD = 0.995
_REAL_PAIRS = ((0.6, 0.6), (0.9, 0.99), (0.97, 0.9), (0.8, 0.9))
"""Inverse roots, AR then MA."""
_BROAD_PAIR = (0.85, 0.92)


def nested(optima: Optima, p: int, q: int) -> Floats:
    """The optima with one coefficient fewer. Any seasonal angles stay at the end."""
    rows = [np.insert(optima[p - 1, q], p - 1, 0)] if p else []
    return np.array([*rows, np.insert(optima[p, q - 1], p + q - 1, 0)] if q else rows)


def regression(values: Floats, p: int, q: int) -> Floats:
    """Hannan and Rissanen's estimate, on lags of the series and of a long AR's residuals."""
    n = len(values)
    long = min(n // 3, max(2 * (p + q), int(3 * np.log(n)))) or 1
    known = ~np.isnan(values)
    y = np.interp(np.arange(n), np.flatnonzero(known), values[known])
    gamma = _lagged_products(y)
    weights = solve_toeplitz(np.r_[gamma[0] * (1 + 1e-9), gamma[1:long]], gamma[1 : long + 1])
    shocks = np.convolve(y, np.r_[1, -weights])[:n]
    lags = np.c_[toeplitz(y, np.zeros(p + 1))[:, 1:], toeplitz(shocks, np.zeros(q + 1))[:, 1:]]
    found = np.linalg.lstsq(lags[max(p, q) :], y[max(p, q) :])[0]
    return _angles(_mirrored(np.r_[1, -found[:p]]), _mirrored(np.r_[1, found[p:]]))[None]


def real_roots(optima: Optima, p: int, q: int) -> Floats:
    """Lower orders, with an MA root added near ±1 or a real root added to both sides."""
    rows = []
    for sign in (-1, 1):
        if q:
            rows += _extended(optima, p, q, [([1], [1, sign * 0.97])])
        if p and q:
            factors = [([1, sign * ar], [1, sign * ma]) for ar, ma in _REAL_PAIRS]
            rows += _extended(optima, p, q, factors)
    return np.reshape(rows, (-1, p + q))


def cycles(optima: Optima, p: int, q: int, shocks: Floats, each: int) -> Floats:
    """ARMA(p − 2, q − 2), with pairs of roots at the `each` best frequencies for several widths.

    A pair with moduli a and m changes the squared shocks by about a cosine sum of their ACF.
    """
    n = len(shocks)
    products, size = _lagged_products(shocks), next_fast_len(4 * n, real=True)
    wide, narrow = max(0.5, 1 - 2 / np.sqrt(n)), max(0.7, 1 - 6 / n)
    factors = []
    for a, m in ((narrow, 1 - 0.5 / n), (1 - 1 / n, narrow), (wide, wide**0.3), (wide**0.3, wide)):
        change = (m - a) * rfft(
            products * np.exp(np.maximum(np.arange(n) * np.log(m), -50)), size
        ).real
        dips = 1 + np.flatnonzero((change[1:-1] < change[:-2]) & (change[1:-1] <= change[2:]))
        for dip in dips[np.argsort(change[dips], kind="stable")[:each]]:
            cosine = np.cos(2 * np.pi * dip / size)
            factors.append(([1, -2 * a * cosine, a * a], [1, -2 * m * cosine, m * m]))
    return np.reshape(_extended(optima, p, q, factors), (-1, p + q))


def broad_cycles(optima: Optima, p: int, q: int, count: int) -> Floats:
    """ARMA(p − 2, q − 2), with a shallow trough at each of `count` evenly spaced frequencies."""
    cosines = np.cos(np.pi * (np.arange(count) + 0.5) / count)
    a, m = _BROAD_PAIR
    factors = [([1, -2 * a * c, a * a], [1, -2 * m * c, m * m]) for c in cosines]
    return np.reshape(_extended(optima, p, q, factors), (-1, p + q))


def scattered(p: int, q: int, count: int) -> Floats:
    """The same spread of models on every call."""
    return np.random.default_rng([p, q]).uniform(-1.4, 1.4, (count, p + q))


def _extended(
    optima: Optima, p: int, q: int, factors: Iterable[tuple[list[float], list[float]]]
) -> list[Floats]:
    rows = []
    for ar_factor, ma_factor in factors:
        low_p, low_q = p + 1 - len(ar_factor), q + 1 - len(ma_factor)
        # A slope is zero on the circle itself, so a start there could not leave it.
        angles = optima[low_p, low_q].copy()
        angles[low_p:] = np.arcsin(np.clip(np.sin(angles[low_p:]), -_INWARD, _INWARD))
        (ar,), (ma,) = reflections.polynomials(angles[None], low_p)
        rows.append(_angles(np.convolve(ar, ar_factor), np.convolve(ma, ma_factor)))
    return rows


def _angles(ar: Floats, ma: Floats) -> Floats:
    sides = [reflections.of_polynomials(side[None])[0] for side in (ar, ma)]
    return reflections.to_angles(np.concatenate(sides))


def _mirrored(polynomial: Floats) -> Floats:
    """With every root moved outside the circle."""
    roots = np.roots(polynomial)
    size = np.maximum(np.abs(roots), 1e-100)
    return np.atleast_1d(np.poly(roots / size * np.minimum(np.minimum(size, 1 / size), 0.999))).real


def _lagged_products(values: Floats) -> Floats:
    size = next_fast_len(2 * len(values), real=True)
    return np.asarray(irfft(np.abs(rfft(values, size)) ** 2, size)[: len(values)], dtype=float)
