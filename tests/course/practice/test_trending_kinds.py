"""The keys of the questions on logs, differences and the Dickey–Fuller test, by other routes."""

from fractions import Fraction

import numpy as np
import pytest
from statsmodels.api import OLS, add_constant
from statsmodels.tsa.adfvalues import mackinnoncrit
from statsmodels.tsa.stattools import adfuller, kpss

from arma_core import choose_differences, looks_multiplicative
from arma_lab.course.practice import marking
from tests.calculator import checked_sums
from tests.course.practice.cases import questions

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore")]


def steps_in(option):
    text = option.lower()
    return "logs" in text, 2 if "two" in text else int("one" in text)


def drawn(question):
    return question.panels[0].figure.marks[0].y


def gain_from_logs(y):
    """In the log-likelihood of an AR(1), with the change of scale allowed for."""
    plain, logged = (OLS(x[1:], add_constant(x[:-1])).fit().llf for x in (y, np.log(y)))
    return logged - np.log(y[1:]).sum() - plain


def test_a_simulated_series_needs_the_steps_of_its_key_and_no_fewer():
    simulated = [each for facts, each in questions("transform", "hamilton") if facts.numbers]
    assert len({each.parts[0].answer for each in simulated}) == 5
    for question in simulated:
        y, (log, d) = drawn(question), steps_in(question.parts[0].answer)
        assert gain_from_logs(y) > 12 if log else d == 2 or gain_from_logs(y) < 5
        *before, last = (np.diff(np.log(y) if log else y, k) for k in range(d + 1))
        assert adfuller(last, 1, autolag=None)[1] < 0.01
        assert kpss(last, nlags=8)[1] > 0.01  # one in twenty would fail at 5%
        assert all(kpss(each, nlags=8)[1] < 0.05 for each in before)


def test_for_a_real_series_the_advice_of_a_fit_is_accepted():
    real = [each for facts, each in questions("transform", "hamilton") if not facts.numbers]
    assert len(real) == 5
    for question in real:
        y, (part,) = drawn(question), question.parts
        log = looks_multiplicative(y)
        advice = log, choose_differences(np.log(y) if log else y).d
        assert advice in map(steps_in, [part.answer, *part.also_fair]), question.prompt


def test_the_mistake_that_is_named_is_the_one_that_was_made():
    for _, question in questions("transform", "hamilton"):
        (part,), y = question.parts, drawn(question)
        assert question.panels[1].figure.marks[0].y == pytest.approx(np.diff(y), abs=1e-5)
        assert {part.answer, *part.also_fair, *part.slips} == set(part.options)
        needs_logs, needed = steps_in(part.answer)
        for option, why in part.slips.items():
            log, d = steps_in(option)
            assert {
                "Taking logs of values that have none": log and y.min() <= 0,
                "Differencing too often": d > needed,
                "Differencing too little": d < needed,
                "Taking logs without need": log and not needs_logs,
                "Missing swings that grow with the level": needs_logs and not log,
            }[marking.name_in(why)]


def test_the_t_ratio_and_its_verdict_follow_from_mackinnons_limits():
    outcomes = set()
    for facts, question in questions("dickey-fuller", "hamilton"):
        (ratio, verdict), (b, error) = question.parts, map(Fraction, map(str, facts.numbers))
        trend = "ct" if "δt" in question.prompt[0] else "c"
        rejects = b / error < mackinnoncrit(1, trend, 100)[1]
        assert ratio.answer == pytest.approx(float(b / error))
        assert (verdict.answer == "A unit root is rejected") == rejects
        assert {verdict.answer, *verdict.slips} == set(verdict.options)
        assert checked_sums(" ".join(question.solution))
        outcomes.add((trend, bool(rejects), -3.45 < b / error < -2.89))
    assert len(outcomes) == 6
