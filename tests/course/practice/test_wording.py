"""What is said about a question is true of that very question, and its arithmetic adds up."""

import re
from decimal import Decimal

import numpy as np
import pytest

from arma_lab.course import LESSONS, glossary
from arma_lab.course.practice import marking, sets
from arma_lab.formulas import notation
from tests.calculator import checked_sums, evaluate, read, rounds_to
from tests.course.practice.cases import NOTATIONS, all_said, questions

pytestmark = pytest.mark.slow


def inverse_roots(model):
    return np.roots(model.ar_polynomial), np.roots(model.ma_polynomial)


def has_pair(facts):
    return any(abs(side.imag).max(initial=0) > 1e-6 for side in inverse_roots(facts.model))


def shared_ar_roots(facts):
    own, other = (inverse_roots(model)[0] for model in (facts.model, facts.other))
    return sum(abs(a - b) < 1e-6 for a in own for b in other)


def cleared_orders(facts):
    shared = shared_ar_roots(facts)
    return facts.model.q + facts.other.p - shared, facts.other.q + facts.model.p - shared


def is_sum(facts):
    return facts.variant != "average"


# Words, and what must hold of a question for them to be said.
CLAIMS = {
    "sum": {
        "both AR parts|two AR polynomials|AR orders add": lambda f: f.model.p and f.other.p,
        r"\*\*share a factor|shared factor is needed": shared_ar_roots,
        "They share no factor": lambda f: f.model.p and f.other.p and not shared_ar_roots(f),
        "Both have the AR polynomial": lambda f: f.model.p and f.model.phi == f.other.phi,
        r"Only \$x_t": lambda f: f.model.p and not f.other.p,
        r"Only \$v_t": lambda f: f.other.p and not f.model.p,
        "Neither has|There is no AR part": lambda f: not f.model.p and not f.other.p,
        "[Aa]pply|keeps the AR part|two sides share": lambda f: f.model.p or f.other.p,
        r"shocks\*\* of \$x_t": lambda f: cleared_orders(f)[0] > f.model.q,
        r"\$v_t\$, which raises": lambda f: cleared_orders(f)[1] > f.other.q,
        r"\$x_t\$ (into|is) white noise": lambda f: cleared_orders(f)[0] == 0,
        r"\$v_t\$ (into|is) white noise": lambda f: cleared_orders(f)[1] == 0,
        "Two moving averages": lambda f: is_sum(f) and all(cleared_orders(f)),
    },
    "causal": {
        "complex|modulus": has_pair,
        "lies on the unit circle|On the circle": lambda f: np.isclose(
            abs(np.concatenate(inverse_roots(f.model))), 1
        ).any(),
        "Beyond order 1|Both lie|One lies|one of the two": lambda f: 2 in (f.model.p, f.model.q),
    },
    "cancel": {
        "Both sides are quadratics": lambda f: f.model.p == f.model.q == 2,
        r"θ\(z\)\$ has only one": lambda f: f.model.q == 1,
        r"φ\(z\)\$ has only one": lambda f: f.model.p == 1,
    },
    "forecast": {
        "future value|tends to the mean|Add the mean|comes in through": lambda f: f.model.p,
        "[Kk]nown shock|sign of θ": lambda f: f.model.q,
        "An MA forecast": lambda f: not f.model.p,
        "swapped": lambda f: 2 in (f.model.p, f.model.q),
    },
    "mean": {
        "Replace each term": lambda f: f.variant == "mean",
        "brackets": lambda f: f.variant == "intercept",
        "MA part": lambda f: f.model.q,
        r"every\*\* AR|φ_2": lambda f: f.model.p == 2,
    },
    "moments": {
        r"1 [+-] θ\^2\$": lambda f: f.model.q == 1,
        r"two shocks|θ_\{?2": lambda f: f.model.q == 2,
        "is the autocovariance": lambda f: f.model.p < 2,
        "is the autocorrelation": lambda f: not (f.model.p and f.model.q),
        "sign of θ": lambda f: f.model.q,
        "Leaving out the variance of the shock": lambda f: f.model.sigma2 != 1,
    },
    "psi": {"MA part|sign of θ|No .θ": lambda f: f.model.q, "φ_2": lambda f: f.model.p == 2},
    "twin": {
        r"Factorise|Beyond order 1|Flip \*\*only": lambda f: f.model.q == 2,
        "just one": lambda f: f.model.q == 1,
    },
    "match": {
        "wave|modulus": has_pair,
        "Only lag 1": lambda f: (f.model.p, f.model.q) == (0, 1),
        "Yule": lambda f: (f.model.p, f.model.q) == (2, 0),
        "root nearer the circle": lambda f: f.model.p == 2 and not has_pair(f),
        "times the one before": lambda f: (f.model.p, f.model.q) == (1, 1),
        "invertible": lambda f: f.model.q,
    },
    "band": {"ρ_2": lambda f: len(f.numbers) == 3},
    "stationary": {
        "[Ww]ander": lambda f: f.variant == "walk",
        "trend": lambda f: f.variant == "trend",
        r"\bsign\b": lambda f: f.variant == "flipped",
    },
    "name": {
        "so the model is mixed": lambda f: f.model.p and f.model.q,
        "swapped|count the spikes": lambda f: not (f.model.p and f.model.q),
    },
}
CLAIMS |= {
    "lag": {"lag 1": lambda f: len(f.numbers) == 5},
    "ma-moments": {r"two shocks|θ_\{?2": lambda f: f.model.q == 2},
    "ar-moments": {"Yule": lambda f: f.model.p == 2},
    "ar-roots": {"complex|modulus": has_pair},
    "estimate": {"AR\\(1\\)": lambda f: abs(f.numbers[2]) < f.numbers[1]},
    "criteria": {"ARMA": lambda f: f.numbers[1] and f.numbers[2]},
    "arima": {"drift": lambda f: f.model.c, "smoothing|share": lambda f: f.model.q},
    "two-tests": {"unit root. Its p-value is below": lambda f: f.numbers[0] < 0.05},
    "seasonal-acf": {"lag 11": lambda f: f.numbers == (12,)},
    "seasonal-forecast": {"random walk": lambda f: not f.model.p},
}


