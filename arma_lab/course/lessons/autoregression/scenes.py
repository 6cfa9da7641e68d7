"""The AR(1): unrolled into its shocks, and with its mean and variance."""

import math
from dataclasses import replace

import numpy as np

from arma_core import ARMA, Unrolled, unroll
from arma_lab.course.common import panels, unsettled, verdicts
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.standard import (
    ACTIONS,
    PHI,
    counter,
    model_controls,
    model_presets,
    own_controls,
)
from arma_lab.course.common.tucking import orders_folded
from arma_lab.course.lessons.autoregression import opening, powers
from arma_lab.course.lessons.cycles.triangle import WITH_SPECTRUM
from arma_lab.course.lessons.cycles.yule_walker import YULE_WALKER
from arma_lab.figures import Bars, Level, Line, Role, Stems, axes, scales
from arma_lab.formulas import equations, notation
from arma_lab.formulas.equations import dated, weighted_sum
from arma_lab.formulas.numbers import counted, digits_to_show, however_small, plain, tex
from arma_lab.formulas.working import fraction, given, worked
from arma_lab.scenes.controls import INTERCEPT_LIMITS, Number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Button, Edit, Panel, Text, View, formulas, lead, steps

_MOST_SUBSTITUTIONS = 20
_LINES_SHOWN = 4


def _unrolling(settings: Settings, _: None) -> View:
    model, count = settings.model, settings["steps"]
    form, last = unroll(model, count), _MOST_SUBSTITUTIONS + max(model.p, model.q, 1)
    explosive = panels.explodes(model) or not ModelFacts(model).psi_fades
    scale = panels.weight_scale(model.psi(last), form.values, diverges=explosive)
    held = np.arange(count + 1, len(form.values))
    marks = [
        Bars(held, form.values[held], Role.AR, "on the values still left"),
        Stems(np.arange(len(form.shocks)), form.shocks, Role.THEORY, "on shocks"),
    ]
    shown = range(max(0, count - _LINES_SHOWN + 1), count + 1)
    again = Button("Substitute again", Edit({"steps": str(count + 1)}))
    return View(
        [
            formulas(equations.equation(model)),
            lead(_what_is_left(model, count, form)),
            panels.plot(
                "unrolled",
                "Weights",
                marks,
                axes.counting(0, last, "steps back"),
                scale.axis(),
                span=5,
                height=230,
                note=panels.cut_note(scale, form.shocks, "plot", "step ", 0),
            ),
            _rebuilt(settings, form),
            steps("", [_substitution(model, k) for k in shown]),
        ],
        aside=[Text("tools", [], buttons=[again] if count < _MOST_SUBSTITUTIONS else [])],
    )


def _what_is_left(model: ARMA, count: int, form: Unrolled) -> str:
    if not model.p:
        return "The equation has no earlier value to substitute. Give it an AR coefficient."
    if model.is_causal:
        fate = (
            "With more substitutions it fades, and only the shocks "
            f"{'and a constant ' * bool(model.c)}remain."
        )
    elif ModelFacts(model).psi_fades:
        fate = "It never fades, though the MA side cancels the root behind it."
    else:
        fate = "It never fades, so values from the distant past go on mattering."
    left = however_small(max(form.values, key=abs))
    return (
        f"After {counted(count, 'substitution')}, the {'largest ' * (model.p > 1)}weight "
        f"left on an old value is {left}. {fate}"
    )


def _rebuilt(settings: Settings, form: Unrolled) -> Panel:
    """The path, and what is left of it without the old values."""
    model, n, seed = settings.model, settings["n"], settings["seed"]
    y, used = model.simulate(n, seed), len(form.shocks)
    constant = equations.shown_mean(model) or form.constant
    part = constant + np.convolve(model.shocks(n, seed), form.shocks)[used - 1 : n]
    scale = panels.path_scale(model, y, sigmas=4)
    marks = [
        panels.cut_line(y, Role.SAMPLE, "y"),
        Line(np.arange(used, n + 1), part, Role.THEORY, "without the old values"),
    ]
    x, note = panels.date_axis(n, scale.exit_index(y)), panels.cut_note(scale, y, "path", "t = ", 1)
    return panels.plot("series", "Path", marks, x, scale.axis(), span=7, height=230, note=note)


