"""The app's pages, as Streamlit knows them."""

import streamlit as st

from arma_lab.course import LESSONS, Lesson
from arma_lab.locations import ROOT


def explorer_page() -> st.Page:
    return st.Page(ROOT / "pages" / "explorer.py", title="Explorer", default=True)


def lesson_page(lesson: Lesson) -> st.Page:
    return st.Page(ROOT / "pages" / "lesson.py", title=lesson.title, url_path=lesson.path)


def fit_page() -> st.Page:
    return st.Page(ROOT / "pages" / "fit.py", title="Fit a series", url_path="fit")


def practice_page() -> st.Page:
    return st.Page(ROOT / "pages" / "practice.py", title="Practice", url_path="practice")


def reference_page() -> st.Page:
    return st.Page(ROOT / "pages" / "reference.py", title="Reference", url_path="reference")


def menu() -> dict[str, list[st.Page]]:
    return {
        "": [explorer_page(), fit_page(), practice_page(), reference_page()],
        "Lessons": [lesson_page(lesson) for lesson in LESSONS],
    }
