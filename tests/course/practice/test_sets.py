"""Which questions a link stands for."""

from itertools import combinations

import pytest
from statsmodels.tsa.arima_process import arma_acf

from arma_lab.course import LESSONS
from arma_lab.course.practice import sets
from arma_lab.course.practice.draws import LATEST_VERSION, Draws
from arma_lab.course.practice.kinds import match_targets
from arma_lab.course.practice.place import MAX_NUMBER, Place
from arma_lab.figures.drawing import drawn


def full_set(kind, seed):
    return [sets.question(kind, seed, n, LATEST_VERSION) for n in range(1, sets.MAX_COUNT + 1)]


def target_acf(model):
    return arma_acf(model.ar_polynomial, model.ma_polynomial, 9)


def test_a_draw_is_the_start_of_a_sha256():
    # printf 'name/7/0/0/1' | sha256sum
    assert Draws("name/7", 0).pick(range(2**32)) == 0x460DBBC08907CA64 % 2**32


@pytest.mark.parametrize("kind", sets.TITLES)
def test_a_set_repeats_no_question_and_the_run_goes_on(kind):
    for seed in range(5):
        on_paper = [
            repr((each.on_paper or each.prompt, [drawn(p.figure)["data"] for p in each.panels]))
            for each in full_set(kind, seed)
        ]
        assert len(set(on_paper)) == sets.MAX_COUNT
    assert sets.question(kind, 2026, MAX_NUMBER, LATEST_VERSION).parts


@pytest.mark.parametrize(
    ("kind", "what_counts"),
    [
        ("band", lambda f: tuple(x**2 for x in f.numbers)),
        ("mean", lambda f: (f.model.phi, f.model.c)),
        ("moments", lambda f: (f.model.phi, f.model.theta, f.model.p == 2 or f.model.sigma2)),
        ("sum", lambda f: (f.model.phi, f.model.theta, f.other.phi, f.other.theta, f.numbers)),
    ],
)
def test_nor_does_it_repeat_one_with_a_change_that_makes_no_difference(kind, what_counts):
    for seed in range(10):
        drawn = [sets.drawn(kind, seed, n, LATEST_VERSION)[1] for n in range(1, sets.MAX_COUNT + 1)]
        assert len(set(map(what_counts, drawn))) == sets.MAX_COUNT


def test_no_drag_answers_two_questions_of_a_set():
    for seed in range(12):
        targets = [each.parts[0].answer for each in full_set("match", seed)]
        acfs = {model: target_acf(model) for model in targets}
        for one, other in combinations(targets, 2):
            if (one.p, one.q) == (other.p, other.q):
                assert max(abs(acfs[one] - acfs[other])) > 0.05


def test_there_are_hundreds_of_targets_and_always_one_left_to_draw():
    targets = {model for models in match_targets.targets().values() for model in models}
    assert len(targets) > 400
    # An earlier question rules out at most one of these, since they are twice its reach apart.
    apart = []
    for acf in map(target_acf, sorted(targets, key=repr)):
        if all(max(abs(acf - other)) > 0.11 for other in apart):
            apart.append(acf)
    assert len(apart) >= sets.MAX_COUNT


def test_a_mixed_set_goes_through_every_kind_that_it_was_released_with():
    released = "name causal match mean moments psi twin cancel sum forecast stationary band"
    assert {sets.drawn("mixed", 3, n)[0].key for n in range(1, 13)} == set(released.split())


def test_every_lesson_has_practice_and_every_kind_a_lesson():
    assert all(lesson.practice for lesson in LESSONS)
    assert {kind for lesson in LESSONS for kind in lesson.practice} == set(sets.TITLES)


def test_a_bad_key_is_named_and_the_others_still_apply():
    place, problems = Place.read({"kind": "twin", "seed": "x", "count": "31", "number": "4"}, 9)
    assert place == Place(9, "twin", 4)
    assert [problem.split()[0] for problem in problems] == ["seed", "count"]
    assert Place.read(place.link(), 0) == (place, [])
    assert place.for_class() == {"kind": "twin", "seed": "9", "count": "10"}
