import numpy as np
import pytest

from arma_core import ARMA, Fit


def typeset(thing):
    text = thing._repr_latex_()
    assert text.startswith(r"$\displaystyle ")
    assert text.endswith("$")
    return text.removeprefix(r"$\displaystyle ").removesuffix("$").split(r", \quad ")


@pytest.mark.parametrize(
    ("model", "right_side"),
    [
        (ARMA(), r"\varepsilon_t"),
        (ARMA(1, -1), r"y_{t-1} + \varepsilon_t - \varepsilon_{t-1}"),
        (ARMA(-0.5, c=-2), r"-2 - 0.5\,y_{t-1} + \varepsilon_t"),
        (ARMA(theta=(0,) * 11 + (1 / 3, 0)), r"\varepsilon_t + 0.3333\,\varepsilon_{t-12}"),
        (ARMA(2e-7, c=12345.6), r"12346 + 2 \times 10^{-7}\,y_{t-1} + \varepsilon_t"),
    ],
)
def test_a_model_shows_its_equation(model, right_side):
    assert typeset(model) == [f"y_t = {right_side}", r"\sigma^2 = 1"]


@pytest.mark.parametrize(
    ("model", "shown"),
    [
        (ARMA(0.999999), "0.999999"),
        (ARMA(theta=1.00001), "1.00001"),
        (ARMA((0.876543, 0.123457)), "0.8765"),  # 0.8765 + 0.1235 is 1 too
        (ARMA((0.987654, 0.012346)), "0.987654"),
    ],
)
def test_rounding_keeps_each_root_on_its_side_of_the_circle(model, shown):
    assert rf"{shown}\," in typeset(model)[0]


def test_a_fit_shows_each_standard_error_under_its_estimate():
    result = Fit(ARMA(0.5, -0.25, 4, c=5), -1.0, 200, (0.061,), (0.072,), 0.31, np.zeros(200))
    assert typeset(result) == [
        r"y_t - \mu = \underset{(0.061)}{0.5}\,(y_{t-1} - \mu) + \varepsilon_t"
        r" - \underset{(0.072)}{0.25}\,\varepsilon_{t-1}",
        r"\mu = \underset{(0.31)}{10}",
        r"\sigma^2 = \underset{(0.4)}{4}",
    ]
