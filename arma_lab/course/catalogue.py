"""Every scene, by name, and the order of the course."""

from dataclasses import dataclass
from importlib import import_module

from arma_lab.course.explorer import EXPLORER
from arma_lab.course.fit.identifying import IDENTIFY
from arma_lab.course.practice.matching import MATCH
from arma_lab.scenes.scene import Scene


@dataclass(frozen=True)
class Lesson:
    path: str
    title: str
    practice: tuple[str, ...]
    """The kinds of exercise that it links to."""

    @property
    def module(self) -> str:
        """The name of its file, in pages/ and in scenes/lessons/."""
        return self.path.replace("-", "_")

    @property
    def scenes(self) -> list[Scene]:
        members = vars(import_module(f"arma_lab.course.lessons.{self.module}.scenes")).values()
        return [member for member in members if isinstance(member, Scene)]


LESSONS = (
    Lesson("white-noise", "White noise and stationarity", ("stationary",)),
    Lesson("moving-average", "Moving averages", ("moments",)),
    Lesson("autoregression", "Autoregressions", ("moments", "mean")),
    Lesson("roots", "Roots and the unit circle", ("causal", "match")),
    Lesson("impulse-response", "Impulse responses", ("psi",)),
    Lesson("invertibility", "Invertibility", ("twin",)),
    Lesson("acf-pacf", "Reading the ACF and PACF", ("name",)),
    Lesson("common-factors", "Common factors", ("cancel",)),
    Lesson("sampling", "Samples against theory", ("band",)),
    Lesson("sums", "Sums, signals and averages", ("sum",)),
    Lesson("forecasting", "Forecasting", ("forecast",)),
    Lesson("wold", "The Wold decomposition", ("psi",)),
)

SCENES = {
    scene.name: scene
    for scene in (
        EXPLORER,
        IDENTIFY,
        MATCH,
        *(scene for lesson in LESSONS for scene in lesson.scenes),
    )
}
