"""Angles that cover every causal and invertible model, for an optimiser to move freely.

The sine of an angle is a reflection coefficient: a partial autocorrelation with its sign changed.
The sine reaches the circle, where MA optima often lie, and gives each angle an information of
about 1 for each value. Arrays hold one model to a row: p angles for φ(z), then q for θ(z).
"""

import numpy as np

from arma_core.checks import Floats

LARGEST = 1 - 4e-9
"""Keeps a lone root, or pair, just clear of what counts as on the circle."""
_FREQUENCIES = 128
_RIDGE = 0.01


def of_angles(angles: Floats) -> Floats:
    return LARGEST * np.sin(angles)


def to_angles(reflections: Floats) -> Floats:
    return np.arcsin(np.clip(reflections / LARGEST, -1, 1))


def ladder(reflections: Floats) -> Floats:
    """Levinson's recursion. [:, j] is the polynomial of degree j, lowest power first."""
    count, order = reflections.shape
    steps = np.zeros((count, order + 1, order + 1), reflections.dtype)
    steps[:, :, 0] = 1
    for j in range(1, order + 1):
        last = steps[:, j - 1]
        steps[:, j, 1 : j + 1] = (
            last[:, 1 : j + 1] + reflections[:, j - 1 : j] * last[:, j - 1 :: -1]
        )
    return steps


def polynomials(angles: Floats, p: int) -> tuple[Floats, Floats]:
    """φ(z) and θ(z) of each row."""
    reflections = of_angles(angles)
    return ladder(reflections[:, :p])[:, -1], ladder(reflections[:, p:])[:, -1]


def blocks(reflections: Floats, sizes: tuple[int, ...]) -> list[Floats]:
    """The polynomials of each row, which holds a run of reflections of each size in turn."""
    models, start = len(reflections), 0
    padded = np.zeros((len(sizes), models, max(sizes)))
    for own, size in zip(padded, sizes, strict=True):
        own[:, :size], start = reflections[:, start : start + size], start + size
    tops = ladder(padded.reshape(len(sizes) * models, -1))[:, -1].reshape(len(sizes), models, -1)
    return [top[:, : size + 1] for top, size in zip(tops, sizes, strict=True)]


def of_polynomials(rows: Floats) -> Floats:
    """The reflection coefficients of each row, cut back to where `to_angles` reaches."""
    reflections = np.empty((len(rows), rows.shape[1] - 1))
    for j in range(rows.shape[1] - 1, 0, -1):
        last = reflections[:, j - 1 : j] = np.clip(rows[:, j:], -LARGEST, LARGEST)
        rows = (rows[:, :j] - last * rows[:, j:0:-1]) / ((1 - last) * (1 + last))
    return reflections


def whitener(reflections: Floats, steps: Floats) -> tuple[Floats, Floats]:
    """The triangular W that turns an AR's first values into unit shocks, and its diagonal."""
    order = reflections.shape[1]
    kept = (1 - reflections) * (1 + reflections)
    diagonal = np.sqrt(np.cumprod(kept[:, ::-1], axis=1)[:, ::-1])
    row = np.arange(order)[:, None]
    # Above the diagonal the index is negative, and wraps round to a polynomial's trailing zeros.
    return steps[:, row, row - row.T] * diagonal[:, :, None], diagonal


def pull_back(reflections: Floats, steps: Floats, slopes: Floats) -> Floats:
    """Turn a gradient in the entries of `ladder` into one in the reflections. Spoils `slopes`."""
    pulled = np.empty_like(reflections)
    for j in range(reflections.shape[1], 0, -1):
        pulled[:, j - 1] = np.vecdot(slopes[:, j, j:0:-1], steps[:, j - 1, :j])
        mirrored = reflections[:, j - 1 : j] * slopes[:, j, j:0:-1]
        slopes[:, j - 1, :j] += slopes[:, j, :j] + mirrored
    return pulled


def expected_information(angles: Floats, p: int, count: int) -> Floats:
    """A first guess at the Hessian: Whittle's, with roots drawn back a little from the circle."""
    models, size = angles.shape
    frequencies = np.pi * (np.arange(_FREQUENCIES) + 0.5) / _FREQUENCIES
    z = (1 - 2 / min(count, 2 * _FREQUENCIES)) * np.exp(1j * frequencies)
    nudged = angles[:, None] + 1e-6 * np.eye(size + 1, size, k=-1)
    scores = np.zeros((models, size, _FREQUENCIES))
    for sign, side in zip((-1, 1), polynomials(nudged.reshape(-1, size), p), strict=True):
        side = side.reshape(models, size + 1, -1)
        powers = z ** np.arange(side.shape[2])[:, None]
        ratios = (powers / (side[:, :1] @ powers)).real
        scores += sign * (side[:, 1:] - side[:, :1]) / 1e-6 @ ratios
    return count * (2 / _FREQUENCIES * scores @ scores.mT + _RIDGE * np.eye(size))
