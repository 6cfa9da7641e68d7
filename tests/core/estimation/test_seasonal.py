"""Fitting and choosing ARIMA models. The quoted numbers are those of R's arima and forecast."""

import numpy as np
import pytest
from scipy.linalg import toeplitz
from statsmodels.regression.linear_model import GLS
from statsmodels.tsa.arima_process import arma_acovf
from statsmodels.tsa.statespace.sarimax import SARIMAX

from arma_core import (
    ARIMA,
    ARMA,
    Orders,
    ar1_least_squares,
    arima_grid,
    arma11_loglik,
    fit,
    fit_arima,
    looks_multiplicative,
    seasonal_strength,
    select_arima,
)
from arma_lab.data import BUNDLED

NILE, SUNSPOTS = (BUNDLED[key].load().values for key in ("nile", "sunspots"))
AIRLINE = np.log(BUNDLED["airline"].load().values)


def test_the_airline_model():
    result = fit_arima(AIRLINE, (0, 1, 1), (0, 1, 1, 12))
    assert [*result.params.values()] == pytest.approx([-0.40183, -0.55694, 0.001348], rel=1e-4)
    assert [*result.std_errors.values()][:2] == pytest.approx([0.0896, 0.0731], abs=1e-4)
    assert (result.loglik, result.aic) == pytest.approx((244.70, -483.40), abs=0.01)
    assert result.aicc == pytest.approx(result.aic + 24 / 127)
    ahead = result.forecast(24)
    assert np.exp(ahead.mean[[0, -1]]) == pytest.approx([450.42, 525.46], abs=0.01)
    assert ahead.se[[0, -1]] == pytest.approx([0.03672, 0.13843], abs=1e-5)


def test_the_nile_has_a_drift_only_if_it_is_asked_for():
    flat, sloping = (fit_arima(NILE, (0, 1, 1), constant=each) for each in (None, True))
    assert (flat.params["theta1"], flat.loglik) == pytest.approx((-0.73294, -632.546), abs=5e-4)
    assert flat.forecast(3).mean == pytest.approx([798.367] * 3, abs=1e-3)
    assert flat.forecast(3).se == pytest.approx([143.53, 148.56, 153.42], abs=0.01)
    assert (sloping.params["drift"], sloping.loglik) == pytest.approx((-3.258, -632.155), abs=5e-4)


def test_a_gap_costs_only_the_missing_value():
    y = NILE.copy()
    y[[20, 21, 22, 23, 24, 59, 98]] = np.nan
    result = fit_arima(y, (0, 1, 1))
    assert (result.params["theta1"], result.count) == (pytest.approx(-0.84422, abs=1e-4), 92)
    ahead = result.forecast(1)
    assert (ahead.mean[0], ahead.se[0]) == pytest.approx((856.53, 142.52), abs=0.01)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(12))
def test_the_likelihood_is_that_of_statsmodels_and_its_peak_no_lower(seed):
    rng = np.random.default_rng(seed)
    order, seasonal = tuple(rng.integers(2, size=3)), (*rng.integers(2, size=3), 4)
    y = ARIMA(0.4, 0.3, order[1], 0.3, -0.5, seasonal[1], 4).simulate(80, seed)
    y[rng.choice(np.arange(10, 80), 3 * (seed % 3), replace=False)] = np.nan
    result = fit_arima(y, order, seasonal, constant=False)
    burn = order[1] + 4 * seasonal[1]
    oracle = SARIMAX(y, None, order, seasonal, use_exact_diffuse=True, loglikelihood_burn=burn)
    assert result.loglik == pytest.approx(oracle.loglike([*result.params.values()]), abs=1e-4)
    assert result.loglik >= oracle.fit(disp=False).llf - 1e-4


