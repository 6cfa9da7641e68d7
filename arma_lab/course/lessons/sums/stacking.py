"""The lesson's picture: two sets of autocovariances, one standing on the other."""

import numpy as np

from arma_core import ARMA, Floats
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.real import rounded
from arma_lab.course.common.standard import counter
from arma_lab.figures import Axis, Dots, Mark, Role, Stacked, axes
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, lead

_SLOW_PART = ARMA(0.91)
_BEST_PERCENT, _NEAR_ENOUGH = 25, 3


def stacked(first: Floats, second: Floats, names: tuple[str, str], column: str = "") -> list[Mark]:
    """From lag 0. Where their signs differ both start from 0, or one would hide the other.

    `column` heads the second in a table.
    """
    lags = np.arange(len(first))
    base = np.where(first * second > 0, first, 0.0)
    return [
        Stacked(lags, second, Role.SECOND, names[1], on=base, column=column),
        Stacked(lags, first, Role.FIRST, names[0]),
    ]


def _slow_plus_noise(settings: Settings, _: None) -> View:
    share, variance = settings["noise"] / 100, real.series("inflation").values.var()
    slow = (1 - share) * variance * _SLOW_PART.acf(real.LAGS)
    noise = share * variance * ARMA().acf(real.LAGS)
    measured = variance * real.acf("inflation")[: real.LAGS + 1]
    marks = [
        *stacked(slow, noise, ("slow part", "noise")),
        Dots(np.arange(real.LAGS + 1), measured, Role.SAMPLE, "data", size=9),
    ]
    gap = np.abs(slow + noise - measured).max()
    x, y = axes.counting(0, real.LAGS, "lag"), Axis(0, 1.1 * variance)
    return View(
        [
            lead(
                f"With {settings['noise']}% of the variance put down to noise, the widest gap "
                f"between a dot and the top of its bar is **{rounded(gap, 1)}**."
            ),
            real.panel("inflation"),
            panels.plot("two-parts", "Autocovariances", marks, x, y, height=real.HEIGHT),
            hunt(
                "Raise the noise until the tops of the bars lie as near the dots as they can.",
                f"With about {_BEST_PERCENT}% noise, the match is close at every lag.",
                is_found=abs(settings["noise"] - _BEST_PERCENT) <= _NEAR_ENOUGH,
                solution=Edit({"noise": str(_BEST_PERCENT)}),
            ),
        ]
    )


INFLATION = Scene(
    "sums-inflation", [counter("noise", "% noise", 0, 0, 100)], _slow_plus_noise, prefix="prices."
)
