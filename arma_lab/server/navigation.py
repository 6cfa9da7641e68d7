"""The app's pages, as Streamlit knows them."""

from urllib.parse import urlencode

import streamlit as st

from arma_lab.course import LESSONS, Lesson
from arma_lab.formulas import notation
from arma_lab.locations import ROOT
from arma_lab.scenes.links import write_notation


def notation_query() -> str:
    """What a plain link needs at its end, to keep the notation in force."""
    return f"?{urlencode(write_notation(notation.current()))}".removesuffix("?")


def start_page() -> st.Page:
    return st.Page(ROOT / "pages" / "start.py", title="Start here", url_path="start")


def explorer_page() -> st.Page:
    return st.Page(ROOT / "pages" / "explorer.py", title="Explorer", default=True)


def lesson_page(lesson: Lesson) -> st.Page:
    title = f"{LESSONS.index(lesson) + 1}\N{NO-BREAK SPACE} {lesson.title}"
    return st.Page(ROOT / "pages" / "lesson.py", title=title, url_path=lesson.path)


def fit_page() -> st.Page:
    return st.Page(ROOT / "pages" / "fit.py", title="Fit a series", url_path="fit")


def practice_page() -> st.Page:
    return st.Page(ROOT / "pages" / "practice.py", title="Practice", url_path="practice")


def lecture_page() -> st.Page:
    return st.Page(ROOT / "pages" / "lecture.py", title="Lectures", url_path="lecture")


def reference_page() -> st.Page:
    return st.Page(ROOT / "pages" / "reference.py", title="Reference", url_path="reference")


def menu() -> dict[str, list[st.Page]]:
    return {
        "": [
            start_page(),
            explorer_page(),
            fit_page(),
            practice_page(),
            lecture_page(),
            reference_page(),
        ],
        "Lessons": [lesson_page(lesson) for lesson in LESSONS],
    }
