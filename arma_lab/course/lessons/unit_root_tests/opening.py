"""The Nile's changes against its last level, with a line to tilt."""

from functools import cache

import numpy as np

from arma_core import ARMA, Floats, root_mean_square
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import dial, model_controls
from arma_lab.figures import Axis, Dots, Line, Mark, Role
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, lead

_NEAR_ENOUGH = 0.05


def fitted_slope(y: Floats) -> float:
    """Of each change on the value before it, by least squares."""
    return float(np.polyfit(y[:-1], np.diff(y), 1)[0])


def cloud(y: Floats, slope: float, name: str) -> list[Mark]:
    """Each change against the value before it, and a line through their centre."""
    ends = np.array([y[:-1].min(), y[:-1].max()])
    heights = np.diff(y).mean() + slope * (ends - y[:-1].mean())
    return [
        Dots(y[:-1], np.diff(y), Role.SAMPLE, column="change", size=5),
        Line(ends, heights, Role.THEORY, name, column=None, width=2.4),
    ]


@cache
def _best_slope() -> float:
    return fitted_slope(real.series("nile").values)


def _pull(settings: Settings, _: None) -> View:
    slope, y, best = settings["pull"], real.series("nile").values, _best_slope()
    misses = np.diff(y) - slope * y[:-1]
    across, up = Axis(400, 1420, "last year's flow"), Axis(-620, 620, "change")
    title, marks = "The change, against the flow before it", cloud(y, slope, "your line")
    return View(
        [
            lead(
                f"A line with the slope {plain(slope, given=True)} typically misses a dot by "
                f"**{root_mean_square(misses - misses.mean()):.0f}**."
            ),
            real.panel("nile", span=5),
            panels.plot("pull", title, marks, across, up, span=7, height=real.HEIGHT),
            hunt(
                "Tilt the line until it misses the dots by as little as it can.",
                f"The best slope is {real.rounded(best)}. So on average, about {-best:.0%} of a "
                "year's distance from the mean is gone by the next year.",
                is_found=abs(slope - best) <= _NEAR_ENOUGH,
                solution=Edit({"pull": f"{best:.2f}"}),
            ),
        ]
    )


PULL = Scene(
    "unit-root-tests",
    [dial("pull", "slope", 0.0, -1.2, 0.2), *model_controls("", phi=(1.0,))],
    _pull,
    result=lambda settings: ARMA(round(1 + settings["pull"], 10)),
)
