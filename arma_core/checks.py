"""Argument checks. Each failure is a ValueError that names the argument."""

import math
import operator
from collections.abc import Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


class NotStationaryError(ValueError):
    """The model has a unit root, so the moment that was asked for does not exist."""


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
        number = operator.index(value)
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
    if not np.iterable(values):
        return (real_number(values, name),)
    return tuple(real_number(value, f"{name}[{i}]") for i, value in enumerate(values))


def real_array(values: Any, name: str, *, allow_missing: bool = False) -> Floats:
    try:
        if values is None or np.asarray(values).dtype.kind not in "biufO":
            raise TypeError
        if type(values) is np.ndarray:
            array: Floats = values.astype(float, copy=False)
        else:
            array = np.ma.filled(np.ma.asarray(values, dtype=float), np.nan)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must hold real numbers only") from None
    if np.isinf(array).any() if allow_missing else not np.isfinite(array).all():
        raise ValueError(f"{name} must hold finite numbers only")
    return array


def series(values: Any, name: str, *, allow_missing: bool = False) -> Floats:
    array = real_array(values, name, allow_missing=allow_missing)
    if array.ndim != 1:
        raise ValueError(f"{name} must be one-dimensional, not of shape {array.shape}")
    return array
