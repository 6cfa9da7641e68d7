"""Right answers, against statsmodels and closed forms, in every notation."""

from fractions import Fraction
from functools import cache

import numpy as np
import pytest
from numpy.polynomial import polynomial as poly
from statsmodels.tools.eval_measures import aic, bic
from statsmodels.tsa.arima_process import arma2ma, arma_acf, arma_acovf
from statsmodels.tsa.stattools import acf as sample_acf
from statsmodels.tsa.stattools import levinson_durbin

from arma_lab.course.practice import sets
from arma_lab.course.practice.draws import LATEST_VERSION
from arma_lab.figures.drawing import drawn
from arma_lab.formulas import notation
from tests.course.practice.cases import NOTATIONS, SEEDS, questions

pytestmark = pytest.mark.slow


def sides(model):
    return np.r_[1, -np.array(model.phi)], np.r_[1, model.theta]


def inverse_roots(polynomial):
    return np.roots(polynomial)


@cache
def covariances(model, last):
    return arma_acovf(*sides(model), last + 1, model.sigma2)


def signs(now):
    return 1 if now.sign == "plus" else -1


def expected_mean(facts, question, now):
    model = facts.model
    return [model.c / (1 - sum(model.phi)) if facts.variant == "mean" else model.c]


def expected_moments(facts, question, now):
    gamma = covariances(facts.model, 3)
    labels = [part.label.strip("$").split("_") for part in question.parts]
    return [gamma[int(lag)] / (gamma[0] if letter == "ρ" else 1) for letter, lag in labels]


def expected_lag(facts, question, now):
    return [sample_acf(facts.numbers, nlags=1)[1]]


def expected_psi(facts, question, now):
    return arma2ma(*sides(facts.model), 4)[1:]


def expected_twin(facts, question, now):
    roots = inverse_roots(sides(facts.model)[1])
    bad = abs(roots) > 1
    assert bad.sum() == 1
    theta = np.poly(np.where(bad, 1 / roots, roots))[1:]
    return [*(signs(now) * theta), covariances(facts.model, 3)[0] / (1 + theta @ theta)]


def expected_cancel(facts, question, now):
    ar, ma = map(inverse_roots, sides(facts.model))
    (shared,) = [root for root in ar if min(abs(ma - root)) < 1e-9]
    phi, theta = (roots[abs(roots - shared) > 1e-9] for roots in (ar, ma))
    return [shared if now.roots == "inverse" else 1 / shared, *phi, *(-signs(now) * theta)]


def expected_forecast(facts, question, now):
    """In closed form, from the deviations and shocks that the question was built on."""
    model, (older, newer) = facts.model, facts.numbers
    mu = model.c / (1 - sum(model.phi))
    (p1, p2), (t1, t2) = ((*values, 0, 0)[:2] for values in (model.phi, model.theta))
    if model.q == 2:
        return [mu + t1 * newer + t2 * older, mu + t2 * newer, mu]
    if model.q:
        first = p1 * (newer + (p1 + t1) * older) + t1 * newer
        return [mu + first, mu + p1 * first]
    return [mu + p1 * newer + p2 * older, mu + (p1**2 + p2) * newer + p1 * p2 * older]


def expected_band(facts, question, now):
    n, *rho = facts.numbers
    w = np.linspace(0, np.pi, 50)
    assert min(1 + 2 * sum(r * np.cos(k * w) for k, r in enumerate(rho, start=1))) > 0
    return [((1 + 2 * sum(r * r for r in rho)) / n) ** 0.5]


def expected_sum(facts, question, now):
    return orders_of_sum(facts)


@cache
def orders_of_sum(facts):
    """The degrees of the spectrum in lowest terms, in exact arithmetic."""

    def exact(values):
        return np.array([Fraction(str(value)) for value in values])

    if facts.variant == "average":
        return [len(facts.model.phi), facts.numbers[0] - 1]
    (ar1, ma1), (ar2, ma2) = (map(exact, sides(m)) for m in (facts.model, facts.other))
    width = 8

    def covariance_polynomial(weights, sigma2):
        padded = np.r_[weights, [0] * (width - len(weights))]
        return np.convolve(padded, padded[::-1]) * Fraction(sigma2)

    top = covariance_polynomial(np.convolve(ma1, ar2), facts.model.sigma2)
    top += covariance_polynomial(np.convolve(ma2, ar1), facts.other.sigma2)
    tenths = [Fraction(k, 10) for k in range(-9, 10) if k]
    poles = [x for ar in (ar1, ar2) for x in tenths if not poly.polyval(x, ar[::-1])]
    cancelled = sum(not poly.polyval(x, top) for x in set(poles))
    return [len(poles) - cancelled, np.flatnonzero(top).max() - (width - 1) - cancelled]


def expected_estimate(facts, question, now):
    n, *gamma = facts.numbers
    sigma2, (phi,), *_ = levinson_durbin(np.array(gamma, float), 1, isacov=True)
    return [phi, (sigma2 / gamma[0] / n) ** 0.5, sigma2]


def expected_criteria(facts, question, now):
    n, p, q, loglik = facts.numbers
    return [score(loglik, n, p + q + 2) for score in (aic, bic)]


def expected_arima(facts, question, now):
    model, (last, h, *earlier) = facts.model, facts.numbers
    psi = arma2ma([1, -1], [1, *model.theta], h)
    echo = model.theta[0] * (last - earlier[0]) if earlier else 0
    return [last + h * model.c + echo, model.sigma2 * psi @ psi]


