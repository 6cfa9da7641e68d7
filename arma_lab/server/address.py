"""The address bar holds the view. This reads it, writes it, and remembers it between pages."""

import streamlit as st

from arma_lab.scenes.scene import Link
from arma_lab.views.addresses import on_arrival


def enter_page(path: str) -> None:
    """Call before a page runs. Coming back to it by a bare link restores what was left there.

    The notation follows the visitor from page to page.
    """
    query = st.query_params.to_dict()
    if (before := st.session_state.get("page", path)) != path:
        query = on_arrival(path, query, left_at(path), left_at(before))
    st.session_state["page"] = path
    move_to(query)


def move_to(query: Link) -> None:
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)
    st.session_state.setdefault("addresses", {})[page()] = query


def page() -> str:
    """The path of the page that is running."""
    return str(st.session_state["page"])


def left_at(path: str) -> Link:
    """The query with which this visitor last saw a page."""
    link: Link = st.session_state.get("addresses", {}).get(path, {})
    return link
