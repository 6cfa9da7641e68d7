"""Putting one of the browser's modules on a Streamlit page."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from arma_lab.server import assets


def mount(
    key: str, module: str, data: dict[str, Any], on_commit: Callable[[], None] | None = None
) -> None:
    """The module's `show` gets `data` on every run."""
    # Registered on every run, since a registry lives only as long as its Streamlit runtime.
    component = st.components.v2.component("arma_lab", js=assets.entry(), isolate_styles=False)
    callbacks: dict[str, Any] = {"on_commit_change": on_commit} if on_commit else {}
    inside = [each["module"] for each in data.get("page", {}).get("mounts", {}).values()]
    scripts = {
        "module": assets.address(module),
        "styles": assets.address(assets.STYLES),
        "preload": assets.needed_by(module, *inside),
    }
    component(key=key, data=data | scripts, **callbacks)
