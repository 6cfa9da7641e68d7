"""US inflation as a forecaster saw it at the end of a year, and the plots of what they expected."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from arma_core import ARMA, Floats, Forecast, root_mean_square, sample_acf
from arma_lab.course.common import panels, real
from arma_lab.figures import Axis, Dots, Level, Line, Mark, Observed, Role, axes
from arma_lab.figures.fan import fan
from arma_lab.scenes.view import Panel

QUARTERS = 12
STEPS = np.arange(QUARTERS + 1)
_PAST = np.arange(-2, 1)
_HEIGHT = 300


@dataclass(frozen=True)
class Origin:
    """Its numbers have one decimal place, so that a student can follow them by hand."""

    known: Floats
    later: Floats
    mean: float
    phi: float
    sigma: float

    @property
    def last(self) -> float:
        return round(float(self.known[-1]), 1)

    @property
    def model(self) -> ARMA:
        intercept = round(self.mean * (1 - self.phi), 10)
        return ARMA(self.phi, sigma2=round(self.sigma**2, 10), c=intercept)

    @property
    def forecast(self) -> Forecast:
        return self.model.forecast([self.last], QUARTERS)

    def fan(self) -> list[Mark]:
        ahead = self.forecast
        return fan(STEPS, self.last, ahead.mean, ahead.interval(), ahead.interval(0.5))

    def history(self, y: Axis, until: int, more: Sequence[Mark] = ()) -> Panel:
        """The known values, on an axis that runs to the end of the year `until`."""
        timeline, count = real.series("inflation").timeline, len(self.known)
        shown = timeline[: _count_by(until)]
        past = Observed(
            timeline.positions[:count], self.known, Role.SAMPLE, dates=timeline.labels[:count]
        )
        x = axes.calendar(shown.positions, shown.labels)
        title = "US inflation (% a year)"
        return panels.plot("real", title, [*more, past], x, y, span=4, height=_HEIGHT)

    def close_up(self, title: str, marks: Sequence[Mark], y: Axis, span: int = 8) -> Panel:
        """`marks` at the quarters ahead, after the last few known values."""
        recent = np.r_[self.known[-len(_PAST) : -1], self.last]
        marks = [
            *marks,
            Level(self.mean, (_PAST[0], QUARTERS), Role.THEORY, "mean μ"),
            Line(_PAST, recent, Role.SAMPLE, "known"),
            Dots(_PAST, recent, Role.SAMPLE, column=None),
        ]
        x = axes.counting(int(_PAST[0]), QUARTERS, "quarters ahead")
        return panels.plot("ahead", title, marks, x, y, span=span, height=_HEIGHT)


@cache
def end_of(year: int) -> Origin:
    """Its model is made from the known values alone."""
    known, later = np.split(real.series("inflation").values, [_count_by(year)])
    mean, phi = round(float(known.mean()), 1), round(float(sample_acf(known, 1)[1]), 1)
    errors = known[1:] - mean - phi * (known[:-1] - mean)
    return Origin(known, later[:QUARTERS], mean, phi, round(root_mean_square(errors), 1))


def _count_by(year: int) -> int:
    return int(np.sum(real.series("inflation").timeline.positions < year + 1))
