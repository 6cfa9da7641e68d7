"""The search for the most likely ARIMA of given orders, on the seasonal likelihood."""

from collections.abc import Iterator

import numpy as np

from arma_core import lags
from arma_core.checks import Floats
from arma_core.estimation import reflections, search, starts
from arma_core.estimation.descent import Descent
from arma_core.estimation.likelihood_seasonal import SeasonalLikelihood
from arma_core.routines import lfilter

_HEATS = ((3, 8, 20), (4, 4, 6), (6, 2, 2), (12, 2, 0.5), (150, 0, 0))
"""Rounds to run, how many rows may go on after them, and how far behind the best they may be."""
_NEAR_PAIRS = ((0.6, 0.6), (0.9, 0.99), (0.97, 0.9))
"""Inverse roots that nearly cancel, AR then MA."""
_NEAR_CIRCLE = 0.97
_LONGEST_SCOUTED = 2000
_WORK_FOR_ALL_RIVALS = 100_000


def first_guess(likelihood: SeasonalLikelihood) -> Floats:
    """A regression for the ordinary part. A seasonal difference usually wants a negative Θ."""
    orders, values, blocks = likelihood.orders, likelihood.data.values, likelihood.blocks
    angles = np.zeros(sum(orders.sizes))
    if orders.p + orders.q:
        angles[: blocks[1].stop] = (
            0.9 * starts.regression(values[-_LONGEST_SCOUTED:], orders.p, orders.q)[0]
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
    for rounds, most, behind in _HEATS:
        descent.run(rounds)
        descent.keep(most)
        descent.moving &= descent.loss <= descent.loss[0] + behind
        if not descent.moving.any():
            break
    return descent.angles[0], float(descent.loss[0])


def highest_peak(likelihood: SeasonalLikelihood, family: starts.Optima) -> Floats:
    """First from plain starts, and then from changes to what those gave.

    `family` holds the peak for every lower p and q, with the same seasonal orders and constant.
    """
    (p, q, *_), guess = likelihood.orders.sizes, first_guess(likelihood)
    rows = [guess, *starts.nested(family, p, q)] if p + q else [guess, 0 * guess]
    found, _ = nearest_peak(likelihood, np.array(rows), 1e-2)
    if not len(found):
        return found
    rivals = [*_rivals(likelihood, found)]
    # The more one costs, the more data there are to show which starts are worth following.
    if len(rivals) > (most := max(2, int(len(rivals) * _WORK_FOR_ALL_RIVALS / likelihood.work))):
        rivals = [rivals[i] for i in np.argsort(likelihood(np.array(rivals)).loss)[:most]]
    if p + q > 2 and q:
        ordinary = _ordinary_peak(likelihood, family[min(p, 1), 1])
        rivals.append(np.r_[ordinary, found[p + q :]])
    return nearest_peak(likelihood, np.array([found, *rivals]), 1e-7)[0]


def _rivals(likelihood: SeasonalLikelihood, found: Floats) -> Iterator[Floats]:
    """Other peaks mostly have an MA root at the circle, or two roots that nearly cancel."""
    orders, blocks = likelihood.orders, likelihood.blocks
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


def _ordinary_peak(likelihood: SeasonalLikelihood, simpler: Floats) -> Floats:
    """What the thorough plain search makes of the series, once the seasonal coefficients of a
    `simpler` fit have filtered its season out."""
    orders, one = likelihood.orders, np.ones((1, 1))
    seasonal = 0.99 * reflections.of_angles(simpler[None, len(simpler) - sum(orders.sizes[2:]) :])
    ar, ma = (
        lags.times_seasonal(one, side, orders.season)[0]
        for side in reflections.blocks(seasonal, orders.sizes[2:])
    )
    values = lfilter(ar, ma, likelihood.data.values)[-_LONGEST_SCOUTED:]
    optima: dict[tuple[int, int], Floats] = {}
    for p in range(orders.p + 1):
        for q in range(orders.q + 1):
            optima[p, q] = search.best_angles(search.likelihood_of(values, p, q), optima)
    # A slope is zero on the circle itself, so a start there could not leave it.
    return np.asarray(np.arcsin(np.clip(np.sin(optima[orders.p, orders.q]), -0.9999, 0.9999)))
