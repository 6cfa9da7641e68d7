"""Standard errors from the observed information."""

import numpy as np

from arma_core.checks import Floats
from arma_core.estimation import reflections
from arma_core.estimation.likelihood import Likelihood, Surface

_STEP = 1e-6
_AT_THE_CIRCLE = 1e-7
_AS_LIKELY = 1e-5
_FLAT = 1e-10


def standard_errors(likelihood: Likelihood, angles: Floats) -> Floats:
    """Those of φ, θ and then μ. All are NaN unless the optimum is a peak inside the boundary."""
    size = len(angles)
    here = likelihood(angles[None])
    if not size:
        return np.sqrt(here.mean_variance)
    unknown = np.full(size + 1, np.nan)
    if on_boundary(likelihood, angles, here.loss[0]):
        return unknown
    around = angles + _STEP * np.r_[np.eye(size), -np.eye(size)]
    found = likelihood(around, slope=True)
    if not np.isfinite(found.loss).all():
        return unknown
    ar, ma = reflections.polynomials(around, likelihood.p)
    information, moves = (
        (rows[:size] - rows[size:]) / (2 * _STEP)
        for rows in (found.slope, np.c_[ar[:, 1:], ma[:, 1:], found.mean])
    )
    curvatures, axes = np.linalg.eigh((information + information.T) / 2)
    if curvatures[0] <= _FLAT * abs(curvatures[-1]):
        return unknown
    variances: Floats = (1 / curvatures) @ (axes.T @ moves) ** 2
    # μ was profiled out: it varies on its own, and also follows the coefficients.
    variances[-1] += here.mean_variance[0]
    return np.sqrt(variances)


def on_boundary(likelihood: Surface, angles: Floats, loss: float) -> bool:
    """Whether a root is at the circle, or could be moved on to it at no cost."""
    sines = reflections.of_angles(angles)
    if np.abs(sines).max() > 1 - _AT_THE_CIRCLE:
        return True
    near = np.eye(len(angles), dtype=bool)[np.abs(sines) > 0.99]
    moved = np.where(near, np.copysign(np.pi / 2, sines), angles)
    return bool(len(moved) and likelihood(moved).loss.min() < loss + _AS_LIKELY)
