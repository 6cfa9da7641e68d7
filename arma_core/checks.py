"""Argument checks. Each failure is a ValueError that names the argument."""

import math
import operator
from collections.abc import Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
"""The type of the arrays that the package returns, for use in annotations.

Example:
    >>> rho: Floats = ARMA(phi=0.5).acf(2)
    >>> rho.dtype
    dtype('float64')
"""


class NotStationaryError(ValueError):
    """φ(z) has a root with |z| = 1, so the moment that was asked for does not exist.

    It is a kind of `ValueError`.

    Example:
        >>> ARMA(phi=1).acf(3)
        Traceback (most recent call last):
        arma_core.checks.NotStationaryError: phi=(1.0,) has a unit root, so there is no ACF
    """


def real_number(value: Any, name: str) -> float:
    if type(value) is float and math.isfinite(value):
        return value + 0.0
    try:
        if isinstance(value, str | bytes) or np.iscomplexobj(value) or np.ndim(value):
            raise TypeError
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be a real number, not {value!r}") from None
    if not math.isfinite(number):
        raise ValueError(f"{name} must be finite, not {value!r}")
    return number + 0.0  # turns −0.0 into 0.0


def whole_number(value: Any, name: str, minimum: int = 0) -> int:
    try:
        if isinstance(value, bool):
            raise TypeError
        is_whole = isinstance(value, float | np.floating) and float(value).is_integer()
        number = int(value) if is_whole else operator.index(value)
    except TypeError:
        raise ValueError(f"{name} must be a whole number, not {value!r}") from None
    if number < minimum:
        raise ValueError(f"{name} must be at least {minimum}, not {number}")
    return number


def level(value: Any) -> float:
    if not 0 < (number := real_number(value, "level")) < 1:
        raise ValueError(f"level must lie between 0 and 1, not {value!r}")
    return number


def coefficients(values: Any, name: str) -> tuple[float, ...]:
    """Accept any ordered run of real numbers, or one number alone."""
    if isinstance(values, str | bytes | Mapping | Set):
        raise ValueError(f"{name} must be a sequence of real numbers, not {values!r}")
    if _is_table(values):  # iterating one would give its headings
        values = series(values, name)
    if not np.iterable(values):
        return (real_number(values, name),)
    return tuple(real_number(value, f"{name}[{i}]") for i, value in enumerate(values))


def real_array(
    values: Any, name: str, *, allow_missing: bool = False, allow_any: bool = False
) -> Floats:
    """A table of one column is that column. None, `pandas.NA` and a masked entry become NaN.

    `allow_missing` lets NaN through, and `allow_any` infinity too.
    """
    try:
        if values is None or (raw := np.asarray(values)).dtype.kind not in "biufO":
            raise TypeError
        if raw.dtype.kind == "O" and not np.ma.isMaskedArray(values):
            array: Floats = np.where(_are_pandas_na(raw), np.nan, raw).astype(float)
        elif type(values) is np.ndarray or _is_table(values):
            array = raw.astype(float, copy=False)
        else:
            array = np.ma.filled(np.ma.asarray(values, dtype=float), np.nan)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must hold real numbers only") from None
    if not allow_any and (np.isinf(array).any() if allow_missing else not np.isfinite(array).all()):
        raise ValueError(f"{name} must hold finite numbers only")
    return array[:, 0] if _is_table(values) and array.shape[1:] == (1,) else array


def series(values: Any, name: str, *, allow_missing: bool = False) -> Floats:
    if _is_table(values) and (columns := len(values.columns)) != 1:
        raise ValueError(f"{name} must be one-dimensional, and has {columns} columns: choose one")
    array = real_array(values, name, allow_missing=allow_missing)
    if array.shape[1:] == (1,):
        return array[:, 0]
    if array.ndim != 1:
        raise ValueError(f"{name} must be one-dimensional, not of shape {array.shape}")
    return array


def _is_table(values: Any) -> bool:
    """A DataFrame, known by its looks so that pandas need not be installed."""
    return hasattr(type(values), "columns")


def _are_pandas_na(cells: NDArray[Any]) -> NDArray[np.bool_]:
    found = [type(cell).__name__ == "NAType" for cell in cells.flat]
    return np.array(found, dtype=bool).reshape(cells.shape)
