"""Why a search passes over a fit, whatever its score, and when a root is near the circle."""

import numpy as np

from arma_core.checks import Floats
from arma_core.estimation import reflections
from arma_core.estimation.orders import Orders

CANCELLING = "an AR and an MA factor nearly cancel"
NEAR_CIRCLE = 0.98
"""The size of an inverse root above which standard errors are not reliable."""
_CLEARANCE = 0.01
_NEAR_CANCELLATION = 0.1
_NEAR_ONE = 0.02


def doubtful_ar_size(count: int) -> float:
    """The size of an AR inverse root above which `count` values hardly tell it from a unit root."""
    # One random walk in twenty is estimated more than 14/n short of 1 (Dickey and Fuller).
    return min(max(1 - 14 / count, 0.9), NEAR_CIRCLE)


def flaw_at(orders: Orders, angles: Floats) -> str:
    """Nothing for a sound fit. A seasonal factor is judged in its own variable, z^s."""
    sides = reflections.blocks(reflections.of_angles(angles[None]), orders.sizes)
    ar, ma, big_ar, big_ma = (np.roots(side[0]) for side in sides)
    # At 1, an MA root undoes a difference.
    for family, inverse_roots, sign_of in (
        ("an MA", ma, "one difference too many" * bool(orders.d)),
        ("a seasonal MA", big_ma, "a fixed seasonal pattern" * bool(orders.seasonal_d)),
        ("an AR", ar, ""),
        ("a seasonal AR", big_ar, ""),
    ):
        if len(near := inverse_roots[np.abs(inverse_roots) > 1 / (1 + _CLEARANCE)]):
            flaw = f"{family} root is within {_CLEARANCE} of the circle"
            undoes = sign_of and np.abs(near - 1).min() < _NEAR_ONE
            return f"{flaw}, a sign of {sign_of}" if undoes else flaw
    for first, second in ((ar, ma), (big_ar, big_ma)):
        if np.any(np.abs(first[:, None] - second) <= _NEAR_CANCELLATION):
            return CANCELLING
    return ""
