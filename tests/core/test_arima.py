"""The seasonal ARIMA model, against closed forms and statsmodels."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.arima_process import arma2ma
from statsmodels.tsa.statespace.sarimax import SARIMAX

from arma_core import ARIMA, difference


def random_model(seed):
    rng = np.random.default_rng(seed)
    phi, theta, big_phi, big_theta = (rng.uniform(-0.45, 0.45, rng.integers(3)) for _ in range(4))
    d, big_d, season = rng.integers(3), rng.integers(2), rng.choice([3, 4, 7])
    return ARIMA(phi, theta, d, big_phi, big_theta, big_d, season, rng.uniform(0.5, 2))


def oracle(model, y):
    order = len(model.phi), model.d, len(model.theta)
    seasonal = len(model.seasonal_phi), model.seasonal_d, len(model.seasonal_theta), model.season
    values = [*model.phi, *model.theta, *model.seasonal_phi, *model.seasonal_theta, model.sigma2]
    return SARIMAX(y, order=order, seasonal_order=seasonal, use_exact_diffuse=True).filter(values)


@pytest.mark.parametrize("seed", range(25))
def test_weights_roots_and_forecasts_across_gaps_are_those_of_statsmodels(seed):
    model = random_model(seed)
    y = 100 + model.simulate(60, seed)
    y[[20, 21, 44, 58]] = np.nan
    theirs, ahead = oracle(model, y), model.forecast(y, 9)
    assert_allclose(ahead.mean, theirs.forecast(9), rtol=1e-6, atol=1e-5)
    assert_allclose(ahead.se, theirs.get_forecast(9).se_mean, rtol=1e-6)
    ar, ma = theirs.polynomial_reduced_ar, theirs.polynomial_reduced_ma
    assert_allclose(np.atleast_1d(np.poly(1 / model.differenced.ar_roots)).real, ar, atol=1e-9)
    assert_allclose(np.atleast_1d(np.poly(1 / model.differenced.ma_roots)).real, ma, atol=1e-9)
    for lag in model.lags:
        ar = np.convolve(ar, [1, *[0] * (lag - 1), -1])
    assert_allclose(model.psi(30), arma2ma(ar, ma, 31), atol=1e-9)


@pytest.mark.parametrize("seed", range(5))
def test_the_differences_of_a_path_are_a_path_of_the_differences(seed):
    model = random_model(seed)
    changes = difference(model.simulate(50, seed), model.lags)
    assert_allclose(changes, model.differenced.simulate(50, seed)[sum(model.lags) :], atol=1e-9)


def test_a_constant_after_one_difference_is_a_slope():
    assert_allclose(ARIMA(phi=0.5, d=1, c=1).forecast([0, 2, 4], 3).mean, [6, 8, 10])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"seasonal_d": 1}, "needs a season from 2 to 60, not 0"),
        ({"seasonal_phi": 0.5, "season": 61}, "season is too long"),
        ({"d": -1}, "d must be"),
        ({"seasonal_theta": "x", "season": 4}, "seasonal_theta"),
    ],
)
def test_a_bad_argument_is_named(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        ARIMA(**arguments)


def test_the_series_own_arma_has_the_differences_among_its_ar_factors():
    whole = ARIMA(phi=0.5, d=1, seasonal_d=1, season=3, c=2).undifferenced
    assert whole.ar_polynomial == tuple(np.convolve([1, -1.5, 0.5], [1, 0, 0, -1]))
    assert (whole.c, [factor.degree for factor in whole.ar_factors]) == (2, [2, 2, 1])


@pytest.mark.parametrize("season", [12, 52, 60])
def test_a_long_ring_that_loses_a_root_keeps_its_impulse_response(season):
    # (1 − z)/(1 − z^s) is 1 − z, repeated in every season.
    psi = ARIMA(theta=-1, seasonal_phi=1, season=season).psi(2 * season - 1)
    assert psi == pytest.approx(np.tile([1, -1, *[0] * (season - 2)], 2), abs=1e-9)
