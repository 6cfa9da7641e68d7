"""Every AR(2) as a point to drag: with its path and ACF, and then with its spectrum too."""

import math
from dataclasses import replace

import numpy as np

from arma_core import ARMA, spectral_peak
from arma_lab.course.common import panels, unsettled, verdicts
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import ACTIONS, PHI, SAMPLE_TOOLS, own_controls
from arma_lab.figures import Plot, Point, Role, Upright
from arma_lab.figures.triangle import TRIANGLE_AXES, triangle
from arma_lab.formulas import equations, root_words
from arma_lab.formulas.numbers import plain, tex
from arma_lab.scenes.scene import Changes, Scene, Settings
from arma_lab.scenes.view import Block, Edit, Handle, Panel, Text, View, formulas, lead

_WANTED_PERIOD = 4
_TALL, _LOW = 240, 145


def _triangle(settings: Settings, _: None) -> View:
    shown = panels.ModelPanels(settings)
    plots = [_acf(shown, 7, _TALL), _path(shown, 12)]
    return View([*_point(shown.model), *plots, _period_hunt(shown.model)], aside=[SAMPLE_TOOLS])


def _with_spectrum(settings: Settings, _: None) -> View:
    shown = panels.ModelPanels(settings)
    plots = [_peaked_spectrum(shown), _acf(shown, 5, _LOW), _path(shown, 7)]
    return View([*_point(shown.model), *plots], aside=[SAMPLE_TOOLS])


def _point(model: ARMA) -> list[Block]:
    x, y = (
        float(np.clip(value, *axis.ends))
        for value, axis in zip(model.phi, TRIANGLE_AXES, strict=True)
    )
    point = Point(model.phi[0], model.phi[1], Role.AR, column="φ₂", size=13, drawn_at=(x, y))
    return [
        formulas(equations.equation(model)),
        lead(_region(model)),
        panels.plot(
            "triangle",
            "Every AR(2): drag the point",
            [*triangle(), point],
            *TRIANGLE_AXES,
            span=5,
            height=_TALL,
            handles=[Handle(x, y, "The point (φ₁, φ₂)", "move-point")],
        ),
    ]


def _path(shown: panels.ModelPanels, span: int) -> Panel:
    return replace(shown.series(span, _LOW), name="cycles", title="The path")


def _acf(shown: panels.ModelPanels, span: int, height: int) -> Panel:
    if not shown.model.is_causal:
        return unsettled.panel("acf", "ACF", shown.model, "ACF", span, height)
    return shown.correlogram("acf", span, height)


def _period_hunt(model: ARMA) -> Text:
    period = model.ar_factors[0].period if model.p and model.is_causal else None
    return hunt(
        f"Drag the point to a causal model whose cycle has a period of {_WANTED_PERIOD} steps.",
        "The period is exactly 4 straight below the centre, where $φ_1 = 0$. Cycles are longer to "
        "the right of there, and shorter to the left.",
        is_found=period is not None and abs(period - _WANTED_PERIOD) <= 0.15,
        solution=Edit({"phi": "0,-0.64"}),
    )


def _region(model: ARMA) -> str:
    factors = model.ar_factors
    if not factors:
        return "At the origin there is no root: this is white noise."
    noun, roots = root_words.noun(), " and ".join(map(root_words.value, factors))
    if not model.is_causal:
        where = "on an edge" if factors[0].side == "on" else "outside the triangle"
        named = f"{noun}s" if len(factors) > 1 or factors[0].is_pair else noun
        return f"**Not causal:** the point is {where}, and $φ(z)$ has the {named} {roots}."
    if factors[0].period:
        return (
            f"The {noun}s are **complex**: {roots}, of modulus "
            f"{plain(root_words.modulus(factors[0]))}. The period is "
            f"{plain(factors[0].period)}, and swings shrink by the factor "
            f"$|λ| = {tex(abs(factors[0].inverse_root), 3)}$ a step."
        )
    single = f"is **{'a double' if model.p == 2 else 'one real'} {noun}**"
    kind = f"are **two real {noun}s**" if len(factors) > 1 else single
    return f"There {kind}, {roots}. {verdicts.fading(ModelFacts(model))}"


def _peaked_spectrum(shown: panels.ModelPanels) -> Panel:
    if not shown.model.is_causal:
        return unsettled.panel("spectrum", "Spectrum", shown.model, "spectrum", 7, _TALL)
    panel = shown.spectrum(7, _TALL)
    if not isinstance(panel.figure, Plot) or not shown.model.p:
        return replace(panel, title="Spectrum")
    peak = spectral_peak(shown.model)
    figure = replace(panel.figure, marks=[*panel.figure.marks, Upright(peak)])
    where = f"a period of {plain(math.tau / peak)}" if peak else "frequency 0"
    return replace(panel, title=f"Spectrum: highest at {where}", figure=figure)


def _move_point(_: Settings, edit: Edit) -> Changes:
    """The point sticks to the triangle's edges, and to the curve of double roots."""
    x = round(edit.x, 2)
    lines = [1 - x, 1 + x, -1.0, -x * x / 4, 0.0]
    y = min(lines, key=lambda line: abs(line - edit.y))
    return {"phi": (x, round(y, 6) if abs(y - edit.y) <= edit.reach / 2 else round(edit.y, 2))}


_CONTROLS = own_controls(
    "phi", "n lags seed", using=[replace(PHI, orders=(2, 2))], phi=(0.75, -0.45), n=100
)
_ACTIONS = ACTIONS | {"move-point": _move_point}
_PRESETS = {
    "A damped cycle": "phi=0.75,-0.45",
    "A cycle of period 8": "phi=1,-0.5",
    "Roots of both signs": "phi=-0.5,0.3",
    "A double root": "phi=1.8,-0.81",
}

TRIANGLE = Scene(
    "cycles-triangle",
    _CONTROLS,
    _triangle,
    _ACTIONS,
    _PRESETS,
    prefix="triangle.",
    folds_presets=True,
)
WITH_SPECTRUM = Scene(
    "ar-triangle",
    _CONTROLS,
    _with_spectrum,
    _ACTIONS,
    _PRESETS | {"Complex, with no peak": "phi=1,-0.3"},
    prefix="ar2.",
    folds_presets=True,
)
