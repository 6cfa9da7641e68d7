"""A message among Streamlit's own widgets."""

import streamlit as st

from arma_lab.views import page


def alert(problem: str) -> None:
    """It may quote the user, so it is never read as Markdown."""
    st.html(page.alert(problem))
