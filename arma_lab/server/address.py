"""The address bar holds the view. This reads it, writes it, and remembers it between pages."""

from collections.abc import Collection

import streamlit as st

from arma_lab.scenes import links
from arma_lab.scenes.links import NOTATION_KEYS, read_notation, write_notation
from arma_lab.scenes.scene import Link, Scene, Settings


def enter_page(path: str) -> None:
    """Call before a page runs. Coming back to it by a bare link restores what was left there.

    The notation follows the visitor from page to page.
    """
    addresses = st.session_state.setdefault("addresses", {})
    arriving = st.session_state.get("page") != path
    st.session_state["page"] = path
    query = st.query_params.to_dict()
    if arriving and not query.keys() & NOTATION_KEYS:
        query = query or {k: text for k, text in left_at(path).items() if k not in NOTATION_KEYS}
        if query := query | st.session_state.get("notation", {}):
            st.query_params.from_dict(query)
    st.session_state["notation"] = write_notation(read_notation(query)[0])
    addresses[path] = st.query_params.to_dict()
    st.session_state["reported"] = set()


def page() -> str:
    """The path of the page that is running."""
    return str(st.session_state["page"])


def read(scene: Scene, start: Link | None = None) -> tuple[Settings, list[str]]:
    """The scene's settings, and the faults in the link that no scene above it has reported.

    `start` holds values for keys that the address lacks.
    """
    settings, problems = links.read_settings(scene, (start or {}) | st.query_params.to_dict())
    reported = st.session_state.setdefault("reported", set())
    fresh = [problem for problem in problems if problem not in reported]
    reported.update(fresh)
    return settings, fresh


def write(scene: Scene, settings: Settings, *, is_asked: bool = False) -> None:
    query = st.query_params.to_dict()
    st.query_params.from_dict(links.with_settings(scene, settings, query, is_asked=is_asked))


def replace(keys: Collection[str], texts: Link) -> None:
    """Take `keys` out of the address, and put `texts` in."""
    kept = {key: text for key, text in st.query_params.to_dict().items() if key not in keys}
    st.query_params.from_dict(kept | texts)


def left_at(path: str) -> Link:
    """The query with which this visitor last saw a page."""
    link: Link = st.session_state.get("addresses", {}).get(path, {})
    return link
