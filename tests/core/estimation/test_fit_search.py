"""Whether a fit finds the highest peak."""

import itertools
import warnings

import numpy as np
import pytest
from statsmodels.datasets import sunspots
from statsmodels.tsa.arima.model import ARIMA

from arma_core import ARMA, fit, fit_grid

pytestmark = pytest.mark.slow

DATES = np.arange(60.0)
NOISE = ARMA().simulate(60, seed=3)
AWKWARD = {
    "white noise": NOISE,
    "random walk": NOISE.cumsum(),
    "over-differenced": np.diff(NOISE, 2),
    "trend": DATES + NOISE,
    "noisy cycle": np.sin(DATES) + 0.1 * NOISE,
    "short": NOISE[:7],
    "scattered gaps": np.where(DATES % 7 < 2, np.nan, NOISE.cumsum()),
    "a long gap": np.where(abs(DATES - 30) < 12, np.nan, NOISE),
    "every other value": np.where(DATES % 2, np.nan, ARMA(phi=0.8).simulate(60)),
}
EXACT = {
    "line": DATES,
    "parabola": DATES**2,
    "sinusoid": np.sin(DATES),
    "sinusoid with gaps": np.where(DATES % 11 == 3, np.nan, np.sin(DATES)),
    "alternating": (-1) ** DATES,
    "one spike": 1.0 * (DATES == 0),
}


def checked_grid(y, max_p, max_q):
    grid = {(len(f.model.phi), len(f.model.theta)): f for f in fit_grid(y, max_p, max_q)}
    for found in grid.values():
        assert found.model.is_causal
        assert found.model.is_invertible
    for small, large in itertools.product(grid, grid):
        if small[0] <= large[0] and small[1] <= large[1]:
            assert grid[large].loglik >= grid[small].loglik - 1e-8
    return grid


@pytest.fixture(scope="module")
def sunspot_grid():
    return checked_grid(sunspots.load_pandas().data["SUNACTIVITY"], 3, 3)


@pytest.mark.parametrize(
    ("order", "least"),
    [
        ((2, 0), -1307.32),
        ((1, 1), -1352.62),
        ((2, 1), -1305.14),
        ((2, 2), -1304.44),
        ((3, 2), -1283.79),
        ((3, 3), -1279.85),
    ],
)
def test_the_sunspot_optima_are_reached(sunspot_grid, order, least):
    found = sunspot_grid[order]
    assert found.loglik >= least
    oracle = ARIMA(sunspots.load_pandas().data["SUNACTIVITY"], order=(order[0], 0, order[1]))
    at = np.r_[found.model.mean, found.model.phi, found.model.theta, found.model.sigma2]
    assert found.loglik == pytest.approx(oracle.loglike(at), abs=1e-5)


@pytest.mark.parametrize("name", AWKWARD)
def test_no_nested_order_is_more_likely_and_nor_is_statsmodels(name):
    grid = checked_grid(AWKWARD[name], 2, 2)
    for p, q in [(1, 1), (2, 2)]:
        with warnings.catch_warnings(action="ignore"):
            rival = ARIMA(AWKWARD[name], order=(p, 0, q)).fit(cov_type="none").llf
        assert grid[p, q].loglik >= rival - 1e-5


@pytest.mark.parametrize("name", EXACT)
def test_a_series_with_no_noise_still_gets_valid_models(name):
    assert all(np.isfinite(found.loglik) for found in checked_grid(EXACT[name], 3, 1).values())


def test_an_exact_sinusoid_gives_its_own_recursion():
    found = fit(np.sin(DATES), 2, 0)
    assert found.model.phi == pytest.approx((2 * np.cos(1), -1), abs=1e-6)
    assert np.isnan(found.phi_se).all()


@pytest.mark.parametrize("seed", range(3))
def test_no_point_of_a_fine_grid_beats_an_arma11_of_white_noise(seed):
    y = ARMA().simulate(25, seed)
    phi, theta = (a.reshape(-1, 1, 1) for a in np.meshgrid(*[np.linspace(-0.995, 0.995, 50)] * 2))
    lag = abs(np.subtract.outer(range(25), range(25)))
    later = (1 + phi * theta) * (phi + theta) * phi ** np.maximum(lag - 1, 0)
    covariance = np.where(lag, later, 1 + 2 * phi * theta + theta**2) / (1 - phi**2)
    inverse = np.linalg.inv(covariance)
    squares = inverse @ y @ y - (inverse.sum(axis=1) @ y) ** 2 / inverse.sum(axis=(1, 2))
    logliks = -(25 * np.log(2 * np.pi * np.e * squares / 25) + np.linalg.slogdet(covariance)[1]) / 2
    assert fit(y, 1, 1).loglik >= logliks.max()
