"""What each scene is called where scenes are listed: the heading that it stands under."""

from collections import Counter
from functools import cache

from arma_lab.course import LESSONS
from arma_lab.course.document import Heading, SceneSlot
from arma_lab.scenes.scene import Scene

_OUTSIDE_LESSONS = {
    "explorer": "The Explorer",
    "fit-read": "The data",
    "fit-transform": "Make it stationary",
    "fit-identify": "Identify",
    "fit-estimate": "Estimate",
    "fit-check": "Check",
    "fit-forecast": "Forecast",
}
FIT_STEPS = tuple(name for name in _OUTSIDE_LESSONS if name.startswith("fit-"))


def title_of(scene: Scene | str) -> str:
    """It may hold formulas and marks."""
    return _titles()[scene if isinstance(scene, str) else scene.name]


@cache
def _titles() -> dict[str, str]:
    titles = dict(_OUTSIDE_LESSONS)
    for lesson in LESSONS:
        heading, seen = lesson.title, Counter[str]()
        for part in lesson.text.unfolded():
            if isinstance(part, Heading):
                heading = part.text
            elif isinstance(part, SceneSlot):
                seen[heading] += 1
                titles[part.name] = heading + f", part {seen[heading]}" * (seen[heading] > 1)
    return titles
