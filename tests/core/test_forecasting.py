import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz

from arma_core import (
    ARMA,
    forecast_variance,
    forecast_weights,
    forward_forecast,
    one_step_errors,
    wiener_kolmogorov,
)
from tests.core.models import EITHER_SIDE, exact_product, models, spectral_acovf

TEN_VALUES = [2, 1, 0, 0.5, 1, 1.5, 0, 0.5, 1.5, 2]


def projection(model, y, h):
    """Mean, error covariance and weights by dense regression on the observed values."""
    n, seen = len(y), np.flatnonzero(~np.isnan(y))
    covariance = toeplitz(spectral_acovf(model, n + h - 1))
    weights = np.linalg.solve(covariance[np.ix_(seen, seen)], covariance[seen, n:]).T
    errors = covariance[n:, n:] - weights @ covariance[seen, n:]
    return model.mean + weights @ (y[seen] - model.mean), errors, weights


def test_worked_examples_of_forecasts():
    assert ARMA((0.2, -0.4), c=2).forecast([-2, 5], 1).mean == pytest.approx([3.8])
    ma = ARMA(theta=0.5, c=1)
    approximate = ma.forecast(TEN_VALUES, 2, method="approximate")
    assert approximate.shocks[-1] == 0.779296875
    assert list(approximate.mean) == [1.3896484375, 1]
    assert_allclose(approximate.se, [1, 1.25**0.5])
    assert_allclose(ma.forecast(TEN_VALUES, 2).mean, [1.3898402190, 1], atol=1e-10)
    assert_allclose(ARMA(0.5, c=5).forecast([14], 3).mean, [12, 11, 10.5])
    low, high = ARMA(1).forecast([7], 4).interval()
    assert (low[-1], high[-1]) == pytest.approx((7 - 3.92, 7 + 3.92), abs=1e-3)


@given(models(ar=EITHER_SIDE, max_order=3), st.integers(1, 40), st.booleans())
def test_exact_is_the_dense_projection_at_any_length_and_with_gaps(model, n, gaps):
    rng = np.random.default_rng(n)
    y = model.causal().simulate(n, seed=n)
    if gaps:
        y[1:][rng.random(n - 1) < 0.4] = np.nan
    mean, errors, weights = projection(model, y, 5)
    forecast = model.forecast(y, 5)
    assert_allclose(forecast.mean, mean, atol=1e-6 * (forecast.se[-1] + abs(model.mean)))
    assert_allclose(forecast.se, np.sqrt(np.diag(errors)), rtol=1e-5)
    if not gaps:
        assert_allclose(forecast_weights(model, n, 3), weights[2][::-1], atol=1e-5)


@pytest.mark.parametrize("theta", [(1,), (-1,), (-2, 1), (0, 1), (1, 1, 1)])
def test_exact_with_roots_on_the_circle(theta):
    model = ARMA(0.3, theta, 2, 1)
    y = model.simulate(60)
    mean, errors, _ = projection(model, y, 4)
    assert_allclose(model.forecast(y, 4).mean, mean, atol=1e-7)
    assert_allclose(model.forecast(y, 4).se ** 2, np.diag(errors), rtol=1e-8)


def test_a_long_sample_with_a_root_on_the_circle_keeps_its_closed_form():
    forecast = ARMA(theta=-1).forecast(np.zeros(20_000), 1)
    assert forecast.se[0] ** 2 - 1 == pytest.approx(1 / 20_001, rel=1e-6)


def test_a_gap_after_the_filter_has_settled():
    model = ARMA(0.6, 0.3, c=1)
    y = model.simulate(200)
    y[[120, 121, 196, 199]] = np.nan
    mean, errors, _ = projection(model, y, 2)
    forecast = model.forecast(y, 2)
    assert_allclose([forecast.mean, forecast.se**2], [mean, np.diag(errors)])
    assert list(np.flatnonzero(np.isnan(forecast.shocks))) == [120, 121, 196, 199]


@given(models(max_order=3), st.integers(1, 12))
def test_approximate_is_the_recursion_done_by_hand(model, n):
    y = model.simulate(n)
    values, shocks = [0.0] * 3, [0.0] * 3
    for t in range(n + 4):
        guess = np.dot(model.phi, values[::-1][: len(model.phi)])
        guess += np.dot(model.theta, shocks[::-1][: len(model.theta)])
        values.append(y[t] - model.mean if t < n else guess)
        shocks.append(values[-1] - guess)
    forecast, size = model.forecast(y, 4, "approximate"), 1 + np.abs(shocks).max()
    assert_allclose(forecast.shocks, shocks[3:-4], atol=1e-8 * size)
    assert_allclose(forecast.mean - model.mean, values[-4:], atol=1e-7 * size)


