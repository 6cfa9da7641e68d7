"""How well forecasts did, once the truth is known."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats


def root_mean_square(errors: ArrayLike) -> float:
    """√(Σe²/m) over the m errors that are not missing: their typical size.

    Parameters:
        errors: The errors, of either sign. NaN is left out.

    Example:
        (1 + 49)/2 is 25.

        >>> root_mean_square([1, None, -7])
        5.0
    """
    values = checks.real_array(errors, "errors", allow_any=True)
    if np.isnan(values).all():
        raise ValueError("errors needs at least 1 observed value")
    with np.errstate(over="ignore"):
        return float(np.sqrt(np.nanmean(values**2)))


def count_inside(values: ArrayLike, low: ArrayLike, high: ArrayLike) -> int:
    """How many values have low ≤ value ≤ high.

    Parameters:
        values: What happened. A missing value is not inside.
        low: One lower limit, or one for each value.
        high: One upper limit, or one for each value.

    Example:
        >>> count_inside([1, 2, None, 5], low=0, high=[1, 1, 9, 9])
        2
    """
    seen = checks.real_array(values, "values", allow_any=True)
    lower, upper = (_for_each(seen, low, "low"), _for_each(seen, high, "high"))
    return int(np.sum((lower <= seen) & (seen <= upper)))


@dataclass(frozen=True)
class HoldoutScore:
    """How a forecast did on values that its model never saw, as `holdout_score` gives it.

    Attributes:
        error: The root mean square error of the forecast.
        naive_error: That of the naive forecast.
        inside: How many of the values fell in the forecast's interval.
        observed: How many of the values were not missing.

    Example:
        >>> holdout_score([3, 5], forecast=[4, 4], interval=(2, 4.5), naive=[3, 3]).inside
        1
    """

    error: float
    naive_error: float
    inside: int
    observed: int

    @property
    def beats_naive(self) -> bool:
        """Whether `error` is below `naive_error` by more than rounding.

        Example:
            >>> HoldoutScore(error=0.3, naive_error=0.1 + 0.2, inside=1, observed=1).beats_naive
            False
        """
        return self.error < self.naive_error and not math.isclose(self.error, self.naive_error)


def holdout_score(
    truth: ArrayLike, forecast: ArrayLike, interval: tuple[ArrayLike, ArrayLike], naive: ArrayLike
) -> HoldoutScore:
    """The errors √(Σ(ŷ_t − y_t)²/m) of a forecast and of a naive one, on m held-out values.

    Parameters:
        truth: The values that were held out of the fit. NaN is a missing value.
        forecast: The forecast of each, in the same units.
        interval: Its lower and upper limits, as `Forecast.interval` gives them.
        naive: The forecast to beat, such as that of `naive_forecast`.

    Example:
        From 8, an AR(1) with φ = 0.5 forecasts 4 and 2, and misses each value by 1.

        >>> ahead = ARMA(phi=0.5).forecast([8], 2)
        >>> holdout_score([3, 3], ahead.mean, ahead.interval(), naive_forecast([8], 2))
        HoldoutScore(error=1.0, naive_error=5.0, inside=2, observed=2)
    """
    values = checks.series(truth, "truth", allow_missing=True)
    if not (observed := int(np.sum(~np.isnan(values)))):
        raise ValueError("truth needs at least 1 observed value")
    return HoldoutScore(
        root_mean_square(_for_each(values, forecast, "forecast") - values),
        root_mean_square(_for_each(values, naive, "naive") - values),
        count_inside(values, *interval),
        observed,
    )


def _for_each(values: Floats, guesses: ArrayLike, name: str) -> Floats:
    """Infinity is let through, since a forecast or a limit may have overflowed."""
    array = checks.real_array(guesses, name, allow_any=True)
    if array.shape not in ((), values.shape):
        raise ValueError(f"{name} must be one number or have the shape {values.shape}")
    return array
