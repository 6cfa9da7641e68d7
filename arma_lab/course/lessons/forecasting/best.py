"""The best straight line, beside a conditional expectation that bends."""

import numpy as np

from arma_core import Floats, noise
from arma_lab.course.common import panels
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import dial
from arma_lab.figures import Axis, Dots, Guide, Line, Role
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, lead

_DOTS = 400
_SLOPE, _SIGMA = 0.6, 0.5
_NEAR = 0.051
_TODAY = np.linspace(-3, 3, 61)


def _line_and_curve(settings: Settings, _: None) -> View:
    slope, bend = settings["slope"], settings["bend"]

    def expected(today: Floats) -> Floats:
        return _SLOPE * today + float(bend) * (today**2 - 1)

    today, shocks = noise("gaussian", _DOTS, paths=2)
    # For a standard Gaussian x, x² − 1 has the variance 2 and is uncorrelated with x.
    missed = _SIGMA**2 + 2 * bend**2 + (slope - _SLOPE) ** 2
    marks = [
        Dots(today, expected(today) + _SIGMA * shocks, Role.SAMPLE, "possible pairs", size=4),
        Guide(_TODAY, expected(_TODAY), Role.GHOST, "conditional expectation", width=2.6),
        Line(_TODAY, slope * _TODAY, Role.THEORY, "your line", width=2.4),
    ]
    x, y = Axis(-3.1, 3.1, "today's value"), Axis(-3, 5)
    return View(
        [
            lead(
                "Over all possible pairs, your line has an average squared error of "
                f"**{plain(missed)}**. The conditional expectation has {plain(_SIGMA**2)}."
            ),
            panels.plot("best", "Tomorrow's value", marks, x, y, span=12, height=300),
            hunt(
                "Move the slope until your line's error is as small as it can be.",
                f"The best linear forecast has the slope {plain(_SLOPE)}. That is so whatever the "
                "bend, because the bend leaves the covariance of the two values alone.",
                is_found=abs(slope - _SLOPE) < _NEAR,
                solution=Edit({"slope": str(_SLOPE)}),
            ),
        ]
    )


LINE_AND_CURVE = Scene(
    "forecast-best",
    [dial("slope", "slope", 0.0, -0.5, 1.5), dial("bend", "bend", 0.4, 0, 0.5)],
    _line_and_curve,
    prefix="best.",
)
