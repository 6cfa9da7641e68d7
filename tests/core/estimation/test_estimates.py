import math
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.stats import norm
from statsmodels.tsa.arima.model import ARIMA

from arma_core import ARMA, fit

Y = ARMA((0.5, -0.3), 0.4, sigma2=2, c=4).simulate(400, seed=3)
NAMES = {"phi1": "ar.L1", "phi2": "ar.L2", "theta1": "ma.L1", "mean": "const", "sigma2": "sigma2"}


@pytest.fixture(scope="module")
def oracle():
    return ARIMA(Y, order=(2, 0, 1)).fit(cov_type="approx")


def in_our_order(oracle, rows):
    return np.asarray(rows)[[oracle.param_names.index(name) for name in NAMES.values()]]


def table(result):
    lines = result.summary().split("\n\n")[1].splitlines()[1:]
    return {name: cells for name, *cells in map(str.split, lines)}


def test_params_match_statsmodels(oracle):
    params = fit(Y, 2, 1).params
    assert list(params) == list(NAMES)
    assert_allclose(list(params.values()), in_our_order(oracle, oracle.params), atol=1e-3)


@pytest.mark.parametrize("level", [0.5, 0.95, 0.999])
def test_intervals_match_statsmodels(oracle, level):
    limits = fit(Y, 2, 1).conf_int(level)
    assert list(limits) == list(NAMES)
    expected = in_our_order(oracle, oracle.conf_int(1 - level))
    assert_allclose(list(limits.values()), expected, atol=2e-3)


def test_white_noise_with_gaps_has_the_textbook_intervals():
    seen = Y[:50]
    limits, z = fit(np.insert(seen, [5, 5, 20], np.nan), 0, 0).conf_int(), norm.ppf([0.025, 0.975])
    assert_allclose(limits["mean"], seen.mean() + z * seen.std() / math.sqrt(50))
    assert_allclose(limits["sigma2"], seen.var() * (1 + z * math.sqrt(2 / 50)))


@pytest.mark.parametrize("level", [0, 1, 95, "high"])
def test_a_bad_level_is_named(level):
    with pytest.raises(ValueError, match=r"^level"):
        fit(Y, 0, 0).conf_int(level)


def test_the_summary_prints_what_statsmodels_finds(oracle):
    result = fit(Y, 2, 1)
    expected = in_our_order(oracle, np.c_[oracle.params, oracle.bse, oracle.conf_int()])
    assert list(table(result)) == list(NAMES)
    assert_allclose(np.array(list(table(result).values()), float), expected, atol=2e-3)
    heading, _, criteria = result.summary().split("\n\n")
    assert heading.startswith("ARMA(2,1) with a mean, fitted to 400 values")
    printed = [float(text) for text in re.findall(r"-?\d+\.\d+", criteria)]
    assert_allclose(printed, [oracle.llf, oracle.aic, oracle.aicc, oracle.bic], atol=0.01)


def test_the_summary_keeps_the_limits_apart_at_a_high_level():
    # The mean is 10⁹ + 1, and its standard error is 1/√100.
    cells = table(fit(1e9 + np.tile([0, 2], 50), 0, 0))["mean"]
    assert_allclose(np.array(cells, float) - [1e9, 0, 1e9, 1e9], [1, 0.1, 0.8, 1.2], atol=0.01)


def test_with_a_root_on_the_circle_the_intervals_are_profiled_and_the_summary_says_why():
    result = fit(np.tile([1, -1], 10), 0, 1)
    assert result.params["theta1"] == pytest.approx(-1)
    low, high = result.conf_int()["theta1"]
    assert low == pytest.approx(-1)
    assert -1 < high < -0.5
    assert all(cells[1] == "n/a" and "n/a" not in cells[2:] for cells in table(result).values())
    assert "unit circle" in result.summary()
    assert "nan" not in result.summary() + result._repr_latex_()
