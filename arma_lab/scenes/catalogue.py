"""Every scene, by name, and the order of the course."""

from dataclasses import dataclass
from importlib import import_module

from arma_lab.scenes.explorer import EXPLORER
from arma_lab.scenes.fitting.identifying import IDENTIFY
from arma_lab.scenes.scene import Scene


@dataclass(frozen=True)
class Lesson:
    path: str
    title: str

    @property
    def module(self) -> str:
        """The name of its file, in pages/ and in scenes/lessons/."""
        return self.path.replace("-", "_")

    @property
    def scenes(self) -> list[Scene]:
        members = vars(import_module(f"arma_lab.scenes.lessons.{self.module}")).values()
        return [member for member in members if isinstance(member, Scene)]


LESSONS = (
    Lesson("white-noise", "White noise and stationarity"),
    Lesson("moving-average", "Moving averages"),
    Lesson("autoregression", "Autoregressions"),
    Lesson("roots", "Roots and the unit circle"),
    Lesson("impulse-response", "Impulse responses"),
    Lesson("invertibility", "Invertibility"),
    Lesson("acf-pacf", "Reading the ACF and PACF"),
    Lesson("common-factors", "Common factors"),
    Lesson("sampling", "Samples against theory"),
    Lesson("sums", "Sums, signals and averages"),
    Lesson("forecasting", "Forecasting"),
    Lesson("wold", "The Wold decomposition"),
)

SCENES = {
    scene.name: scene
    for scene in (EXPLORER, IDENTIFY, *(scene for lesson in LESSONS for scene in lesson.scenes))
}
