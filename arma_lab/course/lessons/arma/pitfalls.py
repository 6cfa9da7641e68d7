"""Two things that can go wrong with an MA side: shocks that stay hidden, and a shared factor."""

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import ma_dial
from arma_lab.figures import Line, Plane, Role, RootPlot, Roots, Stems, scales
from arma_lab.formulas import equations, notation
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, Panel, View, formulas, lead

_STEPS = 30
_UNSEEN_SHOCK = 3.0
_PHI = 0.8
_NEAR_ENOUGH = 0.025
_HEIGHT = 230


def _circle(model: ARMA) -> Panel:
    plane = Plane(notation.current().roots == "inverse")
    figure = RootPlot(plane, [Roots(model.ar_factors, model.ma_factors)])
    return Panel("circle", plane.title, figure, span=4, height=_HEIGHT)


def _recovering(settings: Settings, _: None) -> View:
    model, size = ARMA(theta=settings["ma"]), abs(settings["ma"])
    true = model.shocks(_STEPS)
    y = model.respond(np.r_[_UNSEEN_SHOCK, true])[1:]
    found = model.forecast(y, 1, "approximate").shocks
    if size == 1:
        fate = "keeps its size for ever"
    else:
        fate = "dies out" if size < 1 else "grows without limit"
    marks = [
        Line(np.arange(1, _STEPS + 1), true, Role.SHOCK, "true", width=3),
        panels.cut_line(found, Role.SAMPLE, "recovered"),
    ]
    x, scale = panels.date_axis(_STEPS), scales.around_zero(least=20 if size > 1 else 5)
    note = panels.cut_note(scale, found, "recovered line", "t = ", 1)
    return View(
        [
            lead(
                f"Our guess is off by {plain(_UNSEEN_SHOCK)}. Each step multiplies the size of "
                f"that error by {plain(size, given=True)}, so it **{fate}**."
            ),
            panels.plot(
                "shocks-back", "Shocks", marks, x, scale.axis(), span=8, height=_HEIGHT, note=note
            ),
            _circle(model),
        ]
    )


def _cancelling(settings: Settings, _: None) -> View:
    model, lags = ARMA(_PHI, settings["ma"]), np.arange(1, real.LAGS + 1)
    rho = model.acf(real.LAGS)[1:]
    acf = [Stems(lags, rho, Role.THEORY, column="ACF")]
    if model.common_factors().degree:
        sentence = "The two brackets are the same, and the correlation is **0** at every lag."
    else:
        sentence = (
            f"The two brackets differ, and the correlation at lag 1 is **{plain(rho[0], 2)}**."
        )
    return View(
        [
            formulas(equations.factored_equation(model)),
            lead(sentence),
            panels.correlation_panel("cancelled-acf", "ACF", acf, real.LAGS, 8, _HEIGHT),
            _circle(model),
            hunt(
                "Move $θ$ until this model is white noise, with an ACF of 0 at every lag.",
                f"At exactly $θ = ⊖{_PHI}$ the ○ sits on the ✕. Both sides are then "
                f"$1 - {_PHI}Ⓛ$, so they cancel and leave $y_t = ε_t$.",
                is_found=abs(settings["ma"] + _PHI) < _NEAR_ENOUGH,
                solution=Edit({"ma": str(-_PHI)}),
            ),
        ]
    )


RECOVERING = Scene("arma-recovering", [ma_dial("ma", "θ", 0.8, 1.3)], _recovering, prefix="back.")
CANCELLING = Scene("arma-cancelling", [ma_dial("ma", "θ", 0.5, 0.95)], _cancelling, prefix="same.")
