"""The code that the fitting page hands out runs for awkward fits, and repeats their numbers."""

import re
import warnings
from functools import cache

import numpy as np
import pytest

from arma_core import ARIMA, ARMA
from arma_lab.course.fit import predicting, results
from arma_lab.data import BUNDLED
from tests.course.fit.studies import fitted, nile, plain_series
from tests.rscript import needs_r, run_r

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore")]
NOISE = ARMA().simulate(60, seed=2)
QUARTERS = plain_series(ARIMA(0.5, (), 0, 0.5, season=2).simulate(70))
STUDIES = {
    "nile": lambda: fitted(nile(), (2, 3)),
    "nile, differenced": lambda: fitted(nile((5, 40, 41)), (2, 2), lags=(1,)),
    "gaps at the start": lambda: fitted(nile((0, 2, 50)), (1, 1), lags=(1, 4), constant=False),
    "too many differences": lambda: fitted(plain_series(NOISE), (2, 2), lags=(1, 1)),
    "a walk, as it is": lambda: fitted(plain_series(NOISE.cumsum().cumsum()), (2, 2)),
    "a fixed cycle": lambda: fitted(plain_series(np.sin(np.arange(60)) + NOISE / 100), (2, 2)),
    "lags past the season": lambda: fitted(QUARTERS, (2, 2), season=2, seasonal_order=(1, 1)),
    "airline": lambda: fitted(
        BUNDLED["airline"].load(),
        (1, 1),
        log=True,
        lags=(1, 12),
        seasonal_order=(0, 1),
        constant=False,
    ),
}
each_study = pytest.mark.parametrize("name", STUDIES)


@cache
def study_of(name):
    return STUDIES[name]()


def assert_same_forecast(study, order, found):
    ours = predicting.outlook(study, order, 4)
    low, high = ours.bands[0.95]
    assert np.all(np.abs(found - ours.centre) < 0.03 * (high - low)), order


@each_study
def test_statsmodels_gives_the_same_forecast_and_aic(name, capsys):
    study = study_of(name)
    for order, result in study.fits.items():
        exec(results.statsmodels_code(study, order, 4), names := {})
        assert_same_forecast(study, order, names["forecast"])
        printed = re.search(r"^AIC: (\S+)", capsys.readouterr().out, re.MULTILINE)
        aic = float(printed[1]) if printed else names["result"].aic
        assert aic == pytest.approx(result.aic, abs=0.05), order


@pytest.mark.filterwarnings("error")
def test_statsmodels_gives_the_same_standard_errors_without_a_warning():
    study = study_of("airline")
    with warnings.catch_warnings():
        exec(results.statsmodels_code(study, (0, 1)), names := {})
    ours = [*study.fits[0, 1].std_errors.values()]
    assert names["result"].bse[:2] == pytest.approx(ours[:2], rel=0.02)


@needs_r
@each_study
def test_r_gives_the_same_forecast(name):
    study = study_of(name)
    report = '\ncat("found", sprintf("%.12g", forecast), "\\n")\n'
    printed = run_r("".join(results.r_code(study, order, 4) + report for order in study.fits))
    lines = re.findall(r"^found (.*)", printed, re.MULTILINE)
    for order, line in zip(study.fits, lines, strict=True):
        assert_same_forecast(study, order, np.array(line.split(), float))
