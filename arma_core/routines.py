"""Every routine that the core takes from SciPy. Where there is no SciPy, NumPy stands in."""

from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING or find_spec("scipy"):
    from scipy.fft import irfft, next_fast_len, rfft
    from scipy.linalg import solve_toeplitz, toeplitz
    from scipy.linalg.lapack import dgbtrf, dgbtrs, dpbtrf, dtbtrs, zgbtrf
    from scipy.optimize import least_squares, minimize
    from scipy.signal import correlate, lfilter, lfiltic
    from scipy.special import chdtrc, fdtrc, ndtr, ndtri, stdtrit, zeta
else:
    from numpy.fft import irfft, rfft

    from arma_core.fallbacks import (
        chdtrc,
        correlate,
        dtbtrs,
        least_squares,
        lfilter,
        lfiltic,
        ndtr,
        ndtri,
        needs_scipy,
        next_fast_len,
        solve_toeplitz,
        stdtrit,
        toeplitz,
        zeta,
    )

    # Only fits with gaps or seasons, and the screens for them, call these.
    dgbtrf = dgbtrs = dpbtrf = zgbtrf = minimize = fdtrc = needs_scipy

__all__ = [
    "chdtrc",
    "correlate",
    "dgbtrf",
    "dgbtrs",
    "dpbtrf",
    "dtbtrs",
    "fdtrc",
    "irfft",
    "least_squares",
    "lfilter",
    "lfiltic",
    "minimize",
    "ndtr",
    "ndtri",
    "next_fast_len",
    "rfft",
    "solve_toeplitz",
    "stdtrit",
    "toeplitz",
    "zeta",
    "zgbtrf",
]
