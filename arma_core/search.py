"""The most likely model of each order."""

import numpy as np
from scipy.optimize import minimize

from arma_core.likelihood_gaps import GappedLikelihood


def likelihood_of(values, p, q):
    return GappedLikelihood(values, p, q)


def best_angles(likelihood, nested):
    p, q = likelihood.p, likelihood.q
    if not p + q:
        return np.zeros(0)

    def loss(angles):
        found = likelihood(angles[None], slope=True)
        return min(found.loss[0], 1e12), found.slope[0]

    starts = [np.insert(nested[p - 1, q], p - 1, 0)] if p else []
    starts += [np.append(nested[p, q - 1], 0)] if q else []
    return min(
        (minimize(loss, s, jac=True, method="L-BFGS-B") for s in starts), key=lambda r: r.fun
    ).x
