"""Banded triangular matrices: solving one, and finding the Cholesky factor of a band."""

import math
from typing import Any

import numpy as np

from arma_core.checks import Floats

_BLOCK = 24
_HUGE = 1e300


def dtbtrs(band: Any, b: Any, uplo: str = "U", trans: str = "N", diag: str = "N", **_: Any) -> Any:
    """A unit lower triangular band, solved in blocks so that NumPy does most of the steps."""
    if diag != "U" or (uplo, trans) not in (("L", "N"), ("U", "T")):
        raise NotImplementedError("only a unit lower triangle is solved without SciPy")
    width, (n, columns) = len(band) - 1, b.shape
    size = max(math.isqrt(n), width, 1)
    blocks = -(-n // size)
    weights = np.zeros((blocks * size, width))  # of the values 1 to `width` places back
    for lag in range(1, min(width, n - 1) + 1):
        weights[lag:n, lag - 1] = band[lag, : n - lag] if uplo == "L" else band[width - lag, lag:]
    weights = weights.reshape(blocks, size, 1, width)[..., ::-1]
    # Each block is solved from rest, and also from each unit value before its start.
    x = np.zeros((blocks, width + size, columns + width))
    x[:, :width, columns:] = np.eye(width)
    x[:, width:, :columns] = np.r_[b, np.zeros((blocks * size - n, columns))].reshape(
        blocks, size, -1
    )
    with np.errstate(all="ignore"):
        for t in range(size if width else 0):
            x[:, width + t] -= (weights[:, t] @ x[:, t : t + width])[:, 0]
        for k in range(1, blocks if width else 0):
            x[k, :, :columns] += x[k, :, columns:] @ x[k - 1, size:, :columns]
    return np.asfortranarray(x[:, width:, :columns].reshape(-1, columns)[:n]), 0


class BandCholesky:
    """Dense factors of overlapping windows, each of which starts from what the last one left.

    The sides border each window, so that its factor's last columns are the whitened sides.
    """

    def __init__(self, bands: Floats, sides: Floats) -> None:
        (models, n, _), count, width = bands.shape, len(sides), bands.shape[2] - 1
        self.diagonal, self._whitened = np.empty((models, n)), np.empty(sides.shape)
        given, found = sides.transpose(1, 2, 0), self._whitened.transpose(1, 2, 0)
        corner, left, size = _HUGE * np.eye(count), None, 0
        for start in range(0, max(n - width, 1), _BLOCK):
            end = min(start + _BLOCK + width, n)
            if size != end - start:
                size = end - start
                window, skewed = _window(models, size + count)
            skewed[:, :size, : min(width + 1, size)] = bands[:, start:end, :size]
            window[:, :size, size:], window[:, size:, size:] = given[:, start:end], corner
            if left is not None:
                rest = left[..., :width].mT @ left
                window[:, :width, :width] = rest[..., :width]
                window[:, :width, size:] = rest[..., width:]
            factor = np.linalg.cholesky(window.mT).mT[:, :size]
            self.diagonal[:, start:end] = factor.diagonal(0, 1, 2)
            found[:, start:end], left = factor[..., size:], factor[:, _BLOCK:, _BLOCK:]

    def whitened(self) -> Floats:
        return self._whitened


def _window(models: int, size: int) -> tuple[Floats, Floats]:
    """Square matrices, and a view of them whose rows start on the diagonal.

    What overruns a row lands below the diagonal, which is never read.
    """
    cells = np.zeros((models, size * (size + 1)))
    return cells[:, : size * size].reshape(models, size, size), cells.reshape(models, size, -1)
