import numpy as np
import pytest
from scipy.linalg import toeplitz
from scipy.stats import multivariate_normal

from arma_core import ARMA
from arma_core.estimation import reflections
from arma_core.estimation.likelihood_complete import CompleteLikelihood
from arma_core.estimation.likelihood_gaps import GappedLikelihood

ORDERS = [(0, 0), (1, 0), (0, 1), (1, 1), (4, 0), (0, 4), (3, 2), (2, 5), (8, 8)]
WAYS = {
    "complete": (CompleteLikelihood, []),
    "no gaps": (GappedLikelihood, []),
    "scattered": (GappedLikelihood, [0, 1, 5, 17, 18, 39]),
    "a long run": (GappedLikelihood, range(3, 22)),
    "every other": (GappedLikelihood, range(1, 40, 2)),
}


def example(way, p, q):
    kind, missing = WAYS[way]
    rng = np.random.default_rng([p, q])
    y = rng.standard_normal(40) + 0.5
    y[list(missing)] = np.nan
    return kind(y, p, q), rng.uniform(-0.9, 0.9, (3, p + q))


def dense_covariance(likelihood, angles):
    (ar,), (ma,) = reflections.polynomials(angles[None], likelihood.p)
    return toeplitz(ARMA(-ar[1:], ma[1:]).acovf(len(likelihood.values) - 1))


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(("p", "q"), ORDERS)
def test_the_profile_is_that_of_a_dense_normal(way, p, q):
    likelihood, rows = example(way, p, q)
    seen = ~np.isnan(likelihood.values)
    y, n = likelihood.values[seen], seen.sum()
    found = likelihood(rows)
    for i, angles in enumerate(rows):
        covariance = dense_covariance(likelihood, angles)[np.ix_(seen, seen)]
        weights = np.linalg.solve(covariance, np.ones(n))
        mean = weights @ y / weights.sum()
        sigma2 = (y - mean) @ np.linalg.solve(covariance, y - mean) / n
        loglik = multivariate_normal(np.full(n, mean), sigma2 * covariance).logpdf(y)
        assert -found.loss[i] - n / 2 * (1 + np.log(2 * np.pi)) == pytest.approx(loglik, abs=1e-6)
        assert found.mean[i] == pytest.approx(mean, abs=1e-7)
        assert found.mean_variance[i] == pytest.approx(sigma2 / weights.sum(), rel=1e-6)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(("p", "q"), ORDERS[1:])
def test_the_slope_is_the_derivative_of_the_loss(way, p, q):
    likelihood, rows = example(way, p, q)
    steps = 1e-5 * np.eye(p + q)
    expected = [(likelihood(a + steps).loss - likelihood(a - steps).loss) / 2e-5 for a in rows]
    assert likelihood(rows, slope=True).slope == pytest.approx(np.array(expected), abs=1e-4)


def test_gaps_are_filled_with_their_conditional_means():
    likelihood, rows = example("scattered", 3, 2)
    seen, covariance = ~np.isnan(likelihood.values), dense_covariance(likelihood, rows[0])
    mean = likelihood(rows).mean[0]
    weights = np.linalg.solve(covariance[np.ix_(seen, seen)], likelihood.values[seen] - mean)
    assert likelihood.filled(rows[0]) == pytest.approx(mean + covariance[:, seen] @ weights)


def test_reflections_are_partial_autocorrelations_with_the_sign_changed():
    model = ARMA(phi=(0.5, -0.3, 0.2))
    found = reflections.of_polynomials(np.array([model.ar_polynomial]))
    assert found[0] == pytest.approx(-model.pacf(3)[1:])
    assert reflections.ladder(found)[0, -1] == pytest.approx(model.ar_polynomial)


def test_the_two_methods_agree_on_a_long_series():
    y, rows = ARMA(phi=0.5).simulate(5000), np.array([[-0.5, 0.2, 0.3], [-1.4, 0.1, -1.5]])
    complete, banded = (
        kind(y, 2, 1)(rows, slope=True) for kind in (CompleteLikelihood, GappedLikelihood)
    )
    for found, expected in zip(complete, banded, strict=True):
        assert found == pytest.approx(expected, rel=1e-6)
