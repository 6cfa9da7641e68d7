"""Programs that call `arma_lab.export` have found their scenes here since the first release."""

from arma_lab.course import LESSONS, Lesson
from arma_lab.course.catalogue import SCENES

__all__ = ["LESSONS", "SCENES", "Lesson"]
