"""The airline passengers beside their logs."""

import numpy as np

from arma_core import Floats
from arma_lab.course.common import panels, real
from arma_lab.course.common.standard import counter
from arma_lab.figures import Guide, Observed, Role, axes
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Panel, View, lead

_FIRST_YEAR, _LAST_YEAR = 1949, 1960


def _logs(settings: Settings, _: None) -> View:
    data, start = real.series("airline"), 12 * (settings["year"] - _FIRST_YEAR)
    year, dates = slice(start, start + 12), data.timeline

    def with_gap(name: str, title: str, y: Floats) -> Panel:
        across = dates.positions[year][[0, -1, -1, 0, 0]]
        box = np.array([y[year].min(), y[year].max()])[[0, 0, 1, 1, 0]]
        marks = [
            Observed(dates.positions, y, Role.SAMPLE, dates=dates.labels),
            Guide(across, box, Role.PLAIN, "the chosen year", column=None, width=2, dashed=False),
        ]
        x = axes.calendar(dates.positions, dates.labels)
        return panels.plot(name, title, marks, x, axes.covering(y), height=real.HEIGHT)

    low, high = data.values[year].min(), data.values[year].max()
    return View(
        [
            lead(
                f"In {settings['year']} the gap between the busiest month and the quietest is "
                f"**{high - low:.0f}** thousand passengers. In logs it is "
                f"**{np.log(high / low):.2f}**."
            ),
            with_gap("real", data.name, data.values),
            with_gap("logs", "Their natural logs", np.log(data.values)),
        ]
    )


LOGS = Scene(
    "trend-logs",
    [counter("year", "year", _FIRST_YEAR, _FIRST_YEAR, _LAST_YEAR)],
    _logs,
    prefix="logs.",
)
