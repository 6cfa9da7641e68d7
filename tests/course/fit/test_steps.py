"""The steps of the fitting page, without a browser."""

import numpy as np
import plotly.graph_objects as go
import pytest
from scipy.stats import chi2
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.stattools import acf

from arma_core import ARMA
from arma_lab.course.fit import (
    checking,
    estimating,
    identifying,
    predicting,
    reading,
    results,
    transforming,
)
from arma_lab.course.fit.cautions import cautions
from arma_lab.course.fit.study import ChosenFit, Study
from arma_lab.data import BUNDLED
from arma_lab.figures.drawing import drawn
from arma_lab.scenes import frame
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.view import Edit
from tests.course.fit.studies import HOSTILE, blocks, fitted, plain_series
from tests.course.views import heights, trace, words


@pytest.fixture(scope="module")
def sunspots():
    return fitted(BUNDLED["sunspots"].load())


def test_a_range_is_typed_as_dates_and_linked_as_rows():
    series = BUNDLED["gdp"].load()
    scene = reading.scene(Study(series))
    settings = scene.apply(scene.read({})[0], Edit({"from": "1960", "to": "1969"}))
    labels = reading.chosen(Study(series), settings).timeline.labels
    assert (labels[0], labels[-1]) == ("1960-Q1", "1969-Q4")
    assert scene.write(settings) == {"first": "4", "last": "43"}
    with pytest.raises(InputError, match="from 1959-Q2 to 2009-Q3, not “196”"):
        scene.apply(settings, Edit({"from": "196"}))


def test_a_name_stays_text_on_the_stage():
    study = Study(plain_series([1, 3, 2], HOSTILE))
    scene = reading.scene(study)
    title = frame.render(scene, scene.read({})[0], study)["blocks"][1]["title"]
    assert title.startswith("=1+1 $x$ **b** &lt;img src=x&gt;")


@pytest.mark.parametrize(
    ("values", "link", "cause"),
    [
        ([5] * 30, {}, "no variation: every value is 5"),
        (np.arange(30) / 10, {"d": "1"}, "no variation after differencing"),
        ([1, 2, 3], {}, "too few values: 3 observed values"),
        (np.arange(15) ** 3, {"seasonal": "1"}, "3 observed values after differencing"),
        ([1, 2, 3], {"seasonal": "1"}, "0 observed values"),
        ([3, 0, *range(1, 20)], {"log": "1"}, "the value at 2 is 0"),
        (np.arange(30) * 1e200, {}, "too extreme"),
    ],
)
def test_what_cannot_be_modelled_names_its_cause(values, link, cause):
    obstacle = blocks(transforming, Study(plain_series(values)), **link)["obstacle"]
    assert obstacle.tone == "alert"
    assert cause in words(obstacle)


def test_a_trend_and_a_season_are_named_and_their_remedies_work():
    t = np.arange(144)
    values = np.exp(0.01 * t + 0.2 * np.sin(t * np.pi / 6) + ARMA(0.5, sigma2=1e-3).simulate(144))
    study = Study(plain_series(values))
    shown = blocks(transforming, study)
    assert "every 12 values" in words(shown["season"])
    remedies = shown["trend"].buttons[0].edit.values | shown["season"].buttons[0].edit.values
    cured = blocks(transforming, study, **remedies)
    assert "calm" in cured
    logs = np.log(values)
    assert heights(cured["transformed"], "") == pytest.approx(logs[12:] - logs[:-12])


def test_identification_lays_theory_over_the_sample_and_counts_observed_values():
    values = ARMA(0.6).simulate(400)
    values[200:] = np.nan
    shown = blocks(
        identifying.IDENTIFY, identifying.Correlations.of(Study(plain_series(values))), phi="0.5"
    )
    assert heights(shown["acf"], "your model") == pytest.approx(0.5 ** np.arange(1, 21))
    assert heights(shown["acf"], "sample")[1::2] == pytest.approx(
        acf(values[:200], nlags=20)[1:], abs=1e-6
    )
    assert heights(shown["acf"], "95% white-noise band").max() == pytest.approx(0.139, abs=5e-4)


def test_a_cell_of_the_grid_chooses_its_order(sunspots):
    scene = estimating.scene(sunspots)
    cell = blocks(scene, sunspots)["aic"].rows[2][1]
    assert cell.label == f"{2 * 1307.318 + 8:.1f}"
    assert "AR(2) on 309 values: log-likelihood −1307.32" in (
        blocks(scene, sunspots, **cell.edit.values)["coefficients"].title
    )


