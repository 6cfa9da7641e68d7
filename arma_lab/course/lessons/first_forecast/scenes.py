"""A first forecast: where it goes, and how its error builds up."""

import numpy as np

from arma_core import ARMA, Floats
from arma_lab.course.common import panels
from arma_lab.course.common.standard import ar_dial, ma_dial, playhead
from arma_lab.course.lessons.first_forecast import inflation
from arma_lab.figures import Axis, Dots, Level, Line, Point, Role, Stacked, axes
from arma_lab.formulas.numbers import counted, listing, plain
from arma_lab.formulas.working import given, number, total, worked
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Panel, View, lead

_MEAN, _LAST_SHOCK = 10.0, 4.0
_FORECASTS, _ERRORS = 6, 10
_TERMS_WRITTEN = 5


def _returning(settings: Settings, _: None) -> View:
    steps, last = np.arange(_FORECASTS + 1), _MEAN + _LAST_SHOCK
    # With no earlier shocks, each model's last value is its mean plus its last shock.
    ar, ma = (
        _MEAN + _LAST_SHOCK * model.psi(_FORECASTS)
        for model in (ARMA(settings["ar"]), ARMA(theta=settings["ma"]))
    )

    def panel(name: str, title: str, path: Floats) -> Panel:
        marks = [
            Level(_MEAN, (0, _FORECASTS), Role.THEORY, "mean μ"),
            Line(steps, path, Role.THEORY, "forecast", width=2.4),
            Dots(steps[1:], path[1:], Role.THEORY, column=None, size=8),
            Point(0, last, Role.SAMPLE, "last value"),
        ]
        x = axes.counting(0, _FORECASTS, "steps ahead")
        return panels.plot(name, title, marks, x, Axis(5.5, 14.5), height=230)

    return View(
        [
            lead(
                f"Both have the mean {plain(_MEAN)}, a last value of {plain(last)} and a last "
                f"shock of {plain(_LAST_SHOCK)}. The AR(1) forecasts **{listing(ar[1:4])}**, and "
                f"the MA(1) forecasts **{listing(ma[1:4])}**."
            ),
            panel("ar-ahead", "AR(1)", ar),
            panel("ma-ahead", "MA(1)", ma),
        ]
    )


def _building(settings: Settings, _: None) -> View:
    model, step = ARMA(settings["ar"]), settings["step"]
    weights, steps = model.psi(step - 1), np.arange(1, step + 1)
    variances = np.cumsum(weights**2)
    squares = (number(weight) ** 2 for weight in weights[1:_TERMS_WRITTEN])
    working = worked(total([given(1), *squares], goes_on=step > _TERMS_WRITTEN), variances[-1])
    shares = [Stacked(steps, weights[::-1] ** 2, Role.SHOCK, column="variance added")]
    totals = [
        Level(model.acovf(0)[0], (1, _ERRORS), Role.GHOST, "variance of the process"),
        Stacked(steps, variances, Role.THEORY, column="variance of the error"),
    ]
    y = Axis(0, 3.8)
    return View(
        [
            lead(
                f"At step {step} the error holds {counted(step, 'unknown shock')}. With $σ^2 = 1$, "
                f"its variance is ${working}$."
            ),
            panels.plot(
                "shares",
                f"What each shock adds at step {step}",
                shares,
                axes.counting(1, _ERRORS, "step at which the shock arrives"),
                y,
                height=240,
            ),
            panels.plot(
                "error-variance",
                "Their total, at each step",
                totals,
                axes.counting(1, _ERRORS, "steps ahead"),
                y,
                height=240,
            ),
        ]
    )


RETURNING = Scene(
    "ahead-returning",
    [ar_dial("ar", "φ", 0.5, 0.95), ma_dial("ma", "θ", 0.5, 0.95)],
    _returning,
    prefix="back.",
)
BUILDING = Scene(
    "ahead-error",
    [playhead("step", "step", 2, 1, _ERRORS, 10), ar_dial("ar", "φ", 0.8, 0.85)],
    _building,
    prefix="error.",
)

SCENES = (inflation.STEPPING, RETURNING, BUILDING, inflation.FANNING, inflation.REVEALING)
