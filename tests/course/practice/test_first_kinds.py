"""The keys of `covariance` and `real-acf`, from what the question shows and nothing else."""

import re

import numpy as np
import pytest
from statsmodels.tsa.stattools import acf

from arma_lab.course.practice import marking, sets
from arma_lab.course.practice.question import Facts
from arma_lab.data import BUNDLED
from tests.calculator import checked_sums
from tests.course.practice.cases import questions

SERIES = [each.load().values for each in BUNDLED.values()]
SHOCKS = ["ε_{t}", "ε_{t-1}", "ε_{t-2}"]


def asked(kind, variant):
    found = [
        question for facts, question in questions(kind, "hamilton") if facts.variant == variant
    ]
    assert len(found) >= 30
    return found


def weights(source, symbols):
    """Of a printed weighted sum, with its constant last."""
    for place, symbol in enumerate(symbols):
        source = source.replace(symbol, f"#{place}")
    found = np.zeros(len(symbols) + 1)
    terms = re.findall(r"([+-]?)(\d*)(?:#(\d))?", source.replace(r"\,", "").replace(" ", ""))
    for sign, size, place in terms[:-1]:
        found[int(place or -1)] = float(f"{sign}{size or 1}")
    return found


def stated(question, *names):
    return [
        float(re.search(re.escape(name) + r" = (-?\d+)", question.prompt[0])[1]) for name in names
    ]


def both_sums(question, symbols):
    sides = question.prompt[1].strip("$").split(r", \qquad")
    return np.array([weights(side.split("=")[1], symbols) for side in sides])


def answers(question):
    return [part.answer for part in question.parts]


def test_a_weight_and_a_constant_against_four_equally_likely_outcomes():
    for question in asked("covariance", "scaled"):
        mean, variance, covariance = stated(question, "E(x)", "{Var}(x)", "{Cov}(x, y)")
        first, second = np.array([[1, 1, -1, -1], [1, -1, 1, -1]])
        x, y = mean + variance**0.5 * first, covariance / variance**0.5 * first + second
        u, v = both_sums(question, "xy") @ [x, y, np.ones(4)]
        assert answers(question) == pytest.approx([u.mean(), u.var(), np.cov(u, v, ddof=0)[0, 1]])


def test_a_sum_against_its_covariance_matrix():
    for question in asked("covariance", "sum"):
        of_x, of_y, covariance = stated(question, "{Var}(x)", "{Var}(y)", "{Cov}(x, y)")
        matrix = np.array([[of_x, covariance], [covariance, of_y]])
        factor = np.linalg.cholesky(matrix)
        cosine = factor[1, 0] / np.linalg.norm(factor[1])
        w = weights(question.prompt[1].split("$")[-2], "xy")[:2]
        assert answers(question) == pytest.approx([cosine, w @ matrix @ w])


def test_sums_of_shocks_against_a_product_of_matrices():
    for question in asked("covariance", "shocks"):
        w, (sigma2,) = both_sums(question, SHOCKS), stated(question, "σ^2")
        assert answers(question) == pytest.approx(sigma2 * (w @ w.T)[0])


def test_the_working_for_covariances_adds_up():
    for _, question in questions("covariance", "hamilton"):
        assert checked_sums(" ".join(question.solution)) == len(question.parts)


@pytest.mark.parametrize(
    ("facts", "replies", "names"),
    [
        (  # u = −2x + 5 and v = 3y, with E(x) = 10, Var(x) = 4 and Cov(x, y) = 2
            Facts("scaled", numbers=(-2, 3, 5, 10, 4, 2)),
            ["-20", "8", "12"],
            ["Dropping the constant", "Forgetting to square a weight", "Dropping the sign"],
        ),
        (  # x − y, with variances 9 and 4 and covariance 3
            Facts("sum", numbers=(1, -1, 9, 4, 3)),
            ["3/36", "13"],
            ["Mixing up variance", "Leaving out the covariance"],
        ),
        (  # x = 3ε_t − 2ε_{t−1} and y = ε_{t−1} + 4ε_{t−2}, with σ² = 2
            Facts("shocks", numbers=(3, -2, 1, 4, 1, 2)),
            ["10", "-10"],
            ["Subtracting a variance", "Pairing shocks from different times"],
        ),
    ],
)
def test_a_mistake_with_covariances_is_named(facts, replies, names):
    marks = marking.mark(sets.KINDS["covariance"].pose(facts), replies)
    for found, name in zip(marking.mistakes(marks), names, strict=True):
        assert found.startswith(name)


def bars(panel):
    """From lag 0."""
    return np.r_[1, panel.figure.marks[0].y]


def test_one_bar_against_statsmodels_on_the_series_that_is_drawn():
    seen = set()
    for question in asked("real-acf", "bar"):
        series, correlations = question.panels
        y, (height, side) = series.figure.marks[0].y, question.parts
        assert any(np.isin(y, values).all() for values in SERIES)
        assert bars(correlations) == pytest.approx(acf(y, nlags=12), abs=1e-4)
        r = acf(y, nlags=12)[int(re.search(r"are (\d+) \w+ apart", question.prompt[0])[1])]
        misses = {
            each: abs(float(each.split()[1].replace("−", "-")) - r) for each in height.options
        }
        assert misses.pop(height.answer) <= 0.05
        assert min(misses.values()) > 0.2
        pull = r if "well above" in question.prompt[1] else -r
        assert side.answer.split()[0] == (
            "On" if abs(r) < 0.1 else "Above" if pull > 0 else "Below"
        )
        seen.add(side.answer)
    assert len(seen) == 3


def test_a_cycle_is_a_year_of_the_sea_or_the_suns_eleven():
    seen = set()
    for question in asked("real-acf", "cycle"):
        (steps,), r, story = answers(question), bars(question.panels[0]), question.solution[-1]
        if "sunspots" in story:
            assert 9 <= steps <= 12
        else:
            assert steps * int(re.search(r"every (\d?)", story)[1] or 1) == 12
        trough = np.flatnonzero(r < 0)[0]
        assert trough + np.argmax(r[trough : int(1.5 * steps)]) == steps
        seen.add(steps)
    assert len(seen) >= 5


def test_a_memory_that_lasts_is_plain_to_see_and_no_title_names_its_series():
    seen = set()
    for question in asked("real-acf", "memory"):
        late = [abs(bars(panel)[5:9]) for panel in question.panels]
        assert all(each.min() > 0.29 or each.max() < 0.13 for each in late)
        lasts = tuple(each.mean() > 0.2 for each in late)
        expected = {(0, 0): "Neither", (1, 0): "Only A", (0, 1): "Only B", (1, 1): "Both"}[lasts]
        assert answers(question) == [expected]
        assert [panel.title for panel in question.panels] == ["ACF of series A", "ACF of series B"]
        seen.add(expected)
    assert len(seen) == 4
