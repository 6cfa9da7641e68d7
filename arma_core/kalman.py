"""One-step prediction of ar(L) y_t = ma(L) ε_t, with unit shock variance.

The state is that of `scipy.signal.lfilter`: y_t = state_0 + ε_t. Once y_t is seen the shock follows
from the state, so only the start and missing values make the state uncertain. Its covariance is
kept as a square root, which loses half as many digits as the covariance would.
"""

import math
from dataclasses import dataclass

import numpy as np

from arma_core.checks import Floats
from arma_core.routines import lfilter

_SETTLED = 1e-34
_CHECK_EVERY = 8


@dataclass(frozen=True)
class State:
    mean: Floats
    """One row for each series."""
    loadings: Floats
    """One row for each independent standard normal: what it adds to the state."""


def run(ar: Floats, ma: Floats, start: State, rows: Floats) -> tuple[Floats, Floats, State]:
    """One-step errors of each row, their variances, and the state after the last date.

    `ar` and `ma` are one longer than the state. NaN in the first row marks a missing date.
    """
    size, n = len(ar) - 1, rows.shape[1]
    shift = np.eye(size, k=-1)
    seen, unseen = (shift - np.outer(np.eye(size)[0], side[1:]) for side in (ma, ar))
    gain = (ma - ar)[1:]
    mean, loadings = start.mean, start.loadings
    errors, variances = np.full(rows.shape, np.nan), np.ones(n)
    missing = np.isnan(rows[0])
    gaps = np.append(np.flatnonzero(missing), n)
    t = 0
    while t < n:
        if not t % _CHECK_EVERY and np.vdot(loadings, loadings) < _SETTLED:
            loadings = loadings[:0]
        if not len(loadings) and not missing[t]:
            end = gaps[np.searchsorted(gaps, t)]
            errors[:, t:end], reverse = lfilter(ar, ma, rows[:, t:end], zi=-mean)
            mean, t = -reverse, end
            continue
        first = loadings[:, 0]
        variances[t] = variance = 1 + first @ first
        if missing[t]:
            mean, loadings = mean @ unseen, np.vstack([loadings @ unseen, gain])
            if len(loadings) > 2 * size:
                loadings = np.asarray(np.linalg.qr(loadings, mode="r"))
        else:
            errors[:, t] = error = rows[:, t] - mean[:, 0]
            covariance = first @ loadings
            mean = (mean + error[:, None] * (covariance / variance)) @ seen
            mean += rows[:, t, None] * gain
            shrink = covariance / (variance + math.sqrt(variance))  # Potter's update
            loadings = (loadings - first[:, None] * shrink) @ seen
        t += 1
    return errors, variances, State(mean, loadings)


def free_run(ar: Floats, states: Floats, steps: int) -> Floats:
    """What each row of `states` adds to the coming values, if no shock arrives."""
    if not len(states):
        return np.zeros((0, steps))
    padded = np.zeros((len(states), steps))
    padded[:, : states.shape[1]] = states[:, :steps]
    output: Floats = lfilter([1.0], ar, padded)
    return output