@pytest.mark.parametrize("difference", ["1 -1", "1 1", "1 -2 1", "1 -1 1", "1 0 0 0 -1", "1 -3 2"])
@pytest.mark.parametrize("extra", [1, 2, 12])
def test_unit_roots_forecast_the_differences_and_add_them_up(difference, extra):
    delta, stationary = exact_product(difference), ARMA(0.4, (0.5, -2), 2, 0.3)
    model = ARMA(-exact_product(difference, "1 -.4")[1:], stationary.theta, 2, 0.3)
    d = len(delta) - 1
    y = list(np.random.default_rng(1).normal(size=d + extra))
    mean, errors, _ = projection(stationary, np.convolve(y, delta, "valid"), 6)
    forecast = model.forecast([np.nan, *y], 6)
    for step in mean:
        y.append(step - delta[1:] @ y[::-1][:d])
    adding = np.linalg.inv(toeplitz(np.pad(delta, (0, 6))[:6], np.eye(6)[0]))
    assert_allclose(forecast.mean, y[-6:], atol=1e-8)
    assert_allclose(forecast.se**2, np.diag(adding @ errors @ adding.T))


def test_a_random_walk_with_drift_bridges_a_gap():
    forecast = ARMA(1, c=2).forecast([1, np.nan, 4, np.nan], 2)
    assert_allclose([forecast.mean, forecast.se**2], [[8, 10], [2, 3]])
    assert_allclose(forecast_weights(ARMA((2, -1)), 3, 2), [3, -2, 0], atol=1e-12)


@given(models(max_order=3), st.integers(1, 5))
def test_wiener_kolmogorov_is_the_limit_of_a_long_regression(model, h):
    weights = projection(model, np.zeros(400), h)[2][-1][::-1]
    assert_allclose(wiener_kolmogorov(model, h, 10), weights[:11], atol=1e-4)


def test_wiener_kolmogorov_for_exponential_smoothing():
    assert_allclose(wiener_kolmogorov(ARMA(1, -0.7), 4, 5), 0.3 * 0.7 ** np.arange(6))


@pytest.mark.parametrize("method", ["exact", "approximate"])
@pytest.mark.parametrize("model", [ARMA(0.5, (0.4, -0.55), 2), ARMA(theta=1.2), ARMA()])
def test_one_step_errors_follow_from_the_weights(model, method):
    covariance = toeplitz(spectral_acovf(model, 8))
    for n in range(9):
        weights = np.r_[1, -forecast_weights(model, n, 1, method)] if n else np.ones(1)
        variance = weights @ covariance[: n + 1, : n + 1] @ weights
        assert one_step_errors(model, 8, method)[n] ** 2 == pytest.approx(variance)


def test_futures_have_the_forecasts_mean_and_error_covariance():
    model, y = ARMA(0.5, (1.5, 0.9), 2, 1), np.array([3.0, -1.0])
    mean, errors, _ = projection(model, y, 3)
    futures = model.forecast(y, 3).futures(200_000)
    assert_allclose(futures.mean(axis=0), mean, atol=0.04)
    assert_allclose(np.cov(futures.T), errors, rtol=0.03)


def test_an_approximation_that_overflows_is_infinite():
    forecast = ARMA(0.5, (3, 5)).forecast(np.ones(3000), 3, "approximate")
    assert np.isinf([*forecast.mean, forecast.shocks[-1]]).all()


@pytest.mark.parametrize(
    ("arguments", "name"),
    [
        (([], 1), "y"),
        (([np.nan], 1), "y"),
        (([1, np.inf], 1), "y"),
        (([1, np.nan, 2], 1), "y needs 2 observed values in a row"),
        (([[1, 2]], 1), "y"),
        (([1, 2], 0), "h"),
        (([1, 2], 1.5), "h"),
        (([1, 2], 1, "kalman"), "method"),
    ],
)
def test_bad_arguments_are_named(arguments, name):
    with pytest.raises(ValueError, match=f"^{name}"):
        ARMA((2, -1)).forecast(*arguments)


def test_run_forward_an_explosive_model_has_a_forecast_that_explodes():
    forecast, steps = forward_forecast(ARMA(1.05, c=2, sigma2=4), [3, 10], 30), np.arange(1, 31)
    assert_allclose(forecast.mean, 50 * 1.05**steps - 40)
    assert_allclose(forecast.se**2, 4 * (1.05 ** (2 * steps) - 1) / (1.05**2 - 1))


def test_the_forward_forecasts_errors_have_the_spread_that_it_states():
    model = ARMA((1.6, -0.55), 1.5)
    paths = model.simulate(33, paths=400)
    forecasts = [forward_forecast(model, path[:30], 3) for path in paths]
    errors = paths[:, 30:] - [forecast.mean for forecast in forecasts]
    assert_allclose(np.sqrt(np.mean(errors**2, axis=0)), forecasts[0].se, rtol=0.1)


@pytest.mark.parametrize("h", [1, 2, 9])
def test_the_variance_of_the_coming_shocks_in_an_arma11(h):
    expected = 2 * (1 + (0.6 + 0.3) ** 2 * (1 - 0.36 ** (h - 1)) / (1 - 0.36))
    assert forecast_variance(ARMA(0.6, 0.3, sigma2=2), h) == pytest.approx(expected)
