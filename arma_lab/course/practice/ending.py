"""How a set stands, what is said at its end, and the ways on from there."""

from collections.abc import Mapping
from dataclasses import replace

from arma_lab.course.practice import progress, wording
from arma_lab.course.practice.place import Place
from arma_lab.course.practice.progress import Progress

History = Mapping[int, Progress]
"""By the number of the question."""

_OUTCOMES = (
    "Solved at the first try",
    "Solved at a later try",
    "Not solved, and the solution was shown",
    "Tried, and still open",
    "Not tried",
)


def running_score(place: Place, history: History) -> str:
    """Nothing beside the `last_word`, which has a score of its own."""
    if last_word(place, history):
        return ""
    # A longer run from the same seed shares the history.
    return progress.score((_in_the_set(place, history) if place.is_in_a_set else history).values())


def final_score(place: Place, history: History) -> str:
    solved = [each for each in _in_the_set(place, history).values() if each.solved]
    at_once = f", {sum(not each.misses for each in solved)} at the first try" if solved else ""
    return f"**Your score: {len(solved)} of {place.size} solved**{at_once}."


def last_word(place: Place, history: History) -> str:
    """What follows the solution of a set's last question, and nothing elsewhere."""
    if place.number != place.count or not history.get(place.number, Progress()).shows_solution:
        return ""
    return f"That was the last question of the set. {final_score(place, history)}"


def report(place: Place, history: History) -> str:
    """The score, and what became of each question, as Markdown."""
    numbers: dict[str, list[str]] = {words: [] for words in _OUTCOMES}
    for number, each in _in_the_set(place, history).items():
        numbers[outcome(each)].append(str(number))
    lines = [
        f"- {words}: question{'s' * (len(own) > 1)} {wording.joined(own)}."
        for words, own in numbers.items()
        if own
    ]
    return "\n".join([final_score(place, history), "", *lines])


def ways_on(place: Place, history: History) -> dict[str, Place]:
    """By their labels: back to a question that can still be solved, and on without an end."""
    still_open = [n for n, each in _in_the_set(place, history).items() if not each.shows_solution]
    back = {f"Go back to question {n}": replace(place, number=n) for n in still_open[:1]}
    return back | {"Keep practising": replace(place, number=place.size + 1, count=None)}


def _in_the_set(place: Place, history: History) -> dict[int, Progress]:
    return {number: history.get(number, Progress()) for number in range(1, place.size + 1)}


def outcome(each: Progress) -> str:
    at_once, later, shown, still_open, untried = _OUTCOMES
    if each.solved:
        return later if each.misses else at_once
    return shown if each.revealed else still_open if each.misses else untried
