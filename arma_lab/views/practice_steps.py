"""A set at a glance: a button for each question, with a sign for what became of it."""

from dataclasses import replace

from arma_lab.course.practice import ending
from arma_lab.course.practice.place import Place
from arma_lab.course.practice.progress import Progress
from arma_lab.views.practice_parts import Moves
from arma_lab.views.signs import sign


def steps(place: Place, history: ending.History, moves: Moves) -> str:
    buttons = "".join(
        _step(place, number, history.get(number, Progress()), moves) for number in place.neighbours
    )
    score = "" if place.is_over else ending.running_score(place, history)
    return (
        f'<div class="steps" role="group" aria-label="The questions of this set">{buttons}</div>'
        f'<p class="goals">{score}</p>'
    )


def _step(place: Place, number: int, own: Progress, moves: Moves) -> str:
    shape = sign("right" if own.solved else "wrong" if own.revealed else "open") * own.is_tried
    current = ' aria-current="step"' * (number == place.number)
    return (
        f'<button type="button" data-goes="{moves.address(replace(place, number=number))}"'
        f' aria-label="Question {number}: {ending.outcome(own).lower()}"{current}>'
        f"{number}{shape}</button>"
    )
