import numpy as np
import pytest

from arma_core import ARMA
from arma_core.symptoms import likely_season, looks_seasonal, looks_trending

N = 300
T = np.arange(N)


def share(verdict, model, added=0):
    return np.mean([verdict(model.simulate(N, seed) + added) for seed in range(30)])


@pytest.mark.parametrize("model", [ARMA(), ARMA(0.8), ARMA(-0.9), ARMA((1.5, -0.75)), ARMA((), 1)])
def test_stationary_series_are_left_in_peace(model):
    assert share(looks_trending, model) <= 0.1
    assert share(lambda y: likely_season(y) > 0, model) <= 0.1


def test_trends_and_random_walks_are_noticed():
    assert share(looks_trending, ARMA(1)) >= 0.85
    assert share(looks_trending, ARMA(), added=T / 80) == 1
    assert looks_trending(np.exp(T / 50))
    assert looks_trending(T)


@pytest.mark.parametrize("season", [4, 7, 12])
def test_a_season_is_found_at_its_own_length_despite_gaps(season):
    pattern = 3.0 * (T % season == 1)
    pattern[::17] = np.nan
    assert share(lambda y: likely_season(y) == season, ARMA(0.5, sigma2=0.5), pattern) >= 0.9


def test_a_season_that_drifts_is_noticed_too():
    drifting = ARMA([0] * 11 + [0.8])
    assert share(lambda y: looks_seasonal(y, 12), drifting) >= 0.9


@pytest.mark.parametrize("missing", [T % 2 == 1, T % 4 == 2, T % 20 >= 10, T % 7 > 1])
def test_regular_gaps_neither_hide_a_random_walk_nor_make_a_symptom(missing):
    gaps = np.where(missing, np.nan, 0)
    assert share(looks_trending, ARMA(1), gaps) >= 0.7
    assert share(looks_trending, ARMA(0.6), gaps) <= 0.1
    assert share(lambda y: likely_season(y) > 0, ARMA(0.6), gaps) <= 0.1


def test_the_rounding_of_a_straight_line_is_no_season():
    assert likely_season(1e12 + 0.1 * T) == 0
