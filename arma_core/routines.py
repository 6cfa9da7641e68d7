"""Every routine that the core takes from SciPy. Where there is no SciPy, NumPy stands in.

The likelihoods' routines take many models at once. With SciPy, each model is one block of a single
band, so that one call to LAPACK serves them all.
"""

from importlib.util import find_spec
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from arma_core.checks import Floats
from arma_core.fallbacks.special import fdtrc

if TYPE_CHECKING or find_spec("scipy"):
    from scipy.fft import irfft, next_fast_len, rfft
    from scipy.linalg import solve_toeplitz, toeplitz
    from scipy.linalg.lapack import dgbtrf, dgbtrs, dpbtrf, dtbtrs, zgbtrf
    from scipy.optimize import least_squares
    from scipy.signal import correlate, lfilter, lfiltic
    from scipy.special import chdtrc, ndtr, ndtri, stdtrit, zeta

    def resume_filter(polynomials: Floats, rows: Floats, start: int) -> None:
        """Divide rows[i, model] by the model's monic polynomial, in place, from `start` on.

        The values before `start` are earlier outputs. Every root must be well outside the circle.
        """
        order = polynomials.shape[1] - 1
        for own, part in zip(polynomials, rows.swapaxes(0, 1), strict=True):
            state = [-np.convolve(own, row[start - order : start])[order:] for row in part]
            part[:, start:] = lfilter([1.0], own, part[:, start:], zi=state)[0]

    class BandCholesky:
        """LLᵀ for matrices whose cell (t, t + j) is bands[model, t, j], and 0 past the end.

        It may overwrite `bands`, and raises LinAlgError unless all are positive definite.
        """

        def __init__(self, bands: Floats, sides: Floats) -> None:
            band = bands.reshape(-1, bands.shape[2]).T
            self._factor, failed = dpbtrf(band, lower=1, overwrite_ab=1)
            if failed:
                raise np.linalg.LinAlgError
            self._sides = sides
            self.diagonal: Floats = self._factor[0].reshape(len(bands), -1)

        def whitened(self) -> Floats:
            """L⁻¹ times each of sides[i, model]."""
            solved, _ = dtbtrs(self._factor, self._sides.reshape(len(self._sides), -1).T, uplo="L")
            return np.asarray(solved.T.reshape(self._sides.shape))

    class SaddleBand:
        """The pattern of [[A, B], [Bᵀ, 0]], with A positive definite, in an order that is banded.

        A model's matrix is a row of a table. Cell (row, column) and its mirror image copy the
        number at `entry` in that row, and all other cells the one at `zero`.
        """

        def __init__(
            self,
            row: NDArray[np.intp],
            column: NDArray[np.intp],
            entry: NDArray[np.intp],
            zero: int,
        ) -> None:
            width = self.width = int(np.abs(row - column).max())
            self._layout = np.full((max(row.max(), column.max()) + 1, 3 * width + 1), zero)
            self._layout[column, 2 * width + row - column] = entry
            self._layout[row, 2 * width + column - row] = entry

        def solve(self, table: Floats, sides: Floats) -> "_Solved":
            """For each of sides[i, model]."""
            return _Solved(self, table, sides)

        def filled(self, table: NDArray[np.inexact]) -> NDArray[np.inexact]:
            return table.take(self._layout, axis=1).reshape(-1, 3 * self.width + 1).T

    class _Solved:
        def __init__(self, band: SaddleBand, table: Floats, sides: Floats) -> None:
            self._band, width = band, band.width
            factors, swaps, failed = dgbtrf(band.filled(table), width, width, overwrite_ab=1)
            solved, _ = dgbtrs(factors, width, width, sides.reshape(len(sides), -1).T, swaps)
            self.x: Floats = solved.T.reshape(sides.shape)
            self.log_det: Floats = np.log(np.abs(factors[2 * width])).reshape(len(table), -1).sum(1)
            self.is_spoilt = bool(failed)
            """Whether one singular matrix has spoilt the solutions for the others."""

        def log_det_change(self, nudged: NDArray[np.inexact]) -> Floats:
            """The imaginary part that `log_det` gains from a tiny imaginary step in the table."""
            width = self._band.width
            factors, _, _ = zgbtrf(self._band.filled(nudged), width, width, overwrite_ab=1)
            pivots = factors[2 * width].reshape(len(nudged), -1)
            # To first order, which is far quicker than a complex log.
            return np.asarray((pivots.imag / pivots.real).sum(axis=1))

else:
    from numpy.fft import irfft, rfft

    from arma_core.fallbacks.filters import (
        correlate,
        lfilter,
        lfiltic,
        next_fast_len,
        resume_filter,
    )
    from arma_core.fallbacks.saddles import SaddleBand
    from arma_core.fallbacks.special import chdtrc, ndtr, ndtri, stdtrit, zeta
    from arma_core.fallbacks.squares import least_squares
    from arma_core.fallbacks.toeplitz_matrices import solve_toeplitz, toeplitz
    from arma_core.fallbacks.triangles import BandCholesky, dtbtrs

__all__ = [
    "BandCholesky",
    "SaddleBand",
    "chdtrc",
    "correlate",
    "dtbtrs",
    "fdtrc",
    "irfft",
    "least_squares",
    "lfilter",
    "lfiltic",
    "ndtr",
    "ndtri",
    "next_fast_len",
    "resume_filter",
    "rfft",
    "solve_toeplitz",
    "stdtrit",
    "toeplitz",
    "zeta",
]
