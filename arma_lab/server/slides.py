"""An interactive slide for the Export dialog, made in a worker."""

from arma_lab import export
from arma_lab.course.catalogue import SCENES
from arma_lab.export.selection import Lineup
from arma_lab.formulas import notation
from arma_lab.formulas.notation import Notation
from arma_lab.scenes.data import Data
from arma_lab.scenes.scene import Changes, Settings
from arma_lab.server import workers
from arma_lab.views.showing import Showing


def make_slide(shown: Showing, panels: list[str], sweep: str, lineup: Lineup) -> str:
    """Raises InputError or WorkerError."""
    job = shown.scene.name, shown.settings.values, shown.data, notation.current()
    return workers.SLOW.run(_slide, *job, panels, sweep, lineup)


def _slide(
    name: str,
    values: Changes,
    data: Data,
    chosen: Notation,
    panels: list[str],
    sweep: str,
    lineup: Lineup,
) -> str:
    with notation.using(chosen):
        return export.interactive_slide(SCENES[name], Settings(values), panels, sweep, data, lineup)
