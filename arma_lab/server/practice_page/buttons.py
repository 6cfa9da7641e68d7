"""The two buttons that only the browser can work: copy the class's link, and print."""

import streamlit as st

from arma_lab.server import assets


def copy_link(query: str) -> None:
    _mount("practice-copy", {"query": query})


def print_page() -> None:
    _mount("practice-print-button", {})


def _mount(key: str, data: dict[str, str]) -> None:
    source = assets.app_script("buttons.js")
    mount = st.components.v2.component("arma_practice_button", js=source, isolate_styles=False)
    mount(key=key, data=data, width="stretch" if data else "content")
