"""Reading the ACF and PACF."""

import math
from dataclasses import dataclass, replace

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels, verdicts
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.standard import (
    ACTIONS,
    BAND,
    PHI,
    SAMPLE_TOOLS,
    THETA,
    counter,
    folded,
    model_controls,
    model_presets,
)
from arma_lab.course.common.tucking import orders_folded, tucked
from arma_lab.course.lessons.acf_pacf import ceiling, opening, real_series
from arma_lab.figures import Plot, Point, Rings, Role, Stems, Stretch, axes, scales
from arma_lab.formulas import equations, notation
from arma_lab.formulas.numbers import counted, however_small, operand, plain, tex
from arma_lab.formulas.working import fraction, given, number, with_theta, worked
from arma_lab.scenes.controls import Coefficients, Widget
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import Block, Panel, Table, Text, View, formulas, lead

_LAGS = 12
_EXACT_ZERO = 1e-100  # what the core's 120 digits leave of a zero


def _reading(settings: Settings, _: None) -> View:
    model, show = settings.model, panels.ModelPanels(settings)
    return View(
        [
            formulas(equations.equation(model)),
            lead(_signature(model) if model.is_causal else verdicts.summary(model)),
            show.correlogram("acf", 6, 230),
            show.correlogram("pacf", 6, 230),
            _on_a_steady_axis(show.series(12, 130), settings["n"]),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _on_a_steady_axis(path: Panel, n: int) -> Panel:
    """Each new time axis costs a whole redraw, so in a drag of n it grows only now and then."""
    if not isinstance(path.figure, Plot) or path.note:
        return path
    last = math.ceil(round(scales.rung(n, base=200, ratio=math.sqrt(2)), 6))
    return replace(path, figure=replace(path.figure, x=panels.date_axis(last)))


def _signature(model: ARMA) -> str:
    facts = ModelFacts(model)
    if facts.acf_ends == 0:
        shapes = "The ACF and the PACF are both **0 at every lag**"
    else:
        acf, pacf = (
            "tails off" if last is None else f"cuts off after lag {last}"
            for last in (facts.acf_ends, facts.pacf_ends)
        )
        shapes = f"The ACF **{acf}** and the PACF **{pacf}**"
    sentence = f"{shapes}. That is the pattern of {equations.a_model(model.canonical())}."
    if facts.mirror_degree:
        return f"{sentence} Here {verdicts.MIRRORED}, and they cancel."
    return f"{sentence} A common factor has cancelled." if facts.cancels else sentence


def _regression(settings: Settings, _: None) -> View:
    model, k = settings.model, settings["k"]
    if not model.is_causal:
        return panels.without_moments(model, "regression", "PACF")
    slopes, lags = model.canonical().regression(k), np.arange(1, k + 1)
    slopes[np.abs(slopes) < _EXACT_ZERO] = 0
    earlier = equations.lag_sum(slopes[:-1], "y", 1)
    slope = operand(slopes[-1], given=tex(slopes[-1]) == "0")
    last = rf"\boxed{{{slope}}}\,{equations.dated('y', k)}"
    newest = Point(k, slopes[-1], Role.PLAIN, "the last one", size=15, ring=True)
    coefficients = Plot(
        [Stems(lags, slopes, Role.THEORY, column="coefficient"), newest],
        axes.counting(1, _LAGS, "lag"),
        axes.CORRELATION if np.abs(slopes).max() <= 1 else scales.around_zero(slopes).axis(),
    )
    collected = [
        Stems(lags, model.pacf(k)[1:], Role.THEORY, column="PACF"),
        replace(newest, in_legend=False),
    ]
    if not slopes[-1]:
        sentence = f"Lag {k} adds nothing to the regression, so the PACF at lag {k} is 0."
    else:
        sentence = (
            f"With {counted(k, 'lag')} in the regression, the oldest value gets the weight "
            f"{however_small(slopes[-1])}. That is the PACF at lag {k}."
        )
    if model.c:
        sentence += " Each $y$ is measured from its mean."
    return View(
        [
            formulas(rf"y_t = {'' if earlier == '0' else earlier + ' + '}{last} + \text{{error}}"),
            lead(sentence),
            Panel(
                "regression", f"Regression on {counted(k, 'lag')}", coefficients, span=6, height=220
            ),
            panels.correlation_panel(
                "collected", "PACF: the last coefficient of each", collected, _LAGS, 6, 220
            ),
        ]
    )


def _pacf_to_draw(settings: Settings) -> Sketch:
    truth = Stems(np.arange(1, 6), settings.model.pacf(5)[1:], Role.THEORY, "the PACF")
    return Sketch("The PACF", truth, axes.counting(1, 5, "lag"), axes.CORRELATION)


def _free_lags(settings: Settings, _: None) -> View:
    model = settings.model
    if not model.is_causal:
        return panels.without_moments(model, "free-lags", "ACF")
    rho, lags = model.acf(_LAGS), np.arange(1, _LAGS + 1)
    by_rule = np.array(
        [sum(f * rho[abs(k - i)] for i, f in enumerate(model.phi, 1)) for k in lags], float
    )
    marks = [
        Stretch(0.4, model.q + 0.5, Role.MA, "first q lags"),
        Rings(lags, by_rule, Role.AR, "what the AR rule would give", size=13, within=(-2, 2)),
        Stems(lags, rho[1:], Role.THEORY, "ACF"),
    ]
    rule = equations.weighted_sum(
        ((f, equations.dated("ρ", i, "k")) for i, f in enumerate(model.phi, 1)), given=True
    )
    backwards = r"\text{, with } ρ_{-j} = ρ_j" if model.p > 1 else ""
    shown = slice(0, max(model.q + 2, 6))
    table = Table(
        "rule",
        ["lag $k$", *map(str, lags[shown])],
        [["ACF", *map(plain, rho[1:][shown])], ["AR rule", *map(plain, by_rule[shown])]],
    )
    free = (
        f"Up to lag {model.q} the MA side can pull the ACF away from the rule. " if model.q else ""
    )
    return View(
        [
            formulas(rf"ρ_k = {rule} \quad \text{{for }} k > {model.q}{backwards}"),
            lead(f"{free}From lag {model.q + 1} on, every dot sits in its ring."),
            panels.correlation_panel("free-lags", "ACF against the AR rule", marks, _LAGS, 12, 250),
            table,
        ]
    )


def _arma11(settings: Settings, _: None) -> View:
    model = settings.model
    if not model.is_causal:
        return panels.without_moments(model, "arma11", "ACF")
    shown = (model.phi[0], notation.current().theta(model.theta[0]), model.sigma2)
    (phi, theta, sigma2), one = map(given, shown), given(1)
    gamma, rho = model.acovf(1), model.acf(_LAGS)
    top = with_theta(one, given(2) * phi * theta) + theta**2
    variance = worked(sigma2 * fraction(top, one - phi**2), gamma[0])
    steps = [
        f"{'Measure $y$ from its mean. ' * bool(model.c)}Take the covariance of both sides with "
        "$y_t$, and then with $y_{t-1}$:",
        r"$γ_0 = φ γ_1 + σ^2 (1 ⊕ θ(φ ⊕ θ)) \qquad γ_1 = φ γ_0 ⊕ θ σ^2$",
        "Put the second into the first, and solve for $γ_0$:",
        rf"$γ_0 = σ^2 \dfrac{{1 ⊕ 2φθ + θ^2}}{{1 - φ^2}} = {variance}$",
        f"$γ_1 = {worked(with_theta(phi * number(gamma[0]), theta * sigma2), gamma[1])}$",
        f"$ρ_1 = γ_1/γ_0 = {worked(number(gamma[1]) / number(gamma[0]), rho[1])}$",
        "Past lag 1, $y_{t-k}$ is older than both $ε_t$ and $ε_{t-1}$, so it is uncorrelated "
        "with them, and only $φ$ acts:",
        *(f"$ρ_{k} = φ ρ_{k - 1} = {worked(phi * number(rho[k - 1]), rho[k])}$" for k in (2, 3)),
    ]
    lags = np.arange(1, _LAGS + 1)
    marks = [
        Rings(lags, ARMA(model.phi).acf(_LAGS)[1:], Role.GHOST, "with θ = 0"),
        Stems(lags, rho[1:], Role.THEORY, "theory"),
    ]
    blocks: list[Block] = [
        formulas(equations.equation(model)),
        lead(
            f"The ACF starts at $ρ_1 = {tex(rho[1], 3)}$, and each later bar is "
            f"{plain(model.phi[0], given=True)} times the one before."
        ),
        Text("steps", steps, span=7),
        panels.correlation_panel("arma11", "ACF", marks, _LAGS, 5, 270),
    ]
    return View(blocks)


@dataclass(frozen=True)
class _SecondInSight(Coefficients):
    """Only the second coefficient is outside the fold, since the lesson moves no other."""

    def widgets(self, value: tuple[float, ...]) -> list[Widget]:
        return [w | {"folded": w["key"] != f"{self.key}2"} for w in super().widgets(value)]


_FREE_THETA = _SecondInSight("theta", "θ", (), family="MA", order_key="q")
_START = (0.75, -0.45)
_PRESETS = model_presets(
    {
        "AR(1)": "phi=0.8",
        "AR(2)": "phi=0.75,-0.45",
        "MA(1)": "theta=0.5",
        "MA(2)": "theta=0.9,0.6",
        "ARMA(1,1)": "phi=0.9&theta=-0.5",
        "White noise": "",
    }
)

READING = Scene(
    "acf-pacf",
    [*tucked("phi theta", model_controls("n", "sigma2 c lags seed", phi=_START)), folded(BAND)],
    _reading,
    ACTIONS,
    _PRESETS,
)
REGRESSION = Scene(
    "acf-regression",
    [*tucked("phi theta", model_controls("", phi=_START)), counter("k", "lags k", 2, 1, _LAGS)],
    _regression,
    ACTIONS,
    _PRESETS,
    sketches={"ar1-pacf": _pacf_to_draw},
)
FREE_LAGS = Scene(
    "acf-free-lags",
    orders_folded(
        model_controls("phi theta", using=[_FREE_THETA], phi=(0.4,), theta=(-0.8, 0.6, 0.4, 0.8))
    ),
    _free_lags,
    ACTIONS,
    model_presets({f"φ = {phi}": f"phi={phi}&theta=-0.8,0.6,0.4,0.8" for phi in (0.4, 0.9)}),
    prefix="free.",
    folds_presets=True,
)
ARMA11 = Scene(
    "acf-arma11",
    model_controls(
        "phi theta",
        "sigma2",
        using=[replace(PHI, orders=(1, 1)), replace(THETA, orders=(1, 1))],
        phi=(0.9,),
        theta=(-0.5,),
    ),
    _arma11,
    ACTIONS,
    prefix="arma11.",
)

SCENES = (
    READING,
    REGRESSION,
    FREE_LAGS,
    ARMA11,
    opening.SUNSPOTS,
    real_series.READING,
    ceiling.MA1,
)
