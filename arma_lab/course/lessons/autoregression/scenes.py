"""Autoregressions."""

import math
from dataclasses import replace

import numpy as np

from arma_core import ARMA, Unrolled, spectral_peak, unroll, yule_walker_system
from arma_lab.course.common import panels, verdicts
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.standard import (
    ACTIONS,
    PHI,
    SAMPLE_TOOLS,
    counter,
    model_controls,
    model_presets,
    own_controls,
)
from arma_lab.course.lessons.autoregression import opening
from arma_lab.figures import (
    Bars,
    Level,
    Line,
    Plot,
    Point,
    Rings,
    Role,
    Stems,
    Upright,
    axes,
    scales,
)
from arma_lab.figures.triangle import TRIANGLE_AXES, triangle
from arma_lab.formulas import equations, notation, root_words
from arma_lab.formulas.equations import dated, indexed, weighted_sum
from arma_lab.formulas.numbers import counted, digits_to_show, however_small, plain, tex
from arma_lab.formulas.working import fraction, given, products, worked
from arma_lab.scenes.controls import INTERCEPT_LIMITS, Number
from arma_lab.scenes.scene import Changes, Scene, Settings
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import Button, Edit, Handle, Panel, Text, View, formulas, lead, steps

_MOST_SUBSTITUTIONS = 20
_LINES_SHOWN = 4
_LAGS = 12
_AS_TYPED = 12  # digits for a sum of typed numbers, which needs no rounding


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
                height=210,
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
    return panels.plot("series", "Path", marks, x, scale.axis(), height=210, note=note)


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
        return panels.without_moments(model, "level", "long-run mean")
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
        "Take the variance of both sides: $γ_0 = φ^2 γ_0 + σ^2$.",
        rf"$γ_0 = \dfrac{{σ^2}}{{1 - φ^2}} = {variance}$",
    ]
    return View(
        [
            formulas(equations.equation(model)),
            steps("", lines, span=4),
            panels.plot(
                "level", "Level", marks, panels.date_axis(n), scale.axis(), span=8, height=220
            ),
        ]
    )


def _yule_walker(settings: Settings, _: None) -> View:
    model = settings.model
    if not model.is_causal:
        return panels.without_moments(model, "yule-walker", "ACF")
    p, rho = model.p, model.acf(_LAGS)
    lines = []
    for k, (row, right) in enumerate(zip(*yule_walker_system(model), strict=True), start=1):
        symbols = " + ".join(
            indexed("φ", i) + (indexed("ρ", abs(k - i)) if i != k else "") for i in range(1, p + 1)
        )
        unknowns = ((value, indexed("ρ", j)) for j, value in enumerate(row, start=1))
        collected = f"{weighted_sum(unknowns, _AS_TYPED)} = {tex(right, _AS_TYPED)}"
        lines.append(rf"${indexed('ρ', k)} = {symbols} \quad ⇒ \quad {collected}$")
    solution = r", \quad ".join(f"{indexed('ρ', k)} = {tex(rho[k])}" for k in range(1, p + 1))
    lines.append(f"Solve: ${solution}$" if p else "With φ = 0 there is nothing to solve.")
    for k in (p + 1, p + 2):
        terms = products((model.phi[i - 1], rho[k - i]) for i in range(1, p + 1))
        lines.append(f"Then ${indexed('ρ', k)} = {worked(terms, rho[k])}$")
    explained = products(zip(model.phi[:p], rho[1:], strict=False))
    variance = worked(given(model.sigma2) / (given(1) - explained), model.acovf(0)[0])
    lines.append(rf"The variance is $γ_0 = σ^2 / (1 - \sum φ_i ρ_i) = {variance}$")
    lags = np.arange(1, _LAGS + 1)
    marks = [
        Stems(lags, rho[1:], Role.THEORY),
        Rings(lags[:p], rho[1 : p + 1], Role.PLAIN, "solved first", size=14, column=None),
    ]
    return View(
        [
            formulas(equations.equation(model)),
            steps("", lines, span=7),
            panels.correlation_panel("yule-walker", "ACF", marks, _LAGS, 5, 220),
        ]
    )


