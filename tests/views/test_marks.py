"""Each answer gets its own mark, and the whole of it one spoken sentence."""

import re

import pytest

from arma_lab.course import check
from arma_lab.course.practice import marking, sets
from arma_lab.course.practice.place import Place
from arma_lab.course.practice.question import typed
from tests.views.test_answers import ask, attempt

# γ₀ = 17.083 and γ₁ = 15.167, where a rounded γ₀ leads to 15.16.
MOMENTS = {"kind": "moments", "seed": "0", "number": "2"}


@pytest.mark.parametrize(
    ("replies", "kinds", "spoken"),
    [
        (["17.083", "15.167"], ["right", "right"], "Right."),
        (["17.08", "15.16"], ["right", "carried"], "Right."),
        (["17.1", "15.167"], ["close", "right"], "Close: keep more digits."),
        (["17.08", "999"], ["right", "wrong"], "Not quite, 1 of 2 right."),
        (["999", "999"], ["wrong", "wrong"], "Not quite."),
    ],
)
def test_each_box_is_marked(replies, kinds, spoken):
    answer = attempt(MOMENTS, "check", *replies)
    assert [(mark["part"], mark["kind"]) for mark in answer["marks"]] == [*enumerate(kinds)]
    assert answer["spoken"] == spoken


def test_a_complaint_stands_at_the_box_that_cannot_be_read():
    (mark,) = attempt(MOMENTS, "check", "17.08", "abc")["marks"]
    assert (mark["part"], mark["kind"]) == (1, "unread")


def test_a_missed_written_question_points_out_the_right_option():
    topic = next(each for each in check.topics().values() if not isinstance(each.sources[0], str))
    (pick,) = topic.question(0).parts
    right = pick.options.index(next(o.text for o in topic.sources[0].options if o.is_right))
    answer = ask("judge", "", {}, topic=topic.key, seed=0, replies=[str(int(not right))])
    miss, key = answer["marks"]
    assert (miss["kind"], key["kind"], key["option"]) == ("wrong", "key", right)
    assert miss["why"] != key["why"] != ""


@pytest.mark.parametrize(
    ("answer", "printed"), [(20 / 41, "0.49"), (91 / 6, "15.17"), (1 / 300, "0.0033")]
)
def test_the_key_has_the_digits_that_were_asked_for(answer, printed):
    assert marking.right_answer(typed("x", answer)) == f"x ≈ **{printed}**"


def test_the_buttons_cover_a_set_or_ten_of_an_endless_run():
    assert Place(7, number=2, count=3).neighbours == range(1, 4)
    assert Place(7, number=20).neighbours == range(11, 21)


def test_every_kind_can_be_chosen_from_the_list():
    listed = ask("page", "practice", MOMENTS)["html"].partition('id="kinds"')[2]
    assert sorted(re.findall(r"kind=([\w-]+)", listed)) == sorted(sets.TITLES)
