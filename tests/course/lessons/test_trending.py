"""The lessons on unit roots, their tests and seasons: hunts, quoted numbers and checks."""

import numpy as np
import pytest
from statsmodels.api import OLS, add_constant
from statsmodels.tsa.adfvalues import mackinnoncrit
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.arima_process import arma_acf, arma_pacf
from statsmodels.tsa.stattools import adfuller, kpss

from arma_core import ARMA, adf
from arma_lab.course import Lesson, check
from arma_lab.course.catalogue import SCENES
from arma_lab.course.common.two_tests import ADF_LIMITS
from arma_lab.course.document import Ask
from tests.course.lessons.test_quoted_numbers import SERIES, TEXTS
from tests.course.lessons.test_with_data import bold
from tests.course.views import blocks_of, heights, settings_of, words

pytestmark = pytest.mark.filterwarnings("ignore")

NILE = SERIES["nile"]
EXACTLY = {"method": "nm", "maxiter": 2000}


def is_found(scene, query):
    return "Found it" in words(blocks_of(scene, query)["hunt"])


def key_of(lesson, phrase):
    sources = (source for topic in check.topics_of(Lesson(lesson)) for source in topic.sources)
    (ask,) = (each for each in sources if isinstance(each, Ask) and phrase in each.question)
    options = {option.text.replace("−", "-"): option.is_right for option in ask.options}
    return max(options, key=options.get), list(options)


def numbers(text):
    return np.array(text.split(","), float)


@pytest.mark.parametrize(
    ("name", "near", "far"),
    [
        ("trend-smoothing", "share=0.21", "share=0.4"),
        ("unit-root-tests", "pull=-0.46", "pull=-0.35"),
        ("trend-ratios", "ar=0.87&seed=5", "ar=0.8"),
        ("trend-tests", "ar=0.99&length=300", "ar=1&length=300"),
        ("season-shift", "lag=12", "lag=24"),
        ("season-airline", "ma=-0.402&seasonal=-0.557", "ma=-0.4&seasonal=0.5"),
    ],
)
def test_a_hunt_keeps_its_answer_until_it_is_found(name, near, far):
    assert [is_found(name, query) for query in ("", far, near)] == [False, False, True]
    scene, (button,) = SCENES[name], blocks_of(name, far)["hunt"].buttons
    solved = scene.build(scene.apply(settings_of(name, far), button.edit))
    assert "Found it" in words(next(block for block in solved.blocks if block.name == "hunt"))


def test_the_gap_of_the_passengers_grows_fivefold_and_that_of_the_logs_by_a_third():
    # The quietest and the busiest months had 104 and 148 in 1949, and 390 and 622 in 1960.
    first, last = (bold("trend-logs", f"year={year}") for year in (1949, 1960))
    assert (first, last) == ([44, 0.35], [232, 0.47])
    assert f"the log rises by {np.log(1.1):.3f}" in TEXTS["unit-roots"]


def test_the_niles_forecast_with_and_without_a_constant():
    plain, drifting = (
        ARIMA(np.diff(NILE), order=(0, 0, 1), trend=trend).fit(method_kwargs={**EXACTLY})
        for trend in "nc"
    )
    assert f"$α$ is {1 + plain.maparams[0]:.3f}" in words(
        blocks_of("trend-smoothing", "share=0.25")["hunt"]
    )
    assert bold("trend-constant") == [798, 798]
    band = blocks_of("trend-constant")["nile-forecast"].figure.marks[0]
    assert (band.high - band.low)[:3] / 3.92 == pytest.approx([143.53, 148.56, 153.42], abs=0.02)
    line = heights(blocks_of("trend-constant", "constant=-5")["nile-forecast"], "forecast")
    assert np.diff(line) == pytest.approx(-5, abs=0.2)
    assert drifting.params[0] == pytest.approx(-3.26, abs=0.01)
    assert drifting.forecast(250).sum() < -NILE[-1] < drifting.forecast(230).sum()
    assert f"from {plain.llf:.2f} to {drifting.llf:.2f}" in TEXTS["unit-roots"]


