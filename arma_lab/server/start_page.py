"""The start page: one thing to drag, three doors, and the lessons with the student's progress."""

import streamlit as st

from arma_lab.course import LESSONS
from arma_lab.course.document import Heading
from arma_lab.course.markdown import load
from arma_lab.course.start import START
from arma_lab.server import elements, navigation, renderer
from arma_lab.server.component import stage
from arma_lab.server.mounting import mount
from arma_lab.views import stages

_TEXT = load("start.md")


def show() -> None:
    elements.title(_TEXT.title)
    renderer.show_parts(_TEXT.parts[:1])
    stage(START, tools=False)
    _doors()
    renderer.show_parts(_TEXT.section("The lessons"))
    mount("progress", "progress/record.js", stages.progress_summary(navigation.notation_query()))
    with st.container(gap=None, key="entries-lessons"):
        for lesson in LESSONS:
            link, goals = st.columns([1, 2], vertical_alignment="center")
            link.page_link(navigation.lesson_page(lesson))
            with goals:
                aim = lesson.goals.text
                elements.prose(f"{aim[0].upper()}{aim[1:]} *{lesson.goals.minutes} minutes.*")


def _doors() -> None:
    doors = (
        (navigation.lesson_page(LESSONS[0]), "Learn: begin with lesson 1"),
        (navigation.explorer_page(), "Explore: open the Explorer"),
        (navigation.lecture_page(), "Teach: prepare a lecture"),
    )
    with st.container(key="doors"):
        for column, heading, (page, label) in zip(
            st.columns(3, border=True), _TEXT.find(Heading), doors, strict=False
        ):
            with column, st.container(key=f"door-{heading.text.lower()}", gap="xsmall"):
                renderer.show_parts(_TEXT.section(heading.text))
                st.page_link(page, label=label)
