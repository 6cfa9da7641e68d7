"""Each step opens on its decision, and the decision is true of the evidence."""

import numpy as np
import pytest
from statsmodels.tsa.stattools import acf

from arma_core import ARMA
from arma_lab.course.fit import deciding, estimating, identifying, loop
from arma_lab.course.fit.study import Study
from arma_lab.data import BUNDLED
from arma_lab.scenes.view import Table, Text
from tests.course.fit.studies import blocks, fitted, nile, plain_series
from tests.course.views import heights, trace, words

AIRLINE = Study(BUNDLED["airline"].load(), log=True, lags=(1, 12), has_season=True)


def identified(study, **link):
    return blocks(identifying.scene(study), identifying.Correlations.of(study), **link)


def test_every_step_opens_on_words_and_folds_its_tables():
    for scene, data in loop.steps(nile(), {"d": "1", "p": "0", "q": "1", "constant": "0"}):
        view = scene.build(scene.read({}).value, data)
        assert isinstance(view.blocks[0], Text)
        assert not view.blocks[0].fold
        assert all(block.fold for block in view.blocks if isinstance(block, Table))


@pytest.mark.parametrize(
    ("length", "link", "seasons"),
    [(200, {}, 4), (100, {}, 3), (50, {}, 2), (200, {"lags": "15"}, 1)],
)
def test_step_3_marks_as_many_seasons_as_the_series_allows(length, link, seasons):
    study = Study(plain_series(ARMA().simulate(length)), has_season=True)
    for panel in map(identified(study, **link).get, ("acf", "pacf")):
        assert set(panel.figure.marks[0].x) == {12 * k for k in range(1, seasons + 1)}
        assert next(trace(panel, "sample")).max() // 12 == seasons


def test_step_3_names_the_bars_that_stand_out():
    sizes = np.abs(acf(AIRLINE.y, nlags=38)[1:])
    first, second, third = sorted(np.argsort(-sizes)[:3] + 1)
    line = words(identified(AIRLINE)["reading"])
    assert f"ACF stands out most at lags {first}, {second} and {third}," in line
    assert f"at {(sizes > 1.96 / np.sqrt(131)).sum()} of 38 lags" in line
    assert "Lag 12 is one season" in line


def test_step_4_says_how_its_model_stands_in_the_grid():
    study, verdicts = fitted(BUNDLED["sunspots"].load(), (2, 1)), set()
    for p, q in study.fits:
        shown = blocks(estimating, study, p=str(p), q=str(q))
        cells = [cell for row in shown["aicc"].rows for cell in row[1:] if cell.label != "?"]
        scores = sorted((not cell.pressed, float(cell.label.split()[0])) for cell in cells)
        ahead = scores[1][1] - scores[0][1]
        claim = "ties with" if abs(ahead) < 2 else f"{ahead:.1f} ahead"
        assert (f"better by {-ahead:.1f}" if ahead <= -2 else claim) in words(shown["summary"])
        verdicts.add(ahead <= -2)
    assert verdicts == {True, False}


def test_step_4_draws_the_fitted_acf():
    study = fitted(nile(), (1, 0))
    (phi,) = study.fits[1, 0].model.phi
    shown = blocks(estimating, study, p="1", q="0")
    expected = phi ** np.arange(1, 21)
    assert heights(shown["fitted-acf"], "the fitted model") == pytest.approx(expected, abs=1e-4)
    assert "from past values, going back 1 step." in words(shown["summary"])


def test_a_fit_is_spoken_with_its_period_and_its_drift():
    study = Study(AIRLINE.series, lags=(12,), order=(1, 0))
    assert deciding.spoken(study) == "Fitted: ARIMA(1,0,0)(0,1,0), period 12, with drift."
