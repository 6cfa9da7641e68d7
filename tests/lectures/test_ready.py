"""Each lesson's lecture teaches, in every notation."""

import re

import pytest

from arma_lab.course import LESSONS, glossary
from arma_lab.course.document import Prediction
from arma_lab.formulas import notation
from arma_lab.lectures import lecture, ready, source, words
from arma_lab.lectures.steps import PHASES

each_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.path)


def slides_of(lesson):
    return lecture.read(source.parsed(ready.lecture_of(lesson))).strictly()


def questions_of(lesson):
    return [slide for slide in slides_of(lesson) if slide.steps[-1].phase]


@each_lesson
@pytest.mark.parametrize("preset", notation.PRESETS)
def test_its_file_reads_with_no_remark_and_as_its_saved_copy_does(lesson, preset):
    with notation.using(notation.PRESETS[preset][1]):
        copied = lecture.read(source.parsed(lesson.lecture))
        saved = lecture.read(source.parsed(source.parsed(ready.lecture_of(lesson)).written()))
    assert copied.problems == copied.remarks == []
    assert [(s.title, s.parts, s.notes, s.steps) for s in copied.slides] == [
        (s.title, s.parts, s.notes, s.steps) for s in saved.slides
    ]
    shown = "".join(part for slide in copied.slides for part in (*slide.parts, slide.notes))
    assert not set(shown) & (set(notation.RESERVED) - {"ε"})


@each_lesson
def test_it_has_aims_a_worked_example_a_summary_and_short_notes(lesson):
    slides = slides_of(lesson)
    titles = [words.plain(slide.title) for slide in slides]
    assert slides[0].is_title
    assert slides[0].parts[0].count("<li>") >= 2
    assert any(title.startswith("Worked example") for title in titles)
    assert "What to remember" in titles
    for title, slide in zip(titles, slides, strict=True):
        assert 5 <= len(words.plain(slide.notes).split()) <= 90, title


@each_lesson
def test_a_question_goes_through_its_phases_and_keeps_its_answer(lesson):
    questions = questions_of(lesson)
    assert len(questions) >= min(2, len(lesson.text.find(Prediction)))
    for slide in questions:
        assert [*dict.fromkeys(s.phase for s in slide.steps if s.phase)] == [*PHASES]
        assert "".join(slide.parts).count('class="right"') == 1
        voting = [step for step in slide.steps if step.phase in PHASES[:-1]]
        assert len({(step.covered, step.parts, step.view) for step in voting}) == 1
        answer = next(step for step in slide.steps if step.phase == PHASES[-1])
        assert not answer.covered
        assert words.plain(slide.parts[answer.parts - 1])


def test_the_right_option_is_not_always_in_one_place():
    places = [
        [item.get("class") for item in options].index("right")
        for lesson in LESSONS
        for slide in questions_of(lesson)
        for options in words.tree_of("".join(slide.parts)).iterfind("ol[@class='options']")
    ]
    assert max(map(places.count, places)) < len(places) / 2


@each_lesson
def test_a_lessons_new_word_is_explained_before_a_question_uses_it(lesson):
    own, explained = {term.name for term, home in glossary.terms().items() if home == lesson}, set()
    for slide in slides_of(lesson)[1:]:
        if slide.steps[-1].phase:
            asked = words.plain(f"{slide.title} {slide.parts[0]}")
            assert {term.name for term, _ in glossary.uses(asked)} & own <= explained, asked
        for bold in re.findall("<strong>(.*?)</strong>", "".join(slide.parts)):
            explained |= {term.name for term, _ in glossary.uses(words.plain(bold))}
