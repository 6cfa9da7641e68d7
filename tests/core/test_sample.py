import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz
from statsmodels.tsa import stattools

from arma_core import (
    ARMA,
    bartlett_band,
    bartlett_variances,
    observed_count,
    pacf_of,
    pair_counts,
    sample_acf,
    sample_pacf,
    white_noise_band,
)
from arma_lab.data import BUNDLED
from tests.core.models import models, spectral_acovf

WALK = np.random.default_rng(0).normal(size=300).cumsum()


def acf_by_the_definition(y, n):
    deviations, covariances = y - np.nanmean(y), []
    for k in range(n + 1):
        products = [v for v in deviations[k:] * deviations[: len(y) - k] if not np.isnan(v)]
        covariances.append(sum(products) / (len(products) + k) if products else np.nan)
    return np.clip(np.array(covariances) / covariances[0], -1, 1)


def test_a_worked_example_of_the_pacf():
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
    assert_allclose(sample_acf(y, 9), acf_by_the_definition(y, 9))
    assert_allclose(sample_acf(np.ma.masked_equal(np.nan_to_num(y), 0), 9), sample_acf(y, 9))


def test_the_nile_with_every_fourth_value_missing_agrees_with_r():
    """From R's acf and pacf, with na.action = na.pass."""
    y = BUNDLED["nile"].load().values
    y[2::4] = np.nan
    assert_allclose(sample_acf(y, 3), [1, 0.5793357, 0.4251893, 0.5086339], atol=5e-8)
    assert_allclose(sample_pacf(y, 4), [1, 0.5793357, 0.1348034, 0.3333081, -0.1118511], atol=5e-8)


@pytest.mark.parametrize("seed", range(20))
def test_any_gaps_give_the_defined_acf_and_its_regressions(seed):
    rng = np.random.default_rng(seed)
    y = WALK[: rng.choice([12, 60, 300])].copy()
    y[2:][rng.random(len(y) - 2) < rng.choice([0.05, 0.4, 0.8])] = np.nan
    last = len(y) - 1
    r, pacf = acf_by_the_definition(y, last), sample_pacf(y, last)
    assert_allclose(sample_acf(y, last), r, atol=1e-12)
    assert_allclose(pacf_of(r), pacf, atol=1e-6)
    for k in range(1, last + 1):
        if np.isnan(r[k]) or np.linalg.eigvalsh(toeplitz(r[: k + 1]))[0] < 1e-6:
            break
        assert pacf[k] == pytest.approx(np.linalg.solve(toeplitz(r[:k]), r[1 : k + 1])[-1])


def test_gaps_do_not_shrink_the_correlations_of_an_ar1():
    y = ARMA(0.8).simulate(40_000)
    y[np.random.default_rng(0).random(len(y)) < 0.25] = np.nan
    assert_allclose(sample_acf(y, 4), 0.8 ** np.arange(5), atol=0.02)
    assert_allclose(sample_pacf(y, 4), [1, 0.8, 0, 0, 0], atol=0.06)


def test_a_lag_with_no_pair_has_no_correlation_and_adds_nothing():
    y = ARMA(0.6).simulate(50)
    spaced = np.c_[y, np.full(50, np.nan)].ravel()
    r = sample_acf(spaced, 4)
    assert np.isnan(r).tolist() == [False, True, False, True, False]
    assert pair_counts(spaced, 4).tolist() == [50, 0, 49, 0, 48]
    second = (r[4] - r[2] ** 2) / (1 - r[2] ** 2)
    assert_allclose(sample_pacf(spaced, 4), [1, 0, r[2], 0, second])
    widening = bartlett_band(r, 50)[1:] / white_noise_band(50)
    assert_allclose(widening**2, [1, 1, 1 + 2 * r[2] ** 2, 1 + 2 * r[2] ** 2])


def test_the_pacf_ends_at_a_correlation_that_no_series_could_have():
    assert pacf_of([1, 0.9, 0.1, 0.5]).tolist() == [1, 0.9, 0, 0]
    assert_allclose(pacf_of(np.cos(np.arange(4))), [1, np.cos(1), -1, 0], atol=1e-9)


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
