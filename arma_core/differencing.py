"""Differences of a series, and forecasts of the series from a model of its differences."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats
from arma_core.lags import difference_polynomial
from arma_core.model import ARMA, predictor_of
from arma_core.prediction import Forecast


def difference(y: ArrayLike, lags: Sequence[int] = (1,)) -> Floats:
    """(1 − L^k) y for each k in `lags` in turn, which shortens y by their sum.

    Parameters:
        y: The series. A difference that takes in a missing value is NaN.
        lags: One k for each difference. (1, 12) is an ordinary and a seasonal one.

    Example:
        The second differences of the squares are constant.

        >>> difference([1, 4, 9, 16, 25], (1, 1))
        array([2., 2., 2.])
    """
    values = checks.series(y, "y", allow_missing=True)
    for lag in _checked(lags):
        values = values[lag:] - values[:-lag]
    return values


def forecast_levels(model: ARMA, y: ArrayLike, lags: Sequence[int], h: int) -> Forecast:
    """Exact forecasts of y, where `model` describes `difference(y, lags)`.

    The model's mean is a drift. It is a slope after one ordinary difference, and bends the forecast
    after two.

    Parameters:
        model: The model of the differences. It may have no unit root.
        y: The series itself, with at least `sum(lags)` observed values in a row.
        lags: The differences, as for `difference`.
        h: How many steps ahead.

    Example:
        A random walk with a drift of 2 goes on from its last value, with the variance hσ².

        >>> ahead = forecast_levels(ARMA(c=2), [7, 10], (1,), 3)
        >>> ahead.mean, ahead.se**2
        (array([12., 14., 16.]), array([1., 2., 3.]))
    """
    model.require_stationary("model of the differences")
    polynomial = difference_polynomial(_checked(lags))
    return predictor_of(model, "exact", tuple(polynomial)).forecast(y, h)


def naive_forecast(y: ArrayLike, h: int, season: int = 1) -> Floats:
    """The last observed value for steps 1…h, or with a season, the last one of the same season.

    Parameters:
        y: The series. NaN is a missing value.
        h: How many steps ahead.
        season: The length of the season. A place in it with no value takes the last value of all.

    Example:
        >>> naive_forecast([1, 5, 2, 6], 3), naive_forecast([1, 5, 2, 6], 3, season=2)
        (array([6., 6., 6.]), array([2., 6., 2.]))
    """
    values = checks.series(y, "y", allow_missing=True)
    h, season = checks.whole_number(h, "h", 1), checks.whole_number(season, "season", 1)
    seen = np.flatnonzero(~np.isnan(values))
    if not len(seen):
        raise ValueError("y needs at least 1 observed value")
    latest = dict(zip((seen % season).tolist(), values[seen].tolist(), strict=True))
    steps = range(len(values), len(values) + h)
    return np.array([latest.get(t % season, values[seen[-1]]) for t in steps])


def _checked(lags: Sequence[int]) -> list[int]:
    return [checks.whole_number(lag, "each of lags", minimum=1) for lag in lags]
