"""The app's pages, as Streamlit knows them."""

import streamlit as st

from arma_lab.locations import ROOT
from arma_lab.views import documents, pages


def menu() -> dict[str, list[st.Page]]:
    return {
        "": [_page(path or "explorer", title, path) for path, title in pages.MENU.items()],
    } | {
        route: [_page("lesson", documents.numbered(each), each.path) for each in lessons]
        for route, lessons in documents.ROUTES.items()
    }


def _page(script: str, title: str, path: str) -> st.Page:
    return st.Page(
        ROOT / "pages" / f"{script}.py", title=title, url_path=path or None, default=not path
    )
