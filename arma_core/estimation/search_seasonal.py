"""The search for the most likely ARIMA of given orders, and the curvature at its peak."""

from collections.abc import Iterator, Sequence

import numpy as np

from arma_core import lags
from arma_core.checks import Floats
from arma_core.estimation import reflections, search, starts
from arma_core.estimation.descent import Descent
from arma_core.estimation.likelihood_seasonal import SeasonalLikelihood
from arma_core.estimation.standard_errors import on_boundary
from arma_core.routines import lfilter

_HEATS = ((4, 8), (4, 4), (8, 2), (150, 0))
"""Rounds to run, and how many rows may go on after them."""
_NEAR_PAIRS = ((0.6, 0.6), (0.9, 0.99), (0.97, 0.9))
"""Inverse roots that nearly cancel, AR then MA."""
_NEAR_CIRCLE = 0.97
_FULL_EFFORT_UP_TO = 2000
_STEP = 1e-4
_FLAT = 1e-7

Optima = dict[tuple[int, int], Floats]


def first_guess(likelihood: SeasonalLikelihood) -> Floats:
    """A regression for the ordinary part. A seasonal difference usually wants a negative Θ."""
    orders, values, blocks = likelihood.orders, likelihood.data.values, likelihood.blocks
    angles = np.zeros(sum(orders.sizes))
    if orders.p + orders.q:
        angles[: blocks[1].stop] = (
            0.9 * starts.regression(values[-_FULL_EFFORT_UP_TO:], orders.p, orders.q)[0]
        )
    if orders.seasonal_q and orders.seasonal_d:
        angles[blocks[3].start] = -0.6
    elif orders.seasonal_p:
        angles[blocks[2].start] = -(values[orders.season :] @ values[: -orders.season]) / len(
            values
        )
    return angles


def nearest_peak(
    likelihood: SeasonalLikelihood, rows: Floats, settled: float
) -> tuple[Floats, float]:
    """The best that these starts lead to, and its loss."""
    if not rows.shape[1]:
        return rows[0], float(likelihood(rows[:1]).loss[0])
    descent = Descent(likelihood, rows, settled)
    for rounds, most in _HEATS:
        descent.run(rounds)
        descent.keep(most)
        if not descent.moving.any():
            break
    return descent.angles[0], float(descent.loss[0])


def highest_peak(
    likelihood: SeasonalLikelihood, hints: Sequence[Floats] = (), optima: Optima | None = None
) -> Floats:
    """First from plain starts and any `hints`, and then from changes to what those gave.

    `optima` keeps work for other orders of the same series, if they have no seasonal coefficients.
    """
    guess, orders = first_guess(likelihood), likelihood.orders
    found, _ = nearest_peak(likelihood, np.array([guess, 0 * guess, *hints]), 1e-3)
    if not len(found):
        return found
    rivals = [*_rivals(likelihood, found)]
    if optima is not None or (orders.p and orders.q and orders.p + orders.q > 2):
        ordinary = _ordinary_peak(likelihood, found, {} if optima is None else optima)
        rivals.append(np.r_[ordinary, found[len(ordinary) :]])
    if rivals and likelihood.count > _FULL_EFFORT_UP_TO:
        rivals = [rivals[i] for i in np.argsort(likelihood(np.array(rivals)).loss)[:2]]
    return nearest_peak(likelihood, np.array([found, *rivals]), 1e-7)[0]


def _rivals(likelihood: SeasonalLikelihood, found: Floats) -> Iterator[Floats]:
    """Other peaks mostly have an MA root at the circle, or two roots that nearly cancel."""
    orders = likelihood.orders
    blocks = likelihood.blocks
    for ar, ma, signs in ((blocks[0], blocks[1], [-1, 1]), (blocks[2], blocks[3], [-1])):
        if ma.stop == ma.start:
            continue
        pairs = _NEAR_PAIRS if ar.stop > ar.start else ()
        for sign in signs if pairs or ma.stop - ma.start > 1 else [-1]:
            for on_ar, on_ma in ((0.0, _NEAR_CIRCLE), *pairs):
                row = found.copy()
                row[ma] = _with_root(found[ma], sign * on_ma)
                if on_ar:
                    row[ar] = _with_root(found[ar], sign * on_ar)
                yield row
    if orders.seasonal_p and orders.seasonal_q and orders.seasonal_p + orders.seasonal_q > 2:
        for row in starts.scattered(orders.seasonal_p, orders.seasonal_q, 4):
            yield np.r_[found[: likelihood.blocks[1].stop], row]


def _with_root(angles: Floats, weight: float) -> Floats:
    """The polynomial with its last coefficient dropped, times 1 + weight·z."""
    shorter = reflections.ladder(0.95 * reflections.of_angles(angles[None, :-1]))[0, -1]
    longer = np.convolve(shorter, [1, weight])
    return np.asarray(reflections.to_angles(reflections.of_polynomials(longer[None])[0]))


def _ordinary_peak(likelihood: SeasonalLikelihood, found: Floats, optima: Optima) -> Floats:
    """What the thorough search of `fit` makes of the series once its season is filtered out."""
    orders, one = likelihood.orders, np.ones((1, 1))
    sides = likelihood.polynomials(0.99 * reflections.of_angles(found[None]))[2:]
    ar, ma = (lags.times_seasonal(one, side, orders.season)[0] for side in sides)
    values = lfilter(ar, ma, likelihood.data.values)[-_FULL_EFFORT_UP_TO:]
    for p in range(orders.p + 1):
        for q in range(orders.q + 1):
            if (p, q) not in optima:
                optima[p, q] = search.best_angles(search.likelihood_of(values, p, q), optima)
    # A slope is zero on the circle itself, so a start there could not leave it.
    return np.asarray(np.arcsin(np.clip(np.sin(optima[orders.p, orders.q]), -0.9999, 0.9999)))


def standard_errors(likelihood: SeasonalLikelihood, angles: Floats) -> Floats:
    """Those of the coefficients, then of the mean. NaN unless it peaks inside the boundary."""
    size, here = len(angles), likelihood(angles[None])
    if not size:
        return np.sqrt(here.mean_variance)
    if on_boundary(likelihood, angles, here.loss[0]):
        return np.full(size + 1, np.nan)
    first, second = np.triu_indices(size, 1)
    steps = _STEP * np.r_[np.eye(size), np.eye(size)[first] + np.eye(size)[second]]
    around = angles + np.r_[steps, -steps]
    found = likelihood(around)
    if not np.isfinite(found.loss).all():
        return np.full(size + 1, np.nan)
    bends = (found.loss.reshape(2, -1) - here.loss[0]).sum(axis=0) / _STEP**2
    information = np.diag(bends[:size])
    information[second, first] = (bends[size:] - bends[first] - bends[second]) / 2
    curvatures, axes = np.linalg.eigh(information)
    if curvatures[0] <= _FLAT * abs(curvatures[-1]):
        return np.full(size + 1, np.nan)
    sides = likelihood.polynomials(reflections.of_angles(around))
    up, down = np.column_stack([*(side[:, 1:] for side in sides), found.mean]).reshape(
        2, len(steps), -1
    )
    variances: Floats = (1 / curvatures) @ (axes.T @ (up - down)[:size] / (2 * _STEP)) ** 2
    # The mean was profiled out: it varies on its own, and also follows the coefficients.
    variances[-1] += here.mean_variance[0]
    return np.sqrt(variances)
