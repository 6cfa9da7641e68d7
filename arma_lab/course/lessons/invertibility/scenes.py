"""Invertibility."""

from dataclasses import replace

import numpy as np

from arma_core import ARMA, Factor
from arma_lab.course.common import panels, verdicts
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.pi_panel import pi_panel
from arma_lab.course.common.root_panel import roots_panel
from arma_lab.course.common.standard import (
    ACTIONS,
    INVERSE,
    SAMPLE_TOOLS,
    THETA,
    becoming,
    folded,
    model_controls,
    model_presets,
    own_controls,
)
from arma_lab.course.common.tucking import orders_folded, tucked
from arma_lab.course.lessons.invertibility import opening
from arma_lab.figures import Line, Rings, Role, Stems, axes, scales
from arma_lab.formulas import equations, root_words
from arma_lab.formulas.equations import indexed
from arma_lab.formulas.numbers import plain
from arma_lab.formulas.recursions import recovery
from arma_lab.formulas.working import given, number, products, worked
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Changes, Scene, Settings
from arma_lab.scenes.view import Button, Edit, Row, Text, View, formulas, lead, steps

_LAGS = 6
_DATES = 40
_DIGITS = 4
_FARTHEST_FLIP = 1000


def twin_of(model: ARMA) -> ARMA:
    """The twin with no root inside. If that is the model, the one with its nearest flipped in."""
    if (twin := model.invertible()) != model:
        return twin
    outside = [f for f in model.ma_factors if f.side == "outside" and f.modulus <= _FARTHEST_FLIP]
    return model.flipped(outside[0]) if outside else model


def _compared(model: ARMA, twin: ARMA) -> str:
    sides = {factor.side for factor in model.ma_factors}
    if twin != model:
        sentence = (
            "The twin has other weights and another $σ^2$, yet every autocovariance is the same."
        )
        if "on" in sides:
            sentence += " Neither is invertible, since both keep a root on the circle."
        return sentence
    if not model.q:
        return "There is no MA root to flip, so there is no twin to show."
    if sides == {"on"}:
        return "A root on the circle is its own mirror image: this model is its own twin."
    return (
        "The MA ⟦roots¦roots outside¦inverse roots inside⟧ are so ⟦roots¦far away¦small⟧ that a "
        "flip would give huge weights, so no twin is shown."
    )


def _twins(settings: Settings, _: None) -> View:
    model = settings.model
    if not model.is_causal:
        return panels.without_moments(model, "acovf", "autocovariance")
    twin, last = twin_of(model), max(_LAGS, model.q + 2)
    ages, own, other = np.arange(last + 1), model.psi(last), twin.psi(last)
    scale = scales.around_zero(own, least=2)
    weights = [
        Rings(ages, other, Role.GHOST, "its twin", size=14),
        Stems(ages, own, Role.THEORY, "this model"),
    ]
    note = "A weight of the twin is off the scale." if scale.exit_index(other) is not None else ""
    x = axes.counting(0, last, "age of the shock")
    return View(
        [
            formulas(equations.with_variance(model), equations.with_variance(twin, shock="u")),
            lead(_compared(model, twin)),
            panels.plot("irf", "Weights", weights, x, scale.axis(), height=220, note=note),
            panels.covariance_panel(model, twin, "its twin", last, 6, 220),
            _moments_of("This model", model),
            _moments_of("Its twin", twin),
        ]
    )


def _moments_of(name: str, model: ARMA) -> Text:
    gamma, weights = model.acovf(1), model.ma_polynomial
    lines = []
    for lag in (0, 1):
        pairs = products(zip(weights, weights[lag:], strict=False))
        working = number(gamma[lag]) if model.p or model.q > 2 else given(model.sigma2) * pairs
        lines.append(f"${indexed('γ', lag)} = {worked(working, gamma[lag])}$")
    return Text(name.lower().replace(" ", "-"), lines, name, span=6)


