"""Every step of every ready lecture, and of /fit, can be read from the back row."""

from urllib.parse import urlencode

import pytest

from arma_lab.course import LESSONS
from arma_lab.course.titles import FIT_STEPS
from arma_lab.lectures import ready, source
from tests.browser import lecturing
from tests.browser.student import query_of


def faults_of(student, text):
    address = f"{student.address}/lecture?text={source.packed(text)}"
    return [*lecturing.faults(student.page, address, text)]


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.path)
def test_every_step_fits(student, lesson):
    address = f"{student.address}/lecture?lesson={lesson.path}"
    assert [*lecturing.faults(student.page, address, ready.lecture_of(lesson))] == []


@pytest.mark.parametrize("series", ["airline", "nile"])
def test_every_step_of_fit_fits_presented_and_as_a_slide(student, series):
    address = f"{student.address}/fit?series={series}&constant=auto&present=1&scene=fit-read"
    assert [*lecturing.presented_faults(student.page, address, FIT_STEPS)] == []
    query = query_of(student.page.url)
    slides = (f"## A step\n/fit?{urlencode(query | {'scene': step})}\n" for step in FIT_STEPS)
    assert faults_of(student, "".join(slides)) == []


def test_the_explorer_fits_with_its_usual_panels_and_they_have_the_whole_width(student):
    models = "phi=0.5", "phi=0.75,-0.45&theta=0.4"
    text = "".join(f"## The Explorer\n/?present=1&scene=explorer&{each}\n" for each in models)
    assert faults_of(student, text) == []
    assert student.page.locator("[data-panel]").count() == 5
    assert student.page.locator(".arma-slide .grid").bounding_box()["width"] > 0.9 * 1024
