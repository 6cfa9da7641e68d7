"""Roots and the unit circle."""

import math
from dataclasses import replace

import numpy as np

from arma_core import ARMA, psi_sums, sample_acf, stationary_path, two_sided_weights
from arma_lab.course.common import panels, verdicts
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.root_panel import root_list, roots_panel
from arma_lab.course.common.standard import (
    ACTIONS,
    INVERSE,
    PHI,
    SAMPLE_TOOLS,
    folded,
    model_controls,
    model_presets,
    own_controls,
)
from arma_lab.course.common.tucking import orders_folded
from arma_lab.course.lessons.roots import angles, brackets, opening
from arma_lab.figures import (
    Band,
    Bars,
    Level,
    Line,
    Mark,
    Paths,
    Plot,
    Rings,
    Role,
    Stems,
    Stretch,
    axes,
    scales,
)
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import plain, tex
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Panel, Text, View, formulas, lead

_DATES = 60
_PATHS = 12
_WEIGHTS_EACH_SIDE = 10


def _crossing(settings: Settings, _: None) -> View:
    model = settings.model
    return View(
        [
            _factorised(model),
            lead(f"{verdicts.summary(model)} {angles.in_words(model)}"),
            roots_panel(settings, span=5, height=270, under=[angles.angle_of(model)]),
            panels.ModelPanels(settings).series(span=7, height=270),
            verdicts.causal_verdict(model, span=12),
        ],
        aside=[SAMPLE_TOOLS, root_list(settings, ["phi"])],
    )


def _factorised(model: ARMA) -> Text:
    parts = equations.factors(model.ar_factors, "z")
    return formulas(
        equations.equation(model), equations.factored_polynomial("φ", model.ar_polynomial, parts)
    )


def _deciding(settings: Settings, _: None) -> View:
    model = settings.model
    paths = _many_paths(settings, psi_sums(model, _DATES - 1))
    return View(
        [
            _factorised(model),
            replace(roots_panel(settings, span=5), name="deciding-roots"),
            replace(paths, name="paths", title="Many paths", span=7, height=250),
            verdicts.causal_verdict(model, span=12),
        ]
    )


def _checks(settings: Settings, _: None) -> View:
    model = settings.model
    squares = psi_sums(model, _DATES - 1)
    facts = ModelFacts(model)
    fades, kind = facts.psi_fades, facts.regime
    total = facts.shock_part.acovf(0)[0] / model.sigma2 if fades else math.inf
    if model.is_causal:
        moments = (
            f"**Constant.** The mean is {verdicts.mean_of(model)} and the variance is "
            f"{plain(model.acovf(0)[0])} at every time."
        )
    elif kind == "cancelled":
        moments = "**Settling.** The MA side cancels the root that would make them grow."
    elif fades:
        moments = "**Not constant.** The variance settles, but the mean moves."
    else:
        last = plain(model.sigma2 * squares[-1])
        moments = (
            f"**Not constant.** The variance is {plain(model.sigma2)} at $t = 1$ and "
            f"{last} at $t = {_DATES}$."
        )
    weights = (
        rf"**Finite.** $\sum ψ_j^2 = {tex(total, 3)}$, so in the end a shock fades."
        if fades
        else r"**Infinite.** $\sum ψ_j^2$ never levels off, because old shocks do not fade."
    )
    return View(
        [
            formulas(equations.equation(model)),
            _many_paths(settings, squares),
            _sum_of_squares(squares, total, explosive=kind == "explosive"),
            replace(
                roots_panel(settings, height=220),
                name="check-roots",
                title="3. ⟦roots¦Roots outside¦Inverse roots inside⟧?",
            ),
            verdicts.check("moments", kind in ("causal", "cancelled"), moments, span=4),
            verdicts.check("weights", fades, weights, span=4),
            verdicts.causal_verdict(model),
        ]
    )


def _many_paths(settings: Settings, squares: np.ndarray) -> Panel:
    model, dates = settings.model, np.arange(1, _DATES + 1)
    paths = model.simulate(_DATES, settings["seed"], paths=_PATHS)
    if model.is_causal:
        mean, spread = np.full(_DATES, model.mean), np.full(_DATES, model.acovf(0)[0] ** 0.5)
    else:
        mean = model.respond(np.zeros(_DATES))
        spread = np.sqrt(model.sigma2 * np.minimum(squares, 1e300))
    scale = panels.path_scale(model, paths)
    marks = [
        Band(dates, mean - 2 * spread, mean + 2 * spread, Role.THEORY, "±2 s.d."),
        Paths(dates, paths, Role.SAMPLE, "paths", column="path", width=0.7, cut=True),
    ]
    figure = Plot(marks, panels.date_axis(_DATES), scale.axis())
    return Panel("check-moments", "1. Do they settle?", figure, height=220)