def expected_seasonal_acf(facts, question, now):
    (s,) = facts.numbers
    ma = np.convolve([1, *facts.model.theta], [1, *[0] * (s - 1), *facts.other.theta])
    return arma_acf([1], ma, s + 1)[[1, s, s - 1]]


def expected_seasonal_forecast(facts, question, now):
    y = [*facts.numbers]
    for _ in range(5):
        y.append(facts.model.phi[0] * y[-4] if facts.model.p else y[-1] + y[-4] - y[-5])
    return [y[5], y[9]]


def test_the_verdict_of_two_tests():
    verdicts = {
        (*(p < 0.05 for p in facts.numbers), question.parts[0].answer.split()[-1])
        for facts, question in questions("two-tests", "hamilton")
    }
    assert verdicts == {(1, 0, "Stationary"), (0, 1, "stationary"), (0, 0, "it"), (1, 1, "other")}


TYPED = {
    name.removeprefix("expected_").replace("_", "-"): oracle
    for name, oracle in dict(globals()).items()
    if name.startswith("expected_")
} | dict.fromkeys(("ma-moments", "ar-moments"), expected_moments)


@pytest.mark.parametrize("now", NOTATIONS)
@pytest.mark.parametrize("kind", TYPED)
def test_typed_answers(kind, now):
    for facts, question in questions(kind, now):
        answers = [part.answer for part in question.parts]
        assert answers == pytest.approx(TYPED[kind](facts, question, NOTATIONS[now]), abs=1e-9)


@pytest.mark.parametrize("now", NOTATIONS)
def test_causal_and_invertible(now):
    seen = set()
    for facts, question in questions("causal", now):
        passes = [max(abs(inverse_roots(side))) < 1 - 1e-9 for side in sides(facts.model)]
        assert [not part.answer.startswith("Not") for part in question.parts] == passes
        seen.add(tuple(passes))
    assert len(seen) == 4


def test_the_causality_of_an_autoregression():
    asked = questions("ar-roots", "hamilton")
    for facts, question in asked:
        (part,) = question.parts
        assert (part.answer == "Causal") == (
            max(abs(inverse_roots(sides(facts.model)[0]))) < 1 - 1e-9
        )
    assert len({question.parts[0].answer for _, question in asked}) == 2


def test_a_model_can_be_named_from_what_is_drawn_alone():
    def cut_off(values):
        last = np.flatnonzero(values)[-1] + 1
        if last <= 2:
            assert abs(values[last - 1]) > 0.19
            return last
        assert np.sum(np.abs(values[2:]) > 0.09) >= 2
        return None

    for facts, question in questions("name", "hamilton"):
        acf, pacf = (np.array(drawn(panel.figure)["data"][1]["y"]) for panel in question.panels)
        gamma = covariances(facts.model, 12)
        assert acf == pytest.approx(gamma[1:] / gamma[0], abs=1e-4)
        assert pacf == pytest.approx(levinson_durbin(gamma, 12, isacov=True)[2][1:], abs=1e-4)
        q, p = cut_off(acf), cut_off(pacf)
        assert question.parts[0].answer == (f"MA({q})" if q else f"AR({p})" if p else "ARMA(1,1)")
        assert "(" not in " ".join([*question.prompt, *(panel.title for panel in question.panels)])


def test_a_target_is_in_reach_and_the_start_is_not_on_it():
    for _, question in questions("match", "hamilton"):
        (drag,) = question.parts
        assert (drag.start.p, drag.start.q) == (drag.answer.p, drag.answer.q)
        target, start = (arma_acf(*sides(model), 9) for model in (drag.answer, drag.start))
        assert max(abs(target - start)) > 0.07
        sizes = abs(np.concatenate([inverse_roots(side) for side in sides(drag.answer)]))
        assert 0.39 < min(sizes) <= max(sizes) < 0.8


def test_stationarity_against_the_processes_own_moments():
    t, eye = np.arange(1, 9), np.eye(8)
    for facts, question in questions("stationary", "hamilton"):
        b = (facts.numbers or facts.model.theta)[-1]
        mean, weights = {
            "flipped": (0 * t, b * eye * (-1) ** t),
            "average": (0 * t, np.eye(8, 12, 4) + b * np.eye(8, 12, 4 - len(facts.model.theta))),
            "trend": (b * t, eye),
            "season": (b * (-1) ** t, eye),
            "walk": (0 * t, b * np.tri(8)),
            "growing": (0 * t, b * eye * t),
        }[facts.variant]
        covariance, answer = weights @ weights.T, question.parts[0].answer
        assert ("mean changes" in answer) == (np.ptp(mean) > 0)
        assert ("variance changes" in answer) == (np.ptp(np.diag(covariance)) > 1e-9)
        assert (answer == "White noise") == (
            not mean.any() and np.allclose(covariance, covariance[0, 0] * eye)
        )


@pytest.mark.parametrize("kind", sets.KINDS)
def test_numbers_suit_pencil_and_paper(kind):
    for seed in SEEDS:
        facts = sets.drawn(kind, seed, 1, LATEST_VERSION)[1]
        for model in (facts.model, facts.other):
            numbers = (*model.phi, *model.theta, model.c, model.sigma2)
            assert all(x == round(x, 3 if kind == "match" else 2) for x in numbers)


def test_the_facts_do_not_depend_on_the_notation():
    drawn = []
    for now in NOTATIONS.values():
        sets._facts.cache_clear()
        with notation.using(now):
            drawn.append([sets.drawn("mixed", 5, n, LATEST_VERSION)[1] for n in range(1, 25)])
    assert all(each == drawn[0] for each in drawn)
