"""Recursive filters and convolutions."""

import math
from typing import Any

import numpy as np

from arma_core.checks import Floats

_FEW_ROWS = 6
_BLOCK = 48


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


def resume_filter(polynomials: Floats, rows: Floats, start: int) -> None:
    """Every block of dates meets the same matrices, so only their last values go in turn."""
    (models, order), n = polynomials[:, 1:].shape, rows.shape[2] - start
    size = max(_BLOCK, order)
    blocks = -(-n // size)
    padded = np.c_[polynomials, np.zeros((models, size))]
    response = np.zeros((models, 2 * size))
    response[:, 0] = 1
    for t in range(size - 1):
        response[:, t + 1 : t + 1 + order] -= response[:, t, None] * polynomials[:, 1:]
    response[:, size:] = 0
    # [i, j] is what the input i, or the value i of the block before, adds to the value j.
    from_rest = response[:, np.arange(size) - np.arange(size)[:, None]]
    feeds = padded[:, order + np.arange(order) - np.arange(order)[:, None]]
    from_before = -feeds @ from_rest[:, :order]

    inputs = np.zeros((models, len(rows), blocks * size))
    inputs[..., :n] = rows[..., start:].swapaxes(0, 1)
    out = (inputs.reshape(models, -1, size) @ from_rest).reshape(models, -1, blocks, size)
    before = rows[..., start - order : start].swapaxes(0, 1)
    for block in np.moveaxis(out, 2, 0):
        block += before @ from_before
        before = block[..., size - order :]
    rows[..., start:] = out.reshape(inputs.shape)[..., :n].swapaxes(0, 1)


def next_fast_len(target: int, real: bool = True) -> int:
    """The least product of 2s, 3s and 5s that is no smaller."""
    odd = (3**j * 5**k for j in range(13) for k in range(9))
    return int(min(each << (-(-int(target) // each) - 1).bit_length() for each in odd))


def correlate(x: Any, y: Any, method: str = "auto") -> Any:
    size = len(x) + len(y) - 1
    padded = next_fast_len(size)
    return np.fft.irfft(np.fft.rfft(x, padded) * np.fft.rfft(y[::-1], padded), padded)[:size]
