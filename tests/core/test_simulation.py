import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose, assert_array_equal
from scipy.linalg import toeplitz

from arma_core import ARMA, NotStationaryError, stationary_path, two_sided_weights
from tests.core.models import EITHER_SIDE, models, spectral_acovf


def assert_obeys_its_equation(model, y, shocks):
    start = max(len(model.phi), len(model.theta))
    left = np.convolve(y, np.r_[1, -np.array(model.phi)])[start : len(y)]
    right = model.c + np.convolve(shocks, np.r_[1, model.theta])[start : len(y)]
    assert_allclose(left, right, atol=1e-9 * (1 + np.abs(y).max()))


@given(models(ar=EITHER_SIDE))
def test_every_model_runs_on_the_same_shocks(model):
    shocks = np.sqrt(model.sigma2) * ARMA().simulate(100, seed=3)[:20]
    assert_array_equal(model.shocks(20, seed=3), shocks)
    assert_obeys_its_equation(model, model.simulate(20, seed=3), shocks)
    assert_obeys_its_equation(model, stationary_path(model, 20, seed=3), shocks)


def test_a_longer_run_extends_a_shorter_one_and_seeds_differ():
    model = ARMA((0.5, 0.3), 0.4)
    assert_array_equal(model.simulate(1, seed=5), model.simulate(50, seed=5)[:1])
    assert_array_equal(model.simulate(9, paths=3), model.simulate(50, paths=3)[:, :9])
    assert not np.allclose(model.simulate(9, seed=5), model.simulate(9, seed=6))
    assert model.simulate(0).shape == ARMA(2).simulate(0).shape == (0,)


def test_the_first_value_has_the_stationary_variance():
    model = ARMA(0.99)
    first = [model.simulate(1, seed=seed)[0] for seed in range(3000)]
    assert np.var(first) == pytest.approx(50.25, rel=0.08)


@pytest.mark.parametrize(
    "model",
    [
        ARMA((0.75, -0.45), 0.4, sigma2=2, c=1),
        ARMA(0.9, (-0.8, 0.6, 0.4, 0.8)),
        ARMA(theta=(0, 2)),
        ARMA((1.2, -0.35), -0.7),
    ],
)
def test_the_first_values_have_the_stationary_distribution(model):
    paths = model.simulate(6, seed=1, paths=200_000)
    gamma = spectral_acovf(model, 5)
    assert_allclose(np.cov(paths.T), toeplitz(gamma), atol=0.015 * gamma[0])
    assert_allclose(paths.mean(axis=0), model.c / (1 - sum(model.phi)), atol=0.03)


def test_equivalent_models_give_one_path():
    expected = ARMA(0.5).simulate(20)
    assert_allclose(ARMA((1.2, -0.35), -0.7).simulate(20), expected, atol=1e-12)
    assert_allclose(ARMA((0.5, 0), (0, 0)).simulate(20), expected, atol=1e-12)
    assert_allclose(ARMA((0.5, 1e-6), 1e-6).simulate(20), expected, atol=1e-4)


def test_a_unit_root_runs_from_rest():
    assert_allclose(ARMA(1, c=0.5).simulate(30), np.cumsum(0.5 + ARMA().simulate(30)))


@pytest.mark.parametrize("phi", [(0.99, 0.3), (1, -30), (-1000,)])
def test_an_explosion_has_no_nan_and_no_warning(phi):
    path = ARMA(phi).simulate(3000)
    assert abs(path[-1]) > 1e200
    assert not np.isnan(path).any()


def test_the_future_solution_of_phi_2():
    assert_allclose(two_sided_weights(ARMA(2), 3), [-1 / 8, -1 / 4, -1 / 2, 0, 0, 0, 0])
    future = ARMA().simulate(200)[1:]
    expected = -np.sum(future * 0.5 ** np.arange(1, 200))
    assert stationary_path(ARMA(2), 200)[0] == pytest.approx(expected)


@given(models(ar=EITHER_SIDE))
def test_two_sided_weights_are_the_laurent_series_on_the_circle(model):
    ratio = np.fft.fft(np.r_[1, model.theta], 4096) / np.fft.fft(
        np.r_[1, -np.array(model.phi)], 4096
    )
    expected = np.fft.ifft(ratio).real[np.arange(-10, 11)]
    assert_allclose(two_sided_weights(model, 10), expected, atol=1e-9 * np.abs(ratio).max())


def test_the_stationary_path_is_stationary_at_both_ends():
    model = ARMA((1.6, -0.55), 0.4)  # roots 1/1.1 and 2
    paths = np.array([stationary_path(model, 3, seed) for seed in range(2000)])
    gamma = spectral_acovf(model, 2)
    assert_allclose(np.cov(paths.T), toeplitz(gamma), atol=0.1 * gamma[0])


def test_a_unit_root_has_no_stationary_path():
    with pytest.raises(NotStationaryError):
        stationary_path(ARMA(1), 10)


def test_a_cancelled_explosive_root_does_not_blow_up_rounding_errors():
    model = ARMA((2, -0.51), -1.7)  # (1 − 1.7z)(1 − 0.3z) over 1 − 1.7z
    assert_allclose(model.psi(200), 0.3 ** np.arange(201), atol=1e-12)
    assert_allclose(ARMA(1.7, (-2, 0.51)).pi(200), 0.3 ** np.arange(201), atol=1e-12)
    assert np.abs(model.simulate(500)).max() < 6
