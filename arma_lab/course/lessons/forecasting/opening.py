"""The two scenes that bring in a forecast: of inflation, and of an AR(1) from one value."""

import numpy as np

from arma_core import ARMA, count_inside
from arma_lab.course.common import panels, real
from arma_lab.course.common.standard import ar_dial, dial, folded, playhead
from arma_lab.figures import Axis, Dots, Level, Line, Mark, Point, Role
from arma_lab.figures.fan import fan
from arma_lab.formulas.numbers import listing, plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import View, lead

_QUARTERS = 20
_MEAN = 10.0
_STEPS = np.arange(7)
_ACROSS = Axis(-0.6, 6.6, "steps ahead", step=1, grid=False)
_UP = Axis(2, 18)


def _inflation(settings: Settings, _: None) -> View:
    year, data = settings["year"], real.series("inflation")
    model, known = (
        real.around_its_mean("inflation", 0.93, -0.57, 5.2),
        data.timeline.positions < year,
    )
    y, last = data.values[known], int(known.sum()) - 1
    forecast = model.forecast(y, _QUARTERS)
    ahead, (low, high) = data.timeline.positions[last:][: _QUARTERS + 1], forecast.interval()
    marks = fan(ahead, y[-1], forecast.mean, (low, high), forecast.interval(0.5))
    inside = count_inside(data.values[len(y) :][:_QUARTERS], low, high)
    return View(
        [
            lead(
                f"At the start of {year}, the forecast is {forecast.mean[0]:.1f}% for the next "
                f"quarter and {forecast.mean[-1]:.1f}% five years on. Of the {_QUARTERS} values "
                f"that followed, **{inside}** fell inside the wider band."
            ),
            real.panel("inflation", over=marks, span=12),
        ]
    )


def _way_back(settings: Settings) -> tuple[list[Mark], Line]:
    """What is known at the start, and the forecasts."""
    phi, last = settings["ar"], settings["last"]
    ahead = ARMA(phi, c=_MEAN * (1 - phi)).forecast([last], 6).mean
    known = [
        Level(_MEAN, (-0.6, 6.6), Role.THEORY, "mean μ"),
        Point(0, last, Role.SAMPLE, "last value"),
    ]
    return known, Line(_STEPS[1:], ahead, Role.THEORY, "forecast", width=2.4)


def _returning(settings: Settings, _: None) -> View:
    known, ahead = _way_back(settings)
    marks = [*known, ahead, Dots(ahead.x, ahead.y, Role.THEORY, column=None)]
    return View(
        [
            lead(
                f"From a last value of {plain(settings['last'], given=True)}, the forecasts are "
                f"{listing(ahead.y[:3])}, …. Each step multiplies the distance from the mean by "
                f"φ = {plain(settings['ar'], given=True)}."
            ),
            panels.plot("way-back", "Forecasts of an AR(1)", marks, _ACROSS, _UP, span=12),
        ]
    )


def _forecast_to_draw(settings: Settings) -> Sketch:
    known, ahead = _way_back(settings)
    return Sketch("Forecasts of an AR(1)", ahead, _ACROSS, _UP, known, settings["last"])


INFLATION = Scene(
    "forecast-inflation",
    [playhead("year", "year", 1981, 1965, 2004, 16)],
    _inflation,
    prefix="prices.",
)
RETURNING = Scene(
    "forecast-returning",
    [ar_dial("ar", "φ", 0.5, 0.99), folded(dial("last", "last value", 14.0, 3, 17))],
    _returning,
    prefix="back.",
    sketches={"way-back": _forecast_to_draw},
)