def _recovering(settings: Settings, _: None) -> View:
    model, dates = settings.model, np.arange(1, _DATES + 1)
    y, true = model.simulate(_DATES, settings["seed"]), model.shocks(_DATES, settings["seed"])
    found = model.forecast(y, 1, "approximate").shocks
    error, scale = found - true, scales.around_level(true, least=4)
    sides = ModelFacts(model).ma_sides
    if "inside" in sides:
        fate = "It **explodes**, so these shocks cannot be recovered from past values"
    elif "on" in sides:
        fate = "It **never dies out**, and no twin does better"
    elif sides:
        fate = "In the end it **dies out**, so the data reveal the shocks"
    else:
        fate = "With $θ = 0$ each value is its own shock, so there is nothing to guess"
    both = [
        Line(dates, true, Role.SHOCK, "true", width=3),
        panels.cut_line(found, Role.SAMPLE, "recovered"),
    ]
    error_scale = scales.around_zero(error, least=1.25, most=8 * max(1, *np.abs(model.theta)))
    x = panels.date_axis(_DATES)
    note = panels.cut_note(scale, found, "recovered line", "t = ", 1)
    return View(
        [
            lead(
                f"The error is {plain(error[0])} at time 1 and "
                f"{plain(error[-1])} at time {_DATES}. {fate}."
            ),
            panels.plot(
                "recovered", "Shocks", both, x, scale.axis(), span=7, height=200, note=note
            ),
            panels.plot(
                "recovery-error",
                "Recovered minus true",
                [Stems(dates, error, Role.SAMPLE, column="error", cut=True)],
                x,
                error_scale.axis(),
                span=5,
                height=200,
                note=panels.cut_note(error_scale, error, "plot", "t = ", 1),
            ),
            steps(
                "Guess 0 for every shock before time 1, and go forward",
                [
                    *(f"${recovery(model, y, found, t)}$" for t in (1, 2, 3)),
                    f"In the end: $ε_t = {equations.endless_sum(model.pi(30), 'y')}$"
                    if model.is_invertible
                    else "The $π$ weights do not fade, so there is no AR(∞) form.",
                ],
                span=7,
            ),
            pi_panel(model, 20, "π weights", span=5, height=140),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _flipping(settings: Settings, _: None) -> View:
    model, twin = settings.model, settings.model.invertible()
    rows = [
        Row(
            f"{root_words.value(factor)}, **{root_words.side(factor.side)}**",
            Button("Flip", Edit(action="flip", target=str(index)), "Mirror it in the circle"),
        )
        for index, factor in enumerate(model.ma_factors)
        if factor.modulus <= _FARTHEST_FLIP
    ]
    inside = [factor for factor in model.ma_factors if factor.side == "inside"]
    goal = "twin with no root to flip" if "on" in ModelFacts(model).ma_sides else "invertible twin"
    flip_all = Button(
        f"Flip all to the {root_words.side('outside')}", Edit(action="invertible-twin")
    )
    return View(
        [
            formulas(equations.with_variance(model)),
            roots_panel(settings, span=6, height=220),
            panels.covariance_panel(model, twin, goal, max(_LAGS, model.q + 2), 6, 220),
            verdicts.invertible_verdict(model, span=12),
            steps(f"To the {goal}", _flip_steps(model, twin)),
        ],
        aside=[
            Text("flips", rows, f"MA {root_words.noun()}s", buttons=[flip_all] if inside else [])
        ],
    )


def _flip_steps(model: ARMA, twin: ARMA) -> list[str]:
    inside = [factor for factor in model.ma_factors if factor.side == "inside"]
    after = [factor.mirrored if factor in inside else factor for factor in model.ma_factors]
    needed = max(map(equations.digits_to_multiply_out, (model.ma_factors, after)))
    sign, how = ("=", "") if needed <= _DIGITS else ("≈", " the unrounded factors")
    lines = [f"$θ(z) {sign} {equations.factors(model.ma_factors, 'z', digits=_DIGITS) or 1}$"]
    lines += map(_flip_step, inside)
    if inside:
        lines.append(f"Multiply out{how}: ${equations.with_variance(twin, shock='u')}$")
    else:
        lines.append(
            "No ⟦roots¦root is inside¦inverse root is outside⟧ the circle, "
            "so there is nothing to flip ⟦roots¦out¦in⟧."
        )
    if "on" in ModelFacts(model).ma_sides:
        lines.append("A root on the circle is its own mirror image, so no twin is invertible.")
    return lines


def _flip_step(factor: Factor) -> str:
    before, after = (equations.factors([f], "z", digits=_DIGITS) for f in (factor, factor.mirrored))
    power, modulus = 2 * factor.degree, root_words.modulus(factor)
    raised = number(modulus) ** power
    gain = worked(raised if modulus > 1 else given(1) / raised, factor.modulus**-power)
    return (
        f"Modulus {plain(modulus, _DIGITS)}: replace ${before}$ by ${after}$, "
        f"and multiply $σ^2$ by ${gain}$."
    )


def _flip(settings: Settings, edit: Edit) -> Changes:
    for index, factor in enumerate(settings.model.ma_factors):
        if edit.target == str(index) and factor.modulus <= _FARTHEST_FLIP:
            return becoming(settings.model.flipped(factor))
    raise InputError(f"The model has no MA root {quoted(edit.target)} that can be flipped.")


_WIDE_THETA = replace(THETA, least_reach=2.5)

TWINS = Scene(
    "invertibility",
    orders_folded(model_controls("theta", "phi sigma2", using=[_WIDE_THETA], theta=(1.3,))),
    _twins,
    ACTIONS,
    model_presets(
        {
            "θ = ⊕1.3": "theta=1.3&sigma2=1",
            "θ = ⊕2": "theta=2&sigma2=1",
            "θ = ⊕0.5, σ² = 4": "theta=0.5&sigma2=4",
            "θ = ⊕1": "theta=1&sigma2=1",
        }
    ),
)
RECOVERING = Scene(
    "invert-recovering",
    orders_folded(
        own_controls("theta", "seed", using=[replace(THETA, orders=(1, 3))], theta=(0.8,))
    ),
    _recovering,
    ACTIONS,
    {f"θ = ⊕{theta}": f"theta={theta}" for theta in (0.5, 0.8, 1, 1.1, 1.3)},
    prefix="recover.",
    folds_presets=True,
)
FLIPPING = Scene(
    "invert-flipping",
    [
        *tucked("theta", own_controls("theta", "sigma2", theta=(-0.8, 0.6, 0.4, 0.8))),
        folded(INVERSE),
    ],
    _flipping,
    ACTIONS | {"flip": _flip},
    {
        "An MA(4)": "theta=-0.8,0.6,0.4,0.8&sigma2=1",
        "An MA(2), real roots": "theta=2.5,1&sigma2=1",
        "An MA(1)": "theta=1.3&sigma2=1",
    },
    prefix="flip.",
)

SCENES = (TWINS, RECOVERING, FLIPPING, opening.INFLATION)
