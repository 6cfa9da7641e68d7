"""One path of ARCH noise, with the spread that each value was drawn with."""

import numpy as np

from arma_core import arch_variance, noise
from arma_lab.course.common import panels
from arma_lab.course.common.real import rounded
from arma_lab.course.common.standard import ACTIONS, SAMPLE_TOOLS, SEED, dial
from arma_lab.figures import Band, Line, Role, scales
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, lead

_TIMES = np.arange(1, 151)


def _runs(settings: Settings, _: None) -> View:
    alpha = settings["alpha"]
    y = noise("arch", len(_TIMES) + 1, settings["seed"], alpha=alpha)
    spread = np.sqrt(arch_variance(y[:-1], alpha))
    marks = [
        Band(_TIMES, -2 * spread, 2 * spread, Role.THEORY, "±2 s.d., given the last value"),
        Line(_TIMES, y[1:], Role.SAMPLE, "sample", width=1.3),
    ]
    sentence = (
        "With $α = 0$ every value is drawn with a standard deviation of 1, whatever came before."
    )
    if alpha:
        sentence = (
            f"On this path the bell's standard deviation is **{rounded(spread.min())}** after the "
            f"quietest value, and **{rounded(spread.max())}** after the wildest."
        )
    x, scale = (
        panels.date_axis(len(_TIMES)),
        scales.around_level(y, 2 * spread, -2 * spread, least=6),
    )
    path = panels.plot("runs", "ARCH noise", marks, x, scale.axis(), span=12, height=280)
    return View([lead(sentence), path], aside=[SAMPLE_TOOLS])


RUNS = Scene("noise-runs", [dial("alpha", "α", 0.0, 0, 0.9), SEED], _runs, ACTIONS, prefix="runs.")
