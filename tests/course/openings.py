"""The scenes that a student meets, and the settings that each is first seen with."""

from arma_lab.course import LESSONS
from arma_lab.course.document import Prediction

NAMES = ["explorer", *(scene.name for lesson in LESSONS for scene in lesson.scenes)]
_ASKED = {each.scene: each.query for lesson in LESSONS for each in lesson.text.find(Prediction)}


def opening_queries(name):
    """Its defaults, and the model of its prediction if it has one."""
    return dict.fromkeys(["", _ASKED.get(name, "")])
