"""The app's pages, as Streamlit knows them."""

import streamlit as st

from arma_lab.course import LESSONS
from arma_lab.locations import ROOT
from arma_lab.views import documents, pages


def explorer_page() -> st.Page:
    return st.Page(ROOT / "pages" / "explorer.py", title=pages.MENU[""], default=True)


def menu() -> dict[str, list[st.Page]]:
    start, *rest = (_page(path, title, path) for path, title in pages.MENU.items() if path)
    return {
        "": [start, explorer_page(), _page("fit", "Fit a series", "fit"), *rest],
        "Lessons": [_page("lesson", documents.numbered(each), each.path) for each in LESSONS],
    }


def _page(script: str, title: str, path: str) -> st.Page:
    return st.Page(ROOT / "pages" / f"{script}.py", title=title, url_path=path)
