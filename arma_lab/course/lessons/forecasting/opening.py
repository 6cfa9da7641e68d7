"""The two scenes that bring in a forecast: of inflation, and of an AR(1) from one value."""

from functools import cache

import numpy as np

from arma_core import ARMA, Forecast, count_inside
from arma_lab.course.common import panels, real
from arma_lab.course.common.standard import ar_dial, dial, folded, playhead
from arma_lab.figures import Axis, Dots, Level, Line, Mark, Observed, Point, Role, Stretch, axes
from arma_lab.figures.fan import fan
from arma_lab.formulas.numbers import listing, plain, tex
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import View, lead

_QUARTERS = 20
_BEFORE = 16
_FIRST_YEAR, _LAST_YEAR = 1965, 2004
_MEAN = 10.0
_STEPS = np.arange(7)
_ACROSS = Axis(-0.6, 6.6, "steps ahead", step=1, grid=False)
_NEAR, _FAR = Axis(5, 15), Axis(2, 18)


@cache
def _at_the_start_of(year: int) -> tuple[int, Forecast]:
    """How many values are known, and the forecast from them."""
    data, model = real.series("inflation"), real.around_its_mean("inflation", 0.93, -0.57, 5.2)
    known = data.values[data.timeline.positions < year]
    return len(known), model.forecast(known, _QUARTERS)


@cache
def _room_for_every_fan() -> Axis:
    bands = (_at_the_start_of(year)[1].interval() for year in range(_FIRST_YEAR, _LAST_YEAR + 1))
    return axes.covering(real.series("inflation").values, *map(np.ravel, bands))


def _inflation(settings: Settings, _: None) -> View:
    year, data = settings["year"], real.series("inflation")
    (known, forecast), dates = _at_the_start_of(year), data.timeline.positions
    ahead, (low, high) = dates[known - 1 :][: _QUARTERS + 1], forecast.interval()
    marks = fan(ahead, data.values[known - 1], forecast.mean, (low, high), forecast.interval(0.5))
    inside = count_inside(data.values[known:][:_QUARTERS], low, high)
    near, up = slice(known - _BEFORE, known + _QUARTERS), _room_for_every_fan()
    window = data.timeline[near]
    seen = Observed(window.positions, data.values[near], Role.SAMPLE, dates=window.labels)
    shaded = Stretch(window.positions[0], window.positions[-1], Role.PLAIN)
    whole = [shaded, real.observed("inflation", "observed"), *marks]
    every_date = axes.calendar(dates, data.timeline.labels)
    across = axes.calendar(window.positions, window.labels)
    return View(
        [
            lead(
                f"At the start of {year}, the forecast is {forecast.mean[0]:.1f}% for the next "
                f"quarter and {forecast.mean[-1]:.1f}% five years on. Of the {_QUARTERS} values "
                f"that followed, **{inside}** fell inside the wider band."
            ),
            panels.plot("real", data.name, whole, every_date, up, span=5, height=270),
            panels.plot(
                "close-up", "The shaded years", [*marks, seen], across, up, span=7, height=270
            ),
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


def _up(settings: Settings) -> Axis:
    return _NEAR if abs(settings["last"] - _MEAN) <= 4.5 else _FAR


def _returning(settings: Settings, _: None) -> View:
    known, ahead = _way_back(settings)
    marks = [*known, ahead, Dots(ahead.x, ahead.y, Role.THEORY, column=None)]
    return View(
        [
            lead(
                f"From a last value of {plain(settings['last'], given=True)}, the forecasts are "
                f"{listing(ahead.y[:3])}, and so on. Each step multiplies the distance from the "
                f"mean by $φ = {tex(settings['ar'], given=True)}$."
            ),
            panels.plot(
                "way-back",
                "Forecasts of an AR(1)",
                marks,
                _ACROSS,
                _up(settings),
                span=12,
                height=240,
            ),
        ]
    )


def _forecast_to_draw(settings: Settings) -> Sketch:
    known, ahead = _way_back(settings)
    return Sketch("Forecasts of an AR(1)", ahead, _ACROSS, _up(settings), known, settings["last"])


INFLATION = Scene(
    "forecast-inflation",
    [playhead("year", "year", 1981, _FIRST_YEAR, _LAST_YEAR, 16)],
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
