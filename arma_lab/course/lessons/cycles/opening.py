"""The sunspots' ACF, beside that of an AR(2) which always has their first autocorrelation."""

import numpy as np

from arma_core import ARMA, pacf_of
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import ar_dial, model_controls
from arma_lab.figures import Bars, Role, Stems
from arma_lab.formulas.numbers import tex
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, lead

_LAGS = 24


def _model(settings: Settings) -> ARMA:
    """Since ρ₁ = φ₁/(1 − φ₂), it is causal for every φ₂ between −1 and 1."""
    second = settings["older"]
    return ARMA((round(float(real.acf("sunspots")[1]) * (1 - second), 3), second))


def _sunspots(settings: Settings, _: None) -> View:
    model, measured, lags = _model(settings), real.acf("sunspots"), np.arange(1, _LAGS + 1)
    (first, second), rho = model.phi, model.acf(_LAGS)
    best = round(float(pacf_of(measured[:3])[2]), 2)
    marks = [
        Bars(lags, measured[lags], Role.SAMPLE, "data"),
        Stems(lags, rho[1:], Role.THEORY, "model"),
    ]
    return View(
        [
            lead(
                f"With $φ_1 = {tex(round(first, 2))}$ and $φ_2 = {tex(second, given=True)}$, the "
                f"model's correlation at lag 2 is **{real.rounded(rho[2])}**. "
                f"The sunspots have {real.rounded(measured[2])}."
            ),
            real.panel("sunspots", span=5),
            panels.correlation_panel(
                "real-acf", "Its ACF, and the model's", marks, _LAGS, 7, real.HEIGHT
            ),
            hunt(
                "Move $φ_2$ until the second dot is at the top of the second bar.",
                f"Near $φ_2 = {tex(best)}$ the dots swing down and up with the bars, though they "
                "fade sooner. You matched two bars, and the wave came with them.",
                is_found=abs(second - best) < 0.045,
                solution=Edit({"older": str(best)}),
            ),
        ]
    )


SUNSPOTS = Scene(
    "cycles",
    [ar_dial("older", "φ₂", 0.0, 0.95), *model_controls("")],
    _sunspots,
    result=_model,
)
