"""Common factors."""

import math
from dataclasses import replace

import numpy as np

from arma_core import ARMA, bartlett_variances, closest_gap, white_noise_band
from arma_lab.figures import circle, marks, scales, theme
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import plain
from arma_lab.scenes import panels, verdicts
from arma_lab.scenes.controls import Number
from arma_lab.scenes.root_panel import root_list, roots_panel
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.standard import ACTIONS, INVERSE, folded, model_controls, model_presets
from arma_lab.scenes.view import Block, Button, Edit, Panel, Text, View, formulas, lead

_LAGS = 12


def _cancelling(settings: Settings) -> View:
    model = settings.model
    split = model.common_factors()
    gap = closest_gap(model.ar_factors, model.ma_factors)
    reduced = _reduced(model, 0.0)
    if reduced is None:
        sentence = "Nothing can cancel until there is both an AR root and an MA root. Add one."
    elif split.degree:
        sentence = (
            f"The shared factor cancels, which leaves {equations.a_model(reduced)}: "
            f"${equations.equation(reduced)}$."
        )
    else:
        sentence = (
            "Grey is the model without its closest AR and MA "
            f"⟦roots¦roots, whose inverses¦inverse roots, which⟧ are {plain(gap or 0, 2)} apart."
        )
    sides = [
        ("φ", model.ar_polynomial, split.ar_kept, split.ar_shared),
        ("θ", model.ma_polynomial, split.ma_kept, split.ma_shared),
    ]
    factored = [
        equations.factored_polynomial(
            name, whole, equations.factors(kept, "z") + equations.factors(shared, "z", struck=True)
        )
        for name, whole, kept, shared in sides
    ]
    show = panels.ModelPanels(settings, reduced, "reduced")
    return View(
        [
            formulas(*factored),
            lead(sentence),
            roots_panel(settings, span=5, height=225),
            show.series(7, 225),
            show.impulse_response(5, 150),
            show.correlogram("acf", 7, 150),
        ],
        aside=[verdicts.common_factor_verdict(model), root_list(settings)],
    )


def _reduced(model: ARMA, tol: float) -> ARMA | None:
    """The model without the roots within `tol`, or if there are none, without the closest two."""
    gap = closest_gap(model.ar_factors, model.ma_factors)
    if gap is None:
        return None
    simple = replace(model, c=0.0) if model.has_unit_root else model
    return simple.minimal(max(tol, gap))


def _nearly(settings: Settings) -> View:
    model, tol = settings.model, settings["tol"]
    gap = closest_gap(model.ar_factors, model.ma_factors)
    reduced = _reduced(model, tol)
    discs = circle.discs(model.ar_factors, tol, "tolerance") if settings["inverse"] else []
    blocks: list[Block] = [
        formulas(equations.factored_equation(model, model.common_factors(tol))),
        replace(roots_panel(settings, span=5, height=260, under=discs), name="near-roots"),
    ]
    if gap is None or reduced is None:
        note = "There is nothing to compare until the model has both an AR root and an MA root."
        return View([*blocks, Panel("acf-gap", "ACF", None, note, 7, 260)])
    if not model.is_causal:
        return View([*blocks, panels.missing_panel("acf-gap", "ACF", model, "ACF", 7, 260)])
    return View(
        [*blocks, *_against_the_band(model, reduced, settings["n"], _algebra(model, gap, tol))]
    )


def _algebra(model: ARMA, gap: float, tol: float) -> Text:
    buttons = (
        [Button("Cancel it", Edit(action="cancel"))] if model.common_factors(tol).degree else []
    )
    if model.common_factors().degree:
        line = "**Exact.** The roots coincide, so the two models are one process."
    elif buttons:
        line = (
            f"**Within the tolerance.** The inverse roots are {plain(gap, 3, given=True)} "
            "apart. Cancelling gives a close model, not the same one."
        )
    else:
        line = (
            f"**Outside the tolerance.** The inverse roots are {plain(gap, 3, given=True)} "
            f"apart, which is more than {plain(tol)}."
        )
    return Text("algebra", [line], tone="notice", span=5, buttons=buttons)


def _against_the_band(model: ARMA, reduced: ARMA, n: int, algebra: Text) -> list[Block]:
    lags = np.arange(1, _LAGS + 1)
    difference = (model.acf(_LAGS) - reduced.acf(_LAGS))[1:]
    half_widths = white_noise_band(n) * np.sqrt(bartlett_variances(reduced, _LAGS)[1:])
    worst = int(np.argmax(np.abs(difference) / half_widths))
    ratio = abs(difference[worst]) / half_widths[worst]
    name = equations.a_model(reduced)
    if ratio < 1e-6:
        line = "**No sample can tell them apart.** The two ACFs are equal."
    else:
        verdict = f"At n = {n:,} it {'passes for' if ratio <= 1 else 'stands apart from'} {name}."
        line = (
            f"**{verdict}** At lag {worst + 1} the ACFs differ by "
            f"{plain(abs(difference[worst]), 3)}, "
            f"against a band of ±{plain(half_widths[worst], 3)}. "
            f"The gap leaves the band from n = {plain(math.ceil(n / ratio**2))}."
        )
    traces = [
        marks.band(lags, half_widths, "95% sampling band"),
        *marks.stems(lags, difference, theme.THEORY, "difference"),
    ]
    scale = scales.around_zero(difference, half_widths, least=0.3)
    figure = theme.figure(traces, theme.count_axis(1, _LAGS, "lag"), scale.axis())
    return [
        Panel("acf-gap", f"Its ACF minus that of {name}", figure, span=7, height=260),
        algebra,
        Text("statistics", [line], tone="notice", span=7),
    ]


CANCELLING = Scene(
    "common-factors",
    [
        *model_controls("phi theta", "sigma2 c n lags seed", phi=(1.2, -0.35), theta=(0.5,), n=100),
        folded(INVERSE),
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
        *model_controls("phi theta n", phi=(0.6,), theta=(-0.5,), n=250),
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
