"""The running total behind KPSS, for the Nile and for its values in other orders."""

from functools import cache

import numpy as np

from arma_core import Floats
from arma_lab.course.common import panels, real
from arma_lab.course.common.standard import playhead
from arma_lab.figures import Axis, Band, Level, Line, Paths, Point, Role, axes
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, lead

_FIRST_YEAR, _LAST_YEAR = 1871, 1970
_SHUFFLES = 12


@cache
def _shuffled_totals() -> Floats:
    y = real.series("nile").values
    rows = np.random.default_rng(0).permuted(np.tile(y - y.mean(), (_SHUFFLES, 1)), axis=1)
    return np.asarray(rows.cumsum(axis=1))


def _running_total(settings: Settings, _: None) -> View:
    data, count = real.series("nile"), settings["year"] - _FIRST_YEAR + 1
    dates, mean = data.timeline.positions, float(data.values.mean())
    distances = data.values[:count] - mean
    totals = distances.cumsum()
    below, above = mean + distances.clip(max=0), mean + distances.clip(min=0)
    added = Band(dates[:count], below, above, Role.SAMPLE, "added so far")
    average = Level(mean, (dates[0], dates[-1]), Role.PLAIN, "average")
    marks = [
        Paths(dates, _shuffled_totals(), Role.GHOST, "shuffled", width=1),
        Line(dates[:count], totals, Role.SAMPLE, "in the true order", width=2.4),
        Point(dates[count - 1], totals[-1], Role.SAMPLE, size=9),
    ]
    x, y = axes.calendar(dates, data.timeline.labels), Axis(-3000, 5500, powers=False)
    side = "above" if distances[-1] > 0 else "below"
    return View(
        [
            lead(
                f"In {settings['year']} the flow was {abs(distances[-1]):.0f} {side} the average. "
                f"That brings the running total to **{plain(round(totals[-1]))}**."
            ),
            real.panel("nile", under=[added], over=[average], span=5),
            panels.plot("totals", "The running total", marks, x, y, span=7, height=real.HEIGHT),
        ]
    )


RUNNING_TOTAL = Scene(
    "trend-running-total",
    [playhead("year", "year", 1890, _FIRST_YEAR, _LAST_YEAR, 12)],
    _running_total,
    prefix="total.",
)
