"""The keys of the kinds on first forecasts and on Wold, each by a second route."""

import re

import numpy as np
import pytest
from scipy.linalg import toeplitz
from statsmodels.tsa.arima_process import arma_acovf

from arma_core import ARMA
from arma_lab.course.practice import marking, sets
from arma_lab.course.practice.question import Facts
from tests.calculator import checked_sums
from tests.course.practice.cases import NOTATIONS, questions

every_notation = pytest.mark.parametrize("now", NOTATIONS)


def answers(question):
    return [part.answer for part in question.parts]


def covariances(model, count):
    return arma_acovf([1, *(-v for v in model.phi)], [1, *model.theta], count, model.sigma2)


def projection_error(gamma, h):
    """The variance left by a regression on all the values that `gamma` reaches."""
    known = len(gamma) - h
    return gamma[0] - gamma[h:] @ np.linalg.solve(toeplitz(gamma[:known]), gamma[h:])


@every_notation
def test_first_steps_are_the_equation_run_forward_from_the_numbers_in_the_prompt(now):
    for facts, question in questions("first-steps", now):
        y, *shock = map(float, re.findall(r"_T = (-?\d+)\$", question.prompt[0]))
        model, path = facts.model, []
        for _ in range(200):
            y = model.c + sum(model.phi) * y + sum(model.theta) * sum(shock)
            path, shock = [*path, y], []
        assert answers(question) == pytest.approx(path[:2] + path[-1:] * model.p)


@every_notation
def test_an_interval_is_that_of_a_regression_on_a_long_past(now):
    for facts, question in questions("interval", now):
        h, centre = facts.numbers
        variance = projection_error(covariances(facts.model, 60), h)
        reach = 1.96 * variance**0.5
        assert answers(question) == pytest.approx([variance, centre - reach, centre + reach])


@every_notation
def test_wolds_errors_and_weight_are_those_of_a_cholesky_factor(now):
    for facts, question in questions("wold", now):
        factor = np.linalg.cholesky(toeplitz(covariances(facts.model, 60)))
        weight = factor[-1, -2] / factor[-2, -2]
        assert answers(question) == pytest.approx([*facts.numbers, factor[-1, -1] ** 2, weight])


@pytest.mark.parametrize(("variant", "frequency"), [("level", 0), ("wave", 1)])
def test_the_deterministic_part_adds_nothing_to_the_error(variant, frequency):
    model = ARMA(theta=2, sigma2=3)
    gamma = covariances(model, 600) + 5 * np.cos(frequency * np.arange(600))
    _, error, _ = answers(sets.KINDS["wold"].pose(Facts(variant, model, numbers=(5,))))
    assert error == pytest.approx(projection_error(gamma, 1), rel=0.01)


def test_a_total_is_finite_if_doubling_the_terms_adds_ever_less():
    """Cauchy's condensation test, on the weights as the question prints them."""
    seen = set()
    for _, question in questions("wold-weights", "hamilton"):
        shown, j = question.prompt[1], np.arange(8000.0)
        if ratio := re.search(r"\(-?(0\.\d+)\)\^j", shown):
            sizes = float(ratio[1]) ** j
        else:
            sizes = (j + 1) ** -float((re.findall(r"\^\{(.*)\}", shown) or [1])[0])
        finite = tuple(t[4000:].sum() <= 0.97 * t[2000:4000].sum() for t in (sizes, sizes**2))
        seen.add((*finite, question.parts[0].answer.split()[0]))
    assert seen == {(True, True, "Both"), (False, True, "Square"), (False, False, "Neither")}


@every_notation
@pytest.mark.parametrize("kind", ["first-steps", "interval", "wold"])
def test_the_working_adds_up_as_printed(kind, now):
    assert sum(checked_sums(" ".join(each.solution)) for _, each in questions(kind, now)) > 50


AR, MA = ARMA(0.6, c=4), ARMA(theta=0.6, c=10)
SPREAD = Facts("AR(1)", ARMA(0.5, sigma2=4), numbers=(2, 20))


@pytest.mark.parametrize(
    ("kind", "facts", "replies", "name"),
    [
        ("first-steps", Facts("", AR, numbers=(5,)), "13 11.8 4", "Taking the intercept"),
        ("first-steps", Facts("", AR, numbers=(5,)), "13 13 10", "Not moving on"),
        ("first-steps", Facts("", MA, numbers=(5, 2)), "13 10", "Treating an MA like an AR"),
        ("first-steps", Facts("", MA, numbers=(5, 2)), "8.8 10", "Getting the sign of θ"),
        ("interval", SPREAD, "6 15.6 24.4", "Forgetting to square a weight"),
        ("interval", SPREAD, "5 10.2 29.8", "Mixing up variance and standard deviation"),
        ("wold", Facts("wave", ARMA(theta=2), numbers=(5,)), "5 1 2", "Taking the model's shocks"),
        ("wold", Facts("wave", ARMA(0.5), numbers=(5,)), "5 6 0.5", "Counting the deterministic"),
    ],
)
def test_a_typical_mistake_is_named(kind, facts, replies, name):
    (found,) = marking.mistakes(marking.mark(sets.KINDS[kind].pose(facts), replies.split()))
    assert found.startswith(name)
