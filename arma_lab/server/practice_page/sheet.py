"""A set as a sheet to print, with its answer key on a page of its own."""

from dataclasses import replace

import streamlit as st

from arma_lab.course.practice import marking, sets
from arma_lab.course.practice.place import PRINTS, Place
from arma_lab.course.practice.question import Part, Pick, Question, Typed
from arma_lab.server import elements
from arma_lab.server.practice_page import buttons, moving, pictures

_BLANK = "\\_" * 14
_GAP = "\u2003"


def show(place: Place) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", key="practice-print-tools"):
        st.selectbox(
            "What to print",
            list(PRINTS),
            format_func=PRINTS.__getitem__,
            width=220,
            **moving.bound(place, "print", place.print),
        )
        moving.count_box(place)
        buttons.print_page()
        st.button("Back to practice", on_click=moving.go, args=(replace(place, print=None),))
    numbers = range(1, place.size + 1)
    questions = {n: sets.question(place.kind, place.seed, n, place.version) for n in numbers}
    # Only on the key, since the seed would open the same questions with their solutions.
    about = f"{sets.TITLES[place.kind]} · set {place.set_name}"
    with st.container(key="practice-paper"):
        if place.print != "key":
            with st.container(key="practice-sheet"):
                elements.title("ARMA practice")
                elements.prose(f"{sets.TITLES[place.kind]}{_GAP * 2}Name: {_BLANK * 2}")
                for number, question in questions.items():
                    _ask(place, number, question)
        if place.print != "sheet":
            with st.container(key="practice-key"):
                elements.title("Answer key")
                elements.prose(about)
                for number, question in questions.items():
                    _answer(number, question)


def _ask(place: Place, number: int, question: Question) -> None:
    first, *rest = question.on_paper or question.prompt
    with st.container(key=f"practice-item-{number}"):
        elements.prose("\n\n".join([f"**{number}.** {first} {marking.precision(question)}", *rest]))
        key = f"{place.kind}-{place.seed}-{place.version}"
        pictures.still(f"practice-{number}", key, question.panels, tools=False)
        elements.prose((_GAP * 2).join(map(_space_for, question.parts)))


def _space_for(part: Part) -> str:
    if isinstance(part, Pick):
        # No option is split over two lines.
        return f"{_GAP} ".join(f"○ {option}".replace(" ", "\u00a0") for option in part.options)
    return f"{part.label} = {_BLANK}" if isinstance(part, Typed) else f"Answer: {_BLANK * 2}"


def _answer(number: int, question: Question) -> None:
    answers = "; ".join(map(marking.right_answer, question.parts))
    with st.container(key=f"practice-item-key-{number}"):
        elements.prose(f"**{number}.** Answer: {answers}.\n\n" + "  \n".join(question.solution))
