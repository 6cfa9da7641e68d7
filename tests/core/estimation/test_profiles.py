"""Each end of a profile interval, against a dense likelihood that SciPy maximises."""

import numpy as np
import pytest
from scipy.linalg import toeplitz
from scipy.optimize import minimize
from scipy.stats import chi2
from statsmodels.datasets import nile

from arma_core import ARMA, fit

DROP = chi2.isf(0.05, 1) / 2


def loglik(y, phi, theta, mean, sigma2):
    first = (1 + phi * theta) * (phi + theta) / (1 - phi**2)
    gamma = np.r_[
        (1 + 2 * phi * theta + theta**2) / (1 - phi**2), first * phi ** np.arange(len(y) - 1)
    ]
    covariance, errors = sigma2 * toeplitz(gamma), y - mean
    squares = errors @ np.linalg.solve(covariance, errors)
    return -(np.linalg.slogdet(2 * np.pi * covariance)[1] + squares) / 2


@pytest.mark.parametrize("seed", [1, 3, 4])
def test_the_likelihood_has_dropped_by_the_right_amount_at_each_end(seed):
    y = np.diff(ARMA(0.4).simulate(61, seed))
    result = fit(y, 1, 1)
    assert np.isnan(result.mean_se)
    best, bounds = np.array([*result.params.values()]), [(-0.99, 0.99), (-1, 1), (-1, 1), (0.1, 9)]
    for index, ends in enumerate(result.conf_int().values()):
        for end in set(ends) - {-1}:
            held = [(end, end) if i == index else pair for i, pair in enumerate(bounds)]
            starts = (best, np.r_[0.3, -0.8, best[2:]])
            top = -min(minimize(lambda x: -loglik(y, *x), x, bounds=held).fun for x in starts)
            assert result.loglik - top == pytest.approx(DROP, abs=0.02)


def test_an_interval_that_is_not_found_is_left_out_with_a_reason():
    result = fit(nile.load_pandas().data["volume"], 2, 3)
    limits = result.conf_int()
    # With the rest held, the log-likelihood drops by 1.92 at 0.767 of the estimate of σ².
    assert not limits["sigma2"][0] > 0.77 * result.model.sigma2
    assert ("left out" in result.summary()) == np.isnan([*limits.values()]).any()
