"""How tall the PACF of an MA(1) can be."""

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import ma_dial
from arma_lab.figures import Axis, Limits, Role, Stems, axes
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, lead

_NEAR_ENOUGH = 0.498


def _tallest(settings: Settings, _: None) -> View:
    lags, pacf = np.arange(1, real.LAGS + 1), ARMA(theta=settings["ma"]).pacf(real.LAGS)[1:]
    marks = [
        Limits(lags, np.outer([-0.5, 0.5], np.ones(real.LAGS)), Role.GHOST, "±½", stepped=True),
        Stems(lags, pacf, Role.THEORY, "PACF"),
    ]
    tallest = np.abs(pacf).max()
    x, y = axes.counting(1, real.LAGS, "lag"), Axis(-0.58, 0.58, step=0.25)
    return View(
        [
            lead(f"No bar is larger in size than **{real.rounded(tallest, 3)}**."),
            panels.plot("ma1-pacf", "PACF of an MA(1)", marks, x, y, span=12, height=240),
            hunt(
                "Move $θ$ until a bar touches a dashed line.",
                "The first bar reaches ½ in size when $θ$ is exactly 1 or −1. The bars then have "
                "the sizes 1/2, 1/3, 1/4 and so on, and no other $θ$ makes any of them taller.",
                is_found=tallest >= _NEAR_ENOUGH,
                solution=Edit({"ma": "1"}),
            ),
        ]
    )


MA1 = Scene("acf-ma1", [ma_dial("ma", "θ", 0.5, 2)], _tallest, prefix="ma1.")
