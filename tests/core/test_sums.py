import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from arma_core import (
    ARMA,
    NotStationaryError,
    filtered_parts,
    sample_acf,
    signal_plus_noise,
    spectral_peak,
    sum_shocks,
)
from tests.core.models import EITHER_SIDE, exact_product, from_inverse_roots, models, spectral_acovf

GRID = np.linspace(0, math.pi, 2001)


def assert_same(model, phi=(), theta=(), sigma2=1.0, c=0.0):
    assert (len(model.phi), len(model.theta)) == (len(phi), len(theta))
    numbers = [*model.phi, *model.theta, model.sigma2, model.c]
    assert_allclose(numbers, [*phi, *theta, sigma2, c], atol=1e-8)


def test_worked_examples_of_sums():
    assert_same(ARMA(theta=0.5) + ARMA(), theta=[0.23443556], sigma2=2.13278222)
    assert_same(ARMA(0.8) + ARMA(0.3), [1.1, -0.24], [-0.50616058], 2.17322336)
    assert_same(ARMA(0.8) + ARMA(), [0.8], [-0.33755953], 2.36995238)
    assert ARMA(0.7) + ARMA(0.7) == ARMA(0.7, sigma2=2)


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        (ARMA(c=1), ARMA(sigma2=2, c=2), ARMA(sigma2=3, c=3)),
        (ARMA(theta=0.5), ARMA(theta=-0.5), ARMA(sigma2=2.5)),
        (ARMA(0.5), ARMA(-0.5), ARMA((0, 0.25), sigma2=2.5)),
        (ARMA(2), ARMA(0.5), ARMA(0.5, sigma2=1.25)),
        (ARMA(0.5, -2), ARMA(), ARMA(sigma2=5)),
        (ARMA((6, -9)), ARMA((0, 0)), None),
        (ARMA(0.5, 0.3), ARMA(0.5, -1, sigma2=1.84), None),
        (ARMA(theta=-1), ARMA(theta=-1), ARMA(theta=-1, sigma2=2)),
        (ARMA(theta=(-3, 3, -1)), ARMA(theta=(-3, 3, -1)), ARMA(theta=(-3, 3, -1), sigma2=2)),
        (ARMA(theta=(0, 1)), ARMA(theta=(0, 1), sigma2=3), ARMA(theta=(0, 1), sigma2=4)),
        (ARMA(theta=(1,) * 8), ARMA(theta=(1,) * 8), ARMA(theta=(1,) * 8, sigma2=2)),
        (ARMA(theta=1), ARMA(theta=-1), ARMA(sigma2=4)),
        (ARMA(0.9999), ARMA(sigma2=1e6), None),
        (ARMA(theta=-1), ARMA(sigma2=1e-14), None),
        (ARMA(1e-300), ARMA(theta=(1e-300, 1)), None),
    ],
)
def test_awkward_sums(first, second, expected):
    total = first + second
    assert total == second + first
    assert expected in (None, total)
    assert total.is_causal
    assert_allclose(total.acovf(12), first.acovf(12) + second.acovf(12), rtol=1e-9, atol=1e-12)


def test_a_root_on_the_circle_survives_only_if_both_parts_have_it():
    first = ARMA(0.5, exact_product("1 -1.2 1", "1 .3")[1:])
    total = first + ARMA(-0.4, exact_product("1 -1.2 1", "1 2")[1:])
    assert [f.inverse_root for f in total.ma_factors if f.side == "on"] == [
        pytest.approx(0.6 + 0.8j)
    ]
    assert (first + ARMA(theta=1)).is_invertible


@given(st.floats(0.05, 3.1), st.floats(-0.9, 0.9), st.integers(1, 2))
def test_circle_roots_that_are_shared_only_up_to_rounding(angle, other, copies):
    shared = [np.exp(1j * angle), np.exp(-1j * angle)] * copies
    first, second = from_inverse_roots([0.5], [*shared, other]), from_inverse_roots([], shared)
    expected = spectral_acovf(first, 8) + spectral_acovf(second, 8)
    assert_allclose((first + second).acovf(8), expected, atol=1e-9 * expected[0])


