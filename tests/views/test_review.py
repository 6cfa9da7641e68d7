"""The review page says where a student stands, whatever their browser hands it."""

import re

import pytest

from arma_lab.course import LESSONS, check
from arma_lab.course.practice import sets
from arma_lab.views import answers
from arma_lab.views.host import Host

PASSED = {"passed": True, "right": 3, "of": 4, "tries": 2}
FAILED = {"passed": False, "right": 1, "of": 4, "tries": 1}
MISSED = {"1": {"misses": 2, "solved": False, "revealed": False}}


def review(seed=0, **progress):
    return answers.answer("review", "review", {}, {"progress": progress, "seed": seed}, Host())


def words(markup):
    return re.sub(r"<[^>]*>", " ", markup)


def row_of(answer, path):
    return words(re.search(rf'<tr><td><a href="{path}/">.*?</tr>', answer["record"])[0])


def test_a_newcomer_is_sent_to_the_first_lesson_and_has_nothing_to_review():
    answer = review()
    assert 'Begin with <a href="first-look/">' in answer["advice"]
    assert answer["topics"] == []


def test_reading_is_told_from_passing_and_from_failing():
    checks = {"first-look": PASSED, "moving-average": FAILED}
    answer = review(lessons={"first-look": True, "white-noise": True}, checks=checks)
    assert "Passed , 3 of 4 questions right at best, in 2 tries" in row_of(answer, "first-look")
    assert "Read, not checked" in row_of(answer, "white-noise")
    assert "Not yet: 1 of 4" in row_of(answer, "moving-average")
    assert "Not taken" in row_of(answer, "wold")
    assert 'href="white-noise/#check"' in answer["advice"]


def test_the_end_of_the_route_leads_to_a_series_of_ones_own_and_then_deeper():
    advice = review(checks={each.path: PASSED for each in LESSONS if each.is_core})["advice"]
    assert advice.index('href="fit/"') < advice.index('href="impulse-response/"')


@pytest.mark.parametrize("seed", range(10))
def test_a_set_has_what_was_missed_and_older_topics_but_nothing_unseen(seed):
    missed = {"moving-average/1": True, "moving-average/2": False, "mean": True}
    checks = {"first-look": PASSED, "white-noise": PASSED}
    topics = review(seed, checks=checks, missed=missed)["topics"]
    others = set(topics) - {"moving-average/1", "mean"}
    assert (len(topics), len(others)) == (5, 3)
    assert {key.partition("/")[0] for key in others} <= checks.keys()


def test_practice_missed_under_version_1_is_offered_until_it_is_answered_right():
    practice = {"psi/7/2": MISSED, "mixed/3/1": MISSED, "match/1/1": MISSED}
    in_the_mix = sets.drawn("mixed", 3, 1)[0].key
    assert set(review(practice=practice)["topics"]) == {"psi", in_the_mix} - {"match"}
    assert review(practice={"psi/7/2": MISSED}, missed={"psi": False})["topics"] == []


def test_mistakes_are_listed_by_name_as_text_with_the_commonest_first():
    mistakes = {
        "<img src=x> $x$": {"count": 1, "topic": "gone/9"},
        "Getting the sign of θ wrong": {"count": 3, "topic": "moving-average/1"},
    }
    record = review(mistakes=mistakes)["record"]
    assert record.index("sign of θ") < record.index("&lt;img src=x&gt; $x$")
    assert 'href="moving-average/#' in record


@pytest.mark.parametrize("junk", [None, 3, [], {"roots": []}, {"mixed/x/9": MISSED}, {"": {"": 1}}])
def test_anything_else_in_a_record_is_passed_over(junk):
    fields = dict.fromkeys(("lessons", "checks", "practice", "missed", "mistakes"), junk)
    assert review(**fields) == review()


def test_a_reply_that_cannot_be_read_or_lacks_a_digit_is_not_the_answer():
    seed, part = next(
        (seed, part)
        for seed in range(99)
        if abs((part := check.topics()["lag"].question(seed).parts[0]).answer) > 0.1
        and abs(round(part.answer, 1) - part.answer) > 0.02
    )
    for reply in ("", "abc", f"{part.answer:.1f}"):
        message = {"topic": "lag", "seed": seed, "replies": [reply]}
        assert answers.answer("judge", "", {}, message, Host())["outcome"] == "open"


@pytest.mark.parametrize("fault", [{"topic": "roots/99"}, {"seed": -1}, {"seed": "1"}])
def test_a_question_that_is_not_of_this_course_is_refused(fault):
    message = {"topic": "lag", "seed": 1, "replies": ["0"]} | fault
    assert "Reload" in answers.answer("judge", "", {}, message, Host())["problem"]
