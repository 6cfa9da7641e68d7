"""The start page's one thing to drag."""

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels
from arma_lab.course.common.standard import ar_dial
from arma_lab.figures import Axis, Line, Role
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Text, View, lead

_TIMES = np.arange(1, 151)


def _build(settings: Settings, _: None) -> View:
    memory = settings["memory"]
    if memory > 0:
        sentence = f"Each value keeps **{memory:.0%}** of the one before, and adds a random jolt."
    elif memory < 0:
        sentence = (
            f"Each value reverses **{-memory:.0%}** of the one before, and adds a random jolt."
        )
    else:
        sentence = "With no memory, each value is just a random jolt."
    path = [Line(_TIMES, ARMA(memory).simulate(len(_TIMES)), Role.SAMPLE, width=2)]
    x, y = panels.date_axis(len(_TIMES)), Axis(-7, 7)
    hint = "Drag the slider. The jolts stay the same, and only the memory changes."
    return View(
        [lead(sentence), panels.plot("series", "A time series", path, x, y, span=12, height=190)],
        aside=[Text("hint", [hint])],
    )


START = Scene("start", [ar_dial("memory", "memory", 0.5, 0.95)], _build)
