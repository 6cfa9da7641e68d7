"""The two scenes that bring in a moving average: GDP growth, and shocks passing the weights."""

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels, real
from arma_lab.course.common.real import rounded
from arma_lab.course.common.standard import ma_dial, playhead
from arma_lab.figures import Axis, Dots, Labels, Line, Point, Role, Stems, Stretch
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import plain
from arma_lab.formulas.working import products, worked
from arma_lab.scenes.controls import Choice
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, formulas, lead

_TIMES = 14
_SHOCKS = {
    "one": np.where(np.arange(1, _TIMES + 1) == 4, 2.0, 0.0),
    "many": np.clip(ARMA().shocks(_TIMES, 3).round(1), -2, 2),
}


def _growth(settings: Settings, _: None) -> View:
    model, r = ARMA(theta=(settings["last"], settings["older"])), real.acf("gdp")
    rho = model.acf(2)
    return View(
        [
            lead(
                f"At lags 1 and 2 the model has autocorrelations of **{rounded(rho[1])}** and "
                f"**{rounded(rho[2])}**. The data have {rounded(r[1])} and {rounded(r[2])}."
            ),
            real.panel("gdp"),
            real.acf_against(r, model),
        ]
    )


def _passing(settings: Settings, _: None) -> View:
    now, shocks = settings["time"], _SHOCKS[settings["shocks"]]
    weights = (1.0, settings["last"], settings["older"])
    model, times = ARMA(theta=weights[1:]), np.arange(1, _TIMES + 1)
    y, used = model.respond(shocks), weights[:now]
    window = [
        Stretch(now - 2.5, now + 0.5, Role.MA, "the weights"),
        Stems(times, shocks, Role.SHOCK, column="shock"),
        Labels([(now - age, 2.7, f"×{plain(w, given=True)}") for age, w in enumerate(used)]),
    ]
    built = [
        Line(times[:now], y[:now], Role.SAMPLE, column=None),
        Dots(times[:now], y[:now], Role.SAMPLE, column="y"),
        Point(now, y[now - 1], Role.PLAIN, size=15, ring=True),
    ]
    total = worked(products(zip(used, shocks[:now][::-1], strict=False)), y[now - 1])
    x = panels.date_axis(_TIMES)
    return View(
        [
            formulas(equations.equation(model)),
            lead(f"Multiply each shaded shock by its weight, and add: $y_{{{now}}} = {total}$."),
            panels.plot("window", "The shocks", window, x, Axis(-2.4, 3.3), span=12, height=140),
            panels.plot("built", "The series", built, x, Axis(-6.2, 6.2), span=12, height=160),
        ]
    )


GROWTH = Scene(
    "ma-gdp",
    [ma_dial("last", "θ₁", 0.0, 1), ma_dial("older", "θ₂", 0.0, 1)],
    _growth,
    prefix="gdp.",
)
PASSING = Scene(
    "ma-passing",
    [
        playhead("time", "time", 4, 1, _TIMES, 12),
        Choice("shocks", "Shocks", "one", {"one": "just one", "many": "one at every time"}),
        ma_dial("last", "θ₁", 0.8, 1),
        ma_dial("older", "θ₂", 0.5, 1),
    ],
    _passing,
    prefix="pass.",
)
