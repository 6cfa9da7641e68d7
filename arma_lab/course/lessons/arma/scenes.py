"""ARMA models."""

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels, real, verdicts
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.real import rounded
from arma_lab.course.common.root_panel import roots_panel
from arma_lab.course.common.standard import (
    ACTIONS,
    INVERSE,
    ar_dial,
    counter,
    folded,
    ma_dial,
    model_controls,
    model_presets,
)
from arma_lab.course.common.tucking import orders_folded
from arma_lab.course.lessons.arma import pitfalls
from arma_lab.figures import Axis, Rings, Role, Stems, Stretch, axes
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import counted, plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import Edit, Panel, View, formulas, lead

_LAGS = 12
_FAR_LAGS = 30
_TARGET = ARMA(0.9, -0.5)
_FAIR_MATCH = 0.08
_CLOSE_COPY, _SHORTEST_COPY = 0.05, 4


def _inflation(settings: Settings, _: None) -> View:
    model, r = ARMA(settings["ar"], settings["ma"]), real.acf("inflation")
    gaps = np.abs(model.acf(real.LAGS) - r[: real.LAGS + 1])
    return View(
        [
            lead(
                f"The widest gap between a dot and its bar is **{rounded(gaps.max())}**, "
                f"at lag {gaps.argmax()}."
            ),
            real.panel("inflation"),
            real.acf_against(r, model),
            hunt(
                f"Bring the widest gap down to {_FAIR_MATCH} or less. Make the dots fade as slowly "
                "as the bars do, and then bring them to the right height.",
                "With $φ = 0.91$ and $θ = ⊖0.47$, or near there, two numbers match all twelve "
                "bars. Here $φ$ sets how slowly the dots fade, and $θ$ lowers the height at which "
                "they start.",
                is_found=round(gaps.max(), 2) <= _FAIR_MATCH,
                solution=Edit({"ar": "0.91", "ma": "-0.47"}),
            ),
        ]
    )


def _two_sides(settings: Settings, _: None) -> View:
    model = settings.model
    return View(
        [
            formulas(equations.equation(model), equations.factored_equation(model)),
            lead(verdicts.summary(model)),
            roots_panel(settings, span=5, height=240),
            _acf_of_both(model),
            verdicts.causal_verdict(model, span=12),
        ]
    )


def _acf_of_both(model: ARMA) -> Panel:
    if ModelFacts(model).needs_future_shocks:
        note = (
            "An exploding path has no ACF. To make the model causal, bring every ✕ back "
            "⟦roots¦outside¦inside⟧ the circle."
        )
        return Panel("acf", "ACF", None, note, 7, 240)
    if not model.is_causal:
        return panels.missing_panel("acf", "ACF", model, "ACF", 7, 240)
    lags = np.arange(1, _LAGS + 1)
    marks = [
        Stretch(0.4, model.q + 0.5, Role.MA, "first q lags"),
        Rings(lags, ARMA(model.phi).acf(_LAGS)[1:], Role.GHOST, "AR side alone"),
        Stems(lags, model.acf(_LAGS)[1:], Role.THEORY, "theory"),
    ]
    title = f"ACF: mean {verdicts.mean_of(model)}, variance {plain(model.acovf(0)[0])}"
    return panels.correlation_panel("acf", title, marks, _LAGS, 7, 240)


def _rest_of_the_acf(settings: Settings) -> Sketch:
    lags, rho = np.arange(1, 7), settings.model.acf(6)
    first = Stems(lags[:1], rho[1:2], Role.GHOST, "lag 1")
    truth = Stems(lags[1:], rho[2:], Role.THEORY, "the ACF")
    return Sketch("The ACF", truth, axes.counting(1, 6, "lag"), axes.CORRELATION, [first])


def _imitating(settings: Settings, _: None) -> View:
    count, lags, rho = settings["count"], np.arange(1, _FAR_LAGS + 1), _TARGET.acf(_FAR_LAGS)[1:]
    rivals = {"MA": ARMA(theta=_TARGET.psi(count)[1:]), "AR": ARMA(_TARGET.regression(count))}
    x, y = axes.counting(1, _FAR_LAGS, "lag"), Axis(-0.1, 0.75, step=0.25)
    plots, gaps = [], []
    for family, rival in rivals.items():
        own, name = rival.acf(_FAR_LAGS)[1:], f"{family}({count})"
        marks = [
            Rings(lags, rho, Role.GHOST, "ARMA(1,1)", size=9),
            Stems(lags, own, Role.THEORY, name),
        ]
        plots.append(
            panels.plot(f"long-{family.lower()}", f"ACF of an {name}", marks, x, y, height=230)
        )
        gaps.append(np.abs(own - rho).max())
    sentence = (
        f"With {counted(count, 'coefficient')}, the MA misses the ACF of the ARMA(1,1) by up to "
        f"**{plain(gaps[0], 2)}**, and the AR misses it by up to **{plain(gaps[1], 2)}**."
    )
    shortest = hunt(
        f"Find the lowest order at which the AR misses by less than {_CLOSE_COPY}.",
        "The AR needs four coefficients to come near what the ARMA does exactly with two. The MA "
        "is still far off.",
        is_found=count == _SHORTEST_COPY,
        solution=Edit({"count": str(_SHORTEST_COPY)}),
    )
    return View([lead(sentence), *plots, shortest])


TWO_SIDES = Scene(
    "arma",
    orders_folded(
        [*model_controls("phi theta", "sigma2 c", phi=(0.9,), theta=(-0.5,)), folded(INVERSE)]
    ),
    _two_sides,
    ACTIONS,
    model_presets(
        {
            "ARMA(1,1), a slow tail": "phi=0.9&theta=-0.5",
            "ARMA(1,1), a strong first lag": "phi=0.5&theta=0.9",
            "ARMA(1,2)": "phi=0.7&theta=-0.9,0.8",
            "ARMA(2,1), a cycle": "phi=1.3,-0.8&theta=0.5",
        }
    ),
    sketches={"arma-tail": _rest_of_the_acf},
    folds_presets=True,
)
INFLATION = Scene(
    "arma-inflation",
    [ar_dial("ar", "φ", 0.64, 0.99), ma_dial("ma", "θ", 0.0, 0.99)],
    _inflation,
    prefix="prices.",
)
IMITATING = Scene(
    "arma-imitating", [counter("count", "order", 2, 1, 20)], _imitating, prefix="long."
)

SCENES = (TWO_SIDES, INFLATION, IMITATING, pitfalls.RECOVERING, pitfalls.CANCELLING)
