"""Every lesson's check can be passed by knowing, hardly by guessing, and explains its misses."""

import itertools
import math
import re

import pytest

from arma_lab.course import LESSONS, check
from arma_lab.course import document as doc
from arma_lab.course.practice import marking, sets
from arma_lab.course.practice.question import Drag, Pick
from arma_lab.formulas import notation
from arma_lab.views import answers, pages
from arma_lab.views.host import Host
from tests.course.practice.cases import slips_of

every_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.path)
SEEDS = range(24)


def right_replies(question):
    return [
        str(part.options.index(part.answer)) if isinstance(part, Pick) else repr(part.answer)
        for part in question.parts
    ]


def wrong_replies(question):
    first, *rest = question.parts
    if isinstance(first, Pick):
        wrong = str(first.options.index(next(iter(first.slips))))
    else:
        wrong = str(round(first.answer) + 7)
    return [wrong, *right_replies(question)[1:]] if rest else [wrong]


def judged(topic, seed, replies, query):
    message = {"topic": topic.key, "seed": seed, "replies": replies}
    return answers.answer("judge", topic.lesson.path, query, message, Host())


def luck(question):
    picks = [part for part in question.parts if isinstance(part, Pick)]
    if len(picks) < len(question.parts):
        return 0.02
    return math.prod((1 + len(part.also_fair)) / len(part.options) for part in picks)


@every_lesson
def test_it_has_three_to_five_questions_each_on_a_section_above_it(lesson):
    topics = check.topics_of(lesson)
    headings = {each.text for each in lesson.text.core.find(doc.Heading)} - {"What to remember"}
    assert 3 <= len(topics) <= 5
    assert {topic.section for topic in topics} <= headings


@every_lesson
def test_each_question_is_drawn_afresh(lesson):
    for topic in check.topics_of(lesson):
        drawn = [topic.question(seed) for seed in SEEDS]
        assert len({repr((each.prompt, each.solution)) for each in drawn}) >= 3, topic.key
        if len(topic.sources) > 1:
            assert all(a.solution != b.solution for a, b in itertools.pairwise(drawn)), topic.key
        assert not any(isinstance(part, Drag) for each in drawn for part in each.parts)


@every_lesson
def test_guessing_passes_one_time_in_twenty_at_most(lesson):
    topics = check.topics_of(lesson)
    chances = [sum(luck(t.question(seed)) for seed in SEEDS) / len(SEEDS) for t in topics]
    passing = sum(
        math.prod(p if hit else 1 - p for p, hit in zip(chances, hits, strict=True))
        for hits in itertools.product((True, False), repeat=len(topics))
        if sum(hits) >= check.needed(len(topics))
    )
    assert passing <= 0.05


@every_lesson
def test_the_longest_option_is_not_usually_the_right_one(lesson):
    asks = [s for t in check.topics_of(lesson) for s in t.sources if isinstance(s, doc.Ask)]
    longest = [max(ask.options, key=lambda option: len(option.text)).is_right for ask in asks]
    assert sum(longest) <= (len(asks) + 1) // 2


@every_lesson
@pytest.mark.parametrize("query", [{}, {"notation": "box-jenkins"}], ids=["usual", "box-jenkins"])
def test_the_key_is_right_and_a_miss_leads_to_its_section(lesson, query):
    page = pages.whole(lesson.path, query, Host())["html"]
    for topic, seed in itertools.product(check.topics_of(lesson), range(8)):
        with notation.using(notation.PRESETS[query.get("notation", "hamilton")][1]):
            question = topic.question(seed)
        posed = answers.answer("pose", "", query, {"topics": [topic.key], "seed": seed}, Host())
        right = judged(topic, seed, right_replies(question), query)
        wrong = judged(topic, seed, wrong_replies(question), query)
        assert (right["outcome"], wrong["outcome"]) == ("right", "wrong")
        (section,) = re.findall(r'Read again: <a href="[^"#]*#([^"]+)"', wrong["html"])
        assert f'id="{section}"' in page
        (shown,) = posed["questions"]
        said = shown["prompt"] + shown["fields"] + right["html"] + wrong["html"]
        said += "".join(mark["why"] for mark in right["marks"] + wrong["marks"])
        assert not re.search(r"\$|\*\*|[⟦⊕Ⓛ]", re.sub(r"<[^>]*>", "", said))


@pytest.mark.parametrize("kind", sets.KINDS)
def test_every_typical_mistake_of_a_kind_has_a_short_name(kind):
    for seed in SEEDS:
        question = sets.question(kind, seed, 1, 2)
        routes = (why for part in question.parts for _, why in getattr(part, "wrong_routes", ()))
        for why in (*slips_of(question), *routes):
            assert 2 <= len(marking.name_in(why).split()) <= 12, why


def test_every_kind_is_linked_from_a_lesson_and_listed_in_the_order_of_the_course():
    assert list(sets.TAUGHT_IN) == list(sets.KINDS)
    places = [LESSONS.index(lesson) for lesson in sets.TAUGHT_IN.values()]
    assert places == sorted(places)
