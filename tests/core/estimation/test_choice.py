"""The search: one score for one model, no traps, and a reason for each model passed over."""

import numpy as np
import pytest
from statsmodels.datasets import sunspots

from arma_core import ARIMA, ARMA, ARIMAFit, Fit, Orders, arima_grid, fit, fit_arima, select_arima
from arma_core.estimation import search
from tests.core.samples import sample

SUNSPOTS = sunspots.load_pandas().data["SUNACTIVITY"].to_numpy()


@pytest.mark.parametrize(
    ("y", "season", "d"),
    [(SUNSPOTS, 0, 0), (ARIMA(0.4, -0.6, 1, 0.5, season=4).simulate(70, seed=3), 4, 1)],
)
def test_a_model_has_one_score_in_the_search_the_grid_and_a_fit_of_its_own(y, season, d):
    result = select_arima(y, season, d=d)
    trials = {trial.orders: trial for trial in result.selection.trials}
    for trial in [*trials.values()][:4]:
        search.forget()
        o = trial.orders
        alone = fit_arima(
            y, (o.p, o.d, o.q), (o.seasonal_p, o.seasonal_d, o.seasonal_q, o.season), o.constant
        )
        assert alone.aicc == trial.aicc
    for cell in arima_grid(y, result.orders):
        assert trials[cell.orders].aicc == cell.aicc
    assert all(trial.flaw for trial in trials.values() if trial.aicc < result.aicc)


def test_the_sunspots_reach_the_higher_peak_of_an_arma32():
    trials = select_arima(SUNSPOTS, d=0).selection.trials
    scores = {trial.orders: trial.aicc for trial in trials}
    assert scores[Orders(3, 0, 2, constant=True)] == pytest.approx(2581.9, abs=0.06)


def test_hourly_data_do_not_trap_the_search():
    assert select_arima(sample("hourly-pump.csv"), 24).aicc <= 1037 + 3  # R's


@pytest.mark.slow
def test_a_long_season_does_not_bar_the_true_model():
    y = ARIMA(seasonal_theta=-0.7, seasonal_d=1, season=52).simulate(260, seed=1)
    truth = fit_arima(y, (0, 0, 0), (0, 1, 1, 52))
    assert select_arima(y, 52, d=0, seasonal_d=1).aicc <= truth.aicc


def test_a_differenced_line_is_said_to_have_one_difference_too_many():
    y = 0.1 * np.arange(144) + ARMA(0.6).simulate(144)
    reasons = select_arima(y).selection.reasons
    assert "stationary round a line" in reasons[0]
    assert "one difference too many" in reasons[-1]


def test_a_few_values_are_refused_or_forecast_near_themselves():
    with pytest.raises(ValueError, match="too few values"):
        select_arima([412, 431, 420])
    assert select_arima([412, 431, 420, 425]).forecast(1).mean == pytest.approx(422, abs=15)


def test_a_season_may_be_a_whole_float():
    y = ARIMA(seasonal_phi=0.6, season=4).simulate(50)
    assert select_arima(y, 4.0) == select_arima(y, 4)


def test_an_exact_week_names_the_seasonal_difference():
    with pytest.raises(ValueError, match="every seasonal difference at lag 7 is 0"):
        select_arima(sample("exact-week.csv"), 7)


@pytest.mark.parametrize("order", [(1, 0), (1, 1), (2, 2)])
def test_fit_and_fit_arima_give_one_result(order):
    y = ARMA(0.5, 0.3, c=2).simulate(80)
    first, second = fit(y, *order), fit_arima(y, (order[0], 0, order[1]))
    assert all(isinstance(each, kind) for each in (first, second) for kind in (Fit, ARIMAFit))
    assert first.summary() == second.summary()
    assert first.forecast(3).mean == pytest.approx(first.model.forecast(y, 3).mean)
    assert first.forecast(3).mean == pytest.approx(second.forecast(3).mean)
