"""The Wold decomposition."""

import math
from functools import cache

import numpy as np

from arma_core import (
    ARMA,
    Floats,
    least_squares_ar,
    power_sum,
    prediction_variances,
    rational_approximation,
    wave_acovf,
    weight_error,
)
from arma_lab.course.common import panels, verdicts
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import (
    ACTIONS,
    SAMPLE_TOOLS,
    counter,
    dial,
    folded,
    model_controls,
)
from arma_lab.course.common.tucking import orders_folded
from arma_lab.course.lessons.wold import peeling
from arma_lab.figures import Axis, Level, Line, Mark, Plot, Point, Rings, Role, Stems, axes, scales
from arma_lab.formulas import equations
from arma_lab.formulas.equations import model_name
from arma_lab.formulas.numbers import MOST_DIGITS, as_printed, counted, plain, tex
from arma_lab.scenes.controls import Choice, Number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, Panel, Table, Text, View, formulas, lead, steps

_DATES = 120
_PAST = 100
_MOST_PARAMETERS = 8
_AGES = np.arange(400)
_TARGETS = {
    "harmonic": ("1/(j + 1)", 1 / (_AGES + 1)),
    "hump": ("a hump", np.cumprod(np.r_[1.0, 3 / _AGES[1:]])),
    "ripple": ("a fading ripple", np.cos(0.6 * _AGES) / (_AGES + 1) ** 0.8),
}
_LEAST_ERROR = 1e-8
_CLOSE_ENOUGH = 0.02