@pytest.fixture(params=NOTATIONS)
def now(request):
    with notation.using(NOTATIONS[request.param]):
        yield request.param


@pytest.mark.parametrize("kind", sets.KINDS)
def test_words_for_one_case_are_said_only_of_that_case(kind, now):
    said = [(facts, all_said(question)) for facts, question in questions(kind, now)]
    for words, holds in CLAIMS.get(kind, {}).items():
        cases = [facts for facts, text in said if re.search(words, text)]
        assert cases, words
        assert [facts for facts in cases if not holds(facts)] == [], words
    assert not [text for _, text in said if re.search(r"(AR|MA)\(0\)|\$\$|\+ -|- -", text)]


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.path)
def test_a_lessons_practice_uses_no_term_from_a_later_lesson(lesson):
    later = {
        term
        for term, owner in glossary.terms().items()
        if owner in LESSONS[LESSONS.index(lesson) + 1 :]
    }
    said = {all_said(q) for kind in lesson.practice for _, q in questions(kind, "hamilton")[:60]}
    assert said
    assert not {term.name for text in said for term, _ in glossary.uses(text) if term in later}


def test_the_hint_for_a_moving_average_plus_noise_names_no_ar_part():
    assert "AR" not in sets.question("sum", 7, 1).hint


@pytest.mark.parametrize(
    "kind",
    [
        "band",
        "forecast",
        "lag",
        "match",
        "mean",
        "moments",
        "psi",
        "twin",
        "estimate",
        "criteria",
        "arima",
        "seasonal-acf",
        "seasonal-forecast",
    ],
)
def test_worked_arithmetic_adds_up_as_printed(kind, now):
    for facts, question in questions(kind, now):
        sums = checked_sums(" ".join(question.solution))
        # φ = ρ₁ takes no arithmetic.
        assert sums or facts.variant == "ar", question.solution


@pytest.mark.parametrize("kind", sets.KINDS)
def test_the_answer_in_the_key_is_accepted(kind, now):
    for _, question in questions(kind, now):
        keys = [marking.right_answer(part).split("**")[1] for part in question.parts]
        replies = [question.parts[0].answer] if kind == "match" else keys
        assert all(mark.right for mark in marking.mark(question, replies))


@pytest.mark.parametrize("kind", ["cancel", "causal", "match", "twin"])
def test_printed_factors_multiply_out_to_the_printed_polynomial(kind, now):
    text = " ".join(line for _, question in questions(kind, now) for line in question.solution)
    products = re.findall(r"\(z\) = ([^$=]+) = ([^$]+)\$", text)
    assert products
    for expanded, factored in products:
        assert evaluate(expanded, Decimal(7)) == evaluate(factored, Decimal(7))


@pytest.mark.parametrize("kind", ["causal", "match", "twin"])
def test_printed_roots_are_those_of_the_printed_polynomial(kind, now):
    lines = [line for _, question in questions(kind, now) for line in question.solution]
    found = re.findall(
        r"\(z\) = ([^$=]+)[^$]*\$ has the (inverse )?roots? (.*?)\.(?!\d)",
        notation.worded(" ".join(lines)),
    )
    assert found
    for polynomial, inverse, places in found:
        up, down = (float(evaluate(polynomial, Decimal(z))) for z in (1, -1))
        roots = np.roots([1, (up - down) / 2, round((up + down) / 2 - 1, 12)])
        roots = roots[roots != 0] ** (1 if inverse else -1)
        shown = re.findall(r"−?[\d.]+", places.replace("± i", "± 1i"))
        pair = [roots[0].real, abs(roots[0].imag), abs(roots[0])]
        values = pair if "±" in places else sorted(roots.real)
        shown = map(read, shown) if "±" in places else sorted(map(read, shown))
        for value, printed in zip(values, shown, strict=True):
            assert rounds_to(Decimal(float(value)), printed), (polynomial, places)
