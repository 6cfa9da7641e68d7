"""Every scene that the live route can draw, by name."""

from collections.abc import Sequence

from arma_lab.course import LESSONS
from arma_lab.course.explorer import EXPLORER
from arma_lab.course.fit.identifying import IDENTIFY
from arma_lab.course.practice.matching import MATCH
from arma_lab.course.start import START
from arma_lab.scenes.scene import Scene

SCENES = {
    scene.name: scene
    for scene in (
        EXPLORER,
        IDENTIFY,
        MATCH,
        START,
        *(scene for lesson in LESSONS for scene in lesson.scenes),
    )
}


def scenes_at(path: str) -> Sequence[Scene]:
    """The scenes of a page that a link alone can show. The Explorer's path is empty."""
    lesson = next((lesson for lesson in LESSONS if lesson.path == path), None)
    return lesson.linked_scenes if lesson else [] if path else [EXPLORER]
