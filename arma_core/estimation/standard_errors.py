"""Standard errors from the observed information."""

import numpy as np

from arma_core.checks import Floats
from arma_core.estimation import reflections
from arma_core.estimation.likelihood import Surface

_STEP = 1e-4
_AT_THE_CIRCLE = 1e-7
_AS_LIKELY = 1e-5
_FLAT = 1e-8


def standard_errors(likelihood: Surface, angles: Floats, sizes: tuple[int, ...]) -> Floats:
    """Those of the coefficients, then of the mean. NaN unless it peaks inside the boundary."""
    size, here = len(angles), likelihood(angles[None])
    if not size:
        return np.sqrt(here.mean_variance)
    unknown = np.full(size + 1, np.nan)
    if _on_boundary(likelihood, angles, here.loss[0]):
        return unknown
    first, second = np.triu_indices(size, 1)
    steps = _STEP * np.r_[np.eye(size), np.eye(size)[first] + np.eye(size)[second]]
    around = angles + np.r_[steps, -steps]
    found = likelihood(around)
    if not np.isfinite(found.loss).all():
        return unknown
    bends = (found.loss.reshape(2, -1) - here.loss[0]).sum(axis=0) / _STEP**2
    information = np.diag(bends[:size])
    information[second, first] = (bends[size:] - bends[first] - bends[second]) / 2
    curvatures, axes = np.linalg.eigh(information)
    if curvatures[0] <= _FLAT * abs(curvatures[-1]):
        return unknown
    sides = reflections.blocks(reflections.of_angles(around), sizes)
    up, down = np.column_stack([*(side[:, 1:] for side in sides), found.mean]).reshape(
        2, len(steps), -1
    )
    variances: Floats = (1 / curvatures) @ (axes.T @ (up - down)[:size] / (2 * _STEP)) ** 2
    # The mean was profiled out: it varies on its own, and also follows the coefficients.
    variances[-1] += here.mean_variance[0]
    return np.sqrt(variances)


def _on_boundary(likelihood: Surface, angles: Floats, loss: float) -> bool:
    """Whether a root is at the circle, or could be moved on to it at no cost."""
    sines = reflections.of_angles(angles)
    if np.abs(sines).max() > 1 - _AT_THE_CIRCLE:
        return True
    near = np.eye(len(angles), dtype=bool)[np.abs(sines) > 0.99]
    moved = np.where(near, np.copysign(np.pi / 2, sines), angles)
    return bool(len(moved) and likelihood(moved).loss.min() < loss + _AS_LIKELY)
