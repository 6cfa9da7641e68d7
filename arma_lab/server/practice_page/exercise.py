"""One question on screen: the answer, its marks, the hint and the solution."""

from collections.abc import Sequence

import streamlit as st

from arma_lab.course.practice import ending, marking, sets, wording
from arma_lab.course.practice.marking import Reply
from arma_lab.course.practice.place import Place
from arma_lab.course.practice.progress import Progress
from arma_lab.course.practice.question import Drag, Part, Pick, Question
from arma_lab.formulas import notation, typeset
from arma_lab.scenes.parsing import InputError
from arma_lab.server import elements
from arma_lab.server.practice_page import memory, moving, pictures


def show(place: Place) -> None:
    kind, facts = sets.drawn(place.kind, place.seed, place.number, place.version)
    question, name = kind.pose(facts), f"{place.kind}-{place.seed}-{place.version}-{place.number}"
    history = memory.history(place)
    progress = history.setdefault(place.number, Progress())
    # What was typed for θ or for a root means something else in another notation.
    key = f"{name}-{notation.current().sign}-{notation.current().roots}"

    topic = f": {kind.title}" if place.kind == sets.MIXED else ""
    heading = st.container(horizontal=True, vertical_alignment="center")
    heading.subheader(f"{place.heading}{topic}", anchor=False)
    with st.container(key="practice-prompt"):
        elements.prose("\n\n".join(question.prompt))
    with st.container(key="practice-figures"):
        if isinstance(drag := question.parts[0], Drag):
            dragged: list[Reply] = [pictures.dragged(drag)]
        else:
            dragged = []
            pictures.still("practice", name, question.panels)
    with st.container():
        replies, checked = _form(question, key)
    with st.container(key="practice-marks"):
        _marks(question, dragged or replies, checked, progress, key)
    _buttons(place, progress, bool(dragged))
    with st.container(key="practice-help"):
        _help(question, progress)
    if last_word := ending.last_word(place, history):
        elements.prose(last_word)
    heading.markdown(ending.running_score(place, history), width="content")


def _form(question: Question, key: str) -> tuple[list[Reply], bool]:
    """A form, so that Enter in a box checks the answer."""
    with st.form(f"answer-{key}", border=False):
        with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
            replies = [_field(part, f"reply-{key}-{i}") for i, part in enumerate(question.parts)]
            checked = st.form_submit_button("Check", type="primary")
        if precision := marking.precision(question):
            st.markdown(f":small[{precision} You can type “0.4”, “0,4” or “2/5”.]")
    return replies, checked


def _field(part: Part, key: str) -> Reply:
    if isinstance(part, Drag):
        return None
    label = wording.unicode_label(part.label)
    if isinstance(part, Pick):
        short = max(map(len, part.options)) < 20
        return st.radio(
            label, part.options, index=None, key=key, horizontal=short, persist_state="session"
        )
    return st.text_input(label, key=key, width=150, autocomplete="off", persist_state="session")


def _marks(
    question: Question, replies: Sequence[Reply], checked: bool, progress: Progress, key: str
) -> None:
    """Marks stay on show while they are about the replies on show."""
    last = f"checked-{key}"
    repeated = st.session_state.get(last) == replies
    if not (checked or repeated):
        return
    try:
        marks = marking.mark(question, replies)
    except InputError as error:
        elements.alert(f"{error} This does not count as a try.")
        return
    if not repeated:
        st.session_state[last] = replies
        progress.record(marks)
    say = st.success if all(mark.right for mark in marks) else st.info
    say(typeset.markdown(marking.verdict(question, marks)))


def _buttons(place: Place, progress: Progress, dragging: bool) -> None:
    """They keep their keys and their places, so the keyboard's focus survives a rerun."""
    with st.container(horizontal=True):
        progress.hinted |= st.button("Hint", key="practice-hint")
        progress.revealed |= st.button("Show the solution", key="practice-solution")
        moving.button("Previous", place.previous)
        moving.button(place.next_label, place.next, "Next question")
        if dragging:
            st.button("Start again", on_click=moving.go, args=(place,))


def _help(question: Question, progress: Progress) -> None:
    if progress.hinted:
        elements.prose(f"**Hint.** {question.hint}")
    if progress.shows_solution:
        with st.container(border=True, key="practice-worked"):
            elements.prose(marking.worked_solution(question))
