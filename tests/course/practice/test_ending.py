"""A set with a count ends, with its score."""

import pytest

from arma_lab.course.practice import ending
from arma_lab.course.practice.place import MAX_NUMBER, Place
from arma_lab.course.practice.progress import Progress

SET = {"kind": "mean", "seed": "7", "version": "2", "count": "6"}
HISTORY = {
    1: Progress(solved=True),
    2: Progress(1, solved=True),
    3: Progress(3, revealed=True),
    4: Progress(2, hinted=True),
    7: Progress(solved=True),  # from a longer run with the same seed
}


def place_at(**keys):
    place, problems = Place.read(SET | keys, 0)
    assert not problems
    return place


@pytest.mark.parametrize("count", [1, 10, 30])
def test_next_leads_through_every_question_to_the_end_and_no_further(count):
    place, headings = place_at(count=str(count)), []
    while place:
        headings.append(place.heading)
        last, place = place, place.next and Place.read(place.next.link(), 0)[0]
    questions = [f"Question {number} of {count}" for number in range(1, count + 1)]
    assert headings == [*questions, "The end of the set"]
    assert last.link()["number"] == "end"
    assert last.previous.next_label == "Finish the set"


def test_a_run_without_a_count_has_no_end():
    assert Place(7, number=30).next.heading == "Question 31"
    assert Place(7, number=MAX_NUMBER).next is Place(7).previous is None


def test_a_link_to_a_question_beyond_the_count_still_gives_that_question():
    place = place_at(number="7")
    assert (place.heading, place.next.heading) == ("Question 7", "Question 8")
    assert ending.running_score(place, HISTORY) == "Solved 3 of 5, 2 at the first try."


def test_the_end_leads_back_to_what_is_open_or_on_to_new_questions():
    assert ending.ways_on(place_at(number="end"), HISTORY) == {
        "Go back to question 4": Place(7, "mean", 4, 6, version=2),
        "Keep practising": Place(7, "mean", 7, version=2),
    }


def test_a_set_that_shrinks_stays_on_a_question():
    assert place_at(number="5").resized(3).heading == "Question 3 of 3"


def test_the_score_is_out_of_the_whole_set_and_of_nothing_beyond():
    assert ending.report(place_at(number="end"), HISTORY).splitlines() == [
        "**Your score: 2 of 6 solved**, 1 at the first try.",
        "",
        "- Solved at the first try: question 1.",
        "- Solved at a later try: question 2.",
        "- Not solved, and the solution was shown: question 3.",
        "- Tried, and still open: question 4.",
        "- Not tried: questions 5 and 6.",
    ]
    assert ending.running_score(place_at(), HISTORY) == "Solved 2 of 4, 1 at the first try."
    assert ending.final_score(place_at(), {}) == "**Your score: 0 of 6 solved**."
