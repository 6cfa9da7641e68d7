"""Any of the course's documents as a Streamlit page."""

from collections.abc import Iterable
from typing import assert_never

import streamlit as st

from arma_lab.course import LESSONS, glossary
from arma_lab.course import document as doc
from arma_lab.course.catalogue import SCENES
from arma_lab.formulas import notation, typeset
from arma_lab.server import elements, lesson_page, navigation


def show_lesson() -> None:
    text = lesson_page.current().text
    elements.title(text.title)
    show_parts(text.parts, seen=set())


def show(document: doc.Document) -> None:
    elements.title(document.title)
    show_parts(document.parts)


def show_parts(parts: Iterable[doc.Part], seen: set[doc.Term] | None = None) -> None:
    """With `seen`, the first use of a term in each section shows its meaning."""
    for part in parts:
        match part:
            case doc.Heading(text):
                st.header(typeset.markdown(text))
                seen = None if seen is None else set()
            case doc.Prose(text):
                _prose(text, seen)
            case doc.Goals(minutes, text):
                place = f"Lesson {LESSONS.index(lesson_page.current()) + 1} of {len(LESSONS)}"
                goals = (
                    f"**{place}**, about {minutes} minutes. By the end you will be able to {text}"
                )
                st.caption(typeset.markdown(goals))
            case doc.SceneSlot(name):
                lesson_page.show_scene(SCENES[name])
            case doc.Prediction():
                lesson_page.ask(part)
            case doc.Mistake(claim, correction):
                slip = f"> **A common slip:** “{claim}” {correction}"
                _prose(slip.replace("\n", "\n> "), seen)
            case doc.Fold(title, folded):
                with st.expander(typeset.markdown(title)):
                    show_parts(folded, None if seen is None else set(seen))
            case doc.Terms(title, terms):
                with st.expander(title):
                    elements.prose("\n".join(f"- {glossary.entry(term)}" for term in terms))
            case doc.Entries():
                _entries(part)
            case doc.PracticeLinks(kinds):
                lesson_page.onward(kinds)
            case _:
                assert_never(part)


def _prose(text: str, seen: set[doc.Term] | None) -> None:
    if seen is None:
        elements.prose(text)
    else:
        marked = glossary.marked(notation.worded(text), seen)
        st.markdown(typeset.markdown(marked), unsafe_allow_html=True)


def _entries(part: doc.Entries) -> None:
    pages = {lesson.path: navigation.lesson_page(lesson) for lesson in LESSONS}
    with st.container(gap=None, key=f"entries-{part.key}"):
        for entry in part.entries:
            words, link = st.columns([3, 1], vertical_alignment="center")
            words.markdown(typeset.markdown(entry.text))
            link.page_link(pages[entry.lesson])
