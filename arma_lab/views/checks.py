"""The questions of a check, and their marks. The browser holds the seed and keeps the score."""

import html
from collections.abc import Sequence
from dataclasses import replace

from arma_lab.course import Lesson, check
from arma_lab.course.check import Topic
from arma_lab.course.practice import marking, wording
from arma_lab.course.practice.question import Part, Pick, Question, Typed
from arma_lab.export.markup import markup, unmarked
from arma_lab.formulas import notation
from arma_lab.scenes import links
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link
from arma_lab.scenes.view import Panel
from arma_lab.views.host import Host
from arma_lab.views.messages import (
    AskedQuestion,
    CheckAnswer,
    CheckDraw,
    Judged,
    Posed,
    PosedQuestion,
)
from arma_lab.views.page import Page, alert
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
        marks = marking.mark(question, _replies(question.parts, message["replies"]))
    except InputError as error:
        return {"outcome": "open", "html": alert(str(error)), "mistakes": []}
    misses = [mark for mark in marks if not mark.right]
    if misses and all(mark.outcome == "close" for mark in misses):
        said = html_of(f"{misses[0].comment} This does not count as your answer.")
        return {"outcome": "open", "html": f'<div class="verdict">{said}</div>', "mistakes": []}
    is_right = not misses
    return {
        "outcome": "right" if is_right else "wrong",
        "html": _explained(topic, question, marks, host, is_right=is_right),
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
        "fields": "".join(_field(part, index) for index, part in enumerate(question.parts)),
        "precision": marking.precision(question),
    }


def _field(part: Part, index: int) -> str:
    if isinstance(part, Typed):
        label = html.escape(wording.unicode_label(part.label))
        return f'<label>{label} <input type="text" name="{index}" autocomplete="off"></label>'
    assert isinstance(part, Pick)
    options = "".join(
        f'<label><input type="radio" name="{index}" value="{place}"{_spoken(text)}>'
        f"<span>{inline(text)}</span></label>"
        for place, text in enumerate(part.options)
    )
    legend = inline(part.label) or '<span class="arma-unseen">Your answer</span>'
    return f"<fieldset><legend>{legend}</legend>{options}</fieldset>"


def _spoken(option: str) -> str:
    """Not every screen reader takes a name from MathML."""
    if "$" not in option:
        return ""
    words = markup(option).replace("<sub>", " sub ").replace("<sup>", " to the power ")
    return f' aria-label="{html.escape(unmarked(words))}"'


def _replies(parts: Sequence[Part], given: Sequence[str | None]) -> list[marking.Reply]:
    """An option is given by its place."""
    if not isinstance(given, list) or len(given) != len(parts):
        raise InputError("Give an answer to each part.")
    return [
        {str(place): text for place, text in enumerate(part.options)}.get(str(reply))
        if isinstance(part, Pick)
        else reply
        for part, reply in zip(parts, given, strict=True)
    ]


def _explained(
    topic: Topic, question: Question, marks: Sequence[marking.Mark], host: Host, *, is_right: bool
) -> str:
    verdict = html_of(marking.verdict(question, marks, may_retry=False))
    first = question.parts[0]
    if not question.hint:  # a written question, whose solution is the right option's reply
        assert isinstance(first, Pick)
        answer = "" if is_right else f"**The answer:** {first.answer}\n\n"
        verdict, worked = verdict + html_of(answer + question.solution[0]), ""
    else:
        steps = html_of(marking.worked_solution(question, heading=""))
        worked = (
            f'<details class="fold"{"" if is_right else " open"}>'
            f"<summary>Worked solution</summary>{steps}</details>"
        )
    back = "" if is_right else f"<p>Read again: {way_back(topic, host)}</p>"
    return f'<div class="verdict {"right" if is_right else "wrong"}">{verdict}{back}</div>{worked}'
