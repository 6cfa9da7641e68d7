"""The exact forecast from three values, with its equations written out."""

import numpy as np

from arma_core import ARMA, forecast_weights
from arma_lab.course.common import panels
from arma_lab.course.common.standard import ar_dial, folded, ma_dial
from arma_lab.figures import Dots, Rings, Role, axes, scales
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import plain, tex
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, formulas, lead, steps

_AGES = np.arange(3)


def _three_values(settings: Settings, _: None) -> View:
    model = ARMA(settings["ar"], settings["ma"])
    gamma = model.acovf(3)
    exact, rough = (forecast_weights(model, 3, 1, method) for method in ("exact", "approximate"))
    lines = [
        "$"
        + equations.weighted_sum(((gamma[abs(row - age)], f"β_{age + 1}") for age in _AGES), 6)
        + f" = {tex(gamma[row + 1], 6)}$"
        for row in _AGES
    ]
    lines.append(rf"Solve: $\hat y_{{t+1}} = {equations.lag_sum(exact, 'y')}$")
    marks = [
        Rings(_AGES, rough, Role.SECOND, "approximate", size=13),
        Dots(_AGES, exact, Role.THEORY, "exact", size=7),
    ]
    x, scale = axes.counting(0, 2, "age of the value"), scales.around_zero(exact, rough)
    return View(
        [
            formulas(equations.with_variance(model)),
            lead(
                f"The newest value gets the weight **{plain(exact[0])}** by the exact route, "
                f"and {plain(rough[0])} from the table of shocks."
            ),
            steps("The three equations", lines, span=6),
            panels.plot("projection", "Weights", marks, x, scale.axis(), height=220),
        ]
    )


THREE_VALUES = Scene(
    "forecast-projection",
    [ma_dial("ma", "θ", 0.5, 1), folded(ar_dial("ar", "φ", 0.0, 0.95))],
    _three_values,
    prefix="three.",
)
