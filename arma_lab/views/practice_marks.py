"""Marks, hints, solutions and scores. The browser keeps the attempts, and sends them along."""

from collections.abc import Sequence

from arma_lab.course.practice import ending, marking, progress, sets
from arma_lab.course.practice.matching import MATCH
from arma_lab.course.practice.place import Place
from arma_lab.course.practice.question import Drag, Question
from arma_lab.scenes import links
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link
from arma_lab.views import answer_boxes
from arma_lab.views.host import Host
from arma_lab.views.messages import Attempt, Marked, Noted, ShownMark
from arma_lab.views.practice import drag_start
from arma_lab.views.practice_parts import Moves
from arma_lab.views.practice_steps import steps
from arma_lab.views.prose import html_of


def answer(_path: str, query: Link, message: Attempt, host: Host) -> Marked:
    """With no action, it brings back what was saved."""
    place = Place.read(query, 0)[0]
    history = progress.restored(message.get("attempts"))
    own, action = history.setdefault(place.number, progress.Progress()), message["action"]
    marks: list[ShownMark] = []
    moves, spoken, noted = Moves(host, query), "", None
    if place.is_over:
        helping = _end(place, history, moves)
    else:
        question = sets.question(place.kind, place.seed, place.number, place.version)
        own.hinted |= message["isHinted"] or action == "hint"
        own.revealed |= action == "solution"
        if action == "check" or message["isRepeat"]:
            try:
                given = _marks(question, query, message)
                if not message["isRepeat"]:
                    noted = _noted(place, given, own)
                    own.record(given)
                marks, spoken = answer_boxes.shown(given), marking.spoken(given)
            except InputError as error:
                marks = answer_boxes.refused(error, "This does not count as a try.")
        helping = _help(question, own) + html_of(ending.last_word(place, history))
    return {
        "marks": marks,
        "help": helping,
        "spoken": spoken,
        "steps": steps(place, history, moves),
        "isDone": own.shows_solution,
        "isMarked": bool(spoken),
        "isHinted": own.hinted,
        "attempts": progress.saved(history),
        "noted": noted,
    }


def _marks(question: Question, query: Link, message: Attempt) -> list[marking.Mark]:
    if isinstance(drag := question.parts[0], Drag):
        dragged = links.read_settings(MATCH, drag_start(drag, query) | query).value.model
        return marking.mark(question, [dragged])
    return marking.mark(question, answer_boxes.replies(question.parts, message["replies"]))


def _noted(place: Place, marks: Sequence[marking.Mark], own: progress.Progress) -> Noted | None:
    """A question that took several tries stays one to review."""
    if own.shows_solution:
        return None
    return {
        "topic": sets.kind_at(place.kind, place.seed, place.number)[0],
        "isRight": not own.misses and all(mark.right for mark in marks),
        "mistakes": marking.mistakes(marks),
    }


def _help(question: Question, own: progress.Progress) -> str:
    words = html_of(f"**Hint.** {question.hint}")
    hint = f'<div class="callout" data-help="hint" tabindex="-1">{words}</div>' * own.hinted
    if not own.shows_solution:
        return hint
    return (
        f'{hint}<div class="worked" data-clicker="worked" data-help="solution" tabindex="-1">'
        f"<h3>Worked solution</h3>{answer_boxes.solution(question)}</div>"
    )


def _end(place: Place, history: ending.History, moves: Moves) -> str:
    ways = ending.ways_on(place, history)
    buttons = [moves.button("Previous", place.previous)] + [
        moves.button(label, target, is_primary=not index)
        for index, (label, target) in enumerate(ways.items())
    ]
    report = html_of(ending.report(place, history))
    return f'<div class="card report">{report}</div><p class="onward">{"".join(buttons)}</p>'
