"""The two scenes that bring in white noise: what a forecast leaves, and one sample of it."""

from functools import cache

import numpy as np

from arma_core import noise, sample_acf, white_noise_band
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.real import rounded
from arma_lab.course.common.standard import ACTIONS, SAMPLE_TOOLS, SEED, dial
from arma_lab.figures import Axis, Bars, Line, Role, Stems, axes
from arma_lab.formulas.numbers import plain, tex
from arma_lab.scenes.controls import Number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, Text, View, lead

_LAGS = 20
_IN_VIEW = 100
_VANISHED = 0.035
_CLOSE_UP = Axis(-0.6, 0.6, step=0.25)


def _first_bar(share: float) -> float:
    errors = real.one_step_errors("nile", real.around_its_mean("nile", share))
    return float(sample_acf(errors, 1)[1])


@cache
def _best_share() -> float:
    return min((step / 100 for step in range(100)), key=lambda share: abs(_first_bar(share)))


def _vanishing(first_bar: float) -> Text:
    return hunt(
        "Move $b$ until the first bar vanishes.",
        f"Near $b = {_best_share():g}$ the first bar is gone, and most of the others have "
        "shrunk. That is close to the share that gave the smallest errors in the last lesson. If "
        "our rule caught all of the Nile's memory, the two would agree better still.",
        is_found=abs(first_bar) < _VANISHED,
        solution=Edit({"share": f"{_best_share():g}"}),
    )


def _left_over(settings: Settings, _: None) -> View:
    share, flow = settings["share"], real.series("nile").values
    errors = real.one_step_errors("nile", real.around_its_mean("nile", share))
    lags, r = np.arange(1, real.LAGS + 1), sample_acf(errors, real.LAGS)
    if abs(r[1]) < _VANISHED:
        verdict = "One error now says almost nothing about the next."
    elif abs(r[1]) < 0.1:
        verdict = "One error still says a little about the next."
    elif r[1] > 0:
        verdict = "Errors of one sign come in runs, so the rule is still missing something."
    else:
        verdict = "Errors tend to alternate in sign, so the rule is overreacting."
    bars = [Bars(lags, r[1:], Role.SAMPLE, column="autocorrelation")]
    x = axes.counting(1, real.LAGS, "lag")
    return View(
        [
            lead(
                f"With $b = {tex(share, given=True)}$, the errors have an autocorrelation of "
                f"**{rounded(r[1])}** at lag 1. {verdict}"
            ),
            real.panel("nile", over=[real.line("nile", flow - errors, Role.THEORY, "forecast")]),
            panels.plot("error-acf", "ACF of the errors", bars, x, _CLOSE_UP, height=real.HEIGHT),
            _vanishing(r[1]),
        ]
    )


def _one_sample(settings: Settings, _: None) -> View:
    n, lags = settings["n"], np.arange(1, _LAGS + 1)
    y, band = noise("gaussian", n, settings["seed"]), white_noise_band(n)
    outside = int(np.sum(np.abs(sample_acf(y, _LAGS)[1:]) > band))
    marks = [*panels.sample_acf_marks(y, _LAGS), Stems(lags, 0.0 * lags, Role.THEORY, "theory")]
    path = [Line(np.arange(1, min(n, _IN_VIEW) + 1), y[:_IN_VIEW], Role.SAMPLE, width=1.2)]
    times, x = panels.date_axis(_IN_VIEW), axes.counting(1, _LAGS, "lag")
    return View(
        [
            lead(
                f"With {n:,} values the band reaches ±{plain(band, 2)}. In this sample, "
                f"{outside} of the {_LAGS} bars {'lies' if outside == 1 else 'lie'} outside it."
            ),
            panels.plot(
                "one-path", "The start of the path", path, times, Axis(-4, 4), span=5, height=240
            ),
            panels.plot("one-acf", "Its ACF", marks, x, _CLOSE_UP, span=7, height=240),
        ],
        aside=[SAMPLE_TOOLS],
    )


LEFT_OVER = Scene(
    "noise-nile", [dial("share", "share b", 0.0, 0, 0.99)], _left_over, prefix="nile."
)
ONE_SAMPLE = Scene(
    "noise-sample",
    [Number("n", "n", 100, (30, 3000), (30, 3000, 10), whole=True, logarithmic=True), SEED],
    _one_sample,
    ACTIONS,
    prefix="one.",
)
