"""The two buttons that only the browser can work: copy the class's link, and print."""

from functools import cache

import streamlit as st

from arma_lab.locations import WEB


def copy_link(query: str) -> None:
    _mount("practice-copy", {"query": query})


def print_page() -> None:
    _mount("practice-print-button", {})


def _mount(key: str, data: dict[str, str]) -> None:
    mount = st.components.v2.component("arma_practice_button", js=_source(), isolate_styles=False)
    mount(key=key, data=data, width="stretch" if data else "content")


@cache
def _source() -> str:
    return (WEB / "app" / "buttons.js").read_text(encoding="utf-8")
