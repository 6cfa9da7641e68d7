"""Putting one of the browser's modules on a Streamlit page."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from arma_lab.server import assets


def mount(
    key: str,
    module: str,
    data: dict[str, Any],
    css: str | None = None,
    on_commit: Callable[[], None] | None = None,
) -> None:
    """The module's `show` gets `data` on every run."""
    # Registered on every run, since a registry lives only as long as its Streamlit runtime.
    component = st.components.v2.component(
        f"arma_{module.removesuffix('.js').replace('/', '_')}",
        js=assets.app_script("mount.js"),
        css=css,
        isolate_styles=False,
    )
    callbacks: dict[str, Any] = {"on_commit_change": on_commit} if on_commit else {}
    component(key=key, data={**data, "module": assets.address(module)}, **callbacks)