@pytest.mark.parametrize("n", [60, 250, 1000])
def test_an_arma11_on_white_noise_points_to_the_simpler_model(n):
    offered = 0
    for seed in range(8):
        noise = ARMA().simulate(n, seed)
        study = fitted(plain_series(noise), (1, 1))
        notes = [note for note in cautions(study, study.fits[1, 1]) if note.buttons]
        ratio = 2 * (study.fits[1, 1].loglik - study.fits[0, 0].loglik)
        white = acorr_ljungbox(noise, [min(24, n // 5)]).lb_pvalue.item() >= 0.05
        assert bool(notes) == (white and ratio < chi2.isf(0.01, 2))
        for note in notes:
            assert "The simpler model is white noise" in words(note)
            assert note.buttons[0].edit.values == {"p": "0", "q": "0"}
            offered += 1
    assert offered >= 6


@pytest.mark.parametrize(
    ("model", "order", "names"),
    [
        (ARMA(0.7, 0.4), (1, 1), []),
        (ARMA(1), (1, 0), ["ar-edge"]),
        (ARMA((), -1), (0, 1), ["ma-edge", "boundary"]),
    ],
)
def test_roots_at_the_circle_are_warned_of(model, order, names):
    study = fitted(plain_series(model.simulate(400)), order)
    assert [note.name for note in cautions(study, study.fits[order])] == names


def test_ljung_box_loses_a_degree_of_freedom_to_each_coefficient(sunspots):
    oracle = acorr_ljungbox(sunspots.fits[2, 1].residuals, [24], model_df=3)
    line = words(blocks(checking, ChosenFit(sunspots, (2, 1)))["ljung-box"])
    assert f"Q = {oracle.lb_stat.iloc[0]:.3g} on 21 degrees of freedom" in line
    few = blocks(checking, ChosenFit(sunspots, (2, 1)), tested="3")["ljung-box"]
    assert "needs more than 3 lags" in words(few)


def test_ljung_box_counts_only_the_lags_that_gaps_leave():
    values = np.where(np.arange(90) % 3, np.nan, ARMA(0.8).simulate(90))
    chosen = ChosenFit(fitted(plain_series(values), (1, 0)), (1, 0))
    assert "too few lags" in words(blocks(checking, chosen, tested="5")["ljung-box"])
    line = words(blocks(checking, chosen, tested="12")["ljung-box"])
    assert "3 degrees of freedom (4 lags with pairs less 1 fitted coefficient)" in line


def test_a_forecast_is_in_the_original_units_and_dates():
    series = BUNDLED["elnino"].load()
    study = fitted(series, (1, 0), log=True, lags=(12,))
    model = study.fits[1, 0].model.differenced
    oracle = ARIMA(np.log(series.values), order=(1, 0, 0), seasonal_order=(0, 1, 0, 12), trend="t")
    expected = oracle.filter([model.mean / 12, *model.phi, model.sigma2]).get_forecast(24)
    shown = blocks(predicting, ChosenFit(study, (1, 0)))
    dates, centre = trace(shown["forecast"], "forecast")
    assert centre[1:] == pytest.approx(np.exp(expected.predicted_mean), rel=1e-6)
    assert dates[1:] == pytest.approx(2011 + np.arange(24) / 12)
    band = heights(shown["forecast"], "50% and 95% bands")
    assert band[1:25] == pytest.approx(np.exp(expected.conf_int()[:, 1]), rel=1e-6)
    assert f"for 2011-01 is {centre[1]:.3g}" in words(shown["summary"])
    assert heights(shown["holdout"], "naive") == pytest.approx(np.tile(series.values[-36:-24], 2))


def test_the_held_out_values_do_not_reach_the_fit():
    values = ARMA(0.6).simulate(100)
    spoilt = np.r_[values[:90], values[90:] + 50]
    forecasts = [
        heights(blocks(predicting, ChosenFit(study, (1, 0)), held="10")["holdout"], "forecast")
        for study in (fitted(plain_series(y), (1, 0)) for y in (values, spoilt))
    ]
    assert forecasts[0] == pytest.approx(forecasts[1])


AWKWARD = {
    "shortest": ARMA(0.5).simulate(10),
    "gappy": np.where(np.arange(90) % 3, ARMA(0.5).simulate(90), np.nan),
    "gaps at the ends": np.r_[np.nan, ARMA(0.5).simulate(40), [np.nan] * 70],
    "one spike": np.arange(40) == 39,
    "sinusoid": np.sin(np.arange(60)),
    "huge level": 1e12 + ARMA(0.5).simulate(40),
    "tiny": 1e-20 * ARMA(0.5).simulate(40),
    "explosive": ARMA(1.5).simulate(60),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("lags", [(), (1, 4)])
@pytest.mark.parametrize("values", AWKWARD.values(), ids=AWKWARD)
@pytest.mark.slow
def test_every_step_copes_with_an_awkward_series(values, lags):
    series = plain_series(values)
    shown = blocks(reading, Study(series)) | blocks(transforming, Study(series))
    if Study(series, lags=lags).obstacle:
        return
    study = fitted(series, lags=lags)
    for order in ((0, 0), (2, 2)):
        shown |= blocks(estimating, study, p=str(order[0]), q=str(order[1]))
        chosen = ChosenFit(study, order)
        for scene in (checking.scene(chosen), predicting.scene(chosen)):
            for end in (0, 1):
                shown |= blocks(
                    scene, chosen, **{c.key: str(c.limits[end]) for c in scene.controls}
                )
        assert results.series_csv(study, order, 3).count("\n") == len(values) + 4
    for block in shown.values():
        if getattr(block, "figure", None):
            go.Figure(drawn(block.figure))
