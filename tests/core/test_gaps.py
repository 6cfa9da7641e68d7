"""Bands and tests keep their size when values are missing."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from arma_core import (
    ARMA,
    bartlett_band,
    correlogram,
    fit,
    ljung_box,
    observed_spacing,
    pair_counts,
    sample_acf,
    sample_pacf,
    white_noise_scatter,
)

pytestmark = pytest.mark.slow

T = np.arange(400)
MISSING = {
    "a quarter at random": np.random.default_rng(0).random(400) < 0.25,
    "half at random": np.random.default_rng(1).random(400) < 0.5,
    "one block": abs(T - 200) < 70,
    "blocks of ten": T % 20 >= 10,
    "every fourth": T % 4 == 2,
    "every second": T % 2 == 1,
}
each_pattern = pytest.mark.parametrize("pattern", MISSING)


def samples(model, pattern, draws):
    return np.where(MISSING[pattern], np.nan, model.simulate(len(T), paths=draws))


def share_outside(model, pattern, draws, bars, band, first=1, last=12):
    found = [correlogram(y, last) for y in samples(model, pattern, draws)]
    ratios = np.array([abs(getattr(c, bars)[first:]) / getattr(c, band)[first:] for c in found])
    return np.mean(ratios[~np.isnan(ratios)] > 1)


@each_pattern
def test_one_bar_in_twenty_of_white_noise_leaves_the_band(pattern):
    assert 0.035 < share_outside(ARMA(), pattern, 500, "acf", "white_noise_band") < 0.065


@each_pattern
def test_one_bar_in_twenty_past_the_order_of_an_ma_leaves_bartletts_band(pattern):
    model = ARMA((), (0.9, 0.8))
    assert 0.03 < share_outside(model, pattern, 300, "acf", "bartlett_band", first=3) < 0.07


@pytest.mark.parametrize("pattern", [name for name in MISSING if name != "every second"])
@pytest.mark.parametrize(("phi", "least"), [(0, 0.025), (0.7, 0.015)])
def test_few_bars_past_the_order_of_an_ar_leave_the_pacf_band(pattern, phi, least):
    found = share_outside(ARMA(phi), pattern, 80, "pacf", "pacf_band", first=2, last=8)
    assert least < found < 0.085


def test_the_pacf_band_still_lets_a_real_coefficient_show():
    assert share_outside(ARMA((0.3, 0.4)), "every fourth", 20, "pacf", "pacf_band", 2, 2) > 0.9


@each_pattern
def test_ljung_box_rejects_white_noise_one_time_in_twenty(pattern):
    p_values = np.array([ljung_box(y, 12).p_value for y in samples(ARMA(), pattern, 1500)])
    assert 0.035 < np.mean(p_values < 0.05) < 0.07
    assert 0.45 < np.mean(p_values < 0.5) < 0.55


def test_ljung_box_seldom_rejects_the_right_model():
    rows = samples(ARMA(0.7), "a quarter at random", 60)
    p_values = np.array([ljung_box(fit(y, 1, 0).residuals, 12, 1).p_value for y in rows])
    assert np.mean(p_values < 0.05) < 0.15
    assert 0.3 < np.mean(p_values < 0.5) < 0.7


@each_pattern
def test_the_scatter_is_that_of_simulated_white_noise(pattern):
    rows = samples(ARMA(), pattern, 1500)
    simulated = np.nan_to_num([sample_acf(y, 12) for y in rows]).std(axis=0)
    assert_allclose(white_noise_scatter(pair_counts(rows[0], 12)), simulated, rtol=0.08)


def test_values_missing_at_the_ends_only_shorten_the_series():
    y = ARMA(0.6).simulate(200)
    found = correlogram(np.r_[np.nan, y, [np.nan] * 200], 210)
    assert not found.has_gaps
    assert_allclose(found.white_noise_band[1:200], 1.959964 / np.sqrt(200))
    assert_allclose(found.pacf_band[1:200], 0.139, atol=5e-4)
    assert_allclose(found.bartlett_band[:200], bartlett_band(sample_acf(y, 199), 200))
    assert_allclose(found.pacf[:200], sample_pacf(y, 199), atol=1e-12)
    for values in (found.acf, found.pacf, found.white_noise_band, found.bartlett_band):
        assert np.isnan(values[200:]).all()


def test_one_missing_value_hardly_moves_a_band():
    y = ARMA(0.5).simulate(1000)
    whole, holed = correlogram(y, 10), correlogram(np.where(np.arange(1000) == 500, np.nan, y), 10)
    for band in ("white_noise_band", "bartlett_band", "pacf_band"):
        assert_allclose(getattr(holed, band), getattr(whole, band), rtol=0.03)


@pytest.mark.parametrize("seed", range(40))
def test_every_bar_has_a_band_however_little_is_left(seed):
    rng = np.random.default_rng(seed)
    y = rng.normal(size=rng.integers(3, 40)).cumsum()
    y[rng.permutation(len(y))[2 : rng.integers(3, len(y) + 1)]] = np.nan
    found = correlogram(y, len(y) - 1)
    for band in (found.white_noise_band, found.bartlett_band):
        assert np.array_equal(np.isfinite(band), found.pairs > 0)
    known = np.isfinite(found.pacf)
    assert np.array_equal(np.isfinite(found.pacf_band), known)
    assert_allclose(found.pacf[known], sample_pacf(y, len(y) - 1)[known], atol=1e-9)


@pytest.mark.parametrize(
    ("dates", "spacing"), [((1, 7, 16), 3), ((0, 2, 5), 1), ((4, 10), 6), ((3,), 0), ((), 0)]
)
def test_the_spacing_divides_every_distance_between_observed_values(dates, spacing):
    assert observed_spacing([1.0 if t in dates else None for t in range(20)]) == spacing
