"""Every step of every ready lecture can be read from the back row."""

import pytest

from arma_lab.course import LESSONS
from arma_lab.lectures import ready
from tests.browser import lecturing


@pytest.mark.parametrize("size", lecturing.PROJECTORS, ids=lambda size: str(size["width"]))
@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.path)
def test_every_step_fits(student, lesson, size):
    student.page.set_viewport_size(size)
    address = f"{student.address}/lecture?lesson={lesson.path}"
    assert [*lecturing.faults(student.page, address, ready.lecture_of(lesson))] == []
