"""The address bar holds the view. This reads it, writes it, and remembers it between pages."""

from collections.abc import Collection

import streamlit as st

from arma_lab.scenes import links
from arma_lab.scenes.scene import Link, Scene, Settings
from arma_lab.views.addresses import on_arrival


def enter_page(path: str) -> None:
    """Call before a page runs. Coming back to it by a bare link restores what was left there.

    The notation follows the visitor from page to page.
    """
    query = st.query_params.to_dict()
    if (before := st.session_state.get("page", path)) != path:
        query = on_arrival(path, query, left_at(path), left_at(before))
    st.session_state["page"] = path
    st.session_state["reported"] = set()
    move_to(query)


def move_to(query: Link) -> None:
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)
    st.session_state.setdefault("addresses", {})[page()] = query


def page() -> str:
    """The path of the page that is running."""
    return str(st.session_state["page"])


def read(scene: Scene) -> tuple[Settings, list[str]]:
    """The scene's settings, and the faults in the link that no scene above it has reported."""
    settings, problems = links.read_settings(scene, st.query_params.to_dict())
    reported = st.session_state.setdefault("reported", set())
    fresh = [problem for problem in problems if problem not in reported]
    reported.update(fresh)
    return settings, fresh


def write(scene: Scene, settings: Settings) -> None:
    st.query_params.from_dict(links.with_settings(scene, settings, st.query_params.to_dict()))


def replace(keys: Collection[str], texts: Link) -> None:
    """Take `keys` out of the address, and put `texts` in."""
    kept = {key: text for key, text in st.query_params.to_dict().items() if key not in keys}
    st.query_params.from_dict(kept | texts)


def left_at(path: str) -> Link:
    """The query with which this visitor last saw a page."""
    link: Link = st.session_state.get("addresses", {}).get(path, {})
    return link
