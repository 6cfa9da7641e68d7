"""What a fit reports."""

import numpy as np
import pytest
from scipy.linalg import solve_triangular, toeplitz
from scipy.stats import multivariate_normal
from statsmodels.tools.numdiff import approx_hess
from statsmodels.tsa.arima.model import ARIMA

from arma_core import ARMA, fit, fit_grid
from arma_core.estimation import search

MODEL = ARMA(phi=(0.75, -0.45), theta=(0.4,), sigma2=4, c=7)
GAPS = [[], [0, 1, 2, 118, 119], [0, 7, 8, 30, 77, 119], list(range(40, 80))]


def fresh_fit(y, p, q):
    search.forget()
    return fit(y, p, q)


def sample(missing=()):
    y = MODEL.simulate(120, seed=1)
    y[list(missing)] = np.nan
    return y


def test_white_noise_has_closed_forms():
    y = np.array([1.0, 4, np.nan, 2, 9])
    found = fit(y, 0, 0)
    loglik = -2 * (np.log(2 * np.pi * 9.5) + 1)
    assert (found.model.mean, found.model.sigma2, found.count) == pytest.approx((4, 9.5, 4))
    assert (found.loglik, found.mean_se) == pytest.approx((loglik, np.sqrt(9.5 / 4)))
    assert (found.aic, found.bic) == pytest.approx((4 - 2 * loglik, 2 * np.log(4) - 2 * loglik))
    assert found.residuals == pytest.approx(y - 4, nan_ok=True)


@pytest.mark.parametrize("missing", GAPS)
def test_the_likelihood_and_residuals_are_those_of_the_returned_model(missing):
    y = sample(missing)
    found, seen = fit(y, 2, 1), ~np.isnan(y)
    covariance = toeplitz(found.model.acovf(len(y) - 1))[np.ix_(seen, seen)]
    deviations = y[seen] - found.model.mean
    assert found.loglik == pytest.approx(multivariate_normal(cov=covariance).logpdf(deviations))
    whitened = solve_triangular(np.linalg.cholesky(covariance), deviations, lower=True)
    assert found.residuals[seen] == pytest.approx(whitened * np.sqrt(found.model.sigma2))
    assert np.isnan(found.residuals[~seen]).all()
    assert found.bic == pytest.approx(5 * np.log(120 - len(missing)) - 2 * found.loglik)


@pytest.mark.parametrize("missing", GAPS)
def test_standard_errors_match_the_curvature_of_statsmodels_likelihood(missing):
    y = sample(missing)
    found = fit(y, 2, 1)
    at = np.r_[found.model.mean, found.model.phi, found.model.theta, found.model.sigma2]
    hessian = approx_hess(at, ARIMA(y, order=(2, 0, 1)).loglike)
    expected = np.sqrt(np.diag(np.linalg.inv(-hessian)))[:-1]
    assert (found.mean_se, *found.phi_se, *found.theta_se) == pytest.approx(expected, rel=1e-3)


def test_the_longest_series_has_the_large_sample_standard_errors():
    n = 100_000
    found = fit(ARMA(phi=0.6).simulate(n), 1, 0)
    assert (*found.phi_se, found.mean_se) == pytest.approx(np.r_[0.8, 2.5] / np.sqrt(n), rel=0.02)


def test_an_optimum_on_the_circle_is_invertible_and_has_no_standard_errors():
    found = fit(np.diff(ARMA().simulate(101)), 0, 1)
    assert found.model.theta == pytest.approx((-1,), abs=1e-4)
    assert found.model.is_invertible
    assert np.isnan([*found.theta_se, found.mean_se]).all()


@pytest.mark.parametrize(("scale", "level"), [(1e-9, 0), (1e12, 0), (-1, 5), (1e-3, 1e6)])
def test_units_do_not_matter(scale, level):
    base, found = fit(sample(), 2, 1), fit(level + scale * sample(), 2, 1)
    assert found.model.phi + found.model.theta == pytest.approx(
        base.model.phi + base.model.theta, abs=1e-5
    )
    assert (found.model.mean - level) / scale == pytest.approx(base.model.mean, rel=1e-5)
    assert found.model.sigma2 / scale**2 == pytest.approx(base.model.sigma2, rel=1e-5)
    assert found.mean_se / abs(scale) == pytest.approx(base.mean_se, rel=1e-4)
    assert found.loglik + 120 * np.log(abs(scale)) == pytest.approx(base.loglik, abs=1e-4)


@pytest.mark.parametrize("missing", [[], [7, 30]])
def test_the_grid_is_the_separate_fits_in_row_order(missing):
    y = sample(missing)
    grid, orders = list(fit_grid(y, 1, 2)), [(p, q) for p in range(2) for q in range(3)]
    assert [(len(found.model.phi), len(found.model.theta)) for found in grid] == orders
    assert grid == [fresh_fit(y, p, q) for p, q in orders]
    assert len(set(grid)) == len(orders)


def test_a_fit_does_not_depend_on_the_fits_before_it():
    y = sample()
    jobs = [(y, 1, 1), (y, 2, 1), (np.r_[y[:-1], 0], 2, 1), (sample([7]), 1, 1), (3 * y, 0, 1)]
    alone = [fresh_fit(*job) for job in jobs]
    assert [fit(*job) for job in jobs] == alone


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([3.0] * 20, 1, 0), "y has no variation"),
        (([1, 2, np.nan, 4, 3], 1, 1), "y has too few values.*at least 5, and it has 4"),
        (([], 0, 0), "y has too few values"),
        (([np.nan] * 9, 0, 0), "y has too few values"),
        (([1, 2, np.inf, 4], 0, 0), "y must hold finite"),
        (([[1, 2], [3, 4]], 0, 0), "y must be one-dimensional"),
        (([1e308, -1e308, 0], 0, 0), "y varies too much"),
        (([1, 2, 4, 3], -1, 0), "p must be at least 0"),
        (([1, 2, 4, 3], 0, 0.5), "q must be a whole number"),
    ],
)
@pytest.mark.parametrize("call", [fit, fit_grid])
def test_bad_arguments_are_named_at_once(call, arguments, message):
    with pytest.raises(ValueError, match=message):
        call(*arguments)