def _sum_of_squares(squares: np.ndarray, total: float, *, explosive: bool) -> Panel:
    scale = scales.from_zero(squares, least=2, most=60 * squares[1] if explosive else math.inf)
    ages, column = np.arange(len(squares)), "sum of squared weights"
    marks: list[Mark] = [Line(ages, squares, Role.THEORY, column=column, width=2.2, cut=True)]
    if total <= scale.high:
        marks.append(Level(total, (0, _DATES - 1), Role.GHOST, "limit"))
    figure = Plot(marks, axes.counting(0, _DATES - 1, "up to j"), scale.axis())
    return Panel("check-weights", r"2. Is $\sum ψ_j^2$ finite?", figure, height=220)


def _future(settings: Settings, _: None) -> View:
    model, facts = settings.model, ModelFacts(settings.model)
    if not facts.has_stationary_solution:
        return _no_solution(settings)
    reduced = facts.reduced
    weights, twin = two_sided_weights(reduced, _WEIGHTS_EACH_SIDE), reduced.causal()
    path = stationary_path(facts.shock_part, settings["n"], settings["seed"])
    solution = f"{equations.centred(reduced)} = {_two_sided_sum(weights, facts)}"
    moments = f"$γ_0 = {tex(reduced.acovf(0)[0], 3)}$ and $ρ_1 = {tex(reduced.acf(1)[1], 3)}$"
    written = f"${equations.equation(twin)}$ with $σ^2 = {tex(twin.sigma2, 3)}$"
    if facts.needs_future_shocks:
        twin_line = f"**The causal twin:** {written}. Both have {moments}."
    elif model.is_causal:
        twin_line = f"**A causal model is its own causal twin.** It has {moments}."
    else:
        twin_line = f"**What is left is causal:** {written}. It has {moments}."
    return View(
        [
            formulas(equations.equation(model), solution),
            lead(_which_shocks(facts)),
            _both_solutions(settings, reduced.mean + path),
            _two_sided_panel(weights),
            _twin_acf(reduced, twin, path),
            Text("twin", [twin_line]),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _no_solution(settings: Settings) -> View:
    model = settings.model
    if "on" in ModelFacts(model).ar_sides:
        reason = "With a root on the circle, neither past nor future shocks give weights that fade."
    else:
        reason = "The unit root cancels for the shocks, but it still adds up $c$ to a trend."
    return View(
        [
            formulas(equations.equation(model), r"\text{no stationary solution}"),
            lead(reason),
            replace(panels.ModelPanels(settings).series(12, 170), name="solutions"),
            panels.missing_panel("two-sided", "Weights", model, "stationary sum of shocks", 6, 170),
            panels.missing_panel("twin-acf", "ACF", model, "ACF", 6, 170),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _which_shocks(facts: ModelFacts) -> str:
    if facts.model.is_causal:
        return (
            "No AR ⟦roots¦root is inside¦inverse root is outside⟧, so the stationary solution "
            "uses no future shock. Move one ⟦roots¦inside¦outside⟧ the circle to see "
            "the difference."
        )
    if facts.needs_future_shocks:
        sentence = (
            "Both paths obey the equation with the same shocks. "
            "The stationary one needs future shocks to do it."
        )
    else:
        sentence = "The factor cancels, which leaves a stationary solution with no future shock."
    on_circle = [factor for factor in facts.model.ar_factors if factor.side == "on"]
    if not on_circle:
        return sentence
    if any(factor.is_difference for factor in on_circle):
        extra = "any constant"
    else:
        extra = f"a wave of period {plain(on_circle[0].period or 2, 3)} and random phase"
    return f"{sentence} Adding {extra} gives another."


def _two_sided_sum(weights: np.ndarray, facts: ModelFacts) -> str:
    """The terms nearest the present that are not zero, from the future to the past."""
    ages = (np.flatnonzero(np.abs(weights) >= 1e-14) - _WEIGHTS_EACH_SIDE).tolist()
    future, past = [age for age in ages if age < 0], [age for age in ages if age >= 0]
    terms = [
        (weights[_WEIGHTS_EACH_SIDE + j], equations.dated("ε", j)) for j in future[-3:] + past[:3]
    ]
    dots = [(1.0, r"\cdots")]
    goes_on = "outside" in facts.ar_sides or len(past) > 3
    return equations.weighted_sum(dots * facts.needs_future_shocks + terms + dots * goes_on)


def _both_solutions(settings: Settings, stationary: np.ndarray) -> Panel:
    model, n = settings.model, settings["n"]
    forward = model.respond(model.shocks(n, settings["seed"]))
    scale = scales.around_level(stationary, np.zeros(1), least=4 * math.sqrt(model.sigma2))
    marks = [
        panels.cut_line(
            forward, Role.GHOST, "run forward from 0", width=2.2, column="run forward from rest"
        ),
        panels.cut_line(stationary, Role.SAMPLE, "stationary solution"),
    ]
    note = panels.cut_note(scale, forward, "forward path", "t = ", 1)
    figure = Plot(marks, panels.date_axis(n), scale.axis())
    return Panel("solutions", "Two solutions of one equation", figure, note, 12, 170)


def _two_sided_panel(weights: np.ndarray) -> Panel:
    side = _WEIGHTS_EACH_SIDE
    ages = np.arange(-side, side + 1)
    scale = scales.around_zero(weights, least=0.5)
    marks = [
        Stretch(-side - 0.6, -0.5, Role.PLAIN, "future shocks"),
        Stems(ages, weights, Role.THEORY, column="weight"),
    ]
    figure = Plot(marks, axes.counting(-side, side, "age j of the shock"), scale.axis())
    return Panel("two-sided", "Weight on $ε_{t-j}$", figure, span=6, height=170)


def _twin_acf(model: ARMA, twin: ARMA, path: np.ndarray) -> Panel:
    lags = np.arange(1, _WEIGHTS_EACH_SIDE + 1)
    sample = sample_acf(path, min(len(lags), len(path) - 1))[1:]
    marks = [
        Bars(lags[: len(sample)], sample, Role.SAMPLE, "sample"),
        Rings(lags, twin.acf(len(lags))[1:], Role.GHOST, "causal twin", size=13),
        Stems(lags, model.acf(len(lags))[1:], Role.THEORY, "stationary solution"),
    ]
    return panels.correlation_panel("twin-acf", "ACF", marks, len(lags), 6, 170)


_PRESETS = model_presets(
    {
        "One ⟦roots¦root, outside¦inverse root, inside⟧": "phi=0.6",
        "Random walk": "phi=1",
        "One ⟦roots¦root, just inside¦inverse root, just outside⟧": "phi=1.03",
        "A complex pair": "phi=0.75,-0.45",
        "φ = (0.7, 0.3)": "phi=0.7,0.3",
        "φ = (1.2, −0.35)": "phi=1.2,-0.35",
        "φ = (−1.2, −0.35)": "phi=-1.2,-0.35",
    }
)
_CONTROLS = orders_folded(
    [*model_controls("phi", "theta sigma2 c n seed", phi=(0.6,)), folded(INVERSE)]
)

CROSSING = Scene("roots", _CONTROLS, _crossing, ACTIONS, _PRESETS, folds_presets=True)
CHECKS = Scene(
    "roots-checks",
    orders_folded([*model_controls("phi", "theta seed", phi=(0.6,)), folded(INVERSE)]),
    _checks,
    ACTIONS,
    _PRESETS,
)
FUTURE = Scene(
    "roots-future",
    orders_folded(
        model_controls(
            "phi", "theta sigma2 n seed", using=[replace(PHI, least_reach=3)], phi=(2.0,), n=100
        )
    ),
    _future,
    ACTIONS,
    model_presets(
        {
            "⟦roots¦Root at 0.5¦Inverse root at 2⟧": "phi=2",
            "⟦roots¦Root just inside¦Inverse root just outside⟧": "phi=1.1",
            "One ⟦roots¦root¦inverse root⟧ on each side": "phi=2.5,-1",
            "⟦roots¦A complex pair inside¦Complex inverse roots outside⟧": "phi=1.5,-2",
        }
    ),
    prefix="future.",
)
DECIDING = Scene(
    "roots-deciding",
    [
        *own_controls("phi", "seed", using=[replace(PHI, orders=(2, 2))], phi=(1.5, -0.56)),
        folded(INVERSE),
    ],
    _deciding,
    ACTIONS,
    {
        "φ = (1.5, −0.56)": "phi=1.5,-0.56",
        "φ = (0.6, 0.4)": "phi=0.6,0.4",
        "φ = (0.6, 0.5)": "phi=0.6,0.5",
        "φ = (−1.2, −0.35)": "phi=-1.2,-0.35",
    },
    prefix="decide.",
)

SCENES = (CROSSING, CHECKS, FUTURE, opening.SUNSPOTS, brackets.BRACKETS, angles.PAIR, DECIDING)
