"""Two scenes in which a shared factor leaves no trace: on GDP growth, and on white noise."""

import numpy as np

from arma_core import ARMA, root_mean_square
from arma_lab.course.common import panels, real
from arma_lab.course.common.standard import ar_dial, dial, ma_dial
from arma_lab.figures import Dots, Line, Role, Stems
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, formulas, lead

_GROWTH_PHI = 0.3
_TIMES = 60


def _in_disguise(settings: Settings, _: None) -> View:
    shared, growth = settings["shared"], real.series("gdp").values
    phi = (round(_GROWTH_PHI + shared, 6), round(-_GROWTH_PHI * shared, 6))
    model, deviations = ARMA(phi, -shared), growth - growth.mean()
    errors = model.forecast(deviations, 1, "approximate").shocks
    forecasts = real.line("gdp", growth - errors, Role.THEORY, "forecast")
    return View(
        [
            formulas(equations.equation(model)),
            lead(
                f"This {equations.model_name(model)} forecasts growth with a typical error of "
                f"**{plain(root_mean_square(errors))}**."
            ),
            real.panel("gdp", over=[forecasts], span=12),
        ]
    )


def _against_each_other(settings: Settings, _: None) -> View:
    model, times = ARMA(settings["ar"], settings["ma"]), np.arange(1, _TIMES + 1)
    y, lags, rho = model.simulate(_TIMES), np.arange(1, real.LAGS + 1), model.acf(real.LAGS)
    if settings["ar"] == -settings["ma"]:
        sentence = "The two sides cancel. Each value is just its own shock, so this is white noise."
    else:
        sentence = f"The two sides do not cancel, and the ACF starts at {plain(rho[1], 2)}."
    paths = [
        Line(times, y, Role.SAMPLE, "series"),
        Dots(times, model.shocks(_TIMES), Role.SHOCK, "shocks", size=5),
    ]
    x, scale = panels.date_axis(_TIMES), panels.path_scale(model, y, sigmas=4)
    acf = [Stems(lags, rho[1:], Role.THEORY)]
    return View(
        [
            formulas(equations.equation(model)),
            lead(sentence),
            panels.plot(
                "own-shocks", "The path and its shocks", paths, x, scale.axis(), span=7, height=240
            ),
            panels.correlation_panel("own-acf", "ACF", acf, real.LAGS, 5, 240),
        ]
    )


GROWTH = Scene(
    "common-factors-gdp", [dial("shared", "λ", 0.5, -0.9, 0.9)], _in_disguise, prefix="gdp."
)
NOISE = Scene(
    "common-factors-noise",
    [ar_dial("ar", "φ", 0.8, 0.95), ma_dial("ma", "θ", -0.8, 0.95)],
    _against_each_other,
    prefix="noise.",
)