def test_the_line_through_the_changes_is_that_of_least_squares():
    fit = OLS(np.diff(NILE), add_constant(NILE[:-1])).fit()
    query = f"pull={fit.params[1]}"
    assert bold("unit-root-tests", query) == [round(fit.resid.std(), 1)]
    line = blocks_of("unit-root-tests", query)["pull"].figure.marks[1]
    assert line.y == pytest.approx(fit.params[0] + fit.params[1] * line.x)


def test_the_one_sample_has_the_t_ratio_of_its_dots():
    panel = blocks_of("trend-ratios", "seed=3")["pull"]
    dots = panel.figure.marks[0]
    ratio = OLS(dots.y, add_constant(dots.x)).fit().tvalues[1]
    assert float(panel.title.split()[-1].replace("−", "-")) == round(ratio, 2)


def test_the_quoted_limits_and_the_niles_two_statistics():
    limits = {trend: mackinnoncrit(1, trend, 100)[1] for trend in ("c", "ct")}
    assert pytest.approx(limits, abs=0.006) == ADF_LIMITS
    first, _, lags, *_ = adfuller(NILE)
    second = kpss(NILE, nlags=4)[0]
    assert f"ADF gives {first:.2f}, and KPSS gives {second:.3f}" in TEXTS["unit-root-tests"]
    assert lags == 1


def test_the_running_total_gives_the_statistic_of_kpss():
    shuffled, totals, _ = blocks_of("trend-running-total", "year=1970")["totals"].figure.marks
    assert totals.y @ totals.y / (100**2 * NILE.var()) == pytest.approx(kpss(NILE, nlags=0)[0])
    assert abs(shuffled.y).max() < totals.y.max() / 2
    assert bold("trend-running-total", "year=1970") == [0]


def test_adf_often_rejects_a_unit_root_that_keeps_a_fifth_of_each_shock():
    paths = ARMA(1, -0.8).simulate(100, paths=600)
    assert np.mean([adf(y).p_value < 0.05 for y in paths]) == pytest.approx(0.5, abs=0.08)


def test_the_spikes_are_those_of_a_short_model_stretched_out():
    shown = blocks_of("season-spikes", "ar=0.5&ma=-0.8&season=3")
    for name, oracle in (("acf", arma_acf), ("pacf", arma_pacf)):
        expected = np.zeros(13)
        expected[2::3] = oracle([1, -0.5], [1, -0.8], 5)[1:]
        assert shown[name].figure.marks[0].y == pytest.approx(expected, abs=1e-9)


def test_the_numbers_in_the_checks_on_trends():
    assert key_of("unit-roots", "4.60 to 4.63")[0] == f"By {np.exp(4.63) / np.exp(4.6) - 1:.0%}"
    totals = numbers(key_of("unit-root-tests", "2, 4, 6, 8")[0])
    assert totals @ totals / (4**2 * 5) == pytest.approx(kpss([2, 4, 6, 8], nlags=0)[0])
    key, options = key_of("unit-root-tests", "same six values")
    assert key == max(options, key=lambda option: kpss(numbers(option), nlags=0)[0])


def test_the_numbers_in_the_check_on_seasons():
    def rho(weight, season):
        return arma_acf([1, *[0] * (season - 1), -weight], [1], 25)

    assert float(key_of("seasonality", "0.6 y_{t-4}")[0]) == pytest.approx(rho(0.6, 4)[8])
    assert float(key_of("seasonality", "0.5 y_{t-12}")[0]) == pytest.approx(rho(0.5, 12)[6])
    assert "0.7 y_{t-7}" in key_of("seasonality", f"{rho(0.7, 7)[21]:.2f} at lag 21")[0]
    changes = np.convolve([5, 9, 20, 6, 7, 12, 21, 10], [1, 0, 0, 0, -1], "valid")
    assert numbers(key_of("seasonality", "5, 9, 20, 6")[0]) == pytest.approx(changes)
