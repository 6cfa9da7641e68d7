"""Which questions a link stands for."""

import hashlib
from dataclasses import astuple

import pytest

from arma_lab.practice import sets
from arma_lab.practice.draws import Draws
from arma_lab.practice.place import MAX_NUMBER, Place
from arma_lab.scenes.catalogue import LESSONS

# A record of released sets, and no oracle. If one changes, links already handed out change too.
RELEASED = {
    "name": "d87f6c4528e5",
    "causal": "7e8486c786ab",
    "match": "fd805d50fd76",
    "mean": "85fa0aad898c",
    "moments": "0f52b320efa6",
    "psi": "4aa9900fd8e8",
    "twin": "9bba3bcd8479",
    "cancel": "8cf3bf596e35",
    "sum": "5d123052a96b",
    "forecast": "254524fad1d2",
    "stationary": "abbd6814d69a",
    "band": "c079ec279311",
    "mixed": "356761e96b81",
}


def fingerprint(kind):
    drawn = [astuple(sets.drawn(kind, seed, n)[1]) for seed in (0, 2026) for n in range(1, 37)]
    return hashlib.sha256(repr(drawn).encode()).hexdigest()[:12]


@pytest.mark.parametrize("kind", sets.TITLES)
def test_a_link_keeps_its_questions(kind):
    assert fingerprint(kind) == RELEASED[kind]


def test_a_draw_is_the_start_of_a_sha256():
    # printf 'name/7/0/0/1' | sha256sum
    assert Draws("name/7", 0).pick(range(2**32)) == 0x460DBBC08907CA64 % 2**32


@pytest.mark.parametrize("kind", sets.TITLES)
def test_a_sheet_repeats_no_question_and_the_run_goes_on(kind):
    sheet = [sets.drawn(kind, 2026, n)[1] for n in range(1, sets.MAX_COUNT + 1)]
    assert len(set(sheet)) == len(sheet)
    assert sets.question(kind, 2026, MAX_NUMBER).parts


def test_a_mixed_set_goes_through_every_kind():
    assert {sets.drawn("mixed", 3, n)[0].key for n in range(1, 13)} == set(sets.KINDS)


def test_every_lesson_has_practice_and_every_kind_a_lesson():
    assert all(lesson.practice for lesson in LESSONS)
    assert {kind for lesson in LESSONS for kind in lesson.practice} == set(sets.KINDS)


def test_a_bad_key_is_named_and_the_others_still_apply():
    place, problems = Place.read({"kind": "twin", "seed": "x", "count": "31", "number": "4"}, 9)
    assert place == Place(9, "twin", 4)
    assert [problem.split()[0] for problem in problems] == ["seed", "count"]
    assert Place.read(place.link(), 0) == (place, [])
    assert place.for_class() == {"kind": "twin", "seed": "9", "count": "10"}
