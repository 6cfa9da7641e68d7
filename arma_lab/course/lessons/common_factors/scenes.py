"""Common factors."""

from dataclasses import replace

import numpy as np

from arma_core import ARMA, AcfGap, acf_gap
from arma_lab.course.common import panels, verdicts
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.root_panel import root_list, roots_panel
from arma_lab.course.common.standard import (
    ACTIONS,
    INVERSE,
    MAX_N,
    folded,
    model_controls,
    model_presets,
)
from arma_lab.course.common.tucking import orders_folded, tucked
from arma_lab.course.lessons.common_factors import opening
from arma_lab.figures import Band, Discs, Plot, Role, Stems, axes, scales
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import MOST_DIGITS, however_small, plain
from arma_lab.scenes.controls import Number, Switch
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Block, Edit, Panel, Text, View, formulas, lead

_LAGS = 12
_EQUAL = 1e-12


def _cancelling(settings: Settings, _: None) -> View:
    model, facts = settings.model, ModelFacts(settings.model)
    split = model.common_factors()
    reduced = None if facts.gap is None else facts.without_roots_within(facts.gap)
    sides = [
        ("φ", model.ar_polynomial, model.ar_factors, split.ar_kept, split.ar_shared),
        ("θ", model.ma_polynomial, model.ma_factors, split.ma_kept, split.ma_shared),
    ]
    factored = [
        equations.factored_polynomial(
            name,
            whole,
            equations.factors(every, "z")
            if facts.holds_trend()
            else equations.factors(kept, "z", struck=shared),
        )
        for name, whole, every, kept, shared in sides
    ]
    show = panels.ModelPanels(settings, reduced, "reduced")
    return View(
        [
            formulas(*factored),
            lead(_what_cancels(facts)),
            roots_panel(settings, span=5, height=205),
            show.impulse_response(7, 205),
            show.series(6, 125),
            show.correlogram("acf", 6, 125),
            hunt(
                "Drag a ○ until the model and the grey one have the same impulse response.",
                "A ○ sits on an ✕. Their bracket cancels from $ψ(z) = θ(z)/φ(z)$, so the model "
                "answers every shock exactly as the smaller one does.",
                is_found=facts.cancels,
                solution=Edit({"phi": "1.2,-0.35", "theta": "-0.7"}),
            ),
        ],
        aside=[verdicts.common_factor_verdict(model), *[root_list(settings)] * settings["listed"]],
    )


def _what_cancels(facts: ModelFacts) -> str:
    model = facts.model
    if facts.gap is None:
        return _nothing_to_cancel(model)
    if not facts.cancels:
        return (
            "Nothing cancels yet. Grey is the model without the closest AR and MA "
            "⟦roots¦roots¦inverse roots⟧ that "
            f"could cancel{', and without c' * facts.holds_trend(facts.gap)}. "
            f"⟦roots¦Their inverses¦They⟧ are {however_small(facts.gap, 2)} apart."
        )
    if facts.holds_trend():
        return (
            "The shared $1 - z$ cannot be struck out while $c$ stays, because it adds $c$ up to "
            f"a trend{_trend_equation(model)}. Grey is what is left with $c = 0$."
        )
    sentence = (
        f"The shared factor cancels, which leaves {equations.a_model(facts.reduced)}: "
        f"${equations.equation(facts.reduced)}$."
    )
    has_a_past = facts.reduced.is_causal and (facts.reduced.p or facts.reduced.q)
    if not model.is_causal and (model.c or has_a_past):
        sentence += " The paths differ only because the full model is run forward from 0."
    return sentence


def _trend_equation(model: ARMA) -> str:
    if (model.p, model.q) != (1, 1):
        return ""
    terms = [(1, "y_0"), (model.c, "t"), (1, "ε_t"), (-1, "ε_0")]
    return f": $y_t = {equations.weighted_sum(terms, given=True)}$"


def _nothing_to_cancel(model: ARMA) -> str:
    if model.p and model.q:
        return f"Nothing can cancel here. {verdicts.CANNOT_CANCEL}"
    return "Nothing can cancel until there is both an AR root and an MA root. Choose a preset."


def _nearly(settings: Settings, _: None) -> View:
    model, tol, facts = settings.model, settings["tol"], ModelFacts(settings.model)
    discs = [Discs(model.ar_factors, tol, Role.AR, "tolerance")] if settings["inverse"] else []
    blocks: list[Block] = [
        formulas(equations.factored_equation(model, model.common_factors(tol))),
        replace(roots_panel(settings, span=5, height=260, under=discs), name="near-roots"),
    ]
    if facts.gap is None:
        return View([*blocks, Panel("acf-gap", "ACF", None, _nothing_to_cancel(model), 7, 260)])
    if not model.is_causal:
        return View([*blocks, panels.missing_panel("acf-gap", "ACF", model, "ACF", 7, 260)])
    reduced, algebra = (
        facts.without_roots_within(max(tol, facts.gap)),
        _algebra(model, facts.gap, tol),
    )
    return View([*blocks, *_against_the_band(model, reduced, settings["n"], algebra)])


