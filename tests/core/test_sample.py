import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from statsmodels.tsa import stattools

from arma_core import (
    ARMA,
    bartlett_band,
    bartlett_variances,
    observed_count,
    pacf_of,
    sample_acf,
    sample_pacf,
    white_noise_band,
)
from tests.core.models import models, spectral_acovf

WALK = np.random.default_rng(0).normal(size=300).cumsum()


def test_syllabus_pacf():
    pacf = sample_pacf([1, 2, 3, 4, 3, 2, 1, 2, 3, 4], 3)
    assert_allclose(pacf, [1, 0.35714286, -0.582846, -0.54608443], atol=1e-8)


def test_the_pacf_of_a_given_acf():
    theta, lags = 0.6, np.arange(1, 6)
    closed_form = -((-theta) ** lags) * (1 - theta**2) / (1 - theta ** (2 * lags + 2))
    assert_allclose(pacf_of([1, theta / (1 + theta**2), 0, 0, 0, 0]), [1, *closed_form])
    with pytest.raises(ValueError, match="acf must start at lag 0"):
        pacf_of([0.5, 0.25])


def test_agrees_with_statsmodels():
    assert_allclose(sample_acf(WALK, 40), stattools.acf(WALK, nlags=40), atol=1e-12)
    assert_allclose(sample_pacf(WALK, 40), stattools.pacf(WALK, 40, method="ywm"), atol=1e-10)
    assert sample_acf(WALK, 0).tolist() == sample_pacf(WALK, 0).tolist() == [1]


def test_missing_values_stay_in_place():
    y = WALK.copy()
    y[::7] = np.nan
    assert_allclose(sample_acf(y, 9), stattools.acf(y, nlags=9, missing="conservative"))
    assert_allclose(sample_acf(np.ma.masked_equal(np.nan_to_num(y), 0), 9), sample_acf(y, 9))


@pytest.mark.parametrize(("scale", "level"), [(1e200, 0), (1e-200, 0), (1, 1e15)])
def test_units_do_not_matter(scale, level):
    y = np.round(WALK)
    assert_allclose(sample_acf(level + scale * y, 5), stattools.acf(y, nlags=5), atol=1e-12)


@given(
    st.lists(st.one_of(st.floats(-1e6, 1e6), st.just(np.nan)), max_size=40).map(
        lambda values: [0, *values, 1]
    )
)
def test_the_pacf_stays_within_one_at_every_lag(y):
    assert np.all(np.abs(sample_pacf(y, len(y) - 1)) <= 1)


def test_a_nearly_singular_series_stays_within_one():
    t = np.linspace(-8, 8, 400)
    assert np.all(np.abs(sample_pacf(t * np.exp(-(t**2)), 399)) <= 1)


def test_bands():
    assert white_noise_band(100) == pytest.approx(0.196, abs=5e-4)
    assert_allclose(bartlett_band([1, 0.5, 0.1], 100), [0, 0.196, 0.240], atol=5e-4)
    errors = bartlett_band([1, 0.57, 0.50, 0.47], 250)[1:] / 1.959964
    assert_allclose(errors, [0.063, 0.081, 0.093], atol=5e-4)
    assert white_noise_band(1, level=0.99) == pytest.approx(2.5758293)


def test_the_band_counts_observed_values_only():
    y = np.r_[WALK[:200], np.full(200, np.nan)]
    assert white_noise_band(observed_count(y)) == pytest.approx(0.139, abs=5e-4)


@pytest.mark.parametrize("y", [[0.1] * 30, [3, np.nan, 3, 3]])
def test_a_constant_series_says_so(y):
    with pytest.raises(ValueError, match="no variation"):
        sample_pacf(y, 2)


def test_bartlett_closed_forms():
    assert bartlett_variances(ARMA(0.9999), 1)[1] == pytest.approx(1 - 0.9999**2)
    assert_allclose(bartlett_variances(ARMA(theta=0.5), 4)[2:], 1 + 2 * 0.4**2)
    assert_allclose(bartlett_variances(ARMA(), 3), [0, 1, 1, 1])


@given(models())
def test_bartlett_variances_are_the_infinite_sum(model):
    gamma = spectral_acovf(model, 1000)
    rho, i = gamma / gamma[0], np.arange(1, 990)
    expected = [np.sum((rho[i + k] + rho[abs(i - k)] - 2 * rho[i] * rho[k]) ** 2) for k in range(8)]
    assert_allclose(bartlett_variances(model, 7), expected, atol=1e-8)
