"""The keys of the kinds on autoregressions, cycles and roots, by a second route."""

import math

import numpy as np
import pytest
from scipy.signal import lfilter
from statsmodels.tsa.arima_process import arma_acovf

from arma_core import ARMA
from arma_lab.course.practice import marking, sets
from arma_lab.course.practice.question import Facts
from arma_lab.formulas import notation
from tests.calculator import checked_sums
from tests.course.practice.cases import NOTATIONS, questions

AR1 = Facts("AR(1)", ARMA(0.8, sigma2=9, c=2), numbers=(2,))
CYCLE = Facts("cycle", ARMA((0.8, -0.64)))
SPLIT = Facts("real", ARMA((0.3, 0.4)), numbers=(0.8, -0.5))


def first_order(facts):
    model = facts.model
    level = lfilter([1], model.ar_polynomial, np.full(500, model.c))[-1]
    if not facts.numbers:
        return [level]
    gamma = arma_acovf(np.array(model.ar_polynomial), [1], 4, model.sigma2)
    return [level, gamma[0], gamma[facts.numbers[0]] / gamma[0]]


def in_the_triangle(facts):
    point = max(np.roots(facts.model.ar_polynomial), key=abs)
    if facts.variant == "cycle":
        angle = abs(np.angle(point))
        return [abs(point), angle, math.tau / angle]
    assert abs(abs(point) - 1) > 1e-3
    if abs(point) > 1:
        return ["Not causal"]
    return [f"Causal, with {'complex' if point.imag else 'real'} roots"]


def factorised(facts):
    low, high = sorted(np.roots(facts.model.ar_polynomial))
    return [high, low, 1 / high]


ORACLES = {
    "ar1": first_order,
    "ar1-mean": first_order,
    "triangle": in_the_triangle,
    "factorise": factorised,
}


@pytest.mark.parametrize("now", ["hamilton", "box-jenkins", "inverse"])
@pytest.mark.parametrize("kind", ORACLES)
def test_the_key_is_right_and_its_working_adds_up(kind, now):
    assert len(questions(kind, now)) >= 30
    for facts, question in questions(kind, now):
        assert [part.answer for part in question.parts] == pytest.approx(ORACLES[kind](facts))
        with notation.using(NOTATIONS[now]):
            assert checked_sums(" ".join(question.solution))


def test_the_mean_is_not_given_away_by_a_notation_that_writes_it():
    with notation.using(NOTATIONS["box-jenkins"]):
        assert "10" not in " ".join(sets.KINDS["ar1"].pose(AR1).prompt)


def test_a_period_from_a_rounded_angle_is_accepted():
    for facts, question in questions("triangle", "hamilton"):
        if facts.variant == "cycle":
            modulus, angle, _ = (round(value, 2) for value in in_the_triangle(facts))
            replies = [f"{value:.2f}" for value in (modulus, angle, math.tau / angle)]
            assert all(mark.right for mark in marking.mark(question, replies))


@pytest.mark.parametrize(
    ("kind", "facts", "replies", "name"),
    [
        ("ar1", AR1, "2 25 0.64", "Taking the intercept for the mean"),
        ("ar1", AR1, "10 45 0.64", "Forgetting to square a weight"),
        ("ar1", AR1, "10 25 16", "Mixing up covariance and correlation"),
        ("triangle", CYCLE, "0.64 1.05 6", "Forgetting a square root"),
        ("triangle", CYCLE, "0.8 60 6", "Mixing up degrees and radians"),
        ("triangle", CYCLE, "0.8 1.05 3", "Taking half a turn for a full one"),
        ("factorise", SPLIT, "0.5 -0.8 1.25", "Getting the sign of φ wrong"),
        ("factorise", SPLIT, "0.8 -0.5 0.8", "Mixing up roots and inverse roots"),
    ],
)
def test_a_typical_mistake_is_named(kind, facts, replies, name):
    assert marking.mistakes(marking.mark(sets.KINDS[kind].pose(facts), replies.split())) == [name]
