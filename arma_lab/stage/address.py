"""The address bar holds the view. This reads it, writes it, and remembers it between pages."""

import streamlit as st

from arma_lab.scenes.scene import Link, Scene, Settings


def enter_page(page: str) -> None:
    """Call before a page runs. Coming back to it by a bare link restores what was left there."""
    left_at = st.session_state.setdefault("addresses", {})
    arriving = st.session_state.get("page") != page
    st.session_state["page"] = page
    if arriving and not st.query_params and left_at.get(page):
        st.query_params.from_dict(left_at[page])
    left_at[page] = st.query_params.to_dict()
    st.session_state["reported"] = set()


def read(scene: Scene) -> tuple[Settings, list[str]]:
    """The scene's settings, and the faults in the link that no scene above it has reported."""
    query = st.query_params.to_dict()
    keys = {control.key: scene.prefix + control.key for control in scene.controls}
    settings, problems = scene.read(
        {key: query[name] for key, name in keys.items() if name in query}
    )
    reported = st.session_state.setdefault("reported", set())
    fresh = [
        scene.prefix + problem for problem in problems if scene.prefix + problem not in reported
    ]
    reported.update(fresh)
    return settings, fresh


def write(scene: Scene, settings: Settings) -> None:
    own = {scene.prefix + control.key for control in scene.controls}
    query: Link = {key: text for key, text in st.query_params.to_dict().items() if key not in own}
    query |= {scene.prefix + key: text for key, text in scene.write(settings).items()}
    st.query_params.from_dict(query)
