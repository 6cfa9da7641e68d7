"""The numbers of the lectures from impulse responses to sums, worked out without our own code."""

import numpy as np
import pytest
from statsmodels.tsa.arima_process import arma2ma, arma_acf, arma_acovf

from arma_lab.lectures import ready


def says(path, words):
    return words in " ".join(ready.lesson_at(path).lecture.split())


def row(values):
    return "".join(f"| {value:g} " for value in values).replace("-", "−") + "|"


def test_the_weights_of_the_worked_example_and_their_totals():
    psi = arma2ma([1, -0.5, -0.3], [1, 0.4], 300)
    assert says("impulse-response", f"Impulse response {row(psi[:4])}")
    assert says("impulse-response", f"Cumulative response {row(psi.cumsum()[:4])}")
    assert says("impulse-response", f"$1.4/0.2 = {psi.sum():g}$")
    variance, first = arma_acovf([1, -0.8], [1], 2)
    assert says("impulse-response", f"the variance, {variance:.2f}.")
    assert says("impulse-response", f"$γ_1 = {first:.2f}$")


def test_the_shocks_recovered_by_hand():
    true, found = np.array([4, 1, -2, 2]), [0]
    for value in true[1:] + 0.5 * true[:-1]:
        found.append(value - 0.5 * found[-1])
    for values in (true, found, found - true):
        assert says("invertibility", row(values))


@pytest.mark.parametrize(
    ("path", "whole", "brackets"),
    [
        ("invertibility", "1 - 1.2z + 0.35z^2", "(1 - 0.7z)(1 - 0.5z)"),
        ("invertibility", "1 - 0.7z - 0.6z^2", "(1 - 1.2z)(1 + 0.5z)"),
        ("invertibility", "1 - 0.5z - 0.5z^2", "(1 - z)(1 + 0.5z)"),
        ("common-factors", "1 - 0.2z - 0.48z^2", "(1 - 0.8z)(1 + 0.6z)"),
    ],
)
def test_a_questions_brackets_multiply_out(path, whole, brackets):
    def coefficients(text):
        terms = text.replace(" z", " 1z").replace(" ", "").removeprefix("1").split("z")[:-1]
        return [1, *map(float, terms)]

    assert says(path, whole)
    assert says(path, brackets)
    factors = map(coefficients, brackets[1:-1].split(")("))
    assert np.convolve(*factors) == pytest.approx(coefficients(whole))


def test_a_near_cancellation_close_to_the_circle():
    far, near = (arma_acf([1, -phi], [1, 0.1 - phi], 2)[1] for phi in (0.6, 0.98))
    assert says("common-factors", f"from {far:.3f} to {near:.3f}")


def test_the_band_of_the_worked_example_and_the_worth_of_a_sample():
    assert says("sampling", rf"= \pm {1.96 * np.sqrt((1 + 2 * 0.45**2) / 100):.3f}$")
    worth = 100 / (2 * arma_acf([1, -0.6], [1], 100).sum() - 1)
    assert says("sampling", f"as {worth:g} uncorrelated ones")


def test_the_ma_side_of_an_autoregression_plus_noise():
    weight = min(np.roots([-0.8, -2.64, -0.8]), key=abs)
    assert says("sums", rf"- {-weight:.3f}\, ε_{{t-1}}, \qquad σ^2 = {-0.8 / weight:.2f}$")
