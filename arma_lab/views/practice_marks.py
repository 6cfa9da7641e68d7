"""Marks, hints, solutions and scores. The browser keeps the attempts, and sends them along."""

from collections.abc import Sequence

from arma_lab.course.practice import ending, marking, progress, sets
from arma_lab.course.practice.matching import MATCH
from arma_lab.course.practice.place import Place
from arma_lab.course.practice.question import Drag, Question
from arma_lab.scenes import links
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link
from arma_lab.views.host import Host
from arma_lab.views.messages import Attempt, Marked, Noted
from arma_lab.views.page import alert
from arma_lab.views.practice import drag_start
from arma_lab.views.practice_parts import Moves
from arma_lab.views.prose import html_of


def answer(_path: str, query: Link, message: Attempt, host: Host) -> Marked:
    """With no action, it brings back what was saved."""
    place = Place.read(query, 0)[0]
    history = progress.restored(message.get("attempts"))
    own, action = history.setdefault(place.number, progress.Progress()), message["action"]
    marks, is_marked, noted = "", False, None
    if place.is_over:
        helping = _end(place, history, Moves(host, query))
    else:
        question = sets.question(place.kind, place.seed, place.number, place.version)
        own.hinted |= message["isHinted"] or action == "hint"
        own.revealed |= action == "solution"
        if action == "check" or message["isRepeat"]:
            try:
                given, is_marked = _marks(question, query, message), True
                if not message["isRepeat"]:
                    noted = _noted(place, given, own)
                    own.record(given)
                tone = "right" if all(mark.right for mark in given) else "wrong"
                verdict = html_of(marking.verdict(question, given))
                marks = f'<div class="verdict {tone}">{verdict}</div>'
            except InputError as error:
                marks = alert(f"{error} This does not count as a try.")
        helping = _help(question, own) + html_of(ending.last_word(place, history))
    return {
        "marks": marks,
        "help": helping,
        "score": "" if place.is_over else ending.running_score(place, history),
        "isMarked": is_marked,
        "isHinted": own.hinted,
        "attempts": progress.saved(history),
        "noted": noted,
    }


def _marks(question: Question, query: Link, message: Attempt) -> list[marking.Mark]:
    replies: Sequence[marking.Reply] = message["replies"]
    if isinstance(drag := question.parts[0], Drag):
        replies = [links.read_settings(MATCH, drag_start(drag, query) | query).value.model]
    if len(replies) != len(question.parts):
        raise InputError("Give an answer to each part.")
    return marking.mark(question, replies)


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
    hint = html_of(f"**Hint.** {question.hint}") if own.hinted else ""
    if not own.shows_solution:
        return hint
    worked = html_of(marking.worked_solution(question))
    return f'{hint}<div class="worked" data-clicker="worked">{worked}</div>'


def _end(place: Place, history: ending.History, moves: Moves) -> str:
    ways = {"Previous": place.previous} | ending.ways_on(place, history)
    buttons = "".join(moves.button(label, target) for label, target in ways.items())
    return f'{html_of(ending.report(place, history))}<p class="onward">{buttons}</p>'
