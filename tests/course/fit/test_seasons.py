"""Trends and seasons on the fitting page: what a link opens, and the code that repeats it."""

import numpy as np
import pytest

from arma_core import ARIMA, ARMA, difference, fit_grid
from arma_lab.course.fit import checking, estimating, loop, predicting, results, transforming
from arma_lab.course.fit.study import ChosenFit, Study
from arma_lab.course.fit.suggesting import suggested
from arma_lab.data import BUNDLED
from arma_lab.formulas.notation import Notation, using
from tests.course.fit.studies import blocks, fitted, nile, plain_series
from tests.course.views import heights, words
from tests.rscript import needs_r, run_r

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore")]
AIRLINE = BUNDLED["airline"].load()
SEASONAL = {"log": True, "lags": (1, 12), "seasonal_order": (0, 1), "constant": False}


def opened(series, **link):
    *_, (_, chosen) = loop.steps(BUNDLED[series].load(), {"series": series, **link})
    return chosen.study


@pytest.mark.parametrize(
    ("series", "link", "lags"),
    [("sunspots", {}, ()), ("nile", {"d": "1"}, (1,)), ("elnino", {"seasonal": "1"}, (12,))],
)
def test_a_link_without_constant_opens_the_best_arma_by_bic_with_its_drift(series, link, lags):
    changes = difference(BUNDLED[series].load().values, lags)
    expected, study = min(fit_grid(changes, 3, 3), key=lambda f: f.bic), opened(series, **link)
    model = study.fits[study.order].model.differenced
    for name in ("phi", "theta", "mean"):
        assert getattr(model, name) == pytest.approx(getattr(expected.model, name), abs=2e-3)
    assert estimating.scene(study).write(estimating.scene(study).read({}).value)["constant"] == "1"


@pytest.mark.parametrize(
    ("link", "name"),
    [
        ({"constant": "auto"}, "ARIMA(1,1,1)"),
        ({"constant": "0", "d": "1", "q": "1"}, "ARIMA(0,1,1)"),
        ({"constant": "1", "p": "1", "q": "0"}, "AR(1)"),
        ({"constant": "0", "p": "1"}, "AR(1) with mean 0"),
        ({"d": "1", "p": "0", "q": "1"}, "ARIMA(0,1,1) with drift"),
    ],
)
def test_a_link_has_the_model_that_it_states(link, name):
    study = opened("nile", **link)
    assert study.full_name(study.order) == name


def test_a_search_keeps_the_constant_that_the_link_states():
    study = opened("nile", constant="1", d="1")
    assert {trial.orders.constant for trial in study.selection.trials} == {True}


def test_the_airline_passengers_go_round_the_whole_loop():
    study = opened("airline")
    chosen, shown = ChosenFit(study, study.order), blocks(estimating, study)
    assert (
        "ARIMA(0,1,1)(0,1,1)[12] on 131 differences: log-likelihood 244.70"
        in shown["coefficients"].title
    )
    assert shown["aic"].rows[0][2].label == "−483.4 ★"
    assert r"(1 - 0.402\,L)(1 - 0.557\,L^{12})" in words(shown["equation"])
    with using(Notation(sign="minus")):
        assert blocks(estimating, study)["coefficients"].rows[1][1] == "0.5569"
    checks = blocks(checking, chosen)
    assert "on 22 degrees of freedom" in words(checks["ljung-box"])
    dots = heights(checks["residual-qq"], "residuals")
    assert dots == pytest.approx(np.sort(study.fits[0, 1].residuals[13:]), abs=1e-5)
    assert words(blocks(predicting, chosen)["summary"]).startswith(
        "**The forecast for 1961-01 is 450,** with a 95% band from 419 to 484."
    )


def test_the_seasonal_plot_puts_each_month_in_its_place():
    shown = blocks(transforming, Study(AIRLINE).part(3, 140))
    assert heights(shown["seasons"], "the last year")[:8] == pytest.approx(AIRLINE.values[132:140])
    assert shown["suggestion"].buttons[0].edit.values["log"] == "1"


@pytest.mark.parametrize(
    ("values", "link"),
    [
        (ARMA(0.3).simulate(200, 1), {"log": "0", "d": "0", "seasonal": "0"}),
        (ARMA(1).simulate(200), {"log": "0", "d": "1", "seasonal": "0"}),
        (np.arange(1.0, 60), {"log": "0", "d": "0", "seasonal": "0"}),
        (
            np.tile([0, 9, 3, -6, 1, 2, -4], 20) + ARMA().simulate(140),
            {"log": "0", "d": "0", "seasonal": "1", "season": "7"},
        ),
    ],
)
def test_a_suggestion_is_one_that_can_be_fitted(values, link):
    assert suggested(Study(plain_series(values))).link == link


def test_too_few_seasons_are_named_as_the_cause():
    study = fitted(plain_series(ARIMA(d=1).simulate(20)), seasonal_order=(2, 0))
    assert "too few values" in words(blocks(estimating, study)["obstacle"])


def test_a_root_on_the_circle_gets_intervals_and_an_explanation():
    study = opened("elnino", seasonal="1", p="2", q="0", sp="0", sq="1", constant="0")
    shown = blocks(estimating, study)
    assert shown["coefficients"].rows[2][2].startswith("−1 to −0.9")
    assert "seasonal pattern is fixed" in words(shown["seasonal-ma-edge"])
    assert "boundary" in words(shown["boundary"])


CASES = {
    "airline": lambda: fitted(AIRLINE, (0, 1), **SEASONAL),
    "seasonal drift": lambda: fitted(AIRLINE, (1, 0), log=True, lags=(12,), seasonal_order=(1, 0)),
    "gaps": lambda: fitted(nile((20, 21, 59, 98)), (0, 1), lags=(1,)),
    "a mean": lambda: fitted(nile((5,)), (1, 1), season=4, seasonal_order=(1, 0)),
    "no mean": lambda: fitted(plain_series(ARMA(0.5).simulate(80)), (1, 0), constant=False),
    "no coefficients": lambda: fitted(nile(), (0, 0), lags=(1,), constant=False),
}


def in_python(study, order):
    exec(results.statsmodels_code(study, order, 6), names := {})
    return names["result"].llf, names["forecast"]


def in_r(study, order):
    printed = run_r(results.r_code(study, order, 6) + 'cat("", fit$loglik, forecast, "\\n")')
    loglik, *forecast = map(float, printed.splitlines()[-1].split())
    return loglik, forecast


@pytest.mark.parametrize("run", [in_python, pytest.param(in_r, marks=needs_r)])
@pytest.mark.parametrize("case", CASES)
def test_the_code_gives_the_same_fit_and_forecast(case, run):
    study = CASES[case]()
    order = max(study.fits)
    loglik, forecast = run(study, order)
    assert loglik == pytest.approx(study.fits[order].loglik, abs=0.01)
    assert forecast == pytest.approx(predicting.outlook(study, order, 6).centre, rel=1e-3, abs=1e-4)
