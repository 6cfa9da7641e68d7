"""Matrices that are constant along each diagonal."""

from typing import Any

import numpy as np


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
