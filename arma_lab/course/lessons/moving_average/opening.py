"""The two scenes that bring in a moving average: GDP growth, and shocks passing the weights."""

from functools import cache

import numpy as np

from arma_core import ARMA, Floats
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.real import rounded
from arma_lab.course.common.standard import folded, ma_dial, playhead
from arma_lab.figures import Axis, Dots, Labels, Line, Point, Role, Stems, Stretch, scales
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import plain
from arma_lab.formulas.working import products, worked
from arma_lab.scenes.controls import Choice
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, Text, View, formulas, lead

_TIMES = 14
_MATCHED = 0.03
_REACH = Axis(-0.75, 0.75, step=0.25)  # no MA(2) has a correlation past 0.71
_SHOCKS = {
    "one": np.where(np.arange(1, _TIMES + 1) == 4, 2.0, 0.0),
    "many": np.clip(ARMA().shocks(_TIMES, 3).round(1), -2, 2),
}


@cache
def _matching_weights() -> tuple[float, float]:
    """Solves the formulas for ρ₁ and ρ₂ in turn, until the weights settle."""
    r, last, older = real.acf("gdp"), 0.0, 0.0
    for _ in range(50):
        variance = 1 + last**2 + older**2
        last, older = float(r[1] * variance / (1 + older)), float(r[2] * variance)
    return round(last, 2), round(older, 2)


def _matching(rho: Floats) -> Text:
    last, older = _matching_weights()
    return hunt(
        "Move $θ_1$ and $θ_2$ until the first two blue dots reach the tops of the orange bars.",
        f"The match is closest at $θ_1 = ⊕{last:g}$ and $θ_2 = ⊕{older:g}$. So about a quarter of "
        "each shock is felt again in each of the next two steps.",
        is_found=bool(np.abs(rho[1:3] - real.acf("gdp")[1:3]).max() < _MATCHED),
        solution=Edit({"last": f"{last:g}", "older": f"{older:g}"}),
    )


def _growth(settings: Settings, _: None) -> View:
    model, r = ARMA(theta=(settings["last"], settings["older"])), real.acf("gdp")
    rho = model.acf(2)
    return View(
        [
            lead(
                f"At lags 1 and 2 the model has autocorrelations of **{rounded(rho[1])}** and "
                f"**{rounded(rho[2])}**. The data have {rounded(r[1])} and {rounded(r[2])}."
            ),
            real.panel("gdp", span=5),
            real.acf_against(r, model, y=_REACH, span=7),
            _matching(rho),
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
    x, top = panels.date_axis(_TIMES), scales.around_zero(y, least=2).high
    shock_axis = Axis(shocks.min() - 0.4, 3.3)
    y_axis = Axis(-top if y.min() < 0 else -0.12 * top, top)
    return View(
        [
            formulas(equations.equation(model)),
            lead(f"Multiply each shaded shock by its weight, and add: $y_{{{now}}} = {total}$."),
            panels.plot("window", "The shocks", window, x, shock_axis, span=12, height=160),
            panels.plot("built", "The series", built, x, y_axis, span=12, height=190),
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
        folded(ma_dial("last", "θ₁", 0.8, 1)),
        folded(ma_dial("older", "θ₂", 0.5, 1)),
    ],
    _passing,
    prefix="pass.",
)
