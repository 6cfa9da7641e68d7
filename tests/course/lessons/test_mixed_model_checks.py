"""The numbers in the checks on mixed models, from statsmodels and closed forms."""

import re

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.signal import lfilter
from statsmodels.tsa.arima_process import arma2ar, arma_acf, arma_acovf
from statsmodels.tsa.stattools import levinson_durbin

from arma_lab.course.document import Ask
from arma_lab.course.markdown import load
from arma_lab.formulas.notation import notated

FOLDERS = ("arma", "acf_pacf", "invertibility", "common_factors", "sums")
ASKS = [ask for folder in FOLDERS for ask in load(f"lessons/{folder}/check.md").find(Ask)]


def asked(words):
    (ask,) = (each for each in ASKS if words in " ".join(each.question.split()))
    return ask


def numbers(text):
    plain = re.sub(r"[_^]\d|(?<=\d),(?=\d)", "", notated(text).replace("−", "-"))
    return [float(each) for each in re.findall(r"-?\d+(?:\.\d+)?", plain)]


def rho(phi, theta):
    return arma_acf([1, -phi], [1, theta], 4)


def starting_at(phi, first):
    return rho(phi, brentq(lambda theta: rho(phi, theta)[1] - first, -0.99, 0.99))


def recovered(theta, y):
    return lfilter([1], [1, theta], y)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("its $ρ_1$ is 0.7", [starting_at(0.6, 0.7)[3]]),
        ("starts 0.3, 0.24", [0.24 / 0.3]),
        ("off by 8", [abs(recovered(0.5, [8, 0, 0, 0])[3])]),
        ("Which $θ$ gives an invertible", [min(np.roots([4, -17, 4]))]),
        ("$σ^2 = 8$", [2, arma_acovf([1], [1, 0.5], 1, 8)[0] / 5]),
        ("$ρ_1 = -0.4$", sorted(np.roots([-0.4, -1, -0.4]), key=abs)),
        ("$y_2 = 3$", recovered(0.5, [2, 3])[1:]),
        ("what is $|π_1|", [abs(arma2ar([1], [1, 0.8], 200)[1:]).sum()]),
        ("What is $ρ_1$ for", [rho(-0.5, 0.5)[1]]),
        ("leave $ρ_1 = 0.05$", [round((1.96 / 0.05) ** 2, -2)]),
        ("each has variance 1", np.add(arma_acovf([1], [1, -0.5], 2), [1, 0])),
        ("last 5 steps", [arma_acf([1], [1] * 5, 3)[2]]),
    ],
)
def test_the_right_option_and_no_other_has_the_right_numbers(words, expected):
    options = asked(words).options
    hits = [numbers(option.text) == pytest.approx(list(expected), abs=1e-9) for option in options]
    assert hits == [option.is_right for option in options]


def test_the_orders_and_the_mean_of_a_mixed_model():
    level = lfilter([1], [1, -0.4], np.full(100, 6.0))[-1]
    for option in asked("the orders and the mean").options:
        assert (option.text == f"An ARMA(1,2), with the mean {level:g}") == option.is_right


def test_the_correlations_that_a_question_gives_belong_together():
    assert starting_at(0.8, 0.3)[1:] == pytest.approx(numbers(asked("starts 0.3").question)[-3:])
    given = numbers(asked("the ACF starts 0.45").question)
    partial = levinson_durbin([1, *given[1:4]], 3, isacov=True)[2][1:]
    assert partial == pytest.approx(given[4:7], abs=0.005)


def test_the_pair_near_the_circle_has_the_most_correlation():
    options = asked("0.1 apart").options[:3]
    firsts = [rho(*numbers(option.text))[1] for option in options]
    assert [numbers(option.reply)[-1] for option in options] == pytest.approx(firsts, abs=0.005)
    assert options[np.argmax(firsts)].is_right


@pytest.mark.parametrize(
    ("words", "first", "second"),
    [
        ("You measure an AR(2)", ([1, -0.5, 0.3], [1]), ([1], [1])),
        ("an MA(1) and an unrelated MA(3)", ([1], [1, 0.5]), ([1], [1, 0.4, 0.3, 0.2])),
        ("Two unrelated AR(1)s", ([1, -0.9], [1]), ([1, -0.4], [1])),
        ("an AR(1) and an unrelated MA(1)", ([1, -0.7], [1]), ([1], [1, 0.5])),
    ],
)
def test_the_orders_of_a_sum_are_the_smallest_that_its_autocovariances_obey(words, first, second):
    gamma = arma_acovf(*first, 12) + arma_acovf(*second, 12)

    def obeys(p, q):
        """Past lag q, each is one fixed combination of the p before it."""
        rows = [[gamma[abs(k - i)] for i in range(p + 1)] for k in range(q + 1, 12)]
        return np.linalg.matrix_rank(rows, tol=1e-9) <= p

    p, q = min((orders for orders in np.ndindex(4, 5) if obeys(*orders)), key=sum)
    right = next(option.text for option in asked(words).options if option.is_right)
    assert right == (f"An ARMA({p},{q})" if p else f"An MA({q})")


def test_the_model_in_disguise_is_the_only_one_that_is_white_noise():
    for option in asked("white noise in disguise").options:
        phi, theta = map(float, re.findall(r"-?0\.\d", option.text.replace("- 0", "-0")))
        assert np.allclose(rho(phi, theta)[1:], 0) == option.is_right
