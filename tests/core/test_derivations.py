import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from arma_core import ARMA, bartlett_variances, psi_sums, sample_acfs, unroll, yule_walker_system
from tests.core.models import EITHER_SIDE, models, spectral_acovf


def test_an_ar_1_unrolled():
    unrolled = unroll(ARMA(0.8, c=2), 2)
    assert unrolled.constant == 4.88
    assert list(unrolled.shocks) == [1, 0.8, 0.64]
    assert list(unrolled.values) == [0, 0, 0, 0.512]


@given(models(ar=EITHER_SIDE), st.integers(0, 6))
def test_an_unrolled_equation_holds_along_a_path(model, substitutions):
    y, shocks = model.simulate(14)[::-1], model.shocks(14)[::-1]
    form = unroll(model, substitutions)
    total = form.shocks @ shocks[: len(form.shocks)] + form.values @ y[: len(form.values)]
    assert form.constant + total == pytest.approx(y[0], abs=1e-7 * np.abs(y).max())


@given(models())
def test_the_yule_walker_system_holds_for_the_acf(model):
    model = ARMA(model.phi)
    matrix, right = yule_walker_system(model)
    gamma = spectral_acovf(model, model.p)
    assert_allclose(matrix @ gamma[1:] / gamma[0], right, atol=1e-9)


@given(models())
def test_flipping_any_root_mirrors_it_and_keeps_the_autocovariances(model):
    gamma = spectral_acovf(model, 8)
    for factor in model.ma_factors:
        twin = model.flipped(factor)
        assert_allclose(spectral_acovf(twin, 8), gamma, atol=1e-8 * gamma[0])
        assert np.abs(twin.ma_roots - factor.inverse_root).min() < 1e-3


def test_flipping_the_root_of_an_ma_1():
    model = ARMA(theta=2)
    assert model.flipped(model.ma_factors[0]) == ARMA(theta=0.5, sigma2=4)


@pytest.mark.parametrize("model", [ARMA(0.6, c=9), ARMA((), (0.9, 0.6)), ARMA((0.75, -0.45), 0.4)])
def test_many_sample_acfs_spread_as_bartlett_says(model):
    draws = sample_acfs(model, 1000, 4, 1500)
    assert_allclose(draws.mean(axis=0), model.acf(4), atol=0.01)
    assert_allclose(1000 * draws.var(axis=0), bartlett_variances(model, 4), rtol=0.12)


def test_more_draws_keep_the_earlier_ones():
    assert_allclose(sample_acfs(ARMA(0.5), 50, 3, 230)[:7], sample_acfs(ARMA(0.5), 50, 3, 7))


@pytest.mark.parametrize("lag", [0, 1, 3])
def test_the_sums_of_an_ar1s_weights_are_geometric(lag):
    expected = (-0.8) ** lag * (1 - 0.64 ** np.arange(1, 12)) / (1 - 0.64)
    assert psi_sums(ARMA(-0.8, sigma2=5), 10, lag) == pytest.approx(expected)


def test_sums_of_squared_weights_overflow_to_infinity():
    assert psi_sums(ARMA(1e10), 40)[-1] == np.inf