def _substitution(model: ARMA, count: int) -> str:
    form, level = unroll(model, count), equations.shown_mean(model) or 0.0
    constant = 0.0 if level else form.constant
    size = tex(abs(constant), digits_to_show(constant, 1.0), given=not count)
    terms = [(float(np.sign(constant)), size)]
    terms += [(w, dated("ε", j)) for j, w in enumerate(form.shocks) if w]
    shocks = weighted_sum([*terms[:4], (1, r"\cdots"), terms[-1]] if len(terms) > 6 else terms)
    old = [equations.less_level(dated("y", lag), level) for lag in range(len(form.values))]
    values = weighted_sum(zip(form.values, (f"({y})" if level else y for y in old), strict=True))
    rest = "" if values == "0" else rf" + \boxed{{{values}}}" if model.p == 1 else f" + ({values})"
    replaced = equations.less_level(dated("y", count), level)
    label = f"Replace ${replaced}$, and get" if count else "Start from"
    return f"{label} ${equations.less_level('y_t', level)} = {shocks}{rest}$"


def _intercept(settings: Settings, _: None) -> View:
    """The scene is about c, so it keeps c under a notation that has μ in its place."""
    with notation.using(replace(notation.current(), level="intercept")):
        return _intercept_against_mean(settings)


def _intercept_against_mean(settings: Settings) -> View:
    model, n = settings.model, 100
    if not model.is_causal:
        return unsettled.view("level", "Level", model, "level to settle round")
    path, approach = model.simulate(n, settings["seed"]), model.respond(np.zeros(n))
    dates, phi, one = np.arange(1, n + 1), given(model.phi[0]), given(1)
    mean = worked(fraction(given(model.c), one - phi), model.mean)
    variance = worked(fraction(given(model.sigma2), one - phi**2), model.acovf(0)[0])
    marks = [
        Line(dates, path, Role.SAMPLE, "sample", width=1.3),
        Line(dates, approach, Role.GHOST, "from 0, with no shocks", width=2),
        Level(model.c, (1, n), Role.PLAIN, "intercept c"),
        Level(model.mean, (1, n), Role.THEORY, "mean μ"),
    ]
    scale = scales.around_level(path, approach, least=8 * math.sqrt(model.sigma2))
    lines = [
        "Take the mean of both sides: $μ = c + φ μ$.",
        rf"$μ = \dfrac{{c}}{{1 - φ}} = {mean}$",
        "The variance is explained below:",
        rf"$γ_0 = \dfrac{{σ^2}}{{1 - φ^2}} = {variance}$",
    ]
    return View(
        [
            formulas(equations.equation(model)),
            lead(
                f"The intercept is {plain(model.c, given=True)}, and the path moves round the "
                f"mean, **{verdicts.mean_of(model)}**."
            ),
            steps("", lines, span=4),
            panels.plot(
                "level", "Level", marks, panels.date_axis(n), scale.axis(), span=8, height=250
            ),
        ]
    )


UNROLLING = Scene(
    "autoregression",
    [
        *orders_folded(model_controls("phi", "theta sigma2 c n seed", phi=(0.8,), n=100)),
        counter("steps", "steps", 2, 0, _MOST_SUBSTITUTIONS),
    ],
    _unrolling,
    ACTIONS,
    model_presets({"AR(1)": "phi=0.8", "Zigzag": "phi=-0.65", "Random walk": "phi=1"}),
    folds_presets=True,
)
INTERCEPT = Scene(
    "ar-intercept",
    own_controls(
        "phi c",
        "sigma2 seed",
        using=[
            replace(PHI, orders=(1, 1)),
            Number("c", "c", 2.0, INTERCEPT_LIMITS, slider=(-5, 5, 0.1)),
        ],
        phi=(0.8,),
    ),
    _intercept,
    ACTIONS,
    {
        "c = 2, φ = 0.8": "phi=0.8&c=2",
        "μ = 10, φ = 0.9": "phi=0.9&c=1",
        "μ = 10, φ = −0.65": "phi=-0.65&c=16.5",
    },
    prefix="level.",
    folds_presets=True,
)

SCENES = (
    *(UNROLLING, INTERCEPT, YULE_WALKER, WITH_SPECTRUM, opening.INFLATION, opening.BUILDING),
    *(powers.TOTAL, powers.ACF),
)
