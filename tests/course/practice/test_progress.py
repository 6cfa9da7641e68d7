"""What the browser keeps of a set, and what comes back from it."""

import json

import pytest

from arma_lab.course.practice.progress import Progress, restored, saved, score

SOUND = {"misses": 0, "solved": True, "revealed": False}


def test_what_was_tried_comes_back_with_the_same_score():
    history = {
        1: Progress(solved=True),
        2: Progress(2, hinted=True),
        3: Progress(),
        9: Progress(revealed=True),
    }
    back = restored(json.loads(json.dumps(saved(history))))
    assert back == {number: history[number] for number in (1, 2, 9)}
    assert score(back.values()) == "Solved 1 of 3, 1 at the first try."


@pytest.mark.parametrize(
    "attempts",
    [
        None,
        [],
        "x",
        {"x": SOUND},
        {"9" * 5000: SOUND},
        {"1": 3},
        {"1": SOUND | {"misses": -1}},
        {"1": {"misses": 1}},
    ],
)
def test_anything_else_is_passed_over(attempts):
    assert restored(attempts) == {}
