import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz

from arma_core import (
    ARMA,
    least_squares_ar,
    prediction_variances,
    rational_approximation,
    wave_acovf,
    weight_error,
)
from tests.core.models import from_inverse_roots

HARMONIC = 1 / np.arange(1, 301)


@pytest.mark.parametrize("seed", range(8))
def test_a_target_that_is_an_arma_is_found_again(seed):
    rng = np.random.default_rng(seed)
    pair = rng.uniform(0.5, 0.9) * np.exp(1j * rng.uniform(0.3, 2.8))
    model = from_inverse_roots([pair, pair.conjugate()], [rng.uniform(-0.9, 0.9)])
    found = rational_approximation(model.psi(200), 2, 1)
    assert_allclose([*found.phi, *found.theta], [*model.phi, *model.theta], atol=1e-5)


def test_no_arma_1_1_on_a_grid_is_closer():
    phi, first = np.meshgrid(np.linspace(0, 0.99, 100), np.linspace(0, 1, 101))
    tails = first[..., None] * phi[..., None] ** np.arange(299)
    best = np.sum((tails - HARMONIC[1:]) ** 2, axis=-1).min() / np.sum(HARMONIC**2)
    assert 0.99 * best < weight_error(HARMONIC, rational_approximation(HARMONIC, 1, 1)) <= best


def test_the_best_moving_average_is_the_truncation():
    assert_allclose(rational_approximation(HARMONIC, 0, 3).theta, HARMONIC[1:4])


def test_the_autoregression_is_a_least_squares_fit():
    columns = toeplitz(np.pad(HARMONIC, (0, 3)), np.eye(4)[0])
    slopes, left, *_ = np.linalg.lstsq(columns[:, 1:], columns[:, 0])
    found = least_squares_ar(HARMONIC, 3)
    assert_allclose([*found.phi, found.sigma2], [*slopes, *left])


def test_prediction_variances_are_ratios_of_determinants():
    gamma = ARMA(0.6, 0.4).acovf(6) + 2 * np.cos(0.5 * np.arange(7))
    determinants = np.array([1, *(np.linalg.det(toeplitz(gamma[:k])) for k in range(1, 8))])
    assert_allclose(prediction_variances(gamma), determinants[1:] / determinants[:-1])


@pytest.mark.parametrize("psi", [[], [2, 1, 1, 1], [1, 0.5]])
def test_a_bad_target_is_named(psi):
    with pytest.raises(ValueError, match="psi"):
        rational_approximation(psi, 1, 1)


def test_a_wave_has_the_autocovariances_of_its_time_averages():
    wave = 3 * np.sqrt(2) * np.cos(2 * np.pi * np.arange(15) / 7.5 + 0.4)
    averages = [np.mean(wave * np.roll(wave, k)) for k in range(10)]
    assert wave_acovf(3, 7.5, 9) == pytest.approx(averages)
    with pytest.raises(ValueError, match=r"^period"):
        wave_acovf(3, 0, 9)
