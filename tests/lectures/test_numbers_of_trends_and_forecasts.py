"""The numbers that five lectures work out in their own words, by closed forms and statsmodels."""

import numpy as np
import pytest
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.arima_process import arma2ma, arma_acovf

from arma_lab.course.common import real
from arma_lab.lectures import ready


def text_of(path):
    return ready.lesson_at(path).lecture.replace("−", "-").replace("⊖", "-")


def test_the_forecasts_and_bands_of_an_arma():
    variances = np.cumsum(arma2ma([1, -0.5], [1, 0.4], 3) ** 2)
    for h, variance in enumerate(variances):
        forecast, spread = 10 + (0.5 * 4 + 0.4 * 1) * 0.5**h, variance**0.5
        row = rf"{variance:.3g}$ | {spread:.2f} | ${forecast:.1f} \pm {1.96 * spread:.2f}$"
        assert row in text_of("forecasting")


@pytest.mark.parametrize(("count", "digits"), [(3, 3), (10, 4)])
def test_the_table_of_shocks_and_the_exact_route(count, digits):
    y = np.array([2, 1, 0, 0.5, 1, 1.5, 0, 0.5, 1.5, 2])[:count]
    rough = 1 + 0.5 * (y[::-1] - 1) @ (-0.5) ** np.arange(count)
    (exact,) = ARIMA(y, order=(0, 0, 1)).filter([1, 0.5, 1]).forecast()
    (line,) = (row for row in text_of("forecasting").splitlines() if f"{exact:.{digits}f}" in row)
    assert f"{rough:.{digits}f}" in line


def test_the_intervals_of_a_random_walk_with_drift():
    for h in (1, 2, 3):
        row = rf"| {4 * h} | ${100 + 2 * h} \pm {1.96 * (4 * h) ** 0.5:.1f}$"
        assert row in text_of("unit-roots")


def test_the_forecasts_that_undo_two_differences():
    y = np.array([10, 20, 40, 15, 13, 22, 44, 20.0])
    ahead = ARIMA(y, order=(0, 1, 0), seasonal_order=(0, 1, 0, 4)).filter([1]).forecast(6)
    text = text_of("seasonality")
    assert f"= {ahead[0]:.0f}$ and $22 + 5 = {ahead[1]:.0f}$" in text
    assert f"are {ahead[4]:.0f} and {ahead[5]:.0f}." in text


def test_the_twin_in_wolds_form():
    gamma = arma_acovf([1], [1, 2], 2)
    assert rf"0.5^2) = {gamma[0]:g}$ and $γ_1 = 4 \cdot 0.5 = {gamma[1]:g}$" in text_of("wold")


def test_the_scores_of_the_simple_rivals():
    years, text = real.series("co2").values.reshape(-1, 4), text_of("whole-analysis")
    known, held = years[:-5], years[-5:]
    rising = known[-1] + np.diff(known, axis=0).mean() * np.arange(1, 6)[:, None]
    for year in (known[-1], held[0]):
        assert " | ".join(f"{value:.2f}" for value in year) in text
    for before, errors in (
        ("{4}} = ", held[0] - known[-1]),
        ("again | ", held - known[-1]),
        ("rise | ", held - rising),
    ):
        assert f"{before}{np.sqrt(np.mean(errors**2)):.2f}" in text


@pytest.mark.parametrize(
    ("row", "order", "seasonal"),
    [
        ("AR(1) | none", (1, 0, 0), (0, 0, 0)),
        ("none | AR(1)", (0, 0, 0), (1, 0, 0)),
        ("none | MA(1)", (0, 0, 0), (0, 0, 1)),
        ("AR(1) | MA(1)", (1, 0, 0), (0, 0, 1)),
        ("MA(1) | MA(1)", (0, 0, 1), (0, 0, 1)),
        ("AR(3) | MA(1)", (3, 0, 0), (0, 0, 1)),
    ],
)
def test_the_candidates_for_carbon_dioxide(row, order, seasonal):
    y = real.series("co2").values[:-20]
    fit = ARIMA(y[4:] - y[:-4], order=order, seasonal_order=(*seasonal, 4)).fit()
    assert f"| {row} | {fit.llf:.1f} | {fit.aicc:.1f} |" in text_of("whole-analysis")