def _algebra(model: ARMA, gap: float, tol: float) -> Text:
    struck, exact = model.common_factors(tol).degree, model.common_factors().degree
    close = "Cancelling gives another model, not the same one."
    if not struck:
        digits = next(
            (d for d in range(3, MOST_DIGITS) if float(f"{gap:.{d}g}") > tol), MOST_DIGITS
        )
        line = (
            "**Outside the tolerance.** The closest inverse roots that could cancel are "
            f"{however_small(gap, digits)} apart, which is more than {plain(tol, given=True)}."
        )
    elif struck == exact:
        line = "**Exact.** The roots coincide, so the two models are one process."
    elif exact:
        line = f"**Within the tolerance.** Some roots coincide, and others are only close. {close}"
    else:
        apart = however_small(gap)
        line = f"**Within the tolerance.** The closest inverse roots are {apart} apart. {close}"
    return Text("algebra", [line], tone="notice", span=5, buttons=[verdicts.CANCEL] * bool(struck))


def _against_the_band(model: ARMA, reduced: ARMA, n: int, algebra: Text) -> list[Block]:
    lags = np.arange(1, _LAGS + 1)
    gap = acf_gap(model, reduced, _LAGS, n)
    difference, half_widths, worst, ratio = gap.difference[1:], gap.band[1:], gap.lag - 1, gap.ratio
    # Another model of the same orders may fit far better, so this one is not called "an AR(1)".
    name = "the reduced model" if reduced.p or reduced.q else "white noise"
    are_equal = np.abs(difference).max() < _EQUAL
    if are_equal:
        line = f"**No sample ACF can tell them apart.** The two ACFs agree at all {_LAGS} lags."
    else:
        verdict = f"At n = {n:,} it {'passes for' if ratio <= 1 else 'stands apart from'} {name}."
        line = (
            f"**{verdict}** At lag {worst + 1} the ACFs differ by "
            f"{plain(abs(difference[worst]))}, "
            f"against a band of ±{plain(half_widths[worst])}."
        )
    if reduced.p or reduced.q:
        line += f" The reduced model is ${equations.equation(reduced)}$."
    marks = [
        Band.around_zero(lags, half_widths, "95% sampling band"),
        Stems(lags, difference, Role.THEORY, "difference"),
    ]
    scale = scales.around_zero(difference, half_widths, least=0.15)
    figure = Plot(marks, axes.counting(1, _LAGS, "lag"), scale.axis())
    return [
        Panel("acf-gap", f"Its ACF minus that of {name}", figure, span=7, height=260),
        algebra,
        Text("statistics", [line], tone="notice", span=7),
        *([] if are_equal else [_values_needed(gap)]),
    ]


def _values_needed(gap: AcfGap) -> Text:
    answer = f"The gap leaves the band from n = {plain(gap.count_needed)}."
    if gap.count_needed > MAX_N:
        return Text("out-of-reach", [f"{answer} That is more than the slider offers."])
    return hunt(
        "Raise $n$ until a dot stands outside the band.",
        f"{answer} A sample of about that length shows it only about half the time.",
        is_found=gap.ratio > 1,
        solution=Edit({"n": str(max(int(gap.count_needed), 2))}),
    )


CANCELLING = Scene(
    "common-factors",
    [
        *tucked(
            "phi",
            orders_folded(
                model_controls(
                    "theta", "sigma2 c n lags seed", phi=(1.2, -0.35), theta=(0.5,), n=100
                )
            ),
        ),
        folded(INVERSE),
        Switch("listed", "Add or remove roots", placement="folded"),
    ],
    _cancelling,
    ACTIONS,
    model_presets(
        {
            "Roots apart": "phi=1.2,-0.35&theta=0.5",
            "A shared real root": "phi=1.2,-0.35&theta=-0.7",
            "White noise in disguise": "phi=0.8&theta=-0.8",
            "Complex pairs, apart": "phi=1.6,-1.1,0.3&theta=0.6,0.4",
            "A shared complex pair": "phi=1.6,-1.1,0.3&theta=-1,0.5",
        }
    ),
)
NEARLY = Scene(
    "common-factors-near",
    [
        *tucked("phi theta", model_controls("n", phi=(0.6,), theta=(-0.5,), n=250)),
        Number("tol", "tolerance", 0.05, (0, 1), slider=(0, 0.5, 0.01)),
        folded(replace(INVERSE, default=True)),
    ],
    _nearly,
    ACTIONS,
    model_presets(
        {"0.1 apart": "phi=0.6&theta=-0.5", "0.1 apart, near the circle": "phi=0.98&theta=-0.88"}
    ),
    prefix="near.",
)

SCENES = (CANCELLING, NEARLY, opening.GROWTH, opening.NOISE)
