"""What is accepted, and which mistakes are recognised."""

import re
import statistics
import unicodedata
from itertools import pairwise

import pytest

from arma_core import ARMA
from arma_lab.course.practice import marking, sets, wording
from arma_lab.course.practice.marking import Mark
from arma_lab.course.practice.progress import Progress, score
from arma_lab.course.practice.question import Drag, Facts, Pick, Question, Typed, typed
from arma_lab.formulas import notation, typeset
from arma_lab.scenes.parsing import InputError
from tests.course.practice.cases import NOTATIONS, questions


def mark_one(part, reply):
    return marking.mark(Question([], [part], "", []), [reply])[0]


@pytest.mark.parametrize(
    ("answer", "reply", "outcome"),
    [
        *((0.4, reply, "right") for reply in ("0.4", "0,4", "2/5", " .40 ", "4e-1")),
        *((1 / 3, reply, "right") for reply in ("0.33", "0.333", "1/3")),
        *((-0.125, reply, "right") for reply in ("−0.12", "-0,13", "-1/8")),
        (1 / 3, "0.3", "close"),
        (0.4, "0.41", "close"),
        (0.4, "-0.4", "wrong"),
        (0.4, "0.5", "wrong"),
    ],
)
def test_spellings_and_rounding(answer, reply, outcome):
    assert mark_one(typed("x", answer), reply).outcome == outcome


@pytest.mark.parametrize("reply", ["", " ", None, "abc", "1/0", "nan", "1e999", "$x$", "0.4.1"])
def test_an_unreadable_answer_is_refused_and_not_marked(reply):
    with pytest.raises(InputError, match="Your answer"):
        mark_one(typed("x", 0.4), reply)


def test_an_order_is_whole_and_a_choice_must_be_made():
    with pytest.raises(InputError, match="whole number"):
        mark_one(typed("p", 2, decimals=0), "2.001")
    with pytest.raises(InputError, match="Choose"):
        mark_one(Pick("", ["a", "b"], "a", {"b": "no"}), None)


MA1 = Facts("MA(1)", ARMA(theta=[0.5], sigma2=2), numbers=(1,))
MA2 = Facts("MA(2)", ARMA(theta=[0.8, 0.5]), numbers=(2,))
AR1 = Facts("AR(1)", ARMA([0.5], sigma2=3, c=6), numbers=(2,))
TWIN = Facts("flip", ARMA(theta=[2]), numbers=(-2,))
SHARED = Facts("shared", ARMA([1.1, -0.24], [-0.8]))
MA_LEFT = Facts("shared", ARMA([0.5], [-0.1, -0.2]))  # leaves 1 + 0.4z
AHEAD = Facts("ahead", ARMA(theta=[0.5], c=10), numbers=(0, 2))


@pytest.mark.parametrize(
    ("kind", "facts", "now", "part", "reply", "words"),
    [
        ("moments", MA1, "hamilton", 0, "1.5", "Variances add"),
        ("moments", MA1, "hamilton", 1, "0.5", "A weight is not a correlation"),
        ("moments", MA1, "box-jenkins", 1, "-2/5", "the sign of θ"),
        ("moments", MA2, "hamilton", 1, "0.5/0.89", "1 plus"),
        ("moments", AR1, "hamilton", 0, "12", "no part of the variance"),
        ("mean", Facts("mean", ARMA([0.8], c=2)), "hamilton", 0, "2", "intercept for the mean"),
        ("psi", Facts("", ARMA([0.5], [0.3])), "hamilton", 0, "0.2", "the sign of θ"),
        ("twin", TWIN, "hamilton", 0, "-0.5", "the sign of θ"),
        ("twin", TWIN, "box-jenkins", 0, "0.5", "the sign of θ"),
        ("twin", TWIN, "hamilton", 1, "1", "variance must change"),
        ("cancel", SHARED, "hamilton", 0, "0.8", "That is the inverse root, not"),
        ("cancel", SHARED, "inverse", 0, "1.25", "That is the root, not"),
        ("cancel", MA_LEFT, "hamilton", 1, "-2.5", "the root of the factor"),
        ("cancel", MA_LEFT, "box-jenkins", 1, "-2.5", "the root of the factor"),
        ("forecast", AHEAD, "hamilton", 0, "10", "the mean only after"),
        ("forecast", AHEAD, "hamilton", 1, "11", "while $h ≤ q$"),
        ("forecast", Facts("", ARMA([0.5], c=5), numbers=(0, 4)), "hamilton", 0, "17", "mixes up"),
        ("sum", Facts("average", numbers=(4,)), "hamilton", 1, "4", "$k - 1$ lags"),
        ("sum", Facts("shared", ARMA([0.8]), ARMA([0.8])), "hamilton", 0, "2", "share a factor"),
        ("band", Facts("", numbers=(100, 0.4)), "hamilton", 0, "0.108", "the 2"),
        ("causal", Facts("", ARMA([0.8, 0.6], [0.5])), "hamilton", 0, "Causal", "size of each"),
        ("causal", Facts("", ARMA([1.4, -1.2], [0.5])), "hamilton", 0, "Causal", "The sum"),
        ("causal", Facts("", ARMA([0.5], [2])), "hamilton", 1, "Invertible", "inverse roots"),
        ("name", Facts("AR(1)", ARMA([0.8])), "hamilton", 0, "MA(1)", "swapped"),
        ("match", Facts("ma", MA1.model), "hamilton", 0, ARMA(theta=[2]), "an inverse root where"),
        ("match", Facts("ar", ARMA([0.5])), "inverse", 0, ARMA([2]), "a root where"),
        ("match", Facts("ar", ARMA([0.5])), "hamilton", 0, ARMA([-0.5]), "wrong sign"),
    ],
)
def test_a_typical_mistake_is_explained(kind, facts, now, part, reply, words):
    with notation.using(NOTATIONS[now]):
        mark = mark_one(sets.KINDS[kind].pose(facts).parts[part], reply)
        assert mark.outcome == "slip"
        assert words in notation.worded(mark.comment)


