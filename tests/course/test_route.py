"""The core route is short, and needs no word from outside itself."""

from itertools import accumulate

import pytest

from arma_lab.course import LESSONS, check, glossary
from arma_lab.course import document as doc
from arma_lab.course.markdown import load
from arma_lab.course.practice import sets
from arma_lab.formulas import notation
from tests.course.practice.cases import all_said
from tests.course.test_teaching import reading

ROUTE = [lesson for lesson in LESSONS if lesson.is_core]
every_step = pytest.mark.parametrize("lesson", ROUTE, ids=lambda lesson: lesson.path)


def known_after(lesson):
    """The terms of the route as far as this lesson's check, or of all that comes before."""
    behind = LESSONS[: LESSONS.index(lesson) + 1]
    texts = [each.text.core if lesson.is_core else each.text for each in behind]
    return {term for text in texts for part in text.find(doc.Terms) for term in part.terms}


def strangers(texts, lesson):
    known = known_after(lesson)
    found = ((term, text) for text in texts for term, _ in glossary.uses(notation.worded(text)))
    return {term.name: text[:70] for term, text in found if term not in known}


def test_it_takes_five_hours_at_most_and_forecasts_real_data_within_two():
    elapsed = dict(zip(ROUTE, accumulate(each.goals.minutes for each in ROUTE), strict=True))
    assert list(LESSONS[: len(ROUTE)]) == ROUTE
    assert elapsed[ROUTE[-1]] <= 300
    assert next(time for each, time in elapsed.items() if each.path == "first-forecast") <= 120


@every_step
def test_its_time_allows_for_its_words_its_scenes_and_its_check(lesson):
    """At 150 words a minute, with a minute and a half for a scene and a minute for a question."""
    core = lesson.text.core
    read = (part for part in core.parts if not isinstance(part, doc.Terms))
    words = sum(len(notation.worded(text).split()) for p in read for text in doc.texts_of(p))
    needed = words / 150 + 1.5 * len(core.find(doc.SceneSlot)) + len(check.topics_of(lesson))
    assert needed <= lesson.goals.minutes


@every_step
def test_a_lesson_uses_only_the_routes_own_words(lesson):
    texts = [lesson.goals.text, *(text for text, _ in reading(lesson.text.core))]
    texts += [heading.text for heading in lesson.text.core.find(doc.Heading)]
    assert not strangers(texts, lesson)


@every_step
def test_it_uses_no_symbol_that_only_a_deeper_part_brings_in(lesson):
    assert not [text[:70] for text, _ in reading(lesson.text.core) if "ψ" in text]


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.path)
def test_its_check_and_its_practice_use_only_words_that_it_has_reached(lesson):
    questions = [topic.question(seed) for topic in check.topics_of(lesson) for seed in range(40)]
    kinds = (kind for kind in lesson.practice if kind != sets.MIXED)
    questions += [sets.question(kind, seed, 1, 2) for kind in kinds for seed in range(40)]
    assert not strangers(map(all_said, questions), lesson)


def test_the_steps_of_a_fit_use_only_the_routes_own_words():
    assert not strangers(load("fit/steps.md").texts(), ROUTE[-1])
