import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.stats import norm

from arma_core import ARMA, acf_gap, ar1_bias, bartlett_errors, bartlett_terms, sample_acfs


def ar1_variance(phi, k):
    """T·Var(r_k) in closed form."""
    return (1 + phi**2) * (1 - phi ** (2 * k)) / (1 - phi**2) - 2 * k * phi ** (2 * k)


@pytest.mark.parametrize("phi", [-0.7, 0.0, 0.6])
def test_bartletts_errors_and_terms_give_the_closed_form_of_an_ar1(phi):
    expected = np.array([ar1_variance(phi, k) for k in range(6)])
    assert_allclose(bartlett_errors(ARMA(phi), 5, 50), np.sqrt(expected / 50), atol=1e-12)
    sums = [np.sum(bartlett_terms(ARMA(phi), k, 200) ** 2) for k in range(6)]
    assert_allclose(sums, expected, atol=1e-12)


@pytest.mark.parametrize("phi", [-0.6, 0.0, 0.6])
def test_the_bias_of_r1_is_that_of_simulated_samples(phi):
    r = sample_acfs(ARMA(phi), 100, 1, 40_000)[:, 1]
    assert ar1_bias(phi, 100) == pytest.approx(r.mean() - phi, abs=0.002)


def test_the_gap_is_judged_by_the_band_of_the_reference():
    gap = acf_gap(ARMA(), ARMA(0.6), 3, 50, level=0.9)
    band = [norm.ppf(0.95) * math.sqrt(ar1_variance(0.6, k) / 50) for k in range(4)]
    assert_allclose(gap.difference, [0, -0.6, -0.36, -0.216])
    assert_allclose(gap.band, band)
    assert (gap.lag, gap.ratio) == (1, pytest.approx(0.6 / band[1]))


def test_the_gap_leaves_the_band_at_the_count_needed():
    model = ARMA(theta=(0, 0, 0.1))
    needed = math.ceil((norm.ppf(0.975) * 1.01 / 0.1) ** 2)
    short, long = (acf_gap(model, ARMA(), 5, count) for count in (needed - 1, needed))
    assert short.ratio < 1 < long.ratio
    assert (short.lag, short.count_needed) == (3, needed)


def test_no_sample_tells_twins_apart():
    assert acf_gap(ARMA(theta=2), ARMA(theta=0.5), 5, 100).count_needed == math.inf