def test_the_grid_reaches_the_sunspots_highest_peaks_and_never_falls():
    heights = np.reshape(
        [r.loglik for r in arima_grid(SUNSPOTS, Orders(3, 0, 3, constant=True))], (4, 4)
    )
    assert np.all(heights[3, 2:] >= [-1283.795, -1279.855])
    assert min(np.diff(heights, axis=0).min(), np.diff(heights, axis=1).min()) > -1e-6


def by_matrices(y, phi, theta):
    covariance = toeplitz(arma_acovf([1, -phi], [1, theta], len(y)))
    return GLS(y, np.ones(len(y)), covariance).fit().llf


def test_a_profile_interval_ends_where_the_likelihood_has_fallen_far_enough():
    y = np.diff(ARMA().simulate(41, seed=3))
    result = fit(y, 0, 1)
    low, high = result.conf_int()["theta1"]
    assert np.isnan(result.std_errors["theta1"])
    assert low == pytest.approx(-1, abs=1e-6)
    assert result.loglik - by_matrices(y, 0, high) == pytest.approx(1.96**2 / 2, abs=0.01)
    assert "edge of the invertible models" in result.summary()


@pytest.mark.parametrize(("phi", "theta"), [(0.5, 0), (-0.9, 0.99), (0.3, -1), (0.95, 2)])
def test_the_likelihood_of_an_arma11_is_that_of_its_covariance_matrix(phi, theta):
    expected = by_matrices(NILE, phi, theta)
    assert arma11_loglik(NILE, phi, theta) == pytest.approx(expected)
    assert arma11_loglik(NILE, [0, phi], theta)[1] == pytest.approx(expected)


def test_least_squares_on_the_nile():
    assert ar1_least_squares([NILE, 2 * NILE]) == pytest.approx([0.5043166] * 2, abs=1e-6)


def test_the_search_finds_the_airline_model_and_says_why():
    result = select_arima(AIRLINE, 12)
    assert (result.order, result.seasonal, result.constant) == ((0, 1, 1), (0, 1, 1, 12), False)
    assert seasonal_strength(AIRLINE, 12) == pytest.approx(0.964454, abs=1e-3)
    assert "So D = 1" in result.selection.reasons[0]
    assert all(t.flaw for t in result.selection.trials if t.aicc < result.aicc - 1e-6)


@pytest.mark.parametrize("seed", range(8))
def test_a_chosen_model_keeps_clear_of_the_circle_and_of_cancelling(seed):
    y = ARIMA(0.3, -0.5, seed % 2, 0.4, (), int(seed % 3 == 0), 4).simulate(50, seed)
    chosen = select_arima(y, 4).model
    model, own = chosen.differenced, chosen.parts[0]
    roots = np.r_[np.roots(model.ar_polynomial), np.roots(model.ma_polynomial)]
    assert np.all(abs(roots) <= 1 / 1.01)
    assert np.all(abs(np.subtract.outer(1 / own.ar_roots, 1 / own.ma_roots)) > 0.1)


def test_logs_are_seldom_suggested_for_swings_of_a_steady_size():
    paths = np.linspace(20, 100, 120) + ARMA(0.5).simulate(120, paths=100)
    assert sum(map(looks_multiplicative, paths)) <= 2
    assert sum(map(looks_multiplicative, np.exp(paths / 30))) >= 90


@pytest.mark.parametrize(
    ("y", "order", "seasonal", "cause"),
    [
        (AIRLINE, (0, 0, 0), (0, 1, 0, 61), "season is too long"),
        (AIRLINE[:20], (0, 1, 1), (0, 1, 1, 12), "too few values"),
        (np.arange(40) / 10, (0, 1, 1), None, "no variation after differencing"),
        (np.tile([1, 5, 2, 7], 10), (1, 0, 0), (0, 1, 0, 4), "no variation after differencing"),
        (AIRLINE, (1, 1), None, r"order must be \(p, d, q\)"),
    ],
)
def test_a_refusal_names_its_cause(y, order, seasonal, cause):
    with pytest.raises(ValueError, match=cause):
        fit_arima(y, order, seasonal)
