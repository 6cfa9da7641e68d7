"""The search for the most likely model of one order: many starts, and a few finishers.

Nothing here depends on a clock, so the same series always gives the same answer.
"""

import hashlib
from functools import lru_cache

import numpy as np

from arma_core.checks import Floats
from arma_core.estimation import starts
from arma_core.estimation.descent import Descent, newton
from arma_core.estimation.likelihood import Likelihood
from arma_core.estimation.likelihood_complete import CompleteLikelihood
from arma_core.estimation.likelihood_gaps import GappedLikelihood

_HEATS = ((4, 40), (4, 16), (4, 10), (6, 7), (8, 5), (12, 3), (20, 2), (60, 0))
"""Rounds to run, and how many rows may go on after them."""
_SHORT = 200
_FULL_EFFORT_UP_TO = 1000
_FULL_EFFORT_WITH_GAPS_UP_TO = 150
_NEWTON_WITH_GAPS_UP_TO = 5000


def likelihood_of(values: Floats, p: int, q: int) -> Likelihood:
    return (GappedLikelihood if np.isnan(values).any() else CompleteLikelihood)(values, p, q)


def best_angles(likelihood: Likelihood, optima: starts.Optima) -> Floats:
    """`optima` holds the result for every order nested in this one."""
    found, order = remembered(likelihood.values.tobytes()), (likelihood.p, likelihood.q)
    if order not in found:
        found[order] = _search(likelihood, optima)
    return found[order].copy()


def remembered(series: bytes) -> dict[object, Floats]:
    """Angles found lately for this series, since a loop over orders needs each many times.

    They are filed under a digest, and the series itself is not kept.
    """
    return _found_for(hashlib.sha256(series).digest())


def forget() -> None:
    """Make the next search start from nothing."""
    _found_for.cache_clear()


@lru_cache(maxsize=64)
def _found_for(_digest: bytes) -> dict[object, Floats]:
    return {}


def _search(likelihood: Likelihood, optima: starts.Optima) -> Floats:
    if not likelihood.p + likelihood.q:
        return np.zeros(0)
    if isinstance(likelihood, GappedLikelihood):
        return _with_gaps(likelihood, optima)
    return newton(likelihood, _finishers(likelihood, optima)[0])


def _finishers(likelihood: Likelihood, optima: starts.Optima) -> Floats:
    """Where the starts end up, best first, for a complete series."""
    p, q, values = likelihood.p, likelihood.q, likelihood.values
    rows = np.r_[starts.nested(optima, p, q), starts.regression(values, p, q)]
    if not q:  # an AR's likelihood has one peak, and regression lands close to it
        return _best(likelihood, rows, 1)
    effort = min(1, _FULL_EFFORT_UP_TO / len(values))
    return _race(likelihood, np.r_[rows, _long_shots(likelihood, optima, effort)])


def _with_gaps(likelihood: GappedLikelihood, optima: starts.Optima) -> Floats:
    """Scout on the series with its gaps filled in, which is ten times quicker, then go on exactly.

    The more is missing, the more the scouts can mislead, and the more other starts join them.
    """
    p, q, n = likelihood.p, likelihood.q, len(likelihood.values)
    nested = starts.nested(optima, p, q)
    filled = likelihood.filled(_best(likelihood, nested, 1)[0])
    scouts = _finishers(CompleteLikelihood(filled, p, q), optima)
    affordable = min(1, _FULL_EFFORT_WITH_GAPS_UP_TO / n)
    needed = min(1, 5 * (1 - likelihood.count / n))
    rows = [nested, _best(likelihood, scouts[:8], 2 + 2 * affordable)]
    if needed > 0.1:
        rows.append(starts.regression(likelihood.values, p, q))
        rows.append(_long_shots(likelihood, optima, affordable * needed))
    best: Floats = _race(likelihood, np.concatenate(rows))[0]
    return newton(likelihood, best) if n <= _NEWTON_WITH_GAPS_UP_TO else best


def _long_shots(likelihood: Likelihood, optima: starts.Optima, effort: float) -> Floats:
    p, q = likelihood.p, likelihood.q
    crowded = _is_crowded(likelihood) and effort > 0.5
    rows = [
        np.zeros((1, p + q)),
        _best(likelihood, starts.real_roots(optima, p, q), max(2, 10 * effort)),
        starts.scattered(p, q, int((2 * min(p + q, 6) + 24 * crowded) * effort)),
    ]
    if crowded:
        rows.append(starts.broad_cycles(optima, p, q, int(16 * effort)))
    if p > 1 and q > 1:
        shocks = likelihood_of(likelihood.values, p - 2, q - 2).shocks(optima[p - 2, q - 2])
        rows.append(_best(likelihood, starts.cycles(optima, p, q, shocks, 4), max(2, 16 * effort)))
    return np.concatenate(rows)


def _is_crowded(likelihood: Likelihood) -> bool:
    """A large mixed order on a short series has many peaks of nearly one height."""
    p, q = likelihood.p, likelihood.q
    return min(p, q) > 1 and p + q > 4 and len(likelihood.values) <= _SHORT


def _best(likelihood: Likelihood, rows: Floats, count: float) -> Floats:
    if len(rows) <= count:
        return rows
    return rows[np.argsort(likelihood(rows).loss, kind="stable")[: int(count)]]


def _race(likelihood: Likelihood, rows: Floats) -> Floats:
    descent = Descent(likelihood, rows)
    for rounds, most in _HEATS:
        if not descent.moving.any():
            break
        descent.run(rounds)
        descent.keep(3 * most if _is_crowded(likelihood) else most)
    return descent.angles
