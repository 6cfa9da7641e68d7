"""What an average over the last k steps does to white noise, and to a series with a memory."""

import numpy as np

from arma_core import ARMA, moving_average
from arma_lab.course.common import panels
from arma_lab.course.common.standard import ACTIONS, SEED, ar_dial, counter
from arma_lab.figures import Axis, Line, Plane, Rings, Role, RootPlot, Roots, Stems, axes
from arma_lab.formulas.equations import a_model, indexed
from arma_lab.formulas.numbers import counted, plain, tex
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import Panel, View, lead, steps

_TIMES = np.arange(1, 81)
_LAGS = np.arange(1, 15)


def _with_its_average(model: ARMA, k: int, seed: int, role: Role, name: str) -> list[Line]:
    raw = model.simulate(len(_TIMES) + len(_LAGS), seed)
    return [
        Line(_TIMES, raw[-len(_TIMES) :], role, name, width=1),
        Line(_TIMES, moving_average(raw, k)[-len(_TIMES) :], Role.SAMPLE, "average", width=2),
    ]


def _of_noise(settings: Settings, _: None) -> View:
    k, x = settings["k"], panels.date_axis(len(_TIMES))
    average = ARMA().averaged(k)
    paths = _with_its_average(ARMA(), k, settings["seed"], Role.SHOCK, "noise")
    acf = [Stems(_LAGS, average.acf(len(_LAGS))[1:], Role.THEORY)]
    circle = RootPlot(Plane(inverse=True), [Roots(ma=average.ma_factors)])
    lines = [
        rf"For $j \le {k}$, two averages $j$ steps apart share ${k} - j$ values, each with the "
        f"weight $1/{k}$:",
        rf"$γ_j = ({k} - j)\,σ^2 / {k}^2, \quad ρ_j = 1 - j/{k}, \quad "
        + (rf"ρ_1 = {tex(average.acf(1)[1])}, \quad " if k > 1 else "")
        + f"{indexed('ρ', k)} = 0$",
    ]
    return View(
        [
            lead(f"White noise averaged over {counted(k, 'step')} is **{a_model(average)}**."),
            panels.plot("averaged", "Paths", paths, x, Axis(-3.5, 3.5), span=5),
            panels.correlation_panel("average-acf", "ACF", acf, len(_LAGS), 4, 200),
            Panel("average-roots", "⟦roots¦Roots¦Inverse roots⟧", circle, span=3),
            steps("", lines),
        ]
    )


def _acf_to_draw(settings: Settings) -> Sketch:
    truth = Stems(_LAGS[:6], ARMA().averaged(settings["k"]).acf(6)[1:], Role.THEORY, "the ACF")
    return Sketch("The ACF of the average", truth, axes.counting(1, 6, "lag"), axes.CORRELATION)


def _of_a_memory(settings: Settings, _: None) -> View:
    k, model = settings["k"], ARMA(settings["ar"])
    own, averaged = (each.acf(len(_LAGS))[1:] for each in (model, model.averaged(k)))
    paths = _with_its_average(model, k, 0, Role.GHOST, "AR(1)")
    marks = [Rings(_LAGS, own, Role.GHOST, "AR(1)"), Stems(_LAGS, averaged, Role.THEORY, "average")]
    x, scale = panels.date_axis(len(_TIMES)), panels.path_scale(model, paths[0].y, sigmas=4)
    return View(
        [
            lead(
                f"Neighbouring values of the AR(1) have a correlation of {plain(own[0])}. "
                f"Neighbouring averages over {counted(k, 'step')} have **{plain(averaged[0])}**."
            ),
            panels.plot("smoothed", "Paths", paths, x, scale.axis(), height=240),
            panels.correlation_panel("smoothed-acf", "ACF", marks, len(_LAGS), 6, 240),
        ]
    )


_WIDTH = counter("k", "k", 4, 1, 12)

OF_NOISE = Scene(
    "sums-averaging", [_WIDTH, SEED], _of_noise, ACTIONS, sketches={"average-acf": _acf_to_draw}
)
OF_A_MEMORY = Scene(
    "sums-persistent", [_WIDTH, ar_dial("ar", "φ", 0.8, 0.95)], _of_a_memory, prefix="slow."
)
