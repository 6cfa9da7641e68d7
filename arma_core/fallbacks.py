"""NumPy in place of the SciPy routines that the lessons need, for a Python that has no SciPy.

Each takes only the arguments that the core passes.
"""

import math
from collections.abc import Callable
from statistics import NormalDist
from types import SimpleNamespace
from typing import Any, NoReturn

import numpy as np

_FEW_ROWS = 6


def needs_scipy(*_: Any, **__: Any) -> NoReturn:
    raise ModuleNotFoundError("this needs SciPy, which is not installed", name="scipy")


def lfilter(b: Any, a: Any, x: Any, zi: Any = None) -> Any:
    b, a, x = np.asarray(b, float) / a[0], np.asarray(a, float) / a[0], np.asarray(x, float)
    n, order = x.shape[-1], max(len(a), len(b)) - 1
    # What is left beyond the end of the series is the filter's last state.
    out = np.zeros((*x.shape[:-1], n + order))
    if zi is not None:
        out[..., :order] = zi
    with np.errstate(all="ignore"):
        for lag in np.flatnonzero(b)[::-1]:
            out[..., lag : lag + n] += b[lag] * x
        if weights := [(lag, value) for lag, value in enumerate(a.tolist()) if lag and value]:
            _feed_back(out.reshape(math.prod(x.shape[:-1]), n + order), weights, n)
    return out[..., :n] if zi is None else (out[..., :n], out[..., n:])


def _feed_back(rows: Any, weights: list[tuple[int, float]], n: int) -> None:
    """For a few rows, plain floats are quicker than a NumPy call at each date."""
    is_many = len(rows) > _FEW_ROWS
    for target in [rows.T] if is_many else rows:
        values = np.ascontiguousarray(target) if is_many else target.tolist()
        for t in range(n):
            now = values[t]
            for lag, weight in weights:
                values[t + lag] -= weight * now
        target[:] = values


def lfiltic(_: Any, a: Any, y: Any) -> Any:
    order = len(a) - 1
    past = np.r_[y, np.zeros(order)]
    return np.array([-np.dot(a[k + 1 :], past[: order - k]) for k in range(order)])


def dtbtrs(band: Any, b: Any, uplo: str = "U", trans: str = "N", diag: str = "N", **_: Any) -> Any:
    """A unit lower triangular band, solved in blocks so that NumPy does most of the steps."""
    if diag != "U" or (uplo, trans) not in (("L", "N"), ("U", "T")):
        needs_scipy()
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


def toeplitz(column: Any, row: Any = None) -> Any:
    column = np.asarray(column)
    row = column if row is None else np.asarray(row)
    places = np.subtract.outer(np.arange(len(column)), np.arange(len(row)))
    return np.r_[row[:0:-1], column][places + len(row) - 1]


def solve_toeplitz(column: Any, b: Any) -> Any:
    """Levinson's recursion."""
    gamma, n = np.asarray(column, float), len(b)
    x, phi, variance = np.zeros(n), np.zeros(0), gamma[0] if n else 1.0
    for k in range(n):
        step = (b[k] - gamma[k:0:-1] @ x[:k]) / variance
        x[:k] -= step * phi[::-1]
        x[k] = step
        if k + 1 < n:
            last = (gamma[k + 1] - gamma[k:0:-1] @ phi) / variance
            phi, variance = np.append(phi - last * phi[::-1], last), variance * (1 - last * last)
    return x


def next_fast_len(target: int, real: bool = True) -> int:
    """The least product of 2s, 3s and 5s that is no smaller."""
    odd = (3**j * 5**k for j in range(13) for k in range(9))
    return int(min(each << (-(-int(target) // each) - 1).bit_length() for each in odd))


def correlate(x: Any, y: Any, method: str = "auto") -> Any:
    size = len(x) + len(y) - 1
    padded = next_fast_len(size)
    return np.fft.irfft(np.fft.rfft(x, padded) * np.fft.rfft(y[::-1], padded), padded)[:size]


ndtr = np.vectorize(lambda z: math.erfc(-z / math.sqrt(2)) / 2, otypes=[float])
ndtri = np.vectorize(NormalDist().inv_cdf, otypes=[float])


def chdtrc(df: int, x: float) -> float:
    """For whole degrees of freedom, as a finite sum."""
    if x <= 0:
        return 1.0
    powers = (k + df % 2 / 2 for k in range(df // 2))
    terms = (math.exp(p * math.log(x / 2) - x / 2 - math.lgamma(p + 1)) for p in powers)
    return sum(terms) + df % 2 * math.erfc(math.sqrt(x / 2))


def zeta(s: float) -> float:
    """By the Euler–Maclaurin formula."""
    n = 40
    total = sum(k**-s for k in range(1, n)) + n ** (1 - s) / (s - 1) + n**-s / 2
    term = s * n ** (-s - 1)
    for k, weight in enumerate((1 / 12, -1 / 720, 1 / 30240, -1 / 1209600)):
        total += weight * term
        term *= (s + 2 * k + 1) * (s + 2 * k + 2) / n**2
    return float(total)


def stdtrit(df: float, p: Any) -> Any:
    """For p up to ½, by Newton's method on the log of the tail against asinh t."""
    p = np.asarray(p, float)
    log_beta = math.lgamma(df / 2) + math.lgamma(0.5) - math.lgamma((df + 1) / 2)
    u = np.arcsinh(-ndtri(p))
    for _ in range(50):
        t = np.sinh(u)
        density = np.exp(-log_beta - (df + 1) / 2 * np.log1p(t * t / df)) / math.sqrt(df)
        is_far = t * t * (df + 2) > 3 * df
        a, b = np.where(is_far, df / 2, 0.5), np.where(is_far, 0.5, df / 2)
        part = t * density * _beta_fraction(a, b, np.where(is_far, df, t * t) / (df + t * t))
        tail = np.where(is_far, part / df, 0.5 - part)
        step = np.log(tail / p) * tail / (density * np.cosh(u))
        u = u + step
        if np.abs(step).max(initial=0) < 1e-9:
            break
    return -np.sinh(u)


def _beta_fraction(a: Any, b: Any, x: Any) -> Any:
    """The continued fraction of the incomplete beta function, from its far end."""
    value = 1.0
    for m in range(24, 0, -1):
        value = 1 - (a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1)) / value
        value = 1 + m * (b - m) * x / ((a + 2 * m - 1) * (a + 2 * m)) / value
    return 1 / (1 - (a + b) * x / (a + 1) / value)


def least_squares(
    misses: Callable[[Any], Any], start: Any, bounds: tuple[float, float], max_nfev: int, **_: Any
) -> Any:
    """Levenberg and Marquardt's method, with each step cut back to the bounds."""
    x, errors, damping, nudge = np.asarray(start, float), misses(start), 1e-3, 1e-7
    slopes = None
    for _round in range(max_nfev):
        if slopes is None:
            slopes = (
                np.array([misses(x + each) - errors for each in nudge * np.eye(len(x))]) / nudge
            )
        normal = slopes @ slopes.T
        step = np.linalg.lstsq(normal + damping * np.diag(normal.diagonal()), -slopes @ errors)[0]
        # Only part of the way to a bound, where the search could not turn back.
        tried = np.clip(x + step, x + 0.9 * (bounds[0] - x), x + 0.9 * (bounds[1] - x))
        after = misses(tried)
        if (gain := errors @ errors - after @ after) <= 0:
            damping *= 5
        else:
            x, errors, damping, slopes = tried, after, damping / 8, None
        if abs(gain) <= 1e-9 * (errors @ errors):
            break
    return SimpleNamespace(x=x, cost=errors @ errors / 2)
