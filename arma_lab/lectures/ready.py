"""The lecture that comes with each lesson."""

from arma_lab.course import LESSONS, Lesson
from arma_lab.lectures.source import notated
from arma_lab.scenes.parsing import InputError, quoted


def lesson_at(path: str) -> Lesson:
    """Raises InputError."""
    by_path = {lesson.path: lesson for lesson in LESSONS}
    if (lesson := by_path.get(path.strip("/ ").lower())) is None:
        raise InputError(f"There is no lesson {quoted(path)}. Lessons: {', '.join(by_path)}.")
    return lesson


def lecture_of(lesson: Lesson) -> str:
    """The text of its file, in the notation in force."""
    return notated(lesson.lecture)
