"""The stationary solution of a non-causal model, which draws on future shocks.

Partial fractions split θ(z)/φ(z) in two: the roots outside the circle give a series in z, which
weights past shocks, and the roots inside give a series in 1/z, which weights future ones.
"""

import math

import numpy as np

from arma_core import checks, filters
from arma_core.checks import Floats
from arma_core.model import ARMA
from arma_core.polynomials import precise
from arma_core.polynomials.factors import split_at_circle
from arma_core.polynomials.precise import ONE, ZERO, Decimals
from arma_core.randomness import Stream, generator, unit_shocks

_Filter = tuple[Decimals, Decimals]  # denominator, numerator


def two_sided_weights(model: ARMA, n: int) -> Floats:
    """ψ_{−n}…ψ_n in the stationary solution y_t − μ = Σψ_j ε_{t−j}. A negative j is a future shock.

    Parameters:
        model: A model with no unit root, causal or not.
        n: How far the weights reach on each side.

    Example:
        With |φ| > 1, y_t = −ε_{t+1}/φ − ε_{t+2}/φ² − …

        >>> two_sided_weights(ARMA(phi=2), 2)
        array([-0.25, -0.5 ,  0.  ,  0.  ,  0.  ])
    """
    n = checks.whole_number(n, "n")
    with precise.high_precision():
        past, future = (precise.power_series(ma, ar, n + 1) for ar, ma in _halves(model))
    return precise.floats([*reversed(future[1:]), *past])


def stationary_path(model: ARMA, n: int, seed: int = 0) -> Floats:
    """The stationary solution at dates 1…n, from the shocks that `model.simulate` uses.

    Parameters:
        model: A model with no unit root, causal or not.
        n: How many dates.
        seed: A whole number from 0 up. The same seed gives the same path.

    Example:
        The path obeys y_t = 2y_{t−1} + ε_t, and yet does not explode.

        >>> model = ARMA(phi=2)
        >>> y = stationary_path(model, 100)
        >>> np.allclose(y[1:] - 2 * y[:-1], model.shocks(100)[1:]), bool(abs(y).max() < 5)
        (True, True)
    """
    shocks = unit_shocks(n, seed)
    with precise.high_precision():
        past, future = _halves(model)
        behind = filters.stationary(*past, shocks, generator(seed, Stream.PAST))
        ahead = filters.stationary(*future, np.flip(shocks), generator(seed, Stream.FUTURE))
    return model.mean + math.sqrt(model.sigma2) * (behind + np.flip(ahead))


def _halves(model: ARMA) -> tuple[_Filter, _Filter]:
    """Solve θ = A·inner + B·outer with deg B < deg inner, for A/outer and B/inner."""
    model.require_stationary("stationary solution")
    outer, inner = split_at_circle(model.ar_polynomial)
    b_terms = len(inner) - 1
    size = max(model.p, model.q, b_terms) + 1
    a_terms = size - b_terms
    columns = [[ZERO] * shift + inner for shift in range(a_terms)]
    columns += [[ZERO] * shift + outer for shift in range(b_terms)]
    matrix = list(zip(*(precise.padded(column, size) for column in columns), strict=True))
    solution = precise.solve(matrix, precise.padded(precise.decimals(model.ma_polynomial), size))
    a, b = solution[:a_terms], solution[a_terms:]
    scale = ONE / inner[-1]
    in_leads = [v * scale for v in reversed(inner)], [ZERO, *(v * scale for v in reversed(b))]
    return (outer, a), in_leads
