"""The sunspots, beside a cycle that fades or grows."""

import math
from dataclasses import replace

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels, real
from arma_lab.course.common.standard import dial
from arma_lab.figures import Axis, Plot, Role, scales
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, lead

_PERIOD = 11
_SHOCK_SD = 15
_SEED = 1  # with 0 the shocks happen to cancel at 1.02, and the path seems not to grow
_LEAST_REACH, _MOST_REACH = 150, 1200


def _cycle(settings: Settings, _: None) -> View:
    factor, spots = settings["factor"], real.series("sunspots").values
    model = ARMA((2 * factor * math.cos(math.tau / _PERIOD), -(factor**2)), sigma2=_SHOCK_SD**2)
    path = spots.mean() + model.respond(model.shocks(len(spots), _SEED))
    if factor < 1:
        fate = "Old swings fade while new shocks start fresh ones, so the path keeps a steady size."
    elif factor == 1:
        fate = "No swing ever fades, so the shocks pile up and the variance keeps growing."
    else:
        fate = "Every swing grows, so in the end the path explodes."
    needed = np.clip(np.abs(path - spots.mean()).max(), _LEAST_REACH, _MOST_REACH)
    reach = scales.rung(needed, base=_LEAST_REACH)
    y, sunspots = Axis(spots.mean() - reach, spots.mean() + reach), real.panel("sunspots")
    assert isinstance(sunspots.figure, Plot)
    is_cut = bool(np.any((path < y.low) | (path > y.high)))
    return View(
        [
            lead(f"Each year a swing is multiplied by **{plain(factor, given=True)}**. {fate}"),
            replace(sunspots, figure=replace(sunspots.figure, y=y)),
            panels.plot(
                "imitation",
                f"An AR(2) with a period of {_PERIOD}",
                [panels.cut_line(path, Role.SAMPLE, "", width=1.3)],
                panels.date_axis(len(spots)),
                y,
                height=real.HEIGHT,
                note="The path is cut where it leaves the scale." if is_cut else "",
            ),
        ]
    )


SUNSPOTS = Scene(
    "roots-sunspots", [dial("factor", "factor", 0.85, 0.5, 1.05)], _cycle, prefix="sun."
)
