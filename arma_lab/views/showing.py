"""A scene as one visitor has it on their page."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from arma_lab.scenes import frame
from arma_lab.scenes.data import Data
from arma_lab.scenes.scene import Link, Scene, Settings


@dataclass(frozen=True)
class Showing:
    scene: Scene
    settings: Settings
    data: Data = None
    prepare: Callable[[Settings, Any], Data] | None = None

    @property
    def state(self) -> Link:
        return frame.state(self.scene, self.settings, self.data)

    def prepared(self) -> Data:
        """The data to build from. Raises WorkerError."""
        return self.prepare(self.settings, self.data) if self.prepare else self.data
