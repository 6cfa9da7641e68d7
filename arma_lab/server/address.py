"""The address bar holds the view. This reads it, writes it, and remembers it between pages."""

from collections.abc import Collection

import streamlit as st

from arma_lab.scenes.controls import Given
from arma_lab.scenes.display import NOTATION_KEYS, read_notation, write_notation
from arma_lab.scenes.scene import Link, Scene, Settings


def enter_page(page: str) -> None:
    """Call before a page runs. Coming back to it by a bare link restores what was left there.

    The notation follows the visitor from page to page.
    """
    addresses = st.session_state.setdefault("addresses", {})
    arriving = st.session_state.get("page") != page
    st.session_state["page"] = page
    query = st.query_params.to_dict()
    if arriving and not query.keys() & NOTATION_KEYS:
        query = query or {k: text for k, text in left_at(page).items() if k not in NOTATION_KEYS}
        if query := query | st.session_state.get("notation", {}):
            st.query_params.from_dict(query)
    st.session_state["notation"] = write_notation(read_notation(query)[0])
    addresses[page] = st.query_params.to_dict()
    st.session_state["reported"] = set()


def read(scene: Scene, given: Link | None = None) -> tuple[Settings, list[str]]:
    """The scene's settings, and the faults in the link that no scene above it has reported."""
    query = st.query_params.to_dict()
    link = {key: query[name] for key, name in _names(scene).items() if name in query}
    settings, problems = scene.read(link | (given or {}))
    reported = st.session_state.setdefault("reported", set())
    fresh = [
        scene.prefix + problem for problem in problems if scene.prefix + problem not in reported
    ]
    reported.update(fresh)
    return settings, fresh


def write(scene: Scene, settings: Settings) -> None:
    names = _names(scene)
    texts = {names[key]: text for key, text in scene.write(settings).items() if key in names}
    replace(names.values(), texts)


def replace(keys: Collection[str], texts: Link) -> None:
    """Take `keys` out of the address, and put `texts` in."""
    kept = {key: text for key, text in st.query_params.to_dict().items() if key not in keys}
    st.query_params.from_dict(kept | texts)


def left_at(page: str) -> Link:
    """The query with which this visitor last saw a page."""
    link: Link = st.session_state.get("addresses", {}).get(page, {})
    return link


def _names(scene: Scene) -> dict[str, str]:
    return {c.key: scene.prefix + c.key for c in scene.controls if not isinstance(c, Given)}
