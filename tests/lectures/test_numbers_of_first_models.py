"""The numbers that the first lectures work out, and their lessons do not."""

import numpy as np
from statsmodels.datasets import nile, sunspots
from statsmodels.tsa.arima_process import arma_acf, arma_acovf, arma_impulse_response
from statsmodels.tsa.stattools import acf

from arma_lab.lectures import ready


def assert_says(path, *phrases):
    text = " ".join(ready.lesson_at(path).lecture.split())
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_first_look():
    flow = nile.load().data["volume"].to_numpy()
    spots = acf(sunspots.load().data["SUNACTIVITY"], nlags=5)
    assert_says(
        "first-look",
        " | ".join(f"{value:g}" for value in flow[:5]),
        f"r_2 = {acf(flow)[2]:.2f}$",
        f"r_1 = {spots[1]:.2f}$",
        f"r_5 = {spots[5]:.2f}$",
        f"/3}} = {np.linalg.norm([950 - 900, 880 - 890, 910 - 920]) / 3**0.5:g}$",
    )


def test_moving_average():
    assert_says(
        "moving-average",
        f"0.5/1.89 = {arma_acf([1], [1, 0.8, 0.5], 3)[2]:.3f}$",
        f"= {arma_acovf([1], [1, 5, -3], 1)[0]:g}\\,σ^2$",
        f"have {arma_acovf([1], [1, 0.9], 1)[0]:g} times",
    )


def test_autoregression():
    gamma = arma_acovf([1, -0.6], [1], 4, sigma2=16)
    assert_says(
        "autoregression",
        ", ".join(f"{100 * weight:g}" for weight in arma_impulse_response([1, -0.8], [1], 4)),
        f"8/(1 - 0.6) = {8 * arma_impulse_response([1, -0.6], [1], 99).sum():g}$",
        f"16/(1 - 0.6^2) = {gamma[0]:g}$",
        *(f"ρ_{lag} = {gamma[lag] / gamma[0]:g}$" for lag in (1, 2, 3)),
    )


def test_first_forecast():
    weights = arma_impulse_response([1, -0.8], [1], 13)
    ahead, variances = 4.8 + (14.6 - 4.8) * weights[1:], np.cumsum(weights[:-1] ** 2)
    reach = 1.96 * 2.2 * variances**0.5
    assert_says(
        "first-forecast",
        f"are {ahead[0]:.2f} and {ahead[1]:.2f}.",
        f"is {ahead[3]:.1f}, and after three years it is {ahead[11]:.1f}.",
        f"{variances[1]:.2f}, then {variances[2]:.2f},",
        *(f"or {ahead[h] - reach[h]:.1f} to {ahead[h] + reach[h]:.1f}." for h in (0, 1)),
    )


def test_cycles():
    before, after = (abs(np.roots([1, -0.75, older])[0]) for older in (0.45, 0.95))
    angle = abs(np.angle(np.roots([1, -1.38, 0.68])[0]))
    assert_says(
        "cycles",
        f"from {before:.2f} to > {after:.2f}.",
        f"2π/{angle:.2f} = {2 * np.pi / angle:.1f}$",
    )
