"""The changes in inflation, which two moving averages fit equally well."""

from functools import cache

import numpy as np

from arma_core import ARMA, Floats, sample_acf
from arma_lab.course.common import real
from arma_lab.course.common.real import rounded
from arma_lab.course.common.standard import ma_dial
from arma_lab.formulas import notation
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, lead


@cache
def _acf_of_changes() -> Floats:
    return sample_acf(np.diff(real.series("inflation").values), real.LAGS)


def _two_answers(settings: Settings, _: None) -> View:
    model, r = ARMA(theta=settings["ma"]), _acf_of_changes()
    theta, rho = notation.current().theta(settings["ma"]), model.acf(1)[1]
    return View(
        [
            lead(
                f"With θ = {plain(theta, given=True)}, the MA(1) has an autocorrelation of "
                f"**{rounded(rho)}** at lag 1. The changes in inflation have {rounded(r[1])}."
            ),
            real.panel("inflation"),
            real.acf_against(r, model, "ACF of its changes, and the model's"),
        ]
    )


INFLATION = Scene("invert-inflation", [ma_dial("ma", "θ", 0.0, 3)], _two_answers, prefix="prices.")
