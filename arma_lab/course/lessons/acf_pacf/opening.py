"""How many past years a forecast of the sunspots needs."""

import numpy as np

from arma_core import prediction_variances
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import counter
from arma_lab.figures import Axis, Bars, Point, Role, axes
from arma_lab.formulas.numbers import counted
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, lead

_MOST_YEARS = 6
_FIRST_IDLE_YEAR = 3


def _one_more_year(settings: Settings, _: None) -> View:
    k, left = settings["years"], 100 * prediction_variances(real.acf("sunspots")[: _MOST_YEARS + 1])
    counts = np.arange(k + 1)
    marks = [
        Bars(counts, left[counts], Role.SAMPLE, column="percent unexplained"),
        Point(k, left[k], Role.PLAIN, size=15, ring=True),
    ]
    return View(
        [
            lead(
                f"The best forecast from the last {counted(k, 'year').removeprefix('1 ')} leaves "
                f"**{left[k]:.1f}%** of the variance unexplained. With one year fewer it was "
                f"{real.rounded(left[k - 1], 1)}%."
            ),
            real.panel("sunspots", span=7),
            panels.plot(
                "unexplained",
                "Variance left unexplained, in %",
                marks,
                axes.counting(0, _MOST_YEARS, "past years used"),
                Axis(0, 105),
                span=5,
                height=real.HEIGHT,
            ),
            hunt(
                "Add years until the newest bar is hardly lower than the one before.",
                "The first year helps a great deal, and so does the second. The third adds almost "
                "nothing. That points to an AR(2).",
                is_found=k >= _FIRST_IDLE_YEAR,
                solution=Edit({"years": str(_FIRST_IDLE_YEAR)}),
            ),
        ]
    )


SUNSPOTS = Scene(
    "acf-sunspots", [counter("years", "years", 1, 1, _MOST_YEARS)], _one_more_year, prefix="sun."
)
