"""What a worker draws. A scene holds functions, so it travels by name."""

from arma_lab.course.catalogue import SCENES
from arma_lab.formulas import notation
from arma_lab.formulas.notation import Notation
from arma_lab.scenes import frame
from arma_lab.scenes.data import Data
from arma_lab.scenes.scene import Link


def packed_frame(name: str, link: Link, data: Data, chosen: Notation) -> bytes:
    with notation.using(chosen):
        return frame.packed(SCENES[name], SCENES[name].read(link).value, data)
