import math

import numpy as np
import pytest
from statsmodels.tools.eval_measures import rmse

from arma_core import count_inside, holdout_score, root_mean_square


def test_errors_match_statsmodels_on_the_values_that_were_observed():
    truth, forecast, naive = np.random.default_rng(0).normal(size=(3, 40))
    truth[[0, 7, 39]] = np.nan
    seen = ~np.isnan(truth)
    score = holdout_score(truth, forecast, (forecast - 1, forecast + 1), naive)
    assert score.error == pytest.approx(rmse(truth[seen], forecast[seen]))
    assert score.naive_error == pytest.approx(rmse(truth[seen], naive[seen]))
    assert score.inside == sum(abs(a - b) <= 1 for a, b in zip(truth, forecast, strict=True))
    assert score.observed == 37


@pytest.mark.parametrize(("guess", "beats"), [(0.5, True), (1 - 1e-13, False), (2, False)])
def test_beating_the_naive_forecast_takes_more_than_rounding(guess, beats):
    assert holdout_score([0], [guess], (-9, 9), [1]).beats_naive is beats


def test_a_forecast_that_overflowed_is_scored_and_loses():
    score = holdout_score([1, 2], [1e200, math.inf], (0, math.inf), [1, 1])
    assert (score.error, score.inside, score.beats_naive) == (math.inf, 2, False)


def test_the_limits_are_inside_and_a_limit_that_is_nan_holds_nothing():
    assert count_inside([0, 1, 1.01, 0.5], 0, [1, 1, 1, math.nan]) == 2


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("errors", lambda: root_mean_square([])),
        ("errors", lambda: root_mean_square([None])),
        ("high", lambda: count_inside([1, 2], 0, [1, 2, 3])),
        ("truth", lambda: holdout_score([None], [1], (0, 2), [1])),
        ("forecast", lambda: holdout_score([1, 2], [1], (0, 2), [1, 2])),
        ("naive", lambda: holdout_score([1, 2], [1, 2], (0, 2), ["a", "b"])),
    ],
)
def test_a_bad_argument_is_named(name, call):
    with pytest.raises(ValueError, match=rf"^{name}\b"):
        call()
