"""The lessons on estimation, unit roots and seasons: their prose and their scenes."""

import re

import numpy as np
import pytest
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.holtwinters import SimpleExpSmoothing
from statsmodels.tsa.stattools import acf

from arma_core import ARMA
from arma_lab.figures.contours import contour
from arma_lab.formulas.notation import Notation, using
from tests.course.lessons.test_quoted_numbers import SERIES, TEXTS
from tests.course.views import blocks_of, edited, heights, words

pytestmark = pytest.mark.filterwarnings("ignore")


def bold(scene, query=""):
    found = re.findall(r"\*\*([−\d.]+)%?\*\*", words(blocks_of(scene, query)["summary"]))
    return [float(text.replace("−", "-")) for text in found]


def test_the_three_estimates_of_the_nile_are_those_of_r():
    assert bold("estimate-three") == [0.498, 0.504, 0.506]
    assert "0.498, 0.504 and 0.506" in TEXTS["estimation"]


@pytest.mark.parametrize("years", [10, 32, 100])
def test_each_estimate_is_drawn_at_its_own_height_on_the_hill(years):
    y = SERIES["nile"][:years]

    def loglik(phi):
        """With the best mean and σ², by generalised least squares, and less a constant."""
        correlations = phi ** abs(np.subtract.outer(range(years), range(years)))
        inverse = np.linalg.inv(correlations)
        gaps = y - (inverse @ y).sum() / inverse.sum()
        return -(years * np.log(gaps @ inverse @ gaps) + np.linalg.slogdet(correlations)[1]) / 2

    _, *points, top = blocks_of("estimate-three", f"years={years}")["hill"].figure.marks
    expected = [loglik(point.x) - loglik(top.x) for point in points]
    assert [point.y for point in points] == pytest.approx(expected, abs=1e-5)
    assert len(points) == 2


def test_what_is_said_of_the_niles_break():
    before, after = np.split(SERIES["nile"], [1898 - 1870])
    early = ARIMA(before, order=(1, 0, 0)).fit().arparams[0]
    whole = acf(SERIES["nile"], nlags=1)[1]
    within = acf(np.r_[before - before.mean(), after - after.mean()], nlags=1)[1]
    for phrase in (
        f"the {len(before)} years up to 1898, its top is at only {early:.2f}",
        f"an average of {before.mean():.0f} to one of {after.mean():.0f}",
        f"falls from {whole:.2f} to {within:.2f}",
    ):
        assert phrase in TEXTS["estimation"]


def test_a_larger_model_that_does_not_contain_the_ar2_often_fits_worse():
    samples = (ARMA((0.5, 0.3)).simulate(100, seed) for seed in range(8))
    gains = [
        ARIMA(y, order=(0, 0, 3)).fit().llf - ARIMA(y, order=(2, 0, 0)).fit().llf for y in samples
    ]
    assert np.median(gains) < 0
    assert "an MA(3) does not contain the AR(2)" in TEXTS["choosing-orders"]


def test_a_contour_of_a_cone_is_a_closed_circle():
    grid = np.linspace(-1, 1, 40)
    x, y = contour(grid, grid, np.hypot(grid[:, None], grid), 0.7)
    assert np.hypot(x, y) == pytest.approx(0.7, abs=2e-3)
    assert (x[0], y[0]) == (x[-1], y[-1])


def test_the_point_on_the_map_follows_the_notation():
    with using(Notation(sign="minus")):
        moved = edited("estimation", "", action="move-guess", x=0.5, y=0.3)
        point = blocks_of("estimation", "phi=0.5&theta=-0.3")["surface"].handles[0]
    assert (moved["phi"], moved["theta"], point.x, point.y) == ((0.5,), (-0.3,), 0.5, 0.3)


def test_the_sunspots_first_pass_ljung_box_at_the_order_that_is_named():
    def passes(p):
        residuals = ARIMA(SERIES["sunspots"], order=(p, 0, 0)).fit().resid
        return acorr_ljungbox(residuals, [20], model_df=p).lb_pvalue.iloc[0] >= 0.05

    shown = [blocks_of("estimate-residuals", f"order={p}")["ljung-box"] for p in range(1, 10)]
    verdicts = [block.tone == "good" for block in shown]
    assert verdicts == [passes(p) for p in range(1, 10)]
    found = words(blocks_of("estimate-residuals", "order=9")["hunt"])
    assert f"it takes an AR({verdicts.index(True) + 1}) to pass" in found


def test_smoothing_is_that_of_statsmodels_and_best_near_a_quarter():
    y = SERIES["nile"]
    model = SimpleExpSmoothing(y, initialization_method="known", initial_level=y[0])
    line = heights(blocks_of("trend-smoothing", "share=0.3")["real"], "forecast")
    assert line == pytest.approx(model.fit(0.3, optimized=False).fittedvalues[1:], abs=0.1)
    assert model.fit().params["smoothing_level"] == pytest.approx(0.25, abs=0.01)


def test_the_size_and_the_power_of_the_dickey_fuller_test():
    assert bold("trend-ratios") == [pytest.approx(46, abs=4), pytest.approx(5, abs=2)]
    assert bold("trend-ratios", "ar=0.95")[1] == pytest.approx(100 / 8, abs=3)


def test_the_band_of_the_walk_widens_and_that_of_the_trend_settles():
    shown = blocks_of("unit-roots", "kick=-10&ar=0.5")
    for name, variance in (("walk", 40), ("trend", 4 / 3)):
        band = shown[name].figure.marks[0]
        assert (band.high - band.low)[-1] == pytest.approx(3.92 * variance**0.5, rel=1e-3)
    assert bold("unit-roots", "kick=-10&ar=0.5") == [0, -10]


def test_what_is_said_of_the_passengers():
    misses = [bold("season-shift", f"lag={lag}")[0] for lag in range(1, 27)]
    assert np.argmin(misses) == 11
    logs = np.log(SERIES["airline"])
    r = abs(acf(np.diff(logs[12:] - logs[:-12]), nlags=38))
    assert set(np.argsort(r)[-3:]) == {0, 1, 12}
    assert max(r[2], r[24]) < 0.11
    assert bold("season-airline", "ma=-0.402&seasonal=-0.557") == [450, 525]


def test_last_year_beats_last_month_only_once_growth_is_allowed_for():
    logs = np.log(SERIES["airline"])
    monthly, yearly = logs[1:] - logs[:-1], logs[12:] - logs[:-12]
    plain_month, plain_year = (np.sqrt(np.mean(change**2)) for change in (monthly, yearly))
    assert yearly.std() < monthly.std() < plain_month < plain_year
    said = words(blocks_of("season-shift", "lag=12")["hunt"])
    assert f"misses by {yearly.std():.0%}, and last month by {monthly.std():.0%}." in said
    assert f"and miss by {plain_year:.0%}" in said
