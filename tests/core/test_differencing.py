import numpy as np
import pytest
from scipy.linalg import toeplitz

from arma_core import ARMA
from arma_core.differencing import difference, forecast_levels, naive_forecast


def test_differences_follow_their_polynomials():
    t = np.arange(20.0)
    assert difference(t**2, (1, 1)) == pytest.approx(np.full(18, 2))
    assert difference(t + np.tile([3, 0, 1, 7], 5), (4,)) == pytest.approx(np.full(16, 4))
    assert np.isnan(difference([1, np.nan, 3, 5])).tolist() == [True, True, False]


def test_a_random_walk_with_drift():
    forecast = forecast_levels(ARMA(c=0.5, sigma2=4), [3, 1, 7], (1,), 4)
    assert forecast.mean == pytest.approx([7.5, 8, 8.5, 9])
    assert forecast.se == pytest.approx(2 * np.sqrt([1, 2, 3, 4]))


@pytest.mark.parametrize("lags", [(), (1,), (1, 1), (4,), (1, 12), (1, 1, 4)])
@pytest.mark.parametrize("missing", [[], [20], [28, 29]])
def test_forecasts_of_levels_equal_a_dense_projection(lags, missing):
    model, n, h, given = ARMA((0.5, -0.3), (0.6,), 1.7, 0.4), 30, 6, sum(lags)
    y = np.random.default_rng(given).normal(size=n).cumsum()
    y[missing] = np.nan
    operator = np.eye(n + h)
    for lag in lags:
        operator = operator[lag:] - operator[:-lag]
    undo = np.linalg.inv(operator[:, given:])
    mean = undo @ (model.mean - operator[:, :given] @ y[:given])
    covariance = undo @ toeplitz(model.acovf(n + h - given - 1)) @ undo.T
    seen = np.flatnonzero(~np.isnan(y[given:]))
    weights = np.linalg.solve(covariance[np.ix_(seen, seen)], covariance[seen, -h:]).T
    variances = np.diag(covariance[-h:, -h:] - weights @ covariance[seen, -h:])

    forecast = forecast_levels(model, y, lags, h)
    assert forecast.mean == pytest.approx(mean[-h:] + weights @ (y[given:] - mean[:-h])[seen])
    assert forecast.se == pytest.approx(np.sqrt(variances))


def test_a_naive_forecast_repeats_the_last_value_of_its_season():
    assert naive_forecast([1, 2, 3, np.nan], 2).tolist() == [3, 3]
    assert naive_forecast([1, 2, 3, 4, np.nan], 4, season=3).tolist() == [3, 4, 2, 3]


def test_a_lag_must_be_a_positive_whole_number():
    with pytest.raises(ValueError, match="lags must be at least 1"):
        difference([1, 2, 3], (0,))
