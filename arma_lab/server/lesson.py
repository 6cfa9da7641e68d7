"""The pieces that a lesson's page is written with."""

import html
from collections.abc import Iterable, Mapping
from inspect import cleandoc
from typing import NoReturn

import streamlit as st

from arma_core import ARMA
from arma_lab.course.catalogue import LESSONS
from arma_lab.course.common.standard import becoming
from arma_lab.course.explorer import EXPLORER
from arma_lab.course.practice.sets import TITLES
from arma_lab.formulas import notation, typeset
from arma_lab.scenes.display import write_notation
from arma_lab.scenes.scene import Settings
from arma_lab.server import navigation


def begin(question: str) -> None:
    """The lesson's title, and the question that it answers."""
    title(LESSONS[_position()].title)
    prose(question)


def section(heading: str, text: str) -> None:
    st.header(heading)
    prose(text)


def prose(text: str) -> None:
    st.markdown(_markdown(text))


def predict(key: str, question: str, replies: Mapping[str, str], *, answer: str) -> None:
    """Ask first, then reveal. `replies` holds what is said to each option."""
    if answer not in replies:
        raise ValueError(f"answer {answer!r} is not among the options")
    with st.container(border=True, key=f"card-{key}"):
        prose(f"**Predict.** {cleandoc(question)}")
        choice = st.radio(
            "Your prediction",
            list(replies),
            index=None,
            format_func=_markdown,
            key=f"predict-{key}",
            label_visibility="collapsed",
            persist_state="session",
        )
        if choice is not None:
            verdict = ":green[**Yes.**]" if choice == answer else ":red[**Not quite.**]"
            prose(f"{verdict} {cleandoc(replies[choice])}")


def mistake(wrong: str, right: str) -> None:
    """A claim that students will meet elsewhere, and what is true instead."""
    st.markdown(_markdown(f"> **A common slip:** “{cleandoc(wrong)}” {cleandoc(right)}"))


def finish(remember: str, settings: Settings, model: ARMA | None = None) -> None:
    """What to remember, links to the Explorer and to practice, and the next lesson.

    The link holds `settings`, with `model` in place of their own if the lesson built another.
    """
    section("What to remember", remember)
    values = {**settings.values, **(becoming(model) if model else {})}
    shared = {c.key: c.write(values[c.key]) for c in EXPLORER.controls if c.key in values}
    with st.container(horizontal=True, key="onward"):
        st.page_link(
            navigation.explorer_page(), label="Open this model in the Explorer", query_params=shared
        )
        for kind in LESSONS[_position()].practice:
            st.page_link(
                navigation.practice_page(),
                label=f"Practise: {TITLES[kind]}",
                query_params={"kind": kind} | write_notation(notation.current()),
            )
        later = [navigation.lesson_page(lesson) for lesson in LESSONS[_position() + 1 :]]
        following = [*later, navigation.reference_page()][0]
        st.page_link(following, label=f"Next: {following.title}")


def title(text: str) -> None:
    """For a page that is not a lesson."""
    st.title(text, anchor=False)


def alert(problem: str) -> None:
    """A message about bad input. It may quote the user, so it is never read as Markdown."""
    st.html(f'<p class="arma-alert" role="alert">{html.escape(problem)}</p>')


def stop() -> NoReturn:
    """End the page here."""
    st.stop()


def entries(heading: str, rows: Iterable[tuple[str, str]]) -> None:
    """A list to look things up in. Each row is a text, and the path of the lesson behind it."""
    st.header(heading)
    pages = {lesson.path: navigation.lesson_page(lesson) for lesson in LESSONS}
    with st.container(gap=None, key=f"entries-{heading}"):
        for text, path in rows:
            words, link = st.columns([3, 1], vertical_alignment="center")
            words.markdown(_markdown(text))
            link.page_link(pages[path])


def _position() -> int:
    return [lesson.path for lesson in LESSONS].index(st.session_state["page"])


def _markdown(text: str) -> str:
    return typeset.markdown(cleandoc(text))
