"""What the scenes on real series, and those that play, draw and say."""

import re

import numpy as np
import pytest
from scipy.signal import lfilter
from statsmodels.tsa.arima_process import arma_acovf
from statsmodels.tsa.stattools import acf, levinson_durbin

from arma_lab.data import BUNDLED
from arma_lab.figures import Stacked
from arma_lab.formulas.notation import Notation, using
from tests.course.views import blocks_of, edited, heights, words

SERIES = {key: each.load().values for key, each in BUNDLED.items()}


def stated(scene, query):
    """The first number in bold."""
    sentence = words(blocks_of(scene, query)["summary"])
    return float(re.search(r"\*\*(−?[\d.]+)", sentence)[1].replace("−", "-"))


def marks(scene, query, panel):
    return blocks_of(scene, query)[panel].figure.marks


@pytest.mark.parametrize("key", ["nile", "sunspots", "gdp"])
def test_shuffling_keeps_the_values_and_loses_the_memory(key):
    (line,) = marks("first-look", f"series={key}&shuffled=100", "shuffled")
    assert sorted(line.y) == sorted(SERIES[key])
    assert abs(stated("first-look", f"series={key}&shuffled=100")) < 0.15
    assert stated("first-look", f"series={key}") == round(acf(SERIES[key], nlags=1)[1], 2)


def test_the_copy_shows_the_value_k_steps_earlier():
    copy, series = marks("first-lag", "lag=2", "copy")
    assert (copy.x[0], copy.y[0]) == (series.x[2], series.y[0])
    assert stated("first-lag", "lag=2") == 0.38


def test_the_rules_error_and_what_it_leaves():
    y = SERIES["nile"] - SERIES["nile"].mean()
    errors = lfilter([1, -0.43], 1, y)
    assert stated("first-forecast", "share=0.43") == round(np.mean(errors**2) ** 0.5)
    assert stated("noise-nile", "share=0.43") == round(acf(errors, nlags=1)[1], 2) == 0


def test_one_shock_passes_through_the_weights():
    built = marks("ma-passing", "time=8&last=-0.4&older=0.3", "built")[0]
    assert built.y == pytest.approx([0, 0, 0, 2, -0.8, 0.6, 0, 0])


def test_a_theta_dial_follows_the_notation_and_its_link_does_not():
    with using(Notation(sign="minus")):
        assert edited("arma-inflation", "", values={"ma1": "0.4"})["ma"] == -0.4
        assert edited("arma-inflation", "", values={"ma": "0.4", "ar1": "0.2"}).values == {
            "ar": 0.2,
            "ma": 0.4,
        }


def test_the_two_parts_of_a_new_value_reach_it():
    kept, shock, path, _ = marks("ar-building", "time=9&slope=-0.6", "built")
    assert kept.y == pytest.approx(-0.6 * path.y[-2])
    assert shock.on + shock.y == pytest.approx(path.y[-1])


def test_each_past_year_explains_what_durbin_and_levinson_say():
    left = levinson_durbin(acf(SERIES["sunspots"], nlags=6), 6, isacov=True)[3]
    for k in range(1, 7):
        assert stated("acf-sunspots", f"years={k}") == round(100 * left[k], 1)


@pytest.mark.parametrize("shared", [-0.9, -0.3, 0, 0.3, 0.9])
def test_no_forecast_moves_with_the_common_factor(shared):
    y = SERIES["gdp"]
    forecasts = marks("common-factors-gdp", f"shared={shared}", "real")[-1].y
    assert forecasts[1:] == pytest.approx(y.mean() + 0.3 * (y[:-1] - y.mean()))


def test_a_decade_of_growth_and_a_pile_of_samples():
    assert stated("sampling-gdp", "from=1990") == round(acf(SERIES["gdp"][123:163], nlags=1)[1], 2)
    pile = marks("sampling-piling", "samples=200", "pile")[1]
    assert len(set(zip(pile.x, pile.y, strict=True))) == 200
    assert pile.x.std() == pytest.approx(0.08, abs=0.01)


@pytest.mark.parametrize("other", [0.3, -0.6])
def test_the_autocovariances_stand_on_each_other_and_none_hides_another(other):
    second, first = (
        m for m in marks("sums", f"phi_w={other}", "stacked") if isinstance(m, Stacked)
    )
    of_x, of_v = (phi ** np.arange(11) / (1 - phi**2) for phi in (0.8, other))
    assert np.r_[first.y, second.y] == pytest.approx(np.r_[of_x, of_v])
    assert second.on == pytest.approx(np.where(of_v > 0, of_x, 0))


def test_the_average_of_a_persistent_series():
    assert stated("sums-persistent", "") == 0.952


@pytest.mark.parametrize(("phi", "theta"), [(0, 0.5), (0.7, -1), (-0.4, 0.9)])
def test_the_three_weights_solve_the_three_equations(phi, theta):
    gamma = arma_acovf([1, -phi], [1, theta], 4)
    table = gamma[abs(np.subtract.outer(range(3), range(3)))]
    exact = marks("forecast-projection", f"ar={phi}&ma={theta}", "projection")[1].y
    assert exact == pytest.approx(np.linalg.solve(table, gamma[1:]))


def test_peeling_off_shocks_leaves_the_forecast_and_in_the_end_the_wave():
    series, wave, left = (mark.y for mark in marks("wold-peeling", "removed=3", "peeled"))
    assert (left - wave)[3:] == pytest.approx(0.8**3 * (series - wave)[:-3])
    assert stated("wold-peeling", "removed=3") == round(100 * 0.8**6)
    panel = blocks_of("wold-peeling", "removed=25")["peeled"]
    assert heights(panel, "what is left") == pytest.approx(wave, abs=0.03)
