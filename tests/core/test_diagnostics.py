import numpy as np
import pytest
from statsmodels.stats.diagnostic import acorr_ljungbox

from arma_core import ARMA, LjungBox, ljung_box


def test_fitted_coefficients_come_off_the_degrees_of_freedom():
    df = ljung_box(ARMA().simulate(100), 24, fitted=2).df
    assert df == 22
    assert LjungBox(26.653, df).p_value == pytest.approx(0.2247, abs=5e-5)


@pytest.mark.parametrize(("n", "lags", "fitted"), [(12, 11, 0), (100, 10, 3), (2000, 24, 2)])
def test_it_agrees_with_statsmodels(n, lags, fitted):
    y = ARMA(phi=0.1, c=3).simulate(n)
    expected = acorr_ljungbox(y, [lags], model_df=fitted).iloc[0]
    for values in (y, np.r_[np.nan, np.nan, y, np.nan]):
        found = ljung_box(values, lags, fitted)
        assert (found.statistic, found.p_value) == pytest.approx(tuple(expected))


def test_gaps_leave_the_size_of_the_test_near_five_per_cent():
    rng = np.random.default_rng(0)
    rows = np.where(rng.random((1000, 300)) < 0.4, np.nan, rng.standard_normal((1000, 300)))
    assert 0.03 < np.mean([ljung_box(row, 10).p_value < 0.05 for row in rows]) < 0.08


def test_a_lag_with_no_pairs_is_left_out():
    y = ARMA().simulate(100)
    spaced = np.c_[y, np.full(100, np.nan)].ravel()
    found = ljung_box(spaced, 10)
    assert (found.statistic, found.df) == pytest.approx((acorr_ljungbox(y, [5]).iloc[0, 0], 5))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 2, 4, 3, 5], 2, 2), "lags must be above fitted"),
        (([1, 2, 4, np.nan], 3), "lags must be below"),
        (([1, 2, 4], 1.5), "lags"),
        (([1, 2, 4], 1, -1), "fitted"),
        (([1, 1, 1], 1), "residuals have no variation"),
        (([1, np.inf, 2], 1), "residuals"),
        (([1, np.nan, 2, np.nan, 4], 1), "residuals have too many gaps"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        ljung_box(*arguments)
