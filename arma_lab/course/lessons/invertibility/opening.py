"""The changes in inflation, which two moving averages fit equally well."""

from functools import cache

import numpy as np

from arma_core import ARMA, Floats, sample_acf
from arma_lab.course.common import real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.real import rounded
from arma_lab.course.common.standard import ma_dial
from arma_lab.formulas import notation
from arma_lab.formulas.numbers import tex
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, Text, View, lead

_NEAR_ENOUGH = 0.02


@cache
def _acf_of_changes() -> Floats:
    return sample_acf(np.diff(real.series("inflation").values), real.LAGS)


def _second_answer(theta: float, *, is_match: bool) -> Text:
    task = "Move $θ$ slowly to the ⟦sign¦left¦right⟧ until the first dot meets the end of its bar. "
    return hunt(
        "That is one answer. Keep going: is it the only one?" if is_match else f"{task}Then go on.",
        "There are two answers, near $⊖0.58$ and near $⊖1.72$, and they fit exactly as well as "
        "each other.",
        is_found=is_match and abs(theta) > 1,
        solution=Edit({"ma": "-1.72"}),
    )


def _two_answers(settings: Settings, _: None) -> View:
    model, r = ARMA(theta=settings["ma"]), _acf_of_changes()
    theta, rho = notation.current().theta(settings["ma"]), model.acf(1)[1]
    return View(
        [
            lead(
                f"With $θ = {tex(theta, given=True)}$, the MA(1) has an autocorrelation of "
                f"**{rounded(rho)}** at lag 1. The changes in inflation have {rounded(r[1])}."
            ),
            real.panel("inflation"),
            real.acf_against(r, model, "ACF of its changes, and the model's"),
            _second_answer(settings["ma"], is_match=abs(rho - r[1]) <= _NEAR_ENOUGH),
        ]
    )


INFLATION = Scene("invert-inflation", [ma_dial("ma", "θ", 0.0, 3)], _two_answers, prefix="prices.")
