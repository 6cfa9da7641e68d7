"""The words between the steps, written by the same views as any other page's."""

from collections.abc import Iterable

import streamlit as st

from arma_lab.course.document import Part
from arma_lab.scenes import links
from arma_lab.server.host import APP
from arma_lab.server.mounting import mount
from arma_lab.views import documents, pages
from arma_lab.views.page import Page


def opening(title: str) -> None:
    page = Page("fit", st.query_params.to_dict(), APP)
    pages.opening(page, links.read_notation(page.query).problems)
    page.heading(title)
    mount("opening", "app/host.js", {"page": page.written()})


def section(heading: str, parts: Iterable[Part]) -> None:
    page = Page("fit", st.query_params.to_dict(), APP)
    documents.write(page, parts)
    mount(f"section-{heading}", "app/host.js", {"page": page.written()})
