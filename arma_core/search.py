"""The search for the most likely model of one order: many starts, and a few finishers."""

import numpy as np

from arma_core import starts
from arma_core.checks import Floats
from arma_core.descent import Descent
from arma_core.likelihood import Likelihood
from arma_core.likelihood_complete import CompleteLikelihood
from arma_core.likelihood_gaps import GappedLikelihood


def likelihood_of(values: Floats, p: int, q: int) -> Likelihood:
    return (GappedLikelihood if np.isnan(values).any() else CompleteLikelihood)(values, p, q)


def best_angles(likelihood: Likelihood, optima: starts.Optima) -> Floats:
    """`optima` holds the result for every order nested in this one."""
    p, q, values = likelihood.p, likelihood.q, likelihood.values
    if not p + q:
        return np.zeros(0)
    gaps = likelihood.count < len(values)
    rows = [starts.nested(optima, p, q), starts.regression(values, p, q)]
    effort = min(1.0, (300 if gaps else 1000) / len(values))
    if q or gaps:
        rows.append(np.zeros((1, p + q)))
        rows.append(_best(likelihood, starts.real_roots(optima, p, q), max(2, 10 * effort)))
        rows.append(starts.scattered(p, q, int(2 * (p + q) * effort)))
    if p > 1 and q > 1:
        shocks = likelihood_of(values, p - 2, q - 2).shocks(optima[p - 2, q - 2])
        rows.append(_best(likelihood, starts.cycles(optima, p, q, shocks, 4), max(2, 16 * effort)))
    descent = Descent(likelihood, np.concatenate(rows))
    for rounds, most in ((12, 12), (12, 6), (20, 3), (60, 0)):
        descent.run(rounds, 1e-5)
        descent.keep(most)
    return descent.finish(30, 1e-7)


def _best(likelihood: Likelihood, rows: Floats, count: float) -> Floats:
    if len(rows) <= count:
        return rows
    return rows[np.argsort(likelihood(rows).loss, kind="stable")[: int(count)]]
