"""The boxes and options of a question, and their marks. web/answer/marks.js puts the marks in."""

import html
from collections.abc import Sequence

from arma_lab.course.practice import marking, wording
from arma_lab.course.practice.question import Drag, Part, Pick, Question, Typed
from arma_lab.export.markup import markup, unmarked
from arma_lab.scenes.parsing import InputError
from arma_lab.views.messages import MarkKind, ShownMark
from arma_lab.views.page import alert
from arma_lab.views.prose import html_of, inline

_SHORT = 14
"""Several options of so few letters share a line."""


def boxes(parts: Sequence[Part]) -> str:
    """Each input is named by the place of its part."""
    return "".join(
        f'<div data-part="{place}">{_box(part, str(place))}</div>'
        for place, part in enumerate(parts)
    )


def choices(name: str, legend: str, options: Sequence[str]) -> str:
    """`legend` is HTML. An option's value is its place."""
    rows = "".join(
        f'<label><input type="radio" name="{name}" value="{place}" aria-label="{_name(text)}">'
        f"<span>{inline(text)}</span></label>"
        for place, text in enumerate(options)
    )
    short = " short" * (len(options) > 3 and max(map(len, options)) <= _SHORT)
    return f'<fieldset><legend>{legend}</legend><div class="choices{short}">{rows}</div></fieldset>'


def replies(parts: Sequence[Part], given: Sequence[str | None]) -> list[marking.Reply]:
    """What the values of the inputs stand for."""
    if not isinstance(given, list) or len(given) != len(parts):
        raise InputError("Give an answer to each part.")
    return [
        {str(place): text for place, text in enumerate(part.options)}.get(str(reply))
        if isinstance(part, Pick)
        else reply
        for part, reply in zip(parts, given, strict=True)
    ]


def shown(marks: Sequence[marking.Mark]) -> list[ShownMark]:
    """A diagnosis that fits several parts is given once."""
    found: list[ShownMark] = []
    for place, mark in enumerate(marks):
        is_repeat = mark.outcome == "slip" and mark in marks[:place]
        why = f"{marking.name_in(mark.comment)}, as above." if is_repeat else mark.comment
        found.append({"part": place, "kind": _kind(mark), "why": html_of(why)})
    return found


def refused(error: InputError, note: str = "") -> list[ShownMark]:
    place = error.place if isinstance(error, marking.UnreadableError) else 0
    return [{"part": place, "kind": "unread", "why": alert(f"{error} {note}".strip())}]


def solution(question: Question) -> str:
    answers = "; ".join(map(marking.right_answer, question.parts))
    steps = html_of("\n\n".join(question.solution))
    return f'{steps}<p class="callout">{inline(f"Answer: {answers}.")}</p>'


def _box(part: Part, name: str) -> str:
    if isinstance(part, Drag):
        return ""
    if isinstance(part, Typed):
        label = html.escape(wording.unicode_label(part.label))
        field = f'<input type="text" name="{name}" aria-label="{label}" autocomplete="off">'
        return f"<label><span>{label}</span>{field}</label>"
    legend = inline(part.label) or '<span class="arma-unseen">Your answer</span>'
    return choices(name, legend, part.options)


def _name(option: str) -> str:
    """Not every screen reader takes a name from MathML, and a mark is no part of the name."""
    words = markup(option).replace("<sub>", " sub ").replace("<sup>", " to the power ")
    return html.escape(unmarked(words))


def _kind(mark: marking.Mark) -> MarkKind:
    if mark.right:
        return "carried" if mark.is_carried else "right"
    return "close" if mark.outcome == "close" else "wrong"
