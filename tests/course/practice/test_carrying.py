"""A student who rounds as the page says, and works on from what they have written down."""

from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal

import pytest

from arma_core import ARMA
from arma_lab.course.practice import marking, sets
from arma_lab.course.practice.question import Facts
from arma_lab.formulas import notation
from tests.course.practice.cases import NOTATIONS, questions

ROUNDINGS = [(2, ROUND_HALF_UP), (2, ROUND_HALF_EVEN), (3, ROUND_HALF_UP)]


def written(value, places=2, rule=ROUND_HALF_UP):
    return float(Decimal(f"{value:.10f}").quantize(Decimal(10) ** -places, rule))


def coefficients(model):
    return *(*model.phi, 0, 0)[:2], *(*model.theta, 0, 0)[:2], model.sigma2


def by_moments(facts, now, first):
    p1, p2, t1, t2, s2 = coefficients(facts.model)
    lag = int(facts.numbers[0])
    if p2:
        return [p1 * first + p2, first**2 + p2 * (1 - first**2)]
    if p1 and t1:
        rho1 = (p1 + t1) * (1 + p1 * t1) / (1 + 2 * p1 * t1 + t1**2)
        return [p1 * first + t1 * s2, rho1 * first, (first - s2 - t1 * (p1 + t1) * s2) / p1]
    if p1:
        return [p1**lag * s2 / (1 - p1**2) / first, p1 ** (lag - 2) * (1 - s2 / first)]
    return [(t1 + t1 * t2 if lag == 1 else t2) * s2 / first]


def by_twin(facts, now, *shown):
    _, _, t1, t2, s2 = coefficients(facts.model)
    if len(shown) < facts.model.q:
        return []
    u1, u2 = (x if now.sign == "plus" else -x for x in (*shown, 0)[:2])
    return [
        s2 * (1 + t1**2 + t2**2) / (1 + u1**2 + u2**2),
        s2 * t1 * (1 + t2) / (u1 * (1 + u2)),
        s2 * t2 / u2 if t2 else s2 / u1**2,
        s2 * ((1 + t1 + t2) / (1 + u1 + u2)) ** 2,
    ]


def by_psi(facts, now, psi1, psi2=None):
    p1, p2, _, t2, _ = coefficients(facts.model)
    return [p1 * psi1 + p2 + t2 if psi2 is None else p1 * psi2 + p2 * psi1]


def by_forecast(facts, now, first, second=None):
    p1, p2, _, t2, _ = coefficients(facts.model)
    mu, newest = facts.model.c / (1 - p1 - p2), facts.numbers[1]
    return [mu + p1 * (first - mu) + (p2 + t2) * newest if second is None else mu]


def by_cancel(facts, now, point, phi=None):
    p1, p2, t1, t2, _ = coefficients(facts.model)
    shared, sign = point if now.roots == "inverse" else 1 / point, 1 if now.sign == "plus" else -1
    if p2 and phi is None:
        return [p1 - shared, -p2 / shared]
    return [sign * (t1 + shared), -sign * t2 / shared]


ROUTES = {
    "moments": by_moments,
    "twin": by_twin,
    "psi": by_psi,
    "forecast": by_forecast,
    "cancel": by_cancel,
}


def marks_for(question, values):
    return marking.mark(question, [f"{value:.6f}" for value in values])


def answer_sheets(kind, facts, question, now, write):
    """Every list of answers that the routes lead to, with each written down by `write`."""
    sheets = [[write(question.parts[0].answer)]]
    for part in question.parts[1:]:
        sheets = [
            [*sheet, write(value)]
            for sheet in sheets
            for value in ROUTES[kind](facts, now, *sheet) or [part.answer]
        ]
    return sheets


@pytest.mark.parametrize("now", ["hamilton", "box-jenkins", "inverse"])
@pytest.mark.parametrize("kind", ROUTES)
def test_what_follows_from_rounded_answers_is_right(kind, now):
    for facts, question in questions(kind, now):
        for rounding in ROUNDINGS:
            for sheet in answer_sheets(
                kind, facts, question, NOTATIONS[now], lambda x, how=rounding: written(x, *how)
            ):
                assert all(mark.right for mark in marks_for(question, sheet)), (facts, sheet)


@pytest.mark.parametrize("kind", ROUTES)
def test_so_is_what_follows_from_any_accepted_first_answer(kind):
    now = NOTATIONS["hamilton"]
    for facts, question in questions(kind, "hamilton"):
        first = question.parts[0].answer + 0.004
        rest = [part.answer for part in question.parts[2:]]
        for second in ROUTES[kind](facts, now, first)[:1]:
            assert marks_for(question, [first, written(second), *rest])[1].right, facts


@pytest.mark.parametrize("now", ["hamilton", "inverse"])
@pytest.mark.parametrize("kind", ROUTES)
def test_a_typical_mistake_is_still_named_after_rounded_answers(kind, now):
    for _, question in questions(kind, now):
        rounded = [written(part.answer) for part in question.parts]
        for index, part in enumerate(question.parts):
            for value, why in part.slips:
                replies = [*rounded[:index], written(value), *rounded[index + 1 :]]
                assert marks_for(question, replies)[index] == marking.Mark("slip", why)


@pytest.mark.parametrize("now", ["hamilton", "inverse"])
@pytest.mark.parametrize("kind", ROUTES)
def test_every_route_leads_from_exact_answers_to_the_answer_and_to_no_wild_one(kind, now):
    for _, question in questions(kind, now):
        answers = [part.answer for part in question.parts]
        for index, part in enumerate(question.parts[1:], start=1):
            for route in part.routes:
                assert route(*answers[:index]) == pytest.approx(part.answer, abs=1e-9)
        assert not marks_for(question, [*map(written, answers[:-1]), 999])[-1].right


@pytest.mark.parametrize(
    ("replies", "outcomes", "words"),
    [
        # φ = 0.8, θ = 0.5, σ² = 3: γ₀ = 17.083 and γ₁ = 15.167, but 0.8 · 17.08 + 1.5 = 15.164.
        (["17.08", "15.16"], ["right", "right"], "as you rounded it"),
        (["17.08", "15.17"], ["right", "right"], ""),
        (["17.0833", "15.16"], ["right", "close"], "Keep more digits"),
        (["17.08", "15.15"], ["right", "wrong"], ""),
        (["17", "15.1"], ["wrong", "wrong"], ""),
        (["17.08", "13.66"], ["right", "slip"], "the MA term still counts"),
        (["17.08", "12.16"], ["right", "slip"], "the sign of θ"),
    ],
)
def test_only_an_accepted_answer_is_carried_and_only_by_a_right_route(replies, outcomes, words):
    with notation.using(NOTATIONS["hamilton"]):
        marks = marking.mark(sets.question("moments", 0, 2), replies)
    assert [mark.outcome for mark in marks] == outcomes
    assert words in marks[1].comment


def test_a_number_that_is_both_a_slip_and_rightly_carried_is_accepted():
    # ρ₁ = 0.215 in place of γ₁ = 0.227 is a slip, but 0.5 · 1.05 − 0.3 = 0.225 is no slip.
    question = sets.KINDS["moments"].pose(Facts("ARMA(1,1)", ARMA([0.5], [-0.3]), numbers=(1,)))
    outcomes = [marks_for(question, [1.05, second])[1].outcome for second in (0.22, 0.214)]
    assert outcomes == ["right", "slip"]
