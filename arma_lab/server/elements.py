"""Words on a page. They go through the formatter, or are escaped if they may be a user's."""

import html

import streamlit as st

from arma_lab.formulas import typeset


def title(text: str) -> None:
    st.title(text, anchor=False)


def prose(text: str) -> None:
    st.markdown(typeset.markdown(text))


def alert(problem: str) -> None:
    """A message about bad input. It may quote the user, so it is never read as Markdown."""
    st.html(f'<p class="arma-alert" role="alert">{html.escape(problem)}</p>')
