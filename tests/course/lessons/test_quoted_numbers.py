"""The numbers that the lessons' prose quotes, from statsmodels and closed forms."""

import numpy as np
import pytest
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.arima_process import arma2ar, arma_acf, arma_acovf, arma_pacf
from statsmodels.tsa.stattools import acf

from arma_lab.course import LESSONS
from arma_lab.data import BUNDLED
from arma_lab.formulas.notation import notated
from tests.course.views import blocks_of, heights, words

SERIES = {key: each.load().values for key, each in BUNDLED.items()}
R = {key: acf(values, nlags=12) for key, values in SERIES.items()}
TEXTS = {
    lesson.path: " ".join(notated(" ".join(lesson.text.texts())).split()).replace("−", "-")
    for lesson in LESSONS
}


def rho(phi=0.0, *theta):
    return arma_acf([1, -phi], [1, *theta], 13)


def best_share(key):
    y = SERIES[key] - SERIES[key].mean()
    return y[1:] @ y[:-1] / (y[:-1] @ y[:-1])


def determinants(k):
    r = rho(0.9, -0.5).round(5)
    lower = r[abs(np.subtract.outer(range(k), range(k)))]
    return np.linalg.det(np.column_stack([lower[:, :-1], r[1 : k + 1]])), np.linalg.det(lower)


@pytest.mark.parametrize(
    ("lesson", "phrase", "values"),
    [
        ("first-look", "$r_1 = {:.3f}$ and $r_2 = {:.3f}$", R["nile"][1:3]),
        ("first-look", "5/20 = {}", acf([1, 3, 5, 7], nlags=1, fft=False)[1:]),
        ("first-look", "would give {:.2f}", acf([1, 3, 5, 7], True, nlags=1, fft=False)[1:]),
        ("arma", "drops to {:.2f} at lag 1", R["inflation"][1:2]),
        ("arma", "makes $ρ_1 = {:.2f}$", rho(0.5, 0.9)[1:2]),
        ("arma", "0.35/0.19 = {:.3f}", arma_acovf([1, -0.9], [1, -0.5], 1)),
        ("arma", "{:.2f} at lag 6", rho(0.9, -0.5)[6:7]),
        ("acf-pacf", "gives {:.1f}, {:.3f} and {:.3f} at", arma_pacf([1], [1, 0.5], 4)[1:]),
        ("acf-pacf", "{:.5f}/{:.5f} = {:.3f}$ at lag 2", [*determinants(2), 0.28205128]),
        ("acf-pacf", "{:.5f}/{:.5f} = {:.4f}$ at lag 3", [*determinants(3), 0.1375]),
        (
            "common-factors",
            "only {:.3f}, and the band reaches ±{:.3f}",
            [rho(0.6, -0.5)[1], 1.96 / 250**0.5],
        ),
        ("sums", "It is {:.2f}.", [2.36995238]),
        ("sums", "$ρ_1 = {:.3f}$", rho(0.8, 1, 1, 1)[1:2]),
        ("wold", "add up to {:.2f}", [np.pi**2 / 6]),
    ],
)
def test_a_quoted_number(lesson, phrase, values):
    assert phrase.format(*values) in TEXTS[lesson]


@pytest.mark.parametrize("theta", [0.5, -0.8, 1.3])
def test_the_closed_forms_for_the_pacf_and_the_pi_weights(theta):
    k = np.arange(1, 7)
    pacf = -((-theta) ** k) * (1 - theta**2) / (1 - theta ** (2 * (k + 1)))
    assert r"-\frac{(-θ)^k \, (1 - θ^2)}{1 - θ^{2(k+1)}}" in TEXTS["acf-pacf"]
    assert pacf == pytest.approx(arma_pacf([1], [1, theta], 7)[1:])
    assert "π_j = -(φ + θ)(-θ)^{j-1}" in TEXTS["impulse-response"]
    assert -(0.7 + theta) * (-theta) ** (k - 1) == pytest.approx(
        arma2ar([1, -0.7], [1, theta], 7)[1:]
    )


def test_the_models_said_to_fit_the_nile_and_inflation_are_statsmodels_fits():
    nile, inflation = (ARIMA(SERIES[key], order=(1, 0, 1)).fit() for key in ("nile", "inflation"))
    effect = heights(blocks_of("impulse-nile")["effect"], "")[1::2]
    assert effect[:6] / effect[0] == pytest.approx(nile.impulse_responses(5), abs=0.01)
    forecast = heights(blocks_of("forecast-inflation", "year=1981")["real"], "forecast")[1:]
    assert forecast == pytest.approx(
        inflation.apply(SERIES["inflation"][:87]).forecast(20), abs=0.2
    )


def test_the_noise_in_inflation_is_about_a_quarter_of_its_variance():
    gaps = [
        abs((1 - share / 100) * 0.91 ** np.arange(1, 13) - R["inflation"][1:]).max()
        for share in range(101)
    ]
    assert "about 25% noise" in words(blocks_of("sums-inflation", "noise=25")["hunt"])
    assert abs(np.argmin(gaps) - 25) <= 2
    assert f"**{gaps[25] * SERIES['inflation'].var():.1f}**" in words(
        blocks_of("sums-inflation", "noise=25")["summary"]
    )
