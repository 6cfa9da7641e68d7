"""Impulse responses."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from arma_core import ARMA, Floats, psi_sums
from arma_lab.course.common import panels
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.pi_panel import pi_panel
from arma_lab.course.common.shared_shocks import overlap_of_weights
from arma_lab.course.common.standard import (
    ACTIONS,
    MAX_N,
    SAMPLE_TOOLS,
    counter,
    model_controls,
    model_presets,
    nearest,
    playhead,
)
from arma_lab.course.common.tucking import orders_folded, tucked
from arma_lab.course.lessons.impulse_response import opening
from arma_lab.figures import (
    Axis,
    Bars,
    Dots,
    Guide,
    Level,
    Line,
    Mark,
    Plot,
    Point,
    Rings,
    Role,
    Stems,
    axes,
    scales,
)
from arma_lab.formulas import equations, notation
from arma_lab.formulas.equations import indexed
from arma_lab.formulas.numbers import counted, listing, plain, tex
from arma_lab.formulas.working import given, number, products, with_theta, worked
from arma_lab.scenes.controls import Control, Number
from arma_lab.scenes.scene import Changes, Scene, Settings
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import Edit, Handle, Panel, Text, View, formulas, lead

_LARGEST_SHOCK = 6
_LAST_POWER = 12
_STEPS_SHOWN = 5


def _one_shock(settings: Settings, _: None) -> View:
    model, n, size = settings.model, settings["n"], settings["size"]
    date = min(settings["date"], n)
    plain_path = model.simulate(n, settings["seed"])
    # Room for the largest shock, so that the scale holds still while this one is dragged.
    room = [_shocked(model, plain_path, date, sign * _LARGEST_SHOCK) for sign in (1, -1)]
    scale = panels.path_scale(model, plain_path, *room)
    shocked = _shocked(model, plain_path, date, size)
    marks: list[Mark] = [
        panels.cut_line(plain_path, Role.GHOST, "without it"),
        panels.cut_line(shocked, Role.SAMPLE, "with the extra shock", width=2),
    ]
    handles = []
    if scale.exit_index(shocked[:date]) is None and scale.exit_index(plain_path[:date]) is None:
        ends = np.array([plain_path[date - 1], shocked[date - 1]])
        marks += [
            Guide(np.full(2, date), ends, Role.PLAIN),
            Point(date, ends[1], Role.SAMPLE, size=11),
        ]
        handles.append(Handle(date, float(ends[1]), "The extra shock", "move-shock"))
    figure = Plot(marks, panels.date_axis(n), scale.axis())
    note = panels.cut_note(scale, shocked, "path", "t = ", 1)
    return View(
        [
            formulas(equations.equation(model)),
            lead(
                f"An extra {plain(size, given=True)} at time {date} opens a gap of "
                f"{listing(size * model.psi(3))}, and so on. That is "
                f"{plain(size, given=True)} times the impulse response."
            ),
            Panel("series", "Two paths, one shock apart", figure, note, 8, 270, handles),
            panels.ModelPanels(settings).impulse_response(height=270),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _shocked(model: ARMA, path: Floats, date: int, size: float) -> Floats:
    response = np.r_[np.zeros(date - 1), model.psi(len(path) - date)]
    return np.asarray(np.clip(path, -1e300, 1e300) + size * np.clip(response, -1e300, 1e300))


def _move_shock(settings: Settings, edit: Edit) -> Changes:
    date = nearest(edit.x, 1, settings["n"])
    size = edit.y - settings.model.simulate(date, settings["seed"])[-1]
    return {"date": date, "size": round(float(np.clip(size, -_LARGEST_SHOCK, _LARGEST_SHOCK)), 1)}


def _matching(settings: Settings, _: None) -> View:
    model, power = settings.model, settings["power"]
    psi = model.psi(_LAST_POWER)
    first = max(0, power - _STEPS_SHOWN + 1)
    steps = [_matching_step(model, psi, j, boxed=j == power) for j in range(first, power + 1)]
    scale = panels.weight_scale(psi, diverges="inside" in ModelFacts(model).ar_sides)
    used = np.arange(max(0, power - model.p), power)
    marks = [
        Stems(np.arange(power + 1), psi[: power + 1], Role.THEORY, column="ψ"),
        Rings(used, psi[used], Role.AR, "used in this step", size=14, column=None),
    ]
    figure = Plot(marks, axes.counting(0, _LAST_POWER, "power j"), scale.axis())
    ar, ma = (
        equations.polynomial(side, "z") for side in (model.ar_polynomial, model.ma_polynomial)
    )
    return View(
        [
            formulas(rf"({ar})(ψ_0 + ψ_1 z + ψ_2 z^2 + \cdots) = {ma}"),
            lead(f"Matching $z^{{{power}}}$ gives ${indexed('ψ', power)} = {tex(psi[power], 3)}$."),
            Text("steps", steps, "Match each power of $z$", span=7),
            Panel(
                "matched",
                "Found so far",
                figure,
                panels.cut_note(scale, psi[: power + 1], "plot", "power ", 0),
                span=5,
                height=220,
            ),
        ],
    )


def _response_to_draw(settings: Settings) -> Sketch:
    steps, psi = np.arange(6), settings.model.psi(5)
    first = Stems(steps[:1], psi[:1], Role.SHOCK, "the shock")
    truth = Stems(steps[1:], psi[1:], Role.THEORY, "its effect")
    return Sketch("The impulse response", truth, panels.response_axis(5), Axis(-0.5, 1.6), [first])


def _matching_step(model: ARMA, psi: Floats, j: int, *, boxed: bool) -> str:
    reach = range(1, min(j, model.p) + 1)
    symbols = " + ".join(indexed("φ", i) + indexed("ψ", j - i) for i in reach)
    numbers = products((model.phi[i - 1], psi[j - i]) for i in reach) if reach else number(psi[j])
    if 1 <= j <= model.q:
        symbols += f" ⊕ {indexed('θ', j)}"
        theta = given(notation.current().theta(model.theta[j - 1]))
        numbers = with_theta(numbers, theta) if reach else numbers
    sides = [indexed("ψ", j), symbols, worked(numbers, psi[j], 6, boxed=boxed)]
    return rf"$z^{{{j}}}\!:\quad {' = '.join(filter(None, sides))}$"


def _cumulative(settings: Settings, _: None) -> View:
    model, last = settings.model, settings["lags"]
    reduced = ModelFacts(model).shock_part
    running = reduced.respond(np.ones(last + 1))
    limit = [reduced.long_run_response] if reduced.is_causal else []
    if limit:
        formula = _total_effect(model, reduced)
        so_far, final = plain(running[-1]), plain(limit[0])
        ending = "level with its limit" if so_far == final else f"on its way to {final}"
        sentence = f"The total effect is {so_far} after {counted(last, 'step')}, {ending}."
    else:
        formula = r"\sum ψ_j \text{ has no limit}"
        sentence = (
            "An AR ⟦roots¦root is not outside¦inverse root is not inside⟧ the circle, "
            "so the weights do not fade and their total never settles."
        )
    scale = panels.weight_scale(running, np.array(limit), diverges=panels.explodes(reduced))
    if limit and min(running.min(), limit[0]) >= 0:
        top = scales.rung(1.05 * max(running.max(), limit[0]), base=6)
        scale = scales.Scale(-0.03 * top, top)
    steps = np.arange(last + 1)
    marks = [
        Level(limit[0] if limit else None, (0, last), Role.GHOST, "limit θ(1)/φ(1)"),
        Line(steps, running, Role.THEORY, column=None, cut=True),
        Dots(steps, running, Role.THEORY, "running total", size=5, cut=True),
    ]
    figure = Plot(marks, panels.response_axis(last), scale.axis())
    note = panels.cut_note(scale, running, "total", "step ", 0)
    response = panels.ModelPanels(settings).impulse_response(6, 210)
    return View(
        [
            formulas(formula),
            lead(sentence),
            replace(response, name="single-steps"),
            Panel("cumulative", "Cumulative response", figure, note, 6, 210),
            _no_lasting_effect(reduced),
        ]
    )


def _no_lasting_effect(model: ARMA) -> Text:
    # Both, since a large φ(1) alone can also make the total small.
    is_found = (
        model.is_causal
        and abs(sum(model.ma_polynomial)) < 0.025
        and abs(model.long_run_response) < 0.125
    )
    return hunt(
        "Can a shock leave no lasting effect at all? Give the model an MA coefficient, and move it "
        "until the limit is 0.",
        "The limit is 0 just when $θ(1) = 0$, which for one coefficient means $θ = ⊖1$. The later "
        "responses then undo the first. Differencing a stationary series gives such a model.",
        is_found=is_found,
        solution=Edit({"phi": "0.8", "theta": "-1"}),
    )


def _total_effect(model: ARMA, reduced: ARMA) -> str:
    """A shared 1 − z makes θ(1)/φ(1) into 0/0, so it has to go first."""
    shared = any(factor.is_difference for factor in model.ar_factors)
    used, when = (reduced, r"\text{, once } 1 - z \text{ is cancelled}") if shared else (model, "")
    top, bottom = (
        equations.ar_at_one([-value for value in used.theta]),
        equations.ar_at_one(used.phi),
    )
    ratio = worked(given(top) / given(bottom), reduced.long_run_response)
    return rf"\sum ψ_j = θ(1)/φ(1) = {ratio}{when}"


def _three_forms(settings: Settings, _: None) -> View:
    model, last = replace(settings.model, c=0.0), settings["lags"]
    facts = ModelFacts(model)
    moving_average = f"$y_t = {equations.endless_sum(model.psi(30), 'ε')}$"
    autoregression = f"$ε_t = {equations.endless_sum(model.pi(30), 'y')}$"
    if not facts.psi_fades:
        moving_average = "none. The model is not causal, so the ψ weights do not fade."
    if not facts.pi_fades:
        autoregression = "none. The π weights of this model do not fade."
    lines = [
        f"**ARMA:** ${equations.equation(model)}$",
        f"**MA(∞):** {moving_average}",
        f"**AR(∞):** {autoregression}",
    ]
    return View(
        [
            Text("forms", lines, tone="formula"),
            lead(
                f"The $ψ$ weights {'fade' if facts.psi_fades else 'do not fade'}, and the $π$ "
                f"weights {'fade' if facts.pi_fades else 'do not fade'}."
            ),
            panels.weights_panel(
                "psi",
                "From shocks to the value",
                model.psi(last),
                "ψ",
                diverges="inside" in facts.ar_sides,
                span=6,
            ),
            pi_panel(model, last, "From values to the shock", span=6),
        ]
    )


def _moments(settings: Settings, _: None) -> View:
    model, lag, last = settings.model, settings["lag"], settings["lags"]
    general = rf"{indexed('γ', lag)} = σ^2 \sum ψ_i\,{f'ψ_{{i+{lag}}}' if lag else 'ψ_i'}"
    if not model.is_causal:
        gone = panels.missing_panel("overlap", "Autocovariance", model, "autocovariance", 12, 210)
        return View([formulas(general), gone])
    psi, gamma = model.psi(last + lag + 3), model.acovf(lag)[lag]
    ages = np.arange(last + 1)
    running = model.sigma2 * psi_sums(model, last, lag)
    overlap = [
        Bars(ages, psi[ages + lag], Role.THEORY, f"ψ moved back {lag}"),
        Stems(ages, psi[ages], Role.THEORY, "ψ"),
    ]
    total = [
        Level(gamma, (0, last), Role.GHOST, "exact γ"),
        Line(ages, running, Role.THEORY, "sum so far", width=2.2),
    ]
    x = axes.counting(0, last, "i")
    sum_scale = scales.around_zero(model.acovf(0), least=model.sigma2)
    if min(running.min(), gamma) >= 0:
        sum_scale = scales.from_zero(model.acovf(0), least=model.sigma2)
    return View(
        [
            formulas(f"{general} = {worked(overlap_of_weights(model, lag, 3), gamma)}"),
            lead(
                f"The first {last + 1} products, times $σ^2$, add up to {plain(running[-1])}; "
                f"the exact value is {plain(gamma)}."
            ),
            Panel(
                "overlap",
                "Multiply these in pairs",
                Plot(overlap, x, scales.around_zero(psi).axis()),
                span=6,
            ),
            Panel(
                "products",
                "Add the products, times $σ^2$",
                Plot(total, x, sum_scale.axis()),
                span=6,
            ),
        ]
    )


def _model(fold: str) -> list[Control]:
    return model_controls("phi theta", fold, phi=(0.75, -0.45), n=50)


def _scene(
    name: str, build: Callable[[Settings, None], View], controls: Sequence[Control]
) -> Scene:
    """All five scenes show one model."""
    presets = {
        "AR(2), a damped cycle": "phi=0.75,-0.45",
        "AR(2), real roots": "phi=0.5,0.3",
        "AR(1)": "phi=0.8",
        "ARMA(1,1)": "phi=0.7&theta=0.5",
        "MA(2)": "theta=0.8,0.5",
        "Random walk": "phi=1",
    }
    return Scene(name, controls, build, ACTIONS, model_presets(presets))


_SIZES = (-_LARGEST_SHOCK, _LARGEST_SHOCK)
_SHOCK = (
    Number("size", "shock", 5.0, _SIZES, slider=(*_SIZES, 0.1), placement="folded"),
    Number("date", "time", 15, (1, MAX_N), slider=(1, 50, 1), whole=True, placement="folded"),
)

ONE_SHOCK = _scene(
    "impulse-response", _one_shock, [*orders_folded(_model("sigma2 c n lags seed")), *_SHOCK]
)
ONE_SHOCK = replace(ONE_SHOCK, actions=ACTIONS | {"move-shock": _move_shock})
MATCHING = _scene(
    "impulse-matching",
    _matching,
    [*tucked("phi theta", _model("")), playhead("power", "power", 4, 0, _LAST_POWER, 12)],
)
MATCHING = replace(MATCHING, sketches={"psi-shape": _response_to_draw})
# Its hunt asks for an MA coefficient, so that order stays in sight.
_PHI, *_REST = _model("lags")
CUMULATIVE = _scene("impulse-cumulative", _cumulative, [*orders_folded([_PHI]), *_REST])
CUMULATIVE = replace(CUMULATIVE, folds_presets=True)
THREE_FORMS = _scene("impulse-forms", _three_forms, orders_folded(_model("lags")))
MOMENTS = _scene(
    "impulse-moments",
    _moments,
    [*tucked("phi theta", _model("sigma2 lags")), counter("lag", "lag j", 1, 0, 10)],
)

SCENES = (ONE_SHOCK, MATCHING, CUMULATIVE, THREE_FORMS, MOMENTS, opening.NILE)
