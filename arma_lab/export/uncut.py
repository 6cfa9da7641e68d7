"""The true values of marks that a panel cuts or clips to keep them on its scale."""

from arma_lab.export.columns import Column
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Panel


def uncut(scene: Scene, settings: Settings, panel: Panel, columns: list[Column]) -> list[Column]:
    return columns