def _decomposing(settings: Settings, _: None) -> View:
    model, seed, size = settings.model, settings["seed"], settings["amplitude"]
    if not model.is_causal:
        return panels.without_moments(model, "series", "Wold decomposition")
    dates = np.arange(1, _DATES + 1)
    a, b, wave = peeling.wave(size, settings["period"], _DATES, seed)
    rest = model.simulate(_DATES, seed)
    scale = panels.path_scale(model, wave + rest, wave + model.mean, rest - model.mean, sigmas=4)

    def part(name: str, title: str, values: Floats, role: Role) -> Panel:
        line, x = Line(dates, values, role), panels.date_axis(_DATES)
        return panels.plot(name, title, [line], x, scale.axis(), span=4, height=150)

    gamma = model.acovf(_PAST) + wave_acovf(size, settings["period"], _PAST)
    lags, twin = np.arange(1, 41), ModelFacts(model).forecasting_twin
    floor = twin.sigma2
    errors = prediction_variances(gamma)
    curve = [
        Level(floor, (1, _PAST), Role.GHOST, "the shock's variance"),
        Line(np.arange(1, _PAST + 1), errors[1:], Role.THEORY, width=2),
    ]
    terms = [(a, r"\cos(ω t)"), (b, r"\sin(ω t)")]
    psi, ending = twin.psi(30), ", whatever the size of the wave" if size else ""
    flipped = "inside" in ModelFacts(model).ma_sides
    whose = " The shocks are those of the twin with its MA roots flipped." if flipped else ""
    return View(
        [
            formulas(
                f"y_t = [{equations.weighted_sum([(model.mean, ''), *terms], 3)}] + "
                f"[{equations.endless_sum(psi, 'ε', 3)}]"
            ),
            lead(
                f"With {_PAST} past values, the one-step error has a variance of "
                f"{plain(errors[-1])}. With an endless past it has {plain(floor)}{ending}."
                f"{whose}"
            ),
            part("series", "The process", wave + rest, Role.SAMPLE),
            part("wave", "= a deterministic part", wave + model.mean, Role.FIRST),
            part("shock-part", "+ an MA(∞)", rest - model.mean, Role.SECOND),
            panels.correlation_panel(
                "acf", "ACF", [Stems(lags, gamma[lags] / gamma[0], Role.THEORY)], 40, 6, 190
            ),
            panels.plot(
                "one-step",
                "One-step error variance",
                curve,
                axes.counting(1, _PAST, "past values used"),
                scales.from_zero(errors[1:], least=2 * floor).axis(),
                height=190,
            ),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _summability(settings: Settings, _: None) -> View:
    power = settings["power"]
    counts = np.unique(np.geomspace(1, 100_000, 70).round().astype(int))
    weights, x = (
        np.arange(1, counts[-1] + 1) ** -power,
        Axis(0, 5, "weights added", log=True, step=1),
    )
    plots, checks = [], []
    for name, symbol, exponent, adverb, column in (
        ("absolute", "|ψ_j|", 1, "absolutely", "sum of absolute weights"),
        ("square", "ψ_j^2", 2, "square", "sum of squared weights"),
    ):
        running, limit = np.cumsum(weights**exponent)[counts - 1], power_sum(power * exponent)
        marks: list[Mark] = [
            Line(counts, running, Role.THEORY, column=column, width=2.2, within=(0, 200))
        ]
        if limit <= 15:
            marks.append(Level(limit, (1, counts[-1]), Role.GHOST, "limit"))
        plots.append(
            panels.plot(f"{name}-sum", rf"Running total of ${symbol}$", marks, x, Axis(0, 15))
        )
        finite = math.isfinite(limit)
        verdict = f"{adverb.capitalize()} summable" if finite else f"Not {adverb} summable"
        outcome = rf"$\sum {symbol} = {tex(limit, 3)}$" if finite else "it grows without limit"
        reason = (
            "The sum of $1/(j + 1)^s$ is finite only when $s > 1$. "
            f"Here $s = {tex(power * exponent, given=True)}$, so {outcome}."
        )
        checks.append(verdicts.check(name, finite, f"**{verdict}.** {reason}", span=6))
    shown = ", ".join(tex(weight, 3) for weight in weights[:4])
    return View(
        [
            formulas(rf"ψ_j = 1/(j + 1)^{{{tex(power, given=True)}}} = {shown}, \ldots"),
            *plots,
            *checks,
        ]
    )


def _approximating(settings: Settings, _: None) -> View:
    target, count = settings["target"], settings["parameters"]
    psi, ages, counts = _TARGETS[target][1], _AGES[:41], np.arange(1, _MOST_PARAMETERS + 1)
    rivals = _rivals(target)
    weights: list[Mark] = [Rings(ages, psi[ages], Role.GHOST, "target", size=7)]
    errors: list[Mark] = []
    rows, scores = [], []
    families = {"MA": Role.MA, "AR": Role.AR, "ARMA": Role.THEORY}
    for models, (family, role) in zip(rivals, families.items(), strict=True):
        model, missed = models[count - 1], [weight_error(psi, each) for each in models]
        name = f"ARMA({model.p},{model.q})" if models is rivals[-1] else model_name(model)
        weights.append(Line(ages, model.psi(ages[-1]), role, name, width=2))
        errors += [
            Line(counts, np.array(missed), role, family, width=2),
            Point(count, missed[count - 1], role, size=10),
        ]
        rows.append([name, f"{plain(100 * missed[count - 1])}%"])
        scores.append(missed[count - 1])
    misses = Plot(
        errors,
        axes.counting(1, _MOST_PARAMETERS, "parameters"),
        Axis(math.log10(_LEAST_ERROR), 0.3, log=True, step=2),
        shares_legend=True,
    )
    (closest, share), best = rows[int(np.argmin(scores))], rivals[-1][count - 1]
    top, bottom = (
        equations.polynomial(side, digits=_digits_for(target, best))
        for side in (best.ma_polynomial, best.ar_polynomial)
    )
    return View(
        [
            lead(
                f"With {counted(count, 'parameter')}, the closest rival is the {closest}. It "
                f"misses **{share}**."
            ),
            panels.plot(
                "approximations",
                "ψ",
                weights,
                axes.counting(0, ages[-1], "lag j"),
                scales.Scale(min(psi.min(), 0) - 0.2 * psi.max(), 1.2 * psi.max()).axis(),
                span=7,
                height=220,
            ),
            Panel("approximation-errors", "Score: the share that is missed", misses, "", 5, 220),
            steps("The ratio", [f"$ψ(Ⓛ) ≈ ({top}) / ({bottom})$"], span=7),
            Table("missed", [f"With {counted(count, 'parameter')}", "Missed"], rows, span=5),
            _fewest_parameters(target, count),
        ]
    )


def _fewest_parameters(target: str, count: int) -> Text:
    fewest, model = _first_close_enough(target)
    return hunt(
        f"How few parameters are enough for some rival to miss less than {_CLOSE_ENOUGH:.0%}? "
        "Stop the slider there.",
        f"For this target it takes {fewest}, and the rival is {equations.a_model(model)}.",
        is_found=count == fewest,
        solution=Edit({"parameters": str(fewest)}),
    )


@cache
def _first_close_enough(target: str) -> tuple[int, ARMA]:
    return next(
        (count, model)
        for count, models in enumerate(zip(*_rivals(target), strict=True), start=1)
        for model in models
        if weight_error(_TARGETS[target][1], model) < _CLOSE_ENOUGH
    )


@cache
def _digits_for(target: str, model: ARMA) -> int:
    """Roots crowd near 1, so the ratio as printed needs many digits to miss by what is stated."""
    psi = _TARGETS[target][1]
    for digits in range(4, MOST_DIGITS):
        phi, theta = ([as_printed(v, digits) for v in side] for side in (model.phi, model.theta))
        if math.isclose(
            weight_error(psi, ARMA(phi, theta)), weight_error(psi, model), rel_tol=1e-3
        ):
            return digits
    return MOST_DIGITS


@cache
def _rivals(target: str) -> tuple[list[ARMA], list[ARMA], list[ARMA]]:
    """An MA, an AR and an ARMA for each number of parameters."""
    psi, counts = _TARGETS[target][1], range(1, _MOST_PARAMETERS + 1)
    return (
        [rational_approximation(psi, 0, k) for k in counts],
        [least_squares_ar(psi, k) for k in counts],
        [rational_approximation(psi, k - k // 2, k // 2) for k in counts],
    )


DECOMPOSING = Scene(
    "wold",
    [
        dial("amplitude", "wave", 1.5, 0, 3),
        folded(Number("period", "period", 12.0, (2.5, 40), slider=(2.5, 40, 0.5))),
        *orders_folded(model_controls("phi", "theta sigma2 seed", phi=(0.6,))),
    ],
    _decomposing,
    ACTIONS,
)
SUMMABILITY = Scene("wold-summability", [dial("power", "power", 1.0, 0.25, 2)], _summability)
APPROXIMATING = Scene(
    "wold-approximating",
    [
        Choice("target", "Target", "harmonic", {key: name for key, (name, _) in _TARGETS.items()}),
        counter("parameters", "parameters", 4, 1, _MOST_PARAMETERS),
    ],
    _approximating,
)

SCENES = (DECOMPOSING, SUMMABILITY, APPROXIMATING, peeling.SEASONS, peeling.PEELING)
