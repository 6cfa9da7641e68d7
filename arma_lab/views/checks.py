"""The questions of a check, and their marks. The browser holds the seed and keeps the score."""

import html
from collections.abc import Sequence
from dataclasses import replace

from arma_lab.course import Lesson, check
from arma_lab.course.check import Topic
from arma_lab.course.practice import marking
from arma_lab.course.practice.question import Pick, Question
from arma_lab.formulas import notation
from arma_lab.scenes import links
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link
from arma_lab.scenes.view import Panel
from arma_lab.views import answer_boxes
from arma_lab.views.host import Host
from arma_lab.views.messages import (
    AskedQuestion,
    CheckAnswer,
    CheckDraw,
    Judged,
    Posed,
    PosedQuestion,
    ShownMark,
)
from arma_lab.views.page import Page
from arma_lab.views.practice_parts import figures
from arma_lab.views.prose import fragment, html_of, inline

HEADING = "Check what you have learnt"
_MOST_TOPICS = 10
_UNREADABLE = "These questions are not in this course any more. Reload the page."


def write(page: Page, lesson: Lesson) -> None:
    keys = [topic.key for topic in check.topics_of(lesson)]
    size, needed = len(keys), check.needed(len(keys))
    goal = f"all {size}" if needed == size else f"{needed} of the {size}"
    rule = (
        f"Get {goal} questions right to earn this lesson's tick. You get one try at each, and "
        "can have new questions as often as you like. Keep a calculator at hand."
    )
    page.parts += [
        f'<section data-check="{lesson.path}"><h2 id="check">{HEADING}</h2>',
        f'<p class="prose">{rule}</p>',
    ]
    display = links.write_notation(notation.current())
    told = {"lesson": lesson.path, "topics": keys, "needed": needed, "display": display}
    page.mount("check", "check/check.js", told, "<p>The questions are on their way.</p>")
    page.parts.append("</section>")


def posed(path: str, query: Link, message: CheckDraw, host: Host) -> Posed:
    keys = message["topics"]
    if not isinstance(keys, list) or len(keys) > _MOST_TOPICS:
        raise InputError(_UNREADABLE)
    page = Page(path, query, host)
    return {"questions": [_posed(page, key, message["seed"]) for key in keys]}


def judged(_path: str, _query: Link, message: CheckAnswer, host: Host) -> Judged:
    topic, question = _drawn(message["topic"], message["seed"])
    try:
        marks = marking.mark(question, answer_boxes.replies(question.parts, message["replies"]))
    except InputError as error:
        return _still_open(answer_boxes.refused(error))
    misses = [mark for mark in marks if not mark.right]
    if misses and all(mark.outcome == "close" for mark in misses):
        note = " This does not count as your answer."
        noted = [
            each if each.right else replace(each, comment=each.comment + note) for each in marks
        ]
        return _still_open(answer_boxes.shown(noted), marking.spoken(marks))
    back = f"<p>Read again: {way_back(topic, host)}</p>" if misses else ""
    return {
        "outcome": "wrong" if misses else "right",
        "marks": _with_the_key(question, marks),
        "spoken": marking.spoken(marks),
        "html": _worked(question, is_open=bool(misses)) + back,
        "mistakes": marking.mistakes(marks),
    }


def way_back(topic: Topic, host: Host) -> str:
    """A link to where it is taught."""
    href = host.address(topic.lesson.path) + (topic.section and f"#{fragment(topic.section)}")
    label = inline(topic.section) if topic.section else html.escape(topic.lesson.title)
    return f'<a href="{html.escape(href)}">{label}</a>'


def _drawn(key: object, seed: object) -> tuple[Topic, Question]:
    topic = check.topics().get(str(key))
    if not topic or not isinstance(seed, int) or not 0 <= seed < 2**32:
        raise InputError(_UNREADABLE)
    return topic, topic.question(seed)


def panels_of(asked: AskedQuestion) -> list[Panel]:
    return _panels(_drawn(asked["topic"], asked["seed"])[1])


def _panels(question: Question) -> list[Panel]:
    """Named apart from the lesson's own."""
    return [replace(panel, name=f"check-{panel.name}") for panel in question.panels]


def _posed(page: Page, key: str, seed: int) -> PosedQuestion:
    _, question = _drawn(key, seed)
    panels, origin = _panels(question), {"question": {"topic": key, "seed": seed}}
    figures(page, "check", f"{key}/{seed}", panels)
    return {
        "prompt": html_of("\n\n".join(question.prompt)),
        "stage": page.finished("check")["data"] | origin if panels else None,
        "fields": answer_boxes.boxes(question.parts),
        "precision": marking.precision(question),
    }


def _still_open(marks: list[ShownMark], spoken: str = "") -> Judged:
    return {"outcome": "open", "marks": marks, "spoken": spoken, "html": "", "mistakes": []}


def _with_the_key(question: Question, marks: Sequence[marking.Mark]) -> list[ShownMark]:
    """There is no second try, so the right option is pointed out."""
    shown = answer_boxes.shown(marks)
    why = html_of(question.solution[0]) if question.is_written else ""
    for place, (part, mark) in enumerate(zip(question.parts, marks, strict=True)):
        if mark.right:
            shown[place]["why"] += why
        elif isinstance(part, Pick):
            option = part.options.index(part.answer)
            shown.append({"part": place, "kind": "key", "why": why, "option": option})
    return shown


def _worked(question: Question, *, is_open: bool) -> str:
    if question.is_written:
        return ""
    return (
        f'<details class="fold"{" open" * is_open}><summary>Worked solution</summary>'
        f"{answer_boxes.solution(question)}</details>"
    )