def test_a_drag_is_right_only_near_the_target():
    drag = Drag(ARMA([0.5]), ARMA([-0.5]))
    outcomes = [mark_one(drag, ARMA([phi])).outcome for phi in (0.5, 0.53, 0.6, 1, 5)]
    assert outcomes == ["right", "right", "wrong", "wrong", "wrong"]


def test_a_gap_at_the_limit_passes_and_one_just_over_it_is_shown_to_be_over():
    drag = Drag(ARMA([0.4]), ARMA([-0.5]))
    assert mark_one(drag, ARMA([0.35])).right
    assert "**0.0502**" in mark_one(drag, ARMA([0.3498])).comment


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (ARMA([2], [0.5]), "is not causal."),
        (ARMA([0.5], [-3]), "is not invertible."),
        (ARMA([2], [-3]), "is not causal or invertible."),
        (ARMA([1], [-1]), "on the circle makes the model not causal."),
    ],
)
def test_a_drag_is_told_which_side_fails(model, words):
    assert words in mark_one(Drag(ARMA([-0.5], [-0.5]), ARMA()), model).comment


@pytest.mark.parametrize("now", NOTATIONS)
@pytest.mark.parametrize("kind", sets.KINDS)
def test_rounded_answers_pass_and_rounded_slips_never_do(kind, now):
    for _, question in questions(kind, now):
        for part in question.parts:
            if isinstance(part, Typed):
                assert mark_one(part, f"{part.answer:.{part.decimals}f}").right
                for value, why in part.slips:
                    assert mark_one(part, f"{value:.{part.decimals}f}") == Mark("slip", why)
            else:
                assert mark_one(part, part.answer).right
            if isinstance(part, Pick):
                assert set(part.slips) == set(part.options) - {part.answer, *part.also_fair}


@pytest.mark.parametrize("kind", sets.KINDS)
def test_every_word_follows_the_notation(kind):
    with notation.using(NOTATIONS["box-jenkins"]):
        for _, question in questions(kind, "box-jenkins")[:40]:
            texts = [*question.prompt, *question.on_paper, question.hint, *question.solution]
            for part in question.parts:
                slips = getattr(part, "slips", [])
                texts += [marking.right_answer(part), *dict(slips).values()]
            for text in map(typeset.notated_text, texts):
                assert not re.search(r"[ε⊕⊖⟦¦]|varepsilon|\bL\b|\bnan\b", text), text
                assert text.count("$") % 2 == text.count("**") % 2 == 0, text


@pytest.mark.parametrize("now", NOTATIONS)
@pytest.mark.parametrize("kind", sets.KINDS)
def test_every_label_is_plain_words_with_its_whole_subscript(kind, now):
    parts = [part for _, question in questions(kind, now) for part in question.parts]
    with notation.using(NOTATIONS[now]):
        for part in (part for part in parts if not isinstance(part, Drag)):
            label = wording.unicode_label(part.label)
            assert re.fullmatch(r"[A-Za-z ]+|[α-ωa-z][₀-₉]*[*²]?|Forecast for T\+\d", label), label
            digits = re.findall(r"\d", unicodedata.normalize("NFKC", label))
            assert digits == re.findall(r"\d", part.label) or label == "Variance of u"
            assert not re.search(r"[\\$_^{}⟦ε]", " ".join(getattr(part, "options", ())))


def test_the_boxes_of_a_monthly_model_are_labelled_with_their_lags():
    parts = sets.question("seasonal-acf", 877861, 1, 2).parts
    assert [wording.unicode_label(part.label) for part in parts] == ["ρ₁", "ρ₁₂", "ρ₁₁"]


def test_an_autocorrelation_that_averages_its_four_products_is_named():
    for facts, question in questions("lag", "hamilton"):
        y, (part,) = facts.numbers, question.parts
        mean = statistics.mean(y)
        covariance = statistics.mean((a - mean) * (b - mean) for a, b in pairwise(y))
        slip = covariance / statistics.pvariance(y)
        if abs(slip - part.answer) > 0.011:
            assert "divides the products by 4" in mark_one(part, f"{slip:.2f}").comment


def test_so_is_the_usual_correlation_of_the_pairs():
    # The pairs (1, 3), (3, 5), (5, 7) and (7, 9) lie on a line, and r₁ is 16/40.
    (part,) = sets.KINDS["lag"].pose(Facts("series", numbers=(1, 3, 5, 7, 9))).parts
    assert mark_one(part, "0.4").right
    assert "the usual correlation" in mark_one(part, "1").comment


def test_a_miss_brings_the_hint_and_three_bring_the_solution():
    wrong, right = [Mark("right"), Mark("wrong")], [Mark("right")]
    stuck, second, first = Progress(), Progress(), Progress()
    stuck.record(wrong)
    assert (stuck.hinted, stuck.shows_solution) == (True, False)
    for marks in (wrong, wrong, right):
        stuck.record(marks)
    assert (stuck.shows_solution, stuck.solved) == (True, False)
    for progress, marks in ((second, wrong), (second, right), (first, right), (first, wrong)):
        progress.record(marks)
    assert score([stuck, second, first, Progress()]) == "Solved 2 of 3, 1 at the first try."