@given(models(ar=EITHER_SIDE), models(ar=EITHER_SIDE))
def test_a_sum_has_the_summed_spectrum_and_mean_within_the_order_bounds(first, second):
    total = first + second
    expected = spectral_acovf(first, 20) + spectral_acovf(second, 20)
    assert_allclose(total.acovf(20), expected, atol=1e-6 * expected[0])
    assert total.mean == pytest.approx(first.mean + second.mean, rel=1e-6, abs=1e-6)
    assert total.is_causal
    assert total.is_invertible
    assert total.p <= first.p + second.p
    assert total.q <= max(first.p + second.q, second.p + first.q)


def test_what_cannot_be_added():
    with pytest.raises(NotStationaryError):
        ARMA() + ARMA(1)
    with pytest.raises(TypeError):
        ARMA() + 1


def test_the_filtered_parts_of_two_autoregressions():
    parts = filtered_parts(ARMA(0.8, 0.5), ARMA(0.3, sigma2=2))
    assert parts == (ARMA(theta=(0.2, -0.15)), ARMA(theta=-0.8, sigma2=2))


def test_the_shock_of_a_sum_is_white_and_larger_than_the_sum_of_the_shocks():
    shocks = sum_shocks(ARMA(0.8, c=5), ARMA(), 100_000)
    assert shocks.var() == pytest.approx(2.36995238, rel=0.02)
    assert np.abs(sample_acf(shocks, 5)[1:]).max() < 0.012


@pytest.mark.parametrize("k", range(1, 13))
def test_an_average_of_white_noise(k):
    average = ARMA(c=3).averaged(k)
    assert (average.q, average.mean) == (k - 1, 3)
    assert_allclose(average.acovf(k), (1 - np.arange(k + 1) / k) / k, atol=1e-15)
    assert all(factor.side == "on" for factor in average.ma_factors)


@given(models(), st.integers(1, 6))
def test_an_average_has_the_averaged_autocovariances(model, k):
    gamma = spectral_acovf(model, 12)
    expected = [
        np.mean([gamma[abs(j + a - b)] for a in range(k) for b in range(k)]) for j in range(6)
    ]
    assert_allclose(model.averaged(k).acovf(5), expected, atol=1e-8 * gamma[0])


@given(models(max_order=3), st.sampled_from([0, 0.3, 0.9, 1]))
def test_every_split_adds_up_to_the_observed_process(model, share):
    split = signal_plus_noise(model, share)
    lowest = math.tau * model.spectrum(GRID).min()
    assert 0.99 * lowest <= split.most_noise <= lowest * (1 + 1e-9)
    assert split.noise_variance == pytest.approx(share * split.most_noise)
    gamma = split.signal.acovf(8) if split.signal else np.zeros(9)
    gamma[0] += split.noise_variance
    assert_allclose(gamma, spectral_acovf(model, 8), atol=1e-8 * gamma[0])


def test_the_ends_of_the_family_of_splits():
    assert signal_plus_noise(ARMA(theta=0.5), 1).signal == ARMA(theta=1, sigma2=0.5)
    assert signal_plus_noise(ARMA(theta=(0, -0.5)), 1).signal == ARMA(theta=(0, -1), sigma2=0.5)
    assert signal_plus_noise(ARMA(), 1).signal is None
    assert signal_plus_noise(ARMA(theta=1), 1).noise_variance == 0
    with pytest.raises(ValueError, match="share"):
        signal_plus_noise(ARMA(), 1.5)


def test_a_drawn_signal_leaves_white_noise_that_is_uncorrelated_with_it():
    model = ARMA(0.8, -0.3, c=1)
    split, y = signal_plus_noise(model, 0.7), model.simulate(6000)
    signal = split.draw_signal(y)
    assert np.var(y - signal) == pytest.approx(split.noise_variance, rel=0.06)
    assert abs(sample_acf(y - signal, 1)[1]) < 0.04
    assert abs(np.corrcoef(signal, y - signal)[0, 1]) < 0.04


def test_spectral_peaks():
    phi1, phi2 = 0.75, -0.45
    assert spectral_peak(ARMA((phi1, phi2))) == pytest.approx(
        math.acos(phi1 * (phi2 - 1) / (4 * phi2))
    )
    assert [spectral_peak(ARMA(phi)) for phi in ((), 0.5, -0.5, (1, -0.3))] == [0, 0, math.pi, 0]
