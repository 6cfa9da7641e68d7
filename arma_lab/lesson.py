"""The pieces that a lesson's page is written with."""

from collections.abc import Mapping
from inspect import cleandoc

import streamlit as st

from arma_lab import navigation
from arma_lab.formulas import typeset
from arma_lab.scenes.catalogue import LESSONS
from arma_lab.scenes.explorer import EXPLORER
from arma_lab.scenes.scene import Settings


def begin(question: str) -> None:
    """The lesson's title, and the question that it answers."""
    st.title(LESSONS[_position()].title, anchor=False)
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


def finish(remember: str, settings: Settings) -> None:
    """What to remember, the model in `settings` as an Explorer link, and the next lesson."""
    section("What to remember", remember)
    shared = {
        c.key: c.write(settings[c.key]) for c in EXPLORER.controls if c.key in settings.values
    }
    with st.container(horizontal=True, key="onward"):
        st.page_link(
            navigation.explorer_page(), label="Open this model in the Explorer", query_params=shared
        )
        for following in LESSONS[_position() + 1 :][:1]:
            st.page_link(navigation.lesson_page(following), label=f"Next: {following.title}")


def _position() -> int:
    return [lesson.path for lesson in LESSONS].index(st.session_state["page"])


def _markdown(text: str) -> str:
    return typeset.markdown(cleandoc(text))
