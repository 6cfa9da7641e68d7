"""Any of the course's documents as a Streamlit page."""

from collections.abc import Iterable
from typing import assert_never

import streamlit as st

from arma_lab.course import LESSONS, Lesson
from arma_lab.course import document as doc
from arma_lab.course.catalogue import SCENES
from arma_lab.course.common.standard import becoming
from arma_lab.course.explorer import EXPLORER
from arma_lab.course.practice.sets import TITLES
from arma_lab.formulas import notation, typeset
from arma_lab.scenes import links
from arma_lab.server import address, elements, navigation
from arma_lab.server.component import stage


def show_lesson() -> None:
    """The one at the page's address."""
    show(_lesson().text)


def show(document: doc.Document) -> None:
    elements.title(document.title)
    show_parts(document.parts)


def show_parts(parts: Iterable[doc.Part]) -> None:
    for part in parts:
        match part:
            case doc.Heading(text):
                st.header(typeset.markdown(text))
            case doc.Prose(text):
                elements.prose(text)
            case doc.SceneSlot(name):
                stage(SCENES[name])
            case doc.Prediction():
                _prediction(part)
            case doc.Mistake(claim, correction):
                slip = f"**A common slip:** “{claim}” {correction}"
                st.markdown("> " + typeset.markdown(slip).replace("\n", "\n> "))
            case doc.Fold(title, folded):
                with st.expander(typeset.markdown(title)):
                    show_parts(folded)
            case doc.Entries():
                _entries(part)
            case doc.PracticeLinks(kinds):
                _onward(_lesson(), kinds)
            case _:
                assert_never(part)


def _lesson() -> Lesson:
    return next(lesson for lesson in LESSONS if lesson.path == address.page())


def _prediction(prediction: doc.Prediction) -> None:
    """Ask first, then reveal."""
    options = {option.text: option for option in prediction.options}
    with st.container(border=True, key=f"card-{prediction.key}"):
        elements.prose(f"**Predict.** {prediction.question}")
        choice = st.radio(
            "Your prediction",
            list(options),
            index=None,
            format_func=typeset.markdown,
            key=f"predict-{prediction.key}",
            label_visibility="collapsed",
            persist_state="session",
        )
        if choice is not None:
            verdict = ":green[**Yes.**]" if options[choice].is_right else ":red[**Not quite.**]"
            elements.prose(f"{verdict} {options[choice].reply}")


def _entries(part: doc.Entries) -> None:
    pages = {lesson.path: navigation.lesson_page(lesson) for lesson in LESSONS}
    with st.container(gap=None, key=f"entries-{part.key}"):
        for entry in part.entries:
            words, link = st.columns([3, 1], vertical_alignment="center")
            words.markdown(typeset.markdown(entry.text))
            link.page_link(pages[entry.lesson])


def _onward(lesson: Lesson, kinds: Iterable[str]) -> None:
    """Links to the Explorer with the first scene's model, to practice, and to the next lesson."""
    scene = lesson.scenes[0]
    settings = links.read_settings(scene, st.query_params.to_dict()).value
    model = scene.result(settings)
    values = {**settings.values, **(becoming(model) if model else {})}
    shared = {c.key: c.write(values[c.key]) for c in EXPLORER.controls if c.key in values}
    with st.container(horizontal=True, key="onward"):
        st.page_link(
            navigation.explorer_page(), label="Open this model in the Explorer", query_params=shared
        )
        for kind in kinds:
            st.page_link(
                navigation.practice_page(),
                label=f"Practise: {TITLES[kind]}",
                query_params={"kind": kind} | links.write_notation(notation.current()),
            )
        later = LESSONS[LESSONS.index(lesson) + 1 :]
        following = navigation.lesson_page(later[0]) if later else navigation.reference_page()
        st.page_link(following, label=f"Next: {following.title}")
