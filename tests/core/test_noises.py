import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from arma_core import arch_squares_acf, arch_variance, noise, sample_acf


@pytest.mark.parametrize("kind", ["gaussian", "heavy", "arch", "alternating"])
def test_white_noise_has_the_same_moments_at_every_date(kind):
    paths = noise(kind, 4, paths=60_000, alpha=0.4)
    assert_allclose(paths.mean(axis=0), 0, atol=0.02)
    assert_allclose(np.cov(paths.T), np.eye(4), atol=0.05)


@pytest.mark.parametrize(
    ("kind", "law"), [("heavy", stats.t(5, scale=0.6**0.5)), ("cauchy", stats.cauchy())]
)
def test_tails(kind, law):
    assert stats.kstest(noise(kind, 20_000), law.cdf).pvalue > 0.01


def test_only_the_squares_of_arch_noise_are_correlated():
    y = noise("arch", 200_000, alpha=0.3)
    assert_allclose(sample_acf(y, 3)[1:], 0, atol=0.01)
    assert_allclose(sample_acf(y**2, 3), 0.3 ** np.arange(4), atol=0.025)


def test_alternating_noise_changes_its_distribution():
    y = noise("alternating", 100)
    assert (set(y[1::2]), len(set(y[::2]))) == ({-1, 1}, 50)


@pytest.mark.parametrize(("kind", "alpha", "name"), [("pink", 0.5, "kind"), ("arch", 1, "alpha")])
def test_bad_arguments_are_named(kind, alpha, name):
    with pytest.raises(ValueError, match=name):
        noise(kind, 5, alpha=alpha)


def test_an_arch_value_over_its_conditional_deviation_is_the_gaussian_draw():
    y, z = noise("arch", 50, alpha=0.3), noise("gaussian", 50)
    assert y[1:] / np.sqrt(arch_variance(y[:-1], 0.3)) == pytest.approx(z[1:])


def test_the_squares_of_arch_have_their_acf_only_with_a_fourth_moment():
    squares = noise("arch", 4, paths=400_000, alpha=0.2) ** 2
    assert arch_squares_acf(0.2, 3) == pytest.approx(np.corrcoef(squares.T)[0], abs=0.015)
    assert arch_squares_acf(0.577, 1) is not None
    assert arch_squares_acf(0.578, 1) is None
