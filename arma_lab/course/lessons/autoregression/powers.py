"""The powers of φ: added up as a geometric series, and side by side as an ACF."""

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import ar_dial, dial, playhead
from arma_lab.figures import Level, Role, Stacked, Stems, axes, scales
from arma_lab.formulas.numbers import counted, plain
from arma_lab.formulas.working import given, worked
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import Edit, View, lead

_TERMS = 20
_LAGS = 12
_DATES = 100


def _total(settings: Settings, _: None) -> View:
    phi, count = settings["share"], settings["terms"]
    ages, weights = np.arange(count), ARMA(phi).psi(_TERMS - 1)
    totals = weights.cumsum()
    limit = 1 / (1 - phi) if phi < 1 else None
    scale = scales.from_zero(totals, least=2.2)
    in_view = limit if limit and limit <= scale.high else None
    marks = [
        Level(in_view, (0, _TERMS - 1), Role.GHOST, "total of them all"),
        Stacked(ages, weights[:count], Role.THEORY, "weight", on=(totals - weights)[:count]),
    ]
    fate = (
        f"As you add more, it closes in on **{plain(limit)}**."
        if limit
        else "The weights do not shrink, so it **grows without limit**."
    )
    total = plain(totals[count - 1])
    if phi and limit and total == plain(limit):
        total = "nearly at its limit"
    return View(
        [
            lead(f"With {counted(count, 'weight')} the total is {total}. {fate}"),
            panels.plot(
                "total",
                "Each weight starts where the last one ended",
                marks,
                axes.counting(0, _TERMS - 1, "age of the shock"),
                scale.axis(),
                span=12,
                height=240,
            ),
            hunt(
                "Move $φ$ until all the weights together add up to 5.",
                "The total is exactly 5 at $φ = 0.8$. Each weight then closes a fifth of the "
                "gap that is left.",
                is_found=abs(phi - 0.8) < 0.015,
                solution=Edit({"share": "0.8"}),
            ),
        ]
    )


def _acf(settings: Settings, _: None) -> View:
    phi = settings["ar"]
    model = ARMA(phi)
    rho, y = model.acf(_LAGS), model.simulate(_DATES, 0)
    second, third = (worked(given(phi) ** k, rho[k], 3) for k in (2, 3))
    stems = Stems(np.arange(1, _LAGS + 1), rho[1:], Role.THEORY, "theory")
    return View(
        [
            lead(
                f"Each bar is {plain(phi, given=True)} times the one before: "
                f"$ρ_2 = {second}$ and $ρ_3 = {third}$."
            ),
            panels.correlation_panel("powers", "ACF", [stems], _LAGS, 6, 220),
            panels.plot(
                "one-path",
                "A path",
                [panels.cut_line(y, Role.SAMPLE, "", column="y")],
                panels.date_axis(_DATES),
                panels.path_scale(model, y, sigmas=4).axis(),
                height=220,
            ),
        ]
    )


def _acf_to_draw(settings: Settings) -> Sketch:
    truth = Stems(np.arange(1, 7), ARMA(settings["ar"]).acf(6)[1:], Role.THEORY, "the ACF")
    return Sketch("The ACF", truth, axes.counting(1, 6, "lag"), axes.CORRELATION)


TOTAL = Scene(
    "ar-geometric",
    [playhead("terms", "weights", 4, 1, _TERMS, 10), dial("share", "φ", 0.5, 0, 1.1)],
    _total,
    prefix="total.",
)
ACF = Scene(
    "ar-first-order",
    [ar_dial("ar", "φ", 0.8, 0.99)],
    _acf,
    prefix="powers.",
    sketches={"ar-acf": _acf_to_draw},
)
