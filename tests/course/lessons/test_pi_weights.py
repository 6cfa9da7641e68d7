"""Box and Jenkins write π(B) = 1 − π₁B − …, so their weights have the other sign."""

import csv
from dataclasses import replace

import numpy as np
import pytest

from arma_lab.course import LESSONS
from arma_lab.course.catalogue import SCENES
from arma_lab.course.practice import marking, sets
from arma_lab.course.reference import REFERENCE
from arma_lab.export import panel_csv
from arma_lab.formulas.notation import PRESETS, using
from arma_lab.formulas.typeset import notated_text
from tests.course.views import blocks_of, settings_of, trace

TEXTS = {lesson.path: lesson.text for lesson in LESSONS} | {"reference": REFERENCE}


@pytest.mark.parametrize("book", PRESETS)
@pytest.mark.parametrize(
    ("scene", "query", "phi", "theta"),
    [
        ("impulse-forms", "phi=0.7&theta=0.5", 0.7, 0.5),
        ("impulse-forms", "phi=0.6", 0.6, 0),
        ("invert-recovering", "theta=-0.8", 0, -0.8),
    ],
)
def test_the_plot_and_its_table_have_the_books_sign(book, scene, query, phi, theta):
    j = np.arange(1, 21)
    if book == "box-jenkins":
        lags, weights = j, (phi - (their_theta := -theta)) * their_theta ** (j - 1.0)
    else:
        lags, weights = [0, *j], [1, *(-(phi + theta) * (-theta) ** (j - 1.0))]
    with using(PRESETS[book][1]):
        panel = blocks_of(scene, query)["pi"]
        table = panel_csv(SCENES[scene], settings_of(scene, query), "pi")
    _, *rows = csv.reader(table.splitlines())
    assert pytest.approx(np.array([lags, weights]), abs=1e-6) == np.array(rows, float).T
    assert list(next(trace(panel, "π"))) == list(lags)
    assert ("1 - π_1 z" in panel.title) == (book == "box-jenkins")


@pytest.mark.parametrize(
    ("page", "usual", "theirs"),
    [
        ("impulse-response", "ε_t = y_t + π_1 y_{t-1} + π_2", "a_t = y_t - π_1 y_{t-1} - π_2"),
        ("impulse-response", "π(z) = 1 + π_1 z + π_2", "π(z) = 1 - π_1 z - π_2"),
        ("impulse-response", "π_j = -(φ + θ)(-θ)^{j-1}", "π_j = (φ - θ)θ^{j-1}"),
        ("impulse-response", "(1 + θz)(1 + π_1 z + π_2", "(1 - θz)(1 - π_1 z - π_2"),
        ("impulse-response", "$π_1 + θ = -φ$, so $π_1 = -(φ + θ)", "$-π_1 - θ = -φ$, so $π_1 = (φ"),
        ("impulse-response", "$π_j + θ π_{j-1} = 0$", "$-π_j + θ π_{j-1} = 0$"),
        ("invertibility", "π_j = (-θ)^j", "π_j = -θ^j"),
        ("reference", "π_j = -(φ + θ)(-θ)^{j-1}", "π_j = (φ - θ)θ^{j-1}"),
        ("reference", r"(y_t - μ) + \sum_{j \ge 1} π_j", r"(y_t - μ) - \sum_{j \ge 1} π_j"),
    ],
)
def test_so_has_every_formula(page, usual, theirs):
    for book, formula in (("hamilton", usual), ("box-jenkins", theirs)):
        with using(PRESETS[book][1]):
            assert formula in notated_text(" ".join(TEXTS[page].texts()))


def test_a_student_who_gives_their_pi_for_psi_is_told_so():
    drawn = (sets.drawn("psi", seed, 1, 2) for seed in range(100))
    kind, facts = next((k, f) for k, f in drawn if (f.model.p, f.model.q) == (1, 1))
    (phi,), their_theta = facts.model.phi, -facts.model.theta[0]
    with using(PRESETS["box-jenkins"][1]):
        question = kind.pose(facts)
    third = replace(question, parts=question.parts[2:])
    (mark,) = marking.mark(third, [f"{(phi - their_theta) * their_theta**2:.4f}"])
    assert "the AR(∞) form" in mark.comment
