"""A forecast by eye: the last year again, raised by as much each year as the reader likes."""

from arma_lab.course.common import panels
from arma_lab.course.lessons.whole_analysis.analysis import HELD, SEASON, known, repeated
from arma_lab.figures import Line, Observed, Role, Stretch, axes
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.controls import Number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, lead

_STEEPEST = 3


def _by_eye(settings: Settings, _: None) -> View:
    data, guess = known().series, repeated(settings["rise"])
    dates = data.timeline.extended(HELD)
    ahead = dates.positions[-HELD:]
    marks = [
        Stretch(ahead[0], ahead[-1], Role.PLAIN),
        Observed(data.timeline.positions, data.values, Role.SAMPLE, dates=data.timeline.labels),
        Line(ahead, guess, Role.THEORY, "your guess", width=2.4),
    ]
    x = axes.calendar(dates.positions, dates.labels)
    y = axes.covering(data.values, repeated(_STEEPEST))
    sentence = (
        f"With a rise of {plain(settings['rise'], given=True)} ppm a year, your guess for "
        f"{int(ahead[-1])} averages **{guess[-SEASON:].mean():.0f} ppm**."
    )
    return View([lead(sentence), panels.plot("real", data.name, marks, x, y, span=12, height=260)])


BY_EYE = Scene(
    "whole-by-eye",
    [Number("rise", "yearly rise", 0.0, (0, _STEEPEST), slider=(0, _STEEPEST, 0.1))],
    _by_eye,
    prefix="eye.",
)