def _acf_to_draw(settings: Settings) -> Sketch:
    truth = Stems(np.arange(1, 7), settings.model.acf(6)[1:], Role.THEORY, "the ACF")
    return Sketch("The ACF", truth, axes.counting(1, 6, "lag"), axes.CORRELATION)


def _triangle(settings: Settings, _: None) -> View:
    model, shown = settings.model, panels.ModelPanels(settings)
    x, y = (
        float(np.clip(value, *axis.ends))
        for value, axis in zip(model.phi, TRIANGLE_AXES, strict=True)
    )
    point = Point(model.phi[0], model.phi[1], Role.AR, column="φ₂", size=13, drawn_at=(x, y))
    return View(
        [
            formulas(equations.equation(model)),
            lead(_region(model)),
            panels.plot(
                "triangle",
                "Every AR(2): drag the point",
                [*triangle(), point],
                *TRIANGLE_AXES,
                height=250,
                handles=[Handle(x, y, "The point (φ₁, φ₂)", "move-point")],
            ),
            replace(shown.series(6, 250), name="cycles", title="The path"),
            shown.correlogram("acf", 6, 170),
            _peaked_spectrum(shown),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _region(model: ARMA) -> str:
    factors = model.ar_factors
    if not factors:
        return "At the origin there is no root: this is white noise."
    noun, roots = root_words.noun(), " and ".join(map(root_words.value, factors))
    if not model.is_causal:
        where = "on an edge" if factors[0].side == "on" else "outside the triangle"
        named = f"{noun}s" if len(factors) > 1 or factors[0].is_pair else noun
        return f"**Not causal:** the point is {where}, and φ(z) has the {named} {roots}."
    if factors[0].period:
        return (
            f"The {noun}s are **complex**: {roots}, of modulus "
            f"{plain(root_words.modulus(factors[0]))}. They make a cycle with a period of "
            f"{plain(factors[0].period)} steps."
        )
    single = f"is **{'a double' if model.p == 2 else 'one real'} {noun}**"
    kind = f"are **two real {noun}s**" if len(factors) > 1 else single
    return f"There {kind}, {roots}. {verdicts.fading(ModelFacts(model))}"


def _peaked_spectrum(shown: panels.ModelPanels) -> Panel:
    panel = shown.spectrum(6, 170)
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


UNROLLING = Scene(
    "autoregression",
    [
        *model_controls("phi", "theta sigma2 c n seed", phi=(0.8,), n=100),
        counter("steps", "steps", 2, 0, _MOST_SUBSTITUTIONS),
    ],
    _unrolling,
    ACTIONS,
    model_presets(
        {"AR(1)": "phi=0.8", "Zigzag": "phi=-0.65", "Random walk": "phi=1", "AR(2)": "phi=0.5,0.3"}
    ),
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
)
YULE_WALKER = Scene(
    "ar-yule-walker",
    own_controls("phi", "sigma2", using=[replace(PHI, orders=(1, 4))], phi=(0.75, -0.45)),
    _yule_walker,
    ACTIONS,
    prefix="yw.",
    sketches={"ar-acf": _acf_to_draw},
)
TRIANGLE = Scene(
    "ar-triangle",
    own_controls(
        "phi", "n lags seed", using=[replace(PHI, orders=(2, 2))], phi=(0.75, -0.45), n=100
    ),
    _triangle,
    ACTIONS | {"move-point": _move_point},
    {
        "A damped cycle": "phi=0.75,-0.45",
        "A cycle of period 8": "phi=1,-0.5",
        "Roots of both signs": "phi=-0.5,0.3",
        "A double root": "phi=1.8,-0.81",
        "Complex, with no peak": "phi=1,-0.3",
    },
    prefix="ar2.",
)

SCENES = (UNROLLING, INTERCEPT, YULE_WALKER, TRIANGLE, opening.INFLATION, opening.BUILDING)
