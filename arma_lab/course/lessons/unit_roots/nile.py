"""The Nile as an ARIMA(0,1,1): exponential smoothing, and what a constant does to the forecast."""

from functools import cache

import numpy as np

from arma_core import ARIMA, ARMA, Floats, root_mean_square
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import dial
from arma_lab.figures import Axis, Line, Role, axes
from arma_lab.figures.fan import fan
from arma_lab.formulas.numbers import plain, tex
from arma_lab.scenes.controls import Number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, lead

_NEAR_ENOUGH = 0.051  # the error is all but flat over this reach
_AHEAD = 50
# By maximum likelihood, with no constant.
_THETA, _VARIANCE = -0.73294, 20599.87


def _errors(share: float) -> Floats:
    changes = np.diff(real.series("nile").values)
    return ARMA(theta=share - 1).forecast(changes, 1, "approximate").shocks


@cache
def _best_share() -> float:
    return min((k / 20 for k in range(1, 21)), key=lambda share: root_mean_square(_errors(share)))


def _smoothing(settings: Settings, _: None) -> View:
    share, y, best = settings["share"], real.series("nile").values, _best_share()
    errors = _errors(share)
    forecasts = real.line("nile", y[1:] - errors, Role.THEORY, "forecast")
    return View(
        [
            lead(
                f"With $α = {tex(share, given=True)}$, a typical error is "
                f"**{root_mean_square(errors):.1f}**."
            ),
            real.panel("nile", over=[forecasts], span=12),
            hunt(
                "Move $α$ until the typical error is as small as it can be.",
                f"About {plain(best)} does best. A larger share chases every bump, and a smaller "
                "one is slow to notice the drop. Maximum likelihood gives almost the same: "
                f"$θ = ⊖{-_THETA:.3f}$, so $α$ is {1 + _THETA:.3f}.",
                is_found=abs(share - best) < _NEAR_ENOUGH,
                solution=Edit({"share": str(best)}),
            ),
        ]
    )


def _constant(settings: Settings, _: None) -> View:
    data = real.series("nile")
    model = ARIMA(theta=_THETA, d=1, sigma2=_VARIANCE, c=settings["constant"])
    ahead, dates = model.forecast(data.values, _AHEAD), data.timeline.extended(_AHEAD)
    future = dates.positions[-_AHEAD:]
    marks = [
        *fan(future, np.empty(0), ahead.mean, ahead.interval(), ahead.interval(0.5)),
        Line(data.timeline.positions, data.values, Role.SAMPLE, "observed"),
    ]
    x, y = axes.calendar(dates.positions, dates.labels), Axis(-400, 2000)
    return View(
        [
            lead(
                f"The forecast is **{ahead.mean[0]:.0f}** for {dates.labels[-_AHEAD]}, and "
                f"**{ahead.mean[-1]:.0f}** for {dates.labels[-1]}."
            ),
            panels.plot("nile-forecast", data.name, marks, x, y, span=12, height=300),
        ]
    )


SMOOTHING = Scene("trend-smoothing", [dial("share", "α", 0.9, 0.01, 1)], _smoothing, prefix="nile.")
CONSTANT = Scene(
    "trend-constant",
    [Number("constant", "constant c", 0.0, (-10, 10), slider=(-10, 10, 0.1))],
    _constant,
    prefix="drift.",
)
