"""The ACF and the PACF of a model with seasonal coefficients alone."""

import numpy as np

from arma_core import ARIMA
from arma_lab.course.common import panels, real
from arma_lab.course.common.standard import ar_dial, counter, ma_dial
from arma_lab.figures import Role, Stems
from arma_lab.formulas import equations
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, formulas, lead

_SEASONS_SHOWN = 4


def _spikes(settings: Settings, _: None) -> View:
    s = settings["season"]
    model = ARIMA(seasonal_phi=settings["ar"], seasonal_theta=settings["ma"], season=s).differenced
    last = _SEASONS_SHOWN * s + 1
    lags, rho = np.arange(1, last + 1), model.acf(last)
    plots = [
        panels.correlation_panel(
            name, name.upper(), [Stems(lags, values[1:], Role.THEORY, "theory")], last, 6, 220
        )
        for name, values in (("acf", rho), ("pacf", model.pacf(last)))
    ]
    sentence = (
        f"The ACF is **{real.rounded(rho[s])}** at lag {s}, and **{real.rounded(rho[2 * s])}** at "
        f"lag {2 * s}. At every lag that is not a multiple of {s}, it is 0."
    )
    return View([formulas(equations.equation(model)), lead(sentence), *plots])


SPIKES = Scene(
    "season-spikes",
    [
        ar_dial("ar", "AR Φ", 0.8, 0.95),
        ma_dial("ma", "MA Θ", 0.0, 0.95),
        counter("season", "season s", 4, 2, 12),
    ],
    _spikes,
    prefix="spikes.",
)
