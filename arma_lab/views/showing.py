"""A scene as one visitor has it on their page."""

from dataclasses import dataclass

from arma_lab.scenes import frame
from arma_lab.scenes.data import Data
from arma_lab.scenes.scene import Link, Scene, Settings


@dataclass(frozen=True)
class Showing:
    scene: Scene
    settings: Settings
    data: Data = None

    @property
    def state(self) -> Link:
        return frame.state(self.scene, self.settings, self.data)
