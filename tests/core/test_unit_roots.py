import numpy as np
import pytest
from statsmodels.datasets import nile
from statsmodels.tsa import stattools

from arma_core import ARMA, adf, dickey_fuller_statistics, kpss
from tests.core.samples import sample

pytestmark = pytest.mark.filterwarnings("ignore")
NILE = nile.load_pandas().data["volume"].to_numpy(float)


@pytest.mark.parametrize("trend", ["c", "ct"])
@pytest.mark.parametrize("n", [12, 25, 100])
def test_the_critical_values_are_those_of_statsmodels(n, trend):
    for ours, theirs in (
        (adf(NILE[:n], 1, trend), stattools.adfuller(NILE[:n], 1, trend, None)[4]),
        (kpss(NILE[:n], 1, trend), stattools.kpss(NILE[:n], trend, 1)[3]),
    ):
        assert ours.critical_values == pytest.approx({a / 100: theirs[f"{a}%"] for a in (1, 5, 10)})


def test_a_summary_states_the_null_the_limits_and_the_outcome():
    first, second = adf(NILE, 0, "ct").summary(), kpss(NILE).summary()
    assert "null: the series has a unit root" in first
    assert "-3.456 at 5%" in first
    assert "null: the series is stationary round a level" in second
    assert second.endswith("The null is rejected at 5%.")
    assert "KPSS test with 4 lags\n" in repr(second)


@pytest.mark.parametrize("n", [10, 12, 16, 20, 24])
def test_adf_rejects_about_one_short_random_walk_in_twenty(n):
    walks = np.random.default_rng(n).normal(size=(600, n)).cumsum(axis=1)
    assert 0.025 < np.mean([adf(y).p_value < 0.05 for y in walks]) < 0.09


def test_a_short_walk_is_not_called_stationary():
    test = adf(y := sample("short-walk.csv"))
    assert test.statistic == pytest.approx(stattools.adfuller(y, maxlag=1)[0])
    assert adf(y, 1).statistic == pytest.approx(-2.09, abs=0.005)
    assert test.critical_values[0.05] == pytest.approx(-3.00, abs=0.006)
    assert test.p_value > 0.1


def test_the_nile_has_the_statistics_that_r_gives():
    assert adf(NILE, 1).statistic == pytest.approx(-4.048705, abs=1e-6)
    assert adf(NILE, 1).p_value == pytest.approx(0.0012, abs=5e-5)
    assert kpss(NILE, 4).statistic == pytest.approx(0.9654349, abs=1e-7)


@pytest.mark.parametrize("trend", ["c", "ct"])
@pytest.mark.parametrize("seed", range(10))
def test_both_agree_with_statsmodels(seed, trend):
    y = ARMA([0.5, 0.9, 1][seed % 3], 0.4).simulate(60 + 30 * seed, seed)
    ours, theirs = adf(y, trend=trend), stattools.adfuller(y, regression=trend)
    assert (ours.statistic, ours.p_value, ours.lags) == pytest.approx(theirs[:3])
    ours, (statistic, p_value, *_) = kpss(y, 5, trend), stattools.kpss(y, trend, 5)
    assert ours.statistic == pytest.approx(statistic)
    # statsmodels interpolates in a table of four points, and stops at its ends.
    assert np.clip(ours.p_value, 0.01, 0.1) == pytest.approx(p_value, abs=0.006)


@pytest.mark.parametrize(("test", "phi"), [(adf, 1), (kpss, 0)])
def test_with_gaps_each_rejects_its_null_about_one_time_in_twenty(test, phi):
    paths = ARMA(phi).simulate(200, paths=400)
    paths[np.random.default_rng(0).random(paths.shape) < 0.1] = np.nan
    assert 0.02 < np.mean([test(y, 1).p_value < 0.05 for y in paths]) < 0.085


def test_many_ratios_at_once_are_those_of_statsmodels():
    paths = ARMA(1).simulate(50, paths=4)
    expected = [stattools.adfuller(y, 0, autolag=None)[0] for y in paths]
    assert dickey_fuller_statistics(paths) == pytest.approx(expected)


@pytest.mark.parametrize("test", [adf, kpss])
@pytest.mark.parametrize(
    ("y", "trend", "cause"),
    [([1, 2], "c", "too few"), ([3] * 30, "c", "no variation"), (NILE, "t", "trend must be")],
)
def test_a_refusal_names_its_cause(test, y, trend, cause):
    with pytest.raises(ValueError, match=cause):
        test(y, trend=trend)
